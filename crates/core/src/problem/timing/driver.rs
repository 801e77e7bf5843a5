//! A driver's way along one leg: its breaks, its rests, and the wait at its end.

use super::clock::{earliest_start, keeps_to, noise};
use super::duty::{Breaks, Duty, numbers};
use super::terms::{Call, Pause};
use crate::limits::MAX_RESTS;
use crate::problem::traffic::Headway;
use crate::problem::{Break, Traffic};

/// More rests than this on one leg make a route impossible, not endless.
const MOST_RESTS: usize = 1000;

/// In traffic, so many of a leg's last breaks are each tried at so many changes of pace.
const MOST_PLACED: u32 = 3;
const MOST_CHANGES: usize = 8;

/// The state of a route so far.
#[derive(Clone, Copy)]
pub(super) struct Driver {
    pub now: f64,
    /// By rest rule: what it has counted since the last rest, and will on the rest of the route.
    /// Those that do not hold count too, and break ties as in earlier releases.
    since_rest: [f64; MAX_RESTS],
    ahead: [f64; MAX_RESTS],
    pub missed: f64,
    pub lateness_cost: f64,
    pub waiting: f64,
    /// In traffic.
    pub driving: f64,
    /// How much later it could have left with no window missed.
    pub slack: f64,
}

impl Driver {
    /// One who has loaded for the first trip.
    #[inline]
    pub fn new(duty: &Duty, departure: f64, calls: &[Call]) -> Self {
        let now = duty.ready(departure);
        let (since_rest, ahead, missed, lateness_cost, waiting, driving) = Default::default();
        let slack = f64::INFINITY;
        let mut driver =
            Self { now, since_rest, ahead, missed, lateness_cost, waiting, driving, slack };
        for (at, &rule) in duty.rests().iter().enumerate() {
            (driver.since_rest[at], driver.ahead[at]) = (rule.so_far, duty.total(rule, calls));
        }
        driver.work(duty, duty.vehicle.first_loading());
        driver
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
        duty: &Duty,
        call: &Call,
        hold: f64,
        breaks: Breaks,
        note: &mut impl FnMut(Pause),
    ) -> f64 {
        if breaks != 0 || duty.rest_count > 0 {
            self.drive_with_pauses(duty, call, hold, breaks, note);
        } else if let Some(traffic) = duty.traffic {
            let arrival = traffic.arrival(call.way, self.now, 1.0);
            (self.driving, self.now) = (self.driving + (arrival - self.now), arrival);
        } else {
            self.now += call.drive;
        }
        let (start, closes) = earliest_start(call.windows, self.now.max(hold));
        let is_free_to_be_late = call.cost_per_lateness == 0.0 && call.windows.len() == 1;
        self.wait(start, if is_free_to_be_late { closes + call.max_lateness } else { closes });
        if !keeps_to(start, closes) {
            self.lateness_cost += call.cost_per_lateness * (start - closes);
            self.miss(start, closes + call.max_lateness);
        }
        self.now = start;
        self.work(duty, call.stay);
        start
    }

    pub fn finish(&mut self, duty: &Duty) {
        self.miss(self.now, duty.hours.end);
    }

    #[inline]
    fn work(&mut self, duty: &Duty, stay: f64) {
        self.now += stay;
        for (at, rule) in duty.rests().iter().enumerate().filter(|(_, rule)| rule.counts_work) {
            self.count(at, stay);
            self.miss(self.since_rest[at], rule.after);
        }
    }

    #[inline]
    fn count(&mut self, rule: usize, time: f64) {
        self.since_rest[rule] += time;
        self.ahead[rule] -= time;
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
        duty: &Duty,
        call: &Call,
        hold: f64,
        breaks: Breaks,
        note: &mut impl FnMut(Pause),
    ) {
        let leg = &mut Headway::default();
        self.finish_leg(duty, call, breaks, leg, note);
        self.driving += leg.driven;
        // A rest that will be needed is free while the driver waits anyway.
        let waits = earliest_start(call.windows, self.now.max(hold)).0 - self.now;
        let rules = || duty.rests().iter().zip(self.since_rest).zip(self.ahead);
        let wanted = rules().filter(|&((rule, since), ahead)| {
            let is_free = since + ahead > rule.after && waits >= rule.duration;
            since > 0.0 && (is_free || !keeps_to(since + rule.counted(call.stay), rule.after))
        });
        if let Some(duration) = wanted.map(|((rule, _), _)| rule.duration).reduce(f64::max) {
            self.rest(duty, duration, leg.driven, note);
        }
    }

    /// Drives the rest of a leg, with these breaks on the way.
    fn finish_leg(
        &mut self,
        duty: &Duty,
        call: &Call,
        breaks: Breaks,
        leg: &mut Headway,
        note: &mut dyn FnMut(Pause),
    ) {
        for number in numbers(breaks) {
            let each = &duty.vehicle.breaks[number];
            let mut wanted = earliest_start(each.time_windows(), self.now).0;
            let ahead = breaks >> number << number;
            if let Some(traffic) = duty.traffic.filter(|_| ahead.count_ones() <= MOST_PLACED) {
                wanted = self.best_start((duty, traffic), (call, *leg), ahead, wanted);
            }
            self.take_break(duty, call, (number, wanted), leg, note);
        }
        self.drive_until(duty, (f64::INFINITY, 0.0), call, leg, note);
    }

