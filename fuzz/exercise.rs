//! What the fuzzer and the seeded mutation test do with arbitrary bytes. An error is a right
//! answer; a panic, a hang or a plan that does not survive its own file is not.

use std::io::{Cursor, Write};

use ncfrs_core::error::ErrorKind;
use ncfrs_core::io::internals::vroom::{Input, vroom_problem};
use ncfrs_core::io::{self, DayFile, PlanFormat, ReadOptions, Report};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Day, Draft, DraftStop, Geography, Habits, Plan, check, evaluate};

const FLAGS: [(&str, &str); 2] = [("capacity", "2000"), ("speed", "30km/h")];
const ORDERS: &[u8] = b"id,x,y,demand\ndepot,0,0,0\na,3,4,1\nb,6,8,2\n";
const MIXED_DAY: &[u8] = br#"{"depot": {"x": 0, "y": 0},
    "vehicles": [{"id": "van", "capacity": 9}, {"id": "bike", "count": 1, "capacity": 1}],
    "stops": [{"id": "a", "x": 3, "y": 4}, {"id": "b", "x": 6, "y": 8}, {"id": "b", "x": 1, "y": 1}]}"#;
const PACKAGE_LINKS: &[u8] = br#"<Relationships><Relationship Id="a" Target="xl/workbook.xml"
    Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>"#;
const WORKBOOK: &[u8] = br#"<workbook><sheets><sheet name="Orders" r:id="a"/></sheets></workbook>"#;
const WORKBOOK_LINKS: &[u8] = br#"<Relationships><Relationship Id="a" Target="sheet.xml"
    Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>"#;

fn options(flags: &[(&str, &str)]) -> ReadOptions {
    let mut options = ReadOptions::default();
    flags.iter().for_each(|(name, value)| options.set(name, value).expect("a sound option"));
    options
}

/// Reads the bytes as VROOM would, and says whether they were its input.
pub fn vroom(bytes: &[u8]) -> bool {
    let input = Input::parse_strictly(&String::from_utf8_lossy(bytes));
    input.and_then(|input| vroom_problem(&input)).is_ok()
}

/// Reads the bytes as a day and as a city, and says whether they were either.
pub fn day(bytes: &[u8]) -> bool {
    (problem(bytes, &[]) || problem(bytes, &FLAGS)) | value_or_city(bytes)
}

fn problem(bytes: &[u8], flags: &[(&str, &str)]) -> bool {
    let problem = io::parse_problem(bytes, &options(flags));
    if let Ok((geography, file)) = &problem {
        let mut draft = Draft::default();
        draft.unserved = file.day.stops.iter().map(|stop| DraftStop::new(&stop.id, None)).collect();
        if let Ok(plan) = check(geography, &file.day, &draft) {
            write_all(&plan, geography, file);
        }
        file.day.replan.iter().for_each(|replan| explain(geography, file, &replan.earlier));
    }
    problem.is_ok()
}

fn value_or_city(bytes: &[u8]) -> bool {
    let day = Day::from_json(bytes);
    if let Ok(day) = &day {
        let again = Day::from_json(day.to_json()).expect("our own JSON can be read");
        assert_eq!(again.to_json(), day.to_json());
    }
    day.is_ok() | io::parse_geography(bytes, &options(&[])).is_ok()
}

/// Packs XML as the sheet of an ods or an xlsx workbook, since a mutated archive would only fail
/// its checksum. Other bytes stay as they are.
pub fn packed(bytes: &[u8]) -> Vec<u8> {
    let parts: &[(&str, &[u8])] = match bytes {
        [b'<', b'o', ..] => &[
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", b"<manifest/>"),
            ("content.xml", bytes),
        ],
        [b'<', ..] => &[
            ("_rels/.rels", PACKAGE_LINKS),
            ("xl/workbook.xml", WORKBOOK),
            ("xl/_rels/workbook.xml.rels", WORKBOOK_LINKS),
            ("xl/sheet.xml", bytes),
        ],
        _ => return bytes.to_vec(),
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        archive.start_file(*name, stored).expect("a sound name");
        archive.write_all(content).expect("room in memory");
    }
    archive.finish().expect("room in memory").into_inner()
}

