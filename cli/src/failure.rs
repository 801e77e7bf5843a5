//! How a command ends.

use ncfrs::{Day, ErrorKind, Plan, Unserved, UnservedCause};

/// Why a command failed, and the exit code that says so.
pub struct Failure {
    pub code: u8,
    pub message: String,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self { code: 2, message: message.into() }
    }

    pub fn other(cause: impl ToString) -> Self {
        Self { code: 1, message: cause.to_string() }
    }
}

impl From<ncfrs::Error> for Failure {
    fn from(error: ncfrs::Error) -> Self {
        use ErrorKind::{Bundle, InvalidInput, Io, Unsupported};
        match error.kind() {
            InvalidInput | Unsupported | Io | Bundle => Self::usage(error.message()),
            _ => Self::other(error),
        }
    }
}

/// Leaving out optional stops is no failure.
pub fn exit_code(plan: &Plan, day: &Day) -> u8 {
    let is_optional = |left: &Unserved| {
        left.cause == UnservedCause::Optional || day.stops[left.stop].prize.is_some()
    };
    if plan.unserved.iter().all(is_optional) { 0 } else { 3 }
}
