//! The assignment decoders, on problems that need no network.

use ncfrs::Decoder;
use ncfrs::internals::Deadline;
use ncfrs::internals::cluster::{
    Assignment, EPSILON, Lanes, Problem, Transport, improve_with_highs, round, sinkhorn,
};

use crate::generated::{CAPACITY, demands, least_clusters, problem};

const ON_HIGHS: [Decoder; 3] = [Decoder::Exact, Decoder::Sparse, Decoder::Hard];

fn rounded(problem: &Problem) -> (Transport, Assignment) {
    let transport = sinkhorn(problem, EPSILON, Lanes::best(), &Deadline::never()).unwrap();
    let assignment = round(problem, &transport, &Deadline::never()).unwrap();
    (transport, assignment)
}

fn decoded(problem: &Problem, decoder: Decoder) -> Assignment {
    let (transport, mut assignment) = rounded(problem);
    improve_with_highs(problem, &transport, decoder, &mut assignment, &Deadline::never()).unwrap();
    assignment
}

/// The least cost within capacity, over all assignments.
fn brute_force(problem: &Problem) -> Option<f64> {
    let (stops, width) = (problem.stop_count(), problem.width);
    let nth = |code: usize| {
        let pair = |stop: usize| stop * width + code / width.pow(stop as u32) % width;
        Assignment::new(problem, (0..stops).map(pair).collect())
    };
    let all = (0..width.pow(stops as u32)).map(nth);
    all.filter(|each| each.overload(problem) == 0).map(|each| each.cost(problem)).reduce(f64::min)
}

fn assert_valid(problem: &Problem, assignment: Assignment) {
    let clusters = assignment.into_clusters(problem);
    for stops in &clusters {
        let load: i64 = stops.iter().map(|&stop| problem.demands[stop]).sum();
        assert!(!stops.is_empty() && load <= problem.capacity);
    }
    let mut stops = clusters.concat();
    stops.sort_unstable();
    assert_eq!(stops, (0..problem.stop_count()).collect::<Vec<_>>());
}

#[test]
fn exact_equals_brute_force() {
    let mut feasible = 0;
    for seed in 0..40 {
        let demands = demands(9, seed);
        let capacity = (demands.iter().sum::<i64>() + 2) / 3;
        let problem = problem(&demands, capacity.max(9), 3, 3, seed);
        // From a poor start, so that the answer is HiGHS's own.
        let mut assignment = Assignment::new(&problem, (0..9).map(|stop| stop * 3 + 2).collect());
        let (transport, never) = (rounded(&problem).0, Deadline::never());
        improve_with_highs(&problem, &transport, Decoder::Exact, &mut assignment, &never).unwrap();
        let found = (assignment.overload(&problem) == 0).then(|| assignment.cost(&problem));
        match (found, brute_force(&problem)) {
            (Some(found), Some(best)) => assert!((found - best).abs() < 1e-6, "seed {seed}"),
            (found, best) => assert_eq!(found, best, "seed {seed}"),
        }
        feasible += usize::from(found.is_some());
    }
    assert!(feasible > 20);
}

#[test]
fn round_packs_the_fewest_clusters_close_to_the_optimum() {
    let (mut total, mut optimum) = (0.0, 0.0);
    for seed in 0..8 {
        let demands = demands(50, seed);
        let problem = problem(&demands, CAPACITY, least_clusters(&demands, CAPACITY), 8, seed);
        let assignment = rounded(&problem).1;
        assert_eq!(assignment.overload(&problem), 0);
        total += assignment.cost(&problem);
        optimum += decoded(&problem, Decoder::Exact).cost(&problem);
    }
    assert!((optimum..1.02 * optimum).contains(&total), "{total} against {optimum}");
}

#[test]
fn round_packs_a_large_day_with_no_room_to_spare() {
    let mut demands = demands(1000, 5);
    let clusters = least_clusters(&demands, CAPACITY);
    let room = clusters as i64 * CAPACITY - demands.iter().sum::<i64>();
    demands.extend(vec![1; room as usize]);
    let problem = problem(&demands, CAPACITY, clusters, 8, 5);
    assert_eq!(rounded(&problem).1.overload(&problem), 0);
}

#[test]
fn highs_never_makes_regions_worse() {
    let demands = demands(200, 2);
    let problem = problem(&demands, CAPACITY, least_clusters(&demands, CAPACITY) + 1, 4, 2);
    let start = rounded(&problem).1.cost(&problem);
    for decoder in ON_HIGHS {
        let assignment = decoded(&problem, decoder);
        assert!(assignment.overload(&problem) == 0 && assignment.cost(&problem) <= start);
    }
}

#[test]
fn sparse_and_hard_loosen_an_infeasible_program() {
    // The plan is sure of the first cluster for all, and only the last has room for a second stop.
    let problem = Problem {
        demands: &[6, 6, 6, 6],
        capacity: 10,
        cluster_count: 4,
        width: 4,
        clusters: [0, 1, 2, 3].repeat(4),
        costs: [0.0, 0.1, 0.2, 0.3].repeat(4),
    };
    let transport = Transport { prices: vec![0.0; 4], shares: [1.0, 0.0, 0.0, 0.0].repeat(4) };
    for decoder in [Decoder::Sparse, Decoder::Hard] {
        let mut assignment = Assignment::new(&problem, vec![0, 4, 8, 12]);
        let never = &Deadline::never();
        let report = improve_with_highs(&problem, &transport, decoder, &mut assignment, never);
        assert!(report.unwrap().fallbacks >= 2);
        assert_eq!(assignment.overload(&problem), 0);
    }
}

#[test]
fn loads_beyond_the_precision_of_highs_are_kept_exactly() {
    const HALF: i64 = 1 << 57;
    let problem = Problem {
        demands: &[HALF, HALF + 1, HALF - 1, HALF],
        capacity: 2 * HALF,
        cluster_count: 2,
        width: 2,
        clusters: vec![0, 1, 0, 1, 1, 0, 1, 0],
        costs: [0.0, 1.0].repeat(4),
    };
    for decoder in ON_HIGHS {
        assert_eq!(decoded(&problem, decoder).overload(&problem), 0);
    }
}

#[test]
fn clusters_are_valid_whatever_the_problem() {
    let mut random = fastrand::Rng::with_seed(11);
    for seed in 0..300 {
        let capacity = random.i64(0..40);
        let demands: Vec<i64> =
            (0..random.usize(1..25)).map(|_| random.i64(0..=capacity)).collect();
        let mut problem = problem(&demands, capacity, random.usize(1..9), random.usize(1..5), seed);
        if random.bool() {
            problem.costs.fill(1.0);
        }
        assert_valid(&problem, rounded(&problem).1);
        if seed < 30 {
            assert_valid(&problem, decoded(&problem, ON_HIGHS[seed as usize % 3]));
        }
    }
}
