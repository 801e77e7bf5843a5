//! A stop or a vehicle type as a JSON object: the fields that ncfrs knows, and the others.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::marker::PhantomData;

use serde::de::{
    Deserialize, DeserializeOwned, Deserializer, Error as _, IgnoredAny, MapAccess, Visitor,
};
use serde_json::Value as Json;
use smallvec::SmallVec;

use crate::error::{Error, Result};
use crate::io::fields::columns::{StopField, VehicleField};
use crate::io::fields::content::Content;
use crate::io::fields::naming::{Holds, Nested};
use crate::io::fields::rules;
use crate::io::json::scalar::Scalars;
use crate::io::text::quoted;

/// An earlier ncfrs refuses a file by its version, where it might pass over a field that it does not know.
pub fn refuse_unless_declared(name: &str, needed: u64, declared: u64) -> Result<()> {
    if needed <= declared {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "the field {} needs \"version\": {needed} at the top of the file",
        quoted(name)
    )))
}

pub trait Field: Copy + PartialEq {
    const EXPECTED: &str;

    /// The fields that hold objects or arrays of arrays.
    const NESTED: &[Nested];

    fn named(name: &str) -> Option<Self>;

    /// Its name, and the version that first had it.
    fn origin(self) -> (&'static str, u64);
}

impl Field for StopField {
    const EXPECTED: &str = "an object with an id and a position";
    const NESTED: &[Nested] = Self::NESTED_FIELDS;

    fn named(name: &str) -> Option<Self> {
        Self::in_json(name)
    }

    fn origin(self) -> (&'static str, u64) {
        (self.name(), self.naming().since)
    }
}

impl Field for VehicleField {
    const EXPECTED: &str = "a vehicle type: an object with a capacity";
    const NESTED: &[Nested] = Self::NESTED_FIELDS;

    fn named(name: &str) -> Option<Self> {
        Self::in_json(name)
    }

    fn origin(self) -> (&'static str, u64) {
        (self.name(), self.naming().since)
    }
}

pub type Extra = BTreeMap<String, Json>;

pub struct Record<F> {
    /// Without those that are `null`. An id, a position and a load need no allocation: those of a huge
    /// day would leave the heap in pieces.
    pub fields: SmallVec<[(F, Scalars); 4]>,
    nested: Extra,
    pub extra: Extra,
}

impl<F: Field> Record<F> {
    pub fn empty() -> Self {
        Self { fields: SmallVec::new(), nested: Extra::new(), extra: Extra::new() }
    }

    pub fn get(&self, field: F) -> Option<&Scalars> {
        self.fields.iter().find(|(own, _)| *own == field).map(|(_, value)| value)
    }

    /// One of [`Field::NESTED`].
    pub fn nested<T: DeserializeOwned + Default>(&self, name: &str) -> Result<T> {
        let value = self.nested.get(name).map(T::deserialize).transpose();
        Ok(value
            .map_err(|error| Error::invalid(error.to_string()).within(name))?
            .unwrap_or_default())
    }

    /// The windows of all its lists of them. A list that is not one is refused when it is read.
    pub fn nested_windows(&self) -> impl Iterator<Item = Scalars> {
        let lists = F::NESTED.iter().filter(|(.., holds)| *holds == Holds::Windows);
        lists.flat_map(|(name, ..)| self.nested::<Vec<_>>(name).unwrap_or_default())
    }

    pub fn refuse_undeclared(&self, version: u64) -> Result<()> {
        let nested =
            self.nested.keys().filter_map(|name| F::NESTED.iter().find(|own| own.0 == name));
        let nested = nested.map(|&(name, since, _)| (name, since));
        let mut fields = self.fields.iter().map(|(field, _)| field.origin()).chain(nested);
        fields.try_for_each(|(name, needed)| refuse_unless_declared(name, needed, version))
    }

    /// A field as it is written, spaces and all.
    pub fn text(&self, field: F) -> Option<&str> {
        Some(&self.get(field)?.as_slice().first()?.0)
    }
}

struct RecordVisitor<F>(PhantomData<F>);

impl<'de, F: Field> Visitor<'de> for RecordVisitor<F> {
    type Value = Record<F>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(F::EXPECTED)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Record<F>, A::Error> {
        let mut record = Record::empty();
        while let Some(name) = map.next_key::<String>()? {
            match F::named(&name) {
                _ if F::NESTED.iter().any(|own| own.0 == name) => {
                    record
                        .nested
                        .extend(map.next_value::<Option<Json>>()?.map(|value| (name, value)));
                }
                Some(field) if record.get(field).is_some() => {
                    return Err(A::Error::custom(format_args!("duplicate field `{name}`")));
                }
                Some(field) => {
                    record.fields.extend(map.next_value::<Option<_>>()?.map(|value| (field, value)))
                }
                None if name == "meta" => map.next_value::<IgnoredAny>().map(drop)?,
                None => drop(record.extra.insert(name, map.next_value()?)),
            }
        }
        Ok(record)
    }
}

impl<'de, F: Field> Deserialize<'de> for Record<F> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        source.deserialize_map(RecordVisitor(PhantomData))
    }
}

/// The warning that names unknown fields, unless one of them looks like a rule.
pub fn pass_over<'a>(extras: impl Iterator<Item = &'a Extra>) -> Result<Option<String>> {
    let mut seen = BTreeSet::new();
    let fields = extras.flatten().filter(|(name, _)| !matches!(name.as_str(), "meta" | "version"));
    for (name, value) in fields {
        let content = content_of(value);
        if seen.insert((name, content)) && rules::is_in_json(name, content) {
            return Err(rules::refusal(
                "field",
                name,
                "; correct its spelling, or move it into \"meta\"",
            ));
        }
    }
    Ok(not_used(seen.into_iter().map(|(name, _)| name)))
}

/// The warning that names these fields, if there are any.
pub fn not_used<'a>(names: impl Iterator<Item = &'a String>) -> Option<String> {
    let names = BTreeSet::from_iter(names).into_iter();
    let names: Vec<String> = names.take(rules::NAMED).map(|name| quoted(name)).collect();
    (!names.is_empty()).then(|| format!("fields not used: {}", names.join(", ")))
}

fn content_of(value: &Json) -> Content {
    match value {
        Json::Array(items) => items.first().map_or(Content::Nothing, content_of),
        Json::Object(_) => Content::Text,
        Json::String(text) => Content::of(text),
        other => Content::of(&other.to_string()),
    }
}
