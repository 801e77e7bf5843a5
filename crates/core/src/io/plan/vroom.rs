//! VROOM's output format. Its numbers are whole, and its `duration` is driving alone.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::error::Result;
use crate::io::json::scalar::Scalar;
use crate::io::json::syntax::{compact, list, parse};
use crate::io::plan::report::Report;
use crate::io::vroom::schema::TOTALS;
use crate::problem::{
    Day, Draft, DraftRoute, DraftStop, Reload, Route, Shipment, Step, StepKind, Window,
};

/// By the index of either end.
fn shipments_of(day: &Day) -> HashMap<usize, &Shipment> {
    day.shipments.iter().flat_map(|each| [(each.pickup, each), (each.delivery, each)]).collect()
}

fn task_type(shipments: &HashMap<usize, &Shipment>, stop: usize) -> &'static str {
    shipments
        .get(&stop)
        .map_or("job", |each| if each.pickup == stop { "pickup" } else { "delivery" })
}

fn whole(number: f64) -> Value {
    json!(number.round() as i64)
}

fn amounts(loads: &[f64]) -> Value {
    loads.iter().map(|&load| if load.fract() == 0.0 { whole(load) } else { json!(load) }).collect()
}

fn id(name: &str) -> Value {
    name.parse::<u64>()
        .ok()
        .filter(|number| number.to_string() == name)
        .map_or(json!(name), Value::from)
}

/// The id that a vehicle shares with an earlier one, where the reader had to tell them apart.
fn shared_id<'n>(day: &Day, name: &'n str) -> &'n str {
    let own = name.split_once('#').filter(|(id, nth)| {
        nth.parse::<usize>().is_ok()
            && id.parse::<u64>().is_ok()
            && day.type_of_vehicle(id).is_some()
    });
    own.map_or(name, |(id, _)| id)
}

struct Writer<'a> {
    report: &'a Report<'a>,
    shipments: HashMap<usize, &'a Shipment>,
    has_loads: bool,
    has_distances: bool,
}

pub fn write(report: &Report) -> String {
    let Report { plan, day, .. } = *report;
    let has_loads =
        day.fleet.iter().flat_map(|vehicle| &vehicle.capacity).any(|limit| limit.is_finite());
    let writer = Writer {
        report,
        shipments: shipments_of(day),
        has_loads,
        has_distances: !report.wording().distances_are_times(),
    };
    let routes: Vec<Value> = plan.routes.iter().map(|route| writer.route(route)).collect();
    let mut summary =
        json!({"routes": routes.len(), "unassigned": plan.unserved.len(), "violations": []});
    for name in TOTALS.into_iter().filter(|&name| name != "distance" || writer.has_distances) {
        summary[name] = whole(routes.iter().filter_map(|route| route[name].as_f64()).sum());
    }
    if plan.missed_prizes + plan.imbalance_cost > 0.0 {
        summary["cost"] = whole(plan.cost);
    }
    writer.add_loads(
        &mut summary,
        plan.routes.iter().flat_map(|route| &route.visits).map(|visit| visit.stop),
    );
    summary["computing_times"] =
        json!({"loading": 0, "solving": whole(1e3 * plan.stats.total_seconds), "routing": 0});
    let unassigned = list(plan.unserved.iter().map(|left| {
        let mut task = writer.task(left.stop);
        writer.add_location(
            &mut task,
            report.location(&day.stops[left.stop].place),
            report.stop_point(left.stop).map(|at| [at.x, at.y]),
        );
        task
    }));
    let (summary, routes) = (compact(&summary), list(routes.iter()));
    format!(
        "{{\n  \"code\": 0,\n  \"summary\": {summary},\n  \"unassigned\": {unassigned},\n  \"routes\": {routes}\n}}\n"
    )
}

