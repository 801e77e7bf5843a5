//! Relocations, swaps and tail exchanges of two stops, which take a tenth of the time of a ruin.

use crate::data::eight::Eight;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::kernels::move_scan::{self, LocalMove};
use crate::operators::draw::Chance;
use crate::solution::current::Solution;
use crate::solution::rewrite::{LONGEST, Rewrite};
use crate::solution::routes::{Home, Routes};
use ncfrs_core::vector::{Isa, Vector};

/// How often the partners have loads like the seed's, and how often they are its second eight.
const SIMILAR_SHARE: f64 = 0.5;
const FAR_SHARE: f64 = 0.2;
/// A move writes its routes anew, so on a route of more stops than this it is tried less often.
const CHEAP_LENGTH: usize = 60;

/// The local moves of a plain day.
pub struct LocalMoves {
    isa: Isa,
    rewrite: Rewrite,
}

impl LocalMoves {
    pub fn new() -> Self {
        Self { isa: Isa::best(), rewrite: Rewrite::default() }
    }

    /// Makes the cheapest move of `seed`, if it costs at most `allowance`.
    #[inline]
    pub fn step<'a, L: Legs>(
        &mut self,
        solution: &mut Solution<'a, L>,
        random: &mut fastrand::Rng,
        seed: Node,
        allowance: f64,
    ) {
        let (routes, home) = (&solution.routes, solution.routes.home(seed));
        if !home.is_route() || random.usize(..routes.route(home.slot).size) >= CHEAP_LENGTH {
            return;
        }
        let partners = match routes.nodes.near(seed) {
            _ if random.chance(SIMILAR_SHARE) => routes.nodes.similar(seed),
            near if near.len() > Eight::LANES && random.chance(FAR_SHARE) => &near[Eight::LANES..],
            near => near,
        };
        let may_reverse = solution.routes.legs.is_symmetric();
        let Some(offer) = move_scan::cheapest(self.isa, routes, home, partners, may_reverse) else {
            return;
        };
        let other = routes.home(offer.partner);
        if f64::from(offer.cost) <= allowance
            && routes.route(other.slot).size <= LONGEST
            && overload(routes, offer.local_move, [home, other]) <= routes.most_overload(home.slot)
        {
            self.make(solution, offer.local_move, [home, other]);
            solution.record_if_best();
        }
    }

    fn make<'a, L: Legs>(
        &mut self,
        solution: &mut Solution<'a, L>,
        local_move: LocalMove,
        [seed, partner]: [Home; 2],
    ) {
        let (routes, slots) = (&solution.routes, [seed.slot, partner.slot]);
        let indices = [seed.position as usize - 1, partner.position as usize - 1];
        if seed.slot == partner.slot {
            reorder(local_move, self.rewrite.reorder(routes, seed.slot), indices);
        } else {
            let sizes = [routes.route(seed.slot).size, routes.route(partner.slot).size];
            let reversed = matches!(local_move, LocalMove::LinkHeads | LocalMove::LinkTails);
            self.rewrite.trade(routes, slots, strings(local_move, indices, sizes), reversed);
        }
        self.rewrite.install(solution);
    }
}

/// The greater overload of two routes after a move between them.
#[inline]
fn overload<L: Legs>(routes: &Routes<L>, local_move: LocalMove, homes: [Home; 2]) -> f64 {
    if homes[0].slot == homes[1].slot {
        return 0.0;
    }
    let [own, theirs] = homes.map(|home| routes.route(home.slot));
    let indices = homes.map(|home| home.position as usize - 1);
    let [given, taken] = strings(local_move, indices, [own.size, theirs.size]);
    let gained = (theirs.loads[taken.end] - theirs.loads[taken.start])
        - (own.loads[given.end] - own.loads[given.start]);
    (gained - own.room).max(-gained - theirs.room) as f64
}

/// A move within one route.
fn reorder(local_move: LocalMove, stops: &mut [Node], [seed, partner]: [usize; 2]) {
    let (low, high) = (seed.min(partner), seed.max(partner));
    let target = partner + usize::from(local_move == LocalMove::Behind);
    match local_move {
        LocalMove::LinkHeads => stops[low + 1..=high].reverse(),
        LocalMove::LinkTails => stops[low..high].reverse(),
        _ if target > seed => stops[seed..target].rotate_left(1),
        _ => stops[target..=seed].rotate_right(1),
    }
}

