//! The dataclasses of the Python package.

use crate::kind::{Kind, Unit};
use crate::table::{Field, Record, Table};
use crate::template::Slot;
use crate::text::{comment, indent, lines};

/// The hint, by which `_record.py` also converts the value, and the default.
fn hint_and_default(record: &Record, field: &Field) -> (String, String) {
    let optional = |hint: &str| (format!("{hint} | None"), "None".to_owned());
    let several = |hint: &str| (format!("Sequence[{hint}]"), "()".to_owned());
    let plain = |hint: &str, default: &str| (hint.to_owned(), default.to_owned());
    match &field.kind {
        Kind::Number => plain("float", &format!("{:?}", field.default.unwrap_or(0.0))),
        Kind::OptionalNumber | Kind::Limit => optional("float"),
        Kind::Count | Kind::Priority | Kind::Index => plain("int", "0"),
        Kind::CountLimit | Kind::OptionalIndex => optional("int"),
        Kind::Flag => plain("bool", "False"),
        Kind::Id => plain("str", "\"\""),
        Kind::Name => optional("str"),
        Kind::Names => several("str"),
        Kind::Loads if record.name == "Step" => plain("tuple[float, ...]", "()"),
        Kind::Loads => {
            plain("Loads", &field.default.map_or("()".into(), |load| format!("({load:?},)")))
        }
        Kind::Window => plain("Span", "ALWAYS"),
        Kind::Windows => several("Span"),
        Kind::Place => plain("Place", "0"),
        Kind::OptionalPlace => optional("Place"),
        Kind::Places => several("Place"),
        Kind::Terminal => optional("Terminal"),
        Kind::OptionalPoint => optional("Annotated[Point, as_point]"),
        Kind::One(name) => plain(name, "None"),
        Kind::Optional(name) => optional(name),
        Kind::List(name) => several(name),
    }
}

fn declaration(record: &Record, field: &Field, width: usize) -> String {
    let (hint, default) = hint_and_default(record, field);
    let default = if field.required { String::new() } else { format!(" = {default}") };
    // `_record.py` takes the underscore off again.
    let name = if field.name == "from" { "from_" } else { &field.name };
    format!("{}{name}: {hint}{default}\n", comment("#: ", &field.meaning(), width))
}

/// The positional fields, which unless the record lists them are the required, and then the others.
pub fn fields(Slot { record, width, .. }: Slot) -> String {
    let declare = |field| declaration(record, field, width);
    if record.name == "Step" {
        // The JSON plan names the stop, where Rust has only its index.
        let id = "#: The id of the stop that it serves.\nid: str | None = None\n".to_owned();
        let mut all: Vec<String> = record.fields.iter().map(declare).collect();
        all.insert(1, id);
        return all.concat();
    }
    let rank = |field: &Field| match &record.python_positional {
        Some(names) => names.iter().position(|name| *name == field.name),
        None => field.required.then_some(0),
    };
    let (mut positional, named): (Vec<_>, Vec<_>) =
        record.fields.iter().partition(|field| rank(field).is_some());
    positional.sort_by_key(|field| rank(field));
    let marker = (!named.is_empty()).then(|| "_: KW_ONLY\n".to_owned());
    positional
        .into_iter()
        .map(declare)
        .chain(marker)
        .chain(named.into_iter().map(declare))
        .collect()
}

fn docstring(prose: &str, width: usize) -> String {
    let line = format!("\"\"\"{prose}\"\"\"");
    match line.len() <= width {
        true => line + "\n",
        false => format!("\"\"\"\n{}\"\"\"\n", comment("", prose, width)),
    }
}

pub fn class(slot @ Slot { record, width, .. }: Slot) -> String {
    let doc = docstring(&record.doc, width - 4);
    let body = format!("{doc}\n{}", fields(Slot { width: width - 4, ..slot }));
    format!("@dataclass(frozen=True)\nclass {}(Record):\n{}\n\n", record.name, indent(&body, 4))
}

/// The members of a `TypedDict`, for all but the first field.
pub fn keywords(Slot { record, .. }: Slot) -> String {
    let member = |field: &Field| format!("{}: {}", field.name, hint_and_default(record, field).0);
    lines(record.fields.iter().skip(1).map(member))
}

pub fn properties(Slot { record, width, .. }: Slot) -> String {
    let property = |field: &Field| {
        let (name, hint) = (&field.name, hint_and_default(record, field).0);
        let doc = indent(&docstring(&field.meaning(), width - 4), 4);
        format!("@property\ndef {name}(self) -> {hint}:\n{doc}    return self._fields.{name}\n\n")
    };
    record.fields.iter().map(property).collect()
}

pub fn times(Slot { record, .. }: Slot) -> String {
    let is_time = |field: &&Field| matches!(field.unit, Some(Unit::Duration | Unit::Moment));
    lines(record.fields.iter().filter(is_time).map(|field| format!("{:?},", field.name)))
}

pub fn export(Slot { record, .. }: Slot) -> String {
    format!("{:?},\n", record.name)
}

/// The classes of `_rules.py` that the package offers, in the order that ruff wants.
pub fn imports(table: &Table) -> String {
    let mut names = vec!["Break", "Point", "Shipment", "Stop", "VehicleType", "Window"];
    names.extend(table.small_records().map(|record| record.name.as_str()));
    names.sort_by_key(|name| name.to_lowercase());
    lines(names.iter().map(|name| format!("{name},")))
}

/// The names of `_rules.py` that the fields of days, orders and steps use, in ruff's order.
pub fn needs(table: &Table) -> String {
    let records = ["Day", "Order", "Step"].map(|name| table.record(name));
    let used: Vec<(String, String)> = (records.iter())
        .flat_map(|record| record.fields.iter().map(|field| hint_and_default(record, field)))
        .collect();
    let is_used = |name: &&str| {
        let texts = used.iter().flat_map(|(hint, default)| [hint, default]);
        texts.flat_map(|text| text.split(['[', ']', ',', ' '])).any(|word| word == *name)
    };
    let mut classes = vec!["Loads", "Place", "Point", "Span", "Terminal"];
    classes.extend(table.records.iter().map(|record| record.name.as_str()));
    classes.sort_by_key(|name| name.to_lowercase());
    let names = ["ALWAYS"].into_iter().chain(classes).chain(["as_point"]);
    lines(names.filter(is_used).map(|name| format!("{name},")))
}

pub fn newest_version(table: &Table) -> String {
    format!("NEWEST_VERSION = {}", table.newest_version())
}
