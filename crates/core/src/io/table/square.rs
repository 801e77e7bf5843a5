//! A matrix as a square of cells, with labels above it, beside it, both or neither.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::roads::{Roads, leg};
use crate::io::table::grid::{Row, Table};
use crate::io::text::quoted;
use crate::io::values::number::Marks;
use crate::problem::{Matrix, square_table};

/// Where the numbers are, and what they are called.
struct Layout<'a> {
    body: Vec<Row<'a>>,
    /// The first column of numbers.
    start: usize,
    across: Option<Vec<&'a str>>,
    down: Option<Vec<&'a str>>,
}

pub fn read(table: &Table) -> Result<Roads> {
    let Layout { body, start, across, down } = Layout::new(table)?;
    let size = body.len();
    Matrix::entry_count(size)?;
    // Checked first, so that a file reserves no more than it holds.
    if let Some(row) = body.iter().find(|row| row.width + 1 < start + size) {
        let found = row.width.saturating_sub(start);
        return Err(row.error(format!("there are {found} entries, but the matrix has {size} rows")));
    }
    let (labels, columns) = match_labels(across, down, size)?;
    let cells = body.iter().flat_map(|row| (start..row.width).filter_map(|at| row.written(at)));
    let marks = table.marks_of(cells);
    let mut entries = square_table(size)?;
    let (mut blank, mut empty) = (0, 0);
    for (from, row) in body.iter().enumerate() {
        for (to, column) in columns.iter().enumerate() {
            let value = row.value_at(start + column, marks);
            let place = || format!("{}, cell {}", row.place(), start + column + 1);
            let entry = leg(value).map_err(|error| error.within(place()))?;
            if entry.is_infinite() && from != to {
                blank += usize::from(value.is_blank());
                empty += usize::from(value.text.is_empty());
            }
            entries.push(entry);
        }
    }
    if empty > 0 && empty * 2 >= size * (size - 1) {
        return Err(Error::invalid(
            "half of the matrix is empty; give the legs in both directions",
        ));
    }
    let warning = (blank > 0).then(|| format!("cells without a number ({blank}) count as no road"));
    let unnamed = Some(Matrix::new(size, entries)?);
    Ok(Roads { unnamed, labels, warnings: Vec::from_iter(warning), ..Roads::default() })
}

impl<'a> Layout<'a> {
    fn new(table: &'a Table) -> Result<Self> {
        let width = table.rows().map(Row::filled_width).max().unwrap_or(0);
        let is_title = |row: &Row| width > 2 && row.cells().filter(|c| !c.is_empty()).count() < 2;
        let mut body: Vec<Row> = table.rows().skip_while(is_title).collect();
        let first = *body.first().ok_or_else(|| Error::invalid("found no rows of numbers"))?;
        // A sheet may start a few columns in.
        let indent = |row: &Row| row.cells().take_while(|cell| cell.is_empty()).count();
        let margin = body.iter().map(indent).min().unwrap_or(0);
        let (height, width) = (body.len(), width - margin);

        let is_leg = |row: Row, at: usize| leg(row.value_at(at, Marks::Either)).is_ok();
        let legs_from = |start: usize| (start..first.width).all(|at| is_leg(first, at));
        let has_row_labels = body[1..].iter().any(|&row| !is_leg(row, margin));
        let corner = first.cell(margin);
        // R leaves the corner out, so that its header is a cell short.
        let lacks_corner = first.filled_width() + 1 == margin + width && !corner.is_empty();
        let is_header = !legs_from(margin) || counts_up(first.cells().skip(margin));
        let (has_header, has_labels) = if height == width {
            let labelled = corner.is_empty() || !is_leg(first, margin) || lacks_corner;
            (labelled, labelled)
        } else if height == width + 1 && is_header && !has_row_labels {
            (true, false)
        } else if height + 1 == width && has_row_labels && legs_from(margin + 1) {
            (false, true)
        } else {
            return Err(Error::invalid(format!(
                "the matrix is not square: it has {height} rows and {width} columns"
            )));
        };
        body.drain(..usize::from(has_header));
        let start = margin + usize::from(has_labels);
        let header = first.cells().skip(if lacks_corner { margin } else { start }).take(body.len());
        let down = has_labels.then(|| body.iter().map(|row| row.cell(margin)).collect());
        Ok(Self { body, start, across: has_header.then(|| header.collect()), down })
    }
}

/// Whether the cells are 0, 1, 2 or 1, 2, 3 and so on.
fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let from = |first: usize| (first..).zip(cells.clone()).all(|(n, cell)| cell.parse() == Ok(n));
    from(0) || from(1)
}

/// The rows' labels, and for each row the column of the same location.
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
    let is_alike = |(a, b): (&&str, &&str)| a.eq_ignore_ascii_case(b);
    let across =
        across.clone().filter(|own| own.len() != size || !own.iter().zip(labels).all(is_alike));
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
