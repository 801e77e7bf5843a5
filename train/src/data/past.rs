//! The user's own days, and the plans that were driven on them.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ncfrs::internals::{DEPOT, Instance};
use ncfrs::io::{self, ReadOptions};
use ncfrs::{Day, Error, ErrorKind, Geography, Metric, Plan, Point, Rounding};

use super::day::{Location, Routes, StoredDay};
use super::set::LabelSet;

/// What the file beside a day's holds.
pub enum Beside {
    Nothing,
    /// A cost without routes, as some benchmarks have it.
    Cost(f64),
    /// Routes that passed the checker.
    Plan(Box<Plan>),
}

pub fn plan_beside(file: &Path, geography: &Geography, day: &Day) -> Result<Beside> {
    let Some(path) = ncfrs::internals::io::plan_beside(file) else { return Ok(Beside::Nothing) };
    let mut draft = io::read_draft(&path, day)?;
    // Routes are measured anew, whatever unit their cost was written in.
    if let Some(cost) = draft.cost.take().filter(|_| draft.routes.is_empty()) {
        return Ok(Beside::Cost(cost));
    }
    let plan = ncfrs::check(geography, day, &draft).with_context(|| path.display().to_string())?;
    Ok(Beside::Plan(Box::new(plan)))
}

/// Days in one city.
pub struct Past {
    pub days: Vec<StoredDay>,
    pub plans: Vec<Option<Routes>>,
    /// How the days measure distances, where they bring their own positions.
    measure: Option<(Metric, Rounding)>,
}

impl Past {
    /// Without a `city`, each day must have positions and no matrix.
    pub fn read(
        files: &[PathBuf],
        city: Option<&Geography>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut past = Self { days: Vec::new(), plans: Vec::new(), measure: None };
        for file in files {
            let own;
            let (geography, day) = match city {
                Some(city) => (city, io::read_day(file, city, options)?.day),
                None => {
                    let read = io::read_problem(file, options)?;
                    own = read.0;
                    past.note_measure(&own).with_context(|| file.display().to_string())?;
                    (&own, read.1.day)
                }
            };
            let stored = store(geography, &day, city.is_some());
            let stored = stored.with_context(|| file.display().to_string())?;
            let is_invalid = |error: &anyhow::Error| {
                error.downcast_ref().is_some_and(|it: &Error| it.kind() == ErrorKind::InvalidPlan)
            };
            past.plans.push(match plan_beside(file, geography, &day) {
                Ok(Beside::Plan(plan)) if plan.unserved.is_empty() => Some(routes_of(&plan)),
                // Real plans break rules, and still show habits.
                Err(error) if is_invalid(&error) => {
                    eprintln!("warning: the search labels this day: {error:#}");
                    None
                }
                other => other.map(|_| None)?,
            });
            past.days.push(stored);
        }
        Ok(past)
    }

    fn note_measure(&mut self, own: &Geography) -> Result<()> {
        ensure!(
            own.points().is_some() && own.distances().is_none(),
            "a day with its own matrix can only be learnt from in a city; give --locations"
        );
        let measure = (own.metric(), own.rounding());
        let first = *self.measure.get_or_insert(measure);
        ensure!(first == measure, "it measures distances otherwise than the days before it");
        Ok(())
    }

    /// Stores some of the days as a label set, with the plans that they came with.
    pub fn to_set(
        &self,
        folder: &Path,
        source: &str,
        city: &Geography,
        days: Range<usize>,
    ) -> Result<LabelSet> {
        let mut set = LabelSet::create(folder, source, Some(city), &self.days[days.clone()])?;
        let mut writer = set.plan_writer("own")?;
        for (number, plan) in self.plans[days].iter().enumerate() {
            if let Some(plan) = plan.as_ref().filter(|_| set.plans[number].is_none()) {
                writer.add(number, plan.clone())?;
            }
        }
        set.read_plans().map(|()| set)
    }

    /// The city of all positions in the first `days` days. Its depot is the first day's.
    pub fn city(&self, days: usize) -> Result<Geography> {
        let (metric, rounding) = self.measure.context("there are no days to make a city of")?;
        let (mut seen, mut points) = (HashSet::new(), Vec::new());
        for location in
            self.days[..days].iter().flat_map(|day| [&day.depot].into_iter().chain(&day.locations))
        {
            if let Location::Point([x, y]) = *location
                && seen.insert([x.to_bits(), y.to_bits()])
            {
                points.push(Point::new(x, y));
            }
        }
        Ok(Geography::builder().points(metric, points).rounding(rounding).build()?)
    }
}

fn routes_of(plan: &Plan) -> Routes {
    let driven = plan.routes.iter().filter(|route| !route.visits.is_empty());
    driven.map(|route| route.visits.iter().map(|visit| visit.stop as u32).collect()).collect()
}

/// The networks know capacity alone: the first load dimension of the largest vehicle.
fn store(geography: &Geography, day: &Day, by_location: bool) -> Result<StoredDay> {
    let instance = Instance::new(geography, day)?;
    let location = |node| match instance.location(node).filter(|_| by_location) {
        Some(location) => Some(Location::Known(location)),
        None => instance.point(node).map(|at| Location::Point([at.x, at.y])),
    };
    let locations = day.stops.iter().zip(instance.nodes_by_stop()).map(|(stop, node)| {
        node.and_then(location).with_context(|| format!("no vehicle can carry stop {:?}", stop.id))
    });
    let locations: Vec<Location> = locations.collect::<Result<_>>()?;
    ensure!(!locations.is_empty(), "the day has no stops");
    let capacity = day.fleet[instance.roomiest_type()].capacity[0];
    ensure!(capacity.is_finite(), "the vehicles have no capacity; give --capacity");
    Ok(StoredDay {
        depot: location(DEPOT).context("the depot has no position")?,
        locations,
        demands: day.stops.iter().map(|stop| stop.demand_in(0)).collect(),
        capacity,
        street_grid: false,
        roads: None,
    })
}
