//! Gives each vehicle that has left its record, its anchor and what is left of its limits.

use super::commitment::{Hold, Promise};
use super::leeway::make_room;
use super::record::{Record, Recorder, timed};
use super::restate::Restatement;
use super::underway::Underway;
use crate::problem::cargo::exact_sum;
use crate::problem::scene::{Driven, Scene};
use crate::problem::schedule::drive;
use crate::problem::{Break, Place, Step, StepKind, Stop, Window};

impl Restatement<'_, '_> {
    /// Does nothing for a vehicle that is still at its start.
    pub(super) fn resume(&mut self, number: usize, now: f64) {
        let index = self.sources[number];
        let (instructions, recorder) =
            (self.instructions.routes[index], self.recorder(number, now));
        let mut record = recorder.past_calls(&self.earlier.steps[index]);
        let has_left = recorder.has_left(&record);
        let position =
            instructions.position.filter(|&it| record.steps.len() > 1 || Some(it) != record.place);
        let is_at_start =
            instructions.has_not_left || instructions.position.is_some() && position.is_none();
        let is_lost = instructions.is_broken_down && record.steps.len() == 1;
        if is_at_start || is_lost || !has_left && position.is_none() {
            let start = &mut self.locations.commitments.all[number].vehicle.shift.start;
            return *start = start.max(instructions.delayed_until);
        }
        let is_on_plan = has_left && recorder.pass_time(&mut record);
        if let Some(position) = position {
            recorder.place(&mut record, position, instructions.delayed_until);
        } else if !instructions.is_broken_down {
            if !is_on_plan {
                self.time_anew(number, &mut record, now);
            }
            self.recorder(number, now).drive_on(&mut record, instructions.delayed_until);
        }
        self.warnings.append(&mut record.warnings);
        for missed in self.anchor(number, &record, now, |_| now) {
            let name = self.routes[number].vehicle.as_deref().unwrap_or_default();
            let (id, start) = (&missed.id, missed.windows[0].start);
            self.warnings.push(format!(
                "vehicle {name:?} has missed the window of its break {id:?}, and takes it at {start}"
            ));
        }
    }

