//! How far a plan keeps to a city's habits.

use std::collections::HashSet;

use super::FamiliarLeg;
use super::recall::{REGULAR_VISITS, Recall};
use crate::problem::{Change, ChangeKind, Plan, StepKind};

/// How far a plan keeps to its city's habits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Familiarity {
    /// Whether the network made the prices. Otherwise counting did.
    pub by_network: bool,
    /// How many of the stops that it serves are regular: visited on three past days or more.
    pub regular_stops: usize,
    /// The share of those that have their usual driver, from 0 to 1; 1 if there are none.
    pub drivers: f64,
    /// The share of its legs that past plans drove too, from 0 to 1.
    pub legs: f64,
    /// The other regular stops, each `from` its usual driver and `to` today's.
    pub moved: Vec<Change>,
}

impl Recall<'_> {
    /// `legs` are this recall's own.
    pub fn familiarity(&self, plan: &Plan, legs: &[FamiliarLeg], by_network: bool) -> Familiarity {
        let known: HashSet<_> = legs.iter().map(|leg| (leg.from, leg.to)).collect();
        let (mut regular_stops, mut moved, mut driven) = (0, Vec::new(), Vec::new());
        for route in &plan.routes {
            let calls =
                route.steps.iter().filter(|it| it.kind == StepKind::Reload || it.stop().is_some());
            let calls =
                Vec::from_iter([None].into_iter().chain(calls.map(|it| it.stop())).chain([None]));
            driven
                .extend(calls.windows(2).map(|it| (it[0], it[1])).filter(|&it| it != (None, None)));
            for visit in &route.visits {
                let Some(usual) = self.usual_driver(visit.stop) else { continue };
                regular_stops += 1;
                moved.extend((usual != route.vehicle).then(|| Change {
                    kind: ChangeKind::Moved,
                    stop: Some(visit.stop),
                    id: visit.id.clone(),
                    from: Some(usual.to_owned()),
                    to: Some(route.vehicle.clone()),
                    delay: 0.0,
                }));
            }
        }
        let familiar = driven.iter().filter(|leg| known.contains(leg)).count();
        Familiarity {
            by_network,
            regular_stops,
            drivers: 1.0 - moved.len() as f64 / regular_stops.max(1) as f64,
            legs: familiar as f64 / driven.len().max(1) as f64,
            moved,
        }
    }

    /// Its name or, where plans name nobody, that of the vehicle which has its usual route today.
    fn usual_driver(&self, stop: usize) -> Option<&str> {
        self.stand_ins.get(stop).filter(|_| self.own_visits(stop) >= REGULAR_VISITS)?;
        let territory = &self.territories.all[self.usual_territory(stop)?];
        territory.name.or_else(|| Some(self.drivers()[territory.driver?].name.as_str()))
    }
}
