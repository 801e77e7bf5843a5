//! Links two near stops by exchanging their routes' tails (2-opt*), or by reversing the stops
//! between them (2-opt). Strings cannot make these moves: they displace too many stops at once.

use super::step::Step;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::solution::copy::RouteCopy;
use crate::solution::rewrite::LONGEST;
use crate::solution::routes::{Slot, penalty};

/// A move on trial may overload a route by this many mean demands, for the ruin to repair.
const TRIAL_DEMANDS: f64 = 1.5;
/// A move of a string on trial may add this share of the length of a missing road.
const STRING_MOVE_COST: f32 = 0.9;

/// A route, and the last position of its head.
type Cut = (Slot, usize);

impl<L: Legs> Step<'_, '_, L> {
    /// Links `seed` to a neighbour if that costs at most `allowance` or, on trial, a little more.
    /// It leaves the joints as the step's gaps.
    #[inline]
    pub fn link(&mut self, seed: Node, allowance: f64) -> bool {
        let (day, one) = (self.day, self.solution.routes.home(seed));
        if !one.is_route() || self.solution.routes.route(one.slot).size > LONGEST {
            return false;
        }
        let (on_trial, mut coins) =
            (self.random.chance(self.tuning.trial_share), self.random.u64(..));
        let limit =
            allowance + if on_trial { self.tuning.trial_spacings * day.fleet.spacing } else { 0.0 };
        let may_reverse = !day.has.shipments && day.legs.is_symmetric();
        let near = day.rounded.compatible(seed);
        let near = &near[..near.len().min(self.tuning.link_partners)];
        let (later, earlier) = near.split_at(self.random.usize(..=near.len()));
        for &other in earlier.iter().chain(later) {
            let two = self.solution.routes.home(other);
            let (leads, is_own) = (coins & 1 == 0, two.slot == one.slot);
            let reverses =
                may_reverse && (is_own || !day.has.windows && !day.has.backhauls && coins & 2 == 0);
            coins >>= 2;
            if !two.is_route()
                || is_own
                    && (one.position.abs_diff(two.position) == 1
                        || !reverses && !day.has.missing_roads)
            {
                continue;
            }
            let cuts = [
                (one.slot, one.position as usize - usize::from(!leads)),
                (two.slot, two.position as usize - usize::from(leads != reverses)),
            ];
            let is_made = match (is_own, self.detour(cuts, reverses)) {
                (true, _) if !reverses || day.has.missing_roads && coins & 1 == 0 => {
                    self.move_string(cuts)
                }
                (_, detour) if detour > limit => false,
                (true, _) => self.reverse(cuts, limit),
                (false, detour) => {
                    let (overload, added) = self.overload(cuts, reverses);
                    let is_tried = on_trial && overload <= TRIAL_DEMANDS * day.nodes.mean_demand;
                    let limit = limit + if is_tried { added.max(0.0) } else { 0.0 };
                    detour + added <= limit
                        && overload <= self.solution.routes.most_overload(one.slot)
                        && (if reverses { self.keeps_groups(cuts) } else { self.is_possible(cuts) })
                        && self.exchange_tails(cuts, reverses, limit)
                }
            };
            if is_made {
                self.memory.gaps.extend(cuts);
                if reverses && !is_own {
                    self.memory.gaps[1].1 = self.solution.routes.route(one.slot).size - cuts[0].1;
                }
                return true;
            }
        }
        false
    }

