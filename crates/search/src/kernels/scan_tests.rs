//! The scans of a general day against the analysis, with which they share no code.

use fastrand::Rng;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::problem::habits::{FamiliarLeg, Prices, Share};
use ncfrs_core::problem::{
    Break, Day, Geography, Instance, Matrix, Neighbours, Period, Point, Shipment, Stop, Terminal,
    Window,
};
use ncfrs_core::vector::Isa;

use super::pair_scan::PairScan;
use super::position_scan;
use super::route_terms::{Buffers, Candidate, Position, Shortlist};
use crate::constraints::sequence::Sequence;
use crate::data::fleet::Fleet;
use crate::data::legs::{Legs, Points};
use crate::data::nodes::{Node, Nodes};
use crate::data::table::Table;
use crate::solution::copy::{Context, Demand, RouteCopy};
use crate::solution::penalty::FORBIDDING;

const STOPS: usize = 120;

fn day_with_windows(random: &mut Rng) -> Day {
    let stop = |at| {
        let (mut stop, opens) = (Stop::new("", at, 1.0), f64::from(random.u32(300..3000)));
        let width = if random.u8(..3) == 0 { 40.0 } else { 900.0 };
        (stop.window, stop.service_time) = (Window::new(opens, opens + width), 20.0);
        stop
    };
    Day::new((1..=STOPS).map(stop).collect(), 1000.0)
}

fn cheapest<L: Legs>(day: &Context<L>, route: &RouteCopy, job: Node) -> Option<Position> {
    let (mut buffers, mut shortlist) = (Buffers::default(), Shortlist::default());
    let charge = FORBIDDING * Demand::new(day, job).overload(day, route)[0];
    let least_by_habits =
        day.habits.map_or(0.0, |it| it.price_of_driver(0, job) - it.of(job).price_of_legs());
    let charge = charge + least_by_habits * day.share_of_unit;
    let candidates = [Candidate { slot: 0, route, charge, weight: FORBIDDING }].into_iter();
    shortlist.reset(1, 1e9);
    let memory = (&mut buffers, &mut shortlist);
    match day.jobs.task(job).job.1 {
        Some(delivery) => PairScan::default().run(day, candidates, [job, delivery], memory),
        None => position_scan::scan(day, candidates, job, memory),
    }
    shortlist.positions.pop()
}

fn with_job(
    stops: &[Node],
    (first, delivery): (Node, Option<Node>),
    after: [usize; 2],
) -> Vec<Node> {
    let mut stops = stops.to_vec();
    stops.splice(after[1]..after[1], delivery);
    stops.insert(after[0], first);
    stops
}

fn in_search<L: Legs, T>(
    geography: &Geography,
    day: &Day,
    legs: fn(&Nodes) -> L,
    test: impl FnOnce(&Context<L>, Sequence) -> T,
) -> T {
    in_search_of(&Instance::new(geography, day).unwrap(), legs, test)
}

fn in_search_of<L: Legs, T>(
    instance: &Instance,
    legs: fn(&Nodes) -> L,
    test: impl FnOnce(&Context<L>, Sequence) -> T,
) -> T {
    let never = Deadline::never();
    let near = Neighbours::new(instance, 20, &Workers::single(), &never).unwrap();
    let nodes = &Nodes::new(instance, &near);
    let legs = &legs(nodes);
    let fleet = &Fleet::new(nodes, legs, &never).unwrap();
    test(&Context::new(nodes, legs, fleet), Sequence::new(nodes, None))
}

fn plane(random: &mut Rng) -> Geography {
    let points = (0..=STOPS).map(|_| Point::new(100.0 * random.f64(), 100.0 * random.f64()));
    Geography::planar(points.collect()).unwrap()
}

