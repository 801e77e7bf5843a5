//! The structs of `ncfrs-core`, their defaults, their range checks and their lists of fields.

use crate::kind::{Kind, Range};
use crate::table::{Field, Record, Table};
use crate::template::Slot;
use crate::text::{comment, indent, join, lines, list, rust_list, spaced};

fn type_of(kind: &Kind) -> String {
    match kind {
        Kind::Number => "f64",
        Kind::OptionalNumber | Kind::Limit => "Option<f64>",
        Kind::Count | Kind::Index => "usize",
        Kind::CountLimit | Kind::OptionalIndex => "Option<usize>",
        Kind::Priority => "u32",
        Kind::Flag => "bool",
        Kind::Id => "String",
        Kind::Name => "Option<String>",
        Kind::Names => "Vec<String>",
        Kind::Loads => "Vec<f64>",
        Kind::Window => "Window",
        Kind::Windows => "Vec<Window>",
        Kind::Place => "Place",
        Kind::OptionalPlace => "Option<Place>",
        Kind::Places => "Vec<Place>",
        Kind::Terminal => "Terminal",
        Kind::OptionalPoint => "Option<Point>",
        Kind::One(name) => name,
        Kind::Optional(name) => return format!("Option<{name}>"),
        Kind::List(name) => return format!("Vec<{name}>"),
    }
    .to_owned()
}

pub fn default_of(field: &Field) -> String {
    match (&field.kind, field.default) {
        (Kind::Number, default) => return format!("{:?}", default.unwrap_or(0.0)),
        (Kind::Loads, Some(load)) => return format!("vec![{load:?}]"),
        (_, Some(_)) => panic!("{}: only a number or loads may state a default", field.name),
        (Kind::Count | Kind::Index | Kind::Priority, _) => "0",
        (Kind::Flag, _) => "false",
        (Kind::Id, _) => "String::new()",
        (Kind::Window, _) => "Window::ALWAYS",
        (Kind::Place, _) => "Place::Location(0)",
        (Kind::Terminal, _) => "Terminal::Depot",
        (Kind::One(name), _) if name == "StepKind" => "StepKind::Stop",
        (Kind::One(name), _) => return format!("{name}::with_defaults()"),
        (kind, _) if kind.is_list() || *kind == Kind::Loads => "Vec::new()",
        _ => "None",
    }
    .to_owned()
}

/// A copy of the field of `owner`.
pub fn copied(owner: &str, field: &Field) -> String {
    use Kind::*;
    let is_copy = field.kind.is_number()
        || matches!(field.kind, Count | CountLimit | Priority | Index | Flag | Window);
    format!("{owner}.{}{}", field.name, if is_copy { "" } else { ".clone()" })
}

/// The condition that the field of `owner` says anything.
pub fn is_set(owner: &str, field: &Field) -> String {
    let own = format!("{owner}.{}", field.name);
    match (&field.kind, default_of(field).as_str()) {
        (Kind::Windows, _) => format!("(!{own}.is_empty() && {own} != [Window::ALWAYS])"),
        (_, "0.0" | "0") => format!("{own} > {}", default_of(field)),
        (_, "false") => own,
        (_, "None") => format!("{own}.is_some()"),
        (_, "Vec::new()" | "String::new()") => format!("!{own}.is_empty()"),
        (_, default) => format!("{own} != {default}"),
    }
}

pub fn record(Slot { record, width, .. }: Slot) -> String {
    let declare = |field: &Field| {
        let doc = comment("/// ", &field.meaning_and_default(), width - 4);
        format!("{doc}pub {}: {},\n", field.name, type_of(&field.kind))
    };
    let fields = indent(&record.fields.iter().map(declare).collect::<String>(), 4);
    let defaults =
        lines(record.fields.iter().map(|field| format!("{}: {},", field.name, default_of(field))));
    let mut methods = Vec::from_iter(record.is_small().then(|| constructor(record, width - 4)));
    methods.push(format!(
        "/// Each field at its default, or blank where it has none.\n#[doc(hidden)]\n\
         pub fn with_defaults() -> Self {{\n    Self {{\n{}    }}\n}}\n",
        indent(&defaults, 8)
    ));
    methods.extend(time_rules(record));
    format!(
        "{}#[derive(Clone, Debug, PartialEq)]\n#[non_exhaustive]\npub struct {name} {{\n\
         {fields}}}\n\n\
         impl {name} {{\n{}}}\n\n",
        comment("/// ", &record.doc, width),
        indent(&methods.join("\n"), 4),
        name = record.name,
    )
}

fn constructor(record: &Record, width: usize) -> String {
    let parts = record.fields.iter().map(|Field { name, kind, .. }| match kind {
        Kind::Id => (format!("{name}: impl Into<String>"), format!("{name}: {name}.into()")),
        _ => (format!("{name}: {}", type_of(kind)), name.clone()),
    });
    let (parameters, values): (Vec<_>, Vec<_>) = parts.unzip();
    format!(
        "/// One with these fields.\n{}{}}}\n",
        rust_list("pub fn new(", &parameters, ") -> Self {", width),
        indent(&rust_list("Self { ", &values, " }", width - 4), 4)
    )
}

