//! Strings, arrays, enums and outputs as C passes them.

use std::mem::MaybeUninit;
use std::path::PathBuf;

use safer_ffi::prelude::{char_p, derive_ReprC};

use crate::ffi::codes::Coded;
use ncfrs_core::error::{Error, Result};

/// No index, and no limit on a count.
pub const NONE: usize = usize::MAX;

pub fn count_limit(count: usize) -> Option<usize> {
    (count != NONE).then_some(count)
}

pub fn limit(value: f64) -> Option<f64> {
    (value != f64::INFINITY).then_some(value)
}

pub fn given(value: f64) -> Option<f64> {
    (!value.is_nan()).then_some(value)
}

/// A `const char *` argument, which may be NULL or not UTF-8.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Text<'a>(Option<char_p::Ref<'a>>);

/// A `const char *` that the library owns and C reads.
#[derive_ReprC]
#[repr(transparent)]
pub struct OwnedText(char_p::Box);

/// A `char *` that C owns until it gives it back, or NULL.
#[repr(transparent)]
pub struct GivenText(pub Option<OwnedText>);

impl OwnedText {
    /// C cannot hold the NUL that a file may have put in `text`.
    pub fn new(text: &str) -> Self {
        Self(char_p::new(text.replace('\0', "\u{fffd}")))
    }

    pub fn borrow(&self) -> Text<'_> {
        Text(Some(self.0.as_ref()))
    }
}

impl Text<'_> {
    pub const NULL: Self = Self(None);
    pub const EMPTY: Self = Self(Some(char_p::Ref::EMPTY));

    fn bytes(&self) -> Option<&[u8]> {
        self.0.map(char_p::Ref::to_bytes)
    }

    pub fn optional(&self, name: &str) -> Result<Option<&str>> {
        let Some(bytes) = self.bytes() else { return Ok(None) };
        str::from_utf8(bytes).map(Some).map_err(|_| {
            let start = &bytes[..bytes.len().min(80)];
            Error::invalid(format!("{name} is not UTF-8: \"{}\"", start.escape_ascii()))
        })
    }

    pub fn required(&self, name: &str) -> Result<&str> {
        required(self.optional(name)?, name)
    }

    /// On Unix a path is any bytes.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        #[cfg(unix)]
        let path: &std::ffi::OsStr =
            std::os::unix::ffi::OsStrExt::from_bytes(required(self.bytes(), name)?);
        #[cfg(not(unix))]
        let path = self.required(name)?;
        Ok(path.into())
    }
}

/// What a pointer that must not be NULL points to.
pub fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| Error::invalid(format!("{name} is NULL")))
}

/// An array argument of at most `limit` items. An empty one may be NULL.
///
/// # Safety
/// `first` is NULL or points to `count` items that stay put for `'a`.
pub unsafe fn array<'a, T>(
    first: *const T,
    count: usize,
    limit: usize,
    name: &str,
) -> Result<&'a [T]> {
    if count > limit {
        return Err(Error::invalid(format!("{name} has {count} items; the limit is {limit}")));
    }
    if count == 0 {
        return Ok(&[]);
    }
    if first.is_null() || !first.is_aligned() {
        let fault = if first.is_null() { "NULL" } else { "misaligned" };
        return Err(Error::invalid(format!("{name} is {fault}, but should have {count} items")));
    }
    // SAFETY: the pointer is aligned and not null; the rest is this function's contract.
    Ok(unsafe { std::slice::from_raw_parts(first, count) })
}

/// The bytes of a file or of some JSON.
///
/// # Safety
/// As for [`array`].
pub unsafe fn content<'a>(first: *const std::ffi::c_void, size: usize) -> Result<&'a [u8]> {
    // SAFETY: this function's contract.
    unsafe { array(first.cast(), size, ncfrs_core::io::MAX_FILE_BYTES as usize, "the content") }
}

/// An enum argument. It is `MaybeUninit` because C may pass a number that is none of its values.
pub fn choice<T: Coded>(code: MaybeUninit<T::Code>) -> Result<T> {
    const { assert!(size_of::<T::Code>() == size_of::<i32>()) };
    // SAFETY: C passed an `int`, and the sizes agree.
    T::from_number(unsafe { std::mem::transmute_copy(&code) })
}

/// An output argument, which holds NULL until it is given a handle.
pub struct Output<'a, T>(&'a mut *mut T);

impl<'a, T> Output<'a, T> {
    pub fn new(slot: Option<&'a mut MaybeUninit<*mut T>>, name: &str) -> Result<Self> {
        Ok(Self(required(slot, name)?.write(std::ptr::null_mut())))
    }

    pub fn give(self, handle: T) {
        *self.0 = Box::into_raw(Box::new(handle));
    }
}
