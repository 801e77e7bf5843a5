//! Two routes exchange their tails (2-opt*), which keeps the times of both parts as they are.

use super::step::Step;
use crate::constraints::rules::{Rules, Slot};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::solution::rewrite::LONGEST;
use crate::solution::routes::penalty;

/// Where two routes exchange tails.
struct Joint {
    /// From each head to the other's tail.
    new_legs: [f32; 2],
    detour: f32,
}

impl Joint {
    /// Each route is its nodes, its legs and the last position of its head.
    #[inline(always)]
    fn of(legs: &impl Legs, routes: [(&[Node], &[f32], usize); 2]) -> Self {
        let [(own, own_legs, last), (theirs, their_legs, their_last)] = routes;
        let new_legs = [
            legs.leg(own[last], theirs[their_last + 1]),
            legs.leg(theirs[their_last], own[last + 1]),
        ];
        let detour = new_legs[0] + new_legs[1] - own_legs[last + 1] - their_legs[their_last + 1];
        Self { new_legs, detour }
    }
}

impl<'a, L: Legs, R: Rules<'a>> Step<'_, 'a, L, R> {
    /// Links `seed` to a companion on another route, if that costs at most `allowance`. Returns
    /// whether it did.
    #[inline]
    pub(super) fn link(&mut self, seed: Node, allowance: f64) -> bool {
        let (day, routes) = (self.day, &self.solution.routes);
        let (one, leads) = (routes.home(seed), self.random.bool());
        let own = routes.route(one.slot);
        if !one.is_route() || own.size > LONGEST {
            return false;
        }
        let last = one.position as usize - usize::from(!leads);
        let rate = routes.fleet.types[own.vehicle_type as usize].rate;
        for &other in day.timing.companions(seed).iter().take(tuning::timed().link_partners) {
            let two = routes.home(other);
            if !two.is_route() || two.slot == one.slot {
                continue;
            }
            let (theirs, their_last) =
                (routes.route(two.slot), two.position as usize - usize::from(leads));
            let Joint { new_legs, detour } = Joint::of(
                day.legs,
                [(&own.nodes, &own.legs, last), (&theirs.nodes, &theirs.legs, their_last)],
            );
            let gained = theirs.load() - theirs.loads[their_last] - (own.load() - own.loads[last]);
            let overload = penalty(own.weight, own.room - gained, 0.0) - own.penalty()
                + (penalty(theirs.weight, theirs.room + gained, 0.0) - theirs.penalty());
            if f64::from(rate * detour) + overload > allowance
                || theirs.vehicle_type != own.vehicle_type
            {
                continue;
            }
            let cuts = [(one.slot, last), (two.slot, their_last)];
            cuts.iter().for_each(|&(slot, _)| self.edits.know(day, routes, slot));
            if self.is_in_time(cuts, new_legs) {
                self.edits.exchange_tails(day, cuts);
                return true;
            }
        }
        false
    }

    /// Lets the two ruined routes for which it costs least exchange tails at their gaps, where they
    /// have more time to spare than whole routes do.
    #[inline]
    pub(super) fn cross_at_gaps(&mut self, allowance: f64) {
        let (day, edits) = (self.day, &*self.edits);
        let spacing = self.solution.routes.fleet.spacing;
        let mut best = ((allowance + tuning::timed().trial_spacings * spacing) as f32, None);
        for (at, &(one, last)) in self.gaps.iter().enumerate() {
            for &(two, their_last) in &self.gaps[..at] {
                let (own, theirs) = (edits.route(one), edits.route(two));
                let Joint { new_legs, detour } = Joint::of(
                    day.legs,
                    [(&own.nodes, &own.legs, last), (&theirs.nodes, &theirs.legs, their_last)],
                );
                let cuts = [(one, last), (two, their_last)];
                let changes_nothing =
                    last + their_last == 0 || last == own.size && their_last == theirs.size;
                if detour < best.0
                    && !changes_nothing
                    && own.vehicle_type == theirs.vehicle_type
                    && self.is_in_time(cuts, new_legs)
                {
                    let gained = day.nodes.load(&theirs.stops()[their_last..])
                        - day.nodes.load(&own.stops()[last..]);
                    if gained <= own.room && -gained <= theirs.room {
                        best = (detour, Some(cuts));
                    }
                }
            }
        }
        if let Some(cuts) = best.1 {
            self.edits.exchange_tails(day, cuts);
        }
    }

    #[inline]
    fn is_in_time(
        &self,
        [(one, last), (two, their_last)]: [(Slot, usize); 2],
        new_legs: [f32; 2],
    ) -> bool {
        let (own, theirs, timing) = (self.edits.route(one), self.edits.route(two), self.day.timing);
        own.reaches(timing, last, (theirs, their_last + 1), new_legs[0])
            && theirs.reaches(timing, their_last, (own, last + 1), new_legs[1])
    }
}
