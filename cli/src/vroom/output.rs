//! Timed routes as VROOM's output, down to how it rounds.

use ncfrs::internals::io::vroom::{ALWAYS, Duty, Input, Spot, TOTALS, windows_or_always};
use serde_json::{Value, json};

use crate::vroom::flags::Flags;
use crate::vroom::itinerary::{Call, Day, Item, Itinerary, Route, SECOND};
use crate::vroom::violations::{SoFar, Violations};

/// What the output takes from the input as it was given.
pub struct Style {
    has_indices: bool,
    has_distances: bool,
    /// Otherwise a route's cost is cut off at the whole number.
    rounds_costs: bool,
    dimensions: usize,
}

impl Style {
    pub fn of(input: &Input, flags: &Flags) -> Self {
        let mut vehicles = input.vehicles.iter();
        let is_timed = vehicles
            .clone()
            .any(|it| it.time_window.is_some_and(|it| it != ALWAYS) || !it.breaks.is_empty())
            || input.duties().any(|duty| windows_or_always(&duty.task.time_windows) != [ALWAYS]);
        Self {
            has_indices: !input.matrices.is_empty(),
            has_distances: flags.geometry
                || input.matrices.values().any(|own| own.distances.is_some())
                || vehicles.any(|vehicle| vehicle.costs.per_km > 0.0),
            rounds_costs: is_timed || flags.choose_eta,
            dimensions: input.vehicles[0].capacity.len(),
        }
    }

    fn add_spot(&self, value: &mut Value, spot: Spot) {
        spot.position.iter().for_each(|position| value["location"] = json!(position.0));
        if self.has_indices {
            value["location_index"] = spot.index.into();
        }
    }

    fn task(&self, duty: Duty) -> Value {
        let mut value = json!({"type": duty.kind, "id": duty.task.id});
        describe(&mut value, &duty.task.description);
        self.add_spot(&mut value, duty.task.spot());
        value
    }

    /// What these tasks get, and what they hand over.
    fn sums<'a>(&self, duties: impl Iterator<Item = Duty<'a>>) -> [Vec<i64>; 2] {
        let mut sums = [(); 2].map(|()| vec![0; self.dimensions]);
        for duty in duties {
            for (sum, amount) in sums.iter_mut().zip([duty.delivery, duty.pickup]) {
                sum.iter_mut()
                    .zip(amount.unwrap_or_default())
                    .for_each(|(sum, &it)| *sum += it as i64);
            }
        }
        sums
    }

    /// What a route and the summary say alike, beside their totals.
    fn close<'a>(
        &self,
        value: &mut Value,
        duties: impl Iterator<Item = Duty<'a>>,
        broken: &Violations,
    ) {
        let [delivery, pickup] = self.sums(duties);
        if self.dimensions > 0 {
            (value["amount"], value["delivery"], value["pickup"]) =
                (json!(delivery), json!(delivery), json!(pickup));
        }
        if let Some(fields) = value.as_object_mut().filter(|_| !self.has_distances) {
            fields.remove("distance");
        }
        value["violations"] = broken.to_json();
    }
}

fn describe(value: &mut Value, text: &Option<String>) {
    text.iter().filter(|text| !text.is_empty()).for_each(|text| value["description"] = json!(text));
}

fn total(all: &[Value], name: &str) -> i64 {
    all.iter().filter_map(|each| each[name].as_i64()).fold(0, i64::saturating_add)
}

pub fn of(day: &Day, routes: &[Route], style: &Style) -> Value {
    let mut broken = Violations::default();
    let written = Vec::from_iter(routes.iter().map(|it| route(it, style, &mut broken)));
    let (duties, mut is_left) =
        (routes.iter().flat_map(|it| it.itinerary.duties()), vec![true; day.duties.len()]);
    duties.clone().for_each(|(index, _)| is_left[index] = false);
    let left = day.duties.iter().zip(is_left).filter(|(_, is_left)| *is_left);
    let unassigned = Vec::from_iter(left.map(|(&duty, _)| style.task(duty)));
    let mut summary = json!({"routes": routes.len(), "unassigned": unassigned.len()});
    TOTALS.into_iter().for_each(|name| summary[name] = total(&written, name).into());
    style.close(&mut summary, duties.map(|(_, duty)| duty), &broken);
    json!({"code": 0, "summary": summary, "unassigned": unassigned, "routes": written})
}

