//! The best plan of a tiny day, found by asking the checker about every possible route.

use ncfrs::*;

/// Priority missed, stops missed, and cost: lower is better, in that order.
pub type Score = (u32, usize, f64);

pub fn score(day: &Day, plan: &Plan) -> Score {
    let missed = plan.unserved.iter().map(|left| day.stops[left.stop].priority).sum();
    (missed, plan.unserved.len(), plan.cost)
}

pub fn is_same(ours: Score, best: Score) -> bool {
    (ours.0, ours.1) == (best.0, best.1) && (ours.2 - best.2).abs() <= 1e-6 * best.2
}

pub fn best_score(city: &City, day: &Day) -> Score {
    best_partition(day, |vehicle| {
        let mut costs = vec![f64::INFINITY; 1 << day.stops.len()];
        try_routes(city, day, vehicle, &mut Vec::new(), &mut costs);
        costs
    })
}

/// The best plan, given a vehicle type's cheapest route through each set of stops.
pub fn best_partition(day: &Day, route_costs: impl Fn(&VehicleType) -> Vec<f64>) -> Score {
    let sets = 1 << day.stops.len();
    // The cheapest way to serve exactly each set of stops with the vehicles tried so far.
    let mut cheapest = vec![f64::INFINITY; sets];
    cheapest[0] = 0.0;
    for vehicle in &day.fleet {
        let alone = route_costs(vehicle);
        for _ in 0..vehicle.count.unwrap_or(day.stops.len()) {
            for set in (0..sets).rev() {
                let mut part = set;
                while part > 0 {
                    cheapest[set] = cheapest[set].min(cheapest[set ^ part] + alone[part]);
                    part = (part - 1) & set;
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
    vehicle: &VehicleType,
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
            vec![vehicle.clone()],
        );
        part.speed = day.speed;
        let draft = Draft::new(vec![DraftRoute::new(part.stops.iter().map(|stop| &stop.id))]);
        if let Ok(plan) = check(city, &part, &draft) {
            let set: usize = route.iter().map(|stop| 1 << stop).sum();
            costs[set] = costs[set].min(plan.cost);
        }
        try_routes(city, day, vehicle, route, costs);
        route.pop();
    }
}
