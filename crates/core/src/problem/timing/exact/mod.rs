//! The cheapest valid schedule for a given order of calls.
//!
//! It is dynamic programming over the calls. A label fixes the choices so far: which windows, and
//! which pauses on which legs. Given those, doing all as early as the departure allows is best, so
//! its times are simple functions of how much the departure is delayed. The delay is chosen last.

mod delayed;
mod labels;
mod leg;
mod rides;

use super::clock::{is_better, keeps_to, later, sooner};
use super::duty::{Breaks, Duty, numbers};
use super::terms::{Call, Pause, Ride, Times};
use crate::limits::MAX_BREAKS;
use crate::problem::{Break, Window};
use delayed::Delayed;
use labels::{Index, Label, Labels, Lateness};
use leg::{LegPause, Progress};

/// Beyond this many labels for a call, tries for its leg or pauses on it, the rest are passed over.
const MOST_LABELS: usize = 400;
const MOST_TRIES: usize = 4000;
/// A driver's schedule gets so many times the tries, and the labels within a ride. None of those
/// makes another needless, so several rests in one ride make very many.
const THOROUGH: usize = 100;
const MOST_PAUSES: usize = MAX_BREAKS + 16;
/// The most stops and reloads of a route with rides and a choice of pauses or windows; and of one
/// with rests, or with breaks and a price on lateness.
const MOST_WITH_RIDES: usize = 12;
const MOST_WITH_TRADE_OFFS: usize = 25;

/// A route to be timed.
#[derive(Clone, Copy)]
pub struct Itinerary<'t, 'a> {
    pub duty: &'t Duty<'t>,
    /// The last is the route's end.
    pub calls: &'t [Call<'a>],
    /// In the order of their deliveries.
    pub rides: &'t [Ride],
    /// Whether lateness that has a price is tried.
    pub may_be_late: bool,
    pub is_thorough: bool,
}

/// For routes with at most `R` rest rules. Its memory serves one route after another.
#[derive(Default)]
pub struct ExactTiming<const R: usize> {
    /// Whether the last route had no more choices than were tried.
    pub is_complete: bool,
    labels: Labels<R>,
    parents: Vec<Index>,
    /// Those on the leg that is being tried.
    pauses: Vec<LegPause>,
    /// By call: the first of the calls that overlapping rides tie to it.
    first_tied: Vec<usize>,
    path: Vec<Label<R>>,
}

/// The call that is being made.
struct Turn<const R: usize> {
    at: usize,
    /// No service there starts later.
    latest: f64,
    /// Whether a later call may yet hold this one back, and whether this may hold an earlier one.
    is_tied: bool,
    follows_a_tie: bool,
    /// Of the legs so far that a hold may yet change.
    longest_tied_leg: f64,
    /// By rest rule: what it counts after the call.
    ahead: [f64; R],
    tries: usize,
}

impl<const R: usize> ExactTiming<R> {
    /// Fills in `times` with the cheapest valid schedule, of those the briefest, and of those the
    /// earliest. Returns false if it found none.
    pub fn solve(&mut self, route: Itinerary, times: &mut Times) -> bool {
        self.is_complete = route.calls.len() <= route.most_calls();
        if !self.is_complete {
            return false;
        }
        if self.begin(route).is_none() {
            return false;
        }
        let (duty, mut longest_tied_leg) = (route.duty, 0.0);
        let mut ahead: [f64; R] = std::array::from_fn(|at| {
            let rule = duty.rests[at];
            duty.total(rule, route.calls) - rule.counted(duty.vehicle.first_loading())
        });
        for (at, call) in route.calls.iter().enumerate() {
            for (ahead, rule) in ahead.iter_mut().zip(duty.rests()) {
                *ahead -= call.drive + rule.counted(call.stay);
            }
            let is_tied = self.first_tied.get(at + 1).is_some_and(|&first| first <= at);
            let latest = sooner(due(call) + route.lateness_of(call), duty.hours.end);
            let follows_a_tie = self.first_tied.get(at).is_some_and(|&first| first < at);
            longest_tied_leg =
                if follows_a_tie { later(longest_tied_leg, call.drive) } else { 0.0 };
            let turn =
                &mut Turn { at, latest, is_tied, follows_a_tie, longest_tied_leg, ahead, tries: 0 };
            std::mem::swap(&mut self.parents, &mut self.labels.front);
            self.labels.front.clear();
            for parent in 0..self.parents.len() {
                let parent = self.parents[parent];
                self.extend(&route, turn, parent, self.labels[parent].breaks);
            }
            if self.labels.front.is_empty() {
                return false;
            }
        }
        self.best_end(&route).map(|(end, delay)| self.write(&route, end, delay, times)).is_some()
    }

