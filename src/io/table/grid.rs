//! The cells of a table as text, in one buffer.

use crate::io::number::{Marks, proven_mark};
use crate::io::text::{quoted, trim};
use crate::io::value::Value;
use crate::{Error, Result};

/// This many numbers with a mark are enough to tell which one is decimal.
const EVIDENCE: usize = 1_000;

/// The rows that are not empty, with their cells trimmed.
#[derive(Debug, Default)]
pub(in crate::io) struct Table {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<usize>,
    /// Each row's line in the file, and the end of its cells in `ends`.
    rows: Vec<(usize, usize)>,
    /// The cells that a workbook stored as numbers, in rising order.
    numbers: Vec<usize>,
    /// What parts the cells; `None` in a workbook.
    pub(super) separator: Option<u8>,
    pub(super) stated_marks: Option<Marks>,
}

#[derive(Clone, Copy)]
pub(in crate::io) struct Row<'a> {
    table: &'a Table,
    line: usize,
    first: usize,
    /// The number of cells, empty ones among them.
    pub width: usize,
}

/// A column that is being read.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub heading: String,
    pub unit: String,
    pub marks: Marks,
}

impl Table {
    pub(super) fn push_cell(&mut self, text: &str) {
        self.text.push_str(trim(text));
        self.ends.push(self.text.len());
    }

    /// With zeros in front up to `digits`.
    pub(super) fn push_number(&mut self, number: f64, digits: usize) {
        self.numbers.push(self.ends.len());
        self.push_cell(&format!("{number:0digits$}"));
    }

    /// The number of cells since the last row ended.
    pub(super) fn open_cells(&self) -> usize {
        self.ends.len() - self.rows.last().map_or(0, |&(_, end)| end)
    }

    pub(super) fn end_row(&mut self, line: usize) {
        let first = self.ends.len() - self.open_cells();
        if self.start_of(first) == self.text.len() {
            self.ends.truncate(first);
        } else {
            self.rows.push((line, self.ends.len()));
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len() + size_of::<usize>() * self.ends.len()
    }

    pub(super) fn row_count(&self) -> usize {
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

    /// Tells each of these columns how to read `1.250` and `1,250`: as its own other numbers
    /// prove, or else as those of the other columns do.
    pub(super) fn settle_marks(&self, first_row: usize, mut columns: Vec<&mut Column>) {
        let proofs = columns.iter().map(|column| {
            Proof::of(self.rows_from(first_row).filter_map(|row| row.written(column.index)))
        });
        let proofs: Vec<Proof> = proofs.collect();
        let all = proofs.iter().fold(Proof::default(), |all, own| all.and(*own));
        for (column, own) in columns.iter_mut().zip(proofs) {
            column.marks = self.marks(own, all);
        }
    }

    /// How to read `1.250` and `1,250` in cells that all hold one kind of number.
    pub(super) fn marks_of<'a>(&self, cells: impl Iterator<Item = &'a str>) -> Marks {
        let proof = Proof::of(cells);
        self.marks(proof, proof)
    }

    fn marks(&self, own: Proof, all: Proof) -> Marks {
        // Semicolons suggest decimal commas, even beside positions that were pasted with points.
        let semicolons = self.separator == Some(b';');
        self.stated_marks.unwrap_or(match ((own.point, own.comma), (all.point, all.comma)) {
            ((true, false), _) => Marks::Point,
            ((false, true), _) | (_, (false, true)) => Marks::Comma,
            (_, (true, true)) => Marks::Unknown,
            (_, (true, false)) if semicolons => Marks::Plain,
            (_, (true, false)) => Marks::Point,
            _ if semicolons => Marks::Unknown,
            _ => Marks::Plain,
        })
    }

    fn start_of(&self, cell: usize) -> usize {
        cell.checked_sub(1).map_or(0, |before| self.ends[before])
    }
}

/// Which marks some numbers have shown to be decimal.
#[derive(Clone, Copy, Default)]
struct Proof {
    point: bool,
    comma: bool,
}

impl Proof {
    fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let marks = cells.filter(|cell| cell.contains(['.', ','])).filter_map(proven_mark);
        let proofs =
            marks.take(EVIDENCE).map(|mark| Self { point: mark == '.', comma: mark == ',' });
        proofs.fold(Self::default(), Self::and)
    }

    fn and(self, other: Self) -> Self {
        Self { point: self.point || other.point, comma: self.comma || other.comma }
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

    pub fn is_last(self) -> bool {
        self.first + self.width == self.table.ends.len()
    }

    /// `line 7`, or `row 7` in a workbook.
    pub fn place(self) -> String {
        format!("{} {}", if self.table.separator.is_some() { "line" } else { "row" }, self.line)
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error::invalid(message).within(self.place())
    }

    /// The cell's text, unless a workbook stored it as a number.
    pub(super) fn written(self, column: usize) -> Option<&'a str> {
        self.table.numbers.binary_search(&(self.first + column)).err().map(|_| self.cell(column))
    }

    pub(super) fn value_at(self, column: usize, marks: Marks) -> Value<'a> {
        let marks = if self.written(column).is_some() { marks } else { Marks::Point };
        Value { text: self.cell(column), marks, unit: "" }
    }

    pub(super) fn value(self, column: &'a Column) -> Value<'a> {
        Value { unit: &column.unit, ..self.value_at(column.index, column.marks) }
    }

    /// Reads a cell, and names its line and column in an error.
    pub(super) fn read<T>(
        self,
        column: &'a Column,
        read: impl FnOnce(Value<'a>) -> Result<T>,
    ) -> Result<T> {
        read(self.value(column)).map_err(|error| error.within(self.place_of(column)))
    }

    pub(super) fn place_of(self, column: &Column) -> String {
        format!("{}, column {}", self.place(), quoted(&column.heading))
    }

    /// Refuses more cells than the header has: the sign of a separator that lacks its quotes.
    pub(super) fn fits_under(self, header: Row) -> Result<()> {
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
