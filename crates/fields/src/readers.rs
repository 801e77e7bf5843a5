//! The names by which the readers know each field, and how they read it from a cell or from JSON.

use crate::kind::{Kind, Range, Unit};
use crate::rust::{copied, is_set};
use crate::table::{Column, ColumnEntry, Field, Part, Record, Table};
use crate::template::Slot;
use crate::text::{indent, join, lines, list, pascal, rust_list, spaced};

/// The variable that the record is read into.
fn target(record: &Record) -> &'static str {
    match record.name.as_str() {
        "Stop" => "entry.stop",
        "VehicleType" => "vehicle",
        "Day" => "day",
        "Shipment" => "shipment",
        _ => "each",
    }
}

fn column_of(field: &Field) -> Column {
    let holds = match (&field.kind, field.unit) {
        (Kind::Window | Kind::Windows, _) => Some("Windows"),
        (_, Some(Unit::Moment)) => Some("Moment"),
        (_, Some(Unit::Duration)) => Some("Duration"),
        (kind, _) if kind.is_number() => Some("Number"),
        (Kind::Id | Kind::Name | Kind::Terminal, _) => Some("Text"),
        (kind, _) => kind.is_list().then_some("Text"),
    };
    Column {
        name: field.name.clone(),
        term: field.term.clone(),
        words: field.words.clone(),
        json: [field.name.clone()].into_iter().chain(field.json_alias.clone()).collect(),
        holds: holds.map(str::to_owned),
        flag: field.flag.clone(),
        vrplib: field.vrplib.clone(),
        since: Some(field.since),
        ..Column::default()
    }
}

/// Those that the record lists, and then its other fields.
fn all_columns(record: &Record) -> Vec<Column> {
    let mut fields: Vec<&Field> = record.generated(Part::Column).collect();
    let listed = record.columns.iter().map(|entry| match entry {
        ColumnEntry::Own(column) => column.clone(),
        ColumnEntry::OfField(name) => {
            let at = fields.iter().position(|field| field.name == *name);
            column_of(
                fields.remove(at.unwrap_or_else(|| panic!("{name} is no field with a column"))),
            )
        }
    });
    let mut columns: Vec<Column> = listed.collect();
    columns.extend(fields.into_iter().map(column_of));
    // A shipment's fields are columns of its stops' rows, but JSON has an object for it.
    if record.name == "Shipment" {
        columns.iter_mut().for_each(|column| column.json.clear());
    }
    columns
}

pub fn columns(Slot { record, width, .. }: Slot) -> String {
    let line = |column: Column| {
        let Column { name, variant, term, json, holds, flag, vrplib, since, .. } = column;
        let parts = [
            term.map(|term| format!("term: Term::{term}")),
            holds.map(|holds| format!("holds: Holds::{holds}")),
            (!json.is_empty()).then(|| format!("json: &{json:?}")),
            flag.map(|flag| format!("flag: Some({flag:?})")),
            vrplib.map(|keyword| format!("vrplib: Some({keyword:?})")),
        ];
        let base = format!("Naming::new({name:?}, {})", since.unwrap_or(1));
        let variant = variant.unwrap_or_else(|| pascal(&name));
        let mut parts: Vec<String> = parts.into_iter().flatten().collect();
        parts.push(format!("..{base}"));
        list(&format!("{variant} = Naming {{ "), &parts, " },", width)
    };
    all_columns(record).into_iter().map(line).collect()
}

/// The lines of words for the columns that have no term in `words.txt`.
pub fn words(Slot { record, .. }: Slot) -> String {
    let of_column = |column: Column| {
        let own = format!("{} * {}!", column.name, column.name.replace('_', "-"));
        lines([own].into_iter().chain(column.words.iter().map(|words| format!("    {words}"))))
    };
    all_columns(record).into_iter().filter(|column| column.term.is_none()).map(of_column).collect()
}

