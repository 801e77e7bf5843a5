//! xlsx, read cell by cell, so that a sheet's claimed size reserves nothing.

use std::io::{Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::{HEADER_ROWS, Score, Table, best_row};
use crate::io::MAX_FILE_BYTES;
use crate::io::text::quoted;
use crate::{Error, Result};

/// A real workbook unpacks to about ten times its size.
const MAX_PACKING: u64 = 200;
/// A table may take this many times the bytes of its XML.
const MAX_SPREAD: u64 = 16;
/// Below this many bytes, neither ratio is held against a file.
const SMALL: u64 = 32 << 20;
/// This many sheets are searched for a header.
const MAX_SHEETS: usize = 64;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    score: Score,
    warnings: &mut Vec<String>,
) -> Result<Option<Table>> {
    let room = (unpacked_size(bytes)? * MAX_SPREAD + SMALL) as usize;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut scored = Vec::new();
    for name in sheet_names(&workbook, wanted)? {
        let (_, points) = best_row(&sheet(&mut workbook, &name, HEADER_ROWS, room)?, score);
        scored.push((name, points));
    }
    let most = scored.iter().map(|(_, points)| *points).max().unwrap_or(0);
    let mut best = scored.iter().filter(|(_, points)| *points == most && most > 0);
    let Some((name, _)) = best.next() else { return Ok(None) };
    if let Some((other, _)) = best.next() {
        let (name, other) = (quoted(name), quoted(other));
        warnings.push(format!("sheet {name} is read, not {other}; --sheet chooses"));
    }
    sheet(&mut workbook, name, usize::MAX, room).map(Some)
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    Error::invalid(format!("this is not an xlsx workbook, or it is damaged: {error}"))
}

/// Unpacks everything once without keeping it, since an archive's stated sizes may be false.
fn unpacked_size(bytes: &[u8]) -> Result<u64> {
    let limit = (bytes.len() as u64 * MAX_PACKING + SMALL).min(MAX_FILE_BYTES);
    let too_large = || Error::invalid(format!("the workbook unpacks to over {} MiB", limit >> 20));
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.index_for_name("content.xml").is_some() {
        return Err(Error::unsupported("this is an OpenDocument file; save it as xlsx or CSV"));
    }
    let mut total = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        if part.size() > limit - total {
            return Err(too_large());
        }
        let mut part = part.take(limit - total + 1);
        total += std::io::copy(&mut part, &mut std::io::sink()).map_err(unreadable)?;
        if total > limit {
            return Err(too_large());
        }
    }
    Ok(total)
}

fn sheet_names(workbook: &Workbook, wanted: Option<&str>) -> Result<Vec<String>> {
    let sheets = workbook.sheets_metadata().iter().filter(|s| s.typ == SheetType::WorkSheet);
    let chosen = sheets.clone().filter(|sheet| match wanted {
        Some(name) => sheet.name.trim().to_lowercase() == name.trim().to_lowercase(),
        None => sheet.visible == SheetVisible::Visible,
    });
    let names: Vec<String> = chosen.take(MAX_SHEETS).map(|sheet| sheet.name.clone()).collect();
    match wanted {
        Some(name) if names.is_empty() => {
            let all: Vec<String> = sheets.take(MAX_SHEETS).map(|s| quoted(&s.name)).collect();
            Err(Error::invalid(format!(
                "there is no sheet {}, only {}",
                quoted(name),
                all.join(", ")
            )))
        }
        _ => Ok(names),
    }
}

fn sheet(workbook: &mut Workbook, name: &str, most: usize, room: usize) -> Result<Table> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let (mut table, mut current) = (Table::default(), 0);
    let digits: Vec<usize> = cells.styles().iter().map(padding).collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        if *cell.get_value() == DataRef::Empty {
            continue;
        }
        let (row, column) = cell.get_position();
        let (row, column) = (row as usize + 1, column as usize);
        if row != current {
            table.end_row(std::mem::replace(&mut current, row));
        }
        if table.row_count() >= most {
            break;
        }
        if column < table.open_cells() {
            return Err(unreadable(format_args!("the cells of row {row} are out of order")));
        }
        if table.bytes() + (column - table.open_cells()) * size_of::<usize>() > room {
            return Err(Error::invalid(format!("row {row}: the sheet is too large for its file")));
        }
        (table.open_cells()..column).for_each(|_| table.push_cell(""));
        push(&mut table, cell.get_value(), digits.get(style).copied().unwrap_or(0));
    }
    table.end_row(current);
    Ok(table)
}

/// The format `000` shows the number 7 as `007`, and that is the id that its owner knows.
fn padding(style: &Style) -> usize {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    if code.len() <= 32 && code.bytes().all(|byte| byte == b'0') { code.len() } else { 0 }
}

fn push(table: &mut Table, value: &DataRef, digits: usize) {
    match value {
        DataRef::Int(number) => table.push_number(*number as f64, digits),
        DataRef::Float(number) => table.push_number(*number, digits),
        DataRef::SharedString(text) => table.push_cell(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            table.push_cell(text);
        }
        DataRef::Bool(value) => table.push_cell(&value.to_string()),
        DataRef::DateTime(time) => table.push_cell(&time_text(time)),
        DataRef::Error(error) => table.push_cell(&error.to_string()),
        DataRef::Empty => table.push_cell(""),
    }
}

/// A time cell as a person would type it. It counts days, and the first few are no date.
fn time_text(time: &ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    let days = time.as_f64();
    if !(0.0..=LAST_DAY).contains(&days) {
        return format!("{days} days");
    }
    let seconds = (days * 86_400.0).round() as u64;
    let clock =
        |seconds: u64| format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if time.is_duration() || days < 60.0 {
        return clock(seconds);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let of_day = u64::from(hour) * 3600 + u64::from(minute) * 60 + u64::from(second);
    format!("{year}-{month:02}-{day:02} {}", clock(of_day + u64::from(milli >= 500)))
}
