//! The paper's decoders `exact`, `sparse` and `hard`, on HiGHS.

use super::regions::regions;
use super::{Assignment, Problem, Transport};
use crate::highs::{Ending, Limits, Program};
use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;
use ncfrs_core::problem::Decoder;

/// Days of up to this many stops go to HiGHS whole. No program has more free stops.
pub const WHOLE_DAY_STOPS: usize = 200;
/// The size of a larger day's regions.
const REGION_STOPS: usize = 60;
/// Nodes for a whole day without a time limit, and for a region.
const WHOLE_DAY_NODES: u32 = 5_000;
const REGION_NODES: u32 = 100;
/// The paper's gap.
const GAP: f64 = 1e-3;
/// Lifts costs well above HiGHS's tolerances.
const COST_SCALE: f64 = 1e3;
/// `hard` fixes a stop that has more than this share in one cluster.
const SURE_SHARE: f32 = 0.99;
/// While its program is infeasible, `hard` frees this share of those stops at a time.
const FREED_SHARE: f64 = 0.1;
/// `sparse` keeps the pairs that have at least this share,
const LIKELY_SHARE: f32 = 1e-4;
/// and each stop's cheapest pairs: one for every so many stops, and more while infeasible.
const STOPS_A_KEPT_PAIR: usize = 50;

/// How far HiGHS got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MipReport {
    /// The regions of the day: 1 if it was solved whole.
    pub regions: usize,
    /// Those in which HiGHS proved its answer.
    pub finished: usize,
    /// Those in which it reached its node limit.
    pub unproved: usize,
    /// Those in which it gave up with an error.
    pub failed: usize,
    /// Those that it changed.
    pub improved: usize,
    /// How often a program was infeasible, and was loosened.
    pub fallbacks: usize,
}

/// Improves an assignment with HiGHS. Its overload never grows, and its cost grows only to end one.
pub fn improve_with_highs(
    problem: &Problem,
    transport: &Transport,
    decoder: Decoder,
    assignment: &mut Assignment,
    deadline: &Deadline,
) -> Result<MipReport> {
    let (regions, nodes) = if problem.stop_count() <= WHOLE_DAY_STOPS {
        let nodes = deadline.remaining().is_none().then_some(WHOLE_DAY_NODES);
        (vec![(0..problem.cluster_count).collect()], nodes)
    } else {
        (regions(problem, assignment, REGION_STOPS), Some(REGION_NODES))
    };
    let mut report = MipReport { regions: regions.len(), ..MipReport::default() };
    let mut members = assignment.members(problem);
    for (number, clusters) in regions.iter().enumerate() {
        if deadline.has_passed() {
            break;
        }
        // Most regions are quick, so a hard one may take several times its share.
        let deadline = deadline.share(4.0 / (regions.len() - number) as f64);
        let stops: Vec<usize> =
            clusters.iter().flat_map(|&cluster| std::mem::take(&mut members[cluster])).collect();
        let region = Region { problem, transport, clusters, stops: &stops };
        region.solve(decoder, assignment, Limits { gap: GAP, nodes }, &deadline, &mut report)?;
        for stop in stops {
            members[problem.cluster(assignment.pair(stop))].push(stop);
        }
    }
    Ok(report)
}

/// Some clusters, and the stops that are in them.
struct Region<'a> {
    problem: &'a Problem<'a>,
    transport: &'a Transport,
    clusters: &'a [usize],
    stops: &'a [usize],
}

/// A stop, and the pairs open to it: its present one, and then the others.
struct Choice {
    stop: usize,
    pairs: Vec<usize>,
}

