//! The `ncfrs` program, run as a user runs it.

mod cases;
mod habits;
mod recipes;
mod replan;
mod replies;
mod sheets;
mod vroom;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A scratch folder with the samples, or other files, in it.
struct Desk(tempfile::TempDir);

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

fn copy_files(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_files(&entry.path(), &to.join(entry.file_name())),
            false => _ = std::fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

impl Desk {
    fn new() -> Self {
        Self::with("../samples")
    }

    fn with(files: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        copy_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join(files), folder.path());
        Self(folder)
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ncfrs"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        command
    }

    #[track_caller]
    fn run(&self, line: &str, code: i32) -> Outcome {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let outcome = Outcome { code: output.status.code().unwrap(), out, err };
        assert_eq!(outcome.code, code, "ncfrs {line}\n{}{}", outcome.out, outcome.err);
        outcome
    }

    #[track_caller]
    fn solve(&self, arguments: &str, code: i32) -> Outcome {
        self.run(&format!("solve {arguments} --start savings --iterations 3000 --threads 1"), code)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }
}

#[test]
fn one_solve_writes_every_format_and_check_accepts_them() {
    let desk = Desk::new();
    let solved =
        desk.solve("day.xlsx --capacity 900 -o p.json -o p.csv -o p.sol -o p.geojson -o p.html", 0);
    let totals = solved.out.lines().next().unwrap();
    assert!(totals.starts_with("120 stops on"), "{totals}");
    assert_eq!(desk.json("p.json")["stats"]["start"], "savings");
    assert_eq!(desk.json("p.geojson")["type"], "FeatureCollection");
    assert_eq!(desk.read("p.csv").lines().count(), 121);
    assert!(desk.read("p.html").contains("Warehouse"));
    for plan in ["p.json", "p.csv", "p.sol"] {
        assert!(desk.run(&format!("check day.json {plan}"), 0).out.contains(totals), "{plan}");
    }
    assert!(desk.run("check day.json p.csv --capacity 500", 1).err.contains("over its capacity"));
}

#[test]
fn a_day_with_every_rule_is_solved_and_checked() {
    let desk = Desk::new();
    desk.solve("timed.csv --fleet fleet.csv --speed 30km/h -o p.csv", 0);
    desk.run("check timed.json p.csv", 0);
    assert!(desk.run("check timed.json p.csv --speed 3km/h", 1).err.contains("after its window"));
}

#[test]
fn too_few_vehicles_give_a_plan_with_reasons_and_exit_3() {
    let desk = Desk::new();
    assert!(desk.solve("day.vrp --vehicles 2 -o p.json", 3).out.contains("unserved"));
    let plan = desk.json("p.json");
    assert_eq!(plan["routes"].as_array().unwrap().len(), 2);
    assert!(plan["unserved"][0]["reason"].as_str().unwrap().contains("full"));
    desk.run("check day.vrp p.json", 3);
}

#[test]
fn an_earlier_plan_is_a_start_after_the_day_has_changed() {
    let desk = Desk::new();
    desk.solve("day.csv --capacity 900 -o old.csv", 0);
    desk.write("new.csv", &desk.read("day.csv").replace("\n017,", "\nlate,"));
    let line = "new.csv --capacity 900 --initial old.csv --onnxruntime absent.so --print json";
    let plan: Value = serde_json::from_str(&desk.solve(line, 0).out).unwrap();
    assert_eq!(plan["stats"]["start"], "initial");
    assert!(plan["routes"].to_string().contains("\"late\""));
}

#[test]
fn check_says_which_rounding_a_cost_implies() {
    let desk = Desk::new();
    desk.solve("day.vrp --rounding none -o p.sol", 0);
    assert!(desk.run("check day.vrp p.sol", 0).err.contains("--rounding none"));
    assert!(desk.run("check day.vrp p.sol --rounding nearest", 1).err.contains("claims a cost"));
}

#[test]
fn bad_input_exits_2_names_its_cause_and_writes_nothing() {
    let desk = Desk::new();
    desk.write("cut.vrp", &desk.read("day.vrp")[..900]);
    let orders = desk.read("day.csv");
    let cases = [
        ("absent.vrp", "absent.vrp"),
        ("cut.vrp", "cut.vrp"),
        ("day.csv", "--capacity"),
        ("day.vrp --capacity -5", "--capacity"),
        ("day.vrp --time-limit -1", "--time-limit"),
        ("day.vrp --decoder best", "round"),
        ("day.vrp -o plan.pdf", "geojson"),
        ("day.vrp -o absent/plan.json", "folder"),
        ("day.csv --capacity 900 -o ./day.csv", "input"),
        ("timed.json --mode one-shot", "one-shot"),
    ];
    for (arguments, cause) in cases {
        let outcome = desk.solve(&format!("{arguments} -o p.json"), 2);
        assert!(outcome.err.contains(cause), "{arguments}: {}", outcome.err);
    }
    assert!(!desk.0.path().join("p.json").exists());
    assert_eq!(desk.read("day.csv"), orders);
}

#[test]
fn quiet_prints_nothing() {
    let outcome = Desk::new().solve("day.vrp --quiet -o p.sol", 0);
    assert_eq!(outcome.out + &outcome.err, "");
}

#[test]
fn a_live_solve_writes_a_valid_plan_before_it_ends() {
    let desk = Desk::new();
    let mut command =
        desk.command("solve day.vrp --start savings --threads 1 --time-limit 600 --live -o p.json");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    desk.run("check day.vrp p.json", 0);
    desk.run("solve day.vrp --live", 2);
}

#[cfg(unix)]
#[test]
fn an_interrupt_writes_the_best_plan_so_far() {
    let desk = Desk::new();
    let mut command =
        desk.command("solve day.vrp --start savings --threads 1 --time-limit 600 -o p.json");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines();
    let first = progress.next().unwrap().unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert!(first.contains("routes"), "{first}");
    assert_eq!(desk.json("p.json")["stats"]["stopped_by"], "cancelled");
    desk.run("check day.vrp p.json", 0);
}
