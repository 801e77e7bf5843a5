//! The locations of a VROOM input: the rows of its matrices, or else its distinct positions.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::day_file::Echo;
use crate::io::json::grid::Grid;
use crate::io::text::quoted;
use crate::io::values::position::on_earth;
use crate::io::vroom::schema::{Matrices, Spot, Vehicle};
use crate::problem::{Matrix, Metric, Point, Profile};

/// Which matrices a profile has beside its durations, and how a vehicle names it.
#[derive(Clone, Default)]
pub struct Roads {
    pub profile: Option<String>,
    pub has_distances: bool,
    pub has_costs: bool,
}

#[derive(Default)]
pub struct Places {
    /// By profile.
    pub roads: BTreeMap<String, Roads>,
    /// Of the profiles in use. The first becomes the city's own.
    matrices: Vec<(String, Matrices)>,
    /// How many rows all of those have.
    size: usize,
    /// By location.
    echoes: Vec<Echo>,
    is_named: Vec<bool>,
    by_position: HashMap<[u64; 2], usize>,
}

impl Places {
    pub fn new(mut matrices: BTreeMap<String, Matrices>, vehicles: &[Vehicle]) -> Result<Self> {
        let (mut places, has_matrices) = (Self::default(), !matrices.is_empty());
        for name in vehicles.iter().map(Vehicle::profile) {
            if places.roads.contains_key(name) {
                continue;
            }
            let roads = match matrices.remove(name) {
                Some(own) => places.add(name, own),
                None if has_matrices => Err(Error::unsupported(
                    "it has no matrices, though others have; ncfrs-vroom can ask a server for them",
                )),
                None if places.roads.is_empty() => {
                    Ok(Roads { has_distances: true, ..Roads::default() })
                }
                None => Err(Error::unsupported(
                    "several profiles need their matrices in the file, or a server each in ncfrs-vroom",
                )),
            };
            let roads =
                roads.map_err(|error| error.within(format_args!("profile {}", quoted(name))))?;
            places.roads.insert(name.to_owned(), roads);
        }
        places.echoes = (0..places.size).map(|row| Echo { row, position: None }).collect();
        places.is_named = vec![false; places.size];
        Ok(places)
    }

    fn add(&mut self, name: &str, own: Matrices) -> Result<Roads> {
        if own.durations.is_none() {
            return Err(Error::invalid("it has no durations"));
        }
        let is_first = self.matrices.is_empty();
        let sizes = own.grids().map(|(name, grid)| grid.size(name)).collect::<Result<Vec<_>>>()?;
        self.size =
            sizes.into_iter().fold(if is_first { usize::MAX } else { self.size }, usize::min);
        let (has_distances, has_costs) = (own.distances.is_some(), own.costs.is_some());
        self.matrices.push((name.to_owned(), own));
        let profile = (has_costs || !is_first).then(|| name.to_owned());
        Ok(Roads { profile, has_distances, has_costs })
    }

    /// The location of a start or an end, which `field` names.
    pub fn find(&mut self, field: &str, Spot { position, index }: Spot) -> Result<usize> {
        let (size, position) = (self.size, position.map(|pair| pair.0));
        let location = match (!self.matrices.is_empty(), position, index) {
            (_, None, None) => return Err(Error::invalid("it has no location")),
            (true, _, Some(index)) if index < size => index,
            (true, _, Some(index)) => {
                return Err(Error::invalid(format!(
                    "{field}_index is {index}, but the matrices have {size} rows"
                )));
            }
            (true, _, None) => {
                return Err(Error::invalid(format!("beside matrices it needs a {field}_index")));
            }
            (false, None, _) => {
                return Err(Error::invalid(format!("without matrices it needs a {field}")));
            }
            (false, Some([lon, lat]), _) => {
                on_earth(lat, lon).map_err(|error| error.within(field))?;
                let next = self.echoes.len();
                *self.by_position.entry([lon, lat].map(f64::to_bits)).or_insert(next)
            }
        };
        if location == self.echoes.len() {
            self.push(Echo { row: location, position });
        }
        let known = &mut self.echoes[location].position;
        (*known, self.is_named[location]) = (known.or(position), true);
        Ok(location)
    }

