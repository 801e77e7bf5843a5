//! A VROOM input as a day.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry, ShipmentEnd};
use crate::io::fields::columns::StopField;
use crate::io::json::outline::Outline;
use crate::io::json::record::{Extra, pass_over};
use crate::io::json::syntax;
use crate::io::vroom::fleet;
use crate::io::vroom::places::Places;
use crate::io::vroom::schema::{
    DEFAULT_PROFILE, INPUT_FIELDS, Input, Shipment, Task, Vehicle, window,
};
use crate::problem::{Draft, DraftRoute, DraftStop};

pub fn is_vroom(outline: &Outline) -> bool {
    outline.has("jobs") || (outline.has("shipments") && outline.has("vehicles"))
}

pub fn read(text: &str, outline: &Outline) -> Result<Contents> {
    let mut input: Input = syntax::parse(text)?;
    let mut contents = Contents::default();
    contents.warnings.extend(unknown_fields(&input, outline)?);
    contents.clock.in_seconds = true;
    if let Some(matrix) = input.matrix.take() {
        input
            .matrices
            .entry(DEFAULT_PROFILE.to_owned())
            .or_default()
            .durations
            .get_or_insert(matrix);
    }
    let first = input.vehicles.first().ok_or_else(|| Error::invalid("there are no vehicles"))?;
    let mut places = Places::new(input.matrices, &input.vehicles, &mut contents)?;
    let types = fleet::read(&input.vehicles, &mut places, &mut contents)?;
    let mut tasks = Tasks {
        places,
        types,
        dimensions: first.capacity.len(),
        entries: Vec::new(),
        indices: HashMap::new(),
    };
    for job in &input.jobs {
        tasks.add_job(job).map_err(|error| error.within(format_args!("job {}", job.id)))?;
    }
    for shipment in &input.shipments {
        for (kind, task) in [("pickup", &shipment.pickup), ("delivery", &shipment.delivery)] {
            tasks
                .add_end(kind, task, shipment)
                .map_err(|error| error.within(format_args!("{kind} {}", task.id)))?;
        }
    }
    contents.initial = tasks.initial(&input.vehicles)?;
    tasks.places.fill(&mut contents);
    contents.lodgers = tasks.entries;
    Ok(contents)
}

fn unknown_fields(input: &Input, outline: &Outline) -> Result<Option<String>> {
    let names = outline.names.iter().filter(|name| !INPUT_FIELDS.contains(&name.as_str()));
    let own: Extra = names.map(|name| (name.clone(), "text".into())).collect();
    let of_vehicles = input
        .vehicles
        .iter()
        .flat_map(|vehicle| vehicle.breaks.iter().map(|each| &each.extra).chain([&vehicle.extra]));
    let of_shipments = input
        .shipments
        .iter()
        .flat_map(|each| [&each.extra, &each.pickup.extra, &each.delivery.extra]);
    pass_over(
        input
            .jobs
            .iter()
            .map(|job| &job.extra)
            .chain(of_shipments)
            .chain(of_vehicles)
            .chain([&own]),
    )
}

struct Tasks {
    places: Places,
    /// The ids of our vehicle types, by VROOM's.
    types: BTreeMap<String, Vec<String>>,
    dimensions: usize,
    /// Each with its location.
    entries: Vec<(usize, Entry)>,
    /// Each task's index in the day, by its type and its id.
    indices: HashMap<(&'static str, u64), usize>,
}

impl Tasks {
    fn add_job(&mut self, job: &Task) -> Result<()> {
        // The older `amount` counts only where neither of its successors is given.
        let amount = job.amount.as_ref().filter(|_| job.pickup.is_none());
        let loads = (
            self.loads("delivery", job.delivery.as_ref().or(amount))?,
            self.loads("pickup", job.pickup.as_ref())?,
        );
        let stop = &mut self.add("job", job, &job.skills, job.priority)?.stop;
        (stop.demand, stop.pickup) = loads;
        Ok(())
    }

