//! CVRPLIB's `.sol`.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::json::syntax;
use crate::io::plan::report::Report;
use crate::io::text::{quoted, trim};
use crate::io::values::value::Value;
use crate::problem::{
    Day, Draft, DraftRoute, DraftStop, Place, Reload, Route, StepKind, Terminal, VehicleType,
};

/// With one depot, that is 0 and the stops count from 1. A day with other depots, or with reloads,
/// numbers all its places as its file lists them.
struct Numbering<'a> {
    day: &'a Day,
    /// Each stop's location, if those are the numbers. They rise.
    locations: Option<Vec<usize>>,
}

fn location(place: &Place) -> Option<usize> {
    if let Place::Location(location) = place { Some(*location) } else { None }
}

impl<'a> Numbering<'a> {
    fn new(day: &'a Day) -> Self {
        let has_places = |vehicle: &VehicleType| {
            matches!(vehicle.start, Terminal::At(_)) || !vehicle.reload_places.is_empty()
        };
        let locations = day
            .fleet
            .iter()
            .any(has_places)
            .then(|| day.stops.iter().map(|stop| location(&stop.place)).collect());
        let locations = locations.flatten().filter(|all: &Vec<usize>| {
            let mut reloads =
                day.fleet.iter().flat_map(|vehicle| &vehicle.reload_places).map(location);
            all.is_sorted_by(|a, b| a < b)
                && reloads.all(|own| own.is_some_and(|own| all.binary_search(&own).is_err()))
        });
        Self { day, locations }
    }

    fn of_stop(&self, stop: usize) -> usize {
        self.locations.as_ref().map_or(stop + 1, |all| all[stop])
    }

    /// Without locations, reload places after the first follow the stops.
    fn of_reload(&self, vehicle: &VehicleType, place: usize) -> usize {
        let own = match (vehicle.reload_places.get(place), &vehicle.start) {
            (Some(own), _) | (None, Terminal::At(own)) => {
                location(own).filter(|_| self.locations.is_some())
            }
            _ => None,
        };
        own.unwrap_or(if place == 0 { 0 } else { self.day.stops.len() + place })
    }

    fn stop(&self, number: usize) -> DraftStop {
        let index = match &self.locations {
            Some(all) => all.binary_search(&number).ok(),
            None => number.checked_sub(1).filter(|&index| index < self.day.stops.len()),
        };
        DraftStop::new(
            index.map_or(format!("customer {number}"), |index| self.day.stops[index].id.clone()),
            index,
        )
    }

    /// Some solvers write the depot at both ends.
    fn fill(&self, route: &mut DraftRoute, numbers: &[usize]) {
        let by_type = route.vehicle_type.as_ref().and_then(|name| self.day.type_named(name));
        let by_name = || self.day.type_of_vehicle(route.vehicle.as_ref()?);
        let Some(vehicle) = self.day.fleet.get(by_type.or_else(by_name).unwrap_or(0)) else {
            return;
        };
        let number_of = |terminal: &Terminal| match terminal {
            Terminal::At(place) if self.locations.is_some() => location(place).unwrap_or(0),
            _ => 0,
        };
        let is_bare = |number: &usize| self.stop(*number).index.is_none();
        let ends = [&vehicle.start, &vehicle.end]
            .map(|terminal| Some(number_of(terminal)).filter(is_bare));
        let numbers = ends[0].and_then(|start| numbers.strip_prefix(&[start])).unwrap_or(numbers);
        // A route that must unload may do so at the depot where it ends.
        let end = ends[1].filter(|_| !vehicle.must_unload);
        for &number in end.and_then(|end| numbers.strip_suffix(&[end])).unwrap_or(numbers) {
            match (0..self.day.reload_place_count(vehicle))
                .find(|&place| self.of_reload(vehicle, place) == number)
            {
                Some(place) => route.reloads.push(Reload::new(route.stops.len(), place)),
                None => route.stops.push(self.stop(number)),
            }
        }
    }
}

pub fn write(report: &Report) -> String {
    let Report { plan, day, .. } = report;
    let numbering = Numbering::new(day);
    let listed = |numbers: &mut dyn Iterator<Item = usize>| -> String {
        numbers.map(|number| format!(" {number}")).collect()
    };
    // Where the file lists its vehicles one by one, a route's number is that of its vehicle.
    let numbered = numbered_vehicles(day);
    let rows: Vec<Option<&Route>> = match numbered {
        Some(count) => {
            let driven: HashMap<_, _> =
                plan.routes.iter().map(|r| (r.vehicle.as_str(), r)).collect();
            (1..=count).map(|number| driven.get(number.to_string().as_str()).copied()).collect()
        }
        None => plan.routes.iter().map(Some).collect(),
    };
    let mut lines = Vec::new();
    for (number, route) in (1..).zip(&rows) {
        let steps = route.iter().flat_map(|route| {
            route.steps.iter().map(|step| (&day.fleet[route.vehicle_type], step))
        });
        let mut places = steps.filter_map(|(vehicle, step)| match step.kind {
            StepKind::Stop => Some(numbering.of_stop(step.index?)),
            StepKind::Reload => Some(numbering.of_reload(vehicle, step.index?)),
            _ => None,
        });
        lines.push(format!("Route #{number}:{}", listed(&mut places)));
    }
    if day.fleet.len() > 1 && numbered.is_none() {
        let mut types = plan.routes.iter().map(|route| route.vehicle_type + 1);
        lines.push(format!("Types:{}", listed(&mut types)));
    }
    let names_vehicles = day.stops.iter().any(|stop| stop.named_vehicles().next().is_some());
    if numbered.is_none() && (names_vehicles || day.replan.is_some()) {
        let names = Vec::from_iter(plan.routes.iter().map(|route| &route.vehicle));
        lines.push(format!("Names: {}", syntax::compact(&names)));
    }
    if !plan.unserved.is_empty() {
        lines.push(format!(
            "Unserved:{}",
            listed(&mut plan.unserved.iter().map(|left| numbering.of_stop(left.stop)))
        ));
    }
    lines.push(format!("Cost {}\n", tidy(plan.cost)));
    lines.join("\n")
}

