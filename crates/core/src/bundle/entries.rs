//! A matrix's entries as they are parsed from JSON, in which `null` is no road.

use std::fmt;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, SeqAccess, Visitor};

use crate::error::{Error, Result};

/// A list of entries that grows without aborting the host.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entries {
    kept: Vec<f64>,
    /// An error of the parser's would blame the file, so this one waits until it has finished.
    lacks_memory: bool,
}

impl Entries {
    pub fn check(&self) -> Result<()> {
        if self.lacks_memory {
            Err(Error::no_memory_for("the entries of a matrix"))
        } else {
            Ok(())
        }
    }

    pub fn as_slice(&self) -> &[f64] {
        &self.kept
    }

    pub fn into_vec(mut self) -> Result<Vec<f64>> {
        self.check()?;
        self.kept.shrink_to_fit();
        Ok(self.kept)
    }

    fn push(&mut self, entry: f64) {
        if self.lacks_memory || self.kept.try_reserve(1).is_err() {
            *self = Self { kept: Vec::new(), lacks_memory: true };
        } else {
            self.kept.push(entry);
        }
    }
}

impl From<Vec<f64>> for Entries {
    fn from(kept: Vec<f64>) -> Self {
        Self { kept, lacks_memory: false }
    }
}

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(array: D) -> std::result::Result<Self, D::Error> {
        let mut entries = Self::default();
        DeserializeSeed::deserialize(&mut entries, array).map(|_| entries)
    }
}

/// Adds the items of one array, and gives their number.
impl<'de> DeserializeSeed<'de> for &mut Entries {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, array: D) -> std::result::Result<usize, D::Error> {
        array.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for &mut Entries {
    type Value = usize;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<usize, A::Error> {
        let mut count = 0;
        while let Some(entry) = items.next_element::<Option<f64>>()? {
            self.push(entry.unwrap_or(f64::INFINITY));
            count += 1;
        }
        Ok(count)
    }
}
