//! Reads a plan in whichever format it is.

use std::path::Path;

use crate::error::Result;
use crate::io::file;
use crate::io::json;
use crate::io::json::outline::Outline;
use crate::io::lossless::document::Document;
use crate::io::options::ReadOptions;
use crate::io::plan::{csv_draft, sol, vroom};
use crate::io::source::Source;
use crate::problem::{Day, Draft};

/// Reads a JSON, CSV, `.sol` or VROOM plan for `day`, to [`check`](crate::problem::check) it or to start from it.
pub fn read_draft(path: impl AsRef<Path>, day: &Day) -> Result<Draft> {
    let path = path.as_ref();
    let draft = file::read_bytes(path).and_then(|bytes| draft_of(bytes, day));
    draft.map_err(|error| error.within(path.display()))
}

/// [`read_draft`] for a file's text.
pub fn parse_draft(text: &str, day: &Day) -> Result<Draft> {
    draft_of(text.as_bytes().to_vec(), day)
}

fn draft_of(bytes: Vec<u8>, day: &Day) -> Result<Draft> {
    let options = ReadOptions::default();
    match Source::new(bytes, &options, &mut Vec::new())? {
        Source::Json(text) => match Outline::new(&text)? {
            outline if outline.has("code") && outline.has("routes") => vroom::read(&text, day),
            outline => of_json(&text, &outline),
        },
        Source::Text(text) if sol::is_sol(&text) => sol::read(&text, day),
        source => csv_draft::read(source, &options, day),
    }
}

/// A JSON plan, or a draft as `to_json` wrote it.
pub fn of_json(text: &str, outline: &Outline) -> Result<Draft> {
    match outline.is_lossless {
        true => Draft::from_document(text.as_bytes()),
        false => json::draft::read(text, outline),
    }
}
