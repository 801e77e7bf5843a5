//! What any reader makes of a file, before the caller's options and the city have their say.

use std::collections::BTreeMap;

use crate::error::{Error, Result};
use crate::io::day_file::{DayFile, Legend};
use crate::io::replan::ReplanText;
use crate::io::text::quoted;
use crate::io::values::clock::Clock;
use crate::io::values::load::LoadUnit;
use crate::io::values::units::seconds_in;
use crate::io::values::value::Value;
use crate::limits::{MAX_LOCATIONS, MAX_VEHICLE_TYPES};
use crate::problem::{
    Date, Day, Draft, Matrix, Metric, Periods, Point, Profile, Rounding, Shipment, Stop,
    VehicleType, Window,
};

/// Why a file is read. A city needs no loads or times, so theirs are not looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Day,
    /// The city may supply the depot and the positions.
    DayInCity,
    City,
}

impl Purpose {
    pub fn of_day(in_city: bool) -> Self {
        if in_city { Self::DayInCity } else { Self::Day }
    }
}

/// One row of a file: a stop, the depot, or just a location.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its place is not set yet.
    pub stop: Stop,
    pub point: Option<Point>,
    /// The id of its location in a city or a matrix, where that is not its own id.
    pub location: Option<String>,
    /// A name or an address, for people.
    pub label: String,
    /// Whether it is no stop, but only a location where vehicles may start, end or reload.
    pub is_base: bool,
    pub shipment: Option<Box<ShipmentEnd>>,
    /// For each of the [loose columns](Contents::loose), an index into its values.
    pub loose: Box<[u16]>,
}

/// A column of orders that no field took. Only the fleet and the depots can tell whether it matters.
#[derive(Clone, Debug)]
pub struct LooseColumn {
    pub heading: String,
    /// Whether the heading says that it holds vehicles, or depots.
    pub says_vehicle: bool,
    pub says_depot: bool,
    /// Its distinct cells. The first stands for a blank one.
    pub values: Vec<String>,
}

/// A price of time that came with no unit.
#[derive(Clone, Debug)]
pub struct BarePrice {
    pub place: String,
    /// Whether it is that of overtime or of lateness.
    pub is_surcharge: bool,
}

/// What a row says of the shipment that it is an end of.
#[derive(Clone, Debug)]
pub struct ShipmentEnd {
    /// The same at both ends.
    pub name: String,
    pub is_pickup: bool,
    pub load: Vec<f64>,
    /// Its fields other than its two stops and its load.
    pub rules: Shipment,
}

impl ShipmentEnd {
    pub fn new(name: String, is_pickup: bool, load: Vec<f64>) -> Self {
        Self { name, is_pickup, load, rules: Shipment::with_defaults() }
    }
}

impl Entry {
    pub fn new(id: impl Into<String>, point: Option<Point>) -> Self {
        let (location, label, is_base, shipment, loose) = Default::default();
        Self { stop: Stop::new(id, 0, 0.0), point, location, label, is_base, shipment, loose }
    }

    /// What it gets, what it hands over, and its shipment's load.
    pub fn loads(&self) -> impl Iterator<Item = &Vec<f64>> + Clone {
        [&self.stop.demand, &self.stop.pickup]
            .into_iter()
            .chain(self.shipment.as_ref().map(|end| &end.load))
    }

    pub fn shipment_end(&mut self) -> &mut ShipmentEnd {
        self.shipment
            .get_or_insert_with(|| Box::new(ShipmentEnd::new(String::new(), false, Vec::new())))
    }

    pub fn location_id(&self) -> &str {
        self.location.as_deref().unwrap_or(&self.stop.id)
    }
}

#[derive(Debug, Default)]
pub struct Contents {
    /// In the order of the matrices' rows.
    pub entries: Vec<Entry>,
    /// An index into `entries`.
    pub depot: Option<usize>,
    /// The same for the depots after the first.
    pub other_depots: Vec<usize>,
    /// Stops that have no row of their own in the matrices, each with the entry that it is at.
    pub lodgers: Vec<(usize, Entry)>,
    pub metric: Metric,
    pub rounding: Option<Rounding>,
    pub distances: Option<Matrix>,
    pub durations: Option<Matrix>,
    pub costs: Option<Matrix>,
    pub periods: Option<Periods>,
    pub profiles: BTreeMap<String, Profile>,
    /// What a VROOM input calls the profile of the city's own roads.
    pub profile: Option<String>,
    /// Whether driving times are, or will be, a routing service's seconds.
    pub has_road_times: bool,
    pub date_in_name: Option<Date>,
    /// Its places are still ids, as the file spells them.
    pub fleet: Vec<VehicleType>,
    /// The day's own fields, but for those that have a place of their own here.
    pub day: Day,
    pub initial: Option<Draft>,
    pub replan: Option<ReplanText>,
    /// For each dimension that has one, the unit of the entries' loads.
    pub load_units: Vec<LoadUnit>,
    /// The same for the fleet's capacities.
    pub capacity_units: Vec<LoadUnit>,
    pub speed: Option<f64>,
    pub clock: Clock,
    /// Where a table first gave a time with no unit.
    pub bare_time: Option<String>,
    pub bare_price: Option<BarePrice>,
    pub loose: Vec<LooseColumn>,
    /// The headings of the orders' columns that are not read, the loose ones among them.
    pub unused: Vec<String>,
    /// Where a table first gave no position.
    pub first_unplaced: Option<String>,
    /// Which columns of a table were taken for what.
    pub columns: String,
    pub legend: Legend,
    pub warnings: Vec<String>,
    /// Whether the entries are the rows of a bare matrix, which has no orders.
    pub is_matrix: bool,
    /// A day as `to_json` wrote it, in place of all the above.
    pub whole: Option<Box<DayFile>>,
}

