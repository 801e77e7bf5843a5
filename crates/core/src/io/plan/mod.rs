//! Plans as files: writing them in each format, and reading them back.

mod csv;
mod csv_draft;
pub(super) mod draft;
pub(super) mod format;
mod geojson;
mod html;
pub(super) mod json;
pub(super) mod json_read;
mod marks;
pub(super) mod report;
mod sol;
pub(super) mod tiles;
mod timeline;
mod vroom;
mod wording;
mod write;
