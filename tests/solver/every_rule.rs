//! Random days that mix every rule with every other, against the checker and against brute force.

use fastrand::Rng;
use ncfrs::io::{PlanFormat, Report, parse_draft};
use ncfrs::*;

use crate::properties::number;
use crate::support::*;

/// The first locations are depots.
const DEPOTS: usize = 3;

/// Each rule is on for a third of the days, and then for most of their stops and vehicle types.
struct Maker {
    random: Rng,
    rules: u64,
    dimensions: usize,
}

impl Maker {
    fn has(&mut self, rule: u32) -> bool {
        self.rules >> rule & 1 == 1 && self.random.u8(..3) > 0
    }

    fn number(&mut self, range: std::ops::Range<u32>) -> f64 {
        number(&mut self.random, range)
    }

    fn maybe(&mut self, rule: u32, range: std::ops::Range<u32>) -> Option<f64> {
        self.has(rule).then(|| self.number(range))
    }

    fn loads(&mut self, range: std::ops::Range<u32>) -> Vec<f64> {
        (0..self.dimensions).map(|_| self.number(range.clone()) / 10.0).collect()
    }

    fn window(&mut self, opens: std::ops::Range<u32>) -> Window {
        let start = self.number(opens);
        Window::new(start, start + self.number(0..150))
    }

    fn terminal(&mut self) -> Terminal {
        match self.random.usize(..=DEPOTS) {
            _ if !self.has(0) => Terminal::Depot,
            DEPOTS => Terminal::None,
            depot => Terminal::At(depot.into()),
        }
    }

    fn city(&mut self, size: usize) -> City {
        let points: Vec<Point> =
            (0..size).map(|_| Point::new(self.number(0..100), self.number(0..100))).collect();
        let matrix = |maker: &mut Self| {
            let pairs = points
                .iter()
                .flat_map(|&a| points.iter().map(move |&b| Metric::Euclidean.distance(a, b)));
            let legs =
                pairs.map(|leg| match maker.has(1) && maker.random.u8(..15) == 0 && leg > 0.0 {
                    true => f64::INFINITY,
                    false => (leg * (1.0 + maker.random.f64())).round(),
                });
            Matrix::new(size, legs.collect()).unwrap()
        };
        let mut builder = Geography::builder().points(Metric::Euclidean, points.clone());
        if self.has(2) {
            builder = builder.distances(matrix(self));
        }
        if self.has(3) {
            builder = builder.costs(matrix(self));
        }
        if self.rules >> 4 & 1 == 1 {
            let mut profile = Profile::default();
            (profile.distances, profile.durations) = (Some(matrix(self)), Some(matrix(self)));
            profile.periods = (self.rules >> 46 & 1 == 1).then(|| self.periods(matrix));
            builder = builder.profile("lorry", profile);
        }
        if self.has(46) {
            builder = builder.periods(self.periods(matrix));
        }
        city_of(builder.build().unwrap())
    }

    fn speed_factors(&mut self) -> (Vec<Period>, Option<f64>) {
        let (mut from, mut all) = (self.number(0..60), Vec::new());
        for _ in 0..self.random.usize(1..5) {
            all.push(Period::new(from, self.number(4..16) / 10.0));
            from += self.number(10..150);
        }
        (all, self.has(47).then_some(from))
    }

    fn periods(&mut self, matrix: impl Fn(&mut Self) -> Matrix) -> Periods {
        let (all, repeat) = self.speed_factors();
        let pace = |each: Period| match self.random.u8(..4) {
            0 => (each.from, Pace::SpeedFactor(each.speed_factor)),
            _ => (each.from, Pace::Durations(matrix(self))),
        };
        Periods::new(all.into_iter().map(pace).collect(), repeat).unwrap()
    }

