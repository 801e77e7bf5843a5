//! The columns of what stops hand over.

use crate::error::{Error, Result};
use crate::io::fields::columns::StopField;
use crate::io::fields::content::Content;
use crate::io::fields::words::Term;
use crate::io::options::ReadOptions;
use crate::io::table::columns::Columns;
use crate::io::table::grid::Column;
use crate::io::table::header::{Header, position_of};
use crate::io::table::loads::{load_column, measure};
use crate::io::text::quoted;
use crate::io::values::load::{LoadUnit, convert};
use crate::io::values::units::size_of_load;
use crate::io::values::value::Value;

const PADDING: [Term; 5] =
    [Term::Weight, Term::Volume, Term::Pallets, Term::Demand, Term::LoadFiller];

/// Each with the index of its load. One that fits no load stays unused, and is refused as a rule.
pub fn choose(
    header: &Header,
    columns: &Columns,
    options: &ReadOptions,
) -> Result<Vec<(usize, Column)>> {
    let stated = options.columns.iter().filter(|(field, _)| *field == StopField::Pickup);
    if stated.clone().next().is_some() {
        let found = stated
            .map(|(_, heading)| position_of(header.row, heading).filter(|_| !heading.is_empty()));
        let found: Vec<_> = found
            .enumerate()
            .filter_map(|(load, at)| Some((load, load_column(header, at?))))
            .collect();
        return match found.last() {
            Some((load, column)) if *load >= columns.loads.len() => Err(header.row.error(format!(
                "no column of loads goes with the pickup {}",
                quoted(&column.heading)
            ))),
            _ => Ok(found),
        };
    }
    let mut found: Vec<(usize, Column)> = Vec::new();
    for (at, heading) in header.headings.iter().enumerate() {
        let is_free = !columns.left_out[at] && !columns.uses(at);
        if !is_free
            || !heading.is_made_of(&[Term::Pickup], &PADDING)
            || header.content(at) != Content::Numbers
        {
            continue;
        }
        let measures: Vec<_> =
            columns.loads.iter().map(|load| measure(&header.headings[load.index])).collect();
        let mut alike = (0..measures.len()).filter(|&load| {
            measures[load] == measure(heading)
                || (measures.len() == 1 && measure(heading).is_none())
        });
        let only = alike
            .next()
            .filter(|load| alike.next().is_none() && found.iter().all(|(own, _)| own != load));
        found.extend(only.map(|load| (load, load_column(header, at))));
    }
    Ok(found)
}

/// A pickup in the unit of its load.
pub fn amount(value: Value, unit: &mut LoadUnit) -> Result<f64> {
    if value.is_blank() {
        return Ok(0.0);
    }
    match value.amount_and_unit()? {
        (amount, "") if size_of_load(value.unit).is_some() => {
            // A bare weight is mostly in kilograms.
            let to = if unit.name.is_empty() { "kg" } else { &unit.name };
            convert(amount, value.unit, to)
                .filter(|&load| load == amount || !unit.name.is_empty())
                .ok_or_else(|| {
                    Error::invalid(format!(
                        "it is in {}; name a unit of that kind for its load too",
                        value.unit
                    ))
                })
        }
        _ => unit.load(value),
    }
}
