//! The paper's pipeline: from a day to tours in one pass.

mod ambition;
mod compare;
mod draws;
mod fleet_size;
mod outlines;
mod pool;
mod rounding;
mod view;

use std::time::Duration;

pub use compare::{Comparison, compare_provider};

use crate::cluster::Effort;
use crate::control::{Deadline, Workers};
use crate::error::Result;
use crate::network::{Groups, Network};
use crate::problem::{Decoder, Instance, Neighbours, Node, Stats};
use crate::solver::options::Options;
use ambition::Ambition;
use draws::{Draw, Drawing};
use pool::Pool;
use rounding::Rounding;
use view::View;

/// How often a larger fleet is tried while the largest so far cannot be packed.
const LARGER_FLEETS: usize = 2;
/// With several samples, the share of the time left that goes to drawing them.
const SAMPLING_SHARE: f64 = 0.75;
/// The share of the first sample's time that HiGHS gets before the seeds are revised.
const BEFORE_REVISION: f64 = 0.7;
/// On a larger day, new seeds do about as much harm in one part as good in another.
const REVISED_NODES: usize = 1000;
/// The noise of further draws on a day with remote stops, where one wrong seed costs several percent.
const REMOTE_DRAWS: [u64; 2] = [1, 2];
/// One core's time for each stop in the stages around the network.
const ROUNDING_SECONDS: f64 = 6e-6;

/// About how long the passes of the network take that [`tours`] needs for a first plan.
pub(super) fn expected_seconds(
    network: &Network,
    instance: &Instance,
    options: &Options,
    workers: &Workers,
) -> f64 {
    let Ambition { grain, depth, revises, .. } = Ambition::new(network, options);
    let nodes = grain.map_or(instance.stop_count(), |grain| grain.groups_of(instance));
    let draws = if revises { 2 * options.samples } else { 1 };
    let rounding = instance.stop_count() as f64 * ROUNDING_SECONDS;
    (network.expected_seconds(nodes, depth) + rounding) * draws.div_ceil(workers.count()) as f64
}

/// Tours within capacity that hold every node once, or `None` if the deadline passed first.
///
/// It reads the first load dimension and the largest vehicle type alone. It notes the decoder and
/// each stage's time in `stats`, and whatever it could not do as asked in `warnings`.
#[allow(clippy::too_many_arguments)]
pub(super) fn tours(
    network: &Network,
    instance: &Instance,
    neighbours: &Neighbours,
    options: &Options,
    workers: &Workers,
    deadline: &Deadline,
    stats: &mut Stats,
    warnings: &mut Vec<String>,
) -> Result<Option<Vec<Vec<Node>>>> {
    if instance.stop_count() == 0 {
        stats.decoder = Some(options.decoder);
        return Ok(Some(Vec::new()));
    }
    let Ambition { grain, depth, effort, revises } = Ambition::new(network, options);
    let group = |grain| Groups::new(instance, neighbours, grain, workers, deadline).transpose();
    let groups =
        match stats.timed("groups", || grain.filter(|_| !deadline.has_passed()).and_then(group)) {
            Some(Err(_)) if deadline.is_cancelled() => return Ok(None),
            groups => groups.transpose()?,
        };
    let (demands, capacity) = fleet_size::loads(instance);
    let view = &View { day: instance, neighbours, groups, demands: &demands, capacity };
    let (seen, near) = view.seen();
    let encoding = stats.timed("encode", || network.encode(seen, near, deadline))?;
    let Some(encoding) = encoding else { return Ok(None) };
    let mut sizes = fleet_size::first_tries(&demands, capacity);
    sizes.truncate(if revises { 2 } else { 1 });
    let adds_detours = network.reads_geometry();
    let has_spares = adds_detours && fleet_size::has_spares(instance, sizes[0]);
    let at_once = &deadline.within(Duration::ZERO);
    let mut drawing = Drawing {
        network,
        view,
        encoding: &encoding,
        depth,
        rounding: Rounding { instance, neighbours, adds_detours, has_spares, effort },
        decoder: options.decoder,
        workers,
        deadline,
        polish: if effort == Effort::Quick { at_once } else { deadline },
        stats,
        pool: Pool::new(instance),
        outcomes: Vec::new(),
    };

    let sampling = &deadline.share(if options.samples > 1 { SAMPLING_SHARE } else { 1.0 });
    let first: Vec<Draw> = sizes.iter().map(|&vehicles| Draw::likeliest(vehicles)).collect();
    let first_end = &sampling.share(1.0 / options.samples as f64);
    drawing.decode_all(
        &first,
        &first_end.share(if revises { BEFORE_REVISION } else { 1.0 }),
        deadline,
    )?;
    if revises && seen.stop_count() <= REVISED_NODES {
        revise(&mut drawing, first_end, sampling)?;
    }
    let drawn = sample(&mut drawing, &sizes, options, sampling)?;
    if drawn < options.samples && !deadline.is_cancelled() {
        warnings.push(format!("there was time for {drawn} of the {} samples", options.samples));
    }
    finish(drawing, options, warnings)
}

