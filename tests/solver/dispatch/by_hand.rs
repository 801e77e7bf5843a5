//! Each rule on its own, with figures worked out by hand.

use ncfrs::*;

use crate::support::*;

fn name(text: &str) -> Option<String> {
    Some(text.to_owned())
}

#[test]
fn stops_that_go_together_are_on_one_route_or_on_none() {
    let (city, mut day) = (line(&[10.0, 11.0, -10.0, -11.0]), day(&[1.0; 4], 2.0));
    [0, 2].into_iter().for_each(|at| day.stops[at].together = name("pair"));
    assert_eq!(groups(&plan(&city, &day)), [["1", "3"], ["2", "4"]]);
    day.stops[2].demand = vec![3.0];
    let plan = plan(&city, &day);
    assert_eq!(left_out(&plan), [("1", UnservedCause::Tied), ("3", UnservedCause::TooHeavy)]);
    assert_eq!(plan.unserved[0].reason, "it needs stop \"3\" on its route, which cannot be served");
}

#[test]
fn a_stop_is_served_without_one_that_comes_after_it() {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0]), day(&[1.0; 3], 3.0));
    (day.fleet[0].open_route, day.stops[0].after) = (true, vec!["2".into(), "3".into()]);
    assert_eq!((ids(&plan(&city, &day).routes[0])[2], plan(&city, &day).cost), ("1", 50.0));
    day.fleet[0].capacity = vec![1.0];
    for plan in [plan(&city, &day), search_alone(&city, &day, 500)] {
        assert_eq!(
            (groups(&plan), left_out(&plan)),
            (vec![vec!["2"], vec!["3"]], vec![("1", UnservedCause::Tied)])
        );
    }
}

#[test]
fn a_preference_gives_way_where_it_costs_more_than_its_price() {
    let (city, mut day) = (line(&[10.0, 10.0]), day(&[1.0; 2], 2.0));
    day.fleet[0].count = Some(2);
    (day.stops[0].allowed_vehicles, day.stops[1].preferred_vehicles) =
        (vec!["1".into()], vec!["2".into()]);
    assert!(plan(&city, &day).warnings[0].contains("has no cost per other vehicle"));
    let costs = [15.0, 25.0].map(|price| {
        day.stops[1].cost_per_other_vehicle = price;
        plan(&city, &day).cost
    });
    assert_eq!(costs, [35.0, 40.0]);
}

#[test]
fn an_order_is_split_into_as_few_visits_as_the_fleet_allows() {
    let (city, mut day) = (line(&[10.0]), day(&[25.0], 20.0));
    let shares = |plan: &Plan| {
        let steps = plan.routes.iter().flat_map(|route| &route.steps);
        let mut shares = Vec::from_iter(steps.filter(|it| it.stop() == Some(0)).map(|it| it.share));
        shares.sort_by(f64::total_cmp);
        shares
    };
    assert_eq!(left_out(&plan(&city, &day)), [("1", UnservedCause::TooHeavy)]);
    (day.stops[0].split, day.fleet[0].count) = (true, Some(1));
    let partial = plan(&city, &day);
    assert!(partial.unserved[0].reason.ends_with("it lacks 1 of its 2 visits"));
    day.fleet.push(VehicleType::new(4.0));
    assert_eq!(shares(&plan(&city, &day)), [0.04, 0.16, 0.8]);
    day.stops[0].demand = vec![20.0];
    assert_eq!(shares(&plan(&city, &day)), [1.0]);
}

#[test]
fn every_vehicle_gets_its_minimum_even_with_no_search() {
    let (city, mut day) = scattered(60, 1);
    let van = &mut day.fleet[0];
    (van.capacity, van.count, van.must_be_used, van.min_stops) = (vec![1000.0], Some(6), true, 10);
    for iterations in [0, 3_000] {
        let plan = solve(&city, &day, &steps(iterations)).unwrap();
        assert_eq!(Vec::from_iter(plan.routes.iter().map(|route| route.visits.len())), [10; 6]);
    }
    day.stops[0].demand = vec![2000.0];
    assert_fails(
        solve(&city, &day, &steps(100)),
        ErrorKind::InvalidInput,
        "no plan was found that uses every vehicle",
    );
}

#[test]
fn a_stop_that_no_full_route_can_take_is_left_out() {
    let (city, mut day) = scattered(40, 2);
    (day.fleet[0].min_stops, day.stops[7].demand) = (3, vec![50.0]);
    assert_eq!(left_out(&plan(&city, &day)), [("8", UnservedCause::FleetFull)]);
}

