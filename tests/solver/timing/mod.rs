//! The rules on time in company, against an oracle that shares no code with the library.

mod drivers_hours;
mod oracle;
mod traffic;

use fastrand::Rng;
use ncfrs::*;

use crate::support::*;

/// One van, and stops whose windows roughly follow their order.
struct Mixed {
    day: Day,
    minutes: Vec<Vec<u32>>,
}

impl Mixed {
    fn new(seed: u64, most_stops: usize) -> Self {
        let (random, coins) = (&mut Rng::with_seed(seed), &mut Rng::with_seed(!seed));
        let count = random.usize(1..=most_stops).max(random.usize(1..=most_stops));
        let mut leg = |from, to| if from == to { 0 } else { random.u32(1..=5) };
        let minutes = (0..=count).map(|from| (0..=count).map(|to| leg(from, to)).collect());
        let (minutes, span) = (minutes.collect(), 8 * count as u32 + 16);
        let mut whole = |least: u32, most: u32| f64::from(random.u32(least..=most));
        let mut windows = |first: u32, last: u32| {
            let (opens, width) = (whole(first, last), whole(0, 12));
            let next = opens + width + whole(1, 10);
            let both = [Window::new(opens, opens + width), Window::new(next, next + whole(0, 6))];
            both[..whole(2, 5) as usize / 2].to_vec()
        };
        let mut day = day(&vec![0.0; count], 9.0);
        let is_late = coins.bool();
        for (at, stop) in (0..).zip(&mut day.stops) {
            stop.service_time = f64::from(coins.u32(1..=3));
            if coins.u8(..3) > 0 {
                stop.windows = windows(7 * at + 2, 7 * at + 16);
            }
            if is_late && !stop.windows.is_empty() {
                stop.max_lateness = f64::from(coins.u32(1..=12));
                stop.cost_per_lateness = f64::from(coins.u32(0..=6)) / 4.0;
            }
        }
        let van = &mut day.fleet[0];
        for number in 0..coins.u32(0..=2) {
            let mut pause = Break::new(number.to_string(), Window::ALWAYS, 1.0);
            let free = van.breaks.last().map_or(3.0, |it| it.windows[0].start + it.duration);
            pause.windows = windows(free as u32, free as u32 + span / 2 - 2);
            pause.duration = f64::from(coins.u32(1..=5));
            van.breaks.push(pause);
        }
        (van.count, van.shift) = (Some(1), Window::new(whole(0, 3), f64::from(span + 14)));
        if coins.bool() {
            (van.rest_after, van.rest_duration) = (Some(whole(4, 14)), whole(2, 4));
        }
        van.cost_per_time = whole(0, 2) / 2.0;
        van.max_duration = coins.bool().then(|| whole(span * 2 / 3, span + 6));
        if coins.u8(..3) == 0 {
            (van.overtime_after, van.cost_per_overtime) = (Some(whole(span / 2, span)), 1.0);
        }
        if coins.u8(..5) == 0 {
            day.stops[0].release_time = whole(1, 6);
        }
        let mut ends = Vec::from_iter(0..count);
        coins.shuffle(&mut ends);
        for pair in ends.as_chunks::<2>().0.iter().take(coins.usize(..=2)) {
            let (pickup, delivery) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            let (mut shipment, legs) = (Shipment::new(pickup, delivery, 1.0), delivery - pickup);
            shipment.max_ride = Some(whole(5 * legs as u32, 7 * legs as u32 + 3));
            day.stops[pickup].release_time = 0.0;
            day.shipments.push(shipment);
        }
        let mut mixed = Self { day, minutes };
        if seed % 2 == 1 {
            mixed.add_drivers_hours(random);
        }
        mixed
    }

    fn add_drivers_hours(&mut self, random: &mut Rng) {
        let van = &mut self.day.fleet[0];
        for counts in ["driving", "work"] {
            let (after, duration) = (random.u32(6..=20), random.u32(1..=5));
            van.rests
                .extend(random.bool().then(|| Rest::new(after.into(), counts, duration.into())));
        }
        (van.loads_at_start, van.loading_time) = (random.bool(), random.u32(1..=3).into());
        van.breaks.iter_mut().for_each(|each| each.only_if_out = random.bool());
        // The way by the canteen is never a short cut.
        let canteen = self.minutes.len();
        self.minutes.iter_mut().for_each(|row| row.push(random.u32(3..=4)));
        self.minutes.push((0..canteen).map(|_| random.u32(2..=4)).chain([0]).collect());
        if let Some(each) = van.breaks.get_mut(random.usize(..3)) {
            each.place = Some(canteen.into());
        }
    }

    fn city(&self) -> City {
        let entries = self.minutes.concat().into_iter().map(f64::from).collect();
        let matrix = Matrix::new(self.minutes.len(), entries).unwrap();
        city_of(Geography::builder().distances(matrix.clone()).durations(matrix).build().unwrap())
    }

