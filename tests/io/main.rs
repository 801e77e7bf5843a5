//! Files in, plans out.

mod cities;
mod dispatch_rules;
#[path = "../../fuzz/exercise.rs"]
mod exercise;
mod headings;
mod json;
mod loads;
mod matrices;
mod memory;
mod mutations;
mod periods;
mod plans;
mod positions;
mod replies;
mod rows;
mod rules;
mod tables;
mod times;
mod versions;
mod vroom;
mod vrplib;
mod windows;
mod workbooks;

use std::path::{Path, PathBuf};

use ncfrs::io::{DayFile, ReadOptions, parse_problem};
use ncfrs::{Day, Draft, DraftRoute, Geography, Plan, Window, check};

type Flags<'a> = &'a [(&'a str, &'a str)];

fn options(flags: Flags) -> ReadOptions {
    let mut options = ReadOptions::default();
    flags.iter().for_each(|(name, value)| options.set(name, value).unwrap());
    options
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>, flags: Flags) -> (Geography, DayFile) {
    parse_problem(bytes.as_ref(), &options(flags)).unwrap()
}

#[track_caller]
fn day(bytes: impl AsRef<[u8]>, flags: Flags) -> Day {
    read(bytes, flags).1.day
}

/// Asserts that the file is refused with a message that holds each of `words`.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, flags: Flags, words: &[&str]) {
    let Err(error) = parse_problem(bytes.as_ref(), &options(flags)) else {
        panic!("a file that should be refused for {words:?} was read");
    };
    assert!(words.iter().all(|word| error.message().contains(word)), "{error} lacks {words:?}");
}

/// Asserts that one of the file's warnings holds each of `words`.
#[track_caller]
fn warned(file: &DayFile, words: &[&str]) {
    let is_it = |warning: &String| words.iter().all(|word| warning.contains(word));
    assert!(file.warnings.iter().any(is_it), "{:?} lack {words:?}", file.warnings);
}

fn hours(start: f64, end: f64) -> Window {
    Window::new(start * 3600.0, end * 3600.0)
}

/// The checked plan with these routes.
#[track_caller]
fn plan(geography: &Geography, day: &Day, routes: &[&[&str]]) -> Plan {
    let routes = routes.iter().map(|ids| DraftRoute::new(ids.iter().copied())).collect();
    check(geography, day, &Draft::new(routes)).unwrap()
}

fn ids(day: &Day) -> Vec<&str> {
    day.stops.iter().map(|stop| stop.id.as_str()).collect()
}

fn demands(day: &Day) -> Vec<f64> {
    day.stops.iter().flat_map(|stop| stop.demand.clone()).collect()
}

fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn project_bytes(path: &str) -> Vec<u8> {
    std::fs::read(project_file(path)).unwrap()
}

/// A folder for the files that options name.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn file(&self, name: &str, content: &str) -> String {
        let path = self.0.path().join(name);
        std::fs::write(&path, content).unwrap();
        path.to_str().unwrap().to_owned()
    }
}
