//! One solve, from the call to the checked plan.

use std::time::{Duration, Instant};

use super::city::City;
use super::first_plan::{NetworkStart, reason_against_network};
use super::habits::Pricing;
use super::progress::{Listener, Progress};
use super::solve::Solve;
use super::warnings;
use crate::network::Network;
use ncfrs_core::bundle::NEIGHBOURS;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{
    Day, Ground, Instance, Mode, Neighbours, NodeRoute, Plan, Situation, Stats, StopCause,
    checked_plan,
};
use ncfrs_search as search;

/// Time kept back for the checker and for freeing the search: this much for each stop.
const CHECK_TIME: Duration = Duration::from_nanos(1000);

/// Plans one day. Stops that cannot be served are part of the plan, not an error.
pub fn solve(city: &City, day: &Day, options: &Options) -> Result<Plan> {
    solve_with_progress(city, day, options, |_| {})
}

/// [`solve`], with reports on the caller's thread. Their time counts towards the limit.
pub fn solve_with_progress(
    city: &City,
    day: &Day,
    options: &Options,
    mut on_progress: impl FnMut(&Progress),
) -> Result<Plan> {
    let hear = &mut |progress: &Progress, _| on_progress(progress);
    run(city, day, options, None, Duration::ZERO, Listener { wants_plans: false, hear })
}

/// [`solve_with_progress`], where some reports come with the best plan so far, checked and whole.
///
/// The first plan comes at once, and a better one at most four times a second and for at most a tenth
/// of the time. The last is the result, and comes with no report.
pub fn solve_with_plans(
    city: &City,
    day: &Day,
    options: &Options,
    mut on_progress: impl FnMut(&Progress, Option<Plan>),
) -> Result<Plan> {
    let listener = Listener { wants_plans: true, hear: &mut on_progress };
    run(city, day, options, None, Duration::ZERO, listener)
}

/// A solve of which `spent` has already gone into the network's start, if that is given.
pub(super) fn run(
    city: &City,
    day: &Day,
    options: &Options,
    network_start: Option<NetworkStart>,
    spent: Duration,
    Listener { wants_plans, hear }: Listener,
) -> Result<Plan> {
    let now = Instant::now();
    let began = now.checked_sub(spent).unwrap_or(now);
    options.validate()?;
    let end = options.time_limit_for(day.stops.len()).and_then(|limit| began.checked_add(limit));
    let cancel = options.cancel.clone().unwrap_or_default().child();
    let ground = &Ground::new(city, day)?.cancelling(cancel.clone());
    let day = ground.day(day);
    let situation = &ground.outcome(Situation::new(ground, day))?;
    let (workers, deadline) = (&Workers::new(options.threads)?, Deadline::new(end, cancel));
    let pricing = |habits| Pricing::new(habits, (situation, day), options.habit_weight, &deadline);
    let mut pricing = city.habits().map(pricing).transpose()?;
    let drivers = pricing.as_ref().and_then(Pricing::drivers);
    let (mut instance, mut stats) =
        (Instance::of(situation, day, drivers.as_deref()), Stats::default());
    let mut warnings = warnings::about(&instance);
    if let Some(pricing) = &mut pricing {
        pricing.price(&mut instance, city, workers, &deadline)?;
        warnings.append(&mut pricing.warnings);
        stats.add_seconds("habits", now.elapsed().as_secs_f64());
    }
    let (instance, prepared_from) =
        (&instance, if pricing.is_some() { Instant::now() } else { now });
    instance.refuse_too_little_work()?;
    let initial = match (situation.routes(), &options.initial) {
        (Some(_), Some(_)) => {
            return Err(Error::invalid(
                "the day has an earlier plan to start from, so it takes no initial one",
            ));
        }
        (Some(routes), None) => Some(routes.to_vec()),
        (None, draft) => draft.as_ref().map(|draft| situation.routes_of(day, &ground.draft(draft))),
    };
    // Listing the changes takes about as long as the check, and measuring familiarity twice as long.
    let checks = 1 + u32::from(day.replan.is_some()) + 2 * u32::from(pricing.is_some());
    let restate = &|plan: &mut Plan| {
        situation.report(day, plan);
        pricing.iter().for_each(|pricing| pricing.report(plan));
        ground.join(plan);
    };
    let mut solve = Solve {
        city,
        instance,
        options,
        workers,
        deadline: deadline.earlier_by(CHECK_TIME * checks * day.stops.len() as u32),
        stats,
        warnings,
        pricing: pricing.as_ref(),
        initial,
        began,
        listener: Listener { wants_plans, hear },
        restate,
    };
    (solve.stats.mode, solve.stats.threads) = (options.mode, workers.count());
    solve.refuse_what_one_shot_cannot_honour()?;
    let mut plan = ground.outcome(solve.plan(network_start, &deadline, prepared_from))?;
    restate(&mut plan);
    Ok(solve.finish(plan))
}

