//! Parses JSON within a limit on its depth, and writes it with a line for each item.

use std::io::Write;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::{Error, Result};

/// How deep arrays and objects may lie within each other.
pub const MAX_JSON_DEPTH: usize = 64;

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let hint = if error.is_eof() { "; is the file cut off?" } else { "" };
        Error::invalid(format!("bad JSON: {error}{hint}"))
    })
}

/// Without a byte-order mark.
pub fn text_of(json: &[u8]) -> Result<&str> {
    let text =
        str::from_utf8(json).map_err(|error| Error::invalid(format!("bad JSON: {error}")))?;
    Ok(text.trim_start_matches('\u{feff}'))
}

pub fn is_array(text: &str) -> bool {
    text.trim_start().starts_with('[')
}

pub fn refuse_deep_nesting(text: &str) -> Result<()> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_JSON_DEPTH {
            return Err(Error::invalid(format!(
                "the JSON is nested past the limit of {MAX_JSON_DEPTH}"
            )));
        }
    }
    Ok(())
}

/// Strings, numbers and lists of them always have a JSON form.
pub fn compact(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// An array with a line for each item.
pub fn list(items: impl Iterator<Item = impl Serialize>) -> String {
    written(|text| write_list(text, items))
}

pub fn write_list(
    out: &mut dyn Write,
    items: impl Iterator<Item = impl Serialize>,
) -> std::io::Result<()> {
    let mut is_empty = true;
    for item in items {
        let before = if std::mem::take(&mut is_empty) { "[" } else { "," };
        write!(out, "{before}\n    {}", compact(&item))?;
    }
    out.write_all(if is_empty { b"[]" } else { b"\n  ]" })
}

/// The text that `write` writes.
pub fn written(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).ok().and_then(|()| String::from_utf8(bytes).ok()).unwrap_or_default()
}
