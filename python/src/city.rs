//! Cities, and what is done in them.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use ncfrs::internals::hosts::{self, Loading, PeriodLists};
use ncfrs::internals::io::route_json;
use ncfrs::io::{self, ReadOptions};
use ncfrs::{
    Draft, Geography, GeographyBuilder, Matrix, MatrixKind, Metric, NewLocation, Options, Pace,
    Periods, Point, Profile, Result, Verdict,
};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::call::{CancelToken, briefly, detached, exception, invalid, watched};
use crate::day::Day;
use crate::habits::Habits;
use crate::plan::Plan;

/// A file's content, or its path.
#[derive(FromPyObject)]
pub enum Source {
    Content(PyBackedBytes),
    Path(PathBuf),
}

/// A profile's name, the number of a kind of matrix, the index of its period, and the legs outward
/// and inward.
type NewLegs = (Option<String>, usize, Option<usize>, PyBuffer<f64>, PyBuffer<f64>);

/// A period's beginning, its speed factor, and the matrix that it has in place of that.
type Period<M> = (f64, f64, Option<M>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct RoadParts {
    matrices: Matrices<PyBuffer<f64>>,
    profiles: BTreeMap<String, Matrices<PyBuffer<f64>>>,
    /// By profile; `None` is the city itself.
    periods: BTreeMap<Option<String>, Vec<Period<PyBuffer<f64>>>>,
    periods_repeat: Option<f64>,
    incompatible: Vec<(String, String)>,
}

impl RoadParts {
    fn apply(self, py: Python, mut builder: GeographyBuilder) -> PyResult<GeographyBuilder> {
        for (first, second) in self.incompatible {
            builder = builder.incompatible(first, second);
        }
        builder = builder.own_roads(profile(py, &self.matrices)?);
        for (name, matrices) in self.profiles {
            builder = builder.profile(name, profile(py, &matrices)?);
        }
        let mut periods = PeriodLists { repeat: self.periods_repeat, ..PeriodLists::default() };
        for (name, all) in self.periods {
            let list = periods.lists.entry(name).or_default();
            for (from, factor, durations) in all {
                let durations =
                    durations.map(|it| matrix(py, &format!("the durations from {from}"), &it));
                list.push((
                    from,
                    durations.transpose()?.map_or(Pace::SpeedFactor(factor), Pace::Durations),
                ));
            }
        }
        detached(py, || periods.apply(builder))
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct LocationParts {
    id: Option<String>,
    point: Option<(f64, f64)>,
    legs: Vec<NewLegs>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct LoadRequest {
    model: Option<PathBuf>,
    runtime_library: Option<PathBuf>,
    provider: String,
    device: u32,
    engine_cache: Option<PathBuf>,
    lazy: bool,
    flags: Vec<(String, String)>,
}

impl LoadRequest {
    pub fn loading(self) -> Result<Loading> {
        let files = read_options(&self.flags)?;
        let mut all = Loading { model: self.model, lazy: self.lazy, files, ..Loading::default() };
        all.runtime.library = self.runtime_library;
        all.runtime.provider = self.provider.parse()?;
        all.runtime.device = self.device;
        all.runtime.engine_cache = self.engine_cache;
        Ok(all)
    }
}

fn read_options(flags: &[(String, String)]) -> Result<ReadOptions> {
    let mut options = ReadOptions::default();
    flags.iter().try_for_each(|(name, value)| options.set(name, value)).map(|()| options)
}

/// Distances, durations and costs.
type Matrices<T> = [Option<T>; 3];

fn profile(py: Python, matrices: &Matrices<PyBuffer<f64>>) -> PyResult<Profile> {
    let mut profile = Profile::default();
    let Profile { distances, durations, costs, .. } = &mut profile;
    let roles = [("distances", distances), ("durations", durations), ("costs", costs)];
    for ((name, role), buffer) in roles.into_iter().zip(matrices) {
        *role = buffer.as_ref().map(|buffer| matrix(py, name, buffer)).transpose()?;
    }
    Ok(profile)
}

fn matrix(py: Python, name: &str, buffer: &PyBuffer<f64>) -> PyResult<Matrix> {
    let size = match *buffer.shape() {
        [rows, columns] if rows == columns => Ok(rows),
        ref shape => Err(invalid(format!("{name} must be square, but its shape is {shape:?}"))),
    };
    let size = briefly(py, || size)?;
    let mut entries = briefly(py, || Matrix::filled(size, 0.0))?;
    buffer.copy_to_slice(py, &mut entries)?;
    detached(py, || Matrix::new(size, entries).map_err(|it| it.within(name)))
}

fn packed<'py>(py: Python<'py>, numbers: &[f64]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, size_of_val(numbers), |bytes| {
        for (slot, number) in bytes.chunks_exact_mut(size_of::<f64>()).zip(numbers) {
            slot.copy_from_slice(&number.to_le_bytes());
        }
        Ok(())
    })
}

/// The solve gets a token of its own, so that Ctrl-C does not cancel others that share the caller's.
fn options(py: Python, json: &str, token: Option<&CancelToken>) -> PyResult<Options> {
    let mut options = briefly(py, || Options::from_json(json))?;
    options.cancel = Some(token.map(|token| token.0.child()).unwrap_or_default());
    Ok(options)
}

#[pyclass(frozen, module = "ncfrs._native")]
pub struct City(pub Arc<ncfrs::City>);

#[pymethods]
impl City {
    /// `points` says whether they are on the Earth, and has an x and a y for each.
    #[new]
    fn new(
        py: Python,
        points: Option<(bool, PyBuffer<f64>)>,
        roads: RoadParts,
        ids: Option<Vec<String>>,
        depot: usize,
        request: LoadRequest,
    ) -> PyResult<Self> {
        let loading = briefly(py, || request.loading())?;
        let mut builder =
            Geography::builder().depot(depot).rounding(loading.files.rounding.unwrap_or_default());
        if let Some((on_earth, points)) = points {
            let metric = if on_earth { Metric::GreatCircle } else { Metric::Euclidean };
            let points = points.to_vec(py)?;
            let points = points.chunks_exact(2).map(|at| Point::new(at[0], at[1]));
            builder = builder.points(metric, points.collect());
        }
        builder = ids.into_iter().fold(builder, GeographyBuilder::ids);
        builder = roads.apply(py, builder)?;
        detached(py, || Ok(Self(Arc::new(loading.city(builder.build()?)?))))
    }

    #[staticmethod]
    fn load(py: Python, path: PathBuf, request: LoadRequest) -> PyResult<Self> {
        detached(py, || Ok(Self(Arc::new(request.loading()?.load_city(&path)?))))
    }

    #[staticmethod]
    fn read_problem(py: Python, source: Source, request: LoadRequest) -> PyResult<(Self, Day)> {
        detached(py, || {
            let (city, file) = match &source {
                Source::Content(bytes) => request.loading()?.parse_problem(bytes),
                Source::Path(path) => request.loading()?.read_problem(path),
            }?;
            Ok((Self(Arc::new(city)), Day(Arc::new(file))))
        })
    }

    fn with_locations(&self, py: Python, locations: Vec<LocationParts>) -> PyResult<Self> {
        let mut all = Vec::new();
        for LocationParts { id, point, legs } in locations {
            let mut location = NewLocation::new(id, point.map(|(x, y)| Point::new(x, y)));
            for (profile, kind, period, outward, inward) in legs {
                let kind = MatrixKind::ALL.get(kind).copied().unwrap_or_default();
                let (profile, outward, inward) =
                    (profile.as_deref(), outward.to_vec(py)?, inward.to_vec(py)?);
                location = match period {
                    Some(period) => location.with_period_legs(profile, period, outward, inward),
                    None => location.with_legs(profile, kind, outward, inward),
                };
            }
            all.push(location);
        }
        detached(py, || Ok(Self(Arc::new(self.0.with_locations(&all)?))))
    }

    fn with_habits(&self, py: Python, habits: &Habits) -> PyResult<Self> {
        detached(py, || Ok(Self(Arc::new(self.0.with_habits(&habits.0)))))
    }

    /// `ask` takes a route as JSON, and gives its cost or infinity.
    fn with_rule(&self, ask: Py<PyAny>) -> Self {
        Self(Arc::new(self.0.with_rule(move |route| {
            let json = route_json(route);
            let cost = Python::try_attach(|py| {
                let cost = ask.call1(py, (json,)).and_then(|cost| cost.extract::<f64>(py));
                cost.map_err(|raised| invalid(raised.to_string()))
            });
            cost.unwrap_or_else(|| Err(invalid("Python is shutting down".into())))
                .map(Verdict::of_number)
        })))
    }

    fn read_day(&self, py: Python, source: Source, flags: Vec<(String, String)>) -> PyResult<Day> {
        detached(py, || {
            let file = match &source {
                Source::Content(bytes) => io::parse_day(bytes, &self.0, &read_options(&flags)?),
                Source::Path(path) => io::read_day(path, &self.0, &read_options(&flags)?),
            };
            Ok(Day(Arc::new(file?)))
        })
    }

    fn solve(
        &self,
        py: Python,
        day: &Day,
        json: &str,
        token: Option<&CancelToken>,
        listener: Option<Py<PyAny>>,
        wants_plans: bool,
    ) -> PyResult<Plan> {
        let options = options(py, json, token)?;
        watched(py, &options.cancel.clone().unwrap_or_default(), listener.as_ref(), |report| {
            let whole = |plan| Plan::new(plan, &day.0);
            let hear = |progress: &_, plan: Option<_>| report(progress, plan.map(whole));
            hosts::solve(&self.0, &day.0, &options, wants_plans, hear).map(whole)
        })
    }

    /// A plan or an exception for each day.
    fn solve_batch(
        &self,
        py: Python,
        days: Vec<Py<Day>>,
        json: &str,
        token: Option<&CancelToken>,
    ) -> PyResult<Vec<Py<PyAny>>> {
        let options = options(py, json, token)?;
        let files: Vec<_> = days.iter().map(|day| &*day.get().0).collect();
        let plans = watched(py, &options.cancel.clone().unwrap_or_default(), None, |_| {
            hosts::solve_batch(&self.0, &files, &options)
        })?;
        let result = |(plan, day): (Result<ncfrs::Plan>, &Py<Day>)| match plan {
            Ok(plan) => Ok(Py::new(py, Plan::new(plan, &day.get().0))?.into_any()),
            Err(error) => Ok(exception(py, &error).into_value(py).into_any()),
        };
        plans.into_iter().zip(&days).map(result).collect()
    }

    fn check(&self, py: Python, day: &Day, draft: &str) -> PyResult<Plan> {
        let plan = detached(py, || ncfrs::check(&self.0, &day.0.day, &Draft::from_json(draft)?))?;
        Ok(Plan::new(plan, &day.0))
    }

    fn evaluate(&self, py: Python, day: &Day, draft: &str) -> PyResult<Plan> {
        let plan =
            detached(py, || ncfrs::evaluate(&self.0, &day.0.day, &Draft::from_json(draft)?))?;
        Ok(Plan::new(plan, &day.0))
    }

    fn to_text(&self, py: Python, plan: &Plan, format: &str) -> PyResult<String> {
        detached(py, || hosts::report(&plan.plan, &self.0, &plan.file).text(format.parse()?))
    }

    fn write(&self, py: Python, plan: &Plan, path: PathBuf) -> PyResult<()> {
        detached(py, || hosts::report(&plan.plan, &self.0, &plan.file).write(path))
    }

    fn location_count(&self) -> usize {
        self.0.location_count()
    }

    fn depot(&self) -> usize {
        self.0.depot()
    }

    fn find_location(&self, id: &str) -> Option<usize> {
        self.0.find_id(id)
    }

    fn ids(&self) -> Option<&[String]> {
        self.0.ids()
    }

    fn is_on_earth(&self) -> bool {
        self.0.metric().is_geographic()
    }

    /// Little-endian doubles: an x and a y for each location.
    fn points<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyBytes>>> {
        let flat = |points: &[Point]| points.iter().flat_map(|at| [at.x, at.y]).collect::<Vec<_>>();
        self.0.points().map(|points| packed(py, &flat(points))).transpose()
    }

    /// The same for the three matrices of the city itself, or of a profile.
    fn matrices<'py>(
        &self,
        py: Python<'py>,
        profile: Option<&str>,
    ) -> PyResult<Vec<Option<Bound<'py, PyBytes>>>> {
        let Profile { distances, durations, costs, .. } = self.roads(profile);
        let pack = |each: &Option<Matrix>| each.as_ref().map(|it| packed(py, it.entries()));
        [distances, durations, costs].into_iter().map(|each| pack(each).transpose()).collect()
    }

    /// The same for its periods.
    fn periods<'py>(
        &self,
        py: Python<'py>,
        profile: Option<&str>,
    ) -> PyResult<Vec<Period<Bound<'py, PyBytes>>>> {
        let all = self.roads(profile).periods.iter().flat_map(Periods::all);
        let pack = |(from, pace): &(f64, Pace)| {
            let factor = if let Pace::SpeedFactor(factor) = *pace { factor } else { 1.0 };
            Ok((*from, factor, pace.durations().map(|it| packed(py, it.entries())).transpose()?))
        };
        all.map(pack).collect()
    }
}

impl City {
    fn roads(&self, profile: Option<&str>) -> &Profile {
        profile.and_then(|name| self.0.profiles().get(name)).unwrap_or(self.0.own_roads())
    }
}
