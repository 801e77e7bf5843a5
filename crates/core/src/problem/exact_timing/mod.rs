//! The cheapest valid schedule for a given order of calls.
//!
//! It is dynamic programming over the calls. A label fixes the choices so far: which windows, and
//! which pauses on which legs. Given those, doing all as early as the departure allows is best, so
//! its times are simple functions of how much the departure is delayed. The delay is chosen last.

mod delayed;
mod labels;
mod leg;
mod rides;

use super::pauses::Pause;
use super::timetable::{Call, Ride, Times, keeps_to, later, sooner};
use super::{Break, VehicleType, Window};
use crate::limits::MAX_BREAKS;
use delayed::{Delayed, noise};
use labels::{Index, Label, Labels, Lateness};
use leg::{Halt, Progress};

/// Beyond this many labels for a call, tries for its leg or pauses on it, the rest are passed over.
const MOST_LABELS: usize = 400;
const MOST_TRIES: usize = 4000;
const MOST_HALTS: usize = MAX_BREAKS + 16;
/// The most stops and reloads of a route with rides and a choice of pauses or windows; and of one
/// with rests, or with breaks and a price on lateness.
const MOST_WITH_RIDES: usize = 12;
const MOST_WITH_TRADE_OFFS: usize = 25;

/// A route to be timed.
#[derive(Clone, Copy)]
pub struct Task<'t, 'a> {
    pub vehicle: &'t VehicleType,
    /// The last is the route's end.
    pub calls: &'t [Call<'a>],
    /// In the order of their deliveries.
    pub rides: &'t [Ride],
    /// The earliest departure, and whether a later one is tried.
    pub departure: f64,
    pub may_delay: bool,
    /// Whether lateness that has a price is tried.
    pub may_be_late: bool,
}

/// Its memory serves one route after another.
#[derive(Default)]
pub struct ExactTiming {
    /// Whether the last route had no more choices than were tried.
    pub is_complete: bool,
    labels: Labels,
    parents: Vec<Index>,
    /// Those on the leg that is being tried.
    halts: Vec<Halt>,
    /// By call: the first of the calls that overlapping rides tie to it.
    first_tied: Vec<usize>,
    path: Vec<Label>,
}

/// The call that is being made.
struct Turn {
    at: usize,
    /// No service there starts later.
    latest: f64,
    /// Whether a later call may yet hold this one back.
    is_tied: bool,
    /// Of the legs so far that a hold may yet change.
    longest_tied_leg: f64,
    /// The driving after its leg.
    ahead: f64,
    tries: usize,
}

impl ExactTiming {
    /// Fills in `times` with the cheapest valid schedule, of those the briefest, and of those the
    /// earliest. Returns false if it found none.
    pub fn solve(&mut self, task: Task, times: &mut Times) -> bool {
        self.is_complete = task.calls.len() <= task.most_calls();
        if !self.is_complete {
            return false;
        }
        self.begin(task);
        let mut ahead: f64 = task.calls.iter().map(|call| call.drive).sum();
        let mut longest_tied_leg = 0.0;
        for (at, call) in task.calls.iter().enumerate() {
            ahead -= call.drive;
            let is_tied = self.first_tied.get(at + 1).is_some_and(|&first| first <= at);
            let latest = sooner(due(call) + task.lateness_of(call), task.vehicle.shift.end);
            let follows_a_tie = self.first_tied.get(at).is_some_and(|&first| first < at);
            longest_tied_leg =
                if follows_a_tie { later(longest_tied_leg, call.drive) } else { 0.0 };
            let turn = &mut Turn { at, latest, is_tied, longest_tied_leg, ahead, tries: 0 };
            std::mem::swap(&mut self.parents, &mut self.labels.front);
            self.labels.front.clear();
            for parent in 0..self.parents.len() {
                let parent = self.parents[parent];
                self.extend(&task, turn, parent, self.labels[parent].breaks);
            }
            if self.labels.front.is_empty() {
                return false;
            }
        }
        self.best_end(&task).map(|(end, delay)| self.write(&task, end, delay, times)).is_some()
    }

