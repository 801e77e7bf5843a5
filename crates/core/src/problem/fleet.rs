//! Vehicle types, and the names of their vehicles.

use super::{Day, Place, Window};

/// Where a route starts or ends.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Terminal {
    /// At the day's depot.
    #[default]
    Depot,
    /// At a place of its own.
    At(Place),
    /// At its first or last stop.
    None,
}

/// A break that a vehicle takes if it is used: at a stop, or part-way along a leg.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Break {
    /// A name, which the plan repeats.
    pub id: String,
    /// It starts in one of these; empty is any time.
    pub windows: Vec<Window>,
    /// How long it lasts.
    pub duration: f64,
    /// The most that may be on board meanwhile; dimensions left off the end have no limit.
    pub max_load: Vec<f64>,
}

impl Break {
    /// A break that starts within one window.
    pub fn new(id: impl Into<String>, window: Window, duration: f64) -> Self {
        Self { id: id.into(), windows: vec![window], duration, max_load: Vec::new() }
    }

    pub(crate) fn time_windows(&self) -> &[Window] {
        if self.windows.is_empty() { &[Window::ALWAYS] } else { &self.windows }
    }
}

/// Vehicles that are all alike.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VehicleType {
    /// A name, distinct within the fleet. Where it is empty the type's number, from 1, serves.
    pub id: String,
    /// How many there are; `None` is as many as needed.
    pub count: Option<usize>,
    /// Each vehicle's own name: none at all, or `count` of them.
    pub vehicle_ids: Vec<String>,
    /// What it holds in each load dimension; infinity is no limit.
    pub capacity: Vec<f64>,
    /// The cost of using one at all.
    pub fixed_cost: f64,
    /// The cost of a unit of distance. The default is 1.
    pub cost_per_distance: f64,
    /// The cost of a unit of route duration: driving, waiting and service.
    pub cost_per_time: f64,
    /// The longest route.
    pub max_distance: Option<f64>,
    /// The longest time from leaving the depot to the route's end.
    pub max_duration: Option<f64>,
    /// The most stops on a route.
    pub max_stops: Option<usize>,
    /// It leaves no earlier than the start and is done no later than the end.
    pub shift: Window,
    /// What it offers to stops that need skills.
    pub skills: Vec<String>,
    /// Whether its route ends at the last stop, with no way back to the depot.
    pub open_route: bool,
    /// Where its route starts, with the deliveries of its first trip on board.
    pub start: Terminal,
    /// Where its route ends.
    pub end: Terminal,
    /// Whether a trip makes all its deliveries before it collects a stop's `pickup`.
    pub deliveries_first: bool,
    /// Whether a trip that collects a stop's `pickup` must deliver something too.
    pub requires_delivery: bool,
    /// Its breaks, in the order in which they are taken.
    pub breaks: Vec<Break>,
    /// After this much driving it needs a break of at least `rest_duration`.
    pub rest_after: Option<f64>,
    /// How long such a rest lasts.
    pub rest_duration: f64,
    /// Where it may unload its pickups and load for another trip.
    pub reload_places: Vec<Place>,
    /// The most reloads on a route.
    pub max_reloads: Option<usize>,
    /// How long a reload takes.
    pub loading_time: f64,
    /// The city's [profile](crate::problem::GeographyBuilder::profile) whose matrices it drives by.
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
}

impl VehicleType {
    /// As many vehicles as needed, with one load dimension, that cost their distance.
    pub fn new(capacity: f64) -> Self {
        Self {
            id: String::new(),
            count: None,
            vehicle_ids: Vec::new(),
            capacity: vec![capacity],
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
        }
    }

    /// What a route of this distance and duration costs, apart from driving, service and lateness.
    #[doc(hidden)]
    pub fn cost(&self, distance: f64, duration: f64) -> f64 {
        self.fixed_cost + self.cost_per_distance * distance + self.cost_of_duration(duration)
    }

