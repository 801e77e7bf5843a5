//! What VROOM refuses, and our own reader would take.

use std::collections::HashSet;

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::syntax;
use crate::io::text::quoted;
use crate::io::vroom::fleet::speed_factor;
use crate::io::vroom::schema::{Costs, Duty, Input, Span, Vehicle};

const HIGHEST_PRIORITY: u32 = 100;

/// The keys of one kind of object.
struct Keys {
    /// These hold nothing but whole numbers of 32 bits.
    whole: &'static str,
    /// These are never `null`.
    others: &'static str,
    nested: &'static [(&'static str, Keys)],
}

const TASK: Keys = Keys {
    whole: "location_index setup service setup_per_type service_per_type time_windows",
    others: "description location",
    nested: &[],
};
const JOB: Keys = Keys { whole: "delivery pickup skills priority", others: "", nested: &[] };
const SHIPMENT: Keys = Keys {
    whole: "amount skills priority",
    others: "",
    nested: &[("pickup", TASK), ("delivery", TASK)],
};
const VEHICLE: Keys = Keys {
    whole: "start_index end_index capacity skills time_window max_tasks max_travel_time max_distance",
    others: "profile description start end speed_factor",
    nested: &[
        ("costs", Keys { whole: "fixed per_hour per_task_hour per_km", others: "", nested: &[] }),
        (
            "breaks",
            Keys { whole: "time_windows service max_load", others: "description", nested: &[] },
        ),
        (
            "steps",
            Keys { whole: "service_at service_after service_before", others: "", nested: &[] },
        ),
    ],
};

#[derive(Deserialize)]
struct Lists {
    vehicles: Json,
    #[serde(default)]
    jobs: Json,
    #[serde(default)]
    shipments: Json,
}

impl Input {
    /// An input that VROOM takes too. Its numbers are whole, and its indices are within its matrices.
    pub fn parse_strictly(text: &str) -> Result<Self> {
        let input = Self::parse(text)?;
        let Lists { vehicles, jobs, shipments } = syntax::parse(text)?;
        VEHICLE.check(&vehicles).map_err(|error| error.within("vehicles"))?;
        TASK.check(&jobs).and(JOB.check(&jobs)).map_err(|error| error.within("jobs"))?;
        SHIPMENT.check(&shipments).map_err(|error| error.within("shipments"))?;
        require(!input.vehicles.is_empty(), "there are no vehicles")?;
        require(input.duties().next().is_some(), "there are no jobs and no shipments")?;
        let (dimensions, mut open) = (input.vehicles[0].capacity.len(), HashSet::new());
        for duty in input.duties() {
            let (kind, id) = (duty.kind, duty.task.id);
            require(open.insert((kind, id)), &format!("its id is that of another {kind}"))
                .and_then(|()| check_duty(&duty, dimensions))
                .map_err(|error| error.within(format_args!("{kind} {id}")))?;
        }
        for vehicle in &input.vehicles {
            check_vehicle(vehicle, dimensions)
                .and_then(|()| check_steps(vehicle, &mut open))
                .map_err(|error| error.within(format_args!("vehicle {}", vehicle.id)))?;
        }
        check_matrices(&input)?;
        Ok(input)
    }
}

fn require(holds: bool, fault: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::invalid(fault)) }
}

impl Keys {
    /// One object, or an array of them.
    fn check(&self, value: &Json) -> Result<()> {
        fn is_whole(value: &Json) -> bool {
            match value {
                Json::Array(items) => items.iter().all(is_whole),
                Json::Object(fields) => fields.values().all(is_whole),
                number => number.as_u64().is_some_and(|number| u32::try_from(number).is_ok()),
            }
        }
        for object in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            require(!object.is_array(), "an array stands in place of an object")?;
            let fault = |key: &str, fault: &str| {
                let owner = object.get("id").map_or(String::new(), |id| format!("id {id}: "));
                Err(Error::invalid(format!("{owner}{key} {fault}")))
            };
            let first_that = |keys: &'static str, is_bad: fn(&Json) -> bool| {
                keys.split(' ').find(|&key| !key.is_empty() && object.get(key).is_some_and(is_bad))
            };
            if let Some(key) = first_that(self.whole, |value| !is_whole(value)) {
                return fault(key, "takes only whole numbers from 0 to 4294967295");
            } else if let Some(key) = first_that(self.others, Json::is_null) {
                return fault(key, "is null");
            }
            self.nested.iter().try_for_each(|(key, keys)| keys.check(&object[key]))?;
        }
        Ok(())
    }
}

fn check_amount(amount: Option<&[f64]>, dimensions: usize) -> Result<()> {
    match amount.map(<[f64]>::len).filter(|&count| count != dimensions) {
        None => Ok(()),
        Some(count) => Err(Error::invalid(format!(
            "an amount has {count} numbers, but the first vehicle's capacity has {dimensions}"
        ))),
    }
}

