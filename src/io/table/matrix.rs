//! A matrix in a table: a square with or without labels, or a list with a row for each leg.

use std::collections::HashMap;

use super::grid::Column;
use super::{Heading, Row, Table};
use crate::io::ReadOptions;
use crate::io::number::Marks;
use crate::io::roads::{Roads, leg};
use crate::io::source::Source;
use crate::io::text::quoted;
use crate::io::value::{Value, metres_in, seconds_in};
use crate::{Error, Matrix, Result};

const FROM: &[&str] = &["from", "fromid", "origin", "source"];
const TO: &[&str] = &["to", "toid", "destination", "target"];
const DISTANCE: &[&str] = &["distance", "dist", "cost", "value"];
const DURATION: &[&str] = &["duration", "time", "traveltime"];
/// A list of legs names at least one in this many of the pairs.
const SPARSEST: usize = 16;

pub(in crate::io) fn parse_roads(source: &Source, options: &ReadOptions) -> Result<Roads> {
    let is_number = |text: &&str| Value { text, marks: Marks::Either, unit: "" }.amount().is_ok();
    let score =
        |row: Row| row.cells().take(64).filter(is_number).count() + 64 * usize::from(is_list(row));
    let mut warnings = Vec::new();
    let (table, best) = super::find(source, options, None, &score, &mut warnings)?
        .ok_or_else(|| Error::invalid("found no rows of numbers"))?;
    let mut roads = if is_list(table.row(best)) { list(&table, best)? } else { square(&table)? };
    roads.warnings.append(&mut warnings);
    Ok(roads)
}

fn is_list(row: Row) -> bool {
    let has =
        |keys: &[&str]| row.cells().take(16).any(|cell| keys.contains(&&*Heading::new(cell).key));
    has(FROM) && has(TO)
}

fn square(table: &Table) -> Result<Roads> {
    let width = table.rows().map(Row::filled_width).max().unwrap_or(0);
    let is_title = |row: &Row| width > 2 && row.cells().filter(|cell| !cell.is_empty()).count() < 2;
    let rows: Vec<Row> = table.rows().skip_while(is_title).collect();
    let first = *rows.first().ok_or_else(|| Error::invalid("found no rows of numbers"))?;
    // A sheet may start a few columns in.
    let indent = |row: &Row| row.cells().take_while(|cell| cell.is_empty()).count();
    let margin = rows.iter().map(indent).min().unwrap_or(0);
    let width = width - margin;
    let corner = first.value_at(margin, Marks::Either);
    let corner_is_leg = !corner.text.is_empty() && corner.capacity().is_ok();
    let is_short = first.filled_width() - margin + 1 == width && !corner.text.is_empty();
    let all_numbers =
        |row: Row| (margin..row.width).all(|at| leg(row.value_at(at, Marks::Either)).is_ok());
    let starts_with_number =
        rows.iter().all(|row| leg(row.value_at(margin, Marks::Either)).is_ok());
    let (has_header, has_labels) = match rows.len() {
        count if count == width && (is_short || !corner_is_leg) && corner.text != "-" => {
            (true, true)
        }
        count if count == width => (false, false),
        count if count == width + 1 && !all_numbers(first) => (true, false),
        count if count == width + 1 && counts_up(first.cells().skip(margin)) => (true, false),
        count if count + 1 == width && !starts_with_number => (false, true),
        count => {
            return Err(Error::invalid(format!(
                "the matrix is not square: it has {count} rows and {width} columns"
            )));
        }
    };
    let (body, start) = (&rows[usize::from(has_header)..], margin + usize::from(has_labels));
    let across = has_header.then(|| {
        first.cells().skip(if is_short { margin } else { start }).take(body.len()).collect()
    });
    let down = has_labels.then(|| body.iter().map(|row| row.cell(margin)).collect());
    let (labels, columns) = match_labels(across, down, body.len())?;

    let cells = body.iter().flat_map(|row| (start..row.width).filter_map(|at| row.written(at)));
    let marks = table.marks_of(cells);
    Matrix::entry_count(body.len())?;
    // Checked first, so that a file reserves no more than it holds.
    if let Some(row) = body.iter().find(|row| row.width + 1 < start + body.len()) {
        let (found, size) = (row.width.saturating_sub(start), body.len());
        return Err(row.error(format!("there are {found} entries, but the matrix has {size} rows")));
    }
    let mut entries = Vec::with_capacity(body.len() * body.len());
    let mut blanks = 0;
    for (from, row) in body.iter().enumerate() {
        for (to, column) in columns.iter().enumerate() {
            let value = row.value_at(start + column, marks);
            blanks += usize::from(value.text.is_empty() && from != to);
            let place = || format!("{}, cell {}", row.place(), start + column + 1);
            entries.push(leg(value).map_err(|error| error.within(place()))?);
        }
    }
    if blanks > 0 && blanks * 2 >= body.len() * (body.len() - 1) {
        return Err(Error::invalid(
            "half of the matrix is empty; give the legs in both directions",
        ));
    }
    let warnings = (blanks > 0).then(|| format!("{blanks} empty cells are read as no road"));
    let distances = Some(Matrix::new(body.len(), entries)?);
    Ok(Roads { distances, labels, warnings: warnings.into_iter().collect(), ..Roads::default() })
}

