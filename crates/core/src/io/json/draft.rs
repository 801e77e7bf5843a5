//! Reads the JSON plan.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::io::json::outline::Outline;
use crate::io::json::scalar::{Scalar, field};
use crate::io::json::step::step;
use crate::io::json::syntax::parse;
use crate::io::lossless::fields::Fields;
use crate::problem::{Draft, DraftRoute, DraftStop, Reload, Step, Timing};

/// The version of the JSON plan.
pub const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a reload: an object with \"after\", the number of stops before it")]
pub struct ReloadFields {
    pub after: usize,
    #[serde(default)]
    pub place: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<f64>,
}

#[derive(Deserialize)]
#[serde(expecting = "a plan: an object with \"routes\"")]
pub struct PlanIn {
    cost: Option<Scalar>,
    routes: Vec<RouteIn>,
    unserved: Option<Vec<StopIn>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a route: an object with \"stops\"")]
struct RouteIn {
    vehicle: Option<Scalar>,
    vehicle_type: Option<Scalar>,
    shift: Option<usize>,
    stops: Vec<Scalar>,
    departure: Option<Scalar>,
    visits: Option<Vec<StopIn>>,
    reloads: Option<Vec<ReloadFields>>,
    steps: Option<serde_json::Value>,
}

/// Steps that cannot be read, or have no times, are worked out again.
fn timed_steps(steps: Vec<serde_json::Value>) -> Option<Vec<Step>> {
    let read = |json| {
        let mut fields = Fields::of(json).ok()?;
        ["arrival", "waiting", "departure"].iter().all(|name| fields.has(name)).then_some(())?;
        step(&mut fields).ok()
    };
    steps.into_iter().map(read).collect()
}

#[derive(Deserialize)]
#[serde(expecting = "a stop: an object with \"id\"")]
struct StopIn {
    id: Scalar,
    index: Option<Scalar>,
    arrival: Option<Scalar>,
    waiting: Option<Scalar>,
    departure: Option<Scalar>,
}

/// A time that is no number is worked out again.
fn time(value: &Option<Scalar>) -> Option<f64> {
    value.as_ref()?.0.parse().ok()
}

impl StopIn {
    /// Only a hint, which the id overrules.
    fn index(&self) -> Option<usize> {
        Some(self.index.as_ref()?.value().count().ok()? as usize)
    }

    fn named(&self) -> DraftStop {
        DraftStop::new(self.id.text(), self.index())
    }
}

impl RouteIn {
    fn times(&self) -> impl Iterator<Item = Timing> {
        self.visits.iter().flatten().enumerate().filter_map(|(at, visit)| {
            let reload = self.reloads.iter().flatten().rfind(|reload| reload.after <= at);
            let (arrival, departure) = (time(&visit.arrival)?, time(&visit.departure)?);
            let loaded = reload.map_or_else(|| time(&self.departure), |reload| reload.start)?;
            let start = arrival + time(&visit.waiting)?;
            Some(Timing { stop: visit.named(), loaded, arrival, start, departure })
        })
    }

    /// `stops` and `reloads` are the route; `visits` only tells stops of one id apart.
    fn into_route(self) -> DraftRoute {
        let visits = self.visits.unwrap_or_default();
        let stops = self.stops.into_iter().enumerate().map(|(at, id)| {
            let index = visits.get(at).filter(|visit| visit.id == id).and_then(StopIn::index);
            DraftStop::new(id.0, index)
        });
        let reloads = self.reloads.iter().flatten().map(|each| Reload::new(each.after, each.place));
        let steps =
            if let Some(serde_json::Value::Array(all)) = self.steps { all } else { Vec::new() };
        DraftRoute {
            steps: timed_steps(steps).unwrap_or_default(),
            vehicle: self.vehicle.map(|name| name.text()),
            vehicle_type: self.vehicle_type.map(|name| name.text()),
            stops: stops.collect(),
            reloads: reloads.collect(),
            shift: self.shift,
        }
    }
}

impl PlanIn {
    pub fn into_draft(self) -> Result<Draft> {
        Ok(Draft {
            cost: field("cost", &self.cost, |value| value.amount())?,
            times: self.routes.iter().flat_map(RouteIn::times).collect(),
            unserved: self.unserved.iter().flatten().map(StopIn::named).collect(),
            routes: self.routes.into_iter().map(RouteIn::into_route).collect(),
        })
    }
}

pub fn read(text: &str, outline: &Outline) -> Result<Draft> {
    outline.version("plan", VERSION)?;
    parse::<PlanIn>(text)?.into_draft()
}
