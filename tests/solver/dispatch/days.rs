//! Random days of every other rule, with these drawn on top.

use fastrand::Rng;
use ncfrs::*;

use crate::every_rule::random_day;

/// A stop's id is its number in the day that was drawn.
fn number(visit: &Visit) -> usize {
    visit.id.parse().unwrap_or(0)
}

/// It goes by the order of the stops and by their times.
pub fn own_rule(route: &Route) -> Verdict {
    match route.visits.windows(2).any(|pair| (number(&pair[0]) + 2 * number(&pair[1])) % 7 == 3) {
        true => Verdict::Forbidden,
        false => Verdict::Costs(route.visits.iter().map(|it| it.arrival / 50.0).sum()),
    }
}

/// Each rule is on for a third of the days. No day contradicts itself.
pub fn dispatch_day(seed: u64, stops: usize) -> (City, Day) {
    let ((city, mut day), random) = (random_day(seed, stops), &mut Rng::with_seed(seed ^ 0xd15));
    let [together, after, visit, goods, one_of, split, preferred, compact, rule] =
        [(); 9].map(|()| random.u8(..3) == 0);
    let is_shipped = Vec::from_iter(
        (0..stops).map(|at| day.shipments.iter().any(|it| [it.pickup, it.delivery].contains(&at))),
    );
    let mut is_tied = is_shipped.clone();
    for at in 0..stops {
        // A delivery's index is below its pickup's, and no stop comes after one of a lower index.
        let other = at + 1 + random.usize(..4);
        if other < stops && together && random.u8(..4) == 0 {
            let name = day.stops[at].together.get_or_insert(format!("with {at}")).clone();
            day.stops[other].together = Some(name);
            (is_tied[at], is_tied[other]) = (true, true);
        }
        let other = at + 1 + random.usize(..4);
        if other < stops && after && random.u8(..3) == 0 {
            day.stops[at].after.push(other.to_string());
            (is_tied[at], is_tied[other]) = (true, true);
        }
    }
    for at in 0..stops {
        let is_before = day.stops.iter().any(|it| it.after.contains(&at.to_string()));
        let (is_pickup, stop) =
            (day.shipments.iter().any(|it| it.pickup == at), &mut day.stops[at]);
        if visit && stop.together.is_none() && random.u8(..4) == 0 {
            let may_lead = stop.after.is_empty() && (is_pickup || !is_shipped[at]);
            let may_end = !is_before && !is_pickup;
            let place =
                if random.bool() { may_lead.then_some("first") } else { may_end.then_some("last") };
            stop.visit = place.map(String::from);
        }
        if goods && stop.together.is_none() && (is_pickup || !is_shipped[at]) && random.bool() {
            stop.goods = Some(["food", "soap", "paint"][random.usize(..3)].to_owned());
        }
        if preferred && random.bool() {
            stop.preferred_vehicles.push(["van", "van-1", "truck"][random.usize(..3)].to_owned());
            stop.cost_per_other_vehicle = f64::from(random.u8(1..80));
        }
        if split && stops > 5 && !is_tied[at] && random.u8(..8) == 0 {
            (stop.split, is_tied[at]) = (true, true);
            stop.demand.iter_mut().for_each(|load| *load = *load * 4.0 + 12.0);
        }
    }
    let free = Vec::from_iter((0..stops).filter(|&at| one_of && !is_tied[at]));
    for choice in free.chunks(random.usize(2..4)).filter(|_| random.bool()) {
        let Stop { prize, priority, .. } = day.stops[choice[0]];
        for &at in choice {
            let stop = &mut day.stops[at];
            (stop.one_of, stop.prize, stop.priority) =
                (Some(format!("or {}", choice[0])), prize, priority);
        }
    }
    if goods {
        day.incompatible = vec![GoodsPair::new("food", "soap"), GoodsPair::new("paint", "food")];
    }
    day.compact = compact && stops > 5;
    add_duties(&mut day, random);
    (if rule { city.with_rule(|route| Ok(own_rule(route))) } else { city }, day)
}

fn add_duties(day: &mut Day, random: &mut Rng) {
    let [used, least, unload, docks] = [(); 4].map(|()| random.u8(..3) == 0);
    let (stops, count) = (day.stops.len(), random.usize(1..3));
    for vehicle in &mut day.fleet {
        vehicle.must_be_used = used && random.u8(..3) == 0 && vehicle.shifts.is_empty();
        if least && random.bool() {
            vehicle.min_stops =
                random.usize(2..4).min(stops / 2).min(vehicle.max_stops.unwrap_or(9));
        }
        if unload && vehicle.reload_places.is_empty() {
            (vehicle.reload_places, vehicle.max_reloads) = (vec![2.into()], Some(0));
        }
        vehicle.must_unload = unload;
        if docks && vehicle.start != Terminal::None {
            (vehicle.docks, vehicle.loads_at_start) = (Some(count), true);
            vehicle.loading_time = f64::from(random.u8(5..40));
        }
    }
}

/// `None` where no plan was found that uses the vehicles which must be used.
pub fn solved(city: &City, day: &Day, options: &Options, seed: u64) -> Option<Plan> {
    match solve(city, day, options) {
        Err(error) if error.message().starts_with("no plan was found that uses every") => None,
        Err(error) if error.message().starts_with("the vehicles that must be used need") => None,
        result => Some(result.unwrap_or_else(|error| panic!("day {seed}: {error}"))),
    }
}
