//! The whole table of distances and driving times, block by block.

use std::collections::HashMap;
use std::ops::Range;

use ncfrs::internals::io::osrm_matrices;
use ncfrs::{Matrix, Point};
use serde::Deserialize;

use crate::failure::Failure;
use crate::osrm::server::{Fault, Server};
use crate::progress::Counter;
use crate::terminal;

pub struct Roads {
    pub distances: Matrix,
    pub durations: Matrix,
    /// The point on a road that stands for each location.
    pub snapped: Vec<Point>,
    pub warnings: Vec<String>,
}

type Grid = Vec<Vec<Option<f64>>>;

#[derive(Deserialize)]
pub struct Block {
    pub distances: Grid,
    pub durations: Grid,
    sources: Vec<Waypoint>,
}

#[derive(Deserialize)]
struct Waypoint {
    /// The longitude, then the latitude.
    location: [f64; 2],
}

/// The table as it fills, with a row for each location, and a request for each distinct position.
struct Table {
    positions: Vec<Point>,
    /// The locations at each position.
    locations: Vec<Vec<usize>>,
    depot: Point,
    entries: [Vec<f64>; 2],
    snapped: Vec<Point>,
}

/// Blocks have at most `side` sources and as many destinations, or fewer if the server says so.
pub fn fetch(
    server: &mut Server,
    points: &[Point],
    depot: usize,
    mut side: usize,
    quiet: bool,
) -> Result<Roads, Failure> {
    let mut table = Table::new(points, depot)?;
    side = side.min(table.positions.len());
    let blocks = in_blocks(&mut side, |side| table.fill(server, side, quiet))?;
    if !quiet {
        let (count, blocks) = (points.len(), terminal::counted(blocks, "block"));
        terminal::note(&format!(
            "Roads between {count} locations: {blocks} of up to {side} by {side}, {} from the cache",
            server.cached
        ));
    }
    let Table { entries, snapped, .. } = table;
    let mut warnings = Vec::new();
    match osrm_matrices(points.len(), entries.map(Some), Some(&snapped), &mut warnings) {
        Ok([Some(distances), Some(durations)]) => {
            Ok(Roads { distances, durations, snapped, warnings })
        }
        Ok(_) => unreachable!("both matrices were given"),
        Err(error) => {
            Err(server.failure(format_args!("gave a table that ncfrs cannot use: {error}")))
        }
    }
}

/// Does the work with ever smaller blocks, while the server says that they are too big.
pub fn in_blocks<T>(
    side: &mut usize,
    mut work: impl FnMut(usize) -> Result<T, Fault>,
) -> Result<T, Failure> {
    loop {
        match work(*side) {
            Ok(result) => return Ok(result),
            Err(Fault::TooBig(_)) if *side > 1 => *side /= 2,
            Err(Fault::TooBig(failure) | Fault::Other(failure)) => return Err(failure),
        }
    }
}

impl Block {
    /// Asks for the legs from some points to others, or among them.
    pub fn request(
        server: &mut Server,
        [sources, destinations]: [&[Point]; 2],
        depot: Point,
    ) -> Result<Self, Fault> {
        let mut points = sources.to_vec();
        let first = if sources == destinations { 0 } else { points.len() };
        if sources != destinations {
            points.extend(destinations);
        }
        // Where all of a request's points are near one small island of roads, OSRM puts them on it.
        // With the depot in each request, a location gets the same road in every block.
        if points.len() == 1 || !points.contains(&depot) {
            points.push(depot);
        }
        let list =
            |indices: Range<usize>| indices.map(|at| at.to_string()).collect::<Vec<_>>().join(";");
        let (height, width) = (sources.len(), destinations.len());
        let parameters = format!(
            "annotations=distance,duration&sources={}&destinations={}",
            list(0..height),
            list(first..first + width)
        );
        server.ask("table", &points, &parameters, |block: &Self| {
            let fits =
                |grid: &Grid| grid.len() == height && grid.iter().all(|row| row.len() == width);
            let is_whole =
                fits(&block.distances) && fits(&block.durations) && block.sources.len() == height;
            if is_whole { Ok(()) } else { Err(format!("its table is not {height} by {width}")) }
        })
    }

    /// The point on a road that stands for a source.
    pub fn snapped(&self, row: usize) -> Point {
        let [lon, lat] = self.sources[row].location;
        Point::lat_lon(lat, lon)
    }
}

impl Table {
    fn new(points: &[Point], depot: usize) -> Result<Self, Failure> {
        // Too many locations are the input's fault, and too little memory is not.
        Matrix::entry_count(points.len())?;
        let zeros = || Matrix::filled(points.len(), 0.0).map_err(Failure::other);
        let entries = [zeros()?, zeros()?];
        let (mut positions, mut locations, mut seen) = (Vec::new(), Vec::new(), HashMap::new());
        for (location, &point) in points.iter().enumerate() {
            let index = *seen.entry([point.x.to_bits(), point.y.to_bits()]).or_insert_with(|| {
                positions.push(point);
                locations.push(Vec::new());
                positions.len() - 1
            });
            locations[index].push(location);
        }
        Ok(Self { positions, locations, depot: points[depot], entries, snapped: points.to_vec() })
    }

    /// Returns the number of blocks.
    fn fill(&mut self, server: &mut Server, side: usize, quiet: bool) -> Result<usize, Fault> {
        let count = self.positions.len();
        let ranges = (0..count).step_by(side).map(|start| start..count.min(start + side));
        let blocks = ranges.len().pow(2);
        let mut counter = Counter::new("blocks of roads", blocks, quiet);
        server.cached = 0;
        for sources in ranges.clone() {
            for destinations in ranges.clone() {
                let ends = [&sources, &destinations].map(|range| &self.positions[range.clone()]);
                let block = Block::request(server, ends, self.depot)?;
                self.store(&block, sources.clone(), destinations);
                counter.step();
            }
        }
        Ok(blocks)
    }

    fn store(&mut self, block: &Block, sources: Range<usize>, destinations: Range<usize>) {
        let size = self.snapped.len();
        for (row, source) in sources.enumerate() {
            for &from in &self.locations[source] {
                self.snapped[from] = block.snapped(row);
                for (entries, grid) in
                    self.entries.iter_mut().zip([&block.distances, &block.durations])
                {
                    let legs = destinations.clone().zip(&grid[row]).filter(|&(to, _)| to != source);
                    for (destination, leg) in legs {
                        for &to in &self.locations[destination] {
                            entries[from * size + to] = leg.unwrap_or(f64::INFINITY);
                        }
                    }
                }
            }
        }
    }
}
