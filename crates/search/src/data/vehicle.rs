//! A class of vehicles in the single floats that the general search estimates with.

use ncfrs_core::vector::Vector;

use super::legs::Legs;
use super::node::Node;
use super::table::Table;

/// When something may start, and how long it then lasts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Service {
    pub opens: f32,
    pub closes: f32,
    pub duration: f32,
}

impl Service {
    pub const ANY_TIME: Self = Self { opens: -FAR_OFF, closes: FAR_OFF, duration: 0.0 };

    /// As a break that may be taken anywhere along a leg: the earliest arrival with the break
    /// behind the driver, who could leave at `ready` without it, or at `rested` with it.
    #[inline(always)]
    pub fn arrival_after<V: Vector>(&self, ready: V, rested: V, drive: V) -> V {
        let Self { opens, closes, duration } = *self;
        let on_this_leg = ready.with(drive, |ready, drive| {
            choose(ready <= closes, later(ready + drive, opens) + duration, f32::INFINITY)
        });
        rested.with(drive, |rested, drive| rested + drive).with(on_this_leg, sooner)
    }

    /// As such a break: the latest departure with the break still ahead, to arrive by `due` with
    /// it taken, or by `due_unrested` without.
    #[inline(always)]
    pub fn departure_before<V: Vector>(&self, due: V, due_unrested: V, drive: V) -> V {
        let Self { opens, closes, duration } = *self;
        let on_this_leg = due.with(drive, |due, drive| {
            let departure = sooner(due - duration - drive, closes);
            choose(opens + duration <= due, departure, f32::NEG_INFINITY)
        });
        due_unrested.with(drive, |due, drive| due - drive).with(on_this_leg, later)
    }
}

/// The time between two windows of a stop: one closes, and then the next opens.
#[derive(Clone, Copy)]
pub struct Gap {
    pub closes: f32,
    pub opens: f32,
}

#[derive(Clone, Copy)]
pub struct Gaps<'a>(pub &'a [Gap]);

impl Gaps<'_> {
    /// When the first window opens that `arrival` has not missed. The very first one `opens` then.
    #[inline(always)]
    pub fn opening<V: Vector>(self, opens: f32, arrival: V) -> V {
        let mut opens = V::all(opens);
        for gap in self.0 {
            let next =
                arrival.with(arrival, |time, _| choose(time > gap.closes, gap.opens, -FAR_OFF));
            opens = opens.with(next, later);
        }
        opens
    }

    /// When the last window closes that has opened by `start`. The very last one `closes` then.
    #[inline(always)]
    pub fn closing<V: Vector>(self, closes: f32, start: V) -> V {
        let mut closes = V::all(closes);
        for gap in self.0 {
            let last = start.with(start, |time, _| choose(time < gap.opens, gap.closes, FAR_OFF));
            closes = closes.with(last, sooner);
        }
        closes
    }
}

/// A time that stands for "never", and whose sums and differences stay finite.
pub const FAR_OFF: f32 = 1e30;

/// With no branch, which would keep the compiler from making vector code.
#[inline(always)]
fn choose(condition: bool, one: f32, other: f32) -> f32 {
    std::hint::select_unpredictable(condition, one, other)
}

/// Times are never NaN, and a plain comparison is several times as fast as `max`.
#[inline(always)]
pub fn later(one: f32, other: f32) -> f32 {
    if one > other { one } else { other }
}

#[inline(always)]
pub fn sooner(one: f32, other: f32) -> f32 {
    if one < other { one } else { other }
}

/// How a route may do without its main break.
#[derive(Clone, Copy)]
pub struct Escape {
    /// It drives off no sooner than this, or is back by that.
    pub leaves: f32,
    pub returns: f32,
    /// The time that it then saves.
    pub saves: f32,
}

impl Escape {
    pub const NONE: Self = Self { leaves: f32::INFINITY, returns: f32::NEG_INFINITY, saves: 0.0 };

    /// The time that it cannot save, by its latest departure and its earliest end.
    #[inline(always)]
    pub fn time_lost<V: Vector>(self, departure: V, end: V) -> V {
        let Self { leaves, returns, saves } = self;
        departure.with(end, |left, end| choose((left < leaves) & (end > returns), saves, 0.0))
    }
}

/// Costs are in the search's unit, and limits err on the generous side.
pub struct Vehicle {
    pub start: Node,
    pub end: Node,
    /// The indices of its own tables, where the day's legs and a pace will not do.
    pub lengths: Option<usize>,
    pub durations: Option<usize>,
    /// The driving time for a length of 1, or for an entry of 1 in its table of durations.
    pub pace: f32,
    pub fixed: f32,
    /// For a unit of length, of driving, of service, of any time on the route and of overtime.
    pub rate: f32,
    pub driving_rate: f32,
    pub service_rate: f32,
    pub wage: f32,
    pub overtime_rate: f32,
    pub overtime_after: f32,
    pub max_length: f32,
    pub max_driving: f32,
    pub max_duration: f32,
    pub max_stops: usize,
    /// Its duration is that of the first loading, which a copy's own duration leaves out.
    pub shift: Service,
    /// Its longest break, and how long all those last that every route takes.
    pub main_break: Service,
    pub break_time: f32,
    pub escape: Escape,
    pub loading_time: f32,
    pub has_period_matrices: bool,
    /// By span of its traffic: whether that is quicker than those before and after it.
    pub is_quiet: Vec<bool>,
}

impl Vehicle {
    /// Whether anything but windows and loads limits a route, or anything but its length costs.
    pub fn has_terms(&self) -> bool {
        self.driving_rate + self.service_rate + self.wage + self.overtime_rate > 0.0
            || sooner(self.max_length, sooner(self.max_driving, self.max_duration)) < FAR_OFF
    }

    #[inline(always)]
    pub fn minds_driving(&self) -> bool {
        self.driving_rate > 0.0 || self.max_driving < FAR_OFF
    }

    #[inline(always)]
    pub fn cost_of_duration(&self, duration: f32) -> f32 {
        self.wage * duration + self.overtime_rate * later(duration - self.overtime_after, 0.0)
    }
}

/// The legs as one class drives them.
pub struct Roads<'a, L> {
    pub lengths: &'a L,
    pub durations: Option<&'a Table>,
    pub pace: f32,
}

impl<L: Legs> Roads<'_, L> {
    /// A leg from or to nowhere is free.
    #[inline(always)]
    pub fn length(&self, from: Node, to: Node) -> f32 {
        let length = self.lengths.leg(from, to);
        if L::HAS_POINTS { later(length, 0.0) } else { length }
    }

    /// The driving time of a leg whose length is known.
    #[inline(always)]
    pub fn drive(&self, from: Node, to: Node, length: f32) -> f32 {
        match self.durations {
            Some(table) if !L::HAS_POINTS => self.pace * table.entry(from, to),
            _ => self.pace * length,
        }
    }

    /// A leg's length and driving time.
    #[inline(always)]
    pub fn leg(&self, from: Node, to: Node) -> (f32, f32) {
        let length = self.length(from, to);
        (length, self.drive(from, to, length))
    }
}
