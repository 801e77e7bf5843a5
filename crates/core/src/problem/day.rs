//! Places and windows, and the methods of stops, shipments and days. `records.rs` has their fields.

use super::schedule::within_limit;
use super::timing::{later, sooner};
use super::{Day, Geography, Point, Shipment, Stop, VehicleType};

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

    /// From the start of the first window to the end of the last, or always if there is none.
    #[doc(hidden)]
    #[inline]
    pub fn spanning(windows: &[Self]) -> Self {
        let both = |a: Self, b: Self| Self::new(sooner(a.start, b.start), later(a.end, b.end));
        windows.iter().copied().reduce(both).unwrap_or(Self::ALWAYS)
    }
}

impl Default for Window {
    fn default() -> Self {
        Self::ALWAYS
    }
}

impl Stop {
    /// A stop with one load dimension and no other rule.
    pub fn new(id: impl Into<String>, place: impl Into<Place>, demand: f64) -> Self {
        Self { id: id.into(), place: place.into(), demand: vec![demand], ..Self::with_defaults() }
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

    /// Whether some vehicles cost more there than others.
    #[doc(hidden)]
    pub fn has_preference(&self) -> bool {
        self.cost_per_other_vehicle > 0.0 && !self.preferred_vehicles.is_empty()
    }

    /// The vehicles and vehicle types that a rule or a price tells from the others.
    pub(crate) fn named_vehicles(&self) -> impl Iterator<Item = &String> {
        let preferred = if self.has_preference() { &self.preferred_vehicles[..] } else { &[] };
        self.allowed_vehicles.iter().chain(preferred)
    }

    /// The end of its last window.
    pub(crate) fn closes(&self) -> f64 {
        Window::spanning(self.time_windows()).end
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

impl Shipment {
    /// A shipment with one load dimension between two stops, by their indices in the day.
    pub fn new(pickup: usize, delivery: usize, load: f64) -> Self {
        Self { pickup, delivery, load: vec![load], ..Self::with_defaults() }
    }
}

impl Default for Day {
    fn default() -> Self {
        Self::with_defaults()
    }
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

    /// Whether its routes are to be compact.
    #[doc(hidden)]
    pub fn minds_spread(&self) -> bool {
        self.cost_per_spread.map_or(self.compact, |cost| cost > 0.0)
    }

    /// Whether time limits or prices any route.
    pub fn has_time_rules(&self) -> bool {
        self.minds_time()
            || self.fleet.iter().any(VehicleType::minds_time)
            || self.stops.iter().any(Stop::minds_time)
            || self.shipments.iter().any(Shipment::minds_time)
    }

    /// Whether its times, if it has any, say more than its distances do.
    pub(crate) fn shows_times(&self, geography: &Geography) -> bool {
        self.speed.is_some()
            || geography.durations().is_some()
            || geography.periods().is_some()
            || self.has_time_rules()
            || self.stops.iter().any(|stop| stop.service_time > 0.0)
            || self.replan.as_ref().is_some_and(|replan| replan.now.is_some())
    }
}
