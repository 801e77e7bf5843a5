//! Times a route in traffic.
//!
//! The departure is chosen from a function that knows windows and breaks, and the greedy pass then
//! drives by it. That is the best schedule unless the route has rests or rides, or breaks and a price
//! on lateness or driving. Those get some more departures, and the exact timing at the slowest pace.

mod departure;
mod ready_times;

use super::clock::{is_better, keeps_to, later};
use super::duty::Duty;
use super::terms::{Call, Times};
use super::timetable::{Purpose, Timetable};
use crate::problem::traffic::Headway;
use crate::problem::{Traffic, VehicleType, Window};
use departure::{Choice, Departures};

/// Rounding may put the best departure just too late. It is then tried sooner by these shares.
const NUDGES: [f64; 3] = [1e-14, 1e-12, 1e-9];
/// How many departures are tried on the way to one that is known only roughly.
const MOST_APPROACHES: usize = 6;

/// Whether it is invalid, the time that it misses, that by which it breaks limits, its cost, its
/// duration and its departure.
type Rank = [f64; 6];

#[derive(Default)]
pub struct RushHour {
    departures: Departures,
    /// That of the timetable's `times`.
    best: Option<Rank>,
    bounds: Vec<Window>,
    quickest: Vec<f64>,
}

/// How far a route's duration and its driving go beyond their limits.
fn excess(vehicle: &VehicleType, hours: Window, driving: f64) -> f64 {
    let beyond = |value: f64, limit: f64| if keeps_to(value, limit) { 0.0 } else { value - limit };
    vehicle.max_duration.map_or(0.0, |most| beyond(hours.end, hours.start + most))
        + vehicle.max_driving_time.map_or(0.0, |most| beyond(driving, most))
}

