use super::*;

fn table(heading: &str, cells: [&str; 2]) -> String {
    format!("id;x;y;{heading}\ndepot;0;0;0\na;1;1;{}\nb;2;2;{}\n", cells[0], cells[1])
}

#[test]
fn capacities_are_brought_into_the_unit_of_the_loads() {
    let cases = [
        ("weight", ["1.2 t", "800 kg"], "900kg", [1.2, 0.8], 0.9),
        ("weight (kg)", ["1,2t", "300"], "3.5t", [1200.0, 300.0], 3500.0),
        ("Tonnes", ["0.1", "200 g"], "300 kg", [0.1, 0.0002], 0.3),
        ("weight_lbs", ["100", "45.359237 kg"], "453.59237kg", [100.0, 100.0], 1000.0),
        ("Volumen in m³", ["500 l", "2"], "12000l", [0.5, 2.0], 12.0),
        ("weight", ["5", "7"], "900kg", [5.0, 7.0], 900.0),
        ("weight (t)", ["2", "1.5"], "3.5", [2.0, 1.5], 3.5),
        ("qty", ["5 pallets", "7"], "33 pal", [5.0, 7.0], 33.0),
    ];
    for (heading, cells, flag, loads, capacity) in cases {
        let day = day(table(heading, cells), &[("capacity", flag)]);
        assert_eq!(
            (demands(&day), day.fleet[0].capacity[0]),
            (loads.to_vec(), capacity),
            "{heading} {flag}"
        );
    }
}

#[test]
fn what_cannot_be_converted_is_refused() {
    refused(table("weight", ["1 t", "3 m3"]), &[("capacity", "9t")], &["line 4", "3 m3"]);
    refused(table("weight (kg)", ["1", "2"]), &[("capacity", "9m3")], &["kg", "m3"]);
    refused(table("weight", ["1 tons", "2 tons"]), &[("capacity", "900kg")], &["tons", "kg"]);
    refused(table("weight (100 kg)", ["1", "2"]), &[("capacity", "900kg")], &["100 kg"]);
    refused(
        table("weight", ["1 t", "3 kg"]) + "c;3;3;7\n",
        &[("capacity", "9t")],
        &["line 5", "give each"],
    );
}

#[test]
fn a_unit_on_one_side_only_is_named_unless_it_is_kilograms() {
    warned(&read(table("weight (t)", ["2", "3"]), &[("capacity", "3.5")]).1, &["3.5", "read in t"]);
    warned(&read(table("weight", ["2", "3"]), &[("capacity", "3.5t")]).1, &["weight", "read in t"]);
    assert!(read(table("weight (kg)", ["2", "3"]), &[("capacity", "9")]).1.warnings.is_empty());
}

#[test]
fn a_capacity_finds_its_column_by_its_unit() {
    let both = table("volume;weight", ["2;30", "1;50"]);
    assert_eq!(demands(&day(&both, &[("capacity", "900kg")])), [30.0, 50.0]);
    assert_eq!(demands(&day(&both, &[("capacity", "900kg,5m3")])), [30.0, 2.0, 50.0, 1.0]);
}

#[test]
fn json_and_fleets_carry_units_too() {
    let json = r#"{"vehicles": [{"capacity": "900 kg"}, {"capacity": "3.5t"}], "depot": {"x": 0, "y": 0},
        "stops": [{"x": 1, "y": 1, "demand": "1.2 t"}]}"#;
    let limits = |day: Day| day.fleet.iter().map(|vehicle| vehicle.capacity[0]).collect::<Vec<_>>();
    assert_eq!(limits(day(json, &[])), [0.9, 3.5]);
    refused(json.replace("1.2 t", "1.2"), &[], &["several units"]);
    let barge = r#"{"loads": ["sand (t)"], "capacity": 900, "depot": {"x": 0, "y": 0},
        "stops": [{"x": 1, "y": 1, "demand": 40}]}"#;
    assert_eq!(limits(day(barge, &[])), [900.0]);
    let scratch = Scratch::new();
    let fleet = scratch.file("fleet.csv", "id,count,capacity\nvan,1,900 kg\nlorry,1,3.5 t\n");
    assert_eq!(
        limits(day(table("weight (kg)", ["1", "2"]), &[("fleet", &fleet)])),
        [900.0, 3500.0]
    );
}

#[test]
fn numbers_put_in_the_field_do_not_keep_the_units_of_a_flag() {
    let mut options = options(&[("capacity", "3t")]);
    options.capacity = Some(vec![900.0]);
    let (_, file) = parse_problem(table("weight (kg)", ["1", "2"]).as_bytes(), &options).unwrap();
    assert_eq!(file.day.fleet[0].capacity, [900.0]);
}
