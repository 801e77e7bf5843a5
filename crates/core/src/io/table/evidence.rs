//! How much the headings and cells of a table of orders speak for each field.

use crate::io::fields::columns::StopField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::Term;
use crate::io::options::ReadOptions;
use crate::io::table::grid::Row;
use crate::io::table::header::{Header, position_of};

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
        _ => content != Content::Nothing,
    }
}
