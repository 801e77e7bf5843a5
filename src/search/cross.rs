//! Links two near stops by trading their routes' tails, or by reversing the stops between them.
//!
//! Strings cannot make these moves: they shift too many stops at once.

use super::anneal::Search;
use super::legs::Legs;
use super::rules::Rules;
use super::space::Spot;
use super::tune::K;

/// Longer routes take too long to write anew.
const LONGEST: u32 = 4000;

impl<L: Legs, R: Rules> Search<'_, L, R> {
    /// Makes one promising move that links `seed` to a neighbour, and says whether there was one.
    pub fn cross(&mut self, seed: Spot, allowance: f64) -> bool {
        let (space, legs) = (self.routes.space, self.routes.legs);
        if !self.routes.is_routed(seed) {
            return false;
        }
        let near = space.near(seed);
        let near = &near[..near.len().min(K.CROSSN as usize)];
        let (skip, reversible) = (self.random.usize(..=near.len()), self.rules.allows_reversal());
        let most_added = (allowance + K.CROSSD) as f32;
        let one = *self.routes.link(seed);
        for &other in near[skip..].iter().chain(&near[..skip]) {
            let two = *self.routes.link(other);
            if !self.routes.is_routed(other) || one.after == other || one.before == other {
                continue;
            }
            // Each move cuts one leg beside each stop, named by the spot before the cut.
            let (first, first_end, first_leg) = if self.random.bool() {
                (seed, one.after, one.leg_out)
            } else {
                (one.before, seed, one.leg_in)
            };
            let reversing = reversible && (one.slot == two.slot || self.random.bool());
            let (second, second_end, second_leg) = if (first == seed) == reversing {
                (other, two.after, two.leg_out)
            } else {
                (two.before, other, two.leg_in)
            };
            let new_legs = if reversing {
                legs.leg(first, second) + legs.leg(first_end, second_end)
            } else {
                legs.leg(first, second_end) + legs.leg(second, first_end)
            };
            if new_legs - first_leg - second_leg > most_added {
                continue;
            }
            if one.slot != two.slot {
                return self.trade_tails(first, second, reversing);
            }
            if reversing {
                return self.reverse_between(first, second);
            }
        }
        false
    }

    fn trade_tails(&mut self, first: Spot, second: Spot, reversing: bool) -> bool {
        let routes = &mut self.routes;
        let slots = [first, second].map(|spot| routes.link(spot).slot);
        if slots.iter().any(|&slot| routes.route(slot).size > LONGEST) {
            return false;
        }
        let tail_load = |spot| {
            routes.stops_after(spot).map(|stop| routes.space.demands[stop as usize]).sum::<i64>()
        };
        let taken =
            if reversing { routes.load(slots[1]) - tail_load(second) } else { tail_load(second) };
        let gained = taken - tail_load(first);
        let rooms = [routes.route(slots[0]).room - gained, routes.route(slots[1]).room + gained];
        if -rooms[0].min(rooms[1]) as f64 > K.CROSSL * self.prices.mean_demand {
            return false;
        }
        let [one, two, one_tail, two_tail] = &mut self.scratch;
        for (head, tail, cut, slot) in [
            (&mut *one, &mut *one_tail, first, slots[0]),
            (&mut *two, &mut *two_tail, second, slots[1]),
        ] {
            tail.clear();
            tail.extend(routes.stops_after(cut));
            head.clear();
            head.extend(routes.stops_of(slot).take(routes.route(slot).size as usize - tail.len()));
        }
        if reversing {
            one.extend(two.drain(..).rev());
            two.extend(one_tail.iter().rev().chain(&*two_tail));
        } else {
            one.extend(&*two_tail);
            two.extend(&*one_tail);
        }
        routes.rewrite(slots[0], one);
        routes.rewrite(slots[1], two);
        true
    }

    fn reverse_between(&mut self, first: Spot, second: Spot) -> bool {
        let (slot, stops) = (self.routes.link(first).slot, &mut self.scratch[0]);
        if self.routes.route(slot).size > LONGEST {
            return false;
        }
        stops.clear();
        stops.extend(self.routes.stops_of(slot));
        let [one, two] = [first, second]
            .map(|cut| stops.iter().position(|&stop| stop == cut).map_or(0, |at| at + 1));
        stops[one.min(two)..one.max(two)].reverse();
        self.routes.rewrite(slot, stops);
        true
    }
}
