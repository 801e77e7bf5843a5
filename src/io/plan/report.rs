//! A plan beside its city and its day.

use crate::io::day_file::Legend;
use crate::io::plan::wording::Wording;
use crate::problem::{Day, Geography, Place, Plan, Point, Unserved};

/// A plan beside its city and its day, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(super) plan: &'a Plan,
    pub(super) geography: &'a Geography,
    pub(super) day: &'a Day,
    pub(super) legend: &'a Legend,
    streets: &'a [Vec<Point>],
}

static NO_LEGEND: Legend = Legend {
    title: String::new(),
    clock: false,
    depot: String::new(),
    labels: Vec::new(),
    load_names: Vec::new(),
    load_units: Vec::new(),
};

impl<'a> Report<'a> {
    /// A report of a plan that was made for this geography and this day.
    pub fn new(plan: &'a Plan, geography: &'a Geography, day: &'a Day) -> Self {
        Self { plan, geography, day, legend: &NO_LEGEND, streets: &[] }
    }

    /// Shows the names and the clock of the day's file.
    #[must_use]
    pub fn legend(self, legend: &'a Legend) -> Self {
        Self { legend, ..self }
    }

    /// Draws each route along these points in the map and in GeoJSON. There is one line for each
    /// route, in the plan's order; a route without one goes straight from stop to stop.
    #[must_use]
    pub fn streets(self, streets: &'a [Vec<Point>]) -> Self {
        Self { streets, ..self }
    }

    /// Why a stop was left out, with times of day and kilometres in place of seconds and metres.
    pub fn reason_text(&self, left: &Unserved) -> String {
        self.wording().reason(left)
    }

    /// A distance for people: `12.3 km` where distances are metres, else the number.
    pub fn distance_text(&self, distance: f64) -> String {
        self.wording().distance(distance)
    }

    /// A duration for people: `2 h 05 min` where times are seconds, else the number.
    pub fn duration_text(&self, duration: f64) -> String {
        self.wording().duration(duration)
    }

    /// Whether times say more than distances do.
    pub fn shows_times(&self) -> bool {
        let timed = self.day.speed.is_some() || self.geography.durations().is_some();
        let serviced = || self.day.stops.iter().any(|stop| stop.service_time > 0.0);
        self.plan.has_times && (timed || self.day.has_time_rules() || serviced())
    }

    pub(super) fn wording(&self) -> Wording<'a> {
        Wording::new(self.geography, self.day, self.legend)
    }

    pub(super) fn label(&self, stop: usize) -> &'a str {
        self.legend.labels.get(stop).map_or("", String::as_str)
    }

    pub(super) fn streets_of(&self, route: usize) -> Option<&'a [Point]> {
        self.streets.get(route).map(Vec::as_slice).filter(|line| line.len() > 1)
    }

    pub(super) fn stop_point(&self, stop: usize) -> Option<Point> {
        self.point(&self.day.stops[stop].place)
    }

    pub(super) fn depot_point(&self) -> Option<Point> {
        self.point(self.day.depot.as_ref().unwrap_or(&self.geography.depot().into()))
    }

    fn point(&self, place: &Place) -> Option<Point> {
        let points = self.geography.points()?;
        match place {
            Place::Location(location) => points.get(*location).copied(),
            Place::LocationId(id) => Some(points[self.geography.find_id(id)?]),
            Place::Point(point) => Some(*point),
        }
    }
}
