//! Times a route by trying everything that a driver could do in each whole minute.
//!
//! It reads the day's fields and nothing else of the library. Every rule is a difference of times,
//! so where all figures are whole minutes, so is a best schedule.

use std::collections::{BTreeMap, HashMap};

use ncfrs::{Day, Window};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Driver {
    /// The stops behind it, and the driving since the last.
    served: usize,
    driven: u32,
    breaks: usize,
    since_rest: u32,
    /// By shipment on board: when it left the pickup.
    loaded: [u32; 2],
}

/// Its departure, and what its lateness has cost.
type History = (u32, f64);

/// By minute: the drivers who are free to act then.
#[derive(Default)]
struct Agenda(BTreeMap<u32, HashMap<Driver, Vec<History>>>);

impl Agenda {
    fn add(&mut self, minute: u32, driver: Driver, new: History) {
        let is_as_good = |one: History, other: History| one.0 >= other.0 && one.1 <= other.1;
        let known = self.0.entry(minute).or_default().entry(driver).or_default();
        if !known.iter().any(|&old| is_as_good(old, new)) {
            known.retain(|&old| !is_as_good(new, old));
            known.push(new);
        }
    }
}

fn is_open(windows: &[Window], minute: u32) -> bool {
    windows.is_empty() || windows.iter().any(|it| (it.start..=it.end).contains(&f64::from(minute)))
}

/// The least cost of serving `stops` in this order, and the least duration at that cost. The
/// depot is at place 0 of `minutes`, and each stop at its index plus 1. A minute's drive costs 1.
pub fn best(day: &Day, minutes: &[Vec<u32>], stops: &[usize]) -> Option<(f64, f64)> {
    let van = &day.fleet[0];
    let places = Vec::from_iter([0].into_iter().chain(stops.iter().map(|it| it + 1)).chain([0]));
    let legs = Vec::from_iter(places.windows(2).map(|pair| minutes[pair[0]][pair[1]]));
    let released = stops.iter().map(|&stop| day.stops[stop].release_time as u32).max()?;
    let (mut agenda, mut best) = (Agenda::default(), None::<(f64, f64)>);
    for minute in released.max(van.shift.start as u32)..=van.shift.end as u32 {
        agenda.add(minute, Driver::default(), (minute, 0.0));
    }
    while let Some((now, drivers)) = agenda.0.pop_first().filter(|it| it.0 <= van.shift.end as u32)
    {
        for (driver, histories) in drivers {
            let is_there = driver.driven == legs[driver.served];
            for (left, late) in histories {
                let duration = f64::from(now - left);
                if van.max_duration.is_some_and(|most| duration > most) {
                    continue;
                }
                if is_there && driver.served == stops.len() && driver.breaks == van.breaks.len() {
                    let overtime = van.overtime_after.map_or(0.0, |it| (duration - it).max(0.0));
                    let wages = van.cost_per_time * duration + van.cost_per_overtime * overtime;
                    let result = (f64::from(legs.iter().sum::<u32>()) + wages + late, duration);
                    best = best.filter(|&best| best < result).or(Some(result));
                }
                let mut then = |takes: f64, driver: Driver, price: f64| {
                    agenda.add(now + takes as u32, driver, (left, late + price));
                };
                then(1.0, driver, 0.0);
                if !is_there && van.rest_after.is_none_or(|it| f64::from(driver.since_rest) < it) {
                    let since_rest = driver.since_rest + u32::from(van.rest_after.is_some());
                    then(1.0, Driver { driven: driver.driven + 1, since_rest, ..driver }, 0.0);
                }
                if driver.since_rest > 0 {
                    then(van.rest_duration, Driver { since_rest: 0, ..driver }, 0.0);
                }
                if let Some(next) = van.breaks.get(driver.breaks)
                    && is_open(&next.windows, now)
                {
                    let since_rest =
                        driver.since_rest * u32::from(next.duration < van.rest_duration);
                    then(
                        next.duration,
                        Driver { breaks: driver.breaks + 1, since_rest, ..driver },
                        0.0,
                    );
                }
                if let Some(&stop) = stops.get(driver.served).filter(|_| is_there)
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
