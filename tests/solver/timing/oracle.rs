//! Times a route by trying everything that a driver could do in each whole minute.
//!
//! It reads the day's fields and nothing else of the library. Every rule is a difference of times,
//! so where all figures are whole minutes, so is a best schedule. In traffic, which here is
//! the usual speed or half of it, a best schedule may need parts of minutes, and this is a bound.

use std::collections::BTreeMap;

use ncfrs::{Day, Place, VehicleType, Window};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Driver {
    /// The stops behind it, and how far it has come since the last, in half minutes at the usual speed.
    served: usize,
    driven: u32,
    breaks: usize,
    /// A bit for each break that it has passed over.
    skipped: u8,
    /// By rule on rests.
    since_rest: [u32; 3],
    /// By shipment on board: when it left the pickup.
    loaded: [u32; 2],
}

/// Its departure, what its lateness has cost, and what each rule on rests has counted.
type History = (u32, f64, [u32; 3]);

/// By minute: the drivers who are free to act then, as if they were rested.
#[derive(Default)]
struct Agenda(BTreeMap<u32, BTreeMap<Driver, Vec<History>>>);

impl Agenda {
    fn add(&mut self, minute: u32, mut driver: Driver, (left, late): (u32, f64)) {
        let new = (left, late, std::mem::take(&mut driver.since_rest));
        let is_as_good = |one: History, other: History| {
            one.0 >= other.0 && one.1 <= other.1 && (0..3).all(|at| one.2[at] <= other.2[at])
        };
        let known = self.0.entry(minute).or_default().entry(driver).or_default();
        if !known.iter().any(|&old| is_as_good(old, new)) {
            known.retain(|&old| !is_as_good(new, old));
            known.push(new);
        }
    }
}

fn is_over(windows: &[Window], minute: f64) -> bool {
    !windows.is_empty() && windows.iter().all(|it| it.end < minute)
}

fn is_open(windows: &[Window], minute: u32) -> bool {
    windows.is_empty() || windows.iter().any(|it| (it.start..=it.end).contains(&f64::from(minute)))
}

/// The share of the usual speed in a minute.
pub fn speed(day: &Day, minute: u32) -> f64 {
    let clock = day.periods_repeat.map_or(f64::from(minute), |every| f64::from(minute) % every);
    let last = day.periods.last().filter(|_| day.periods_repeat.is_some());
    day.periods.iter().rfind(|it| it.from <= clock).or(last).map_or(1.0, |it| it.speed_factor)
}

/// Each rule's limit, the length of its rest, and whether work counts.
fn rest_rules(van: &VehicleType) -> Vec<(f64, f64, bool)> {
    let listed = van.rests.iter().map(|it| (it.after, it.duration, it.counts == "work"));
    listed.chain(van.rest_after.map(|after| (after, van.rest_duration, false))).collect()
}

impl Driver {
    /// After so many minutes of driving or of other work, unless a rest was due first.
    fn works(mut self, rules: &[(f64, f64, bool)], minutes: f64, drives: bool) -> Option<Self> {
        for (since, &(most, _, counts_work)) in self.since_rest.iter_mut().zip(rules) {
            *since += if drives || counts_work { minutes as u32 } else { 0 };
            (f64::from(*since) <= most).then_some(())?;
        }
        Some(self)
    }

    fn pauses(mut self, rules: &[(f64, f64, bool)], minutes: f64) -> Self {
        for (since, &(_, least, _)) in self.since_rest.iter_mut().zip(rules) {
            *since *= u32::from(minutes < least);
        }
        self
    }
}

/// The least cost of serving `stops` in this order, and the least duration at that cost. The
/// depot is at place 0 of `minutes`, and each stop at its index plus 1. A minute's drive costs 1.
pub fn best(day: &Day, minutes: &[Vec<u32>], stops: &[usize]) -> Option<(f64, f64)> {
    let places = Vec::from_iter([0].into_iter().chain(stops.iter().map(|it| it + 1)).chain([0]));
    let legs = Vec::from_iter(places.windows(2).map(|pair| minutes[pair[0]][pair[1]]));
    let mut results = vec![best_along(day, stops, &legs, None)];
    if let Some(&Place::Location(place)) =
        day.fleet[0].breaks.iter().find_map(|it| it.place.as_ref())
    {
        for (leg, pair) in places.windows(2).enumerate() {
            let (mut legs, there) = (legs.clone(), minutes[pair[0]][place]);
            legs[leg] = there + minutes[place][pair[1]];
            results.push(best_along(day, stops, &legs, Some((leg, there))));
        }
    }
    results.into_iter().flatten().reduce(|best, other| if other < best { other } else { best })
}

