//! Which columns of a table of orders are the load dimensions.

use super::columns::position_of;
use super::grid::Column;
use super::{FleetTable, Heading, Role, Row};
use crate::io::ReadOptions;
use crate::io::text::quoted;
use crate::io::value::Value;
use crate::limits::MAX_DIMENSIONS;
use crate::{Error, Result};

const LOADS: [&str; 20] = [
    "demand", "demands", "weight", "qty", "quantity", "load", "volume", "pallets", "size", "kg",
    "units", "parcels", "packages", "boxes", "crates", "cases", "gewicht", "menge", "poids",
    "peso",
];

pub(super) fn is_load(key: &str) -> bool {
    LOADS.contains(&dimension(key)) || key.starts_with("demand")
}

/// What a key measures: `weight`, for `demandweight`, `maxweight` and `weightcapacity` alike.
pub(super) fn dimension(key: &str) -> &str {
    let prefixes = ["demand", "capacity", "max", "total", "gross", "order"];
    let rest = prefixes.iter().find_map(|prefix| key.strip_prefix(prefix));
    rest.or_else(|| key.strip_suffix("capacity"))
        .filter(|rest| rest.len() > 1 || is_digit(rest))
        .unwrap_or(key)
}

fn is_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The load columns, in the order of the capacities.
pub(super) fn choose(
    header: Row,
    options: &ReadOptions,
    fleet: Option<&FleetTable>,
) -> Result<Vec<Column>> {
    let headings = Heading::all(header);
    let stated = options.columns.iter().filter(|(role, _)| *role == Role::Demand);
    let stated: Vec<&str> = stated.map(|(_, heading)| heading.as_str()).collect();
    let of_fleet = fleet.map(FleetTable::capacity_headings).unwrap_or_default();
    let is_unnamed = |text: &&str| Heading::new(text).key == "capacity";
    let named: Vec<&str> = if !stated.is_empty() {
        stated
    } else if options.capacity.is_some() {
        options.load_names.iter().map(String::as_str).collect()
    } else if of_fleet.iter().all(is_unnamed) {
        Vec::new()
    } else {
        of_fleet.iter().map(|text| if is_unnamed(text) { "demand" } else { text }).collect()
    };
    let capacities = options.capacity.as_ref().map_or(of_fleet.len(), Vec::len);
    let indices = if named.is_empty() {
        usual(header, &headings, capacities)?
    } else {
        let named = named.iter().filter(|name| !name.is_empty());
        named.map(|name| by_name(header, &headings, name)).collect::<Result<_>>()?
    };
    let columns: Vec<Column> = indices.into_iter().map(|at| Column::new(header, at)).collect();
    for (column, capacity) in columns.iter().zip(of_fleet) {
        let unit = Heading::new(capacity).unit;
        if !unit.is_empty() && !column.unit.is_empty() && unit != column.unit {
            let (load, capacity) = (quoted(&column.heading), quoted(capacity));
            return Err(header.error(format!("{load} and the fleet's {capacity} differ in unit")));
        }
    }
    Ok(columns)
}

fn by_name(header: Row, headings: &[Heading], name: &str) -> Result<usize> {
    let wanted = Heading::new(name).key;
    let alike =
        |heading: &Heading| dimension(&heading.key) == dimension(&wanted) && !wanted.is_empty();
    (position_of(header, name).or_else(|| headings.iter().position(alike)))
        .ok_or_else(|| header.error(format!("there is no column of loads for {}", quoted(name))))
}

/// The columns with a usual name, which must be as many as the capacities.
fn usual(header: Row, headings: &[Heading], capacities: usize) -> Result<Vec<usize>> {
    let found = (0..headings.len()).filter(|&at| is_load(&headings[at].key));
    let found: Vec<usize> = found.take(MAX_DIMENSIONS + 1).collect();
    if capacities == 0 || found.len() == capacities {
        return Ok(found);
    }
    if let (1, Some(demand)) = (capacities, Heading::find(header, headings, &["demand"])?) {
        return Ok(vec![demand]);
    }
    let names: Vec<String> = found.iter().map(|&at| quoted(header.cell(at))).collect();
    Err(header.error(match found.first() {
        None => "no column is the demand; name it with --column demand=HEADING".to_owned(),
        Some(&first) => format!(
            "the loads are {}, but the number of capacities is {capacities}; name each, as in \
             --capacity {}=900",
            names.join(" and "),
            headings[first].key
        ),
    }))
}

/// A load, which may have a unit behind it if the whole column is in that unit.
pub(super) fn amount<'a>(value: Value<'a>, first_unit: &mut Option<&'a str>) -> Result<f64> {
    let (amount, unit) = value.amount_and_unit()?;
    if unit.is_empty() {
        return Ok(amount);
    }
    if !unit.trim_end_matches(['3', '\u{b3}', '.']).chars().all(char::is_alphabetic) {
        return value.amount();
    }
    let expected = if value.unit.is_empty() { first_unit.get_or_insert(unit) } else { value.unit };
    if !expected.eq_ignore_ascii_case(unit) {
        let (text, expected) = (quoted(value.text), quoted(expected));
        return Err(Error::invalid(format!("{text} is not in {expected}, as the column is")));
    }
    Ok(amount)
}
