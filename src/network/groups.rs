//! A coarser day, in which stops that lie close together count as one.
//!
//! On long routes a stop's nearest neighbours are all in its own street. Those of a group reach
//! the next village, and the network has fewer nodes to run on.

use ncfrs_core::bundle::NEIGHBOURS;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::Result;
use ncfrs_core::problem::{DEPOT, Instance, Neighbours, Node};

/// A stop may join the groups of this many of its neighbours.
const LINKS: usize = 8;
/// The search for a group's centre is quadratic in its size.
const MOST_MEMBERS: usize = 64;

/// How coarse a day is made.
#[derive(Clone, Copy, Debug)]
pub struct Grain {
    /// Groups for each stop.
    pub groups_a_stop: f64,
    /// The fewest and the most for each vehicle's load.
    pub groups_a_vehicle: [f64; 2],
    /// No day is made smaller than this.
    pub fewest_groups: usize,
}

impl Grain {
    /// For the best routes that the network can make.
    pub const FINE: Self =
        Self { groups_a_stop: 0.3, groups_a_vehicle: [16.0, f64::INFINITY], fewest_groups: 130 };
    /// For a first plan that a search will improve.
    pub const COARSE: Self =
        Self { groups_a_stop: 0.25, groups_a_vehicle: [2.5, 5.0], fewest_groups: 60 };

    /// About how many groups a day has; never more than it has stops.
    pub fn groups_of(self, instance: &Instance) -> usize {
        let load: f64 = instance.demands(0).iter().map(|&demand| demand as f64).sum();
        let vehicles = load / instance.capacity(instance.roomiest_type(), 0).max(1) as f64;
        let [fewest, most] = self.groups_a_vehicle.map(|groups| groups * vehicles);
        let by_stops = (self.groups_a_stop * instance.stop_count() as f64).min(most);
        let groups = (by_stops.max(fewest) as usize).max(self.fewest_groups);
        // A few merges do not repay a second search for neighbours.
        if 10 * groups > 9 * instance.stop_count() { instance.stop_count() } else { groups }
    }
}

/// A day's groups, each of which is a stop at its most central member.
pub struct Groups<'a> {
    /// The day of the groups.
    pub instance: Instance<'a>,
    /// Their neighbours.
    pub neighbours: Neighbours,
    /// For each node of the finer day, its node in `instance`.
    pub group_of: Vec<Node>,
}

impl<'a> Groups<'a> {
    /// Joins the closest stops first. `None` if the day is coarse enough as it is.
    pub fn new(
        instance: &Instance<'a>,
        neighbours: &Neighbours,
        grain: Grain,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Result<Option<Self>> {
        let wanted = grain.groups_of(instance);
        if wanted == instance.stop_count() {
            return Ok(None);
        }
        let mut members = join_closest(instance, neighbours, wanted);
        members.retain(|group| !group.is_empty());
        let mut groups: Vec<_> =
            members.into_iter().map(|it| (centre(instance, &it), it)).collect();
        groups.sort_unstable_by_key(|&(centre, _)| centre);
        let mut group_of = vec![DEPOT; instance.node_count()];
        for (group, (_, members)) in (1..).zip(&groups) {
            members.iter().for_each(|&stop| group_of[stop as usize] = group);
        }
        let centres: Vec<Node> = groups.iter().map(|&(centre, _)| centre).collect();
        let instance = instance.merged(&centres, &group_of);
        let neighbours = Neighbours::new(&instance, NEIGHBOURS, workers, deadline)?;
        Ok(Some(Self { instance, neighbours, group_of }))
    }
}

/// Kruskal's algorithm with a limit on each group's load. Some of the lists are empty.
fn join_closest(instance: &Instance, neighbours: &Neighbours, wanted: usize) -> Vec<Vec<Node>> {
    let mut links = Vec::with_capacity(LINKS * instance.stop_count());
    for stop in instance.stops() {
        for &other in neighbours.of(stop).iter().take(LINKS) {
            if stop < other || !neighbours.of(other).iter().take(LINKS).any(|&it| it == stop) {
                links.push((round_trip(instance, stop, other), stop, other));
            }
        }
    }
    links.sort_unstable();
    let mut loads = instance.demands(0).to_vec();
    let mean_load = loads.iter().map(|&load| load as f64).sum::<f64>() / wanted as f64;
    let capacity = instance.capacity(instance.roomiest_type(), 0);
    // A third of a vehicle, unless so few groups are wanted that they must be larger.
    let limit = (capacity / 3).max((1.25 * mean_load) as i64).min((2.0 * mean_load) as i64);
    let mut leaders: Vec<usize> = (0..instance.node_count()).collect();
    let mut members: Vec<Vec<Node>> = vec![Vec::new()];
    members.extend(instance.stops().map(|stop| vec![stop]));
    let mut count = instance.stop_count();
    for (_, stop, other) in links {
        let (kept, gone) = (leaders[stop as usize], leaders[other as usize]);
        if kept != gone
            && loads[kept] + loads[gone] <= limit
            && members[kept].len() + members[gone].len() <= MOST_MEMBERS
        {
            let moved = std::mem::take(&mut members[gone]);
            moved.iter().for_each(|&stop| leaders[stop as usize] = kept);
            members[kept].extend(moved);
            loads[kept] += loads[gone];
            count -= 1;
            if count <= wanted {
                break;
            }
        }
    }
    members
}

fn centre(instance: &Instance, members: &[Node]) -> Node {
    let spread = |&stop: &Node| {
        let others = members.iter().filter(|&&other| other != stop);
        (others.map(|&other| round_trip(instance, stop, other)).fold(0, i64::saturating_add), stop)
    };
    members.iter().copied().min_by_key(spread).unwrap_or(DEPOT)
}

fn round_trip(instance: &Instance, a: Node, b: Node) -> i64 {
    instance.rank(instance.distance(a, b) + instance.distance(b, a))
}
