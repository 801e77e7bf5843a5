//! Overlapping groups of neighbouring clusters, small enough for HiGHS.

use super::{Assignment, Problem};

/// A region has at least this many clusters, however large they are.
const LEAST_CLUSTERS: usize = 3;

/// Regions of about `size` stops that cover all clusters; those around overloads come first.
pub fn regions(problem: &Problem, assignment: &Assignment, size: usize) -> Vec<Vec<usize>> {
    let members = assignment.members(problem);
    let mut centres: Vec<usize> =
        (0..problem.cluster_count).filter(|&cluster| !members[cluster].is_empty()).collect();
    let overloaded = |cluster| assignment.load(cluster) > problem.capacity;
    centres.sort_by_key(|&cluster| !overloaded(cluster));
    let mut covered = vec![false; problem.cluster_count];
    let mut regions = Vec::new();
    for centre in centres {
        if !covered[centre] || overloaded(centre) {
            let region = grow(problem, &members, centre, size);
            // The rim is left to be the middle of another region.
            for &cluster in &region[..region.len().div_ceil(2)] {
                covered[cluster] = true;
            }
            regions.push(region);
        }
    }
    regions
}

/// The centre, then the clusters that its stops would join most cheaply, then theirs.
fn grow(problem: &Problem, members: &[Vec<usize>], centre: usize, size: usize) -> Vec<usize> {
    let (mut region, mut stops) = (vec![centre], members[centre].len());
    let mut next = 0;
    while let Some(&cluster) = region.get(next) {
        let mut pairs: Vec<usize> =
            members[cluster].iter().flat_map(|&stop| problem.pairs(stop)).collect();
        pairs.sort_by(|&a, &b| problem.costs[a].total_cmp(&problem.costs[b]));
        for neighbour in pairs.into_iter().map(|pair| problem.cluster(pair)) {
            if stops >= size && region.len() >= LEAST_CLUSTERS {
                return region;
            }
            if !region.contains(&neighbour) {
                region.push(neighbour);
                stops += members[neighbour].len();
            }
        }
        next += 1;
    }
    region
}
