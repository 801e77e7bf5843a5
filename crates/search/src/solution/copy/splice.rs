//! Makes a copy from others by a small change, on a day that does not need whole routes. The reloads
//! stay as they are.

use std::ops::Range;

use super::context::{Context, Splice, Stride};
use super::route::RouteCopy;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::routes::STRIDE;

impl RouteCopy {
    /// Becomes the positions of `head` up to `last`, and then those of `tail` from `first`. The two
    /// are of one class, on a day with no reloads.
    #[inline]
    pub fn join<L: Legs>(
        &mut self,
        day: &Context<L>,
        (head, last): (&Self, usize),
        (tail, first): (&Self, usize),
    ) {
        self.splice(
            day,
            head,
            tail,
            Splice { last, stop: None, first, rest: tail.size + 2 - first },
        );
        self.sum_up(day);
        self.finish(day, last + 1, last);
    }

    /// Becomes `route` without the stops at these positions.
    #[inline]
    pub fn cut<L: Legs>(&mut self, day: &Context<L>, route: &Self, cut: Range<usize>) {
        day.isa.run(
            #[inline(always)]
            || {
                let (last, first) = (cut.start - 1, cut.end);
                self.splice(
                    day,
                    route,
                    route,
                    Splice { last, stop: None, first, rest: route.size + 2 - first },
                );
                if day.has.varying_services {
                    self.services.clone_from(&route.services);
                    self.services.drain(cut.clone());
                }
                if day.has.composition {
                    self.compose(day, true);
                }
                self.shift_totals(day, route, cut.start..cut.start, cut);
                self.finish(day, last + 1, last);
            },
        );
    }

    /// Becomes `route` with `stop` after position `last`.
    #[inline]
    pub fn insert<L: Legs>(&mut self, day: &Context<L>, route: &Self, stop: Node, last: usize) {
        day.isa.run(
            #[inline(always)]
            || {
                let at = last + 1;
                self.splice(
                    day,
                    route,
                    route,
                    Splice { last, stop: Some(stop), first: at, rest: route.size + 2 - at },
                );
                if day.has.varying_services {
                    self.services.clone_from(&route.services);
                    self.services.insert(at, day.rounded.services[stop as usize]);
                }
                if day.has.composition {
                    self.compose_from(day, route, stop);
                }
                self.shift_totals(day, route, at..at + 1, at..at);
                self.finish(day, at, at);
            },
        );
    }

    #[inline(always)]
    fn splice<L: Legs>(&mut self, day: &Context<L>, head: &Self, tail: &Self, splice: Splice) {
        (self.version, self.class, self.weight) = (head.version, head.class, head.weight);
        self.traffic.leaving = head.traffic.leaving;
        (self.size, self.reloads) = (splice.resumes() + splice.rest - 2, head.reloads);
        self.reserve(day, self.size);
        self.put(day, 0, head, 0..splice.last + 1);
        self.put(day, splice.resumes(), tail, splice.first..splice.first + splice.rest);
        let at = splice.last + 1;
        if let Some(stop) = splice.stop {
            self.nodes[at] = stop;
            if day.has.windows {
                // No old value must pass for the new one.
                (self.times.ready[at], self.times.due[at]) = (f32::NAN, f32::NAN);
            }
            if L::HAS_POINTS {
                [self.x[at], self.y[at]] = day.legs.point(stop);
            }
        }
        self.measure(day, at..splice.resumes() + 1);
    }

    /// Copies these positions of another route, to begin at position `at`.
    #[inline(always)]
    fn put<L: Legs>(&mut self, day: &Context<L>, at: usize, from: &Self, positions: Range<usize>) {
        // No route is this long, and so no sum of positions needs a test for overflow.
        let (at, first) = (at as u32 as usize, positions.start as u32 as usize);
        for done in (0..positions.len() as u32 as usize).step_by(STRIDE) {
            let stride = Stride { from: first + done, to: at + done };
            stride.copy(&mut self.nodes, &from.nodes);
            stride.copy(&mut self.legs, &from.legs);
            if L::HAS_POINTS {
                stride.copy(&mut self.x, &from.x);
                stride.copy(&mut self.y, &from.y);
            } else if self.has_durations(day) {
                stride.copy(&mut self.durations, &from.durations);
            }
            if day.has.windows {
                self.times.copy(day.has, &from.times, stride);
            }
            if day.has.traffic {
                stride.copy(&mut self.traffic.ways, &from.traffic.ways);
            }
            if day.has.habits {
                stride.copy(&mut self.savings, &from.savings);
            }
        }
    }

    /// The sums of `old`, whose stops at `removed` have given way to this route's at `added`.
    #[inline(always)]
    fn shift_totals<L: Legs>(
        &mut self,
        day: &Context<L>,
        old: &Self,
        added: Range<usize>,
        removed: Range<usize>,
    ) {
        let change = |own: &[f32], theirs: &[f32]| {
            let total = |legs: &[f32]| legs.iter().map(|&leg| f64::from(leg)).sum::<f64>();
            total(&own[added.start..=added.end]) - total(&theirs[removed.start..=removed.end])
        };
        self.length = old.length + change(&self.legs, &old.legs);
        if day.has.terms {
            let pace = f64::from(day.vehicle(self.class).pace);
            self.driving = old.driving + pace * change(self.drives(day), old.drives(day));
            self.stays =
                old.stays + self.stays_at(day, added.clone()) - old.stays_at(day, removed.clone());
        }
        if let Some(habits) = day.habits {
            self.cost_of_habits = old.cost_of_habits - change(&self.savings, &old.savings)
                + habits.price_of_stops(self.class, &self.nodes[added.clone()])
                - habits.price_of_stops(self.class, &old.nodes[removed.clone()]);
        }
        self.loads.shift(day, &old.loads, &self.nodes[added], &old.nodes[removed]);
    }
}
