//! Workbooks: xlsx, xls and ods. calamine reads their cells; what it does not tell is looked up.

mod archive;
pub(super) mod choose;
mod ods;
mod sheet;
mod xls;
mod xlsx;
