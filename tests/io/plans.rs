use ncfrs::io::{PlanFormat, Report, Tiles, parse_draft};
use ncfrs::{DraftStop, ErrorKind};
use serde_json::{Value, json};

use super::*;

/// Two types, a repeated id, ids that a spreadsheet would run, a window and a stop too heavy.
const DAY: &str = r#"{"name": "</script><b>", "speed": "1m/s",
    "vehicles": [{"id": "van", "capacity": 5, "shift": "08:00-18:00"},
                 {"id": "bike", "capacity": 2, "shift": "08:00-18:00", "open_route": true}],
    "depot": {"x": 0, "y": 0},
    "stops": [{"id": "=1+1", "x": 0, "y": 600, "demand": 1, "window": "08:00-08:10"},
              {"id": "twin", "x": 0, "y": 1200, "demand": 1, "window": "09:00-10:00", "name": "@home, é"},
              {"id": "twin", "x": 300, "y": 0, "demand": 2},
              {"id": "'-piano", "x": 9, "y": 9, "demand": 50}]}"#;

struct Solved(Geography, DayFile, Plan);

impl Solved {
    fn new() -> Self {
        let (geography, file) = read(DAY, &[]);
        let route = |kind: &str, stops: &[usize]| {
            let mut route = DraftRoute::default();
            route.vehicle_type = Some(kind.to_owned());
            route.stops =
                stops.iter().map(|&at| DraftStop::new(&file.day.stops[at].id, Some(at))).collect();
            route
        };
        let mut draft = Draft::new(vec![route("bike", &[2]), route("van", &[0, 1])]);
        draft.unserved.push(DraftStop::new("'-piano", None));
        let plan = check(&geography, &file.day, &draft).unwrap();
        Self(geography, file, plan)
    }

    fn report(&self) -> Report<'_> {
        Report::new(&self.2, &self.0, &self.1.day).legend(&self.1.legend)
    }

    fn text(&self, format: PlanFormat) -> String {
        self.report().text(format).unwrap()
    }

    fn check(&self, text: &str) -> ncfrs::Result<Plan> {
        check(&self.0, &self.1.day, &parse_draft(text, &self.1.day)?)
    }
}

#[test]
fn each_readable_format_gives_the_plan_back() {
    let solved = Solved::new();
    for format in [PlanFormat::Json, PlanFormat::Csv, PlanFormat::Sol] {
        assert_eq!(solved.check(&solved.text(format)).unwrap(), solved.2, "{format:?}");
    }
}

#[test]
fn the_json_plan_has_its_promised_fields() {
    let plan: Value = serde_json::from_str(&Solved::new().text(PlanFormat::Json)).unwrap();
    assert_eq!((&plan["version"], &plan["cost"]), (&json!(1), &json!(2700.0)));
    let van = &plan["routes"][1];
    assert_eq!((&van["vehicle"], &van["stops"]), (&json!("van-1"), &json!(["=1+1", "twin"])));
    let visit = json!({"id": "twin", "index": 1, "distance": 1200.0,
        "arrival": 30000.0, "waiting": 2400.0, "departure": 32400.0});
    assert_eq!(van["visits"][1], visit);
    assert_eq!(plan["unserved"][0]["cause"], "too-heavy");
    assert!(plan["unserved"][0]["reason"].as_str().unwrap().contains("50"));
    assert_eq!(
        (&plan["stats"]["start"], &plan["stats"]["provider"]),
        (&json!("initial"), &json!("cpu"))
    );
    assert!(plan["stats"]["seconds"]["total"].is_number());
}

#[test]
fn the_drivers_list_has_clock_times_and_no_formulas() {
    let text = Solved::new().text(PlanFormat::Csv);
    let lines: Vec<&str> = text.lines().collect();
    let header = "\u{feff}vehicle,vehicle_type,sequence,id,index,name,x,y,demand,distance,leaves_depot,\
        arrival,waiting_min,departure,window,unserved_reason";
    assert_eq!(lines[0], header);
    assert_eq!(lines[2], "van-1,van,1,'=1+1,0,,0,600,1,600,08:00,08:10,0,08:10,08:00 to 08:10,");
    assert_eq!(
        lines[3],
        "van-1,van,2,twin,1,\"'@home, é\",0,1200,1,1200,08:00,08:20,40,09:00,09:00 to 10:00,"
    );
    assert!(lines[4].starts_with(",,,''-piano,3,"), "{}", lines[4]);
}

#[test]
fn a_list_that_was_sorted_in_a_spreadsheet_keeps_its_driving_order() {
    let solved = Solved::new();
    let text = solved.text(PlanFormat::Csv).replace(',', ";");
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(solved.check(&[0, 1, 4, 3, 2].map(|at| lines[at]).join("\r\n")).unwrap(), solved.2);
}

#[test]
fn a_reload_follows_the_stop_of_its_number_in_any_order_of_the_rows() {
    let orders = "id,x,y,demand\ndepot,0,0,\na,3,4,1\nb,6,8,1\n";
    let (geography, mut file) = read(orders, &[("capacity", "1")]);
    file.day.fleet[0].reload_places = vec![0.into()];
    for reload in ["1", "1.5"] {
        let list =
            format!("vehicle,sequence,step,id\n1,2,stop,b\n1,{reload},reload,\n1,1,stop,a\n");
        let plan = check(&geography, &file.day, &parse_draft(&list, &file.day).unwrap()).unwrap();
        let text = Report::new(&plan, &geography, &file.day).text(PlanFormat::Csv).unwrap();
        let rows = text
            .lines()
            .skip(1)
            .map(|row| Vec::from_iter(row.split(',').skip(1).take(2)).join(" "));
        assert_eq!(Vec::from_iter(rows), ["0 start", "1 stop", "1 reload", "2 stop", "2 end"]);
    }
}

