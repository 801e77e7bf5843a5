//! The byte form of values. `WireReader.java` and `WireWriter.java` are its other end.
//!
//! Numbers are little-endian; strings (UTF-8) and lists follow their length; an option follows a
//! flag. It is never stored, and both ends are of one version.

use std::path::PathBuf;

use ncfrs_core::error::{Error, Result};

/// A value that crosses to Java and back.
pub trait Wire: Sized {
    fn put(&self, bytes: &mut Vec<u8>);

    /// Reads one from the front of `bytes`.
    fn take(bytes: &mut &[u8]) -> Result<Self>;
}

pub fn encode(value: &impl Wire) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.put(&mut bytes);
    bytes
}

pub fn decode<T: Wire>(mut bytes: &[u8]) -> Result<T> {
    let value = T::take(&mut bytes)?;
    if bytes.is_empty() { Ok(value) } else { Err(mismatch()) }
}

pub fn mismatch() -> Error {
    Error::internal("the jar and its native library do not agree on a message")
}

macro_rules! numbers {
    ($($number:ty),+) => {$(
        impl Wire for $number {
            fn put(&self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_le_bytes());
            }

            fn take(bytes: &mut &[u8]) -> Result<Self> {
                let (first, rest) = bytes.split_first_chunk().ok_or_else(mismatch)?;
                *bytes = rest;
                Ok(Self::from_le_bytes(*first))
            }
        }
    )+};
}
numbers!(u8, i32, u32, u64, f64);

macro_rules! tuples {
    ($(($($part:ident $at:tt),+))+) => {$(
        impl<$($part: Wire),+> Wire for ($($part,)+) {
            fn put(&self, bytes: &mut Vec<u8>) {
                $(self.$at.put(bytes);)+
            }

            fn take(bytes: &mut &[u8]) -> Result<Self> {
                Ok(($($part::take(bytes)?,)+))
            }
        }
    )+};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));

impl Wire for () {
    fn put(&self, _: &mut Vec<u8>) {}

    fn take(_: &mut &[u8]) -> Result<Self> {
        Ok(())
    }
}

impl Wire for bool {
    fn put(&self, bytes: &mut Vec<u8>) {
        bytes.push(u8::from(*self));
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        Ok(u8::take(bytes)? != 0)
    }
}

/// A Java `int`. Only a file's limit on vehicles or stops can be larger, and then it limits nothing.
impl Wire for usize {
    fn put(&self, bytes: &mut Vec<u8>) {
        i32::try_from(*self).unwrap_or(i32::MAX).put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        Self::try_from(i32::take(bytes)?).map_err(|_| mismatch())
    }
}

/// A Java `byte[]`.
pub struct Bytes(pub Vec<u8>);

impl Wire for Bytes {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.0.len().put(bytes);
        bytes.extend(&self.0);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        let length = usize::take(bytes)?;
        Ok(Self(bytes.split_off(..length).ok_or_else(mismatch)?.to_vec()))
    }
}

impl Wire for String {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.len().put(bytes);
        bytes.extend(self.as_bytes());
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        Self::from_utf8(Bytes::take(bytes)?.0).map_err(|_| mismatch())
    }
}

impl Wire for PathBuf {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.display().to_string().put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        String::take(bytes).map(Self::from)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.is_some().put(bytes);
        self.iter().for_each(|value| value.put(bytes));
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        bool::take(bytes)?.then(|| T::take(bytes)).transpose()
    }
}

impl<T: Wire> Wire for Result<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.is_ok().put(bytes);
        match self {
            Ok(value) => value.put(bytes),
            Err(error) => (error.kind(), error.message().to_owned()).put(bytes),
        }
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        if bool::take(bytes)? {
            return T::take(bytes).map(Ok);
        }
        Ok(Err(Error::new(Wire::take(bytes)?, String::take(bytes)?)))
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.len().put(bytes);
        self.iter().for_each(|item| item.put(bytes));
    }

    fn take(bytes: &mut &[u8]) -> Result<Self> {
        (0..usize::take(bytes)?).map(|_| T::take(bytes)).collect()
    }
}
