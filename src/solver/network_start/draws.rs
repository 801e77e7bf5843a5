//! From a draw of seeds to tours, for as many draws at a time as there are threads.

use std::time::Instant;

use super::pool::Pool;
use super::rounding::{Choice, Clusters, Rounding};
use super::view::View;
use crate::cluster::{self, EPSILON, Lanes, MipReport, WHOLE_DAY_STOPS};
use crate::network::{Candidates, Depth, Encoding, Network};
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Decoder, Stats};

/// One choice of seeds.
#[derive(Clone, Copy)]
pub struct Draw {
    /// How many.
    pub vehicles: usize,
    /// `None` takes the likeliest.
    pub noise: Option<u64>,
    /// An earlier outcome, each of whose tours gives one seed in place of Algorithm 1.
    pub after: Option<usize>,
}

impl Draw {
    pub fn likeliest(vehicles: usize) -> Self {
        Self { vehicles, noise: None, after: None }
    }
}

/// What became of a draw.
pub struct Outcome {
    pub draw: Draw,
    /// Its tours' numbers in the pool.
    pub tours: Vec<usize>,
    pub report: MipReport,
}

/// The draws of one day.
pub struct Drawing<'a> {
    pub network: &'a Network,
    pub view: &'a View<'a>,
    pub encoding: &'a Encoding,
    pub depth: Depth,
    pub rounding: Rounding<'a>,
    pub decoder: Decoder,
    pub workers: &'a Workers,
    pub deadline: &'a Deadline,
    /// Once this has passed, a tour gets one descent and no more.
    pub polish: &'a Deadline,
    pub stats: &'a mut Stats,
    pub pool: Pool<'a>,
    /// In the order of their draws, whatever the thread count.
    pub outcomes: Vec<Outcome>,
}

/// A draw that has clusters.
struct Rounded<'a> {
    draw: Draw,
    planned: Clusters<'a>,
    clusters: Clusters<'a>,
}

impl<'a> Drawing<'a> {
    /// The best outcome; of equal ones, the first.
    pub fn best(&self) -> Option<usize> {
        (0..self.outcomes.len()).min_by_key(|&at| self.pool.score(&self.outcomes[at].tours))
    }

    /// A draw that takes its seeds from the best outcome's tours.
    pub fn after_best(&self, noise: Option<u64>) -> Option<Draw> {
        self.best().map(|best| Draw { noise, after: Some(best), ..self.outcomes[best].draw })
    }

    /// Decodes the draws that there is time for before `end`. HiGHS divides the time until
    /// `highs_end` among them.
    pub fn decode_all(
        &mut self,
        draws: &[Draw],
        highs_end: &Deadline,
        end: &Deadline,
    ) -> Result<()> {
        let threads = self.workers.count();
        let together = if self.network.joins() { draws.len().max(1) } else { threads };
        let (mut uncosted, mut costed) = (draws.chunks(together), Vec::new());
        for waves_left in (1..=draws.len().div_ceil(threads)).rev() {
            if end.has_passed() {
                break;
            }
            let highs_end = highs_end.share(1.0 / waves_left as f64);
            if costed.is_empty() {
                costed = self.cost(uncosted.next().unwrap_or_default(), end)?;
            }
            let rounded = self.round(costed.drain(..threads.min(costed.len())).collect(), end)?;
            let began = Instant::now();
            let mut outcomes = self.route(&rounded);
            if self.decoder != Decoder::Round {
                // HiGHS's clusters need tours too, and that may take as long again.
                let highs_end = highs_end.earlier_by(2 * began.elapsed());
                outcomes = self.improve(rounded, &highs_end)?.unwrap_or(outcomes);
            }
            self.outcomes.extend(outcomes);
        }
        Ok(())
    }

