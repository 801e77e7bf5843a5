//! The answer: routes, the stops left out, and how they came about.

use super::{Change, Familiarity, Stats, Step, UnservedCause, Violation};

/// A checked plan for one day.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The sum of the routes' costs, `missed_prizes` and `imbalance_cost`.
    pub cost: f64,
    /// The prizes of the optional stops left out.
    pub missed_prizes: f64,
    /// What the unevenness of its routes costs.
    pub imbalance_cost: f64,
    /// The sum of the routes' distances.
    pub distance: f64,
    /// The sum of the routes' durations.
    pub duration: f64,
    /// False for a city in latitude and longitude with neither durations nor a speed. Every time
    /// and duration in the plan is then 0.
    pub has_times: bool,
    /// One for each vehicle used, in each shift.
    pub routes: Vec<Route>,
    /// The stops left out, in the day's order.
    pub unserved: Vec<Unserved>,
    /// The rules that it breaks. Only [`evaluate`](crate::problem::evaluate) returns a plan that has any.
    pub violations: Vec<Violation>,
    /// How it differs from the day's [earlier plan](crate::problem::Replan::earlier).
    pub changes: Vec<Change>,
    /// How far it keeps to its city's [habits](crate::problem::Habits), if it was solved with any.
    pub familiarity: Option<Familiarity>,
    /// What looks wrong in the input, and what could not be done as asked.
    pub warnings: Vec<String>,
    /// What made the plan.
    pub stats: Stats,
}

/// What one vehicle does in one shift.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The vehicle's own name, or `"3"`, or `"van-3"` in a mixed fleet.
    pub vehicle: String,
    /// An index into the day's fleet.
    pub vehicle_type: usize,
    /// That type's id, or its number from 1 where it has none.
    pub vehicle_type_id: String,
    /// An index into that type's `shifts`, if it has any.
    pub shift: Option<usize>,
    /// The stops in driving order, without the depot.
    pub visits: Vec<Visit>,
    /// All that the vehicle does, from its start to its end.
    pub steps: Vec<Step>,
    /// The most that it carries, in each load dimension.
    pub load: Vec<f64>,
    /// Fixed cost, plus the costs of distance, time and lateness.
    pub cost: f64,
    /// From its start to its end.
    pub distance: f64,
    /// From `departure` to `end`.
    pub duration: f64,
    /// When it leaves its start, or begins to load there: the earliest time at which the route is
    /// as brief as it can be.
    pub departure: f64,
    /// When it is at its end or, with none, done at its last stop.
    pub end: f64,
}

impl Route {
    pub(super) fn driving_time(&self) -> f64 {
        self.steps.last().map_or(0.0, |end| end.driving_time)
    }
}

/// What a [`Step`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StepKind {
    /// The vehicle leaves.
    Start,
    /// It serves a stop.
    Stop,
    /// It takes a break or a rest.
    Break,
    /// It unloads its pickups, and loads for another trip.
    Reload,
    /// It is done.
    End,
    /// It was at a stop that could not be served. Only a day that is planned again has this.
    Failed,
    /// It reported where it was. Only a day that is planned again has this.
    Position,
}

impl StepKind {
    /// Its name, as JSON spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Stop => "stop",
            Self::Break => "break",
            Self::Reload => "reload",
            Self::End => "end",
            Self::Failed => "failed",
            Self::Position => "position",
        }
    }
}

impl Step {
    /// When it begins, after any waiting.
    pub fn start(&self) -> f64 {
        self.arrival + self.waiting
    }

    /// The index in the day of the stop that it serves.
    pub fn stop(&self) -> Option<usize> {
        self.index.filter(|_| self.kind == StepKind::Stop)
    }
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
    /// For each vehicle, what its best place for the stop would break; a vehicle that has room has
    /// no entry. Only [`evaluate`](crate::problem::evaluate) works these out.
    pub obstacles: Vec<Violation>,
}

/// Whether two plans differ in nothing but how long they took to make.
pub fn equal_but_for_wall_times(plan: &Plan, other: &Plan) -> bool {
    // Every field is named, so that the compiler stops here for a new one.
    macro_rules! equal {
        ($($field:ident),*) => {{
            let Plan { $($field,)* stats: _ } = plan;
            $(*$field == other.$field)&&*
        }};
    }
    let untimed =
        |stats: &Stats| Stats { total_seconds: 0.0, stage_seconds: Vec::new(), ..stats.clone() };
    untimed(&plan.stats) == untimed(&other.stats)
        && equal!(
            cost,
            missed_prizes,
            imbalance_cost,
            distance,
            duration,
            has_times,
            routes,
            unserved,
            violations,
            changes,
            familiarity,
            warnings
        )
}
