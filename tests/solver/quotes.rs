//! Quotes for new orders, against brute force.

use ncfrs::*;

use crate::every_rule::random_day;
use crate::locks::without_the_last;
use crate::support::*;

/// Puts a stop before the one at `at`; there it comes before or after a reload.
fn insert(route: &mut DraftRoute, at: usize, id: &str, follows_reload: bool) {
    route.stops.insert(at, DraftStop::new(id, None));
    let later =
        route.reloads.iter_mut().filter(|it| it.after > at || it.after == at && !follows_reload);
    later.for_each(|reload| reload.after += 1);
}

/// What the cheapest valid plan with the day's last stop, or last shipment, costs.
pub fn brute_force(city: &City, day: &Day, plan: &Plan, order: &Order) -> Option<f64> {
    let mut draft = Draft::from(plan);
    draft.cost = None;
    for vehicle in &day.fleet {
        for name in (1..=vehicle.count.unwrap()).map(|nth| format!("{}-{nth}", vehicle.id)) {
            for shift in 0..vehicle.shifts.len().max(1) {
                let mut idle = DraftRoute::default();
                (idle.vehicle, idle.shift) = (Some(name.clone()), Some(shift));
                let drives = |it: &Route| it.vehicle == name && it.shift.unwrap_or(0) == shift;
                draft.routes.extend((!plan.routes.iter().any(drives)).then_some(idle));
            }
        }
    }
    let mut costs = Vec::new();
    for (number, old) in draft.routes.iter().enumerate() {
        let (count, first) = (old.stops.len(), order.pickup.as_ref().unwrap_or(&order.stop));
        for (at, way) in (0..=count).flat_map(|at| (0..4).map(move |way| (at, way))) {
            let mut route = old.clone();
            insert(&mut route, at, &first.id, way == 1);
            if way > 1 && at > 0 {
                route.reloads.push(Reload::new(at, way - 2));
            }
            let ends = (at + 1..=count + 1).flat_map(|end| [Some((end, false)), Some((end, true))]);
            for end in if order.pickup.is_some() { ends.collect() } else { vec![None] } {
                let mut trial = draft.clone();
                trial.routes[number] = route.clone();
                end.inspect(|&(at, late)| {
                    insert(&mut trial.routes[number], at, &order.stop.id, late)
                });
                costs.extend(check(city, day, &trial).map(|plan| plan.cost));
            }
        }
    }
    costs.into_iter().min_by(f64::total_cmp)
}

#[test]
fn a_quote_is_the_cheapest_insertion_and_accepting_it_costs_what_it_said() {
    let mut offered = 0;
    for seed in seeds(300) {
        let (city, mut day) = random_day(seed, 14);
        let shipment = day.shipments.last().filter(|each| each.pickup == 13).cloned();
        let mut order = Order::from(day.stops[13].clone());
        if let Some(both) = &shipment {
            order =
                Order::shipment(day.stops[13].clone(), day.stops[12].clone(), both.load.clone());
            order.max_ride = both.max_ride;
        }
        let mut early = without_the_last(&day, 1 + usize::from(shipment.is_some()));
        let plan = solve(&city, &early, &steps(200)).unwrap();
        if seed % 3 == 0 {
            let mut replan = Replan::new(Draft::from(&plan));
            (replan.now, replan.on_schedule) = (Some(seed as f64 % 100.0), true);
            (early.replan, day.replan) = (Some(replan.clone()), Some(replan));
        }
        // An order whose window has passed would be late, and is not quoted.
        let now = early.replan.as_ref().and_then(|replan| replan.now).unwrap_or(0.0);
        if day.stops.iter().any(|stop| stop.time_windows().iter().all(|window| window.end < now)) {
            continue;
        }
        let quoter = Quoter::new(&city, &early, &Draft::from(&plan))
            .unwrap_or_else(|error| panic!("day {seed}: {error}"));
        let plan = quoter.snapshot().1;
        let (quotes, best) =
            (quoter.quote(&order, 3).unwrap(), brute_force(&city, &day, &plan, &order));
        assert!(quotes.is_sorted_by(|a, b| a.extra_cost <= b.extra_cost));
        assert_eq!(quotes.is_empty(), best.is_none(), "day {seed}: {quotes:?}, {best:?}");
        let (Some(quote), Some(best)) = (quotes.first(), best) else { continue };
        assert!(
            (plan.cost + quote.extra_cost - best).abs() < 1e-6,
            "day {seed}: {} + {quote:?}, {best}",
            plan.cost
        );
        quoter.accept(&order, quote).unwrap();
        let (day, plan) = quoter.snapshot();
        let visits = plan.routes.iter().flat_map(|route| &route.visits);
        let arrival = visits.filter(|visit| visit.id == order.stop.id).map(|visit| visit.arrival);
        assert_eq!(arrival.collect::<Vec<_>>(), [quote.arrival], "day {seed}");
        assert!((check(&city, &day, &Draft::from(&plan)).unwrap().cost - best).abs() < 1e-6);
        offered += 1;
    }
    assert!(offered > 100, "{offered}");
}

