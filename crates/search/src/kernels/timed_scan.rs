//! The cheapest place for a stop that keeps its route in time, eight places at once.

use crate::data::chain::ordered_bits;
use crate::data::eight::{Eight, EightNodes};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::timing::{Drives, Visit};
use crate::solution::routes::STRIDE;
use crate::solution::timed_route::{Context, TimedRoute};
use ncfrs_core::vector::{Isa, Vector};

const LANES: usize = Eight::LANES;

/// The most routes in one scan.
pub const MOST_ROUTES: usize = 32;

/// A leg of a route, and what it costs to put the stop into it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub cost: f32,
    /// The route's index among those scanned.
    pub number: usize,
    /// The position before it.
    pub last: usize,
}

/// The cheapest place in each lane, of those that cost less than some limit.
pub struct Places {
    costs: Eight,
    /// The route's number and the position of lane 0, as the bits of a float.
    tags: Eight,
    limit: f32,
}

impl Places {
    /// Takes the cheapest that is left.
    #[inline]
    pub fn next(&mut self) -> Option<Place> {
        let mut key = i32::MAX;
        for lane in 0..LANES {
            key = key.min(ordered_bits(self.costs.0[lane]) & !(LANES as i32 - 1) | lane as i32);
        }
        let lane = key as usize % LANES;
        let cost = std::mem::replace(&mut self.costs.0[lane], f32::MAX);
        let tag = self.tags.0[lane].to_bits() as usize;
        (cost < self.limit).then_some(Place {
            cost,
            number: tag % MOST_ROUTES,
            last: tag / MOST_ROUTES + lane,
        })
    }
}

/// Scans the routes that are given, each with its charge for the stop. Every processor gives the same result.
#[inline]
pub fn places<'r, L: Legs>(
    isa: Isa,
    day: &Context<L>,
    routes: impl Iterator<Item = (&'r TimedRoute, &'r f32)>,
    stop: Node,
    limit: f32,
) -> Places {
    isa.up_to_avx2().run(
        #[inline(always)]
        || {
            let mut best = Places { costs: Eight::all(limit), tags: Eight::default(), limit };
            let visit = day.timing.visits[stop as usize];
            // Told that two loads overlap, the compiler would make both of single floats.
            let one = std::hint::black_box(1);
            for (number, (route, &charge)) in routes.enumerate() {
                scan(day, (route, number), (stop, visit), (charge, one), &mut best);
            }
            best
        },
    )
}

#[inline(always)]
fn scan<L: Legs>(
    day: &Context<L>,
    (route, number): (&TimedRoute, usize),
    (stop, visit): (Node, Visit),
    (charge, one): (f32, usize),
    best: &mut Places,
) {
    // Deadlines and departures rise along a route, so only a stretch of it can take the stop.
    let (all, soonest, mut first) = (Eight::all, visit.opens + visit.service, 0);
    while route.due[first + STRIDE] < soonest {
        first += STRIDE;
    }
    let due = &route.due[first + 1..first + 1 + STRIDE];
    first += due.iter().map(|&due| u32::from(due < soonest)).sum::<u32>() as usize;
    loop {
        let (before, after) =
            (eight_nodes::<L>(route, first), eight_nodes::<L>(route, first + one));
        let (there, onward) = (day.legs.to_stop(&before, stop), day.legs.of_stop(stop, &after));
        let (drive_there, drive_onward) = match &day.timing.drives {
            Drives::Paced(pace) => (there * all(*pace), onward * all(*pace)),
            Drives::Listed(table) => (table.to_stop(&before, stop), table.of_stop(stop, &after)),
        };
        let start = (eight(&route.ready, first) + drive_there).max(all(visit.opens));
        let latest = (eight(&route.due, first + 1) - drive_onward - all(visit.service))
            .min(all(visit.closes));
        let cost = (there + onward - eight(&route.legs, first + 1)) * all(route.rate) + all(charge);
        let tag = f32::from_bits((first * MOST_ROUTES + number) as u32);
        for lane in 0..LANES {
            let wins = (start.0[lane] <= latest.0[lane]) & (cost.0[lane] < best.costs.0[lane]);
            best.costs.0[lane] = if wins { cost.0[lane] } else { best.costs.0[lane] };
            best.tags.0[lane] = if wins { tag } else { best.tags.0[lane] };
        }
        first += LANES;
        if route.ready[first] > visit.closes {
            break;
        }
    }
}

