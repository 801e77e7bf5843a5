//! One vehicle's tasks and breaks in their order, with the legs between them.

use std::collections::HashMap;

use ncfrs::internals::io::vroom::{
    ALWAYS, Break, Duty, Grid, Input, Span, Spot, Vehicle, windows_or_always,
};

/// A time in hundredths of a second, which is what VROOM reckons in.
pub type Time = i64;
pub const SECOND: Time = 100;

pub fn time(seconds: f64) -> Time {
    seconds as Time * SECOND
}

pub fn window(span: Span) -> [Time; 2] {
    span.0.map(time)
}

/// An input in which every place has its index.
pub struct Day<'a> {
    pub input: &'a Input,
    pub duties: Vec<Duty<'a>>,
}

#[derive(Clone, Copy)]
pub enum Item<'a> {
    /// With its index among the day's.
    Task(usize, Duty<'a>),
    Break(&'a Break),
}

impl<'a> Item<'a> {
    pub fn task(self) -> Option<(usize, Duty<'a>)> {
        match self {
            Self::Task(index, duty) => Some((index, duty)),
            Self::Break(_) => None,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Leg {
    pub drive: Time,
    pub distance: i64,
    /// Its entry in the matrix of costs, or else in that of durations.
    pub weight: i64,
}

/// The start, a task, a break or the end.
pub struct Call<'a> {
    pub item: Option<Item<'a>>,
    /// The leg that ends here or, for a break, that it is taken on.
    pub leg: Leg,
    pub setup: Time,
    pub service: Time,
    pub windows: Vec<[Time; 2]>,
    /// The bounds that a step in plan mode sets on its start.
    pub forced: [Option<Time>; 2],
}

impl Call<'_> {
    pub fn is_break(&self) -> bool {
        matches!(self.item, Some(Item::Break(_)))
    }

    pub fn stay(&self) -> Time {
        self.setup + self.service
    }
}

pub struct Itinerary<'a> {
    pub vehicle: &'a Vehicle,
    pub has_costs: bool,
    pub calls: Vec<Call<'a>>,
}

/// An itinerary, and when each of its calls starts.
pub struct Route<'a> {
    pub itinerary: Itinerary<'a>,
    pub starts: Vec<Time>,
}

impl<'a> Day<'a> {
    pub fn new(input: &'a Input) -> Self {
        Self { input, duties: input.duties().collect() }
    }

    /// Each vehicle that has steps, with the item of each step between its start and its end.
    pub fn given_items(&self) -> impl Iterator<Item = (&'a Vehicle, Vec<Item<'a>>)> {
        let keys = self.duties.iter().map(|duty| (duty.kind, duty.task.id));
        let indices: HashMap<_, _> = keys.zip(0..).collect();
        self.input.vehicles.iter().filter(|vehicle| !vehicle.steps.is_empty()).map(move |vehicle| {
            let items = vehicle.steps.iter().filter_map(|step| {
                match (step.kind.as_str(), step.id.as_u64()?) {
                    ("break", id) => vehicle.breaks.iter().find(|it| it.id == id).map(Item::Break),
                    key => indices.get(&key).map(|&at| Item::Task(at, self.duties[at])),
                }
            });
            (vehicle, items.collect())
        })
    }

    pub fn given_routes(&self) -> impl Iterator<Item = Itinerary<'a>> {
        self.given_items().map(|(vehicle, items)| {
            let mut itinerary = self.itinerary(vehicle, &items);
            let skipped = usize::from(vehicle.steps[0].kind != "start");
            for (call, step) in itinerary.calls.iter_mut().skip(skipped).zip(&vehicle.steps) {
                let bounds = [step.service_after, step.service_before];
                let [after, before] = bounds.map(|bound| bound.into_iter().chain(step.service_at));
                call.forced = [after.max(), before.min()].map(|it| it.map(|it| time(it.into())));
            }
            itinerary
        })
    }

    pub fn itinerary(&self, vehicle: &'a Vehicle, items: &[Item<'a>]) -> Itinerary<'a> {
        let matrices = &self.input.matrices[vehicle.profile()];
        let pace = (1.0 / vehicle.speed_factor.unwrap_or(1.0) * SECOND as f64).round() as Time;
        let leg = |from: Option<usize>, to: Option<usize>| {
            let entry = |grid: &Option<Grid>| Some(grid.as_ref()?.get(from?, to?) as i64);
            let duration = entry(&matrices.durations).unwrap_or(0);
            let distance = entry(&matrices.distances).unwrap_or(0);
            let weight = entry(&matrices.costs).unwrap_or(duration);
            Leg { drive: pace.saturating_mul(duration).min(window(ALWAYS)[1]), distance, weight }
        };
        let shift = window(vehicle.time_window.unwrap_or(ALWAYS));
        let call = |item, leg, [setup, service]: [f64; 2], windows| Call {
            item,
            leg,
            setup: time(setup),
            service: time(service),
            windows,
            forced: [None; 2],
        };
        let windows = |own| windows_or_always(own).iter().copied().map(window).collect();
        let [mut here, end] = vehicle.terminals().map(|spot| spot?.index);
        let mut calls =
            vec![call(None, Leg::default(), [0.0; 2], vec![[shift[0], window(ALWAYS)[1]]])];
        for &item in items {
            calls.push(match item {
                Item::Break(own) => {
                    call(Some(item), Leg::default(), [0.0, own.service], windows(&own.time_windows))
                }
                Item::Task(_, Duty { task, .. }) => {
                    let from = std::mem::replace(&mut here, task.location_index);
                    let setup = task.setup_per_type.get(&vehicle.kind).unwrap_or(&task.setup);
                    let service = task.service_per_type.get(&vehicle.kind).unwrap_or(&task.service);
                    let stays = [if from == here { 0.0 } else { *setup }, *service];
                    call(Some(item), leg(from, here), stays, windows(&task.time_windows))
                }
            });
        }
        calls.push(call(None, leg(here, end), [0.0; 2], vec![[0, shift[1]]]));
        for at in (0..calls.len()).rev() {
            if calls[at].is_break() {
                calls[at].leg = calls[at + 1].leg;
            }
        }
        Itinerary { vehicle, has_costs: matrices.costs.is_some(), calls }
    }
}

impl<'a> Itinerary<'a> {
    pub fn duties(&self) -> impl Iterator<Item = (usize, Duty<'a>)> + Clone {
        self.calls.iter().filter_map(|call| call.item?.task())
    }

    pub fn spots(&self) -> Vec<Spot> {
        spots(self.vehicle, self.duties().map(|(_, duty)| duty))
    }
}

/// The start, each task's place and the end. A missing end of the route is at its neighbour.
pub fn spots<'a>(vehicle: &Vehicle, duties: impl Iterator<Item = Duty<'a>> + Clone) -> Vec<Spot> {
    let ([start, end], tasks) = (vehicle.terminals(), duties.map(|duty| duty.task.spot()));
    let known = start.into_iter().chain(tasks.clone()).chain(end);
    known.clone().take(1).chain(tasks).chain(known.last()).collect()
}
