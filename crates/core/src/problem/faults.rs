//! The rules that one route breaks, as it was driven.

use std::collections::HashMap;

use super::cargo::{Cargo, Overload};
use super::limits::{BrokenLimit, broken_limits};
use super::minimums::too_few_stops;
use super::replan::{Commitment, Hold, Underway};
use super::scene::{Driven, Scene};
use super::schedule::{drive, within_limit};
use super::tie_faults::{broken_ties, mixed_goods, unloading_missed};
use super::{
    Base, Reload, Route, Step, StepKind, Stop, StopRoute, VehicleType, Violation,
    ViolationKind as Kind, Window,
};

const FORBIDDEN: &str = "has a route that the city's own rule forbids";

/// A whole route as driven, with any record, and all that it breaks after that.
pub(super) fn try_route(scene: Scene, route: &StopRoute) -> (Route, Vec<Violation>) {
    let (own, (mut driven, cargo)) = (scene.driven(route), drive(scene, route));
    let mut faults = faults(scene, route, &driven, &cargo);
    if let Some(underway) = own.underway() {
        underway.lengthen(scene, &mut driven);
    }
    faults.extend(broken_ties(scene, &driven));
    faults.extend(mixed_goods(scene, &driven, own.underway()));
    if own.vehicle.must_unload {
        faults.extend(unloading_missed(scene, &driven));
    }
    if scene.locations.commitments.all.is_empty() {
        faults.extend(too_few_stops(scene.day, &driven));
    }
    if own.commitment.is_none_or(|commitment| !commitment.is_excused) {
        match scene.surcharge(&mut driven) {
            Some(cost) => driven.cost += cost,
            None => faults.push(Violation::of(&driven, Kind::UserRule, 1.0, FORBIDDEN)),
        }
    }
    (driven, faults)
}

pub(super) fn faults(
    scene: Scene,
    listed: &StopRoute,
    route: &Route,
    cargo: &Cargo,
) -> Vec<Violation> {
    let driven @ Driven { vehicle, base, commitment } = scene.driven(listed);
    let mut check =
        Check { scene, vehicle, base, underway: driven.underway(), route, faults: Vec::new() };
    check.loads(cargo);
    // Times and distances mean nothing past a missing road.
    let is_drivable = route.distance.is_finite();
    if !is_drivable {
        check.roads();
    }
    check.stops(is_drivable);
    check.shipments(is_drivable);
    check.trips();
    commitment.inspect(|commitment| check.commitment(commitment, listed));
    if is_drivable {
        check.breaks(cargo);
        check.rests();
        check.reload_hours();
        check.limits();
    }
    check.faults
}

pub(super) struct Check<'a> {
    scene: Scene<'a>,
    pub vehicle: &'a VehicleType,
    pub base: &'a Base<'a>,
    pub underway: Option<&'a Underway>,
    pub route: &'a Route,
    faults: Vec<Violation>,
}

/// The stops among some steps, each with its index in the day.
fn stops<'a>(
    scene: Scene<'a>,
    steps: &'a [Step],
) -> impl Iterator<Item = (usize, &'a Stop, &'a Step)> + Clone {
    steps.iter().filter_map(move |step| step.stop().map(|index| (index, scene.stop(index), step)))
}

/// How far a time is from the nearest window, unless it is in one.
pub(super) fn outside(start: f64, windows: &[Window]) -> Option<f64> {
    let holds = |it: &Window| within_limit(it.start, start) && within_limit(start, it.end);
    let distances = windows.iter().map(|it| (it.start - start).max(start - it.end));
    (!windows.iter().any(holds)).then(|| distances.fold(f64::INFINITY, f64::min))
}

