//! The objects of a VROOM input, as its API describes them.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::io::json::grid::Grid;
use crate::io::json::record::Extra;
use crate::problem::Window;

pub const DEFAULT_PROFILE: &str = "car";

/// Longitude, then latitude.
pub type Position = [f64; 2];
pub type Span = [f64; 2];

pub fn window([start, end]: Span) -> Window {
    Window::new(start, end)
}

/// Other fields are left to the outline, so that the matrices are not buffered.
#[derive(Deserialize)]
pub struct Input {
    #[serde(default)]
    pub jobs: Vec<Task>,
    #[serde(default)]
    pub shipments: Vec<Shipment>,
    pub vehicles: Vec<Vehicle>,
    #[serde(default)]
    pub matrices: BTreeMap<String, Matrices>,
    pub matrix: Option<Grid>,
}

pub const INPUT_FIELDS: [&str; 5] = ["jobs", "shipments", "vehicles", "matrices", "matrix"];

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Matrices {
    pub durations: Option<Grid>,
    pub distances: Option<Grid>,
    pub costs: Option<Grid>,
}

/// A job, or a step of a shipment.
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
    pub amount: Option<Vec<f64>>,
    pub delivery: Option<Vec<f64>>,
    pub pickup: Option<Vec<f64>>,
    pub skills: Option<Vec<u64>>,
    pub priority: Option<u32>,
    #[serde(default)]
    pub time_windows: Vec<Span>,
    #[serde(flatten)]
    pub extra: Extra,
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
        self.profile.as_deref().unwrap_or(DEFAULT_PROFILE)
    }
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Costs {
    pub fixed: f64,
    pub per_hour: f64,
    pub per_task_hour: f64,
    pub per_km: f64,
}

impl Default for Costs {
    fn default() -> Self {
        Self { fixed: 0.0, per_hour: 3600.0, per_task_hour: 0.0, per_km: 0.0 }
    }
}

#[derive(Deserialize)]
pub struct Break {
    pub id: u64,
    #[serde(default)]
    pub time_windows: Vec<Span>,
    #[serde(default)]
    pub service: f64,
    pub description: Option<String>,
    #[serde(default)]
    pub max_load: Vec<f64>,
    #[serde(flatten)]
    pub extra: Extra,
}

/// Of a route to start from. As in VROOM's solving mode, its times do not count.
#[derive(Deserialize)]
pub struct Step {
    #[serde(rename = "type")]
    pub kind: String,
    pub id: Option<u64>,
}
