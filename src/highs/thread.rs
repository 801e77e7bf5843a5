//! Runs HiGHS on a thread that the caller can walk away from.
//!
//! HiGHS asks whether to stop only between its phases, some of which take seconds, and it recurses
//! deeper than a JVM thread's stack allows.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, Once, PoisonError};
use std::time::Duration;

use super::{Answer, Ending};
use ncfrs_core::control::Deadline;
use ncfrs_core::error::{Error, Result};

const STACK_BYTES: usize = 64 << 20;
const POLL_INTERVAL: Duration = Duration::from_millis(1);

/// A process's id in the high half, and in the low half how many of its threads are inside HiGHS.
/// A forked child has the count, but not the threads.
static RUNNING: AtomicU64 = AtomicU64::new(0);
static EXITING: AtomicBool = AtomicBool::new(false);

/// What the caller and the thread share.
#[derive(Default)]
pub struct Link {
    abandoned: AtomicBool,
    best: Mutex<Option<Vec<usize>>>,
}

impl Link {
    /// Whether nobody waits for the answer any more.
    pub fn should_stop(&self) -> bool {
        self.abandoned.load(Ordering::Relaxed) || EXITING.load(Ordering::SeqCst)
    }

    /// Keeps a better choice, for a caller that cannot wait for the end.
    pub fn offer(&self, chosen: Vec<usize>) {
        *self.best.lock().unwrap_or_else(PoisonError::into_inner) = Some(chosen);
    }

    fn abandon(&self) -> Answer {
        self.abandoned.store(true, Ordering::Relaxed);
        let chosen = self.best.lock().unwrap_or_else(PoisonError::into_inner).take();
        Answer { chosen, values: Vec::new(), ending: Ending::Interrupted }
    }
}

/// The answer of `task`, or at the deadline the best that it has offered.
pub fn run(
    deadline: &Deadline,
    task: impl FnOnce(&Link) -> Result<Answer> + Send + 'static,
) -> Result<Answer> {
    let link = Arc::new(Link::default());
    let running = Running::new();
    if deadline.has_passed() || link.should_stop() {
        return Ok(link.abandon());
    }
    let (sender, receiver) = mpsc::channel();
    let their_link = Arc::clone(&link);
    let thread = std::thread::Builder::new()
        .name("ncfrs-highs".into())
        .stack_size(STACK_BYTES)
        .spawn(move || {
            let _running = running;
            let _ = sender.send(task(&their_link));
        })
        .map_err(|cause| Error::internal(format!("cannot start a thread for HiGHS: {cause}")))?;
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Err(RecvTimeoutError::Timeout) if deadline.has_passed() => return Ok(link.abandon()),
            Err(RecvTimeoutError::Timeout) => {}
            received => {
                let _ = thread.join();
                return received.map_err(|_| Error::internal("the thread of HiGHS panicked"))?;
            }
        }
    }
}

/// Counts one thread as inside HiGHS.
struct Running;

impl Running {
    fn new() -> Self {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            // Exit undoes things in reverse: a global built after the hook would go before it runs.
            super::solver::build_globals();
            // Windows ends the other threads before a library's hooks run: this one would hang.
            if cfg!(unix) {
                // SAFETY: the hook takes no arguments and cannot unwind.
                unsafe { libc::atexit(wait_for_threads) };
            }
        });
        let one_more = |running| running_here(running) + 1 + (u64::from(std::process::id()) << 32);
        RUNNING.update(Ordering::SeqCst, Ordering::SeqCst, one_more);
        Self
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        RUNNING.fetch_sub(1, Ordering::SeqCst);
    }
}

/// Runs at exit, before the destructors of HiGHS's globals pull them from under a thread.
extern "C" fn wait_for_threads() {
    EXITING.store(true, Ordering::SeqCst);
    while running_here(RUNNING.load(Ordering::SeqCst)) > 0 {
        std::thread::sleep(POLL_INTERVAL);
    }
}

fn running_here(running: u64) -> u64 {
    if running >> 32 == u64::from(std::process::id()) { u64::from(running as u32) } else { 0 }
}