    fn vehicle(&mut self, id: &str, count: usize, stops: usize) -> VehicleType {
        let mut vehicle = VehicleType::new(0.0);
        (vehicle.id, vehicle.count, vehicle.capacity) =
            (id.to_owned(), Some(count), self.loads(50..200));
        (vehicle.start, vehicle.end) = (self.terminal(), self.terminal());
        vehicle.profile = self.has(4).then(|| "lorry".to_owned());
        vehicle.speed_factor = self.maybe(5, 5..20).unwrap_or(10.0) / 10.0;
        (vehicle.deliveries_first, vehicle.requires_delivery) = (self.has(6), self.has(7));
        for opens in [50..200, 400..450] {
            if self.has(8) {
                let mut each = Break::new("break", self.window(opens), self.number(5..30));
                each.max_load = if self.has(9) { self.loads(30..150) } else { Vec::new() };
                each.only_if_out = self.has(37);
                each.place = (vehicle.breaks.is_empty() && self.has(38)).then(|| 1.into());
                vehicle.breaks.push(each);
            }
        }
        vehicle.rest_after = self.maybe(10, 40..200);
        vehicle.rest_duration = vehicle.rest_after.map_or(0.0, |_| self.number(5..30));
        if self.has(11) {
            vehicle.reload_places = (0..self.random.usize(1..3)).map(Place::from).collect();
            (vehicle.max_reloads, vehicle.loading_time) =
                (Some(1 + stops / 10), self.number(0..20));
        }
        for place in 0..vehicle.reload_places.len() {
            let Window { start, end } = self.window(0..300);
            vehicle
                .reload_windows
                .extend(self.has(39).then(|| ReloadWindow::new(place, start, end)));
        }
        vehicle.loads_at_start = self.has(40);
        if let Some(after) = self.maybe(41, 80..250) {
            vehicle.rests.push(Rest::new(after, "work", self.number(5..30)));
        }
        // Brute force gives each type one route.
        if stops > 5 && self.has(42) {
            vehicle.shifts =
                vec![Window::new(self.number(0..50), 260.0), Window::new(280.0, 900.0)];
            (vehicle.max_total_duration, vehicle.max_total_driving_time) =
                (self.maybe(43, 200..600), self.maybe(44, 150..400));
        } else if self.has(12) {
            vehicle.shift = Window::new(self.number(0..50), self.number(500..900));
        }
        (vehicle.max_duration, vehicle.max_driving_time) =
            (self.maybe(13, 200..600), self.maybe(14, 150..400));
        (vehicle.max_distance, vehicle.max_stops) =
            (self.maybe(15, 150..500), self.maybe(16, 2..8).map(|most| most as usize));
        vehicle.fixed_cost = self.maybe(17, 0..300).unwrap_or(0.0);
        vehicle.cost_per_time = self.maybe(18, 0..3).unwrap_or(0.0);
        vehicle.cost_per_driving_time = self.maybe(19, 0..3).unwrap_or(0.0);
        vehicle.cost_per_service_time = self.maybe(19, 0..3).unwrap_or(0.0);
        vehicle.overtime_after = self.maybe(20, 50..300);
        vehicle.cost_per_overtime = vehicle.overtime_after.map_or(0.0, |_| 2.0);
        vehicle.skills.extend(self.has(21).then(|| "cold".to_owned()));
        vehicle
    }

    fn stop(&mut self, index: usize) -> Stop {
        let location = if index > 0 && self.has(22) { index - 1 } else { index };
        let mut stop = Stop::new(index.to_string(), DEPOTS + location, 0.0);
        (stop.demand, stop.service_time) = (self.loads(0..60), self.number(0..20));
        if self.has(23) {
            stop.pickup = self.loads(0..60);
            stop.demand.truncate(if self.random.bool() { 0 } else { self.dimensions });
        }
        if self.has(24) {
            stop.windows = vec![self.window(0..150), self.window(300..400)];
        } else if self.has(25) {
            stop.window = self.window(0..400);
        }
        stop.max_lateness = self.maybe(26, 1..80).unwrap_or(0.0);
        stop.cost_per_lateness = stop.max_lateness.min(self.number(0..4));
        stop.release_time = self.maybe(27, 0..150).unwrap_or(0.0);
        stop.setup_time = self.maybe(28, 0..15).unwrap_or(0.0);
        if self.has(29) {
            stop.type_times.push(TypeTimes::new("van", Some(self.number(0..30)), None));
        }
        stop.prize = self.maybe(30, 0..200);
        stop.priority =
            if self.rules >> 30 & 1 == 0 { self.maybe(31, 0..4).unwrap_or(0.0) as u32 } else { 0 };
        if self.has(32) {
            stop.allowed_vehicles
                .push(["van", "van-1", "truck"][self.random.usize(..3)].to_owned());
        }
        stop.skills.extend((self.has(21) && self.random.bool()).then(|| "cold".to_owned()));
        stop
    }
}

