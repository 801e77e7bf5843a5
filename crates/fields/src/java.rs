//! The getters, builders and defaults of the Java classes, over the fields of `Records`.

use crate::kind::Kind;
use crate::setters::{argument_name, doc_of, groups};
use crate::table::{Field, Part, Record, Table};
use crate::template::Slot;
use crate::text::{camel, capital, comment, indent, join, lines, list, spaced};

const ARGUMENTS: [&str; 5] = ["limit", "notNegative", "optional", "orInfinity", "required"];
const CLASSES: [&str; 8] = [
    "com.fasterxml.jackson.annotation.JsonCreator",
    "java.util.ArrayList",
    "java.util.List",
    "java.util.Map",
    "java.util.Optional",
    "java.util.OptionalDouble",
    "java.util.OptionalInt",
    "java.util.stream.Collectors",
];

/// The source, with the imports that it needs behind its `package`.
pub fn with_imports(table: &Table, source: &str) -> String {
    let is_code = |line: &&str| !line.trim_start().starts_with(['/', '*']);
    let code = lines(source.lines().filter(is_code));
    let words: Vec<&str> = code.split(|letter: char| !letter.is_alphanumeric()).collect();
    let statics = ARGUMENTS.iter().filter(|name| code.contains(&format!("{name}(")));
    let records = table.records.iter().map(|record| record.name.as_str()).chain(["DayFile"]);
    let mut classes: Vec<String> = CLASSES.map(str::to_owned).into();
    classes.extend(records.map(|name| format!("ncfrs.Records.{name}Fields")));
    classes.retain(|path| words.contains(&path.rsplit('.').next().unwrap_or_default()));
    classes.sort();
    let groups = [
        "package ncfrs;\n".to_owned(),
        lines(statics.map(|name| format!("import static ncfrs.Arguments.{name};"))),
        lines(classes.iter().map(|path| format!("import {path};"))),
    ];
    let head = join(groups.iter().filter(|group| !group.is_empty()), "\n");
    source.replacen(&groups[0], &head, 1)
}

pub fn javadoc(prose: &str, width: usize) -> String {
    let spell = |(at, part): (usize, &str)| match at % 2 {
        0 => part.to_owned(),
        _ => format!("{{@code\u{1}{}}}", camel(part)),
    };
    // The stand-in for a space keeps each tag on one line.
    let prose: String = prose.split('`').enumerate().map(spell).collect();
    let text = match prose.len() + "/**  */".len() <= width {
        true => format!("/** {prose} */\n"),
        false => format!("/**\n{} */\n", comment(" * ", &prose, width)),
    };
    text.replace('\u{1}', " ")
}

pub fn class_doc(Slot { record, width, .. }: Slot) -> String {
    javadoc(&record.doc, width)
}

/// The statements that make `fields`, with each default that is not Java's own.
pub fn defaults(Slot { record, .. }: Slot) -> String {
    let set = |field: &Field| {
        let value = match (&field.kind, field.default) {
            (Kind::Loads, Some(load)) => format!("new double[] {{{load}}}"),
            (Kind::Loads, None) => "new double[0]".to_owned(),
            (_, Some(number)) => number.to_string(),
            (Kind::Id, _) => "\"\"".to_owned(),
            (Kind::Window, _) => "Window.of(0, Double.POSITIVE_INFINITY)".to_owned(),
            (Kind::Terminal, _) => "Terminal.DEPOT".to_owned(),
            (kind, _) => kind.is_list().then(|| "List.of()".to_owned())?,
        };
        Some(format!("fields.{} = {value};", camel(&field.name)))
    };
    let made = format!("{0}Fields fields = new {0}Fields();", record.name);
    lines([made].into_iter().chain(record.fields.iter().filter_map(set)))
}

