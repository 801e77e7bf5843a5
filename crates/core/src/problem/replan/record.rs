//! The steps that a vehicle has made, and what they leave on board.

use std::collections::{BTreeMap, VecDeque};

use super::ground::Ground;
use super::history::History;
use crate::problem::cargo::exact_sum;
use crate::problem::scene::{Driven, Scene};
use crate::problem::traffic::Headway;
use crate::problem::{Leg, Location, Step, StepKind, StopRoute, in_dimension};

pub(super) struct Record {
    pub steps: Vec<Step>,
    /// The planned steps that are not among those, to the route's end.
    pub ahead: VecDeque<Step>,
    /// Whether the vehicle is where and when those expect it.
    pub is_on_plan: bool,
    /// The last place that is known, and the way to it.
    pub place: Option<Location>,
    pub driven: Leg,
    /// When it can go on from there.
    pub ready: f64,
    pub heading: Option<Location>,
    pub on_board: Vec<usize>,
    pub shipped: BTreeMap<usize, Vec<f64>>,
    pub warnings: Vec<String>,
}

/// What the record of one route is made from.
#[derive(Clone, Copy)]
pub(super) struct Recorder<'s> {
    pub scene: Scene<'s>,
    pub ground: &'s Ground<'s>,
    pub history: &'s History,
    pub driven: Driven<'s>,
    /// The earlier route, and its index.
    pub route: &'s StopRoute,
    pub index: usize,
    pub now: f64,
}

