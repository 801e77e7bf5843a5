//! The paper's pipeline: from a day to tours in one pass.

mod compare;
mod draws;
mod fleet_size;
mod pool;

use std::time::Duration;

pub use compare::{Comparison, compare_provider};

use crate::control::{Deadline, Workers};
use crate::network::Network;
use crate::problem::{Instance, Neighbours, Node, Stats};
use crate::{Decoder, Mode, Options, Result};
use draws::{Draw, Drawing};
use pool::Pool;

/// How often a larger fleet is tried while the largest so far cannot be packed.
const LARGER_FLEETS: usize = 2;
/// With several samples, the share of the time left that goes to drawing them.
const SAMPLING_SHARE: f64 = 0.75;
const SKETCH: usize = 1;
const RESEEDS: usize = 0;
const FRESH: f64 = 1.0;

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
    let encoding = stats.timed("encode", || network.encode(instance, neighbours, deadline))?;
    let Some(encoding) = encoding else { return Ok(None) };
    let (demands, capacity) = fleet_size::loads(instance);
    let mut sizes = fleet_size::first_tries(&demands, capacity);
    // A search does more with the time than another fleet size or a better tour would.
    let sketch = options.mode == Mode::Refine
        && options.samples == 1
        && options.decoder == Decoder::Round
        && SKETCH > 0;
    if sketch {
        sizes = vec![sizes[(SKETCH - 1).min(sizes.len() - 1)]];
    }
    let polish = &if sketch { deadline.within(Duration::ZERO) } else { deadline.clone() };
    let mut drawing = Drawing {
        network,
        instance,
        encoding: &encoding,
        demands: &demands,
        capacity,
        decoder: options.decoder,
        workers,
        deadline,
        polish,
        stats,
        pool: Pool::new(instance),
        outcomes: Vec::new(),
    };

    let sampling = deadline.share(if options.samples > 1 { SAMPLING_SHARE } else { 1.0 });
    let plain = |vehicles| Draw { vehicles, noise: None, after: None };
    let first: Vec<Draw> = sizes.iter().copied().map(plain).collect();
    drawing.decode_all(&first, &sampling.share(1.0 / options.samples as f64), deadline)?;
    for _ in 0..if sketch { 0 } else { LARGER_FLEETS } {
        let last = drawing.outcomes.last().filter(|last| last.tours.len() > last.draw.vehicles);
        let Some(vehicles) = last.map(|last| last.tours.len()) else { break };
        drawing.decode_all(&[plain(vehicles)], &sampling, deadline)?;
    }

    for _ in 0..if sketch { 0 } else { RESEEDS } {
        let Some(best) = drawing.best() else { break };
        let again = Draw { after: Some(best), ..drawing.outcomes[best].draw };
        drawing.decode_all(&[again], &sampling, &sampling)?;
    }

    let mut noise = fastrand::Rng::with_seed(options.seed);
    let samples: Vec<Draw> = (1..options.samples)
        .flat_map(|_| &sizes)
        .map(|&vehicles| Draw { vehicles, noise: Some(noise.u64(..)), after: None })
        .collect();
    let (fresh, later) = samples.split_at((samples.len() as f64 * FRESH) as usize);
    drawing.decode_all(fresh, &sampling, &sampling)?;
    for pair in later.chunks(2) {
        let Some(best) = drawing.best() else { break };
        let (vehicles, after) = (drawing.outcomes[best].draw.vehicles, Some(best));
        let pair: Vec<Draw> = pair.iter().map(|draw| Draw { vehicles, after, ..*draw }).collect();
        drawing.decode_all(&pair, &sampling, &sampling)?;
    }
    let drawn = drawing.outcomes.iter().filter(|outcome| outcome.draw.noise.is_some()).count();
    if drawn < samples.len() && !deadline.is_cancelled() {
        let (drawn, wanted) = (1 + drawn / sizes.len(), options.samples);
        warnings.push(format!("there was time for {drawn} of the {wanted} samples"));
    }
    finish(drawing, options, warnings)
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