#[test]
fn vehicles_take_turns_at_a_dock_and_the_urgent_one_goes_first() {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0]), day(&[1.0; 3], 1.0));
    let van = &mut day.fleet[0];
    (van.docks, van.loads_at_start, van.loading_time) = (Some(1), true, 15.0);
    day.stops[1].window = Window::new(0.0, 35.0);
    let mut starts =
        Vec::from_iter(plan(&city, &day).routes.iter().map(|it| (it.departure, it.visits[0].stop)));
    starts.sort_by(|a, b| a.0.total_cmp(&b.0));
    assert_eq!((starts[0], starts[1].0, starts[2].0), ((0.0, 1), 15.0, 30.0));
    day.stops[0].window = Window::new(0.0, 30.0);
    let draft = Draft::new(["1", "2", "3"].map(|id| DraftRoute::new([id])).to_vec());
    assert_fails(check(&city, &day, &draft), ErrorKind::InvalidPlan, "when no dock is free");
}

#[test]
fn a_price_on_spread_shapes_the_plan_and_is_no_part_of_its_cost() {
    let (city, mut day) = (line(&[100.0, 101.0, 10.0, 11.0]), day(&[1.0; 4], 4.0));
    assert_eq!(plan(&city, &day).cost, 202.0);
    day.cost_per_spread = Some(1.0);
    let plan = plan(&city, &day);
    assert_eq!((groups(&plan), plan.cost), (vec![vec!["1", "2"], vec!["3", "4"]], 224.0));
}

#[test]
fn a_contradiction_names_its_stops() {
    let city = line(&[10.0, 20.0, 30.0]);
    let refused = |change: fn(&mut Day), kind, words: &str| {
        let mut day = day(&[1.0; 3], 5.0);
        change(&mut day);
        assert_fails(solve(&city, &day, &steps(0)), kind, words);
    };
    let invalid = |change, words| refused(change, ErrorKind::InvalidInput, words);
    invalid(
        |day| {
            (day.stops[0].after, day.stops[1].after, day.shipments) =
                (vec!["2".into()], vec!["3".into()], vec![Shipment::new(0, 2, 1.0)])
        },
        "in a circle: \"1\" after \"2\" after \"3\" after \"1\"",
    );
    invalid(|day| day.stops[0].after = vec!["1".into()], "in a circle: \"1\" after \"1\"");
    invalid(
        |day| day.stops[0].after = vec!["9".into()],
        "stop \"9\" is to come before stop \"1\", but is not in the day",
    );
    invalid(
        |day| (day.stops[0].after, day.stops[0].visit) = (vec!["2".into()], name("first")),
        "stop \"1\" is to be first, but comes after stop \"2\"",
    );
    invalid(
        |day| (day.stops[0].after, day.stops[1].visit) = (vec!["2".into()], name("last")),
        "stop \"2\" is to be last, but comes before stop \"1\"",
    );
    invalid(
        |day| {
            day.stops
                .iter_mut()
                .for_each(|it| (it.together, it.visit) = (name("all"), name("last")))
        },
        "stops \"1\" and \"2\" go together, and both are to be last",
    );
    invalid(
        |day| {
            day.incompatible.push(GoodsPair::new("1", "3"));
            day.stops
                .iter_mut()
                .for_each(|it| (it.together, it.goods) = (name("all"), name(&it.id)));
        },
        "stops \"1\" and \"3\" go together, and no vehicle reloads",
    );
    invalid(
        |day| day.incompatible.push(GoodsPair::new("soap", "soap")),
        "incompatible with themselves",
    );
    invalid(
        |day| {
            (day.stops[0].one_of, day.stops[1].one_of, day.stops[1].priority) =
                (name("a"), name("a"), 1)
        },
        "stops \"1\" and \"2\" are alternatives",
    );
    invalid(
        |day| day.stops[0].preferred_vehicles = vec!["x".into()],
        "stop \"1\": preferred vehicles",
    );
    invalid(|day| day.stops[0].visit = name("second"), "it must be \"first\" or \"last\"");
    invalid(|day| day.fleet[0].must_be_used = true, "it needs a count");
    invalid(
        |day| (day.fleet[0].must_be_used, day.fleet[0].count) = (true, Some(4)),
        "need 4 stops between them, but the day has 3",
    );
    invalid(|day| day.fleet[0].must_unload = true, "has no reload place");
    invalid(|day| day.fleet[0].docks = Some(1), "it has docks, so it needs");
    invalid(
        |day| (day.stops[0].split, day.stops[0].demand) = (true, vec![1e9]),
        "past the limit of 10000 visits",
    );
    let unsupported = |change, words| refused(change, ErrorKind::Unsupported, words);
    unsupported(
        |day| (day.stops[0].one_of, day.stops[1].after) = (name("a"), vec!["1".into()]),
        "stop \"1\" is one of the alternatives",
    );
    unsupported(
        |day| {
            (day.stops[0].split, day.stops[0].demand, day.stops[1].after) =
                (true, vec![6.0], vec!["1".into()])
        },
        "stop \"1\" must be split",
    );
}
