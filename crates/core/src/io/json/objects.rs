// Generated from crates/fields by `make generate`; do not edit.

//! The objects of ncfrs's own JSON, and how their regular fields are read.

// Which arguments are needed depends on the fields that a record has.
#![allow(unused_variables)]

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::error::Result;
use crate::io::contents::{Contents, Entry};
use crate::io::fields::columns::{StopField, VehicleField};
use crate::io::fields::places::places;
use crate::io::json::grid::Grid;
use crate::io::json::members::*;
use crate::io::json::profile::{PeriodIn, ProfileIn};
use crate::io::json::record::{Extra, Record};
use crate::io::json::replan::ReplanIn;
use crate::io::json::scalar::{Scalar, Scalars};
use crate::problem::Place;
use crate::problem::records::*;

pub type Row = Record<StopField>;
pub type Vehicle = Record<VehicleField>;

#[derive(Default, Deserialize)]
pub struct File {
    #[serde(flatten)]
    pub extra: Extra,
    pub name: Option<Scalar>,
    pub depot: Option<Row>,
    #[serde(alias = "locations")]
    pub stops: Vec<Row>,
    /// The names of the load dimensions.
    pub loads: Option<Scalars>,
    pub capacity: Option<Scalars>,
    #[serde(alias = "fleet")]
    pub vehicles: Option<Vec<Vehicle>>,
    pub speed: Option<Scalar>,
    pub rounding: Option<String>,
    pub distances: Option<Grid>,
    pub durations: Option<Grid>,
    pub depots: Option<Vec<Row>>,
    pub shipments: Option<Vec<ShipmentIn>>,
    pub costs: Option<Grid>,
    pub profiles: Option<BTreeMap<String, ProfileIn>>,
    pub replan: Option<ReplanIn>,
    pub periods: Option<Vec<PeriodIn>>,
    pub periods_repeat: Option<Scalar>,
    pub incompatible: Option<Vec<Vec<Scalar>>>,
    cost_per_uneven_duration: Option<Scalar>,
    cost_per_uneven_stops: Option<Scalar>,
    compact: Option<Scalar>,
    cost_per_spread: Option<Scalar>,
    date: Option<Scalar>,
}

impl File {
    pub fn refuse_newer_fields(&self, version: u64) -> Result<()> {
        refuse_undeclared(version, &[
            ("cost_per_uneven_duration", 2, self.cost_per_uneven_duration.is_some()),
            ("cost_per_uneven_stops", 2, self.cost_per_uneven_stops.is_some()),
            ("compact", 3, self.compact.is_some()),
            ("cost_per_spread", 3, self.cost_per_spread.is_some()),
            ("date", 3, self.date.is_some()),
        ])
    }

    pub fn read_fields(&self, day: &mut Day, version: u64, contents: &mut Contents) -> Result<()> {
        scalar("cost_per_uneven_duration", self.cost_per_uneven_duration.as_ref(), |value| {
            day.cost_per_uneven_duration = contents.clock.price(value)?;
            Ok(())
        })?;
        scalar("cost_per_uneven_stops", self.cost_per_uneven_stops.as_ref(), |value| {
            day.cost_per_uneven_stops = value.amount()?;
            Ok(())
        })?;
        scalar("compact", self.compact.as_ref(), |value| {
            day.compact = value.yes_or_no()?;
            Ok(())
        })?;
        scalar("cost_per_spread", self.cost_per_spread.as_ref(), |value| {
            day.cost_per_spread = Some(value.rate(crate::io::values::units::metres_in)?.0);
            Ok(())
        })?;
        scalar("date", self.date.as_ref(), |value| {
            day.date = Some(value.text.to_owned());
            Ok(())
        })?;
        Ok(())
    }
}

