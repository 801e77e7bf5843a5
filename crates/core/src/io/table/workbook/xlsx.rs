//! xlsx, read cell by cell.

use std::io::Cursor;

use calamine::{DataRef, Reader, Sheet, Style, Xlsx};

use crate::error::Result;
use crate::io::table::grid::Table;
use crate::io::table::workbook::archive::{Archive, Node, attribute, is_set};
use crate::io::table::workbook::sheet::{Book, Builder, Remarks, room_for, unreadable};

pub struct XlsxBook<'a> {
    cells: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
}

impl<'a> XlsxBook<'a> {
    pub fn new(bytes: &'a [u8], archive: Archive<'a>) -> Result<Self> {
        Ok(Self { cells: Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?, archive })
    }

    /// A sheet's part of the archive, and whether the workbook asks to be calculated when opened.
    fn locate(&mut self, sheet: usize) -> Result<(String, bool)> {
        let main = self
            .target("_rels/.rels", "Type", "/officeDocument")
            .unwrap_or_else(|_| "xl/workbook.xml".to_owned());
        let main = main.trim_start_matches('/');
        let (mut ids, mut awaits_calculation) = (Vec::new(), false);
        self.archive.walk(main, |node| {
            match node {
                Node::Start("sheet", tag) => ids.push(attribute(tag, "id").unwrap_or_default()),
                Node::Start("calcPr", tag) => awaits_calculation = is_set(tag, "fullCalcOnLoad"),
                _ => {}
            }
            Ok(())
        })?;
        let (folder, name) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let id = ids.get(sheet).ok_or_else(|| unreadable("a sheet is not listed"))?;
        let target = self.target(&format!("{folder}_rels/{name}.rels"), "Id", id)?;
        let path = match target.strip_prefix('/') {
            Some(path) => path.to_owned(),
            None if target.starts_with(folder) => target,
            None => format!("{folder}{target}"),
        };
        Ok((path, awaits_calculation))
    }

    /// The target of the relationship whose attribute `name` is `wanted`, or ends so if it is a path.
    fn target(&mut self, part: &str, name: &str, wanted: &str) -> Result<String> {
        let is_it =
            |value: String| value == wanted || (wanted.starts_with('/') && value.ends_with(wanted));
        let mut target = None;
        self.archive.walk(part, |node| {
            if let Node::Start("Relationship", tag) = node
                && attribute(tag, name).is_some_and(is_it)
            {
                target = attribute(tag, "Target");
            }
            Ok(())
        })?;
        target.ok_or_else(|| unreadable(format_args!("{part} lacks a link")))
    }
}

impl Book for XlsxBook<'_> {
    fn sheets(&self) -> &[Sheet] {
        self.cells.sheets_metadata()
    }

    fn table(&mut self, sheet: usize, most: usize) -> Result<Table> {
        let name = self.sheets()[sheet].name.clone();
        let mut builder = Builder::new(most, room_for(self.archive.unpacked));
        let mut cells = self.cells.worksheet_cells_reader(&name).map_err(unreadable)?;
        let digits: Vec<usize> = cells.styles().iter().map(padding).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            let (value, digits) = (cell.get_value(), digits.get(style).copied().unwrap_or(0));
            if *value != DataRef::Empty
                && !builder.push(cell.get_position(), &value.clone().into(), digits)?
            {
                break;
            }
        }
        Ok(builder.finish())
    }

    fn remarks(&mut self, sheet: usize) -> Result<Remarks> {
        let (path, awaits_calculation) = self.locate(sheet)?;
        let mut scan = Scan::default();
        self.archive.walk(&path, |node| {
            scan.visit(node);
            Ok(())
        })?;
        // A program that cannot calculate may store 0 for each result, and leave the rest to Excel.
        if awaits_calculation && !scan.has_results {
            scan.remarks.uncomputed.append(&mut scan.zeros);
        }
        Ok(scan.remarks)
    }
}

#[derive(Default)]
struct Scan {
    remarks: Remarks,
    /// The formulas whose result is 0, and whether any has another.
    zeros: Vec<(usize, usize)>,
    has_results: bool,
    line: usize,
    column: usize,
    is_text: bool,
    has_formula: bool,
    value: Option<String>,
    in_value: bool,
}

impl Scan {
    fn visit(&mut self, node: Node) {
        match node {
            Node::Start("row", tag) => {
                let number = attribute(tag, "r").and_then(|number| number.parse::<u32>().ok());
                (self.line, self.column) = (number.map_or(self.line + 1, |line| line as usize), 0);
                self.remarks
                    .hidden
                    .extend(is_set(tag, "hidden").then_some(self.line..self.line + 1));
            }
            Node::Start("c", tag) => {
                self.column =
                    attribute(tag, "r").and_then(|name| column_of(&name)).unwrap_or(self.column);
                self.is_text = attribute(tag, "t")
                    .is_some_and(|kind| matches!(kind.as_str(), "str" | "inlineStr"));
                (self.has_formula, self.value) = (false, None);
            }
            Node::Start("f", _) => self.has_formula = true,
            Node::Start("v" | "is", _) if self.has_formula => {
                (self.value, self.in_value) = (Some(String::new()), true)
            }
            Node::Text(text) if self.in_value => {
                self.value.get_or_insert_default().push_str(text.trim())
            }
            Node::End("v" | "is") => self.in_value = false,
            Node::End("c") => {
                let cell = (self.line, self.column);
                match self.value.as_deref() {
                    _ if !self.has_formula => {}
                    Some("0") => self.zeros.push(cell),
                    // Empty text is a result; an empty number is none.
                    Some(value) if self.is_text || !value.is_empty() => self.has_results = true,
                    _ => self.remarks.uncomputed.push(cell),
                }
                self.column += 1;
            }
            _ => {}
        }
    }
}

/// 4 for `E3`.
fn column_of(name: &str) -> Option<usize> {
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).take(3);
    letters
        .fold(0, |sum, letter| sum * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1)
        .checked_sub(1)
}

/// The format `000` shows the number 7 as `007`, and that is the id that its owner knows.
fn padding(style: &Style) -> usize {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    if code.len() <= 32 && code.bytes().all(|byte| byte == b'0') { code.len() } else { 0 }
}