pub fn random_day(seed: u64, stops: usize) -> (City, Day) {
    let mut random = Rng::with_seed(seed);
    let rules = (0..64).fold(0, |rules, rule| rules | u64::from(random.u8(..3) == 0) << rule);
    let maker = &mut Maker { dimensions: random.usize(1..3), random, rules };
    let fleet = ["van", "truck"].map(|id| maker.vehicle(id, 1 + stops / 10, stops));
    let mut day =
        Day::with_fleet((0..stops).map(|index| maker.stop(index)).collect(), fleet.to_vec());
    for first in (1..stops).step_by(3) {
        if maker.has(33) {
            let mut shipment = Shipment::new(first, first - 1, 0.0);
            (shipment.load, shipment.max_ride) = (maker.loads(0..60), maker.maybe(34, 60..250));
            day.shipments.push(shipment);
        }
    }
    day.cost_per_uneven_duration = maker.maybe(35, 0..3).unwrap_or(0.0);
    day.cost_per_uneven_stops = maker.maybe(36, 0..50).unwrap_or(0.0);
    if maker.has(45) {
        (day.periods, day.periods_repeat) = maker.speed_factors();
    }
    (maker.city(DEPOTS + stops), day)
}

/// Priority missed, required stops missed, and cost.
pub fn score(day: &Day, plan: &Plan) -> (u32, usize, f64) {
    let is_optional = |stop: usize| {
        let mut ends = day.shipments.iter().map(|each| [each.pickup, each.delivery]);
        ends.find(|ends| ends.contains(&stop))
            .unwrap_or([stop; 2])
            .iter()
            .any(|&end| day.stops[end].prize.is_some())
    };
    let missed = || plan.unserved.iter().map(|left| left.stop).filter(|&stop| !is_optional(stop));
    (missed().map(|stop| day.stops[stop].priority).sum(), missed().count(), plan.cost)
}

/// The least score of any valid plan, or the greatest priority if there is none.
pub fn best_by_brute_force(city: &City, day: &Day) -> (u32, usize, f64) {
    let mut draft = Draft::new(vec![empty_route(&day.fleet[0])]);
    draft.unserved = day.stops.iter().map(|stop| DraftStop::new(&stop.id, None)).collect();
    let mut best = (u32::MAX, 0, 0.0);
    brute_force(city, day, &mut draft, &mut best);
    best
}

/// Tries every way to go on with the route of the last vehicle so far, and with those after it.
fn brute_force(city: &City, day: &Day, draft: &mut Draft, best: &mut (u32, usize, f64)) {
    let last = draft.routes.len() - 1;
    let vehicle = &day.fleet[last];
    for at in 0..draft.unserved.len() {
        let stop = draft.unserved.remove(at);
        let may_reload = vehicle.max_reloads != Some(0)
            && draft.routes[last].reloads.is_empty()
            && !draft.routes[last].stops.is_empty();
        for place in (0..vehicle.reload_places.len()).filter(|_| may_reload).map(Some).chain([None])
        {
            let before = draft.routes[last].clone();
            draft.routes[last]
                .reloads
                .extend(place.map(|place| Reload::new(before.stops.len(), place)));
            draft.routes[last].stops.push(stop.clone());
            brute_force(city, day, draft, best);
            draft.routes[last] = before;
        }
        draft.unserved.insert(at, stop);
    }
    let route = &draft.routes[last];
    let trip = &route.stops[route.reloads.last().map_or(0, |reload| reload.after)..];
    let collects = |stop: &DraftStop| {
        day.stops[stop.id.parse::<usize>().unwrap()].pickup.iter().sum::<f64>() > 0.0
    };
    if !(vehicle.must_unload && trip.iter().any(collects)) {
        return end_route(city, day, draft, best);
    }
    for place in 0..vehicle.reload_places.len() {
        let reload = Reload::new(draft.routes[last].stops.len(), place);
        draft.routes[last].reloads.push(reload);
        end_route(city, day, draft, best);
        draft.routes[last].reloads.pop();
    }
}

