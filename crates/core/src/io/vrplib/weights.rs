//! `EDGE_WEIGHT_SECTION`, in each of TSPLIB's layouts.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::io::roads::leg;
use crate::io::text::quoted;
use crate::io::values::value::Value;
use crate::io::vrplib::document::{Document, Part};
use crate::problem::Matrix;

pub fn read(document: &Document, size: usize) -> Result<Matrix> {
    let section = (document.section("EDGE_WEIGHT_SECTION"))
        .ok_or_else(|| Error::invalid("there is no EDGE_WEIGHT_SECTION; is the file cut off?"))?;
    let layout = document.word("EDGE_WEIGHT_FORMAT").unwrap_or_else(|| "FULL_MATRIX".to_owned());
    // The columns that each row gives. A triangle by columns is the other triangle by rows.
    let columns: fn(usize, usize) -> Range<usize> = match layout.as_str() {
        "FULL_MATRIX" => |_, size| 0..size,
        "LOWER_ROW" | "UPPER_COL" => |row, _| 0..row,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, _| 0..row + 1,
        "UPPER_ROW" | "LOWER_COL" => |row, size| row + 1..size,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, size| row..size,
        _ => {
            let layout = quoted(&layout);
            return Err(Error::unsupported(format!("EDGE_WEIGHT_FORMAT {layout} is not known")));
        }
    };
    Matrix::entry_count(size)?;
    let needed: usize = (0..size).map(|row| columns(row, size).len()).sum();
    let given = numbers(section, needed)?;
    if given.len() != needed {
        let hint = if given.len() < needed { "; is the file cut off?" } else { "" };
        return Err(Error::invalid(format!(
            "line {}: EDGE_WEIGHT_SECTION has {} numbers, but a {layout} of DIMENSION {size} has \
             {needed}{hint}",
            section.line,
            given.len()
        )));
    }
    if layout == "FULL_MATRIX" {
        return Matrix::new(size, given);
    }
    let mut entries = Matrix::filled(size, 0.0)?;
    let cells = (0..size).flat_map(|row| columns(row, size).map(move |column| (row, column)));
    for ((row, column), value) in cells.zip(given) {
        entries[row * size + column] = value;
        entries[column * size + row] = value;
    }
    Matrix::new(size, entries)
}

fn numbers(section: Part, expected: usize) -> Result<Vec<f64>> {
    // Each number takes two bytes at least, so a false DIMENSION reserves nothing.
    let (mut numbers, no_room) = (Vec::new(), |_| Error::no_memory_for("the edge weights"));
    numbers.try_reserve_exact(expected.min(section.body.len() / 2 + 1)).map_err(no_room)?;
    for (line, content) in section.lines() {
        for text in content.split_ascii_whitespace() {
            let number = leg(Value { text, ..Value::default() });
            numbers.try_reserve(1).map_err(no_room)?;
            numbers.push(number.map_err(|e| e.within(format_args!("line {line}: edge weight")))?);
        }
    }
    Ok(numbers)
}
