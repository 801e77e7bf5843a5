//! The fields of days, drafts, options and quotes, under their names in Rust.

use serde_json::Value as Json;

use crate::error::Result;
use crate::io::day_file::DayFile;
use crate::io::lossless::fields::{Fields, Object, put, read_object, write_object};
use crate::io::lossless::value::Lossless;
use crate::options::Options;
use crate::problem::{
    Break, Day, Done, Draft, DraftRoute, DraftStop, LockedStart, Order, Quote, Reload, Replan,
    Shipment, Stop, Timing, TypeTimes, VehicleType, Window,
};

/// `Type = its defaults, [required fields] {the others; one that stays behind}`.
macro_rules! objects {
    ($($object:ident = $blank:expr, [$($required:ident),*] {$($field:ident),* $(; $local:ident)?})+) => {$(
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
        }

        impl Lossless for $object {
            fn write(&self, out: &mut String) {
                write_object(self, out);
            }

            fn read(json: Json) -> Result<Self> {
                read_object(Fields::of(json)?)
            }
        }
    )+};
}

objects! {
    TypeTimes = TypeTimes::new("", None, None), [vehicle_type] { service_time, setup_time }
    Stop = Stop::new("", 0, 0.0), [id, place] {
        demand, service_time, window, skills, priority, pickup, windows, max_lateness,
        cost_per_lateness, release_time, setup_time, type_times, prize, allowed_vehicles
    }
    Shipment = Shipment::new(0, 0, 0.0), [pickup, delivery, load] { max_ride }
    Break = Break { windows: Vec::new(), ..Break::new("", Window::ALWAYS, 0.0) }, [duration] {
        id, windows, max_load
    }
    VehicleType = VehicleType::new(0.0), [capacity] {
        id, count, vehicle_ids, fixed_cost, cost_per_distance, cost_per_time, max_distance,
        max_duration, max_stops, shift, skills, open_route, start, end, deliveries_first,
        requires_delivery, breaks, rest_after, rest_duration, reload_places, max_reloads,
        loading_time, profile, speed_factor, max_driving_time, cost_per_driving_time,
        cost_per_service_time, overtime_after, cost_per_overtime
    }
    LockedStart = LockedStart::new("", 0), [vehicle, count] {}
    Done = Done::new(0, None), [stop] { left_at }
    Replan = Replan::default(), [earlier] {
        locked_stops, locked_starts, frozen, now, done, on_schedule, broken_down, stable,
        cost_per_move, cost_per_arrival_change
    }
    Day = Day::default(), [stops, fleet] {
        depot, speed, shipments, cost_per_uneven_duration, cost_per_uneven_stops, replan
    }

    DraftStop = DraftStop::default(), [id] { index }
    Reload = Reload::new(0, 0), [after] { place }
    DraftRoute = DraftRoute::default(), [stops] { vehicle, vehicle_type, reloads }
    Timing = blank_timing(), [stop, loaded, arrival, start, departure] {}
    Draft = Draft::default(), [routes] { unserved, cost, times }

    Options = Options::default(), [] {
        mode, start, decoder, samples, single_decode, initial, time_limit, iterations, patience,
        threads, seed; cancel
    }

    Order = Order::from(Stop::new("", 0, 0.0)), [stop] { pickup, load, max_ride }
    Quote = blank_quote(), [vehicle, extra_cost, arrival, waiting, position, route_stops] {
        window, pickup_position, reload
    }
}

fn blank_timing() -> Timing {
    let (stop, [loaded, arrival, start, departure]) = Default::default();
    Timing { stop, loaded, arrival, start, departure }
}

fn blank_quote() -> Quote {
    let (vehicle, window, [pickup_position, reload]) = Default::default();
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
}
