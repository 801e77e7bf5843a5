//! The library's types on the wire. Java's `Records` is made from the list below.

use std::path::PathBuf;

#[cfg(test)]
use super::source::{Java, Spelling, class};
use super::wire::{Wire, mismatch};
use crate::ffi::codes::Coded;
use crate::ffi::shared::Loading;
use crate::runtime::RuntimeOptions;
use crate::solver::Progress;
use ncfrs_core::control::CancelToken;
use ncfrs_core::control::duration;
use ncfrs_core::error::Result;
use ncfrs_core::io::internals::Blank;
use ncfrs_core::io::{DayFile, Legend, ReadOptions};
use ncfrs_core::options::Options;
use ncfrs_core::problem::records::*;
use ncfrs_core::problem::{
    Change, Decoder, Done, Draft, DraftRoute, DraftStop, Familiarity, LockedStart, Mode, NewLegs,
    NewLocation, Place, Plan, Point, Quote, Reload, Replan, Rounding, Route, Start, Stats,
    StopReport, Terminal, Timing, Unserved, VehicleReport, Violation, Visit, Window,
};

/// The records of `ncfrs-core`, and after the bar those of this crate.
macro_rules! records {
    (
        $($shared:ident { $($part:ident),+ $(; $local:ident)? })+
        | $($own:ident { $($field:ident),+ })+
    ) => {
        $(impl Wire for $shared {
            fn put(&self, bytes: &mut Vec<u8>) {
                $(self.$part.put(bytes);)+
            }

            fn take(bytes: &mut &[u8]) -> Result<Self> {
                let mut record = Self::blank();
                $(record.$part = Wire::take(bytes)?;)+
                Ok(record)
            }
        })+

        $(impl Wire for $own {
            fn put(&self, bytes: &mut Vec<u8>) {
                $(self.$field.put(bytes);)+
            }

            fn take(bytes: &mut &[u8]) -> Result<Self> {
                Ok(Self { $($field: Wire::take(bytes)?,)+ })
            }
        })+

        #[cfg(test)]
        java_classes! { $($shared { $($part),+ })+ $($own { $($field),+ })+ }
    };
}

#[cfg(test)]
macro_rules! java_classes {
    ($($record:ident { $($field:ident),+ })+) => {
        $(impl Java for $record {
            fn spelling() -> Spelling {
                Spelling::of_record(stringify!($record))
            }
        })+

        pub fn java_classes() -> Vec<String> {
            vec![$(class(
                stringify!($record),
                &[$((stringify!($field), Spelling::of_field(|record: &$record| &record.$field))),+],
            )),+]
        }
    };
}

ncfrs_core::with_records!(records {
    |
    Progress { seconds, fraction, iterations, cost, routes, unserved }
    RuntimeOptions { library, provider, device, engine_cache }
    CityParts {
        points, geographic, ids, depot, rounding, profiles, periods, periods_repeat, incompatible
    }
    CityPeriod { profile, from, speed_factor }
    LoadRequest { model, runtime, lazy, file_options }
    SolveRequest {
        mode, start, decoder, samples, single_decode, initial, time_limit, iterations, patience,
        threads, seed, habit_weight
    }
});

/// `CityBuilder.java`, but for its matrices.
pub struct CityParts {
    pub points: Option<Vec<Point>>,
    pub geographic: bool,
    pub ids: Option<Vec<String>>,
    pub depot: usize,
    pub rounding: Rounding,
    pub profiles: Vec<String>,
    pub periods: Vec<CityPeriod>,
    pub periods_repeat: Option<f64>,
    pub incompatible: Vec<GoodsPair>,
}

pub struct CityPeriod {
    pub profile: Option<String>,
    pub from: f64,
    /// One with none has the next matrix after those of the profiles.
    pub speed_factor: Option<f64>,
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
    habit_weight: f64,
}

impl SolveRequest {
    pub fn options(self, cancel: Option<CancelToken>) -> Result<Options> {
        let span = |name, seconds: Option<f64>| seconds.map(|s| duration(name, s)).transpose();
        let mut options = Options::default();
        (options.mode, options.start, options.decoder) = (self.mode, self.start, self.decoder);
        (options.samples, options.single_decode) = (self.samples, self.single_decode);
        options.time_limit = span("the time limit", self.time_limit)?;
        options.patience = span("the patience", self.patience)?;
        (options.initial, options.iterations) = (self.initial, self.iterations);
        (options.threads, options.seed, options.cancel) = (self.threads, self.seed, cancel);
        options.habit_weight = self.habit_weight;
        Ok(options)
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
            habit_weight: options.habit_weight,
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

#[deny(clippy::wildcard_enum_match_arm)]
impl Wire for Place {
    fn put(&self, bytes: &mut Vec<u8>) {
        match self {
            Self::Location(location) => (0, *location).put(bytes),
            Self::LocationId(id) => (1, id.clone()).put(bytes),
            Self::Point(point) => (2, *point).put(bytes),
            other => unreachable!("{other:?} has no form in Java"),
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