#[inline(always)]
fn eight(values: &[f32], first: usize) -> Eight {
    let mut lanes = Eight::default();
    lanes.0.copy_from_slice(&values[first..first + LANES]);
    lanes
}

#[inline(always)]
fn eight_nodes<L: Legs>(route: &TimedRoute, first: usize) -> EightNodes {
    let mut lanes = EightNodes::default();
    if L::HAS_POINTS {
        (lanes.x, lanes.y) = (eight(&route.x, first), eight(&route.y, first));
    }
    lanes.nodes.copy_from_slice(&route.nodes[first..first + LANES]);
    lanes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::constraints::rich::Rich;
    use crate::data::fleet::Fleet;
    use crate::data::legs::{Points, Table};
    use crate::data::nodes::Nodes;
    use crate::solution::current::Solution;
    use crate::solution::timed_edits::TimedEdits;
    use ncfrs_core::control::{Deadline, Workers};
    use ncfrs_core::problem::{
        Day, Geography, Instance, Matrix, Neighbours, Point, Rounding, Stop, Window,
    };

    const STOPS: usize = 120;

    /// Grows one route by the scan's places, each of which must be the cheapest that the rules
    /// allow. Returns its size.
    fn grow_a_route<L: Legs>(geography: &Geography, legs: fn(&Nodes) -> L) -> usize {
        let mut random = fastrand::Rng::with_seed(2);
        let stop = |at| {
            let (mut stop, opens) = (Stop::new("", at, 1.0), f64::from(random.u32(300..3000)));
            let width = if random.bool() { 40.0 } else { 900.0 };
            (stop.window, stop.service_time) = (Window::new(opens, opens + width), 20.0);
            stop
        };
        let day = Day::new((1..=STOPS).map(stop).collect(), 1000.0);
        let instance = Instance::new(geography, &day).unwrap();
        let near = Neighbours::new(&instance, 20, &Workers::single(), &Deadline::never()).unwrap();
        let nodes = &Nodes::new(&instance, &near);
        let legs = &legs(nodes);
        let fleet = &Fleet::new(nodes, legs, true);
        let day = &Context { nodes, legs, fleet, timing: fleet.timing.as_ref().unwrap() };
        let (mut solution, mut edits) =
            (Solution::<L, Rich>::new(nodes, legs, fleet), TimedEdits::default());
        let slot = solution.routes.spare(|_| false);
        edits.know(day, &solution.routes, slot);
        for stop in (0..STOPS as Node).map(|at| at * 49 % STOPS as Node) {
            let route = edits.route(slot);
            let allowed = (0..=route.size).filter_map(|last| {
                let mut stops = route.stops().to_vec();
                stops.insert(last, stop);
                solution.assess(slot, 0, &stops)?;
                Some((legs.length(nodes.depot(), &stops).0 - route.length) as f32)
            });
            let cheapest = allowed.reduce(f32::min);
            let scan = |isa| places(isa, day, [(route, &0.0)].into_iter(), stop, 1e9).next();
            let found = scan(Isa::best());
            assert!(Isa::available().all(|isa| scan(isa) == found));
            assert_eq!(found.map(|place| place.cost), cheapest);
            if let Some(place) = found {
                edits.change(slot, |new, old| new.insert(day, old, stop, place.last));
            }
            if stop % 8 == 0 && edits.route(slot).size > 5 {
                edits.change(slot, |new, old| new.cut(day, old, 3..4));
            }
        }
        edits.route(slot).size
    }

    #[test]
    fn the_scan_finds_the_cheapest_place_that_the_rules_allow() {
        let mut random = fastrand::Rng::with_seed(1);
        let points = (0..=STOPS).map(|_| Point::new(100.0 * random.f64(), 100.0 * random.f64()));
        let plane = Geography::planar(points.collect()).unwrap();
        let plane = plane.into_builder().rounding(Rounding::Up).build().unwrap();
        let mut matrix = || {
            let entry =
                |at: usize| f64::from(u8::from(!at.is_multiple_of(STOPS + 2)) * random.u8(30..60));
            Matrix::new(STOPS + 1, (0..(STOPS + 1).pow(2)).map(entry).collect()).unwrap()
        };
        let roads = Geography::builder().distances(matrix()).durations(matrix()).build().unwrap();
        let sizes = [
            grow_a_route(&plane, |nodes| Points::new(nodes).unwrap()),
            grow_a_route(&roads, Table::new),
        ];
        assert!(sizes.iter().all(|size| (2 * STRIDE..100).contains(size)), "{sizes:?}");
    }
}
