//! Each stop's nearest stops.

use std::num::NonZero;

use super::{Instance, Node, Tree};
use crate::control::{Deadline, Workers};
use crate::error::{Error, ErrorKind, Result};

/// Up to this many stops, comparing all pairs beats building a tree.
const SCAN_LIMIT: usize = 160;
/// Candidates beyond the wanted ones, so that a grid's ties are broken by node and not by the tree.
const TIE_MARGIN: usize = 4;
/// Stops a task, and between looks at the cancel flag.
const CHUNK: usize = 2048;
/// Lists that are spread out take this many stops from one address. They are made where this share
/// of the stops have more than twice as many others at their own.
const FROM_ONE_ADDRESS: usize = 2;
const CROWDED_SHARE: f64 = 0.05;

/// For each stop, the same number of other stops, nearest first, ties by node number.
///
/// On an asymmetric matrix, nearness is the shorter of the two legs.
pub struct Neighbours {
    width: usize,
    lists: Vec<Node>,
}

impl Neighbours {
    /// Finds `width` neighbours for each stop, or all other stops where there are fewer.
    ///
    /// No plan can be made without them, so only cancelling a large day ends this early.
    pub fn new(
        instance: &Instance,
        width: usize,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Result<Self> {
        Self::find(instance, width, usize::MAX, workers, deadline)
    }

    /// Where many stops share their address with so many others that they have few neighbours
    /// elsewhere, lists that take only a few stops from each address.
    pub fn spread_out(
        &self,
        instance: &Instance,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Option<Self> {
        let is_crowded = |&stop: &Node| {
            self.of(stop)
                .get(2 * FROM_ONE_ADDRESS)
                .is_some_and(|&other| instance.distance(stop, other) == 0.0)
        };
        let crowded = instance.stops().filter(is_crowded).count();
        (crowded as f64 > CROWDED_SHARE * instance.stop_count() as f64)
            .then(|| Self::find(instance, self.width, FROM_ONE_ADDRESS, workers, deadline).ok())?
    }

    /// Stops beyond the first `each` of an address come after all others.
    fn find(
        instance: &Instance,
        width: usize,
        each: usize,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Result<Self> {
        let width = width.min(instance.stop_count().saturating_sub(1));
        let has_matrix = instance.geography().distances().is_some();
        let index = (!has_matrix && instance.stop_count() > SCAN_LIMIT)
            .then(|| AddressIndex::new(instance))
            .transpose()?;
        // Nearby stops in a row find the tree's nodes still in the cache.
        let order =
            index.as_ref().map_or_else(|| instance.stops().collect(), |index| index.stops.clone());
        let chunks = workers.map(order.chunks(CHUNK).enumerate(), |(number, stops)| {
            (number == 0 || !deadline.is_cancelled())
                .then(|| nearest(instance, index.as_ref(), stops, width, each))
        });
        let mut lists = vec![0; instance.stop_count() * width];
        for (stops, chunk) in order.chunks(CHUNK).zip(chunks) {
            let chunk = chunk.ok_or_else(|| {
                Error::new(ErrorKind::Cancelled, "cancelled before there was any plan")
            })?;
            for (&stop, list) in stops.iter().zip(chunk.chunks(width.max(1))) {
                lists[(stop as usize - 1) * width..][..width].copy_from_slice(list);
            }
        }
        Ok(Self { width, lists })
    }

    /// How many neighbours each stop has.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The neighbours of a node other than the depot, which is nobody's neighbour.
    #[inline]
    pub fn of(&self, stop: Node) -> &[Node] {
        &self.lists[(stop as usize - 1) * self.width..][..self.width]
    }
}

fn nearest(
    instance: &Instance,
    index: Option<&AddressIndex>,
    stops: &[Node],
    width: usize,
    each: usize,
) -> Vec<Node> {
    let symmetric = instance.is_symmetric();
    let mut lists = Vec::with_capacity(stops.len() * width);
    let mut ranked: Vec<(i64, Node)> = Vec::new();
    for &stop in stops {
        ranked.clear();
        match index {
            Some(index) => index.around(stop, width + TIE_MARGIN, each, |other, distance| {
                ranked.push((instance.rank(distance), other));
            }),
            None => ranked.extend(instance.stops().filter(|&other| other != stop).map(|other| {
                let there = instance.distance(stop, other);
                let back = if symmetric { there } else { instance.distance(other, stop) };
                (instance.rank(there.min(back)), other)
            })),
        }
        if index.is_none() && each < width {
            // A matrix tells no addresses, but stops at one are equally far. Each stop takes others.
            ranked.sort_unstable_by_key(|&(rank, other)| (rank, other.wrapping_sub(stop)));
            for address in ranked.chunk_by_mut(|a, b| a.0 == b.0) {
                address.iter_mut().skip(each).for_each(|entry| entry.0 = i64::MAX);
            }
        }
        if ranked.len() > width + TIE_MARGIN {
            ranked.select_nth_unstable(width);
            ranked.truncate(width);
        }
        ranked.sort_unstable();
        lists.extend(ranked[..width].iter().map(|&(_, other)| other));
    }
    lists
}

/// A k-d tree of distinct addresses: many stops at one address would otherwise swamp a leaf.
struct AddressIndex {
    tree: Tree,
    addresses: Vec<[f64; 3]>,
    /// All stops, grouped by address.
    stops: Vec<Node>,
    /// Where each address's stops begin in `stops`, and where the last one's end.
    starts: Vec<u32>,
    /// For each node, its address and its place among that address's stops.
    homes: Vec<(u32, u32)>,
}

impl AddressIndex {
    fn new(instance: &Instance) -> Result<Self> {
        let metric = instance.geography().metric();
        let mut placed: Vec<([f64; 3], Node)> = instance
            .stops()
            .map(|stop| {
                (metric.embed(instance.point(stop).unwrap_or_default()).map(|x| x + 0.0), stop)
            })
            .collect();
        placed.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        let (mut addresses, mut starts) = (Vec::new(), vec![0]);
        let mut homes = vec![(0, 0); instance.node_count()];
        for group in placed.chunk_by(|a, b| a.0 == b.0) {
            for (nth, &(_, stop)) in group.iter().enumerate() {
                homes[stop as usize] = (addresses.len() as u32, nth as u32);
            }
            starts.push(starts[addresses.len()] + group.len() as u32);
            addresses.push(group[0].0);
        }
        let tree = Tree::new(&addresses)?;
        let stops = placed.into_iter().map(|(_, stop)| stop).collect();
        Ok(Self { tree, addresses, stops, starts, homes })
    }

    /// Visits up to `count` other stops, nearest first, with their straight-line distances. Those
    /// beyond the first `each` of an address come last, as infinitely far.
    fn around(&self, stop: Node, count: usize, each: usize, mut visit: impl FnMut(Node, f64)) {
        let (address, nth) = self.homes[stop as usize];
        let place = self.addresses[address as usize];
        let found = || self.tree.nearest(place, NonZero::<usize>::MIN.saturating_add(count));
        let others_at = |address: usize| {
            let group =
                &self.stops[self.starts[address] as usize..self.starts[address + 1] as usize];
            // Each stop of a crowded address starts elsewhere in it, so all of them are linked.
            let (before, after) = group.split_at(nth as usize % group.len());
            after.iter().chain(before).copied().filter(|&other| other != stop)
        };
        let first = found().flat_map(|(address, squared)| {
            others_at(address).take(each).map(move |other| (other, squared.sqrt()))
        });
        let rest = std::iter::once_with(found)
            .flatten()
            .flat_map(|(address, _)| others_at(address).skip(each));
        for (other, distance) in first.chain(rest.map(|other| (other, f64::INFINITY))).take(count) {
            visit(other, distance);
        }
    }
}
