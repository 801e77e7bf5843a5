//! One day's orders.

use super::{Point, VehicleType};

/// Where a stop or the depot is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Place {
    /// A location of the city, counted from 0.
    Location(usize),
    /// The location of the city that has this id.
    LocationId(String),
    /// A position. In a city with a matrix it must be exactly that of a location.
    Point(Point),
}

impl From<usize> for Place {
    fn from(location: usize) -> Self {
        Self::Location(location)
    }
}

impl From<Point> for Place {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

/// A span of time, both ends included, on the day's own clock, which starts at 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    /// The first moment.
    pub start: f64,
    /// The last moment, or infinity.
    pub end: f64,
}

impl Window {
    /// Any time.
    pub const ALWAYS: Self = Self::new(0.0, f64::INFINITY);

    /// From `start` to `end`.
    pub const fn new(start: f64, end: f64) -> Self {
        Self { start, end }
    }
}

impl Default for Window {
    fn default() -> Self {
        Self::ALWAYS
    }
}

/// One delivery.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The caller's name for it. Ids may repeat: a plan also gives each stop's index.
    pub id: String,
    /// Where it is. Several stops may share a place.
    pub place: Place,
    /// Its load in each dimension; dimensions left off the end are 0. Loads are compared as
    /// decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3.
    pub demand: Vec<f64>,
    /// How long the vehicle stays.
    pub service_time: f64,
    /// When service may start. An early vehicle waits.
    pub window: Window,
    /// What its vehicle must have, all of them.
    pub skills: Vec<String>,
    /// When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
    pub priority: u32,
}

impl Stop {
    /// A stop with one load dimension and no other rule.
    pub fn new(id: impl Into<String>, place: impl Into<Place>, demand: f64) -> Self {
        Self {
            id: id.into(),
            place: place.into(),
            demand: vec![demand],
            service_time: 0.0,
            window: Window::ALWAYS,
            skills: Vec::new(),
            priority: 0,
        }
    }

    /// Its load in one dimension.
    pub fn demand_in(&self, dimension: usize) -> f64 {
        self.demand.get(dimension).copied().unwrap_or(0.0)
    }
}

/// The stops to serve and the vehicles to serve them with.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Day {
    /// The deliveries.
    pub stops: Vec<Stop>,
    /// At least one vehicle type.
    pub fleet: Vec<VehicleType>,
    /// Where routes start and end, if not at the city's depot.
    pub depot: Option<Place>,
    /// Distance per unit of time, for a city without a duration matrix. The default is 1, except
    /// for great-circle distances, where a day with any rule on time must give it.
    pub speed: Option<f64>,
}

impl Day {
    /// A day with any number of equal vehicles of one `capacity`.
    pub fn new(stops: Vec<Stop>, capacity: f64) -> Self {
        Self::with_fleet(stops, vec![VehicleType::new(capacity)])
    }

    /// A day with the given vehicle types.
    pub fn with_fleet(stops: Vec<Stop>, fleet: Vec<VehicleType>) -> Self {
        Self { stops, fleet, ..Self::default() }
    }

    /// The number of load dimensions.
    pub fn dimensions(&self) -> usize {
        self.fleet.first().map_or(0, |vehicle| vehicle.capacity.len())
    }

    /// Whether time limits or prices any route.
    pub fn has_time_rules(&self) -> bool {
        self.fleet.iter().any(VehicleType::has_time_rules)
            || self.stops.iter().any(|stop| stop.window != Window::ALWAYS)
    }
}
