//! The paper's pipeline: from a day to tours in one pass.

mod ambition;
mod compare;
mod draws;
mod fleet_size;
mod outlines;
mod pool;
mod rounding;
mod sampling;
mod view;

use std::time::Duration;

pub use compare::{Comparison, compare_provider};

use crate::cluster::{Effort, MipReport};
use crate::network::{Groups, Network};
use ambition::Ambition;
use draws::Drawing;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::Result;
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Decoder, Instance, Neighbours, Node, Stats};
use pool::Pool;
use rounding::Rounding;
use sampling::Sampling;
use view::View;

/// With several samples, the share of the time left that goes to drawing them.
const SAMPLING_SHARE: f64 = 0.75;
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
    let drawn = Sampling::new(&sizes, options, revises, sampling).run(&mut drawing)?;
    if drawn < options.samples && !deadline.is_cancelled() {
        warnings.push(format!("there was time for {drawn} of the {} samples", options.samples));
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
    stats.decoder = Some(if has_run(report) { asked } else { Decoder::Round });
    if asked != Decoder::Round {
        warnings.extend(shortfall(asked, report, deadline.is_cancelled()));
    }
    if options.samples > 1 {
        chosen = stats.timed("partition", || pool.best_partition(chosen, deadline))?;
    }
    Ok(Some(pool.tours(&chosen)))
}

fn has_run(report: MipReport) -> bool {
    report.finished + report.unproved + report.improved > 0
}

/// Why HiGHS's clusters are not proved to be the best, if they are not.
fn shortfall(decoder: Decoder, report: MipReport, is_cancelled: bool) -> Option<String> {
    let MipReport { regions, finished, unproved, failed, .. } = report;
    let cause = match () {
        () if regions > 0 && finished == regions => return None,
        () if failed > 0 => "met an error in HiGHS",
        () if regions > 0 && finished + unproved == regions => "reached its node limit",
        () if is_cancelled => "was cancelled",
        () => "ran out of time",
    };
    Some(if has_run(report) {
        format!("decoder {decoder} {cause}, so its clusters are the best that it had by then")
    } else {
        format!("decoder {decoder} {cause} before it bettered round, whose clusters are used")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_proved_answer_has_no_warning() {
        let warning = |finished, unproved, failed| {
            let report =
                MipReport { regions: 2, finished, unproved, failed, ..MipReport::default() };
            shortfall(Decoder::Exact, report, false).unwrap_or_default()
        };
        assert_eq!(warning(2, 0, 0), "");
        assert!(warning(1, 1, 0).contains("reached its node limit"));
        assert!(warning(0, 0, 2).contains("an error in HiGHS before it bettered round"));
        assert!(warning(0, 1, 0).contains("ran out of time"));
    }
}
