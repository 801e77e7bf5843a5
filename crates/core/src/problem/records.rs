// Generated from crates/fields by `make generate`; do not edit.

//! The stops, shipments, vehicle types and days that a caller gives, and the steps of a plan.

use super::{Place, Point, Replan, StepKind, Terminal, Window};

/// The stops to serve and the vehicles to serve them with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Day {
    /// The stops, those of shipments among them.
    pub stops: Vec<Stop>,
    /// At least one vehicle type.
    pub fleet: Vec<VehicleType>,
    /// Where this day's routes start and end, if not at the city's depot.
    pub depot: Option<Place>,
    /// Distance per unit of time, for a city without durations. With none it is 1, except in
    /// latitude and longitude, where a day with any rule on time must give it.
    pub speed: Option<f64>,
    /// Pairs of stops.
    pub shipments: Vec<Shipment>,
    /// The cost of each unit of standard deviation among the routes' durations.
    pub cost_per_uneven_duration: f64,
    /// The cost of each unit of standard deviation among the routes' numbers of stops.
    pub cost_per_uneven_stops: f64,
    /// The day's earlier plan, and how much of it holds. A solve starts from that, and lists what
    /// changed.
    pub replan: Option<Replan>,
    /// The day's traffic, in the order of time. It takes the place of the city's periods, but not
    /// of a profile's own.
    pub periods: Vec<Period>,
    /// After how long its periods repeat, such as 24 hours. With none, the last never ends.
    pub periods_repeat: Option<f64>,
    /// The kinds of `goods` that never share a trip, beside those that the city keeps apart.
    pub incompatible: Vec<GoodsPair>,
    /// Whether `cost_per_spread` has a default that suits the day, in place of 0.
    pub compact: bool,
    /// What it is worth to have a stop a unit of distance nearer to the centre of its route. It
    /// keeps routes from interleaving, and is not part of a plan's cost.
    pub cost_per_spread: Option<f64>,
    /// Its date, such as `2026-03-02`. Habits go by it: only earlier days count, and its weekday
    /// may count more.
    pub date: Option<String>,
}

impl Day {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            stops: Vec::new(),
            fleet: Vec::new(),
            depot: None,
            speed: None,
            shipments: Vec::new(),
            cost_per_uneven_duration: 0.0,
            cost_per_uneven_stops: 0.0,
            replan: None,
            periods: Vec::new(),
            periods_repeat: None,
            incompatible: Vec::new(),
            compact: false,
            cost_per_spread: None,
            date: None,
        }
    }

    /// Whether a field of its own makes time limit or price a route.
    pub(crate) fn minds_time(&self) -> bool {
        self.cost_per_uneven_duration > 0.0
            || !self.periods.is_empty()
    }
}

/// Two kinds of goods that never share a trip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GoodsPair {
    /// One kind.
    pub first: String,
    /// The other kind.
    pub second: String,
}

impl GoodsPair {
    /// One with these fields.
    pub fn new(first: impl Into<String>, second: impl Into<String>) -> Self {
        Self { first: first.into(), second: second.into() }
    }

    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            first: String::new(),
            second: String::new(),
        }
    }
}

/// A time of day at which roads are slower or quicker than usual. It lasts until the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// When it begins.
    pub from: f64,
    /// The share of their usual speed at which vehicles drive: at 0.5, a leg takes twice as long.
    /// The default is 1.
    pub speed_factor: f64,
}

impl Period {
    /// One with these fields.
    pub fn new(from: f64, speed_factor: f64) -> Self {
        Self { from, speed_factor }
    }

    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            from: 0.0,
            speed_factor: 1.0,
        }
    }
}

/// One visit: a delivery, a pickup, both, or one end of a `Shipment`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The caller's name for it, kept as text. Ids may repeat: a plan also gives each stop's index.
    pub id: String,
    /// Where it is: a location, by index or id, or a position. In a city without a matrix the
    /// position may be new. Several stops may share a place.
    pub place: Place,
    /// Its load in each dimension, such as weight, volume and pallets; dimensions left off the end
    /// are 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A
    /// stop of zero demand is still visited.
    pub demand: Vec<f64>,
    /// How long the vehicle stays. It counts towards duration, not distance.
    pub service_time: f64,
    /// When service may start, both ends included. An early vehicle waits.
    pub window: Window,
    /// What its vehicle must have, all of them.
    pub skills: Vec<String>,
    /// When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
    pub priority: u32,
    /// What it hands over in each dimension, to be carried to the next reload or the route's end.
    pub pickup: Vec<f64>,
    /// Several windows, in place of `window`. Service starts in one of them.
    pub windows: Vec<Window>,
    /// How long after the end of its last window service may still start.
    pub max_lateness: f64,
    /// The cost of each unit of lateness.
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
    /// Stops of one such name are on one route, or none of them is served.
    pub together: Option<String>,
    /// The ids of stops that come before it on its route. Those may be served without it, but it is
    /// not served without them.
    pub after: Vec<String>,
    /// Its place among the stops of its route. It is "first" or "last".
    pub visit: Option<String>,
    /// The kind of its goods, which the day or the city may keep apart from `incompatible` kinds.
    pub goods: Option<String>,
    /// Stops of one such name are alternatives, of which one is served. The others are not listed
    /// as unserved.
    pub one_of: Option<String>,
    /// Whether it is served in as few visits as can be, if no vehicle holds all of it.
    pub split: bool,
    /// The vehicles and vehicle types that serve it without the `cost_per_other_vehicle`, by name.
    pub preferred_vehicles: Vec<String>,
    /// What it costs more on a vehicle that is not one of its `preferred_vehicles`.
    pub cost_per_other_vehicle: f64,
}

