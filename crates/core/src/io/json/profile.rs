//! The matrices of a day, or of one of its profiles, in ncfrs's own JSON.

use serde::Deserialize;

use crate::error::Result;
use crate::io::json::grid::Grid;
use crate::problem::Profile;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a profile: an object with distances, durations or costs")]
pub struct ProfileIn {
    pub distances: Option<Grid>,
    pub durations: Option<Grid>,
    pub costs: Option<Grid>,
}

impl ProfileIn {
    pub fn read(self) -> Result<Profile> {
        let matrix = |grid: Option<Grid>, name| grid.map(|grid| grid.into_matrix(name)).transpose();
        Ok(Profile {
            distances: matrix(self.distances, "distances")?,
            durations: matrix(self.durations, "durations")?,
            costs: matrix(self.costs, "costs")?,
        })
    }
}
