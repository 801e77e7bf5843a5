//! Tests of what happens once in a process.

use std::process::Command;

/// Runs an ignored test in a process of its own, with an empty cache.
pub fn in_new_process(test: &str, prepare: impl FnOnce(&mut Command)) {
    let home = tempfile::tempdir().unwrap();
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--ignored", "--exact", test]);
    command.env_remove("NCFRS_ONNXRUNTIME").env_remove("ORT_DISABLE_TELEMETRY");
    // ONNX Runtime keeps its uploader off by itself where it sees a build server's variables.
    command.env_remove("CI").env_remove("GITHUB_ACTIONS");
    command.env("HOME", home.path()).env("XDG_CACHE_HOME", home.path());
    prepare(&mut command);
    let output = command.output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && report.contains("1 passed"), "{report}");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert_eq!(home.path().read_dir().unwrap().count(), 0, "something was stored");
}
