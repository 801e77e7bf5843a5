//! One matrix from the replies for its parts.

use crate::error::{Error, Result};
use crate::io::contents::Entry;
use crate::io::replies::block::{Block, Ends};
use crate::io::roads::{Roads, SNAPPING};
use crate::io::text::quoted;
use crate::problem::{Matrix, Metric, Point};

/// An error names so many runs of missing legs.
const NAMED: usize = 6;

/// For each source or destination of a reply, the entries that it stands for.
type Rows = Vec<Vec<usize>>;

/// Each block comes with the name of its file. The matrix has a row for each entry.
pub fn join(blocks: Vec<(String, Block)>, entries: &[Entry]) -> Result<Roads> {
    let size = entries.len();
    let kind = |kind: usize| {
        let is_everywhere = blocks.iter().all(|(_, block)| block.entries[kind].is_some());
        is_everywhere.then(|| Matrix::filled(size, f64::NAN)).transpose()
    };
    let mut whole = Block { shape: [size; 2], entries: [kind(0)?, kind(1)?], ..Block::default() };
    let mut layout = Layout::new(&blocks, entries);
    for (name, block) in &blocks {
        let [sources, destinations] = layout.place(block).map_err(|error| error.within(name))?;
        let kinds = whole.entries.iter_mut().zip(&block.entries);
        for (all, own) in kinds.filter_map(|(all, own)| all.as_mut().zip(own.as_ref())) {
            for (at, &leg) in own.iter().enumerate().filter(|(_, leg)| !leg.is_nan()) {
                for from in &sources[at / block.shape[1]] {
                    destinations[at % block.shape[1]]
                        .iter()
                        .for_each(|to| all[from * size + to] = leg);
                }
            }
        }
        whole.is_osrm |= block.is_osrm;
        whole.warnings.extend(block.warnings.iter().map(|note| format!("{name}: {note}")));
    }
    whole.entries.iter().flatten().try_for_each(|legs| refuse_gaps(legs, entries))?;
    whole.into_roads()
}

/// Where in the matrix each reply belongs.
struct Layout<'a> {
    entries: &'a [Entry],
    points: Option<Vec<Point>>,
    /// Each distinct list of addresses, in the order of its first use.
    bands: Vec<&'a Vec<String>>,
    /// The row and the column of the next reply that says nothing of its locations.
    corner: [usize; 2],
}

impl<'a> Layout<'a> {
    fn new(blocks: &'a [(String, Block)], entries: &'a [Entry]) -> Self {
        let mut bands = Vec::new();
        for ends in [0, 1].iter().flat_map(|&side| blocks.iter().map(move |it| &it.1.ends[side])) {
            if let Ends::Addresses(band) = ends
                && !bands.contains(&band)
            {
                bands.push(band);
            }
        }
        let points = entries.iter().map(|entry| entry.point).collect();
        Self { entries, points, bands, corner: [0; 2] }
    }

    fn place(&mut self, block: &Block) -> Result<[Rows; 2]> {
        let rows = |side: usize| match (&block.ends[side], &self.points) {
            (Ends::Positions(own), Some(points)) => by_position(own, points),
            (Ends::Addresses(own), _) => self.run(self.first_of(own), own.len()),
            _ => self.run(self.corner[side], block.shape[side]),
        };
        let rows = [rows(0)?, rows(1)?];
        self.corner[1] += block.shape[1];
        if self.corner[1] >= self.entries.len() {
            self.corner = [self.corner[0] + block.shape[0], 0];
        }
        Ok(rows)
    }

    /// The bands follow each other until they have covered the locations, and then begin again, since
    /// the destinations may be cut otherwise than the sources.
    fn first_of(&self, own: &Vec<String>) -> usize {
        let mut first = 0;
        for (at, band) in self.bands.iter().enumerate() {
            if at > 0 && band.first() == self.bands[0].first() {
                first = 0;
            }
            if *band == own {
                break;
            }
            first += band.len();
        }
        first
    }

    fn run(&self, first: usize, count: usize) -> Result<Rows> {
        let size = self.entries.len();
        match first + count <= size {
            true => Ok((first..first + count).map(|row| vec![row]).collect()),
            false => Err(Error::invalid(format!(
                "its legs go past the {size} locations; is a reply before it missing, or out of order?"
            ))),
        }
    }
}

/// A service moves each position to a road, where it may be nearer to a neighbour. So a run of
/// consecutive locations that fits about as well comes before each position's nearest.
fn by_position(own: &[Point], points: &[Point]) -> Result<Rows> {
    let metres = |(a, b): (&Point, &Point)| Metric::GreatCircle.distance(*a, *b);
    let least =
        |all: &mut dyn Iterator<Item = f64>| all.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
    let nearest = own.iter().map(|point| {
        let found = least(&mut points.iter().map(|other| metres((point, other))));
        found.filter(|&(_, metres)| metres <= SNAPPING).ok_or_else(|| {
            Error::invalid(format!("its position ({}, {}) is near no location", point.y, point.x))
        })
    });
    let nearest = nearest.collect::<Result<Vec<_>>>()?;
    let moved: f64 = nearest.iter().map(|(_, metres)| metres).sum();
    let runs = points.windows(own.len().max(1));
    let run = least(&mut runs.map(|run| own.iter().zip(run).map(metres).sum()));
    let rows = match run.filter(|&(_, metres)| metres <= 2.0 * moved) {
        Some((first, _)) => Vec::from_iter(first..first + own.len()),
        None => nearest.into_iter().map(|(row, _)| row).collect(),
    };
    let at_one_place =
        |row: usize| (0..points.len()).filter(|&it| points[it] == points[row]).collect();
    Ok(rows.into_iter().map(at_one_place).collect())
}

/// Names the missing legs, by runs of rows that lack the same columns.
fn refuse_gaps(legs: &[f64], entries: &[Entry]) -> Result<()> {
    let size = entries.len();
    let is_missing = |from: usize, to: usize| from != to && legs[from * size + to].is_nan();
    let count = (0..size * size).filter(|at| is_missing(at / size, at % size)).count();
    if count == 0 {
        return Ok(());
    }
    let span = |run: &[usize]| match run {
        [first, .., last] => {
            let [first, last] = [first, last].map(|&at| quoted(entries[at].location_id()));
            format!("{first}..{last}")
        }
        _ => quoted(entries[run[0]].location_id()),
    };
    let all = Vec::from_iter(0..size);
    let are_alike = |&a: &usize, &b: &usize| {
        (0..size).all(|to| to == a || to == b || is_missing(a, to) == is_missing(b, to))
    };
    let gaps = all.chunk_by(are_alike).flat_map(|rows| {
        let lacks = |to: usize| rows.iter().any(|&from| is_missing(from, to));
        let runs = all.chunk_by(move |&a, &b| lacks(a) == lacks(b));
        runs.filter(move |run| lacks(run[0]))
            .map(move |run| format!("from {} to {}", span(rows), span(run)))
    });
    let mut named = Vec::from_iter(gaps.take(NAMED + 1));
    named.iter_mut().skip(NAMED).for_each(|more| "and more".clone_into(more));
    Err(Error::invalid(format!("the replies lack {count} legs: {}", named.join("; "))))
}
