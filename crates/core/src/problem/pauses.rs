//! A driver's way along one leg: its breaks, its rests, and the wait at its end.

use std::ops::Range;

use super::VehicleType;
use super::timetable::{Call, earliest_start, keeps_to};

/// More rests than this on one leg make a route impossible, not endless.
const MOST_RESTS: usize = 1000;

/// A break or a rest.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Pause {
    /// The call that its leg leads to.
    pub call: usize,
    /// An index into the vehicle type's breaks; `None` for a rest.
    pub number: Option<usize>,
    /// The driving on that leg before it.
    pub driven: f64,
    pub start: f64,
}

impl Pause {
    pub fn duration(&self, vehicle: &VehicleType) -> f64 {
        self.number.map_or(vehicle.rest_duration, |number| vehicle.breaks[number].duration)
    }
}

/// The state of a route so far.
#[derive(Clone, Copy)]
pub(super) struct Driver<'a> {
    pub vehicle: &'a VehicleType,
    now: f64,
    since_rest: f64,
    /// The driving still to come on the route.
    ahead: f64,
    pub missed: f64,
    pub lateness_cost: f64,
    pub waiting: f64,
    /// How much later it could have left with no window missed.
    pub slack: f64,
}

impl<'a> Driver<'a> {
    #[inline]
    pub fn new(vehicle: &'a VehicleType, now: f64, calls: &[Call]) -> Self {
        let ahead = vehicle.rest_after.map_or(0.0, |_| calls.iter().map(|call| call.drive).sum());
        let (since_rest, missed, lateness_cost, waiting) = Default::default();
        Self {
            vehicle,
            now,
            since_rest,
            ahead,
            missed,
            lateness_cost,
            waiting,
            slack: f64::INFINITY,
        }
    }

    pub fn beats(&self, other: &Self) -> bool {
        let noise = 1e-9 * (1.0 + self.now);
        if self.missed != other.missed {
            self.missed < other.missed
        } else if (self.now - other.now).abs() > noise {
            self.now < other.now
        } else {
            (self.lateness_cost, self.since_rest) < (other.lateness_cost, other.since_rest)
        }
    }

    /// Drives to a call with these breaks on the way, and makes it. Returns when that starts.
    #[inline]
    pub fn make(
        &mut self,
        call: &Call,
        hold: f64,
        breaks: Range<usize>,
        note: &mut impl FnMut(Pause),
    ) -> f64 {
        if breaks.is_empty() && self.vehicle.rest_after.is_none() {
            self.now += call.drive;
        } else {
            self.drive_with_pauses(call, hold, breaks, note);
        }
        let (start, closes) = earliest_start(call.windows, self.now.max(hold));
        let is_free_to_be_late = call.cost_per_lateness == 0.0 && call.windows.len() == 1;
        self.wait(start, if is_free_to_be_late { closes + call.max_lateness } else { closes });
        if !keeps_to(start, closes) {
            self.lateness_cost += call.cost_per_lateness * (start - closes);
            self.miss(start, closes + call.max_lateness);
        }
        self.now = start + call.stay;
        start
    }

    pub fn finish(&mut self) {
        self.miss(self.now, self.vehicle.shift.end);
    }

    #[inline]
    fn wait(&mut self, start: f64, latest: f64) {
        self.slack = self.slack.min(self.waiting + (latest - self.now).max(0.0));
        self.waiting += start - self.now;
    }

    #[inline]
    fn miss(&mut self, time: f64, limit: f64) {
        if !keeps_to(time, limit) {
            self.missed += time - limit;
        }
    }

    fn drive_with_pauses(
        &mut self,
        call: &Call,
        hold: f64,
        breaks: Range<usize>,
        note: &mut impl FnMut(Pause),
    ) {
        let (vehicle, mut driven) = (self.vehicle, 0.0);
        for number in breaks {
            let (each, before) = (&vehicle.breaks[number], driven);
            let is_a_rest = each.duration >= vehicle.rest_duration;
            let opens = earliest_start(each.time_windows(), self.now).0;
            self.drive_until(opens, is_a_rest, call.drive, &mut driven, note);
            let (start, closes) = earliest_start(each.time_windows(), self.now);
            // Had it left later, the break would lie earlier on the leg.
            self.wait(start, closes + (driven - before));
            self.miss(start, closes);
            self.missed += f64::from(call.barred_breaks >> number & 1);
            self.pause(Pause { call: 0, number: Some(number), driven, start }, each.duration, note);
        }
        self.drive_until(f64::INFINITY, false, call.drive, &mut driven, note);
        // A rest that will be needed is free while the driver waits anyway.
        let waits = earliest_start(call.windows, self.now.max(hold)).0 - self.now;
        let needs_one = vehicle.rest_after.is_some_and(|most| self.since_rest + self.ahead > most);
        if needs_one && self.since_rest > 0.0 && waits >= vehicle.rest_duration {
            self.rest(driven, note);
        }
    }

    /// Drives to the leg's end or until a time, with rests. It skips one that would last past that
    /// time, if a break then serves as one.
    fn drive_until(
        &mut self,
        until: f64,
        rest_follows: bool,
        leg: f64,
        driven: &mut f64,
        note: &mut impl FnMut(Pause),
    ) {
        let most = self.vehicle.rest_after.unwrap_or(f64::INFINITY);
        for _ in 0..MOST_RESTS {
            let wanted = (leg - *driven).min(until - self.now).max(0.0);
            let may_go_on = keeps_to(self.since_rest + wanted, most);
            let time = if may_go_on { wanted } else { (most - self.since_rest).max(0.0) };
            (self.now, *driven) = (self.now + time, *driven + time);
            (self.since_rest, self.ahead) = (self.since_rest + time, self.ahead - time);
            if may_go_on || rest_follows && self.now + self.vehicle.rest_duration > until {
                return;
            }
            self.rest(*driven, note);
        }
        self.missed += 1.0;
    }

    fn rest(&mut self, driven: f64, note: &mut impl FnMut(Pause)) {
        self.pause(
            Pause { call: 0, number: None, driven, start: self.now },
            self.vehicle.rest_duration,
            note,
        );
    }

    fn pause(&mut self, pause: Pause, duration: f64, note: &mut impl FnMut(Pause)) {
        note(pause);
        self.now = pause.start + duration;
        if duration >= self.vehicle.rest_duration {
            self.since_rest = 0.0;
        }
    }
}
