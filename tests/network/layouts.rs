//! Days shaped like real addresses: towns, remote stops and far depots.

use ncfrs::internals::network::{Grain, Groups, NEIGHBOURS};
use ncfrs::internals::{Deadline, Instance, Neighbours, Workers};
use ncfrs::{City, Day, Decoder, Mode, Plan, Point, Start, StartUsed};

use crate::generated::{day_at, demands, least_clusters, one_shot, points};

fn town(x: f64, y: f64, side: f64, stops: usize) -> Vec<Point> {
    let place = |at: Point| Point::new(x + side * (at.x - 0.5), y + side * (at.y - 0.5));
    points(stops, stops as u64).into_iter().map(place).collect()
}

fn solved((city, day): &(City, Day), start: Start, mode: Mode) -> Plan {
    let mut options = one_shot(Decoder::Round);
    (options.start, options.mode) = (start, mode);
    let plan = ncfrs::solve(city, day, &options).unwrap();
    assert_eq!(plan.stats.start == StartUsed::Network, start == Start::Network);
    assert!(plan.unserved.is_empty());
    plan
}

#[test]
fn one_vehicle_serves_an_arc_of_remote_stops() {
    let angles = (0..9).map(|step| 0.3 * f64::from(step));
    let arc: Vec<Point> = angles.map(|it| Point::new(20.0 * it.cos(), 20.0 * it.sin())).collect();
    let all = [vec![Point::new(0.0, 0.0)], arc, town(0.0, 0.0, 2.0, 300)].concat();
    let problem = day_at(all, &demands(309, 1), 180);
    for mode in [Mode::OneShot, Mode::Refine] {
        let routes = solved(&problem, Start::Network, mode).routes;
        let remote = routes.iter().filter(|route| route.visits.iter().any(|visit| visit.stop < 9));
        assert_eq!(remote.count(), 1, "{mode}");
    }
}

#[test]
fn unequal_villages_far_from_the_depot_take_the_least_fleet() {
    let villages =
        [(0.0, 0.0, 610), (3.0, 1.0, 270), (1.0, 4.0, 135), (5.0, 5.0, 40), (4.0, -2.0, 9)];
    let stops = villages.into_iter().flat_map(|(x, y, stops)| town(x, y, 0.4, stops));
    let all: Vec<Point> = [Point::new(-60.0, 0.0)].into_iter().chain(stops).collect();
    let demands = demands(all.len() - 1, 2);
    let problem = day_at(all, &demands, 120);
    let [network, savings] =
        [Start::Network, Start::Savings].map(|it| solved(&problem, it, Mode::OneShot));
    assert_eq!(network.routes.len(), least_clusters(&demands, 120));
    assert!(network.cost < savings.cost, "{} against {}", network.cost, savings.cost);
}

#[test]
fn groups_hold_each_stops_load_once_and_fit_a_vehicle() {
    let repeated = vec![Point::new(0.5, 0.5); 150];
    let (city, day) = day_at([points(451, 3), repeated].concat(), &demands(600, 3), 200);
    let (instance, workers, never) =
        (Instance::new(&city, &day).unwrap(), &Workers::single(), &Deadline::never());
    let neighbours = Neighbours::new(&instance, NEIGHBOURS, workers, never).unwrap();
    let groups =
        Groups::new(&instance, &neighbours, Grain::COARSE, workers, never).unwrap().unwrap();
    let loads = groups.instance.demands(0);
    assert!(loads.len() < 200 && loads.iter().all(|&load| load <= instance.capacity(0, 0)));
    assert_eq!(loads.iter().sum::<i64>(), instance.demands(0).iter().sum::<i64>());
    let nodes = instance.nodes_by_stop();
    for group in groups.instance.stops() {
        let centre = nodes[groups.instance.stop_index(group)].unwrap();
        assert_eq!(groups.group_of[centre as usize], group);
    }
}
