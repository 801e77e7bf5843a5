//! Chooses a workbook's sheet.

use calamine::{SheetType, SheetVisible};

use crate::error::{Error, Result};
use crate::io::fields::rules::NAMED;
use crate::io::table::grid::{HEADER_ROWS, Score, Table};
use crate::io::table::workbook::archive::Archive;
use crate::io::table::workbook::ods::OdsBook;
use crate::io::table::workbook::sheet::{Book, Remarks};
use crate::io::table::workbook::xls::XlsBook;
use crate::io::table::workbook::xlsx::XlsxBook;
use crate::io::text::quoted;

/// This many sheets are searched for a header.
const MAX_SHEETS: usize = 64;

pub fn in_archive(
    bytes: &[u8],
    wanted: Option<&str>,
    score: Score,
    warnings: &mut Vec<String>,
) -> Result<Option<Table>> {
    let archive = Archive::new(bytes)?;
    if archive.has("content.xml") {
        choose(&mut OdsBook::new(bytes, archive)?, wanted, score, warnings)
    } else {
        choose(&mut XlsxBook::new(bytes, archive)?, wanted, score, warnings)
    }
}

pub fn in_xls(
    bytes: &[u8],
    wanted: Option<&str>,
    score: Score,
    warnings: &mut Vec<String>,
) -> Result<Option<Table>> {
    choose(&mut XlsBook::new(bytes)?, wanted, score, warnings)
}

fn choose(
    book: &mut dyn Book,
    wanted: Option<&str>,
    score: Score,
    warnings: &mut Vec<String>,
) -> Result<Option<Table>> {
    let mut scored = Vec::new();
    for index in candidates(book, wanted)? {
        scored.push((index, book.table(index, HEADER_ROWS)?.best_row(score).1));
    }
    let most = scored.iter().map(|(_, points)| *points).max().unwrap_or(0);
    let mut best = scored.iter().filter(|(_, points)| *points == most && most > 0);
    let Some(&(index, _)) = best.next() else { return Ok(None) };
    if let Some(&(other, _)) = best.next() {
        let [name, other] = [index, other].map(|index| quoted(&book.sheets()[index].name));
        warnings.push(format!("sheet {name} is read, not {other}; --sheet chooses"));
    }
    let mut table = book.table(index, usize::MAX)?;
    let Remarks { hidden, uncomputed } = book.remarks(index).unwrap_or_else(|error| {
        warnings.push(format!(
            "hidden rows and formulas without a result may have gone unseen: {error}"
        ));
        Remarks::default()
    });
    let below = table.best_row(score).0 + 1;
    let is_hidden = |line: &usize| {
        hidden
            .get(hidden.partition_point(|lines| lines.end <= *line))
            .is_some_and(|lines| lines.contains(line))
    };
    warnings.extend(hidden_warning(table.rows_from(below).map(|row| row.line).filter(is_hidden)));
    table.uncomputed = uncomputed;
    Ok(Some(table))
}

fn hidden_warning(mut lines: impl Iterator<Item = usize>) -> Option<String> {
    let named: Vec<String> = lines.by_ref().take(NAMED).map(|line| line.to_string()).collect();
    let rows = match (&named[..], lines.count()) {
        ([], _) => return None,
        ([line], _) => format!("row {line} is"),
        (_, 0) => format!("rows {} are", named.join(", ")),
        (_, more) => format!("rows {} and {more} more are", named.join(", ")),
    };
    Some(format!("{rows} hidden or filtered out, but read; delete what is not wanted"))
}

fn candidates(book: &dyn Book, wanted: Option<&str>) -> Result<Vec<usize>> {
    let sheets =
        book.sheets().iter().enumerate().filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet);
    let chosen = sheets.clone().filter(|(_, sheet)| match wanted {
        Some(name) => sheet.name.trim().to_lowercase() == name.trim().to_lowercase(),
        None => sheet.visible == SheetVisible::Visible,
    });
    let indices: Vec<usize> = chosen.take(MAX_SHEETS).map(|(index, _)| index).collect();
    match wanted {
        Some(name) if indices.is_empty() => {
            let all: Vec<String> =
                sheets.take(MAX_SHEETS).map(|(_, sheet)| quoted(&sheet.name)).collect();
            Err(Error::invalid(format!(
                "there is no sheet {}, only {}",
                quoted(name),
                all.join(", ")
            )))
        }
        _ => Ok(indices),
    }
}
