//! What a caller says about an earlier plan.

use crate::problem::Draft;

/// An earlier plan of the day, what has become of it, and how much of it is to stay.
///
/// Stops are indices into the day, and vehicles are named as in `earlier`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Replan {
    /// The plan so far. A solve starts from it, and lists what changed.
    pub earlier: Draft,
    /// Stops that stay on their vehicles.
    pub locked_stops: Vec<usize>,
    /// Routes whose first stops stay as they are.
    pub locked_starts: Vec<LockedStart>,
    /// Vehicles whose whole routes stay as they are.
    pub frozen: Vec<String>,
    /// The time. Vehicles that have left by then go on from where they are, with what is on board.
    pub now: Option<f64>,
    /// The stops that are served.
    pub done: Vec<Done>,
    /// Whether every stop that `earlier` leaves by `now` is served too, but on a vehicle that has
    /// `done` stops or is broken down.
    pub on_schedule: bool,
    /// Vehicles that serve nothing more. The goods of their open stops are loaded anew at a depot.
    pub broken_down: Vec<String>,
    /// Whether the two prices below have defaults that suit the day, in place of 0.
    pub stable: bool,
    /// What it is worth to keep a stop on its vehicle. It is not part of a plan's cost.
    pub cost_per_move: Option<f64>,
    /// The same for each unit of time by which a stop's arrival moves.
    pub cost_per_arrival_change: Option<f64>,
}

/// The first stops of a route, which stay as they are.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LockedStart {
    /// The route's vehicle.
    pub vehicle: String,
    /// How many stops.
    pub count: usize,
}

impl LockedStart {
    /// The first `count` stops of this vehicle's route.
    pub fn new(vehicle: impl Into<String>, count: usize) -> Self {
        Self { vehicle: vehicle.into(), count }
    }
}

/// A stop that is served.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Done {
    /// Its index in the day.
    pub stop: usize,
    /// When the vehicle left it, if not as planned.
    pub left_at: Option<f64>,
}

impl Done {
    /// The stop of this index, and when the vehicle left it.
    pub fn new(stop: usize, left_at: Option<f64>) -> Self {
        Self { stop, left_at }
    }
}

impl Replan {
    /// From an earlier plan, of which nothing has to stay.
    pub fn new(earlier: Draft) -> Self {
        Self { earlier, ..Self::default() }
    }

    /// Whether it is more than a start for the search.
    pub(crate) fn binds(&self) -> bool {
        let Self {
            earlier: _,
            locked_stops,
            locked_starts,
            frozen,
            now,
            done,
            on_schedule,
            broken_down,
            stable,
            cost_per_move,
            cost_per_arrival_change,
        } = self;
        locked_stops.len() + locked_starts.len() + frozen.len() + done.len() + broken_down.len() > 0
            || now.or(*cost_per_move).or(*cost_per_arrival_change).is_some()
            || *on_schedule
            || *stable
    }
}
