//! The rules on time in traffic, against the oracle and against a driver who counts minutes.

use fastrand::Rng;
use ncfrs::*;

use super::{Mixed, oracle};
use crate::support::*;

impl Mixed {
    /// With jams at half speed, and a shift that leaves time for them.
    fn in_traffic(seed: u64) -> Self {
        let (mut mixed, random) = (Self::new(seed, 7), &mut Rng::with_seed(seed ^ 0xabcd));
        let mut from = random.u32(..10);
        for speed in [0.5, 1.0].repeat(random.usize(1..=3)) {
            mixed.day.periods.push(Period::new(from.into(), speed));
            from += random.u32(2..=14);
        }
        mixed.day.periods_repeat = random.bool().then_some(from.into());
        // Rests and rides are in every other day or more, and leave few days for the other rules.
        if seed % 4 < 2 {
            let van = &mut mixed.day.fleet[0];
            (van.rest_after, van.rest_duration, van.rests) = Default::default();
            mixed.day.shipments.clear();
        }
        mixed
    }

    fn evaluated(&self, city: &City) -> Plan {
        let route = DraftRoute::new(self.day.stops.iter().map(|stop| stop.id.as_str()));
        evaluate(city, &self.day, &Draft::new(vec![route])).unwrap()
    }

    /// Whether the manual promises the best schedule.
    fn is_timed_exactly(&self) -> bool {
        let Day { fleet, stops, shipments, .. } = &self.day;
        let prices_lateness = stops.iter().any(|stop| stop.cost_per_lateness > 0.0);
        fleet[0].rest_after.is_none()
            && fleet[0].rests.is_empty()
            && shipments.is_empty()
            && (fleet[0].breaks.is_empty() || !prices_lateness)
    }

    /// The driving between a route's steps must cover each leg, and no more.
    fn assert_drives_its_legs(&self, route: &Route) {
        let (mut place, mut covered) = (0, 0.0);
        for pair in route.steps.windows(2) {
            let (mut now, arrival) = (pair[0].departure, pair[1].arrival);
            assert!((arrival - now - (pair[1].driving_time - pair[0].driving_time)).abs() < 1e-6);
            while now < arrival {
                let until = arrival.min(now.floor() + 1.0);
                (covered, now) =
                    (covered + (until - now) * oracle::speed(&self.day, now as u32), until);
            }
            let along = pair[1].distance - route.steps[0].distance;
            assert!((covered - along).abs() < 1e-6, "{covered} {route:?}");
            if let Some(next) = pair[1].location {
                let last = route
                    .steps
                    .iter()
                    .rfind(|it| it.location == Some(place) && it.departure <= pair[0].departure);
                let leg = f64::from(self.minutes[std::mem::replace(&mut place, next)][next]);
                assert!((along - last.unwrap().distance - leg).abs() < 1e-6, "{route:?}");
            }
        }
    }
}

#[test]
fn a_schedule_in_traffic_can_be_driven_and_no_schedule_of_whole_minutes_beats_it() {
    let (mut valid, mut equal, mut inexact, mut beaten) = (0, 0, 0, 0);
    for seed in seeds(500) {
        let mixed @ Mixed { day, minutes } = &Mixed::in_traffic(seed);
        let plan = mixed.evaluated(&mixed.city());
        if plan.violations.is_empty() {
            mixed.assert_drives_its_legs(&plan.routes[0]);
        }
        let Some((least, _)) = oracle::best(day, minutes, &Vec::from_iter(0..day.stops.len()))
        else {
            continue;
        };
        let is_as_good = plan.violations.is_empty() && plan.cost <= least + 1e-6;
        if mixed.is_timed_exactly() {
            assert!(is_as_good, "seed {seed}: {least} {day:?} {minutes:?} {plan:?}");
            (valid, equal) = (valid + 1, equal + u64::from(plan.cost >= least - 1e-6));
        } else {
            (inexact, beaten) = (inexact + 1, beaten + u64::from(!is_as_good));
        }
    }
    println!("exact: {equal} of {valid} equal; other mixes: {beaten} of {inexact} beaten");
    assert!(valid > seeds(500).end / 10 && equal > valid / 2, "{equal} of {valid}");
    // The oracle may also wait out a jam at a stop, which our vehicles never do.
    assert!(beaten < inexact / 4, "{beaten} of {inexact}");
}

#[test]
fn periods_that_are_equal_or_out_of_reach_give_the_schedule_of_none() {
    for seed in seeds(300) {
        let mut mixed = Mixed::new(seed, 8);
        let (city, outcome) =
            (mixed.city(), |plan: Plan| plan.violations.is_empty().then(|| super::tidy(plan.cost)));
        let usual = outcome(mixed.evaluated(&city));
        for (from, factor) in [(20.0, 1.0), (1000.0, 0.5)] {
            mixed.day.periods = vec![Period::new(0.0, 1.0), Period::new(from, factor)];
            assert_eq!(outcome(mixed.evaluated(&city)), usual, "seed {seed}: {:?}", mixed.day);
        }
    }
}

#[test]
fn a_matrix_for_each_period_gives_the_schedule_of_its_speed_factor() {
    for seed in seeds(200) {
        let mut mixed = Mixed::in_traffic(seed);
        let by_factors = mixed.evaluated(&mixed.city());
        let matrix = |speed: f64| {
            let entries = mixed.minutes.concat().into_iter().map(|it| f64::from(it) / speed);
            Matrix::new(mixed.minutes.len(), entries.collect()).unwrap()
        };
        let pace = |(at, period): (usize, Period)| match (seed as usize + at) % 3 {
            0 => (period.from, Pace::SpeedFactor(period.speed_factor)),
            _ => (period.from, Pace::Durations(matrix(period.speed_factor))),
        };
        let all = std::mem::take(&mut mixed.day.periods).into_iter().enumerate().map(pace);
        let periods = Periods::new(all.collect(), mixed.day.periods_repeat.take()).unwrap();
        let roads = Geography::builder().distances(matrix(1.0)).durations(matrix(1.0));
        let plan = mixed.evaluated(&city_of(roads.periods(periods).build().unwrap()));
        assert_eq!(plan.routes, by_factors.routes, "seed {seed}");
    }
}

#[test]
fn tiny_days_in_traffic_cost_no_more_than_brute_force_finds() {
    let days = seeds(40).map(Mixed::in_traffic);
    for mixed in days.filter(|it| it.is_timed_exactly() && it.day.stops.len() <= 6) {
        let (plan, (most, least)) = (plan(&mixed.city(), &mixed.day), mixed.brute_force());
        let served = mixed.day.stops.len() - plan.unserved.len();
        assert!(served > most || served == most && plan.cost <= least + 1e-6, "{:?}", mixed.day);
    }
}
