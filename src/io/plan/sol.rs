//! CVRPLIB's `.sol`. Customers count from 1 in the day's order, and the depot has no number.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::plan::report::Report;
use crate::io::text::{quoted, trim};
use crate::io::values::value::Value;
use crate::problem::{Day, Draft, DraftRoute, DraftStop, Route};

pub fn write(report: &Report) -> String {
    let Report { plan, day, .. } = report;
    let customers = |stops: &mut dyn Iterator<Item = usize>| -> String {
        stops.map(|stop| format!(" {}", stop + 1)).collect()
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
        let mut stops = route.iter().flat_map(|route| &route.visits).map(|visit| visit.stop);
        lines.push(format!("Route #{number}:{}", customers(&mut stops)));
    }
    if day.fleet.len() > 1 && numbered.is_none() {
        let mut types = plan.routes.iter().map(|route| route.vehicle_type);
        lines.push(format!("Types:{}", customers(&mut types)));
    }
    if !plan.unserved.is_empty() {
        lines.push(format!("Unserved:{}", customers(&mut plan.unserved.iter().map(|l| l.stop))));
    }
    lines.push(format!("Cost {}\n", tidy(plan.cost)));
    lines.join("\n")
}

/// The size of a mixed fleet whose vehicles are called 1, 2, 3 and so on.
fn numbered_vehicles(day: &Day) -> Option<usize> {
    let ids = day.fleet.iter().flat_map(|vehicle| &vehicle.vehicle_ids);
    let count = ids.clone().count();
    let is_number =
        |id: &String| id.parse().is_ok_and(|n| (1..=count).contains(&n) && n.to_string() == *id);
    let all_named = day.fleet.iter().all(|vehicle| !vehicle.vehicle_ids.is_empty());
    (day.fleet.len() > 1 && all_named && ids.clone().all(is_number)).then_some(count)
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
    let mut draft = Draft::default();
    let numbered = numbered_vehicles(day).is_some();
    for (line, content) in (1..).zip(text.lines()) {
        read_line(content, day, numbered, &mut draft)
            .map_err(|error| error.within(format_args!("line {line}")))?;
    }
    Ok(draft)
}

fn read_line(content: &str, day: &Day, numbered: bool, draft: &mut Draft) -> Result<()> {
    let (word, rest) = split(content);
    match word.as_str() {
        "route" => {
            let (name, stops) = rest.split_once(':').ok_or_else(|| {
                Error::invalid(format!("{} is not like \"Route #1: 4 2\"", quoted(content)))
            })?;
            let vehicle = numbered.then(|| trim(name.trim_start_matches('#')).to_owned());
            draft.routes.push(DraftRoute {
                vehicle,
                vehicle_type: None,
                stops: customers(stops, day)?,
            });
        }
        "types" => {
            for (route, number) in draft.routes.iter_mut().zip(numbers(rest)?) {
                let known = number.checked_sub(1).filter(|&index| index < day.fleet.len());
                route.vehicle_type = Some(known.map_or(number.to_string(), |k| day.type_name(k)));
            }
        }
        "unserved" => draft.unserved = customers(rest, day)?,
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

/// Some solvers write the depot as 0 at both ends.
fn customers(text: &str, day: &Day) -> Result<Vec<DraftStop>> {
    let numbers = numbers(text)?;
    let numbers = numbers.strip_prefix(&[0]).unwrap_or(&numbers);
    let stops = numbers.strip_suffix(&[0]).unwrap_or(numbers).iter().map(|&number| {
        match number.checked_sub(1).and_then(|index| day.stops.get(index)) {
            Some(stop) => DraftStop::new(&stop.id, Some(number - 1)),
            None => DraftStop::new(format!("customer {number}"), None),
        }
    });
    Ok(stops.collect())
}