    fn begin(&mut self, route: Itinerary) -> Option<()> {
        let (Itinerary { duty, calls, .. }, departure) = (route, route.duty.hours.start);
        // Once all has opened, leaving later saves no waiting.
        let windows = calls.iter().flat_map(|call| call.windows);
        let windows = windows.chain(duty.taken_breaks().flat_map(|each| &each.windows));
        let opens = windows.map(|it| it.start).chain(calls.iter().map(|call| call.not_before));
        let slack = if duty.may_delay { opens.fold(departure, later) - departure } else { 0.0 };
        let time = Delayed { least: duty.ready(departure), offset: departure };
        let fresh = |rule: usize| {
            duty.rests().get(rule).map_or(Delayed::NONE, |it| Delayed::fixed(it.so_far))
        };
        let progress = Progress { time, counted: std::array::from_fn(fresh), slack, busy: 0.0 };
        self.labels.clear();
        let start = self.labels.push(Label {
            parent: 0,
            alternative: None,
            progress: progress.stay(time, duty.vehicle.first_loading(), duty.rests())?,
            breaks: duty.breaks,
            lateness: Lateness::default(),
            window: Window::ALWAYS,
            start: time,
            hold: Delayed::NONE,
            pauses: [0; 2],
        });
        self.labels.front.push(start);
        self.tie_calls(&route);
        Some(())
    }

    /// Makes the call after the pauses so far, which leave these `breaks` ahead, and then after each
    /// pause that may follow those.
    fn extend(&mut self, route: &Itinerary, turn: &mut Turn<R>, parent: Index, breaks: Breaks) {
        let (duty, call) = (route.duty, &route.calls[turn.at]);
        turn.tries += 1;
        if turn.tries > MOST_TRIES * route.effort() || self.pauses.len() > MOST_PAUSES {
            return self.is_complete = false;
        }
        let arrival =
            self.labels[parent].progress.drive(call.drive, &mut self.pauses, duty.rests());
        let Some(arrival) = arrival.filter(|it| keeps_to(it.time.least, turn.latest)) else {
            return;
        };
        if let [.., rest @ LegPause { number: None, .. }, last] = self.pauses[..]
            && rest.back == last.back
            && rest.duration <= last.duration
            && !(turn.is_tied || turn.follows_a_tie)
        {
            // The last pause does all that the rest just before it does.
            return;
        }
        let next = numbers(breaks).next().map(|number| (number, &duty.vehicle.breaks[number]));
        let (next_call, mut done) = (route.calls.get(turn.at + 1), f64::INFINITY);
        if next_call.is_some() || next.is_none() {
            done = self.arrive(route, turn, (parent, breaks), arrival);
        }
        // A break that opens after the call is done is better taken then. So a call is tried with
        // few of the breaks, however many there are.
        let can_wait = |next: &Break| {
            next.time_windows().iter().all(|window| done <= window.start)
                && next_call.is_some_and(|call| call.barred_breaks & breaks == 0 && !turn.is_tied)
        };
        let next =
            next.filter(|&(number, it)| call.barred_breaks >> number & 1 == 0 && !can_wait(it));
        let mut add = |pause: LegPause, turn: &mut Turn<R>| {
            self.pauses.push(pause);
            self.extend(route, turn, parent, breaks & !pause.number.map_or(0, |it| 1 << it));
            self.pauses.pop();
        };
        if let Some((number, next)) = next {
            for &window in next.time_windows() {
                add(LegPause::new(Some(number), window, next.duration), turn);
            }
        }
        // A ride may yet push a break that serves as a rest back along its leg.
        let doubt = if breaks != duty.breaks { turn.longest_tied_leg } else { 0.0 };
        let needs: [Option<f64>; R] = std::array::from_fn(|at| {
            let (rule, counted) = (duty.rests[at], arrival.counted[at].at(arrival.slack));
            let all = counted + doubt + rule.counted(call.stay) + turn.ahead[at];
            (counted > 0.0 && !keeps_to(all, rule.after)).then_some(rule.duration)
        });
        for (at, need) in needs.iter().enumerate() {
            if let Some(duration) = need.filter(|_| !needs[..at].contains(need)) {
                add(LegPause::new(None, Window::ALWAYS, duration), turn);
            }
        }
    }