/// Whether the cells are 0, 1, 2 or 1, 2, 3 and so on.
fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let from = |first: usize| (first..).zip(cells.clone()).all(|(n, cell)| cell.parse() == Ok(n));
    from(0) || from(1)
}

/// The rows' labels, and for each row the column of the same place.
fn match_labels(
    across: Option<Vec<&str>>,
    down: Option<Vec<&str>>,
    size: usize,
) -> Result<(Option<Vec<String>>, Vec<usize>)> {
    let Some(labels) = down.as_ref().or(across.as_ref()) else {
        return Ok((None, (0..size).collect()));
    };
    if labels.len() != size {
        return Err(Error::invalid(format!("there are {} labels for {size} rows", labels.len())));
    }
    let mut columns: HashMap<&str, usize> =
        across.as_ref().unwrap_or(labels).iter().copied().zip(0..).collect();
    let column_of = |&label: &&str| {
        columns.remove::<str>(label).ok_or_else(|| {
            Error::invalid(format!("the label {} must be on one row and one column", quoted(label)))
        })
    };
    let columns = labels.iter().map(column_of).collect::<Result<_>>()?;
    Ok((Some(labels.iter().map(|&label| label.to_owned()).collect()), columns))
}

fn list(table: &Table, header_index: usize) -> Result<Roads> {
    let header = table.row(header_index);
    let headings = Heading::all(header);
    let column =
        |keys| Ok(Heading::find(header, &headings, keys)?.map(|at| Column::new(header, at)));
    let columns: [Result<Option<Column>>; 4] = [FROM, TO, DISTANCE, DURATION].map(column);
    let [from, to, distance, duration] = columns;
    let (Some(from), Some(to), mut distance, mut duration) = (from?, to?, distance?, duration?)
    else {
        return Err(header.error("a list of legs needs the columns from and to"));
    };
    if distance.is_none() && duration.is_none() {
        return Err(header.error("a list of legs needs a column distance or duration"));
    }
    table.settle_marks(header_index + 1, distance.iter_mut().chain(&mut duration).collect());
    let rows = table.rows_from(header_index + 1);
    let (mut labels, mut numbers) = (Vec::new(), HashMap::new());
    for label in rows.clone().flat_map(|row| [row.cell(from.index), row.cell(to.index)]) {
        numbers.entry(label).or_insert_with(|| {
            labels.push(label.to_owned());
            labels.len() - 1
        });
    }
    let (size, given) = (labels.len(), rows.clone().count());
    let entry_count = Matrix::entry_count(size)?;
    if entry_count > (given + 1_000) * SPARSEST {
        return Err(Error::invalid(format!(
            "{given} legs are too few for {size} places; list each pair"
        )));
    }
    let mut warnings = Vec::new();
    let mut fill = |column: &Column, scale: Option<f64>| {
        let mut entries = vec![f64::NAN; entry_count];
        for row in rows.clone() {
            row.fits_under(header)?;
            let value = row.read(column, leg)? * scale.unwrap_or(1.0);
            let entry =
                &mut entries[numbers[row.cell(from.index)] * size + numbers[row.cell(to.index)]];
            if !entry.is_nan() && *entry != value {
                return Err(row.error("this leg is already listed, with another value"));
            }
            *entry = value;
        }
        warnings = complete(&mut entries, size);
        Matrix::new(size, entries)
    };
    let distances = distance.map(|c| fill(&c, metres_in(&c.unit))).transpose()?;
    let durations = duration.map(|c| fill(&c, seconds_in(&c.unit))).transpose()?;
    Ok(Roads { distances, durations, labels: Some(labels), points: None, warnings })
}

/// A leg that is not listed is as long as the leg back or, without that, no road.
fn complete(entries: &mut [f64], size: usize) -> Vec<String> {
    let (mut mirrored, mut missing) = (0, 0);
    for (there, back) in (0..size).flat_map(|i| (0..i).map(move |j| (i * size + j, j * size + i))) {
        let known = entries[there].min(entries[back]);
        if known.is_nan() {
            (entries[there], entries[back], missing) = (f64::INFINITY, f64::INFINITY, missing + 2);
        } else if entries[there].is_nan() || entries[back].is_nan() {
            (entries[there], entries[back], mirrored) = (known, known, mirrored + 1);
        }
    }
    let notes = [(mirrored, "equal the leg back"), (missing, "count as no road")];
    let notes = notes.iter().filter(|(count, _)| *count > 0);
    notes.map(|(count, fate)| format!("{count} legs are not listed, and {fate}")).collect()
}
