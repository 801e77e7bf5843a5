//! The vehicles of a VRPLIB file. Those that are alike become one type.

use crate::error::{Error, Result};
use crate::io::fields::vehicle::{VehicleField, group_alike};
use crate::io::vrplib::document::Document;
use crate::limits::MAX_DIMENSIONS;
use crate::problem::VehicleType;

pub fn read(document: &Document, problem: &str, has_service: bool) -> Result<Vec<VehicleType>> {
    let common = common(document, problem, has_service)?;
    let fields: Vec<_> =
        VehicleField::in_vrplib().map(|(field, name)| (field, format!("{name}_SECTION"))).collect();
    let mut per_vehicle = fields.iter().map(|(_, name)| name.as_str()).chain(["CAPACITY_SECTION"]);
    let Some(first) = per_vehicle.find(|name| document.has(name)) else { return Ok(vec![common]) };
    let count = common.count.ok_or_else(|| Error::invalid(format!("{first} needs VEHICLES")))?;
    let capacities = document.rows("CAPACITY_SECTION", 1..=MAX_DIMENSIONS, ("VEHICLES", count))?;
    let mut sections = Vec::new();
    for (field, name) in &fields {
        sections.extend(document.rows(name, 1..=1, ("VEHICLES", count))?.map(|rows| (rows, field)));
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
        sections
            .iter()
            .for_each(|(rows, field)| field.set_number(&mut vehicle, rows.get(index)[0]));
        (number.to_string(), vehicle)
    }))
}

/// What the specifications say of every vehicle.
fn common(document: &Document, problem: &str, has_service: bool) -> Result<VehicleType> {
    let mut vehicle = VehicleType::new(0.0);
    vehicle.capacity = document.numbers("CAPACITY")?.unwrap_or_default();
    if vehicle.capacity.len() > MAX_DIMENSIONS {
        return Err(Error::invalid(format!("CAPACITY has more than {MAX_DIMENSIONS} dimensions")));
    }
    vehicle.count = document.count("VEHICLES")?.or(problem.contains("TSP").then_some(1));
    vehicle.open_route = problem.contains("OVRP");
    // Service counts towards DISTANCE but not towards cost, which makes it a limit on duration.
    let limit = document.number("DISTANCE")?.filter(|&limit| limit > 0.0);
    *(if has_service { &mut vehicle.max_duration } else { &mut vehicle.max_distance }) = limit;
    for (field, name) in VehicleField::in_vrplib() {
        if let Some(value) = document.number(name)? {
            field.set_number(&mut vehicle, value);
        }
    }
    Ok(vehicle)
}
