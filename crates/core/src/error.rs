//! The one error type of the library.

/// The result of every fallible call.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, broadly. The message says exactly what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value or a file is wrong, contradictory or past a limit.
    InvalidInput,
    /// The input is sound, but asks for something that ncfrs cannot honour.
    Unsupported,
    /// A file could not be read or written.
    Io,
    /// A model or city bundle is damaged, or newer than this library.
    Bundle,
    /// ONNX Runtime or one of its providers could not start or run.
    Runtime,
    /// The solve was cancelled before it had any plan.
    Cancelled,
    /// A plan breaks a rule of its day.
    InvalidPlan,
    /// A fault in ncfrs itself.
    Internal,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// An error of the given kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// The broad kind, for callers that branch on it.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The text for a person.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Says where the error arose: `"{place}: {message}"`.
    #[must_use]
    pub fn within(self, place: impl std::fmt::Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }

    /// Adds a sentence, on a line of its own if the message has several.
    #[cfg(feature = "files")]
    pub(crate) fn followed_by(self, sentence: &str) -> Self {
        let gap = if self.message.contains('\n') { "\n" } else { ". " };
        Self::new(self.kind, format!("{}{gap}{sentence}", self.message))
    }

    #[doc(hidden)]
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn no_memory_for(what: impl std::fmt::Display) -> Self {
        Self::invalid(format!("there is not enough memory for {what}"))
    }

    #[doc(hidden)]
    pub fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    #[doc(hidden)]
    pub fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message)
    }
}
