//! Links two near stops by trading their routes' tails, or by reversing the stops between them.
//!
//! Strings cannot make these moves: they shift too many stops at once.

use super::anneal::Search;
use super::legs::Legs;
use super::routes::{Home, Slot};
use super::rules::Rules;
use super::space::Spot;

/// Longer routes take too long to write anew.
pub(super) const LONGEST: usize = 4000;
/// How many of the seed's neighbours it may be linked to.
const PARTNERS: usize = 7;
/// A move on trial may overload a route by this many mean demands. On a route of more than
/// `TRIAL_LENGTH` stops, trials are rarer.
const TRIAL_DEMANDS: f64 = 1.5;
const TRIAL_LENGTH: usize = 30;

/// The routes that the last crossing rewrote, as they were, and as they became.
#[derive(Default)]
pub(super) struct Crossing {
    count: usize,
    slots: [Slot; 2],
    old_time_costs: [f64; 2],
    old: [Vec<Spot>; 2],
    new: [Vec<Spot>; 2],
    /// The position before each route's new leg.
    joints: [usize; 2],
}

/// The leg after a position.
#[derive(Clone, Copy)]
struct Cut {
    slot: Slot,
    after: usize,
}

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    /// Makes one promising move that links `seed` to a neighbour, and returns the change in cost.
    /// It may overload a route a little, for the ruin that follows to mend.
    #[inline]
    pub fn cross(&mut self, seed: Spot, allowance: f64) -> Option<f64> {
        let (routes, legs, one) = (&self.routes, self.routes.legs, self.routes.home(seed));
        let first_route = routes.route(one.slot);
        if !one.is_route() || first_route.size > LONGEST {
            return None;
        }
        let near = routes.space.near(seed);
        let near = &near[..near.len().min(PARTNERS)];
        // Writing a long route anew and back again takes as long as several steps.
        let on_trial = self.random.usize(..first_route.size) < TRIAL_LENGTH;
        let most_added = (allowance
            + if on_trial { R::TUNING.trial_gaps * routes.fleet.gap } else { 0.0 })
            as f32;
        let most_overload =
            if on_trial { (TRIAL_DEMANDS * self.prices.mean_demand) as i64 } else { 0 };
        let (skip, mut coins) = (self.random.usize(..=near.len()), self.random.u64(..));
        for &other in near[skip..].iter().chain(&near[..skip]) {
            let two = routes.home(other);
            let (second_route, same_route) = (routes.route(two.slot), one.slot == two.slot);
            if !two.is_route() || same_route && one.position.abs_diff(two.position) == 1 {
                continue;
            }
            let (cuts_after, reversing) =
                (coins & 1 == 0, self.rules.allows_reversal() && (same_route || coins & 2 == 0));
            coins >>= 2;
            let first = one.position as usize - usize::from(!cuts_after);
            let second = two.position as usize - usize::from(cuts_after != reversing);
            let ([a, b], [c, d]) = (
                [0, 1].map(|on| first_route.spots[first + on]),
                [0, 1].map(|on| second_route.spots[second + on]),
            );
            let (c, d) = if reversing { (d, c) } else { (c, d) };
            let new_legs = legs.leg(a, d) + legs.leg(c, b);
            let added = new_legs - first_route.legs[first + 1] - second_route.legs[second + 1];
            let taken = if reversing {
                second_route.loads[second]
            } else {
                second_route.load() - second_route.loads[second]
            };
            let gained = taken - (first_route.load() - first_route.loads[first]);
            let overload = (gained - first_route.room).max(-gained - second_route.room);
            let is_possible = if same_route { reversing } else { overload <= most_overload };
            if (added <= most_added) & is_possible
                && (reversing || self.rules.may_precede(a, d) && self.rules.may_precede(c, b))
                && second_route.size <= LONGEST
            {
                let cuts =
                    [Cut { slot: one.slot, after: first }, Cut { slot: two.slot, after: second }];
                return self.make_crossing(cuts, reversing);
            }
        }
        None
    }

    fn make_crossing(&mut self, [first, second]: [Cut; 2], reversing: bool) -> Option<f64> {
        let mut crossing = std::mem::take(&mut self.crossing);
        let (head_a, tail_a) = self.routes.route(first.slot).stops().split_at(first.after);
        let (head_b, tail_b) = self.routes.route(second.slot).stops().split_at(second.after);
        let [one, two] = &mut crossing.new;
        one.clear();
        two.clear();
        one.extend(head_a);
        crossing.joints = [first.after, second.after];
        if first.slot == second.slot {
            one.extend(tail_a);
            one[first.after.min(second.after)..first.after.max(second.after)].reverse();
        } else if reversing {
            one.extend(head_b.iter().rev());
            two.extend(tail_a.iter().rev().chain(tail_b));
            crossing.joints[1] = tail_a.len();
        } else {
            one.extend(tail_b);
            two.extend(head_b.iter().chain(tail_a));
        }
        (crossing.slots, crossing.count) =
            ([first.slot, second.slot], 1 + usize::from(first.slot != second.slot));
        let change = self.install_crossing(&mut crossing);
        self.crossing = crossing;
        change
    }

    fn install_crossing(&mut self, crossing: &mut Crossing) -> Option<f64> {
        let slots = &crossing.slots[..crossing.count];
        let mut time_costs = [0.0; 2];
        for (at, &slot) in slots.iter().enumerate() {
            let Some(cost) = self.time_cost(slot, self.routes.route(slot).kind, &crossing.new[at])
            else {
                // The rules may have learnt false heads and tails for the stops of both routes.
                slots.iter().for_each(|&slot| self.rules.forget(slot));
                return None;
            };
            time_costs[at] = cost;
        }
        let mut change = 0.0;
        for (at, &slot) in slots.iter().enumerate() {
            let old = self.routes.route(slot);
            old.stops().clone_into(&mut crossing.old[at]);
            crossing.old_time_costs[at] = old.time_cost;
            change -= old.cost + old.penalty();
            self.install(slot, old.kind, &crossing.new[at], time_costs[at]);
            change += self.routes.route(slot).cost + self.routes.route(slot).penalty();
        }
        Some(change)
    }

    /// Takes a string out of each crossed route, at its new leg.
    pub fn ruin_crossed(&mut self, longest: f32) {
        for at in 0..self.crossing.count {
            let slot = self.crossing.slots[at];
            let size = self.routes.route(slot).size;
            if size > 0 {
                let position = self.crossing.joints[at].clamp(1, size);
                self.remove_string(Home { slot, position: position as u32 }, longest);
            }
        }
    }

    /// Undoes the last crossing.
    pub fn uncross(&mut self) {
        let crossing = std::mem::take(&mut self.crossing);
        for (at, &slot) in crossing.slots.iter().enumerate().take(crossing.count) {
            self.install(
                slot,
                self.routes.route(slot).kind,
                &crossing.old[at],
                crossing.old_time_costs[at],
            );
        }
        self.crossing = crossing;
    }
}
