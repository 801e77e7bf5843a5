//! Judges the columns that no field took by their cells.

use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::io::contents::LooseColumn;
use crate::io::fields::columns::StopField;
use crate::io::fields::content::Content;
use crate::io::fields::words::Term;
use crate::io::table::grid::Row;
use crate::io::table::header::Header;
use crate::io::text::quoted;
use crate::io::values::value::Value;

/// A column with more distinct cells is not one of vehicles or depots.
const MOST_VALUES: usize = 4096;
/// Shorter numbers equal an id by chance.
const SHORTEST_NUMERIC_ID: usize = 4;

fn cells<'a>(header: &Header<'a>, at: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
    let heading = header.row.cell(at);
    let records = header.body().filter(|row| row.filled_width() > 1);
    records
        .map(move |row| row.cell(at))
        .filter(move |it| *it != heading && !Value::new(it).is_blank())
}

/// Refuses a column whose cells differ, and are positions, dates, times or the ids in the column `ids`.
/// One whose heading says that it only informs is let be.
pub fn refuse_telling(header: &Header, at: usize, ids: Option<usize>) -> Result<()> {
    let (heading, mut own) = (&header.headings[at], cells(header, at));
    let Some(first) = own.next().filter(|_| !heading.mentions(&[Term::Remark])) else {
        return Ok(());
    };
    let varies = own.any(|cell| cell != first);
    let what = match header.content(at) {
        Content::Positions if varies => "positions",
        Content::Numbers if varies && holds_degrees(header, at) => "positions",
        Content::Dates if varies => "several dates, whose orders would all be planned for one day",
        Content::Stamps => "dates with times",
        _ if ids.is_some_and(|ids| names_other_rows(header, at, ids)) => "the ids of other rows",
        _ => return Ok(()),
    };
    let name = header.row.cell(at);
    Err(header.row.error(format!(
        "the column {} is not understood, and holds {what}; say what it is with --column \
         ROLE=HEADING, or leave it out with --column {}",
        quoted(name),
        quoted(&format!("ignore={name}"))
    )))
}

/// Either half of a position: its heading says so, or it and its neighbour have the decimals of one.
fn holds_degrees(header: &Header, at: usize) -> bool {
    let is_precise = |at: usize| {
        let is_angle = |cell: &str| {
            cell.split_once(['.', ',']).is_some_and(|(whole, decimals)| {
                whole.parse().is_ok_and(|it: i32| (-180..=180).contains(&it)) && decimals.len() >= 4
            })
        };
        let sample = Vec::from_iter(cells(header, at).take(20));
        let numbers = || sample.iter().filter_map(|it| it.replace(',', ".").parse::<f64>().ok());
        let spread = numbers().fold(f64::MIN, f64::max) - numbers().fold(f64::MAX, f64::min);
        let is_local = spread < 0.2 * numbers().map(f64::abs).fold(0.0, f64::max);
        2 * sample.iter().filter(|cell| is_angle(cell)).count() > sample.len() && is_local
    };
    header.headings[at].stresses(&[Term::Lat, Term::Lon])
        || (is_precise(at)
            && is_precise(at + 1)
            && header.headings.get(at + 1).is_some_and(|next| {
                [StopField::Latitude, StopField::Longitude].iter().all(|it| it.fit(next).is_none())
            }))
}

fn names_other_rows(header: &Header, at: usize, ids: usize) -> bool {
    let is_distinctive = |it: &str| it.len() >= SHORTEST_NUMERIC_ID || it.parse::<f64>().is_err();
    let is_own = |row: Row| row.cell(at) == row.cell(ids) && !row.cell(at).is_empty();
    let Some(first) = cells(header, at).next().filter(|cell| is_distinctive(cell)) else {
        return false;
    };
    // Most columns fail at their first cell, and so need no set.
    if !cells(header, ids).any(|id| id == first) || header.body().any(is_own) {
        return false;
    }
    let all: HashSet<&str> = cells(header, ids).collect();
    cells(header, at).all(|cell| is_distinctive(cell) && all.contains(cell))
}

/// A column that may name vehicles or depots.
pub struct Loose<'a> {
    at: usize,
    numbers: HashMap<&'a str, u16>,
    pub column: LooseColumn,
}

impl<'a> Loose<'a> {
    pub fn new(header: &Header<'a>, at: usize) -> Option<Self> {
        use Term::{Assignee, Depot, Filler, FleetFiller, Id, Name, Remark};
        let heading = &header.headings[at];
        let says = |term| heading.is_made_of(&[term], &[Id, Name, Filler, FleetFiller]);
        let (says_vehicle, says_depot) =
            (says(Assignee) || heading.key == "assignedvehicle", says(Depot));
        let may_hold_names = header.content(at) == Content::Text && !heading.mentions(&[Remark]);
        // A drivers' list says who drove, and not who must.
        let is_our_list = at == 0
            && header.row.cell(0) == "vehicle"
            && header.row.cells().any(|it| it == "sequence");
        if is_our_list || !(says_vehicle || says_depot || may_hold_names) {
            return None;
        }
        let (mut numbers, mut values) = (HashMap::new(), vec![String::new()]);
        for cell in cells(header, at) {
            if values.len() == MOST_VALUES {
                return None;
            }
            numbers.entry(cell).or_insert_with(|| {
                values.push(cell.to_owned());
                values.len() as u16 - 1
            });
        }
        let heading = header.row.cell(at).to_owned();
        Some(Self {
            at,
            numbers,
            column: LooseColumn { heading, says_vehicle, says_depot, values },
        })
    }

    pub fn number(&self, row: Row) -> u16 {
        self.numbers.get(row.cell(self.at)).copied().unwrap_or(0)
    }
}
