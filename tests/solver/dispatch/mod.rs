//! The rules that dispatchers ask for, and a rule of the user's own.

mod by_hand;
pub mod days;
mod drawn;
mod oracle;
mod own_rule;
mod replanned;
