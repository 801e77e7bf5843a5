//! A matrix in a table: a square with or without labels, or a list with a row for each leg.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::Term;
use crate::io::options::ReadOptions;
use crate::io::roads::{Roads, leg};
use crate::io::source::Source;
use crate::io::table::find::find;
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::Header;
use crate::io::table::square;
use crate::io::values::number::Marks;
use crate::io::values::units::{metres_in, seconds_in};
use crate::io::values::value::Value;
use crate::problem::Matrix;

/// A list of legs names at least one in this many of the pairs.
const SPARSEST: usize = 16;

pub fn read(source: &Source, options: &ReadOptions) -> Result<Roads> {
    let is_number = |text: &&str| Value { text, marks: Marks::Either, unit: "" }.amount().is_ok();
    let score = |row: Row| {
        3 * (row.cells().take(64).filter(is_number).count() + 64 * usize::from(is_list(row)))
    };
    let mut warnings = Vec::new();
    let (table, best) = find(source, options, None, &score, &mut warnings)?
        .ok_or_else(|| Error::invalid("found no rows of numbers"))?;
    table.refuse_formulas(|_, _| true)?;
    let mut roads = if is_list(table.row(best)) {
        list(&Header::new(&table, best))?
    } else {
        square::read(&table)?
    };
    roads.warnings.append(&mut warnings);
    Ok(roads)
}

/// A square's labels may be `A` and `Van`, but hardly `Distance` as well.
fn is_list(row: Row) -> bool {
    let headings: Vec<Heading> = row.cells().take(16).map(Heading::new).collect();
    let fit = |term| headings.iter().filter_map(|heading| Some(heading.fit(term, &[])?.0)).min();
    let ends = [Term::Origin, Term::Destination].map(fit);
    ends == [Some(Fit::Usual); 2]
        || (!ends.contains(&None) && fit(Term::Distance).or(fit(Term::Duration)).is_some())
}

fn list(header: &Header) -> Result<Roads> {
    let column = |term| {
        let at = header.first_by(|_, heading| heading.fit(term, &[]))?;
        Ok::<_, Error>(at.map(|at| header.column(at)))
    };
    let (Some(from), Some(to)) = (column(Term::Origin)?, column(Term::Destination)?) else {
        return Err(header.row.error("a list of legs needs the columns from and to"));
    };
    let (mut distance, mut duration) = (column(Term::Distance)?, column(Term::Duration)?);
    let mut value = if distance.is_none() { column(Term::Value)? } else { None };
    let mut numeric: Vec<&mut Column> =
        [&mut distance, &mut duration, &mut value].into_iter().flatten().collect();
    if numeric.is_empty() {
        return Err(header.row.error("a list of legs needs a column distance or duration"));
    }
    // The heading may be the unit itself, as `km` is.
    for column in numeric.iter_mut().filter(|column| column.unit.is_empty()) {
        column.unit.clone_from(&header.headings[column.index].key);
    }
    header.table.settle_marks(header.index + 1, numeric);
    let rows = header.body();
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
            "{given} legs are too few for {size} locations; list each pair"
        )));
    }
    let mut warnings = Vec::new();
    let mut fill = |column: &Column, scale: Option<f64>| {
        let mut entries = Matrix::filled(size, f64::NAN)?;
        for row in rows.clone() {
            row.fits_under(header.row)?;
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
    let unnamed = value.map(|c| fill(&c, metres_in(&c.unit))).transpose()?;
    Ok(Roads { distances, durations, unnamed, labels: Some(labels), warnings, ..Roads::default() })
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
