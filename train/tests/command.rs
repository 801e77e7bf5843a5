//! The `ncfrs-train` program, run as a user runs it.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

use ncfrs::{City, CityOptions, Day, Mode, Options, Point, Start, StartUsed, Stop};

/// A scratch folder with a file of locations in it.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let (desk, mut rng) = (Self(tempfile::tempdir().unwrap()), fastrand::Rng::with_seed(1));
        let rows = (1..120).map(|id| format!("{id},{},{}\n", rng.u32(..1000), rng.u32(..1000)));
        let text = format!("id,x,y\ndepot,500,500\n{}", rows.collect::<String>());
        fs::write(desk.path("town.csv"), text).unwrap();
        desk
    }

    /// With a label set `days` in that town.
    fn labelled(days: usize) -> Self {
        let desk = Self::new();
        desk.run(&format!(
            "generate days --days {days} --locations town.csv --stops 30 --capacity 30"
        ));
        desk.run("label days --effort 30");
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Copies folders of files from a folder of this package.
    fn copy(&self, from: &str, folders: &[&str]) {
        let from = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(from);
        for &folder in folders {
            fs::create_dir(self.path(folder)).unwrap();
            for file in from.join(folder).read_dir().unwrap().map(Result::unwrap) {
                fs::copy(file.path(), self.path(folder).join(file.file_name())).unwrap();
            }
        }
    }

    /// Everything that it printed.
    #[track_caller]
    fn outcome(&self, line: &str, succeeds: bool) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ncfrs-train"));
        let output = command.args(line.split_whitespace()).current_dir(&self.0).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.success(), succeeds, "ncfrs-train {line}\n{printed}");
        printed
    }

    #[track_caller]
    fn run(&self, line: &str) -> String {
        self.outcome(line, true)
    }

    #[track_caller]
    fn refuses(&self, line: &str, words: &str) {
        let printed = self.outcome(line, false);
        assert!(printed.contains(words), "{printed}");
    }

    fn replace(&self, file: &str, old: &str, new: &str) {
        let mut bytes = fs::read(self.path(file)).unwrap();
        let at = bytes.windows(old.len()).position(|part| part == old.as_bytes()).unwrap();
        bytes.splice(at..at + old.len(), new.bytes());
        fs::write(self.path(file), bytes).unwrap();
    }

    /// Routes known locations and a new address with the bundle's network.
    #[track_caller]
    fn assert_solves(&self, city: &str, bundle: &str) {
        let mut loading = CityOptions::default();
        loading.model = Some(ncfrs::Model::load(self.path(bundle)).unwrap());
        let city = City::load(self.path(city), &loading).unwrap();
        let mut stops: Vec<_> = (1..25).map(|at| Stop::new(at.to_string(), at, 4.0)).collect();
        stops.push(Stop::new("new", Point::new(123.5, 456.5), 4.0));
        let mut options = Options::default();
        (options.mode, options.start, options.iterations) =
            (Mode::OneShot, Start::Network, Some(0));
        let plan = ncfrs::solve(&city, &Day::new(stops, 30.0), &options).unwrap();
        assert_eq!((plan.stats.start, plan.unserved.len()), (StartUsed::Network, 0));
        assert_eq!(plan.stats.model.as_deref(), Some(bundle));
    }
}

fn number_after(text: &str, words: &str) -> f64 {
    let (_, rest) = text.rsplit_once(words).unwrap_or_else(|| panic!("no {words:?} in {text}"));
    rest.split([' ', '%', '\n']).next().unwrap().parse().unwrap()
}

#[test]
fn a_short_run_lowers_the_loss_and_exports_a_model_that_routes_better() {
    let desk = Desk::labelled(300);
    let train = "train days --preset tiny --batch-stops 300";
    let before = desk.run(&format!("{train} --run first --steps 0 -o untrained"));
    let after = desk.run(&format!("{train} --run second --steps 120 -o trained"));
    let [before, after] = [before, after].map(|text| number_after(&text, "held back: loss "));
    assert!(after < 0.8 * before, "from {before} to {after}");
    desk.assert_solves("town.csv", "trained");

    let table = desk.run("eval days --model trained,untrained --transport --single-decode");
    let gap = |name: &str| number_after(&table, &format!("| {name}, round | "));
    assert!(gap("trained") < gap("untrained"), "{table}");
    assert!(
        gap("trained") <= number_after(&table, "| trained, round, single decode | "),
        "{table}"
    );
    assert!(table.contains("| savings |") && table.contains("recall"), "{table}");
}

