// Generated from crates/fields by `make generate`; do not edit.

//! The names of the fields of stops and vehicle types, and how each is read from one cell or flag.

use crate::error::Result;
use crate::io::contents::Entry;
use crate::io::fields::naming::{Holds, Naming, Nested, columns};
use crate::io::fields::places::{places, terminal};
use crate::io::fields::words::Term;
use crate::io::values::clock::Clock;
use crate::io::values::value::Value;
use crate::problem::VehicleType;

/// The newest version of JSON days, cities and fleets.
pub const NEWEST_VERSION: u64 = 3;

columns! {
    /// What a row of orders may say. Fields choose their columns in this order.
    StopField {
        Latitude = Naming { term: Term::Lat, json: &["lat", "latitude"], ..Naming::new("lat", 1) },
        Longitude = Naming {
            term: Term::Lon, json: &["lon", "lng", "longitude"], ..Naming::new("lon", 1)
        },
        X = Naming { term: Term::X, json: &["x"], ..Naming::new("x", 1) },
        Y = Naming { term: Term::Y, json: &["y"], ..Naming::new("y", 1) },
        Position = Naming { term: Term::Position, ..Naming::new("position", 1) },
        WindowStart = Naming {
            term: Term::WindowStart, holds: Holds::Moment, ..Naming::new("window_start", 1)
        },
        WindowEnd = Naming {
            term: Term::WindowEnd, holds: Holds::Moment, ..Naming::new("window_end", 1)
        },
        Window = Naming {
            term: Term::Window, holds: Holds::Windows, json: &["window", "time_window"],
            ..Naming::new("window", 1)
        },
        ServiceTime = Naming {
            term: Term::ServiceTime, holds: Holds::Duration, json: &["service_time"],
            ..Naming::new("service_time", 1)
        },
        Priority = Naming {
            term: Term::Priority, json: &["priority"], ..Naming::new("priority", 1)
        },
        Skills = Naming {
            term: Term::Skills, holds: Holds::Text, json: &["skills"], ..Naming::new("skills", 1)
        },
        Type = Naming { term: Term::Type, ..Naming::new("type", 1) },
        Location = Naming {
            term: Term::Location, json: &["location"], ..Naming::new("location", 1)
        },
        Address = Naming { term: Term::Address, ..Naming::new("address", 1) },
        Name = Naming { term: Term::Name, json: &["name"], ..Naming::new("name", 1) },
        Id = Naming { term: Term::Id, holds: Holds::Text, json: &["id"], ..Naming::new("id", 1) },
        Demand = Naming { term: Term::Demand, json: &["demand"], ..Naming::new("demand", 1) },
        Pickup = Naming { term: Term::Pickup, json: &["pickup"], ..Naming::new("pickup", 2) },
        MaxLateness = Naming {
            holds: Holds::Duration, json: &["max_lateness"], ..Naming::new("max_lateness", 2)
        },
        CostPerLateness = Naming {
            holds: Holds::Number, json: &["cost_per_lateness"],
            ..Naming::new("cost_per_lateness", 2)
        },
        ReleaseTime = Naming {
            holds: Holds::Moment, json: &["release_time"], ..Naming::new("release_time", 2)
        },
        SetupTime = Naming {
            holds: Holds::Duration, json: &["setup_time"], ..Naming::new("setup_time", 2)
        },
        ServiceTimeByType = Naming {
            json: &["service_time_by_type"], ..Naming::new("service_time_by_type", 2)
        },
        SetupTimeByType = Naming {
            json: &["setup_time_by_type"], ..Naming::new("setup_time_by_type", 2)
        },
        Prize = Naming { holds: Holds::Number, json: &["prize"], ..Naming::new("prize", 2) },
        AllowedVehicles = Naming {
            holds: Holds::Text, json: &["allowed_vehicles"], ..Naming::new("allowed_vehicles", 2)
        },
        Pair = Naming { term: Term::Pair, ..Naming::new("pair", 2) },
        Together = Naming { holds: Holds::Text, json: &["together"], ..Naming::new("together", 3) },
        After = Naming { holds: Holds::Text, json: &["after"], ..Naming::new("after", 3) },
        Visit = Naming { holds: Holds::Text, json: &["visit"], ..Naming::new("visit", 3) },
        Goods = Naming { holds: Holds::Text, json: &["goods"], ..Naming::new("goods", 3) },
        OneOf = Naming { holds: Holds::Text, json: &["one_of"], ..Naming::new("one_of", 3) },
        Split = Naming { json: &["split"], ..Naming::new("split", 3) },
        PreferredVehicles = Naming {
            holds: Holds::Text, json: &["preferred_vehicles"],
            ..Naming::new("preferred_vehicles", 3)
        },
        CostPerOtherVehicle = Naming {
            holds: Holds::Number, json: &["cost_per_other_vehicle"],
            ..Naming::new("cost_per_other_vehicle", 3)
        },
        MaxRide = Naming { holds: Holds::Duration, ..Naming::new("max_ride", 2) },
    }
}