/// Tries a larger fleet if the load did not fit, other seeds for remote stops, and then seeds taken from the best clusters.
fn revise(drawing: &mut Drawing, highs_end: &Deadline, end: &Deadline) -> Result<()> {
    for _ in 0..LARGER_FLEETS {
        let last = drawing.outcomes.last().filter(|last| last.tours.len() > last.draw.vehicles);
        let Some(vehicles) = last.map(|last| last.tours.len()) else { break };
        drawing.decode_all(&[Draw::likeliest(vehicles)], highs_end, end)?;
    }
    if drawing.encoding.has_remote_stops()
        && let Some(likeliest) = drawing.after_best(None)
    {
        let draw = |noise| Draw { noise: Some(noise), ..Draw::likeliest(likeliest.vehicles) };
        drawing.decode_all(&REMOTE_DRAWS.map(draw), highs_end, end)?;
    }
    let again = drawing.after_best(None);
    drawing.decode_all(again.as_slice(), highs_end, end)
}

/// Draws the samples after the first, each for every fleet size, and says how many there are then.
///
/// The first half are drawn anew. The rest vary the best so far, and so share many of its clusters'
/// borders, which gives set partitioning pieces that fit together.
fn sample(
    drawing: &mut Drawing,
    sizes: &[usize],
    options: &Options,
    end: &Deadline,
) -> Result<usize> {
    let (mut random, before) = (fastrand::Rng::with_seed(options.seed), drawing.outcomes.len());
    let (fresh, varied) = (options.samples / 2, (options.samples - 1) / 2);
    let mut noise = || Some(random.u64(..));
    let draws: Vec<Draw> = (0..fresh)
        .flat_map(|_| sizes)
        .map(|&vehicles| Draw { noise: noise(), ..Draw::likeliest(vehicles) })
        .collect();
    drawing.decode_all(&draws, &end.share(fresh as f64 / (fresh + varied).max(1) as f64), end)?;
    for left in (1..=varied).rev() {
        let draws: Vec<Draw> = sizes.iter().filter_map(|_| drawing.after_best(noise())).collect();
        drawing.decode_all(&draws, &end.share(1.0 / left as f64), end)?;
    }
    Ok(1 + (drawing.outcomes.len() - before) / sizes.len())
}

/// The best outcome's tours, or with several samples the best partition of all their tours.
fn finish(
    drawing: Drawing,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<Option<Vec<Vec<Node>>>> {
    let Some(best) = drawing.best().map(|at| &drawing.outcomes[at]) else { return Ok(None) };
    let (mut chosen, report) = (best.tours.clone(), best.report);
    let Drawing { pool, stats, deadline, .. } = drawing;
    let asked = options.decoder;
    let has_run = report.finished + report.improved > 0;
    stats.decoder = Some(if has_run { asked } else { Decoder::Round });
    if asked != Decoder::Round && (!has_run || report.finished < report.regions) {
        let cause = if deadline.is_cancelled() { "was cancelled" } else { "ran out of time" };
        warnings.push(if has_run {
            format!("decoder {asked} {cause}, so its clusters are the best that it had by then")
        } else {
            format!("decoder {asked} {cause} before it bettered round, whose clusters are used")
        });
    }
    if options.samples > 1 {
        chosen = stats.timed("partition", || pool.best_partition(chosen, deadline))?;
    }
    Ok(Some(pool.tours(&chosen)))
}