fn check_windows(windows: Option<&[Span]>) -> Result<()> {
    let Some(windows) = windows else { return Ok(()) };
    require(!windows.is_empty(), "time_windows is empty")?;
    require(windows.iter().all(|it| it.0[0] <= it.0[1]), "a time window ends before it starts")?;
    require(windows.is_sorted_by(|a, b| a.0[1] < b.0[0]), "its time windows overlap or touch")
}

fn check_duty(duty: &Duty, dimensions: usize) -> Result<()> {
    let task = duty.task;
    check_amount(duty.delivery, dimensions)?;
    check_amount(duty.pickup, dimensions)?;
    require(
        duty.delivery.into_iter().flatten().all(|&it| is_entry(it)),
        "its amount is not whole",
    )?;
    check_windows(task.time_windows.as_deref())?;
    require(duty.priority <= HIGHEST_PRIORITY, "its priority is above 100")?;
    let has_empty = task.setup_per_type.contains_key("") || task.service_per_type.contains_key("");
    require(!has_empty, "it has a time for a type with no name")?;
    require(task.location.is_some() || task.location_index.is_some(), "it has no location")
}

fn check_vehicle(vehicle: &Vehicle, dimensions: usize) -> Result<()> {
    require(vehicle.terminals().iter().any(Option::is_some), "it has neither a start nor an end")?;
    check_amount(Some(&vehicle.capacity), dimensions)?;
    check_windows(vehicle.time_window.as_ref().map(std::slice::from_ref))?;
    speed_factor(vehicle.speed_factor.unwrap_or(1.0))?;
    let mut ids = HashSet::new();
    vehicle.breaks.iter().try_for_each(|each| {
        require(ids.insert(each.id), "its id is that of another break")
            .and_then(|()| check_windows(each.time_windows.as_deref()))
            .and_then(|()| check_amount(each.max_load.as_deref(), dimensions))
            .map_err(|error| error.within(format_args!("break {}", each.id)))
    })
}

/// `open` are the tasks that no earlier step names.
fn check_steps<'a>(vehicle: &'a Vehicle, open: &mut HashSet<(&'a str, u64)>) -> Result<()> {
    for (at, step) in vehicle.steps.iter().enumerate() {
        let id = step.id.as_u64();
        match step.kind.as_str() {
            "start" => require(at == 0, "a start must be first"),
            "end" => require(at + 1 == vehicle.steps.len(), "an end must be last"),
            "break" => {
                let is_known = vehicle.breaks.iter().any(|each| Some(each.id) == id);
                require(is_known, "it names no break of this vehicle")
            }
            kind => require(
                id.is_some_and(|id| open.remove(&(kind, id))),
                "it names no task, or one that an earlier step has",
            ),
        }
        .map_err(|error| error.within(format_args!("step {}", at + 1)))?;
    }
    Ok(())
}

fn is_entry(number: f64) -> bool {
    f64::from(number as u32) == number
}

fn check_matrices(input: &Input) -> Result<()> {
    let mut indices = input.spots().map(|spot| spot.index);
    if input.matrices.is_empty() {
        return require(indices.all(|it| it.is_none()), "there are indices, but no matrices");
    }
    let highest = indices.try_fold(0, |highest, index| Some(index?.max(highest)));
    let highest =
        highest.ok_or_else(|| Error::invalid("beside matrices, every location needs its index"))?;
    for (profile, own) in &input.matrices {
        let is_used = input.vehicles.iter().any(|vehicle| vehicle.profile() == profile);
        for (name, grid) in own.grids() {
            let size = grid.size(name)?;
            require(size > 0, "it is empty")
                .and(require(
                    grid.entries().iter().all(|&it| is_entry(it)),
                    "an entry is not a whole number from 0 to 4294967295",
                ))
                .and(require(!is_used || highest < size, &format!("it has no row {highest}")))
                .map_err(|error| error.within(format_args!("{name} of {}", quoted(profile))))?;
        }
    }
    let has_distances = input.matrices.values().any(|own| own.distances.is_some());
    input.vehicles.iter().try_for_each(|vehicle| {
        let own = input.matrices.get(vehicle.profile());
        let has_both = own.is_some_and(|own| own.durations.is_some() && own.distances.is_some());
        let is_paid_twice = own.is_some_and(|own| own.costs.is_some())
            && vehicle.costs.per_hour != Costs::default().per_hour;
        require(
            has_both || !has_distances,
            "where any profile has distances, all need them and durations",
        )
        .and(require(!is_paid_twice, "per_hour cannot be set beside a matrix of costs"))
        .map_err(|error| error.within(format_args!("vehicle {}", vehicle.id)))
    })
}
