//! Reads the whole JSON plan. Fields that a later release may add are passed over.

use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::draft::VERSION;
use crate::io::json::outline::refuse_newer;
use crate::io::json::step::step;
use crate::io::json::syntax;
use crate::io::lossless::fields::Fields;
use crate::io::lossless::value::{by_serde, each};
use crate::problem::{
    Change, Familiarity, Plan, Route, Stats, Step, StepKind, Unserved, Violation, Visit,
};

/// The plan, and its day if it carries one.
pub fn read(json: &[u8]) -> Result<(Plan, Option<Json>)> {
    let all = &mut Fields::of(syntax::parse(syntax::text_of(json)?)?)?;
    refuse_newer("plan", all.or_default("version")?, VERSION)?;
    if !all.has("routes") || !all.has("stats") {
        return Err(Error::invalid(
            "a whole plan has \"routes\" and \"stats\"; routes alone are read as a draft",
        ));
    }
    let mut types = Vec::new();
    let plan = Plan {
        has_times: all.has("duration"),
        cost: all.required("cost")?,
        missed_prizes: all.or_default("missed_prizes")?,
        imbalance_cost: all.or_default("imbalance_cost")?,
        distance: all.required("distance")?,
        duration: all.or_default("duration")?,
        routes: list(all, "routes", |fields| route(fields, &mut types))?,
        unserved: list(all, "unserved", unserved)?,
        violations: list(all, "violations", violation)?,
        changes: list(all, "changes", change)?,
        familiarity: all
            .optional_with("familiarity", |json| familiarity(&mut Fields::of(json)?))?,
        warnings: all.or_default("warnings")?,
        stats: all.required_with("stats", |json| stats(&mut Fields::of(json)?))?,
    };
    Ok((plan, all.optional_with("day", Ok)?))
}

fn list<T>(
    fields: &mut Fields,
    name: &str,
    mut read: impl FnMut(&mut Fields) -> Result<T>,
) -> Result<Vec<T>> {
    let items = fields.optional_with(name, |json| each(json, |item| read(&mut Fields::of(item)?)));
    Ok(items?.unwrap_or_default())
}

/// `types` has the ids of the vehicle types so far.
fn route(fields: &mut Fields, types: &mut Vec<String>) -> Result<Route> {
    let vehicle_type_id: String = fields.required("vehicle_type")?;
    let index: Option<usize> = fields.or_default("vehicle_type_index")?;
    let has_times = fields.has("duration");
    let mut route = Route {
        vehicle: fields.required("vehicle")?,
        vehicle_type: index.unwrap_or_else(|| first_met(&vehicle_type_id, types)),
        vehicle_type_id,
        shift: fields.or_default("shift")?,
        visits: list(fields, "visits", visit)?,
        steps: list(fields, "steps", step)?,
        load: fields.required("load")?,
        cost: fields.required("cost")?,
        distance: fields.required("distance")?,
        duration: fields.or_default("duration")?,
        departure: fields.or_default("departure")?,
        end: fields.or_default("end")?,
    };
    if route.steps.is_empty() {
        route.steps = steps_of_visits(&route, has_times);
    }
    let stops: Vec<String> = fields.required("stops")?;
    let served = route.steps.iter().filter(|step| step.kind == StepKind::Stop);
    if !route.visits.iter().map(|visit| &visit.id).eq(&stops)
        || !route.visits.iter().map(|visit| Some(visit.stop)).eq(served.map(|step| step.index))
    {
        return Err(Error::invalid(
            "its stops, visits and steps differ; a plan that was edited is read as a draft",
        ));
    }
    Ok(route)
}

/// Release 1.0.0 wrote no index. A type without an id goes by its number from 1.
fn first_met(id: &str, types: &mut Vec<String>) -> usize {
    let by_number = id.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number.or_else(|| types.iter().position(|own| own == id)).unwrap_or_else(|| {
        types.push(id.to_owned());
        types.len() - 1
    })
}