/// Grows one route by the scan's positions, each of which must be the cheapest that the analysis
/// allows. Returns its size.
fn grow_a_route<L: Legs>(day: &Context<L>, mut sequence: Sequence) -> usize {
    assert!(day.rounded.is_scan_exact);
    let (mut route, mut next) = (RouteCopy::default(), RouteCopy::default());
    let mut cost_of = |stops: &[Node]| {
        sequence.analyse(0, stops).filter(|it| it.excess == 0.0).map(|it| it.cost / day.fleet.unit)
    };
    let all = (0..STOPS as Node).map(|at| at * 49 % STOPS as Node);
    for job in all
        .map(|stop| (stop, day.jobs.task(stop).job))
        .filter_map(|(stop, job)| (job.0 == stop).then_some(job))
    {
        if route.size == 0 {
            route.set_nodes(day, 0, &with_job(&[], job, [0, 0]));
            route.work_out(day);
            route.size *= usize::from(route.is_valid && route.excess == 0.0);
            continue;
        }
        let before = cost_of(route.stops()).unwrap();
        assert!(route.is_valid && (route.cost - before).abs() < 0.01, "{} {before}", route.cost);
        let last = |first| if job.1.is_some() { route.size } else { first };
        let pairs =
            (0..=route.size).flat_map(|first| (first..=last(first)).map(move |it| [first, it]));
        let least = pairs
            .filter_map(|after| cost_of(&with_job(route.stops(), job, after)))
            .reduce(f64::min);
        let found = cheapest(day, &route, job.0);
        assert!(
            Isa::available().all(|isa| cheapest(&Context { isa, ..*day }, &route, job.0) == found)
        );
        assert_eq!(found.is_some(), least.is_some());
        let Some((found, least)) = found.zip(least) else { continue };
        assert!(
            (f64::from(found.cost) - (least - before)).abs() < 0.01,
            "{found:?} {least} {before}"
        );
        let after = found.after.map(|at| at as usize);
        if day.needs_whole_routes() {
            next.set_nodes(day, 0, &with_job(route.stops(), job, after));
            next.work_out(day);
        } else {
            next.insert(day, &route, job.0, after[0]);
            if job.0 % 8 == 0 && next.size > 5 {
                route.cut(day, &next, 3..4);
                continue;
            }
        }
        std::mem::swap(&mut route, &mut next);
    }
    route.size
}

#[test]
fn the_scans_find_the_cheapest_position_that_the_rules_allow() {
    let mut random = Rng::with_seed(1);
    let plane = plane(&mut random);
    // No leg is longer than two others, so every detour costs time.
    let mut matrix = || {
        let entries = (0..(STOPS + 1).pow(2)).map(|_| f64::from(random.u8(30..60)));
        Matrix::new(STOPS + 1, entries.collect()).unwrap()
    };
    let roads = Geography::builder().distances(matrix()).durations(matrix()).build().unwrap();
    let rules: [fn(&mut Day); 10] = [
        |_| {},
        |day| {
            for stop in day.stops.iter_mut().step_by(2) {
                let Window { start, .. } = std::mem::replace(&mut stop.window, Window::ALWAYS);
                let window = |after: f64| Window::new(start + after, start + after + 60.0);
                stop.windows = [700.0, 0.0, 300.0, 330.0].map(window).to_vec();
            }
        },
        |day| day.fleet[0].breaks.push(Break::new("", Window::new(1500.0, 1600.0), 200.0)),
        |day| (day.fleet[0].max_duration, day.fleet[0].cost_per_time) = (Some(2200.0), 0.5),
        |day| {
            day.fleet[0].breaks.push(Break::new("", Window::new(600.0, 1900.0), 500.0));
            day.fleet[0].breaks[0].only_if_out = true;
        },
        |day| {
            let van = &mut day.fleet[0];
            (van.loads_at_start, van.loading_time, van.max_duration) = (true, 150.0, Some(2200.0));
        },
        |day| {
            day.fleet[0].capacity = vec![18.0];
            day.stops.iter_mut().step_by(2).for_each(|stop| stop.pickup = vec![2.0]);
        },
        |day| {
            let van = &mut day.fleet[0];
            (van.start, van.end, van.speed_factor) = (Terminal::None, Terminal::At(9.into()), 0.5);
            (van.max_driving_time, van.cost_per_driving_time) = (Some(1500.0), 2.0);
        },
        |day| {
            day.stops.iter_mut().for_each(|stop| stop.window = Window::ALWAYS);
            (day.fleet[0].max_distance, day.fleet[0].shift.end) = (Some(900.0), 1400.0);
        },
        |day| {
            day.fleet[0].capacity = vec![9.0];
            day.stops.iter_mut().for_each(|stop| stop.demand.clear());
            day.shipments =
                (0..STOPS / 2).map(|at| Shipment::new(2 * at, 2 * at + 1, 2.0)).collect();
        },
    ];
    for (number, rule) in rules.into_iter().enumerate() {
        let mut day = day_with_windows(&mut random);
        rule(&mut day);
        let sizes = [
            in_search(&plane, &day, |nodes| Points::new(nodes).unwrap(), grow_a_route),
            in_search(
                &roads,
                &day,
                |nodes| Table::new(nodes, &Deadline::never()).unwrap(),
                grow_a_route,
            ),
        ];
        assert!(sizes.iter().all(|size| (10..100).contains(size)), "rule {number}: {sizes:?}");
    }
}

