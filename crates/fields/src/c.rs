//! The Rust functions behind the C setters, their test in C, and the view of a step.

use crate::kind::Kind;
use crate::setters::{Setter, groups, setters as setters_of};
use crate::table::{Field, Part, Record, Table};
use crate::template::Slot;
use crate::text::{comment, indent, join, lines, list, rust_list};

/// How a setter reaches its record.
struct Access {
    indices: &'static [&'static str],
    /// It opens a closure that returns a `Result`.
    opening: &'static str,
    variable: &'static str,
}

fn access(record: &Record) -> Access {
    let (indices, opening, variable): (&[_], _, _) = match record.name.as_str() {
        "Day" => (&[], "edit(day, |day| {", "day"),
        "Stop" => (&["stop"], "edit_stop(day, stop, |stop| {", "stop"),
        "Shipment" => (
            &["shipment"],
            "edit(day, |day| {\n    \
             let shipment = item(&mut day.shipments, shipment, \"shipment\")?;",
            "shipment",
        ),
        "VehicleType" => (&["vehicle_type"], "edit_type(day, vehicle_type, |vehicle| {", "vehicle"),
        "Break" => (
            &["vehicle_type", "index"],
            "edit_type(day, vehicle_type, |vehicle| {\n    \
             let each = item(&mut vehicle.breaks, index, \"break\")?;",
            "each",
        ),
        other => panic!("C has no setters for {other}"),
    };
    Access { indices, opening, variable }
}

/// The record's setters whose `part` is generated.
pub fn generated<'a>(table: &'a Table, record: &'a Record, part: Part) -> Vec<Setter<'a>> {
    let groups = groups(record).into_iter().filter(|(_, fields)| !fields[0].is_by_hand(part));
    groups.flat_map(|group| setters_of(table, record, group)).collect()
}

fn statements(variable: &str, setter: &Setter, width: usize) -> String {
    let values: Vec<&str> = setter.arguments.iter().map(|each| each.value.as_str()).collect();
    if let Some(item) = setter.item {
        let own = format!("{variable}.{}", setter.fields[0].name);
        let made = rust_list(&format!("let added = {}::new(", item.name), &values, ");", width);
        let replaced =
            item.key.iter().map(|key| format!("{own}.retain(|own| own.{key} != added.{key});"));
        return made + &lines(replaced.chain([format!("{own}.push(added);")]));
    }
    lines(setter.fields.iter().zip(values).map(|(Field { name, kind, .. }, value)| match kind {
        Kind::Terminal => format!("{variable}.{name} = Terminal::At({value});"),
        Kind::OptionalPlace => format!("{variable}.{name} = Some({value});"),
        kind if kind.is_list() => format!("{variable}.{name}.push({value});"),
        _ => format!("{variable}.{name} = {value};"),
    }))
}

pub fn setters(Slot { table, record, width }: Slot) -> String {
    let Access { indices, opening, variable } = access(record);
    let function = |setter: Setter| {
        let mut parameters = vec!["day: Option<&mut ncfrs_day>".to_owned()];
        parameters.extend(indices.iter().map(|index| format!("{index}: usize")));
        parameters.extend(setter.arguments.iter().flat_map(|each| each.parameters.clone()));
        let mut body = statements(variable, &setter, width - 8);
        let is_unsafe = body.contains("unsafe");
        if is_unsafe {
            body.insert_str(0, "// SAFETY: the caller passes `count` loads.\n");
        }
        let keyword = if is_unsafe { "unsafe " } else { "" };
        let head = format!("pub {keyword}extern \"C\" fn {}(", setter.c_name);
        format!(
            "{}#[unsafe(no_mangle)]\n{}{}{}        Ok(())\n    }})\n}}\n\n",
            comment("/// ", &setter.doc, width),
            rust_list(&head, &parameters, ") -> ncfrs_status {", width),
            indent(opening, 4),
            indent(&body, 8),
        )
    };
    generated(table, record, Part::C).into_iter().map(function).collect()
}

pub fn tests(Slot { table, record, width }: Slot) -> String {
    let test = |setter: Setter| {
        let samples = || setter.arguments.iter().map(|each| &each.sample);
        let indices = access(record).indices.iter().map(|_| "0");
        let values = ["day"].into_iter().chain(indices).chain(samples().map(|[c, _]| c.as_str()));
        let call = format!("{}({})", setter.c_name, join(values, ", "));
        let given = setter.item.map_or(setter.fields.clone(), |item| Vec::from_iter(&item.fields));
        let expected = given.iter().zip(samples()).flat_map(|(field, [_, json])| {
            let name = format!("\"{}\":", field.name);
            if field.kind.is_list() { vec![name, json.clone()] } else { vec![name + json] }
        });
        let parts: Vec<_> =
            [call].into_iter().chain(expected.map(|text| format!("{text:?}"))).collect();
        list("SETS(", &parts, ");", width)
    };
    generated(table, record, Part::C).into_iter().map(test).collect()
}

pub fn view(Slot { record, width, .. }: Slot) -> String {
    let member = |Field { name, kind, doc, .. }: &Field| {
        let (none, declaration) = match kind {
            Kind::Number => ("", "f64".to_owned()),
            Kind::OptionalIndex => (" NCFRS_NONE is none.", "usize".to_owned()),
            Kind::One(_) => ("", "ncfrs_step_kind".to_owned()),
            Kind::Loads => {
                ("", format!("*const f64,\n/// The length of `{name}`.\npub {name}_count: usize"))
            }
            _ => panic!("{name}: a view in C cannot hold it"),
        };
        format!("{}pub {name}: {declaration},\n", comment("/// ", &format!("{doc}{none}"), width))
    };
    record.generated(Part::C).map(member).collect()
}

pub fn view_values(Slot { record, .. }: Slot) -> String {
    lines(record.generated(Part::C).map(|Field { name, kind, .. }| match kind {
        Kind::OptionalIndex => format!("{name}: step.{name}.unwrap_or(NONE),"),
        Kind::One(_) => format!("{name}: step.{name}.code(),"),
        Kind::Loads => format!("{name}: step.{name}.as_ptr(),\n{name}_count: step.{name}.len(),"),
        _ => format!("{name}: step.{name},"),
    }))
}
