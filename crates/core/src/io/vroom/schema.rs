//! The objects of a VROOM input, as its API describes them.

#![doc(hidden)]

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};
use serde_json::Value as Json;

use crate::error::Result;
use crate::io::json::grid::Grid;
use crate::io::json::record::Extra;
use crate::io::json::syntax;
use crate::io::vroom::lenient::{IfObject, Pair};

pub const DEFAULT_PROFILE: &str = "car";
/// The sums that an output's routes and its summary both have.
pub const TOTALS: [&str; 7] =
    ["cost", "setup", "service", "duration", "waiting_time", "priority", "distance"];

/// Longitude, then latitude.
pub type Position = Pair;
pub type Span = Pair;

/// Other fields are left to the outline, so that the matrices are not buffered.
#[derive(Deserialize)]
pub struct Input {
    #[serde(default)]
    pub jobs: Vec<Job>,
    #[serde(default)]
    pub shipments: Vec<Shipment>,
    pub vehicles: Vec<Vehicle>,
    #[serde(default, deserialize_with = "profiles")]
    pub matrices: BTreeMap<String, Matrices>,
    matrix: Option<Grid>,
    /// What a client of vroom-express asks of that service.
    #[serde(default)]
    pub options: Json,
}

pub const INPUT_FIELDS: [&str; 5] = ["jobs", "shipments", "vehicles", "matrices", "matrix"];

impl Input {
    /// With the windows and the breaks in the order in which VROOM takes them.
    pub fn parse(text: &str) -> Result<Self> {
        syntax::refuse_deep_nesting(text)?;
        let mut input: Self = syntax::parse(text)?;
        if let Some(matrix) = input.matrix.take() {
            let own = input.matrices.entry(DEFAULT_PROFILE.to_owned()).or_default();
            own.durations.get_or_insert(matrix);
        }
        let order = |a: &Span, b: &Span| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal);
        let sort = |windows: &mut Option<Vec<Span>>| {
            windows.iter_mut().for_each(|windows| windows.sort_by(order));
        };
        input.tasks_mut().for_each(|task| sort(&mut task.time_windows));
        for vehicle in &mut input.vehicles {
            vehicle.breaks.iter_mut().for_each(|each| sort(&mut each.time_windows));
            let first = |each: &Break| windows_or_always(&each.time_windows)[0];
            vehicle.breaks.sort_by(|a, b| order(&first(a), &first(b)));
        }
        Ok(input)
    }

    /// The jobs, and then each shipment's pickup and delivery.
    pub fn duties(&self) -> impl Iterator<Item = Duty<'_>> + Clone {
        let jobs = self.jobs.iter().map(|job| {
            // The older `amount` counts only where neither of its successors is given.
            let amount = job.amount.as_deref().filter(|_| job.pickup.is_none());
            Duty {
                kind: "job",
                task: &job.task,
                delivery: job.delivery.as_deref().or(amount),
                pickup: job.pickup.as_deref(),
                skills: job.skills.as_deref().unwrap_or_default(),
                priority: job.priority.unwrap_or(0),
                shipment: None,
            }
        });
        let ends = self.shipments.iter().flat_map(|shipment| {
            let amount = shipment.amount.as_deref();
            let pickup = Duty {
                kind: "pickup",
                task: &shipment.pickup,
                delivery: None,
                pickup: amount,
                skills: shipment.skills.as_deref().unwrap_or_default(),
                priority: shipment.priority.unwrap_or(0),
                shipment: Some(shipment.pickup.id),
            };
            let task = &shipment.delivery;
            [pickup, Duty { kind: "delivery", task, delivery: amount, pickup: None, ..pickup }]
        });
        jobs.chain(ends)
    }

    pub fn tasks_mut(&mut self) -> impl Iterator<Item = &mut Task> {
        let ends = self.shipments.iter_mut().flat_map(|it| [&mut it.pickup, &mut it.delivery]);
        self.jobs.iter_mut().map(|job| &mut job.task).chain(ends)
    }

    /// Each start, end and task's place.
    pub fn spots(&self) -> impl Iterator<Item = Spot> + Clone {
        let terminals = self.vehicles.iter().flat_map(Vehicle::terminals).flatten();
        terminals.chain(self.duties().map(|duty| duty.task.spot()))
    }
}

/// A task, with what its job or its shipment says about it.
#[derive(Clone, Copy)]
pub struct Duty<'a> {
    /// `job`, `pickup` or `delivery`.
    pub kind: &'static str,
    pub task: &'a Task,
    pub delivery: Option<&'a [f64]>,
    pub pickup: Option<&'a [f64]>,
    pub skills: &'a [u64],
    /// A shipment's counts at both ends.
    pub priority: u32,
    /// The id of its shipment's pickup.
    pub shipment: Option<u64>,
}

/// A place as the input gives it.
#[derive(Clone, Copy)]
pub struct Spot {
    pub position: Option<Position>,
    pub index: Option<usize>,
}

