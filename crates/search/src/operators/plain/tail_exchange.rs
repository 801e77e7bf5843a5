//! Links two near stops by exchanging their routes' tails (2-opt*), or by reversing the stops
//! between them (2-opt).
//!
//! Strings cannot make these moves: they displace too many stops at once.

use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::solution::current::Solution;
use crate::solution::rewrite::{LONGEST, Rewrite};

/// How many of the seed's neighbours it may be linked to.
const PARTNERS: usize = 7;
/// A move on trial may overload a route by this many mean demands. On a route of more than
/// `TRIAL_LENGTH` stops, trials are rarer.
const TRIAL_DEMANDS: f64 = 1.5;
const TRIAL_LENGTH: usize = 30;

/// Writes one promising move that links `seed` to a neighbour into `rewrite`, and returns the
/// position before each route's new leg. It may overload a route a little, for a ruin to repair.
#[inline]
pub fn propose<'a, L: Legs>(
    solution: &Solution<'a, L>,
    rewrite: &mut Rewrite,
    random: &mut fastrand::Rng,
    seed: Node,
    allowance: f64,
) -> Option<[usize; 2]> {
    let (routes, legs, one) = (&solution.routes, solution.routes.legs, solution.routes.home(seed));
    let first_route = routes.route(one.slot);
    if !one.is_route() || first_route.size > LONGEST {
        return None;
    }
    let near = routes.nodes.near(seed);
    let near = &near[..near.len().min(PARTNERS)];
    // Writing a long route anew and back again takes as long as several steps.
    let on_trial = random.usize(..first_route.size) < TRIAL_LENGTH;
    let most_added = (allowance
        + if on_trial { tuning::plain().trial_spacings * routes.fleet.spacing } else { 0.0 })
        as f32;
    let most_overload =
        if on_trial { (TRIAL_DEMANDS * routes.nodes.mean_demand) as i64 } else { 0 };
    let (skip, mut coins) = (random.usize(..=near.len()), random.u64(..));
    for &other in near[skip..].iter().chain(&near[..skip]) {
        let two = routes.home(other);
        let (second_route, same_route) = (routes.route(two.slot), one.slot == two.slot);
        if !two.is_route() || same_route && one.position.abs_diff(two.position) == 1 {
            continue;
        }
        let (cuts_after, reversing) =
            (coins & 1 == 0, legs.is_symmetric() && (same_route || coins & 2 == 0));
        coins >>= 2;
        let first = one.position as usize - usize::from(!cuts_after);
        let second = two.position as usize - usize::from(cuts_after != reversing);
        let ([a, b], [c, d]) = (
            [0, 1].map(|on| first_route.nodes[first + on]),
            [0, 1].map(|on| second_route.nodes[second + on]),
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
        if (added <= most_added) & is_possible && second_route.size <= LONGEST {
            if same_route {
                rewrite.reorder(routes, one.slot)[first.min(second)..first.max(second)].reverse();
                return Some([first, second]);
            }
            let given = if reversing { 0..second } else { second..second_route.size };
            rewrite.trade(
                routes,
                [one.slot, two.slot],
                [first..first_route.size, given],
                reversing,
            );
            return Some([first, if reversing { first_route.size - first } else { second }]);
        }
    }
    None
}
