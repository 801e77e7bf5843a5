//! Whether a day has a rule that the plain search does not know, or one that the vector scan does
//! not.
//!
//! No field is passed over here, so that a new rule cannot be forgotten.

use super::{Break, Day, Geography, Stop, Terminal, VehicleType, Window};

/// The name of the day's first rule that is not one capacity or a fleet size.
pub(super) fn first_rule(geography: &Geography, day: &Day) -> Option<&'static str> {
    let Day {
        stops,
        fleet,
        depot: _,
        speed: _,
        shipments,
        cost_per_uneven_duration,
        cost_per_uneven_stops,
        // One that binds anything makes a day general, as `Instance` sees from its commitments.
        replan: _,
        // They change a route's times, which matter only under some other rule.
        periods: _,
        periods_repeat: _,
        incompatible,
        compact: _,
        cost_per_spread: _,
        date: _,
    } = day;
    let of_day = first([
        (!shipments.is_empty(), "shipments"),
        (cost_per_uneven_duration + cost_per_uneven_stops > 0.0, "a cost for uneven routes"),
        (geography.costs().is_some(), "a cost matrix"),
        (fleet.len() > 1, "several vehicle types"),
        (day.minds_spread(), "compact routes"),
        (geography.has_rule(), "a rule of the city's own"),
        (
            incompatible.len() + geography.incompatible().len() > 0
                && stops.iter().any(|stop| stop.goods.is_some()),
            "incompatible goods",
        ),
    ]);
    of_day.or_else(|| fleet.iter().find_map(of_vehicle)).or_else(|| stops.iter().find_map(of_stop))
}

/// Whether only the exact analysis of a whole route can test some rule of the day. A new rule that
/// depends on a route's order belongs here until the general search's scan knows it.
pub(super) fn has_unscanned_rule<'v>(
    day: &Day,
    mut vehicles: impl Iterator<Item = &'v VehicleType>,
) -> bool {
    let of_break =
        |Break { id: _, windows, duration: _, max_load, only_if_out: _, place }: &Break| {
            windows.len() > 1 || !max_load.is_empty() || place.is_some()
        };
    let of_vehicle = |vehicle @ VehicleType { breaks, .. }: &VehicleType| {
        vehicle.rest_rules().next().is_some()
            || vehicle.has_totals()
            || !vehicle.reload_windows.is_empty()
            || breaks.len() > 1
            || breaks.iter().any(of_break)
    };
    vehicles.any(of_vehicle) || day.shipments.iter().any(|each| each.max_ride.is_some())
}

fn first<const N: usize>(rules: [(bool, &'static str); N]) -> Option<&'static str> {
    rules.into_iter().find_map(|(applies, rule)| applies.then_some(rule))
}

fn of_vehicle(vehicle: &VehicleType) -> Option<&'static str> {
    // With one vehicle type, a stop that has a node has its skills met. The other fields that are
    // not looked at mean nothing without one that is.
    let VehicleType {
        id: _,
        count: _,
        vehicle_ids: _,
        capacity,
        fixed_cost: _,
        cost_per_distance: _,
        cost_per_time,
        max_distance,
        max_duration,
        max_stops,
        shift,
        skills: _,
        open_route,
        start,
        end,
        deliveries_first: _,
        requires_delivery: _,
        breaks,
        rest_after,
        rest_duration: _,
        reload_places,
        max_reloads: _,
        loading_time: _,
        profile,
        speed_factor,
        max_driving_time,
        cost_per_driving_time,
        cost_per_service_time,
        overtime_after: _,
        cost_per_overtime,
        rests,
        shifts,
        max_total_duration: _,
        max_total_driving_time: _,
        loads_at_start,
        reload_windows: _,
        must_be_used,
        min_stops,
        must_unload: _,
        docks: _,
    } = vehicle;
    first([
        ([start, end] != [&Terminal::Depot; 2], "a vehicle's own start or end"),
        (!breaks.is_empty() || rest_after.is_some() || !rests.is_empty(), "breaks"),
        (!shifts.is_empty(), "several shifts"),
        (*loads_at_start, "loading at the start"),
        (*must_be_used || *min_stops > 1, "a minimum of work for a vehicle"),
        (!reload_places.is_empty(), "reloads"),
        (profile.is_some() || *speed_factor != 1.0, "vehicle profiles"),
        (max_driving_time.is_some(), "a limit on driving time"),
        (cost_per_driving_time + cost_per_service_time > 0.0, "a cost for driving or service time"),
        (*cost_per_overtime > 0.0, "overtime"),
        (capacity.len() > 1, "several load dimensions"),
        (max_distance.is_some(), "a limit on route distance"),
        (max_duration.is_some(), "a limit on route duration"),
        (*open_route, "open routes"),
        (*cost_per_time > 0.0, "a cost per time"),
        (max_stops.is_some(), "a limit on stops a route"),
        (*shift != Window::ALWAYS, "time windows or shifts"),
    ])
}

fn of_stop(stop: &Stop) -> Option<&'static str> {
    let Stop {
        id: _,
        place: _,
        demand: _,
        service_time: _,
        window,
        skills: _,
        priority: _,
        pickup,
        windows,
        max_lateness,
        cost_per_lateness: _,
        release_time,
        setup_time,
        type_times,
        prize,
        allowed_vehicles,
        together,
        after,
        visit,
        // Goods matter only where some are incompatible, and orders are split before a solve.
        goods: _,
        split: _,
        one_of,
        preferred_vehicles: _,
        cost_per_other_vehicle: _,
    } = stop;
    first([
        (pickup.iter().any(|&load| load > 0.0), "pickups"),
        (!windows.is_empty(), "several windows for a stop"),
        (*max_lateness > 0.0, "lateness"),
        (*release_time > 0.0, "release times"),
        (*setup_time > 0.0 || !type_times.is_empty(), "setup times or times by type"),
        (prize.is_some(), "optional stops"),
        (!allowed_vehicles.is_empty(), "allowed vehicles"),
        (stop.has_preference(), "preferred vehicles"),
        (together.is_some(), "stops that go together"),
        (!after.is_empty() || visit.is_some(), "an order of stops"),
        (one_of.is_some(), "alternative stops"),
        (*window != Window::ALWAYS, "time windows or shifts"),
    ])
}