/// What each of two routes gives the other.
fn strings(
    local_move: LocalMove,
    [seed, partner]: [usize; 2],
    [end, other_end]: [usize; 2],
) -> [std::ops::Range<usize>; 2] {
    match local_move {
        LocalMove::Behind => [seed..seed + 1, partner + 1..partner + 1],
        LocalMove::Ahead => [seed..seed + 1, partner..partner],
        LocalMove::Swap => [seed..seed + 1, partner..partner + 1],
        LocalMove::SwapNext => [seed + 1..seed + 2, partner..partner + 1],
        LocalMove::SwapPrevious => [seed - 1..seed, partner..partner + 1],
        LocalMove::Lead => [seed + 1..end, partner..other_end],
        LocalMove::Follow => [seed..end, partner + 1..other_end],
        LocalMove::LinkHeads => [seed + 1..end, 0..partner + 1],
        LocalMove::LinkTails => [seed..end, 0..partner],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::fleet::Fleet;
    use crate::data::legs::Points;
    use crate::data::nodes::Nodes;
    use crate::data::table::Table;
    use crate::solution::stored::{StoredRoute, StoredSolution};
    use ncfrs_core::control::{Deadline, Workers};
    use ncfrs_core::problem::{Day, Geography, Instance, Matrix, Neighbours, Point, Stop};

    const STOPS: usize = 40;

    /// Makes each offered move, good or bad, and returns how many kinds there were.
    fn check_offers<L: Legs>(geography: &Geography, legs: fn(&Nodes) -> L) -> usize {
        let stops = (1..=STOPS).map(|at| Stop::new("", at, (at % 9) as f64));
        let day = Day::new(stops.collect(), 30.0);
        let instance = Instance::new(geography, &day).unwrap();
        let near = Neighbours::new(&instance, 20, &Workers::single(), &Deadline::never()).unwrap();
        let nodes = Nodes::new(&instance, &near);
        let legs = legs(&nodes);
        let fleet = Fleet::new(&nodes, &legs, &Deadline::never()).unwrap();
        let mut solution = Solution::new(&nodes, &legs, &fleet);
        let all: Vec<Node> = (0..STOPS as Node).collect();
        let route = |stops: &[Node]| StoredRoute {
            vehicle_type: 0,
            weight: 0.5,
            stops: stops.into(),
            departure: None,
        };
        let routes = all.chunks(7).map(route).collect();
        solution.load(&StoredSolution { routes, ..StoredSolution::default() });
        let (mut moves, mut random) = (LocalMoves::new(), fastrand::Rng::with_seed(1));
        let mut made = [false; LocalMove::ALL.len()];
        for _ in 0..5000 {
            let stop = random.u32(..STOPS as u32);
            let partners = &nodes.near(stop)[random.usize(..19)..][..2];
            let (routes, may_reverse) = (&solution.routes, solution.routes.legs.is_symmetric());
            let seed = routes.home(stop);
            let scan = |isa| move_scan::cheapest(isa, routes, seed, partners, may_reverse);
            let offer = scan(Isa::best());
            assert!(Isa::available().all(|isa| scan(isa) == offer));
            let Some(offer) = offer else { continue };
            let (partner, before) = (routes.home(offer.partner), solution.penalised_cost(0.0));
            let foreseen = overload(routes, offer.local_move, [seed, partner]);
            moves.make(&mut solution, offer.local_move, [seed, partner]);
            let rooms = [seed, partner].map(|home| solution.routes.route(home.slot).room);
            assert!(seed.slot == partner.slot || foreseen == -rooms[0].min(rooms[1]) as f64);
            let mut change = (solution.penalised_cost(0.0) - before) as f32;
            if seed.slot == partner.slot {
                change = change.max(change * move_scan::INNER_WEIGHT);
            }
            assert!((change - offer.cost).abs() < 0.01, "{offer:?} changed the cost by {change}");
            assert_eq!(
                solution.store().routes.iter().map(|route| route.stops.len()).sum::<usize>(),
                STOPS
            );
            made[offer.local_move as usize] = true;
        }
        made.into_iter().filter(|&made| made).count()
    }

    #[test]
    fn each_move_costs_what_the_scan_said() {
        let table = |nodes: &Nodes| Table::new(nodes, &Deadline::never()).unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        let points = (0..=STOPS).map(|_| Point::new(random.f64(), random.f64()));
        let plane = Geography::planar(points.collect()).unwrap();
        assert_eq!(check_offers(&plane, |nodes| Points::new(nodes).unwrap()), 9);
        assert_eq!(check_offers(&plane, table), 9);

        let is_diagonal = |at: usize| at.is_multiple_of(STOPS + 2);
        let entries = (0..(STOPS + 1).pow(2))
            .map(|at| if is_diagonal(at) { 0.0 } else { f64::from(random.u32(1..100)) });
        let matrix = Matrix::new(STOPS + 1, entries.collect()).unwrap();
        let one_way = Geography::builder().distances(matrix).build().unwrap();
        assert_eq!(check_offers(&one_way, table), 7);
    }
}
