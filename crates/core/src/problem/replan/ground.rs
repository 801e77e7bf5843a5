//! What a day stands on: the city, with a location for each position that a vehicle has reported,
//! and the parts of the orders that are split.

use std::borrow::Cow;
use std::sync::Arc;

use crate::control::CancelToken;
use crate::error::{Error, Result};
use crate::problem::locations::resolve;
use crate::problem::parts::Parts;
use crate::problem::{
    Day, Draft, Geography, Inquiry, Location, Locations, Matrix, MatrixKind, NewLocation, Place,
    Plan, Point, Route, Step, StepKind, VehicleReport, validate,
};

/// Where a day is planned.
#[doc(hidden)]
pub struct Ground<'a> {
    pub(in crate::problem) city: &'a Geography,
    /// Only where the city's matrices have no row for some position.
    grown: Option<Geography>,
    /// By vehicle report.
    pub(super) positions: Vec<Option<Location>>,
    pub(super) warnings: Vec<String>,
    parts: Option<Parts>,
    inquiry: Arc<Inquiry>,
}

impl<'a> Ground<'a> {
    pub fn new(city: &'a Geography, day: &Day) -> Result<Self> {
        let (grown, positions, warnings, inquiry) = Default::default();
        let mut ground =
            Self { city, grown, positions, warnings, parts: Parts::new(day)?, inquiry };
        let Some(replan) = &day.replan else { return Ok(ground) };
        let mut added = Vec::new();
        for report in &replan.vehicle_reports {
            let position = report.tells_position().then(|| ground.place(report, &mut added));
            let named = |error: Error| {
                error.within(format_args!("replan: the position of vehicle {:?}", report.vehicle))
            };
            ground.positions.push(position.transpose().map_err(named)?);
        }
        // A record may go on from the last position that its vehicle reported before.
        for route in replan.earlier.routes.iter().filter(|_| replan.now.is_some()) {
            let last = route.steps.iter().rfind(|step| step.kind == StepKind::Position);
            let is_new = |&point: &Point| {
                city.points().is_some()
                    && validate::point(city.metric(), point).is_ok()
                    && resolve(city, &point.into()).is_err()
            };
            let point = last.and_then(|step| step.point).filter(is_new);
            added.extend(point.map(|point| off_the_city(city, Some(point), [&[], &[]])));
        }
        let total = city.location_count() + added.len();
        for (number, location) in added.iter_mut().enumerate() {
            location.id = city.ids().map(|_| format!("\0position {number}"));
            // No route leads from one position to another, but a record may.
            for legs in &mut location.legs {
                legs.outward.resize(total, f64::INFINITY);
                legs.inward.resize(total, f64::INFINITY);
            }
        }
        ground.grown = (!added.is_empty()).then(|| city.with_locations(&added)).transpose()?;
        Ok(ground)
    }

    /// With a token that is cancelled if the city's own rule fails.
    #[must_use]
    pub fn cancelling(self, token: CancelToken) -> Self {
        Self { inquiry: Arc::new(Inquiry::new(token)), ..self }
    }

    /// The failure of the city's own rule if there was one, and else the result.
    pub fn outcome<T>(&self, result: Result<T>) -> Result<T> {
        self.inquiry.outcome(result)
    }

    /// The user's day with its orders split. It is the one that a situation belongs to.
    pub fn day<'s>(&'s self, own: &'s Day) -> &'s Day {
        self.parts.as_ref().map_or(own, |parts| &parts.day)
    }