impl Recorder<'_> {
    pub fn start(&self, planned: &[Step]) -> Record {
        let mut ahead = VecDeque::from(planned.to_vec());
        let never = self.now.max(self.driven.vehicle.shift.start);
        let start = ahead.pop_front().unwrap_or_else(|| Step {
            load: vec![0.0; self.scene.day.dimensions()],
            ..timed(
                StepKind::Start,
                None,
                [never, never, never + self.driven.vehicle.first_loading()],
            )
        });
        // A stop that is no longer this vehicle's counts as cancelled.
        for step in ahead.iter_mut().filter(|step| step.kind == StepKind::Stop) {
            let History { served_by, failed, calls, .. } = self.history;
            let is_own = |stop: usize| calls[self.index].iter().any(|call| call.stop == stop);
            step.index.take_if(|stop| {
                served_by.get(stop).is_some_and(|&by| by != self.index)
                    || failed.contains(stop) && !is_own(*stop)
                    || self.carrier(*stop).is_some_and(|by| by != self.index) && !is_own(*stop)
            });
        }
        let mut record = Record {
            steps: Vec::new(),
            on_board: ahead.iter().filter(|step| step.carried).filter_map(Step::stop).collect(),
            is_on_plan: !ahead.is_empty(),
            ahead,
            place: None,
            driven: Leg::default(),
            ready: 0.0,
            heading: None,
            shipped: BTreeMap::new(),
            warnings: Vec::new(),
        };
        self.load_trip(&mut record, 0);
        self.push(&mut record, start);
        record
    }

    /// The route that has collected the shipment to a stop.
    fn carrier(&self, delivery: usize) -> Option<usize> {
        let shipment = self.scene.shipment_of(delivery).filter(|it| it.delivery == delivery)?;
        self.history.served_by.get(&shipment.pickup).copied()
    }

    /// Takes on board the goods of the trip whose steps begin at this index of those ahead.
    pub fn load_trip(&self, record: &mut Record, first: usize) {
        let trip = record.ahead.range(first..).take_while(|step| step.kind != StepKind::Reload);
        for stop in trip.filter(|step| step.is_visit()).filter_map(|step| step.index) {
            if self.scene.stop(stop).delivers() && !record.on_board.contains(&stop) {
                record.on_board.push(stop);
            }
        }
    }

    /// Moves the next planned step into the record. One whose stop is cancelled is left out.
    pub fn copy_next(&self, record: &mut Record) {
        let Some(step) = record.ahead.pop_front() else { return };
        if step.kind == StepKind::Reload {
            self.load_trip(record, 0);
        }
        if !step.is_visit() || step.index.is_some() {
            self.push(record, step);
        }
    }

    pub fn push(&self, record: &mut Record, step: Step) {
        self.push_at(record, self.location_of(&step), step);
    }

    pub fn push_at(&self, record: &mut Record, place: Option<Location>, mut step: Step) {
        if let Some(stop) = step.index.filter(|_| step.is_visit()) {
            let History { retried, served_by, .. } = self.history;
            let is_served = step.kind == StepKind::Stop;
            if is_served || !retried.contains_key(&stop) && !served_by.contains_key(&stop) {
                record.on_board.retain(|&other| other != stop);
                record.shipped.remove(&stop);
            }
            let shipment = self.scene.shipment_of(stop).filter(|it| is_served && it.pickup == stop);
            record.shipped.extend(shipment.map(|it| (it.delivery, it.load.clone())));
        }
        if place.is_some() {
            self.ground.locate(&mut step, place);
            self.reach(record, place, &step);
        } else if step.kind != StepKind::Break {
            step.location = None;
        }
        // The plan prices lateness by the user's own windows, once it is whole.
        (record.ready, step.lateness) = (step.departure, 0.0);
        record.steps.push(step);
    }

    /// Notes that the vehicle has driven to the place of a step.
    pub fn reach(&self, record: &mut Record, place: Option<Location>, step: &Step) {
        let cost = match self.driven.base.roads.cost_distance() {
            true => step.distance,
            false => record.driven.cost + self.leg(record.place, place).cost,
        };
        record.driven = Leg { distance: step.distance, duration: step.driving_time, cost };
        record.place = place.or(record.place);
    }

    /// What is on board after a step that is about to be added.
    pub fn load_after(&self, record: &Record, step: &Step) -> Vec<f64> {
        let in_one = |(dimension, &load): (usize, &f64)| {
            let of = |loads: &[f64]| in_dimension(loads, dimension);
            let Some(index) = step.stop() else {
                return if step.kind == StepKind::Reload {
                    record.open_load(self.scene, dimension)
                } else {
                    load
                };
            };
            let (stop, shipment) = (self.scene.stop(index), self.scene.shipment_of(index));
            let changes = [
                if record.on_board.contains(&index) { -of(&stop.demand) } else { 0.0 },
                -record.shipped.get(&index).map_or(0.0, |load| of(load)),
                of(&stop.pickup),
                shipment.filter(|it| it.pickup == index).map_or(0.0, |it| of(&it.load)),
            ];
            exact_sum(changes.into_iter().chain([load])).max(0.0)
        };
        record.last().load.iter().enumerate().map(in_one).collect()
    }

    pub fn location_of(&self, step: &Step) -> Option<Location> {
        let base = self.driven.base;
        match step.kind {
            StepKind::Start => base.start,
            StepKind::End => base.end,
            StepKind::Stop | StepKind::Failed => Some(self.scene.location(step.index?)),
            StepKind::Reload => base.reloads.get(step.index?).copied(),
            StepKind::Position => self.ground.location_of(step),
            // One that was made up has no detour.
            StepKind::Break if step.location.is_none() && step.point.is_none() => None,
            StepKind::Break => base.breaks.iter().find(|it| Some(it.number) == step.index)?.place,
        }
    }

    pub fn name(&self) -> &str {
        self.route.vehicle.as_deref().unwrap_or_default()
    }

    /// A vehicle that has been somewhere has found a road.
    pub fn leg(&self, from: Option<Location>, to: Option<Location>) -> Leg {
        Some(self.driven.base.roads.leg(from, to))
            .filter(|leg| leg.cost.is_finite())
            .unwrap_or_default()
    }

    /// The driving to a place that remains after the record's last step.
    pub fn drive_left(&self, record: &Record, to: Option<Location>) -> f64 {
        let (base, leg) = (self.driven.base, self.leg(record.place, to));
        let Some(traffic) = base.traffic.as_ref().filter(|_| leg.cost > 0.0 || leg.duration > 0.0)
        else {
            let behind = record.last().driving_time - record.driven.duration;
            return (leg.duration - behind).max(0.0);
        };
        let (way, mut headway) = (base.roads.way(record.place, to, leg), Headway::default());
        for pair in record.steps.windows(2).filter(|it| it[1].driving_time > record.driven.duration)
        {
            headway.drive(
                traffic,
                way,
                pair[0].departure,
                pair[1].driving_time - pair[0].driving_time,
            );
        }
        headway.time_left(traffic, way, record.ready)
    }

    /// The setup and the service at a stop.
    pub fn stay(&self, from: Option<Location>, stop: usize) -> [f64; 2] {
        let type_name = self.scene.day.type_name(self.route.vehicle_type);
        let [setup, service] = self.scene.stop(stop).times_for(&type_name);
        [if from == Some(self.scene.location(stop)) { 0.0 } else { setup }, service]
    }
}

impl Record {
    pub fn last(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// What is on board for stops that are still open.
    pub fn open_load(&self, scene: Scene, dimension: usize) -> f64 {
        let demands = self.on_board.iter().map(|&stop| scene.stop(stop).demand_in(dimension));
        exact_sum(demands.chain(self.shipped.values().map(|load| in_dimension(load, dimension))))
    }
}

/// A step of which only the arrival, the start and the departure are known.
pub(super) fn timed(kind: StepKind, index: Option<usize>, times: [f64; 3]) -> Step {
    let [arrival, start, departure] = times;
    Step {
        kind,
        index,
        arrival,
        waiting: (start - arrival).max(0.0),
        departure,
        ..Step::with_defaults()
    }
}
