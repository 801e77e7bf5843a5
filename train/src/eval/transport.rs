//! The paper's figure 2: how well the transport plan foretells the exact assignment.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use ncfrs::internals::cluster::{self, EPSILON, Lanes, Problem};
use ncfrs::internals::network::{Candidates, Depth, NEIGHBOURS, Network};
use ncfrs::internals::{Deadline, Instance, Neighbours, Workers};
use ncfrs::{CancelToken, Decoder, Model, RuntimeOptions};

use super::Cases;

const THRESHOLDS: [f32; 6] = [1e-4, 0.01, 0.1, 0.5, 0.9, 0.99];

/// Prints, for each threshold, the share of the pairs above it that the exact assignment uses,
/// and the share of those that it uses which are above it.
pub fn precision_and_recall(cases: &Cases, model: &Model, limit: Duration) -> Result<()> {
    let network = Network::new(model, &RuntimeOptions::default())?;
    let mut pairs = Vec::new();
    for case in &cases.list {
        let instance = Instance::new(&case.geography, &case.day)?;
        pairs.extend(shares(&network, &instance, limit)?.with_context(|| case.name.clone())?);
    }
    let used = pairs.iter().filter(|(_, used)| *used).count();
    println!("\n{}: transport plan against the exact assignment", model.name());
    println!("\n| threshold | precision | recall |\n|--:|--:|--:|");
    for threshold in THRESHOLDS {
        let above = pairs.iter().filter(|(share, _)| *share >= threshold);
        let hits = 100.0 * above.clone().filter(|(_, used)| *used).count() as f64;
        let [precision, recall] = [above.count(), used].map(|all| hits / all.max(1) as f64);
        println!("| {threshold} | {precision:.1}% | {recall:.1}% |");
    }
    Ok(())
}

/// Each pair's share in the plan for the least fleet, and whether the assignment uses it.
fn shares(
    network: &Network,
    instance: &Instance,
    limit: Duration,
) -> Result<Option<Vec<(f32, bool)>>> {
    let never = &Deadline::never();
    let neighbours = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), never)?;
    let (demands, capacity) = (&instance.demands(0)[1..], instance.capacity(0, 0));
    let vehicles = (demands.iter().sum::<i64>() as u64).div_ceil(capacity.max(1) as u64).max(1);
    let Some(encoding) = network.encode(instance, &neighbours, never)? else { return Ok(None) };
    let seeds = encoding.seeds(instance, vehicles as usize, None);
    let Some(found) = network.candidates(instance, &encoding, &seeds, Depth::Whole, never)? else {
        return Ok(None);
    };
    let Candidates { width, clusters, costs, .. } = found;
    let problem =
        Problem { demands, capacity, cluster_count: seeds.nodes.len(), width, clusters, costs };
    let Some(transport) = cluster::sinkhorn(&problem, EPSILON, Lanes::best(), never) else {
        return Ok(None);
    };
    let Some(mut assignment) = cluster::round(&problem, &transport, never) else { return Ok(None) };
    let deadline = Deadline::new(Instant::now().checked_add(limit), CancelToken::new());
    cluster::improve_with_highs(&problem, &transport, Decoder::Exact, &mut assignment, &deadline)?;
    let used = |pair: usize| assignment.pair(pair / width) == pair;
    Ok(Some(transport.shares.iter().enumerate().map(|(pair, &it)| (it, used(pair))).collect()))
}