/// Only the network's start of a solve; `None` if the solve makes one for each depot's share.
pub(super) fn network_start(
    city: &City,
    network: &Network,
    day: &Day,
    options: &Options,
    deadline: &Deadline,
) -> Result<Option<NetworkStart>> {
    let ground = Ground::new(city, day)?;
    let (instance, workers) = (&Instance::new(city, ground.day(day))?, &Workers::single());
    if let Some(reason) = reason_against_network(instance) {
        return Ok(Some(NetworkStart::declined(reason)));
    } else if search::DepotShare::are_needed(instance) {
        return Ok(None);
    }
    let neighbours = neighbours(instance, workers, deadline)?;
    NetworkStart::new(network, instance, &neighbours, options, workers, deadline).map(Some)
}

pub(super) fn neighbours(
    instance: &Instance,
    workers: &Workers,
    deadline: &Deadline,
) -> Result<Neighbours> {
    Neighbours::new(instance, search::neighbour_count(instance).max(NEIGHBOURS), workers, deadline)
}

impl Solve<'_> {
    /// The checked plan of the instance. The solve was `called` at some moment.
    fn plan(
        &mut self,
        made_ahead: Option<NetworkStart>,
        deadline: &Deadline,
        called: Instant,
    ) -> Result<Plan> {
        let neighbours = neighbours(self.instance, self.workers, deadline)?;
        self.stats.add_seconds("prepare", called.elapsed().as_secs_f64());
        let starts = self.first_plans(&neighbours, made_ahead)?;
        self.stats.start = starts[0].made_by;
        let (first, improved) = (&starts[0].routes, self.improve(&starts, &neighbours)?);
        // On a huge day, the plan needs their room.
        drop(neighbours);
        let plan = self.checked(improved.as_ref().unwrap_or(first)).map_err(|error| match error
            .kind()
        {
            ErrorKind::InvalidPlan => {
                Error::internal(format!("the solver made an invalid plan: {error}"))
            }
            _ => error,
        })?;
        // The search sums rounded legs, so by exact figures the caller's own plan might still win.
        // But a plan's cost says nothing of its spread or its habits, or of minimums that are only an aim.
        let day = self.instance.day();
        let has_aims = day.minds_spread()
            || self.instance.habits.is_some()
            || day.replan.is_some()
                && day.fleet.iter().any(|it| it.must_be_used || it.min_stops > 1);
        let own = (self.initial.is_some() && !has_aims).then(|| self.checked(first).ok()).flatten();
        Ok(own.filter(|own| own.unserved == plan.unserved && own.cost <= plan.cost).unwrap_or(plan))
    }

    /// Passes the routes through the checker.
    fn checked(&mut self, routes: &[NodeRoute]) -> Result<Plan> {
        self.stats.timed("check", || checked_plan(self.instance, routes, self.initial.as_deref()))
    }

    fn finish(mut self, mut plan: Plan) -> Plan {
        if self.options.mode == Mode::OneShot {
            self.stats.first_cost = plan.cost;
        }
        if self.deadline.is_cancelled() {
            self.stats.stopped_by = StopCause::Cancelled;
        }
        let progress = Progress {
            seconds: self.began.elapsed().as_secs_f64(),
            fraction: 1.0,
            iterations: self.stats.iterations,
            cost: plan.cost,
            routes: plan.routes.len(),
            unserved: plan.unserved.len(),
        };
        (self.listener.hear)(&progress, None);
        self.stats.total_seconds = self.began.elapsed().as_secs_f64();
        plan.stats = self.stats;
        plan.warnings.append(&mut self.warnings);
        plan
    }
}
