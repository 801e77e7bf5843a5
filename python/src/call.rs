//! One call from Python: its failures, the GIL, Ctrl-C and progress.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use ncfrs::internals::hosts::catch;
use ncfrs::{Error, ErrorKind, Progress, Result};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::plan::Plan;

/// A Python thread may have little stack, and running out of it here would end the process.
const STACK_BYTES: usize = 8 << 20;
/// Python runs a signal's handler only when it is asked to.
const SIGNAL_PERIOD: Duration = Duration::from_millis(20);

/// Progress, and now and then its plan.
type Report = (Progress, Option<Plan>);

/// Ends solves from another thread. Once cancelled, it stays so.
#[pyclass(frozen, module = "ncfrs")]
#[derive(Default)]
pub struct CancelToken(pub ncfrs::CancelToken);

#[pymethods]
impl CancelToken {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Makes every solve that holds the token return its best plan so far.
    fn cancel(&self) {
        self.0.cancel();
    }

    /// Whether the token was cancelled.
    #[getter]
    fn cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

pub fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidInput, message)
}

pub fn exception(py: Python, error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::InvalidInput => "InvalidInputError",
        ErrorKind::Unsupported => "UnsupportedError",
        ErrorKind::Io => "FileError",
        ErrorKind::Bundle => "BundleError",
        ErrorKind::Runtime => "OnnxRuntimeError",
        ErrorKind::Cancelled => "CancelledError",
        ErrorKind::InvalidPlan => "InvalidPlanError",
        _ => "InternalError",
    };
    let module = py.import("ncfrs._errors");
    let made = module.and_then(|module| module.getattr(class)?.call1((error.message(),)));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

/// For work that takes less time than getting the GIL back may.
pub fn briefly<T>(py: Python, work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    catch(work).map_err(|error| exception(py, &error))
}

/// Runs `work` without the GIL.
pub fn detached<T: Send>(py: Python, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    py.detach(|| catch(work)).map_err(|error| exception(py, &error))
}

/// Runs a solve on a thread of its own, while this one hears of progress and of signals.
///
/// An exception from either cancels it. After Ctrl-C its result still counts, if it has one.
pub fn watched<T: Send>(
    py: Python,
    cancel: &ncfrs::CancelToken,
    listener: Option<&Py<PyAny>>,
    solve: impl FnOnce(&dyn Fn(&Progress, Option<Plan>)) -> Result<T> + Send,
) -> PyResult<T> {
    let mut raised: Option<PyErr> = None;
    let result = py.detach(|| {
        std::thread::scope(|scope| {
            let (sender, reports) = mpsc::sync_channel(0);
            let report = move |progress: &Progress, plan: Option<Plan>| {
                let has_plan = plan.is_some();
                if listener.is_some() {
                    // The other end lives until this thread is done.
                    let _ = sender.send(Some((*progress, plan)));
                }
                if has_plan {
                    // This waits for the listener, so that the search learns how long a plan takes it.
                    let _ = sender.send(None);
                }
            };
            let thread = std::thread::Builder::new().name("ncfrs".into()).stack_size(STACK_BYTES);
            let fault = |message| Error::new(ErrorKind::Internal, message);
            let worker = thread
                .spawn_scoped(scope, move || catch(|| solve(&report)))
                .map_err(|cause| fault(format!("cannot start a thread: {cause}")))?;
            loop {
                let progress = match reports.recv_timeout(SIGNAL_PERIOD) {
                    Err(RecvTimeoutError::Disconnected) => break,
                    other => other.ok().flatten(),
                };
                if raised.is_none() {
                    raised = Python::attach(|py| hear(py, listener.zip(progress))).err();
                    raised.iter().for_each(|_| cancel.cancel());
                }
            }
            worker.join().unwrap_or_else(|_| Err(fault("the solve's thread was lost".into())))
        })
    });
    // A Ctrl-C in the last moments must not lose the plan either.
    match (result, raised.or_else(|| py.check_signals().err())) {
        (Ok(value), Some(raised)) if raised.is_instance_of::<PyKeyboardInterrupt>(py) => Ok(value),
        (_, Some(raised)) => Err(raised),
        (result, None) => result.map_err(|error| exception(py, &error)),
    }
}

fn hear(py: Python, report: Option<(&Py<PyAny>, Report)>) -> PyResult<()> {
    if let Some((listener, (progress, plan))) = report {
        let Progress { seconds, fraction, iterations, cost, routes, unserved, .. } = progress;
        listener.call1(py, (plan, seconds, fraction, iterations, cost, routes, unserved))?;
    }
    py.check_signals()
}
