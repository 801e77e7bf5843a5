//! What the C, Java and Python interfaces do alike.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::guard;
use crate::runtime::RuntimeOptions;
use crate::solver::{City, CityOptions, Progress, solve_with_plans, solve_with_progress};
use ncfrs_core::bundle::Model;
use ncfrs_core::error::Result;
use ncfrs_core::io::{self, DayFile, ReadOptions, Report};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Geography, GeographyBuilder, Habits, Pace, Periods, Plan};

/// How a city is loaded and how files are read.
#[derive(Clone, Default)]
pub struct Loading {
    pub model: Option<PathBuf>,
    pub runtime: RuntimeOptions,
    pub lazy: bool,
    pub files: ReadOptions,
}

impl Loading {
    pub fn city(&self, geography: Geography) -> Result<City> {
        City::with_options(geography, &self.city_options()?)
    }

    pub fn load_city(&self, path: &Path) -> Result<City> {
        City::load_with(path, &self.city_options()?, &self.files)
    }

    pub fn read_problem(&self, path: &Path) -> Result<(City, DayFile)> {
        self.problem(io::read_problem(path, &self.files)?)
    }

    pub fn parse_problem(&self, bytes: &[u8]) -> Result<(City, DayFile)> {
        self.problem(io::parse_problem(bytes, &self.files)?)
    }

    pub fn learn(&self, path: &Path) -> Result<Habits> {
        crate::solver::learn_files([path], &self.city_options()?, &self.files)
    }

    fn problem(&self, (geography, mut day): (Geography, DayFile)) -> Result<(City, DayFile)> {
        let mut options = self.city_options()?;
        options.model = options.model.or(day.model.take());
        Ok((City::with_options(geography, &options)?, day))
    }

    fn city_options(&self) -> Result<CityOptions> {
        let model = self.model.as_ref().map(Model::load).transpose()?;
        Ok(CityOptions { model, runtime: self.runtime.clone(), lazy: self.lazy })
    }
}

/// Solves a day. The plan's warnings begin with those about the day's file.
pub fn solve(
    city: &City,
    file: &DayFile,
    options: &Options,
    wants_plans: bool,
    mut on_progress: impl FnMut(&Progress, Option<Plan>),
) -> Result<Plan> {
    let from_file =
        file.initial.as_ref().filter(|_| options.initial.is_none() && file.day.replan.is_none());
    let from_file = from_file.map(|draft| {
        let mut options = options.clone();
        options.initial = Some(draft.clone());
        options
    });
    let options = from_file.as_ref().unwrap_or(options);
    let mut hear = |progress: &Progress, plan: Option<Plan>| {
        guard::panic_if_asked(&file.day);
        on_progress(progress, plan.map(|plan| with_warnings_of(file, plan)));
    };
    let plan = match wants_plans {
        true => solve_with_plans(city, &file.day, options, hear),
        false => solve_with_progress(city, &file.day, options, |it| hear(it, None)),
    };
    plan.map(|plan| with_warnings_of(file, plan))
}

/// [`solve`] for many days at once.
pub fn solve_batch(
    city: &City,
    files: &[&DayFile],
    options: &Options,
) -> Result<Vec<Result<Plan>>> {
    let plans = crate::solver::solve_batch(city, files.iter().map(|file| &file.day), options)?;
    let warned = |(plan, file): (Result<Plan>, &&DayFile)| Ok(with_warnings_of(file, plan?));
    Ok(plans.into_iter().zip(files).map(warned).collect())
}

fn with_warnings_of(file: &DayFile, mut plan: Plan) -> Plan {
    plan.warnings.splice(0..0, file.warnings.iter().cloned());
    plan
}

/// A plan, ready to be written.
pub fn report<'a>(plan: &'a Plan, city: &'a City, file: &'a DayFile) -> Report<'a> {
    Report::new(plan, city, &file.day).legend(&file.legend)
}

/// The periods of a city and of its profiles, as a host gives them one by one.
#[derive(Default)]
pub struct PeriodLists {
    /// By profile; `None` is the city itself.
    pub lists: BTreeMap<Option<String>, Vec<(f64, Pace)>>,
    pub repeat: Option<f64>,
}

impl PeriodLists {
    pub fn add(&mut self, profile: Option<String>, from: f64, pace: Pace) {
        self.lists.entry(profile).or_default().push((from, pace));
    }

    /// It comes after the profiles' matrices, which would replace it.
    pub fn apply(self, mut builder: GeographyBuilder) -> Result<GeographyBuilder> {
        if self.lists.values().all(Vec::is_empty) {
            Periods::new(Vec::new(), self.repeat)?;
        }
        for (profile, all) in self.lists {
            let repeat = self.repeat.filter(|_| !all.is_empty());
            let periods = Periods::new(all, repeat);
            builder = match profile {
                None => builder.periods(periods?),
                Some(name) => {
                    let periods = periods.map_err(|it| it.within(format_args!("profile {name:?}")));
                    builder.profile_periods(name, periods?)
                }
            };
        }
        Ok(builder)
    }
}
