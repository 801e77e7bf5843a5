//! Times quotes against the plan of a day, beside trying every place with the checker.
//!
//! `cargo run --release --example quotes DAY`. The day's last stops are the orders.

use std::time::Instant;

use ncfrs::io::{ReadOptions, read_problem};
use ncfrs::{City, Day, Draft, DraftRoute, DraftStop, Options, Order, Quoter, Result, check};

const ORDERS: usize = 20;
/// Brute force takes a second or so for each.
const VERIFIED: usize = 3;

fn main() -> Result<()> {
    for path in std::env::args().skip(1) {
        let (geography, file) = read_problem(&path, &ReadOptions::default())?;
        let (city, mut day) = (City::new(geography)?, file.day);
        let orders = day.stops.split_off(day.stops.len().saturating_sub(ORDERS));
        let plan = ncfrs::solve(&city, &day, &Options::default())?;
        let draft = Draft::from(&plan);
        let began = Instant::now();
        let quoter = Quoter::new(&city, &day, &draft)?;
        let (prepared, mut times, mut equal) = (began.elapsed(), Vec::new(), 0);
        for (number, stop) in orders.into_iter().enumerate() {
            let (order, began) = (Order::from(stop), Instant::now());
            let quoted = quoter.quote(&order, 1)?.first().map(|quote| plan.cost + quote.extra_cost);
            times.push(began.elapsed());
            if number < VERIFIED {
                let best = brute_force(&city, &day, &draft, &order);
                equal += usize::from(
                    quoted.zip(best).map_or(quoted == best, |(a, b)| (a - b).abs() < 1e-6),
                );
            }
        }
        times.sort();
        let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
        println!(
            "{path}: prepared in {prepared:.1?}; a quote takes {median:.0?}, at most {slowest:.0?}; {equal} of {VERIFIED} equal brute force"
        );
    }
    Ok(())
}

fn brute_force(city: &City, day: &Day, draft: &Draft, order: &Order) -> Option<f64> {
    let (mut day, mut draft, mut costs) = (day.clone(), draft.clone(), Vec::new());
    day.stops.push(order.stop.clone());
    draft.routes.push(DraftRoute::default());
    draft.cost = None;
    for route in 0..draft.routes.len() {
        for at in 0..=draft.routes[route].stops.len() {
            draft.routes[route].stops.insert(at, DraftStop::new(&order.stop.id, None));
            costs.extend(check(city, &day, &draft).map(|plan| plan.cost));
            draft.routes[route].stops.remove(at);
        }
    }
    costs.into_iter().min_by(f64::total_cmp)
}
