//! Reads a file up to a limit, and writes one whole or not at all.

use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};

/// The largest file that is read, and the most that a workbook may unpack to.
pub const MAX_FILE_BYTES: u64 = 2 << 30;

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let failed = |error| Error::new(ErrorKind::Io, format!("cannot be read: {error}"));
    let too_large =
        || Error::invalid(format!("the file is past the limit of {} GiB", MAX_FILE_BYTES >> 30));
    let file = File::open(path).map_err(failed)?;
    let size = file.metadata().map_err(failed)?.len();
    if size > MAX_FILE_BYTES {
        return Err(too_large());
    }
    // A pipe has no size, so the limit is also held while reading.
    let mut bytes = room_for_file(size as usize)?;
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// The JSON files of a folder, by the numbers in their names, so that `2.json` is before `10.json`.
pub fn json_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let failed = |error| Error::new(ErrorKind::Io, format!("cannot be read: {error}"));
    let paths = folder.read_dir().and_then(|all| all.map(|it| Ok(it?.path())).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|error| failed(error).within(folder.display()))?;
    paths.retain(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json")));
    paths.sort_by_cached_key(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let numbers = name.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<u64>);
        (Vec::from_iter(numbers), name)
    });
    match paths.is_empty() {
        true => Err(Error::invalid("the folder has no .json file").within(folder.display())),
        false => Ok(paths),
    }
}

/// A file that the caller holds in memory.
pub fn copy_bytes(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = room_for_file(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

fn room_for_file(size: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let no_room = |_| Error::no_memory_for(format!("a file of {size} bytes"));
    bytes.try_reserve_exact(size).map_err(no_room)?;
    Ok(bytes)
}

/// Replaces the file in one step, so that nobody finds it half written.
pub fn write_whole(path: &Path, text: &str) -> Result<()> {
    write_whole_by(path, &|file| file.write_all(text.as_bytes()))
}

/// What writes a file's content.
type Writer<'a> = &'a dyn Fn(&mut dyn Write) -> std::io::Result<()>;

/// The same, for a content that is made as it is written.
pub fn write_whole_by(path: &Path, write: Writer) -> Result<()> {
    replace_file(path, write).map_err(|error| {
        Error::new(ErrorKind::Io, format!("{}: cannot be written: {error}", path.display()))
    })
}

fn replace_file(path: &Path, write: Writer) -> std::io::Result<()> {
    let fill = |file: &File| {
        let mut buffered = BufWriter::new(file);
        write(&mut buffered).and_then(|()| buffered.flush())
    };
    // Through a link it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        return fill(&File::create(path)?);
    }
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Opened as any new file is, so that the user's umask decides who may read it.
    let create = |path: &Path| File::create_new(path);
    let file = tempfile::Builder::new().prefix(".ncfrs-").make_in(folder, create)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    fill(file.as_file())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
