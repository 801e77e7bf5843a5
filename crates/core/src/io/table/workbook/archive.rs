//! The zip archive of an xlsx or ods workbook, and the XML in it.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::io::file::MAX_FILE_BYTES;
use crate::io::table::workbook::sheet::{SMALL, unreadable};

/// A real workbook unpacks to about ten times its size.
const MAX_PACKING: u64 = 200;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    pub unpacked: u64,
}

/// What [`Archive::walk`] meets. Names are without their prefix.
pub enum Node<'a> {
    Start(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    End(&'a str),
}

impl<'a> Archive<'a> {
    /// Unpacks everything once without keeping it, since an archive's stated sizes may be false.
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let limit = (bytes.len() as u64 * MAX_PACKING + SMALL).min(MAX_FILE_BYTES);
        let too_large =
            || Error::invalid(format!("the workbook unpacks to over {} MiB", limit >> 20));
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let mut unpacked = 0;
        for index in 0..zip.len() {
            let part = zip.by_index(index).map_err(unreadable)?;
            if part.size() > limit - unpacked {
                return Err(too_large());
            }
            let mut part = part.take(limit - unpacked + 1);
            unpacked += std::io::copy(&mut part, &mut std::io::sink()).map_err(unreadable)?;
            if unpacked > limit {
                return Err(too_large());
            }
        }
        Ok(Self { zip, unpacked })
    }

    pub fn has(&self, path: &str) -> bool {
        self.zip.index_for_name(path).is_some()
    }

    pub fn walk(&mut self, path: &str, mut visit: impl FnMut(Node) -> Result<()>) -> Result<()> {
        // Some writers use backslashes, or another letter case.
        let is_it = |name: &str| name.replace('\\', "/").eq_ignore_ascii_case(path);
        let alike = || {
            (0..self.zip.len()).find(|&at| {
                self.zip.name_for_index(at).is_some_and(|name| name.is_ok_and(|name| is_it(&name)))
            })
        };
        let index = self
            .zip
            .index_for_name(path)
            .or_else(alike)
            .ok_or_else(|| unreadable(format_args!("it has no {path}")))?;
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(
            self.zip.by_index(index).map_err(unreadable)?,
        ));
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        loop {
            match reader.read_event_into(&mut buffer).map_err(unreadable)? {
                Event::Start(tag) => visit(Node::Start(tag.local_name().into_inner(), &tag))?,
                Event::Text(text) => visit(Node::Text(&text))?,
                Event::GeneralRef(text) => visit(Node::Text(&text))?,
                Event::End(tag) => visit(Node::End(tag.local_name().into_inner()))?,
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }
}

/// An attribute as it is written, by its name without a prefix.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let found = all
        .with_checks(false)
        .map_while(|each| each.ok())
        .find(|each| each.key.local_name().into_inner() == name);
    found.map(|each| each.value.into_owned())
}

pub fn is_set(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| matches!(value.as_str(), "1" | "true"))
}