/// Reads the bytes as the file of a flag, `fleet` or `distances`, and says whether they were one.
pub fn side_file(bytes: &[u8], flag: &str) -> bool {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&file, bytes).expect("a temporary file");
    let other = if flag == "fleet" { ("speed", "30km/h") } else { ("capacity", "9") };
    let mut options = options(&[(flag, file.path().to_str().expect("a plain path")), other]);
    let is_read = io::parse_problem(ORDERS, &options).is_ok();
    // As the replies for two parts of a matrix.
    options.more_distances.extend(options.distances.clone().filter(|_| bytes.starts_with(b"{")));
    is_read | (!options.more_distances.is_empty() && io::parse_problem(ORDERS, &options).is_ok())
}

/// Other bytes would go to the reader of tables, which is slower and has a target of its own.
#[allow(dead_code, reason = "the mutation test reads its inputs in every way")]
pub fn opens_as_json(bytes: &[u8]) -> bool {
    matches!(bytes.trim_ascii_start(), [b'{', ..] | [b'[', b'{' | b'[' | b'\n', ..])
}

/// Reads the bytes in one way, which their length chooses, so that the fuzzer tries more inputs.
#[allow(dead_code, reason = "the mutation test reads its inputs in every way")]
pub fn in_one_way(bytes: &[u8]) {
    match bytes.len() % 6 {
        0 => side_file(bytes, "fleet"),
        1 => side_file(bytes, "distances"),
        2 => value_or_city(bytes),
        3 => problem(bytes, &[]),
        _ => problem(bytes, &FLAGS),
    };
}

/// Reads the bytes as a plan or as habits, and says whether they were valid.
pub fn plan(bytes: &[u8]) -> bool {
    let (geography, file) = io::parse_problem(MIXED_DAY, &options(&[])).expect("a sound day");
    let _ = Options::from_json(bytes);
    if let Ok(habits) = Habits::from_json(bytes) {
        let again = Habits::from_json(habits.to_json()).expect("our own JSON can be read");
        assert_eq!(again.fitted().day_count(), habits.day_count());
        return true;
    }
    if let Ok(plan) = Plan::from_json(bytes) {
        let report = Report::new(&plan, &geography, &file.day);
        for format in ["json", "csv", "html", "geojson", "sol", "vroom"] {
            let _ = report.text(format.parse().expect("a format"));
        }
    }
    let draft = io::parse_draft(&String::from_utf8_lossy(bytes), &file.day);
    draft.iter().for_each(|draft| explain(&geography, &file, draft));
    let plan = draft.and_then(|draft| check(&geography, &file.day, &draft));
    plan.map(|plan| write_all(&plan, &geography, &file)).is_ok()
}

fn explain(geography: &Geography, file: &DayFile, draft: &Draft) {
    let Ok(plan) = evaluate(geography, &file.day, draft) else { return };
    let report = Report::new(&plan, geography, &file.day).legend(&file.legend);
    for format in [PlanFormat::Json, PlanFormat::Csv, PlanFormat::Html] {
        report.text(format).expect("any plan can be shown");
    }
}

fn write_all(plan: &Plan, geography: &Geography, file: &DayFile) {
    let report = Report::new(plan, geography, &file.day).legend(&file.legend);
    report.text(PlanFormat::Html).expect("a plan can be drawn");
    assert_eq!(report.text(PlanFormat::GeoJson).is_ok(), geography.points().is_some());
    for format in [PlanFormat::Json, PlanFormat::Csv, PlanFormat::Sol, PlanFormat::Vroom] {
        let text = match report.text(format) {
            Err(error)
                if matches!(format, PlanFormat::Sol | PlanFormat::Vroom)
                    && error.kind() == ErrorKind::Unsupported =>
            {
                continue;
            }
            text => text.expect("a plan can be written"),
        };
        let draft = io::parse_draft(&text, &file.day).expect("our own file can be read");
        let again = check(geography, &file.day, &draft).expect("our own file is valid");
        // VROOM's output cannot tell stops of one id apart.
        assert!(format == PlanFormat::Vroom || again.cost == plan.cost);
    }
}
