//! Learns habits from past days, and chooses their method on the last of those.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::agreement::Agreement;
use crate::solver::city::{City, CityOptions};
use crate::solver::pipeline::solve;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::io::internals::{day_files, plan_beside};
use ncfrs_core::io::{self, DayFile, ReadOptions};
use ncfrs_core::limits::MAX_PAST_DAYS;
use ncfrs_core::options::Options;
use ncfrs_core::problem::habits::PastDay;
use ncfrs_core::problem::{Day, Draft, Geography, HabitMethod, HabitTrial, Habits, Instance};

/// The methods are compared on the last quarter of the days: on no fewer and no more than these, and
/// on about so many stops.
const HELD_BACK_DAYS: [usize; 2] = [2, 14];
const HELD_BACK_STOPS: usize = 4000;
/// Each of those is planned with so many steps a stop, within these bounds.
const STEPS_A_STOP: u64 = 30;
const STEPS: [u64; 2] = [10_000, 30_000];

/// The method of habits that have too few days for a comparison. On so few, counting did better.
const FIRST_METHOD: HabitMethod = HabitMethod::Counting;

/// Learns from past days of one city, each with the plan that was driven on it.
///
/// Each day needs its [date](Day::date). A plan may break any rule, and may repeat or lack stops; the
/// result says what was [passed over](Habits::passed_over). The days are added to the `earlier`
/// habits, in place of any of their dates. Of eight days or more, the last are first planned from those
/// before them in each way, and the best [method](Habits::method) is kept.
pub fn learn<'a>(
    city: &City,
    past: impl IntoIterator<Item = (&'a Day, &'a Draft)>,
    earlier: Option<&Habits>,
) -> Result<Habits> {
    let (mut learner, city) =
        (Learner::new(earlier), Arc::new(city.with_habits(&Habits::default())));
    for (number, (day, plan)) in past.into_iter().enumerate() {
        let name = day.date.clone().unwrap_or_else(|| format!("day {number}, counted from 0"));
        learner.add(&name, Ok((city.clone(), day.clone(), plan.clone())));
    }
    learner.finish()
}

/// [`learn`] from files, or from folders of them: each `NAME.json`, `.csv` or `.xlsx` beside a
/// `NAME.plan.json` or `NAME.plan.csv`.
///
/// A day's date is its own, or else the one in its file's name, such as `2026-03-02`. The earlier habits
/// are those of [`ReadOptions::habits`] or of the city bundle, if there are any.
pub fn learn_files(
    paths: impl IntoIterator<Item = impl AsRef<Path>>,
    options: &CityOptions,
    reading: &ReadOptions,
) -> Result<Habits> {
    let paths = Vec::from_iter(paths.into_iter().map(|path| path.as_ref().to_owned()));
    Learner::of_files(&paths, options, reading, |path, reading| io::read_problem(path, reading))
}

/// A past day that may yet be planned again.
struct Kept {
    past: Arc<PastDay>,
    city: Arc<City>,
    day: Day,
}

/// Collects past days one by one, and holds only the last few of them whole.
pub struct Learner {
    earlier: Habits,
    days: Vec<Arc<PastDay>>,
    /// The newest first.
    kept: Vec<Kept>,
    notes: Vec<String>,
    /// Why the first day that was passed over could not be learnt.
    failure: Option<Error>,
}

impl Learner {
    fn new(earlier: Option<&Habits>) -> Self {
        let (days, kept, notes, failure) = Default::default();
        Self { earlier: earlier.cloned().unwrap_or_default(), days, kept, notes, failure }
    }

    /// [`learn_files`], where `read` gives a day with its own geography.
    pub fn of_files(
        paths: &[PathBuf],
        options: &CityOptions,
        reading: &ReadOptions,
        mut read: impl FnMut(&Path, &ReadOptions) -> Result<(Geography, DayFile)>,
    ) -> Result<Habits> {
        let (mut reading, mut shared) = (reading.clone(), None::<Arc<City>>);
        let mut learner = Self::new(reading.habits.take().map(Habits::load).transpose()?.as_ref());
        reading.wants_date = true;
        let mut open = |path: &Path, plan: PathBuf| {
            // A city is read once, since it may have a large matrix. It may yet lack a day's places.
            let known = shared.as_ref().and_then(|city| {
                let file = io::read_day(path, city, &reading).ok()?;
                Instance::new(city, &file.day).is_ok().then(|| (city.clone(), file))
            });
            let (city, file) = match known {
                Some(both) => both,
                None => {
                    let (geography, file) = read(path, &reading)?;
                    let model = options.model.clone().or_else(|| file.model.clone());
                    let options = CityOptions { model, lazy: true, ..options.clone() };
                    (Arc::new(City::with_options(geography, &options)?), file)
                }
            };
            shared = reading.city.is_some().then(|| city.clone());
            let plan = io::read_draft(plan, &file.day)?;
            Ok((city, file.day, plan))
        };
        let named = [&reading.fleet, &reading.city, &reading.distances, &reading.durations];
        let named = Vec::from_iter(named.into_iter().flatten().flat_map(|it| it.canonicalize()));
        for path in day_files(paths)? {
            let name = path.display().to_string();
            match plan_beside(&path) {
                Some(plan) => learner.add(&name, open(&path, plan)),
                None if path.canonicalize().is_ok_and(|it| named.contains(&it)) => {}
                None => learner
                    .notes
                    .push(format!("{name}: it has no .plan.json or .plan.csv beside it")),
            }
        }
        learner.finish()
    }