impl Timetable<'_> {
    /// Fills in `times` with the best schedule that it finds, valid or not.
    pub(super) fn time_in_traffic(&mut self, duty: &Duty, traffic: &Traffic, to: Purpose) -> bool {
        let RushHour { departures, best, bounds, .. } = &mut self.rush_hour;
        *best = None;
        duty.bound_calls(&self.calls, bounds);
        let choice = duty.may_delay.then(|| departures.choose(duty, traffic, &self.calls, bounds));
        let has_trade_offs = duty.breaks.count_ones() > 1
            || duty.breaks != 0 && self.calls.iter().any(|call| call.cost_per_lateness > 0.0);
        let is_partial = duty.rest_count > 0 || !self.rides.is_empty();
        match choice.flatten() {
            Some(choice) if !is_partial && self.drive_by(duty, choice) => {}
            choice => self.approach(duty, choice.map(|it| it.departure)),
        }
        if is_partial || has_trade_offs {
            self.try_the_slowest_pace(duty, traffic, to);
        }
        if to == Purpose::Driver {
            follow(&mut self.times, duty, traffic, &self.calls);
        }
        self.rush_hour.best.is_some_and(|[is_invalid, ..]| is_invalid == 0.0)
    }

    /// Returns whether the schedule is as good as was foreseen.
    fn drive_by(&mut self, duty: &Duty, choice: Choice) -> bool {
        [0.0].into_iter().chain(NUDGES).any(|share| {
            let sooner = choice.departure - share * choice.end;
            self.try_departure(duty, later(sooner, duty.hours.start));
            self.rush_hour.best.is_some_and(|[_, missed, excess, _, duration, departure]| {
                missed == 0.0
                    && (excess == 0.0 || !choice.keeps_limits)
                    && departure + duration <= choice.end * (1.0 + 1e-9)
            })
        })
    }

    /// Leaves at the earliest, at the time that is `wanted`, and later for as long as that saves
    /// waiting.
    fn approach(&mut self, duty: &Duty, wanted: Option<f64>) {
        let mut timely = duty.hours.start;
        let (missed, mut delay) = self.try_departure(duty, timely);
        let is_timely = |other: f64| other <= missed * (1.0 + 1e-9);
        let mut too_late = f64::INFINITY;
        if let Some(wanted) = wanted.filter(|&wanted| wanted > timely) {
            match self.try_departure(duty, wanted) {
                (other, more) if is_timely(other) => (timely, delay) = (wanted, more),
                _ => too_late = wanted,
            }
        }
        for _ in 0..if duty.may_delay { MOST_APPROACHES } else { 0 } {
            let departure = match timely + delay {
                next if next < too_late && delay > 1e-9 * timely => next,
                _ if too_late.is_finite() => timely.midpoint(too_late),
                _ => break,
            };
            match self.try_departure(duty, departure) {
                (other, more) if is_timely(other) => (timely, delay) = (departure, more),
                _ => too_late = departure,
            }
        }
    }

    /// Returns the time that it misses, and about how much waiting a later departure would save.
    fn try_departure(&mut self, duty: &Duty, departure: f64) -> (f64, f64) {
        self.plan_from(duty, departure);
        let outcome = (self.trial.missed, self.trial.waiting.min(self.trial.slack));
        self.keep_if_better(duty);
        outcome
    }

    /// A schedule that holds with each leg at its slowest holds in traffic too, with more waiting.
    fn try_the_slowest_pace(&mut self, duty: &Duty, traffic: &Traffic, to: Purpose) {
        // With no delay there are fewer choices, and the search may have found a schedule so.
        for may_delay in [duty.may_delay, false] {
            let RushHour { bounds, quickest, .. } = &mut self.rush_hour;
            quickest.clear();
            for (call, &hours) in self.calls.iter_mut().zip(&*bounds) {
                quickest.push(std::mem::replace(&mut call.drive, traffic.slowest(call.way, hours)));
            }
            let is_valid = self.plan_exactly(&Duty { traffic: None, may_delay, ..*duty }, to);
            let quickest = &self.rush_hour.quickest;
            self.calls.iter_mut().zip(quickest).for_each(|(call, &drive)| call.drive = drive);
            if is_valid {
                follow(&mut self.trial, duty, traffic, &self.calls);
                let departure = self.trial.departure;
                self.trial.drives.clear();
                self.keep_if_better(duty);
                self.try_departure(duty, departure);
            }
            if self.is_complete || !may_delay {
                break;
            }
        }
    }

    fn keep_if_better(&mut self, duty: &Duty) {
        let (trial, vehicle) = (&self.trial, duty.vehicle);
        let quickest = |_| self.calls.iter().map(|call| call.drive).sum::<f64>();
        let driving = vehicle.max_driving_time.map_or(0.0, quickest) + trial.hold_up;
        let excess = excess(vehicle, Window::new(trial.departure, trial.end()), driving);
        let is_invalid = f64::from(trial.missed + excess > 0.0);
        let (cost, duration) = (trial.cost(vehicle), trial.duration());
        let rank = [is_invalid, trial.missed, excess, cost, duration, trial.departure];
        if self.rush_hour.best.is_none_or(|best| is_better(rank, best, trial.end())) {
            self.rush_hour.best = Some(rank);
            std::mem::swap(&mut self.times, &mut self.trial);
        }
    }
}

/// Drives in traffic by a schedule's decisions: when to leave, after how much driving to pause, and
/// how long to wait. It notes how long each leg takes, and puts off what cannot be as soon as planned.
fn follow(times: &mut Times, duty: &Duty, traffic: &Traffic, calls: &[Call]) {
    let Times { departure, starts, pauses, drives, .. } = times;
    let mut now = duty.ready(*departure) + duty.vehicle.first_loading();
    let mut pauses = pauses.iter_mut().peekable();
    drives.clear();
    for (at, (call, start)) in calls.iter().zip(starts).enumerate() {
        let (mut leg, mut planned) = (Headway::default(), 0.0);
        while let Some(pause) = pauses.next_if(|pause| pause.call == at) {
            let wanted = pause.driven - std::mem::replace(&mut planned, pause.driven);
            let arrival = now + leg.drive(traffic, call.way, now, later(wanted, 0.0));
            (pause.driven, pause.covered) = (leg.driven, Some(leg.covered));
            pause.start = later(pause.start, arrival);
            now = pause.start + pause.duration;
        }
        now += leg.drive(traffic, call.way, now, f64::INFINITY);
        *start = if at + 1 == calls.len() { now } else { later(*start, now) };
        now = *start + call.stay;
        drives.push(leg.driven);
    }
    times.note_driving(times.drives.iter().sum(), duty.vehicle, calls);
}
