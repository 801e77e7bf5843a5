//! A city, ready to route days in.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use crate::network::Network;
use crate::runtime::{Graph, RuntimeOptions};
use ncfrs_core::bundle::{HABIT_GRAPH, Model};
use ncfrs_core::error::Result;
use ncfrs_core::io::ReadOptions;
use ncfrs_core::io::internals::read_city;
use ncfrs_core::problem::{Geography, HabitMethod, Habits, NewLocation, Provider, Route, Verdict};

/// How a city gets its network.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CityOptions {
    /// The model. The default is the city bundle's own, or else the general one.
    pub model: Option<Model>,
    /// Which ONNX Runtime runs it, and on what.
    pub runtime: RuntimeOptions,
    /// Leaves starting ONNX Runtime to the first solve that needs it, at that solve's expense.
    pub lazy: bool,
}

/// A geography and its model. It never changes, and any number of threads may solve in it at once.
pub struct City {
    geography: Geography,
    model: Model,
    runtime: RuntimeOptions,
    network: Arc<OnceLock<Result<Network>>>,
    habit_graph: Arc<OnceLock<Result<Graph>>>,
}

impl City {
    /// A city with the general model, on the CPU.
    pub fn new(geography: Geography) -> Result<Self> {
        Self::with_options(geography, &CityOptions::default())
    }

    /// A city with the given model and runtime.
    ///
    /// A runtime library or a GPU provider that was asked for and cannot start is an error. With
    /// no such wish, a city without ONNX Runtime still routes: from savings, as its plans say.
    pub fn with_options(geography: Geography, options: &CityOptions) -> Result<Self> {
        let city = Self {
            geography,
            model: options.model.clone().map_or_else(Model::general, Ok)?,
            runtime: options.runtime.clone(),
            network: Arc::default(),
            habit_graph: Arc::default(),
        };
        if city.runtime.library.is_some() || city.runtime.provider != Provider::Cpu {
            city.network()?;
        } else if !options.lazy {
            // A failure is kept, for each plan to report.
            let _ = city.network();
        }
        if !options.lazy {
            city.prepare_for_habits();
        }
        Ok(city)
    }

    /// Loads a city bundle (a folder), or any plain file of locations or distances.
    pub fn load(path: impl AsRef<Path>, options: &CityOptions) -> Result<Self> {
        Self::load_with(path, options, &ReadOptions::default())
    }

    /// [`load`](Self::load), with a say in how the file is read.
    pub fn load_with(
        path: impl AsRef<Path>,
        options: &CityOptions,
        reading: &ReadOptions,
    ) -> Result<Self> {
        let (geography, model) = read_city(path.as_ref(), reading)?;
        let mut options = options.clone();
        options.model = options.model.or(model);
        Self::with_options(geography, &options)
    }

    /// A city with more locations after its own. It shares this one's matrices and network, and
    /// this one stays as it is, so other threads may go on solving in it.
    pub fn with_locations(&self, locations: &[NewLocation]) -> Result<Self> {
        Ok(self.with_geography(self.geography.with_locations(locations)?))
    }

    /// The same city under a rule of your own, as [`Geography::with_rule`] describes it. The two
    /// share their matrices and network.
    #[must_use]
    pub fn with_rule(
        &self,
        rule: impl Fn(&Route) -> Result<Verdict> + Send + Sync + 'static,
    ) -> Self {
        self.with_geography(self.geography.with_rule(rule))
    }

    /// The same city with these [habits](crate::learn), in place of any that it has. The two share their
    /// matrices and network.
    #[must_use]
    pub fn with_habits(&self, habits: &Habits) -> Self {
        let city = self.with_geography(self.geography.with_habits(habits));
        city.prepare_for_habits();
        city
    }

    fn with_geography(&self, geography: Geography) -> Self {
        let (model, runtime) = (self.model.clone(), self.runtime.clone());
        let (network, habit_graph) = (self.network.clone(), self.habit_graph.clone());
        Self { geography, model, runtime, network, habit_graph }
    }

    fn prepare_for_habits(&self) {
        if self.habits().is_some_and(|habits| habits.method() == HabitMethod::Network) {
            // A failure is kept, for each plan to report.
            let _ = self.habit_graph();
        }
    }

    /// It runs on the CPU, whatever the provider: it is too small to gain from a GPU.
    pub(super) fn habit_graph(&self) -> Result<&Graph> {
        let load = || {
            let has_own = !self.model.file(HABIT_GRAPH).is_empty();
            let model = if has_own { self.model.clone() } else { Model::general()? };
            let runtime = RuntimeOptions { provider: Provider::Cpu, ..self.runtime.clone() };
            Graph::new(model.file(HABIT_GRAPH), &[], &runtime)
        };
        self.habit_graph.get_or_init(load).as_ref().map_err(Clone::clone)
    }

    /// Its locations.
    pub fn geography(&self) -> &Geography {
        &self.geography
    }

    /// Its model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Where its network runs.
    pub fn provider(&self) -> Provider {
        self.runtime.provider
    }

    /// Its network, if that is loaded and joins its runs.
    pub(super) fn joining_network(&self) -> Option<&Network> {
        self.network.get()?.as_ref().ok().filter(|network| network.joins())
    }

    /// For tests on the CPU: a city whose own network joins its runs, as it would on a GPU.
    #[cfg(test)]
    pub(super) fn joining(geography: Geography) -> Result<Self> {
        let (model, runtime) = (Model::general()?, RuntimeOptions::default());
        let network = Network::new(&model, &runtime).map(Network::joining);
        let network = Arc::new(network.into());
        Ok(Self { geography, model, runtime, network, habit_graph: Arc::default() })
    }

    pub(super) fn network(&self) -> Result<&Network> {
        let network = self.network.get_or_init(|| Network::shared(&self.model, &self.runtime));
        network.as_ref().map_err(Clone::clone)
    }
}

impl std::ops::Deref for City {
    type Target = Geography;

    fn deref(&self) -> &Geography {
        &self.geography
    }
}

impl std::fmt::Debug for City {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (locations, model) = (self.location_count(), self.model.name());
        write!(formatter, "City({locations} locations, model {model:?})")
    }
}
