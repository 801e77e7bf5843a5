//! What turns a distance into a cost.

use ncfrs_core::problem::Instance;

/// What the fleet pays for a unit of the city's own distance, over a sample of legs from the depot.
pub(super) fn cost_of_distance(instance: &Instance) -> f64 {
    let (locations, fleet) = (&instance.locations, &instance.day().fleet);
    let stops = locations.stops.iter().step_by(locations.stops.len() / 64 + 1);
    let vehicles = fleet.iter().zip(&locations.bases).step_by(fleet.len() / 16 + 1);
    let legs = vehicles.flat_map(|(vehicle, base)| {
        stops.clone().map(move |&stop| {
            let leg = base.roads.leg(Some(locations.depot), Some(stop));
            let cost = vehicle.cost_per_distance * leg.cost
                + (vehicle.cost_per_time + vehicle.cost_per_driving_time) * leg.duration;
            (locations.roads.distance(locations.depot, stop), cost)
        })
    });
    let (distance, cost) = legs
        .filter(|leg| (leg.0 + leg.1).is_finite())
        .fold((0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1));
    if distance > 0.0 { cost / distance } else { 1.0 }
}
