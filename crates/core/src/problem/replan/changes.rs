//! How a plan differs from the earlier one.

use super::earlier::Earlier;
use crate::problem::Plan;

/// Arrivals that differ by less than this share are the same.
const NOISE: f64 = 1e-9;

/// What became of a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is served, and was not.
    Added,
    /// It is no longer in the day.
    Cancelled,
    /// It was served, and is not.
    Dropped,
    /// It has another vehicle.
    Moved,
    /// It has the same vehicle, and another arrival time.
    Retimed,
}

impl ChangeKind {
    /// Its name, as JSON spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Cancelled => "cancelled",
            Self::Dropped => "dropped",
            Self::Moved => "moved",
            Self::Retimed => "retimed",
        }
    }
}

/// A stop that is not as in the earlier plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// What became of it.
    pub kind: ChangeKind,
    /// Its index in the day, unless it is cancelled.
    pub stop: Option<usize>,
    /// Its id.
    pub id: String,
    /// Its vehicle in the earlier plan.
    pub from: Option<String>,
    /// Its vehicle now.
    pub to: Option<String>,
    /// How much later the vehicle arrives; below zero if sooner, and 0 if either plan has no time for it.
    pub delay: f64,
}

/// Route by route, and then the stops that are dropped and cancelled. A `timed` day lists new times.
pub(super) fn changes(earlier: &Earlier, plan: &Plan, timed: bool) -> Vec<Change> {
    let mut changes = Vec::new();
    for route in &plan.routes {
        for visit in &route.visits {
            let (from, before) = (earlier.vehicle_of(visit.stop), earlier.times[visit.stop]);
            let delay = before.filter(|_| timed).map(|before| visit.arrival - before.arrival);
            let delay = delay.filter(|delay| delay.abs() > NOISE * (1.0 + visit.arrival));
            let kind = match from {
                None => ChangeKind::Added,
                Some(from) if *from != route.vehicle => ChangeKind::Moved,
                _ if delay.is_some() => ChangeKind::Retimed,
                _ => continue,
            };
            changes.push(Change {
                kind,
                stop: Some(visit.stop),
                id: visit.id.clone(),
                from: from.cloned(),
                to: Some(route.vehicle.clone()),
                delay: delay.unwrap_or(0.0),
            });
        }
    }
    let gone = |kind, stop, id: &String, from: Option<&String>| Change {
        kind,
        stop,
        id: id.clone(),
        from: from.cloned(),
        to: None,
        delay: 0.0,
    };
    changes.extend(plan.unserved.iter().filter_map(|left| {
        let from = earlier.vehicle_of(left.stop)?;
        Some(gone(ChangeKind::Dropped, Some(left.stop), &left.id, Some(from)))
    }));
    let cancelled = earlier.cancelled.iter();
    changes
        .extend(cancelled.map(|(id, from)| gone(ChangeKind::Cancelled, None, id, from.as_ref())));
    changes
}