    /// Lets the two ruined routes for which it costs least exchange tails at their gaps, where they
    /// have more time and room to spare than whole routes do.
    #[inline]
    pub fn cross_at_gaps(&mut self, allowance: f64) {
        let (day, gaps) = (self.day, &self.memory.gaps);
        let mut best = (allowance + self.tuning.trial_spacings * day.fleet.spacing, None);
        for (at, &one) in gaps.iter().enumerate() {
            for &two in &gaps[..at] {
                let (own, theirs) = (self.copies.route(one.0), self.copies.route(two.0));
                let changes_nothing =
                    one.1 + two.1 == 0 || one.1 == own.size && two.1 == theirs.size;
                let detour = self.detour([one, two], false);
                if detour < best.0 && !changes_nothing && self.is_possible([one, two]) {
                    let fits = |head: &RouteCopy, last: usize, tail: &[Node]| {
                        day.nodes.load(&head.stops()[..last]) + day.nodes.load(tail)
                            <= day.fleet.types[head.class as usize].capacity
                    };
                    if day.jobs.has_reloads
                        || fits(own, one.1, &theirs.stops()[two.1..])
                            && fits(theirs, two.1, &own.stops()[one.1..])
                    {
                        best = (detour, Some([one, two]));
                    }
                }
            }
        }
        if let (detour, Some(cuts)) = best {
            // Other vehicles and other ends may add more than the joints do.
            self.exchange_tails(cuts, false, detour.max(0.0) + allowance + day.fleet.spacing);
        }
    }

    /// What the two new legs cost more than the old ones.
    #[inline(always)]
    fn detour(&self, [(one, last), (two, their_last)]: [Cut; 2], reverses: bool) -> f64 {
        let (own, theirs) = (self.copies.route(one), self.copies.route(two));
        let ([a, b], [c, d]) =
            ([0, 1].map(|on| own.nodes[last + on]), [0, 1].map(|on| theirs.nodes[their_last + on]));
        let (roads, vehicle) = (self.day.roads(own.class), self.day.vehicle(own.class));
        let new = match reverses {
            true => roads.length(a, c) + roads.length(b, d),
            false => roads.length(a, d) + roads.length(c, b),
        };
        let detour = vehicle.rate * (new - own.legs[last + 1] - theirs.legs[their_last + 1]);
        let Some(habits) = self.day.habits else { return f64::from(detour) };
        // Two stops change their driver, and speak for those that go with them.
        let (taken, rest) = if reverses { (c, d) } else { (d, c) };
        let moved = |stop, from: &RouteCopy, to: &RouteCopy| {
            habits.price_of_driver(to.class, stop) - habits.price_of_driver(from.class, stop)
        };
        let of_legs = own.savings[last + 1] + theirs.savings[their_last + 1]
            - habits.saving(a, taken)
            - if reverses { habits.saving(b, rest) } else { habits.saving(rest, b) };
        let of_drivers = moved(b, own, theirs) + moved(taken, theirs, own);
        f64::from(detour + (of_legs + of_drivers) * self.day.share_of_unit)
    }

    /// By the first load of two unchanged routes: the greater overload after the exchange, and
    /// what the exchange adds in penalties.
    #[inline(always)]
    fn overload(&self, [(one, last), (two, their_last)]: [Cut; 2], reverses: bool) -> (f64, f64) {
        if self.day.jobs.has_reloads {
            return (0.0, 0.0);
        }
        let routes = [one, two].map(|slot| self.solution.routes.route(slot));
        let head = routes[1].loads[their_last];
        let taken = if reverses { head } else { routes[1].load() - head };
        let gained = taken - (routes[0].load() - routes[0].loads[last]);
        let (mut overload, mut added) = (0, 0.0);
        for (route, gained) in routes.into_iter().zip([gained, -gained]) {
            let room = self.day.fleet.types[route.vehicle_type as usize].capacity - route.load();
            overload = overload.max(gained - room);
            added += penalty(route.weight, room - gained, 0.0) - penalty(route.weight, room, 0.0);
        }
        (overload as f64, added)
    }

    /// False where time, a shipment on board or a group plainly rules an exchange of tails out.
    #[inline(always)]
    fn is_possible(&self, cuts: [Cut; 2]) -> bool {
        let day = self.day;
        let reaches = |(head, last): Cut, (tail, their_last): Cut| {
            let (head, tail) = (self.copies.route(head), self.copies.route(tail));
            let drive = day.roads(head.class).leg(head.nodes[last], tail.nodes[their_last + 1]).1;
            head.times.ready[last] + drive <= tail.times.due[their_last + 1]
        };
        let is_empty = |(slot, last): Cut| {
            let stops = self.copies.route(slot).stops()[..last].iter();
            let ends =
                stops.filter_map(|&node| Some(day.jobs.tasks.get(node as usize)?.job.1? == node));
            ends.map(|is_delivery| if is_delivery { -1 } else { 1 }).sum::<i32>() == 0
        };
        (!day.has.windows || reaches(cuts[0], cuts[1]) && reaches(cuts[1], cuts[0]))
            && (!day.has.shipments || cuts.into_iter().all(is_empty))
            && self.keeps_groups(cuts)
    }