    fn begin(&mut self, task: Task) {
        let Task { vehicle, calls, departure, .. } = task;
        // Once all has opened, leaving later saves no waiting.
        let windows = calls.iter().flat_map(|call| call.windows);
        let windows = windows.chain(vehicle.breaks.iter().flat_map(|each| &each.windows));
        let opens = windows.map(|it| it.start).chain(calls.iter().map(|call| call.not_before));
        let slack = if task.may_delay { opens.fold(departure, later) - departure } else { 0.0 };
        let time = Delayed { least: departure, offset: departure };
        self.labels.clear();
        let start = self.labels.push(Label {
            parent: 0,
            alternative: None,
            progress: Progress { time, driven: Delayed::fixed(0.0), slack, busy: 0.0 },
            breaks: 0,
            lateness: Lateness::default(),
            window: Window::ALWAYS,
            start: time,
            hold: Delayed::NONE,
            halts: [0; 2],
        });
        self.labels.front.push(start);
        self.tie_calls(&task);
    }

    /// Makes the call after the halts so far, by which so many `breaks` are taken, and then after
    /// each halt that may follow those.
    fn extend(&mut self, task: &Task, turn: &mut Turn, parent: Index, breaks: usize) {
        let (vehicle, call, most) = (task.vehicle, &task.calls[turn.at], task.most_driving());
        turn.tries += 1;
        if turn.tries > MOST_TRIES || self.halts.len() > MOST_HALTS {
            return self.is_complete = false;
        }
        let arrival = self.labels[parent].progress.drive(call.drive, &mut self.halts, most);
        let Some(arrival) = arrival.filter(|it| keeps_to(it.time.least, turn.latest)) else {
            return;
        };
        let (next, next_call) = (vehicle.breaks.get(breaks), task.calls.get(turn.at + 1));
        let mut done = f64::INFINITY;
        if next_call.is_some() || next.is_none() {
            done = self.arrive(task, turn, (parent, breaks), arrival);
        }
        // A break that opens after the call is done is better taken then. So a call is tried with
        // few of the breaks, however many there are.
        let can_wait = |next: &Break| {
            next.time_windows().iter().all(|window| done <= window.start)
                && next_call.is_some_and(|call| call.barred_breaks == 0 && !turn.is_tied)
        };
        let mut halt = |halt: Halt, turn: &mut Turn| {
            self.halts.push(halt);
            self.extend(task, turn, parent, breaks + usize::from(halt.number.is_some()));
            self.halts.pop();
        };
        if let Some(next) = next.filter(|it| call.barred_breaks >> breaks & 1 == 0 && !can_wait(it))
        {
            let is_restful = most.is_finite() && next.duration >= vehicle.rest_duration;
            for &window in next.time_windows() {
                halt(Halt::new(Some(breaks), window, next.duration, is_restful), turn);
            }
        }
        if most.is_finite() {
            // A ride may yet push a break that serves as a rest back along its leg.
            let doubt = if breaks > 0 { turn.longest_tied_leg } else { 0.0 };
            let driven = arrival.driven.at(arrival.slack);
            if driven > 0.0 && !keeps_to(driven + doubt + turn.ahead, most) {
                halt(Halt::new(None, Window::ALWAYS, vehicle.rest_duration, true), turn);
            }
        }
    }

    /// Offers a label for each window of the call. Returns by when it can be done at any delay.
    #[inline]
    fn arrive(
        &mut self,
        task: &Task,
        turn: &Turn,
        (parent, breaks): (Index, usize),
        arrival: Progress,
    ) -> f64 {
        let (call, halts) = (&task.calls[turn.at], self.labels.store(&self.halts));
        let (due, mut done) = (due(call), f64::INFINITY);
        for &Window { start, end } in call.windows {
            let window = Window { start, end: if end == due { turn.latest } else { end } };
            let choice =
                Label { parent, breaks, window, halts, hold: Delayed::NONE, ..self.labels[parent] };
            let Some(label) = self.serve(task, call, choice, arrival) else { continue };
            let Some(label) = self.keep_rides(task, turn.at, label) else { continue };
            let Progress { time, slack, .. } = self.labels[label].progress;
            if slack >= arrival.slack {
                done = sooner(done, time.at(slack));
            }
            if self.labels.front.len() >= MOST_LABELS {
                self.is_complete = false;
            } else if turn.is_tied {
                self.labels.front.push(label);
            } else {
                self.labels.offer(label);
            }
        }
        done
    }

    /// Completes a label whose choices are made.
    #[inline]
    fn serve(
        &mut self,
        task: &Task,
        call: &Call,
        mut label: Label,
        arrival: Progress,
    ) -> Option<Index> {
        let opens = Delayed::fixed(later(label.window.start, call.not_before));
        let start = arrival.time.max(opens).max(label.hold);
        let (time, busy) = (start.plus(call.stay), arrival.busy + call.stay);
        let mut slack = arrival.driven.slack_until(task.most_driving(), arrival.slack)?;
        slack = start.slack_until(label.window.end, slack)?;
        if let Some(next) = task.vehicle.breaks.get(label.breaks) {
            slack = time.slack_until(last_end(next.time_windows()), slack)?;
        }
        (label.start, label.alternative) = (start, None);
        label.progress = Progress { time, driven: arrival.driven, slack, busy };
        label.lateness = self.labels[label.parent].lateness;
        if call.cost_per_lateness > 0.0 && task.may_be_late {
            self.labels.add_lateness(&mut label, due(call), call.cost_per_lateness);
        }
        Some(self.labels.push(label))
    }

