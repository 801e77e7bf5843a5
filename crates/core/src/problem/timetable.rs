//! When a route leaves, waits and takes its breaks.
//!
//! The search and the checker both get their times here. The checker then drives the route by
//! them, and tests every rule itself. A greedy pass times the simple routes, and shows what an
//! invalid one misses. Where that may not be best, the exact timing decides.

use super::exact_timing::{ExactTiming, Task, is_better};
use super::pauses::{Driver, Pause};
use super::{VehicleType, Window};
use crate::limits::MAX_BREAKS;

/// A tenth of the checker's tolerance, so that what passes here passes there.
const TOLERANCE: f64 = 1e-13;
/// How many later windows are tried for a briefer route.
const MOST_JUMPS: usize = 6;
/// How often pickups are put off to shorten rides.
const MOST_RIDE_PASSES: usize = 24;

#[inline]
#[doc(hidden)]
pub fn keeps_to(value: f64, limit: f64) -> bool {
    value <= limit * (1.0 + TOLERANCE)
}

/// Times are never NaN, and a plain comparison is several times as fast as `max`.
#[inline(always)]
#[doc(hidden)]
pub fn later(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}

#[inline(always)]
#[doc(hidden)]
pub fn sooner(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

/// The earliest start from `now` on that lies in a window, and that window's end. Past the last
/// window, it is `now` and that window's end.
#[inline(always)]
#[doc(hidden)]
pub fn earliest_start(windows: &[Window], now: f64) -> (f64, f64) {
    if let [only] = windows {
        (later(now, only.start), only.end)
    } else {
        earliest_among(windows, now)
    }
}

#[inline]
fn earliest_among(windows: &[Window], now: f64) -> (f64, f64) {
    let open = windows.iter().filter(|window| keeps_to(now, window.end));
    let starts = open.map(|window| (now.max(window.start), window.end));
    let last = || (now, windows.iter().map(|window| window.end).fold(0.0, f64::max));
    starts.min_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1))).unwrap_or_else(last)
}

/// A stop, a reload or the end of a route, and the leg to it.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Call<'a> {
    pub drive: f64,
    pub windows: &'a [Window],
    pub max_lateness: f64,
    pub cost_per_lateness: f64,
    pub not_before: f64,
    pub stay: f64,
    /// A bit for each break that the load on the leg rules out.
    pub barred_breaks: u32,
}

impl Call<'_> {
    /// One with no window.
    #[inline]
    pub fn any_time(drive: f64, stay: f64) -> Self {
        let (max_lateness, cost_per_lateness, not_before) = Default::default();
        Self {
            drive,
            windows: &[Window::ALWAYS],
            max_lateness,
            cost_per_lateness,
            not_before,
            stay,
            barred_breaks: 0,
        }
    }
}

/// A limit on the time from leaving one call to the start of a later one.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Ride {
    pub calls: [usize; 2],
    pub limit: f64,
}

/// A route to be timed, and its times. Its memory serves one route after another.
#[derive(Default)]
#[doc(hidden)]
pub struct Timetable<'a> {
    /// The last is the route's end.
    pub calls: Vec<Call<'a>>,
    pub rides: Vec<Ride>,
    /// When the goods of the first trip are ready.
    pub release: f64,
    pub times: Times,
    trial: Times,
    exact: ExactTiming,
    /// For each call and each number of breaks taken by then, the number before its leg.
    choices: Vec<[u8; MAX_BREAKS + 1]>,
}

#[derive(Default)]
#[doc(hidden)]
pub struct Times {
    pub departure: f64,
    /// By call.
    pub starts: Vec<f64>,
    pub pauses: Vec<Pause>,
    pub lateness_cost: f64,
    /// The time by which windows, rides and the shift are missed, all told.
    pub missed: f64,
    waiting: f64,
    /// How much later it could leave with no window missed.
    slack: f64,
    /// By call: the earliest start that its goods and rides allow.
    holds: Vec<f64>,
}

impl Times {
    #[inline]
    pub fn duration(&self) -> f64 {
        self.starts.last().map_or(0.0, |end| end - self.departure)
    }

    #[inline]
    fn is_too_long(&self, vehicle: &VehicleType) -> bool {
        let limit = self.departure + vehicle.max_duration.unwrap_or(f64::INFINITY);
        self.starts.last().is_some_and(|&end| !keeps_to(end, limit))
    }

    fn cost(&self, vehicle: &VehicleType) -> f64 {
        self.lateness_cost + vehicle.cost_of_duration(self.duration())
    }

    fn rank(&self, vehicle: &VehicleType) -> (f64, bool, f64, f64) {
        (self.missed, self.is_too_long(vehicle), self.cost(vehicle), self.duration())
    }
}

