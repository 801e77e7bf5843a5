//! The names at the top of a JSON file, which tell one kind of file from another.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::error::{Error, Result};
use crate::io::json::scalar::Scalar;
use crate::io::json::syntax;

#[derive(Default)]
pub struct Outline {
    /// Those of the file's object, or of the first object in its array, that are not `null`.
    pub names: Vec<String>,
    /// Whether the file is an array of objects.
    pub is_list: bool,
    /// Whether its `format` says that `to_json` wrote it.
    pub is_lossless: bool,
    is_array: bool,
    version: Option<Scalar>,
}

/// How `to_json` begins a file, which then needs no pass to find its kind.
const LOSSLESS_OPENING: &str = r#"{"format":"ncfrs-"#;

type Names = BTreeMap<String, Option<IgnoredAny>>;

impl Outline {
    pub fn new(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<Scalar>,
            #[serde(default)]
            format: serde_json::Value,
        }
        if text.starts_with(LOSSLESS_OPENING) {
            return Ok(Self { is_lossless: true, ..Self::default() });
        }
        syntax::refuse_deep_nesting(text)?;
        let given = |names: Names| {
            names.into_iter().filter_map(|(name, value)| value.map(|_| name)).collect::<Vec<_>>()
        };
        if let Some(items) = text.trim_start().strip_prefix('[') {
            // The reader of the whole array reports any fault.
            let first = Names::deserialize(&mut serde_json::Deserializer::from_str(items));
            let is_list = items.trim_start().starts_with('{');
            return Ok(Self {
                names: given(first.unwrap_or_default()),
                is_list,
                is_array: true,
                ..Self::default()
            });
        }
        let mut outline = Self { names: given(syntax::parse(text)?), ..Self::default() };
        if outline.has("version") || outline.has("format") {
            let Versioned { version, format } = syntax::parse(text)?;
            outline.is_lossless = format.as_str().is_some_and(|name| name.starts_with("ncfrs-"));
            outline.version = version;
        }
        Ok(outline)
    }

    /// Whether the file is an object with this name in it.
    pub fn has(&self, name: &str) -> bool {
        !self.is_array && self.names.iter().any(|own| own == name)
    }

    /// Whether the file is an array of anything but objects.
    pub fn is_bare_array(&self) -> bool {
        self.is_array && !self.is_list
    }

    /// The file's version, unless it is newer than `known`. A file that names none is of the first.
    pub fn version(&self, what: &str, known: u64) -> Result<u64> {
        let Some(version) = &self.version else { return Ok(1) };
        let version = u64::from(version.value().count().map_err(|error| error.within("version"))?);
        refuse_newer(what, version, known).map(|()| version.max(1))
    }
}

pub fn refuse_newer(what: &str, version: u64, known: u64) -> Result<()> {
    if version > known {
        return Err(Error::unsupported(format!(
            "this {what} is of version {version}, but this ncfrs reads up to version {known}"
        )));
    }
    Ok(())
}
