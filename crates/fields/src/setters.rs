//! The setters of C, which C++ wraps one for one: their names, arguments and effects.

use crate::kind::{Kind, Unit};
use crate::table::{Field, Record, Table};
use crate::text::{join, spaced};

/// The fields that one call sets, and the name of that call.
pub fn groups(record: &Record) -> Vec<(&str, Vec<&Field>)> {
    let mut groups: Vec<(&str, Vec<&Field>)> = Vec::new();
    for field in record.fields.iter().filter(|field| !field.constructed) {
        let name = field.setter.as_deref().unwrap_or(&field.name);
        match groups.iter_mut().find(|(own, _)| *own == name) {
            Some((_, fields)) => fields.push(field),
            None => groups.push((name, vec![field])),
        }
    }
    groups
}

/// What the argument that gives the field, or one item of it, is called.
pub fn argument_name<'a>(record: &Record, field: &'a Field) -> &'a str {
    field.argument.as_deref().unwrap_or(match field.unit.filter(|_| !record.is_small()) {
        Some(Unit::Duration | Unit::Moment) => "time",
        Some(Unit::Cost | Unit::CostPerTime | Unit::CostPerDistance) => "cost",
        Some(Unit::Distance) => "distance",
        Some(Unit::Speed) | None => field.item(),
    })
}

/// The doc of a call that takes these fields of `record`, each as `meaning` describes it.
pub fn doc_of(record: &Record, fields: &[&Field], meaning: fn(&Field) -> String) -> String {
    let named = |field: &&Field| format!("`{}`: {}", argument_name(record, field), meaning(field));
    match fields {
        [only] => meaning(only),
        _ => join(fields.iter().map(named), " "),
    }
}

/// One value, as it passes from C++ through C to Rust.
pub struct Argument {
    pub cpp_parameters: Vec<String>,
    /// What C++ passes to C.
    pub cpp_values: String,
    /// The parameters of the C function, in Rust.
    pub parameters: Vec<String>,
    /// The Rust value of those.
    pub value: String,
    /// What the test passes in C, and the JSON that it then expects.
    pub sample: [String; 2],
}

impl Argument {
    fn new(cpp: &[&str], cpp_values: &str, rust: &[&str], value: &str, sample: [&str; 2]) -> Self {
        let owned = |parts: &[&str]| parts.iter().map(|&part| part.to_owned()).collect();
        Self {
            cpp_parameters: owned(cpp),
            cpp_values: cpp_values.to_owned(),
            parameters: owned(rust),
            value: value.to_owned(),
            sample: sample.map(str::to_owned),
        }
    }

    fn of(record: &Record, field: &Field) -> Self {
        let name = argument_name(record, field);
        let plain = |cpp_type: &str, rust_type: &str, value: &str, sample| {
            let default = (field.cpp_default.as_deref())
                .or((field.kind == Kind::Flag && !record.is_small()).then_some("true"))
                .map_or(String::new(), |default| format!(" = {default}"));
            let (cpp, rust) =
                (format!("{cpp_type} {name}{default}"), format!("{name}: {rust_type}"));
            Self::new(&[&cpp], name, &[&rust], value, sample)
        };
        let number = |value: &str| plain("double", "f64", value, ["7", "7.0"]);
        let count = |value: &str| plain("std::size_t", "usize", value, ["7", "7"]);
        let noun = field.noun.clone().unwrap_or_else(|| with_article(&spaced(field.item())));
        let text = |value: &str| {
            let (cpp, rust) = (format!("const std::string &{name}"), format!("{name}: Text"));
            Self::new(&[&cpp], &format!("detail::text({name})"), &[&rust], value, ["\"seven\""; 2])
        };
        match field.kind {
            Kind::Number => number(name),
            Kind::OptionalNumber => number(&format!("given({name})")),
            Kind::Limit => number(&format!("limit({name})")),
            Kind::Count => count(name),
            Kind::CountLimit => count(&format!("count_limit({name})")),
            Kind::Priority => plain("std::uint32_t", "u32", name, ["7", "7"]),
            Kind::Flag => plain("bool", "bool", name, ["true"; 2]),
            Kind::Id if record.is_small() => text(&format!("{name}.required({noun:?})?")),
            Kind::Id | Kind::Names => text(&format!("{name}.required({noun:?})?.to_owned()")),
            Kind::Name => text(&format!("{name}.optional({noun:?})?.map(str::to_owned)")),
            Kind::Loads => Self::new(
                &["const std::vector<double> &loads"],
                "loads.data(), loads.size()",
                &[&format!("{name}: *const f64"), "count: usize"],
                &format!("unsafe {{ array({name}, count, MAX_DIMENSIONS, {name:?}) }}?.to_vec()"),
                ["(const double[]){7}, 1", "[7.0]"],
            ),
            Kind::Window | Kind::Windows => Self::new(
                &["double start", "double end"],
                "start, end",
                &["start: f64", "end: f64"],
                "Window::new(start, end)",
                ["7, 8", "[7.0,8.0]"],
            ),
            _ => panic!("{}: write its setters in C and C++ by hand", field.name),
        }
    }

