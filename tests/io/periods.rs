use ncfrs::internals::io::city_json;
use ncfrs::internals::network::{locations, manifest};
use ncfrs::io::{parse_day, parse_geography};
use ncfrs::{Pace, Period};

use super::*;

const ORDERS: &str = "id,lat,lon\ndepot,52,5\na,52.1,5\n";
const CITY: &str = r#"{"version": 3, "depot": {"id": "depot"}, "stops": [{"id": "a"}],
    "distances": [[0, 9], [9, 0]], "durations": [[0, 5], [5, 0]], "costs": [[0, 1], [1, 0]],
    "periods_repeat": "24h",
    "periods": [{"from": 0, "durations": [[0, 60], [null, 0]]}, {"from": "07:00", "speed_factor": 0.5},
                {"from": "09:00", "durations": [[0, 60], [null, 0]]}],
    "profiles": {"bicycle": {"periods": []}, "lorry": {"periods": [{"from": 5, "speed_factor": 2}]}}}"#;

fn traffic(texts: &[&'static str]) -> Vec<(&'static str, &'static str)> {
    texts.iter().map(|&text| ("traffic", text)).chain([("speed", "30km/h")]).collect()
}

fn at(hours_and_factors: &[(f64, f64)]) -> Vec<Period> {
    hours_and_factors.iter().map(|&(hour, factor)| Period::new(3600.0 * hour, factor)).collect()
}

#[test]
fn traffic_at_times_of_day_repeats_daily() {
    for (texts, periods) in [
        (&["07:00-09:00=0.6"][..], at(&[(7.0, 0.6), (9.0, 1.0)])),
        (&["7-9=0.6"], at(&[(7.0, 0.6), (9.0, 1.0)])),
        (&["7 AM - 9 AM = 0.6, 09:00-10:30=0.8"], at(&[(7.0, 0.6), (9.0, 0.8), (10.5, 1.0)])),
        (&["07:00=0.6", "22:00-05:00=1.2"], at(&[(5.0, 1.0), (7.0, 0.6), (22.0, 1.2)])),
        (&["18:00-24:00=0.5"], at(&[(0.0, 1.0), (18.0, 0.5)])),
    ] {
        let day = day(ORDERS, &traffic(texts));
        assert_eq!((&day.periods, day.periods_repeat), (&periods, Some(86_400.0)), "{texts:?}");
        assert_eq!(Day::from_json(day.to_json()).unwrap(), day);
        assert!(day.to_json().contains(r#""version":3"#));
    }
    let day = day("id,x,y\ndepot,0,0\na,1,1\n", &[("traffic", "100-250=0.5")]);
    let periods = vec![Period::new(100.0, 0.5), Period::new(250.0, 1.0)];
    assert_eq!((day.periods, day.periods_repeat), (periods, None));
}

#[test]
fn faulty_flags_are_named() {
    for (texts, words) in [
        (&["07:00-09:00=0.6", "08:00-10:00=0.7"][..], r#""07:00-09:00" overlaps "08:00-10:00""#),
        (&["16:00-18:00=0.6,07:00-09:00=0.7"], r#""07:00-09:00" is out of order"#),
        (
            &["04:00-06:00=0.6", "22:00-05:00=2"],
            r#""22:00-05:00" overlaps the next day's "04:00-06:00""#,
        ),
    ] {
        refused(ORDERS, &traffic(texts), &[words]);
    }
    refused(ORDERS, &[("traffic", "07:00-09:00=0.6")], &["needs a speed"]);
    for text in ["07:00-09:00", "07:00-09:00=0", "07:00-07:00=1", "morning=0.5", "07:00-09:00=0,6"]
    {
        assert!(ReadOptions::default().set("traffic", text).is_err(), "{text}");
    }
}

#[test]
fn each_period_may_have_a_file() {
    let scratch = Scratch::new();
    let [calm, jam, large] =
        [("calm", "0,600\n600,0"), ("7=jam", "0,900\n900,0"), ("large", "0,1,1\n1,0,1\n1,1,0")]
            .map(|(name, text)| scratch.file(name, text));
    let [first, second, lorry] =
        [format!("06:00={calm}"), format!("07:00={jam}"), format!("lorry=07:00-09:00={jam}")];
    let flags = [
        ("durations", &first[..]),
        ("durations", &second),
        ("traffic", "09:00-10:00=0.8"),
        ("profile-durations", &lorry),
    ];
    let (city, file) = read(ORDERS, &[&flags[..], &[("durations", &calm)]].concat());
    let legs = |periods: &ncfrs::Periods| {
        let each = periods
            .all()
            .iter()
            .map(|(from, pace)| (from / 3600.0, pace.durations().map(|it| it.entries()[1])));
        Vec::from_iter(each)
    };
    assert_eq!(
        legs(city.periods().unwrap()),
        [(6.0, Some(600.0)), (7.0, Some(900.0)), (9.0, None), (10.0, None)]
    );
    assert_eq!(
        legs(city.profiles()["lorry"].periods.as_ref().unwrap()),
        [(7.0, Some(900.0)), (9.0, None)]
    );
    assert!(file.day.periods.is_empty());

    assert_eq!(read(ORDERS, &flags[..2]).0.durations().unwrap().entries()[1], 600.0);
    refused(
        ORDERS,
        &[flags[0], ("durations", &format!("07:00={large}"))],
        &[r#"period "07:00""#, "3 rows"],
    );
}

#[test]
fn json_has_periods_from_version_3() {
    refused(CITY.replace(r#""version": 3"#, r#""version": 2"#), &[], &["periods", "version"]);
    refused(
        CITY.replace(r#", "speed_factor": 0.5"#, ""),
        &[],
        &["period 2", "either durations or"],
    );
    refused(
        CITY.replace("09:00", "06:00"),
        &[],
        &["period 3 begins at 21600, but period 2 at 25200"],
    );
    refused(CITY.replace(r#""from": 5"#, r#""from": 5, "to": 9"#), &[], &["unknown field `to`"]);

    let city = parse_geography(CITY.as_bytes(), &options(&[])).unwrap();
    assert_eq!(city.periods().unwrap().all()[1], (25_200.0, Pace::SpeedFactor(0.5)));
    let in_city = |text: &str, flags| parse_day(text.as_bytes(), &city, &options(flags)).unwrap();
    assert!(in_city(CITY, &[]).warnings.is_empty());
    warned(&in_city(&CITY.replace("60", "61"), &[]), &["own periods are not used"]);
    warned(&in_city(CITY, &[("traffic", "07:00=0.5")]), &["take the place of the periods"]);
}

#[test]
fn a_stored_city_keeps_its_periods() {
    let city = parse_geography(CITY.as_bytes(), &options(&[])).unwrap();
    let written = parse_geography(city_json(&city).unwrap().as_bytes(), &options(&[])).unwrap();
    assert_eq!(written.periods(), city.periods());

    let bytes = locations::encode(&city).unwrap();
    let bundled = locations::decode(&bytes).unwrap();
    assert_eq!((bundled.periods(), bundled.costs()), (city.periods(), city.costs()));
    for (name, profile) in city.profiles() {
        assert_eq!(bundled.profiles()[name].periods, profile.periods);
    }
    for (bytes, version) in [(bytes, 3), (locations::encode_for_labels(&city).unwrap(), 2)] {
        let manifest = manifest("city", &[(locations::FILE, bytes)].into()).unwrap();
        assert!(String::from_utf8(manifest).unwrap().contains(&format!("\"version\": {version}")));
    }
}
