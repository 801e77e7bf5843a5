//! Writes a report in each format.

use std::io::Write;
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};
use crate::io::file::{write_whole, write_whole_by};
use crate::io::json::syntax::written;
use crate::io::plan::format::PlanFormat;
use crate::io::plan::report::Report;
use crate::io::plan::{csv, geojson, html, json, sol, vroom};
use crate::problem::{Day, Draft, Route, Step, StepKind, check};

impl Report<'_> {
    /// The plan as the text of a file.
    pub fn text(&self, format: PlanFormat) -> Result<String> {
        self.refuse_another_day()?;
        self.refuse_another_city()?;
        if !self.plan.violations.is_empty() && !format.marks_violations() {
            return Err(Error::new(
                ErrorKind::InvalidPlan,
                "the plan is not valid, which only JSON, CSV and HTML can show",
            ));
        }
        match format {
            PlanFormat::Sol | PlanFormat::Vroom if self.has_shifts() => Err(Error::unsupported(
                "this format cannot say in which shift a route is; write JSON or CSV",
            )),
            PlanFormat::Sol if self.has_docks() => Err(Error::unsupported(
                "this format cannot say when a route has its dock; write JSON or CSV",
            )),
            PlanFormat::Json => Ok(written(|text| self.write_json(text))),
            PlanFormat::Csv => csv::write(self),
            PlanFormat::GeoJson => geojson::write(self),
            PlanFormat::Sol => self.read_back(sol::write(self), sol::read),
            PlanFormat::Vroom => self.read_back(vroom::write(self), vroom::read),
            PlanFormat::Html
                if self.tiles.is_some() && !self.geography.metric().is_geographic() =>
            {
                Err(Error::invalid("a street background needs latitudes and longitudes"))
            }
            PlanFormat::Html => Ok(html::write(self)),
        }
    }

    /// Writes the file whole or not at all, in the format that its extension names.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let (format, named) =
            (PlanFormat::of_path(path)?, |error: Error| error.within(path.display()));
        if format != PlanFormat::Json {
            return write_whole(path, &self.text(format).map_err(named)?);
        }
        self.refuse_another_day().and_then(|()| self.refuse_another_city()).map_err(named)?;
        write_whole_by(path, &|file| self.write_json(file))
    }

    fn write_json(&self, out: &mut dyn Write) -> std::io::Result<()> {
        json::write(out, self.plan, |left| self.reason_text(left), |it| self.violation_text(it))
    }

    /// A format of another program's cannot say all that a plan may need to be valid.
    fn read_back(&self, text: String, read: fn(&str, &Day) -> Result<Draft>) -> Result<String> {
        let Self { geography, day, .. } = *self;
        let is_valid = |draft: Draft| check(geography, day, &draft);
        match read(&text, day).and_then(is_valid) {
            // The caller may have changed the day since, which is no fault of the format.
            Err(error) if is_valid(self.plan.into()).is_ok() => Err(Error::unsupported(format!(
                "this format cannot hold the plan, so write JSON or CSV; read back, {error}"
            ))),
            _ => Ok(text),
        }
    }

    /// A plan that has travelled no longer knows its city.
    fn refuse_another_city(&self) -> Result<()> {
        let city = self.geography;
        let is_there = |step: &Step| {
            step.location.is_none_or(|location| {
                let points = city.points().and_then(|points| points.get(location)).zip(step.point);
                location < city.location_count() && points.is_none_or(|(own, its)| *own == its)
            })
        };
        match self.plan.routes.iter().flat_map(|route| &route.steps).all(is_there) {
            true => Ok(()),
            false => Err(Error::invalid("the plan was made in another city")),
        }
    }

    /// The writers index the day by the plan's numbers.
    fn refuse_another_day(&self) -> Result<()> {
        let Self { plan, day, .. } = self;
        let visits = plan.routes.iter().flat_map(|route| &route.visits).map(|at| (at.stop, &at.id));
        let mut stops = visits.chain(plan.unserved.iter().map(|left| (left.stop, &left.id)));
        let faults = plan.unserved.iter().flat_map(|left| &left.obstacles).chain(&plan.violations);
        let has_its_type = |route: &Route| {
            let Some(vehicle) = day.fleet.get(route.vehicle_type) else { return false };
            let count = |kind| match kind {
                StepKind::Break => vehicle.breaks.len(),
                StepKind::Reload => day.reload_place_count(vehicle),
                _ => day.stops.len(),
            };
            route.steps.iter().all(|step| step.index.is_none_or(|index| index < count(step.kind)))
                && route.shift.is_none_or(|shift| shift < vehicle.shifts.len())
        };
        let fits = stops.all(|(index, id)| day.stops.get(index).is_some_and(|stop| stop.id == *id))
            && plan.routes.iter().all(has_its_type)
            && faults.filter_map(|fault| fault.stop).all(|stop| stop < day.stops.len())
            && plan.changes.iter().filter_map(|it| it.stop).all(|stop| stop < day.stops.len())
            && day.shipments.iter().all(|each| each.pickup.max(each.delivery) < day.stops.len());
        if fits { Ok(()) } else { Err(Error::invalid("the plan was made for another day")) }
    }
}
