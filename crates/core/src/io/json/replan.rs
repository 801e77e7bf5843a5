//! A JSON day's `replan`.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::error::Result;
use crate::io::json::draft::PlanIn;
use crate::io::json::scalar::{Scalar, field};
use crate::io::replan::ReplanText;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object with \"earlier\", locks and events")]
pub struct ReplanIn {
    earlier: Option<PlanIn>,
    locked_stops: Vec<Scalar>,
    locked_starts: BTreeMap<String, Scalar>,
    frozen: Vec<Scalar>,
    now: Option<Scalar>,
    done: Vec<DoneIn>,
    on_schedule: bool,
    broken_down: Vec<Scalar>,
    stable: bool,
    cost_per_move: Option<Scalar>,
    cost_per_arrival_change: Option<Scalar>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "a stop's id, or an object with \"id\" and \"left_at\""
)]
enum DoneIn {
    Id(Scalar),
    Timed { id: Scalar, left_at: Option<Scalar> },
}

impl ReplanIn {
    pub fn read(self) -> Result<ReplanText> {
        let names = |all: Vec<Scalar>| all.into_iter().map(|name| name.0).collect();
        let done = self.done.into_iter().map(|done| match done {
            DoneIn::Id(id) => (id.0, None),
            DoneIn::Timed { id, left_at } => (id.0, left_at.map(|time| time.0)),
        });
        let starts = self.locked_starts.into_iter().map(|(vehicle, count)| {
            Ok((
                vehicle,
                count.value().count().map_err(|error| error.within("locked_starts"))? as usize,
            ))
        });
        Ok(ReplanText {
            earlier: self.earlier.map(PlanIn::into_draft).transpose()?.unwrap_or_default(),
            locked_stops: names(self.locked_stops),
            locked_starts: starts.collect::<Result<_>>()?,
            frozen: names(self.frozen),
            now: self.now.map(|time| time.0),
            done: done.collect(),
            on_schedule: self.on_schedule,
            broken_down: names(self.broken_down),
            stable: self.stable,
            cost_per_move: field("cost_per_move", &self.cost_per_move, |value| value.amount())?,
            cost_per_arrival_change: self.cost_per_arrival_change.map(|price| price.0),
        })
    }
}
