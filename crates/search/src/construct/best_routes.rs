//! A vehicle's cheapest route through each set of a tiny day's stops.

use ncfrs_core::control::Deadline;
use ncfrs_core::problem::{VehicleType, earliest_start, keeps_to};

use crate::constraints::approval::Booking;
use crate::constraints::composition::is_whole;
use crate::constraints::duration::{Drive, DurationSegment};
use crate::constraints::sequence::Sequence;
use crate::data::class::Class;
use crate::data::jobs::Jobs;
use crate::data::nodes::{Node, Nodes};

/// It gives up after this many ways for one class. Twelve stops with no rule on time have 24,576.
const MOST_WAYS: usize = 400_000;
/// It tries every order only where all classes together have at most this many.
const MOST_ORDERS: f64 = 300_000.0;

/// Stops as a bit mask.
pub type Set = usize;

pub fn members(set: Set, nodes: &Nodes) -> impl Iterator<Item = Node> {
    (0..nodes.depot()).filter(move |stop| set >> stop & 1 == 1)
}

/// By set: the cost and the nodes.
pub struct RouteTable(pub Vec<(f64, Vec<Node>)>);

impl RouteTable {
    /// `None` if there is too much to try, or the deadline passed.
    pub fn by_class(nodes: &Nodes, deadline: &Deadline) -> Option<Vec<Self>> {
        let jobs = nodes.jobs();
        let has_dominance = has_dominance(jobs);
        let orders = |class: &Class| {
            let gaps = (class.reloads.len() + 1) as f64;
            (1..=nodes.stops).fold(0.0, |longer, left| left as f64 * (1.0 + gaps * longer))
        };
        if !has_dominance
            && jobs.classes.iter().filter(|it| it.count > 0).map(orders).sum::<f64>() > MOST_ORDERS
        {
            return None;
        }
        let table = |class: u32| {
            if jobs.class(class).count == 0 {
                return Some(Self(Vec::new()));
            }
            let table = Self(vec![(f64::INFINITY, Vec::new()); 1 << nodes.stops]);
            let mut trials =
                Trials { nodes, class, deadline, sequence: Sequence::new(nodes, None), table };
            match has_dominance {
                true => trials.extend_ways()?,
                false => {
                    trials.every_order(&mut Vec::new(), 0, jobs.class(class).vehicle.shift.start)?
                }
            }
            Some(trials.table)
        };
        (0..jobs.classes.len() as u32).map(table).collect()
    }
}

/// Whether a way through some stops has all that matters of it in its duration segment.
fn has_dominance(jobs: &Jobs) -> bool {
    let is_simple = |Class { vehicle, roads, .. }: &Class| {
        roads.cost_distance()
            && vehicle.max_driving_time.is_none()
            && vehicle.cost_per_driving_time == 0.0
    };
    jobs.has_simple_times
        && jobs.only_delivers
        && !(jobs.is_replanned || jobs.ties.has_order || jobs.has_rule)
        && jobs.classes.iter().all(is_simple)
        && jobs.tasks.iter().all(|task| !task.has_varying_stay())
}

/// From the start through some stops.
#[derive(Clone, Copy)]
struct Way {
    segment: DurationSegment,
    last: Node,
    /// The index of the way that it extends. The first is the start alone.
    parent: u32,
}

/// The routes of one class that have been tried.
struct Trials<'a> {
    nodes: &'a Nodes<'a>,
    class: u32,
    deadline: &'a Deadline,
    sequence: Sequence<'a>,
    table: RouteTable,
}