/// Release 1.0.0 wrote no steps, nor the places and loads that they would need.
fn steps_of_visits(route: &Route, has_times: bool) -> Vec<Step> {
    let stops = route.visits.iter().map(|at| {
        (StepKind::Stop, Some(at.stop), [at.distance, at.arrival, at.waiting, at.departure])
    });
    let start = (StepKind::Start, None, [0.0, route.departure, 0.0, route.departure]);
    let end = (StepKind::End, None, [route.distance, route.end, 0.0, route.end]);
    let (mut driving_time, mut left) = (0.0, route.departure);
    let step = |(kind, index, [distance, arrival, waiting, departure]): (_, _, [f64; 4])| {
        driving_time += if has_times { arrival - left } else { 0.0 };
        left = departure;
        let (location, point, lateness, setup_time, load) = Default::default();
        Step {
            kind,
            index,
            location,
            point,
            distance,
            driving_time,
            arrival,
            waiting,
            lateness,
            setup_time,
            departure,
            load,
            carried: false,
            share: 1.0,
        }
    };
    [start].into_iter().chain(stops).chain([end]).map(step).collect()
}

fn visit(fields: &mut Fields) -> Result<Visit> {
    Ok(Visit {
        stop: fields.required("index")?,
        id: fields.required("id")?,
        distance: fields.required("distance")?,
        arrival: fields.or_default("arrival")?,
        waiting: fields.or_default("waiting")?,
        departure: fields.or_default("departure")?,
    })
}

fn unserved(fields: &mut Fields) -> Result<Unserved> {
    Ok(Unserved {
        stop: fields.required("index")?,
        id: fields.required("id")?,
        cause: fields.required_with("cause", by_serde)?,
        reason: fields.required("reason")?,
        obstacles: list(fields, "obstacles", violation)?,
    })
}

fn violation(fields: &mut Fields) -> Result<Violation> {
    Ok(Violation {
        kind: fields.required_with("kind", by_serde)?,
        vehicle: fields.or_default("vehicle")?,
        stop: fields.or_default("index")?,
        stop_id: fields.or_default("stop")?,
        dimension: fields.or_default("dimension")?,
        amount: fields.required("amount")?,
        message: fields.required("message")?,
    })
}

fn change(fields: &mut Fields) -> Result<Change> {
    Ok(Change {
        kind: fields.required_with("kind", by_serde)?,
        stop: fields.or_default("index")?,
        id: fields.required("stop")?,
        from: fields.or_default("from")?,
        to: fields.or_default("to")?,
        delay: fields.required("delay")?,
    })
}

fn familiarity(fields: &mut Fields) -> Result<Familiarity> {
    Ok(Familiarity {
        by_network: fields.required("by_network")?,
        regular_stops: fields.required("regular_stops")?,
        drivers: fields.required("drivers")?,
        legs: fields.required("legs")?,
        moved: list(fields, "moved", change)?,
    })
}

fn stats(fields: &mut Fields) -> Result<Stats> {
    let mut seconds = fields.required_with("seconds", Fields::of)?;
    let order: Vec<String> = match fields.or_default("stages")? {
        Some(names) => names,
        None => Stats::stages().filter(|name| seconds.has(name)).map(str::to_owned).collect(),
    };
    let stages = order.iter().map(|name| Ok((Stats::stage_named(name), seconds.required(name)?)));
    Ok(Stats {
        stage_seconds: stages.collect::<Result<_>>()?,
        total_seconds: seconds.required("total")?,
        mode: fields.required("mode")?,
        start: fields.required("start")?,
        start_reason: fields.or_default("start_reason")?,
        decoder: fields.or_default("decoder")?,
        provider: fields.required("provider")?,
        model: fields.or_default("model")?,
        first_cost: fields.required("first_cost")?,
        search: fields.or_default("search")?,
        iterations: fields.required("iterations")?,
        threads: fields.required("threads")?,
        stopped_by: fields.required("stopped_by")?,
    })
}
