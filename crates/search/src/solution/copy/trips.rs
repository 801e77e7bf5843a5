//! Whether a small change to a copy leaves its reloads as they are.

use std::ops::Range;

use super::context::Context;
use super::route::RouteCopy;
use crate::data::nodes::Node;

impl RouteCopy {
    /// With a stop more after a position.
    #[inline]
    pub fn keeps_reloads_with<L>(&self, day: &Context<L>, stop: Node, after: usize) -> bool {
        let class = day.jobs.class(self.class);
        match day.jobs.ends_unloading(class, self.stops()) {
            // Another last stop may have another nearest place.
            true => after + usize::from(class.reloads.len() > 1) < self.size,
            false => !(class.vehicle.must_unload && day.jobs.task(stop).collects),
        }
    }

    /// Without any of the nodes at these positions.
    #[inline]
    pub fn keeps_reloads_without<L>(&self, day: &Context<L>, cut: Range<usize>) -> bool {
        let (jobs, class) = (day.jobs, day.jobs.class(self.class));
        let is_stop = |node: &Node| !jobs.is_reload(*node);
        let (head, tail) = (&self.nodes[..cut.start], &self.nodes[cut.end..self.size + 2]);
        let mut rest = head
            .iter()
            .rev()
            .take_while(|it| is_stop(it))
            .chain(tail.iter().take_while(|it| is_stop(it)));
        self.nodes[cut.clone()].iter().all(is_stop)
            && match jobs.ends_unloading(class, self.stops()) {
                true => {
                    (cut.end < self.size || class.reloads.len() == 1)
                        && rest.any(|&stop| jobs.task(stop).collects)
                }
                false => rest.next().is_some(),
            }
    }
}
