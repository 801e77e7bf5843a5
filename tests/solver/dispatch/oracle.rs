//! Reads the broken rules off a plan's steps. It shares no code with the checker or the search.

use std::collections::BTreeSet;

use ncfrs::ViolationKind::*;
use ncfrs::*;

use super::days::own_rule;

pub const KINDS: [ViolationKind; 10] =
    [Together, After, Visit, Goods, OneOf, MinStops, MustBeUsed, MustUnload, Docks, UserRule];

pub fn broken(city: &City, day: &Day, plan: &Plan) -> BTreeSet<ViolationKind> {
    let mut kinds = BTreeSet::new();
    let mut note = |kind, is_broken: bool| kinds.extend(is_broken.then_some(kind));
    for route in &plan.routes {
        let vehicle = &day.fleet[route.vehicle_type];
        let stops = Vec::from_iter(route.visits.iter().map(|visit| &day.stops[visit.stop]));
        for (at, stop) in stops.iter().enumerate() {
            let mates =
                day.stops.iter().filter(|it| it.together.is_some() && it.together == stop.together);
            note(Together, !mates.into_iter().all(|mate| stops.contains(&mate)));
            note(After, stop.after.iter().any(|id| stops[..at].iter().all(|it| it.id != *id)));
            note(Visit, stop.visit == Some("first".into()) && at > 0);
            note(Visit, stop.visit == Some("last".into()) && at + 1 < stops.len());
        }
        note(Goods, mixes_goods(day, route));
        note(MinStops, (1..vehicle.min_stops).contains(&stops.len()));
        let mut is_loaded = false;
        for step in &route.steps {
            let collects =
                step.stop().is_some_and(|it| day.stops[it].pickup.iter().sum::<f64>() > 0.0);
            is_loaded = (is_loaded || collects) && step.kind != StepKind::Reload;
        }
        note(MustUnload, vehicle.must_unload && is_loaded);
        note(
            UserRule,
            city.has_rule() && route.distance.is_finite() && own_rule(route) == Verdict::Forbidden,
        );
        let (start, moment) = (&route.steps[0], route.departure + 1e-6);
        let loading = plan.routes.iter().filter(|other| {
            let theirs = &other.steps[0];
            day.fleet[other.vehicle_type].docks.is_some()
                && theirs.location == start.location
                && (theirs.arrival..theirs.departure).contains(&moment)
        });
        note(Docks, vehicle.docks.is_some_and(|docks| loading.count() > docks));
    }
    let served = plan.routes.iter().flat_map(|route| &route.visits);
    let names = Vec::from_iter(served.filter_map(|visit| day.stops[visit.stop].one_of.as_ref()));
    note(OneOf, BTreeSet::from_iter(&names).len() < names.len());
    for (at, vehicle) in day.fleet.iter().enumerate().filter(|(_, it)| it.must_be_used) {
        let used = plan.routes.iter().filter(|route| route.vehicle_type == at).count();
        note(MustBeUsed, used < vehicle.count.unwrap() * vehicle.shifts.len().max(1));
    }
    kinds
}

/// Each order is on the trips from that of its first stop to that of its last.
fn mixes_goods(day: &Day, route: &Route) -> bool {
    let trip = |stop: usize| {
        let at = route.steps.iter().position(|step| step.stop() == Some(stop))?;
        Some(route.steps[..at].iter().filter(|step| step.kind == StepKind::Reload).count())
    };
    let (mut orders, mut now) = (Vec::new(), 0);
    for step in &route.steps {
        now += usize::from(step.kind == StepKind::Reload);
        let Some(stop) = step.stop() else { continue };
        let shipment = day.shipments.iter().find(|it| [it.pickup, it.delivery].contains(&stop));
        let first = shipment.filter(|it| it.delivery == stop).and_then(|it| trip(it.pickup));
        let ends = shipment.map_or([stop; 2], |it| [it.pickup, it.delivery]);
        let kinds = ends.into_iter().filter_map(|end| day.stops[end].goods.as_ref());
        orders.extend(kinds.map(|kind| (kind, first.unwrap_or(now).min(now), now)));
    }
    orders.iter().flat_map(|one| orders.iter().map(move |other| (one, other))).any(
        |(one, other)| {
            one.1 <= other.2
                && other.1 <= one.2
                && day.incompatible.contains(&GoodsPair::new(one.0, other.0))
        },
    )
}

/// Panics unless each order is served in full or listed as unserved, and no trip is overloaded.
pub fn assert_accounts_for_every_order(day: &Day, plan: &Plan, seed: u64) {
    let steps = || plan.routes.iter().flat_map(|route| &route.steps);
    for (at, stop) in day.stops.iter().enumerate() {
        let is_alike = |other: usize| {
            other == at || stop.one_of.is_some() && day.stops[other].one_of == stop.one_of
        };
        let served: f64 =
            steps().filter(|it| it.stop().is_some_and(is_alike)).map(|it| it.share).sum();
        let listed = plan.unserved.iter().filter(|left| is_alike(left.stop)).count();
        let is_partial = stop.split && listed == 1 && served < 1.0 - 1e-9;
        let is_choice_broken = stop.one_of.is_some() && day.replan.is_some() && served > 1.0;
        assert!(
            is_partial || is_choice_broken || (served + listed as f64 - 1.0).abs() < 1e-9,
            "day {seed}: {served} of stop {} is served, and it is listed {listed} times",
            stop.id
        );
    }
    for route in plan.routes.iter().filter(|_| day.replan.is_none()) {
        for trip in route.steps.chunk_by(|_, next| next.kind != StepKind::Reload) {
            let load = |step: &Step| Some(step.share * day.stops[step.stop()?].demand_in(0));
            let capacity = day.fleet[route.vehicle_type].capacity[0];
            assert!(trip.iter().filter_map(load).sum::<f64>() <= capacity + 1e-6, "day {seed}");
        }
    }
}