/// The size of a fleet whose vehicles differ, and are called 1, 2, 3 and so on.
fn numbered_vehicles(day: &Day) -> Option<usize> {
    let ids = day.fleet.iter().flat_map(|vehicle| &vehicle.vehicle_ids);
    let count = ids.clone().count();
    let is_number =
        |id: &String| id.parse().is_ok_and(|n| (1..=count).contains(&n) && n.to_string() == *id);
    let differ =
        day.fleet.len() > 1 || day.stops.iter().any(|stop| stop.named_vehicles().next().is_some());
    let all_named = day.fleet.iter().all(|vehicle| !vehicle.vehicle_ids.is_empty());
    (differ && all_named && ids.clone().all(is_number)).then_some(count)
}

/// Drops the binary noise of a long sum.
fn tidy(cost: f64) -> f64 {
    format!("{cost:.11e}").parse().ok().filter(|_| cost.fract() != 0.0).unwrap_or(cost)
}

pub fn is_sol(text: &str) -> bool {
    text.lines().take(50).any(|line| match split(line) {
        (word, rest) if word == "route" => rest.contains(':') && !rest.contains([',', ';']),
        (word, rest) => word == "cost" && Value::new(rest).amount().is_ok(),
    })
}

/// A line's first word in small letters, and the rest.
fn split(line: &str) -> (String, &str) {
    let line = trim(line);
    let end = line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len());
    (line[..end].to_ascii_lowercase(), line[end..].trim_start_matches([' ', '\t', ':', '=']))
}

pub fn read(text: &str, day: &Day) -> Result<Draft> {
    let (mut draft, mut places, numbering) = (Draft::default(), Vec::new(), Numbering::new(day));
    let numbered = numbered_vehicles(day).is_some();
    for (line, content) in (1..).zip(text.lines()) {
        read_line(content, &numbering, numbered, &mut draft, &mut places)
            .map_err(|error| error.within(format_args!("line {line}")))?;
    }
    // Which numbers are reloads depends on the types, which come after the routes.
    draft
        .routes
        .iter_mut()
        .zip(places)
        .for_each(|(route, numbers)| numbering.fill(route, &numbers));
    Ok(draft)
}

fn read_line(
    content: &str,
    numbering: &Numbering,
    numbered: bool,
    draft: &mut Draft,
    places: &mut Vec<Vec<usize>>,
) -> Result<()> {
    let ((word, rest), day) = (split(content), numbering.day);
    match word.as_str() {
        "route" => {
            let (name, stops) = rest.split_once(':').ok_or_else(|| {
                Error::invalid(format!("{} is not like \"Route #1: 4 2\"", quoted(content)))
            })?;
            let vehicle = numbered.then(|| trim(name.trim_start_matches('#')).to_owned());
            draft.routes.push(DraftRoute { vehicle, ..DraftRoute::default() });
            places.push(numbers(stops)?);
        }
        "types" => {
            for (route, number) in draft.routes.iter_mut().zip(numbers(rest)?) {
                let known = number.checked_sub(1).filter(|&index| index < day.fleet.len());
                route.vehicle_type = Some(known.map_or(number.to_string(), |k| day.type_name(k)));
            }
        }
        "names" if rest.starts_with('[') => {
            let names: Vec<String> = syntax::parse(rest)?;
            draft.routes.iter_mut().zip(names).for_each(|(it, name)| it.vehicle = Some(name));
        }
        "unserved" => {
            draft.unserved =
                numbers(rest)?.into_iter().map(|number| numbering.stop(number)).collect()
        }
        "cost" => draft.cost = Some(Value::new(rest).amount()?),
        "" if rest.starts_with(|c: char| c.is_ascii_digit()) => {
            return Err(Error::invalid(format!("{} is on no route", quoted(content))));
        }
        _ => {}
    }
    Ok(())
}

fn numbers(text: &str) -> Result<Vec<usize>> {
    text.split_whitespace().map(|word| Ok(Value::new(word).count()? as usize)).collect()
}
