//! A JSON day's `replan`.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::json::draft::PlanIn;
use crate::io::json::scalar::{Scalar, field};
use crate::io::replan::{CallText, ReplanText, VehicleText};
use crate::io::values::position::on_earth;
use crate::problem::{Point, VehicleReport};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object with \"earlier\", locks and events")]
pub struct ReplanIn {
    earlier: Option<PlanIn>,
    locked_stops: Vec<Scalar>,
    locked_starts: BTreeMap<String, Scalar>,
    frozen: Vec<Scalar>,
    now: Option<Scalar>,
    done: Vec<DoneIn>,
    failed: Vec<DoneIn>,
    positions: BTreeMap<String, PositionIn>,
    not_left: Vec<Scalar>,
    delayed_until: BTreeMap<String, Scalar>,
    on_schedule: bool,
    broken_down: Vec<Scalar>,
    stable: bool,
    cost_per_move: Option<Scalar>,
    cost_per_arrival_change: Option<Scalar>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "a stop's id, or an object with \"id\", \"left_at\" and \"vehicle\""
)]
enum DoneIn {
    Id(Scalar),
    Timed { id: Scalar, left_at: Option<Scalar>, vehicle: Option<Scalar> },
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object with lat and lon, x and y, or id")]
struct PositionIn {
    id: Option<Scalar>,
    lat: Option<f64>,
    lon: Option<f64>,
    x: Option<f64>,
    y: Option<f64>,
    distances: Vec<Option<f64>>,
    durations: Vec<Option<f64>>,
}

impl DoneIn {
    fn read(self, failed: bool) -> CallText {
        let (id, [left_at, vehicle]) = match self {
            Self::Id(id) => (id, [None, None]),
            Self::Timed { id, left_at, vehicle } => {
                (id, [left_at, vehicle].map(|it| Some(it?.text())))
            }
        };
        CallText { id: id.text(), left_at, vehicle, failed }
    }
}

impl PositionIn {
    fn read(self, vehicle: &str) -> Result<VehicleText> {
        let mut text =
            VehicleText { position: self.id.map(|id| id.text()), ..VehicleText::of(vehicle) };
        let has_legs = self.distances.len() + self.durations.len() > 0;
        text.report.position = match (self.lat, self.lon, self.x, self.y, &text.position) {
            (Some(lat), Some(lon), None, None, None) => Some(on_earth(lat, lon)?.into()),
            (None, None, Some(x), Some(y), None) => Some(Point::new(x, y).into()),
            (None, None, None, None, id) if id.is_some() || has_legs => None,
            _ => return Err(Error::invalid("give lat and lon, or x and y, or an id")),
        };
        let legs =
            |all: Vec<Option<f64>>| all.iter().map(|it| it.unwrap_or(f64::INFINITY)).collect();
        (text.report.distances, text.report.durations) =
            (legs(self.distances), legs(self.durations));
        Ok(text)
    }
}

impl ReplanIn {
    /// The version of the JSON day that its fields need.
    pub fn version(&self) -> u64 {
        let names_vehicle = |done: &DoneIn| matches!(done, DoneIn::Timed { vehicle: Some(_), .. });
        let reports = self.failed.len()
            + self.positions.len()
            + self.not_left.len()
            + self.delayed_until.len();
        if reports > 0 || self.done.iter().any(names_vehicle) { 3 } else { 2 }
    }

    pub fn read(self) -> Result<ReplanText> {
        let names = |all: Vec<Scalar>| all.into_iter().map(|name| name.text()).collect();
        let done = self.done.into_iter().map(|each| each.read(false));
        let positions = self.positions.into_iter().map(|(vehicle, position)| {
            position
                .read(&vehicle)
                .map_err(|error| error.within(format_args!("the position of {vehicle:?}")))
        });
        let not_left = self.not_left.into_iter().map(|name| VehicleReport::not_left(name.0).into());
        let delayed = self.delayed_until.into_iter().map(|(vehicle, time)| VehicleText {
            delayed_until: Some(time.text()),
            ..VehicleText::of(&vehicle)
        });
        let starts = self.locked_starts.into_iter().map(|(vehicle, count)| {
            Ok((
                vehicle,
                count.value().count().map_err(|error| error.within("locked_starts"))? as usize,
            ))
        });
        Ok(ReplanText {
            earlier: self.earlier.map(PlanIn::into_draft).transpose()?.unwrap_or_default(),
            locked_stops: names(self.locked_stops),
            locked_starts: starts.collect::<Result<_>>()?,
            frozen: names(self.frozen),
            now: self.now.map(|time| time.text()),
            calls: done.chain(self.failed.into_iter().map(|each| each.read(true))).collect(),
            vehicles: positions.chain(not_left.chain(delayed).map(Ok)).collect::<Result<_>>()?,
            on_schedule: self.on_schedule,
            broken_down: names(self.broken_down),
            stable: self.stable,
            cost_per_move: field("cost_per_move", &self.cost_per_move, |value| value.amount())?,
            cost_per_arrival_change: self.cost_per_arrival_change.map(|price| price.text()),
        })
    }
}