fn one_van() -> (City, Day) {
    let (city, mut day) = (line(&[10.0, 20.0, 15.0]), day(&[1.0; 2], 6.0));
    (day.fleet[0].count, day.stops[1].window) = (Some(1), Window::new(0.0, 20.0));
    (city, day)
}

#[test]
fn each_window_is_offered_at_its_own_cost_or_not_at_all() {
    let (city, day) = one_van();
    let quoter = Quoter::new(&city, &day, &Draft::new(vec![DraftRoute::new(["1", "2"])])).unwrap();
    let order = Order::from(Stop::new("new", Point::new(25.0, 0.0), 1.0));
    let quotes =
        quoter.quote_windows(&order, &[Window::new(0.0, 24.0), Window::new(40.0, 50.0)]).unwrap();
    let told: Vec<_> = quotes
        .iter()
        .map(|it| it.as_ref().map(|it| (it.extra_cost, it.arrival, it.waiting)))
        .collect();
    assert_eq!(told, [None, Some((10.0, 25.0, 15.0))]);
    quoter.accept(&order, quotes[1].as_ref().unwrap()).unwrap();
    assert_eq!(quoter.snapshot().0.stops[2].window, Window::new(40.0, 50.0));
    assert_fails(
        quoter.accept(&order, quotes[1].as_ref().unwrap()),
        ErrorKind::InvalidPlan,
        "has lapsed",
    );
    assert_fails(
        quoter.quote(&Stop::new("far", 9, 1.0).into(), 1),
        ErrorKind::InvalidInput,
        "stop \"far\": location 9",
    );
}

#[test]
fn threads_that_race_for_the_last_room_never_overbook_it() {
    let (city, day) = one_van();
    let quoter = Quoter::new(&city, &day, &Draft::new(vec![DraftRoute::new(["1", "2"])])).unwrap();
    std::thread::scope(|scope| {
        for number in 0..8 {
            let (quoter, order) =
                (&quoter, Order::from(Stop::new(format!("new {number}"), 3, 1.0)));
            scope.spawn(move || {
                while quoter
                    .quote(&order, 1)
                    .unwrap()
                    .first()
                    .is_some_and(|it| quoter.accept(&order, it).is_err())
                {}
            });
        }
    });
    let (day, plan) = quoter.snapshot();
    assert_eq!((day.stops.len(), &plan.routes[0].load), (6, &vec![6.0]));
}

/// Java quotes on the caller's thread, of whose stack the JVM promises only a small part.
#[test]
fn a_quote_needs_little_stack() {
    const STACK_BYTES: usize = 32 << 10;
    let quote_all = |city: &City, day: &Day, draft: &Draft, order: Order| {
        let quoter = Quoter::new(city, day, draft).unwrap();
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            let quotes = thread.spawn_scoped(scope, || quoter.quote(&order, 100).unwrap().len());
            quotes.unwrap().join().unwrap()
        })
    };
    let mut offered = 0;
    for seed in seeds(50) {
        let (city, day) = random_day(seed, 14);
        let plan = solve(&city, &day, &steps(50)).unwrap();
        let mut stop = day.stops[0].clone();
        stop.id += " again";
        offered += quote_all(&city, &day, &Draft::from(&plan), stop.into());
    }
    assert!(offered > 0);

    // Only the sort of the places recurses, and a shipment has half a million of them here.
    let stop = |id: usize| {
        let (x, y) = (id * 37 % 101, id * 61 % 103);
        Stop::new(id.to_string(), Place::Point(Point::new(x as f64, y as f64)), 0.0)
    };
    let city = planar(&[(0.0, 0.0)]);
    let day = Day::new((0..1000).map(stop).collect(), 1.0);
    let mut route = DraftRoute::default();
    route.stops = day.stops.iter().map(|stop| DraftStop::new(&stop.id, None)).collect();
    let shipment = Order::shipment(stop(1000), stop(1001), vec![1.0]);
    assert_eq!(quote_all(&city, &day, &Draft::new(vec![route]), shipment), 100);
}
