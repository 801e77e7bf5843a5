//! Times a route by doing everything as early as it can, and then leaving later.

use super::clock::keeps_to;
use super::driver::Driver;
use super::duty::{Breaks, Duty, numbers};
use super::terms::{Pause, Ride, Times};
use super::timetable::Timetable;
use crate::problem::Window;

/// How many later windows are tried for a briefer route.
const MOST_JUMPS: usize = 6;
/// How often pickups are put off to shorten rides.
const MOST_RIDE_PASSES: usize = 24;
/// With more breaks than this, or in traffic, a leg is tried only with those that are due about then.
const FEW_BREAKS: usize = 16;

/// The memory in which each leg's breaks are chosen.
#[derive(Default)]
pub struct Choices {
    /// By the number of breaks taken: those breaks, and the best driver who has taken them.
    taken: Vec<Breaks>,
    drivers: Vec<Option<Driver>>,
    next_drivers: Vec<Option<Driver>>,
    /// For each call and each number of breaks taken by then, the number before its leg.
    earlier: Vec<u8>,
    /// By call.
    on_legs: Vec<Breaks>,
}

impl Timetable<'_> {
    pub(super) fn plan_greedily(&mut self, duty: &Duty) -> bool {
        self.plan_early(duty);
        if duty.may_delay {
            self.leave_later(duty);
        }
        self.times.missed == 0.0 && !self.times.is_too_long(duty.vehicle)
    }

    /// Does everything as early as it can, and says whether that keeps to every rule but duration.
    #[inline]
    pub(super) fn plan_early(&mut self, duty: &Duty) -> bool {
        self.plan_from(duty, duty.hours.start);
        std::mem::swap(&mut self.times, &mut self.trial);
        self.times.missed == 0.0
    }

    /// Then leaves later where that makes the route briefer.
    fn leave_later(&mut self, duty: &Duty) {
        let has_choice = self.calls.iter().any(|call| call.windows.len() > 1)
            || duty.taken_breaks().any(|each| each.windows.len() > 1);
        let Times { mut departure, mut waiting, mut slack, missed, .. } = self.times;
        let jumps = if has_choice && duty.vehicle.minds_duration() { MOST_JUMPS } else { 0 };
        let rank = |it: &Times| {
            (it.missed, it.is_too_long(duty.vehicle), it.cost(duty.vehicle), it.duration())
        };
        for _ in 0..=2 * jumps {
            let noise = 1e-9 * (1.0 + departure);
            departure += match waiting.min(slack) {
                delay if delay > 0.0 && (jumps == 0 || delay > noise) => delay,
                // Just missing the window that holds it back leads into a later one.
                _ if jumps > 0 && waiting > noise => 1e3 * noise,
                _ => break,
            };
            self.plan_from(duty, departure);
            (waiting, slack) = (self.trial.waiting, self.trial.slack);
            if self.trial.missed > missed * (1.0 + 1e-9) {
                break;
            } else if missed > 0.0 || rank(&self.trial) < rank(&self.times) {
                std::mem::swap(&mut self.times, &mut self.trial);
            }
        }
    }

    /// Fills in `trial`. A pickup is put off until its ride is short enough.
    #[inline]
    pub(super) fn plan_from(&mut self, duty: &Duty, departure: f64) {
        self.trial.holds.clear();
        self.trial.holds.extend(self.calls.iter().map(|call| call.not_before));
        for pass in 0.. {
            self.pass(duty, departure);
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
    fn pass(&mut self, duty: &Duty, departure: f64) {
        let mut driver = Driver::new(duty, departure, &self.calls);
        self.choices.on_legs.clear();
        if duty.breaks != 0 {
            self.choose_legs(duty, driver);
        }
        let times = &mut self.trial;
        times.starts.clear();
        times.pauses.clear();
        for (at, call) in self.calls.iter().enumerate() {
            let breaks = self.choices.on_legs.get(at).copied().unwrap_or(0);
            let note = &mut |pause| times.pauses.push(Pause { call: at, ..pause });
            times.starts.push(driver.make(duty, call, times.holds[at], breaks, note));
        }
        driver.finish(duty);
        (times.departure, times.missed, times.lateness_cost) =
            (departure, driver.missed, driver.lateness_cost);
        if duty.traffic.is_some() {
            times.note_driving(driver.driving, duty.vehicle, &self.calls);
        }
        (times.waiting, times.slack) = (driver.waiting, driver.slack);
    }

    /// Gives each leg its breaks. Of two ways to have taken the same breaks, the one that is done
    /// sooner is kept.
    fn choose_legs(&mut self, duty: &Duty, first: Driver) {
        let Choices { taken, drivers, next_drivers, earlier, on_legs } = &mut self.choices;
        taken.clear();
        taken.push(0);
        numbers(duty.breaks).for_each(|number| taken.push(taken[taken.len() - 1] | 1 << number));
        let (width, last) = (taken.len(), self.calls.len() - 1);
        let is_choosy = width > FEW_BREAKS + 1 || duty.traffic.is_some();
        let next_span = |count: usize| {
            let number = numbers(duty.breaks & !taken[count]).next().filter(|_| is_choosy);
            number.map(|number| Window::spanning(&duty.vehicle.breaks[number].windows))
        };
        drivers.clear();
        drivers.push(Some(first));
        earlier.clear();
        earlier.resize(width * self.calls.len(), 0);
        for (at, (call, &hold)) in self.calls.iter().zip(&self.trial.holds).enumerate() {
            next_drivers.clear();
            next_drivers.resize(width, None);
            let can_put_off = at < last && self.calls[at + 1].barred_breaks == 0;
            let farthest = drivers.iter().rposition(Option::is_some);
            for (before, driver) in drivers.iter().enumerate() {
                let Some(driver) = driver else { continue };
                let has_missed_next =
                    next_span(before).is_some_and(|it| !keeps_to(driver.now, it.end));
                if has_missed_next && Some(before) != farthest {
                    continue;
                }
                for count in before..width {
                    let mut driver = *driver;
                    driver.make(duty, call, hold, taken[count] & !taken[before], &mut |_| {});
                    // Of equals the first, which takes its breaks later.
                    if next_drivers[count].is_none_or(|best| driver.beats(&best)) {
                        (next_drivers[count], earlier[at * width + count]) =
                            (Some(driver), before as u8);
                    }
                    if can_put_off && next_span(count).is_some_and(|it| driver.now <= it.start) {
                        break;
                    }
                }
            }
            std::mem::swap(drivers, next_drivers);
        }
        on_legs.resize(self.calls.len(), 0);
        let mut count = width - 1;
        for (breaks, earlier) in on_legs.iter_mut().zip(earlier.chunks(width)).rev() {
            let before = usize::from(earlier[count]);
            (*breaks, count) = (taken[count] & !taken[before], before);
        }
    }
}