#[test]
fn each_of_the_papers_presets_trains_exports_and_solves() {
    let desk = Desk::labelled(4);
    let variants = ["paper --input xy", "paper-light --input psi --bce 0", "paper-light"];
    for (number, variant) in variants.iter().enumerate() {
        let flags = "--steps 2 --batch-stops 30 --psi-steps 2";
        desk.run(&format!("train days --run run{number} -o m{number} --preset {variant} {flags}"));
        desk.assert_solves("town.csv", &format!("m{number}"));
    }
}

#[test]
fn a_run_resumes_and_threads_do_not_change_it() {
    let desk = Desk::labelled(20);
    let train = "train days --preset tiny --batch-stops 100";
    desk.run(&format!("{train} --run whole --steps 3 -o whole/model --threads 1"));
    desk.run(&format!("{train} --run parts --steps 1 --threads 3"));
    let resumed = desk.run(&format!("{train} --run parts --steps 3 -o parts/model --threads 3"));
    assert!(resumed.contains("resuming at step 1"), "{resumed}");
    let manifest = |run: &str| fs::read(desk.path(run).join("model/manifest.json")).unwrap();
    assert!(manifest("whole") == manifest("parts"));

    desk.refuses(&format!("{train} --run parts --steps 3 --seed 9"), "another recipe");
    desk.replace("parts/checkpoint.bin", "\"version\":2", "\"version\":9");
    desk.refuses("export parts -o newer", "version 9 is newer");
    let mut file = fs::File::options().append(true).open(desk.path("whole/checkpoint.bin"));
    file.as_mut().unwrap().write_all(b"!").unwrap();
    desk.refuses("export whole -o damaged", "checksum");
}

#[test]
fn what_release_1_0_0_stored_is_taken_up_where_it_left_off() {
    let desk = Desk::new();
    desk.copy("tests/release-1.0.0", &["days", "run"]);
    desk.copy("../tests/compat/1.0.0", &["town"]);
    desk.run("generate days --days 4 --stops 20");
    assert_resumes(&desk);
}

#[test]
fn what_release_1_1_0_stored_is_taken_up_where_it_left_off() {
    let desk = Desk::new();
    desk.copy("../tests/compat/1.1.0", &["days", "run", "town"]);
    assert_resumes(&desk);
}

/// With four labelled `days`, a `run` of two steps on them, and a bundle `town`.
fn assert_resumes(desk: &Desk) {
    assert!(desk.run("label days").contains("labelled 0 days; 4 of 4"));
    let resumed =
        desk.run("train days --run run --preset tiny --batch-stops 40 --steps 3 -o model");
    assert!(resumed.contains("resuming at step 2"), "{resumed}");
    desk.assert_solves("town.csv", "model");
    desk.run("train days --run tuning --from town --batch-stops 40 --steps 1 -o tuned");
    desk.assert_solves("town.csv", "tuned");
}

#[test]
fn days_like_real_addresses_are_made_labelled_and_learnt_from() {
    let desk = Desk::new();
    desk.run("generate days --days 12 --layouts addresses");
    let days = fs::read_to_string(desk.path("days/days.jsonl")).unwrap();
    assert!(days.contains("\"roads\":") && days.contains("\"version\":2"));
    assert!(desk.run("label days --effort 5").contains("12 of 12"));
    desk.run("train days --run run --preset tiny --steps 2 -o model");
    desk.assert_solves("town.csv", "model");
}