    /// The same for a task. A leg within one location is free here, so where the matrices give it a
    /// length, each task there gets a location of its own.
    pub fn find_task(&mut self, spot: Spot) -> Result<usize> {
        let was_named = spot.index.is_some_and(|row| self.is_named.get(row) == Some(&true));
        let row = self.find("location", spot)?;
        let has_length = |grid: &Grid| grid.get(row, row) > 0.0 && grid.get(row, row).is_finite();
        if !was_named
            || !self.matrices.iter().flat_map(|it| it.1.grids()).any(|it| has_length(it.1))
        {
            return Ok(row);
        }
        self.push(self.echoes[row].clone());
        Ok(self.echoes.len() - 1)
    }

    pub fn is_copy(&self, location: usize) -> bool {
        self.echoes[location].row != location
    }

    fn push(&mut self, echo: Echo) {
        self.echoes.push(echo);
        self.is_named.push(true);
    }

    /// The matrices, and an entry for each location, whose id is its number.
    pub fn fill(mut self, contents: &mut Contents) -> Result<()> {
        contents.legend.has_indices = !self.matrices.is_empty();
        for (name, own) in std::mem::take(&mut self.matrices) {
            self.add_profile(&name, own, contents)
                .map_err(|error| error.within(format_args!("profile {}", quoted(&name))))?;
        }
        let named = self.echoes.iter().zip(&self.is_named).filter(|(_, is_named)| **is_named);
        let positions: Option<Vec<_>> = named.map(|(echo, _)| echo.position).collect();
        // Rows that nothing names are never driven to, so any position serves for them.
        let any = positions.as_ref().and_then(|all| all.first().copied());
        if positions.is_some_and(|all| all.iter().all(|&[lon, lat]| on_earth(lat, lon).is_ok())) {
            contents.metric = Metric::GreatCircle;
        }
        let entries = self.echoes.iter().enumerate().map(|(location, own)| {
            let point = any.map(|any| own.position.unwrap_or(any)).map(|[x, y]| Point::new(x, y));
            Entry { is_base: true, ..Entry::new(location.to_string(), point) }
        });
        contents.entries = entries.collect();
        let loses_positions = any.is_none() && self.echoes.iter().any(|it| it.position.is_some());
        if loses_positions || (0..self.echoes.len()).any(|location| self.is_copy(location)) {
            contents.legend.echoes = self.echoes;
        }
        Ok(())
    }

    fn add_profile(&self, name: &str, own: Matrices, contents: &mut Contents) -> Result<()> {
        let matrix = |grid: Option<Grid>, name| grid.map(|it| self.matrix(it, name)).transpose();
        let durations = matrix(own.durations, "durations")?;
        let mut profile = Profile {
            distances: matrix(own.distances, "distances")?.or_else(|| durations.clone()),
            durations,
            costs: matrix(own.costs, "costs")?,
            periods: None,
        };
        if contents.durations.is_none() {
            (contents.distances, contents.durations) =
                (profile.distances.take(), profile.durations.take());
        }
        if self.roads[name].profile.is_some() {
            contents.profiles.insert(name.to_owned(), profile);
        }
        Ok(())
    }

    fn matrix(&self, grid: Grid, name: &str) -> Result<Matrix> {
        let size = self.echoes.len();
        if size == self.size && grid.size(name)? == size {
            return grid.into_matrix(name);
        }
        let mut entries = Matrix::room(size)?;
        for from in &self.echoes {
            entries.extend(self.echoes.iter().map(|to| grid.get(from.row, to.row)));
        }
        Matrix::new(size, entries).map_err(|error| error.within(name))
    }
}