    /// Chooses each draw's seeds, and asks the network about them.
    fn cost(&mut self, draws: &[Draw], end: &Deadline) -> Result<Vec<(Draw, Candidates)>> {
        let Self { network, view, encoding, depth, .. } = *self;
        let (seen, _) = view.seen();
        let earlier = |at: usize| view.seen_tours(self.pool.tours(&self.outcomes[at].tours));
        let draws = draws.iter().map(|draw| (*draw, draw.after.map(earlier))).collect();
        let seeded = self.stage("seeds", draws, |(draw, earlier): (Draw, Option<Vec<_>>)| {
            Ok(Some((
                draw,
                match earlier {
                    Some(tours) => encoding.seeds_of(seen, tours, draw.vehicles, draw.noise),
                    None => encoding.seeds(seen, draw.vehicles, draw.noise),
                },
            )))
        })?;
        let together = if network.joins() { seeded.len().max(1) } else { 1 };
        let costed = self.stage("cluster", seeded.chunks(together).collect(), |some| {
            let seeds: Vec<_> = some.iter().map(|(_, seeds)| seeds).collect();
            network.candidates_of_each(seen, encoding, &seeds, depth, end).map(|found| {
                found.map(|found| some.iter().map(|(draw, _)| *draw).zip(found).collect::<Vec<_>>())
            })
        })?;
        Ok(costed.into_iter().flatten().collect())
    }

    fn round(
        &mut self,
        costed: Vec<(Draw, Candidates)>,
        end: &Deadline,
    ) -> Result<Vec<Rounded<'a>>> {
        let Self { view, rounding, .. } = *self;
        let planned = self.stage("sinkhorn", costed, |(draw, candidates)| {
            let problem = view.problem(candidates)?;
            let transport = cluster::sinkhorn(&problem, EPSILON, Lanes::best(), end);
            Ok(transport.map(|transport| (draw, view.for_stops(problem, transport))))
        })?;
        self.stage("round", planned, |(draw, (problem, transport))| {
            let planned = Clusters::following(problem, transport);
            Ok(rounding.round(&planned, end).map(|clusters| Rounded { draw, planned, clusters }))
        })
    }

    /// The outcomes after HiGHS, or `None` if there is no time left for their tours.
    fn improve(
        &mut self,
        rounded: Vec<Rounded<'a>>,
        end: &Deadline,
    ) -> Result<Option<Vec<Outcome>>> {
        let Self { decoder, rounding, .. } = *self;
        let improved = self.stage("highs", rounded, |mut rounded| {
            let Rounded { planned, clusters, .. } = &mut rounded;
            let whole =
                decoder == Decoder::Exact && planned.problem.stop_count() <= WHOLE_DAY_STOPS;
            let choice = if whole { Choice::All } else { Choice::Likely(planned.problem.width) };
            let Some(repriced) = rounding.reprice(planned, clusters, choice, end) else {
                return Ok(Some((rounded, MipReport::default())));
            };
            *clusters = repriced;
            let Clusters { problem, transport, assignment } = clusters;
            let report = cluster::improve_with_highs(problem, transport, decoder, assignment, end)?;
            Ok(Some((rounded, report)))
        })?;
        if self.deadline.has_passed() {
            return Ok(None);
        }
        let (rounded, reports): (Vec<_>, Vec<_>) = improved.into_iter().unzip();
        let outcomes = self.route(&rounded).into_iter().zip(reports);
        Ok(Some(outcomes.map(|(outcome, report)| Outcome { report, ..outcome }).collect()))
    }

    fn route(&mut self, rounded: &[Rounded]) -> Vec<Outcome> {
        let plans = self.stats.timed("tours", || {
            let plans = rounded
                .iter()
                .map(|it| it.clusters.assignment.clone().into_clusters(&it.clusters.problem));
            self.pool.add(plans.collect(), self.workers, self.polish)
        });
        let outcome = |(each, tours): (&Rounded, _)| Outcome {
            draw: each.draw,
            tours,
            report: MipReport::default(),
        };
        rounded.iter().zip(plans).map(outcome).collect()
    }

    /// Runs a timed task on each item, and drops those for which time ran out.
    fn stage<T: Send, R: Send>(
        &mut self,
        name: &'static str,
        items: Vec<T>,
        task: impl Fn(T) -> Result<Option<R>> + Send + Sync,
    ) -> Result<Vec<R>> {
        let results = self.stats.timed(name, || self.workers.map(items, task));
        results.into_iter().filter_map(Result::transpose).collect()
    }
}