/// The field's value, from the one text `value`.
fn from_text(field: &Field, clock: &str) -> Option<String> {
    let number = || match field.unit {
        Some(Unit::Duration) => format!("{clock}.duration(value)?"),
        Some(Unit::Moment) => format!("{clock}.time(value)?"),
        Some(Unit::CostPerTime) => format!("{clock}.price(value)?"),
        Some(Unit::CostPerDistance) => {
            "value.rate(crate::io::values::units::metres_in)?.0".to_owned()
        }
        Some(Unit::Cost) => "value.without_currency().amount()?".to_owned(),
        Some(Unit::Distance) => "value.distance()?".to_owned(),
        Some(Unit::Speed) => "value.speed()?.0".to_owned(),
        None => "value.amount()?".to_owned(),
    };
    Some(match field.kind {
        Kind::Number if field.range() == Some(Range::Limit) => {
            format!("if value.is_unlimited() {{ f64::INFINITY }} else {{ {} }}", number())
        }
        Kind::Number => number(),
        Kind::OptionalNumber | Kind::Limit => format!("Some({})", number()),
        Kind::Count => "value.count()? as usize".to_owned(),
        Kind::CountLimit => "Some(value.count()? as usize)".to_owned(),
        Kind::Priority => "value.count()?".to_owned(),
        Kind::Flag => "value.yes_or_no()?".to_owned(),
        Kind::Id => "value.text.to_owned()".to_owned(),
        Kind::Name => "Some(value.text.to_owned())".to_owned(),
        Kind::Names => "value.list()".to_owned(),
        Kind::Window => format!("{clock}.span(value)?"),
        Kind::Windows => format!("{clock}.windows(value)?"),
        Kind::OptionalPlace => "Some(Place::LocationId(value.text.to_owned()))".to_owned(),
        Kind::Places => "places(value.list())".to_owned(),
        Kind::Terminal => "terminal(value)".to_owned(),
        _ => return None,
    })
}

/// The field's value, from the JSON `value`, where that may be an array of scalars.
fn from_array(field: &Field) -> Option<&'static str> {
    match field.kind {
        Kind::Loads => Some("value.loads(&mut contents.load_units)?"),
        Kind::Names => Some("value.names()"),
        Kind::Places => Some("places(value.names())"),
        Kind::Window => Some("value.window(&mut contents.clock)?"),
        _ => None,
    }
}

/// Whether its JSON holds arrays or objects.
fn is_nested(field: &Field) -> bool {
    matches!(field.kind, Kind::Windows | Kind::List(_))
}

fn arm(field: &Field, statement: &str, width: usize) -> String {
    let line = format!("Self::{} => {statement},", pascal(&field.name));
    if line.len() <= width {
        return line + "\n";
    }
    let statement = match statement.len() + "    ;".len() <= width {
        true => statement.to_owned(),
        false => statement.replacen(" = ", " =\n        ", 1),
    };
    format!("Self::{} => {{\n    {statement};\n}}\n", pascal(&field.name))
}

pub fn cells(Slot { record, width, .. }: Slot) -> String {
    let owner =
        if record.name == "Shipment" { "entry.shipment_end().rules" } else { target(record) };
    let read = |field: &Field| match from_text(field, "clock") {
        Some(value) => arm(field, &format!("{owner}.{} = {value}", field.name), width),
        None => arm(
            field,
            "return Err(crate::error::Error::unsupported(\"only JSON can give it\"))",
            width,
        ),
    };
    record.generated(Part::Cell).filter(|field| !field.is_by_hand(Part::Column)).map(read).collect()
}

pub fn vrplib_numbers(Slot { record, width, .. }: Slot) -> String {
    let set = |field: &Field| {
        let value = match field.kind {
            Kind::Number => "number",
            Kind::OptionalNumber | Kind::Limit => "Some(number)",
            Kind::Count => "number as usize",
            Kind::CountLimit => "Some(number as usize)",
            _ => panic!("{}: only a number may have a keyword in VRPLIB", field.name),
        };
        arm(field, &format!("{}.{} = {value}", target(record), field.name), width)
    };
    record.fields.iter().filter(|field| field.vrplib.is_some()).map(set).collect()
}

pub fn arrays(Slot { record, width, .. }: Slot) -> String {
    let read = |field: &Field| {
        Some(arm(
            field,
            &format!("{}.{} = {}", target(record), field.name, from_array(field)?),
            width,
        ))
    };
    record.generated(Part::Json).filter_map(read).collect()
}

pub fn nested_names(Slot { record, .. }: Slot) -> String {
    let fields = record.generated(Part::Json).filter(|field| is_nested(field));
    let columns = all_columns(record).into_iter().filter(|column| column.nested);
    let entry =
        |name: &str, since: u64, holds: &str| format!("({name:?}, {since}, Holds::{holds}),");
    let holds = |field: &Field| if field.kind == Kind::Windows { "Windows" } else { "Other" };
    lines(
        (fields.map(|field| entry(&field.name, field.since, holds(field))))
            .chain(columns.map(|column| entry(&column.name, column.since.unwrap_or(1), "Other"))),
    )
}

/// The statement that reads a nested field from `items`, a slice of its JSON.
fn read_nested(record: &Record, field: &Field, items: &str) -> String {
    let (name, owner) = (&field.name, target(record));
    match field.kind {
        Kind::Windows => format!("{owner}.{name} =\n    windows({name:?}, {items}, contents)?;\n"),
        _ => format!(
            "{owner}.{name} =\n    objects({:?}, {items}, version, contents)?;\n",
            spaced(field.item())
        ),
    }
}

