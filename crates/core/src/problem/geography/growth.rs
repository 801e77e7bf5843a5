//! Gives a city more locations, from their rows and columns alone.

use std::sync::OnceLock;

use super::{Geography, GeographyBuilder, Profile};
use crate::error::{Error, Result};
use crate::limits::MAX_LOCATIONS;
use crate::problem::{Matrix, Point, validate};

/// What a matrix holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixKind {
    /// Road distances.
    #[default]
    Distances,
    /// Driving times.
    Durations,
    /// The costs of legs.
    Costs,
}

impl MatrixKind {
    /// In the order of a [`Profile`]'s fields.
    #[doc(hidden)]
    pub const ALL: [Self; 3] = [Self::Distances, Self::Durations, Self::Costs];

    fn describe(self, profile: Option<&str>) -> String {
        let name = ["distances", "durations", "costs"][self as usize];
        profile.map_or(name.to_owned(), |profile| format!("{name} of profile {profile:?}"))
    }
}

/// A new location's row and column in one matrix.
///
/// Each has an entry for every location before it. Where several are added at once, entries for
/// itself and for the later ones may follow, and are ignored.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NewLegs {
    /// The profile whose matrix it is, or `None` for the city's own.
    pub profile: Option<String>,
    /// What the matrix holds.
    pub kind: MatrixKind,
    /// The legs from the new location.
    pub outward: Vec<f64>,
    /// The legs to it.
    pub inward: Vec<f64>,
}

/// A location for [`Geography::with_locations`]. It needs whatever the city's other locations have.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NewLocation {
    /// Its name, in a city that has ids.
    pub id: Option<String>,
    /// Its position, in a city that has coordinates.
    pub point: Option<Point>,
    /// For each of the city's matrices.
    pub legs: Vec<NewLegs>,
}

impl NewLocation {
    /// One with no legs yet.
    pub fn new(id: Option<String>, point: Option<Point>) -> Self {
        Self { id, point, legs: Vec::new() }
    }

    /// With its legs in a matrix of the city, or of one of its profiles.
    #[must_use]
    pub fn with_legs(
        mut self,
        profile: Option<&str>,
        kind: MatrixKind,
        outward: Vec<f64>,
        inward: Vec<f64>,
    ) -> Self {
        self.legs.push(NewLegs { profile: profile.map(str::to_owned), kind, outward, inward });
        self
    }
}

impl Geography {
    /// A geography with more locations after its own. The two share their matrices, so this takes
    /// time and memory in proportion to the number of locations, and not to its square.
    pub fn with_locations(&self, locations: &[NewLocation]) -> Result<Self> {
        let total = self.len + locations.len();
        if total > MAX_LOCATIONS {
            return Err(Error::invalid(format!(
                "a city has at most {MAX_LOCATIONS} locations, not {total}"
            )));
        }
        let mut grown = Self {
            parts: self.parts.clone(),
            len: self.len,
            by_id: self.by_id.clone(),
            added_ids: self.added_ids.clone(),
            by_point: OnceLock::new(),
        };
        for location in locations {
            let name = location.id.as_ref().map_or(grown.len.to_string(), |id| format!("{id:?}"));
            let added = grown.push(location, total);
            added.map_err(|error| error.within(format_args!("new location {name}")))?;
        }
        Ok(grown)
    }

    /// How many locations it had before it grew.
    pub(in crate::problem) fn first_location_count(&self) -> usize {
        self.matrices().map(|(.., matrix)| matrix.first_size()).min().unwrap_or(self.len)
    }

    /// Each matrix, with the name of its profile.
    #[doc(hidden)]
    pub fn matrices(&self) -> impl Iterator<Item = (Option<&str>, MatrixKind, &Matrix)> {
        let GeographyBuilder { distances, durations, costs, profiles, .. } = &self.parts;
        let others = profiles.iter().map(|(name, Profile { distances, durations, costs })| {
            (Some(name.as_str()), [distances, durations, costs])
        });
        [(None, [distances, durations, costs])].into_iter().chain(others).flat_map(|(name, own)| {
            let kinds = MatrixKind::ALL.into_iter().zip(own);
            kinds.filter_map(move |(kind, matrix)| Some((name, kind, matrix.as_ref()?)))
        })
    }

    fn push(&mut self, NewLocation { id, point, legs }: &NewLocation, total: usize) -> Result<()> {
        let (new, lacks) = (self.len, |what: &str| {
            Error::invalid(format!("the city's locations have {what}, but it has none"))
        });
        let needless = |what: &str| Error::invalid(format!("the city has no {what}"));
        if let Some(other) = id.as_ref().and_then(|id| self.find_id(id)) {
            return Err(Error::invalid(format!("location {other} has that id already")));
        }
        match (&mut self.parts.ids, id) {
            (Some(ids), Some(id)) => {
                ids.push(id.clone());
                self.added_ids.insert(id.clone(), new);
            }
            (Some(_), None) => return Err(lacks("ids")),
            (None, Some(_)) => return Err(needless("ids")),
            (None, None) => {}
        }
        match (&mut self.parts.points, *point) {
            (Some(points), Some(point)) => {
                validate::point(self.parts.metric, point)?;
                points.push(point);
            }
            (Some(_), None) => return Err(lacks("positions")),
            (None, Some(_)) => return Err(needless("positions")),
            (None, None) => {}
        }
        for NewLegs { profile, kind, outward, inward } in legs {
            let name = kind.describe(profile.as_deref());
            let matrix = self.parts.matrix(profile.as_deref(), *kind).ok_or(needless(&name))?;
            if matrix.size() > new {
                return Err(Error::invalid(format!("its {name} are given twice")));
            }
            let counts = [outward.len(), inward.len()];
            if let Some(count) = counts.into_iter().find(|count| ![new, total].contains(count)) {
                return Err(Error::invalid(format!(
                    "its {name} have {count} entries, but {new} locations come before it"
                )));
            }
            let both = [outward, inward].map(|legs| legs[..new].to_vec());
            matrix.push(both).map_err(|error| error.within(name))?;
        }
        self.len += 1;
        let left_out = self.matrices().find(|(.., matrix)| matrix.size() == new);
        left_out.map_or(Ok(()), |(profile, kind, _)| Err(lacks(&kind.describe(profile))))
    }
}

impl GeographyBuilder {
    fn matrix(&mut self, profile: Option<&str>, kind: MatrixKind) -> Option<&mut Matrix> {
        let all = match profile {
            None => [&mut self.distances, &mut self.durations, &mut self.costs],
            Some(name) => {
                let Profile { distances, durations, costs } = self.profiles.get_mut(name)?;
                [distances, durations, costs]
            }
        };
        all.into_iter().nth(kind as usize)?.as_mut()
    }
}
