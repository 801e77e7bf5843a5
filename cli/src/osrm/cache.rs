//! Replies on disk, each in a file that is named after the hash of its URL.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ncfrs::internals::io::write_whole;
use sha2::{Digest, Sha256};

/// The first line of each file. A file of another version is fetched anew.
const VERSION: &str = "ncfrs osrm cache 1\n";
const EXTENSION: &str = "reply";
/// A server's map changes, and OSRM does not say when.
const LIFETIME: Duration = Duration::from_secs(7 * 24 * 3600);

pub struct Cache {
    folder: Option<PathBuf>,
    /// Why the cache is not written.
    pub fault: Option<String>,
}

impl Cache {
    pub fn off() -> Self {
        Self { folder: None, fault: None }
    }

    /// Also removes the replies that have expired.
    pub fn open(folder: Option<PathBuf>) -> Self {
        let Some(folder) = folder.or_else(default_folder) else {
            return Self { folder: None, fault: Some("there is no home folder".to_owned()) };
        };
        let files = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        for path in files.filter(|path| is_ours(path) && !is_fresh(path)) {
            // One that stays is still not read.
            let _ = std::fs::remove_file(path);
        }
        Self { folder: Some(folder), fault: None }
    }

    pub fn get(&self, url: &str) -> Option<String> {
        let path = self.path(url).filter(|path| is_fresh(path))?;
        std::fs::read_to_string(path).ok()?.strip_prefix(VERSION).map(str::to_owned)
    }

    pub fn put(&mut self, url: &str, reply: &str) {
        let (Some(folder), Some(path), None) = (&self.folder, self.path(url), &self.fault) else {
            return;
        };
        let made = std::fs::create_dir_all(folder)
            .map_err(|error| format!("{}: {error}", folder.display()));
        let written = made.and_then(|()| {
            write_whole(&path, &format!("{VERSION}{reply}")).map_err(|error| error.to_string())
        });
        self.fault = written.err();
    }

    fn path(&self, url: &str) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("{:x}.{EXTENSION}", Sha256::digest(url))))
    }
}

fn default_folder() -> Option<PathBuf> {
    let stated =
        std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(stated.or_else(|| Some(std::env::home_dir()?.join(".cache")))?.join("ncfrs/osrm"))
}

/// The folder may be one that holds the user's own files.
fn is_ours(path: &Path) -> bool {
    let hash =
        path.file_name().and_then(|name| name.to_str()?.strip_suffix(EXTENSION)?.strip_suffix('.'));
    hash.is_some_and(|hash| hash.len() == 64 && hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

fn is_fresh(path: &Path) -> bool {
    let modified = path.metadata().and_then(|file| file.modified());
    modified.is_ok_and(|time| time.elapsed().unwrap_or_default() < LIFETIME)
}