/// `canteen` is the leg that passes the place of a break, and the driving on it before that.
fn best_along(
    day: &Day,
    stops: &[usize],
    legs: &[u32],
    canteen: Option<(usize, u32)>,
) -> Option<(f64, f64)> {
    let (van, rules) = (&day.fleet[0], &rest_rules(&day.fleet[0]));
    let released = stops.iter().map(|&stop| day.stops[stop].release_time as u32).max()?;
    let (mut agenda, mut best) = (Agenda::default(), None::<(f64, f64)>);
    let loading = if van.loads_at_start { van.loading_time } else { 0.0 };
    for minute in released.max(van.shift.start as u32)..=van.shift.end as u32 {
        let loaded = Driver::default().works(rules, loading, false)?;
        agenda.add(minute + loading as u32, loaded, (minute, 0.0));
    }
    while let Some((now, drivers)) = agenda.0.pop_first().filter(|it| it.0 <= van.shift.end as u32)
    {
        for (driver, histories) in drivers {
            let is_there = driver.driven == 2 * legs[driver.served];
            let arrival = f64::from(now + legs[driver.served] - driver.driven / 2);
            let mut ahead = stops[driver.served..].iter().map(|&stop| &day.stops[stop]);
            let mut owed = van.breaks[driver.breaks..].iter().filter(|it| !it.only_if_out);
            if ahead.any(|stop| is_over(&stop.windows, arrival - stop.max_lateness))
                || owed.any(|each| is_over(&each.windows, now.into()))
            {
                continue;
            }
            for (left, late, since_rest) in histories {
                let (driver, duration) = (Driver { since_rest, ..driver }, f64::from(now - left));
                if van.max_duration.is_some_and(|most| duration > most) {
                    continue;
                }
                let owes_none = van.breaks.iter().enumerate().all(|(number, each)| {
                    let escapes =
                        |it: &Window| it.start <= f64::from(left) || f64::from(now) <= it.end;
                    driver.skipped >> number & 1 == 0 || each.windows.iter().any(escapes)
                });
                let is_done = driver.served == stops.len() && driver.breaks == van.breaks.len();
                if is_there && is_done && owes_none {
                    let overtime = van.overtime_after.map_or(0.0, |it| (duration - it).max(0.0));
                    let wages = van.cost_per_time * duration + van.cost_per_overtime * overtime;
                    let result = (f64::from(legs.iter().sum::<u32>()) + wages + late, duration);
                    best = best.filter(|&best| best < result).or(Some(result));
                }
                let mut then = |takes: f64, driver: Driver, price: f64| {
                    agenda.add(now + takes as u32, driver, (left, late + price));
                };
                then(1.0, driver, 0.0);
                if let Some(tired) = driver.works(rules, 1.0, true).filter(|_| !is_there) {
                    let place =
                        canteen.filter(|it| it.0 == driver.served && 2 * it.1 > driver.driven);
                    let goal = 2 * place.map_or(legs[driver.served], |it| it.1);
                    let driven = goal.min(driver.driven + (2.0 * speed(day, now)) as u32);
                    then(1.0, Driver { driven, ..tired }, 0.0);
                }
                for &(_, least, _) in rules {
                    then(least, driver.pauses(rules, least), 0.0);
                }
                if let Some(next) = van.breaks.get(driver.breaks) {
                    let after = Driver { breaks: driver.breaks + 1, ..driver };
                    let is_at_place = canteen
                        .is_some_and(|it| (it.0, 2 * it.1) == (driver.served, driver.driven));
                    if is_open(&next.windows, now) && (next.place.is_none() || is_at_place) {
                        then(next.duration, after.pauses(rules, next.duration), 0.0);
                    }
                    if next.only_if_out {
                        then(
                            0.0,
                            Driver { skipped: driver.skipped | 1 << driver.breaks, ..after },
                            0.0,
                        );
                    }
                }
                if let Some(&stop) = stops.get(driver.served).filter(|_| is_there)
                    && let Some(driver) = driver.works(rules, day.stops[stop].service_time, false)
                    && let Some((driver, price)) = serve(day, stop, driver, now)
                {
                    then(day.stops[stop].service_time, driver, price);
                }
            }
        }
    }
    best
}

/// The driver after a service that starts `now`, and the price of its lateness.
fn serve(day: &Day, index: usize, mut driver: Driver, now: u32) -> Option<(Driver, f64)> {
    let stop = &day.stops[index];
    let last = stop.windows.iter().map(|window| window.end).reduce(f64::max);
    let late = last.map_or(0.0, |last| (f64::from(now) - last).max(0.0));
    if !(is_open(&stop.windows, now) || late > 0.0 && late <= stop.max_lateness) {
        return None;
    }
    for (shipment, loaded) in day.shipments.iter().zip(&mut driver.loaded) {
        if shipment.pickup == index {
            *loaded = now + stop.service_time as u32;
        } else if shipment.delivery == index {
            let ride = f64::from(now - std::mem::take(loaded));
            shipment.max_ride.is_none_or(|most| ride <= most).then_some(())?;
        }
    }
    Some((Driver { served: driver.served + 1, driven: 0, ..driver }, late * stop.cost_per_lateness))
}
