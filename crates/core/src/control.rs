//! When to stop, and on how many threads to work until then.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::error::{Error, Result};

/// Stops solves from another thread. Clones share one flag, which stays set.
#[derive(Clone, Debug, Default)]
pub struct CancelToken {
    flag: Arc<AtomicBool>,
    parent: Option<Arc<Self>>,
}

/// A token is equal to its clones.
impl PartialEq for CancelToken {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.flag, &other.flag)
    }
}

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every solve that holds this token return its best plan so far.
    pub fn cancel(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.flag.load(Ordering::Relaxed)
            || self.parent.as_ref().is_some_and(|parent| parent.is_cancelled())
    }

    /// A token that is cancelled with this one, while cancelling it leaves this one alone.
    #[must_use]
    pub fn child(&self) -> Self {
        Self { flag: Arc::default(), parent: Some(Arc::new(self.clone())) }
    }
}

/// A span of time. One too long to count, such as infinity, never ends.
pub fn duration(name: &str, seconds: f64) -> Result<Duration> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(Error::invalid(format!("{name} is {seconds}; it must be 0 seconds or more")));
    }
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// The moment at which a stage must stop. Every long loop asks it.
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    end: Option<Instant>,
    cancel: CancelToken,
}

impl Deadline {
    /// Ends at `end`, if there is one, or on cancellation.
    pub fn new(end: Option<Instant>, cancel: CancelToken) -> Self {
        Self { end, cancel }
    }

    /// Never ends.
    pub fn never() -> Self {
        Self::default()
    }

    /// Whether to stop now.
    pub fn has_passed(&self) -> bool {
        self.is_cancelled() || self.end.is_some_and(|end| Instant::now() >= end)
    }

    /// Whether the caller cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    /// The time left, or `None` where there is no time limit.
    pub fn remaining(&self) -> Option<Duration> {
        self.end.map(|end| end.saturating_duration_since(Instant::now()))
    }

    /// A deadline after `share` (0 to 1) of the time left.
    #[must_use]
    pub fn share(&self, share: f64) -> Self {
        let end = self.remaining().map(|left| Instant::now() + left.mul_f64(share.clamp(0.0, 1.0)));
        Self::new(end, self.cancel.clone())
    }

    /// A deadline no later than `span` from now.
    #[must_use]
    pub fn within(&self, span: Duration) -> Self {
        let end = self.end.into_iter().chain(Instant::now().checked_add(span)).min();
        Self::new(end, self.cancel.clone())
    }

    /// A deadline that is `margin` earlier.
    #[must_use]
    pub fn earlier_by(&self, margin: Duration) -> Self {
        let end = self.remaining().map(|left| Instant::now() + left.saturating_sub(margin));
        Self::new(end, self.cancel.clone())
    }
}

/// The threads of one solve. Each solve has its own, so a huge one cannot starve a small one.
pub struct Workers {
    /// `None` works on the caller's thread.
    pool: Option<rayon::ThreadPool>,
    threads: Vec<std::thread::JoinHandle<()>>,
}

impl Workers {
    /// Starts `count` threads; 0 means one for each core, and 1 starts none.
    pub fn new(count: usize) -> Result<Self> {
        let count = match count {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            count => count,
        };
        let mut workers = Self::single();
        if count > 1 {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(count)
                .spawn_handler(|worker| {
                    let thread = std::thread::Builder::new().name("ncfrs".into());
                    workers.threads.push(thread.spawn(|| worker.run())?);
                    Ok(())
                })
                .build()
                .map_err(|cause| {
                    Error::internal(format!("cannot start {count} threads: {cause}"))
                })?;
            workers.pool = Some(pool);
        }
        Ok(workers)
    }

    /// Works on the caller's thread alone.
    pub fn single() -> Self {
        Self { pool: None, threads: Vec::new() }
    }

    /// How many tasks run at once.
    pub fn count(&self) -> usize {
        self.threads.len().max(1)
    }

    /// Runs `task` on each item, and returns the results in the items' order.
    pub fn map<T: Send, R: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> R + Send + Sync,
    ) -> Vec<R> {
        match &self.pool {
            None => items.into_iter().map(task).collect(),
            Some(pool) => {
                let items: Vec<T> = items.into_iter().collect();
                pool.install(|| items.into_par_iter().map(task).collect())
            }
        }
    }
}

impl Drop for Workers {
    /// Joins the threads, so that none outlives the call that started it.
    fn drop(&mut self) {
        self.pool = None;
        for thread in self.threads.drain(..) {
            // A task's panic has already reached the caller through `map`.
            let _ = thread.join();
        }
    }
}
