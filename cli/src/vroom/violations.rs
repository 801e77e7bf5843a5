//! The rules that a step, a route or a whole plan breaks.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::vroom::itinerary::{Call, Item, Itinerary, SECOND, Time};

/// By cause, with the seconds of a lead time or a delay.
#[derive(Clone, Default)]
pub struct Violations(BTreeMap<&'static str, i64>);

/// What a vehicle has done up to a step, that step included.
#[derive(Default)]
pub struct SoFar {
    pub load: Vec<i64>,
    pub tasks: usize,
    pub driving: i64,
    pub distance: i64,
}

impl Violations {
    /// Of the call at `at`, which starts at `start`.
    pub fn of_call(itinerary: &Itinerary, at: usize, start: Time, so_far: &SoFar) -> Self {
        let (vehicle, call, mut own) = (itinerary.vehicle, &itinerary.calls[at], Self::default());
        let exceeds =
            |limits: &[f64]| so_far.load.iter().zip(limits).any(|(&it, &most)| it > most as i64);
        let is_over = |sum: i64, limit: Option<f64>| limit.is_some_and(|limit| sum > limit as i64);
        own.add_timing(call, start);
        own.add_if(exceeds(&vehicle.capacity), "load");
        own.add_if(is_over(so_far.driving, vehicle.max_travel_time), "max_travel_time");
        own.add_if(is_over(so_far.distance, vehicle.max_distance), "max_distance");
        match call.item {
            Some(Item::Break(it)) => {
                own.add_if(it.max_load.as_deref().is_some_and(exceeds), "max_load")
            }
            Some(Item::Task(index, duty)) => {
                let has = |calls: &[Call], index| {
                    calls
                        .iter()
                        .any(|it| matches!(it.item, Some(Item::Task(own, _)) if own == index))
                };
                let is_in_order = match duty.kind {
                    "pickup" => has(&itinerary.calls[at..], index + 1),
                    "delivery" => has(&itinerary.calls[..at], index - 1),
                    _ => true,
                };
                own.add_if(!is_in_order, "precedence");
                own.add_if(!duty.skills.iter().all(|it| vehicle.skills.contains(it)), "skills");
                own.add_if(vehicle.max_tasks.is_some_and(|most| so_far.tasks > most), "max_tasks");
            }
            None => {}
        }
        own
    }

    /// Those that belong to no step.
    pub fn of_route(itinerary: &Itinerary) -> Self {
        let is_taken = |id| {
            itinerary
                .calls
                .iter()
                .any(|it| matches!(it.item, Some(Item::Break(own)) if own.id == id))
        };
        let mut own = Self::default();
        own.add_if(!itinerary.vehicle.breaks.iter().all(|each| is_taken(each.id)), "missing_break");
        own
    }

    fn add_timing(&mut self, call: &Call, start: Time) {
        let nearest = call.windows.iter().min_by_key(|it| (it[0] - start).max(start - it[1]));
        let Some([opens, closes]) = nearest.map(|window| window.map(|time| time / SECOND)) else {
            return;
        };
        let seconds = [("lead_time", opens - start / SECOND), ("delay", start / SECOND - closes)];
        self.0.extend(seconds.into_iter().filter(|&(_, seconds)| seconds > 0));
    }

    fn add_if(&mut self, is_broken: bool, cause: &'static str) {
        self.0.extend(is_broken.then_some((cause, 0)));
    }

    pub fn add(&mut self, other: &Self) {
        other.0.iter().for_each(|(cause, seconds)| *self.0.entry(cause).or_default() += seconds);
    }

    pub fn to_json(&self) -> Value {
        let one = |(cause, &seconds): (&&str, &i64)| match seconds {
            0 => json!({"cause": cause}),
            _ => json!({"cause": cause, "duration": seconds}),
        };
        self.0.iter().map(one).collect()
    }
}
