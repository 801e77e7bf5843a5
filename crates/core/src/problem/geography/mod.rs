//! The locations of a city and the ways between them.

mod growth;

pub use growth::{MatrixKind, NewLegs, NewLocation};

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, OnceLock};

use super::user_rule::UserRule;
use super::validate;
use super::{Goods, GoodsPair, Habits, Matrix, Metric, Periods, Point, Rounding, Route, Verdict};
use crate::error::{Error, Result};
use crate::limits::MAX_LOCATIONS;

/// A city's locations, counted from 0, with coordinates, a distance matrix or both.
///
/// Where there is a matrix it gives the distances, and coordinates serve maps and look-ups.
#[derive(Debug)]
pub struct Geography {
    parts: GeographyBuilder,
    len: usize,
    by_id: Arc<HashMap<String, usize>>,
    /// The locations that were added since that was made.
    added_ids: HashMap<String, usize>,
    by_point: OnceLock<HashMap<[u64; 2], usize>>,
}

/// The matrices of some vehicle types, such as lorries or bicycles. Each that is left out is the
/// city's own.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Profile {
    /// Road distances.
    pub distances: Option<Matrix>,
    /// Driving times.
    pub durations: Option<Matrix>,
    /// What `cost_per_distance` multiplies, in place of the distances.
    pub costs: Option<Matrix>,
    /// Its traffic. Vehicles that no jam holds up have the default, which has no periods.
    pub periods: Option<Periods>,
}

impl Profile {
    #[doc(hidden)]
    pub fn of([distances, durations, costs]: [Option<Matrix>; 3]) -> Self {
        Self { distances, durations, costs, periods: None }
    }

    /// Its durations, or else what stands in for them.
    #[doc(hidden)]
    pub fn usual_durations(&self) -> Option<&Matrix> {
        self.durations.as_ref().or_else(|| self.periods.as_ref()?.first_matrix())
    }
}

/// Collects the parts of a [`Geography`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct GeographyBuilder {
    metric: Metric,
    points: Option<Vec<Point>>,
    own: Profile,
    profiles: BTreeMap<String, Profile>,
    ids: Option<Vec<String>>,
    depot: usize,
    rounding: Rounding,
    incompatible: Vec<GoodsPair>,
    rule: Option<UserRule>,
    habits: Option<Habits>,
}

impl GeographyBuilder {
    /// Each location's position, and how distances between positions are measured.
    pub fn points(mut self, metric: Metric, points: Vec<Point>) -> Self {
        self.metric = metric;
        self.points = Some(points);
        self
    }

    /// Road distances, in place of those between the points.
    pub fn distances(mut self, matrix: Matrix) -> Self {
        self.own.distances = Some(matrix);
        self
    }

    /// Driving times. Without them a leg takes its distance divided by the day's speed.
    pub fn durations(mut self, matrix: Matrix) -> Self {
        self.own.durations = Some(matrix);
        self
    }

    /// What `cost_per_distance` multiplies, in place of the distances: tolls and fuel, say.
    pub fn costs(mut self, matrix: Matrix) -> Self {
        self.own.costs = Some(matrix);
        self
    }

    /// Traffic. If every period has a matrix, the first can stand in for [`durations`](Self::durations).
    pub fn periods(mut self, periods: Periods) -> Self {
        self.own.periods = Some(periods).filter(|periods| !periods.all().is_empty());
        self
    }

    /// Matrices for the vehicle types that name this profile.
    pub fn profile(mut self, name: impl Into<String>, profile: Profile) -> Self {
        self.profiles.insert(name.into(), profile);
        self
    }

    /// Traffic for the vehicle types that name this profile, in place of the city's.
    pub fn profile_periods(mut self, name: impl Into<String>, periods: Periods) -> Self {
        self.profiles.entry(name.into()).or_default().periods = Some(periods);
        self
    }

    /// The city's own matrices and periods, all at once.
    #[doc(hidden)]
    pub fn own_roads(self, own: Profile) -> Self {
        let periods = own.periods.filter(|periods| !periods.all().is_empty());
        Self { own: Profile { periods, ..own }, ..self }
    }

    /// A distinct name for each location.
    pub fn ids(mut self, ids: Vec<String>) -> Self {
        self.ids = Some(ids);
        self
    }

    /// The location where routes start and end, unless a day names another. The default is 0.
    pub fn depot(mut self, location: usize) -> Self {
        self.depot = location;
        self
    }

    /// How each leg's distance is rounded. The default is not at all.
    pub fn rounding(mut self, rounding: Rounding) -> Self {
        self.rounding = rounding;
        self
    }

