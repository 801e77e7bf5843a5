//! The least work that vehicles must get. On a day that is planned again it is only an aim, since
//! cancellations and breakdowns may leave too little.

use super::{Day, Route, Violation, ViolationKind as Kind};
use crate::error::{Error, Result};

pub(super) fn too_few_stops(day: &Day, route: &Route) -> Option<Violation> {
    let (count, least) = (route.visits.len(), day.fleet[route.vehicle_type].min_stops);
    (1..least).contains(&count).then(|| {
        let what = format!("has a stop count of {count}, under its minimum of {least}");
        Violation::of(route, Kind::MinStops, (least - count) as f64, &what)
    })
}

pub(super) fn unused_vehicles(day: &Day, routes: &[Route]) -> Vec<Violation> {
    let mut faults = Vec::new();
    for (index, vehicle) in day.fleet.iter().enumerate().filter(|(_, it)| it.must_be_used) {
        for shift in vehicle.shift_numbers() {
            let own = routes.iter().filter(|it| (it.vehicle_type, it.shift) == (index, shift));
            let (used, count) = (own.count(), vehicle.count.unwrap_or(0));
            if used < count {
                let shift = shift.map_or(String::new(), |at| format!(" in shift {}", at + 1));
                let name = day.type_name(index);
                let message = format!(
                    "{used} vehicles of type {name:?} are used{shift}, but all {count} must be"
                );
                faults.push(Violation::new(Kind::MustBeUsed, (count - used) as f64, message));
            }
        }
    }
    faults
}

/// Refuses a day that has fewer stops than its vehicles must serve.
pub(super) fn refuse_too_little_work(day: &Day) -> Result<()> {
    let needed = day.fleet.iter().filter(|vehicle| vehicle.must_be_used).map(|vehicle| {
        let routes = vehicle.count.unwrap_or(0).saturating_mul(vehicle.all_shifts().len());
        routes.saturating_mul(vehicle.min_stops.max(1))
    });
    let (needed, count) = (needed.fold(0, usize::saturating_add), day.stops.len());
    match needed > count {
        true => Err(Error::invalid(format!(
            "the vehicles that must be used need {needed} stops between them, but the day has {count}"
        ))),
        false => Ok(()),
    }
}
