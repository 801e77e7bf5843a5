//! Learning from past plans, and planning by what was learnt.

mod learning;
mod planning;

use ncfrs::*;

use crate::support::*;

/// Three stops to the east and three to the west, named after their locations, for two vans of four.
fn town(date: u32, drivers: &[&str]) -> (City, Day) {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0, -10.0, -20.0, -30.0]), day(&[1.0; 6], 4.0));
    day.fleet[0].vehicle_ids = drivers.iter().map(|&name| name.to_owned()).collect();
    (day.fleet[0].count, day.date) =
        (Some(drivers.len().max(2)), Some(format!("2026-03-{date:02}")));
    (city, day)
}

/// Routes such as `"ann: 1 2"`, or `"1 2"` with no driver.
fn driven(routes: &[&str]) -> Draft {
    let route = |text: &&str| {
        let (driver, stops) = text.split_once(": ").map_or((None, *text), |it| (Some(it.0), it.1));
        let mut route = DraftRoute::new(stops.split(' '));
        route.vehicle = driver.map(str::to_owned);
        route
    };
    Draft::new(routes.iter().map(route).collect())
}

fn counted(city: &City, past: &[(Day, Draft)]) -> Habits {
    let habits = learn(city, past.iter().map(|(day, plan)| (day, plan)), None);
    habits.unwrap().with_method(HabitMethod::Counting)
}

/// The same plan on the town's first four days.
fn always(drivers: &[&str], routes: &[&str]) -> City {
    let (city, past) =
        (town(1, drivers).0, (1..=4).map(|date| (town(date, drivers).1, driven(routes))));
    city.with_habits(&counted(&city, &Vec::from_iter(past)))
}

fn weighted(weight: f64) -> Options {
    let mut options = Options::default();
    (options.habit_weight, options.iterations) = (weight, Some(3_000));
    options
}

fn routes(plan: &Plan) -> Vec<String> {
    let mut all = Vec::from_iter(
        plan.routes.iter().map(|it| format!("{}: {}", it.vehicle, ids(it).join(" "))),
    );
    all.sort();
    all
}
