//! The legs between locations, as one vehicle type drives them.

use super::traffic::{Traffic, Way, top_speed_factor};
use super::{Day, Geography, Matrix, Metric, Periods, Point, Rounding, VehicleType};
use crate::error::{Error, Result};

/// A resolved place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[doc(hidden)]
pub struct Location {
    /// Its number in the city; `None` for an address that the city does not know.
    pub index: Option<u32>,
    /// The origin where the city has no coordinates.
    pub point: Point,
}

/// All three are infinite where there is no road.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Leg {
    pub distance: f64,
    /// Where there are periods, in the quickest of them.
    pub duration: f64,
    /// The distance, unless there is a cost matrix.
    pub cost: f64,
}

impl std::ops::Add for Leg {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (distance, duration) = (self.distance + other.distance, self.duration + other.duration);
        Self { distance, duration, cost: self.cost + other.cost }
    }
}

impl std::ops::Sub for Leg {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + Self { distance: -other.distance, duration: -other.duration, cost: -other.cost }
    }
}

/// Measures legs in one city, by one profile and at one speed.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Roads<'a> {
    pub geography: &'a Geography,
    distances: Option<&'a Matrix>,
    durations: Option<&'a Matrix>,
    costs: Option<&'a Matrix>,
    /// Divides a duration from the matrix or, without one, a distance.
    speed: f64,
    /// The least of the periods' matrices, and what divides it, beside periods that have none.
    quickest: Option<(&'a Matrix, f64)>,
    /// False where there is neither a speed nor a sound default for it.
    pub knows_time: bool,
    /// The rounding, where every leg is a straight line in the plane.
    in_plane: Option<Rounding>,
}

impl<'a> Roads<'a> {
    /// By the city's own matrices.
    pub fn new(geography: &'a Geography, day: &Day) -> Result<Self> {
        let (distances, durations) = (geography.distances(), geography.durations());
        if durations.is_some() && day.speed.is_some() {
            return Err(Error::invalid(
                "the day gives a speed, but the city has a duration matrix",
            ));
        }
        let in_metres = geography.metric() == Metric::GreatCircle;
        let knows_time = durations.is_some() || day.speed.is_some() || !in_metres;
        let (costs, speed) = (geography.costs(), day.speed.unwrap_or(1.0));
        let is_plane = geography.metric() == Metric::Euclidean && !geography.has_any_matrix();
        let in_plane = is_plane.then(|| geography.rounding());
        Ok(Self {
            geography,
            distances,
            durations,
            costs,
            speed,
            quickest: None,
            knows_time,
            in_plane,
        })
    }

    /// The city's own roads as a vehicle type drives them, and its traffic. That goes by the
    /// periods of its profile, or else `of_the_day`, or else of the city.
    pub(super) fn of(
        mut self,
        vehicle: &VehicleType,
        of_the_day: Option<&Periods>,
    ) -> Result<(Self, Option<Traffic<'a>>)> {
        let mut lasting = self.geography.periods().filter(|_| of_the_day.is_none());
        if let Some(name) = &vehicle.profile {
            let profile = self.geography.profiles().get(name).ok_or_else(|| {
                Error::invalid(format!(
                    "profile {name:?} is unknown; the city has no such matrices"
                ))
            })?;
            self.distances = profile.distances.as_ref().or(self.distances);
            self.costs = profile.costs.as_ref().or(self.costs);
            lasting = profile.periods.as_ref().or(lasting);
            if let Some(durations) = profile.usual_durations() {
                (self.durations, self.speed, self.knows_time) = (Some(durations), 1.0, true);
            }
        }
        self.speed *= vehicle.speed_factor;
        Ok(match lasting.or(of_the_day) {
            Some(periods) => (
                self.at_their_quickest(periods, lasting, vehicle.speed_factor),
                Traffic::new(periods, lasting, vehicle.speed_factor),
            ),
            None => (self, None),
        })
    }

    /// The same roads, less those that some period of the city lacks.
    pub(super) fn always_open(mut self) -> Self {
        let quickest = self.geography.periods().and_then(Periods::quickest);
        // At no speed, the matrix is never the quicker.
        self.quickest = quickest.map(|matrix| (matrix, 0.0));
        self
    }

