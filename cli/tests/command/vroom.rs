//! `ncfrs-vroom`, and VROOM's files in `ncfrs`. tests/vroom compares the first with VROOM itself.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use super::Desk;

fn desk() -> Desk {
    Desk::with("../tests/io/cases/vroom")
}

/// The exit code, and the JSON on standard output.
fn piped(mut command: Command, input: &str) -> (i32, Value) {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    // It may end before it has read anything.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap_or_default())
}

fn vroom(desk: &Desk, arguments: &[&str], input: &str) -> (i32, Value) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ncfrs-vroom"));
    command.args(arguments).current_dir(&desk.0);
    piped(command, input)
}

#[test]
fn both_commands_give_the_same_output_and_check_accepts_it() {
    let desk = desk();
    for entry in desk.0.path().read_dir().unwrap().collect::<Vec<_>>() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name == "no-times.json" {
            continue;
        }
        let flags = if name.contains("plan-mode") { vec!["-c"] } else { vec![] };
        let (code, mut own) = vroom(&desk, &flags, &desk.read(&name));
        let line = "solve - --start savings --iterations 3000 --threads 1 --print vroom";
        let (_, mut solved) = piped(desk.command(line), &desk.read(&name));
        for output in [&mut own, &mut solved] {
            output["summary"]["computing_times"].take();
        }
        assert_eq!((code, &own["summary"]["cost"]), (0, &solved["summary"]["cost"]), "{name}");
        let places = |output: &Value| {
            let routes = output["routes"].as_array().unwrap().iter();
            let steps = routes.flat_map(|route| route["steps"].as_array().unwrap());
            let mut all =
                Vec::from_iter(steps.map(|it| {
                    json!([it["type"], it["location"], it["location_index"]]).to_string()
                }));
            all.sort_unstable();
            (all, output["summary"]["amount"].clone())
        };
        assert_eq!(places(&own), places(&solved), "{name}");
        for output in [own, solved] {
            desk.write("output", &output.to_string());
            desk.run(&format!("check {name} output"), 0);
        }
    }
}

#[test]
fn the_input_may_be_a_file_an_argument_or_piped() {
    let desk = desk();
    let text = desk.read("diagonal.json");
    for (arguments, input) in [
        (vec!["-i", "diagonal.json", "-t 2", "-x", "9"], ""),
        (vec![&text, "-l", "0.5"], ""),
        (vec![], &text),
    ] {
        assert_eq!(vroom(&desk, &arguments, input).1["summary"]["cost"], 2800);
    }
    assert_eq!(vroom(&desk, &["-o", "out", "-l", "0"], &text), (0, Value::Null));
    assert_eq!(desk.json("out")["summary"]["unassigned"], 0);
}

#[test]
fn an_unassigned_job_is_no_failure() {
    let desk = desk();
    let (code, output) = vroom(&desk, &[], &desk.read("amount-output.json").replace("[9]", "[5]"));
    assert_eq!((code, &output["summary"]["unassigned"]), (0, &json!(1)));
}

#[test]
fn a_failure_has_vrooms_code_and_names_its_cause() {
    let desk = desk();
    let cases = [
        ("-i no-times.json", 3, "-a car:HOST"),
        ("-i no-times.json -a bike:127.0.0.1", 2, "\"car\""),
        ("-i diagonal.json -g", 2, "coordinates"),
        ("-i absent.json", 2, "absent.json"),
        ("-i diagonal.json -o absent/out", 2, "absent/out"),
        ("-x much", 2, "much"),
        ("-r other", 2, "other"),
        ("{", 2, "bad JSON"),
    ];
    for (line, expected, cause) in cases {
        let (code, output) = vroom(&desk, &Vec::from_iter(line.split(' ')), "");
        assert_eq!((code, &output["code"]), (expected, &json!(expected)), "{line}");
        assert!(output["error"].as_str().unwrap().contains(cause), "{output}");
    }
    assert!(!desk.solve("no-times.json", 2).err.contains("window"));
}