    /// Adds two kinds of [`goods`](super::Stop::goods) that never share a trip, on any day.
    pub fn incompatible(mut self, first: impl Into<String>, second: impl Into<String>) -> Self {
        self.incompatible.push(GoodsPair::new(first, second));
        self
    }

    /// Checks that the parts fit together.
    pub fn build(mut self) -> Result<Geography> {
        let len = self.agreed_len()?;
        self.settle_periods(len)?;
        Goods::new(&self.incompatible)?;
        if self.depot >= len {
            return Err(Error::invalid(format!(
                "the depot is location {}, but the city has {len} locations, counted from 0",
                self.depot
            )));
        }
        for (location, point) in self.points.iter().flatten().enumerate() {
            validate::point(self.metric, *point)
                .map_err(|error| error.within(self.describe(location)))?;
        }
        let mut by_id = HashMap::new();
        for (location, id) in self.ids.iter().flatten().enumerate() {
            if let Some(first) = by_id.insert(id.clone(), location) {
                return Err(Error::invalid(format!(
                    "locations {first} and {location} (counted from 0) both have the id {id:?}"
                )));
            }
        }
        let (by_id, added_ids) = (Arc::new(by_id), HashMap::new());
        Ok(Geography { parts: self, len, by_id, added_ids, by_point: OnceLock::new() })
    }

    fn agreed_len(&self) -> Result<usize> {
        let points = self.points.as_ref().map(Vec::len);
        let distances = self.own.distances.as_ref().map(Matrix::size);
        let (len, source) = match (points, distances) {
            (Some(len), _) => (len, "points"),
            (None, Some(len)) => (len, "distance matrix rows"),
            (None, None) => return Err(Error::invalid("a city needs points or a distance matrix")),
        };
        if len == 0 || len > MAX_LOCATIONS {
            return Err(Error::invalid(format!(
                "a city needs from 1 to {MAX_LOCATIONS} locations, not {len}"
            )));
        }
        let others = [
            (distances, "distance matrix rows"),
            (self.own.durations.as_ref().map(Matrix::size), "duration matrix rows"),
            (self.own.costs.as_ref().map(Matrix::size), "cost matrix rows"),
            (self.ids.as_ref().map(Vec::len), "ids"),
        ];
        for (count, name) in others {
            if let Some(count) = count.filter(|&count| count != len) {
                return Err(Error::invalid(format!(
                    "the city has {len} {source} but {count} {name}"
                )));
            }
        }
        for (name, Profile { distances, durations, costs, .. }) in &self.profiles {
            let mut sizes = [distances, durations, costs].into_iter().flatten().map(Matrix::size);
            if let Some(size) = sizes.find(|&size| size != len) {
                return Err(Error::invalid(format!(
                    "the city has {len} {source}, but a matrix of profile {name:?} has {size} rows"
                )));
            }
        }
        Ok(len)
    }

    /// Checks the periods' matrices, and holds equal ones once.
    fn settle_periods(&mut self, len: usize) -> Result<()> {
        let has_matrices = self.own.periods.as_ref().is_some_and(|it| it.quickest().is_some());
        let profiles = self.profiles.iter_mut().map(|(name, profile)| (Some(name), profile));
        let mut known = Vec::new();
        for (name, profile) in [(None, &mut self.own)].into_iter().chain(profiles) {
            let of = name.map_or(String::new(), |name| format!(" of profile {name:?}"));
            let Some(periods) = &mut profile.periods else {
                if has_matrices && profile.durations.is_some() {
                    return Err(Error::invalid(format!(
                        "the matrices of the city's periods do not fit the durations{of}; give it \
                         periods of its own, such as one with a speed factor of 1 for no traffic"
                    )));
                }
                continue;
            };
            if let Some((at, matrix)) = periods.matrices().find(|it| it.1.size() != len) {
                let (number, size) = (at + 1, matrix.size());
                return Err(Error::invalid(format!(
                    "the city has {len} locations, but the matrix of period {number}{of} has {size} rows"
                )));
            }
            known.extend(profile.durations.clone());
            periods.share(&mut known);
        }
        Ok(())
    }

    fn describe(&self, location: usize) -> String {
        match &self.ids {
            Some(ids) => format!("location {:?}", ids[location]),
            None => format!("location {location}"),
        }
    }
}

impl Geography {
    /// Starts a geography.
    pub fn builder() -> GeographyBuilder {
        GeographyBuilder::default()
    }

    /// Points in the plane; the first is the depot.
    pub fn planar(points: Vec<Point>) -> Result<Self> {
        Self::builder().points(Metric::Euclidean, points).build()
    }

