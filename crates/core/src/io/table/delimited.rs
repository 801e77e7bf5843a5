//! CSV and its kin, with whichever separator gives the best header.

use std::io::Read;

use crate::error::{Error, Result};
use crate::io::table::grid::{HEADER_ROWS, Score, Table};

/// In order of preference: a comma is often a decimal mark beside one of the others.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
/// No lone heading scores more.
const ONE_HEADING: usize = 3;
/// Read after the text. It ends up inside a cell only if that cell's quote was never closed.
const END_MARK: &str = "\n\0";

pub fn read(text: &str, score: Score) -> Result<Option<Table>> {
    let mut best = (0, None);
    let is_present = |&separator: &u8| separator == b',' || text.contains(char::from(separator));
    for separator in SEPARATORS.into_iter().filter(is_present) {
        // Spaces also part the words of a title, so they are the last resort.
        if separator == b' ' && best.0 > ONE_HEADING {
            break;
        }
        let (head, _) = split(text, separator, HEADER_ROWS)?;
        let (header, points) = head.best_row(score);
        let is_better = points > best.0 && (separator != b' ' || is_even(&head, header));
        if is_better {
            best = (points, Some(separator));
        }
    }
    let Some(separator) = best.1 else { return Ok(None) };
    match split(text, separator, usize::MAX)? {
        (table, None) => Ok(Some(table)),
        (_, Some(line)) => Err(Error::invalid(format!("line {line}: a quote is never closed"))),
    }
}

/// Whether the rows are as wide as the header, but for a label.
fn is_even(table: &Table, header: usize) -> bool {
    let width = table.row(header).width;
    let rows = table.rows_from(header);
    table.row_count() > 1 && rows.into_iter().all(|row| (width..=width + 1).contains(&row.width))
}

/// The first `most` rows, and the line of a quote that is never closed.
fn split(text: &str, separator: u8, most: usize) -> Result<(Table, Option<usize>)> {
    let mut table = Table::default();
    table.separator = Some(separator);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes().chain(END_MARK.as_bytes()));
    let mut record = csv::StringRecord::new();
    let unreadable = |error| Error::invalid(format!("the table cannot be read: {error}"));
    while table.row_count() < most && reader.read_record(&mut record).map_err(unreadable)? {
        // A record's position is the end of the one before, ahead of any empty lines.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line(), at.byte()));
        let empty_lines = text.bytes().skip(byte as usize).take_while(|&byte| byte == b'\n');
        let line = line as usize + empty_lines.count();
        match record.as_slice() {
            "\0" => break,
            all if all.ends_with('\0') => return Ok((table, Some(line))),
            _ => {}
        }
        table.reserve(record.len(), record.as_slice().len())?;
        for cell in record.iter().filter(|cell| separator != b' ' || !cell.is_empty()) {
            table.push_cell(bare(cell));
        }
        table.end_row(line);
    }
    Ok((table, None))
}

/// Undoes `="007"`, which keeps a spreadsheet from making a number of it, and quotes behind a space.
fn bare(cell: &str) -> &str {
    let opened =
        cell.strip_prefix("=\"").or_else(|| cell.strip_prefix(' ')?.trim_start().strip_prefix('"'));
    opened.and_then(|rest| rest.trim_end().strip_suffix('"')).unwrap_or(cell)
}