impl Region<'_> {
    fn solve(
        &self,
        decoder: Decoder,
        assignment: &mut Assignment,
        limits: Limits,
        deadline: &Deadline,
        report: &mut MipReport,
    ) -> Result<()> {
        let all = self.choices(assignment);
        for loosening in 0.. {
            let choices = self.restrict(&all, decoder, loosening);
            let (program, moves, start) = self.program(&choices, assignment);
            let start = self.fits(assignment).then_some(start);
            let answer = program.solve(start, limits, deadline)?;
            if answer.ending == Ending::Infeasible && pair_count(&choices) < pair_count(&all) {
                report.fallbacks += 1;
                continue;
            }
            let chosen = answer.chosen.iter().flatten().map(|&column| moves[column]);
            report.improved += usize::from(self.adopt_if_better(chosen, assignment));
            match answer.ending {
                Ending::Optimal | Ending::Infeasible => report.finished += 1,
                Ending::Unproved => report.unproved += 1,
                Ending::Failed => report.failed += 1,
                Ending::Interrupted => {}
            }
            break;
        }
        Ok(())
    }

    /// The stops that have another cluster in the region; if there are many, the most doubtful.
    fn choices(&self, assignment: &Assignment) -> Vec<Choice> {
        let (problem, costs) = (self.problem, &self.problem.costs);
        let choice = |&stop: &usize| {
            let present = assignment.pair(stop);
            let mut pairs: Vec<usize> = problem
                .pairs(stop)
                .filter(|&pair| pair != present && self.clusters.contains(&problem.cluster(pair)))
                .collect();
            pairs.sort_by(|&a, &b| costs[a].total_cmp(&costs[b]));
            pairs.insert(0, present);
            (pairs.len() > 1).then_some(Choice { stop, pairs })
        };
        let mut choices: Vec<Choice> = self.stops.iter().filter_map(choice).collect();
        let regret = |choice: &Choice| costs[choice.pairs[1]] - costs[choice.pairs[0]];
        choices.sort_by(|a, b| regret(a).total_cmp(&regret(b)));
        choices.truncate(WHOLE_DAY_STOPS);
        choices
    }

    /// What a decoder leaves open after `loosening` infeasible programs. The present pairs always
    /// stay open, so that the start is a start.
    fn restrict(&self, all: &[Choice], decoder: Decoder, loosening: usize) -> Vec<Choice> {
        let shares = &self.transport.shares;
        let kept = self.stops.len().div_ceil(STOPS_A_KEPT_PAIR) + loosening;
        let mut draws = fastrand::Rng::with_seed(0);
        let mut restrict = |choice: &Choice| {
            let freed = draws.f64() < FREED_SHARE * loosening as f64;
            let is_open = |&(place, &pair): &(usize, &usize)| match decoder {
                Decoder::Sparse => place <= kept || shares[pair] >= LIKELY_SHARE,
                Decoder::Hard => freed || shares[choice.pairs[0]] <= SURE_SHARE,
                _ => true,
            };
            let others = choice.pairs.iter().enumerate().skip(1).filter(is_open);
            let mut pairs = vec![choice.pairs[0]];
            pairs.extend(others.map(|(_, &pair)| pair));
            (pairs.len() > 1).then_some(Choice { stop: choice.stop, pairs })
        };
        all.iter().filter_map(&mut restrict).collect()
    }

    /// The program, each column's stop and pair, and the columns of the present assignment.
    fn program(
        &self,
        choices: &[Choice],
        assignment: &Assignment,
    ) -> (Program, Vec<(usize, usize)>, Vec<usize>) {
        let problem = self.problem;
        let row_of = |pair| self.clusters.iter().position(|&at| at == problem.cluster(pair));
        let mut rooms: Vec<i64> =
            self.clusters.iter().map(|&at| problem.capacity - assignment.load(at)).collect();
        for choice in choices {
            rooms[row_of(choice.pairs[0]).unwrap_or(0)] += problem.demands[choice.stop];
        }
        let unit = load_unit(choices.iter().map(|choice| problem.demands[choice.stop]));
        let mut program = Program::default();
        for room in rooms {
            program.add_row(f64::NEG_INFINITY, room as f64 / unit);
        }
        let (mut moves, mut start) = (Vec::new(), Vec::new());
        for Choice { stop, pairs } in choices {
            let row = program.add_row(1.0, 1.0);
            let least = problem.costs[problem.cheapest_pair(*stop)];
            start.push(moves.len());
            for &pair in pairs {
                let load = (row_of(pair).unwrap_or(0), problem.demands[*stop] as f64 / unit);
                let cost = f64::from(problem.costs[pair] - least) * COST_SCALE;
                program.add_column(cost, [load, (row, 1.0)]);
                moves.push((*stop, pair));
            }
        }
        (program, moves, start)
    }

    /// Makes the moves if, in exact loads, they leave the region within capacity and better off.
    fn adopt_if_better(
        &self,
        moves: impl Iterator<Item = (usize, usize)>,
        assignment: &mut Assignment,
    ) -> bool {
        let (problem, fitted) = (self.problem, self.fits(assignment));
        let (mut undo, mut change) = (Vec::new(), 0.0);
        for (stop, pair) in moves {
            let old = assignment.set(problem, stop, pair);
            change += f64::from(problem.costs[pair]) - f64::from(problem.costs[old]);
            undo.push((stop, old));
        }
        let better = self.fits(assignment) && (change < 0.0 || !fitted);
        for (stop, pair) in undo.into_iter().rev().filter(|_| !better) {
            assignment.set(problem, stop, pair);
        }
        better
    }

    fn fits(&self, assignment: &Assignment) -> bool {
        self.clusters.iter().all(|&cluster| assignment.load(cluster) <= self.problem.capacity)
    }
}

fn pair_count(choices: &[Choice]) -> usize {
    choices.iter().map(|choice| choice.pairs.len()).sum()
}

/// What to divide loads by: whole numbers give HiGHS its best cuts, but it refuses huge ones.
fn load_unit(loads: impl Iterator<Item = i64>) -> f64 {
    const LARGEST_LOAD: f64 = 1e5;
    (loads.max().unwrap_or(0) as f64 / LARGEST_LOAD).max(1.0)
}