columns! {
    /// What a row of a fleet may say. Fields choose their columns in this order.
    VehicleField {
        CostPerDistance = Naming {
            term: Term::CostPerDistance, holds: Holds::Number, json: &["cost_per_distance"],
            flag: Some("cost-per-distance"), vrplib: Some("VEHICLES_UNIT_DISTANCE_COST"),
            ..Naming::new("cost_per_distance", 1)
        },
        CostPerTime = Naming {
            term: Term::CostPerTime, holds: Holds::Number, json: &["cost_per_time"],
            flag: Some("cost-per-time"), vrplib: Some("VEHICLES_UNIT_DURATION_COST"),
            ..Naming::new("cost_per_time", 1)
        },
        FixedCost = Naming {
            term: Term::FixedCost, holds: Holds::Number, json: &["fixed_cost"],
            flag: Some("fixed-cost"), vrplib: Some("VEHICLES_FIXED_COST"),
            ..Naming::new("fixed_cost", 1)
        },
        MaxDistance = Naming {
            term: Term::MaxDistance, holds: Holds::Number, json: &["max_distance"],
            flag: Some("max-distance"), vrplib: Some("VEHICLES_MAX_DISTANCE"),
            ..Naming::new("max_distance", 1)
        },
        MaxDuration = Naming {
            term: Term::MaxDuration, holds: Holds::Duration, json: &["max_duration"],
            flag: Some("max-duration"), vrplib: Some("VEHICLES_MAX_DURATION"),
            ..Naming::new("max_duration", 1)
        },
        MaxStops = Naming {
            term: Term::MaxStops, json: &["max_stops"], flag: Some("max-stops"),
            ..Naming::new("max_stops", 1)
        },
        ShiftStart = Naming {
            term: Term::ShiftStart, holds: Holds::Moment, ..Naming::new("shift_start", 1)
        },
        ShiftEnd = Naming {
            term: Term::ShiftEnd, holds: Holds::Moment, ..Naming::new("shift_end", 1)
        },
        Shift = Naming {
            term: Term::Shift, holds: Holds::Windows, json: &["shift"], flag: Some("shift"),
            ..Naming::new("shift", 1)
        },
        OpenRoute = Naming {
            term: Term::OpenRoute, json: &["open_route"], flag: Some("open-routes"),
            ..Naming::new("open_route", 1)
        },
        Skills = Naming {
            term: Term::Skills, holds: Holds::Text, json: &["skills"], ..Naming::new("skills", 1)
        },
        Count = Naming { term: Term::Count, json: &["count"], ..Naming::new("count", 1) },
        Id = Naming {
            term: Term::VehicleId, holds: Holds::Text, json: &["id"], ..Naming::new("id", 1)
        },
        VehicleIds = Naming {
            term: Term::VehicleId, holds: Holds::Text, json: &["vehicle_ids"],
            ..Naming::new("vehicle_ids", 1)
        },
        Capacity = Naming {
            term: Term::Capacity, json: &["capacity"], ..Naming::new("capacity", 1)
        },
        Start = Naming {
            term: Term::StartLocation, holds: Holds::Text, json: &["start"], flag: Some("start-at"),
            ..Naming::new("start", 2)
        },
        End = Naming {
            term: Term::EndLocation, holds: Holds::Text, json: &["end"], flag: Some("end-at"),
            ..Naming::new("end", 2)
        },
        HomeDepot = Naming { term: Term::HomeDepot, holds: Holds::Text, ..Naming::new("depot", 2) },
        DeliveriesFirst = Naming {
            json: &["deliveries_first"], flag: Some("deliveries-first"),
            ..Naming::new("deliveries_first", 2)
        },
        RequiresDelivery = Naming {
            json: &["requires_delivery"], flag: Some("requires-delivery"),
            ..Naming::new("requires_delivery", 2)
        },
        Breaks = Naming {
            holds: Holds::Text, json: &["breaks"], flag: Some("break"), ..Naming::new("breaks", 2)
        },
        RestAfter = Naming {
            holds: Holds::Duration, json: &["rest_after"], flag: Some("rest-after"),
            ..Naming::new("rest_after", 2)
        },
        RestDuration = Naming {
            holds: Holds::Duration, json: &["rest_duration"], flag: Some("rest-duration"),
            ..Naming::new("rest_duration", 2)
        },
        ReloadPlaces = Naming {
            holds: Holds::Text, json: &["reload_places"], flag: Some("reload-at"),
            ..Naming::new("reload_places", 2)
        },
        MaxReloads = Naming {
            json: &["max_reloads"], flag: Some("max-reloads"), vrplib: Some("VEHICLES_MAX_RELOADS"),
            ..Naming::new("max_reloads", 2)
        },
        LoadingTime = Naming {
            holds: Holds::Duration, json: &["loading_time"], flag: Some("loading-time"),
            ..Naming::new("loading_time", 2)
        },
        Profile = Naming { holds: Holds::Text, json: &["profile"], ..Naming::new("profile", 2) },
        SpeedFactor = Naming {
            holds: Holds::Number, json: &["speed_factor"], ..Naming::new("speed_factor", 2)
        },
        MaxDrivingTime = Naming {
            holds: Holds::Duration, json: &["max_driving_time"], flag: Some("max-driving-time"),
            ..Naming::new("max_driving_time", 2)
        },
        CostPerDrivingTime = Naming {
            holds: Holds::Number, json: &["cost_per_driving_time"],
            ..Naming::new("cost_per_driving_time", 2)
        },
        CostPerServiceTime = Naming {
            holds: Holds::Number, json: &["cost_per_service_time"],
            ..Naming::new("cost_per_service_time", 2)
        },
        OvertimeAfter = Naming {
            holds: Holds::Duration, json: &["overtime_after"], flag: Some("overtime-after"),
            ..Naming::new("overtime_after", 2)
        },
        CostPerOvertime = Naming {
            holds: Holds::Number, json: &["cost_per_overtime"], flag: Some("cost-per-overtime"),
            ..Naming::new("cost_per_overtime", 2)
        },
        Rests = Naming {
            holds: Holds::Text, json: &["rests"], flag: Some("rest"), ..Naming::new("rests", 3)
        },
        Shifts = Naming {
            holds: Holds::Windows, json: &["shifts"], flag: Some("shifts"),
            ..Naming::new("shifts", 3)
        },
        MaxTotalDuration = Naming {
            holds: Holds::Duration, json: &["max_total_duration"], flag: Some("max-total-duration"),
            ..Naming::new("max_total_duration", 3)
        },
        MaxTotalDrivingTime = Naming {
            holds: Holds::Duration, json: &["max_total_driving_time"],
            flag: Some("max-total-driving-time"), ..Naming::new("max_total_driving_time", 3)
        },
        LoadsAtStart = Naming {
            json: &["loads_at_start"], flag: Some("loads-at-start"),
            ..Naming::new("loads_at_start", 3)
        },
        MustBeUsed = Naming {
            json: &["must_be_used"], flag: Some("must-be-used"), ..Naming::new("must_be_used", 3)
        },
        MinStops = Naming {
            json: &["min_stops"], flag: Some("min-stops"), ..Naming::new("min_stops", 3)
        },
        MustUnload = Naming {
            json: &["must_unload"], flag: Some("must-unload"), ..Naming::new("must_unload", 3)
        },
        Docks = Naming { json: &["docks"], flag: Some("docks"), ..Naming::new("docks", 3) },
    }
}