    fn recorder(&self, number: usize, now: f64) -> Recorder<'_> {
        let (scene, index) = (Scene::new(&self.day, &self.locations), self.sources[number]);
        let route = &self.earlier.routes[index];
        let (vehicle, base) = self.locations.in_shift(&self.day, route.vehicle_type, route.shift);
        let (driven, history) =
            (Driven { vehicle, base, commitment: None }, &self.instructions.history);
        Recorder { scene, ground: self.ground, history, driven, route, index, now }
    }

    /// Puts a schedule from the record's last step in place of the planned one.
    fn time_anew(&mut self, number: usize, record: &mut Record, now: f64) {
        // A break that was planned before now is taken to have begun as soon as it could.
        let planned = |number: usize| {
            let is_own = |step: &&Step| (step.kind, step.index) == (StepKind::Break, Some(number));
            record.ahead.iter().find(is_own).map_or(now, |step| step.start().min(now))
        };
        let overdue = self.anchor(number, record, 0.0, planned);
        let (day, locations) = (&mut self.day, &mut self.locations);
        let mut route = self.routes[number].clone();
        make_room(day, locations, number, &mut route, self.price_of_lateness);
        let scene = Scene::new(day, locations);
        let (mut driven, underway) =
            (drive(scene, &route).0, &locations.commitments.all[number].underway);
        underway.iter().for_each(|underway| underway.lengthen(scene, &mut driven));
        record.ahead = driven.steps.split_off(record.steps.len()).into();
        let name = route.vehicle.unwrap_or_default();
        record.warnings.extend(overdue.iter().map(|missed| {
            format!("vehicle {name:?} has missed the window of its break {:?}", missed.id)
        }));
        // A stop to which no road leads from here is still this vehicle's.
        let dropped = self.routes[number].stops.iter().filter(|stop| !route.stops.contains(stop));
        let dropped = dropped.map(|&stop| timed(StepKind::Stop, Some(stop), [now; 3]));
        record.ahead.extend(dropped);
        record.is_on_plan = true;
        self.recorder(number, now).pass_time(record);
    }

    /// Makes a commitment go on from a record. `soonest` is when a break of some number may start.
    /// Returns the breaks whose windows have closed.
    fn anchor(
        &mut self,
        number: usize,
        record: &Record,
        now: f64,
        soonest: impl Fn(usize) -> f64,
    ) -> Vec<Break> {
        let known = self.locations.commitments.all[number].underway.as_ref();
        let anchor = known.map_or(self.day.stops.len(), |underway| underway.anchor);
        let recorder = self.recorder(number, now);
        let (scene, mut route) = (recorder.scene, recorder.rest_of_route(record, anchor));
        let (vehicle, base) = self.locations.in_shift(&self.day, route.vehicle_type, route.shift);
        let (mut vehicle, mut base) = (vehicle.clone(), base.clone());
        let last = record.last();
        let loads = last.load.iter().enumerate();
        let spare =
            loads.map(|(at, &load)| exact_sum([load, -record.open_load(scene, at)]).max(0.0));
        let place = record.place.unwrap_or(scene.locations.depot);
        let mut stop = Stop {
            id: format!("where vehicle {} is", recorder.name()),
            place: place.index.map_or(Place::Point(place.point), |it| Place::Location(it as usize)),
            window: Window::new(record.ready, f64::INFINITY),
            pickup: spare.collect(),
            ..Stop::with_defaults()
        };
        let mut trips =
            record.steps.iter().filter(|it| matches!(it.kind, StepKind::Start | StepKind::Reload));
        let mut underway = Underway {
            anchor,
            record: record.steps.clone(),
            served: record.steps.iter().filter_map(Step::stop).collect(),
            ready: record.ready,
            now,
            loaded: trips.next_back().map_or(0.0, Step::start),
            driven: record.driven,
            counted: Default::default(),
            heading: record.heading,
            on_board: record.on_board.clone(),
            shipped: record.shipped.clone(),
        };
        // Its last step may be a pause part-way along a leg.
        underway.driven.distance = last.distance.max(record.driven.distance);
        underway.driven.duration = last.driving_time.max(record.driven.duration);
        if base.roads.cost_distance() {
            underway.driven.cost = underway.driven.distance;
        }
        base.start = Some(place);
        let is_spent = vehicle.max_reloads.is_some_and(|most| underway.reloads() > most);
        let is_over = vehicle.must_unload && is_spent && route.stops.len() == 1;
        underway.deduct_from(&mut vehicle);
        let names = (&*self.day.type_name(route.vehicle_type), route.vehicle.as_deref());
        let served = underway.served.iter().map(|&stop| scene.stop(stop));
        vehicle.fixed_cost += self.day.cost_of_preferences(served, names);
        if self.own.fleet[route.vehicle_type].reload_places.is_empty() {
            vehicle.max_reloads = Some(route.reloads.len().max(1));
        }
        if self.instructions.routes[self.sources[number]].is_broken_down {
            (route.stops, route.reloads) = (vec![anchor], Vec::new());
            (underway.on_board, underway.shipped) = Default::default();
            stop.pickup.clone_from(&last.load);
            (base.end, vehicle.open_route, vehicle.rest_after) = (None, true, None);
            (vehicle.breaks, vehicle.rests, base.breaks, vehicle.must_unload) = Default::default();
        }
        let overdue = underway.keep_breaks((&mut vehicle, &mut base), soonest);

        let commitments = &mut self.locations.commitments;
        if anchor == self.day.stops.len() {
            self.day.stops.push(stop);
            self.locations.stops.push(place);
            let (hold, vehicle) = (Hold::Fixed, Some(number as u32));
            commitments.promises.push(Promise {
                hold,
                is_loaded: true,
                is_anchor: true,
                vehicle,
                arrival: None,
            });
        } else {
            (self.day.stops[anchor], self.locations.stops[anchor]) = (stop, place);
        }
        let commitment = &mut commitments.all[number];
        (commitment.vehicle, commitment.base, commitment.underway) =
            (vehicle, base, Some(underway));
        (commitment.is_stretched, commitment.is_excused, self.routes[number]) =
            (false, false, route);
        // A further stop would turn its last unloading into a reload too many.
        commitment.is_closed |= is_over;
        overdue
    }
}
