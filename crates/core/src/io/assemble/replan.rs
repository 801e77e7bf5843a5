//! Puts locks and events in terms of the day's stops and its clock.

use crate::error::Result;
use crate::io::assemble::times::on_day_of;
use crate::io::contents::Contents;
use crate::io::options::ReadOptions;
use crate::io::replan::{CallText, ReplanText, VehicleText};
use crate::io::text::trim;
use crate::io::values::value::Value;
use crate::problem::{
    Day, Done, LockedStart, Place, Replan, StopIds, StopReport, VehicleReport, Window,
};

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
        let ids = StopIds::new(&day.stops);
        let place = |text: &String| match self.position(text)? {
            _ if ids.has(text) => Ok(day.stops[ids.find(text, "a position")?].place.clone()),
            point => Ok(point.map_or_else(|| Place::LocationId(text.clone()), Place::Point)),
        };
        let places = text.vehicles.iter().map(|each| each.position.as_ref().map(place).transpose());
        let places = places.collect::<Result<Vec<_>>>()?;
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
        let (mut done, mut stop_reports, mut vehicle_reports) =
            (Vec::new(), Vec::new(), Vec::new());
        for CallText { mut id, left_at, mut vehicle, failed } in text.calls {
            if let Some((name, own)) =
                id.split_once('=').filter(|_| !ids.has(&id) && vehicle.is_none())
            {
                (vehicle, id) = (Some(trim(name).to_owned()), trim(own).to_owned());
            }
            let what = if failed { "failed" } else { "done" };
            let (stop, left_at) = (ids.find(&id, what)?, time(what, &left_at)?);
            // An earlier release can read a day that has only what it knew.
            match failed || vehicle.is_some() {
                true => stop_reports.push(StopReport { id, left_at, vehicle, failed }),
                false => done.push(Done::new(stop, left_at)),
            }
        }
        for (VehicleText { report, delayed_until, .. }, place) in
            text.vehicles.into_iter().zip(places)
        {
            let (position, delayed_until) =
                (place.or(report.position), time("delayed", &delayed_until)?);
            vehicle_reports.push(VehicleReport { position, delayed_until, ..report });
        }
        let starts =
            text.locked_starts.into_iter().map(|(name, count)| LockedStart::new(name, count));
        Ok(Replan {
            earlier: text.earlier,
            locked_stops: text
                .locked_stops
                .iter()
                .map(|id| ids.find(id, "locked"))
                .collect::<Result<_>>()?,
            locked_starts: starts.collect(),
            frozen: text.frozen,
            now,
            done,
            stop_reports,
            vehicle_reports,
            locked_ids: Vec::new(),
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
