//! How early a route can leave each position, how late it may reach it, and how long it lasts.
//!
//! Forward values depend only on the positions before, and backward values on those after, so a
//! change is followed only until a wait or a window absorbs it (Savelsbergh, 1992).

use super::context::Stride;
use crate::data::rounded::Features;
use crate::data::vehicle::{FAR_OFF, Gaps, Service, Vehicle, later, sooner};
use crate::solution::routes::STRIDE;

/// By position, and only as far as the day has such rules.
#[derive(Default)]
pub struct Times {
    /// With no break: the earliest departure, and the latest arrival that keeps the rest in time.
    /// Past the end, arrivals are infinity.
    pub ready: Vec<f32>,
    pub due: Vec<f32>,
    /// How late it comes. Both of the above then keep to the window, whatever the drive takes.
    pub warp: Vec<f32>,
    /// The earliest departure with the break taken, and the latest arrival with it still ahead.
    pub rested: Vec<f32>,
    pub due_unrested: Vec<f32>,
    /// The driving and service from the start until the departure.
    pub busy: Vec<f32>,
    /// The latest start that the windows up to here allow, and the earliest end that those from
    /// here on do.
    pub last_starts: Vec<f32>,
    pub first_ends: Vec<f32>,
    /// Of the whole route, with its break.
    pub last_start: f32,
    pub first_end: f32,
}

/// The part of a route that has changed, and what its times follow from.
pub struct Change<'r, S, G> {
    pub vehicle: &'r Vehicle,
    /// By position, the end included: the service there, the gaps between its windows, and the
    /// drive to it over `pace`.
    pub service: S,
    pub gaps: G,
    pub drives: &'r [f32],
    pub pace: f32,
    /// Forward values are out of date from `first` on, and backward values from `last` back.
    pub first: usize,
    pub last: usize,
}

impl Times {
    pub fn lanes(&mut self, has: Features) -> impl Iterator<Item = &mut Vec<f32>> {
        let Self { ready, due, warp, rested, due_unrested, busy, last_starts, first_ends, .. } =
            self;
        let windows = [ready, due].into_iter().filter(move |_| has.windows);
        let warp = has.warp.then_some(warp);
        let breaks = [rested, due_unrested].into_iter().filter(move |_| has.breaks);
        let duration = [busy, last_starts, first_ends].into_iter().filter(move |_| has.duration);
        windows.chain(warp).chain(breaks).chain(duration)
    }

    #[inline(always)]
    pub fn copy(&mut self, has: Features, from: &Self, stride: Stride) {
        stride.copy(&mut self.ready, &from.ready);
        stride.copy(&mut self.due, &from.due);
        if has.warp {
            stride.copy(&mut self.warp, &from.warp);
        }
        if has.breaks {
            stride.copy(&mut self.rested, &from.rested);
            stride.copy(&mut self.due_unrested, &from.due_unrested);
        }
        if has.duration {
            stride.copy(&mut self.busy, &from.busy);
            stride.copy(&mut self.last_starts, &from.last_starts);
            stride.copy(&mut self.first_ends, &from.first_ends);
        }
    }

    /// Forgets all but the two ends of a route that may leave at `opens`.
    pub fn reset(&mut self, has: Features, end: usize, opens: f32, vehicle: &Vehicle) {
        let (closes, escape) = (vehicle.shift.closes, vehicle.escape);
        self.ready[..=end].fill(f32::NAN);
        self.due[..=end].fill(f32::NAN);
        (self.ready[0], self.due[end]) = (opens, closes);
        if has.breaks {
            (self.rested[0], self.due_unrested[end]) =
                (later(opens, escape.leaves), sooner(closes, escape.returns));
        }
        if has.duration {
            (self.busy[0], self.last_starts[0], self.first_ends[end]) = (0.0, FAR_OFF, -FAR_OFF);
        }
    }

