//! Finding, starting and running ONNX Runtime.

use std::path::{Path, PathBuf};

use ncfrs::internals::Deadline;
use ncfrs::internals::runtime::{Graph, Input, Values, compare_provider};
use ncfrs::{CancelToken, ErrorKind, Provider, RuntimeOptions, Start, StartUsed};

use crate::generated::{one_shot, uniform_day};
use crate::process::in_new_process;

/// A protobuf field that holds bytes.
fn field(number: u8, bytes: &[u8]) -> Vec<u8> {
    let mut encoded = vec![number << 3 | 2];
    let mut length = bytes.len();
    while length >= 128 {
        encoded.push(length as u8 | 128);
        length >>= 7;
    }
    encoded.push(length as u8);
    [encoded, bytes.to_vec()].concat()
}

/// An ONNX file in which `x{length}` is `x0` after `length` uses of a one-input operator.
fn chain(operator: &str, length: usize) -> Vec<u8> {
    let name = |number, step| field(number, format!("x{step}").as_bytes());
    let floats = |step| [name(1, step), field(2, &field(1, &[8, 1]))].concat();
    let node = |step| [name(1, step), name(2, step + 1), field(4, operator.as_bytes())].concat();
    let mut graph: Vec<u8> = (0..length).flat_map(|step| field(1, &node(step))).collect();
    graph.extend([field(2, b"chain"), field(11, &floats(0)), field(12, &floats(length))].concat());
    [vec![8, 8], field(7, &graph), field(8, &[16, 17])].concat()
}

fn negation(options: &RuntimeOptions) -> ncfrs::Result<Graph> {
    Graph::new(&chain("Neg", 1), &[], options)
}

fn input(values: &[f32]) -> [Input<'_>; 1] {
    [Input { name: "x0", shape: vec![values.len()], values: Values::Floats(values) }]
}

fn with_library(path: impl Into<PathBuf>) -> RuntimeOptions {
    let mut options = RuntimeOptions::default();
    options.library = Some(path.into());
    options
}

#[test]
fn many_threads_run_one_graph() {
    let graph = negation(&RuntimeOptions::default()).unwrap();
    let run_many = |thread: usize| {
        for length in 1..200 {
            let values = vec![thread as f32; length];
            let outputs = graph.run(&input(&values), &["x1"], &Deadline::never()).unwrap();
            assert_eq!(outputs, Some(vec![vec![-(thread as f32); length]]));
        }
    };
    std::thread::scope(|scope| {
        for thread in 1..=8 {
            scope.spawn(move || run_many(thread));
        }
    });
}

#[test]
fn cancelling_ends_a_run_that_has_begun() {
    // Many seconds of work: only an interrupted run gives `None`.
    let graph = Graph::new(&chain("Sin", 2000), &[], &RuntimeOptions::default()).unwrap();
    let (values, cancel) = (vec![1.0; 1 << 22], CancelToken::new());
    let deadline = Deadline::new(None, cancel.clone());
    std::thread::scope(|scope| {
        let run = scope.spawn(|| graph.run(&input(&values), &["x2000"], &deadline));
        std::thread::sleep(std::time::Duration::from_millis(30));
        cancel.cancel();
        assert!(run.join().unwrap().unwrap().is_none());
    });
}

#[test]
fn a_damaged_graph_and_a_wrong_output_are_errors() {
    let error = Graph::new(b"not a graph", &[], &RuntimeOptions::default()).err().unwrap();
    assert!(error.message().contains("cannot load the graph"), "{error}");
    let graph = negation(&RuntimeOptions::default()).unwrap();
    let error = graph.run(&input(&[1.0]), &["nothing"], &Deadline::never()).unwrap_err();
    assert!(error.message().contains("nothing"), "{error}");
}

#[test]
fn a_provider_that_the_runtime_lacks_is_named() {
    for provider in [Provider::Cuda, Provider::TensorRt] {
        let mut options = RuntimeOptions::default();
        options.provider = provider;
        let error = negation(&options).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Runtime);
        assert!(error.message().starts_with(&format!("provider {provider} cannot start")));
    }
}

#[test]
fn a_second_runtime_is_refused() {
    negation(&RuntimeOptions::default()).unwrap();
    let error = negation(&with_library(std::env::current_exe().unwrap())).err().unwrap();
    assert!(error.message().contains("can have only one"), "{error}");
}

#[test]
fn an_override_never_falls_back() {
    in_new_process("runtime::bad_overrides", |command| {
        let library = ncfrs::internals::runtime::library().unwrap();
        command.env("NCFRS_ONNXRUNTIME", "/no/such/runtime.so").env("GOOD_RUNTIME", library);
    });
}

#[test]
#[ignore = "a part of an_override_never_falls_back"]
fn bad_overrides() {
    let error = negation(&RuntimeOptions::default()).err().unwrap();
    assert!(error.message().contains("/no/such/runtime.so, named by NCFRS_ONNXRUNTIME"), "{error}");

    let good = std::env::var_os("GOOD_RUNTIME").unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    let whole = std::fs::read(&good).unwrap();
    for content in [&[][..], &[b'x'; 100], &whole[..whole.len() / 2]] {
        std::fs::write(&file, content).unwrap();
        let error = negation(&with_library(file.path())).err().unwrap();
        assert!(error.message().contains("named by the runtime library option"), "{error}");
    }
    negation(&with_library(good)).unwrap();
}

#[test]
#[cfg(target_os = "linux")]
fn the_runtime_leaves_no_thread_variable_output_or_file() {
    in_new_process("runtime::count_threads", |command| {
        command.env("NCFRS_ONNXRUNTIME", ncfrs::internals::runtime::library().unwrap());
    });
}

#[test]
#[ignore = "a part of the_runtime_leaves_no_thread_variable_output_or_file"]
fn count_threads() {
    let threads = || Path::new("/proc/self/task").read_dir().unwrap().count();
    let (before, variables) = (threads(), Vec::from_iter(std::env::vars_os()));
    let _graphs: Vec<Graph> =
        (0..5).map(|_| negation(&RuntimeOptions::default()).unwrap()).collect();
    assert_eq!(threads(), before);
    assert!(std::env::vars_os().eq(variables), "the environment has changed");
}

#[test]
fn a_city_routes_without_a_runtime() {
    in_new_process("runtime::no_runtime", |_| {});
}

#[test]
#[ignore = "a part of a_city_routes_without_a_runtime"]
fn no_runtime() {
    let (city, day) = uniform_day(30, 1);
    let mut options = one_shot(ncfrs::Decoder::Round);
    let error = ncfrs::solve(&city, &day, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Runtime);
    assert!(error.message().contains("set NCFRS_ONNXRUNTIME"), "{error}");

    options.start = Start::Auto;
    let stats = ncfrs::solve(&city, &day, &options).unwrap().stats;
    assert_eq!((stats.start, stats.decoder), (StartUsed::Savings, None));
    assert!(stats.start_reason.unwrap().contains("ONNX Runtime was not found"));
}

#[test]
fn the_cpu_agrees_with_itself() {
    let (city, day) = uniform_day(60, 1);
    let options = RuntimeOptions::default();
    let comparison = compare_provider(&city, &day, city.model(), &options, 1).unwrap();
    assert_eq!((comparison.largest_difference, comparison.same_seeds), (0.0, comparison.seeds));
    assert!(comparison.to_string().contains("costs agree"));
}
