//! The rows of a table that are no records: remarks, totals, and notes under it.

use crate::io::fields::words::{self, LONGEST, Sense, Term};
use crate::io::table::grid::Row;
use crate::io::table::header::Header;
use crate::io::text::quoted;

/// A comment, or a rule under the header. An id such as `#1001` is neither.
pub fn is_remark(row: Row) -> bool {
    let is_rule = |cell: &str| cell.chars().all(|c| "-=+:".contains(c));
    (row.cell(0).starts_with("# ") && row.filled_width() == 1) || row.cells().all(is_rule)
}

pub fn says_total(row: Row) -> bool {
    total_word(row).is_some()
}

/// The word for a total that the row starts with.
pub fn total_word(row: Row) -> Option<&'static Sense> {
    let label = first_cell(row).split([':', '(']).next().filter(|label| label.len() <= LONGEST)?;
    words::sense(Term::Total, &words::key(label))
}

/// The index of the first of the notes under a table, or of the row behind its last.
///
/// A note has no number in any of the `needed` columns. It is a phrase on its own, or is set apart
/// by an empty line; an order that lacks its numbers is neither.
pub fn end_of_records(
    header: &Header,
    needed: &[usize],
    is_record: impl Fn(Row) -> bool,
    warnings: &mut Vec<String>,
) -> usize {
    let table = header.table;
    let is_number = |cell: &str| {
        cell.trim_start_matches(['-', '+', '(', '.', 'N', 'S', 'E', 'W', ' '])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let is_alone = |row: Row| row.cells().filter(|cell| !cell.is_empty()).count() == 1;
    let is_phrase = |row: Row| {
        let text = first_cell(row);
        text.ends_with(':')
            || (is_alone(row) && (text.split_whitespace().count() > 2 || text.contains(':')))
    };
    let may_be_note = |&index: &usize| {
        let row = table.row(index);
        let has_numbers = needed.iter().any(|&at| is_number(row.cell(at)));
        !needed.is_empty()
            && !is_record(row)
            && (!has_numbers
                || (is_alone(row)
                    && is_phrase(row)
                    && first_cell(row).contains(char::is_lowercase)))
    };
    let rows = header.index + 2..table.row_count();
    let first = rows.rev().take_while(may_be_note).last().unwrap_or(table.row_count());
    let starts_notes = |&index: &usize| {
        let (row, above) = (table.row(index), table.row(index - 1));
        let is_label = is_alone(row)
            && first_cell(row).contains(' ')
            && !first_cell(row).contains(|c: char| c.is_ascii_digit());
        let is_prose = row.cells().any(|cell| cell.split_whitespace().count() > 2) || is_alone(row);
        is_phrase(row) || is_label || says_total(above) || (row.line > above.line + 1 && is_prose)
    };
    let end = (first..table.row_count()).find(starts_notes).unwrap_or(table.row_count());
    let mut notes = table.rows_from(end).filter(|&row| !is_remark(row));
    if let Some(note) = notes.next() {
        let more = match notes.count() {
            0 => String::new(),
            count => format!(", as are the {count} below it"),
        };
        warnings.push(format!(
            "{} ({}) is passed over as a note{more}",
            note.place(),
            quoted(first_cell(note))
        ));
    }
    end
}

fn first_cell(row: Row<'_>) -> &str {
    row.cells().find(|cell| !cell.is_empty()).unwrap_or_default()
}
