// Generated from crates/fields by `make generate`; do not edit.

//! The table's part of [`with_records`](crate::with_records).

/// Calls a macro with the records of the table of fields, and then `$more`.
#[doc(hidden)]
#[macro_export]
macro_rules! with_table_records {
    ($then:ident { $($more:tt)* }) => { $then! {
        Day {
            stops, fleet, depot, speed, shipments, cost_per_uneven_duration, cost_per_uneven_stops,
            replan, periods, periods_repeat, incompatible, compact, cost_per_spread, date
        }
        GoodsPair { first, second }
        Period { from, speed_factor }
        Stop {
            id, place, demand, service_time, window, skills, priority, pickup, windows,
            max_lateness, cost_per_lateness, release_time, setup_time, type_times, prize,
            allowed_vehicles, together, after, visit, goods, one_of, split, preferred_vehicles,
            cost_per_other_vehicle
        }
        TypeTimes { vehicle_type, service_time, setup_time }
        Order { stop, pickup, load, max_ride }
        Shipment { pickup, delivery, load, max_ride }
        ReloadWindow { place, start, end }
        Rest { after, counts, duration }
        VehicleType {
            id, count, vehicle_ids, capacity, fixed_cost, cost_per_distance, cost_per_time,
            max_distance, max_duration, max_stops, shift, skills, open_route, start, end,
            deliveries_first, requires_delivery, breaks, rest_after, rest_duration, reload_places,
            max_reloads, loading_time, profile, speed_factor, max_driving_time,
            cost_per_driving_time, cost_per_service_time, overtime_after, cost_per_overtime, rests,
            shifts, max_total_duration, max_total_driving_time, loads_at_start, reload_windows,
            must_be_used, min_stops, must_unload, docks
        }
        Break { id, windows, duration, max_load, only_if_out, place }
        Step {
            kind, index, location, point, distance, driving_time, arrival, waiting, lateness,
            setup_time, departure, load, carried, share
        }
        $($more)*
    } };
}