    /// A break loses least of the way where traffic is slowest. This is when to start the first of
    /// those `ahead`, which may start at `soonest`.
    fn best_start(
        &self,
        (duty, traffic): (&Duty, &Traffic),
        (call, leg): (&Call, Headway),
        ahead: Breaks,
        soonest: f64,
    ) -> f64 {
        let number = ahead.trailing_zeros() as usize;
        let each @ &Break { duration, .. } = &duty.vehicle.breaks[number];
        let arrival = self.now + leg.time_left(traffic, call.way, self.now);
        if soonest >= arrival || traffic.span_at(soonest).end >= arrival + duration {
            return soonest;
        }
        let outcome = |start: f64| {
            let (mut driver, mut leg) = (*self, leg);
            driver.take_break(duty, call, (number, start), &mut leg, &mut |_| {});
            driver.finish_leg(duty, call, ahead & !(1 << number), &mut leg, &mut |_| {});
            driver
        };
        let changes = traffic.changes(soonest, arrival + duration).take(MOST_CHANGES);
        let edges = each.time_windows().iter().flat_map(|window| [window.start, window.end]);
        let starts = changes.flat_map(|at| [at - duration, at]).chain(edges).chain([arrival]);
        let mut best = (soonest, outcome(soonest));
        for start in starts.filter(|&start| soonest < start && start <= arrival) {
            let driver = outcome(start);
            if driver.missed < best.1.missed
                || driver.missed == best.1.missed && driver.now < best.1.now - noise(driver.now)
            {
                best = (start, driver);
            }
        }
        best.0
    }

    /// Drives until the time that is `wanted` or to the leg's end, and takes the break.
    fn take_break(
        &mut self,
        duty: &Duty,
        call: &Call,
        (number, wanted): (usize, f64),
        leg: &mut Headway,
        note: &mut dyn FnMut(Pause),
    ) {
        let (each, before) = (&duty.vehicle.breaks[number], leg.driven);
        self.drive_until(duty, (wanted, each.duration), call, leg, note);
        let (start, closes) = earliest_start(each.time_windows(), self.now);
        // Had it left later, the break would lie earlier on the leg.
        self.wait(start, closes + (leg.driven - before));
        self.miss(start, closes);
        self.missed += (call.barred_breaks >> number & 1) as f64;
        self.pause(duty, Some(number), [leg.driven, start, each.duration], note);
    }

    /// Drives to the leg's end or until a break, with rests. It skips one that would last into the
    /// break, if that serves as one.
    fn drive_until(
        &mut self,
        duty: &Duty,
        (until, break_duration): (f64, f64),
        call: &Call,
        leg: &mut Headway,
        note: &mut dyn FnMut(Pause),
    ) {
        for _ in 0..MOST_RESTS {
            let left = match duty.traffic {
                Some(traffic) => leg.time_left(traffic, call.way, self.now),
                None => call.drive - leg.driven,
            };
            let wanted = left.min(until - self.now).max(0.0);
            let rules = duty.rests().iter().zip(self.since_rest);
            let due = rules.filter(|(rule, since)| !keeps_to(since + wanted, rule.after));
            let due = due.map(|(rule, since)| ((rule.after - since).max(0.0), rule.duration));
            let first = due.min_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
            let time = first.map_or(wanted, |(time, _)| time);
            match duty.traffic {
                Some(traffic) => _ = leg.drive(traffic, call.way, self.now, time),
                None => leg.driven += time,
            }
            self.now += time;
            (0..MAX_RESTS).for_each(|rule| self.count(rule, time));
            match first {
                Some((_, least)) if break_duration < least || self.now + least <= until => {
                    self.rest(duty, least, leg.driven, note);
                }
                _ => return,
            }
        }
        self.missed += 1.0;
    }

    /// Rests for `least`, or longer where that saves a rest of another rule later.
    fn rest(&mut self, duty: &Duty, least: f64, driven: f64, note: &mut dyn FnMut(Pause)) {
        let rules = duty.rests().iter().zip(self.since_rest).zip(self.ahead);
        let saved = rules.filter(|&((rule, since), ahead)| {
            (ahead / rule.after).ceil().max(1.0) < ((since + ahead) / rule.after).ceil()
        });
        let duration = saved.map(|((rule, _), _)| rule.duration).fold(least, f64::max);
        self.pause(duty, None, [driven, self.now, duration], note);
    }

    fn pause(
        &mut self,
        duty: &Duty,
        number: Option<usize>,
        [driven, start, duration]: [f64; 3],
        note: &mut dyn FnMut(Pause),
    ) {
        note(Pause { call: 0, number, driven, covered: None, start, duration });
        self.now = start + duration;
        for (rule, since) in duty.rests.iter().zip(&mut self.since_rest) {
            if duration >= rule.duration {
                *since = 0.0;
            }
        }
    }
}