#[test]
fn shards_add_up_and_a_line_cut_off_by_a_kill_is_labelled_again() {
    let desk = Desk::new();
    desk.run("generate days --days 6 --stops 20");
    desk.refuses("train days --run run --steps 1", "no day has a plan");
    assert!(desk.run("label days --effort 5 --shard 1/2").contains("3 of 6"));
    let plans = desk.path("days/plans-1-of-2.jsonl");
    let whole = fs::read(&plans).unwrap();
    fs::write(&plans, &whole[..whole.len() - 9]).unwrap();
    assert!(desk.run("label days --effort 5 --shard 2/2").contains("5 of 6"));
    assert!(desk.run("label days --effort 5 --shard 1/2").contains("labelled 1 days; 6 of 6"));
    assert_eq!(fs::read(&plans).unwrap(), whole);

    desk.refuses("generate days --days 7", "other days");
    desk.replace("days/days.jsonl", "\"version\":1", "\"version\":9");
    desk.refuses("label days", "version 9 is newer");
}

#[test]
fn one_command_makes_a_city_bundle_from_locations() {
    let desk = Desk::new();
    desk.run("export --untrained tiny -o poor");
    let line = "city --locations town.csv --stops 25 --capacity 30 -o town --from poor \
                --days 50 --effort 5";
    desk.run(&format!("{line} --shard 1/1"));
    let line = &format!("{line} --minutes 0.005");
    let printed = desk.run(line);
    for words in ["pre-trained Psi", "| town, round", "| general, round", "| savings |"] {
        assert!(printed.contains(words), "{printed}");
    }
    assert!(printed.contains("no better than the general one"), "{printed}");
    desk.assert_solves("town", "town");
    assert!(desk.run(line).contains("resuming"));

    let draw = "--days 2 --stops 25 --capacity 30 --locations";
    desk.run(&format!("generate of-file {draw} town.csv"));
    desk.run(&format!("generate of-bundle {draw} town"));
    let days = |set| std::fs::read_to_string(desk.path(set).join("days.jsonl")).unwrap();
    assert_eq!(days("of-file"), days("of-bundle"));
    desk.refuses(&format!("generate none {draw} poor"), "but no locations");
    desk.refuses(&format!("generate none {draw} town --depot nowhere"), "is not a location");
}

#[test]
fn past_days_and_their_plans_become_a_city_bundle() {
    let desk = Desk::new();
    fs::create_dir(desk.path("past")).unwrap();
    for date in 0..5 {
        let rows = (1..20).map(|id| format!("{id},{},{},10\n", id * 37 % 100, (id + date) * 3));
        let text = format!("id,x,y,demand\ndepot,0,0,0\n{}", rows.collect::<String>());
        fs::write(desk.path(&format!("past/{date}.csv")), text).unwrap();
    }
    let alone: String = (1..20).map(|stop| format!("Route #{stop}: {stop}\n")).collect();
    fs::write(desk.path("past/0.sol"), alone).unwrap();
    assert!(desk.run("import set past --capacity 40").contains("5 days, 1 of them with a plan"));
    let printed = desk.run("city --past past --capacity 40 -o city --minutes 0.005 --effort 5");
    assert!(printed.contains("held-back days: 1 days"), "{printed}");
    desk.assert_solves("city", "city");
}

#[test]
fn the_network_for_habits_learns_is_resumed_and_is_tuned_on_real_plans() {
    let desk = Desk::new();
    let line = "habits -o fresh --steps 60";
    let printed = desk.run(line);
    assert!(
        number_after(&printed, "the network ") < number_after(&printed, "counting "),
        "{printed}"
    );
    let first = fs::read(desk.path("fresh/habits.onnx")).unwrap();
    desk.run(line);
    assert_eq!(fs::read(desk.path("fresh/habits.onnx")).unwrap(), first);
    desk.refuses("habits -o fresh --steps 61", "other settings");

    desk.copy("../samples/bakery", &["march"]);
    let tuned = desk.run("habits --past march --capacity 60 --from fresh --steps 5 -o tuned");
    assert!(tuned.contains("on 4 held-back days"), "{tuned}");
    let (mut loading, mut reading) = (CityOptions::default(), ncfrs::io::ReadOptions::default());
    loading.model = Some(ncfrs::Model::load(desk.path("tuned")).unwrap());
    reading.capacity = Some(vec![200.0]);
    let habits = ncfrs::learn_files([desk.path("march")], &loading, &reading).unwrap();
    assert_eq!(habits.trials().len(), 3, "{}", habits.report());
}