impl Writer<'_> {
    fn route(&self, route: &Route) -> Value {
        let day = self.report.day;
        // VROOM has no such steps.
        let is_known = |step: &&Step| !matches!(step.kind, StepKind::Failed | StepKind::Position);
        let mut steps: Vec<Value> =
            route.steps.iter().filter(is_known).map(|step| self.step(route, step)).collect();
        // A route with no start has one at its first task, and likewise at its end.
        let is_placed = |step: &&Step| step.location.is_some() || step.point.is_some();
        let mut placed = route.steps.iter().filter(is_known).filter(is_placed);
        let ends =
            [(0, placed.clone().next()), (steps.len().saturating_sub(1), placed.next_back())];
        for (at, step) in ends.into_iter().filter_map(|(at, step)| Some((at, step?))) {
            self.add_location(&mut steps[at], step.location, step.point.map(|at| [at.x, at.y]));
        }
        let stops = route.visits.iter().map(|visit| visit.stop);
        let mut value = json!({
            "vehicle": id(shared_id(day, &route.vehicle)),
            "cost": whole(route.cost),
            "duration": whole(route.steps.last().map_or(0.0, |last| last.driving_time)),
            "priority": stops.clone().map(|stop| u64::from(day.stops[stop].priority)).sum::<u64>(),
            "violations": [],
        });
        for name in ["setup", "service", "waiting_time"] {
            value[name] = whole(steps.iter().filter_map(|step| step[name].as_f64()).sum());
        }
        if self.has_distances {
            value["distance"] = whole(route.distance);
        }
        self.add_loads(&mut value, stops);
        self.describe(&mut value, &route.vehicle);
        value["steps"] = steps.into();
        value
    }

    fn step(&self, route: &Route, step: &Step) -> Value {
        let mut value = match (step.kind, step.index) {
            (StepKind::Stop, Some(stop)) => self.task(stop),
            (StepKind::Break, Some(index)) => {
                let name = &self.report.day.fleet[route.vehicle_type].breaks[index].id;
                let mut value = json!({"type": "break", "id": id(name)});
                self.describe(&mut value, &format!("{} {name}", route.vehicle));
                value
            }
            (StepKind::Reload, Some(place @ 1..)) => json!({"type": "reload", "place": place}),
            (kind, _) => json!({"type": kind.name()}),
        };
        if step.kind == StepKind::Stop {
            value["job"] = value["id"].clone();
        }
        self.add_location(&mut value, step.location, step.point.map(|at| [at.x, at.y]));
        let times = [
            ("arrival", step.arrival),
            ("duration", step.driving_time),
            ("setup", step.setup_time),
            ("service", step.departure - step.start() - step.setup_time),
            ("waiting_time", step.start().round() - step.arrival.round()),
        ];
        for (name, number) in
            times.into_iter().chain(self.has_distances.then_some(("distance", step.distance)))
        {
            value[name] = whole(number);
        }
        if self.has_loads {
            value["load"] = amounts(&step.load);
        }
        value["violations"] = json!([]);
        value
    }

    fn task(&self, stop: usize) -> Value {
        let mut value = json!({"type": task_type(&self.shipments, stop), "id": id(&self.report.day.stops[stop].id)});
        if !self.report.label(stop).is_empty() {
            value["description"] = self.report.label(stop).into();
        }
        value
    }

    fn describe(&self, value: &mut Value, key: &str) {
        if let Some(text) = self.report.legend.descriptions.get(key) {
            value["description"] = text.as_str().into();
        }
    }

    fn add_location(&self, value: &mut Value, location: Option<usize>, point: Option<[f64; 2]>) {
        let echo = location.and_then(|location| self.report.legend.echoes.get(location));
        let (location, point) = echo.map_or((location, point), |it| (Some(it.row), it.position));
        if let Some(point) = point {
            value["location"] = json!(point);
        }
        if let Some(location) =
            location.filter(|_| self.report.legend.has_indices || point.is_none())
        {
            value["location_index"] = location.into();
        }
    }

    /// What these stops get and hand over, shipments included.
    fn add_loads(&self, value: &mut Value, stops: impl Iterator<Item = usize>) {
        let day = self.report.day;
        let mut sums = [(); 2].map(|()| vec![0.0; day.dimensions()]);
        for stop in stops {
            let shipped = self
                .shipments
                .get(&stop)
                .map(|each| (usize::from(each.pickup == stop), &each.load));
            for (side, loads) in [(0, &day.stops[stop].demand), (1, &day.stops[stop].pickup)]
                .into_iter()
                .chain(shipped)
            {
                sums[side].iter_mut().zip(loads).for_each(|(sum, load)| *sum += load);
            }
        }
        if self.has_loads {
            (value["delivery"], value["pickup"]) = (amounts(&sums[0]), amounts(&sums[1]));
            value["amount"] = value["delivery"].clone();
        }
    }
}

#[derive(Deserialize)]
struct Output {
    routes: Vec<RouteIn>,
    #[serde(default)]
    unassigned: Vec<TaskIn>,
}

#[derive(Deserialize)]
struct RouteIn {
    vehicle: Scalar,
    steps: Vec<TaskIn>,
}

#[derive(Deserialize)]
struct TaskIn {
    #[serde(rename = "type")]
    kind: Option<String>,
    id: Option<Scalar>,
    arrival: Option<f64>,
    /// Of a reload, which is no step of VROOM's.
    place: Option<usize>,
}

/// Of the vehicles that share the route's id, the first that is free and whose shift holds it.
fn vehicle_of(route: &RouteIn, day: &Day, taken: &mut HashSet<String>) -> String {
    let id = &route.vehicle.0;
    let later = (2..).map(|nth| format!("{id}#{nth}"));
    let names = [id.to_string()].into_iter().chain(later).map_while(|name| {
        let own = day.fleet.iter().find(|vehicle| vehicle.vehicle_ids.contains(&name))?;
        Some((name, own.shift))
    });
    let holds = |shift: Window| {
        let mut times = route.steps.iter().filter_map(|step| step.arrival);
        times.all(|time| (shift.start..=shift.end).contains(&time))
    };
    let name = names.min_by_key(|(name, shift)| (taken.contains(name), !holds(*shift)));
    let name = name.map_or(id.to_string(), |(name, _)| name);
    taken.insert(name.clone());
    name
}

/// Its cost is rounded route by route, so the draft claims none.
pub fn read(text: &str, day: &Day) -> Result<Draft> {
    let (output, shipments): (Output, _) = (parse(text)?, shipments_of(day));
    let keys = day
        .stops
        .iter()
        .enumerate()
        .map(|(index, stop)| ((task_type(&shipments, index), stop.id.as_str()), index));
    let indices: HashMap<_, _> = keys.collect();
    let stop = |task: &TaskIn| {
        let kind = task.kind.as_deref().unwrap_or("job");
        let id = task.id.as_ref().filter(|_| kind != "break")?;
        Some(DraftStop::new(id.text(), indices.get(&(kind, id.0.as_str())).copied()))
    };
    let mut taken = HashSet::new();
    let routes = output.routes.iter().map(|route| {
        let vehicle = Some(vehicle_of(route, day, &mut taken));
        let mut own = DraftRoute { vehicle, ..DraftRoute::default() };
        for step in &route.steps {
            match step.kind.as_deref() {
                Some("reload") => {
                    own.reloads.push(Reload::new(own.stops.len(), step.place.unwrap_or(0)));
                }
                _ => own.stops.extend(stop(step)),
            }
        }
        own
    });
    Ok(Draft {
        routes: routes.collect(),
        unserved: output.unassigned.iter().filter_map(stop).collect(),
        ..Draft::default()
    })
}