impl Stop {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            id: String::new(),
            place: Place::Location(0),
            demand: vec![0.0],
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
            together: None,
            after: Vec::new(),
            visit: None,
            goods: None,
            one_of: None,
            split: false,
            preferred_vehicles: Vec::new(),
            cost_per_other_vehicle: 0.0,
        }
    }

    /// Whether a field of its own makes time limit or price a route.
    pub(crate) fn minds_time(&self) -> bool {
        self.window != Window::ALWAYS
            || (!self.windows.is_empty() && self.windows != [Window::ALWAYS])
            || self.release_time > 0.0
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
    /// In place of the stop's setup time.
    pub setup_time: Option<f64>,
}

impl TypeTimes {
    /// One with these fields.
    pub fn new(
        vehicle_type: impl Into<String>,
        service_time: Option<f64>,
        setup_time: Option<f64>,
    ) -> Self {
        Self { vehicle_type: vehicle_type.into(), service_time, setup_time }
    }

    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            vehicle_type: String::new(),
            service_time: None,
            setup_time: None,
        }
    }
}

/// What a customer asks for: one stop, or a shipment's two.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Order {
    /// The stop; of a shipment, its delivery.
    pub stop: Stop,
    /// Where a shipment is collected.
    pub pickup: Option<Stop>,
    /// The shipment's load in each dimension.
    pub load: Vec<f64>,
    /// The longest time from leaving the pickup to the start of the delivery.
    pub max_ride: Option<f64>,
}

impl Order {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            stop: Stop::with_defaults(),
            pickup: None,
            load: Vec::new(),
            max_ride: None,
        }
    }
}

/// Goods that one vehicle takes from one stop to another. Both stops are served, or neither.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shipment {
    /// The index in the day of the stop where it is collected.
    pub pickup: usize,
    /// The index in the day of the stop where it is delivered.
    pub delivery: usize,
    /// The shipment's load in each dimension.
    pub load: Vec<f64>,
    /// The longest time from leaving the pickup to the start of the delivery.
    pub max_ride: Option<f64>,
}

impl Shipment {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            pickup: 0,
            delivery: 0,
            load: Vec::new(),
            max_ride: None,
        }
    }

    /// Whether a field of its own makes time limit or price a route.
    pub(crate) fn minds_time(&self) -> bool {
        self.max_ride.is_some()
    }
}

/// A span of time in which a reload may start at one place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReloadWindow {
    /// An index into the vehicle type's reload places, counted from 0.
    pub place: usize,
    /// When the place opens.
    pub start: f64,
    /// When it closes, or infinity.
    pub end: f64,
}

impl ReloadWindow {
    /// One with these fields.
    pub fn new(place: usize, start: f64, end: f64) -> Self {
        Self { place, start, end }
    }

    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            place: 0,
            start: 0.0,
            end: 0.0,
        }
    }
}

/// A pause that a driver needs after at most so much driving or work.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rest {
    /// The most driving or work between two such pauses.
    pub after: f64,
    /// What is counted. Work is driving, service, setup and loading. It is "driving" or "work".
    pub counts: String,
    /// How long the pause lasts at least.
    pub duration: f64,
}

impl Rest {
    /// One with these fields.
    pub fn new(after: f64, counts: impl Into<String>, duration: f64) -> Self {
        Self { after, counts: counts.into(), duration }
    }

    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            after: 0.0,
            counts: String::new(),
            duration: 0.0,
        }
    }
}

