//! Reads and writes a JSON object field by field.

use serde_json::{Map, Value as Json};

use crate::error::{Error, Result};
use crate::io::lossless::value::{Lossless, is_not};
use crate::io::text::quoted;

/// The fields that have not been read yet.
pub struct Fields(Map<String, Json>);

impl Fields {
    pub fn of(json: Json) -> Result<Self> {
        match json {
            Json::Object(fields) => Ok(Self(fields)),
            other => Err(is_not(&other, "an object")),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn optional_with<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Json) -> Result<T>,
    ) -> Result<Option<T>> {
        self.0.remove(name).map(read).transpose().map_err(|error| error.within(name))
    }

    pub fn required_with<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Json) -> Result<T>,
    ) -> Result<T> {
        self.optional_with(name, read)?.ok_or_else(|| missing(name))
    }

    pub fn required<T: Lossless>(&mut self, name: &str) -> Result<T> {
        self.required_with(name, T::read)
    }

    pub fn or_default<T: Lossless + Default>(&mut self, name: &str) -> Result<T> {
        Ok(self.optional_with(name, T::read)?.unwrap_or_default())
    }

    /// Sets `value` from a field that must be there.
    pub fn require<T: Lossless>(&mut self, name: &str, value: &mut T) -> Result<()> {
        self.required(name).map(|given| *value = given)
    }

    /// Sets `value`, unless the field is absent or `null`.
    pub fn fill<T: Lossless>(&mut self, name: &str, value: &mut T) -> Result<()> {
        if let Some(given) = self.or_default(name)? {
            *value = given;
        }
        Ok(())
    }

    /// A field that is left over may be a rule with a wrong name.
    pub fn refuse_the_rest(self) -> Result<()> {
        match self.0.keys().find(|name| *name != "meta") {
            Some(name) => Err(Error::invalid(format!(
                "there is no field {}; correct its spelling, or move it into \"meta\"",
                quoted(name)
            ))),
            None => Ok(()),
        }
    }
}

fn missing(name: &str) -> Error {
    Error::invalid(format!("the field {} is missing", quoted(name)))
}

/// Appends a field to an object that has been opened.
pub fn put(out: &mut String, name: &str, value: &impl Lossless) {
    out.extend([if out.ends_with('{') { "\"" } else { ",\"" }, name, "\":"]);
    value.write(out);
}

/// A value whose JSON is an object.
pub trait Object: Sized {
    /// Appends the fields that differ from their defaults.
    fn put_fields(&self, out: &mut String);

    fn take_fields(fields: &mut Fields) -> Result<Self>;

    /// The highest version that brought a field which it uses, at any depth.
    fn newest_field(&self) -> u64;
}

pub fn write_object(value: &impl Object, out: &mut String) {
    out.push('{');
    value.put_fields(out);
    out.push('}');
}

pub fn read_object<T: Object>(mut fields: Fields) -> Result<T> {
    let value = T::take_fields(&mut fields)?;
    fields.refuse_the_rest().map(|()| value)
}
