//! The rules that dispatchers ask for, in sheets, JSON, bundles and plans.

use ncfrs::GoodsPair;
use ncfrs::internals::io::city_json;
use ncfrs::internals::network::locations;
use ncfrs::io::{PlanFormat, Report, parse_geography};

use super::*;

const VAN: Flags = &[("capacity", "9")];

#[test]
fn a_sheet_has_a_column_for_each() {
    let sheet = "\
id,x,y,weight,together,after,visit,goods,one of,split,preferred vehicles,cost per other vehicle
depot,0,0,,,,,,,,,
1,1,0,1,k,,First,food,,,,
2,2,0,1,k,1,,,,,,
3,3,0,1,,,,,parcel,,2,5
4,4,0,20,,,,,,yes,,
";
    let day = day(sheet, &[VAN[0], ("vehicles", "4"), ("incompatible", "food,soap")]);
    let [a, b, c, d] = &day.stops[..] else { panic!("{day:?}") };
    let names = [&a.together, &b.together, &a.visit, &a.goods, &c.one_of];
    assert_eq!(names.map(|it| it.as_deref().unwrap()), ["k", "k", "first", "food", "parcel"]);
    assert_eq!((&*b.after[0], &*c.preferred_vehicles[0]), ("1", "2"));
    assert_eq!((c.cost_per_other_vehicle, c.split, d.split), (5.0, false, true));
    assert_eq!(day.incompatible, [GoodsPair::new("food", "soap")]);
    assert!(day.to_json().contains(r#""version":3"#));
}

#[test]
fn everyday_words_keep_their_other_meanings() {
    let sheet = "id,x,y,weight,visit,split,together\ndepot,0,0,,,,\na,1,0,1,weekly,60/40,yes\n";
    let (_, file) = read(sheet, VAN);
    assert_eq!(file.day, day("id,x,y,weight\ndepot,0,0,\na,1,0,1\n", VAN));
    warned(&file, &["visit", "split", "together"]);

    let json = r#"{"version": 1, "capacity": 9, "depot": {"x": 0, "y": 0},
        "stops": [{"id": "a", "x": 1, "y": 0, "demand": 1, "goods": "two chairs"}]}"#;
    let (_, file) = read(json, &[]);
    assert_eq!(file.day.stops[0].goods, None);
    warned(&file, &["goods"]);
    refused(json.replace("goods", "together"), &[], &["together", "version"]);
}

#[test]
fn a_stored_city_keeps_its_incompatible_goods() {
    let json = r#"{"version": 3, "incompatible": [["food", "soap"]],
        "locations": [{"id": "depot", "x": 0, "y": 0}, {"id": "a", "x": 1, "y": 0}]}"#;
    let city = parse_geography(json.as_bytes(), &options(&[])).unwrap();
    let written = parse_geography(city_json(&city).unwrap().as_bytes(), &options(&[])).unwrap();
    let bundled = locations::decode(&locations::encode(&city).unwrap()).unwrap();
    for each in [city, written, bundled] {
        assert_eq!(each.incompatible(), [GoodsPair::new("food", "soap")]);
    }
}

#[test]
fn a_plan_with_docks_is_not_written_without_its_times() {
    let flags = [VAN[0], ("docks", "1"), ("loading-time", "5"), ("loads-at-start", "yes")];
    let (city, file) = read("id,x,y,weight\ndepot,0,0,\na,1,0,1\nb,2,0,1\n", &flags);
    let plan = plan(&city, &file.day, &[&["a"], &["b"]]);
    assert_eq!((plan.routes[0].departure - plan.routes[1].departure).abs(), 5.0);
    let report = Report::new(&plan, &city, &file.day);
    assert!(report.text(PlanFormat::Csv).unwrap().contains("loads_at"));
    assert!(report.text(PlanFormat::Sol).unwrap_err().message().contains("its dock"));
}
