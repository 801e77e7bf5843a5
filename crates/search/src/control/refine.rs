//! Picks the distance source and the rules, and runs the search to its limit.

use super::anneal::Search;
use super::candidate::Candidate;
use super::cycles::Cycles;
use super::progress::Reporter;
use super::runs::Runs;
use super::schedule::expected_steps;
use super::settings::{Outcome, Settings, Snapshot};
use super::starts;
use crate::construct::enumerate;
use crate::construct::fill::{self, fill_inwards};
use crate::construct::unpool::unpool;
use crate::data::fleet::Fleet;
use crate::data::legs::{Legs, Points};
use crate::data::nodes::Nodes;
use crate::data::table::Table;
use crate::operators::general::GeneralSteps;
use crate::operators::plain::PlainSteps;
use crate::operators::steps::Steps;
use crate::solution::stored::{Score, StoredRoute, StoredSolution};
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Instance, Neighbours, NodeRoute, SearchUsed, StopCause};

/// The share of the time after which trying every route gives way to the search.
const EXACT_SHARE: f64 = 0.7;
/// The share of the time after which a start goes on unfilled.
const FILL_SHARE: f64 = 0.2;
/// Filling spoils the routes' shapes. Before a search of some length it must gain this share of the
/// cost that is not the way out and back.
const FILL_MARGIN: f64 = 0.15;

/// Repairs `first` and improves it until a limit.
pub fn refine(
    instance: &Instance,
    neighbours: &Neighbours,
    first: &[NodeRoute],
    settings: &Settings,
    workers: &Workers,
    deadline: &Deadline,
    report: &mut dyn FnMut(Snapshot),
) -> Result<Outcome> {
    Refinement { instance, neighbours, starts: &[first], settings, workers, deadline }.run(report)
}

/// One call of the search.
pub struct Refinement<'a> {
    /// The day.
    pub instance: &'a Instance<'a>,
    /// Its stops' neighbours.
    pub neighbours: &'a Neighbours,
    /// At least one, the preferred ones first. They may break rules or leave stops out.
    pub starts: &'a [&'a [NodeRoute]],
    /// How long and how to search.
    pub settings: &'a Settings,
    /// The threads.
    pub workers: &'a Workers,
    /// When to stop.
    pub deadline: &'a Deadline,
}

impl<'call> Refinement<'call> {
    /// Repairs the starts, and improves the most promising until a limit. The result is no worse
    /// than any of them.
    pub fn run(&self, report: &mut dyn FnMut(Snapshot)) -> Result<Outcome> {
        let instance = self.instance;
        if instance.stop_count() == 0 {
            return Ok(Outcome::default());
        }
        let spread_out = self.neighbours.spread_out(instance, self.workers, self.deadline);
        let nodes = &Nodes::new(instance, spread_out.as_ref().unwrap_or(self.neighbours));
        match Points::new(nodes) {
            Some(points) => self.with_legs(nodes, &points, report),
            None => self.with_legs(nodes, &Table::new(nodes, self.deadline)?, report),
        }
    }

    fn with_legs<L: Legs>(
        &self,
        nodes: &Nodes,
        legs: &L,
        report: &mut dyn FnMut(Snapshot),
    ) -> Result<Outcome> {
        let fleet = &Fleet::new(nodes, legs, self.deadline)?;
        Ok(match fleet.is_general() {
            true => self.with_steps::<L, GeneralSteps>(nodes, legs, fleet, report),
            false => self.with_steps::<L, PlainSteps>(nodes, legs, fleet, report),
        })
    }

    fn with_steps<'a, L: Legs, S: Steps<L>>(
        &self,
        nodes: &'a Nodes<'a>,
        legs: &'a L,
        fleet: &'a Fleet,
        report: &mut dyn FnMut(Snapshot),
    ) -> Outcome
    where
        'call: 'a,
    {
        let Self { settings, workers, deadline, .. } = *self;
        let mut runs = Runs::new(Search::<L, S>::new(nodes, legs, fleet, settings.seed), workers);
        let mut repaired = self.starts.iter().enumerate().map(|(start, routes)| Candidate {
            start,
            solution: runs.repair(StoredRoute::all_of(routes, nodes), deadline),
        });
        // Once time is up, one start will do.
        let mut candidates = Vec::from_iter(repaired.next());
        candidates.extend(std::iter::from_fn(|| {
            (!fleet.is_general() || !deadline.has_passed()).then(|| repaired.next())?
        }));
        let first_costs: Vec<f64> =
            candidates.iter().map(|each| each.solution.score.cost * fleet.unit).collect();
        let outcome = |Candidate { start, solution }: &Candidate, steps: u64, stopped_by| Outcome {
            routes: unpool(nodes, solution.node_routes(nodes), self.starts[*start]),
            start: *start,
            search: if fleet.is_general() { SearchUsed::General } else { SearchUsed::Plain },
            first_cost: first_costs[*start],
            iterations: steps.min(settings.iterations.unwrap_or(u64::MAX)),
            stopped_by,
        };
        let mut listener = |snapshot: Snapshot, best: Option<Candidate>| {
            let plan = best.map(|it| outcome(&it, snapshot.iterations, StopCause::default()));
            report(Snapshot { plan, ..snapshot });
        };
        let mut reporter = Reporter::new(&mut listener, deadline, settings, fleet.unit);
        reporter.start = starts::cheapest(&candidates);
        reporter.tell(0, &candidates[reporter.start].solution);
        if settings.exact
            && let Some(routes) = enumerate::best_plan(nodes, &deadline.share(EXACT_SHARE))
        {
            let solution = runs.repair(routes, &Deadline::never());
            let best = Candidate { start: 0, solution: runs.finish(solution) };
            return Outcome { search: SearchUsed::Exact, ..outcome(&best, 0, StopCause::Finished) };
        }
        if settings.iterations != Some(0) {
            candidates
                .iter_mut()
                .for_each(|each| self.fill(&mut each.solution, &mut runs, nodes, legs));
        }

        let mut cycles =
            Cycles { runs, reporter, settings, deadline, fleet, nodes, stage_end: None };
        let chosen = starts::choose(&mut candidates, &mut cycles, nodes, legs);
        cycles.reporter.start = chosen;
        let (solution, stopped_by) =
            cycles.finish(std::mem::take(&mut candidates[chosen].solution));
        candidates[chosen].solution = solution;
        let Candidate { start, solution } = candidates.swap_remove(starts::cheapest(&candidates));
        outcome(
            &Candidate { start, solution: cycles.runs.finish(solution) },
            cycles.runs.steps,
            stopped_by,
        )
    }

    /// Passes a plan's spare room inwards, if that makes it better.
    fn fill<'a, L: Legs, S: Steps<L>>(
        &self,
        solution: &mut StoredSolution,
        runs: &mut Runs<'a, L, S>,
        nodes: &Nodes,
        legs: &L,
    ) {
        if !fill::suits(self.instance) {
            return;
        }
        let deadline = self.deadline.share(FILL_SHARE);
        if let Some(routes) =
            fill_inwards(self.instance, self.neighbours, solution.node_routes(nodes), &deadline)
        {
            let filled = runs.repair(StoredRoute::all_of(&routes, nodes), &deadline);
            let steps =
                expected_steps(self.settings.iterations, self.deadline, self.workers.count());
            let has_time = steps >= starts::REPAIR_STEPS * nodes.stops as f64;
            let margin =
                if has_time { FILL_MARGIN * starts::sideways(solution, nodes, legs) } else { 0.0 };
            if filled.score.beats(Score { cost: solution.score.cost - margin, ..solution.score }) {
                *solution = filled;
            }
        }
    }
}
