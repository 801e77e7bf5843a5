//! Which of the breaks that only a route that is out takes are taken.
//!
//! A route escapes one by leaving once its window has opened, or by ending before that closes. So
//! the departure and the end each have only a few thresholds, which settle the set of breaks.

use super::clock::{is_better, keeps_to};
use super::duty::{Breaks, Duty, breaks_where, numbers};
use super::terms::Times;
use super::timetable::{Purpose, Timetable};
use crate::problem::{VehicleType, Window};

/// Once it has a valid schedule, it tries no later departures after timing so many sets of breaks.
const MOST_SETS: usize = 128;

type Rank = [f64; 4];

/// The comparison of one route's sets of breaks.
struct Contest {
    purpose: Purpose,
    /// That of the timetable's `best`.
    best: Option<Rank>,
    sets: usize,
}

impl Timetable<'_> {
    /// `duty` has the breaks that every route takes.
    #[inline]
    pub(super) fn choose_optional_breaks(&mut self, duty: Duty, purpose: Purpose) -> bool {
        if duty.breaks.count_ones() as usize == duty.vehicle.breaks.len() {
            return self.choose_detour(duty, purpose);
        }
        let (contest, mut hours) = (&mut Contest { purpose, best: None, sets: 0 }, duty.hours);
        while self.try_ends(Duty { hours, ..duty }, contest)
            && duty.may_delay
            && (contest.sets < MOST_SETS || contest.best.is_none())
        {
            let opens = spans_ahead(Duty { hours, ..duty }).map(|(_, span)| span.start);
            let Some(next) = opens.reduce(f64::min) else { break };
            hours.start = next;
        }
        std::mem::swap(&mut self.times, &mut self.best);
        contest.best.is_some()
    }

    /// Times a route that has no valid schedule with the breaks that it is out for.
    pub(super) fn show_what_is_missed(&mut self, mut duty: Duty) -> bool {
        loop {
            let is_valid = self.show_a_detour(duty);
            match owed(duty.vehicle, &self.times) & !duty.breaks {
                0 => return is_valid,
                more => duty.breaks |= more,
            }
        }
    }

    /// Tries ever later ends, each with more breaks. Returns whether a later departure might win.
    fn try_ends(&mut self, first: Duty, contest: &mut Contest) -> bool {
        let mut duty = first;
        loop {
            // What is timed with no limit on the end bounds all that has more breaks.
            let Some(rank) = self.contender(duty, contest) else {
                return duty.breaks != first.breaks;
            };
            if owed(duty.vehicle, &self.times) & !duty.breaks == 0 {
                self.crown(rank, contest);
                return duty.breaks != first.breaks;
            }
            let next = spans_ahead(duty).min_by(|a, b| a.1.end.total_cmp(&b.1.end));
            let Some((number, span)) = next else { return false };
            let hours = Window::new(duty.hours.start, span.end);
            if keeps_to(hours.start + duty.busy(&self.calls), hours.end)
                && let Some(rank) = self.contender(Duty { hours, ..duty }, contest)
            {
                self.crown(rank, contest);
            }
            duty.breaks |= 1 << number;
        }
    }

    /// Times a duty, and returns its rank if it is valid and beats the best so far.
    fn contender(&mut self, duty: Duty, contest: &mut Contest) -> Option<Rank> {
        contest.sets += 1;
        self.choose_detour(duty, contest.purpose).then_some(())?;
        let (times, breaks) = (&self.times, f64::from(duty.breaks.count_ones()));
        let rank = [times.cost(duty.vehicle), times.duration(), breaks, times.departure];
        contest.best.is_none_or(|best| is_better(rank, best, times.end())).then_some(rank)
    }

    fn crown(&mut self, rank: Rank, contest: &mut Contest) {
        contest.best = Some(rank);
        std::mem::swap(&mut self.times, &mut self.best);
    }
}

/// The breaks that the duty lacks, and that a route in its hours could be out for.
fn spans_ahead(duty: Duty) -> impl Iterator<Item = (usize, Window)> {
    let ahead = breaks_where(duty.vehicle, |each| is_out(duty.hours, &each.windows));
    let span =
        move |number: usize| (number, Window::spanning(&duty.vehicle.breaks[number].windows));
    numbers(ahead & !duty.breaks).map(span)
}

fn owed(vehicle: &VehicleType, times: &Times) -> Breaks {
    breaks_where(vehicle, |each| is_out(Window::new(times.departure, times.end()), &each.windows))
}

fn is_out(hours: Window, windows: &[Window]) -> bool {
    let span = Window::spanning(windows);
    !keeps_to(span.start, hours.start) && !keeps_to(hours.end, span.end)
}