/// Vehicles that are all alike.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VehicleType {
    /// A name, distinct within the fleet. Where it is empty the type's number, from 1, serves. In a
    /// mixed fleet it names the vehicles, as in van-1 and van-2; those of an only type are 1 and 2.
    pub id: String,
    /// How many there are; with no limit, as many as needed. Each drives at most one route in a
    /// shift.
    pub count: Option<usize>,
    /// Each vehicle's own name: none at all, or `count` of them.
    pub vehicle_ids: Vec<String>,
    /// What a vehicle holds in each load dimension; infinity is no limit. All types have the same
    /// dimensions.
    pub capacity: Vec<f64>,
    /// The cost of using a vehicle at all. A high one makes a plan use as few as it can.
    pub fixed_cost: f64,
    /// The cost of a unit of distance. The default is 1.
    pub cost_per_distance: f64,
    /// The cost of a unit of route duration: driving, waiting and service.
    pub cost_per_time: f64,
    /// The longest route.
    pub max_distance: Option<f64>,
    /// The longest time from leaving the depot to the route's end: driving, waiting and service.
    pub max_duration: Option<f64>,
    /// The most stops on a route.
    pub max_stops: Option<usize>,
    /// A vehicle leaves no earlier than the start and is done no later than the end.
    pub shift: Window,
    /// What it offers to stops that need skills.
    pub skills: Vec<String>,
    /// Whether a route ends at its last stop, with no way back to the depot.
    pub open_route: bool,
    /// Where a route starts, with the deliveries of its first trip on board. It does not change
    /// where the route ends.
    pub start: Terminal,
    /// Where a route ends.
    pub end: Terminal,
    /// Whether a trip makes all its deliveries before it collects a stop's `pickup`.
    pub deliveries_first: bool,
    /// Whether a trip that collects a stop's `pickup` must deliver something too.
    pub requires_delivery: bool,
    /// Its breaks, in the order in which they are taken.
    pub breaks: Vec<Break>,
    /// After at most this much driving, a driver needs a rest.
    pub rest_after: Option<f64>,
    /// How long a rest lasts at least; 0 where there is no limit on driving without one.
    pub rest_duration: f64,
    /// Where it may unload its pickups and load for another trip.
    pub reload_places: Vec<Place>,
    /// The most reloads on a route.
    pub max_reloads: Option<usize>,
    /// How long a reload takes.
    pub loading_time: f64,
    /// The city's profile whose matrices it drives by; with none, the city's own serve.
    pub profile: Option<String>,
    /// Divides its driving times. The default is 1.
    pub speed_factor: f64,
    /// The most driving on a route.
    pub max_driving_time: Option<f64>,
    /// The cost of a unit of driving alone.
    pub cost_per_driving_time: f64,
    /// The cost of a unit of setup and service.
    pub cost_per_service_time: f64,
    /// The route duration beyond which overtime is paid.
    pub overtime_after: Option<f64>,
    /// What a unit of overtime costs, on top of `cost_per_time`.
    pub cost_per_overtime: f64,
    /// Its rules on rests, beside `rest_after`. One pause serves every rule that it is long enough
    /// for.
    pub rests: Vec<Rest>,
    /// In place of `shift`: several, in order. A vehicle may drive a route in each, whose loads,
    /// limits and fixed cost start anew.
    pub shifts: Vec<Window>,
    /// The most that the durations of one vehicle's routes in all its `shifts` may add up to.
    pub max_total_duration: Option<f64>,
    /// The most that one vehicle may drive in all its `shifts`.
    pub max_total_driving_time: Option<f64>,
    /// Whether a route begins with its `loading_time`, which then counts towards its duration.
    pub loads_at_start: bool,
    /// The opening hours of its reload places. A place that has none is always open.
    pub reload_windows: Vec<ReloadWindow>,
    /// Whether each of its vehicles has a route, in each of its shifts. It needs a `count`.
    pub must_be_used: bool,
    /// The fewest stops on a route. A vehicle may still have none, unless it `must_be_used`.
    pub min_stops: usize,
    /// Whether a route whose last trip collected must unload at one of its `reload_places` before
    /// it ends. That does not count towards `max_reloads`.
    pub must_unload: bool,
    /// How many vehicles can load at its start at once, as their routes begin. Types that have
    /// docks and the same start share them. It needs `loads_at_start`.
    pub docks: Option<usize>,
}

