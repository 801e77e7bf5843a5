//! Which vehicle has been at which stops, and in what order.

use std::collections::{HashMap, HashSet};

use super::instructions::{Names, RouteInstructions};
use super::planned_steps::is_same;
use super::terms::Replan;
use crate::error::{Error, Result};
use crate::problem::ranges::amount;
use crate::problem::{Step, StepKind};

/// A vehicle was at a stop.
#[derive(Clone, Copy)]
pub(super) struct PastCall {
    pub stop: usize,
    /// `Stop` or `Failed`.
    pub kind: StepKind,
    /// When it left, if that was reported.
    pub left_at: Option<f64>,
}

#[derive(Default)]
pub(super) struct History {
    /// By earlier route, in the order in which they were made.
    pub calls: Vec<Vec<PastCall>>,
    /// For each stop that is served, its route.
    pub served_by: HashMap<usize, usize>,
    /// The stops that are given up, and for those that are tried again, when they last failed.
    pub failed: HashSet<usize>,
    pub retried: HashMap<usize, f64>,
    pub warnings: Vec<String>,
}

impl History {
    pub fn new(names: Names, replan: &Replan, routes: &[RouteInstructions]) -> Result<Self> {
        let mut history = Self { calls: vec![Vec::new(); routes.len()], ..Self::default() };
        let Some(now) = replan.now else { return Ok(history) };
        let on_hand = || (0..routes.len()).filter(|&at| names.earlier.is_on_hand[at]);
        // A failure stays one, whether or not it is reported again.
        for at in on_hand() {
            let failed = names.earlier.steps[at].iter().filter(|it| it.kind == StepKind::Failed);
            history.calls[at].extend(failed.filter_map(as_planned));
        }
        for done in &replan.done {
            let call = PastCall { stop: done.stop, kind: StepKind::Stop, left_at: done.left_at };
            history.add(names, call, None, now)?;
        }
        for report in &replan.stop_reports {
            let kind = if report.failed { StepKind::Failed } else { StepKind::Stop };
            let call = PastCall {
                stop: names.ids.find(&report.id, word(kind))?,
                kind,
                left_at: report.left_at,
            };
            history.add(names, call, report.vehicle.as_ref(), now)?;
        }
        let reported = HashSet::from_iter(history.calls.iter().flatten().map(|call| call.stop));
        for at in on_hand() {
            let (calls, name) = (&history.calls[at], &names.earlier.routes[at].vehicle);
            if let Some(call) = calls.first().filter(|_| routes[at].has_not_left) {
                let (name, id) =
                    (name.as_deref().unwrap_or_default(), &names.scene.stop(call.stop).id);
                return Err(Error::invalid(format!(
                    "vehicle {name:?} has not left, but has been at stop {id:?}"
                )));
            }
            if replan.on_schedule && !routes[at].has_not_left {
                history.keep_to_schedule(names, at, &reported, now);
            }
            history.sort(&names.earlier.steps[at], at, now);
        }
        history.give_up_failures(names, now);
        history.refuse_lone_deliveries(names).map(|()| history)
    }

    /// Whether a stop is served or given up.
    pub fn is_closed(&self, stop: usize) -> bool {
        self.served_by.contains_key(&stop) || self.failed.contains(&stop)
    }

    fn add(&mut self, names: Names, call: PastCall, by: Option<&String>, now: f64) -> Result<()> {
        let (PastCall { stop, kind, left_at }, what) = (call, word(call.kind));
        let is_repeat = |old: &PastCall| {
            (old.stop, old.kind) == (stop, kind)
                && old.left_at.zip(left_at).is_none_or(|(old, new)| is_same(old, new))
        };
        let known = match kind {
            StepKind::Stop => self.served_by.get(&stop).copied(),
            _ => self.calls.iter().position(|calls| calls.iter().any(is_repeat)),
        };
        let route = match (by, known) {
            (Some(name), _) => match names.route_of(what, stop) {
                Ok(own) if names.earlier.routes[own].vehicle.as_ref() == Some(name) => own,
                _ => names.route_at("reported", name, left_at.unwrap_or(now))?,
            },
            (None, Some(route)) => route,
            (None, None) => names.route_of(what, stop)?,
        };
        let id = &names.scene.stop(stop).id;
        if let Some(time) = left_at {
            amount("the time that a stop was left", time)?;
            if time > now {
                return Err(Error::invalid(format!(
                    "stop {id:?} was left at {time}, but it is only {now}"
                )));
            }
        }
        if let Some(old) = self.calls[route].iter_mut().find(|old| is_repeat(old)) {
            old.left_at = old.left_at.or(left_at);
        } else if kind == StepKind::Stop && self.served_by.insert(stop, route).is_some() {
            return Err(Error::invalid(format!(
                "stop {id:?} is done twice, at two times or by two vehicles"
            )));
        } else {
            self.calls[route].push(call);
        }
        Ok(())
    }