    /// Offers a label for each window of the call. Returns by when it can be done at any delay.
    #[inline]
    fn arrive(
        &mut self,
        route: &Itinerary,
        turn: &Turn<R>,
        (parent, breaks): (Index, Breaks),
        arrival: Progress<R>,
    ) -> f64 {
        let (call, pauses) = (&route.calls[turn.at], self.labels.store(&self.pauses));
        let (due, mut done) = (due(call), f64::INFINITY);
        for &Window { start, end } in call.windows {
            let window = Window { start, end: if end == due { turn.latest } else { end } };
            let choice = Label {
                parent,
                breaks,
                window,
                pauses,
                hold: Delayed::NONE,
                ..self.labels[parent]
            };
            let Some(label) = self.serve(route, call, choice, arrival) else { continue };
            let Some(label) = self.keep_rides(route, turn.at, label) else { continue };
            let Progress { time, slack, .. } = self.labels[label].progress;
            if slack >= arrival.slack {
                done = sooner(done, time.at(slack));
            }
            if self.labels.front.len()
                >= MOST_LABELS * if turn.is_tied { route.effort() } else { 1 }
            {
                self.is_complete = false;
            } else if turn.is_tied {
                self.labels.front.push(label);
            } else {
                self.forget_idle_rules(route.duty, turn, label);
                self.labels.offer(label);
            }
        }
        done
    }

    /// What a rule has counted tells no labels apart once it can call for no more rests.
    #[inline]
    fn forget_idle_rules(&mut self, duty: &Duty, turn: &Turn<R>, label: Index) {
        let Progress { counted, slack, .. } = &mut self.labels.all[label as usize].progress;
        for ((counted, rule), ahead) in counted.iter_mut().zip(duty.rests()).zip(turn.ahead) {
            if counted.at(*slack) + ahead <= rule.after {
                *counted = Delayed::NONE;
            }
        }
    }

    /// Completes a label whose choices are made.
    #[inline]
    fn serve(
        &mut self,
        route: &Itinerary,
        call: &Call,
        mut label: Label<R>,
        arrival: Progress<R>,
    ) -> Option<Index> {
        let opens = Delayed::fixed(later(label.window.start, call.not_before));
        let start = arrival.time.max(opens).max(label.hold);
        let mut left = arrival.stay(start, call.stay, route.duty.rests())?;
        left.slack = start.slack_until(label.window.end, left.slack)?;
        if let Some(next) = numbers(label.breaks).next() {
            let closes = Window::spanning(&route.duty.vehicle.breaks[next].windows).end;
            left.slack = left.time.slack_until(closes, left.slack)?;
        }
        (label.start, label.alternative, label.progress) = (start, None, left);
        label.lateness = self.labels[label.parent].lateness;
        if call.cost_per_lateness > 0.0 && route.may_be_late {
            self.labels.add_lateness(&mut label, due(call), call.cost_per_lateness);
        }
        Some(self.labels.push(label))
    }