    /// As in VROOM, a shipment's priority counts at both ends.
    fn add_end(&mut self, kind: &'static str, task: &Task, shipment: &Shipment) -> Result<()> {
        let loads = [&task.amount, &task.delivery, &task.pickup];
        if loads.iter().any(|load| load.is_some())
            || task.skills.is_some()
            || task.priority.is_some()
        {
            return Err(Error::unsupported(
                "amount, skills and priority belong to the shipment, not to its steps",
            ));
        }
        let load = self.loads("amount", shipment.amount.as_ref())?;
        let end = ShipmentEnd::new(shipment.pickup.id.to_string(), kind == "pickup", load);
        self.add(kind, task, &shipment.skills, shipment.priority)?.shipment = Some(Box::new(end));
        Ok(())
    }

    fn loads(&self, name: &str, loads: Option<&Vec<f64>>) -> Result<Vec<f64>> {
        match loads.map(Vec::len) {
            Some(count) if count != self.dimensions && count > 0 => Err(Error::invalid(format!(
                "{name} has {count} numbers, but a vehicle's capacity has {}",
                self.dimensions
            ))),
            _ => Ok(loads.cloned().unwrap_or_default()),
        }
    }

    fn add(
        &mut self,
        kind: &'static str,
        task: &Task,
        skills: &Option<Vec<u64>>,
        priority: Option<u32>,
    ) -> Result<&mut Entry> {
        let index = self.entries.len();
        if self.indices.insert((kind, task.id), index).is_some() {
            return Err(Error::invalid(format!("its id is that of another {kind}")));
        }
        let location = self.places.find("location", task.location, task.location_index)?;
        let mut entry = Entry::new(task.id.to_string(), None);
        entry.label = task.description.clone().unwrap_or_default();
        let stop = &mut entry.stop;
        (stop.setup_time, stop.service_time, stop.priority) =
            (task.setup, task.service, priority.unwrap_or(0));
        stop.skills = skills.iter().flatten().map(u64::to_string).collect();
        match task.time_windows[..] {
            [only] => stop.window = window(only),
            _ => stop.windows = task.time_windows.iter().copied().map(window).collect(),
        }
        for (field, times) in [
            (StopField::SetupTimeByType, &task.setup_per_type),
            (StopField::ServiceTimeByType, &task.service_per_type),
        ] {
            for (kind, &time) in times {
                self.types
                    .get(kind)
                    .into_iter()
                    .flatten()
                    .for_each(|id| field.set_for_type(stop, id, time));
            }
        }
        self.entries.push((location.ok_or_else(|| Error::invalid("it has no location"))?, entry));
        Ok(&mut self.entries[index].1)
    }

    /// The routes that the vehicles' `steps` give.
    fn initial(&self, vehicles: &[Vehicle]) -> Result<Option<Draft>> {
        let mut routes = Vec::new();
        for vehicle in vehicles {
            let mut route =
                DraftRoute { vehicle: Some(vehicle.id.to_string()), ..DraftRoute::default() };
            for step in vehicle
                .steps
                .iter()
                .filter(|step| !["start", "break", "end"].contains(&step.kind.as_str()))
            {
                let kind =
                    ["job", "pickup", "delivery"].into_iter().find(|&kind| kind == step.kind);
                let found = kind.zip(step.id).and_then(|key| {
                    Some(DraftStop::new(key.1.to_string(), Some(*self.indices.get(&key)?)))
                });
                route.stops.push(found.ok_or_else(|| {
                    Error::invalid(format!(
                        "vehicle {}: steps: a step of type {:?} names no task of the day",
                        vehicle.id, step.kind
                    ))
                })?);
            }
            routes.extend((!route.stops.is_empty()).then_some(route));
        }
        Ok((!routes.is_empty()).then(|| Draft::new(routes)))
    }
}
