//! Files that are never half written, and that say which version of their format they hold.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The first two fields of every stored header.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stamp {
    format: String,
    version: u32,
}

/// A stored format, and the newest version of it.
pub struct Format {
    pub name: &'static str,
    pub version: u32,
}

impl Format {
    pub fn stamp(&self) -> Stamp {
        Stamp { format: self.name.to_owned(), version: self.version }
    }

    /// Reads the stamp before the rest, which a newer version may have changed.
    pub fn parse<T: DeserializeOwned>(&self, json: &[u8]) -> Result<T> {
        let Self { name, version } = *self;
        let stamp: Stamp =
            serde_json::from_slice(json).with_context(|| format!("not an {name}"))?;
        ensure!(stamp.format == name, "it holds an {}, not an {name}", stamp.format);
        ensure!(
            stamp.version <= version,
            "{name} version {} is newer than version {version}, which this program reads",
            stamp.version
        );
        serde_json::from_slice(json).with_context(|| format!("a damaged {name}"))
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Replaces the file in one step, and makes its folder if need be.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || -> std::io::Result<()> {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        let partial = path.with_added_extension(format!("{}.partial", std::process::id()));
        let mut file = std::fs::File::create(&partial)?;
        let written = file.write_all(bytes).and_then(|()| file.sync_all());
        written.and_then(|()| std::fs::rename(&partial, path)).inspect_err(|_| {
            let _ = std::fs::remove_file(&partial);
        })
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}