    /// The four ways to give a place: the ending of the C name, the doc, and the argument.
    fn places() -> [(&'static str, &'static str, Self); 4] {
        let by_index = Self::new(
            &["std::size_t location"],
            "location",
            &["location: usize"],
            "Place::Location(location)",
            ["7", "7"],
        );
        let by_id = Self::new(
            &["const std::string &location_id"],
            "detail::text(location_id)",
            &["location_id: Text"],
            "location_named(location_id)?",
            ["\"seven\""; 2],
        );
        let in_the_plane = Self::new(
            &["Point point"],
            "point.x, point.y",
            &["x: f64", "y: f64"],
            "Point::new(x, y).into()",
            ["7, 8", "[7.0,8.0]"],
        );
        let on_the_earth = Self::new(
            &["LatLon point"],
            "point.latitude, point.longitude",
            &["latitude: f64", "longitude: f64"],
            "Point::lat_lon(latitude, longitude).into()",
            ["7, 8", "[8.0,7.0]"],
        );
        [
            ("", "", by_index),
            ("_at_id", "The same, by the location's id.", by_id),
            ("_at_point", "The same, at a position in the plane.", in_the_plane),
            ("_at_lat_lon", "The same, at a position on the Earth.", on_the_earth),
        ]
    }
}

fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" })
}

pub struct Setter<'a> {
    pub fields: Vec<&'a Field>,
    pub c_name: String,
    pub cpp_name: String,
    pub doc: String,
    pub arguments: Vec<Argument>,
    /// The small record that the arguments make, where they are not each a field.
    pub item: Option<&'a Record>,
}

/// A field's doc, with the value by which C leaves it out.
fn meaning_in_c(field: &Field) -> String {
    let none = match field.kind {
        Kind::OptionalNumber => " NAN is none.",
        Kind::Limit => " INFINITY is no limit.",
        Kind::CountLimit => " NCFRS_NONE is no limit.",
        Kind::Name => " In C, NULL is none.",
        Kind::Window | Kind::Windows => " `end` may be INFINITY.",
        _ => "",
    };
    field.meaning_and_default() + none
}

/// The setters of one of `groups`: four for a place, and else one.
pub fn setters<'a>(
    table: &'a Table,
    record: &'a Record,
    (name, fields): (&str, Vec<&'a Field>),
) -> Vec<Setter<'a>> {
    let (first, item) = (fields[0], table.small_item(fields[0]));
    let adds = first.kind.is_list() && item.is_none_or(|item| item.key.is_none());
    let (verb, name) = if adds { ("add", first.item()) } else { ("set", name) };
    let (c_prefix, cpp_prefix) = match record.name.as_str() {
        "Stop" => ("stop_", ""),
        "VehicleType" => ("vehicle_", ""),
        "Break" => ("break_", "break_"),
        "Shipment" => ("shipment_", "shipment_"),
        _ => ("", ""),
    };
    let c_name = format!("ncfrs_day_{verb}_{c_prefix}{name}");
    let has_verb = adds || matches!(record.name.as_str(), "Day" | "Shipment");
    let cpp_name = first.cpp.clone().unwrap_or_else(|| match has_verb {
        true => format!("{verb}_{cpp_prefix}{name}"),
        false => format!("{cpp_prefix}{name}"),
    });
    let mut doc = doc_of(record, &fields, meaning_in_c);
    if adds {
        doc = format!("Adds one to the {}'s `{}`. {doc}", record.title(), first.name);
    }
    if matches!(first.kind, Kind::OptionalPlace | Kind::Places | Kind::Terminal) {
        let at_place = |(ending, own_doc, argument): (&str, &str, _)| Setter {
            fields: fields.clone(),
            c_name: format!("{c_name}{ending}"),
            cpp_name: format!("{cpp_name}{}", if ending.is_empty() { "" } else { "_at" }),
            doc: if ending.is_empty() { doc.clone() } else { own_doc.to_owned() },
            arguments: vec![argument],
            item,
        };
        return Argument::places().map(at_place).into();
    }
    let (owner, given) =
        item.map_or((record, fields.clone()), |item| (item, Vec::from_iter(&item.fields)));
    if item.is_some() {
        doc = format!("{doc} {}", doc_of(owner, &given, meaning_in_c));
    }
    let arguments = given.iter().map(|field| Argument::of(owner, field)).collect();
    vec![Setter { fields, c_name, cpp_name, doc, arguments, item }]
}
