//! Cuts a plan into regions that threads can search apart.

use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};
use crate::solution::stored::{StoredRoute, StoredSolution, free_vehicles};

/// One thread's routes and unserved stops, and the vehicles that it may use, by type.
pub struct Region {
    pub solution: StoredSolution,
    pub vehicles: Vec<usize>,
}

/// A route, or the unserved stops of a job or a group.
enum Piece {
    Route(StoredRoute),
    Unserved(Vec<Node>),
}

impl Piece {
    fn stops(&self) -> &[Node] {
        match self {
            Self::Route(route) => &route.stops,
            Self::Unserved(stops) => stops,
        }
    }
}

/// `count` regions of about equal size. Their borders are drawn anew each time.
pub fn split(
    whole: StoredSolution,
    count: usize,
    vehicles: &[usize],
    (nodes, legs): (&Nodes, &impl Legs),
    random: &mut fastrand::Rng,
) -> Vec<Region> {
    let free = free_vehicles(vehicles, &whole.routes).expect("a plan has its vehicles");
    let routes = whole.routes.into_iter().map(Piece::Route);
    let (mut unserved, leader) = (whole.unserved, |stop: &Node| nodes.mates(*stop).next());
    unserved.sort_by_key(leader);
    let jobs = unserved.chunk_by(|a, b| leader(a) == leader(b)).map(<[Node]>::to_vec);
    let pieces = routes.chain(jobs.map(Piece::Unserved)).collect();
    let mut groups = Vec::new();
    bisect(pieces, count, legs, random, &mut groups);
    let gather = |group: Vec<Piece>| {
        let mut part = StoredSolution::default();
        for piece in group {
            match piece {
                Piece::Unserved(stops) => part.unserved.extend(stops),
                Piece::Route(route) => part.routes.push(route),
            }
        }
        part
    };
    let parts = groups.into_iter().map(gather).collect();
    with_vehicles(parts, &free, random)
}

/// Gives each part the vehicles of its routes, and its share of the `free` ones.
fn with_vehicles(
    parts: Vec<StoredSolution>,
    free: &[usize],
    random: &mut fastrand::Rng,
) -> Vec<Region> {
    let count = parts.len().max(1);
    let lucky: Vec<usize> = free.iter().map(|_| random.usize(..count)).collect();
    let region = |(number, solution): (usize, StoredSolution)| {
        let share = |(free, lucky): (&usize, &usize)| (free + (number + lucky) % count) / count;
        let vehicles = solution.vehicles_with(free.iter().zip(&lucky).map(share).collect());
        Region { solution, vehicles }
    };
    parts.into_iter().enumerate().map(region).collect()
}

/// Halves by which of two random stops a piece is nearer to, which needs no coordinates.
fn bisect(
    pieces: Vec<Piece>,
    count: usize,
    legs: &impl Legs,
    random: &mut fastrand::Rng,
    groups: &mut Vec<Vec<Piece>>,
) {
    if count == 1 {
        return groups.push(pieces);
    }
    let mut pole =
        || random.choice(&pieces).map_or(0, |piece| piece.stops()[piece.stops().len() / 2]);
    let (north, south) = (pole(), pole());
    let leaning = |piece: &Piece| {
        let stops = piece.stops();
        let sample = [1, 2, 3].map(|quarter| stops[stops.len() * quarter / 4]);
        sample.iter().map(|&stop| legs.leg(north, stop) - legs.leg(south, stop)).sum::<f32>()
    };
    let mut sorted: Vec<(f32, Piece)> =
        pieces.into_iter().map(|piece| (leaning(&piece), piece)).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let stops: usize = sorted.iter().map(|(_, piece)| piece.stops().len()).sum();
    let (wanted, mut taken) = (stops * (count / 2) / count, 0);
    let (near, far) = sorted.into_iter().map(|(_, piece)| piece).partition(|piece| {
        taken += piece.stops().len();
        taken - piece.stops().len() / 2 <= wanted
    });
    bisect(near, count / 2, legs, random, groups);
    bisect(far, count - count / 2, legs, random, groups);
}
