//! xls, the binary format of Excel 97 to 2003. Record numbers are those of [MS-XLS], section 2.3.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Sheet, Xls, XlsOptions};

use crate::error::Result;
use crate::io::table::grid::Table;
use crate::io::table::workbook::sheet::{Book, Builder, Remarks, room_for, unreadable};

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const ROW: u16 = 0x0208;
const ROW_IS_HIDDEN: u8 = 0x20;

pub struct XlsBook<'a> {
    cells: Xls<Cursor<&'a [u8]>>,
    bytes: &'a [u8],
}

impl<'a> XlsBook<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let mut options = XlsOptions::default();
        options.max_cells = room_for(bytes.len() as u64) / size_of::<Data>();
        let cells = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;
        Ok(Self { cells, bytes })
    }

    fn stream(&self) -> std::io::Result<Vec<u8>> {
        let mut file = cfb::CompoundFile::open(Cursor::new(self.bytes))?;
        let stream = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"))?;
        let mut bytes = Vec::new();
        stream.take(self.bytes.len() as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

impl Book for XlsBook<'_> {
    fn sheets(&self) -> &[Sheet] {
        self.cells.sheets_metadata()
    }

    fn table(&mut self, sheet: usize, most: usize) -> Result<Table> {
        let name = self.sheets()[sheet].name.clone();
        let cells = self.cells.worksheet_range(&name).map_err(unreadable)?;
        Builder::new(most, room_for(self.bytes.len() as u64)).fill(&cells)
    }

    fn remarks(&mut self, sheet: usize) -> Result<Remarks> {
        let stream = self.stream().map_err(unreadable)?;
        let start = records(&stream).filter(|(kind, _)| *kind == SHEET).nth(sheet);
        let start =
            start.and_then(|(_, data)| Some(u32::from_le_bytes(*data.first_chunk()?) as usize));
        let sheet = start
            .and_then(|start| stream.get(start..))
            .ok_or_else(|| unreadable("a sheet is not listed"))?;
        let (mut remarks, mut has_results) = (Remarks::default(), false);
        for (kind, data) in records(sheet) {
            let Some(data) = data.first_chunk::<14>() else { continue };
            let number = |at: usize| usize::from(u16::from_le_bytes([data[at], data[at + 1]]));
            let line = number(0) + 1;
            match (kind, &data[6..]) {
                (ROW, _) if data[12] & ROW_IS_HIDDEN != 0 => remarks.hidden.push(line..line + 1),
                // A program that cannot calculate stores empty text as each result.
                (FORMULA, [3, .., 0xff, 0xff]) => remarks.uncomputed.push((line, number(2))),
                (FORMULA, _) => has_results = true,
                _ => {}
            }
        }
        remarks.uncomputed.retain(|_| !has_results);
        Ok(remarks)
    }
}

/// The number and the data of each record, up to the end of the workbook's head or of a sheet.
fn records(mut bytes: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (&[a, b, c, d], rest) = bytes.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(usize::from(u16::from_le_bytes([c, d])))?;
        bytes = rest;
        Some((u16::from_le_bytes([a, b]), data)).filter(|(kind, _)| *kind != END)
    })
}