    fn at_their_quickest(
        mut self,
        periods: &Periods,
        lasting: Option<&'a Periods>,
        factor: f64,
    ) -> Self {
        let (quickest, top) = (lasting.and_then(Periods::quickest), top_speed_factor(periods));
        if top > 0.0 {
            (self.speed, self.quickest) = (self.speed * top, quickest.map(|it| (it, factor)));
        } else {
            (self.speed, self.durations) = (factor, quickest);
        }
        self
    }

    /// Infinity where a matrix says that there is no road.
    #[inline]
    pub fn distance(&self, from: Location, to: Location) -> f64 {
        let lacks_road = |times: &Matrix| times.get(row(from), row(to)).is_infinite();
        if self.durations.is_some_and(lacks_road)
            || self.quickest.is_some_and(|it| lacks_road(it.0))
        {
            return f64::INFINITY;
        }
        self.geography.rounding().apply(match self.distances {
            Some(matrix) => matrix.get(row(from), row(to)),
            None => self.geography.metric().distance(from.point, to.point),
        })
    }

    /// The driving time of a leg whose distance is known.
    #[inline]
    pub fn duration(&self, from: Location, to: Location, distance: f64) -> f64 {
        let usual = self.usual_duration(from, to, distance);
        let quickest = self.quickest.filter(|_| distance.is_finite());
        quickest.map_or(usual, |(times, speed)| usual.min(times.get(row(from), row(to)) / speed))
    }

    /// A [`leg`](Self::leg) in traffic. One with no road takes no time.
    #[inline]
    pub fn way(&self, from: Option<Location>, to: Option<Location>, leg: Leg) -> Way {
        let (Some(from), Some(to), true) = (from, to, leg.cost.is_finite()) else {
            return Way::default();
        };
        let usual =
            self.quickest.map_or(leg.duration, |_| self.usual_duration(from, to, leg.distance));
        Way { usual, rows: [from, to].map(|it| row(it) as u32) }
    }

    #[inline]
    fn usual_duration(&self, from: Location, to: Location, distance: f64) -> f64 {
        match self.durations {
            Some(times) if distance.is_finite() => times.get(row(from), row(to)) / self.speed,
            _ => distance / self.speed,
        }
    }

    /// A leg from or to nowhere, as on a route with no start or no end, is free.
    #[inline(always)]
    pub fn leg(&self, from: Option<Location>, to: Option<Location>) -> Leg {
        let (Some(from), Some(to)) = (from, to) else { return Leg::default() };
        let Some(rounding) = self.in_plane else { return self.any_leg(from, to) };
        let distance = rounding.apply(Metric::Euclidean.distance(from.point, to.point));
        let duration = if self.speed == 1.0 { distance } else { distance / self.speed };
        Leg { distance, duration, cost: distance }
    }

    /// Whether every leg is the same both ways.
    pub fn are_symmetric(&self) -> bool {
        [self.distances, self.durations, self.costs, self.quickest.map(|it| it.0)]
            .into_iter()
            .flatten()
            .all(Matrix::is_symmetric)
    }

    /// Whether a leg's cost is its distance.
    pub fn cost_distance(&self) -> bool {
        self.costs.is_none()
    }

    /// The driving time for a unit of a leg's cost, where that is the same on every leg.
    pub fn pace(&self) -> Option<f64> {
        self.durations
            .or(self.costs)
            .or(self.quickest.map(|it| it.0))
            .is_none()
            .then(|| 1.0 / self.speed)
    }

    fn any_leg(&self, from: Location, to: Location) -> Leg {
        let distance = self.distance(from, to);
        let cost = self.costs.map_or(distance, |costs| costs.get(row(from), row(to)));
        if distance.is_finite() && cost.is_finite() {
            Leg { distance, duration: self.duration(from, to, distance), cost }
        } else {
            Leg { distance: f64::INFINITY, duration: f64::INFINITY, cost: f64::INFINITY }
        }
    }
}

/// In a city with a matrix, every location has an index.
fn row(location: Location) -> usize {
    location.index.unwrap_or(0) as usize
}
