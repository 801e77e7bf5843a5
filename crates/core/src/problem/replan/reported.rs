//! Makes a vehicle's record from the earlier plan and from the stops that it has reported.
//!
//! As long as the reports agree with the plan, its steps are copied. From the first that does not,
//! steps are made up to fit the reported times.

use super::history::{PastCall, planned};
use super::planned_steps::is_same;
use super::record::{Record, Recorder, timed};
use crate::problem::{Location, Step, StepKind};

/// A leg that took less than this share of its driving time cannot be true.
const QUICKEST: f64 = 0.8;

impl Recorder<'_> {
    /// The record up to the last stop that the vehicle has been at. It may be just a start that
    /// lies ahead.
    pub fn past_calls(&self, planned: &[Step]) -> Record {
        let mut record = self.start(planned);
        let calls = &self.history.calls[self.index];
        // By call: the time of the next report, and the latest that leaves room for the way there.
        let (mut limits, mut next) = (Vec::new(), None::<(usize, [f64; 2])>);
        for call in calls.iter().rev() {
            let limit = next.map_or([self.now; 2], |(stop, [reported, latest])| {
                let [from, to] = [call.stop, stop].map(|stop| Some(self.scene.location(stop)));
                let needs = self.leg(from, to).duration + self.stay(from, stop).iter().sum::<f64>();
                [reported, latest - needs]
            });
            let limit = call.left_at.map_or(limit, |time| [time; 2]);
            next = Some((call.stop, limit));
            limits.push(limit);
        }
        for (call, &limits) in calls.iter().zip(limits.iter().rev()) {
            self.make(&mut record, call, limits);
        }
        record
    }

    fn make(&self, record: &mut Record, call: &PastCall, [reported, latest]: [f64; 2]) {
        let at = planned(record.ahead.make_contiguous(), call);
        let is_next =
            |at: usize| record.ahead.range(..at).all(|it| !it.is_visit() || it.index.is_none());
        let is_as_planned = |&at: &usize| {
            let Step { kind, departure, .. } = record.ahead[at];
            record.is_on_plan
                && is_next(at)
                && kind == call.kind
                && call.left_at.map_or(departure <= reported, |time| is_same(time, departure))
        };
        if let Some(at) = at.filter(is_as_planned) {
            return (0..=at).for_each(|_| self.copy_next(record));
        }
        // The way to it may still have gone as planned.
        let (place, foreseen) =
            (Some(self.scene.location(call.stop)), at.map(|at| record.ahead[at].clone()));
        let [setup, service] = self.stay(record.place, call.stop);
        let stay = foreseen.as_ref().map_or(setup + service, Step::stay);
        let is_kept = |step: &Step| {
            let way = self.leg(self.location_of(step).or(record.place), place).duration;
            step.departure + QUICKEST * way <= call.left_at.unwrap_or(latest) - stay
        };
        let before = record
            .ahead
            .range(..at.unwrap_or(0))
            .take_while(|it| !it.is_visit() || it.index.is_none());
        let kept = if record.is_on_plan && at.is_some_and(is_next) {
            before.take_while(|it| is_kept(it)).count()
        } else {
            0
        };
        (0..kept).for_each(|_| self.copy_next(record));
        record.is_on_plan = false;

        self.make_reloads(record, call, latest - stay);
        let own = planned(record.ahead.make_contiguous(), call);
        own.and_then(|at| record.ahead.remove(at));
        let soonest = record.ready + self.drive_left(record, place) + stay;
        let as_planned = foreseen.as_ref().map_or(soonest, |step| step.departure.max(soonest));
        let left =
            call.left_at.unwrap_or_else(|| as_planned.min(latest).max(record.ready.min(reported)));
        self.make_positions(record, left);
        let step = Step {
            setup_time: foreseen.map_or(setup, |it| it.setup_time),
            ..timed(call.kind, Some(call.stop), [0.0, left - stay, left])
        };
        if !self.drive_to(record, step) {
            let (id, name) = (&self.scene.stop(call.stop).id, self.name());
            record.warnings.push(format!(
                "vehicle {name:?} is said to have left stop {id:?} at {left}, which is sooner than \
                 it could have been there"
            ));
        }
    }

    /// Makes the reloads that were planned before a call that starts by `latest`. If stops were
    /// passed over, only the need of its goods shows that they took place.
    fn make_reloads(&self, record: &mut Record, call: &PastCall, latest: f64) {
        let stop = call.stop;
        while let Some(at) = planned(record.ahead.make_contiguous(), call)
            && let Some(reload) =
                record.ahead.range(..at).position(|it| it.kind == StepKind::Reload)
        {
            let needs_goods = self.scene.stop(stop).delivers() && !record.on_board.contains(&stop);
            if !needs_goods && record.ahead.range(..reload).any(|step| step.stop().is_some()) {
                return;
            }
            let Some(planned) = record.ahead.remove(reload) else { return };
            let (place, stay) = (self.location_of(&planned), planned.stay());
            let onward = self.leg(place, Some(self.scene.location(stop))).duration;
            let soonest = record.ready + self.drive_left(record, place);
            let start =
                soonest.max(planned.start()).min(latest - onward - stay).max(soonest.min(latest));
            let (start, left) =
                (start.max(record.ready), (start + stay).min(latest).max(record.ready));
            self.load_trip(record, reload);
            self.make_positions(record, start);
            self.drive_to(record, timed(StepKind::Reload, planned.index, [0.0, start, left]));
        }
    }

    /// A position that was reported for an earlier plan stays a fact.
    pub fn make_positions(&self, record: &mut Record, until: f64) {
        let is_due = |step: &Step| step.kind == StepKind::Position && step.arrival <= until;
        while let Some(step) =
            record.ahead.iter().position(is_due).and_then(|at| record.ahead.remove(at))
        {
            if step.arrival >= record.ready {
                self.drive_to(record, Step { departure: step.departure.min(until), ..step });
            }
        }
    }

    /// Adds a step whose start and departure are known, with the planned pauses that fit on the way.
    /// Returns false if there was not the time for that way.
    pub fn drive_to(&self, record: &mut Record, step: Step) -> bool {
        self.drive_to_place(record, self.location_of(&step), step)
    }

    pub fn drive_to_place(
        &self,
        record: &mut Record,
        place: Option<Location>,
        mut step: Step,
    ) -> bool {
        let (leg, mut drive) = (self.leg(record.place, place), self.drive_left(record, place));
        if let [start] = &mut record.steps[..] {
            // It has left as planned, or as much sooner as it had to.
            let (loading, shift) = (start.stay(), self.driven.vehicle.shift.start);
            let left = (step.start() - drive)
                .max(shift + loading)
                .min(start.departure)
                .min(step.departure);
            (start.arrival, start.departure, record.ready) =
                ((left - loading).max(0.0), left, left);
        }
        let is_plausible = step.departure - record.ready >= QUICKEST * drive;
        let start =
            step.start().max(record.ready + QUICKEST * drive).min(step.departure).max(record.ready);
        while let Some(at) = record.ahead.iter().position(|it| it.kind == StepKind::Break) {
            let (planned, duration) = (record.ahead[at].start(), record.ahead[at].stay());
            if planned > start || start - record.ready < duration + QUICKEST * drive {
                break;
            }
            let (Some(pause), last) = (record.ahead.remove(at), record.last()) else { break };
            let begins = planned.min(start - duration).max(record.ready);
            let driven = drive.min(begins - record.ready);
            let along =
                if driven > 0.0 { driven / leg.duration.max(drive) * leg.distance } else { 0.0 };
            let pause = Step {
                distance: last.distance + along,
                driving_time: last.driving_time + driven,
                load: last.load.clone(),
                ..timed(
                    StepKind::Break,
                    pause.index,
                    [record.ready + driven, begins, begins + duration],
                )
            };
            (drive, record.ready) = (drive - driven, pause.departure);
            record.steps.push(pause);
        }
        drive = drive.min(start - record.ready).max(0.0);
        let last = record.last();
        step.arrival = if step.kind == StepKind::Position { start } else { record.ready + drive };
        (step.waiting, step.departure) =
            ((start - step.arrival).max(0.0), step.departure.max(start));
        step.distance = last.distance.max(record.driven.distance + leg.distance);
        (step.driving_time, step.load) =
            (last.driving_time + drive, self.load_after(record, &step));
        self.push_at(record, place, step);
        is_plausible
    }
}
