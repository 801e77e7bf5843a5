//! The transport plan.

use ncfrs::CancelToken;
use ncfrs::internals::Deadline;
use ncfrs::internals::cluster::{EPSILON, Lanes, Problem, Transport, sinkhorn};

use crate::generated::{CAPACITY, demands, least_clusters, problem};

fn plan(problem: &Problem, epsilon: f32, lanes: Lanes) -> Transport {
    let transport = sinkhorn(problem, epsilon, lanes, &Deadline::never()).unwrap();
    assert!(transport.prices.iter().all(|price| price.is_finite()));
    for shares in transport.shares.chunks(problem.width) {
        assert!((shares.iter().sum::<f32>() - 1.0).abs() < 1e-5, "{shares:?}");
    }
    transport
}

/// The fullest cluster's load, in vehicles.
fn fullest(problem: &Problem, transport: &Transport) -> f32 {
    let mut loads = vec![0.0; problem.cluster_count];
    for (pair, share) in transport.shares.iter().enumerate() {
        loads[problem.cluster(pair)] += share * problem.demands[pair / problem.width] as f32;
    }
    loads.into_iter().fold(0.0, f32::max) / problem.capacity as f32
}

fn largest_difference(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

/// The textbook iteration on a dense matrix with the slack row, run until it stands still.
fn reference_shares(problem: &Problem, epsilon: f64) -> Vec<f32> {
    let (stops, clusters) = (problem.stop_count(), problem.cluster_count);
    let mut masses: Vec<f64> =
        problem.demands.iter().map(|&load| load as f64 / problem.capacity as f64).collect();
    masses.push(clusters as f64 - masses.iter().sum::<f64>());
    let mut plan = vec![vec![0.0; clusters]; stops];
    for (pair, &cost) in problem.costs.iter().enumerate() {
        plan[pair / problem.width][problem.cluster(pair)] = (-f64::from(cost) / epsilon).exp();
    }
    plan.push(vec![1.0; clusters]);
    for _ in 0..5000 {
        for cluster in 0..clusters {
            let total: f64 = plan.iter().map(|row| row[cluster]).sum();
            plan.iter_mut().for_each(|row| row[cluster] /= total);
        }
        for (row, mass) in plan.iter_mut().zip(&masses) {
            let total: f64 = row.iter().sum();
            row.iter_mut().for_each(|entry| *entry *= mass / total);
        }
    }
    let share = |pair: usize| {
        let stop = pair / problem.width;
        (plan[stop][problem.cluster(pair)] / masses[stop]) as f32
    };
    (0..problem.costs.len()).map(share).collect()
}

#[test]
fn it_agrees_with_the_textbook_iteration() {
    for seed in 0..5 {
        let demands = demands(40, seed);
        let problem = problem(&demands, CAPACITY, least_clusters(&demands, CAPACITY) + 1, 4, seed);
        let shares = plan(&problem, 0.02, Lanes::best()).shares;
        assert!(largest_difference(&shares, &reference_shares(&problem, 0.02)) < 0.02);
    }
}

#[test]
fn vector_code_equals_scalar_code() {
    for stops in [1, 15, 16, 17, 100, 333] {
        let demands = demands(stops, 7);
        let problem = problem(&demands, CAPACITY, least_clusters(&demands, CAPACITY), 8, 7);
        let portable =
            plan(&problem, EPSILON, Lanes::Vector(ncfrs::internals::Isa::PORTABLE)).shares;
        for lanes in Lanes::available() {
            let difference = largest_difference(&plan(&problem, EPSILON, lanes).shares, &portable);
            let allowed = if lanes == Lanes::Scalar { 5e-3 } else { 0.0 };
            assert!(difference <= allowed, "{lanes:?} on {stops} stops is off by {difference}");
        }
    }
}

#[test]
fn it_keeps_to_capacity_at_the_papers_epsilon() {
    for (stops, spare) in [(100, 0), (100, 1), (1000, 0), (1000, 5)] {
        let demands = demands(stops, 3);
        let problem = problem(&demands, CAPACITY, least_clusters(&demands, CAPACITY) + spare, 8, 3);
        let fullest = fullest(&problem, &plan(&problem, EPSILON, Lanes::best()));
        assert!(fullest < 1.02, "{fullest} with {stops} stops");
    }
}

#[test]
fn it_is_stable_without_slack_or_load() {
    let full = problem(&[5; 60], CAPACITY, 6, 6, 1);
    assert!((fullest(&full, &plan(&full, EPSILON, Lanes::best())) - 1.0).abs() < 0.01);

    let empty = problem(&[0; 60], CAPACITY, 6, 6, 1);
    assert_eq!(plan(&empty, EPSILON, Lanes::best()).prices, [0.0; 6]);
}

#[test]
fn it_is_stable_where_no_flow_fits() {
    let mut crowded = problem(&[5; 60], CAPACITY, 6, 2, 1);
    crowded.clusters = [0, 1].repeat(60);
    for lanes in Lanes::available() {
        assert!(fullest(&crowded, &plan(&crowded, EPSILON, lanes)) >= 2.99);
    }
}

#[test]
fn it_stops_when_cancelled() {
    let cancel = CancelToken::new();
    cancel.cancel();
    let problem = problem(&[5; 60], CAPACITY, 6, 6, 1);
    assert!(sinkhorn(&problem, EPSILON, Lanes::best(), &Deadline::new(None, cancel)).is_none());
}
