//! Writes `Records.java` from the list in `records.rs`, and holds the committed file to it.
//!
//! With `NCFRS_UPDATE=1` the file is written anew.

use std::path::PathBuf;

use crate::ffi::codes::Coded;
use ncfrs_core::io::Legend;
use ncfrs_core::problem::{Place, Terminal};

const FILE: &str = "java/src/main/java/ncfrs/Records.java";
/// The records that a public Java class of the same name wraps.
const WRAPPED: [&str; 20] = [
    "Window",
    "Break",
    "Shipment",
    "Step",
    "Stop",
    "VehicleType",
    "Visit",
    "Route",
    "Unserved",
    "Stats",
    "Draft",
    "Violation",
    "Change",
    "Familiarity",
    "Replan",
    "Order",
    "Quote",
    "StopReport",
    "VehicleReport",
    "NewLocation",
];

/// How Java holds a value, reads it from `in` and writes it to `out`.
pub struct Spelling {
    name: String,
    read: String,
    /// `$` stands for the value.
    write: String,
}

impl Spelling {
    fn plain(name: &str, method: &str) -> Self {
        Self {
            name: name.into(),
            read: format!("in.get{method}()"),
            write: format!("out.put{method}($)"),
        }
    }

    fn hand_written(name: &str) -> Self {
        Self { name: name.into(), read: format!("{name}.read(in)"), write: "$.write(out)".into() }
    }

    pub fn of_record(name: &str) -> Self {
        let read = format!("{name}Fields.read(in)");
        if WRAPPED.contains(&name) {
            Self {
                name: name.into(),
                read: format!("new {name}({read})"),
                write: "$.fields.write(out)".into(),
            }
        } else {
            Self { name: format!("{name}Fields"), read, write: "$.write(out)".into() }
        }
    }

    pub fn of_field<R, T: Java>(_: fn(&R) -> &T) -> Self {
        T::spelling()
    }

    fn boxed(&self) -> &str {
        let boxes =
            [("int", "Integer"), ("long", "Long"), ("double", "Double"), ("boolean", "Boolean")];
        boxes.iter().find(|(plain, _)| *plain == self.name).map_or(&self.name, |(_, boxed)| boxed)
    }

    /// Inside `getMETHOD` and `putMETHOD`. Nested lambdas need names of their own.
    fn within(&self, name: String, method: &str) -> Self {
        let depth = self.write.matches("->").count();
        let write = self.write.replace('$', &format!("item{depth}"));
        Self {
            name,
            read: format!("in.get{method}(in{depth} -> {})", self.read),
            write: format!("out.put{method}($, (out{depth}, item{depth}) -> {write})"),
        }
    }
}

/// A value on the wire, as Java sees it.
pub trait Java {
    fn spelling() -> Spelling;
}

macro_rules! plain {
    ($($($rust:ty),+ => $name:literal, $method:literal;)+) => {$($(
        impl Java for $rust {
            fn spelling() -> Spelling {
                Spelling::plain($name, $method)
            }
        }
    )+)+};
}

plain! {
    bool => "boolean", "Boolean";
    u32, usize => "int", "Int";
    u64 => "long", "Long";
    f64 => "double", "Double";
    String, &'static str, Legend => "String", "String";
    PathBuf => "Path", "Path";
}

impl<T: Coded> Java for T {
    fn spelling() -> Spelling {
        let name = std::any::type_name::<T>().rsplit("::").next().unwrap_or_default();
        Spelling { read: format!("in.getEnum({name}.values())"), ..Spelling::plain(name, "Enum") }
    }
}

impl Java for Place {
    fn spelling() -> Spelling {
        Spelling::hand_written("Place")
    }
}

impl Java for Terminal {
    fn spelling() -> Spelling {
        Spelling::hand_written("Terminal")
    }
}

impl<T: Java> Java for Option<T> {
    fn spelling() -> Spelling {
        let inner = T::spelling();
        inner.within(inner.boxed().into(), "Optional")
    }
}

impl<T: Java> Java for Vec<T> {
    fn spelling() -> Spelling {
        match T::spelling() {
            item if item.name == "double" => Spelling::plain("double[]", "Doubles"),
            item => item.within(format!("List<{}>", item.boxed()), "List"),
        }
    }
}

impl<K: Java, V: Java> Java for (K, V) {
    fn spelling() -> Spelling {
        let (key, value) = (K::spelling(), V::spelling());
        let writes =
            [key.write.replace('$', "$.getKey()"), value.write.replace('$', "$.getValue()")];
        Spelling {
            name: format!("Map.Entry<{}, {}>", key.boxed(), value.boxed()),
            read: format!("Map.entry({}, {})", key.read, value.read),
            write: format!("{{ {}; {}; }}", writes[0], writes[1]),
        }
    }
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |whole, word| whole + &word[..1].to_uppercase() + &word[1..])
}

pub fn class(record: &str, fields: &[(&str, Spelling)]) -> String {
    let lines = |line: fn(&str, &Spelling) -> String| -> String {
        fields.iter().map(|(name, spelling)| line(&camel_case(name), spelling)).collect()
    };
    let declarations = lines(|name, field| format!("    {} {name};\n", field.name));
    let reads = lines(|name, field| format!("      fields.{name} = {};\n", field.read));
    let writes = lines(|name, field| format!("      {};\n", field.write.replace('$', name)));
    let copies = lines(|name, _| format!("      fields.{name} = {name};\n"));
    let names: Vec<String> = fields.iter().map(|(name, _)| camel_case(name)).collect();
    let values = format!(
        "\n    @Override\n    Object[] values() {{\n      return new Object[] {{{}}};\n    }}\n",
        names.join(", ")
    );
    let class = format!("{record}Fields");
    let (new, end) =
        (format!("      {class} fields = new {class}();\n"), "      return fields;\n    }\n");
    format!(
        "\n  static final class {class} extends Value {{\n{declarations}\n    static {class} read(WireReader in) {{\n\
         {new}{reads}{end}\n    void write(WireWriter out) {{\n{writes}    }}\n\n    {class} copy() {{\n\
         {new}{copies}{end}{values}  }}\n"
    )
}

#[test]
fn the_committed_java_records_are_what_the_code_gives() {
    const HEAD: &str = "// Made from src/ffi/java/records.rs; do not edit.
// clang-format off
package ncfrs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The fields of each value that crosses to the native library. Null is none; a copy is shallow. */
final class Records {
  private Records() {}
";
    let source = format!("{HEAD}{}}}\n", super::records::java_classes().concat());
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(FILE);
    if std::env::var_os("NCFRS_UPDATE").is_some() {
        std::fs::write(&path, &source).unwrap();
    }
    let is_current = std::fs::read_to_string(path).is_ok_and(|committed| committed == source);
    assert!(is_current, "{FILE} has drifted: run `NCFRS_UPDATE=1 cargo test --release --lib java`");
}