impl VehicleType {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            id: String::new(),
            count: None,
            vehicle_ids: Vec::new(),
            capacity: Vec::new(),
            fixed_cost: 0.0,
            cost_per_distance: 1.0,
            cost_per_time: 0.0,
            max_distance: None,
            max_duration: None,
            max_stops: None,
            shift: Window::ALWAYS,
            skills: Vec::new(),
            open_route: false,
            start: Terminal::Depot,
            end: Terminal::Depot,
            deliveries_first: false,
            requires_delivery: false,
            breaks: Vec::new(),
            rest_after: None,
            rest_duration: 0.0,
            reload_places: Vec::new(),
            max_reloads: None,
            loading_time: 0.0,
            profile: None,
            speed_factor: 1.0,
            max_driving_time: None,
            cost_per_driving_time: 0.0,
            cost_per_service_time: 0.0,
            overtime_after: None,
            cost_per_overtime: 0.0,
            rests: Vec::new(),
            shifts: Vec::new(),
            max_total_duration: None,
            max_total_driving_time: None,
            loads_at_start: false,
            reload_windows: Vec::new(),
            must_be_used: false,
            min_stops: 0,
            must_unload: false,
            docks: None,
        }
    }

    /// Whether a field of its own makes time limit or price a route.
    pub(crate) fn minds_time(&self) -> bool {
        self.cost_per_time > 0.0
            || self.max_duration.is_some()
            || self.shift != Window::ALWAYS
            || !self.breaks.is_empty()
            || self.rest_after.is_some()
            || self.max_driving_time.is_some()
            || self.cost_per_driving_time > 0.0
            || self.cost_per_service_time > 0.0
            || self.cost_per_overtime > 0.0
            || !self.rests.is_empty()
            || (!self.shifts.is_empty() && self.shifts != [Window::ALWAYS])
            || self.max_total_duration.is_some()
            || self.max_total_driving_time.is_some()
            || self.loads_at_start
            || !self.reload_windows.is_empty()
            || self.docks.is_some()
    }
}

/// A break that a route takes: at a stop, part-way along a leg, or at a place of its own.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Break {
    /// A name, which the plan repeats.
    pub id: String,
    /// The break starts in one of these or, with none, at any time.
    pub windows: Vec<Window>,
    /// How long it lasts.
    pub duration: f64,
    /// The most that may be on board during the break; dimensions left off the end have no limit.
    pub max_load: Vec<f64>,
    /// Whether only a route that is out for all of its windows takes it: one that leaves before the
    /// first opens, and ends after the last closes.
    pub only_if_out: bool,
    /// Where it is taken; with none, wherever the vehicle is. A route has at most one such break.
    pub place: Option<Place>,
}

impl Break {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            id: String::new(),
            windows: Vec::new(),
            duration: 0.0,
            max_load: Vec::new(),
            only_if_out: false,
            place: None,
        }
    }
}

/// One thing that a vehicle does.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// What it is.
    pub kind: StepKind,
    /// A stop's index in the day, or that of a break or a reload place in the vehicle's type. A
    /// start, an end, a rest and a position have none.
    pub index: Option<usize>,
    /// Its location in the city. A break, a new address, and a start or end that is missing have
    /// none.
    pub location: Option<usize>,
    /// Its position, in a city that has coordinates. A break, and a start or end that is missing,
    /// have none.
    pub point: Option<Point>,
    /// The distance driven since the start.
    pub distance: f64,
    /// The time driven since the start.
    pub driving_time: f64,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// How long it waits before it begins.
    pub waiting: f64,
    /// How long after its last window it begins.
    pub lateness: f64,
    /// The part of its stay that is setup.
    pub setup_time: f64,
    /// When it leaves again.
    pub departure: f64,
    /// What is then on board, in each load dimension.
    pub load: Vec<f64>,
    /// Whether a stop's goods were loaded for an earlier trip, and stay on board through a reload.
    /// Only a day that is planned again has such stops.
    pub carried: bool,
    /// The share of its stop's order that it serves. It is below 1 only for an order that is
    /// `split`. The default is 1.
    pub share: f64,
}

impl Step {
    /// Each field at its default, or blank where it has none.
    #[doc(hidden)]
    pub fn with_defaults() -> Self {
        Self {
            kind: StepKind::Stop,
            index: None,
            location: None,
            point: None,
            distance: 0.0,
            driving_time: 0.0,
            arrival: 0.0,
            waiting: 0.0,
            lateness: 0.0,
            setup_time: 0.0,
            departure: 0.0,
            load: Vec::new(),
            carried: false,
            share: 1.0,
        }
    }
}

impl Order {
    /// The order for a shipment between two of `stops`.
    #[doc(hidden)]
    pub fn of_shipment(source: &Shipment, stops: &[Stop]) -> Self {
        Self {
            stop: stops[source.delivery].clone(),
            pickup: Some(stops[source.pickup].clone()),
            load: source.load.clone(),
            max_ride: source.max_ride,
        }
    }
}

impl Shipment {
    /// The shipment of an order, were its stops at these indices.
    pub(super) fn of_order(source: &Order, pickup: usize, delivery: usize) -> Self {
        Self {
            pickup,
            delivery,
            load: source.load.clone(),
            max_ride: source.max_ride,
        }
    }
}