impl StopField {
    pub const NESTED_FIELDS: &[Nested] = &[
        ("windows", 2, Holds::Windows),
        ("service_time_by_type", 2, Holds::Other),
        ("setup_time_by_type", 2, Holds::Other),
    ];

    /// Reads a field that needs no code of its own, and passes over the others.
    pub(super) fn set_regular(
        self,
        entry: &mut Entry,
        value: Value,
        clock: &mut Clock,
    ) -> Result<()> {
        match self {
            Self::ServiceTime => entry.stop.service_time = clock.duration(value)?,
            Self::Skills => entry.stop.skills = value.list(),
            Self::Priority => entry.stop.priority = value.count()?,
            Self::MaxLateness => {
                entry.stop.max_lateness =
                    if value.is_unlimited() { f64::INFINITY } else { clock.duration(value)? };
            }
            Self::CostPerLateness => entry.stop.cost_per_lateness = clock.price(value)?,
            Self::ReleaseTime => entry.stop.release_time = clock.time(value)?,
            Self::SetupTime => entry.stop.setup_time = clock.duration(value)?,
            Self::Prize => entry.stop.prize = Some(value.without_currency().amount()?),
            Self::AllowedVehicles => entry.stop.allowed_vehicles = value.list(),
            Self::Together => entry.stop.together = Some(value.text.to_owned()),
            Self::After => entry.stop.after = value.list(),
            Self::Visit => entry.stop.visit = Some(value.text.to_owned()),
            Self::Goods => entry.stop.goods = Some(value.text.to_owned()),
            Self::OneOf => entry.stop.one_of = Some(value.text.to_owned()),
            Self::Split => entry.stop.split = value.yes_or_no()?,
            Self::PreferredVehicles => entry.stop.preferred_vehicles = value.list(),
            Self::CostPerOtherVehicle => {
                entry.stop.cost_per_other_vehicle = value.without_currency().amount()?;
            }
            Self::MaxRide => entry.shipment_end().rules.max_ride = Some(clock.duration(value)?),
            _ => {}
        }
        Ok(())
    }
}

