//! Writes the source of each interface from `table/`, and holds the committed files to it.
//!
//! With `NCFRS_UPDATE=1` the files are written anew. README.md describes the table.

mod c;
mod cpp;
mod java;
mod kind;
mod manual;
mod python;
mod readers;
mod rust;
mod setters;
mod table;
mod template;
mod text;
mod violations;

use std::fs;
use std::path::Path;

#[test]
fn the_committed_files_are_what_the_table_gives() {
    let home = Path::new(env!("CARGO_MANIFEST_DIR"));
    let table = table::Table::read(&home.join("table"));
    let files = template::fill_all(&table, &home.join("templates"));
    assert!(!files.is_empty(), "there are no templates");

    let mut drifted = Vec::new();
    for (name, text) in files {
        let path = home.join("../..").join(&name);
        if fs::read_to_string(&path).is_ok_and(|committed| committed == text) {
            continue;
        }
        match std::env::var_os("NCFRS_UPDATE") {
            Some(_) => fs::write(path, text).unwrap_or_else(|cause| panic!("{name}: {cause}")),
            None => drifted.push(name),
        }
    }
    assert!(drifted.is_empty(), "these have drifted, so run `make generate`: {drifted:#?}");
}