fn json_type(field: &Field) -> String {
    match &field.kind {
        Kind::Windows => "Vec<Scalars>".to_owned(),
        Kind::List(item) => format!("Vec<{item}In>"),
        _ if from_array(field).is_some() => "Scalars".to_owned(),
        _ => "Scalar".to_owned(),
    }
}

pub fn nested(Slot { record, .. }: Slot) -> String {
    let read = |field: &Field| {
        read_nested(
            record,
            field,
            &format!("&row.nested::<{}>({:?})?", json_type(field), field.name),
        )
    };
    record.generated(Part::Json).filter(|field| is_nested(field)).map(read).collect()
}

pub fn members(Slot { record, .. }: Slot) -> String {
    lines(record.generated(Part::Json).map(|field| match field.required {
        true => format!("{}: {},", field.name, json_type(field)),
        false => format!("{}: Option<{}>,", field.name, json_type(field)),
    }))
}

fn read_member(record: &Record, field: &Field) -> String {
    let name = &field.name;
    let given = match field.required {
        true => format!("Some(&self.{name})"),
        false => format!("self.{name}.as_ref()"),
    };
    if is_nested(field) {
        return read_nested(record, field, &format!("{given}.map_or(&[], Vec::as_slice)"));
    }
    let (helper, value) = match from_array(field) {
        Some(value) => ("array", value.to_owned()),
        None => {
            let value = from_text(field, "contents.clock");
            ("scalar", value.unwrap_or_else(|| panic!("{name}: read its JSON by hand")))
        }
    };
    let owner = target(record);
    format!(
        "{helper}({name:?}, {given}, |value| {{\n    {owner}.{name} = {value};\n    Ok(())\n}})?;\n"
    )
}

/// The methods of the struct that holds the record's JSON object.
pub fn object_methods(Slot { record, width, .. }: Slot) -> String {
    let fields = || record.generated(Part::Json);
    let given = lines(fields().map(|Field { name, since, required, .. }| match required {
        true => format!("({name:?}, {since}, true),"),
        false => format!("({name:?}, {since}, self.{name}.is_some()),"),
    }));
    let reads: String = fields().map(|field| read_member(record, field)).collect();
    let into = format!("{}: &mut {}", target(record), record.name);
    let parameters = ["&self", &into, "version: u64", "contents: &mut Contents"];
    format!(
        "pub fn refuse_newer_fields(&self, version: u64) -> Result<()> {{\n    \
         refuse_undeclared(version, &[\n{}    ])\n}}\n\n{}{}    Ok(())\n}}\n",
        indent(&given, 8),
        rust_list("pub fn read_fields(", &parameters, ") -> Result<()> {", width),
        indent(&reads, 4),
    )
}

/// Whether a field that is read from a JSON day is a list of this record.
fn is_read(table: &Table, record: &Record) -> bool {
    let mut fields = table.records.iter().flat_map(|owner| owner.generated(Part::Json));
    fields.any(|field| field.kind == Kind::List(record.name.clone()))
}

pub fn small_object(slot @ Slot { table, record, width }: Slot) -> String {
    if !is_read(table, record) {
        return String::new();
    }
    let names = join(record.fields.iter().map(|field| &field.name), ", ");
    format!(
        "\n#[derive(Deserialize)]\n\
         #[serde(deny_unknown_fields, expecting = \"an object with {names}\")]\n\
         struct {name}In {{\n{}}}\n\nimpl {name}In {{\n{}}}\n\n\
         impl Item for {name}In {{\n    type Value = {name};\n\n    \
         fn read(&self, _: usize, version: u64, contents: &mut Contents) -> Result<{name}> {{\n        \
         self.refuse_newer_fields(version)?;\n        let mut each = {name}::with_defaults();\n        \
         self.read_fields(&mut each, version, contents).map(|()| each)\n    }}\n}}\n",
        indent(&members(slot), 4),
        indent(&object_methods(Slot { width: width - 4, ..slot }), 4),
        name = record.name,
    )
}

/// Each field that a row may state of its shipment, and whether `rules` does.
pub fn stated(Slot { record, .. }: Slot) -> String {
    let fields = record.generated(Part::Json);
    lines(fields.map(|field| format!("({:?}, {}),", field.name, is_set("rules", field))))
}

pub fn joined(Slot { record, .. }: Slot) -> String {
    lines(record.generated(Part::Json).map(|field| {
        let [from, to, usual] = ["from", "to", "usual"].map(|owner| copied(owner, field));
        format!("{0}: agreed({0:?}, {from}, {to}, {usual})?,", field.name)
    }))
}