fn getter(table: &Table, field: &Field, width: usize) -> String {
    let own = format!("fields.{}", camel(&field.name));
    let method = |doc: &str, returned: &str, suffix: &str, value: &str| {
        let (doc, name) = (javadoc(doc, width), field.java_name());
        format!("{doc}public {returned} {name}{suffix}() {{\n  return {value};\n}}\n\n")
    };
    let mut doc = field.meaning_and_default();
    let optional =
        |name: &str| (format!("Optional<{name}>"), format!("Optional.ofNullable({own})"));
    let (returned, value) = match &field.kind {
        Kind::Window => {
            let end = |end: &str| {
                let doc = format!("The {end} of its {}. {doc}", spaced(&field.name));
                method(&doc, "double", &capital(end), &format!("{own}.{end}()"))
            };
            return end("start") + &end("end");
        }
        Kind::Number => ("double".into(), own),
        Kind::OptionalNumber => ("OptionalDouble".into(), format!("optional({own})")),
        Kind::Limit => {
            doc += " Infinity is no limit.";
            ("double".into(), format!("orInfinity({own})"))
        }
        Kind::Count | Kind::Index => ("int".into(), own),
        Kind::CountLimit | Kind::OptionalIndex => {
            ("OptionalInt".into(), format!("optional({own})"))
        }
        Kind::Priority => ("long".into(), format!("Integer.toUnsignedLong({own})")),
        Kind::Flag => ("boolean".into(), own),
        Kind::Id => ("String".into(), own),
        Kind::Name => optional("String"),
        Kind::Names => ("List<String>".into(), own),
        Kind::Loads => ("double[]".into(), format!("{own}.clone()")),
        Kind::Windows => ("List<Window>".into(), own),
        Kind::Place => ("Place".into(), own),
        Kind::OptionalPlace => optional("Place"),
        Kind::Places => ("List<Place>".into(), own),
        Kind::Terminal => {
            doc += " It is empty unless that is a place of its own.";
            ("Optional<Place>".into(), format!("Optional.ofNullable({own}.place)"))
        }
        Kind::OptionalPoint => (
            "Optional<Place>".into(),
            format!("Optional.ofNullable({own}).map(at -> Place.point(at.x, at.y))"),
        ),
        Kind::One(name) => (name.clone(), own),
        Kind::Optional(name) => optional(name),
        Kind::List(name) if table.small_item(field).is_some() => (
            format!("List<{name}>"),
            format!("{own}.stream().map({name}::new).collect(Collectors.toUnmodifiableList())"),
        ),
        Kind::List(name) => (format!("List<{name}>"), own),
    };
    method(&doc, &returned, "", &value)
}

pub fn getters(Slot { table, record, width }: Slot) -> String {
    record.generated(Part::JavaGetter).map(|field| getter(table, field, width)).collect()
}

/// The parameters that give the field, and its value from those.
fn argument(record: &Record, field: &Field) -> (String, String) {
    let name = field.java_argument.clone().unwrap_or_else(|| match field.kind {
        Kind::Loads => "loads".to_owned(),
        Kind::OptionalPlace | Kind::Terminal => "place".to_owned(),
        _ if field.kind.is_list() => camel(&field.name),
        _ => camel(argument_name(record, field)),
    });
    let required = format!("required({name}, {name:?})");
    let several = |item: &str| (format!("{item}..."), format!("List.of({required})"));
    let (declared, value) = match &field.kind {
        Kind::Window => return ("double start, double end".into(), "Window.of(start, end)".into()),
        Kind::OptionalNumber if record.is_small() => {
            ("double".into(), format!("Double.isNaN({name}) ? null : Double.valueOf({name})"))
        }
        Kind::Number | Kind::OptionalNumber => ("double".into(), name.clone()),
        Kind::Limit => ("double".into(), format!("limit({name})")),
        Kind::Count | Kind::CountLimit => {
            let label = field.label.clone().unwrap_or_else(|| spaced(&field.name));
            let subject = match record.fields.iter().any(|field| field.name == "id") {
                true => format!("\"{label} of {} \\\"\" + fields.id + '\"'", record.title()),
                false => format!("{label:?}"),
            };
            ("int".into(), format!("notNegative({subject}, {name})"))
        }
        Kind::Flag => ("boolean".into(), name.clone()),
        Kind::Id | Kind::Name => ("String".into(), required),
        Kind::Loads => ("double...".into(), format!("{required}.clone()")),
        Kind::OptionalPlace => ("Place".into(), required),
        Kind::Terminal => ("Place".into(), format!("new Terminal(true, {required})")),
        Kind::Optional(class) => (class.clone(), required),
        Kind::Names => several("String"),
        Kind::Windows => several("Window"),
        Kind::Places => several("Place"),
        Kind::List(class) => several(class),
        _ => panic!("{}: write its setter in Java by hand", field.name),
    };
    (format!("{declared} {name}"), value)
}