    /// A draft in the terms of that day.
    pub fn draft<'d>(&self, own: &'d Draft) -> Cow<'d, Draft> {
        self.parts.as_ref().map_or(Cow::Borrowed(own), |parts| Cow::Owned(parts.draft(own)))
    }

    /// Puts a plan of that day in the terms of the user's.
    pub fn join(&self, plan: &mut Plan) {
        self.parts.iter().for_each(|parts| parts.wholes.join(plan));
    }

    pub(in crate::problem) fn join_route(&self, route: &mut Route) {
        self.parts.iter().for_each(|parts| parts.wholes.join_route(route));
    }

    pub(super) fn locations<'g>(
        &self,
        geography: &'g Geography,
        day: &Day,
    ) -> Result<Locations<'g>> {
        let mut locations = Locations::new(geography, day)?;
        locations.wholes = self.parts.as_ref().map(|parts| parts.wholes.clone());
        locations.inquiry = self.inquiry.clone();
        Ok(locations)
    }

    pub(super) fn geography(&self) -> &Geography {
        self.grown.as_ref().unwrap_or(self.city)
    }

    /// Where a position of the earlier plan is, if that can still be told.
    pub(super) fn location_of(&self, step: &Step) -> Option<Location> {
        match step.point {
            Some(point) => resolve(self.geography(), &point.into()).ok(),
            None => resolve(self.city, &step.location?.into()).ok(),
        }
    }

    /// Says in a step where it is.
    pub(super) fn locate(&self, step: &mut Step, location: Option<Location>) {
        let index = location.and_then(|it| it.index).map(|index| index as usize);
        step.location = index.filter(|&index| index < self.city.location_count());
        step.point = location.filter(|_| self.city.points().is_some()).map(|it| it.point);
    }

    fn place(&mut self, report: &VehicleReport, added: &mut Vec<NewLocation>) -> Result<Location> {
        let (city, given) = (self.city, [&report.distances[..], &report.durations]);
        let kinds = MatrixKind::ALL.into_iter().zip(given).zip(["distances", "durations"]);
        let has = |kind| city.matrices().any(|((_, own, _), _)| own == kind);
        for ((kind, legs), name) in kinds.clone().filter(|((_, legs), _)| !legs.is_empty()) {
            let (count, needed) = (legs.len(), city.location_count());
            if !has(kind) {
                return Err(Error::invalid(format!("the city has no matrix of {name}")));
            } else if !(city.first_location_count()..=needed).contains(&count) {
                return Err(Error::invalid(format!(
                    "it has {count} {name}, but the city has {needed} locations"
                )));
            } else if let Some(leg) = legs.iter().find(|leg| leg.is_nan() || **leg < 0.0) {
                return Err(Error::invalid(format!("one of its {name} is {leg}")));
            }
        }
        let has_legs = given.iter().any(|legs| !legs.is_empty());
        let point = match &report.position {
            Some(Place::Point(point)) if city.points().is_none() && !has_legs => {
                let Point { x, y } = point;
                return Err(Error::invalid(format!(
                    "the city has no coordinates to find ({x}, {y}) by; give the legs from there"
                )));
            }
            Some(Place::Point(point))
                if city.has_any_matrix() && city.find_point(*point).is_none() =>
            {
                validate::point(city.metric(), *point)?;
                Some(*point).filter(|_| city.points().is_some())
            }
            Some(place) => return resolve(city, place),
            None if city.points().is_some() => {
                return Err(Error::invalid("it has legs, but the city needs its coordinates too"));
            }
            None => None,
        };
        let lacking =
            kinds.filter(|&((kind, legs), _)| has(kind) && legs.len() < city.location_count());
        let mut lacking = Vec::from_iter(lacking.map(|(_, name)| name));
        lacking.extend(has(MatrixKind::Costs).then_some("costs"));
        if !lacking.is_empty() {
            self.warnings.push(format!(
                "vehicle {:?} is at no location of the city, so the {} from there are estimated \
                 where they are not given",
                report.vehicle,
                lacking.join(" and ")
            ));
        }
        added.push(off_the_city(city, point, given));
        let index = (city.location_count() + added.len() - 1) as u32;
        Ok(Location { index: Some(index), point: point.unwrap_or_default() })
    }
}

/// A position with the distances and durations that are `given`, and estimates for all other legs.
fn off_the_city(city: &Geography, point: Option<Point>, given: [&[f64]; 2]) -> NewLocation {
    let lines_from = |from: Point| {
        Vec::from_iter(
            city.points().into_iter().flatten().map(|&to| city.metric().distance(from, to)),
        )
    };
    let lines = point.map(lines_from).unwrap_or_default();
    let measure = [&lines[..], given[0], given[1]].into_iter().find(|legs| !legs.is_empty());
    let nearest = measure.into_iter().flatten().enumerate().min_by(|a, b| a.1.total_cmp(b.1));
    let nearest = nearest.map_or(0, |(location, _)| location);
    let its_lines = city.points().map(|points| lines_from(points[nearest])).unwrap_or_default();
    city.matrices().fold(
        NewLocation::new(None, point),
        |location, ((profile, kind, period), matrix)| {
            let [mut outward, mut inward] = estimate(matrix, nearest, [&lines, &its_lines]);
            let given = given.get(kind as usize).copied().unwrap_or_default();
            for legs in [&mut outward, &mut inward] {
                legs[..given.len()].copy_from_slice(given);
            }
            match period {
                Some(period) => location.with_period_legs(profile, period, outward, inward),
                None => location.with_legs(profile, kind, outward, inward),
            }
        },
    )
}

/// The nearest location's legs, each corrected by how much longer the straight line from the
/// position is, at that location's median ratio of leg to line.
fn estimate(matrix: &Matrix, nearest: usize, [lines, its_lines]: [&[f64]; 2]) -> [Vec<f64>; 2] {
    let ratios = its_lines.iter().enumerate().map(|(to, line)| matrix.get(nearest, to) / line);
    let mut ratios = Vec::from_iter(ratios.filter(|ratio| ratio.is_finite()));
    ratios.sort_by(f64::total_cmp);
    let ratio = ratios.get(ratios.len() / 2).copied().unwrap_or(0.0);
    let corrected = |other: usize, leg: f64| {
        (leg + lines.get(other).map_or(0.0, |line| ratio * (line - its_lines[other]))).max(0.0)
    };
    let others = 0..matrix.size();
    [
        others.clone().map(|to| corrected(to, matrix.get(nearest, to))).collect(),
        others.map(|from| corrected(from, matrix.get(from, nearest))).collect(),
    ]
}