#[test]
fn a_copy_knows_the_time_warp_and_the_cost_of_a_late_route() {
    let random = &mut Rng::with_seed(1);
    let mut day = day_with_windows(random);
    (day.fleet[0].shift.end, day.fleet[0].cost_per_time) = (3000.0, 0.5);
    let test = |day: &Context<Points>, mut sequence: Sequence| {
        let (mut route, mut next) = (RouteCopy::default(), RouteCopy::default());
        route.set_nodes(day, 0, &[0]);
        route.work_out(day);
        let mut late = 0;
        for stop in 1..STOPS as Node {
            next.insert(day, &route, stop, random.usize(..=route.size));
            match next.size {
                ..6 => std::mem::swap(&mut route, &mut next),
                _ => route.cut(day, &next, 2..random.usize(3..7)),
            }
            let exact = sequence.analyse(0, route.stops()).unwrap();
            let costs = [route.cost, exact.cost / day.fleet.unit];
            assert!((route.excess - exact.excess).abs() < 0.01, "{} {exact:?}", route.excess);
            assert!((costs[0] / costs[1] - 1.0).abs() < 1e-3, "{costs:?}");
            late += usize::from(exact.excess > 0.0);
        }
        late
    };
    let late = in_search(&plane(&mut Rng::with_seed(2)), &day, |it| Points::new(it).unwrap(), test);
    assert!((STOPS / 2..STOPS - 1).contains(&late), "{late}");
}

#[test]
fn the_scan_finds_the_cheapest_position_among_familiar_legs() {
    let random = &mut Rng::with_seed(1);
    let (plane, day) = (plane(random), day_with_windows(random));
    let mut end = || Some(random.usize(..STOPS + 20)).filter(|&stop| stop < STOPS);
    let ends = Vec::from_iter((0..20 * STOPS).map(|_| (end(), end())));
    let mut ends = Vec::from_iter(ends.into_iter().filter(|(from, to)| from != to));
    ends.sort_unstable();
    ends.dedup();
    let legs = ends.into_iter().map(|(from, to)| FamiliarLeg { from, to, share: random.f32() });
    let mut instance = Instance::new(&plane, &day).unwrap();
    instance.habits = Some(std::sync::Arc::new(Prices {
        weight: 0.5,
        drivers: vec!["another".to_owned()],
        shares: vec![vec![Share { driver: 0, share: 0.5 }]; STOPS],
        importance: vec![1.0; STOPS],
        legs: legs.collect(),
        leg_weight: 3.0,
    }));
    let size = in_search_of(&instance, |nodes| Points::new(nodes).unwrap(), grow_a_route);
    assert!((10..100).contains(&size), "{size}");
}

