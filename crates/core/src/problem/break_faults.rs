//! The rules on breaks and rests that one route breaks, as it was driven.

use super::cargo::Cargo;
use super::faults::{Check, outside};
use super::schedule::within_limit;
use super::{Break, Route, StepKind, ViolationKind as Kind};

impl Break {
    /// Whether a route must take it.
    pub(super) fn is_owed_by(&self, route: &Route) -> bool {
        let leaves_before = self.windows.iter().all(|it| !within_limit(it.start, route.departure));
        let ends_after = self.windows.iter().all(|it| !within_limit(route.end, it.end));
        !self.only_if_out || leaves_before && ends_after
    }
}

impl Check<'_> {
    pub(super) fn breaks(&mut self, cargo: &Cargo) {
        let Self { vehicle, base, route, .. } = *self;
        let (mut is_taken, mut next, mut waypoints) = (vec![false; vehicle.breaks.len()], 0, 0);
        for step in &route.steps {
            if step.kind != StepKind::Break {
                waypoints += 1;
                continue;
            }
            let own = base.breaks.iter().position(|site| Some(site.number) == step.index);
            let Some(number) = own.filter(|&number| number >= next) else { continue };
            (is_taken[number], next) = (true, number + 1);
            let each @ Break { id, .. } = &vehicle.breaks[number];
            if let Some(amount) = outside(step.start(), each.time_windows()) {
                self.add(Kind::Break, amount, format!("cannot take its break {id:?} in time"));
            } else if cargo.barred_breaks[waypoints - 1] >> number & 1 == 1 {
                let what = format!("cannot take its break {id:?} with so much on board");
                self.add(Kind::Break, 1.0, what);
            } else if each.place.is_some() && step.location.is_none() && step.point.is_none() {
                self.add(Kind::Break, 1.0, format!("cannot take its break {id:?} at its place"));
            }
        }
        let mut left_out = vehicle.breaks.iter().zip(is_taken).filter(|(_, is_taken)| !is_taken);
        if let Some((each, _)) = left_out.find(|(each, _)| each.is_owed_by(route)) {
            self.add(Kind::Break, 1.0, format!("leaves out its break {:?}", each.id));
        }
    }

    pub(super) fn rests(&mut self) {
        let Self { vehicle, route, .. } = *self;
        let so_far = self.underway.map(|underway| underway.counted).unwrap_or_default();
        for (rule, so_far) in vehicle.rest_rules().zip(so_far) {
            let (mut stays, mut rested_at, mut longest) = (0.0, -so_far, 0f64);
            for step in &route.steps {
                if rule.counts_work && step.kind != StepKind::Break {
                    stays += step.departure - step.start();
                }
                let counted = step.driving_time + stays;
                // Where a break lies on its leg follows from times of day, and has their noise.
                if !within_limit(step.arrival + counted, step.arrival + rested_at + rule.after) {
                    longest = longest.max(counted - rested_at);
                }
                let lasts = within_limit(step.start() + rule.duration, step.departure);
                if step.kind == StepKind::Break && lasts {
                    rested_at = counted;
                }
            }
            if longest > 0.0 {
                let (kind, limit) =
                    (if rule.counts_work { "working" } else { "driving" }, rule.after);
                let what = format!(
                    "has, between rests, a {kind} time of {longest}, over its limit of {limit}"
                );
                self.add(Kind::Rest, longest - limit, what);
            }
        }
    }
}
