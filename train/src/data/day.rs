//! One day as a label set stores it.

use std::sync::Arc;

use anyhow::{Result, bail};
use ncfrs::{Day, Geography, Matrix, Metric, Place, Point, Stop};
use serde::{Deserialize, Serialize};

use super::generate::SIDE;
use super::roads;

/// A location of the set's city, or a position.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Location {
    Known(usize),
    Point([f64; 2]),
}

impl Location {
    /// Roughly how far away `other` is; infinity if that is not known.
    pub fn distance(self, other: Self, city: Option<&Geography>) -> f64 {
        let point = |location| match location {
            Self::Point([x, y]) => Some(Point::new(x, y)),
            Self::Known(at) => city?.points()?.get(at).copied(),
        };
        let by_road = || match (self, other, city?.distances()?) {
            (Self::Known(from), Self::Known(to), legs) => {
                legs.entries().get(from.checked_mul(legs.size())?.checked_add(to)?).copied()
            }
            _ => None,
        };
        let metric = city.map_or(Metric::Euclidean, Geography::metric);
        let direct = || Some(metric.distance(point(self)?, point(other)?));
        by_road().or_else(direct).unwrap_or(f64::INFINITY)
    }
}

impl From<Location> for Place {
    fn from(location: Location) -> Self {
        match location {
            Location::Known(location) => location.into(),
            Location::Point([x, y]) => Point::new(x, y).into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredDay {
    pub depot: Location,
    #[serde(rename = "sites")]
    pub locations: Vec<Location>,
    pub demands: Vec<f64>,
    pub capacity: f64,
    /// Whether legs follow a grid of one-way streets. Only a set without a city has such days.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub street_grid: bool,
    /// The seed of the made-up roads that its legs follow, in a set without a city.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub roads: Option<u64>,
}

/// Each route's stops in driving order, as indices into the day's locations.
pub type Routes = Vec<Vec<u32>>;

impl StoredDay {
    /// The day as the library takes it, in `city` or else in a plane of its own.
    pub fn open(&self, city: Option<&Arc<Geography>>) -> Result<(Arc<Geography>, Day)> {
        let Some(city) = city else {
            return Ok((Arc::new(self.own_geography()?), self.day((1..).map(Place::Location))));
        };
        let mut day = self.day(self.locations.iter().map(|&location| location.into()));
        day.depot = Some(self.depot.into());
        Ok((Arc::clone(city), day))
    }

    /// The day that these routes alone would serve, and the routes in its numbering.
    pub fn crop(&self, routes: &[&[u32]]) -> (Self, Routes) {
        let kept = || routes.iter().copied().flatten().map(|&stop| stop as usize);
        let day = Self {
            locations: kept().map(|stop| self.locations[stop]).collect(),
            demands: kept().map(|stop| self.demands[stop]).collect(),
            ..*self
        };
        let mut numbers = 0..;
        (day, routes.iter().map(|route| numbers.by_ref().take(route.len()).collect()).collect())
    }

    fn day(&self, places: impl Iterator<Item = Place>) -> Day {
        let stops = self.demands.iter().zip(places).enumerate();
        let stops = stops.map(|(id, (&demand, place))| Stop::new(id.to_string(), place, demand));
        Day::new(stops.collect(), self.capacity)
    }

    fn own_geography(&self) -> Result<Geography> {
        let points =
            [&self.depot].into_iter().chain(&self.locations).map(|location| match *location {
                Location::Point([x, y]) => Ok(Point::new(x, y)),
                Location::Known(at) => bail!("a day names location {at}, but its set has no city"),
            });
        let points: Vec<Point> = points.collect::<Result<_>>()?;
        let mut builder = Geography::builder();
        if let Some(seed) = self.roads {
            let positions: Vec<_> = points.iter().map(|point| [point.x, point.y]).collect();
            let legs = roads::legs(seed, SIDE, &positions);
            builder = builder.distances(Matrix::new(points.len(), legs)?);
        } else if self.street_grid {
            let legs = points.iter().flat_map(|&from| points.iter().map(move |&to| (from, to)));
            let legs = legs.map(|(from, to)| grid_distance(from, to)).collect();
            builder = builder.distances(Matrix::new(points.len(), legs)?);
        }
        Ok(builder.points(Metric::Euclidean, points).build()?)
    }
}

/// Along the axes, and a little longer one way than the other.
fn grid_distance(from: Point, to: Point) -> f64 {
    let (east, north) = (to.x - from.x, to.y - from.y);
    let against_the_flow = (from.x * to.y - from.y * to.x) > 0.0;
    (east.abs() + north.abs()) * if against_the_flow { 1.05 } else { 1.0 }
}
