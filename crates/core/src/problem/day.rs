//! One day's orders.

use super::schedule::within_limit;
use super::{Geography, Point, Replan, VehicleType};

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

/// How long one vehicle type stays at a stop, where that differs from the others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TypeTimes {
    /// The type's id.
    pub vehicle_type: String,
    /// In place of the stop's service time.
    pub service_time: Option<f64>,
    /// In place of its setup time.
    pub setup_time: Option<f64>,
}

impl TypeTimes {
    /// The times of the type with this id; `None` leaves the stop's own.
    pub fn new(
        vehicle_type: impl Into<String>,
        service_time: Option<f64>,
        setup_time: Option<f64>,
    ) -> Self {
        Self { vehicle_type: vehicle_type.into(), service_time, setup_time }
    }
}

/// One visit: a delivery, a pickup, both, or one end of a [`Shipment`].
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
    /// What it hands over, to be carried to the next reload or the route's end.
    pub pickup: Vec<f64>,
    /// Several windows, in place of `window`. Service starts in one of them.
    pub windows: Vec<Window>,
    /// How long after the end of its last window service may still start.
    pub max_lateness: f64,
    /// The cost of each unit of that time.
    pub cost_per_lateness: f64,
    /// When its goods are ready: the trip that serves it is loaded no earlier.
    pub release_time: f64,
    /// Time before service that is spent only if the vehicle comes from another location.
    pub setup_time: f64,
    /// Other service and setup times for some vehicle types.
    pub type_times: Vec<TypeTimes>,
    /// Makes it optional: a plan that leaves it out costs this much more.
    pub prize: Option<f64>,
    /// The vehicles and vehicle types that may serve it, by name; empty is all.
    pub allowed_vehicles: Vec<String>,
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
            pickup: Vec::new(),
            windows: Vec::new(),
            max_lateness: 0.0,
            cost_per_lateness: 0.0,
            release_time: 0.0,
            setup_time: 0.0,
            type_times: Vec::new(),
            prize: None,
            allowed_vehicles: Vec::new(),
        }
    }

    /// Its load in one dimension.
    pub fn demand_in(&self, dimension: usize) -> f64 {
        in_dimension(&self.demand, dimension)
    }

    /// Its `windows`, or else its one `window`.
    pub fn time_windows(&self) -> &[Window] {
        if self.windows.is_empty() { std::slice::from_ref(&self.window) } else { &self.windows }
    }

    /// Whether it needs goods from a depot.
    #[doc(hidden)]
    pub fn delivers(&self) -> bool {
        self.demand.iter().any(|&load| load > 0.0)
    }

    #[doc(hidden)]
    pub fn has_window(&self) -> bool {
        self.time_windows() != [Window::ALWAYS]
    }

    /// The end of its last window.
    pub(crate) fn closes(&self) -> f64 {
        self.time_windows().iter().map(|window| window.end).fold(0.0, f64::max)
    }

    /// How late a service is that starts then.
    pub(crate) fn lateness(&self, start: f64) -> f64 {
        if within_limit(start, self.closes()) { 0.0 } else { start - self.closes() }
    }

    /// Its setup and service time for the vehicle type of this name.
    #[doc(hidden)]
    pub fn times_for(&self, type_name: &str) -> [f64; 2] {
        let own = self.type_times.iter().find(|times| times.vehicle_type == type_name);
        let (setup, service) = own.map_or((None, None), |own| (own.setup_time, own.service_time));
        [setup.unwrap_or(self.setup_time), service.unwrap_or(self.service_time)]
    }
}

/// Dimensions that are left off the end are 0.
#[doc(hidden)]
pub fn in_dimension(loads: &[f64], dimension: usize) -> f64 {
    loads.get(dimension).copied().unwrap_or(0.0)
}

/// Goods that one vehicle takes from one stop to another. Both stops are served, or neither.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shipment {
    /// The index in the day of the stop where they are collected.
    pub pickup: usize,
    /// The index of the stop where they are delivered.
    pub delivery: usize,
    /// Their load in each dimension.
    pub load: Vec<f64>,
    /// The longest time from leaving the pickup to the start of the delivery.
    pub max_ride: Option<f64>,
}

impl Shipment {
    /// A shipment with one load dimension between two stops, by their indices in the day.
    pub fn new(pickup: usize, delivery: usize, load: f64) -> Self {
        Self { pickup, delivery, load: vec![load], max_ride: None }
    }
}

/// The stops to serve and the vehicles to serve them with.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Day {
    /// The stops, those of shipments among them.
    pub stops: Vec<Stop>,
    /// At least one vehicle type.
    pub fleet: Vec<VehicleType>,
    /// Where routes start and end, if not at the city's depot.
    pub depot: Option<Place>,
    /// Distance per unit of time, for a city without a duration matrix. The default is 1, except
    /// for great-circle distances, where a day with any rule on time must give it.
    pub speed: Option<f64>,
    /// Pairs of stops.
    pub shipments: Vec<Shipment>,
    /// The cost of each unit of standard deviation among the routes' durations.
    pub cost_per_uneven_duration: f64,
    /// The same for their numbers of stops.
    pub cost_per_uneven_stops: f64,
    /// The day's earlier plan, and how much of it holds.
    pub replan: Option<Replan>,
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
            || self.stops.iter().any(|stop| stop.has_window() || stop.release_time > 0.0)
            || self.shipments.iter().any(|shipment| shipment.max_ride.is_some())
            || self.cost_per_uneven_duration > 0.0
    }

    /// Whether its times, if it has any, say more than its distances do.
    pub(crate) fn shows_times(&self, geography: &Geography) -> bool {
        self.speed.is_some()
            || geography.durations().is_some()
            || self.has_time_rules()
            || self.stops.iter().any(|stop| stop.service_time > 0.0)
            || self.replan.as_ref().is_some_and(|replan| replan.now.is_some())
    }
}