    /// The best label of the route's end, and its delay.
    fn best_end(&self, route: &Itinerary) -> Option<(Index, f64)> {
        let departure = route.duty.hours.start;
        let (vehicle, mut best) = (route.duty.vehicle, None::<([f64; 3], Index)>);
        for &at in &self.labels.front {
            let Label { progress: Progress { time, slack, .. }, lateness, .. } = self.labels[at];
            let delay_to_last = |duration: f64| time.least - departure - duration;
            let longest = vehicle.max_duration.unwrap_or(f64::INFINITY);
            let most = sooner(slack, time.least - time.offset);
            if !keeps_to(time.at(most), departure + most + longest) {
                continue;
            }
            // The cost is convex in the delay, so it is least at an end or a corner.
            let least = sooner(later(delay_to_last(longest), 0.0), most);
            let corners = self.labels.rises(lateness).map(|rise| rise.delay);
            let corners = corners.chain(vehicle.overtime_after.map(delay_to_last));
            for delay in corners.filter(|&it| least < it && it < most).chain([least, most]) {
                let duration = time.at(delay) - (departure + delay);
                let cost = self.labels.cost(lateness, delay) + vehicle.cost_of_duration(duration);
                let rank = [cost, duration, delay];
                if best.is_none_or(|(other, _)| is_better(rank, other, time.least)) {
                    best = Some((rank, at));
                }
            }
        }
        best.map(|([.., delay], at)| (at, delay))
    }

    fn write(&self, route: &Itinerary, end: Index, delay: f64, times: &mut Times) {
        times.starts.resize(route.calls.len(), 0.0);
        times.pauses.clear();
        let mut label = self.labels.resolve(end, delay);
        (times.departure, times.missed) = (route.duty.hours.start + delay, 0.0);
        times.lateness_cost = self.labels.cost(label.lateness, delay);
        for (call, start) in times.starts.iter_mut().enumerate().rev() {
            *start = label.start.at(delay);
            for &LegPause { number, duration, clock, back, .. } in
                self.labels.pauses_of(label).iter().rev()
            {
                let driven = later(-back.at(delay), 0.0);
                let start = clock.at(delay) + driven;
                times.pauses.push(Pause { call, number, driven, covered: None, start, duration });
            }
            label = self.labels.resolve(label.parent, delay);
        }
        times.pauses.reverse();
    }
}

impl Itinerary<'_, '_> {
    /// In some mixes of rules, hardly any label is as good as another in all.
    fn most_calls(&self) -> usize {
        let (has_breaks, calls) = (self.duty.breaks != 0, self.calls.iter());
        let has_rests = self.duty.rest_count > 0;
        let has_choice = || has_breaks || has_rests || calls.clone().any(|it| it.windows.len() > 1);
        let has_prices = || self.may_be_late && calls.clone().any(|it| it.cost_per_lateness > 0.0);
        if !self.rides.is_empty() && has_choice() {
            MOST_WITH_RIDES + 1
        } else if has_rests || has_breaks && self.duty.may_delay && has_prices() {
            MOST_WITH_TRADE_OFFS + 1
        } else {
            usize::MAX
        }
    }

    #[inline]
    fn effort(&self) -> usize {
        if self.is_thorough && !self.rides.is_empty() { THOROUGH } else { 1 }
    }

    #[inline]
    fn lateness_of(&self, call: &Call) -> f64 {
        if self.may_be_late || call.cost_per_lateness == 0.0 { call.max_lateness } else { 0.0 }
    }
}

/// From when a call is late.
#[inline]
fn due(call: &Call) -> f64 {
    Window::spanning(call.windows).end
}
