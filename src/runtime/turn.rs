//! One run at a time on a GPU, and no waiting past a deadline.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Duration;

use ncfrs_core::control::Deadline;

/// How often a waiting run's deadline is looked at.
const POLL_INTERVAL: Duration = Duration::from_millis(1);

#[derive(Default)]
pub struct Turns {
    is_taken: Mutex<bool>,
    freed: Condvar,
}

/// Lasts until it is dropped.
pub struct Turn<'a>(&'a Turns);

impl Turns {
    /// `None` if the deadline passed first.
    pub fn take(&self, deadline: &Deadline) -> Option<Turn<'_>> {
        let mut is_taken = self.is_taken.lock().unwrap_or_else(PoisonError::into_inner);
        while !deadline.has_passed() {
            if !std::mem::replace(&mut *is_taken, true) {
                return Some(Turn(self));
            }
            let waited = self.freed.wait_timeout(is_taken, POLL_INTERVAL);
            is_taken = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        None
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        *self.0.is_taken.lock().unwrap_or_else(PoisonError::into_inner) = false;
        self.0.freed.notify_one();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_waiting_run_gives_up_at_its_deadline() {
        let (turns, never) = (Turns::default(), Deadline::never());
        let first = turns.take(&never);
        assert!(turns.take(&never.within(Duration::from_millis(5))).is_none());
        drop(first);
        assert!(turns.take(&never).is_some());
    }
}
