//! The file of a city's habits.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::io::file::{read_bytes, write_whole};
use crate::io::json::outline::refuse_newer;
use crate::io::json::syntax::{self, compact, list};
use crate::limits::MAX_MAGNITUDE;
use crate::problem::habits::{PastDay, PastRoute, Site, Weighting};
use crate::problem::{Date, HabitTrial, Habits};

/// Its name in a city bundle. The manifest does not list it, since it changes every day.
pub const IN_BUNDLE: &str = "habits.json";
const FORMAT: &str = "ncfrs-habits";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Stamp {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Deserialize)]
struct File {
    method: String,
    weighting: Weighting,
    foreseen_legs: Option<f64>,
    trials: Vec<Trial>,
    days: Vec<Day>,
}

#[derive(Serialize, Deserialize)]
struct Trial {
    method: Option<String>,
    days: usize,
    wrong_driver: Option<f64>,
    other_route: f64,
    legs_missed: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Day {
    date: String,
    fleet_size: Option<usize>,
    idle: Vec<String>,
    routes: Vec<Route>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Route {
    vehicle: Option<String>,
    vehicle_type: Option<String>,
    stops: Vec<(String, Option<Spot>)>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Spot {
    Position([f64; 3]),
    Location(String),
}

impl Habits {
    /// Reads what [`save`](Self::save) wrote.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        read_bytes(path).and_then(Self::from_json).map_err(|error| error.within(path.display()))
    }

    /// Writes its JSON, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_whole(path.as_ref(), &self.to_json())
    }

    /// Versioned JSON, with a line for each day.
    pub fn to_json(&self) -> String {
        let trials = self.trials.iter().map(|trial| {
            let &HabitTrial { method, days, wrong_driver, other_route, legs_missed } = trial;
            let method = method.map(|it| it.name().to_owned());
            Trial { method, days, wrong_driver, other_route, legs_missed }
        });
        format!(
            "{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {VERSION},\n  \"method\": \"{}\",\n  \
             \"weighting\": {},\n  \"foreseen_legs\": {},\n  \"trials\": {},\n  \"days\": {}\n}}\n",
            self.method(),
            compact(&self.weighting),
            compact(&self.foreseen_legs),
            list(trials),
            list(self.days().iter().map(|day| Day::of(day))),
        )
    }

    /// Reads what [`to_json`](Self::to_json) wrote, from a string or bytes.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        let text = syntax::text_of(json.as_ref())?;
        let stamp = syntax::parse::<Stamp>(text).map_err(|it| it.within("these are no habits"))?;
        let Some(version) = stamp.version.filter(|_| stamp.format.as_deref() == Some(FORMAT))
        else {
            return Err(Error::invalid("these are no habits; `ncfrs learn` makes those"));
        };
        refuse_newer("file of habits", version, VERSION)?;
        let File { method, weighting, foreseen_legs, trials, days } = syntax::parse(text)?;
        let days = days.into_iter().map(Day::into_past).collect::<Result<_>>()?;
        let mut habits = Self::default().with_days(days).with_method(method.parse()?);
        (habits.weighting, habits.foreseen_legs) = (weighting, foreseen_legs);
        for Trial { method, days, wrong_driver, other_route, legs_missed } in trials {
            let method = method.map(|name| name.parse()).transpose()?;
            habits.trials.push(HabitTrial { method, days, wrong_driver, other_route, legs_missed });
        }
        Ok(habits)
    }
}

impl Day {
    fn of(day: &PastDay) -> Self {
        let stop = |Site { id, position, location }: &Site| {
            (id.clone(), position.map(Spot::Position).or(location.clone().map(Spot::Location)))
        };
        let routes = day.routes.iter().map(|route| Route {
            vehicle: route.driver.clone(),
            vehicle_type: route.vehicle_type.clone(),
            stops: day.sites[route.sites.clone()].iter().map(stop).collect(),
        });
        let (date, idle) = (day.date.to_string(), day.idle.clone());
        Self { date, fleet_size: day.fleet_size, idle, routes: routes.collect() }
    }

    fn into_past(self) -> Result<Arc<PastDay>> {
        let (date, mut routes, mut sites) = (Date::parse(&self.date)?, Vec::new(), Vec::new());
        for Route { vehicle, vehicle_type, stops } in self.routes {
            let first = sites.len();
            for (id, spot) in stops {
                let (position, location) = match spot {
                    Some(Spot::Position(at)) if at.iter().any(|it| it.abs() > MAX_MAGNITUDE) => {
                        return Err(Error::invalid(format!("{date}: {id:?} is out of range")));
                    }
                    Some(Spot::Position(position)) => (Some(position), None),
                    Some(Spot::Location(location)) => (None, Some(location)),
                    None => (None, None),
                };
                sites.push(Site { id, position, location });
            }
            routes.push(PastRoute { driver: vehicle, vehicle_type, sites: first..sites.len() });
        }
        PastDay::new(date, (self.idle, self.fleet_size), routes, sites).map(Arc::new)
    }
}
