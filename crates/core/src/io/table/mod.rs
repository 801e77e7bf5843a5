//! Tables as people and their software save them: CSV, TSV, xlsx, xls and ods.

mod columns;
mod delimited;
mod depot;
mod evidence;
pub(super) mod find;
pub(super) mod fleet;
mod fleet_columns;
pub(super) mod grid;
pub(super) mod header;
mod loads;
mod marks;
pub(super) mod matrix;
mod notes;
pub(super) mod orders;
mod pickups;
mod rows;
mod square;
mod workbook;
