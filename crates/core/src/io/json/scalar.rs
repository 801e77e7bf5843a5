//! The leaves of a JSON file, which programs write as numbers or as strings at will.

use std::fmt;

use compact_str::{CompactString, ToCompactString};
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use crate::error::{Error, Result};
use crate::io::values::clock::{self, Clock};
use crate::io::values::load::LoadUnit;
use crate::io::values::value::Value;
use crate::problem::Window;

/// A string, a number or a boolean, as text. `null` is empty. A short one needs no allocation.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scalar(pub CompactString);

/// One scalar, or an array of them.
#[derive(Clone, Debug)]
pub enum Scalars {
    One(Scalar),
    Many(Vec<Scalar>),
}

impl Scalar {
    pub fn text(&self) -> String {
        self.0.to_string()
    }

    pub fn value(&self) -> Value<'_> {
        Value::new(&self.0)
    }
}

impl Scalars {
    pub fn as_slice(&self) -> &[Scalar] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::Many(many) => many,
        }
    }

    pub fn names(&self) -> Vec<String> {
        match self {
            Self::One(one) => one.value().list(),
            Self::Many(many) => many.iter().map(Scalar::text).collect(),
        }
    }

    pub fn one(&self) -> Result<Value<'_>> {
        match self {
            Self::One(one) => Ok(one.value()),
            Self::Many(_) => Err(Error::invalid("it must be a number or a string, not an array")),
        }
    }

    /// One load for each dimension, in the unit of that.
    pub fn loads(&self, units: &mut Vec<LoadUnit>) -> Result<Vec<f64>> {
        units.resize(units.len().max(self.as_slice().len()), LoadUnit::default());
        let mut loads = Vec::with_capacity(self.as_slice().len());
        for (load, unit) in self.as_slice().iter().zip(units) {
            loads.push(unit.load(load.value())?);
        }
        Ok(loads)
    }

    /// The two ends of a window; both are blank if it is none.
    pub fn ends(&self) -> [Value<'_>; 2] {
        match self.as_slice() {
            [span] => clock::ends(span.value()),
            [start, end] => [start.value(), end.value()],
            _ => Default::default(),
        }
    }

    /// `["08:00", "12:00"]` or `"08:00-12:00"`.
    pub fn window(&self, clock: &mut Clock) -> Result<Window> {
        match self {
            Self::One(span) => clock.span(span.value()),
            Self::Many(ends) => match ends.as_slice() {
                [start, end] => clock.window([start.value(), end.value()]),
                _ => Err(Error::invalid("it must be one start and one end")),
            },
        }
    }
}

struct ScalarsVisitor;

impl ScalarsVisitor {
    fn one<E>(text: impl ToCompactString) -> std::result::Result<Scalars, E> {
        Ok(Scalars::One(Scalar(text.to_compact_string())))
    }
}

impl<'de> Visitor<'de> for ScalarsVisitor {
    type Value = Scalars;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a number or a string")
    }

    fn visit_bool<E>(self, value: bool) -> std::result::Result<Scalars, E> {
        Self::one(value)
    }

    fn visit_i64<E>(self, value: i64) -> std::result::Result<Scalars, E> {
        Self::one(value)
    }

    fn visit_u64<E>(self, value: u64) -> std::result::Result<Scalars, E> {
        Self::one(value)
    }

    fn visit_f64<E>(self, value: f64) -> std::result::Result<Scalars, E> {
        Self::one(value)
    }

    fn visit_str<E>(self, value: &str) -> std::result::Result<Scalars, E> {
        Self::one(value)
    }

    fn visit_unit<E>(self) -> std::result::Result<Scalars, E> {
        Self::one("")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> std::result::Result<Scalars, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(Scalars::Many)
    }
}

impl<'de> Deserialize<'de> for Scalars {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        source.deserialize_any(ScalarsVisitor)
    }
}

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        match Scalars::deserialize(source)? {
            Scalars::One(one) => Ok(one),
            Scalars::Many(_) => Err(de::Error::invalid_type(de::Unexpected::Seq, &ScalarsVisitor)),
        }
    }
}

/// Reads a field if it is there and not blank, and names it in an error.
pub fn field<'a, T>(
    name: &str,
    scalar: &'a Option<Scalar>,
    read: impl FnOnce(Value<'a>) -> Result<T>,
) -> Result<Option<T>> {
    let value = scalar.as_ref().map(Scalar::value).filter(|value| !value.text.is_empty());
    value.map(read).transpose().map_err(|error| error.within(name))
}
