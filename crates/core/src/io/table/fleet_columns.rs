//! Which column of a fleet's table holds what.

use crate::error::Result;
use crate::io::fields::columns::StopField;
use crate::io::fields::columns::VehicleField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::Term;
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::Header;
use crate::io::table::loads::load_column;
use crate::limits::MAX_DIMENSIONS;

fn capacity_fit(heading: &Heading) -> Option<Fit> {
    let (key, load) = (&heading.key, StopField::Demand.fit(heading).map(|(fit, _)| fit));
    if key.starts_with("capacity") || key.ends_with("capacity") || load == Some(Fit::Usual) {
        return Some(Fit::Usual);
    }
    let padding = [
        Term::Capacity,
        Term::Max,
        Term::Weight,
        Term::Volume,
        Term::Pallets,
        Term::Demand,
        Term::FleetFiller,
    ];
    let is_limit = heading.is_made_of(&[], &padding)
        && heading.mentions(&[
            Term::Capacity,
            Term::Weight,
            Term::Volume,
            Term::Pallets,
            Term::Demand,
        ]);
    is_limit.then_some(Fit::Known)
}

pub fn score(row: Row) -> usize {
    let headings: Vec<Heading> = row.cells().map(Heading::new).collect();
    let fields = VehicleField::in_tables()
        .filter(|field| headings.iter().any(|heading| field.fit(heading).is_some()));
    let says_capacity = headings
        .iter()
        .any(|heading| heading.key.contains("capacity") || heading.mentions(&[Term::Capacity]));
    // A workbook's sheet of orders has ids and loads too.
    let is_position = |heading: &Heading| {
        [Term::Lat, Term::X].iter().any(|&term| {
            heading.fit(term, &[Term::Filler]).is_some_and(|(fit, _)| fit < Fit::Within)
        })
    };
    let points = 3 * fields.count() + 6 * usize::from(says_capacity);
    if headings.iter().any(is_position) && !says_capacity { points.min(1) } else { points }
}

/// Takes the columns with usual headings, and then any others whose cells fit.
pub fn choose(
    header: &Header,
    left_out: &[bool],
    time_unit: &str,
) -> Result<Vec<(VehicleField, Column)>> {
    let mut taken: Vec<(VehicleField, usize)> = Vec::new();
    for field in VehicleField::in_tables() {
        taken.extend(header.usual(field.term(), |at| !left_out[at])?.map(|at| (field, at)));
    }
    let capacities = |fit: Fit, taken: &[(VehicleField, usize)]| {
        let is_free = |at: usize| !left_out[at] && taken.iter().all(|&(_, own)| own != at);
        let found = (0..header.row.width)
            .filter(|&at| capacity_fit(&header.headings[at]) == Some(fit) && is_free(at));
        found.take(MAX_DIMENSIONS + 1).map(|at| (Capacity, at)).collect::<Vec<_>>()
    };
    taken.extend(capacities(Fit::Usual, &taken));
    for field in VehicleField::in_tables() {
        let is_open = taken.iter().all(|&(own, _)| own != field);
        let at = header.first_by(|at, heading| {
            let is_free = is_open && !left_out[at] && taken.iter().all(|&(_, own)| own != at);
            field.fit(heading).filter(|_| is_free && is_plausible(field, header.content(at)))
        })?;
        taken.extend(at.map(|at| (field, at)));
    }
    // Beside a usual capacity, another word for a load may only describe the vehicle.
    let has_usual = taken.iter().any(|&(field, _)| field == Capacity);
    let mut others = capacities(Fit::Known, &taken);
    others.retain(|&(_, at)| {
        header.content(at) == Content::Numbers
            && (!has_usual || header.headings[at].mentions(&[Term::Capacity, Term::Max]))
    });
    taken.append(&mut others);
    taken.sort_by_key(|&(_, at)| at);
    let column = |(field, at): (VehicleField, usize)| match field {
        Capacity => (field, load_column(header, at)),
        _ if field.is_time() => (field, header.time_column(at, time_unit)),
        _ => (field, header.column(at)),
    };
    Ok(taken.into_iter().map(column).collect())
}

fn is_plausible(field: VehicleField, content: Content) -> bool {
    match field {
        Count | MaxStops => content == Content::Numbers,
        ShiftStart | ShiftEnd => content.is_time() || content == Content::Numbers,
        Shift => content.is_span(),
        // A price of zero is not the default.
        CostPerDistance => true,
        _ => content != Content::Nothing,
    }
}
