//! A matrix in a table: a square with or without labels, or a list with a row for each leg.

use std::collections::HashMap;

use super::grid::Column;
use super::{Heading, Row, Table, square};
use crate::io::ReadOptions;
use crate::io::number::Marks;
use crate::io::roads::{Roads, leg};
use crate::io::source::Source;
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
    let mut roads =
        if is_list(table.row(best)) { list(&table, best)? } else { square::read(&table)? };
    roads.warnings.append(&mut warnings);
    Ok(roads)
}

fn is_list(row: Row) -> bool {
    let has =
        |keys: &[&str]| row.cells().take(16).any(|cell| keys.contains(&&*Heading::new(cell).key));
    has(FROM) && has(TO)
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
