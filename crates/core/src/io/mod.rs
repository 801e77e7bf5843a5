//! Files in, plans out.
//!
//! A file's format is told from its content: VRPLIB, Solomon, Li and Lim, CSV, TSV, xlsx, xls, ods,
//! ncfrs's own JSON, VROOM's, a LoggiBUD day or a routing service's matrix. `docs/files.md` describes each.

// Each of these imports only from those above it.
mod faults;
mod file;
mod past;
mod text;

mod values;

mod day_file;

mod table_records;

mod records;
mod replan;

mod contents;

mod fields;
mod roads;

mod options;

mod source;

mod json;
mod table;
mod vrplib;

mod habits;
mod lossless;
mod replies;
mod vroom;

mod formats;

mod assemble;

mod city;
mod period_flags;
mod plan;

mod codes;
mod read;
mod travel;

pub use day_file::{DayFile, Legend};
pub use file::MAX_FILE_BYTES;
pub use json::syntax::MAX_JSON_DEPTH;
pub use options::ReadOptions;
pub use plan::draft::{parse_draft, read_draft};
pub use plan::format::PlanFormat;
pub use plan::json::plan_json;
pub use plan::report::Report;
pub use plan::tiles::Tiles;
pub use read::{parse_day, parse_geography, parse_problem, read_day, read_geography, read_problem};

/// What the command line and the other languages need beside the stable interface.
#[doc(hidden)]
pub mod internals {
    pub use crate::io::city::read_city;
    pub use crate::io::file::write_whole;
    pub use crate::io::habits::IN_BUNDLE as HABITS_FILE;
    pub use crate::io::json::city::city_json;
    pub use crate::io::lossless::value::Lossless;
    pub use crate::io::past::{day_files, plan_beside};
    pub use crate::io::plan::json::{route_json, stats_json};
    pub use crate::io::read::{read_for_command, read_locations, read_places, read_window};
    pub use crate::io::records::Blank;
    pub use crate::io::replies::block::osrm_matrices;
    pub use crate::io::travel::{plan_from_json, plan_to_json};

    /// What `ncfrs-vroom` needs.
    pub mod vroom {
        pub use crate::io::json::grid::Grid;
        pub use crate::io::read::{reply_matrices, vroom_problem};
        pub use crate::io::vroom::fleet::names;
        pub use crate::io::vroom::lenient::Pair;
        pub use crate::io::vroom::schema::*;
    }
}
