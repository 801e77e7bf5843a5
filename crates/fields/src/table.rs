//! The table as it is read from `table/`. README.md says what each key means.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::kind::{Kind, Range, Unit};
use crate::text::{camel, snake, spaced};

const RECORD_FILES: [&str; 6] = ["day", "stop", "shipment", "vehicle_type", "break", "step"];
/// The records that have a class of their own in the templates. Any other is a small record.
const MAIN_RECORDS: [&str; 7] =
    ["Day", "Stop", "Shipment", "Order", "VehicleType", "Break", "Step"];

pub struct Table {
    pub records: Vec<Record>,
    pub violation_kinds: Vec<ViolationKind>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    #[serde(skip)]
    pub name: String,
    pub doc: String,
    pub key: Option<String>,
    pub python_positional: Option<Vec<String>>,
    #[serde(default)]
    pub columns: Vec<ColumnEntry>,
    #[serde(rename = "field")]
    pub fields: Vec<Field>,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum ColumnEntry {
    OfField(String),
    Own(Column),
}

/// How the readers know a field, or a column that is not one field.
#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Column {
    pub name: String,
    pub variant: Option<String>,
    pub term: Option<String>,
    pub words: Vec<String>,
    pub json: Vec<String>,
    pub nested: bool,
    pub holds: Option<String>,
    pub flag: Option<String>,
    pub vrplib: Option<String>,
    pub since: Option<u64>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: Kind,
    pub unit: Option<Unit>,
    pub default: Option<f64>,
    range: Option<Range>,
    pub most: Option<String>,
    pub since: u64,
    pub doc: String,
    #[serde(default)]
    pub required: bool,
    #[serde(default)]
    pub constructed: bool,
    #[serde(default)]
    pub timed: bool,
    item: Option<String>,

    pub term: Option<String>,
    #[serde(default)]
    pub words: Vec<String>,
    pub json_alias: Option<String>,
    pub flag: Option<String>,
    pub vrplib: Option<String>,

    pub label: Option<String>,
    pub noun: Option<String>,
    pub setter: Option<String>,
    pub argument: Option<String>,
    pub cpp: Option<String>,
    pub cpp_default: Option<String>,
    java: Option<String>,
    pub java_argument: Option<String>,
    #[serde(default)]
    pub java_takes_list: bool,
    #[serde(default)]
    by_hand: Vec<Part>,
}

/// What a field has in an interface.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    C,
    #[serde(rename = "c++")]
    Cpp,
    #[serde(rename = "java getter")]
    JavaGetter,
    #[serde(rename = "java setter")]
    JavaSetter,
    Column,
    Cell,
    Json,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ViolationKind {
    pub name: String,
    pub doc: String,
    pub cpp: Option<String>,
}

fn parse<T: DeserializeOwned>(folder: &Path, name: &str) -> T {
    let path = folder.join(name).with_extension("toml");
    let text = fs::read_to_string(&path).unwrap_or_else(|cause| panic!("{path:?}: {cause}"));
    toml::from_str(&text).unwrap_or_else(|cause| panic!("{path:?}: {cause}"))
}

impl Table {
    pub fn read(folder: &Path) -> Self {
        #[derive(Deserialize)]
        struct Violations {
            kind: Vec<ViolationKind>,
        }
        let named =
            RECORD_FILES.iter().flat_map(|file| parse::<BTreeMap<String, Record>>(folder, file));
        let mut table = Self {
            records: named.map(|(name, record)| Record { name, ..record }).collect(),
            violation_kinds: parse::<Violations>(folder, "violation").kind,
        };
        let of_shipment: Vec<Field> = (table.shared_with_orders())
            .map(|field| Field { required: false, ..field.clone() })
            .collect();
        let order = table.records.iter_mut().find(|record| record.name == "Order");
        order.expect("the table has orders").fields.extend(of_shipment);
        table
    }

    pub fn record(&self, name: &str) -> &Record {
        let found = self.records.iter().find(|record| record.name == name);
        found.unwrap_or_else(|| panic!("the table has no record {name}"))
    }

    pub fn small_records(&self) -> impl Iterator<Item = &Record> {
        self.records.iter().filter(|record| record.is_small())
    }

    /// The small record that the field is a list of, if it is one.
    pub fn small_item(&self, field: &Field) -> Option<&Record> {
        let Kind::List(name) = &field.kind else { return None };
        Some(self.record(name)).filter(|record| record.is_small())
    }

    /// The fields of a shipment that an order has too.
    pub fn shared_with_orders(&self) -> impl Iterator<Item = &Field> {
        self.record("Shipment").fields.iter().filter(|field| field.kind != Kind::Index)
    }

    pub fn newest_version(&self) -> u64 {
        let fields = self.records.iter().flat_map(|record| &record.fields);
        fields.map(|field| field.since).fold(1, u64::max)
    }
}

impl Record {
    pub fn is_small(&self) -> bool {
        !MAIN_RECORDS.contains(&self.name.as_str())
    }

    /// Its name in a sentence.
    pub fn title(&self) -> String {
        spaced(&snake(&self.name))
    }

    /// The fields whose `part` is generated.
    pub fn generated(&self, part: Part) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| !field.is_by_hand(part))
    }
}

impl Field {
    pub fn is_by_hand(&self, part: Part) -> bool {
        self.by_hand.contains(&part)
    }

    pub fn range(&self) -> Option<Range> {
        self.range.clone().or(match self.kind {
            Kind::Number | Kind::OptionalNumber | Kind::Loads => Some(Range::Amount),
            Kind::Limit => Some(Range::Limit),
            _ => None,
        })
    }

    /// What one item of the list is called.
    pub fn item(&self) -> &str {
        self.item.as_deref().unwrap_or(&self.name)
    }

    pub fn java_name(&self) -> String {
        self.java.clone().unwrap_or_else(|| camel(&self.name))
    }

    /// Its doc, with the values that a name may have.
    pub fn meaning(&self) -> String {
        match self.range() {
            Some(Range::OneOf(names)) => {
                format!("{} It is \"{}\".", self.doc, names.join("\" or \""))
            }
            _ => self.doc.clone(),
        }
    }

    /// The same, with a default that a reader would not guess.
    pub fn meaning_and_default(&self) -> String {
        match self.default.filter(|&default| default != 0.0) {
            Some(default) => format!("{} The default is {default}.", self.meaning()),
            None => self.meaning(),
        }
    }
}
