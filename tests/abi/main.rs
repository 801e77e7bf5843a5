//! Holds the committed header to the code, and the code to the ABI that was released.
//!
//! With `NCFRS_UPDATE=1` the header is written anew and additions to the ABI are recorded.

mod declarations;

use std::fs;
use std::path::{Path, PathBuf};

use declarations::declarations;

const UPDATE: &str = "run `NCFRS_UPDATE=1 cargo test --release --test abi`";

fn path(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(file)
}

fn read(file: &str) -> String {
    fs::read_to_string(path(file)).unwrap_or_else(|cause| panic!("{file}: {cause}"))
}

fn is_update() -> bool {
    std::env::var_os("NCFRS_UPDATE").is_some()
}

fn generated_header() -> String {
    let config = cbindgen::Config::from_file(path("cbindgen.toml")).unwrap();
    let sources = cbindgen::Builder::new().with_src(path("src/ffi/codes.rs"));
    let sources = sources.with_src(path("src/ffi/violation_code.rs"));
    let bindings = sources.with_src(path("src/ffi/c/mod.rs")).with_config(config).generate();
    let mut header = Vec::new();
    bindings.unwrap().write(&mut header);
    // cbindgen takes the pointer types that cbindgen.toml spells out for plain names.
    (String::from_utf8(header).unwrap())
        .replace("const const char * *", "const char *const *")
        .replace("char * *", "char **")
        .replace("char * ", "char *")
        .replace("ncfrs_error ** ", "ncfrs_error **")
}

#[test]
fn the_committed_header_is_what_the_code_gives() {
    let header = generated_header();
    if is_update() {
        fs::write(path("include/ncfrs.h"), &header).unwrap();
    }
    assert!(header == read("include/ncfrs.h"), "include/ncfrs.h has drifted: {UPDATE}");
}

#[test]
fn the_recorded_abi_is_kept_and_additions_are_recorded() {
    const RECORD: &str = "tests/compat/abi.txt";
    let (record, current) = (read(RECORD), declarations(&generated_header()));
    let broken: Vec<_> =
        record.lines().filter(|&line| !current.iter().any(|now| now == line)).collect();
    assert!(broken.is_empty(), "released programs rely on these: {broken:#?}");

    let added: Vec<_> =
        current.iter().filter(|&now| !record.lines().any(|line| line == now)).collect();
    if is_update() {
        fs::write(path(RECORD), current.join("\n") + "\n").unwrap();
    } else {
        assert!(added.is_empty(), "to promise these for good, {UPDATE}: {added:#?}");
    }
}
