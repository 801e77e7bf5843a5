//! The vehicles of a VRPLIB file. Those that are alike become one type.

use crate::error::{Error, Result};
use crate::io::contents::Entry;
use crate::io::fields::columns::VehicleField;
use crate::io::fields::vehicle::group_alike;
use crate::io::vrplib::document::Document;
use crate::limits::MAX_DIMENSIONS;
use crate::problem::{Place, Terminal, VehicleType};

const DEPOTS: &str = "VEHICLES_DEPOT_SECTION";
const RELOADS: &str = "VEHICLES_RELOAD_DEPOT_SECTION";
const ALLOWED: &str = "VEHICLES_ALLOWED_CLIENTS_SECTION";

/// `nodes` are the numbers of the entries, which learn here what vehicles they allow.
pub fn read(
    document: &Document,
    problem: &str,
    has_service: bool,
    nodes: &[u64],
    entries: &mut [Entry],
) -> Result<Vec<VehicleType>> {
    let common = common(document, problem, has_service)?;
    let fields: Vec<_> =
        VehicleField::in_vrplib().map(|(field, name)| (field, format!("{name}_SECTION"))).collect();
    let mut per_vehicle = fields.iter().map(|(_, name)| name.as_str()).chain([
        "CAPACITY_SECTION",
        DEPOTS,
        RELOADS,
        ALLOWED,
    ]);
    let Some(first) = per_vehicle.find(|name| document.has(name)) else { return Ok(vec![common]) };
    let count = common.count.ok_or_else(|| Error::invalid(format!("{first} needs VEHICLES")))?;
    let capacities = document.rows("CAPACITY_SECTION", 1..=MAX_DIMENSIONS, ("VEHICLES", count))?;
    let mut sections = Vec::new();
    for (field, name) in &fields {
        sections.extend(document.rows(name, 1..=1, ("VEHICLES", count))?.map(|rows| (rows, field)));
    }
    let [depots, reloads, allowed] =
        [DEPOTS, RELOADS, ALLOWED].map(|name| document.node_lists(name, count, nodes));
    let (depots, reloads, allowed) = (depots?, reloads?, allowed?);
    let mut all_rows = capacities.iter().chain(sections.iter().map(|(rows, _)| rows));
    let numbers = match all_rows.clone().next() {
        Some(rows) if [&depots, &reloads, &allowed].iter().all(|lists| lists.is_none()) => {
            rows.numbers.clone()
        }
        _ => (1..=count as u64).collect(),
    };
    all_rows.try_for_each(|rows| rows.expect_numbers(&numbers))?;
    if numbers.is_empty() {
        return Ok(vec![common]);
    }

    let depot = |section: &str, &node: &usize| match &entries[node] {
        entry if entry.is_base => Ok(Place::LocationId(entry.stop.id.clone())),
        entry => Err(Error::invalid(format!("{section}: node {} is not a depot", entry.stop.id))),
    };
    let mut vehicles = Vec::new();
    for (index, number) in numbers.iter().enumerate() {
        let mut vehicle = common.clone();
        if let Some(rows) = &capacities {
            vehicle.capacity = rows.get(index).to_vec();
        }
        sections
            .iter()
            .for_each(|(rows, field)| field.set_number(&mut vehicle, rows.get(index)[0]));
        match depots.as_ref().map(|lists| &lists[index][..]) {
            None => {}
            Some([node]) => vehicle.start = Terminal::At(depot(DEPOTS, node)?),
            Some(_) => {
                return Err(Error::invalid(format!(
                    "{DEPOTS}: vehicle {number} must have one depot"
                )));
            }
        }
        let places =
            reloads.iter().flat_map(|lists| &lists[index]).map(|node| depot(RELOADS, node));
        vehicle.reload_places = places.collect::<Result<_>>()?;
        // Until they are grouped, the id tells apart vehicles that may serve different stops.
        vehicle.id = allowed.as_ref().map_or(String::new(), |lists| format!("{:?}", lists[index]));
        vehicles.push((number.to_string(), vehicle));
    }
    let mut fleet = group_alike(vehicles)?;
    allowed.inspect(|lists| allow(&mut fleet, lists, entries));
    Ok(fleet)
}

/// Names the types, and lists at each stop those whose vehicles list it.
fn allow(fleet: &mut [VehicleType], lists: &[Vec<usize>], entries: &mut [Entry]) {
    for (number, vehicle) in (1..).zip(fleet.iter_mut()) {
        vehicle.id = format!("type {number}");
        let first = vehicle.vehicle_ids[0].parse::<usize>().unwrap_or(1);
        for &node in &lists[first - 1] {
            entries[node].stop.allowed_vehicles.push(vehicle.id.clone());
        }
    }
    // An empty list would allow them all.
    for entry in entries.iter_mut().filter(|entry| entry.stop.allowed_vehicles.is_empty()) {
        entry.stop.skills.push(format!("that {ALLOWED} gives for it"));
    }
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
    (vehicle.deliveries_first, vehicle.requires_delivery) = (problem == "VRPB", problem == "VRPB");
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
