//! What Java holds by number.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::ffi::desk::Desk;
use crate::solver::City;
use ncfrs_core::control::CancelToken;
use ncfrs_core::error::{Error, Result};

pub static CITIES: Table<Arc<City>> = Table::new();
pub static QUOTERS: Table<Arc<Desk>> = Table::new();
pub static TOKENS: Table<CancelToken> = Table::new();

/// Shared values under numbers that are never used twice.
pub struct Table<T> {
    next: AtomicU64,
    entries: Mutex<BTreeMap<u64, T>>,
}

impl<T: Clone> Table<T> {
    const fn new() -> Self {
        Self { next: AtomicU64::new(1), entries: Mutex::new(BTreeMap::new()) }
    }

    fn entries(&self) -> MutexGuard<'_, BTreeMap<u64, T>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn insert(&self, value: T) -> u64 {
        let number = self.next.fetch_add(1, Ordering::Relaxed);
        self.entries().insert(number, value);
        number
    }

    pub fn get(&self, number: u64) -> Result<T> {
        self.entries().get(&number).cloned().ok_or_else(|| Error::invalid("the handle is closed"))
    }

    pub fn remove(&self, number: u64) -> Option<T> {
        self.entries().remove(&number)
    }
}