fn time_rules(record: &Record) -> Option<String> {
    let timed = record.fields.iter().filter(|field| field.timed && record.name != "Order");
    let conditions = join(timed.map(|field| is_set("self", field)), "\n        || ");
    (!conditions.is_empty()).then(|| {
        format!(
            "/// Whether a field of its own makes time limit or price a route.\n\
             pub(crate) fn minds_time(&self) -> bool {{\n    {conditions}\n}}\n"
        )
    })
}

/// The statement that checks the field, which `record` has as `own`.
fn range_check(table: &Table, record: &Record, field: &Field) -> Option<String> {
    let own = format!("self.{}", field.name);
    let label = field.label.clone().unwrap_or_else(|| match record.is_small() {
        true => format!("{} {}", record.title(), spaced(&field.name)),
        false => spaced(&field.name),
    });
    let of_value = |value: &str| match field.range()? {
        Range::Amount => Some(format!("amount({label:?}, {value})")),
        Range::Limit => Some(format!("limit({label:?}, {value})")),
        Range::Positive => Some(format!("positive({label:?}, {value})")),
        Range::Between { from, to } => {
            Some(format!("between({label:?}, {value}, {from:e}, {to:e})"))
        }
        Range::OneOf(names) => Some(format!("one_of({label:?}, {value}, &{names:?})")),
    };
    let check = match field.kind {
        Kind::Number => of_value(&own)?,
        Kind::OptionalNumber | Kind::Limit => {
            format!("{own}.map_or(Ok(()), |value| {})", of_value("value")?)
        }
        Kind::Id => of_value(&format!("&{own}"))?,
        Kind::Name | Kind::Names => {
            format!("{own}.iter().try_for_each(|name| {})", of_value("name")?)
        }
        Kind::Loads => format!(
            "within_dimensions({label:?}, &{own}, dimensions)?;\n\
             {own}.iter().try_for_each(|&load| {})",
            of_value("load")?
        ),
        Kind::Window => format!("window({label:?}, {own})"),
        Kind::Windows => format!("{own}.iter().try_for_each(|&span| window({label:?}, span))"),
        _ => {
            let arguments = dimensions_for(table, table.small_item(field)?);
            format!("{own}.iter().try_for_each(|each| each.check_ranges({arguments}))")
        }
    };
    Some(check + "?;")
}

/// The argument that the record's checks need, if they do.
fn dimensions_for(table: &Table, record: &Record) -> &'static str {
    let has_loads = |field: &Field| {
        field.kind == Kind::Loads
            || table.small_item(field).is_some_and(|item| !dimensions_for(table, item).is_empty())
    };
    if !record.is_small() || record.fields.iter().any(has_loads) { "dimensions" } else { "" }
}

pub fn ranges(Slot { table, record, .. }: Slot) -> String {
    let checks = lines(record.fields.iter().flat_map(|field| {
        let length = field.most.as_ref().map(|most| {
            format!(
                "at_most({:?}, self.{}.len(), limits::{most})?;",
                spaced(&field.name),
                field.name
            )
        });
        length.into_iter().chain(range_check(table, record, field))
    }));
    let parameter = match (dimensions_for(table, record), checks.contains("dimensions")) {
        ("", _) => "",
        (_, true) => ", dimensions: usize",
        (_, false) => ", _dimensions: usize",
    };
    format!(
        "impl {} {{\n    pub(super) fn check_ranges(&self{parameter}) -> Result<()> {{\n{}        \
         Ok(())\n    }}\n}}\n\n",
        record.name,
        indent(&checks, 8)
    )
}

pub fn lossless(Slot { record, width, .. }: Slot) -> String {
    let (required, others): (Vec<_>, Vec<_>) =
        record.fields.iter().partition(|field| field.required);
    let required = join(required.iter().map(|field| &field.name), ", ");
    let others: Vec<_> =
        others.iter().map(|field| format!("{} since {}", field.name, field.since)).collect();
    let head = format!("{0} = {0}::with_defaults(), [{required}] {{ ", record.name);
    list(&head, &others, " }", width)
}

pub fn crossing(Slot { record, width, .. }: Slot) -> String {
    let names: Vec<_> = record.fields.iter().map(|field| &field.name).collect();
    list(&format!("{} {{ ", record.name), &names, " }", width)
}

/// The fields that a shipment and an order share, copied from `source`.
pub fn shipment_values(table: &Table) -> String {
    let copy = |field: &Field| format!("{}: {},", field.name, copied("source", field));
    lines(table.shared_with_orders().map(copy))
}

pub fn newest_version(table: &Table) -> String {
    format!("pub const NEWEST_VERSION: u64 = {};", table.newest_version())
}
