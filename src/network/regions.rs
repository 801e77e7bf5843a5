//! Nodes grouped by nearness, from distances alone: a ball tree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::geometry::Geometry;
use ncfrs_core::problem::{Instance, Node};

struct Ball {
    centre: Node,
    radius: f32,
    members: Range<usize>,
    halves: Option<[usize; 2]>,
}

/// The nodes, halved until no region holds more than a given number.
pub struct Regions {
    nodes: Vec<Node>,
    /// The last one holds all nodes.
    balls: Vec<Ball>,
}

impl Regions {
    /// Groups `nodes` into regions of at most `size`.
    pub fn new(instance: &Instance, geometry: &Geometry, nodes: Vec<Node>, size: usize) -> Self {
        let (members, mut regions) = (0..nodes.len(), Self { nodes, balls: Vec::new() });
        if !members.is_empty() {
            regions.split(&|a, b| geometry.distance(instance, a, b), members, size);
        }
        regions
    }

    fn split(
        &mut self,
        distance: &impl Fn(Node, Node) -> f32,
        members: Range<usize>,
        size: usize,
    ) -> usize {
        let nodes = &mut self.nodes[members.clone()];
        let farthest = |from| {
            let reached = nodes.iter().map(|&node| (distance(from, node), node));
            reached.fold((0.0, from), |best, next| if next > best { next } else { best })
        };
        let one_end = farthest(nodes[0]).1;
        let other_end = farthest(one_end).1;
        let ends = |node| (distance(one_end, node), distance(other_end, node));
        let off_centre = |&node: &Node| (ordered(ends(node).0.max(ends(node).1)), node);
        let centre = nodes.iter().copied().min_by_key(off_centre).unwrap_or(one_end);
        let radius = farthest(centre).0;
        let halves = (members.len() > size).then(|| {
            let leaning = |&node: &Node| (ordered(ends(node).0 - ends(node).1), node);
            self.nodes[members.clone()].sort_by_cached_key(leaning);
            let middle = members.start + members.len() / 2;
            [members.start..middle, middle..members.end].map(|it| self.split(distance, it, size))
        });
        self.balls.push(Ball { centre, radius, members, halves });
        self.balls.len() - 1
    }

    /// The smallest regions.
    pub fn leaves(&self) -> impl Iterator<Item = &[Node]> {
        let leaves = self.balls.iter().filter(|ball| ball.halves.is_none());
        leaves.map(|ball| &self.nodes[ball.members.clone()])
    }

    /// The nodes of the regions nearest to `node`: `count` or a few more, or all there are.
    pub fn around(
        &self,
        instance: &Instance,
        geometry: &Geometry,
        node: Node,
        count: usize,
    ) -> Vec<Node> {
        if count >= self.nodes.len() {
            return self.nodes.clone();
        }
        self.open_around(instance, geometry, node, count, |_| true, &mut Vec::new())
    }

    /// Like [`around`](Self::around), of the nodes that are open. A node must never open again:
    /// `spent` begins empty, and notes the regions without any for later calls to pass over.
    pub fn open_around(
        &self,
        instance: &Instance,
        geometry: &Geometry,
        node: Node,
        count: usize,
        is_open: impl Fn(Node) -> bool,
        spent: &mut Vec<bool>,
    ) -> Vec<Node> {
        let is_spent = |spent: &[bool], ball: usize| spent.get(ball) == Some(&true);
        let mut found = Vec::with_capacity(2 * count);
        let mut queue = BinaryHeap::from([Reverse((0, self.balls.len() - 1))]);
        while found.len() < count
            && let Some(Reverse((_, at))) = queue.pop()
        {
            let (Ball { members, halves, .. }, before) =
                (&self.balls[at], (found.len(), queue.len()));
            match halves {
                None => found.extend(self.nodes[members.clone()].iter().filter(|&&it| is_open(it))),
                Some(halves) => {
                    queue.extend(halves.iter().filter(|&&it| !is_spent(spent, it)).map(|&half| {
                        let Ball { centre, radius, .. } = self.balls[half];
                        let distance = geometry.distance(instance, node, centre) - radius;
                        Reverse((ordered(distance.max(0.0)), half))
                    }));
                }
            }
            if (found.len(), queue.len()) == before {
                spent.resize(self.balls.len(), false);
                spent[at] = true;
            }
        }
        found
    }
}

/// A whole number that sorts as the value does.
#[inline]
pub(super) fn ordered(value: f32) -> i32 {
    let bits = (value + 0.0).to_bits() as i32;
    bits ^ ((bits >> 31) & i32::MAX)
}

/// The `count` nodes with the lowest cost, lowest first, ties by node number.
pub(super) fn lowest(nodes: &[Node], count: usize, cost: impl Fn(Node) -> f32) -> Vec<Node> {
    let key = |&node: &Node| i64::from(ordered(cost(node))) << 32 | i64::from(node);
    let mut keys: Vec<i64> = nodes.iter().map(key).collect();
    if keys.len() > 2 * count {
        keys.select_nth_unstable(count);
        keys.truncate(count);
    }
    keys.sort_unstable();
    keys.into_iter().take(count).map(|key| key as Node).collect()
}