impl StopField {
    /// Reads the field if it is one that may be an array, and says whether it is.
    pub fn set_array(
        self,
        entry: &mut Entry,
        value: &Scalars,
        contents: &mut Contents,
    ) -> Result<bool> {
        match self {
            Self::Demand => entry.stop.demand = value.loads(&mut contents.load_units)?,
            Self::Window => entry.stop.window = value.window(&mut contents.clock)?,
            Self::Skills => entry.stop.skills = value.names(),
            Self::Pickup => entry.stop.pickup = value.loads(&mut contents.load_units)?,
            Self::AllowedVehicles => entry.stop.allowed_vehicles = value.names(),
            Self::After => entry.stop.after = value.names(),
            Self::PreferredVehicles => entry.stop.preferred_vehicles = value.names(),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub fn read_nested_of_stop(
    row: &Row,
    entry: &mut Entry,
    version: u64,
    contents: &mut Contents,
) -> Result<()> {
    entry.stop.windows =
        windows("windows", &row.nested::<Vec<Scalars>>("windows")?, contents)?;
    Ok(())
}

impl VehicleField {
    /// Reads the field if it is one that may be an array, and says whether it is.
    pub fn set_array(
        self,
        vehicle: &mut VehicleType,
        value: &Scalars,
        contents: &mut Contents,
    ) -> Result<bool> {
        match self {
            Self::VehicleIds => vehicle.vehicle_ids = value.names(),
            Self::Shift => vehicle.shift = value.window(&mut contents.clock)?,
            Self::Skills => vehicle.skills = value.names(),
            Self::ReloadPlaces => vehicle.reload_places = places(value.names()),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub fn read_nested_of_vehicle(
    row: &Vehicle,
    vehicle: &mut VehicleType,
    version: u64,
    contents: &mut Contents,
) -> Result<()> {
    vehicle.breaks =
        objects("break", &row.nested::<Vec<BreakIn>>("breaks")?, version, contents)?;
    vehicle.rests =
        objects("rest", &row.nested::<Vec<RestIn>>("rests")?, version, contents)?;
    vehicle.shifts =
        windows("shifts", &row.nested::<Vec<Scalars>>("shifts")?, contents)?;
    vehicle.reload_windows =
        objects("reload window", &row.nested::<Vec<ReloadWindowIn>>("reload_windows")?, version, contents)?;
    Ok(())
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a shipment: an object with the ids of a pickup and a delivery"
)]
pub struct ShipmentIn {
    pub pickup: Scalar,
    pub delivery: Scalar,
    pub load: Option<Scalars>,
    max_ride: Option<Scalar>,
}

impl ShipmentIn {
    pub fn refuse_newer_fields(&self, version: u64) -> Result<()> {
        refuse_undeclared(version, &[
            ("max_ride", 2, self.max_ride.is_some()),
        ])
    }

    pub fn read_fields(
        &self,
        shipment: &mut Shipment,
        version: u64,
        contents: &mut Contents,
    ) -> Result<()> {
        scalar("max_ride", self.max_ride.as_ref(), |value| {
            shipment.max_ride = Some(contents.clock.duration(value)?);
            Ok(())
        })?;
        Ok(())
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a break: an object with a duration and a window")]
struct BreakIn {
    id: Option<Scalar>,
    duration: Scalar,
    window: Option<Scalars>,
    #[serde(default)]
    windows: Vec<Scalars>,
    max_load: Option<Scalars>,
    only_if_out: Option<Scalar>,
    place: Option<Scalar>,
}

impl BreakIn {
    pub fn refuse_newer_fields(&self, version: u64) -> Result<()> {
        refuse_undeclared(version, &[
            ("max_load", 2, self.max_load.is_some()),
            ("only_if_out", 3, self.only_if_out.is_some()),
            ("place", 3, self.place.is_some()),
        ])
    }

    pub fn read_fields(
        &self,
        each: &mut Break,
        version: u64,
        contents: &mut Contents,
    ) -> Result<()> {
        array("max_load", self.max_load.as_ref(), |value| {
            each.max_load = value.loads(&mut contents.load_units)?;
            Ok(())
        })?;
        scalar("only_if_out", self.only_if_out.as_ref(), |value| {
            each.only_if_out = value.yes_or_no()?;
            Ok(())
        })?;
        scalar("place", self.place.as_ref(), |value| {
            each.place = Some(Place::LocationId(value.text.to_owned()));
            Ok(())
        })?;
        Ok(())
    }
}

impl Item for BreakIn {
    type Value = Break;

    fn read(&self, number: usize, version: u64, contents: &mut Contents) -> Result<Break> {
        self.refuse_newer_fields(version)?;
        let mut each = Break::with_defaults();
        each.id = self.id.as_ref().map_or(number.to_string(), Scalar::text);
        each.windows = windows("window", self.window.as_slice(), contents)?;
        each.windows.extend(windows("window", &self.windows, contents)?);
        let duration = contents.clock.duration(self.duration.value());
        each.duration = duration.map_err(|error| error.within("duration"))?;
        self.read_fields(&mut each, version, contents).map(|()| each)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with place, start, end")]
struct ReloadWindowIn {
    place: Scalar,
    start: Scalar,
    end: Scalar,
}

impl ReloadWindowIn {
    pub fn refuse_newer_fields(&self, version: u64) -> Result<()> {
        refuse_undeclared(version, &[
            ("place", 3, true),
            ("start", 3, true),
            ("end", 3, true),
        ])
    }

    pub fn read_fields(
        &self,
        each: &mut ReloadWindow,
        version: u64,
        contents: &mut Contents,
    ) -> Result<()> {
        scalar("place", Some(&self.place), |value| {
            each.place = value.count()? as usize;
            Ok(())
        })?;
        scalar("start", Some(&self.start), |value| {
            each.start = contents.clock.time(value)?;
            Ok(())
        })?;
        scalar("end", Some(&self.end), |value| {
            each.end = if value.is_unlimited() { f64::INFINITY } else { contents.clock.time(value)? };
            Ok(())
        })?;
        Ok(())
    }
}

impl Item for ReloadWindowIn {
    type Value = ReloadWindow;

    fn read(&self, _: usize, version: u64, contents: &mut Contents) -> Result<ReloadWindow> {
        self.refuse_newer_fields(version)?;
        let mut each = ReloadWindow::with_defaults();
        self.read_fields(&mut each, version, contents).map(|()| each)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with after, counts, duration")]
struct RestIn {
    after: Scalar,
    counts: Scalar,
    duration: Scalar,
}

impl RestIn {
    pub fn refuse_newer_fields(&self, version: u64) -> Result<()> {
        refuse_undeclared(version, &[
            ("after", 3, true),
            ("counts", 3, true),
            ("duration", 3, true),
        ])
    }

    pub fn read_fields(
        &self,
        each: &mut Rest,
        version: u64,
        contents: &mut Contents,
    ) -> Result<()> {
        scalar("after", Some(&self.after), |value| {
            each.after = contents.clock.duration(value)?;
            Ok(())
        })?;
        scalar("counts", Some(&self.counts), |value| {
            each.counts = value.text.to_owned();
            Ok(())
        })?;
        scalar("duration", Some(&self.duration), |value| {
            each.duration = contents.clock.duration(value)?;
            Ok(())
        })?;
        Ok(())
    }
}

impl Item for RestIn {
    type Value = Rest;

    fn read(&self, _: usize, version: u64, contents: &mut Contents) -> Result<Rest> {
        self.refuse_newer_fields(version)?;
        let mut each = Rest::with_defaults();
        self.read_fields(&mut each, version, contents).map(|()| each)
    }
}
