//! The cells of a table as text, in one buffer.

use crate::error::{Error, Result};
use crate::io::text::{quoted, trim};
use crate::io::values::number::Marks;
use crate::io::values::value::Value;

/// The header is one of this many first rows.
pub const HEADER_ROWS: usize = 100;

/// How much a row looks like the wanted header; 0 is not at all.
pub type Score<'a> = &'a dyn Fn(Row) -> usize;

/// The rows that are not empty, with their cells trimmed.
#[derive(Debug, Default)]
pub struct Table {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<usize>,
    /// Each row's line in the file, and the end of its cells in `ends`.
    rows: Vec<(usize, usize)>,
    /// The cells that a workbook stored as numbers, in rising order.
    numbers: Vec<usize>,
    /// What parts the cells; `None` in a workbook.
    pub separator: Option<u8>,
    pub stated_marks: Option<Marks>,
    /// The line and the column of each formula that a workbook stores no result for.
    pub uncomputed: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table,
    pub line: usize,
    first: usize,
    /// The number of cells, empty ones among them.
    pub width: usize,
}

/// A column that is being read.
#[derive(Clone, Debug)]
pub struct Column {
    pub index: usize,
    pub heading: String,
    pub unit: String,
    pub marks: Marks,
}

impl Table {
    /// Makes room for more cells of one row, or fails: a matrix's table may have millions.
    pub fn reserve(&mut self, cells: usize, bytes: usize) -> Result<()> {
        let text = self.text.try_reserve(bytes);
        let reserved = text.and(self.ends.try_reserve(cells)).and(self.rows.try_reserve(1));
        let reserved = reserved.and(self.numbers.try_reserve(1));
        reserved.map_err(|_| Error::no_memory_for("the cells of the table"))
    }

    pub fn push_cell(&mut self, text: &str) {
        self.text.push_str(trim(text));
        self.ends.push(self.text.len());
    }

    /// With zeros in front up to `digits`.
    pub fn push_number(&mut self, number: f64, digits: usize) {
        self.numbers.push(self.ends.len());
        self.push_cell(&format!("{number:0digits$}"));
    }

    /// The number of cells since the last row ended.
    pub fn open_cells(&self) -> usize {
        self.ends.len() - self.rows.last().map_or(0, |&(_, end)| end)
    }

    pub fn end_row(&mut self, line: usize) {
        let first = self.ends.len() - self.open_cells();
        if self.start_of(first) == self.text.len() {
            self.ends.truncate(first);
        } else {
            self.rows.push((line, self.ends.len()));
        }
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + size_of::<usize>() * self.ends.len()
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
        let (line, end) = self.rows[index];
        Row { table: self, line, first, width: end - first }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows_from(0)
    }

    pub fn rows_from(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (first..self.rows.len()).map(|index| self.row(index))
    }

    pub fn row_on(&self, line: usize) -> Option<Row<'_>> {
        self.rows.binary_search_by_key(&line, |&(line, _)| line).ok().map(|index| self.row(index))
    }

    /// The first row with the highest score, and that score.
    pub fn best_row(&self, score: Score) -> (usize, usize) {
        let scores = self.rows().take(HEADER_ROWS).map(score).enumerate();
        scores.fold((0, 0), |best, row| if row.1 > best.1 { row } else { best })
    }

    /// Refuses the first formula with no stored result that `matters`, by its line and its column.
    pub fn refuse_formulas(&self, matters: impl Fn(usize, usize) -> bool) -> Result<()> {
        let Some(&(line, column)) = self.uncomputed.iter().find(|&&(line, at)| matters(line, at))
        else {
            return Ok(());
        };
        let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
        let letters = places.fold(String::new(), |rest, place| {
            format!("{}{rest}", char::from(b'A' + (place % 26) as u8))
        });
        Err(Error::invalid(format!(
            "cell {letters}{line} has a formula with no stored result; open the workbook in a \
             spreadsheet, recalculate it and save it"
        )))
    }

    fn start_of(&self, cell: usize) -> usize {
        cell.checked_sub(1).map_or(0, |before| self.ends[before])
    }
}

impl<'a> Row<'a> {
    /// The cell's text, which is empty past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let cell = self.first + column;
        &self.table.text[self.table.start_of(cell)..self.table.ends[cell]]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width).map(move |column| self.cell(column))
    }

    /// The number of cells up to the last that is not empty.
    pub fn filled_width(self) -> usize {
        (0..self.width).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// `line 7`, or `row 7` in a workbook.
    pub fn place(self) -> String {
        format!("{} {}", if self.table.separator.is_some() { "line" } else { "row" }, self.line)
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error::invalid(message).within(self.place())
    }

    /// The cell's text, unless a workbook stored it as a number.
    pub fn written(self, column: usize) -> Option<&'a str> {
        self.table.numbers.binary_search(&(self.first + column)).err().map(|_| self.cell(column))
    }

    pub fn value_at(self, column: usize, marks: Marks) -> Value<'a> {
        let marks = if self.written(column).is_some() { marks } else { Marks::Point };
        Value { text: self.cell(column), marks, unit: "" }
    }

    pub fn value(self, column: &'a Column) -> Value<'a> {
        Value { unit: &column.unit, ..self.value_at(column.index, column.marks) }
    }

    /// Reads a cell, and names its line and column in an error.
    pub fn read<T>(
        self,
        column: &'a Column,
        read: impl FnOnce(Value<'a>) -> Result<T>,
    ) -> Result<T> {
        read(self.value(column)).map_err(|error| error.within(self.place_of(column)))
    }

    pub fn place_of(self, column: &Column) -> String {
        format!("{}, column {}", self.place(), quoted(&column.heading))
    }

    /// Refuses more cells than the header has: the sign of a separator that lacks its quotes.
    pub fn fits_under(self, header: Row) -> Result<()> {
        let (found, expected) = (self.filled_width(), header.width);
        if found > expected && self.table.separator.is_some() {
            return Err(self.error(format!(
                "there are {found} cells, but the header has {expected}; a value that holds the \
                 separator needs quotes"
            )));
        }
        Ok(())
    }
}
