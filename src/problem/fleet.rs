//! Vehicle types, and the names of their vehicles.

use super::{Day, Window};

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
        }
    }

    /// What a route of this distance and duration costs.
    pub(crate) fn cost(&self, distance: f64, duration: f64) -> f64 {
        self.fixed_cost + self.cost_per_distance * distance + self.cost_per_time * duration
    }

    pub(crate) fn has_time_rules(&self) -> bool {
        self.cost_per_time > 0.0 || self.max_duration.is_some() || self.shift != Window::ALWAYS
    }

    pub(crate) fn has_skills(&self, needed: &[String]) -> bool {
        needed.iter().all(|skill| self.skills.contains(skill))
    }
}

impl Day {
    /// The id of a vehicle type, or its number from 1 where it has none.
    pub(crate) fn type_name(&self, vehicle_type: usize) -> String {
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

    pub(crate) fn type_named(&self, name: &str) -> Option<usize> {
        (0..self.fleet.len()).find(|&vehicle_type| self.type_name(vehicle_type) == name)
    }
}
