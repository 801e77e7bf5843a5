//! Refuses rules on several stops that no plan could keep, and names the stops.

use super::{Day, Locations, Stop};
use crate::error::{Error, Result};

/// A message names this many stops of a circle.
const STOPS_SHOWN: usize = 10;

pub(super) fn refuse(day: &Day, locations: &Locations) -> Result<()> {
    for each in day.shipments.iter().filter(|_| !locations.goods.is_empty()) {
        let ends = [each.pickup, each.delivery];
        refuse_mixed_goods(day, locations, &ends, "are the ends of a shipment")?;
    }
    if !locations.ties.has_any {
        return Ok(());
    }
    refuse_circles(day, locations)?;
    for (index, stop) in day.stops.iter().enumerate() {
        for earlier in locations.predecessors_of(day, index).map(|at| &day.stops[at]) {
            let [id, other] = [&stop.id, &earlier.id];
            if stop.is_first() {
                return fault(format!(
                    "stop {id:?} is to be first, but comes after stop {other:?}"
                ));
            } else if earlier.is_last() {
                return fault(format!(
                    "stop {other:?} is to be last, but comes before stop {id:?}"
                ));
            }
        }
        for other in locations.needed_by(day, index).map(|at| &day.stops[at]) {
            refuse_tied_alternative(stop, other)?;
            refuse_tied_alternative(other, stop)?;
        }
    }
    locations.ties.together.values().try_for_each(|stops| refuse_group(day, locations, stops))?;
    locations.ties.choices.values().try_for_each(|stops| refuse_unequal_alternatives(day, stops))
}

fn fault(message: String) -> Result<()> {
    Err(Error::invalid(message))
}

fn refuse_circles(day: &Day, locations: &Locations) -> Result<()> {
    let count = day.stops.len();
    let (mut waiting, mut followers) = (vec![0; count], vec![Vec::new(); count]);
    for (stop, waiting) in waiting.iter_mut().enumerate() {
        for earlier in locations.predecessors_of(day, stop) {
            *waiting += 1;
            followers[earlier].push(stop);
        }
    }
    let mut ready = Vec::from_iter((0..count).filter(|&stop| waiting[stop] == 0));
    while let Some(stop) = ready.pop() {
        for &follower in &followers[stop] {
            waiting[follower] -= 1;
            ready.extend((waiting[follower] == 0).then_some(follower));
        }
    }
    // Each stop that is left waits for another such, so the way back from one ends in a circle.
    let is_left = |&stop: &usize| waiting[stop] > 0;
    let Some(mut stop) = (0..count).find(is_left) else { return Ok(()) };
    let (mut way, mut places) = (Vec::new(), vec![None; count]);
    while places[stop].is_none() {
        places[stop] = Some(way.len());
        way.push(stop);
        stop = locations.predecessors_of(day, stop).find(is_left).unwrap_or(stop);
    }
    let circle = &way[places[stop].unwrap_or(0)..];
    let name = |&stop: &usize| format!("{:?}", day.stops[stop].id);
    let mut names = Vec::from_iter(circle.iter().take(STOPS_SHOWN).map(name));
    names.extend(
        (circle.len() > STOPS_SHOWN).then(|| format!("{} more", circle.len() - STOPS_SHOWN)),
    );
    names.push(name(&stop));
    fault(format!("these stops come after each other in a circle: {}", names.join(" after ")))
}

fn refuse_tied_alternative(stop: &Stop, other: &Stop) -> Result<()> {
    match &stop.one_of {
        None => Ok(()),
        Some(name) => Err(Error::unsupported(format!(
            "stop {:?} is one of the alternatives {name:?}, so it cannot also be tied to stop {:?} \
             by together, after or a shipment",
            stop.id, other.id
        ))),
    }
}

fn refuse_group(day: &Day, locations: &Locations, stops: &[usize]) -> Result<()> {
    for place in ["first", "last"] {
        let all = stops.iter().map(|&stop| &day.stops[stop]);
        let mut ids = all.filter(|it| it.visit.as_deref() == Some(place)).map(|it| &it.id);
        if let (Some(one), Some(other)) = (ids.next(), ids.next()) {
            return fault(format!(
                "stops {one:?} and {other:?} go together, and both are to be {place}"
            ));
        }
    }
    match day.fleet.iter().all(|vehicle| vehicle.reload_places.is_empty()) {
        true => refuse_mixed_goods(day, locations, stops, "go together, and no vehicle reloads"),
        false => Ok(()),
    }
}

fn refuse_mixed_goods(day: &Day, locations: &Locations, stops: &[usize], tie: &str) -> Result<()> {
    let mut seen: Vec<(&str, &String)> = Vec::new();
    for stop in stops.iter().map(|&stop| &day.stops[stop]) {
        let (id, Some(kind)) = (&stop.id, locations.goods.kind_of(stop)) else { continue };
        if let Some((its, other)) = seen.iter().find(|it| locations.goods.are_apart(it.0, kind)) {
            return fault(format!(
                "stops {other:?} and {id:?} {tie}, but their goods {its:?} and {kind:?} are \
                 incompatible"
            ));
        } else if seen.iter().all(|it| it.0 != kind) {
            seen.push((kind, id));
        }
    }
    Ok(())
}

fn refuse_unequal_alternatives(day: &Day, stops: &[usize]) -> Result<()> {
    let (first, mut all) = (&day.stops[stops[0]], stops.iter().map(|&stop| &day.stops[stop]));
    match all.find(|it| (it.prize, it.priority) != (first.prize, first.priority)) {
        None => Ok(()),
        Some(other) => fault(format!(
            "stops {:?} and {:?} are alternatives, so they need the same prize and priority",
            first.id, other.id
        )),
    }
}