impl Contents {
    pub fn push(&mut self, entry: Entry) -> Result<()> {
        if self.entries.len() == MAX_LOCATIONS {
            return Err(Error::invalid(format!(
                "the file is past the limit of {MAX_LOCATIONS} rows"
            )));
        }
        self.entries.push(entry);
        Ok(())
    }

    /// Lists of routes name the depot at both ends, so it may come again at the same position.
    pub fn push_depot(&mut self, entry: Entry) -> Result<()> {
        let is_namesake = |own: &Entry| own.location_id().eq_ignore_ascii_case(entry.location_id());
        let is_same = |own: &Entry| match (own.point, entry.point) {
            (Some(one), Some(other)) => one == other,
            _ => is_namesake(own),
        };
        let shared_hours = |own: &Entry| {
            let (one, other) = (own.stop.window, entry.stop.window);
            let both = Window::new(one.start.max(other.start), one.end.min(other.end));
            let agrees = |own: Window| {
                [0.0, both.start].contains(&own.start)
                    && [f64::INFINITY, both.end].contains(&own.end)
            };
            Some(both).filter(|_| agrees(one) && agrees(other) && both.start <= both.end)
        };
        // Two yards may share an address, each with a name and hours of its own.
        let is_again =
            |own: &Entry| is_same(own) && (is_namesake(own) || shared_hours(own).is_some());
        let Some(first) = self.depots().find(|&depot| is_again(&self.entries[depot])) else {
            if self.depots().any(|depot| is_namesake(&self.entries[depot])) {
                let id = quoted(&entry.stop.id);
                return Err(Error::invalid(format!(
                    "a second depot is called {id}; give each its own id"
                )));
            }
            self.mark_depot(self.entries.len())?;
            return self.push(entry);
        };
        let first = &mut self.entries[first];
        let both = shared_hours(first).ok_or_else(|| {
            let id = quoted(&first.stop.id);
            Error::invalid(format!("the depot {id} is listed again, with other hours"))
        })?;
        (first.stop.window, first.point) = (both, first.point.or(entry.point));
        Ok(())
    }

    pub fn mark_depot(&mut self, entry: usize) -> Result<()> {
        match self.depot {
            None => self.depot = Some(entry),
            Some(_) if self.other_depots.len() + 1 == MAX_VEHICLE_TYPES => {
                return Err(Error::invalid(format!(
                    "the file is past the limit of {MAX_VEHICLE_TYPES} depots"
                )));
            }
            Some(_) => self.other_depots.push(entry),
        }
        Ok(())
    }

    pub fn depots(&self) -> impl Iterator<Item = usize> + Clone {
        self.depot.into_iter().chain(self.other_depots.iter().copied())
    }

    /// Adds which columns were taken for what, since the real cause is often among them.
    pub fn with_columns(&self, error: Error) -> Error {
        match self.columns.as_str() {
            "" => error,
            columns => error.followed_by(columns),
        }
    }

    /// Remembers a price of time that has no unit, which may turn out to need one.
    pub fn note_price(&mut self, value: Value, is_surcharge: bool, place: impl FnOnce() -> String) {
        let is_bare = matches!(value.rate(seconds_in), Ok((price, false)) if price > 0.0);
        if is_bare
            && self.bare_price.as_ref().is_none_or(|first| is_surcharge && !first.is_surcharge)
        {
            let place = format!("{}: {}", place(), quoted(value.text));
            self.bare_price = Some(BarePrice { place, is_surcharge });
        }
    }

    /// Warns of positions in the plane that are all within a few units, far from the origin.
    pub fn doubt_the_plane(&mut self, names: &str, way_out: &str) {
        let points = self.entries.iter().filter_map(|entry| entry.point);
        let most =
            |part: fn(Point) -> f64| points.clone().map(part).fold(f64::NEG_INFINITY, f64::max);
        let extent = (most(|at| at.x) + most(|at| -at.x)).max(most(|at| at.y) + most(|at| -at.y));
        let (x, y) = (most(|at| at.x.abs()), most(|at| at.y.abs()));
        let fits_earth = x.max(y) <= 180.0 && x.min(y) <= 90.0;
        let is_a_region = extent > 0.0 && x.max(y) > (3.0 * extent).max(1.0);
        let has_decimals = most(|at| (at.x * 2.0).fract().abs()) > 0.0
            || most(|at| (at.y * 2.0).fract().abs()) > 0.0;
        if self.metric == Metric::Euclidean && fits_earth && is_a_region && has_decimals {
            self.warnings
                .push(format!("{names} look like degrees, but are read as a plane; {way_out}"));
        }
    }
}
