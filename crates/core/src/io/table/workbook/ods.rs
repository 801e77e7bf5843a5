//! ods, the spreadsheet of OpenDocument.

use std::io::Cursor;

use calamine::{Ods, Reader, Sheet};
use quick_xml::events::BytesStart;

use crate::error::Result;
use crate::io::table::grid::Table;
use crate::io::table::workbook::archive::{Archive, Node, attribute};
use crate::io::table::workbook::sheet::{Book, Builder, Remarks, room_for, too_large, unreadable};

/// What calamine keeps for a cell, even an empty one: a value and a formula.
const CELL_BYTES: usize = 64;

pub struct OdsBook<'a> {
    cells: Ods<Cursor<&'a [u8]>>,
    remarks: Vec<Remarks>,
    room: usize,
}

impl<'a> OdsBook<'a> {
    /// A few bytes can repeat a cell billions of times and calamine unfolds them all, so their
    /// size is added up first.
    pub fn new(bytes: &'a [u8], mut archive: Archive) -> Result<Self> {
        let room = room_for(archive.unpacked);
        let mut scan = Scan::default();
        archive.walk("content.xml", |node| {
            scan.visit(node)?;
            if scan.bytes() > room { Err(too_large(scan.line)) } else { Ok(()) }
        })?;
        Ok(Self {
            cells: Ods::new(Cursor::new(bytes)).map_err(unreadable)?,
            remarks: scan.sheets,
            room,
        })
    }
}

impl Book for OdsBook<'_> {
    fn sheets(&self) -> &[Sheet] {
        self.cells.sheets_metadata()
    }

    fn table(&mut self, sheet: usize, most: usize) -> Result<Table> {
        let name = self.sheets()[sheet].name.clone();
        Builder::new(most, self.room).fill(&self.cells.worksheet_range(&name).map_err(unreadable)?)
    }

    fn remarks(&mut self, sheet: usize) -> Result<Remarks> {
        self.remarks.get(sheet).cloned().ok_or_else(|| unreadable("a sheet is not listed"))
    }
}

#[derive(Default)]
struct Scan {
    sheets: Vec<Remarks>,
    /// The bytes of all text, and of the cells of the sheets before this one.
    spent: usize,
    /// Up to the last cells of this sheet that are filled.
    height: usize,
    width: usize,
    /// The row at hand, and how often it is repeated.
    line: usize,
    rows: usize,
    /// The cell at hand, and how often it is repeated.
    column: usize,
    columns: usize,
    /// How deep the reader is in that cell; 0 is outside.
    depth: usize,
    lacks_result: bool,
}

impl Scan {
    fn bytes(&self) -> usize {
        self.spent.saturating_add(self.height.saturating_mul(self.width).saturating_mul(CELL_BYTES))
    }

    fn visit(&mut self, node: Node) -> Result<()> {
        match (node, self.depth) {
            (Node::Start("table", _), 0) => {
                let sheets = std::mem::take(&mut self.sheets);
                *self = Self { spent: self.bytes(), sheets, line: 1, ..Self::default() };
                self.sheets.push(Remarks::default());
            }
            (Node::Start("table-row", tag), 0) => {
                (self.rows, self.column) = (repeats(tag, "number-rows-repeated")?, 0);
                let is_hidden =
                    attribute(tag, "visibility").is_some_and(|state| state != "visible");
                if let Some(sheet) = self.sheets.last_mut().filter(|_| is_hidden) {
                    sheet.hidden.push(self.line..self.line + self.rows);
                }
            }
            (Node::End("table-row"), 0) => self.line += self.rows,
            (Node::Start("table-cell" | "covered-table-cell", tag), 0) => {
                (self.columns, self.depth) = (repeats(tag, "number-columns-repeated")?, 1);
                let has = |name| attribute(tag, name).is_some();
                let has_value =
                    ["value", "string-value", "date-value", "time-value", "boolean-value"]
                        .into_iter()
                        .any(has);
                self.lacks_result = has("formula") && !has_value;
                if has_value || has("formula") || has("value-type") {
                    self.fill(tag.len());
                }
            }
            (Node::Start(name, tag), 1..) => {
                (self.depth, self.lacks_result) = (self.depth + 1, false);
                self.fill(if name == "s" { repeats(tag, "c")? } else { 1 });
            }
            (Node::Text(text), 2..) => self.fill(text.len()),
            (Node::End(_), 1) => {
                if let Some(sheet) = self.sheets.last_mut().filter(|_| self.lacks_result) {
                    sheet.uncomputed.push((self.line, self.column));
                }
                (self.column, self.depth) = (self.column + self.columns, 0);
            }
            (Node::End(_), 2..) => self.depth -= 1,
            _ => {}
        }
        Ok(())
    }

    /// Counts `bytes` in each copy of the cell at hand.
    fn fill(&mut self, bytes: usize) {
        self.height = self.height.max(self.line + self.rows);
        self.width = self.width.max(self.column + self.columns);
        self.spent =
            self.spent.saturating_add(bytes.saturating_mul(self.rows).saturating_mul(self.columns));
    }
}

fn repeats(tag: &BytesStart, name: &str) -> Result<usize> {
    let count = attribute(tag, name).map_or(Ok(1), |count| count.parse::<u32>());
    Ok(count.map_err(unreadable)?.max(1) as usize)
}
