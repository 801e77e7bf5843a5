//! The methods of vehicle types and breaks, and the names of vehicles. `records.rs` has their fields.

use super::{Break, Day, Place, VehicleType, Window};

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

/// A [`Rest`](super::Rest), or a vehicle type's `rest_after`.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct RestRule {
    pub after: f64,
    pub duration: f64,
    pub counts_work: bool,
    /// What it has counted before the route's first call.
    pub so_far: f64,
}

impl RestRule {
    pub(super) const NEVER: Self =
        Self { after: f64::INFINITY, duration: 0.0, counts_work: false, so_far: 0.0 };

    /// How much of a stay it counts.
    #[inline]
    pub(super) fn counted(self, stay: f64) -> f64 {
        if self.counts_work { stay } else { 0.0 }
    }
}

impl Break {
    /// A break that starts within one window.
    pub fn new(id: impl Into<String>, window: Window, duration: f64) -> Self {
        Self { id: id.into(), windows: vec![window], duration, ..Self::with_defaults() }
    }

    pub(crate) fn time_windows(&self) -> &[Window] {
        if self.windows.is_empty() { &[Window::ALWAYS] } else { &self.windows }
    }
}

impl VehicleType {
    /// As many vehicles as needed, with one load dimension, that cost their distance.
    pub fn new(capacity: f64) -> Self {
        Self { capacity: vec![capacity], ..Self::with_defaults() }
    }

    /// What a route of this distance and duration costs, apart from driving, service and lateness.
    #[doc(hidden)]
    #[inline]
    pub fn cost(&self, distance: f64, duration: f64) -> f64 {
        self.fixed_cost + self.cost_per_distance * distance + self.cost_of_duration(duration)
    }

    #[doc(hidden)]
    #[inline]
    pub fn cost_of_duration(&self, duration: f64) -> f64 {
        let overtime = self.overtime_after.map_or(0.0, |after| (duration - after).max(0.0));
        self.cost_per_time * duration + self.cost_per_overtime * overtime
    }

    /// Whether a route's duration limits it or costs anything.
    #[doc(hidden)]
    #[inline]
    pub fn minds_duration(&self) -> bool {
        self.cost_per_time > 0.0 || self.max_duration.is_some() || self.cost_per_overtime > 0.0
    }

    /// The same for its driving time.
    #[doc(hidden)]
    #[inline]
    pub fn minds_driving(&self) -> bool {
        self.cost_per_driving_time > 0.0 || self.max_driving_time.is_some()
    }

    #[doc(hidden)]
    #[inline]
    pub fn rest_rules(&self) -> impl Iterator<Item = RestRule> {
        let duration = self.rest_duration;
        let own = self.rest_after.map(|after| RestRule { after, duration, ..RestRule::NEVER });
        own.into_iter().chain(self.rests.iter().map(|rest| RestRule {
            after: rest.after,
            duration: rest.duration,
            counts_work: rest.counts == "work",
            so_far: 0.0,
        }))
    }

    /// How long a route loads before it drives off.
    #[doc(hidden)]
    #[inline]
    pub fn first_loading(&self) -> f64 {
        if self.loads_at_start { self.loading_time } else { 0.0 }
    }

    /// Whether a route's timing also decides which breaks it takes, or where it drives for one.
    #[doc(hidden)]
    #[inline]
    pub fn has_choice_of_breaks(&self) -> bool {
        self.breaks.iter().any(|each| each.only_if_out || each.place.is_some())
    }

    /// Whether the routes of one vehicle are limited together.
    #[doc(hidden)]
    #[inline]
    pub fn has_totals(&self) -> bool {
        self.max_total_duration.or(self.max_total_driving_time).is_some()
    }

    /// Its `shifts`, or else its one `shift`.
    pub(crate) fn all_shifts(&self) -> &[Window] {
        if self.shifts.is_empty() { std::slice::from_ref(&self.shift) } else { &self.shifts }
    }

    /// What its routes may have as their shift.
    pub(super) fn shift_numbers(&self) -> impl Iterator<Item = Option<usize>> + Clone + use<> {
        let count = self.shifts.len();
        (0..count.max(1)).map(move |number| (count > 0).then_some(number))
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
    /// name that is not another type's, nor a number past its count. Over several shifts, only its
    /// own name tells which vehicle is meant.
    pub(crate) fn may_name(&self, vehicle_type: usize, name: &str) -> bool {
        let VehicleType { vehicle_ids, count, shifts, .. } = &self.fleet[vehicle_type];
        if !vehicle_ids.is_empty() {
            return vehicle_ids.iter().any(|id| id == name);
        } else if !shifts.is_empty() {
            return self.vehicle_named(name).is_some_and(|(own, _)| own == vehicle_type);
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
        (0..self.fleet.len()).find(|&at| match self.fleet[at].id.as_str() {
            "" => self.type_name(at) == name,
            id => id == name,
        })
    }
}