    /// Adds the stops that were due to be over by now, or by the first that is reported as done.
    fn keep_to_schedule(
        &mut self,
        names: Names,
        route: usize,
        reported: &HashSet<usize>,
        now: f64,
    ) {
        let (steps, calls) = (&names.earlier.steps[route], &self.calls[route]);
        let off_plan = calls.iter().filter(|call| match call.kind {
            StepKind::Stop => true,
            _ => call.left_at.is_some_and(|time| {
                planned(steps, call).is_none_or(|at| !is_same(steps[at].departure, time))
            }),
        });
        let end = off_plan.clone().filter_map(|call| planned(steps, call)).min();
        let until = off_plan.filter_map(|call| call.left_at).fold(now, f64::min);
        let due = steps[..end.unwrap_or(steps.len())].iter().take_while(|it| it.departure <= until);
        let is_retry = |stop: usize| {
            steps.iter().any(|it| (it.kind, it.index) == (StepKind::Failed, Some(stop)))
        };
        let has_one_call = |stop: usize| calls.iter().filter(|call| call.stop == stop).count() == 1;
        let is_open = |&stop: &usize| {
            !reported.contains(&stop)
                || is_retry(stop) && has_one_call(stop) && !self.served_by.contains_key(&stop)
        };
        let mut due = Vec::from_iter(due.filter_map(Step::stop).filter(is_open));
        // A shipment whose pickup was not made on this route is not delivered on it.
        let collected = |stop: usize| {
            self.served_by.get(&stop) == Some(&route)
                || !reported.contains(&stop)
                || self.is_split(stop, names)
        };
        due.retain(|&stop| {
            names.scene.shipment_of(stop).is_none_or(|it| it.pickup == stop || collected(it.pickup))
        });
        if let (Some(end), false) = (end.and_then(|at| steps[at].index), due.is_empty()) {
            let (id, count) = (&names.scene.stop(end).id, due.len());
            self.warnings.push(format!(
                "the stops that were due before stop {id:?} count as done on schedule: {count} in all"
            ));
        }
        for stop in due {
            self.served_by.insert(stop, route);
            self.calls[route].push(PastCall { stop, kind: StepKind::Stop, left_at: None });
        }
    }

    /// By time. A call that has none follows the one that was planned before it.
    fn sort(&mut self, steps: &[Step], route: usize, now: f64) {
        let calls = self.calls[route]
            .iter()
            .map(|call| (planned(steps, call).unwrap_or(usize::MAX), *call));
        let (mut calls, mut last) = (Vec::from_iter(calls), 0f64);
        calls.sort_by_key(|&(at, _)| at);
        let keyed = calls.into_iter().map(|(at, call)| {
            let as_planned = steps.get(at).map_or(now, |step| step.departure.min(now));
            last = call.left_at.unwrap_or(as_planned.max(last));
            (last, call)
        });
        let mut keyed = Vec::from_iter(keyed);
        // Nor does it follow a later one that was left early.
        let mut next = f64::INFINITY;
        let is_in_order = keyed.iter().filter_map(|(_, call)| call.left_at).is_sorted();
        for (key, _) in keyed.iter_mut().rev().filter(|_| is_in_order) {
            *key = key.min(next);
            next = *key;
        }
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.calls[route] = keyed.into_iter().map(|(_, call)| call).collect();
    }

    /// A stop that failed is tried again if it has a window that opens later.
    fn give_up_failures(&mut self, names: Names, now: f64) {
        for (calls, steps) in self.calls.iter().zip(&names.earlier.steps) {
            for call in calls.iter().filter(|call| call.kind == StepKind::Failed) {
                let as_planned =
                    planned(steps, call).map_or(now, |at| steps[at].departure.min(now));
                let last = self.retried.entry(call.stop).or_default();
                *last = last.max(call.left_at.unwrap_or(as_planned));
            }
        }
        self.retried.retain(|&stop, &mut failed_at| {
            let is_open = !self.served_by.contains_key(&stop);
            let opens_again =
                names.scene.stop(stop).time_windows().iter().any(|it| it.start > failed_at);
            if is_open && !opens_again {
                let job = names.scene.locations.job_of(names.scene.day, stop);
                self.failed.extend(job.skip_while(|&end| end != stop));
            }
            is_open && opens_again
        });
    }

    fn refuse_lone_deliveries(&self, names: Names) -> Result<()> {
        for calls in &self.calls {
            for (at, call) in calls.iter().enumerate() {
                let shipment =
                    names.scene.shipment_of(call.stop).filter(|it| it.delivery == call.stop);
                let Some(pickup) = shipment.map(|it| it.pickup) else { continue };
                if !calls[..at].iter().any(|it| (it.stop, it.kind) == (pickup, StepKind::Stop))
                    && !self.is_split(pickup, names)
                {
                    let [id, pickup] = [call.stop, pickup].map(|stop| &names.scene.stop(stop).id);
                    return Err(Error::invalid(format!(
                        "stop {id:?} is {}, but its vehicle had not been to its pickup {pickup:?}",
                        word(call.kind)
                    )));
                }
            }
        }
        Ok(())
    }

    /// Whether the earlier plan has the ends of a collected shipment on two routes, as it does after
    /// a breakdown.
    fn is_split(&self, pickup: usize, names: Names) -> bool {
        let route_of = |stop: usize| names.earlier.route_of[stop];
        self.served_by.contains_key(&pickup)
            && names
                .scene
                .shipment_of(pickup)
                .is_some_and(|it| route_of(it.delivery) != route_of(pickup))
    }
}

fn word(kind: StepKind) -> &'static str {
    if kind == StepKind::Failed { "reported as failed" } else { "done" }
}

fn as_planned(step: &Step) -> Option<PastCall> {
    Some(PastCall { stop: step.index?, kind: step.kind, left_at: Some(step.departure) })
}

/// The index of the step that stands for a call: the failure that it repeats, or else the service.
pub(super) fn planned(steps: &[Step], call: &PastCall) -> Option<usize> {
    let is_repeated = |step: &Step| {
        call.kind == StepKind::Failed
            && (step.kind, step.index) == (call.kind, Some(call.stop))
            && call.left_at.is_none_or(|time| is_same(time, step.departure))
    };
    let service = || steps.iter().position(|step| step.stop() == Some(call.stop));
    steps.iter().position(is_repeated).or_else(service)
}