    /// The best label of the route's end, and its delay.
    fn best_end(&self, task: &Task) -> Option<(Index, f64)> {
        let (vehicle, mut best) = (task.vehicle, None::<([f64; 3], Index)>);
        for &at in &self.labels.front {
            let Label { progress: Progress { time, slack, .. }, lateness, .. } = self.labels[at];
            let delay_to_last = |duration: f64| time.least - task.departure - duration;
            let longest = vehicle.max_duration.unwrap_or(f64::INFINITY);
            let most = sooner(slack, time.least - time.offset);
            if !keeps_to(time.at(most), task.departure + most + longest) {
                continue;
            }
            // The cost is convex in the delay, so it is least at an end or a corner.
            let least = sooner(later(delay_to_last(longest), 0.0), most);
            let corners = self.labels.rises(lateness).map(|rise| rise.delay);
            let corners = corners.chain(vehicle.overtime_after.map(delay_to_last));
            for delay in corners.filter(|&it| least < it && it < most).chain([least, most]) {
                let duration = time.at(delay) - (task.departure + delay);
                let cost = self.labels.cost(lateness, delay) + vehicle.cost_of_duration(duration);
                let rank = [cost, duration, delay];
                if best.is_none_or(|(other, _)| is_better(rank, other, time.least)) {
                    best = Some((rank, at));
                }
            }
        }
        best.map(|([.., delay], at)| (at, delay))
    }

    fn write(&self, task: &Task, end: Index, delay: f64, times: &mut Times) {
        times.starts.resize(task.calls.len(), 0.0);
        times.pauses.clear();
        let mut label = self.labels.resolve(end, delay);
        (times.departure, times.missed) = (task.departure + delay, 0.0);
        times.lateness_cost = self.labels.cost(label.lateness, delay);
        for (call, start) in times.starts.iter_mut().enumerate().rev() {
            *start = label.start.at(delay);
            for &Halt { number, clock, back, .. } in self.labels.halts_of(label).iter().rev() {
                let driven = later(-back.at(delay), 0.0);
                times.pauses.push(Pause { call, number, driven, start: clock.at(delay) + driven });
            }
            label = self.labels.resolve(label.parent, delay);
        }
        times.pauses.reverse();
    }
}

impl Task<'_, '_> {
    /// In some mixes of rules, hardly any label is as good as another in all.
    fn most_calls(&self) -> usize {
        let (has_breaks, calls) = (!self.vehicle.breaks.is_empty(), self.calls.iter());
        let has_rests = self.vehicle.rest_after.is_some();
        let has_choice = || has_breaks || has_rests || calls.clone().any(|it| it.windows.len() > 1);
        let has_prices = || self.may_be_late && calls.clone().any(|it| it.cost_per_lateness > 0.0);
        if !self.rides.is_empty() && has_choice() {
            MOST_WITH_RIDES + 1
        } else if has_rests || has_breaks && self.may_delay && has_prices() {
            MOST_WITH_TRADE_OFFS + 1
        } else {
            usize::MAX
        }
    }

    #[inline]
    fn most_driving(&self) -> f64 {
        self.vehicle.rest_after.unwrap_or(f64::INFINITY)
    }

    #[inline]
    fn lateness_of(&self, call: &Call) -> f64 {
        if self.may_be_late || call.cost_per_lateness == 0.0 { call.max_lateness } else { 0.0 }
    }
}

/// Compares by one figure after another, where a difference of rounding at `time` is none.
pub fn is_better<const N: usize>(one: [f64; N], other: [f64; N], time: f64) -> bool {
    let differs = |&(a, b): &(f64, f64)| (a - b).abs() > 1e-11 * b + noise(time);
    one.into_iter().zip(other).find(differs).is_some_and(|(a, b)| a < b)
}

/// From when a call is late.
#[inline]
fn due(call: &Call) -> f64 {
    last_end(call.windows)
}

#[inline]
fn last_end(windows: &[Window]) -> f64 {
    windows.iter().map(|window| window.end).fold(0.0, later)
}
