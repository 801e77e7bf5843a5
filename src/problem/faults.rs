//! The rules that one route breaks, as it was driven.

use std::collections::HashMap;

use super::cargo::Cargo;
use super::limits::{BrokenLimit, broken_limits};
use super::locations::Locations;
use super::schedule::within_limit;
use super::{Day, Route, Step, StepKind, Stop, VehicleType, Window};

/// Each reads on from the vehicle's name.
pub(super) fn faults(
    day: &Day,
    locations: &Locations,
    route: &Route,
    cargo: &Cargo,
) -> Vec<String> {
    let vehicle = &day.fleet[route.vehicle_type];
    let mut check = Check { day, vehicle, route, faults: Vec::new() };
    for &dimension in &cargo.overloaded {
        let place = match day.dimensions() {
            1 => String::new(),
            _ => format!(" in load dimension {}", dimension + 1),
        };
        let (load, capacity) = (route.load[dimension], vehicle.capacity[dimension]);
        check.faults.push(format!("carries {load}{place}, over its capacity of {capacity}"));
    }
    if route.distance.is_infinite() {
        let cut_off = route.visits.iter().find(|visit| visit.distance.is_infinite());
        let goal = cut_off.map_or("the depot".to_owned(), |visit| format!("stop {:?}", visit.id));
        check.faults.push(format!("drives to {goal} where there is no road"));
        return check.faults;
    }
    check.stops();
    check.shipments(locations);
    check.trips();
    check.breaks(cargo);
    for BrokenLimit { what, value, limit } in broken_limits(vehicle, route) {
        check.faults.push(format!("has a {what} of {value}, over its limit of {limit}"));
    }
    if !within_limit(route.end, vehicle.shift.end) {
        check.faults.push(format!(
            "ends its shift at {}, over its limit of {}",
            route.end, vehicle.shift.end
        ));
    }
    check.faults
}

struct Check<'a> {
    day: &'a Day,
    vehicle: &'a VehicleType,
    route: &'a Route,
    faults: Vec<String>,
}

/// The stops among some steps, each with its index in the day.
fn stops<'a>(
    day: &'a Day,
    steps: &'a [Step],
) -> impl Iterator<Item = (usize, &'a Stop, &'a Step)> + Clone {
    let stops = steps.iter().filter(|step| step.kind == StepKind::Stop);
    stops.filter_map(|step| step.index.map(|index| (index, &day.stops[index], step)))
}

fn is_in_a_window(start: f64, windows: &[Window]) -> bool {
    windows
        .iter()
        .any(|window| within_limit(window.start, start) && within_limit(start, window.end))
}

impl Check<'_> {
    fn stops(&mut self) {
        let Self { day, vehicle, route, .. } = *self;
        for (_, stop, step) in stops(day, &route.steps) {
            let (id, start) = (&stop.id, step.start());
            let end = stop.time_windows().iter().map(|window| window.end).fold(0.0, f64::max)
                + stop.max_lateness;
            if !within_limit(start, end) {
                self.faults.push(format!(
                    "reaches stop {id:?} at {start}, after its window ends at {end}"
                ));
            } else if step.lateness == 0.0 && !is_in_a_window(start, stop.time_windows()) {
                self.faults.push(format!("serves stop {id:?} at {start}, outside its windows"));
            }
            for skill in stop.skills.iter().filter(|skill| !vehicle.skills.contains(skill)) {
                self.faults.push(format!("lacks the skill {skill:?} that stop {id:?} needs"));
            }
            if !day.allows(stop, &route.vehicle_type_id, Some(&route.vehicle)) {
                self.faults.push(format!("is not allowed at stop {id:?}"));
            }
        }
    }

    fn shipments(&mut self, locations: &Locations) {
        let (day, mut on_board) = (self.day, HashMap::new());
        for (index, stop, step) in stops(day, &self.route.steps) {
            let Some(shipment) = locations.shipment_of(day, index) else { continue };
            if shipment.pickup == index {
                on_board.insert(index, step.departure);
            } else if let Some(left) = on_board.remove(&shipment.pickup) {
                if let Some(limit) =
                    shipment.max_ride.filter(|limit| !within_limit(step.start(), left + limit))
                {
                    let (id, ride) = (&stop.id, step.start() - left);
                    self.faults.push(format!(
                        "has, to stop {id:?}, a ride of {ride}, over its limit of {limit}"
                    ));
                }
            } else {
                let (id, pickup) = (&stop.id, &day.stops[shipment.pickup].id);
                self.faults.push(format!(
                    "delivers to stop {id:?} what it has not collected at stop {pickup:?}"
                ));
            }
        }
        for (_, stop, _) in
            stops(day, &self.route.steps).filter(|(index, ..)| on_board.contains_key(index))
        {
            self.faults.push(format!("never delivers what it collects at stop {:?}", stop.id));
        }
    }

    fn trips(&mut self) {
        let has = |loads: &[f64]| loads.iter().any(|&load| load > 0.0);
        for trip in self.route.steps.chunk_by(|_, next| next.kind != StepKind::Reload) {
            let (stops, loaded) = (stops(self.day, trip), trip[0].start());
            for (_, stop, _) in
                stops.clone().filter(|(_, stop, _)| !within_limit(stop.release_time, loaded))
            {
                self.faults
                    .push(format!("loads for stop {:?} before its goods are ready", stop.id));
            }
            let mut from_pickup =
                stops.clone().map(|(_, stop, _)| stop).skip_while(|stop| !has(&stop.pickup));
            let Some(first) = from_pickup.next() else { continue };
            if let Some(late) =
                from_pickup.find(|stop| self.vehicle.deliveries_first && has(&stop.demand))
            {
                self.faults.push(format!(
                    "delivers to stop {:?} after it collects at stop {:?}",
                    late.id, first.id
                ));
            }
            if self.vehicle.requires_delivery
                && !stops.clone().any(|(_, stop, _)| has(&stop.demand))
            {
                self.faults
                    .push(format!("collects at stop {:?} on a trip with no delivery", first.id));
            }
        }
    }

    fn breaks(&mut self, cargo: &Cargo) {
        let vehicle = self.vehicle;
        let (mut taken, mut waypoints, mut rested_at, mut longest) = (0, 0, 0.0, 0f64);
        for step in &self.route.steps {
            if !within_limit(
                step.driving_time,
                rested_at + vehicle.rest_after.unwrap_or(f64::INFINITY),
            ) {
                longest = longest.max(step.driving_time - rested_at);
            }
            if step.kind != StepKind::Break {
                waypoints += 1;
                continue;
            }
            if within_limit(step.start() + vehicle.rest_duration, step.departure) {
                rested_at = step.driving_time;
            }
            let Some(number) = step.index else { continue };
            let each = &vehicle.breaks[number];
            taken += usize::from(number == taken);
            if !is_in_a_window(step.start(), each.time_windows()) {
                self.faults.push(format!("cannot take its break {:?} in time", each.id));
            } else if cargo.barred_breaks[waypoints - 1] >> number & 1 == 1 {
                self.faults
                    .push(format!("cannot take its break {:?} with so much on board", each.id));
            }
        }
        if let Some(left_out) = vehicle.breaks.get(taken) {
            self.faults.push(format!("leaves out its break {:?}", left_out.id));
        }
        if let Some(limit) = vehicle.rest_after.filter(|_| longest > 0.0) {
            self.faults.push(format!(
                "has, between rests, a driving time of {longest}, over its limit of {limit}"
            ));
        }
    }
}
