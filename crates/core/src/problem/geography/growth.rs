//! Gives a city more locations, from their rows and columns alone.

use super::{Geography, GeographyBuilder, Profile};
use crate::error::{Error, Result};
use crate::limits::MAX_LOCATIONS;
use crate::problem::{Matrix, Periods, Point, validate};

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

    fn describe(self, profile: Option<&str>, period: Option<usize>) -> String {
        let name = ["distances", "durations", "costs"][self as usize];
        let period = period.map_or(String::new(), |at| format!(" in period {}", at + 1));
        let profile = profile.map_or(String::new(), |name| format!(" of profile {name:?}"));
        format!("{name}{profile}{period}")
    }
}

/// Which matrix of a city is meant: its profile, its kind, and the index of its period.
#[doc(hidden)]
pub type MatrixKey<'a> = (Option<&'a str>, MatrixKind, Option<usize>);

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
    /// For the durations of a period, its index.
    pub period: Option<usize>,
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
        let profile = profile.map(str::to_owned);
        self.legs.push(NewLegs { profile, kind, period: None, outward, inward });
        self
    }

    /// With its legs in the matrix of a period of the city, or of one of its profiles. Periods are
    /// counted from 0.
    #[must_use]
    pub fn with_period_legs(
        mut self,
        profile: Option<&str>,
        period: usize,
        outward: Vec<f64>,
        inward: Vec<f64>,
    ) -> Self {
        let (profile, kind) = (profile.map(str::to_owned), MatrixKind::Durations);
        self.legs.push(NewLegs { profile, kind, period: Some(period), outward, inward });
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
        let mut grown = self.share();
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

    /// Each matrix that it was given.
    #[doc(hidden)]
    pub fn matrices(&self) -> impl Iterator<Item = (MatrixKey<'_>, &Matrix)> {
        let others = self.parts.profiles.iter().map(|(name, own)| (Some(name.as_str()), own));
        [(None, &self.parts.own)].into_iter().chain(others).flat_map(|(name, own)| {
            let Profile { distances, durations, costs, periods } = own;
            let kinds = MatrixKind::ALL.into_iter().zip([distances, durations, costs]);
            let kinds =
                kinds.filter_map(move |(kind, it)| Some(((name, kind, None), it.as_ref()?)));
            let periods = periods.iter().flat_map(Periods::matrices);
            kinds.chain(periods.map(move |(at, it)| ((name, MatrixKind::Durations, Some(at)), it)))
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
        for &NewLegs { ref profile, kind, period, ref outward, ref inward } in legs {
            let name = kind.describe(profile.as_deref(), period);
            let matrix =
                self.parts.matrix((profile.as_deref(), kind, period)).ok_or(needless(&name))?;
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
        if let Some(((profile, kind, period), _)) = self.matrices().find(|it| it.1.size() == new) {
            return Err(lacks(&kind.describe(profile, period)));
        }
        let all = self.parts.profiles.values_mut().chain([&mut self.parts.own]);
        all.filter_map(|profile| profile.periods.as_mut()).try_for_each(Periods::follow_growth)
    }
}

impl GeographyBuilder {
    fn matrix(&mut self, (profile, kind, period): MatrixKey) -> Option<&mut Matrix> {
        let Profile { distances, durations, costs, periods } = match profile {
            None => &mut self.own,
            Some(name) => self.profiles.get_mut(name)?,
        };
        match period {
            None => [distances, durations, costs].into_iter().nth(kind as usize)?.as_mut(),
            Some(at) => periods.as_mut().filter(|_| kind == MatrixKind::Durations)?.matrix_mut(at),
        }
    }
}
