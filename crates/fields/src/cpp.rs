//! The methods of the C++ wrapper that call the C setters, and its copy of a step.

use crate::c::generated;
use crate::kind::Kind;
use crate::setters::Setter;
use crate::table::{Field, Part};
use crate::template::Slot;
use crate::text::{comment, indent, lines, list};

pub fn setters(Slot { table, record, width }: Slot) -> String {
    let method = |setter: Setter| {
        let index = matches!(record.name.as_str(), "Break" | "Shipment").then_some("index");
        let mut parameters = Vec::from_iter(index.map(|index| format!("std::size_t {index}")));
        parameters.extend(setter.arguments.iter().flat_map(|each| each.cpp_parameters.clone()));
        let values = index.into_iter().chain(setter.arguments.iter().map(|each| &*each.cpp_values));
        let (returned, tail, call, first) = match record.name.as_str() {
            "Day" | "Shipment" => ("void", ") {", format!("{}(", setter.c_name), "handle_.get()"),
            "Stop" => ("StopRef", ") const {", "return set(".to_owned(), &*setter.c_name),
            _ => ("VehicleTypeRef", ") const {", "return set(".to_owned(), &*setter.c_name),
        };
        let values: Vec<&str> = [first].into_iter().chain(values).collect();
        let which = index.map(|_| format!(" It is for the {} of this index.", record.title()));
        format!(
            "{}{}{}}}\n",
            comment("/// ", &(setter.doc.clone() + &which.unwrap_or_default()), width),
            list(&format!("{returned} {}(", setter.cpp_name), &parameters, tail, width),
            indent(&list(&call, &values, ");", width - 2), 2),
        )
    };
    generated(table, record, Part::Cpp).into_iter().map(method).collect()
}

pub fn view(Slot { record, width, .. }: Slot) -> String {
    let member = |Field { name, kind, doc, .. }: &Field| {
        let held = match kind {
            Kind::OptionalIndex => "std::optional<std::size_t>",
            Kind::One(name) => name,
            Kind::Loads => "std::vector<double>",
            _ => "double",
        };
        format!("{}{held} {name};\n", comment("/// ", doc, width))
    };
    record.generated(Part::C).map(member).collect()
}

pub fn view_values(Slot { record, .. }: Slot) -> String {
    lines(record.generated(Part::C).map(|Field { name, kind, .. }| match kind {
        Kind::OptionalIndex => format!("found(step.{name}),"),
        Kind::One(held) => format!("static_cast<{held}>(step.{name}),"),
        Kind::Loads => {
            format!("std::vector<double>(step.{name}, step.{name} + step.{name}_count),")
        }
        _ => format!("step.{name},"),
    }))
}
