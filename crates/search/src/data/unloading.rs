//! The reload with which a route that must unload ends.

use super::class::Class;
use super::jobs::Jobs;
use super::node::Node;

impl Jobs<'_> {
    /// Whether a route would end with goods on board that it must unload.
    #[inline]
    pub fn lacks_unloading(&self, class: &Class, nodes: &[Node]) -> bool {
        class.vehicle.must_unload && {
            let trip = nodes.rsplit(|&node| self.is_reload(node)).next().unwrap_or_default();
            trip.iter().any(|&stop| self.task(stop).collects)
                || class.has_collected && !trip.is_empty() && trip.len() == nodes.len()
        }
    }

    /// Whether a route ends with such a reload, which no limit counts.
    #[inline]
    pub fn ends_unloading(&self, class: &Class, nodes: &[Node]) -> bool {
        class.vehicle.must_unload && nodes.last().is_some_and(|&node| self.is_reload(node))
    }

    /// Adds one where it is lacking, at the place that is least out of the way.
    #[inline]
    pub fn add_unloading(&self, class: u32, nodes: &mut Vec<Node>) {
        let class = self.class(class);
        if self.lacks_unloading(class, nodes) {
            let from = nodes.last().and_then(|&last| self.location(last));
            let heading = class.underway().and_then(|it| it.heading).filter(|_| nodes.len() == 1);
            let detour = |&node: &Node| match self.location(node) {
                via if via == heading => 0.0,
                via => class.roads.leg(from, via).cost + class.roads.leg(via, class.base.end).cost,
            };
            nodes.extend(class.reloads.iter().min_by(|a, b| detour(a).total_cmp(&detour(b))));
        }
    }
}