fn route(route: &Route, style: &Style, of_all: &mut Violations) -> Value {
    let (itinerary, mut broken) = (&route.itinerary, Violations::of_route(&route.itinerary));
    let (steps, so_far) = steps(route, style, &mut broken);
    let duties = itinerary.duties().map(|(_, duty)| duty);
    let mut value = json!({
        "vehicle": itinerary.vehicle.id,
        "cost": cost(itinerary, &so_far, style),
        "duration": so_far.driving,
        "distance": so_far.distance,
        "priority": duties.clone().map(|duty| u64::from(duty.priority)).sum::<u64>(),
    });
    ["setup", "service", "waiting_time"]
        .into_iter()
        .for_each(|it| value[it] = total(&steps, it).into());
    describe(&mut value, &itinerary.vehicle.description);
    style.close(&mut value, duties, &broken);
    of_all.add(&broken);
    value["steps"] = steps.into();
    value
}

fn steps(
    Route { itinerary, starts }: &Route,
    style: &Style,
    broken: &mut Violations,
) -> (Vec<Value>, SoFar) {
    let jobs = itinerary.duties().map(|(_, duty)| duty).filter(|duty| duty.shipment.is_none());
    let [load, _] = style.sums(jobs);
    let (mut so_far, spots) = (SoFar { load, ..SoFar::default() }, itinerary.spots());
    // `driven` is the part of the present leg that lies before its breaks so far.
    let (mut steps, mut ready, mut driven, mut distance_at_place) = (Vec::new(), starts[0], 0, 0);
    for (at, (call, &start)) in itinerary.calls.iter().zip(starts).enumerate() {
        let left = call.leg.drive - driven;
        let arrival = ready + if call.is_break() { left.min(start - ready) } else { left };
        let start = if at + 1 == starts.len() { arrival } else { start };
        let seconds = arrival / SECOND - ready / SECOND;
        so_far.driving += seconds;
        if call.is_break() {
            driven += arrival - ready;
            let share =
                seconds as f64 * call.leg.distance as f64 / (call.leg.drive / SECOND).max(1) as f64;
            so_far.distance += share.round() as i64;
        } else {
            distance_at_place += call.leg.distance;
            (driven, so_far.distance) = (0, distance_at_place);
        }
        ready = start + call.stay();
        let mut step = head(call, style, &mut so_far);
        if call.item.is_none() {
            step["type"] = if at == 0 { "start" } else { "end" }.into();
            style.add_spot(&mut step, spots[if at == 0 { 0 } else { spots.len() - 1 }]);
        }
        let numbers = [
            ("arrival", arrival / SECOND),
            ("waiting_time", start / SECOND - arrival / SECOND),
            ("setup", call.setup / SECOND),
            ("service", call.service / SECOND),
            ("duration", so_far.driving),
        ];
        let distance = style.has_distances.then_some(("distance", so_far.distance));
        numbers.into_iter().chain(distance).for_each(|(name, number)| step[name] = number.into());
        if style.dimensions > 0 {
            step["load"] = json!(so_far.load);
        }
        let own = Violations::of_call(itinerary, at, start, &so_far);
        step["violations"] = own.to_json();
        broken.add(&own);
        steps.push(step);
    }
    (steps, so_far)
}

/// What a step says of its task or its break, which this also carries out.
fn head(call: &Call, style: &Style, so_far: &mut SoFar) -> Value {
    match call.item {
        None => json!({}),
        Some(Item::Break(own)) => {
            let mut step = json!({"type": "break", "id": own.id});
            describe(&mut step, &own.description);
            step
        }
        Some(Item::Task(_, duty)) => {
            let [delivery, pickup] = style.sums([duty].into_iter());
            (0..style.dimensions).for_each(|at| so_far.load[at] += pickup[at] - delivery[at]);
            so_far.tasks += 1;
            let mut step = style.task(duty);
            step["job"] = duty.task.id.into();
            step
        }
    }
}

fn cost(itinerary: &Itinerary, so_far: &SoFar, style: &Style) -> i64 {
    const HOUR: f64 = 3600.0 * SECOND as f64;
    let Itinerary { vehicle, calls, has_costs } = itinerary;
    let (costs, distance) = (&vehicle.costs, so_far.distance as f64);
    let weight: i64 = calls.iter().filter(|call| !call.is_break()).map(|it| it.leg.weight).sum();
    let travel = if *has_costs {
        weight as f64
    } else if style.rounds_costs {
        (so_far.driving as f64 * costs.per_hour / 3600.0 + distance * costs.per_km / 1e3).round()
    } else {
        let pace =
            (1.0 / vehicle.speed_factor.unwrap_or(1.0) * SECOND as f64 * costs.per_hour).round();
        ((pace * weight as f64 + HOUR / 1e3 * costs.per_km * distance) / HOUR).floor()
    };
    let stays: i64 = calls.iter().map(Call::stay).sum();
    (costs.fixed + travel + (stays as f64 * costs.per_task_hour / HOUR).floor()) as i64
}