fn end_route(city: &City, day: &Day, draft: &mut Draft, best: &mut (u32, usize, f64)) {
    let last = draft.routes.len() - 1;
    if last + 1 < day.fleet.len() {
        draft.routes.push(empty_route(&day.fleet[last + 1]));
        brute_force(city, day, draft, best);
        draft.routes.pop();
    } else if let Ok(plan) = check(city, day, draft)
        && score(day, &plan) < *best
    {
        *best = score(day, &plan);
    }
}

fn empty_route(vehicle: &VehicleType) -> DraftRoute {
    let mut route = DraftRoute::default();
    route.vehicle_type = Some(vehicle.id.clone());
    route
}

pub fn options(iterations: u64, seed: u64) -> Options {
    let mut options = steps(iterations);
    (options.seed, options.threads) = (seed, 1 + seed as usize % 2);
    options.start = if seed.is_multiple_of(3) { Start::Savings } else { Start::Auto };
    options
}

#[test]
fn tiny_days_come_out_as_brute_force_has_them() {
    let (days, mut misses, mut exact) = (seeds(200), Vec::new(), 0);
    for seed in days.clone() {
        let (city, day) = random_day(seed, 3 + seed as usize % 3);
        let plan = solve(&city, &day, &options(2_000, seed))
            .unwrap_or_else(|error| panic!("day {seed}: {error}"));
        let best = best_by_brute_force(&city, &day);
        let is_best = |plan: &Plan| {
            let ours = score(&day, plan);
            assert!((ours.0, ours.1, ours.2 + 1e-6) >= best, "day {seed}: {ours:?} beats {best:?}");
            (ours.0, ours.1, ours.2 - 1e-6) <= best
        };
        let is_exact = plan.stats.search == SearchUsed::Exact;
        assert!(is_best(&plan) || !is_exact, "day {seed}: {} is not {best:?}", plan.cost);
        exact += u64::from(is_exact);
        misses.extend((!is_best(&search_alone(&city, &day, 2_000))).then_some(seed));
    }
    assert!(exact > days.end / 2, "{exact} days were solved exactly");
    // The search is a heuristic, and some of these plans lie behind invalid ones.
    assert!(misses.len() as u64 <= days.end / 33, "{misses:?}");
}

#[test]
fn plans_are_valid_come_back_from_every_format_and_are_never_made_worse() {
    for seed in seeds(150) {
        let (city, day) = random_day(!seed, 8 + seed as usize % 50);
        let plan = solve(&city, &day, &options(600, seed))
            .unwrap_or_else(|error| panic!("day {seed}: {error}"));
        for format in [PlanFormat::Json, PlanFormat::Csv, PlanFormat::Sol] {
            let names_vehicles = day.stops.iter().any(|stop| !stop.allowed_vehicles.is_empty());
            let has_shifts = day.fleet.iter().any(|vehicle| !vehicle.shifts.is_empty());
            if format != PlanFormat::Sol || !(names_vehicles || has_shifts) {
                let text = Report::new(&plan, &city, &day).text(format).unwrap();
                let again = check(&city, &day, &parse_draft(&text, &day).unwrap());
                let again = again.unwrap_or_else(|error| panic!("day {seed}: {error}\n{text}"));
                assert!((again.cost - plan.cost).abs() <= 1e-9 * plan.cost, "day {seed}: {text}");
            }
        }
        let mut warm = options(100, seed);
        warm.initial = Some(Draft::from(&plan));
        let (before, after) =
            (score(&day, &plan), score(&day, &solve(&city, &day, &warm).unwrap()));
        assert!((after.0, after.1, after.2 - 1e-6) <= before, "day {seed}: {after:?}, {before:?}");
    }
}

#[test]
fn a_start_made_for_another_day_is_repaired() {
    for seed in seeds(60) {
        let ((old_city, old_day), (city, day)) = (random_day(seed, 30), random_day(seed + 1, 30));
        let mut warm = options(100, seed);
        warm.initial = Some(Draft::from(&solve(&old_city, &old_day, &warm).unwrap()));
        let plan = solve(&city, &day, &warm).unwrap_or_else(|error| panic!("day {seed}: {error}"));
        assert_eq!(check(&city, &day, &Draft::from(&plan)).unwrap().cost, plan.cost);
    }
}
