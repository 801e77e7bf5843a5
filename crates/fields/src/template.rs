//! Fills the files of `templates/`, each of which makes the file at the same path in the project.
//!
//! A line `@SLOT RECORD...@` becomes that slot's text for each record, at the line's indentation.
//! `all` and `small` stand for several records. A template with `SMALL` in its name is filled once
//! for each small record.

use std::fs;
use std::path::{Path, PathBuf};

use crate::table::{Record, Table};
use crate::text::{WIDTH, indent};
use crate::{c, cpp, java, manual, python, readers, rust, violations};

/// What a slot is filled from.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub table: &'a Table,
    pub record: &'a Record,
    /// The room on a line, behind the slot's indentation.
    pub width: usize,
}

fn of_record(name: &str) -> fn(Slot) -> String {
    match name {
        "rust.record" => rust::record,
        "rust.ranges" => rust::ranges,
        "rust.lossless" => rust::lossless,
        "rust.crossing" => rust::crossing,
        "readers.columns" => readers::columns,
        "readers.nested_names" => readers::nested_names,
        "readers.cells" => readers::cells,
        "readers.vrplib_numbers" => readers::vrplib_numbers,
        "readers.arrays" => readers::arrays,
        "readers.nested" => readers::nested,
        "readers.members" => readers::members,
        "readers.object_methods" => readers::object_methods,
        "readers.small_object" => readers::small_object,
        "readers.words" => readers::words,
        "readers.stated" => readers::stated,
        "readers.joined" => readers::joined,
        "c.setters" => c::setters,
        "c.tests" => c::tests,
        "c.view" => c::view,
        "c.view_values" => c::view_values,
        "cpp.setters" => cpp::setters,
        "cpp.view" => cpp::view,
        "cpp.view_values" => cpp::view_values,
        "java.doc" => java::class_doc,
        "java.defaults" => java::defaults,
        "java.getters" => java::getters,
        "java.setters" => java::setters,
        "java.withers" => java::withers,
        "python.class" => python::class,
        "python.fields" => python::fields,
        "python.keywords" => python::keywords,
        "python.properties" => python::properties,
        "python.times" => python::times,
        "python.export" => python::export,
        "manual.table" => manual::table,
        _ => panic!("there is no slot {name} for a record"),
    }
}

fn of_table(name: &str, table: &Table, width: usize) -> String {
    match name {
        "rust.newest_version" => rust::newest_version(table),
        "rust.shipment_values" => rust::shipment_values(table),
        "python.newest_version" => python::newest_version(table),
        "python.needs" => python::needs(table),
        "python.imports" => python::imports(table),
        "violations.rust" => violations::rust(table, width),
        "violations.names" => violations::names(table),
        "violations.c" => violations::c(table, width),
        "violations.twins" => violations::twins(table),
        "violations.cpp" => violations::cpp(table),
        "violations.java" => violations::java(table, width),
        _ => panic!("there is no slot {name} for the whole table"),
    }
}

fn fill_line(table: &Table, line: &str) -> String {
    let Some(slot) = line.trim().strip_prefix('@').and_then(|rest| rest.strip_suffix('@')) else {
        return format!("{line}\n");
    };
    let margin = line.len() - line.trim_start().len();
    let width = WIDTH - margin;
    let Some((name, records)) = slot.split_once(' ') else {
        return indent(&of_table(slot, table, width), margin);
    };
    let records = records.split(' ').flat_map(|name| match name {
        "all" => table.records.iter().collect(),
        "small" => table.small_records().collect(),
        _ => vec![table.record(name)],
    });
    let text: String =
        records.map(|record| of_record(name)(Slot { table, record, width })).collect();
    indent(text.trim_end(), margin)
}

fn first_lines(name: &str) -> String {
    let notice = "Generated from crates/fields by `make generate`; do not edit.";
    match name.rsplit('.').next() {
        Some("rs") => format!("// {notice}\n\n"),
        Some("h" | "hpp" | "java") => format!("// {notice}\n// clang-format off\n"),
        Some("py" | "txt") => format!("# {notice}\n"),
        Some("md") => format!("<!-- {notice} -->\n\n"),
        _ => panic!("{name} is in no known language"),
    }
}

fn fill(table: &Table, name: String, template: &str) -> (String, String) {
    let body: String = template.lines().map(|line| fill_line(table, line)).collect();
    let body = if name.ends_with(".java") { java::with_imports(table, &body) } else { body };
    let text = first_lines(&name) + &body;
    (name, text)
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Each generated file's path in the project, and its text.
pub fn fill_all(table: &Table, folder: &Path) -> Vec<(String, String)> {
    let mut files = Vec::new();
    for path in files_under(folder) {
        let template = fs::read_to_string(&path).unwrap();
        let name = path.strip_prefix(folder).unwrap().with_extension("").display().to_string();
        if name.contains("SMALL") {
            files.extend(table.small_records().map(|record| {
                let own = |text: &str| text.replace("SMALL", &record.name);
                fill(table, own(&name), &own(&template))
            }));
        } else {
            files.push(fill(table, name, &template));
        }
    }
    files
}
