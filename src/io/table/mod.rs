//! Tables as people and their software save them: CSV, TSV and xlsx.

mod columns;
mod delimited;
mod fleet;
mod grid;
mod heading;
mod loads;
mod matrix;
mod orders;
mod square;
mod workbook;

use super::ReadOptions;
use super::contents::{Contents, Purpose};
use super::source::Source;
use super::text::quoted;
use crate::{Error, Result};
pub(super) use columns::Role;
pub(super) use fleet::FleetTable;
pub(super) use grid::{Row, Table};
pub(super) use heading::Heading;
pub(super) use matrix::parse_roads;

/// The header is one of this many first rows.
const HEADER_ROWS: usize = 100;

/// How much a row looks like the wanted header; 0 is not at all.
pub(super) type Score<'a> = &'a dyn Fn(Row) -> usize;

/// The table of a file, with the separator or the sheet that gives the best header, and that
/// header's index. `None` if no row looks like one.
pub(super) fn find(
    source: &Source,
    options: &ReadOptions,
    sheet: Option<&str>,
    score: Score,
    warnings: &mut Vec<String>,
) -> Result<Option<(Table, usize)>> {
    let table = match source {
        Source::Workbook(bytes) => workbook::read(bytes, sheet, score, warnings)?,
        Source::Text(text) | Source::Json(text) => delimited::read(text, score)?,
    };
    Ok(table.map(|mut table| {
        table.stated_marks = options.marks;
        let (header, _) = best_row(&table, score);
        (table, header)
    }))
}

/// The first row with the highest score, and that score.
fn best_row(table: &Table, score: Score) -> (usize, usize) {
    let scores = table.rows().take(HEADER_ROWS).map(score).enumerate();
    scores.fold((0, 0), |best, row| if row.1 > best.1 { row } else { best })
}

/// A table of orders or locations or, for a city, a bare matrix.
pub(super) fn parse_contents(
    source: &Source,
    options: &ReadOptions,
    purpose: Purpose,
    fleet: Option<&FleetTable>,
) -> Result<Contents> {
    let mut warnings = Vec::new();
    let needs_position = purpose == Purpose::City && options.distances.is_none();
    let score = |row: Row| columns::score(row, options, needs_position);
    let mut contents = match find(source, options, options.sheet.as_deref(), &score, &mut warnings)?
    {
        Some((table, header)) => orders::read(&table, header, options, purpose, fleet)?,
        None if purpose == Purpose::Day => return Err(no_header(source)),
        None => parse_roads(source, options)
            .map_err(|error| error.within("with no columns of positions, it must be a matrix"))?
            .into_contents(),
    };
    contents.warnings.append(&mut warnings);
    Ok(contents)
}

fn no_header(source: &Source) -> Error {
    let start = match source {
        Source::Text(text) => text.lines().find(|line| !line.trim().is_empty()),
        _ => None,
    };
    let start = start.map_or(String::new(), |line| format!(" (the file starts {})", quoted(line)));
    Error::invalid(format!(
        "found no header that names columns such as id, lat, lon and demand{start}; add one, or \
         name the columns with --column lat=HEADING"
    ))
}
