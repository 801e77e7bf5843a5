//! The fleet as the search sees it: a vehicle that a stop names is a class of its own.

use std::collections::BTreeSet;

use super::{Day, Stop};

/// Vehicles that no rule tells apart.
#[derive(Clone, Debug)]
pub struct VehicleClass {
    /// An index into the day's fleet.
    pub vehicle_type: usize,
    /// How many there are; `None` is as many as needed.
    pub count: Option<usize>,
    /// The name of its one vehicle, if a stop names that.
    pub vehicle: Option<String>,
    type_name: String,
}

impl VehicleClass {
    /// One for each type, at the type's index, and then one for each named vehicle.
    pub(super) fn all_of(day: &Day) -> Vec<Self> {
        let of_type = |vehicle_type: usize| Self {
            vehicle_type,
            count: day.fleet[vehicle_type].count,
            vehicle: None,
            type_name: day.type_name(vehicle_type),
        };
        let mut classes: Vec<Self> = (0..day.fleet.len()).map(of_type).collect();
        let names: BTreeSet<&String> =
            day.stops.iter().flat_map(|stop| &stop.allowed_vehicles).collect();
        for name in names {
            let Some((vehicle_type, _)) = day.vehicle_named(name) else { continue };
            let (own, vehicle) = (&mut classes[vehicle_type], Some(name.clone()));
            if day.fleet[vehicle_type].count == Some(1) {
                own.vehicle = vehicle;
            } else {
                own.count = own.count.map(|count| count - 1);
                classes.push(Self { count: Some(1), vehicle, ..of_type(vehicle_type) });
            }
        }
        classes
    }

    /// Whether a stop allows it.
    pub fn is_allowed_at(&self, day: &Day, stop: &Stop) -> bool {
        day.allows(stop, &self.type_name, self.vehicle.as_deref())
    }
}

impl Day {
    /// A name that is both a vehicle's and a type's, as `1` may be, means the vehicle.
    pub(crate) fn allows(&self, stop: &Stop, type_name: &str, vehicle: Option<&str>) -> bool {
        let is_meant = |name: &String| {
            Some(name.as_str()) == vehicle
                || name == type_name && self.vehicle_named(name).is_none()
        };
        stop.allowed_vehicles.is_empty() || stop.allowed_vehicles.iter().any(is_meant)
    }
}
