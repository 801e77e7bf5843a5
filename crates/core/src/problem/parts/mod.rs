//! Orders that no vehicle holds. Each becomes several stops before a day is searched or checked, and
//! one again in its plan.

mod cut;
mod drafts;
mod reports;
mod wholes;

pub(super) use cut::Parts;
pub(super) use wholes::Wholes;