#[test]
fn with_no_waiting_a_copy_knows_its_rides_and_no_scan_fails_a_position_that_keeps_them() {
    let random = &mut Rng::with_seed(1);
    let mut day = day_with_windows(random);
    day.stops.iter_mut().for_each(|stop| (stop.window, stop.demand) = (Window::ALWAYS, vec![]));
    day.shipments = (0..STOPS / 3).map(|at| Shipment::new(2 * at, 2 * at + 1, 1.0)).collect();
    day.shipments.iter_mut().for_each(|shipment| shipment.max_ride = Some(220.0));
    let test = |day: &Context<Points>, mut sequence: Sequence| {
        let (mut route, mut next, mut invalid) =
            (RouteCopy::default(), RouteCopy::default(), [0; 2]);
        route.set_nodes(day, 0, &[]);
        route.work_out(day);
        let jobs = (0..60).map(|at| day.jobs.task(at * 49 % STOPS as Node).job);
        for job in jobs {
            if route.stops().contains(&job.0) {
                continue;
            }
            let (mut best, last) = ((f64::MAX, Vec::new()), job.1.map_or(0, |_| route.size));
            for after in (0..=route.size).flat_map(|a| (a..=last.max(a)).map(move |b| [a, b])) {
                next.set_nodes(day, 0, &with_job(route.stops(), job, after));
                next.work_out(day);
                let is_valid = sequence.analyse(0, next.stops()).is_some();
                assert!(next.is_valid || !is_valid);
                invalid[usize::from(next.is_valid)] += usize::from(!is_valid);
                if is_valid && next.cost < best.0 {
                    best = (next.cost, next.stops().to_vec());
                }
            }
            let found = cheapest(day, &route, job.0).unwrap();
            assert!(route.size == 0 || f64::from(found.cost) < best.0 - route.cost + 0.01);
            route.set_nodes(day, 0, &best.1);
            route.work_out(day);
        }
        invalid
    };
    let [refused, passed] = in_search(&plane(random), &day, |it| Points::new(it).unwrap(), test);
    assert!(refused > 1000 * (passed + 1), "{refused} {passed}");
}

#[test]
fn in_traffic_a_copy_knows_its_windows_and_no_scan_fails_a_stop_that_fits() {
    let random = &mut Rng::with_seed(1);
    let mut day = day_with_windows(random);
    let periods = [(500.0, 0.4), (900.0, 1.0), (1300.0, 0.6), (1500.0, 1.3)];
    day.periods = periods.map(|(from, factor)| Period::new(from, factor)).into();
    (day.periods_repeat, day.fleet[0].cost_per_time) = (Some(2000.0), 1.0);
    let test = |day: &Context<Points>, mut sequence: Sequence| {
        let (mut route, mut next) = (RouteCopy::default(), RouteCopy::default());
        let mut stops = vec![0];
        for stop in (1..STOPS as Node).map(|at| at * 49 % STOPS as Node) {
            route.set_nodes(day, 0, &stops);
            route.work_out(day);
            route.prepare_for_scans(day);
            let exact = sequence.analyse(0, &stops).unwrap().cost / day.fleet.unit;
            // The estimate is of a real schedule, but tries no departure that puts a break in a jam.
            let most = if day.has.breaks && stops.len() == 1 { 1.15 } else { 1.02 };
            assert!((0.999..most).contains(&(route.cost / exact)), "{} {exact}", route.cost);
            let mut best = None::<(f64, Vec<Node>)>;
            for after in 0..=route.size {
                next.insert(day, &route, stop, after);
                let exact = sequence.analyse(0, next.stops());
                assert_eq!(next.is_valid, exact.is_some(), "{:?}", next.stops());
                let cheaper = exact.filter(|it| best.as_ref().is_none_or(|best| it.cost < best.0));
                best = cheaper.map(|it| (it.cost, next.stops().to_vec())).or(best);
            }
            assert!(best.is_none() || cheapest(day, &route, stop).is_some());
            stops = best.map_or(stops, |best| best.1);
        }
        stops.len()
    };
    for lunch in [vec![], vec![Break::new("", Window::new(1200.0, 1400.0), 150.0)]] {
        day.fleet[0].breaks = lunch;
        let size = in_search(&plane(random), &day, |it| Points::new(it).unwrap(), test);
        assert!((10..100).contains(&size), "{size}");
    }
}
