//! Finds the table in a file.

use crate::error::Result;
use crate::io::options::ReadOptions;
use crate::io::source::Source;
use crate::io::table::grid::{Score, Table};
use crate::io::table::{delimited, workbook};

/// The table with the separator or on the sheet that gives the best header, and that header's
/// index. `None` if no row looks like one.
pub fn find(
    source: &Source,
    options: &ReadOptions,
    sheet: Option<&str>,
    score: Score,
    warnings: &mut Vec<String>,
) -> Result<Option<(Table, usize)>> {
    let table = match source {
        Source::Archive(bytes) => workbook::choose::in_archive(bytes, sheet, score, warnings)?,
        Source::Xls(bytes) => workbook::choose::in_xls(bytes, sheet, score, warnings)?,
        Source::Text(text) | Source::Json(text) => delimited::read(text, score)?,
    };
    Ok(table.map(|mut table| {
        table.stated_marks = options.marks;
        let (header, _) = table.best_row(score);
        (table, header)
    }))
}
