//! Takes a record on from the last stop that was reported to where the vehicle is now.
//!
//! A vehicle that gives no position is not diverted. So the stop that it is driving to belongs to
//! its record too, though that lies ahead.

use super::planned_steps::is_same;
use super::record::{Record, Recorder, timed};
use crate::problem::faults::outside;
use crate::problem::{Location, Reload, Step, StepKind, StopRoute, earliest_start};

impl Recorder<'_> {
    /// Whether a vehicle that has made no call was due to leave before now, and had somewhere to go.
    pub fn has_left(&self, record: &Record) -> bool {
        let has_business = |step: &Step| step.stop().is_some() || step.kind == StepKind::Position;
        record.steps.len() > 1
            || record.steps[0].arrival < self.now && record.ahead.iter().any(has_business)
    }

    /// Adds the steps short of the next stop that have begun by now. Returns false if the way there
    /// is not as planned.
    pub fn pass_time(&self, record: &mut Record) -> bool {
        while let Some(next) = record.ahead.front().filter(|_| record.is_on_plan) {
            let is_cancelled = next.is_visit() && next.index.is_none();
            let is_call = next.kind == StepKind::End || next.is_visit() && !is_cancelled;
            let has_begun = next.start() < self.now || next.kind == StepKind::Position;
            if is_call || !has_begun {
                break;
            }
            record.is_on_plan = !is_cancelled || next.departure <= self.now;
            self.copy_next(record);
        }
        self.make_positions(record, self.now);
        let next = record.ahead.iter().find(|step| step.kind != StepKind::Break);
        let is_planned = |stop: &usize| record.ahead.iter().any(|step| step.stop() == Some(*stop));
        record.is_on_plan
            && record
                .shipped
                .keys()
                .all(|stop| is_planned(stop) || self.history.retried.contains_key(stop))
            && next.is_some_and(|next| !next.is_visit() || self.is_as_planned(record, next))
    }

    /// Whether the stop of a planned step is still in the day, and has not changed.
    fn is_as_planned(&self, record: &Record, step: &Step) -> bool {
        let Some(index) = step.stop() else { return false };
        let (stop, start) = (self.scene.stop(index), step.start());
        let service = self.stay(None, index)[1];
        step.point.is_none_or(|point| point == self.scene.location(index).point)
            && is_same(start + step.setup_time + service, step.departure)
            && (start > stop.closes() || outside(start, stop.time_windows()).is_none())
            && (!stop.delivers() || record.on_board.contains(&index))
    }

    /// Ends a record at a position. What it is doing there, it finishes.
    pub fn place(&self, record: &mut Record, position: Location, delayed_until: f64) {
        if let Some(last) = record.steps.last_mut().filter(|it| it.kind == StepKind::Position) {
            // A delay that was reported there may have ended early.
            last.departure = last.departure.min(self.now).max(last.start());
            record.ready = last.departure;
        }
        let is_busy = record.steps.len() > 1 && record.ready > self.now;
        let now = if is_busy { record.ready } else { self.now };
        let step = timed(StepKind::Position, None, [now, now, now.max(delayed_until)]);
        if !self.drive_to_place(record, Some(position), step) {
            record.warnings.push(format!(
                "vehicle {:?} is said to be farther on at {now} than it could have come",
                self.name()
            ));
        }
    }

    /// Ends a record that is on plan with the stop, the depot or the end that it is driving to.
    pub fn drive_on(&self, record: &mut Record, delayed_until: f64) {
        let (now, last) = (self.now, record.steps.len() - 1);
        let mut delay = (delayed_until - now.max(record.ready)).max(0.0);
        if delay > 0.0 && record.ready > now {
            (record.steps[last].departure, record.ready) = (delayed_until, delayed_until);
        }
        let Some(call) = record.ahead.iter().find(|it| it.kind != StepKind::Break).cloned() else {
            return;
        };
        let is_stop = call.kind == StepKind::Stop;
        // A pause that is planned at the depot need not be taken yet, but one at its own place is.
        let is_on_the_way = |pause: &Step| {
            is_stop || pause.driving_time < call.driving_time || self.location_of(pause).is_some()
        };
        while let Some(mut pause) =
            record.ahead.pop_front_if(|it| it.kind == StepKind::Break && is_on_the_way(it))
        {
            (pause.arrival, pause.departure) = (pause.arrival + delay, pause.departure + delay);
            pause.load.clone_from(&record.last().load);
            self.push(record, pause);
        }
        let arrival = record.ahead.front().map_or(call.arrival, |next| next.arrival);
        let Some(stop) = call.stop() else {
            let place = self.location_of(&call);
            self.reach(record, place, &call);
            let since = if delay > 0.0 { arrival.max(now) } else { arrival };
            (record.heading, record.ready) = (place, since + delay);
            return;
        };
        record.ahead.pop_front();
        let mut step = Step { load: self.load_after(record, &call), ..call.clone() };
        if call.departure < now {
            // It should be over and is not done, so it has yet to begin.
            step.arrival = now;
        } else if call.start() <= now {
            (step.departure, delay) = (call.departure.max(delayed_until), 0.0);
        }
        if delay > 0.0 || call.departure < now {
            step.arrival += if call.arrival <= now && call.departure >= now { 0.0 } else { delay };
            let soonest = step.arrival.max(call.start()).max(delayed_until);
            let start = earliest_start(self.scene.stop(stop).time_windows(), soonest).0;
            (step.waiting, step.departure) = (start - step.arrival, start + call.stay());
        }
        self.push(record, step);
    }

    /// The rest of the earlier route, behind an anchor. Stops that were passed over come first, and
    /// shipments that it has collected for others last.
    pub fn rest_of_route(&self, record: &Record, anchor: usize) -> StopRoute {
        let (mut stops, mut reloads) = (vec![anchor], Vec::<Reload>::new());
        for step in &record.ahead {
            let has_its_load = |&stop: &usize| {
                let pickup = self.scene.shipment_of(stop).map_or(stop, |it| it.pickup);
                pickup == stop || stops.contains(&pickup) || record.shipped.contains_key(&stop)
            };
            let open =
                step.stop().filter(|&stop| !self.history.is_closed(stop)).filter(has_its_load);
            stops.extend(open);
            let place = step.index.filter(|_| step.kind == StepKind::Reload);
            reloads.extend(place.map(|place| Reload::new(stops.len(), place)));
        }
        let is_taken_over =
            |stop: &&usize| !stops.contains(stop) && !self.history.retried.contains_key(stop);
        let taken_over = Vec::from_iter(record.shipped.keys().filter(is_taken_over));
        stops.extend(taken_over);
        reloads.retain(|reload| reload.after < stops.len());
        reloads.dedup_by_key(|reload| reload.after);
        StopRoute { stops, reloads, ..self.route.clone() }
    }
}
