//! Puts locks and events in terms of the day's stops and its clock.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::assemble::times::on_day_of;
use crate::io::contents::Contents;
use crate::io::options::ReadOptions;
use crate::io::replan::ReplanText;
use crate::io::text::quoted;
use crate::io::values::value::Value;
use crate::problem::{Day, Done, LockedStart, Replan, Window};

/// On the clock, a bare number up to this may be seconds, an hour or a time such as 1030.
const LAST_FIGURE: f64 = 2400.0;

impl Contents {
    /// The file's own, with the flags added.
    pub(super) fn replan(&mut self, day: &Day, options: &ReadOptions) -> Result<Option<Replan>> {
        if self.replan.is_none() && options.replan.is_empty() {
            return Ok(None);
        }
        let mut text = self.replan.take().unwrap_or_default();
        for (flag, value) in &options.replan {
            text.set(flag, Value::new(value))?;
        }
        if text.earlier.routes.is_empty() {
            text.earlier = self.initial.take().unwrap_or_default();
        }
        self.resolve(day, text).map(Some)
    }

    fn resolve(&mut self, day: &Day, text: ReplanText) -> Result<Replan> {
        let mut by_id: HashMap<&str, Vec<usize>> = HashMap::new();
        day.stops
            .iter()
            .enumerate()
            .for_each(|(at, stop)| by_id.entry(&stop.id).or_default().push(at));
        let stop = |what: &str, id: &String| match by_id.get(id.as_str()).map(Vec::as_slice) {
            Some(&[only]) => Ok(only),
            Some(_) => Err(Error::invalid(format!(
                "stop {} is {what}, but several have that id",
                quoted(id)
            ))),
            None => {
                Err(Error::invalid(format!("stop {} is {what}, but is not in the day", quoted(id))))
            }
        };
        let price = text.cost_per_arrival_change.map(|price| self.clock.price(Value::new(&price)));
        let shifts: Vec<Window> =
            day.fleet.iter().flat_map(|it| it.all_shifts()).copied().collect();
        let mut time = |name: &str, text: &Option<String>| -> Result<Option<f64>> {
            let Some(text) = text else { return Ok(None) };
            let (value, clock) = (Value::new(text), &mut self.clock);
            if clock.in_seconds && value.amount().is_ok_and(|number| number <= LAST_FIGURE) {
                return Err(value.is_not("a time of day such as 10:30").within(name));
            }
            let time = clock.time(value).map_err(|error| error.within(name))?;
            let in_the_night = || on_day_of(Window::new(time, time), &shifts).start;
            Ok(Some(if clock.past_midnight { in_the_night() } else { time }))
        };
        let now = time("now", &text.now)?;
        let done = text
            .done
            .iter()
            .map(|(id, left)| Ok(Done::new(stop("done", id)?, time("done", left)?)));
        let starts =
            text.locked_starts.into_iter().map(|(name, count)| LockedStart::new(name, count));
        Ok(Replan {
            earlier: text.earlier,
            locked_stops: text
                .locked_stops
                .iter()
                .map(|id| stop("locked", id))
                .collect::<Result<_>>()?,
            locked_starts: starts.collect(),
            frozen: text.frozen,
            now,
            done: done.collect::<Result<_>>()?,
            on_schedule: text.on_schedule,
            broken_down: text.broken_down,
            stable: text.stable,
            cost_per_move: text.cost_per_move,
            cost_per_arrival_change: price
                .transpose()
                .map_err(|error| error.within("cost per arrival change"))?,
        })
    }
}
