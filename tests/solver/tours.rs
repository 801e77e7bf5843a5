use ncfrs::internals::search::shortest_tour;
use ncfrs::internals::{Deadline, Instance, Node};
use ncfrs::*;

use crate::support::*;

fn shortest_by_trying_all(instance: &Instance, nodes: &mut [Node], settled: usize) -> f64 {
    let tries = (settled..nodes.len()).map(|next| {
        nodes.swap(settled, next);
        let length = shortest_by_trying_all(instance, nodes, settled + 1);
        nodes.swap(settled, next);
        length
    });
    tries.reduce(f64::min).unwrap_or_else(|| instance.route_distance(nodes))
}

fn one_way_city(size: usize, seed: u64) -> City {
    let mut random = fastrand::Rng::with_seed(seed);
    let matrix = Matrix::new(size, (0..size * size).map(|_| f64::from(random.u8(1..))).collect());
    city_of(Geography::builder().distances(matrix.unwrap()).build().unwrap())
}

#[test]
fn small_tours_are_exact() {
    for stops in 1..=8 {
        for city in [planar(&scattered_points(stops, 1)), one_way_city(stops + 1, 2)] {
            let day = day(&vec![1.0; stops], 99.0);
            let instance = Instance::new(&city, &day).unwrap();
            let mut nodes: Vec<Node> = instance.stops().collect();
            let length =
                instance.route_distance(&shortest_tour(&instance, &nodes, &Deadline::never()));
            assert!((length - shortest_by_trying_all(&instance, &mut nodes, 0)).abs() < 1e-4);
        }
    }
}

#[test]
fn longer_tours_come_near_the_route_search_whatever_their_order() {
    for (city, slack) in [(planar(&scattered_points(60, 3)), 1.02), (one_way_city(61, 4), 1.2)] {
        let day = day(&[1.0; 60], 99.0);
        let instance = Instance::new(&city, &day).unwrap();
        let mut nodes: Vec<Node> = instance.stops().collect();
        let tour = shortest_tour(&instance, &nodes, &Deadline::never());
        assert!(
            instance.route_distance(&tour)
                <= slack * solve(&city, &day, &steps(50_000)).unwrap().cost
        );
        nodes.reverse();
        assert_eq!(shortest_tour(&instance, &nodes, &Deadline::never()), tour);
    }
}
