//! The leaves of a JSON file, which programs write as numbers or as strings at will.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use crate::io::clock::Clock;
use crate::io::value::{self, Value};
use crate::{Error, Matrix, Result, Window};

/// A string, a number or a boolean, as text. `null` is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::io) struct Scalar(pub String);

/// One scalar, or an array of them.
#[derive(Clone, Debug)]
pub(super) enum Scalars {
    One(Scalar),
    Many(Vec<Scalar>),
}

/// An array of rows, in which `null` is no road.
#[derive(Debug, serde::Deserialize)]
pub(super) struct Grid(Vec<Vec<Leg>>);

#[derive(Debug)]
struct Leg(f64);

impl Scalar {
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
            Self::Many(many) => many.iter().map(|name| name.0.clone()).collect(),
        }
    }

    /// `["08:00", "12:00"]` or `"08:00-12:00"`.
    pub fn window(&self, clock: &mut Clock) -> Result<Window> {
        match self {
            Self::One(span) => span.value().span(clock),
            Self::Many(ends) => match ends.as_slice() {
                [start, end] => value::window(start.value(), end.value(), clock),
                _ => Err(Error::invalid("it must be one start and one end")),
            },
        }
    }
}

impl Grid {
    pub fn into_matrix(self, name: &str) -> Result<Matrix> {
        let size = self.0.len();
        if let Some(row) = self.0.iter().find(|row| row.len() != size) {
            return Err(Error::invalid(format!(
                "{name:?} is not square: it has {size} rows, and one of {} entries; every place \
                 must be both a source and a destination",
                row.len()
            )));
        }
        let mut entries = Vec::with_capacity(Matrix::entry_count(size)?);
        entries.extend(self.0.into_iter().flatten().map(|leg| leg.0));
        Matrix::new(size, entries).map_err(|error| error.within(name))
    }
}

struct ScalarsVisitor;

impl ScalarsVisitor {
    fn one<E>(text: impl ToString) -> std::result::Result<Scalars, E> {
        Ok(Scalars::One(Scalar(text.to_string())))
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

impl<'de> Deserialize<'de> for Leg {
    fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
        Ok(Self(Option::deserialize(source)?.unwrap_or(f64::INFINITY)))
    }
}

/// Reads a field if it is there and not blank, and names it in an error.
pub(in crate::io) fn field<'a, T>(
    name: &str,
    scalar: &'a Option<Scalar>,
    read: impl FnOnce(Value<'a>) -> Result<T>,
) -> Result<Option<T>> {
    let value = scalar.as_ref().map(Scalar::value).filter(|value| !value.text.is_empty());
    value.map(read).transpose().map_err(|error| error.within(name))
}
