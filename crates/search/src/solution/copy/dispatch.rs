//! How a copy keeps to the dispatchers' rules: its composition, and the positions that are open.

use std::ops::RangeInclusive;

use super::composition::Composition;
use super::context::Context;
use super::route::RouteCopy;
use crate::constraints::composition::{goods_of, keeps_order};
use crate::data::nodes::Node;

impl RouteCopy {
    /// Works it out from all its nodes. A cut cannot spoil their order, and so `is_ordered`.
    #[inline(never)]
    pub(super) fn compose<L>(&mut self, day: &Context<L>, is_ordered: bool) {
        let (jobs, stops) = (day.jobs, &self.nodes[1..=self.size]);
        let (are_apart, goods) =
            if jobs.goods.is_empty() { (true, 0) } else { goods_of(jobs, stops) };
        let is_ordered =
            is_ordered || !jobs.ties.has_order || keeps_order(jobs, jobs.class(self.class), stops);
        self.composition =
            Composition { is_valid: are_apart && is_ordered, goods, ..Composition::default() };
        self.composition.add(day, self.class, stops);
    }

    /// Works it out from that of the route without `stop`, which is at one of its open positions.
    #[inline(never)]
    pub(super) fn compose_from<L>(&mut self, day: &Context<L>, without: &Self, stop: Node) {
        let goods = day.jobs.goods.get(stop as usize).copied().unwrap_or_default();
        if goods.clashes & without.composition.goods != 0 {
            return self.compose(day, true);
        }
        self.composition = without.composition;
        self.composition.goods |= goods.kinds;
        self.composition.add(day, self.class, &[stop]);
    }

    /// What a job costs on it at any position, in the search's unit.
    #[inline]
    pub fn cost_of_joining<L>(&self, day: &Context<L>, job: Node) -> f64 {
        let (jobs, own, mut cost) = (day.jobs, &self.composition, 0.0);
        if jobs.goods.get(job as usize).is_some_and(|it| it.clashes & own.goods != 0)
            && !jobs.has_reloads
        {
            return f64::INFINITY;
        }
        let stops = || jobs.stops_of(job);
        if !jobs.preferences.is_empty() {
            cost += jobs.preferences.cost(self.class, stops());
        }
        if let Some(spread) = &jobs.spread {
            cost += spread.cost(spread.add(own.moments, stops())) - own.cost_of_spread;
        }
        cost / day.fleet.unit
    }

    /// The positions that a stop may follow, by the rules on order. The route must have a stop.
    #[inline]
    pub fn open_positions<L>(&self, day: &Context<L>, stop: Node) -> RangeInclusive<usize> {
        let (jobs, class) = (day.jobs, day.jobs.class(self.class));
        if !jobs.has_reloads && !jobs.ties.has_places && jobs.ties.of(stop).group.is_none() {
            return 0..=self.size;
        }
        let last = self.size - usize::from(jobs.ends_unloading(class, self.stops()));
        let (mut from, mut to) =
            (0, if last == self.size || self.may_reload(day) { self.size } else { last });
        if !jobs.ties.has_order {
            return from..=to;
        }
        let (tie, lead) = (jobs.ties.of(stop), usize::from(class.underway().is_some()));
        let first = (1 + lead..=last).find(|&at| !jobs.is_reload(self.nodes[at]));
        if let Some(first) = first.filter(|&at| jobs.ties.of(self.nodes[at]).is_first) {
            from = first;
        }
        if jobs.ties.of(self.nodes[last]).is_last {
            to = last - 1;
        }
        if tie.is_first {
            to = to.min(first.map_or(to, |first| first - 1));
            from = if class.recorded + lead as isize > 0 { to + 1 } else { from };
        }
        if tie.is_last {
            from = from.max(last);
        }
        let position = |other: &Node| self.stops().iter().position(|node| node == other);
        for at in tie.earlier.iter().filter_map(position) {
            from = from.max(at + 1);
        }
        for at in tie.later.iter().filter_map(position) {
            to = to.min(at);
        }
        from..=to
    }

    /// The reloads that count towards its limit.
    #[inline]
    pub(super) fn counted_reloads<L>(&self, day: &Context<L>) -> usize {
        self.reloads
            - usize::from(day.jobs.ends_unloading(day.jobs.class(self.class), self.stops()))
    }

    /// Whether it may have one more.
    #[inline]
    pub fn may_reload<L>(&self, day: &Context<L>) -> bool {
        let most = day.jobs.class(self.class).vehicle.max_reloads;
        most.is_none_or(|most| self.counted_reloads(day) < most)
    }
}
