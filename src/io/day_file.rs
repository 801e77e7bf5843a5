//! A day as a file gave it.

use serde::{Deserialize, Serialize};

use crate::network::Model;
use crate::problem::Day;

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
}

/// What a day's file says for people: its title, its stops' names, its units, and whether it has a
/// clock.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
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
}
