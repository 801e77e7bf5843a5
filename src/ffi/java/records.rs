//! The library's types on the wire. Java's `Records` is made from the list below.

use std::path::PathBuf;

#[cfg(test)]
use super::source::{Java, Spelling, class};
use super::wire::{Wire, mismatch};
use crate::control::CancelToken;
use crate::control::duration;
use crate::error::Result;
use crate::ffi::codes::Coded;
use crate::ffi::shared::Loading;
use crate::io::{DayFile, Legend, ReadOptions};
use crate::problem::{
    Break, Change, Day, Decoder, Done, Draft, DraftRoute, DraftStop, LockedStart, Mode, Order,
    Place, Plan, Point, Quote, Reload, Replan, Rounding, Route, Shipment, Start, Stats, Step, Stop,
    Terminal, Timing, TypeTimes, Unserved, VehicleType, Violation, Visit, Window,
};
use crate::runtime::RuntimeOptions;
use crate::solver::{Options, Progress};

/// Fields after a semicolon do not cross.
macro_rules! records {
    ($($record:ident { $($field:ident),+ $(; $local:ident)? })+) => {
        $(impl Wire for $record {
            fn put(&self, bytes: &mut Vec<u8>) {
                $(self.$field.put(bytes);)+
            }

            fn take(bytes: &mut &[u8]) -> Result<Self> {
                Ok(Self { $($field: Wire::take(bytes)?,)+ $($local: None)? })
            }
        })+

        $(#[cfg(test)]
        impl Java for $record {
            fn spelling() -> Spelling {
                Spelling::of_record(stringify!($record))
            }
        })+

        #[cfg(test)]
        pub fn java_classes() -> Vec<String> {
            vec![$(class(
                stringify!($record),
                &[$((stringify!($field), Spelling::of_field(|record: &$record| &record.$field))),+],
            )),+]
        }
    };
}

records! {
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
    Progress { seconds, fraction, iterations, cost, routes, unserved }
    RuntimeOptions { library, provider, device, engine_cache }
    CityParts { points, geographic, ids, depot, rounding, profiles }
    LoadRequest { model, runtime, lazy, file_options }
    SolveRequest {
        mode, start, decoder, samples, single_decode, initial, time_limit, iterations, patience,
        threads, seed
    }
}

/// `CityBuilder.java`, but for its matrices.
pub struct CityParts {
    pub points: Option<Vec<Point>>,
    pub geographic: bool,
    pub ids: Option<Vec<String>>,
    pub depot: usize,
    pub rounding: Rounding,
    pub profiles: Vec<String>,
}

/// `LoadOptions.java`.
pub struct LoadRequest {
    model: Option<PathBuf>,
    runtime: RuntimeOptions,
    lazy: bool,
    file_options: Vec<(String, String)>,
}

impl LoadRequest {
    pub fn loading(self) -> Result<Loading> {
        let mut files = ReadOptions::default();
        self.file_options.iter().try_for_each(|(name, value)| files.set(name, value))?;
        Ok(Loading { model: self.model, runtime: self.runtime, lazy: self.lazy, files })
    }
}

/// `Options.java`.
pub struct SolveRequest {
    mode: Mode,
    start: Start,
    decoder: Decoder,
    samples: usize,
    single_decode: bool,
    initial: Option<Draft>,
    time_limit: Option<f64>,
    iterations: Option<u64>,
    patience: Option<f64>,
    threads: usize,
    seed: u64,
}

impl SolveRequest {
    pub fn options(self, cancel: Option<CancelToken>) -> Result<Options> {
        let span = |name, seconds: Option<f64>| seconds.map(|s| duration(name, s)).transpose();
        Ok(Options {
            mode: self.mode,
            start: self.start,
            decoder: self.decoder,
            samples: self.samples,
            single_decode: self.single_decode,
            initial: self.initial,
            time_limit: span("the time limit", self.time_limit)?,
            iterations: self.iterations,
            patience: span("the patience", self.patience)?,
            threads: self.threads,
            seed: self.seed,
            cancel,
        })
    }
}

impl From<Options> for SolveRequest {
    fn from(options: Options) -> Self {
        Self {
            mode: options.mode,
            start: options.start,
            decoder: options.decoder,
            samples: options.samples,
            single_decode: options.single_decode,
            initial: options.initial,
            time_limit: options.time_limit.map(|time| time.as_secs_f64()),
            iterations: options.iterations,
            patience: options.patience.map(|time| time.as_secs_f64()),
            threads: options.threads,
            seed: options.seed,
        }
    }
}

impl<T: Coded> Wire for T {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.number().put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        Self::from_number(i32::take(bytes)?)
    }
}

impl Wire for Place {
    fn put(&self, bytes: &mut Vec<u8>) {
        match self {
            Self::Location(location) => (0, *location).put(bytes),
            Self::LocationId(id) => (1, id.clone()).put(bytes),
            Self::Point(point) => (2, *point).put(bytes),
        }
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        match i32::take(bytes)? {
            0 => Wire::take(bytes).map(Self::Location),
            1 => Wire::take(bytes).map(Self::LocationId),
            2 => Wire::take(bytes).map(Self::Point),
            _ => Err(mismatch()),
        }
    }
}

impl Wire for Terminal {
    fn put(&self, bytes: &mut Vec<u8>) {
        let place = if let Self::At(place) = self { Some(place.clone()) } else { None };
        (*self != Self::None, place).put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        let (exists, place): (bool, Option<Place>) = Wire::take(bytes)?;
        Ok(place.map_or(if exists { Self::Depot } else { Self::None }, Self::At))
    }
}

/// Java keeps it as text that it never reads; a day from no file has the empty string.
impl Wire for Legend {
    fn put(&self, bytes: &mut Vec<u8>) {
        let text = (*self != Self::default()).then(|| serde_json::to_string(self).ok());
        text.flatten().unwrap_or_default().put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        match String::take(bytes)?.as_str() {
            "" => Ok(Self::default()),
            text => serde_json::from_str(text).map_err(|_| mismatch()),
        }
    }
}

/// The name of a stage.
impl Wire for &'static str {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.to_string().put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        Ok(Stats::stage_named(&String::take(bytes)?))
    }
}
