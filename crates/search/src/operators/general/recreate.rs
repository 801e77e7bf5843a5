//! Puts the loose jobs back, each in the cheapest position left.

use super::groups::Means;
use super::insertion::Look;
use super::step::Step;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::operators::order::{order_for_insertion, sort_by};
use crate::solution::current::Minimums;

/// One optional stop alone seldom pays for the way to it. So these shares of steps take such stops
/// at up to this many times their prize, and at any cost.
const TRUSTING_SHARES: [f64; 2] = [0.5, 0.1];
const MOST_TRUST: f64 = 2.5;
/// While a job is missed, the share of steps that place the lightest first, so that a
/// full fleet serves as many as it can.
const LIGHTEST_SHARE: f64 = 0.25;
/// Habits seldom let a route change its vehicle, so only this share of their steps looks for another.
pub const HABITUAL_VEHICLE_SHARE: f64 = 0.1;

impl<L: Legs> Step<'_, '_, L> {
    /// Places or drops every loose job. Gives up once the step cannot come within `allowance`.
    #[inline]
    pub fn recreate(&mut self, allowance: f64) -> bool {
        self.order_loose();
        let (day, tuning, unserved) = (self.day, self.tuning, &self.solution.unserved);
        let mut look = Look {
            neighbours: if self.random.chance(tuning.far_share) {
                usize::MAX
            } else {
                tuning.loose_neighbours
            },
            is_wide: self.random.chance(tuning.wide_share),
            // An overload that serves one stop more would always win, and could not be repaired in
            // time. Where roads are missing, there may be no other way to a stop.
            may_overload: unserved.missed == 0
                || !day.jobs.is_timed && (unserved.retried.len() < 3 || day.has.missing_roads),
            may_blink: true,
            // Greedy insertion seldom opens a route, since one stop bears the whole way to it.
            opens: self.random.chance(tuning.opening_share),
            ..Look::NEAR
        };
        let (trust, mut limit) = (self.trust(), allowance + self.hope());
        if day.has.minimums {
            look.may_overload &= self.solution.goal.minimums != Minimums::Repaired;
            limit += self.price_of_shortage() * self.solution.routes.shortage as f64;
            self.fill_short_routes(look);
        }
        let (mut owed, mut route_count) = (self.owed(), self.copies.route_count);
        loop {
            if day.has.minimums && self.copies.route_count > route_count {
                self.fill_changed_routes(look);
                (owed, route_count) = (self.owed(), self.copies.route_count);
            }
            let Some(job) = self.memory.loose.pop() else { break };
            owed -= day.rounded.least_pay(job);
            if day.has.groups && !day.jobs.ties.group(job).is_empty() {
                if !self.place_group(job, Means { limit: limit - owed, trust }, look) {
                    return false;
                }
                look.opens = false;
                continue;
            }
            let budget = limit - self.change() - owed;
            let is_optional = day.jobs.has_prizes && day.jobs.task(job).prize.is_some();
            let loss = match is_optional || budget >= self.scale.of_missing {
                true => self.loss_of(job),
                false => f64::INFINITY,
            };
            // The margin covers the rounding of `f32` sums.
            let bound = (budget + 1e-4 * budget.abs() + 1e-3).min(if is_optional {
                trust * loss
            } else {
                loss
            });
            let opens = std::mem::take(&mut look.opens);
            if opens && self.place(job, bound, Look { opens, ..look })
                || self.place_or_look_farther(job, bound, look)
            {
                continue;
            } else if loss > budget {
                return false;
            }
            self.leave_out(job, loss);
        }
        if day.fleet.is_mixed() && (!day.has.habits || self.random.chance(HABITUAL_VEHICLE_SHARE)) {
            self.choose_vehicles();
        }
        true
    }

    /// Leaves a job out, at a `loss`.
    #[inline]
    pub fn leave_out(&mut self, job: Node, loss: f64) {
        self.loss += loss;
        self.solution.unserved.dropped.extend(self.day.jobs.stops_of(job));
    }

    /// The least that the loose jobs will cost.
    #[inline(always)]
    fn owed(&self) -> f64 {
        self.memory.loose.iter().map(|&job| self.day.rounded.least_pay(job)).sum()
    }

    /// How many times its prize an optional job may cost in this step.
    fn trust(&mut self) -> f64 {
        match self.day.jobs.has_prizes.then(|| self.random.f64()) {
            Some(draw) if draw < TRUSTING_SHARES[0] => 1.0 + (MOST_TRUST - 1.0) * self.random.f64(),
            Some(draw) if draw < TRUSTING_SHARES[0] + TRUSTING_SHARES[1] => 1e3,
            _ => 1.0,
        }
    }

    /// What the step may yet win back. Most costs only grow as jobs are placed.
    #[inline]
    fn hope(&mut self) -> f64 {
        let (day, routes) = (self.day, &self.solution.routes);
        if routes.balance.is_some()
            || day.jobs.cost_per_arrival_change > 0.0
            || day.has.missing_roads
        {
            self.scale.of_missing / 4.0
        } else if day.fleet.is_mixed() && self.random.chance(self.tuning.hopeful_share) {
            self.tuning.hope * routes.cost / routes.count.max(1) as f64
        } else {
            0.0
        }
    }

    /// The first to be placed comes last.
    #[inline]
    fn order_loose(&mut self) {
        let (day, mut loose) = (self.day, std::mem::take(&mut self.memory.loose));
        let service = |stop: Node| day.rounded.services[stop as usize];
        let (pick, [narrowest, earliest, latest]) = (self.random.f32(), self.tuning.time_orders);
        let load = |job: Node| match day.jobs.only_delivers {
            true => day.nodes.demands[job as usize] as f32,
            false => day.jobs.weight_of(job) as f32,
        };
        match pick {
            _ if self.solution.unserved.missed > 0 && self.random.chance(LIGHTEST_SHARE) => {
                sort_by(&mut loose, |job| -load(job));
            }
            _ if pick < narrowest => {
                sort_by(&mut loose, |stop| service(stop).opens - service(stop).closes);
            }
            _ if pick < narrowest + earliest => sort_by(&mut loose, |stop| -service(stop).opens),
            _ if pick < narrowest + earliest + latest => {
                sort_by(&mut loose, |stop| service(stop).closes);
            }
            _ => {
                let choice = (self.random.f32(), self.tuning);
                order_for_insertion(&mut loose, &self.solution.routes, load, choice, self.random);
            }
        }
        if day.has.backhauls {
            loose.sort_by_key(|&job| day.jobs.task(job).delivers);
        }
        if !self.solution.unserved.retried.is_empty() && self.random.bool() {
            loose.sort_by(|&a, &b| self.loss_of(a).total_cmp(&self.loss_of(b)));
        }
        self.memory.loose = loose;
    }
}