#[test]
fn tiles_need_a_server_and_a_day_on_the_earth() {
    for url in ["tiles.test/{z}/{x}/{y}", "https://tiles.test/{z}/{x}", "https://a b/{z}/{x}/{y}"] {
        assert!(Tiles::new(url, "").unwrap_err().message().contains("no address of tiles"));
    }
    let tiles = Tiles::new("https://{s}.tiles.test/{z}/{x}/{y}.png", "").unwrap();
    let map = |orders| {
        let (geography, file) = read(orders, &[]);
        let plan = check(&geography, &file.day, &Draft::default()).unwrap();
        Report::new(&plan, &geography, &file.day).tiles(&tiles).text(PlanFormat::Html)
    };
    assert!(map("id,lat,lon\ndepot,50,10\n").unwrap().contains("data: https://a.tiles.test\""));
    assert!(map("id,x,y\ndepot,50,10\n").unwrap_err().message().contains("latitudes"));
}

#[test]
fn a_reason_gives_times_of_day() {
    let (geography, file) = read(
        "id,x,y,due\ndepot,0,0,\na,3600,0,08:30\n",
        &[("speed", "1m/s"), ("shift", "8:00-18:00")],
    );
    let plan =
        check(&geography, &file.day, &parse_draft("Unserved: 1\nCost 0", &file.day).unwrap())
            .unwrap();
    let reason = Report::new(&plan, &geography, &file.day)
        .legend(&file.legend)
        .reason_text(&plan.unserved[0]);
    assert!(reason.contains("09:00,") && reason.ends_with("08:30"), "{reason}");
}

#[test]
fn geojson_closes_all_but_open_routes() {
    let map: Value = serde_json::from_str(&Solved::new().text(PlanFormat::GeoJson)).unwrap();
    let features = map["features"].as_array().unwrap();
    assert_eq!(features[0]["geometry"]["coordinates"], json!([[0.0, 0.0], [300.0, 0.0]]));
    assert_eq!(features[1]["geometry"]["coordinates"][3], json!([0.0, 0.0]));
    let kinds: Vec<_> =
        features.iter().map(|f| f["properties"]["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["route", "route", "depot", "stop", "stop", "stop", "unserved"]);
}

#[test]
fn no_text_of_a_user_becomes_markup() {
    let page = Solved::new().text(PlanFormat::Html);
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(page.contains(r"\u003c/script>\u003cb>"));
}

#[test]
fn sol_numbers_customers_without_the_depot_and_routes_by_their_vehicles() {
    let text = "DIMENSION: 3\nVEHICLES: 3\nNODE_COORD_SECTION\n1 3 4\n2 0 0\n3 6 8\nDEMAND_SECTION\n\
        1 4\n2 0\n3 5\nCAPACITY_SECTION\n1 5\n2 9\n3 5\nDEPOT_SECTION\n2\n-1\n";
    let (geography, file) = read(text, &[]);
    let checked = |sol: &str| check(&geography, &file.day, &parse_draft(sol, &file.day).unwrap());
    let sol = "Route #1:\nRoute #2: 2 1\nRoute #3:\nCost 20\n";
    let plan = checked(sol).unwrap();
    let route = &plan.routes[0];
    assert_eq!([&route.vehicle, &route.visits[0].id, &route.visits[1].id], ["2", "3", "1"]);
    assert_eq!(Report::new(&plan, &geography, &file.day).text(PlanFormat::Sol).unwrap(), sol);
    for wrong in ["Route #1: 2 1", "Route #2: 2 1\nCost 19", "Route #2: 2 1 3", "Cost 20"] {
        assert_eq!(checked(wrong).unwrap_err().kind(), ErrorKind::InvalidPlan, "{wrong}");
    }
}

#[test]
fn a_newer_plan_and_a_plan_of_another_day_are_refused() {
    let solved = Solved::new();
    assert!(
        solved.check(r#"{"version": 2, "routes": 0}"#).unwrap_err().message().contains("version 2")
    );
    let other = Day::new(Vec::new(), 1.0);
    assert!(Report::new(&solved.2, &solved.0, &other).text(PlanFormat::Csv).is_err());
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let (scratch, solved) = (Scratch::new(), Solved::new());
    let (json, geojson) = (scratch.file("plan.json", "old"), scratch.file("plan.geojson", "old"));
    // A reader that has the old file open must never see it change.
    let reader = std::fs::File::open(&json).unwrap();
    solved.report().write(&json).unwrap();
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
    assert_eq!(std::fs::read_to_string(&json).unwrap(), solved.text(PlanFormat::Json));

    let (bare, file) = read(r#"{"depot": {}, "stops": [], "distances": [[0]]}"#, &[]);
    assert!(Report::new(&plan(&bare, &file.day, &[]), &bare, &file.day).write(&geojson).is_err());
    assert_eq!(std::fs::read_to_string(&geojson).unwrap(), "old");
    assert_eq!(std::fs::read_dir(scratch.0.path()).unwrap().count(), 2);
}
