//! A plan beside its city and its day.

use crate::io::day_file::Legend;
use crate::io::plan::tiles::Tiles;
use crate::io::plan::wording::Wording;
use crate::problem::{
    Change, Day, Geography, Place, Plan, Point, Route, Step, StepKind, Terminal, Unserved,
    VehicleType, Violation,
};

/// A plan beside its city and its day, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(super) plan: &'a Plan,
    pub(super) geography: &'a Geography,
    pub(super) day: &'a Day,
    pub(super) legend: &'a Legend,
    streets: &'a [Vec<Point>],
    pub(super) tiles: Option<&'a Tiles>,
}

static NO_LEGEND: Legend = Legend {
    title: String::new(),
    clock: false,
    depot: String::new(),
    labels: Vec::new(),
    load_names: Vec::new(),
    load_units: Vec::new(),
    bases: Vec::new(),
    descriptions: std::collections::BTreeMap::new(),
    has_indices: false,
    echoes: Vec::new(),
    keeps_routes: false,
};

impl<'a> Report<'a> {
    /// A report of a plan that was made for this geography and this day.
    pub fn new(plan: &'a Plan, geography: &'a Geography, day: &'a Day) -> Self {
        Self { plan, geography, day, legend: &NO_LEGEND, streets: &[], tiles: None }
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

    /// Draws the map on a street background, which the page fetches whenever it is opened.
    #[must_use]
    pub fn tiles(self, tiles: &'a Tiles) -> Self {
        Self { tiles: Some(tiles), ..self }
    }

    /// Why a stop was left out, with times of day and kilometres in place of seconds and metres.
    pub fn reason_text(&self, left: &Unserved) -> String {
        self.wording().reason(left)
    }

    /// A violation or an obstacle, in the same way and with the names of the loads.
    pub fn violation_text(&self, violation: &Violation) -> String {
        self.wording().violation(violation)
    }

    /// A change for people, such as `moved from van-1 to van-2, 25 min later`.
    pub fn change_text(&self, change: &Change) -> String {
        self.wording().change(change)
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
        self.plan.has_times && self.day.shows_times(self.geography)
    }

    /// A time for people, such as `08:30`.
    pub fn time_text(&self, time: f64) -> String {
        self.wording().time(time)
    }

    /// One of the plan's warnings, in the units of the day's file.
    pub fn warning_text(&self, warning: &str) -> String {
        self.wording().clause(warning, 0)
    }

    /// Whether a driver needs more than the list of stops.
    pub(super) fn shows_steps(&self) -> bool {
        let has_steps = |vehicle: &VehicleType| {
            [&vehicle.start, &vehicle.end] != [&Terminal::Depot; 2]
                || vehicle.breaks.len() + vehicle.reload_places.len() > 0
                || vehicle.rest_rules().next().is_some()
                || vehicle.loads_at_start
        };
        let mut steps = self.plan.routes.iter().flat_map(|route| &route.steps);
        self.day.fleet.iter().any(has_steps)
            || self.day.replan.is_some()
                && steps.any(|step| {
                    matches!(step.kind, StepKind::Reload | StepKind::Failed | StepKind::Position)
                })
            || self.has_pickups()
            || !self.day.shipments.is_empty()
    }

    pub(super) fn has_docks(&self) -> bool {
        self.day.fleet.iter().any(|vehicle| vehicle.docks.is_some())
    }

    pub(super) fn has_shifts(&self) -> bool {
        self.day.fleet.iter().any(|vehicle| !vehicle.shifts.is_empty())
    }

    pub(super) fn has_pickups(&self) -> bool {
        self.day.stops.iter().flat_map(|stop| &stop.pickup).any(|&load| load > 0.0)
    }

    /// What each stop gets and what it hands over in one dimension, shipments included.
    pub(super) fn exchanges(&self, dimension: usize) -> Vec<[f64; 2]> {
        let of = |loads: &[f64]| loads.get(dimension).copied().unwrap_or(0.0);
        let mut all: Vec<[f64; 2]> =
            self.day.stops.iter().map(|stop| [of(&stop.demand), of(&stop.pickup)]).collect();
        for shipment in &self.day.shipments {
            all[shipment.delivery][0] += of(&shipment.load);
            all[shipment.pickup][1] += of(&shipment.load);
        }
        all
    }

    /// A route's steps, without a start or an end that it does not have.
    pub(super) fn steps_of<'r>(
        &self,
        route: &'r Route,
    ) -> impl Iterator<Item = &'r Step> + Clone + use<'r> {
        let is_somewhere = |step: &Step| step.location.is_some() || step.point.is_some();
        route.steps.iter().filter(move |step| step.kind == StepKind::Break || is_somewhere(step))
    }

    /// The id of a break or a failed stop, or else of the step's place; empty if it has none.
    pub(super) fn step_name(&self, route: &Route, step: &Step) -> &'a str {
        if step.kind == StepKind::Break {
            return step
                .index
                .map_or("", |index| &self.day.fleet[route.vehicle_type].breaks[index].id);
        }
        if let (StepKind::Failed, Some(stop)) = (step.kind, step.index) {
            return &self.day.stops[stop].id;
        }
        let point = step.point.map(|at| [at.x, at.y]);
        let own = self.legend.bases.iter().find(|base| {
            base.location.map_or(base.point == point, |location| step.location == Some(location))
        });
        let of_city = || self.geography.ids()?.get(step.location?);
        own.map(|base| &base.name).or_else(of_city).map_or("", String::as_str)
    }

    pub(super) fn location(&self, place: &Place) -> Option<usize> {
        match place {
            Place::Location(location) => Some(*location),
            Place::LocationId(id) => self.geography.find_id(id),
            Place::Point(point) => self.geography.find_point(*point),
        }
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
