//! The fields of each value that crosses to another language.
//!
//! Another crate can neither build these values nor learn from the compiler that it has missed a
//! field. So the list is here, where it is checked, and each value has a blank to be filled in.

use crate::io::day_file::{DayFile, Legend};
use crate::problem::records::*;
use crate::problem::{
    Change, ChangeKind, Done, Draft, DraftRoute, DraftStop, Familiarity, LockedStart, MatrixKind,
    Mode, NewLegs, NewLocation, Place, Plan, Point, Provider, Quote, Reload, Replan, Route,
    SearchUsed, StartUsed, Stats, StepKind, StopCause, StopReport, Terminal, Timing, Unserved,
    UnservedCause, VehicleReport, Violation, ViolationKind, Visit, Window,
};

/// Calls a macro with the records, and then `$more`. Fields after a semicolon do not cross.
#[doc(hidden)]
#[macro_export]
macro_rules! with_records {
    ($then:ident { $($more:tt)* }) => { $crate::with_table_records! { $then {
        Point { x, y }
        Window { start, end }
        LockedStart { vehicle, count }
        Done { stop, left_at }
        Replan {
            earlier, locked_stops, locked_starts, frozen, now, done, on_schedule, broken_down, stable,
            cost_per_move, cost_per_arrival_change, locked_ids, stop_reports, vehicle_reports
        }
        StopReport { id, left_at, vehicle, failed }
        VehicleReport { vehicle, position, distances, durations, not_left, delayed_until }
        NewLegs { profile, kind, period, outward, inward }
        NewLocation { id, point, legs }
        Quote {
            vehicle, extra_cost, arrival, waiting, window, position, pickup_position, reload,
            route_stops, shift
        }
        DayFile { day, warnings, legend, initial; model }
        DraftStop { id, index }
        Reload { after, place }
        DraftRoute { vehicle, vehicle_type, stops, reloads, shift, steps }
        Timing { stop, loaded, arrival, start, departure }
        Draft { routes, unserved, cost, times }
        Visit { stop, id, distance, arrival, waiting, departure }
        Route {
            vehicle, vehicle_type, vehicle_type_id, visits, steps, load, cost, distance, duration,
            departure, end, shift
        }
        Violation { kind, vehicle, stop, stop_id, dimension, amount, message }
        Change { kind, stop, id, from, to, delay }
        Familiarity { by_network, regular_stops, drivers, legs, moved }
        Unserved { stop, id, cause, reason, obstacles }
        Stats {
            mode, start, start_reason, decoder, provider, model, first_cost, iterations, threads,
            search, stopped_by, total_seconds, stage_seconds
        }
        Plan {
            cost, missed_prizes, imbalance_cost, distance, duration, has_times, routes, unserved,
            violations, changes, familiarity, warnings, stats
        }
        $($more)*
    } } };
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
    MatrixKind, Mode, Provider, SearchUsed, StartUsed, StopCause = Self::default();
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
