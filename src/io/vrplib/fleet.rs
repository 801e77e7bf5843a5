//! The vehicles of a VRPLIB file. Those that are alike become one type.

use super::document::Document;
use crate::io::vehicle::group_alike;
use crate::limits::MAX_DIMENSIONS;
use crate::{Error, Result, VehicleType};

type Setter = fn(&mut VehicleType, f64);

/// Each field as a specification for all vehicles, and as a section with a row for each.
const FIELDS: [(&str, &str, Setter); 5] = [
    ("VEHICLES_FIXED_COST", "VEHICLES_FIXED_COST_SECTION", |kind, cost| kind.fixed_cost = cost),
    ("VEHICLES_UNIT_DISTANCE_COST", "VEHICLES_UNIT_DISTANCE_COST_SECTION", |kind, cost| {
        kind.cost_per_distance = cost;
    }),
    ("VEHICLES_UNIT_DURATION_COST", "VEHICLES_UNIT_DURATION_COST_SECTION", |kind, cost| {
        kind.cost_per_time = cost;
    }),
    ("VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DISTANCE_SECTION", |kind, limit| {
        kind.max_distance = Some(limit);
    }),
    ("VEHICLES_MAX_DURATION", "VEHICLES_MAX_DURATION_SECTION", |kind, limit| {
        kind.max_duration = Some(limit);
    }),
];

pub(super) fn read(
    document: &Document,
    problem: &str,
    has_service: bool,
) -> Result<Vec<VehicleType>> {
    let common = common(document, problem, has_service)?;
    let mut per_vehicle = FIELDS.iter().map(|(_, section, _)| *section).chain(["CAPACITY_SECTION"]);
    let Some(first) = per_vehicle.find(|name| document.has(name)) else { return Ok(vec![common]) };
    let count = common.count.ok_or_else(|| Error::invalid(format!("{first} needs VEHICLES")))?;
    let capacities = document.rows("CAPACITY_SECTION", 1..=MAX_DIMENSIONS, ("VEHICLES", count))?;
    let mut sections = Vec::new();
    for (_, name, set) in FIELDS {
        sections.extend(document.rows(name, 1..=1, ("VEHICLES", count))?.map(|rows| (rows, set)));
    }
    let mut all_rows = capacities.iter().chain(sections.iter().map(|(rows, _)| rows)).peekable();
    let numbers = all_rows.peek().map_or(&[][..], |&rows| &rows.numbers);
    all_rows.try_for_each(|rows| rows.expect_numbers(numbers))?;

    if numbers.is_empty() {
        return Ok(vec![common]);
    }
    group_alike(numbers.iter().enumerate().map(|(index, number)| {
        let mut vehicle = common.clone();
        if let Some(rows) = &capacities {
            vehicle.capacity = rows.get(index).to_vec();
        }
        sections.iter().for_each(|(rows, set)| set(&mut vehicle, rows.get(index)[0]));
        (number.to_string(), vehicle)
    }))
}

/// What the specifications say of every vehicle.
fn common(document: &Document, problem: &str, has_service: bool) -> Result<VehicleType> {
    let mut kind = VehicleType::new(0.0);
    kind.capacity = document.numbers("CAPACITY")?.unwrap_or_default();
    if kind.capacity.len() > MAX_DIMENSIONS {
        return Err(Error::invalid(format!("CAPACITY has more than {MAX_DIMENSIONS} dimensions")));
    }
    kind.count = document.count("VEHICLES")?.or(problem.contains("TSP").then_some(1));
    kind.open_route = problem.contains("OVRP");
    // Service counts towards DISTANCE but not towards cost, which makes it a limit on duration.
    let limit = document.number("DISTANCE")?.filter(|&limit| limit > 0.0);
    *(if has_service { &mut kind.max_duration } else { &mut kind.max_distance }) = limit;
    for (name, _, set) in FIELDS {
        if let Some(value) = document.number(name)? {
            set(&mut kind, value);
        }
    }
    Ok(kind)
}
