//! The kinds of violation, as each language's enum.

use crate::java::javadoc;
use crate::table::{Table, ViolationKind};
use crate::text::{comment, pascal};

fn each(table: &Table, text: impl Fn(usize, &ViolationKind) -> String) -> String {
    table.violation_kinds.iter().enumerate().map(|(at, kind)| text(at, kind) + ",\n").collect()
}

fn constant(kind: &ViolationKind) -> String {
    format!("NCFRS_VIOLATION_{}", kind.name.to_uppercase())
}

pub fn rust(table: &Table, width: usize) -> String {
    each(table, |_, kind| comment("/// ", &kind.doc, width) + &pascal(&kind.name))
}

pub fn names(table: &Table) -> String {
    each(table, |_, kind| {
        format!("Self::{} => {:?}", pascal(&kind.name), kind.name.replace('_', "-"))
    })
}

pub fn c(table: &Table, width: usize) -> String {
    each(table, |at, kind| {
        format!("{}{} = {at}", comment("/// ", &kind.doc, width), constant(kind))
    })
}

pub fn twins(table: &Table) -> String {
    each(table, |_, kind| format!("{} = {}", pascal(&kind.name), constant(kind)))
}

pub fn cpp(table: &Table) -> String {
    each(table, |_, kind| {
        format!("{} = {}", kind.cpp.as_ref().unwrap_or(&kind.name), constant(kind))
    })
}

pub fn java(table: &Table, width: usize) -> String {
    each(table, |_, kind| javadoc(&kind.doc, width) + &kind.name.to_uppercase())
}
