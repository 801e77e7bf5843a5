//! A day's places resolved against the city, and the legs between them.

use super::{Day, Geography, Metric, Place, Point, validate};
use crate::error::{Error, Result};

/// A resolved place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Location {
    /// Its number in the city; `None` for an address that the city does not know.
    pub index: Option<u32>,
    /// The origin where the city has no coordinates.
    pub point: Point,
}

/// Measures legs in one city at one day's speed.
#[derive(Clone, Copy)]
pub(super) struct Roads<'a> {
    pub geography: &'a Geography,
    speed: f64,
    /// False where there is neither a speed nor a sound default for it.
    pub knows_time: bool,
}

/// A day that has been validated, with every place resolved.
#[derive(Clone)]
pub(super) struct Locations<'a> {
    pub roads: Roads<'a>,
    pub depot: Location,
    /// In the day's order.
    pub stops: Vec<Location>,
}

impl<'a> Locations<'a> {
    pub fn new(geography: &'a Geography, day: &Day) -> Result<Self> {
        validate::day(day)?;
        let roads = Roads::new(geography, day)?;
        let depot = day.depot.clone().unwrap_or(Place::Location(geography.depot()));
        let depot = resolve(geography, &depot).map_err(|error| error.within("the depot"))?;
        let stops = day.stops.iter().map(|stop| {
            resolve(geography, &stop.place)
                .map_err(|error| error.within(format_args!("stop {:?}", stop.id)))
        });
        let stops = stops.collect::<Result<_>>()?;
        Ok(Self { roads, depot, stops })
    }
}

impl<'a> Roads<'a> {
    fn new(geography: &'a Geography, day: &Day) -> Result<Self> {
        let has_durations = geography.durations().is_some();
        if has_durations && day.speed.is_some() {
            return Err(Error::invalid(
                "the day gives a speed, but the city has a duration matrix",
            ));
        }
        let in_metres = geography.metric() == Metric::GreatCircle;
        let knows_time = has_durations || day.speed.is_some() || !in_metres;
        if !knows_time && day.has_time_rules() {
            return Err(Error::invalid(
                "the day has rules on time, so it needs a speed, or a city with a duration matrix",
            ));
        }
        let speed = day.speed.unwrap_or(1.0);
        Ok(Self { geography, speed, knows_time })
    }

    /// Infinity where either matrix says that there is no road.
    #[inline]
    pub fn distance(&self, from: Location, to: Location) -> f64 {
        let geography = self.geography;
        if geography.durations().is_some_and(|times| times.get(row(from), row(to)).is_infinite()) {
            return f64::INFINITY;
        }
        geography.rounding().apply(match geography.distances() {
            Some(matrix) => matrix.get(row(from), row(to)),
            None => geography.metric().distance(from.point, to.point),
        })
    }

    /// The driving time of a leg whose distance is known.
    #[inline]
    pub fn duration(&self, from: Location, to: Location, distance: f64) -> f64 {
        match self.geography.durations() {
            Some(times) if distance.is_finite() => times.get(row(from), row(to)),
            _ => distance / self.speed,
        }
    }
}

/// In a city with a matrix, `resolve` gives every location an index.
fn row(location: Location) -> usize {
    location.index.unwrap_or(0) as usize
}

fn resolve(geography: &Geography, place: &Place) -> Result<Location> {
    let count = geography.location_count();
    let location = match place {
        Place::Location(location) if *location < count => *location,
        Place::Location(location) => {
            return Err(Error::invalid(format!(
                "location {location} is unknown; the city has {count} locations, counted from 0"
            )));
        }
        Place::LocationId(id) => geography.find_id(id).ok_or_else(|| {
            Error::invalid(format!("location {id:?} is unknown; the city has no such id"))
        })?,
        Place::Point(point) => return resolve_point(geography, *point),
    };
    Ok(Location {
        index: Some(location as u32),
        point: geography.points().map_or_else(Point::default, |points| points[location]),
    })
}

fn resolve_point(geography: &Geography, point: Point) -> Result<Location> {
    validate::point(geography.metric(), point)?;
    let location = geography.find_point(point).map(|location| location as u32);
    if location.is_none() && geography.has_matrix() {
        return Err(Error::invalid(format!(
            "the position ({}, {}) is not a location of the city, whose matrix has no row for it",
            point.x, point.y
        )));
    }
    Ok(Location { index: location, point })
}
