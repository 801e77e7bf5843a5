//! The JSON of numbers, names, lists and places.

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use crate::control::duration;
use crate::error::{Error, Result};
use crate::io::day_file::Legend;
use crate::io::json::syntax::{self, compact};
use crate::io::text::quoted;
use crate::problem::{
    Decoder, Mode, Place, Point, Provider, SearchUsed, Start, StartUsed, StepKind, StopCause,
    Terminal, Window,
};

/// A value that comes back from its JSON as it was.
pub trait Lossless: Sized {
    /// Appends its JSON.
    fn write(&self, out: &mut String);

    /// The value that `write` was given.
    fn read(json: Json) -> Result<Self>;

    /// The version of the JSON day that its fields need.
    fn version(&self) -> u64 {
        1
    }

    /// Its JSON, with no version.
    fn to_text(&self) -> String {
        let mut out = String::new();
        self.write(&mut out);
        out
    }

    /// The value that `to_text` was given.
    fn from_text(text: &str) -> Result<Self> {
        Self::read(syntax::parse(text)?)
    }
}

pub fn is_not(json: &Json, wanted: &str) -> Error {
    let found = match json {
        Json::Array(items) => format!("an array of {}", items.len()),
        Json::Object(_) => "an object".to_owned(),
        Json::String(text) => quoted(text),
        other => other.to_string(),
    };
    Error::invalid(format!("{found} is not {wanted}"))
}

pub fn by_serde<T: DeserializeOwned>(json: Json) -> Result<T> {
    serde_json::from_value(json).map_err(|error| Error::invalid(error.to_string()))
}

/// Some JSON libraries pass 2 on as 2.0. Past 2^53 they will have rounded it.
fn whole(json: &Json) -> Option<u64> {
    let number = json.as_f64().filter(|number| number.fract() == 0.0)?;
    (0.0..9_007_199_254_740_992.0).contains(&number).then_some(number as u64)
}

macro_rules! plain {
    ($($plain:ty: $wanted:literal),+) => {$(
        impl Lossless for $plain {
            fn write(&self, out: &mut String) {
                out.push_str(&compact(self));
            }

            fn read(json: Json) -> Result<Self> {
                let json = whole(&json).map_or(json, Json::from);
                serde::Deserialize::deserialize(&json).map_err(|_| is_not(&json, $wanted))
            }
        }
    )+};
}
plain! {
    bool: "true or false", String: "a string", u32: "a whole number from 0 to 4294967295",
    u64: "a whole number from 0 up", usize: "a whole number from 0 up"
}

macro_rules! named {
    ($($named:ty),+) => {$(
        impl Lossless for $named {
            fn write(&self, out: &mut String) {
                out.push_str(&compact(&self.name()));
            }

            fn read(json: Json) -> Result<Self> {
                String::read(json)?.parse()
            }
        }
    )+};
}
named!(Decoder, Mode, Provider, Start, SearchUsed, StartUsed, StopCause);

impl Lossless for StepKind {
    fn write(&self, out: &mut String) {
        out.push_str(&compact(&self.name()));
    }

    fn read(json: Json) -> Result<Self> {
        by_serde(json)
    }
}

/// JSON has no infinity. `null` is read as one, since that is "no limit" in our other files.
impl Lossless for f64 {
    fn write(&self, out: &mut String) {
        out.push_str(&if self.is_finite() { compact(self) } else { format!("\"{self}\"") });
    }

    fn read(json: Json) -> Result<Self> {
        match &json {
            Json::Null => Some(Self::INFINITY),
            Json::String(text) => text.parse().ok().filter(|number: &Self| !number.is_finite()),
            other => other.as_f64(),
        }
        .ok_or_else(|| is_not(&json, "a number"))
    }
}

/// Seconds. A time too long to count never ends.
impl Lossless for Duration {
    fn write(&self, out: &mut String) {
        if *self == Self::MAX { f64::INFINITY } else { self.as_secs_f64() }.write(out);
    }

    fn read(json: Json) -> Result<Self> {
        duration("it", f64::read(json)?)
    }
}

impl<T: Lossless> Lossless for Option<T> {
    fn write(&self, out: &mut String) {
        match self {
            Some(value) => value.write(out),
            None => out.push_str("null"),
        }
    }

    fn read(json: Json) -> Result<Self> {
        (!json.is_null()).then(|| T::read(json)).transpose()
    }

    fn version(&self) -> u64 {
        self.as_ref().map_or(1, T::version)
    }
}

impl<T: Lossless> Lossless for Vec<T> {
    fn write(&self, out: &mut String) {
        out.push('[');
        for (at, item) in self.iter().enumerate() {
            out.extend((at > 0).then_some(','));
            item.write(out);
        }
        out.push(']');
    }

    fn read(json: Json) -> Result<Self> {
        each(json, T::read)
    }

    fn version(&self) -> u64 {
        self.iter().map(T::version).fold(1, u64::max)
    }
}

/// Reads an array, and names the item in an error.
pub fn each<T>(json: Json, mut read: impl FnMut(Json) -> Result<T>) -> Result<Vec<T>> {
    let Json::Array(items) = json else { return Err(is_not(&json, "an array")) };
    let named = |(at, item)| read(item).map_err(|error| error.within(format_args!("item {at}")));
    items.into_iter().enumerate().map(named).collect()
}

macro_rules! pairs {
    ($($pair:ident [$first:ident, $second:ident]),+) => {$(
        impl Lossless for $pair {
            fn write(&self, out: &mut String) {
                vec![self.$first, self.$second].write(out);
            }

            fn read(json: Json) -> Result<Self> {
                match json.as_array().map(Vec::as_slice) {
                    Some([first, second]) => {
                        Ok(Self::new(f64::read(first.clone())?, f64::read(second.clone())?))
                    }
                    _ => Err(is_not(&json, stringify!([$first, $second]))),
                }
            }
        }
    )+};
}
pairs!(Point[x, y], Window[start, end]);

impl Lossless for Place {
    fn write(&self, out: &mut String) {
        match self {
            Self::Location(location) => location.write(out),
            Self::LocationId(id) => id.write(out),
            Self::Point(point) => point.write(out),
        }
    }

    fn read(json: Json) -> Result<Self> {
        match json {
            Json::Number(_) => usize::read(json).map(Self::Location),
            Json::String(id) => Ok(Self::LocationId(id)),
            Json::Array(_) => Point::read(json).map(Self::Point),
            _ => Err(is_not(&json, "a location's number, its id, or [x, y]")),
        }
    }
}

impl Lossless for Terminal {
    fn write(&self, out: &mut String) {
        match self {
            Self::Depot => out.push_str("null"),
            Self::At(place) => place.write(out),
            Self::None => false.write(out),
        }
    }

    fn read(json: Json) -> Result<Self> {
        match json {
            Json::Null => Ok(Self::Depot),
            Json::Bool(false) => Ok(Self::None),
            place => Place::read(place).map(Self::At),
        }
    }
}

impl Lossless for Legend {
    fn write(&self, out: &mut String) {
        out.push_str(&compact(self));
    }

    fn read(json: Json) -> Result<Self> {
        by_serde(json)
    }
}
