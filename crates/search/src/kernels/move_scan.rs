//! Evaluates nine local moves between a seed and each of eight partners, all at once.

use crate::data::chain::ordered_bits;
use crate::data::eight::{Eight, EightNodes};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::routes::{Home, Route, Routes};
use ncfrs_core::vector::{Isa, Vector};

/// Disorder within a route teaches the search nothing, so a loss there counts this many times.
pub const INNER_WEIGHT: f32 = 5.0;
/// The cost of a move that cannot be made, and the least of any other.
const BARRED: f32 = 1e30;
const LEAST: f32 = -1e20;
/// A move's kind and partner ride in these bits of its cost, so that one minimum finds all three.
const TAG_BITS: u32 = 0x7f;

/// A local move of a seed and a partner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LocalMove {
    /// The seed goes behind the partner, or ahead of it.
    Behind,
    Ahead,
    /// The partner trades places with the seed, with the stop after it, or with the one before it.
    Swap,
    SwapNext,
    SwapPrevious,
    /// Their routes trade tails, so that the seed leads to the partner, or follows it.
    Lead,
    Follow,
    /// A part is driven backwards, so that the seed is linked to the partner and so are the nodes
    /// after them, or those before them.
    LinkHeads,
    LinkTails,
}

impl LocalMove {
    pub const ALL: [Self; 9] = [
        Self::Behind,
        Self::Ahead,
        Self::Swap,
        Self::SwapNext,
        Self::SwapPrevious,
        Self::Lead,
        Self::Follow,
        Self::LinkHeads,
        Self::LinkTails,
    ];
}

/// The cheapest move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer {
    /// With overload, to 16 bits.
    pub cost: f32,
    pub local_move: LocalMove,
    pub partner: Node,
}

/// The cheapest move of the stop at `seed` with one of the first eight `partners`, on a day with
/// one vehicle type. Every processor gives the same result, bit for bit.
#[inline]
pub fn cheapest<L: Legs>(
    isa: Isa,
    routes: &Routes<L>,
    seed: Home,
    partners: &[Node],
    may_reverse: bool,
) -> Option<Offer> {
    isa.up_to_avx2().run(
        #[inline(always)]
        || scan(routes, seed, partners, may_reverse),
    )
}

/// A stop in each lane, and what lies around it on its route.
#[derive(Default)]
struct Surroundings {
    previous: EightNodes,
    stop: EightNodes,
    next: EightNodes,
    leg_in: Eight,
    leg_out: Eight,
    /// The load of the route up to the stop: without it, and with it.
    load_before: Eight,
    load_with: Eight,
    room: Eight,
    weight: Eight,
}

impl Surroundings {
    #[inline(always)]
    fn set<L: Legs>(&mut self, lane: usize, route: &Route, at: usize) {
        let Self { previous, stop, next, .. } = self;
        if L::HAS_POINTS {
            let (x, y) = (&route.x[at - 1..at + 2], &route.y[at - 1..at + 2]);
            (previous.x.0[lane], stop.x.0[lane], next.x.0[lane]) = (x[0], x[1], x[2]);
            (previous.y.0[lane], stop.y.0[lane], next.y.0[lane]) = (y[0], y[1], y[2]);
        } else {
            let nodes = &route.nodes[at - 1..at + 2];
            (previous.nodes[lane], stop.nodes[lane], next.nodes[lane]) =
                (nodes[0], nodes[1], nodes[2]);
        }
        let (legs, loads) = (&route.legs[at..at + 2], &route.loads[at - 1..at + 1]);
        (self.leg_in.0[lane], self.leg_out.0[lane]) = (legs[0], legs[1]);
        (self.load_before.0[lane], self.load_with.0[lane]) = (loads[0] as f32, loads[1] as f32);
        (self.room.0[lane], self.weight.0[lane]) = (route.room as f32, route.weight);
    }
}

/// The cheapest move so far in each lane, and what it takes to evaluate another.
struct Contest {
    best: Eight,
    /// Of the seed's route, and of the partner's. Within one route the penalty weights are zero.
    rooms: [Eight; 2],
    weights: [Eight; 2],
    old_penalty: Eight,
    weight: Eight,
}

impl Contest {
    /// What overload costs once `gained` of load has come to the seed's route from the partner's.
    #[inline(always)]
    fn penalty(&self, gained: Eight) -> Eight {
        let zero = Eight::default();
        self.weights[0] * (gained - self.rooms[0]).max(zero)
            + self.weights[1] * (zero - gained - self.rooms[1]).max(zero)
    }

    #[inline(always)]
    fn enter(&mut self, local_move: LocalMove, detour: Eight, gained: Eight, bar: Eight) {
        let cost = Eight::all(LEAST).max(detour + (self.penalty(gained) - self.old_penalty));
        let mut tags = Eight::default();
        for lane in 0..Eight::LANES {
            tags.0[lane] = f32::from_bits((local_move as usize * Eight::LANES + lane) as u32);
        }
        let tagged = (cost.max(cost * self.weight) + bar)
            .with(tags, |cost, tag| f32::from_bits(cost.to_bits() & !TAG_BITS | tag.to_bits()));
        self.best = tagged.min(self.best);
    }
}

