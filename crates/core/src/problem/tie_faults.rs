//! The rules that a whole route breaks by which stops it has, and in what order.

use std::collections::{HashMap, HashSet};

use super::replan::Underway;
use super::scene::Scene;
use super::{Route, Step, StepKind, Violation, ViolationKind as Kind};

/// What a route breaks of `together`, `after` and `visit`.
pub(super) fn broken_ties(scene: Scene, route: &Route) -> Vec<Violation> {
    let extra = || scene.extra.iter().map(|(stop, _)| stop);
    if !scene.locations.ties.has_any && !extra().any(|stop| stop.is_tied()) {
        return Vec::new();
    }
    let stops = || route.visits.iter().map(|visit| (visit.stop, scene.stop(visit.stop)));
    let mut counts = HashMap::<_, usize>::new();
    for name in stops().filter_map(|(_, stop)| stop.together.as_ref()) {
        *counts.entry(name).or_default() += 1;
    }
    let (mut faults, mut behind) = (Vec::new(), HashSet::new());
    for (before, (index, stop)) in stops().enumerate() {
        let (id, after) = (&stop.id, route.visits.len() - 1 - before);
        let mut add = |kind, amount: usize, what: String| {
            faults.push(Violation::of(route, kind, amount as f64, &what).at(index, id));
        };
        if let Some(count) = stop.together.as_ref().and_then(|name| counts.remove(name)) {
            let all = scene.locations.ties.together_with(stop).len()
                + extra().filter(|other| other.together == stop.together).count();
            if count < all {
                let what = format!("serves stop {id:?} without all that go together with it");
                add(Kind::Together, all - count, what);
            }
        }
        for other in stop.after.iter().filter(|&other| !behind.contains(other)) {
            add(Kind::After, 1, format!("serves stop {id:?} without stop {other:?} before it"));
        }
        if stop.is_first() && before > 0 {
            add(Kind::Visit, before, format!("does not serve stop {id:?} first"));
        } else if stop.is_last() && after > 0 {
            add(Kind::Visit, after, format!("does not serve stop {id:?} last"));
        }
        behind.insert(id);
    }
    faults
}

/// The stops whose goods share a trip with an incompatible kind. Those of a record are past mending.
pub(super) fn mixed_goods(
    scene: Scene,
    route: &Route,
    underway: Option<&Underway>,
) -> Vec<Violation> {
    let (goods, mut faults) = (&scene.locations.goods, Vec::new());
    if goods.is_empty() {
        return faults;
    }
    // By trip: each kind that is on it, and the first stop that has it.
    let (mut trips, mut collected_on) = (vec![Vec::<(&str, usize)>::new()], HashMap::new());
    for (at, step) in route.steps.iter().enumerate() {
        trips.extend((step.kind == StepKind::Reload).then(Vec::new));
        let (Some(index), trip) = (step.stop(), trips.len() - 1) else { continue };
        let shipment = scene.shipment_of(index);
        let first = match (shipment.and_then(|it| collected_on.get(&it.pickup)), underway) {
            (Some(&collected), _) => collected + 1,
            (_, Some(it)) if step.carried || it.shipped.contains_key(&index) => {
                it.reloads().min(trip)
            }
            _ => trip.saturating_sub(usize::from(step.carried)),
        };
        collected_on.extend(shipment.map(|it| (it.pickup, trip)));
        let ends = shipment.map_or([index; 2], |it| [it.pickup, it.delivery]);
        let mut clash = None;
        for kind in ends.into_iter().filter_map(|end| goods.kind_of(scene.stop(end))) {
            for kinds in &mut trips[first..] {
                let other = kinds.iter().find(|other| goods.are_apart(other.0, kind));
                clash = clash.or(other.map(|&other| (kind, other)));
                if kinds.iter().all(|other| other.0 != kind) {
                    kinds.push((kind, index));
                }
            }
        }
        let is_open = underway.is_none_or(|it| at >= it.record.len());
        if let Some((kind, (its, other))) = clash.filter(|_| is_open) {
            let [id, other] = [index, other].map(|stop| &scene.stop(stop).id);
            let what = format!(
                "has the {kind:?} of stop {id:?} on one trip with the {its:?} of stop {other:?}"
            );
            faults.push(Violation::of(route, Kind::Goods, 1.0, &what).at(index, id));
        }
    }
    faults
}

/// The fault of a route that must unload, if its last trip collects.
pub(super) fn unloading_missed(scene: Scene, route: &Route) -> Option<Violation> {
    let trip = route.steps.iter().rev().take_while(|step| step.kind != StepKind::Reload);
    let index = trip.filter_map(Step::stop).find(|&stop| scene.stop(stop).collects())?;
    let id = &scene.stop(index).id;
    let what = format!("ends without unloading what it collects at stop {id:?}");
    Some(Violation::of(route, Kind::MustUnload, 1.0, &what).at(index, id))
}

/// A fault for each stop that is served though an alternative before it in the day is.
pub(super) fn repeated_choices(scene: Scene, is_served: impl Fn(usize) -> bool) -> Vec<Violation> {
    let mut faults = Vec::new();
    for stops in scene.locations.ties.choices.values() {
        let mut served = stops.iter().copied().filter(|&stop| is_served(stop));
        let Some(first) = served.next().map(|stop| &scene.stop(stop).id) else { continue };
        faults.extend(served.map(|stop| {
            let id = &scene.stop(stop).id;
            let message = format!("stop {id:?} is served, and so is its alternative {first:?}");
            Violation::new(Kind::OneOf, 1.0, message).at(stop, id)
        }));
    }
    faults
}
