//! How much the headings and cells of a table of orders speak for each field.

use crate::io::fields::columns::StopField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::Term;
use crate::io::options::ReadOptions;
use crate::io::table::grid::Row;
use crate::io::table::header::{Header, position_of};
use crate::io::values::value::Value;

/// So many cells of a column are looked for among the ids.
const SAMPLE: usize = 20;

/// How many fields a row's cells name, if they name a position or an id. Usual words count most.
pub fn score(row: Row, options: &ReadOptions, needs_position: bool) -> usize {
    let headings: Vec<Heading> =
        row.cells().filter(|cell| cell.contains(char::is_alphabetic)).map(Heading::new).collect();
    let is_stated = |field| {
        options.columns.iter().any(|(own, heading)| {
            *own == field && !heading.is_empty() && position_of(row, heading).is_some()
        })
    };
    let best = |field: StopField| match is_stated(field) {
        true => Some(Fit::Usual),
        false => headings.iter().filter_map(|heading| Some(field.fit(heading)?.0)).min(),
    };
    let fits: Vec<Option<Fit>> = StopField::all().map(best).collect();
    let has = |field: StopField| fits[field as usize].is_some();
    let is_usual = |field: StopField| fits[field as usize] == Some(Fit::Usual);
    let has_more = has(Id) || has(Name) || has(Demand);
    let is_placed = [Latitude, Longitude, X, Y].into_iter().any(is_usual)
        || (has(Latitude) && has(Longitude))
        || (has(X) && has(Y))
        || is_stated(Position)
        || (has(Position) && has_more)
        || (!needs_position && (has(Id) || has(Location) || (has(Name) && has(Demand))));
    let points = fits.iter().flatten().map(|&fit| if fit == Fit::Usual { 3 } else { 2 });
    if is_placed { points.sum() } else { 0 }
}

/// How well a column's heading names the field, if its cells bear that out.
pub fn fit(field: StopField, header: &Header, at: usize) -> Option<(Fit, usize)> {
    let heading = &header.headings[at];
    let as_span = || (field == Window && names_a_span(heading)).then_some((Fit::Padded, 0));
    field.fit(heading).or_else(as_span).filter(|_| is_plausible(field, header, at))
}

/// `Delivery time` or `von-bis`, which are a window if they hold spans.
fn names_a_span(heading: &Heading) -> bool {
    let terms = [Term::Time, Term::WindowStart, Term::WindowEnd];
    heading.mentions(&terms)
        && heading.is_made_of(&[], &[terms[0], terms[1], terms[2], Term::Filler, Term::Window])
}

fn is_plausible(field: StopField, header: &Header, at: usize) -> bool {
    let (heading, content) = (&header.headings[at], header.content(at));
    match field {
        // `Länge` and `Breite` in whole numbers are a parcel's size.
        Latitude | Longitude => {
            let has_fraction =
                |row: Row| row.cell(at).contains(['.', ',', '\u{b0}', '\u{ba}', ':']);
            !matches!(content, Content::Nothing | Content::Positions)
                && (heading.stresses(&[field.term()]) || header.body().any(has_fraction))
        }
        X | Y | Priority => content == Content::Numbers,
        Position => content == Content::Positions,
        WindowStart | WindowEnd => content.is_time() || content == Content::Numbers,
        Window => content.is_span(),
        ServiceTime => matches!(content, Content::Numbers | Content::ShortTimes),
        // Only the depot and a total may lack an id.
        Id => {
            let mut lacking =
                header.body().filter(|row| row.cell(at).is_empty() && row.filled_width() > 2);
            content != Content::Nothing && Name.fit(heading).is_none() && lacking.nth(2).is_none()
        }
        _ => content != Content::Nothing && may_be_meant(field, header, at),
    }
}

/// Some rules have everyday words for names. A column is taken for one of those only if that word is
/// its whole heading, and its cells could not mean much else.
pub fn may_be_meant(field: StopField, header: &Header, at: usize) -> bool {
    let cells = || header.body().map(|row| row.cell(at)).filter(|cell| !cell.is_empty());
    let is_answer = |cell: &str| Value::new(cell).yes_or_no().is_ok();
    let is_word = |cell: &str| cell.contains(char::is_alphabetic);
    let content = || header.content(at);
    let suits = match field {
        Together | OneOf => !cells().all(|cell| is_answer(cell) && is_word(cell)),
        After => {
            let has_end = || header.headings.iter().any(|heading| WindowEnd.fit(heading).is_some());
            let is_id = |cell: &str| {
                let ids =
                    (0..header.row.width).filter(|&it| Id.fit(&header.headings[it]).is_some());
                ids.clone().any(|id| header.body().any(|row| row.cell(id) == cell))
            };
            let names_ids = || {
                cells().take(SAMPLE).all(is_id)
                    && (!has_end() || cells().count() < header.body().count() / 2)
            };
            content() == Content::Text || content() == Content::Numbers && names_ids()
        }
        Visit => {
            cells().any(|cell| ["first", "last"].iter().any(|it| cell.eq_ignore_ascii_case(it)))
        }
        Goods => content() == Content::Text,
        Split => cells().all(is_answer),
        _ => return true,
    };
    suits && field.fit(&header.headings[at]).is_some_and(|(fit, _)| fit == Fit::Usual)
}