impl Trials<'_> {
    fn offer(&mut self, set: Set, route: &[Node]) {
        let (jobs, least) = (self.nodes.jobs(), self.table.0[set].0);
        if jobs.class(self.class).lacks(set.count_ones() as usize) > 0 || !is_whole(jobs, route) {
            return;
        }
        let exact = self
            .sequence
            .analyse(self.class, route)
            .filter(|it| it.excess == 0.0 && it.cost < least);
        let exact = exact.and_then(|plain| {
            self.sequence.approve((self.class, route), plain, Booking::Packed, std::iter::empty())
        });
        if let Some(exact) = exact.filter(|it| it.cost < least) {
            self.table.0[set] = (exact.cost, route.to_vec());
        }
    }

    /// Offers a route as it is or, if it must unload, with each place for that.
    fn offer_unloaded(&mut self, set: Set, route: &mut Vec<Node>) {
        let (jobs, class) = (self.nodes.jobs(), self.nodes.jobs().class(self.class));
        if !jobs.lacks_unloading(class, route) {
            return self.offer(set, route);
        }
        for &place in &class.reloads {
            route.push(place);
            self.offer(set, route);
            route.pop();
        }
    }

    /// Offers every route that begins with `route`, which serves `set` and is done no sooner than
    /// `ready`.
    fn every_order(&mut self, route: &mut Vec<Node>, set: Set, ready: f64) -> Option<()> {
        let (jobs, class) = (self.nodes.jobs(), self.nodes.jobs().class(self.class));
        (route.len() + 4 > self.nodes.stops || !self.deadline.has_passed()).then_some(())?;
        let (length, last) = (route.len(), route.last().copied().unwrap_or(class.start));
        let reloads = class.reloads.iter().filter(|_| length > 0).map(|&node| Some(node));
        for reload in std::iter::once(None).chain(reloads) {
            for stop in members(!set, self.nodes) {
                let (task, before) = (jobs.task(stop), reload.unwrap_or(last));
                let drive =
                    |from, to| class.roads.leg(jobs.location(from), jobs.location(to)).duration;
                let arrival =
                    ready + reload.map_or(0.0, |node| drive(last, node)) + drive(before, stop);
                let (start, closes) = earliest_start(task.call.windows, arrival);
                let has_goods = task.job.0 == stop || set >> task.job.0 & 1 == 1;
                if has_goods
                    && jobs.suits(self.class, stop)
                    && keeps_to(start, closes + task.call.max_lateness)
                {
                    route.extend(reload.into_iter().chain([stop]));
                    self.offer_unloaded(set | 1 << stop, route);
                    self.every_order(route, set | 1 << stop, start + task.times(self.class)[1])?;
                    route.truncate(length);
                }
            }
        }
        Some(())
    }

    /// Dynamic programming over sets, with a front of undominated ways to each last stop.
    fn extend_ways(&mut self) -> Option<()> {
        let (nodes, jobs) = (self.nodes, self.nodes.jobs());
        let Class { vehicle, roads, capacity, start, end, .. } = jobs.class(self.class);
        let extend = |way: &Way, to: Node, visit: &DurationSegment| {
            let leg = roads.leg(jobs.location(way.last), jobs.location(to));
            let drive = Drive { distance: leg.distance, duration: leg.duration };
            let segment = drive.distance.is_finite().then(|| way.segment.merge(drive, visit));
            segment.filter(|segment| segment.suits(vehicle))
        };
        let (departure, arrival) = DurationSegment::ends(vehicle);
        let mut ways = vec![Way { segment: departure, last: *start, parent: 0 }];
        // Where the ways of each set begin.
        let mut firsts = vec![0];
        let (mut stops, mut front) = (Vec::new(), Vec::<Way>::new());
        for set in 1..self.table.0.len() {
            if ways.len() > MOST_WAYS || set % 64 == 0 && self.deadline.has_passed() {
                return None;
            }
            firsts.push(ways.len());
            stops.clear();
            stops.extend(members(set, nodes));
            let load = |at: usize| {
                stops.iter().map(|&stop| jobs.exchanges(stop)[at].delivered).sum::<i64>()
            };
            if !jobs.admits(self.class, &stops, stops.len())
                || (0..jobs.dimensions).any(|at| load(at) > capacity[at])
            {
                continue;
            }
            for &last in &stops {
                let (rest, task) = (set ^ (1 << last), jobs.task(last));
                let visit = DurationSegment::visit(task.span(), task.times(self.class)[1]);
                let dominates = |a: &_, b: &_| dominates(a, b, vehicle, jobs.is_timed);
                for (parent, way) in (firsts[rest]..).zip(&ways[firsts[rest]..firsts[rest + 1]]) {
                    let Some(segment) = extend(way, last, &visit) else { continue };
                    if !front.iter().any(|way| dominates(&way.segment, &segment)) {
                        front.retain(|way| !dominates(&segment, &way.segment));
                        front.push(Way { segment, last, parent: parent as u32 });
                    }
                }
                ways.append(&mut front);
            }
            let costs = (firsts[set]..ways.len()).filter_map(|index| {
                let whole = extend(&ways[index], *end, &arrival)?;
                Some((vehicle.cost(whole.distance, whole.duration), index))
            });
            if let Some((_, index)) = costs.min_by(|a, b| a.0.total_cmp(&b.0)) {
                let backwards =
                    std::iter::successors(Some(index), |&it| Some(ways[it].parent as usize));
                stops.clear();
                stops
                    .extend(backwards.take_while(|&index| index > 0).map(|index| ways[index].last));
                stops.reverse();
                self.offer(set, &stops);
            }
        }
        Some(())
    }
}

/// Whether `a` does at least as well as `b`, whatever follows.
fn dominates(
    a: &DurationSegment,
    b: &DurationSegment,
    vehicle: &VehicleType,
    is_timed: bool,
) -> bool {
    a.distance <= b.distance
        && (!is_timed || a.ready() <= b.ready())
        && (!vehicle.minds_duration() || a.duration <= b.duration && a.latest >= b.latest)
}
