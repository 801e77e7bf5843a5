//! The fields of each value that crosses to another language.
//!
//! Another crate can neither build these values nor learn from the compiler that it has missed a
//! field. So the list is here, where it is checked, and each value has a blank to be filled in.

use crate::io::day_file::{DayFile, Legend};
use crate::problem::{
    Break, Change, ChangeKind, Day, Done, Draft, DraftRoute, DraftStop, LockedStart, Mode, Order,
    Place, Plan, Point, Provider, Quote, Reload, Replan, Route, Shipment, StartUsed, Stats, Step,
    StepKind, Stop, StopCause, Terminal, Timing, TypeTimes, Unserved, UnservedCause, VehicleType,
    Violation, ViolationKind, Visit, Window,
};

/// Calls a macro with the records, and then `$more`. Fields after a semicolon do not cross.
#[doc(hidden)]
#[macro_export]
macro_rules! with_records {
    ($then:ident { $($more:tt)* }) => { $then! {
        Point { x, y }
        Window { start, end }
        TypeTimes { vehicle_type, service_time, setup_time }
        Stop {
            id, place, demand, service_time, window, skills, priority, pickup, windows, max_lateness,
            cost_per_lateness, release_time, setup_time, type_times, prize, allowed_vehicles
        }
        Shipment { pickup, delivery, load, max_ride }
        Break { id, windows, duration, max_load }
        VehicleType {
            id, count, vehicle_ids, capacity, fixed_cost, cost_per_distance, cost_per_time,
            max_distance, max_duration, max_stops, shift, skills, open_route, start, end,
            deliveries_first, requires_delivery, breaks, rest_after, rest_duration, reload_places,
            max_reloads, loading_time, profile, speed_factor, max_driving_time, cost_per_driving_time,
            cost_per_service_time, overtime_after, cost_per_overtime
        }
        LockedStart { vehicle, count }
        Done { stop, left_at }
        Replan {
            earlier, locked_stops, locked_starts, frozen, now, done, on_schedule, broken_down, stable,
            cost_per_move, cost_per_arrival_change
        }
        Day {
            stops, fleet, depot, speed, shipments, cost_per_uneven_duration, cost_per_uneven_stops,
            replan
        }
        Order { stop, pickup, load, max_ride }
        Quote {
            vehicle, extra_cost, arrival, waiting, window, position, pickup_position, reload,
            route_stops
        }
        DayFile { day, warnings, legend, initial; model }
        DraftStop { id, index }
        Reload { after, place }
        DraftRoute { vehicle, vehicle_type, stops, reloads }
        Timing { stop, loaded, arrival, start, departure }
        Draft { routes, unserved, cost, times }
        Visit { stop, id, distance, arrival, waiting, departure }
        Step {
            kind, index, location, point, distance, driving_time, arrival, waiting, lateness,
            setup_time, departure, load
        }
        Route {
            vehicle, vehicle_type, vehicle_type_id, visits, steps, load, cost, distance, duration,
            departure, end
        }
        Violation { kind, vehicle, stop, stop_id, dimension, amount, message }
        Change { kind, stop, id, from, to, delay }
        Unserved { stop, id, cause, reason, obstacles }
        Stats {
            mode, start, start_reason, decoder, provider, model, first_cost, iterations, threads,
            stopped_by, total_seconds, stage_seconds
        }
        Plan {
            cost, missed_prizes, imbalance_cost, distance, duration, has_times, routes, unserved,
            violations, changes, warnings, stats
        }
        $($more)*
    } };
}

/// A value that means nothing until its fields are set.
pub trait Blank {
    /// That value.
    fn blank() -> Self;
}

macro_rules! blank_records {
    ($($record:ident { $($field:ident),+ $(; $local:ident)? })+) => {$(
        impl Blank for $record {
            fn blank() -> Self {
                Self { $($field: Blank::blank(),)+ $($local: None)? }
            }
        }
    )+};
}
with_records!(blank_records {});

macro_rules! blanks {
    ($($($kind:ty),+ = $value:expr;)+) => {$($(
        impl Blank for $kind {
            fn blank() -> Self {
                $value
            }
        }
    )+)+};
}
blanks! {
    bool, u32, u64, usize, f64, String, Legend, Terminal = Self::default();
    Mode, Provider, StartUsed, StopCause = Self::default();
    Place = Self::Location(0);
    StepKind = Self::Stop;
    ChangeKind = Self::Added;
    UnservedCause = Self::FleetFull;
    ViolationKind = Self::Capacity;
}

impl<T> Blank for Option<T> {
    fn blank() -> Self {
        None
    }
}

impl<T> Blank for Vec<T> {
    fn blank() -> Self {
        Self::new()
    }
}