/// The windows of a task or a break. With none, it may start at any time that VROOM can hold.
pub fn windows_or_always(windows: &Option<Vec<Span>>) -> &[Span] {
    windows.as_deref().filter(|all| !all.is_empty()).unwrap_or(&[ALWAYS])
}

pub const ALWAYS: Span = Pair([0.0, u32::MAX as f64]);

#[derive(Clone, Default, Deserialize)]
pub struct Matrices {
    pub durations: Option<Grid>,
    pub distances: Option<Grid>,
    pub costs: Option<Grid>,
}

impl Matrices {
    /// Those that are given, with their names.
    pub fn grids(&self) -> impl Iterator<Item = (&'static str, &Grid)> {
        let all = [&self.durations, &self.distances, &self.costs];
        let named = ["durations", "distances", "costs"].into_iter().zip(all);
        named.filter_map(|(name, grid)| Some((name, grid.as_ref()?)))
    }
}

fn profiles<'de, D: Deserializer<'de>>(
    object: D,
) -> std::result::Result<BTreeMap<String, Matrices>, D::Error> {
    let all = BTreeMap::<String, IfObject<Matrices>>::deserialize(object)?.into_iter();
    Ok(all.map(|(name, own)| (name, own.0)).filter(|it| it.1.grids().next().is_some()).collect())
}

#[derive(Deserialize)]
pub struct Job {
    amount: Option<Vec<f64>>,
    delivery: Option<Vec<f64>>,
    pickup: Option<Vec<f64>>,
    skills: Option<Vec<u64>>,
    priority: Option<u32>,
    #[serde(flatten)]
    task: Task,
}

/// What a job and a step of a shipment both have.
#[derive(Deserialize)]
pub struct Task {
    pub id: u64,
    pub description: Option<String>,
    pub location: Option<Position>,
    pub location_index: Option<usize>,
    #[serde(default)]
    pub setup: f64,
    #[serde(default)]
    pub service: f64,
    #[serde(default)]
    pub setup_per_type: BTreeMap<String, f64>,
    #[serde(default)]
    pub service_per_type: BTreeMap<String, f64>,
    pub time_windows: Option<Vec<Span>>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Task {
    pub fn spot(&self) -> Spot {
        Spot { position: self.location, index: self.location_index }
    }
}

#[derive(Deserialize)]
pub struct Shipment {
    pub pickup: Task,
    pub delivery: Task,
    pub amount: Option<Vec<f64>>,
    pub skills: Option<Vec<u64>>,
    pub priority: Option<u32>,
    #[serde(flatten)]
    pub extra: Extra,
}

#[derive(Deserialize)]
pub struct Vehicle {
    pub id: u64,
    pub profile: Option<String>,
    pub description: Option<String>,
    pub start: Option<Position>,
    pub start_index: Option<usize>,
    pub end: Option<Position>,
    pub end_index: Option<usize>,
    #[serde(default)]
    pub capacity: Vec<f64>,
    #[serde(default)]
    pub costs: Costs,
    #[serde(default)]
    pub skills: Vec<u64>,
    #[serde(default, rename = "type")]
    pub kind: String,
    pub time_window: Option<Span>,
    #[serde(default)]
    pub breaks: Vec<Break>,
    pub speed_factor: Option<f64>,
    pub max_tasks: Option<usize>,
    pub max_travel_time: Option<f64>,
    pub max_distance: Option<f64>,
    #[serde(default)]
    pub steps: Vec<Step>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Vehicle {
    pub fn profile(&self) -> &str {
        self.profile.as_deref().filter(|name| !name.is_empty()).unwrap_or(DEFAULT_PROFILE)
    }

    /// Its start and its end.
    pub fn terminals(&self) -> [Option<Spot>; 2] {
        [(self.start, self.start_index), (self.end, self.end_index)].map(|(position, index)| {
            (position.is_some() || index.is_some()).then_some(Spot { position, index })
        })
    }
}

#[derive(Deserialize)]
#[serde(default)]
pub struct Costs {
    pub fixed: f64,
    pub per_hour: f64,
    pub per_task_hour: f64,
    pub per_km: f64,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Default for Costs {
    fn default() -> Self {
        Self { fixed: 0.0, per_hour: 3600.0, per_task_hour: 0.0, per_km: 0.0, extra: Extra::new() }
    }
}

#[derive(Deserialize)]
pub struct Break {
    pub id: u64,
    pub time_windows: Option<Vec<Span>>,
    #[serde(default)]
    pub service: f64,
    pub description: Option<String>,
    pub max_load: Option<Vec<f64>>,
    #[serde(flatten)]
    pub extra: Extra,
}

/// Of a given route. Its times count only in plan mode.
#[derive(Deserialize)]
pub struct Step {
    #[serde(rename = "type")]
    pub kind: String,
    /// That of a start or an end may be anything.
    #[serde(default)]
    pub id: Json,
    pub service_at: Option<u32>,
    pub service_after: Option<u32>,
    pub service_before: Option<u32>,
}