    /// Brings all values up to date. Returns whether the route keeps its windows, as far as the
    /// changed part goes.
    #[inline(always)]
    pub fn update<'g>(
        &mut self,
        has: Features,
        change: &Change<impl Fn(usize) -> Service, impl Fn(usize) -> Gaps<'g>>,
    ) -> bool {
        let end = change.drives.len() - 1;
        self.due[end + 1..][..STRIDE].fill(f32::INFINITY);
        let is_timely = match has.breaks {
            _ if has.warp => self.propagate_with_warp(change),
            true => self.propagate::<true>(change),
            false => self.propagate::<false>(change),
        };
        let [out, back] = [1, end].map(|at| change.pace * change.drives[at]);
        let (ready, due, pause) = (self.ready[end - 1], self.due[1], &change.vehicle.main_break);
        (self.first_end, self.last_start) = (ready + back, due - out);
        if has.breaks && self.first_end > change.vehicle.escape.returns {
            self.first_end = pause.arrival_after(ready, self.rested[end - 1], back);
        }
        if has.breaks && self.last_start < change.vehicle.escape.leaves {
            self.last_start = pause.departure_before(due, self.due_unrested[1], out);
        }
        if has.duration {
            self.bound_duration(change);
        }
        has.warp || is_timely && self.first_end <= self.due[end]
    }

    #[inline(always)]
    fn propagate<'g, const BREAK: bool>(
        &mut self,
        change: &Change<impl Fn(usize) -> Service, impl Fn(usize) -> Gaps<'g>>,
    ) -> bool {
        let Change { vehicle, ref service, ref gaps, drives, pace, first, last } = *change;
        let (count, pause) = (drives.len(), &vehicle.main_break);
        let (ready, due) = (&mut self.ready[..count], &mut self.due[..count]);
        let count_if_break = if BREAK { count } else { 0 };
        let rested = &mut self.rested[..count_if_break];
        let due_unrested = &mut self.due_unrested[..count_if_break];
        let mut is_timely = true;
        let (mut time, mut other) = (ready[first - 1], if BREAK { rested[first - 1] } else { 0.0 });
        for at in first..count - 1 {
            let (Service { opens, closes, duration }, drive) = (service(at), pace * drives[at]);
            let mut is_settled = true;
            if BREAK {
                let arrival = pause.arrival_after(time, other, drive);
                other = if arrival <= closes {
                    later(arrival, gaps(at).opening(opens, arrival)) + duration
                } else {
                    f32::INFINITY
                };
                is_settled = std::mem::replace(&mut rested[at], other) == other;
            }
            is_timely &= time + drive <= closes;
            time =
                later(time + (drive + duration), gaps(at).opening(opens, time + drive) + duration);
            if is_settled & (std::mem::replace(&mut ready[at], time) == time) {
                break;
            }
        }
        (time, other) = (due[last + 1], if BREAK { due_unrested[last + 1] } else { 0.0 });
        for at in (1..last + 1).rev() {
            let (Service { opens, closes, duration }, drive) = (service(at), pace * drives[at + 1]);
            let mut is_settled = true;
            if BREAK {
                let start = pause.departure_before(time, other, drive) - duration;
                other = if start >= opens {
                    sooner(start, gaps(at).closing(closes, start))
                } else {
                    f32::NEG_INFINITY
                };
                is_settled = std::mem::replace(&mut due_unrested[at], other) == other;
            }
            time -= drive + duration;
            time = sooner(time, gaps(at).closing(closes, time));
            if is_settled & (std::mem::replace(&mut due[at], time) == time) {
                break;
            }
        }
        is_timely
    }

    /// Any route passes, since it goes back in time where it is late.
    #[inline(always)]
    fn propagate_with_warp<G>(&mut self, change: &Change<impl Fn(usize) -> Service, G>) -> bool {
        let Change { ref service, drives, pace, first, last, .. } = *change;
        let end = drives.len() - 1;
        let (ready, due) = (&mut self.ready[..=end], &mut self.due[..=end]);
        let (warp, mut time) = (&mut self.warp[..=end], ready[first - 1]);
        for at in first..end {
            let (Service { opens, closes, duration }, arrival) =
                (service(at), time + pace * drives[at]);
            warp[at] = later(arrival - closes, 0.0);
            time = sooner(later(arrival, opens), closes) + duration;
            if std::mem::replace(&mut ready[at], time) == time {
                break;
            }
        }
        warp[end] = later(ready[end - 1] + pace * drives[end] - due[end], 0.0);
        time = due[last + 1];
        for at in (1..last + 1).rev() {
            let (Service { opens, closes, duration }, drive) = (service(at), pace * drives[at + 1]);
            time = later(sooner(time - (drive + duration), closes), opens);
            if std::mem::replace(&mut due[at], time) == time {
                break;
            }
        }
        true
    }

    /// With these, a route lasts its busy time, or from its last start to its first end if that is
    /// longer (Vidal et al., 2013).
    #[inline(always)]
    pub fn bound_duration<G>(&mut self, change: &Change<impl Fn(usize) -> Service, G>) {
        let Change { ref service, drives, pace, first, last, .. } = *change;
        let count = drives.len();
        let (busy, last_starts) = (&mut self.busy[..count], &mut self.last_starts[..count]);
        let (mut total, mut start) = (busy[first - 1], last_starts[first - 1]);
        for at in first..count - 1 {
            let (Service { closes, duration, .. }, drive) = (service(at), pace * drives[at]);
            start = sooner(start, closes - drive - total);
            total += drive + duration;
            (busy[at], last_starts[at]) = (total, start);
        }
        total += pace * drives[count - 1];
        busy[count - 1] = total;
        let first_ends = &mut self.first_ends[..count];
        let mut end = first_ends[last + 1];
        for at in (1..last + 1).rev() {
            let Service { opens, duration, .. } = service(at);
            end = later(end, opens + duration + (total - busy[at]));
            first_ends[at] = end;
        }
    }
}
