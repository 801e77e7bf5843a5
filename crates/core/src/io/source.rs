//! What kind of file some bytes are, as far as the first of them tell.

use std::path::Path;

use crate::error::Result;
use crate::io::options::ReadOptions;
use crate::io::{file, text};

pub enum Source {
    /// xlsx or ods.
    Archive(Vec<u8>),
    Xls(Vec<u8>),
    Json(String),
    Text(String),
}

impl Source {
    pub fn open(path: &Path, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        Self::new(file::read_bytes(path)?, options, warnings)
    }

    pub fn new(bytes: Vec<u8>, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") {
            return Ok(Self::Archive(bytes));
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Ok(Self::Xls(bytes));
        }
        let text = text::decode(bytes, options.encoding, warnings)?;
        Ok(if is_json(&text) { Self::Json(text) } else { Self::Text(text) })
    }
}

/// A table's first cell may start with a bracket too, as in `[id]`. JSON under a comment gets JSON's error.
fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let is_array = |rest: &str| rest.trim_start().starts_with(['{', '[', ']']);
    ["{", "//", "/*"].iter().any(|start| text.starts_with(start))
        || text.strip_prefix('[').is_some_and(is_array)
}
