//! What a caller says about an earlier plan.

use crate::problem::{Draft, Place};

/// An earlier plan of the day, what has become of it, and how much of it is to stay.
///
/// Vehicles are named as in `earlier`. Stops are named by their ids in `locked_ids` and
/// `stop_reports`, and by their indices in the day in `locked_stops` and `done`.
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
    /// Whether each vehicle has kept to `earlier` until `now`, or else until the first stop that it
    /// reports as done.
    pub on_schedule: bool,
    /// Vehicles that serve nothing more. The goods of their open stops are loaded anew at a depot.
    pub broken_down: Vec<String>,
    /// Whether the two prices below have defaults that suit the day, in place of 0.
    pub stable: bool,
    /// What it is worth to keep a stop on its vehicle. It is not part of a plan's cost.
    pub cost_per_move: Option<f64>,
    /// The same for each unit of time by which a stop's arrival moves.
    pub cost_per_arrival_change: Option<f64>,
    /// More stops that stay on their vehicles.
    pub locked_ids: Vec<String>,
    /// More stops that are served, and those that could not be.
    pub stop_reports: Vec<StopReport>,
    /// Where vehicles are, and which are held up.
    pub vehicle_reports: Vec<VehicleReport>,
}

/// A vehicle has been at a stop.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct StopReport {
    /// The stop's id.
    pub id: String,
    /// When the vehicle left it, if not as planned.
    pub left_at: Option<f64>,
    /// The vehicle, if it is not the one that was planned.
    pub vehicle: Option<String>,
    /// Whether the stop could not be served. Its goods stay on board, and it is tried again only if
    /// it has a window that opens later.
    pub failed: bool,
}

impl StopReport {
    /// The stop of this id is served, and was left at this time or else as planned.
    pub fn done(id: impl Into<String>, left_at: Option<f64>) -> Self {
        Self { id: id.into(), left_at, ..Self::default() }
    }

    /// The vehicle was there, and left without serving it.
    pub fn failed(id: impl Into<String>, left_at: Option<f64>) -> Self {
        Self { failed: true, ..Self::done(id, left_at) }
    }
}

/// How things stand with a vehicle now. Several reports of one vehicle add up.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct VehicleReport {
    /// The vehicle's name.
    pub vehicle: String,
    /// Where it is. From there it may be sent anywhere.
    pub position: Option<Place>,
    /// In a city with a matrix: the distance from its position to each location. Where these are
    /// left out they are estimated, with a warning.
    pub distances: Vec<f64>,
    /// The same for the driving times.
    pub durations: Vec<f64>,
    /// Whether it is still at its start, whatever was planned.
    pub not_left: bool,
    /// It cannot go on before this time.
    pub delayed_until: Option<f64>,
}

impl VehicleReport {
    /// The vehicle is at this place.
    pub fn at(vehicle: impl Into<String>, position: impl Into<Place>) -> Self {
        Self { vehicle: vehicle.into(), position: Some(position.into()), ..Self::default() }
    }

    /// The vehicle is still at its start.
    pub fn not_left(vehicle: impl Into<String>) -> Self {
        Self { vehicle: vehicle.into(), not_left: true, ..Self::default() }
    }

    /// The vehicle cannot go on before this time.
    pub fn delayed(vehicle: impl Into<String>, until: f64) -> Self {
        Self { vehicle: vehicle.into(), delayed_until: Some(until), ..Self::default() }
    }

    pub(super) fn tells_position(&self) -> bool {
        self.position.is_some() || self.distances.len() + self.durations.len() > 0
    }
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
            locked_ids,
            stop_reports,
            vehicle_reports,
        } = self;
        locked_stops.len() + locked_starts.len() + frozen.len() + done.len() + broken_down.len() > 0
            || now.or(*cost_per_move).or(*cost_per_arrival_change).is_some()
            || locked_ids.len() + stop_reports.len() + vehicle_reports.len() > 0
            || *on_schedule
            || *stable
    }
}
