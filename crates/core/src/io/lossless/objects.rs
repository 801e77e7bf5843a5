//! The fields of days, drafts, options and quotes, under their names in Rust.

use serde_json::Value as Json;

use crate::error::Result;
use crate::io::day_file::DayFile;
use crate::io::lossless::fields::{Fields, Object, put, read_object, write_object};
use crate::io::lossless::value::Lossless;
use crate::options::Options;
use crate::problem::records::*;
use crate::problem::{
    Done, Draft, DraftRoute, DraftStop, LockedStart, Quote, Reload, Replan, StopReport, Timing,
    VehicleReport,
};

/// `Type = its defaults, [required fields] {the others, each since a version; one that stays behind}`.
macro_rules! objects {
    ($(
        $object:ident = $blank:expr, [$($required:ident),*]
        {$($field:ident $(since $since:literal)?),* $(; $local:ident)?}
    )+) => {$(
        impl Object for $object {
            fn put_fields(&self, out: &mut String) {
                // Every field is named, so that the compiler stops here for a new one.
                let Self { $($required,)* $($field,)* $($local: _)? } = self;
                let _blank = $blank;
                $(put(out, stringify!($required), $required);)*
                $(if *$field != _blank.$field {
                    put(out, stringify!($field), $field);
                })*
            }

            fn take_fields(fields: &mut Fields) -> Result<Self> {
                let mut value = $blank;
                $(fields.require(stringify!($required), &mut value.$required)?;)*
                $(fields.fill(stringify!($field), &mut value.$field)?;)*
                Ok(value)
            }

            fn newest_field(&self) -> u64 {
                let _blank = $blank;
                1_u64$(.max(self.$required.version()))*$(.max(match self.$field == _blank.$field {
                    true => 1,
                    false => self.$field.version()$(.max($since))?,
                }))*
            }
        }

        impl Lossless for $object {
            fn write(&self, out: &mut String) {
                write_object(self, out);
            }

            fn read(json: Json) -> Result<Self> {
                read_object(Fields::of(json)?)
            }

            fn version(&self) -> u64 {
                self.newest_field()
            }
        }
    )+};
}

include!("table_objects.rs");

objects! {
    LockedStart = LockedStart::new("", 0), [vehicle, count] {}
    Done = Done::new(0, None), [stop] { left_at }
    Replan = Replan::default(), [earlier] {
        locked_stops, locked_starts, frozen, now, done, on_schedule, broken_down, stable,
        cost_per_move, cost_per_arrival_change, locked_ids since 3, stop_reports since 3,
        vehicle_reports since 3
    }
    StopReport = StopReport::default(), [id] { left_at, vehicle, failed }
    VehicleReport = VehicleReport::default(), [vehicle] {
        position, distances, durations, not_left, delayed_until
    }

    DraftStop = DraftStop::default(), [id] { index }
    Reload = Reload::new(0, 0), [after] { place }
    DraftRoute = DraftRoute::default(), [stops] {
        vehicle, vehicle_type, reloads, shift since 3, steps since 3
    }
    Step = Step::with_defaults(), [kind, distance, load] {
        index, location, point, driving_time, arrival, waiting, lateness, setup_time, departure, carried, share
    }
    Timing = blank_timing(), [stop, loaded, arrival, start, departure] {}
    Draft = Draft::default(), [routes] { unserved, cost, times }

    Options = Options::default(), [] {
        mode, start, decoder, samples, single_decode, initial, time_limit, iterations, patience,
        threads, seed, habit_weight since 3; cancel
    }

    Quote = blank_quote(), [vehicle, extra_cost, arrival, waiting, position, route_stops] {
        window, pickup_position, reload, shift since 3
    }
}

fn blank_timing() -> Timing {
    let (stop, [loaded, arrival, start, departure]) = Default::default();
    Timing { stop, loaded, arrival, start, departure }
}

fn blank_quote() -> Quote {
    let (vehicle, window, [pickup_position, reload, shift]) = Default::default();
    let ([extra_cost, arrival, waiting], [position, route_stops]) = Default::default();
    Quote {
        vehicle,
        extra_cost,
        arrival,
        waiting,
        window,
        position,
        pickup_position,
        reload,
        route_stops,
        shift,
    }
}

/// The day's own fields, and beside them what its file said. A model belongs to the city.
impl Object for DayFile {
    fn put_fields(&self, out: &mut String) {
        let Self { day, warnings, legend, initial, model: _ } = self;
        day.put_fields(out);
        if !warnings.is_empty() {
            put(out, "warnings", warnings);
        }
        if *legend != Default::default() {
            put(out, "legend", legend);
        }
        initial.iter().for_each(|draft| put(out, "initial", draft));
    }

    fn take_fields(fields: &mut Fields) -> Result<Self> {
        let mut file = Self::from(Day::take_fields(fields)?);
        fields.fill("warnings", &mut file.warnings)?;
        fields.fill("legend", &mut file.legend)?;
        fields.fill("initial", &mut file.initial)?;
        Ok(file)
    }

    fn newest_field(&self) -> u64 {
        self.day.newest_field().max(self.initial.version())
    }
}
