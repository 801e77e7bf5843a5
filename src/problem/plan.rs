//! The answer: routes, the stops left out, and how they came about.

use super::{Stats, UnservedCause};

/// A checked plan for one day.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The sum of the routes' costs.
    pub cost: f64,
    /// The sum of the routes' distances.
    pub distance: f64,
    /// The sum of the routes' durations.
    pub duration: f64,
    /// False for a city in latitude and longitude with neither durations nor a speed. Every time
    /// and duration in the plan is then 0.
    pub has_times: bool,
    /// One for each vehicle used.
    pub routes: Vec<Route>,
    /// The stops left out, in the day's order.
    pub unserved: Vec<Unserved>,
    /// What looks wrong in the input, and what could not be done as asked.
    pub warnings: Vec<String>,
    /// What made the plan.
    pub stats: Stats,
}

/// One vehicle's day.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The vehicle's own name, or `"3"`, or `"van-3"` in a mixed fleet.
    pub vehicle: String,
    /// An index into the day's fleet.
    pub vehicle_type: usize,
    /// That type's id, or its number from 1 where it has none.
    pub vehicle_type_id: String,
    /// The stops in driving order, without the depot.
    pub visits: Vec<Visit>,
    /// What it carries, in each load dimension.
    pub load: Vec<f64>,
    /// Fixed cost, plus the costs of distance and duration.
    pub cost: f64,
    /// From the depot to the route's end.
    pub distance: f64,
    /// From `departure` to `end`.
    pub duration: f64,
    /// When it leaves the depot: the earliest time at which the route is as brief as it can be.
    pub departure: f64,
    /// When it is back at the depot or, on an open route, done at its last stop.
    pub end: f64,
}

/// A stop on a route.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The stop's index in the day.
    pub stop: usize,
    /// The stop's id.
    pub id: String,
    /// The distance driven since the depot.
    pub distance: f64,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// How long it waits for the window to open.
    pub waiting: f64,
    /// When it leaves again.
    pub departure: f64,
}

/// A stop that no route serves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unserved {
    /// The stop's index in the day.
    pub stop: usize,
    /// The stop's id.
    pub id: String,
    /// Why, for a program.
    pub cause: UnservedCause,
    /// Why, for a person.
    pub reason: String,
}