    /// An error of the reader's names its file already.
    fn add(&mut self, name: &str, read: Result<(Arc<City>, Day, Draft)>) {
        let learnt = read.and_then(|(city, day, plan)| {
            let (past, note) = PastDay::of(&city, &day, &plan).map_err(|it| it.within(name))?;
            Ok((Kept { past: Arc::new(past), city, day }, note))
        });
        match learnt {
            Ok((kept, note)) => {
                if let Some(habits) = kept.city.habits().filter(|_| self.earlier.day_count() == 0) {
                    self.earlier = habits.clone();
                }
                self.notes.extend(note.map(|note| format!("{name}: {note}")));
                self.days.push(kept.past.clone());
                self.kept.push(kept);
                self.kept.sort_by_key(|kept| std::cmp::Reverse(kept.past.date));
                self.kept.truncate(HELD_BACK_DAYS[1]);
            }
            Err(error) => {
                self.notes.insert(0, error.to_string());
                self.failure.get_or_insert(error);
            }
        }
    }

    fn finish(mut self) -> Result<Habits> {
        if self.days.is_empty() {
            let cause = self.notes.first().map_or("none was given", String::as_str);
            let error = self.failure.unwrap_or_else(|| Error::invalid(cause));
            return Err(error.within("no day could be learnt from"));
        }
        let (count, is_first) = (self.days.len(), self.earlier.day_count() == 0);
        let mut habits = self.earlier.clone().with_days(std::mem::take(&mut self.days)).fitted();
        if count > MAX_PAST_DAYS {
            self.notes.insert(
                0,
                format!(
                    "the oldest {} days, since {MAX_PAST_DAYS} are kept",
                    count - MAX_PAST_DAYS
                ),
            );
        }
        let mut stops = 0;
        let is_affordable = |(at, kept): &(usize, &Kept)| {
            stops += kept.day.stops.len();
            *at < HELD_BACK_DAYS[0] || stops <= HELD_BACK_STOPS
        };
        let held_back =
            self.kept.iter().take(count / 4).enumerate().take_while(is_affordable).count();
        self.kept.truncate(if held_back < HELD_BACK_DAYS[0] { 0 } else { held_back });
        let trials = self.compare(&habits);
        let misses = |it: &HabitTrial| it.wrong_driver.unwrap_or(it.other_route + it.legs_missed);
        let methods = trials.iter().filter(|trial| trial.method.is_some());
        match methods.min_by(|a, b| misses(a).total_cmp(&misses(b))).and_then(|best| best.method) {
            Some(method) => habits = habits.with_method(method),
            None if is_first => habits = habits.with_method(FIRST_METHOD),
            None => {}
        }
        if !trials.is_empty() {
            habits.trials = trials;
        }
        habits.notes = self.notes;
        Ok(habits)
    }

    /// Plans the days that are kept in each way. A day sees only the habits from before its date.
    fn compare(&mut self, habits: &Habits) -> Vec<HabitTrial> {
        const WAYS: [Option<HabitMethod>; 3] =
            [None, Some(HabitMethod::Counting), Some(HabitMethod::Network)];
        let (mut agreements, mut ways) = ([Agreement::default(); WAYS.len()], WAYS.len());
        for Kept { past, city, day } in &self.kept {
            let mut options = Options::default();
            options.iterations =
                Some((STEPS_A_STOP * day.stops.len() as u64).clamp(STEPS[0], STEPS[1]));
            if let Some(error) = city.habit_graph().err().filter(|_| ways == WAYS.len()) {
                self.notes.insert(0, format!("the network: {error}"));
                ways -= 1;
            }
            let plans = WAYS[..ways].iter().map(|way| {
                options.habit_weight = f64::from(way.is_some());
                solve(
                    &city.with_habits(&habits.clone().with_method(way.unwrap_or_default())),
                    day,
                    &options,
                )
            });
            match plans.collect::<Result<Vec<_>>>() {
                Ok(plans) => {
                    agreements.iter_mut().zip(&plans).for_each(|(it, plan)| it.add(past, plan))
                }
                Err(error) => {
                    self.notes.insert(0, format!("{} in the comparison: {error}", past.date))
                }
            }
        }
        let trials = agreements.iter().zip(WAYS).take(ways).map(|(it, way)| it.trial(way));
        trials.filter(|trial| trial.days > 0).collect()
    }
}
