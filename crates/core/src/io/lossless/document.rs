//! An object that says what it is, and in which version.

use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::day_file::DayFile;
use crate::io::json::outline::refuse_newer;
use crate::io::json::{record, syntax};
use crate::io::lossless::fields::{Fields, Object, put, read_object};
use crate::io::text::quoted;
use crate::options::Options;
use crate::problem::{Day, Draft, Stop, VehicleType};

/// A value that travels on its own.
pub trait Document: Object {
    /// Its `format` is this after `ncfrs-`.
    const NAME: &str;
    const VERSION: u64 = 1;

    fn to_document(&self) -> String {
        let mut out = String::from("{");
        put(&mut out, "format", &format!("ncfrs-{}", Self::NAME));
        put(&mut out, "version", &Self::VERSION);
        self.put_fields(&mut out);
        out + "}"
    }

    fn from_tree(json: Json) -> Result<Self> {
        let mut fields = Fields::of(json)?;
        let (format, wanted) = (fields.required::<String>("format")?, Self::NAME);
        if format.strip_prefix("ncfrs-") != Some(wanted) {
            let format = quoted(&format);
            return Err(Error::invalid(format!("its format is {format}, not \"ncfrs-{wanted}\"")));
        }
        refuse_newer(Self::NAME, fields.required("version")?, Self::VERSION)?;
        read_object(fields)
    }

    fn from_document(json: &[u8]) -> Result<Self> {
        Self::from_tree(syntax::parse(syntax::text_of(json)?)?)
    }
}

/// It shares the version of the day as a file, by which release 1.0.0 refuses it.
impl Document for DayFile {
    const NAME: &str = "day";
    const VERSION: u64 = record::VERSION;
}

impl Document for Day {
    const NAME: &str = DayFile::NAME;
    const VERSION: u64 = DayFile::VERSION;
}

impl Document for Draft {
    const NAME: &str = "draft";
}

impl Document for Options {
    const NAME: &str = "options";
}

impl Document for Stop {
    const NAME: &str = "stop";
}

impl Document for VehicleType {
    const NAME: &str = "vehicle-type";
}
