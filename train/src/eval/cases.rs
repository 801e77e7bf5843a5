//! Days to evaluate on, each with the cost to compare with.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use ncfrs::internals::Instance;
use ncfrs::io::{self, ReadOptions};
use ncfrs::{Day, Geography, Place};

use crate::data::day::Routes;
use crate::data::label;
use crate::data::past::{self, Beside};
use crate::data::set::LabelSet;

/// Search steps a stop, for a day that brings no plan of its own.
const REFERENCE_EFFORT: u64 = 1000;

pub struct Case {
    pub name: String,
    pub geography: Arc<Geography>,
    pub day: Day,
    pub reference: f64,
}

pub struct Cases {
    source: String,
    pub list: Vec<Case>,
    /// How many references are our own search's.
    searched: usize,
}

impl Cases {
    /// Up to `limit` of the days of a set that have a plan and pass `wanted`.
    pub fn of_set(set: &LabelSet, wanted: impl Fn(usize) -> bool, limit: usize) -> Result<Self> {
        let mut cases = Self { source: set.source.clone(), list: Vec::new(), searched: 0 };
        for (number, day, routes) in set.labelled().filter(|it| wanted(it.0)).take(limit) {
            let (geography, day) = day.open(set.city.as_ref())?;
            let reference = distance(&geography, &day, routes)?;
            cases.add(Case { name: format!("day {number}"), geography, day, reference });
        }
        ensure!(!cases.list.is_empty(), "no day that is held back has a plan yet; label more days");
        Ok(cases)
    }

    /// Days in files, against the plans beside them or else against a long search.
    pub fn of_files(source: String, files: &[PathBuf], options: &ReadOptions) -> Result<Self> {
        let mut cases = Self { source, list: Vec::new(), searched: 0 };
        for file in files {
            let (name, (geography, read)) =
                (file.display().to_string(), io::read_problem(file, options)?);
            let reference = match past::plan_beside(file, &geography, &read.day)? {
                Beside::Plan(plan) => plan.cost,
                Beside::Cost(cost) => cost,
                Beside::Nothing => {
                    cases.searched += 1;
                    let routes = label::solve(&geography, &read.day, REFERENCE_EFFORT, 0);
                    distance(&geography, &read.day, &routes.with_context(|| name.clone())?)?
                }
            };
            cases.add(Case { name, geography: Arc::new(geography), day: read.day, reference });
        }
        Ok(cases)
    }

    /// Days without a matrix move into one city, so that the model is loaded once for them all.
    fn add(&mut self, mut case: Case) {
        let measure = |city: &Geography| {
            let plain = city.distances().is_none() && city.durations().is_none();
            plain.then(|| (city.metric(), city.rounding()))
        };
        let own = Arc::clone(&case.geography);
        let host = self.list.iter().find(|it| measure(&it.geography) == measure(&own));
        if let (Some(host), Some(_), Some(points)) = (host, measure(&own), own.points()) {
            let depot = case.day.depot.get_or_insert(Place::Location(own.depot()));
            for place in case.day.stops.iter_mut().map(|stop| &mut stop.place).chain([depot]) {
                let location = match &*place {
                    Place::Location(location) => Some(*location),
                    Place::LocationId(id) => own.find_id(id),
                    _ => None,
                };
                location.inspect(|&location| *place = points[location].into());
            }
            case.geography = Arc::clone(&host.geography);
        }
        self.list.push(case);
    }

    pub fn title(&self) -> String {
        let (days, searched) = (self.list.len(), self.searched);
        let stops = self.list.iter().map(|case| case.day.stops.len()).sum::<usize>() / days.max(1);
        let references = match searched {
            0 => "their plans".to_owned(),
            _ => format!("their plans or, for {searched} without one, a search"),
        };
        format!(
            "{}: {days} days of about {stops} stops, one-shot, against {references}",
            self.source
        )
    }
}

fn distance(geography: &Geography, day: &Day, routes: &Routes) -> Result<f64> {
    let instance = Instance::new(geography, day)?;
    let nodes = instance.nodes_by_stop();
    let length = |route: &Vec<u32>| {
        let stops: Vec<_> = route.iter().filter_map(|&stop| nodes[stop as usize]).collect();
        instance.route_distance(&stops)
    };
    Ok(routes.iter().map(length).sum())
}
