//! Finds the files of past days, and the plans beside them.

use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};

const DAY_ENDINGS: [&str; 7] = ["vrp", "csv", "tsv", "json", "xlsx", "xls", "ods"];
/// The plan for `monday.csv` is `monday` with one of these endings.
const PLAN_ENDINGS: [&str; 4] = ["sol", "plan.json", "plan.csv", "plan.xlsx"];

/// The files that are named, and the days in the folders that are, in order of name.
pub fn day_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let failed = |cause| {
            Error::new(ErrorKind::Io, format!("{}: cannot be read: {cause}", path.display()))
        };
        if !path.metadata().map_err(failed)?.is_dir() {
            files.push(path.clone());
            continue;
        }
        let mut found = Vec::new();
        for entry in std::fs::read_dir(path).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let name = entry.file_name().to_string_lossy().to_lowercase();
            let ends =
                |endings: &[&str]| endings.iter().any(|it| name.ends_with(&format!(".{it}")));
            if ends(&DAY_ENDINGS) && !ends(&PLAN_ENDINGS) && !name.starts_with("locations.") {
                found.push(entry.path());
            }
        }
        if found.is_empty() {
            let endings = DAY_ENDINGS.join(", ");
            return Err(Error::invalid(format!("{} holds no days ({endings})", path.display())));
        }
        found.sort();
        files.extend(found);
    }
    Ok(files)
}

/// The file that holds the plan for a day's file, if there is one.
pub fn plan_beside(day: &Path) -> Option<PathBuf> {
    PLAN_ENDINGS.iter().map(|ending| day.with_extension(ending)).find(|path| path.exists())
}
