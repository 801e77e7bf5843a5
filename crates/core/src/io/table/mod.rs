//! Tables as people and their software save them: CSV, TSV, xlsx, xls and ods.

mod columns;
mod delimited;
mod depot;
mod evidence;
pub(super) mod find;
pub(super) mod fleet;
mod fleet_breaks;
mod fleet_columns;
mod fleet_places;
pub(super) mod grid;
pub(super) mod header;
mod loads;
mod marks;
pub(super) mod matrix;
mod notes;
pub(super) mod orders;
mod origins;
mod pickups;
mod place_columns;
mod rows;
mod square;
mod unused;
mod workbook;
