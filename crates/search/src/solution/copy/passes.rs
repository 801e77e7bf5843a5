//! The passes along a copy in traffic: forwards from a departure, and backwards from an end.
//!
//! As with no traffic, each carries two times: one with the main break, and one without.

use ncfrs_core::problem::{Span, Traffic, Way};

use super::times::{Change, Times};
use crate::data::rounded::Rounded;
use crate::data::vehicle::{FAR_OFF, Gaps, Service, Vehicle, later, sooner};
use crate::solution::routes::{STRIDE, sum};

/// Remembers the period of the last leg, which is mostly that of the next.
#[derive(Clone, Copy)]
struct Clock<'r> {
    span: Span<'r>,
    start: f32,
    end: f32,
}

/// One route. With `BREAK`, the day has breaks.
pub struct Course<'r, S, G, const BREAK: bool> {
    rounded: &'r Rounded,
    pub traffic: &'r Traffic<'r>,
    pub change: &'r Change<'r, S, G>,
    ways: &'r [Way],
    /// For the times without the break, and for the others.
    clocks: [Clock<'r>; 2],
}

#[derive(Clone, Copy)]
pub struct Schedule {
    pub duration: f32,
    pub driving: f32,
    pub is_timely: bool,
}

/// What comes of one leg.
struct Arrival {
    /// Without the break, and with it behind the driver.
    times: [f32; 2],
    drive: f32,
}