/// A method that changes `fields`.
struct Change {
    name: String,
    doc: String,
    parameters: Vec<String>,
    statements: String,
}

fn assignments(owner: &str, record: &Record, fields: &[&Field]) -> (Vec<String>, String) {
    let (parameters, statements): (_, Vec<_>) = (fields.iter())
        .map(|field| {
            let (parameter, value) = argument(record, field);
            (parameter, format!("{owner}.{} = {value};", camel(&field.name)))
        })
        .unzip();
    (parameters, lines(statements))
}

fn meaning_in_small_record(field: &Field) -> String {
    let none = if field.kind == Kind::OptionalNumber { " NaN is none." } else { "" };
    field.meaning_and_default() + none
}

/// Adds one small record to its list.
fn addition(field: &Field, item: &Record) -> Change {
    let (members, own) = (Vec::from_iter(&item.fields), format!("fields.{}", camel(&field.name)));
    let (parameters, statements) = assignments("added", item, &members);
    let replaced = item
        .key
        .iter()
        .map(|key| format!("{own}.removeIf(own -> own.{0}.equals(added.{0}));\n", camel(key)));
    Change {
        name: camel(&if item.key.is_some() {
            field.name.clone()
        } else {
            format!("add_{}", field.item())
        }),
        doc: format!("{} {}", field.doc, doc_of(item, &members, meaning_in_small_record)),
        parameters,
        statements: format!(
            "{0}Fields added = new {0}Fields();\n{statements}{own} = new ArrayList<>({own});\n\
             {1}{own}.add(added);\n",
            item.name,
            replaced.collect::<String>()
        ),
    }
}

fn changes(table: &Table, record: &Record) -> Vec<Change> {
    let mut changes = Vec::new();
    for (name, fields) in groups(record) {
        let first = fields[0];
        if first.is_by_hand(Part::JavaSetter) {
            continue;
        }
        if let Some(item) = table.small_item(first) {
            changes.push(addition(first, item));
            continue;
        }
        let (parameters, statements) = assignments("fields", record, &fields);
        let (name, doc) = (camel(name), doc_of(record, &fields, Field::meaning_and_default));
        let of_list = first.java_takes_list.then(|| Change {
            name: name.clone(),
            doc: doc.clone(),
            parameters: vec![parameters[0].replace("String...", "List<String>")],
            statements: statements.replace("List.of(", "List.copyOf("),
        });
        changes.extend([Change { name, doc, parameters, statements }].into_iter().chain(of_list));
    }
    changes
}

/// The methods of a builder.
pub fn setters(Slot { table, record, width }: Slot) -> String {
    let method = |Change { name, doc, parameters, statements }| {
        let head = list(&format!("public Builder {name}("), &parameters, ") {", width);
        format!("{}{head}{}  return this;\n}}\n\n", javadoc(&doc, width), indent(&statements, 2))
    };
    changes(table, record).into_iter().map(method).collect()
}

/// The methods that copy a value which has no builder, and change the copy.
pub fn withers(Slot { table, record, width }: Slot) -> String {
    let class = &record.name;
    let method = |Change { name, doc, parameters, statements }| {
        let doc = javadoc(&format!("This {}, with another value. {doc}", record.title()), width);
        let head =
            list(&format!("public {class} with{}(", capital(&name)), &parameters, ") {", width);
        format!(
            "{doc}{head}  {class}Fields fields = this.fields.copy();\n\
             {}  return new {class}(fields);\n}}\n\n",
            indent(&statements, 2)
        )
    };
    changes(table, record).into_iter().map(method).collect()
}