    /// The most stops that any route serves, and the least cost of that.
    fn brute_force(&self) -> (usize, f64) {
        let (all, mut orders) = (0..self.day.stops.len(), vec![vec![Vec::new()]]);
        for _ in all.clone() {
            let longer = orders.last().unwrap().iter().flat_map(|order: &Vec<usize>| {
                let new = all.clone().filter(|stop| !order.contains(stop));
                new.map(|stop| [&order[..], &[stop]].concat())
            });
            orders.push(longer.filter(|order| self.may_be_in_time(order)).collect());
        }
        let keeps_shipments = |order: &&Vec<usize>| {
            let place = |stop: usize| order.iter().position(|&it| it == stop);
            let mut ends = self.day.shipments.iter().map(|it| [it.pickup, it.delivery].map(place));
            ends.all(|[from, to]| from.is_some() == to.is_some() && from <= to)
        };
        let least = |orders: &Vec<Vec<usize>>| {
            let bounded = orders.iter().filter(keeps_shipments).map(|it| (self.bound(it), it));
            let mut bounded = Vec::from_iter(bounded.filter(|it| it.0.is_finite()));
            bounded.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut least = f64::INFINITY;
            for (bound, order) in bounded {
                let timed = (bound < least).then(|| oracle::best(&self.day, &self.minutes, order));
                least = timed.flatten().map_or(least, |(cost, _)| least.min(cost));
            }
            least.is_finite().then_some(least)
        };
        let mut by_size = orders.iter().enumerate().rev();
        by_size.find_map(|(size, orders)| Some((size, least(orders)?))).unwrap_or((0, 0.0))
    }

    /// What a route would cost if it never waited or rested; infinity if even that is too long.
    fn bound(&self, order: &[usize]) -> f64 {
        let (van, places) = (&self.day.fleet[0], order.iter().map(|stop| stop + 1));
        let legs = [0].into_iter().chain(places.clone()).zip(places.chain([0]));
        let driving: f64 = legs.map(|(from, to)| f64::from(self.minutes[from][to])).sum();
        let stays = order.iter().map(|&stop| self.day.stops[stop].service_time);
        let breaks = van.breaks.iter().filter(|it| !it.only_if_out).map(|it| it.duration);
        let busy = driving + stays.chain(breaks).sum::<f64>();
        let is_too_long = van.max_duration.is_some_and(|most| busy > most);
        if is_too_long { f64::INFINITY } else { driving + van.cost_per_time * busy }
    }

    /// False if even a driver who never pauses misses a stop.
    fn may_be_in_time(&self, order: &[usize]) -> bool {
        let (mut place, mut now) = (0, 0.0);
        order.iter().all(|&index| {
            let (stop, any_time) = (&self.day.stops[index], &Window::ALWAYS);
            let [first, last] = [stop.windows.first(), stop.windows.last()];
            let arrival = now + f64::from(self.minutes[place][index + 1]);
            (place, now) =
                (index + 1, arrival.max(first.unwrap_or(any_time).start) + stop.service_time);
            arrival <= last.unwrap_or(any_time).end + stop.max_lateness
        })
    }
}

/// Without the noise of floats. All true figures here are quarters.
fn tidy(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

#[test]
fn a_route_gets_its_cheapest_and_briefest_schedule_whenever_it_has_one() {
    let (mut valid, mut longer) = (0, 0);
    for seed in seeds(400) {
        let mixed @ Mixed { day, minutes } = &Mixed::new(seed, 8);
        let route = DraftRoute::new(day.stops.iter().map(|stop| stop.id.as_str()));
        let plan = evaluate(&mixed.city(), day, &Draft::new(vec![route])).unwrap();
        let found = plan.violations.is_empty().then(|| (tidy(plan.cost), tidy(plan.duration)));
        let best = oracle::best(day, minutes, &Vec::from_iter(0..day.stops.len()));
        let [cost, least] = [found, best].map(|it| it.map(|(cost, _)| cost));
        assert_eq!(cost, least, "seed {seed}: {day:?} {minutes:?} {plan:?}");
        longer += u64::from(found != best);
        valid += u64::from(best.is_some());
    }
    // Many rests within overlapping rides may have more choices than are tried.
    assert!(longer <= seeds(400).end / 2500, "{longer} schedules are not the briefest");
    assert!((25..=85).contains(&(100 * valid / seeds(400).end)), "{valid}");
}

#[test]
fn tiny_days_get_the_plans_of_brute_force() {
    for seed in seeds(15) {
        let mixed = Mixed::new(seed, 6);
        let plan = plan(&mixed.city(), &mixed.day);
        let served = mixed.day.stops.len() - plan.unserved.len();
        assert_eq!((served, tidy(plan.cost)), mixed.brute_force(), "seed {seed}: {:?}", mixed.day);
    }
}

#[test]
fn days_whose_rules_meet_are_served_in_full_at_their_least_cost() {
    for (name, cost) in [
        ("late-max-duration", 87.5),
        ("late-paid-time", 555.0),
        ("ride-and-lunch", 90.0),
        ("rest-in-short-wait", 430.0),
        ("lunch-as-rest", 500.0),
        ("lunch-max-duration", 80.0),
    ] {
        let (city, day) = stored(name);
        let plan = plan(&city, &day);
        assert_eq!((plan.unserved.len(), plan.cost), (0, cost), "{name}");
    }
}

#[test]
fn a_route_does_not_leave_early_to_wait_for_its_break() {
    let (city, day) = stored("break-waiting");
    assert_eq!(plan(&city, &day).routes[0].departure, 1300.0);
}

#[test]
fn a_day_with_many_breaks_is_searched_well() {
    let (city, day) = stored("many-breaks-slow");
    let plan = solve(&city, &day, &steps(10_000)).unwrap();
    assert!(plan.unserved.is_empty() && plan.cost <= 34_100.0, "{}", plan.cost);
}

#[test]
fn a_plan_may_state_the_cost_that_an_earlier_release_gave_it() {
    let (city, day) = stored("late-paid-time");
    let claiming = |cost: f64| {
        let mut draft = Draft::new(vec![DraftRoute::new(["s3", "s1", "s2", "s4"])]);
        draft.cost = Some(cost);
        check(&city, &day, &draft).map(|plan| plan.cost)
    };
    assert_eq!([585.0, 555.0].map(|cost| claiming(cost).unwrap()), [555.0; 2]);
    assert_fails(claiming(570.0), ErrorKind::InvalidPlan, "claims a cost of 570");
}
