//! A sheet's cells as a table.

use std::fmt::Display;
use std::ops::Range;

use calamine::{Data, ExcelDateTime, Sheet};
use jiff::SignedDuration;

use crate::error::{Error, Result};
use crate::io::table::grid::Table;
use crate::io::values::units::DAY;

/// Room for the text of any usual number.
const NUMBER_BYTES: usize = 32;

/// Below this many bytes, no ratio of sizes is held against a file.
pub const SMALL: u64 = 32 << 20;
/// A table may take this many times the bytes that it is stored in.
const MAX_SPREAD: u64 = 16;

pub trait Book {
    fn sheets(&self) -> &[Sheet];

    /// The first `most` rows of a sheet.
    fn table(&mut self, sheet: usize, most: usize) -> Result<Table>;

    fn remarks(&mut self, sheet: usize) -> Result<Remarks>;
}

/// What a sheet's values do not show. Lines count from 1, and columns from 0.
#[derive(Clone, Default)]
pub struct Remarks {
    /// In rising order.
    pub hidden: Vec<Range<usize>>,
    pub uncomputed: Vec<(usize, usize)>,
}

pub fn unreadable(error: impl Display) -> Error {
    Error::invalid(format!(
        "this is not an xlsx, xls or ods workbook, or it is locked or damaged: {error}"
    ))
}

/// The most bytes that cells may take which are stored in `stored` bytes.
pub fn room_for(stored: u64) -> usize {
    usize::try_from(stored * MAX_SPREAD + SMALL).unwrap_or(usize::MAX)
}

pub fn too_large(line: usize) -> Error {
    Error::invalid(format!("row {line}: the sheet is too large for its file"))
}

/// Takes cells in reading order, so that a sheet's claimed size reserves nothing.
pub struct Builder {
    table: Table,
    line: usize,
    most: usize,
    room: usize,
}

impl Builder {
    pub fn new(most: usize, room: usize) -> Self {
        Self { table: Table::default(), line: 0, most, room }
    }

    /// Pads a number with zeros up to `digits`. False once the table has its `most` rows.
    pub fn push(&mut self, (row, column): (u32, u32), value: &Data, digits: usize) -> Result<bool> {
        let (line, column, table) = (row as usize + 1, column as usize, &mut self.table);
        if line != self.line {
            table.end_row(std::mem::replace(&mut self.line, line));
        }
        if table.row_count() >= self.most {
            return Ok(false);
        }
        if column < table.open_cells() {
            return Err(unreadable(format_args!("the cells of row {line} are out of order")));
        }
        if table.bytes() + (column - table.open_cells()) * size_of::<usize>() > self.room {
            return Err(too_large(line));
        }
        table.reserve(column - table.open_cells() + 1, NUMBER_BYTES)?;
        (table.open_cells()..column).for_each(|_| table.push_cell(""));
        match value {
            Data::Int(number) => table.push_number(*number as f64, digits),
            Data::Float(number) => table.push_number(*number, digits),
            Data::String(text) | Data::DateTimeIso(text) => table.push_cell(text),
            Data::DurationIso(text) => match text.parse::<SignedDuration>() {
                Ok(time) if !time.is_negative() => {
                    table.push_cell(&clock(time.as_secs_f64().round() as u64))
                }
                _ => table.push_cell(text),
            },
            Data::DateTime(time) => table.push_cell(&time_text(time)),
            Data::Bool(_) | Data::Error(_) | Data::Empty => table.push_cell(&value.to_string()),
        }
        Ok(true)
    }

    pub fn finish(mut self) -> Table {
        self.table.end_row(self.line);
        self.table
    }

    /// The table of a sheet that calamine holds whole.
    pub fn fill(mut self, cells: &calamine::Range<Data>) -> Result<Table> {
        let (top, left) = cells.start().unwrap_or_default();
        for (row, column, value) in cells.used_cells() {
            if !self.push(
                (top.saturating_add(row as u32), left.saturating_add(column as u32)),
                value,
                0,
            )? {
                break;
            }
        }
        Ok(self.finish())
    }
}

fn clock(seconds: u64) -> String {
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// A time cell as a person would type it. It counts days, and the first few are no date.
fn time_text(time: &ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    let days = time.as_f64();
    if !(0.0..=LAST_DAY).contains(&days) {
        return format!("{days} days");
    }
    if time.is_duration() || days < 60.0 {
        return clock((days * DAY).round() as u64);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let of_day = u64::from(hour) * 3600 + u64::from(minute) * 60 + u64::from(second);
    format!("{year}-{month:02}-{day:02} {}", clock(of_day + u64::from(milli >= 500)))
}
