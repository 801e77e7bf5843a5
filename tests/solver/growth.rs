//! A city with matrices gets more locations.

use ncfrs::*;

use crate::support::*;

/// One-way roads, which are twice as long by lorry.
fn leg(from: usize, to: usize) -> f64 {
    if from == to { 0.0 } else { (1 + (7 * from + 3 * to) % 11) as f64 }
}

fn built(size: usize) -> Geography {
    let matrix = |factor: f64| {
        Matrix::new(size, (0..size * size).map(|at| factor * leg(at / size, at % size)).collect())
            .unwrap()
    };
    let mut lorry = Profile::default();
    lorry.distances = Some(matrix(2.0));
    let ids = (0..size).map(|at| format!("c{at}")).collect();
    Geography::builder().distances(matrix(1.0)).profile("lorry", lorry).ids(ids).build().unwrap()
}

fn location(new: usize) -> NewLocation {
    let named = NewLocation::new(Some(format!("c{new}")), None);
    [(None, 1.0), (Some("lorry"), 2.0)].into_iter().fold(named, |location, (profile, factor)| {
        let outward = (0..new).map(|to| factor * leg(new, to)).collect();
        let inward = (0..new).map(|from| factor * leg(from, new)).collect();
        location.with_legs(profile, MatrixKind::Distances, outward, inward)
    })
}

#[test]
fn a_city_that_has_grown_is_the_city_that_was_built_whole() {
    let (small, whole) = (city_of(built(16)), city_of(built(20)));
    let first = small.with_locations(&[location(16), location(17)]).unwrap();
    let grown = first.with_locations(&[location(18), location(19)]).unwrap();
    assert_eq!([&small, &first, &grown].map(|city| city.location_count()), [16, 18, 20]);
    assert_eq!((grown.find_id("c17"), small.find_id("c17")), (Some(17), None));
    assert_eq!(grown.distances().unwrap().entries(), whole.distances().unwrap().entries());
    let mut day = day(&[1.0; 19], 4.0);
    for profile in [None, Some("lorry".to_owned())] {
        day.fleet[0].profile = profile;
        assert_eq!(plan(&grown, &day).routes, plan(&whole, &day).routes);
    }
}

#[test]
fn a_new_location_needs_all_that_the_others_have() {
    type Change = fn(&mut NewLocation);
    let faults: [(Change, &str); 7] = [
        (|it| it.id = None, "have ids, but it has none"),
        (|it| it.id = Some("c1".into()), "location 1 has that id already"),
        (|it| it.point = Some(Point::default()), "the city has no positions"),
        (|it| it.legs.truncate(1), "distances of profile \"lorry\", but it has none"),
        (|it| it.legs[0].kind = MatrixKind::Costs, "the city has no costs"),
        (|it| it.legs[0].inward.truncate(2), "2 entries, but 3 locations come before it"),
        (|it| it.legs[0].inward[1] = -1.0, "from location 1 to location 3"),
    ];
    for (change, words) in faults {
        let mut new = location(3);
        change(&mut new);
        assert_fails(built(3).with_locations(&[new]), ErrorKind::InvalidInput, words);
    }
}
