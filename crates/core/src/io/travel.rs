//! The calls that turn days, plans and options into JSON and back.

use crate::error::Result;
use crate::io::contents::Purpose;
use crate::io::day_file::DayFile;
use crate::io::formats;
use crate::io::json::outline::Outline;
use crate::io::json::syntax;
use crate::io::lossless::document::Document;
use crate::io::plan::json::{plan_json, plan_json_with_day};
use crate::io::plan::{draft, json_read};
use crate::options::Options;
use crate::problem::{Day, Draft, Plan, Stop, VehicleType};

macro_rules! documents {
    ($($(#[$doc:meta])* $document:ident),+) => {$(
        impl $document {
            /// Versioned JSON that [`from_json`](Self::from_json) reads back without loss.
            $(#[$doc])*
            pub fn to_json(&self) -> String {
                self.to_document()
            }
        }
    )+};
}
documents!(
    Day,
    /// Its `model` stays behind.
    DayFile,
    Draft,
    /// The `cancel` token stays behind.
    Options,
    Stop,
    VehicleType
);

macro_rules! read_as_written {
    ($($document:ident),+) => {$(
        impl $document {
            /// Reads what [`to_json`](Self::to_json) wrote, from a string or bytes.
            pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
                Self::from_document(json.as_ref())
            }
        }
    )+};
}
read_as_written!(Options, Stop, VehicleType);

impl Day {
    /// Reads what [`to_json`](Self::to_json) wrote, from a string or bytes, or a JSON day with no
    /// matrix or rounding of its own. [`DayFile::from_json`] also gives the warnings of that.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        Ok(DayFile::from_json(json)?.day)
    }
}

impl DayFile {
    /// [`Day::from_json`], with all that the text says beside the day.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        formats::parse_json(syntax::text_of(json.as_ref())?, Purpose::DayInCity)?.into_day_alone()
    }
}

impl Draft {
    /// Reads what [`to_json`](Self::to_json) wrote, or a JSON plan, from a string or bytes.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        let text = syntax::text_of(json.as_ref())?;
        draft::of_json(text, &Outline::new(text)?)
    }
}

impl Plan {
    /// The JSON plan, which [`from_json`](Self::from_json) reads back without loss.
    pub fn to_json(&self) -> String {
        plan_json(self)
    }

    /// Reads a JSON plan of any release, from a string or bytes. Nothing is checked against a day:
    /// for that, give it to [`check`](crate::problem::check) as a [`Draft`].
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        Ok(json_read::read(json.as_ref())?.0)
    }
}

/// A plan as the other languages hold it: with its day, in the field `day`.
pub fn plan_to_json(plan: &Plan, file: &DayFile) -> String {
    plan_json_with_day(plan, &file.to_document())
}

/// A plan that names no day gets one with no stops.
pub fn plan_from_json(json: &[u8]) -> Result<(Plan, DayFile)> {
    let (plan, day) = json_read::read(json)?;
    let file = day.map(DayFile::from_tree).transpose().map_err(|error| error.within("day"));
    Ok((plan, file?.unwrap_or_else(|| Day::default().into())))
}