impl Check<'_> {
    pub fn add(&mut self, kind: Kind, amount: f64, what: String) {
        self.faults.push(Violation::of(self.route, kind, amount, &what));
    }

    fn add_at(&mut self, stop: usize, kind: Kind, amount: f64, what: String) {
        let id = &self.scene.stop(stop).id;
        self.faults.push(Violation::of(self.route, kind, amount, &what).at(stop, id));
    }

    fn loads(&mut self, cargo: &Cargo) {
        let has_trips = self.route.steps.iter().any(|step| step.kind == StepKind::Reload);
        for &Overload { trip, dimension, load, excess } in &cargo.overloads {
            let place = match self.scene.day.dimensions() {
                1 => String::new(),
                _ => format!(" in load dimension {}", dimension + 1),
            };
            let trip = if has_trips { format!(" on trip {}", trip + 1) } else { String::new() };
            let capacity = self.vehicle.capacity[dimension];
            let what = format!("carries {load}{place}, over its capacity of {capacity}{trip}");
            let fault = Violation::of(self.route, Kind::Capacity, excess, &what);
            self.faults.push(Violation { dimension: Some(dimension), ..fault });
        }
    }

    fn roads(&mut self) {
        match self.route.visits.iter().find(|visit| visit.distance.is_infinite()) {
            Some(visit) => {
                let what = format!("drives to stop {:?} where there is no road", visit.id);
                self.add_at(visit.stop, Kind::NoRoad, 1.0, what);
            }
            None => {
                self.add(Kind::NoRoad, 1.0, "drives to the depot where there is no road".into())
            }
        }
    }

    fn stops(&mut self, has_times: bool) {
        let Self { scene, vehicle, route, .. } = *self;
        let is_among = scene.day.naming(&route.vehicle_type_id, Some(&route.vehicle));
        for (index, stop, step) in stops(scene, &route.steps) {
            let (id, start, end) = (&stop.id, step.start(), stop.closes() + stop.max_lateness);
            if has_times && !within_limit(start, end) {
                let what =
                    format!("reaches stop {id:?} at {start}, after its window ends at {end}");
                self.add_at(index, Kind::TimeWindow, start - end, what);
            } else if has_times
                && step.lateness == 0.0
                && let Some(amount) = outside(start, stop.time_windows())
            {
                let what = format!("serves stop {id:?} at {start}, outside its windows");
                self.add_at(index, Kind::TimeWindow, amount, what);
            }
            let lacking = stop.skills.iter().filter(|skill| !vehicle.skills.contains(skill));
            let lacking: Vec<String> = lacking.map(|skill| format!("{skill:?}")).collect();
            if !lacking.is_empty() {
                let skills = lacking.join(" and ");
                let what = format!("lacks the skill {skills} that stop {id:?} needs");
                self.add_at(index, Kind::Skills, lacking.len() as f64, what);
            }
            let commitments = &scene.locations.commitments;
            if !is_among(&stop.allowed_vehicles)
                || commitments.hold(index) >= Hold::Recorded
                || commitments.is_held_elsewhere(index, route.shift)
            {
                let (kind, why) = match commitments.hold(index) {
                    Hold::Recorded => (Kind::Lock, ", which another has served or is driving to"),
                    Hold::Failed => (Kind::Lock, ", which has failed"),
                    Hold::Free => (Kind::NotAllowed, ""),
                    Hold::OnBoard => (Kind::Lock, ", whose goods are on another vehicle"),
                    Hold::Locked | Hold::Fixed => (Kind::Lock, ", which is locked to another"),
                };
                self.add_at(index, kind, 1.0, format!("is not allowed at stop {id:?}{why}"));
            }
        }
    }

    fn shipments(&mut self, has_times: bool) {
        let (scene, mut on_board) = (self.scene, HashMap::new());
        for (index, stop, step) in stops(scene, &self.route.steps) {
            let (id, Some(shipment)) = (&stop.id, scene.shipment_of(index)) else { continue };
            if shipment.pickup == index {
                on_board.insert(index, step.departure);
            } else if let Some(left) = on_board.remove(&shipment.pickup) {
                let is_broken =
                    |limit: &f64| has_times && !within_limit(step.start(), left + limit);
                if let Some(limit) = shipment.max_ride.filter(is_broken) {
                    let ride = step.start() - left;
                    let what =
                        format!("has, to stop {id:?}, a ride of {ride}, over its limit of {limit}");
                    self.add_at(index, Kind::MaxRide, ride - limit, what);
                }
            } else {
                let pickup = &scene.stop(shipment.pickup).id;
                let what =
                    format!("delivers to stop {id:?} what it has not collected at stop {pickup:?}");
                self.add_at(index, Kind::Shipment, 1.0, what);
            }
        }
        for (index, stop, _) in stops(scene, &self.route.steps) {
            if on_board.contains_key(&index) {
                let what = format!("never delivers what it collects at stop {:?}", stop.id);
                self.add_at(index, Kind::Shipment, 1.0, what);
            }
        }
    }

    fn trips(&mut self) {
        let commitments = &self.scene.locations.commitments;
        for trip in self.route.steps.chunk_by(|_, next| next.kind != StepKind::Reload) {
            let (stops, is_first) = (stops(self.scene, trip), trip[0].kind == StepKind::Start);
            let loaded = self.underway.filter(|_| is_first).map_or(trip[0].start(), |it| it.loaded);
            for (index, stop, _) in stops.clone() {
                let release = match is_first && self.underway.is_none() {
                    true => commitments.first_release(index, stop, self.vehicle),
                    false => stop.release_time,
                };
                if !within_limit(release, loaded) {
                    let what = format!("loads for stop {:?} before its goods are ready", stop.id);
                    self.add_at(index, Kind::ReleaseTime, release - loaded, what);
                }
            }
            let role = |&(index, stop, _): &(usize, &Stop, &Step)| commitments.role(index, stop);
            let mut from_pickup = stops.clone().skip_while(|each| !role(each).1);
            let Some((collected, first, _)) = from_pickup.next() else { continue };
            if let Some((index, late, _)) =
                from_pickup.find(|(_, stop, _)| self.vehicle.deliveries_first && stop.delivers())
            {
                let what = format!(
                    "delivers to stop {:?} after it collects at stop {:?}",
                    late.id, first.id
                );
                self.add_at(index, Kind::DeliveriesFirst, 1.0, what);
            }
            if self.vehicle.requires_delivery && !stops.clone().any(|it| role(&it).0) {
                let what = format!("collects at stop {:?} on a trip with no delivery", first.id);
                self.add_at(collected, Kind::DeliveriesFirst, 1.0, what);
            }
        }
    }

    fn commitment(&mut self, commitment: &Commitment, listed: &StopRoute) {
        let (scene, fixed) = (self.scene, &commitment.route);
        let is_early = |reload: &&Reload| reload.after < fixed.stops.len();
        if !listed.stops.starts_with(&fixed.stops)
            || !listed.reloads.iter().filter(is_early).eq(&fixed.reloads)
        {
            return self.add(Kind::Lock, 1.0, "does not begin with what is done or locked".into());
        }
        if let Some(&next) = listed.stops.get(fixed.stops.len()).filter(|_| commitment.is_closed) {
            let what =
                format!("is frozen or broken down, but takes stop {:?}", scene.stop(next).id);
            return self.add_at(next, Kind::Lock, 1.0, what);
        }
        let commitments = &scene.locations.commitments;
        let is_new = |&&stop: &&usize| {
            commitments.of_stop(stop).is_none_or(|it| !std::ptr::eq(it, commitment))
        };
        for &index in listed.stops.iter().filter(|_| commitment.is_stretched).filter(is_new) {
            let what =
                format!("is past a limit already, but takes stop {:?}", scene.stop(index).id);
            self.add_at(index, Kind::Lock, 1.0, what);
        }
        let (Some(underway), Some(&next)) = (self.underway, listed.stops.get(1)) else { return };
        let reload = listed.reloads.first();
        let goes_to = reload.filter(|it| it.after == 1).map(|it| it.place);
        if underway.heading.is_some()
            && underway.heading != goes_to.map(|place| commitment.base.reloads[place])
        {
            let id = &scene.stop(next).id;
            let what = format!("is on its way to a depot, and cannot turn off to stop {id:?}");
            self.add_at(next, Kind::Lock, 1.0, what);
        }
        for &index in &listed.stops[..reload.map_or(listed.stops.len(), |it| it.after)] {
            let stop = scene.stop(index);
            if stop.delivers() && !commitments.is_loaded(index) {
                let what = format!("has left without the goods of stop {:?}", stop.id);
                self.add_at(index, Kind::Lock, 1.0, what);
            }
        }
    }

    fn reload_hours(&mut self) {
        for step in self.route.steps.iter().filter(|step| step.kind == StepKind::Reload) {
            let (start, windows) =
                (step.start(), step.index.map(|at| &self.base.reload_windows[at]));
            if let Some(amount) = windows.and_then(|windows| outside(start, windows)) {
                self.add(
                    Kind::ReloadPlace,
                    amount,
                    format!("reloads at {start}, when the place is closed"),
                );
            }
        }
    }

    fn limits(&mut self) {
        for BrokenLimit { kind, what, value, limit } in broken_limits(self.vehicle, self.route) {
            let used = self.underway.map_or(0.0, |underway| underway.used(kind));
            let what =
                format!("has a {what} of {}, over its limit of {}", used + value, used + limit);
            self.add(kind, value - limit, what);
        }
        let (end, limit) = (self.route.end, self.vehicle.shift.end);
        if !within_limit(end, limit) {
            let what = format!("ends its shift at {end}, over its limit of {limit}");
            self.add(Kind::Shift, end - limit, what);
        }
    }
}