impl Timetable<'_> {
    #[inline]
    pub fn clear(&mut self) {
        self.calls.clear();
        self.rides.clear();
        self.release = 0.0;
    }

    /// Finds the cheapest valid schedule, of those the briefest, and of those the earliest. Unless
    /// it `may_delay`, the route leaves as soon as it can. Returns false if there is none.
    #[inline]
    pub fn plan(&mut self, vehicle: &VehicleType, may_delay: bool) -> bool {
        let has_pauses = !vehicle.breaks.is_empty() || vehicle.rest_after.is_some();
        if !has_pauses || !self.rides.is_empty() {
            let is_timely = self.plan_early(vehicle);
            if !is_timely && !has_pauses && self.rides.is_empty() {
                return false;
            } else if is_timely && self.is_early_best(vehicle, may_delay) {
                return !self.times.is_too_long(vehicle);
            }
        }
        let is_valid = self.plan_exactly(vehicle, may_delay);
        if is_valid {
            std::mem::swap(&mut self.times, &mut self.trial);
        }
        is_valid || !self.exact.is_complete && self.plan_greedily(vehicle, may_delay)
    }

    /// As [`plan`](Self::plan), but it also times an invalid route, and keeps the greedy schedule
    /// unless that is worse: its breaks come as soon as they may.
    pub fn plan_for_the_driver(&mut self, vehicle: &VehicleType, may_delay: bool) -> bool {
        let mut is_valid = self.plan_greedily(vehicle, may_delay);
        if is_valid && self.is_early_best(vehicle, true) {
            return true;
        }
        // With no delay there are fewer choices, and the search may have found a schedule so.
        for may_delay in [may_delay, false] {
            if self.plan_exactly(vehicle, may_delay) {
                let rank = |times: &Times| [times.cost(vehicle), times.duration()];
                let end = self.trial.departure + self.trial.duration();
                if !is_valid || is_better(rank(&self.trial), rank(&self.times), end) {
                    std::mem::swap(&mut self.times, &mut self.trial);
                }
                is_valid = true;
            }
            if self.exact.is_complete {
                break;
            }
        }
        is_valid
    }

    /// The timing of releases 1.0 and 1.1, whose plans state its cost.
    pub(super) fn plan_greedily(&mut self, vehicle: &VehicleType, may_delay: bool) -> bool {
        self.plan_early(vehicle);
        if may_delay {
            self.leave_later(vehicle);
        }
        self.times.missed == 0.0 && !self.times.is_too_long(vehicle)
    }

    /// Whether nothing can beat the greedy schedule, if that is in time.
    #[inline]
    fn is_early_best(&self, vehicle: &VehicleType, may_delay: bool) -> bool {
        let Times { waiting, lateness_cost, ref pauses, .. } = self.times;
        let is_brief = waiting == 0.0 && pauses.len() == vehicle.breaks.len();
        let is_earliest = pauses.is_empty() && self.times.departure == self.departure(vehicle);
        lateness_cost == 0.0 && (is_brief || !may_delay && !vehicle.minds_duration())
            || is_earliest && (is_brief || !may_delay)
    }

    /// Fills in `trial`, unless it finds no valid schedule.
    fn plan_exactly(&mut self, vehicle: &VehicleType, may_delay: bool) -> bool {
        let (calls, rides, departure) = (&self.calls, &self.rides, self.departure(vehicle));
        let task = Task { vehicle, calls, rides, departure, may_delay, may_be_late: true };
        // Lateness makes far more labels, and cannot pay on a route that need not wait.
        let has_prices = calls.iter().any(|call| call.cost_per_lateness > 0.0);
        if has_prices && may_delay && vehicle.rest_after.is_none() {
            let stays = calls.iter().map(|call| call.drive + call.stay);
            let busy: f64 = stays.chain(vehicle.breaks.iter().map(|each| each.duration)).sum();
            if self.exact.solve(Task { may_be_late: false, ..task }, &mut self.trial)
                && !is_better([busy], [self.trial.duration()], self.trial.departure + busy)
            {
                return true;
            }
        }
        self.exact.solve(task, &mut self.trial)
    }

    #[inline]
    fn departure(&self, vehicle: &VehicleType) -> f64 {
        vehicle.shift.start.max(self.release)
    }

    /// Does everything as early as it can, and says whether that keeps to every rule but duration.
    #[inline]
    fn plan_early(&mut self, vehicle: &VehicleType) -> bool {
        self.plan_from(vehicle, self.departure(vehicle));
        std::mem::swap(&mut self.times, &mut self.trial);
        self.times.missed == 0.0
    }

    /// Then leaves later where that makes the route briefer.
    fn leave_later(&mut self, vehicle: &VehicleType) {
        let has_choice = self.calls.iter().any(|call| call.windows.len() > 1)
            || vehicle.breaks.iter().any(|each| each.windows.len() > 1);
        let Times { mut departure, mut waiting, mut slack, missed, .. } = self.times;
        let jumps = if has_choice && vehicle.minds_duration() { MOST_JUMPS } else { 0 };
        for _ in 0..=2 * jumps {
            let noise = 1e-9 * (1.0 + departure);
            departure += match waiting.min(slack) {
                delay if delay > 0.0 && (jumps == 0 || delay > noise) => delay,
                // Just missing the window that holds it back leads into a later one.
                _ if jumps > 0 && waiting > noise => 1e3 * noise,
                _ => break,
            };
            self.plan_from(vehicle, departure);
            (waiting, slack) = (self.trial.waiting, self.trial.slack);
            if self.trial.missed > missed * (1.0 + 1e-9) {
                break;
            } else if missed > 0.0 || self.trial.rank(vehicle) < self.times.rank(vehicle) {
                std::mem::swap(&mut self.times, &mut self.trial);
            }
        }
    }

    /// Fills in `trial`. A pickup is put off until its ride is short enough.
    #[inline]
    fn plan_from(&mut self, vehicle: &VehicleType, departure: f64) {
        self.trial.holds.clear();
        self.trial.holds.extend(self.calls.iter().map(|call| call.not_before));
        for pass in 0.. {
            self.pass(vehicle, departure);
            let (Times { starts, holds, missed, .. }, calls) = (&mut self.trial, &self.calls);
            let (mut excess, mut is_hopeless) = (0.0, *missed > 0.0 || pass == MOST_RIDE_PASSES);
            for &Ride { calls: [from, to], limit } in &self.rides {
                let due = starts[from] + calls[from].stay + limit;
                if !keeps_to(starts[to], due) {
                    excess += starts[to] - due;
                    holds[from] = starts[from] + (starts[to] - due);
                    let busy: f64 =
                        calls[from + 1..=to].iter().map(|call| call.drive + call.stay).sum();
                    is_hopeless |= !keeps_to(busy, limit + calls[to].stay);
                }
            }
            if excess == 0.0 || is_hopeless {
                *missed += excess;
                break;
            }
        }
    }

    /// One way through the calls, each as early as its hold allows.
    #[inline]
    fn pass(&mut self, vehicle: &VehicleType, departure: f64) {
        let first = Driver::new(vehicle, departure, &self.calls);
        if !vehicle.breaks.is_empty() {
            self.choose_breaks(first);
        }
        let (mut driver, times) = (first, &mut self.trial);
        times.starts.clear();
        times.pauses.clear();
        for (at, call) in self.calls.iter().enumerate() {
            let breaks = match self.choices.get(at).filter(|_| !vehicle.breaks.is_empty()) {
                Some(choice) => usize::from(choice[0])..usize::from(choice[1]),
                None => 0..0,
            };
            let note = &mut |pause| times.pauses.push(Pause { call: at, ..pause });
            times.starts.push(driver.make(call, times.holds[at], breaks, note));
        }
        driver.finish();
        (times.departure, times.missed, times.lateness_cost) =
            (departure, driver.missed, driver.lateness_cost);
        (times.waiting, times.slack) = (driver.waiting, driver.slack);
    }

    /// Leaves in each call's choice the first break of its leg, and the one after its last. Of two
    /// ways to have taken the same breaks, the one that is done sooner is kept.
    fn choose_breaks(&mut self, first: Driver) {
        let count = first.vehicle.breaks.len();
        let mut drivers = [None; MAX_BREAKS + 1];
        drivers[0] = Some(first);
        self.choices.clear();
        for (call, &hold) in self.calls.iter().zip(&self.trial.holds) {
            let mut choice = [0; MAX_BREAKS + 1];
            for taken in (0..=count).rev() {
                let ways = (0..=taken).filter_map(|before| {
                    let mut driver: Driver = drivers[before]?;
                    driver.make(call, hold, before..taken, &mut |_| {});
                    Some((driver, before as u8))
                });
                // Of equals the first, which takes its breaks later.
                let best = ways.reduce(|best, way| if way.0.beats(&best.0) { way } else { best });
                (drivers[taken], choice[taken]) =
                    (best.map(|way| way.0), best.map_or(0, |way| way.1));
            }
            self.choices.push(choice);
        }
        let mut taken = count as u8;
        for choice in self.choices.iter_mut().rev() {
            (choice[0], choice[1]) = (choice[usize::from(taken)], taken);
            taken = choice[0];
        }
    }
}