    #[doc(hidden)]
    pub fn cost_of_duration(&self, duration: f64) -> f64 {
        let overtime = self.overtime_after.map_or(0.0, |after| (duration - after).max(0.0));
        self.cost_per_time * duration + self.cost_per_overtime * overtime
    }

    /// Whether a route's duration limits it or costs anything.
    #[doc(hidden)]
    pub fn minds_duration(&self) -> bool {
        self.cost_per_time > 0.0 || self.max_duration.is_some() || self.cost_per_overtime > 0.0
    }

    pub(crate) fn has_time_rules(&self) -> bool {
        self.minds_duration()
            || self.shift != Window::ALWAYS
            || !self.breaks.is_empty()
            || self.rest_after.or(self.max_driving_time).is_some()
            || self.cost_per_driving_time + self.cost_per_service_time > 0.0
    }

    #[doc(hidden)]
    pub fn has_skills(&self, needed: &[String]) -> bool {
        needed.iter().all(|skill| self.skills.contains(skill))
    }
}

impl Day {
    /// The id of a vehicle type, or its number from 1 where it has none.
    #[doc(hidden)]
    pub fn type_name(&self, vehicle_type: usize) -> String {
        match self.fleet[vehicle_type].id.as_str() {
            "" => (vehicle_type + 1).to_string(),
            id => id.to_owned(),
        }
    }

    /// The name of a type's `nth` vehicle, from 0: its own, `"3"`, or `"van-3"` in a mixed fleet.
    pub(crate) fn vehicle_name(&self, vehicle_type: usize, nth: usize) -> String {
        match self.fleet[vehicle_type].vehicle_ids.get(nth) {
            Some(id) => id.clone(),
            None if self.fleet.len() == 1 => (nth + 1).to_string(),
            None => format!("{}-{}", self.type_name(vehicle_type), nth + 1),
        }
    }

    /// Whether a vehicle of this type may go by `name`: one of its ids or, where it has none, any
    /// name that is not another type's, nor a number past its count.
    pub(crate) fn may_name(&self, vehicle_type: usize, name: &str) -> bool {
        let VehicleType { vehicle_ids, count, .. } = &self.fleet[vehicle_type];
        if !vehicle_ids.is_empty() {
            return vehicle_ids.iter().any(|id| id == name);
        }
        let number = name.rsplit('-').next().and_then(|digits| digits.parse::<usize>().ok());
        let is_past_the_count = number.zip(*count).is_some_and(|(number, count)| {
            number > count && name == self.vehicle_name(vehicle_type, number - 1)
        });
        !is_past_the_count && self.type_of_vehicle(name).is_none_or(|other| other == vehicle_type)
    }

    /// The type of the vehicle that has this name.
    pub(crate) fn type_of_vehicle(&self, name: &str) -> Option<usize> {
        let owns = |vehicle: &VehicleType| vehicle.vehicle_ids.iter().any(|id| id == name);
        self.fleet.iter().position(owns).or_else(|| {
            let (type_name, _) = name.rsplit_once('-')?;
            self.type_named(type_name)
        })
    }

    /// The type and the number, from 0, of the vehicle that has this name, if there is one.
    pub(crate) fn vehicle_named(&self, name: &str) -> Option<(usize, usize)> {
        let vehicle_type = if self.fleet.len() == 1 { 0 } else { self.type_of_vehicle(name)? };
        let VehicleType { vehicle_ids, count, .. } = &self.fleet[vehicle_type];
        let by_number = || name.rsplit('-').next()?.parse::<usize>().ok()?.checked_sub(1);
        let nth = vehicle_ids.iter().position(|id| id == name).or_else(by_number)?;
        let exists =
            count.is_none_or(|count| nth < count) && self.vehicle_name(vehicle_type, nth) == name;
        exists.then_some((vehicle_type, nth))
    }

    pub(crate) fn type_named(&self, name: &str) -> Option<usize> {
        (0..self.fleet.len()).find(|&vehicle_type| self.type_name(vehicle_type) == name)
    }
}
