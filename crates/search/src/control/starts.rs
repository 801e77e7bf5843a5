//! Chooses among starts by what they measure on this day.
//!
//! The cheapest start is often not the best: a search repairs a route's order far sooner than its
//! shape. So where the preferred start costs clearly more and there is time, each start gets a
//! short search, and the best result goes on.

use super::candidate::Candidate;
use super::cycles::Cycles;
use crate::data::legs::Legs;
use crate::data::nodes::Nodes;
use crate::operators::steps::Steps;
use crate::solution::stored::{Score, StoredSolution};

/// Steps for each stop that a search needs before a more expensive start of a better shape pays.
pub const REPAIR_STEPS: f64 = 18.0;
/// The rate is measured on a search's first steps, and the rest are about this many times as fast.
const WARM_UP: f64 = 2.25;
/// From this many steps for each stop, the starts race for this many, within these shares of all.
const RACE_FROM: f64 = 90.0;
const RACE_STEPS: f64 = 12.0;
const RACE_SHARES: [f64; 2] = [0.02, 0.04];
/// Under an endless limit with a patience, no race gives a stop more steps than this.
const MOST_RACE_STEPS: f64 = 1e4;
/// A lone start gets a short first cycle too, for progress reports and for a cancel: on a day of up
/// to this many stops, in a search of at least this many steps. On a larger day the search is cool
/// from the start, and a shorter one is over before anybody waits for it.
const PREVIEW_STOPS: usize = 3000;
const PREVIEW_STEPS: f64 = 150_000.0;
/// What a start may cost more than another and still be preferred, before a race and after one, as
/// shares of the cost that is not the way out and back.
const UNRACED_MARGIN: f64 = 0.6;
const RACED_MARGIN: f64 = 0.03;
/// Beyond this margin a start does not race.
const HOPELESS_MARGIN: f64 = 3.0;
/// Within this margin the first start needs no race, whose result would be mostly luck.
const TRUSTED_MARGIN: f64 = 0.2;
/// It grows with routes of more stops than this, which a race is too short to reshape.
const SHORT_ROUTE: f64 = 30.0;

/// The index of the cheapest; of equals, the first.
pub fn cheapest(candidates: &[Candidate]) -> usize {
    let score = |at: usize| candidates[at].solution.score;
    (1..candidates.len()).fold(0, |best, at| if score(at).beats(score(best)) { at } else { best })
}

/// Returns the index of the candidate to search on from, the earlier ones preferred. It may improve
/// them all.
pub fn choose<'a, L: Legs, S: Steps<L>>(
    candidates: &mut [Candidate],
    cycles: &mut Cycles<'a, '_, L, S>,
    nodes: &Nodes,
    legs: &L,
) -> usize {
    cycles.measure_rate(&candidates[cheapest(candidates)].solution);
    let steps = cycles.steps_left();
    let steps_a_stop = steps / nodes.stops as f64;
    let within = |candidates: &[Candidate], margin| within(candidates, margin, nodes, legs);
    if steps_a_stop < RACE_FROM {
        let haste = if cycles.settings.iterations.is_some() { 1.0 } else { WARM_UP };
        let has_time = haste * steps_a_stop >= REPAIR_STEPS;
        return within(candidates, if has_time { UNRACED_MARGIN } else { 0.0 })[0];
    }
    let mut racers = within(candidates, HOPELESS_MARGIN);
    let route_size = nodes.stops as f64 / candidates[0].solution.routes.len().max(1) as f64;
    let trusted = (TRUSTED_MARGIN * route_size / SHORT_ROUTE).clamp(TRUSTED_MARGIN, UNRACED_MARGIN);
    if within(candidates, trusted)[0] == racers[0] {
        racers.truncate(1);
    }
    let first_stage = cycles.first_stage();
    let is_watched = first_stage.is_some()
        || cycles.settings.patience.is_none()
            && nodes.stops <= PREVIEW_STOPS
            && steps >= PREVIEW_STEPS;
    if racers.len() == 1 && !is_watched {
        return racers[0];
    }
    let share = (RACE_STEPS / steps_a_stop).clamp(RACE_SHARES[0], RACE_SHARES[1]);
    let each =
        first_stage.unwrap_or((share * steps).min(MOST_RACE_STEPS * nodes.stops as f64)) as u64;
    for &at in &racers {
        let solution = &mut candidates[at].solution;
        cycles.reporter.start = at;
        *solution = cycles.anneal_for(std::mem::take(solution), each);
    }
    let close = within(candidates, RACED_MARGIN);
    racers.into_iter().find(|at| close.contains(at)).unwrap_or(close[0])
}

/// The indices of the candidates that are within a margin of the best, which is one of them.
fn within<L: Legs>(candidates: &[Candidate], margin: f64, nodes: &Nodes, legs: &L) -> Vec<usize> {
    let best = &candidates[cheapest(candidates)].solution;
    let limit =
        Score { cost: best.score.cost + margin * sideways(best, nodes, legs), ..best.score };
    (0..candidates.len()).filter(|&at| !limit.beats(candidates[at].solution.score)).collect()
}

/// The length that routes drive besides the way to their farthest stop and back: what a search
/// readily changes.
pub fn sideways<L: Legs>(solution: &StoredSolution, nodes: &Nodes, legs: &L) -> f64 {
    let length = |stops: &[_]| legs.length(nodes.depot(), stops);
    let routes = solution
        .routes
        .iter()
        .map(|route| length(&route.stops) - route.stops.chunks(1).map(length).fold(0.0, f64::max));
    routes.sum::<f64>().max(0.0)
}
