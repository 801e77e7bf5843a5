//! Keeps panics from reaching the host, or its terminal.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{LazyLock, Mutex, Once, PoisonError};

use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::Day;

/// The latest panic's message and place. A worker thread's panic reaches us without its place.
static LATEST: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));

/// Runs `work`, and turns a panic in it into an error.
pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    silence_panics();
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let message = message_of(&*payload);
        let latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        let place = if latest.0 == message { latest.1.as_str() } else { "" };
        Err(Error::internal(format!("a fault in ncfrs {}{place}: {message}", crate::VERSION)))
    })
}

/// The shared library has a Rust runtime of its own, so this hook is not the host's.
fn silence_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        panic::set_hook(Box::new(|panic| {
            let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
            *LATEST.lock().unwrap_or_else(PoisonError::into_inner) =
                (message_of(panic.payload()).to_owned(), place);
        }));
    });
}

fn message_of(payload: &dyn Any) -> &str {
    let formatted = || payload.downcast_ref::<String>().map(String::as_str);
    payload.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("no message")
}

/// Lets a host test its handling of our faults on the library that it ships: panics if
/// `NCFRS_TEST_PANIC` is the id of the day's first stop.
pub fn panic_if_asked(day: &Day) {
    static TRIGGER: LazyLock<Option<String>> =
        LazyLock::new(|| std::env::var("NCFRS_TEST_PANIC").ok().filter(|id| !id.is_empty()));
    if day.stops.first().is_some_and(|stop| Some(&stop.id) == TRIGGER.as_ref()) {
        panic!("NCFRS_TEST_PANIC asked for this panic");
    }
}

/// Drops a value whose owner has no way to hear of a failure.
pub fn release<T>(value: T) {
    let _ = catch(|| {
        drop(value);
        Ok(())
    });
}
