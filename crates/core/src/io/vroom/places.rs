//! The locations of a VROOM input: the rows of its matrices, or else its distinct positions.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::json::grid::Grid;
use crate::io::text::quoted;
use crate::io::values::position::on_earth;
use crate::io::vroom::schema::{Matrices, Position, Vehicle};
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
    has_matrices: bool,
    /// By location: whether it is named, and its position if that is given.
    named: Vec<Option<Option<Position>>>,
    by_position: HashMap<[u64; 2], usize>,
}

impl Places {
    /// The first vehicle's profile becomes the city's own.
    pub fn new(
        mut matrices: BTreeMap<String, Matrices>,
        vehicles: &[Vehicle],
        contents: &mut Contents,
    ) -> Result<Self> {
        let mut places = Self { has_matrices: !matrices.is_empty(), ..Self::default() };
        for name in vehicles.iter().map(Vehicle::profile) {
            if places.roads.contains_key(name) {
                continue;
            }
            let roads = match matrices.remove(name) {
                Some(own) => places.add(name, own, contents),
                None if places.has_matrices => {
                    Err(Error::unsupported("it has no matrices, though others have"))
                }
                None if places.roads.is_empty() => {
                    Ok(Roads { has_distances: true, ..Roads::default() })
                }
                None => Err(Error::unsupported("several profiles need their matrices in the file")),
            };
            let roads =
                roads.map_err(|error| error.within(format_args!("profile {}", quoted(name))))?;
            places.roads.insert(name.to_owned(), roads);
        }
        Ok(places)
    }

    fn add(&mut self, name: &str, own: Matrices, contents: &mut Contents) -> Result<Roads> {
        let matrix = |grid: Option<Grid>, name| grid.map(|grid| grid.into_matrix(name)).transpose();
        let durations: Matrix = matrix(own.durations, "durations")?
            .ok_or_else(|| Error::invalid("it has no durations"))?;
        let (distances, costs) = (matrix(own.distances, "distances")?, matrix(own.costs, "costs")?);
        let mut roads =
            Roads { profile: None, has_distances: distances.is_some(), has_costs: costs.is_some() };
        let size = durations.size();
        let mut profile = Profile {
            distances: distances.or_else(|| Some(durations.clone())),
            durations: Some(durations),
            costs,
            periods: None,
        };
        if self.roads.is_empty() {
            (contents.distances, contents.durations) =
                (profile.distances.take(), profile.durations.take());
            self.named = vec![None; size];
        }
        if !self.roads.is_empty() || roads.has_costs {
            roads.profile = Some(name.to_owned());
            contents.profiles.insert(name.to_owned(), profile);
        }
        Ok(roads)
    }

    /// The location that a field and its twin with `_index` name, if either is given.
    pub fn find(
        &mut self,
        field: &str,
        position: Option<Position>,
        index: Option<usize>,
    ) -> Result<Option<usize>> {
        let size = self.named.len();
        let location = match (self.has_matrices, position, index) {
            (_, None, None) => return Ok(None),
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
                *self.by_position.entry([lon, lat].map(f64::to_bits)).or_insert(size)
            }
        };
        self.named.resize(size.max(location + 1), None);
        self.named[location] = Some(self.named[location].flatten().or(position));
        Ok(Some(location))
    }

    /// An entry for each location, whose id is its number.
    pub fn fill(self, contents: &mut Contents) {
        let positions: Option<Vec<Position>> = self.named.iter().flatten().copied().collect();
        // Rows that nothing names are never driven to, so any position serves for them.
        let any = positions.as_ref().and_then(|all| all.first().copied());
        if positions.is_some_and(|all| all.iter().all(|&[lon, lat]| on_earth(lat, lon).is_ok())) {
            contents.metric = Metric::GreatCircle;
        }
        let entries = self.named.iter().enumerate().map(|(location, own)| {
            let point = any.map(|any| own.flatten().unwrap_or(any)).map(|[x, y]| Point::new(x, y));
            Entry { is_base: true, ..Entry::new(location.to_string(), point) }
        });
        contents.entries = entries.collect();
        contents.legend.has_indices = self.has_matrices;
    }
}
