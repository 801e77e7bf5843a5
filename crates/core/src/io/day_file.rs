//! A day as a file gave it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::bundle::Model;
use crate::error::Result;
use crate::problem::{Day, Draft};

/// A day as a file gave it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DayFile {
    /// The stops and the fleet.
    pub day: Day,
    /// What was assumed or passed over in reading.
    pub warnings: Vec<String>,
    /// What the file says for people, for a [`Report`](crate::io::Report) to show.
    pub legend: Legend,
    /// The model of the city bundle that [`ReadOptions::city`](crate::io::ReadOptions::city) named.
    pub model: Option<Model>,
    /// The routes that the file itself starts from, for [`Options::initial`](crate::options::Options::initial).
    pub initial: Option<Draft>,
}

impl DayFile {
    /// [`Day::remove_stop`], which also keeps the names of the file's stops with them.
    pub fn remove_stop(&mut self, id: &str) -> Result<()> {
        let (gone, labels) = (self.day.remove_stop(id)?, &mut self.legend.labels);
        let labelled = labels.len();
        gone.into_iter().rev().filter(|&at| at < labelled).for_each(|at| drop(labels.remove(at)));
        Ok(())
    }

    /// What this file says, around another day.
    #[doc(hidden)]
    #[must_use]
    pub fn with_day(&self, day: Day) -> Self {
        let Self { day: _, warnings, legend, model, initial } = self;
        let (warnings, legend) = (warnings.clone(), legend.clone());
        Self { day, warnings, legend, model: model.clone(), initial: initial.clone() }
    }
}

/// A day that came from no file.
impl From<Day> for DayFile {
    fn from(day: Day) -> Self {
        Self { day, warnings: Vec::new(), legend: Legend::default(), model: None, initial: None }
    }
}

/// What a day's file says for people: its title, its stops' names, its units, and whether it has a
/// clock.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Legend {
    pub(super) title: String,
    /// Whether times are seconds since midnight.
    pub(super) clock: bool,
    pub(super) depot: String,
    /// One for each stop, or none.
    pub(super) labels: Vec<String>,
    /// One for each load dimension, or none.
    pub(super) load_names: Vec<String>,
    /// One for each load dimension, or none.
    pub(super) load_units: Vec<String>,
    /// The names of the places where vehicles start, end and reload.
    pub(super) bases: Vec<BaseName>,
    /// By a vehicle's name or, for a break, by that, a space and the break's id.
    pub(super) descriptions: BTreeMap<String, String>,
    /// Whether the file names locations by their rows in a matrix.
    pub(super) has_indices: bool,
    /// How the file gave each location, or none if the city tells that.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) echoes: Vec<Echo>,
    /// Whether the file wants its own routes timed, and no others.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) keeps_routes: bool,
}

impl Legend {
    #[doc(hidden)]
    pub fn keeps_routes(&self) -> bool {
        self.keeps_routes
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Echo {
    pub row: usize,
    pub position: Option<[f64; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct BaseName {
    pub name: String,
    pub location: Option<usize>,
    pub point: Option<[f64; 2]>,
}
