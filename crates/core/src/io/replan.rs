//! What a file or a flag says about the earlier plan, before the day's stops and clock are known.

use crate::error::{Error, Result};
use crate::io::text::trim;
use crate::io::values::value::Value;
use crate::problem::Draft;

/// Stops are ids, and times are as they were written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReplanText {
    pub earlier: Draft,
    pub locked_stops: Vec<String>,
    pub locked_starts: Vec<(String, usize)>,
    pub frozen: Vec<String>,
    pub now: Option<String>,
    /// Each with the time at which it was left.
    pub done: Vec<(String, Option<String>)>,
    pub on_schedule: bool,
    pub broken_down: Vec<String>,
    pub stable: bool,
    pub cost_per_move: Option<f64>,
    pub cost_per_arrival_change: Option<String>,
}

impl ReplanText {
    /// Takes a flag's value; false if the flag is none of these.
    pub fn set(&mut self, flag: &str, value: Value) -> Result<bool> {
        let items = || value.text.split(',').map(trim).filter(|item| !item.is_empty());
        let names = || items().map(str::to_owned);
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
            "done" => self.done.extend(items().map(|item| match item.rsplit_once('@') {
                Some((id, time)) => (trim(id).to_owned(), Some(time.to_owned())),
                None => (item.to_owned(), None),
            })),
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
