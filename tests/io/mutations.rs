//! The fuzzer's seeds, damaged in seeded ways.

use super::{exercise, project_file};

const MUTANTS: usize = 400;
const SPLICES: [&str; 16] = [
    "-1",
    "0",
    "1e308",
    "99999999999999999999",
    "NaN",
    "\n",
    "\"",
    ",",
    ";",
    ":",
    "é",
    "[",
    "\0",
    " ",
    "1,234",
    "24:00",
];

fn mutate(bytes: &mut Vec<u8>, random: &mut fastrand::Rng) {
    let start = random.usize(..=bytes.len());
    let end = (start + random.usize(..12)).min(bytes.len());
    match random.u8(..8) {
        0 => bytes.truncate(start),
        1 => bytes.insert(start, random.u8(..)),
        2 => drop(bytes.drain(start..end)),
        3 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
        _ => drop(
            bytes.splice(start..end.min(start + 2), SPLICES[random.usize(..SPLICES.len())].bytes()),
        ),
    }
}

/// Each seed must be read, some of its mutants refused, and none may panic.
fn survives(target: &str, read: impl Fn(&[u8]) -> bool) {
    for entry in std::fs::read_dir(project_file("fuzz/seeds").join(target)).unwrap() {
        let path = entry.unwrap().path();
        let seed = std::fs::read(&path).unwrap();
        assert!(read(&seed), "{}", path.display());
        let mut random = fastrand::Rng::with_seed(1);
        let refused = (0..MUTANTS).filter(|_| {
            let mut bytes = seed.clone();
            (0..random.usize(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
            !read(&bytes)
        });
        assert!(refused.count() > 0, "{}", path.display());
    }
}

#[test]
fn damaged_vrplib_never_panics() {
    survives("vrplib", exercise::day);
}

#[test]
fn damaged_tables_and_json_never_panic() {
    for target in ["table", "json"] {
        survives(target, |bytes| {
            exercise::day(bytes)
                | exercise::side_file(bytes, "fleet")
                | exercise::side_file(bytes, "distances")
        });
    }
}

#[test]
fn damaged_vroom_inputs_never_panic() {
    survives("vroom", |bytes| exercise::vroom(bytes) & exercise::day(bytes));
}

#[test]
fn damaged_workbooks_never_panic() {
    survives("workbook", |bytes| exercise::day(&exercise::packed(bytes)));
}

#[test]
fn damaged_plans_never_panic() {
    survives("plan", exercise::plan);
}