    #[inline(always)]
    fn keeps_groups(&self, cuts: [Cut; 2]) -> bool {
        !self.day.has.groups || !cuts.into_iter().any(|cut| self.parts_a_group(cut))
    }

    /// Each head keeps its vehicle. If it `reverses`, the heads are joined, and so are the tails.
    fn exchange_tails(&mut self, cuts: [Cut; 2], reverses: bool, limit: f64) -> bool {
        self.change_both(cuts.map(|cut| cut.0), limit, |step, side| {
            let ((own, last), (other, their_last)) = (cuts[side], cuts[1 - side]);
            let can_splice = step.can_splice() && !reverses && !step.day.jobs.has_reloads;
            let (trial, routes) = step.copies.trial_and_routes();
            let (head, tail) = (&routes[own as usize], &routes[other as usize]);
            if can_splice && head.class == tail.class {
                trial.join(step.day, (head, last), (tail, their_last + 1));
                return trial.is_valid;
            }
            let (own, theirs) = (head.stops().split_at(last), tail.stops().split_at(their_last));
            let nodes = &mut step.memory.nodes;
            nodes.clear();
            match (reverses, side) {
                (false, _) => nodes.extend(own.0.iter().chain(theirs.1)),
                (true, 0) => nodes.extend(own.0.iter().chain(theirs.0.iter().rev())),
                (true, _) => nodes.extend(theirs.1.iter().rev().chain(own.1)),
            }
            let (class, weight) = (head.class, head.weight);
            step.try_nodes(class, weight)
        })
    }

    /// Reverses the stops between two cuts of one route.
    fn reverse(&mut self, [(slot, one), (_, two)]: [Cut; 2], limit: f64) -> bool {
        let (route, string) = (self.copies.route(slot), one.min(two)..one.max(two));
        if self.day.has.windows {
            // The last of them comes first, and the first must wait for it.
            let [first, last] =
                [string.start + 1, string.end].map(|at| route.service(self.day, at));
            if last.opens + last.duration > first.closes {
                return false;
            }
        }
        self.reorder(slot, limit, |stops| stops[string].reverse())
    }

    /// A tail exchange within one route would cut off a loop. This opens the loop at the best leg
    /// and puts it back elsewhere, which is how a route with few roads changes its order.
    fn move_string(&mut self, [(slot, first), (_, second)]: [Cut; 2]) -> bool {
        let route = self.copies.route(slot);
        let roads = self.day.roads(route.class);
        // The cuts after `first`, `second` and `third` each get the next one's tail, in a circle.
        let link = |from: usize, to: usize| {
            roads.length(route.nodes[from], route.nodes[to + 1]) - route.legs[from + 1]
        };
        let cost = |&third: &usize| link(second, third) + link(third, first);
        let thirds = match first < second {
            true => (0..first).chain(second + 1..route.size + 1),
            false => (second + 1..first).chain(0..0),
        };
        let third = thirds.min_by(|a, b| cost(a).total_cmp(&cost(b)));
        let Some((third, no_road)) = third.zip(roads.lengths.no_road()) else { return false };
        let mut cuts = [first, second, third];
        cuts.sort_unstable();
        link(first, second) + cost(&third) < no_road * STRING_MOVE_COST
            && self.reorder(slot, f64::INFINITY, |stops| {
                stops[cuts[0]..cuts[2]].rotate_left(cuts[1] - cuts[0])
            })
    }

    fn reorder(&mut self, slot: Slot, limit: f64, change: impl FnOnce(&mut [Node])) -> bool {
        let route = self.copies.route(slot);
        route.stops().clone_into(&mut self.memory.nodes);
        change(&mut self.memory.nodes);
        let is_made =
            self.try_nodes(route.class, route.weight) && self.added_by_trial(slot) <= limit;
        if is_made {
            self.adopt(slot);
        }
        is_made
    }
}