impl<'r, 'g, S, G, const BREAK: bool> Course<'r, S, G, BREAK>
where
    S: Fn(usize) -> Service,
    G: Fn(usize) -> Gaps<'g>,
{
    #[inline(always)]
    pub fn new(
        rounded: &'r Rounded,
        traffic: &'r Traffic<'r>,
        ways: &'r [Way],
        change: &'r Change<'r, S, G>,
    ) -> Self {
        let clock =
            Clock { span: traffic.spans()[0], start: f32::INFINITY, end: f32::NEG_INFINITY };
        Self { rounded, traffic, change, ways, clocks: [clock; 2] }
    }

    /// Brings the earliest departures and the latest arrivals up to date. Returns whether the route
    /// keeps its windows, as far as the changed part goes.
    #[inline(always)]
    pub fn propagate(&mut self, times: &mut Times) -> bool {
        let (&Change { first, last, .. }, end) = (self.change, self.ways.len() - 1);
        let Times { ready, due, rested, due_unrested, .. } = times;
        let both =
            |one: &[f32], other: &[f32], at: usize| [one[at], if BREAK { other[at] } else { 0.0 }];
        let settle = |one: &mut [f32], other: &mut [f32], at: usize, times: [f32; 2]| {
            let is_settled = !BREAK || std::mem::replace(&mut other[at], times[1]) == times[1];
            is_settled & (std::mem::replace(&mut one[at], times[0]) == times[0])
        };
        due[end + 1..][..STRIDE].fill(f32::INFINITY);
        let (mut left, mut is_timely) = (both(ready, rested, first - 1), true);
        for at in first..end {
            let arrival = self.arrive(at, left);
            left = self.serve(at, arrival.times, &mut is_timely);
            if settle(ready, rested, at, left) {
                break;
            }
        }
        let mut latest = both(due, due_unrested, last + 1);
        for at in (1..last + 1).rev() {
            latest = self.reach(at, latest);
            if settle(due, due_unrested, at, latest) {
                break;
            }
        }
        let arrival = self.arrive(end, both(ready, rested, end - 1));
        times.first_end = self.end_of(arrival.times);
        times.last_start = self.start_of(both(due, due_unrested, 1));
        is_timely && times.first_end <= times.due[end]
    }

    /// Drives the whole route from a departure, and notes each leg's driving time. Only while the
    /// break may start does it need both times.
    #[inline(always)]
    pub fn drive(&mut self, departure: f32, drives: &mut [f32]) -> Schedule {
        let (end, Vehicle { main_break: pause, escape, .. }) =
            (self.ways.len() - 1, self.change.vehicle);
        let (mut at, mut now, mut is_timely) = (1, departure, true);
        if BREAK && departure < escape.leaves {
            (at, now) = self.drive_alone((at, now), pause.opens, drives, &mut is_timely);
            let mut left = [now, f32::INFINITY];
            while at <= end && left[0] <= later(pause.closes, escape.returns) {
                let arrival = self.arrive(at, left);
                drives[at] = arrival.drive;
                left = if at < end {
                    self.serve(at, arrival.times, &mut is_timely)
                } else {
                    arrival.times
                };
                at += 1;
            }
            now = self.end_of(left);
            if now.is_infinite() {
                (now, is_timely) = (left[0], false);
            }
        }
        if at <= end {
            now = self.drive_alone((at, now), f32::INFINITY, drives, &mut is_timely).1;
            let back = self.arrival(0, self.ways[end], now);
            (drives[end], now) = (back - now, back);
        }
        Schedule { duration: now - departure, driving: sum(&drives[1..]) as f32, is_timely }
    }

    /// Serves the stops from a position on with no break, for as long as they are done by `until`.
    /// Returns the next position, and the departure towards it.
    #[inline(always)]
    fn drive_alone(
        &mut self,
        (mut at, mut now): (usize, f32),
        until: f32,
        drives: &mut [f32],
        is_timely: &mut bool,
    ) -> (usize, f32) {
        while at < self.ways.len() - 1 {
            let arrival = self.arrival(0, self.ways[at], now);
            let [left, _] = self.serve(at, [arrival; 2], is_timely);
            if left > until {
                break;
            }
            (drives[at], at, now) = (arrival - now, at + 1, left);
        }
        (at, now)
    }

    /// The latest departure that has the route back by `end`.
    #[inline(always)]
    pub fn latest_departure(&mut self, end: f32) -> f32 {
        let Vehicle { main_break: pause, escape, .. } = self.change.vehicle;
        // Rounding must not make it miss a wait that it has just come through.
        let (mut at, mut due) = (self.ways.len() - 1, end + 1e-6 * end.abs());
        if BREAK && due > escape.returns {
            let mut latest = [due, escape.returns];
            if escape.saves == 0.0 {
                (at, latest[0]) = self.reach_alone((at, due), pause.closes + pause.duration);
            }
            while at > 1 && latest[0] >= sooner(pause.opens + pause.duration, escape.leaves) {
                (at, latest) = (at - 1, self.reach(at - 1, latest));
            }
            if at == 1 {
                return self.start_of(latest);
            }
            due = latest[1];
        }
        due = self.reach_alone((at, due), f32::NEG_INFINITY).1;
        self.departure(0, self.ways[1], due)
    }

    /// Goes back from the latest arrival at a position with no break, for as long as the arrivals
    /// are no sooner than `from`.
    #[inline(always)]
    fn reach_alone(&mut self, (mut at, mut due): (usize, f32), from: f32) -> (usize, f32) {
        while at > 1 {
            let Service { closes, duration, .. } = (self.change.service)(at - 1);
            let start = self.departure(0, self.ways[at], due) - duration;
            let start = sooner(start, (self.change.gaps)(at - 1).closing(closes, start));
            if start < from {
                break;
            }
            (at, due) = (at - 1, start);
        }
        (at, due)
    }

    #[inline(always)]
    fn end_of(&self, [plain, rested]: [f32; 2]) -> f32 {
        if BREAK && plain > self.change.vehicle.escape.returns { rested } else { plain }
    }

    /// The latest departure for these latest arrivals at the first stop.
    #[inline(always)]
    fn start_of(&mut self, latest: [f32; 2]) -> f32 {
        let [plain, unrested] = self.leave(1, latest);
        if BREAK && plain < self.change.vehicle.escape.leaves { unrested } else { plain }
    }

    /// Drives the leg to a position.
    #[inline(always)]
    fn arrive(&mut self, at: usize, [ready, rested]: [f32; 2]) -> Arrival {
        let (way, pause) = (self.ways[at], self.change.vehicle.main_break);
        let plain = self.arrival(0, way, ready);
        let mut arrival = Arrival { times: [plain, f32::INFINITY], drive: plain - ready };
        if !BREAK {
            return arrival;
        }
        if ready <= pause.closes {
            let mut back = plain + pause.duration;
            if plain > pause.opens && (ready < self.clocks[0].start || back > self.clocks[0].end) {
                back = sooner(back, self.arrival(1, way, ready + pause.duration));
            }
            arrival.times[1] = later(back, pause.opens + pause.duration);
        }
        if rested < arrival.times[1] {
            let other = self.arrival(1, way, rested);
            if other <= arrival.times[1] {
                (arrival.times[1], arrival.drive) = (other, other - rested);
            }
        }
        arrival
    }

    /// From the arrivals at a position to the departures from it.
    #[inline(always)]
    fn serve(&self, at: usize, [plain, rested]: [f32; 2], is_timely: &mut bool) -> [f32; 2] {
        let (Service { opens, closes, duration }, gaps) =
            ((self.change.service)(at), (self.change.gaps)(at));
        let leave = |arrival: f32| later(arrival, gaps.opening(opens, arrival)) + duration;
        *is_timely &= plain <= closes;
        [leave(plain), if BREAK && rested <= closes { leave(rested) } else { f32::INFINITY }]
    }

    /// The latest departures towards a position, with the break taken and with it still ahead.
    #[inline(always)]
    fn leave(&mut self, at: usize, [due, due_unrested]: [f32; 2]) -> [f32; 2] {
        let (way, pause) = (self.ways[at], self.change.vehicle.main_break);
        let (plain, mut unrested) = (self.departure(0, way, due), f32::NEG_INFINITY);
        if BREAK && pause.opens + pause.duration <= due {
            unrested = plain - pause.duration;
            if unrested < pause.closes
                && (due > self.clocks[0].end || unrested < self.clocks[0].start)
            {
                unrested = later(unrested, self.departure(1, way, due - pause.duration));
            }
            unrested = sooner(unrested, pause.closes);
        }
        if BREAK && due_unrested > unrested {
            unrested = later(unrested, self.departure(1, way, due_unrested));
        }
        [plain, unrested]
    }

    /// From the latest arrivals at the next position to those at this one.
    #[inline(always)]
    fn reach(&mut self, at: usize, latest: [f32; 2]) -> [f32; 2] {
        let [plain, unrested] = self.leave(at + 1, latest);
        let (Service { opens, closes, duration }, gaps) =
            ((self.change.service)(at), (self.change.gaps)(at));
        let start = |left: f32| sooner(left - duration, gaps.closing(closes, left - duration));
        [
            start(plain),
            if BREAK && unrested - duration >= opens { start(unrested) } else { f32::NEG_INFINITY },
        ]
    }

    #[inline(always)]
    fn arrival(&mut self, clock: usize, way: Way, now: f32) -> f32 {
        let Clock { ref span, start, end } = self.clocks[clock];
        let arrival = now + span.duration(way) as f32;
        if start <= now && arrival <= end { arrival } else { self.across::<true>(clock, way, now) }
    }

    #[inline(always)]
    fn departure(&mut self, clock: usize, way: Way, due: f32) -> f32 {
        let Clock { ref span, start, end } = self.clocks[clock];
        let departure = due - span.duration(way) as f32;
        if start <= departure && due <= end {
            departure
        } else {
            self.across::<false>(clock, way, due)
        }
    }

    /// A leg that does not lie within a clock's period.
    #[inline(never)]
    fn across<const FORWARDS: bool>(&mut self, clock: usize, way: Way, time: f32) -> f32 {
        if time.abs() >= FAR_OFF / 2.0 {
            return time;
        }
        if time < self.clocks[clock].start || time >= self.clocks[clock].end {
            self.wind(clock, time);
        }
        let (span, moment) = (&self.clocks[clock].span, self.rounded.moment(time));
        self.rounded.time(match FORWARDS {
            true => self.traffic.arrival_in(span, way, moment, 1.0),
            false => self.traffic.departure_in(span, way, moment, 1.0),
        })
    }

    #[inline]
    fn wind(&mut self, clock: usize, time: f32) {
        let span = self.traffic.span_at(self.rounded.moment(time));
        let [start, end] = [span.start, span.end].map(|time| self.rounded.time(time));
        self.clocks[clock] = Clock { span, start, end };
    }
}
