//! Small moves between two stops, which take a tenth of the time of a ruin.

use super::anneal::Search;
use super::cross::LONGEST;
use super::eight::Eight;
use super::legs::Legs;
use super::prices::FORBIDDING;
use super::routes::Home;
use super::rules::Rules;
use super::shift_scan::{self, Shift};
use super::space::Spot;
use crate::vector::Vector;

/// How often the partners are the seed's peers, and how often its second eight neighbours.
const PEER_SHARE: f64 = 0.5;
const FAR_SHARE: f64 = 0.2;
/// A move writes its routes anew, so on a route of more stops than this it is tried less often.
const CHEAP_LENGTH: usize = 60;

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    /// Makes the cheapest small move of `seed`, if it costs at most `allowance`.
    #[inline]
    pub fn shift(&mut self, seed: Spot, allowance: f64) {
        let (space, home) = (self.routes.space, self.routes.home(seed));
        // Where no overload is allowed, the scan's rounded loads will not do.
        if !home.is_route()
            || self.prices.usual >= FORBIDDING
            || self.random.usize(..self.routes.route(home.slot).size) >= CHEAP_LENGTH
        {
            return;
        }
        let partners = match space.near(seed) {
            _ if self.chance(PEER_SHARE) => space.peers(seed),
            near if near.len() > Eight::LANES && self.chance(FAR_SHARE) => &near[Eight::LANES..],
            near => near,
        };
        let Some(offer) = shift_scan::cheapest(&self.routes, home, partners) else { return };
        let other = self.routes.home(offer.partner);
        if f64::from(offer.cost) <= allowance && self.routes.route(other.slot).size <= LONGEST {
            self.make_shift(offer.shift, home, other);
            self.record_if_best();
        }
    }

    fn make_shift(&mut self, shift: Shift, seed: Home, partner: Home) {
        let slots = [seed.slot, partner.slot];
        let old = [self.routes.route(seed.slot).stops(), self.routes.route(partner.slot).stops()];
        let places = [seed.position as usize - 1, partner.position as usize - 1];
        let shared = seed.slot == partner.slot;
        if shared {
            old[0].clone_into(&mut self.rewritten[0]);
            reorder(shift, &mut self.rewritten[0], places);
        } else {
            trade(shift, old, places, &mut self.rewritten);
        }
        for (slot, stops) in slots.into_iter().zip(&self.rewritten).take(2 - usize::from(shared)) {
            self.routes.install(slot, 0, stops, 0.0);
            self.best.note_change(slot);
        }
    }
}

/// A move within one route.
fn reorder(shift: Shift, stops: &mut [Spot], [seed, partner]: [usize; 2]) {
    let (low, high) = (seed.min(partner), seed.max(partner));
    let gap = partner + usize::from(shift == Shift::Behind);
    match shift {
        Shift::LinkHeads => stops[low + 1..=high].reverse(),
        Shift::LinkTails => stops[low..high].reverse(),
        _ if gap > seed => stops[seed..gap].rotate_left(1),
        _ => stops[gap..=seed].rotate_right(1),
    }
}

/// A move between two routes: each gives a string of stops for the other's.
fn trade(shift: Shift, old: [&[Spot]; 2], [seed, partner]: [usize; 2], new: &mut [Vec<Spot>; 2]) {
    let (end, other_end) = (old[0].len(), old[1].len());
    let strings = match shift {
        Shift::Behind => [seed..seed + 1, partner + 1..partner + 1],
        Shift::Ahead => [seed..seed + 1, partner..partner],
        Shift::Swap => [seed..seed + 1, partner..partner + 1],
        Shift::SwapNext => [seed + 1..seed + 2, partner..partner + 1],
        Shift::SwapPrevious => [seed - 1..seed, partner..partner + 1],
        Shift::Lead => [seed + 1..end, partner..other_end],
        Shift::Follow => [seed..end, partner + 1..other_end],
        Shift::LinkHeads => [seed + 1..end, 0..partner + 1],
        Shift::LinkTails => [seed..end, 0..partner],
    };
    for (side, stops) in new.iter_mut().enumerate() {
        let taken = &old[1 - side][strings[1 - side].clone()];
        stops.clear();
        stops.extend(&old[side][..strings[side].start]);
        if matches!(shift, Shift::LinkHeads | Shift::LinkTails) {
            stops.extend(taken.iter().rev());
        } else {
            stops.extend(taken);
        }
        stops.extend(&old[side][strings[side].end..]);
    }
}

#[cfg(test)]
mod tests {
    use super::super::fleet::Fleet;
    use super::super::legs::{Points, Table};
    use super::super::rules::Plain;
    use super::super::space::Space;
    use super::*;
    use crate::control::{Deadline, Workers};
    use crate::problem::{Instance, Neighbours};
    use crate::{Day, Geography, Matrix, Point, Stop};

    const STOPS: usize = 40;

    /// Makes each offered move, good or bad, and returns how many kinds there were.
    fn check_offers<L: Legs>(geography: &Geography, legs: fn(&Space) -> L) -> usize {
        let stops = (1..=STOPS).map(|at| Stop::new("", at, (at % 9) as f64));
        let day = Day::new(stops.collect(), 30.0);
        let instance = Instance::new(geography, &day).unwrap();
        let near = Neighbours::new(&instance, 20, &Workers::single(), &Deadline::never()).unwrap();
        let space = Space::new(&instance, &near);
        let legs = legs(&space);
        let fleet = Fleet::new(&space, legs.unit());
        let mut search = Search::<L, Plain>::new(&space, &legs, &fleet, 1);
        search.repair(Vec::new());
        let mut made = [false; Shift::ALL.len()];
        for _ in 0..5000 {
            let stop = search.random.u32(..STOPS as u32);
            let partners = &space.near(stop)[search.random.usize(..19)..][..2];
            let seed = search.routes.home(stop);
            let offer = shift_scan::cheapest(&search.routes, seed, partners);
            assert_eq!(offer, shift_scan::portable(&search.routes, seed, partners));
            let Some(offer) = offer else { continue };
            let (partner, before) = (search.routes.home(offer.partner), search.penalised_cost());
            search.make_shift(offer.shift, seed, partner);
            let mut change = (search.penalised_cost() - before) as f32;
            if seed.slot == partner.slot {
                change = change.max(change * shift_scan::INNER_WEIGHT);
            }
            assert!((change - offer.cost).abs() < 0.01, "{offer:?} changed the cost by {change}");
            assert_eq!(search.current().stop_count(), STOPS);
            made[offer.shift as usize] = true;
        }
        made.into_iter().filter(|&made| made).count()
    }

    #[test]
    fn each_move_costs_what_the_scan_said() {
        let mut random = fastrand::Rng::with_seed(1);
        let points = (0..=STOPS).map(|_| Point::new(random.f64(), random.f64()));
        let plane = Geography::planar(points.collect()).unwrap();
        assert_eq!(check_offers(&plane, |space| Points::new(space).unwrap()), 9);
        assert_eq!(check_offers(&plane, Table::new), 9);

        let is_diagonal = |at: usize| at.is_multiple_of(STOPS + 2);
        let entries = (0..(STOPS + 1).pow(2))
            .map(|at| if is_diagonal(at) { 0.0 } else { f64::from(random.u32(1..100)) });
        let matrix = Matrix::new(STOPS + 1, entries.collect()).unwrap();
        let one_way = Geography::builder().distances(matrix).build().unwrap();
        assert_eq!(check_offers(&one_way, Table::new), 7);
    }
}