impl VehicleField {
    pub const NESTED_FIELDS: &[Nested] = &[
        ("breaks", 2, Holds::Other),
        ("rests", 3, Holds::Other),
        ("shifts", 3, Holds::Windows),
        ("reload_windows", 3, Holds::Other),
    ];

    /// Reads a field that needs no code of its own, and passes over the others.
    pub(super) fn set_regular(
        self,
        vehicle: &mut VehicleType,
        value: Value,
        clock: &mut Clock,
    ) -> Result<()> {
        match self {
            Self::Id => vehicle.id = value.text.to_owned(),
            Self::VehicleIds => vehicle.vehicle_ids = value.list(),
            Self::FixedCost => vehicle.fixed_cost = value.without_currency().amount()?,
            Self::CostPerDistance => {
                vehicle.cost_per_distance = value.rate(crate::io::values::units::metres_in)?.0;
            }
            Self::CostPerTime => vehicle.cost_per_time = clock.price(value)?,
            Self::MaxDistance => vehicle.max_distance = Some(value.distance()?),
            Self::MaxDuration => vehicle.max_duration = Some(clock.duration(value)?),
            Self::MaxStops => vehicle.max_stops = Some(value.count()? as usize),
            Self::Shift => vehicle.shift = clock.span(value)?,
            Self::Skills => vehicle.skills = value.list(),
            Self::OpenRoute => vehicle.open_route = value.yes_or_no()?,
            Self::Start => vehicle.start = terminal(value),
            Self::End => vehicle.end = terminal(value),
            Self::DeliveriesFirst => vehicle.deliveries_first = value.yes_or_no()?,
            Self::RequiresDelivery => vehicle.requires_delivery = value.yes_or_no()?,
            Self::RestAfter => vehicle.rest_after = Some(clock.duration(value)?),
            Self::RestDuration => vehicle.rest_duration = clock.duration(value)?,
            Self::ReloadPlaces => vehicle.reload_places = places(value.list()),
            Self::MaxReloads => vehicle.max_reloads = Some(value.count()? as usize),
            Self::LoadingTime => vehicle.loading_time = clock.duration(value)?,
            Self::Profile => vehicle.profile = Some(value.text.to_owned()),
            Self::SpeedFactor => vehicle.speed_factor = value.amount()?,
            Self::MaxDrivingTime => vehicle.max_driving_time = Some(clock.duration(value)?),
            Self::CostPerDrivingTime => vehicle.cost_per_driving_time = clock.price(value)?,
            Self::CostPerServiceTime => vehicle.cost_per_service_time = clock.price(value)?,
            Self::OvertimeAfter => vehicle.overtime_after = Some(clock.duration(value)?),
            Self::CostPerOvertime => vehicle.cost_per_overtime = clock.price(value)?,
            Self::Shifts => vehicle.shifts = clock.windows(value)?,
            Self::MaxTotalDuration => vehicle.max_total_duration = Some(clock.duration(value)?),
            Self::MaxTotalDrivingTime => {
                vehicle.max_total_driving_time = Some(clock.duration(value)?);
            }
            Self::LoadsAtStart => vehicle.loads_at_start = value.yes_or_no()?,
            Self::MustBeUsed => vehicle.must_be_used = value.yes_or_no()?,
            Self::MinStops => vehicle.min_stops = value.count()? as usize,
            Self::MustUnload => vehicle.must_unload = value.yes_or_no()?,
            Self::Docks => vehicle.docks = Some(value.count()? as usize),
            _ => {}
        }
        Ok(())
    }

    /// Sets a field that has a keyword in VRPLIB.
    pub fn set_number(self, vehicle: &mut VehicleType, number: f64) {
        match self {
            Self::FixedCost => vehicle.fixed_cost = number,
            Self::CostPerDistance => vehicle.cost_per_distance = number,
            Self::CostPerTime => vehicle.cost_per_time = number,
            Self::MaxDistance => vehicle.max_distance = Some(number),
            Self::MaxDuration => vehicle.max_duration = Some(number),
            Self::MaxReloads => vehicle.max_reloads = Some(number as usize),
            _ => unreachable!("{self:?} is not a plain number"),
        }
    }
}
