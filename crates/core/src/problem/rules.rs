//! Which rules a day has, and so which search it needs.
//!
//! No field is passed over here, so that a new rule cannot be forgotten.

use super::{Day, Geography, Stop, Terminal, VehicleType, Window};

/// The name of a rule that is not one capacity or a fleet size, by the search that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    /// One that the steps of a timed day know.
    Timed(&'static str),
    /// Another that leaves a route a series of deliveries from one depot.
    Rich(&'static str),
    /// Any other.
    General(&'static str),
}

/// The first of those that need the most general search.
pub(super) fn first_rule(geography: &Geography, day: &Day) -> Option<Rule> {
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
    } = day;
    let of_day = first([
        (!shipments.is_empty(), Rule::General("shipments")),
        (
            cost_per_uneven_duration + cost_per_uneven_stops > 0.0,
            Rule::General("a cost for uneven routes"),
        ),
        (geography.costs().is_some(), Rule::General("a cost matrix")),
        (fleet.len() > 1, Rule::Timed("several vehicle types")),
    ]);
    let all = of_day
        .into_iter()
        .chain(fleet.iter().filter_map(of_vehicle))
        .chain(stops.iter().filter_map(of_stop));
    all.min_by_key(|rule| match rule {
        Rule::General(_) => 0,
        Rule::Rich(_) => 1,
        Rule::Timed(_) => 2,
    })
}

fn first<const N: usize>(rules: [(bool, Rule); N]) -> Option<Rule> {
    rules.into_iter().find_map(|(applies, rule)| applies.then_some(rule))
}

fn of_vehicle(vehicle: &VehicleType) -> Option<Rule> {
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
    } = vehicle;
    first([
        ([start, end] != [&Terminal::Depot; 2], Rule::General("a vehicle's own start or end")),
        (!breaks.is_empty() || rest_after.is_some(), Rule::General("breaks")),
        (!reload_places.is_empty(), Rule::General("reloads")),
        (profile.is_some() || *speed_factor != 1.0, Rule::General("vehicle profiles")),
        (max_driving_time.is_some(), Rule::General("a limit on driving time")),
        (
            cost_per_driving_time + cost_per_service_time > 0.0,
            Rule::General("a cost for driving or service time"),
        ),
        (*cost_per_overtime > 0.0, Rule::General("overtime")),
        (capacity.len() > 1, Rule::Rich("several load dimensions")),
        (max_distance.is_some(), Rule::Rich("a limit on route distance")),
        (max_duration.is_some(), Rule::Rich("a limit on route duration")),
        (*open_route, Rule::Rich("open routes")),
        (*cost_per_time > 0.0, Rule::Rich("a cost per time")),
        (max_stops.is_some(), Rule::Timed("a limit on stops a route")),
        (*shift != Window::ALWAYS, Rule::Timed("time windows or shifts")),
    ])
}

fn of_stop(stop: &Stop) -> Option<Rule> {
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
    } = stop;
    first([
        (pickup.iter().any(|&load| load > 0.0), Rule::General("pickups")),
        (!windows.is_empty(), Rule::General("several windows for a stop")),
        (*max_lateness > 0.0, Rule::General("lateness")),
        (*release_time > 0.0, Rule::General("release times")),
        (
            *setup_time > 0.0 || !type_times.is_empty(),
            Rule::General("setup times or times by type"),
        ),
        (prize.is_some(), Rule::General("optional stops")),
        (!allowed_vehicles.is_empty(), Rule::General("allowed vehicles")),
        (*window != Window::ALWAYS, Rule::Timed("time windows or shifts")),
    ])
}
