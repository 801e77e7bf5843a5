//! A VROOM input as a day.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry, ShipmentEnd};
use crate::io::fields::columns::StopField;
use crate::io::json::outline::Outline;
use crate::io::json::record::not_used;
use crate::io::vroom::fleet::{self, window};
use crate::io::vroom::places::Places;
use crate::io::vroom::schema::{Duty, INPUT_FIELDS, Input, Matrices, Vehicle};
use crate::problem::{Draft, DraftRoute, DraftStop};

pub fn is_vroom(outline: &Outline) -> bool {
    outline.has("jobs") || (outline.has("shipments") && outline.has("vehicles"))
}

pub fn read(text: &str, outline: &Outline) -> Result<Contents> {
    let mut input = Input::parse(text)?;
    let matrices = std::mem::take(&mut input.matrices);
    let mut contents = contents(&input, matrices)?;
    contents.legend.keeps_routes = input.options["c"] == true;
    if contents.legend.keeps_routes {
        let ids = contents.lodgers.iter().map(|(_, entry)| &entry.stop.id);
        contents.initial.get_or_insert_default().leave_out_the_rest(ids);
    }
    contents.warnings.extend(unknown_fields(&input, outline));
    Ok(contents)
}

pub fn contents(input: &Input, matrices: BTreeMap<String, Matrices>) -> Result<Contents> {
    let mut contents = Contents::default();
    contents.clock.in_seconds = true;
    let first = input.vehicles.first().ok_or_else(|| Error::invalid("there are no vehicles"))?;
    let mut places = Places::new(matrices, &input.vehicles)?;
    contents.profile = Some(first.profile().to_owned());
    let types = fleet::read(&input.vehicles, &mut places, &mut contents)?;
    let mut tasks = Tasks {
        places,
        types,
        dimensions: first.capacity.len(),
        entries: Vec::new(),
        indices: HashMap::new(),
    };
    for duty in input.duties() {
        let named = |error: Error| error.within(format_args!("{} {}", duty.kind, duty.task.id));
        tasks.add(duty).map_err(named)?;
    }
    if tasks.entries.iter().any(|(at, it)| tasks.places.is_copy(*at) && it.stop.setup_time > 0.0) {
        let note = "where a matrix's diagonal is not 0, every task of a location takes its setup";
        contents.warnings.push(note.to_owned());
    }
    contents.initial = tasks.initial(&input.vehicles)?;
    tasks.places.fill(&mut contents)?;
    contents.lodgers = tasks.entries;
    Ok(contents)
}

/// VROOM passes over any field that it does not know, so none is refused.
fn unknown_fields(input: &Input, outline: &Outline) -> Option<String> {
    let is_used = |name: &str| {
        INPUT_FIELDS.contains(&name) || (name == "options" && input.options["c"] == true)
    };
    let of_vehicles = input.vehicles.iter().flat_map(|vehicle| {
        vehicle.breaks.iter().map(|each| &each.extra).chain([&vehicle.extra, &vehicle.costs.extra])
    });
    let of_tasks = input.duties().map(|duty| &duty.task.extra);
    let extras = of_tasks.chain(input.shipments.iter().map(|it| &it.extra)).chain(of_vehicles);
    let names =
        extras.flat_map(BTreeMap::keys).chain(outline.names.iter().filter(|it| !is_used(it)));
    not_used(names.filter(|name| !matches!(name.as_str(), "meta" | "version")))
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
    fn loads(&self, name: &str, loads: Option<&[f64]>) -> Result<Vec<f64>> {
        match loads.map(<[f64]>::len) {
            Some(count) if count != self.dimensions && count > 0 => Err(Error::invalid(format!(
                "{name} has {count} numbers, but a vehicle's capacity has {}",
                self.dimensions
            ))),
            _ => Ok(loads.unwrap_or_default().to_vec()),
        }
    }

    fn add(&mut self, duty: Duty) -> Result<()> {
        let (Duty { kind, task, .. }, index) = (duty, self.entries.len());
        if self.indices.insert((kind, task.id), index).is_some() {
            return Err(Error::invalid(format!("its id is that of another {kind}")));
        }
        let location = self.places.find_task(task.spot())?;
        let mut entry = Entry::new(task.id.to_string(), None);
        entry.label = task.description.clone().unwrap_or_default();
        let stop = &mut entry.stop;
        if let Some(name) = duty.shipment {
            let load = self.loads("amount", duty.pickup.or(duty.delivery))?;
            let end = ShipmentEnd::new(name.to_string(), kind == "pickup", load);
            entry.shipment = Some(Box::new(end));
        } else {
            stop.demand = self.loads("delivery", duty.delivery)?;
            stop.pickup = self.loads("pickup", duty.pickup)?;
        }
        (stop.setup_time, stop.service_time, stop.priority) =
            (task.setup, task.service, duty.priority);
        stop.skills = duty.skills.iter().map(u64::to_string).collect();
        match task.time_windows.as_deref().unwrap_or_default() {
            [only] => stop.window = window(*only),
            several => stop.windows = several.iter().copied().map(window).collect(),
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
        self.entries.push((location, entry));
        Ok(())
    }

    /// The routes that the vehicles' `steps` give.
    fn initial(&self, vehicles: &[Vehicle]) -> Result<Option<Draft>> {
        let mut routes = Vec::new();
        for (vehicle, name) in vehicles.iter().zip(fleet::names(vehicles)) {
            let mut route = DraftRoute { vehicle: Some(name), ..DraftRoute::default() };
            for step in vehicle
                .steps
                .iter()
                .filter(|step| !["start", "break", "end"].contains(&step.kind.as_str()))
            {
                let kind =
                    ["job", "pickup", "delivery"].into_iter().find(|&kind| kind == step.kind);
                let found = kind.zip(step.id.as_u64()).and_then(|key| {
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