#[inline(always)]
fn scan<L: Legs>(
    routes: &Routes<L>,
    seed: Home,
    partners: &[Node],
    may_reverse: bool,
) -> Option<Offer> {
    let (all, legs) = (Eight::all, routes.legs);
    // `shared` is 1 where the partner is on the seed's route, `apart` places after the seed.
    let (mut theirs, mut shared, mut apart) = (Surroundings::default(), all(0.0), all(0.0));
    for lane in 0..Eight::LANES {
        // The seed stands in for a missing partner: every move with itself is barred.
        let home = partners.get(lane).map_or(seed, |&partner| routes.home(partner));
        let home = if home.is_route() { home } else { seed };
        theirs.set::<L>(lane, routes.route(home.slot), home.position as usize);
        shared.0[lane] = f32::from(u8::from(home.slot == seed.slot));
        apart.0[lane] = (home.position as i32 - seed.position as i32) as f32;
    }
    let Surroundings { previous: before, stop: partner, next: after, .. } = &theirs;

    let (route, at) = (routes.route(seed.slot), seed.position as usize);
    let (first, last) = (at.saturating_sub(2), (at + 2).min(route.size + 1));
    let (earlier, previous) = (&in_every_lane(route, first), &in_every_lane(route, at - 1));
    let (stop, next, later) =
        (&in_every_lane(route, at), &in_every_lane(route, at + 1), &in_every_lane(route, last));
    let (leg_in, leg_out) = (all(route.legs[at]), all(route.legs[at + 1]));
    let (load_before, load_with) = (all(route.loads[at - 1] as f32), all(route.loads[at] as f32));

    let (zero, one) = (all(0.0), all(1.0));
    let mut contest = Contest {
        best: all(BARRED),
        rooms: [all(route.room as f32), theirs.room],
        weights: [all(route.weight) * (one - shared), theirs.weight * (one - shared)],
        old_penalty: zero,
        weight: one + shared * all(INNER_WEIGHT - 1.0),
    };
    contest.old_penalty = contest.penalty(zero);
    let if_shared = shared * all(BARRED);
    let if_is_next = if_shared * (one - apart * (apart - one)).max(zero);
    let if_is_previous = if_shared * (one - apart * (apart + one)).max(zero);
    let bar = |is_barred: bool| all(if is_barred { BARRED } else { 0.0 });

    let there = legs.between(stop, partner);
    let back = if L::HAS_POINTS { there } else { legs.between(partner, stop) };
    let (from_before, to_after) = (legs.between(before, stop), legs.between(stop, after));
    let (demand, their_demand) = (load_with - load_before, theirs.load_with - theirs.load_before);
    let taken_out = all(legs.leg(previous.nodes[0], next.nodes[0])) - leg_in - leg_out;
    let detour = taken_out + back + to_after - theirs.leg_out;
    contest.enter(LocalMove::Behind, detour, zero - demand, if_is_previous);
    let detour = taken_out + from_before + there - theirs.leg_in;
    contest.enter(LocalMove::Ahead, detour, zero - demand, if_is_next);

    let their_legs = theirs.leg_in + theirs.leg_out;
    let detour = legs.between(previous, partner) + legs.between(partner, next) - leg_in - leg_out
        + (from_before + to_after - their_legs);
    contest.enter(LocalMove::Swap, detour, their_demand - demand, if_shared);
    let (before_next, next_after) = (legs.between(before, next), legs.between(next, after));
    let detour = there + legs.between(partner, later) - leg_out - all(route.legs[last])
        + (before_next + next_after - their_legs);
    let gained = their_demand + load_with - all(route.loads[at + 1] as f32);
    contest.enter(LocalMove::SwapNext, detour, gained, if_shared + bar(at == route.size));
    let (before_previous, previous_after) =
        (legs.between(before, previous), legs.between(previous, after));
    let detour = legs.between(earlier, partner) + back - all(route.legs[at - 1]) - leg_in
        + (before_previous + previous_after - their_legs);
    let gained = their_demand - load_before + all(route.loads[first] as f32);
    contest.enter(LocalMove::SwapPrevious, detour, gained, if_shared + bar(at == 1));

    let (load, spare) = (all(route.load() as f32), contest.rooms[0] - theirs.room);
    let detour = there + before_next - leg_out - theirs.leg_in;
    contest.enter(LocalMove::Lead, detour, spare + load_with - theirs.load_before, if_shared);
    let detour = back + previous_after - leg_in - theirs.leg_out;
    contest.enter(LocalMove::Follow, detour, spare + load_before - theirs.load_with, if_shared);
    let no_reversal = if_is_next + if_is_previous + bar(!may_reverse);
    let detour = there + next_after - leg_out - theirs.leg_out;
    contest.enter(LocalMove::LinkHeads, detour, load_with + theirs.load_with - load, no_reversal);
    let detour = there + before_previous - leg_in - theirs.leg_in;
    contest.enter(
        LocalMove::LinkTails,
        detour,
        load_before + theirs.load_before - load,
        no_reversal,
    );

    let mut key = i32::MAX;
    for lane in 0..Eight::LANES {
        key = key.min(ordered_bits(contest.best.0[lane]));
    }
    // The same flip of bits leads back.
    let bits = ordered_bits(f32::from_bits(key as u32)) as u32;
    let (cost, tag) = (f32::from_bits(bits), (bits & TAG_BITS) as usize);
    (cost < BARRED / 2.0).then(|| Offer {
        cost,
        local_move: LocalMove::ALL[tag / Eight::LANES],
        partner: partners[tag % Eight::LANES],
    })
}

/// One position of a route, in every lane.
#[inline(always)]
fn in_every_lane(route: &Route, at: usize) -> EightNodes {
    EightNodes {
        nodes: [route.nodes[at]; Eight::LANES],
        x: Eight::all(route.x[at]),
        y: Eight::all(route.y[at]),
    }
}
