//! The best plan of a tiny day, found by asking the checker about every possible route.

use ncfrs::*;

/// Priority missed, stops missed, and cost: lower is better, in that order.
pub type Score = (u32, usize, f64);

pub fn score(day: &Day, plan: &Plan) -> Score {
    let missed = plan.unserved.iter().map(|left| day.stops[left.stop].priority).sum();
    (missed, plan.unserved.len(), plan.cost)
}

pub fn best_score(city: &City, day: &Day) -> Score {
    let sets = 1 << day.stops.len();
    // The cheapest way to serve exactly each set of stops with the vehicles tried so far.
    let mut cheapest = vec![f64::INFINITY; sets];
    cheapest[0] = 0.0;
    for kind in &day.fleet {
        let mut alone = vec![f64::INFINITY; sets];
        try_routes(city, day, kind, &mut Vec::new(), &mut alone);
        for _ in 0..kind.count.unwrap_or(day.stops.len()) {
            for set in (0..sets).rev() {
                for part in (1..sets).filter(|part| part & set == *part) {
                    cheapest[set] = cheapest[set].min(cheapest[set ^ part] + alone[part]);
                }
            }
        }
    }
    let scores = (0..sets).filter(|&set| cheapest[set].is_finite()).map(|set| {
        let missed = || (0..day.stops.len()).filter(move |stop| set >> stop & 1 == 0);
        (missed().map(|stop| day.stops[stop].priority).sum(), missed().count(), cheapest[set])
    });
    scores.min_by(|a, b| a.partial_cmp(b).unwrap()).unwrap()
}

fn try_routes(
    city: &City,
    day: &Day,
    kind: &VehicleType,
    route: &mut Vec<usize>,
    costs: &mut [f64],
) {
    for stop in 0..day.stops.len() {
        if route.contains(&stop) {
            continue;
        }
        route.push(stop);
        let mut part = Day::with_fleet(
            route.iter().map(|&stop| day.stops[stop].clone()).collect(),
            vec![kind.clone()],
        );
        part.speed = day.speed;
        let draft = Draft::new(vec![DraftRoute::new(part.stops.iter().map(|stop| &stop.id))]);
        if let Ok(plan) = check(city, &part, &draft) {
            let set: usize = route.iter().map(|stop| 1 << stop).sum();
            costs[set] = costs[set].min(plan.cost);
        }
        try_routes(city, day, kind, route, costs);
        route.pop();
    }
}
