//! Plans.

use std::sync::Arc;

use ncfrs::Draft;
use ncfrs::internals::hosts;
use ncfrs::internals::io::{plan_from_json, plan_to_json, stats_json};
use ncfrs::io::DayFile;
use pyo3::prelude::*;

use crate::call::detached;
use crate::day::Day;

#[pyclass(frozen, module = "ncfrs._native")]
pub struct Plan {
    pub plan: ncfrs::Plan,
    pub file: Arc<DayFile>,
}

impl Plan {
    pub fn new(plan: ncfrs::Plan, file: &Arc<DayFile>) -> Self {
        Self { plan, file: file.clone() }
    }
}

#[pymethods]
impl Plan {
    #[new]
    fn from_json(py: Python, json: &[u8]) -> PyResult<Self> {
        detached(py, || plan_from_json(json).map(|(plan, file)| Self { plan, file: file.into() }))
    }

    fn to_json(&self, py: Python, with_day: bool) -> PyResult<String> {
        detached(py, || {
            Ok(if with_day { plan_to_json(&self.plan, &self.file) } else { self.plan.to_json() })
        })
    }

    fn draft_json(&self, py: Python) -> PyResult<String> {
        detached(py, || Ok(Draft::from(&self.plan).to_json()))
    }

    fn stats_json(&self) -> String {
        stats_json(&self.plan.stats)
    }

    fn day(&self) -> Day {
        Day(self.file.clone())
    }

    /// Cost, distance, duration, missed prizes and the cost of imbalance.
    fn totals(&self) -> [f64; 5] {
        let plan = &self.plan;
        [plan.cost, plan.distance, plan.duration, plan.missed_prizes, plan.imbalance_cost]
    }

    fn has_times(&self) -> bool {
        self.plan.has_times
    }

    fn stop_indices(&self) -> Vec<Vec<usize>> {
        let routes = self.plan.routes.iter();
        routes.map(|route| route.visits.iter().map(|visit| visit.stop).collect()).collect()
    }

    fn equals(&self, other: &Self) -> bool {
        hosts::equal_but_for_wall_times(&self.plan, &other.plan)
    }
}
