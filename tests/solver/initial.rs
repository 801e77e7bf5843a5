//! With an initial plan, each route keeps its vehicle.

use ncfrs::*;

use crate::support::*;

fn named(capacity: f64, ids: &[&str]) -> VehicleType {
    let mut vehicle = VehicleType::new(capacity);
    vehicle.vehicle_ids = ids.iter().map(|&id| id.to_owned()).collect();
    vehicle.count = Some(ids.len());
    vehicle
}

/// Three stops that each fill a van, planned again from routes of one stop.
fn replanned(fleet: Vec<VehicleType>, routes: &[(&str, &str)]) -> Vec<(String, String)> {
    let city = planar(&[(0.0, 0.0), (0.0, 9.0), (9.0, 0.0), (0.0, -9.0)]);
    let (mut day, mut options) = (day(&[8.0; 3], 10.0), steps(1_000));
    day.fleet = fleet;
    let route = |&(vehicle, stop): &(&str, &str)| {
        let mut route = DraftRoute::new([stop]);
        route.vehicle = Some(vehicle.to_owned());
        route
    };
    options.initial = Some(Draft::new(routes.iter().map(route).collect()));
    let plan = solve(&city, &day, &options).unwrap();
    plan.routes.iter().map(|route| (route.vehicle.clone(), ids(route).concat())).collect()
}

fn owned(routes: &[(&str, &str)]) -> Vec<(String, String)> {
    routes.iter().map(|&(vehicle, stop)| (vehicle.to_owned(), stop.to_owned())).collect()
}

#[test]
fn unchanged_routes_keep_their_vehicles_and_their_order() {
    let routes = [("blue", "1"), ("red", "3"), ("green", "2")];
    assert_eq!(replanned(vec![named(10.0, &["red", "green", "blue"])], &routes), owned(&routes));
    let one_by_one = ["red", "green", "blue"].map(|id| named(10.0, &[id]));
    assert_eq!(replanned(one_by_one.to_vec(), &routes), owned(&routes));
    let numbered = [("7", "1"), ("2", "3"), ("4", "2")];
    assert_eq!(replanned(vec![VehicleType::new(10.0)], &numbered), owned(&numbered));
}

#[test]
fn a_new_route_or_one_whose_vehicle_is_gone_gets_a_free_vehicle() {
    let fleet = || vec![named(10.0, &["red", "green", "blue"])];
    let found = replanned(fleet(), &[("red", "2"), ("blue", "1")]);
    assert_eq!(found, owned(&[("red", "2"), ("blue", "1"), ("green", "3")]));
    let found = replanned(fleet(), &[("sold", "3"), ("red", "2"), ("green", "1")]);
    assert_eq!(found, owned(&[("blue", "3"), ("red", "2"), ("green", "1")]));
}

#[test]
fn most_stops_stay_with_their_driver_while_the_search_improves_the_plan() {
    let (city, mut day) = scattered(120, 3);
    day.fleet = (0..15).map(|number| named(50.0, &[&format!("driver {number}")])).collect();
    let before = solve(&city, &day, &steps(3_000)).unwrap();
    let mut options = steps(20_000);
    options.initial = Some(Draft::from(&before));
    let after = solve(&city, &day, &options).unwrap();
    assert!(after.cost < before.cost);
    for route in &after.routes {
        let shared = |old: &Route| ids(old).iter().filter(|id| ids(route).contains(id)).count();
        let most_alike = before.routes.iter().max_by_key(|old| shared(old)).unwrap();
        if 2 * shared(most_alike) > route.visits.len().max(most_alike.visits.len()) {
            assert_eq!(route.vehicle, most_alike.vehicle);
        }
    }
}