    /// Points on the Earth, with distances in metres; the first is the depot.
    pub fn geographic(points: Vec<Point>) -> Result<Self> {
        Self::builder().points(Metric::GreatCircle, points).build()
    }

    /// Gives the parts back, to change some and build again.
    pub fn into_builder(self) -> GeographyBuilder {
        self.parts
    }

    /// The same locations under a rule of your own, in place of any that they had. The two share
    /// their matrices.
    ///
    /// The rule is a pure function of a route and its schedule, which forbids that or adds a cost.
    /// The route's `vehicle` is empty: only its type is known while routes are searched. Any number
    /// of threads may ask at once. An error ends the call that asked, and a panic unwinds through it.
    #[must_use]
    pub fn with_rule(
        &self,
        rule: impl Fn(&Route) -> Result<Verdict> + Send + Sync + 'static,
    ) -> Self {
        let mut ruled = self.share();
        ruled.parts.rule = Some(UserRule::new(Box::new(rule)));
        ruled
    }

    /// Whether it has a [rule of your own](Self::with_rule).
    pub fn has_rule(&self) -> bool {
        self.parts.rule.is_some()
    }

    pub(super) fn rule(&self) -> Option<&UserRule> {
        self.parts.rule.as_ref()
    }

    /// The same locations with these habits, in place of any that they had. The two share their
    /// matrices.
    #[must_use]
    pub fn with_habits(&self, habits: &Habits) -> Self {
        let mut familiar = self.share();
        familiar.parts.habits = Some(habits.clone());
        familiar
    }

    /// The past plans that its days keep to.
    pub fn habits(&self) -> Option<&Habits> {
        self.parts.habits.as_ref()
    }

    /// The kinds of goods that never share a trip.
    pub fn incompatible(&self) -> &[GoodsPair] {
        &self.parts.incompatible
    }

    /// A copy that shares its matrices.
    fn share(&self) -> Self {
        Self {
            parts: self.parts.clone(),
            len: self.len,
            by_id: self.by_id.clone(),
            added_ids: self.added_ids.clone(),
            by_point: OnceLock::new(),
        }
    }

    /// The number of locations, the depot among them.
    pub fn location_count(&self) -> usize {
        self.len
    }

    /// The location where routes start and end, unless a day names another.
    pub fn depot(&self) -> usize {
        self.parts.depot
    }

    /// How distances between points are measured.
    pub fn metric(&self) -> Metric {
        self.parts.metric
    }

    /// How each leg's distance is rounded.
    pub fn rounding(&self) -> Rounding {
        self.parts.rounding
    }

    /// Each location's position.
    pub fn points(&self) -> Option<&[Point]> {
        self.parts.points.as_deref()
    }

    /// Each location's name.
    pub fn ids(&self) -> Option<&[String]> {
        self.parts.ids.as_deref()
    }

    /// The road distances.
    pub fn distances(&self) -> Option<&Matrix> {
        self.parts.own.distances.as_ref()
    }

    /// The usual driving times.
    pub fn durations(&self) -> Option<&Matrix> {
        self.parts.own.usual_durations()
    }

    /// The costs of legs, if they are not their distances.
    pub fn costs(&self) -> Option<&Matrix> {
        self.parts.own.costs.as_ref()
    }

    /// The city's own traffic.
    pub fn periods(&self) -> Option<&Periods> {
        self.parts.own.periods.as_ref()
    }

    /// The city's own matrices and periods, as they were given.
    #[doc(hidden)]
    pub fn own_roads(&self) -> &Profile {
        &self.parts.own
    }

    /// The profiles, by name.
    pub fn profiles(&self) -> &BTreeMap<String, Profile> {
        &self.parts.profiles
    }

    /// Whether some vehicle might need a location's row in a table.
    #[doc(hidden)]
    pub fn has_any_matrix(&self) -> bool {
        self.matrices().next().is_some()
    }

    /// Whether legs come from a table, which may lack roads.
    #[doc(hidden)]
    pub fn has_matrix(&self) -> bool {
        self.distances()
            .or(self.durations())
            .or(self.periods().and_then(Periods::quickest))
            .is_some()
    }

    /// The location with this id.
    pub fn find_id(&self, id: &str) -> Option<usize> {
        self.by_id.get(id).or_else(|| self.added_ids.get(id)).copied()
    }

    /// The first location at exactly this position.
    pub fn find_point(&self, point: Point) -> Option<usize> {
        let by_point = self.by_point.get_or_init(|| {
            let points = self.points().unwrap_or_default().iter().enumerate();
            points.rev().map(|(at, point)| (point.key(), at)).collect()
        });
        by_point.get(&point.key()).copied()
    }
}
