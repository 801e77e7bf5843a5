//! What a file or a flag says about the earlier plan, before the day's stops and clock are known.

use crate::error::{Error, Result};
use crate::io::text::trim;
use crate::io::values::value::Value;
use crate::problem::{Draft, VehicleReport};

/// Stops are ids, and times are as they were written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReplanText {
    pub earlier: Draft,
    pub locked_stops: Vec<String>,
    pub locked_starts: Vec<(String, usize)>,
    pub frozen: Vec<String>,
    pub now: Option<String>,
    pub calls: Vec<CallText>,
    pub vehicles: Vec<VehicleText>,
    pub on_schedule: bool,
    pub broken_down: Vec<String>,
    pub stable: bool,
    pub cost_per_move: Option<f64>,
    pub cost_per_arrival_change: Option<String>,
}

/// A stop that is done or has failed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CallText {
    /// From a flag, it may begin with `VEHICLE=`.
    pub id: String,
    pub left_at: Option<String>,
    pub vehicle: Option<String>,
    pub failed: bool,
}

/// A vehicle's report, and the parts of it that are still text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct VehicleText {
    pub report: VehicleReport,
    pub position: Option<String>,
    pub delayed_until: Option<String>,
}

impl VehicleText {
    pub fn of(vehicle: &str) -> Self {
        let report = VehicleReport { vehicle: vehicle.to_owned(), ..VehicleReport::default() };
        Self { report, ..Self::default() }
    }
}

impl From<VehicleReport> for VehicleText {
    fn from(report: VehicleReport) -> Self {
        Self { report, ..Self::default() }
    }
}

impl ReplanText {
    /// Takes a flag's value; false if the flag is none of these.
    pub fn set(&mut self, flag: &str, value: Value) -> Result<bool> {
        let items = || value.text.split(',').map(trim).filter(|item| !item.is_empty());
        let names = || items().map(str::to_owned);
        let pair = |item: &str, form: &str| {
            let parts = item.rsplit_once('=').map(|(vehicle, text)| (trim(vehicle), trim(text)));
            let parts = parts.filter(|(vehicle, text)| !vehicle.is_empty() && !text.is_empty());
            parts
                .map(|(name, text)| (VehicleText::of(name), text.to_owned()))
                .ok_or_else(|| value.is_not(form))
        };
        match flag {
            "lock" => self.locked_stops.extend(names()),
            "lock-first" => {
                for item in items() {
                    let (vehicle, count) =
                        item.rsplit_once('=').ok_or_else(|| value.is_not("VEHICLE=N"))?;
                    let count = Value::new(count).count()? as usize;
                    self.locked_starts.push((trim(vehicle).to_owned(), count));
                }
            }
            "freeze" => self.frozen.extend(names()),
            "now" if value.is_blank() => return Err(Error::invalid("it needs a time")),
            "now" => self.now = Some(value.text.to_owned()),
            "done" | "failed" => self.calls.extend(items().map(|item| {
                let (id, time) =
                    item.rsplit_once('@').map_or((item, None), |(id, time)| (id, Some(time)));
                let (id, left_at) = (trim(id).to_owned(), time.map(str::to_owned));
                CallText { id, left_at, vehicle: None, failed: flag == "failed" }
            })),
            "at" => {
                for item in value.text.split(';') {
                    let (vehicle, place) = pair(item, "VEHICLE=X,Y or VEHICLE=LAT,LON")?;
                    self.vehicles.push(VehicleText { position: Some(place), ..vehicle });
                }
            }
            "not-left" => {
                self.vehicles.extend(items().map(|name| VehicleReport::not_left(name).into()))
            }
            "delayed" => {
                for item in items() {
                    let (vehicle, time) = pair(item, "VEHICLE=TIME")?;
                    self.vehicles.push(VehicleText { delayed_until: Some(time), ..vehicle });
                }
            }
            "on-schedule" => self.on_schedule = value.yes_or_no()?,
            "broken-down" => self.broken_down.extend(names()),
            "stable" => self.stable = value.yes_or_no()?,
            "cost-per-move" => self.cost_per_move = Some(value.amount()?),
            "cost-per-arrival-change" => self.cost_per_arrival_change = Some(value.text.to_owned()),
            _ => return Ok(false),
        }
        Ok(true)
    }
}
