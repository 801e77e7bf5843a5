//! The rules on which stops a route has, and on their order.

use crate::data::class::Class;
use crate::data::jobs::Jobs;
use crate::data::nodes::Node;

/// Whether the stops keep their order and their places, as far as they are there.
#[inline]
pub fn keeps_order(jobs: &Jobs, class: &Class, nodes: &[Node]) -> bool {
    let is_stop = |&&node: &&Node| !jobs.is_reload(node);
    nodes.iter().enumerate().all(|(at, &node)| {
        let (tie, ahead) = (jobs.ties.of(node), &nodes[at + 1..]);
        let before = || nodes[..at].iter().filter(is_stop).count() as isize + class.recorded;
        !(tie.is_first && before() > 0
            || tie.is_last && ahead.iter().any(|node| is_stop(&node))
            || tie.earlier.iter().any(|other| ahead.contains(other)))
    })
}

/// Whether each stop has those that it needs. A step keeps to this only at its end.
pub fn is_whole(jobs: &Jobs, nodes: &[Node]) -> bool {
    let has_needs = |&node: &Node| jobs.ties.of(node).needs.iter().all(|it| nodes.contains(it));
    !jobs.ties.has_groups() || nodes.iter().all(has_needs)
}

/// Whether no trip has incompatible goods, and all the kinds on the route.
#[inline]
pub fn goods_of(jobs: &Jobs, nodes: &[Node]) -> (bool, u64) {
    let (mut all, mut trip, mut clashes) = (0, 0, 0);
    let may_carry = jobs.is_replanned || !jobs.day.shipments.is_empty();
    for (at, &node) in nodes.iter().enumerate() {
        if jobs.is_reload(node) {
            let [kinds, theirs] = if may_carry { carried_past(jobs, nodes, at) } else { [0; 2] };
            (clashes, trip) = (clashes | trip & theirs, kinds);
        }
        let goods = jobs.goods[node as usize];
        (all, clashes, trip) =
            (all | goods.kinds, clashes | trip & goods.clashes, trip | goods.kinds);
    }
    (clashes == 0, all)
}

/// The kinds that stay on board through the reload at a position, and those that they clash with.
fn carried_past(jobs: &Jobs, nodes: &[Node], at: usize) -> [u64; 2] {
    let stops = nodes[at..].iter().filter(|&&node| !jobs.is_reload(node));
    let carried = stops.filter(|&&stop| {
        jobs.goods[stop as usize].are_on_board || nodes[..at].contains(&jobs.task(stop).job.0)
    });
    let goods = carried.map(|&stop| jobs.goods[stop as usize]);
    goods.fold([0; 2], |all, goods| [all[0] | goods.kinds, all[1] | goods.clashes])
}
