//! The version, and failures.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::pointers::{GivenText, Output, OwnedText, Text, required};
use crate::ffi::codes::{Coded, ncfrs_status};
use crate::ffi::guard;
use ncfrs_core::error::{Error, Result};

/// A failure, with a message that names its cause.
pub struct ncfrs_error {
    status: ncfrs_status,
    message: OwnedText,
}

impl From<Error> for ncfrs_error {
    fn from(error: Error) -> Self {
        Self { status: error.kind().code(), message: OwnedText::new(error.message()) }
    }
}

/// An `ncfrs_error **` argument, which may be NULL.
#[repr(transparent)]
pub struct ErrorOutput<'a>(pub Option<&'a mut MaybeUninit<*mut ncfrs_error>>);

impl ErrorOutput<'_> {
    /// The body of a function that reports its own failure.
    pub fn attempt(self, work: impl FnOnce() -> Result<()>) -> ncfrs_status {
        let output = Output::new(self.0, "error");
        let Err(error) = guard::catch(work) else { return ncfrs_status::NCFRS_OK };
        let status = error.kind().code();
        if let Ok(output) = output {
            output.give(error.into());
        }
        status
    }

    /// The body of a function that makes one string.
    pub fn give_text(
        self,
        slot: Option<&mut MaybeUninit<GivenText>>,
        work: impl FnOnce() -> Result<String>,
    ) -> ncfrs_status {
        self.attempt(|| {
            let output = required(slot, "the pointer for the text")?.write(GivenText(None));
            output.0 = Some(OwnedText::new(&work()?));
            Ok(())
        })
    }

    /// The body of a function that makes one handle.
    pub fn make<T>(
        self,
        slot: Option<&mut MaybeUninit<*mut T>>,
        work: impl FnOnce() -> Result<T>,
    ) -> ncfrs_status {
        self.attempt(|| {
            Output::new(slot, "the pointer for the result")?.give(work()?);
            Ok(())
        })
    }
}

/// The library's version, such as "1.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The status of the call that failed, or NCFRS_OK for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_error_status(error: Option<&ncfrs_error>) -> ncfrs_status {
    error.map_or(ncfrs_status::NCFRS_OK, |error| error.status)
}

/// What went wrong, for a person, or "" for NULL. It lives as long as the error.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_error_message(error: Option<&ncfrs_error>) -> Text<'_> {
    error.map_or(Text::EMPTY, |error| error.message.borrow())
}

/// Frees an error.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_error_free(error: Option<Box<ncfrs_error>>) {
    guard::release(error);
}
