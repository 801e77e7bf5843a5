//! The best plan of a tiny day, by dynamic programming over sets of stops.
//!
//! With a handful of stops and tight rules, two good plans may have no step between them.

use crate::constraints::duration::DurationSegment;
use crate::constraints::rich::Rich;
use crate::constraints::rules::Rules;
use crate::data::nodes::{Node, Nodes};
use crate::solution::stored::{Score, StoredRoute};
use ncfrs_core::control::Deadline;
use ncfrs_core::problem::VehicleType;

const MOST_STOPS: usize = 12;
const MOST_TYPES: usize = 16;
/// It gives up after this many ways for one vehicle type. Twelve stops with no rule on time have
/// 24,576.
const MOST_WAYS: usize = 400_000;

/// Stops as a bit mask.
type Set = usize;

/// The routes of the best plan; `None` if the day is not tiny, or the deadline passed.
pub fn best_routes(nodes: &Nodes, deadline: &Deadline) -> Option<Vec<StoredRoute>> {
    let fleet = &nodes.instance.day().fleet;
    if nodes.stops > MOST_STOPS || fleet.len() > MOST_TYPES {
        return None;
    }
    let rules = Rich::new(nodes);
    // The least cost of serving exactly each set with the vehicles so far.
    let mut costs = vec![f64::INFINITY; 1 << nodes.stops];
    costs[0] = 0.0;
    let (mut tables, mut vehicles) = (Vec::new(), Vec::new());
    for (vehicle_type, vehicle) in fleet.iter().enumerate() {
        let table = RouteTable::new(nodes, &rules, vehicle_type as u32, deadline)?;
        for _ in 0..vehicle.count.unwrap_or(usize::MAX) {
            let Some(shares) = add_vehicle(&mut costs, &table) else { break };
            vehicles.push((vehicle_type, shares));
            if deadline.has_passed() {
                return None;
            }
        }
        tables.push(table);
    }
    let score = |set: Set| {
        let missed = members(!set, nodes).map(|stop| nodes.importance(stop)).sum();
        Score { missed, cost: costs[set] }
    };
    let possible = (0..costs.len()).filter(|&set| costs[set].is_finite());
    let mut left =
        possible.reduce(|best, set| if score(set) < score(best) { set } else { best })?;
    let routes = vehicles.iter().rev().map(|(vehicle_type, shares)| {
        let share = shares[left];
        left ^= share;
        let stops = tables[*vehicle_type].stops(share);
        StoredRoute { vehicle_type: *vehicle_type as u32, weight: 0.0, stops }
    });
    Some(routes.collect())
}

fn members(set: Set, nodes: &Nodes) -> impl Iterator<Item = Node> {
    (0..nodes.depot()).filter(move |stop| set >> stop & 1 == 1)
}

/// Lets each plan use one more vehicle, and returns the stops that it serves in each; `None` if it
/// helps none.
fn add_vehicle(costs: &mut [f64], table: &RouteTable) -> Option<Vec<Set>> {
    let (before, mut shares) = (costs.to_vec(), vec![0; costs.len()]);
    for (share, &(cost, _)) in
        table.cheapest.iter().enumerate().filter(|(_, best)| best.0.is_finite())
    {
        let others = (costs.len() - 1) ^ share;
        // Counts down through the subsets of `others`.
        for rest in std::iter::successors(Some(others), |rest| Some(rest.checked_sub(1)? & others))
        {
            if before[rest] + cost < costs[rest | share] {
                (costs[rest | share], shares[rest | share]) = (before[rest] + cost, share);
            }
        }
    }
    shares.iter().any(|&share| share != 0).then_some(shares)
}

/// From the depot through some stops.
#[derive(Clone, Copy)]
struct Way {
    segment: DurationSegment,
    last: Node,
    /// The index of the way that it extends. The first is the depot alone.
    parent: u32,
}

/// One vehicle type's cheapest route through each set.
struct RouteTable {
    ways: Vec<Way>,
    /// By set: the cost, and the index of the way.
    cheapest: Vec<(f64, usize)>,
}

impl RouteTable {
    fn new(nodes: &Nodes, rules: &Rich, vehicle_type: u32, deadline: &Deadline) -> Option<Self> {
        let (day, depot, sets) = (nodes.instance.day(), nodes.depot(), 1 << nodes.stops);
        let vehicle = &day.fleet[vehicle_type as usize];
        let is_timed = day.has_time_rules();
        let drives: Vec<Vec<_>> = (0..=depot)
            .map(|to| (0..=depot).map(|from| rules.drive(vehicle, from, to)).collect())
            .collect();
        let extend = |way: &Way, to: Node, visit: &DurationSegment| {
            let drive = drives[to as usize][way.last as usize];
            let segment = drive.distance.is_finite().then(|| way.segment.merge(drive, visit));
            segment.filter(|segment| segment.suits(vehicle))
        };
        let (start, end) = DurationSegment::ends(vehicle);
        let mut ways = vec![Way { segment: start, last: depot, parent: 0 }];
        let mut cheapest = vec![(f64::INFINITY, 0); sets];
        // Where the ways of each set begin.
        let mut firsts = vec![0];
        let (mut stops, mut front) = (Vec::new(), Vec::<Way>::new());
        for set in 1..sets {
            if ways.len() > MOST_WAYS || set % 64 == 0 && deadline.has_passed() {
                return None;
            }
            firsts.push(ways.len());
            stops.clear();
            stops.extend(members(set, nodes));
            if !rules.holds(vehicle_type, &stops) {
                continue;
            }
            for &last in &stops {
                let rest = set ^ (1 << last);
                for (parent, way) in (firsts[rest]..).zip(&ways[firsts[rest]..firsts[rest + 1]]) {
                    let Some(segment) = extend(way, last, rules.visit(last)) else {
                        continue;
                    };
                    if !front.iter().any(|way| dominates(&way.segment, &segment, vehicle, is_timed))
                    {
                        front.retain(|way| !dominates(&segment, &way.segment, vehicle, is_timed));
                        front.push(Way { segment, last, parent: parent as u32 });
                    }
                }
                ways.append(&mut front);
            }
            for (index, way) in ways.iter().enumerate().skip(firsts[set]) {
                let cost = extend(way, depot, &end)
                    .map(|whole| vehicle.cost(whole.distance, whole.duration));
                if let Some(cost) = cost.filter(|&cost| cost < cheapest[set].0) {
                    cheapest[set] = (cost, index);
                }
            }
        }
        Some(Self { ways, cheapest })
    }

    fn stops(&self, set: Set) -> Vec<Node> {
        let parent = |&index: &usize| Some(self.ways[index].parent as usize);
        let backwards = std::iter::successors(Some(self.cheapest[set].1), parent);
        let mut stops: Vec<Node> =
            backwards.take_while(|&index| index > 0).map(|index| self.ways[index].last).collect();
        stops.reverse();
        stops
    }
}

/// Whether `a` does at least as well as `b`, whatever follows.
fn dominates(
    a: &DurationSegment,
    b: &DurationSegment,
    vehicle: &VehicleType,
    is_timed: bool,
) -> bool {
    let duration_counts = vehicle.max_duration.is_some() || vehicle.cost_per_time > 0.0;
    a.distance <= b.distance
        && (!is_timed || a.ready() <= b.ready())
        && (!duration_counts || a.duration <= b.duration && a.latest >= b.latest)
}
