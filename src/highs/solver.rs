//! The calls into HiGHS's C interface.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null;
use std::time::Duration;

use highs_sys as sys;
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut, HighsInt};

use super::thread::Link;
use super::{Answer, Ending, Limits, Program};
use ncfrs_core::error::{Error, Result};

/// Solves on this thread, until a limit or until `link` says to stop.
pub fn solve(
    program: &Program,
    start: Option<&[usize]>,
    limits: Limits,
    time_left: Option<Duration>,
    link: &Link,
) -> Result<Answer> {
    let highs = Highs::new(link)?;
    highs.set(c"output_flag", "false")?;
    highs.set(c"threads", 1)?;
    highs.set_number(c"mip_rel_gap", limits.gap)?;
    // On programs as small as ours, these take more time than they save.
    highs.set(c"mip_allow_restart", "false")?;
    highs.set(c"mip_detect_symmetry", "false")?;
    highs.set(c"mip_heuristic_run_feasibility_jump", start.is_none())?;
    if let Some(nodes) = limits.nodes {
        highs.set(c"mip_max_nodes", nodes.min(i32::MAX as u32))?;
    }
    if let Some(time_left) = time_left {
        highs.set_number(c"time_limit", time_left.as_secs_f64())?;
    }
    highs.load(program)?;
    if let Some(start) = start {
        highs.start_from(start)?;
    }
    highs.run()
}

/// Makes HiGHS build the global that it otherwise builds in the middle of its first solve.
pub fn build_globals() {
    // If this fails, so does the solve that follows, and that says why.
    let _ = Highs::new(&Link::default()).and_then(|highs| highs.set(c"solver", "choose"));
}

/// One instance of HiGHS, which reports to a link.
struct Highs<'a> {
    handle: *mut c_void,
    link: &'a Link,
}

impl<'a> Highs<'a> {
    fn new(link: &'a Link) -> Result<Self> {
        // SAFETY: it has no preconditions.
        let handle = unsafe { sys::Highs_create() };
        let highs = (!handle.is_null()).then(|| Self { handle, link });
        highs.ok_or_else(|| Error::internal("HiGHS cannot start"))
    }

    fn set(&self, name: &CStr, value: impl std::fmt::Display) -> Result<()> {
        let value = format!("{value}\0");
        // SAFETY: the handle is live and both strings end in NUL. HiGHS parses the value by the
        // option's type.
        let status = unsafe {
            sys::Highs_setStringOptionValue(self.handle, name.as_ptr(), value.as_ptr().cast())
        };
        accept(status, &format!("option {name:?}"))
    }

    /// As text, a fraction would be parsed by the host's locale.
    fn set_number(&self, name: &CStr, value: f64) -> Result<()> {
        // SAFETY: the handle is live and the name ends in NUL.
        let status = unsafe { sys::Highs_setDoubleOptionValue(self.handle, name.as_ptr(), value) };
        accept(status, &format!("option {name:?}"))
    }

    fn load(&self, program: &Program) -> Result<()> {
        let narrow = |numbers: &[usize]| {
            let narrowed = numbers.iter().map(|&number| HighsInt::try_from(number).ok());
            let narrowed: Option<Vec<HighsInt>> = narrowed.collect();
            narrowed.ok_or_else(|| Error::internal("the program is too large for HiGHS"))
        };
        let columns = program.costs.len();
        let sizes = narrow(&[columns, program.row_lower.len(), program.entry_rows.len()])?;
        let (starts, rows) = (narrow(&program.starts)?, narrow(&program.entry_rows)?);
        let (mut lower, mut upper) = (vec![0.0; columns], vec![1.0; columns]);
        let mut kinds = vec![sys::VAR_TYPE_INTEGER; columns];
        for &(column, [least, most]) in &program.amounts {
            (lower[column], upper[column], kinds[column]) = (least, most, sys::VAR_TYPE_CONTINUOUS);
        }
        // SAFETY: the handle is live, and `Program` keeps each array as long as `sizes` says. HiGHS
        // copies them, and checks the row numbers.
        let status = unsafe {
            sys::Highs_passMip(
                self.handle,
                sizes[0],
                sizes[1],
                sizes[2],
                sys::MATRIX_FORMAT_COLUMN_WISE,
                sys::OBJECTIVE_SENSE_MINIMIZE,
                0.0,
                program.costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                program.row_lower.as_ptr(),
                program.row_upper.as_ptr(),
                starts.as_ptr(),
                rows.as_ptr(),
                program.entry_values.as_ptr(),
                kinds.as_ptr(),
            )
        };
        accept(status, "the program")
    }

    fn start_from(&self, chosen: &[usize]) -> Result<()> {
        let mut values = self.column_values();
        for &column in chosen {
            values[column] = 1.0;
        }
        // SAFETY: the handle is live, there is a value for each column, and the rest may be null.
        let status =
            unsafe { sys::Highs_setSolution(self.handle, values.as_ptr(), null(), null(), null()) };
        accept(status, "the start")
    }

    fn run(&self) -> Result<Answer> {
        let link = std::ptr::from_ref(self.link).cast_mut().cast();
        let (mut values, mut solution_status) = (self.column_values(), 0);
        let none = std::ptr::null_mut();
        // SAFETY: the handle is live, the link outlives it, and there is room for each column.
        let status = unsafe {
            sys::Highs_setCallback(self.handle, Some(on_event), link);
            sys::Highs_startCallback(self.handle, sys::kHighsCallbackMipInterrupt);
            sys::Highs_startCallback(self.handle, sys::kHighsCallbackMipImprovingSolution);
            sys::Highs_run(self.handle);
            let name = c"primal_solution_status".as_ptr();
            sys::Highs_getIntInfoValue(self.handle, name, &raw mut solution_status);
            sys::Highs_getSolution(self.handle, values.as_mut_ptr(), none, none, none);
            sys::Highs_getModelStatus(self.handle)
        };
        let ending = match status {
            sys::MODEL_STATUS_OPTIMAL => Ending::Optimal,
            sys::MODEL_STATUS_INFEASIBLE | sys::MODEL_STATUS_UNBOUNDED_OR_INFEASIBLE => {
                Ending::Infeasible
            }
            sys::MODEL_STATUS_REACHED_TIME_LIMIT | sys::MODEL_STATUS_REACHED_INTERRUPT => {
                Ending::Interrupted
            }
            sys::MODEL_STATUS_REACHED_SOLUTION_LIMIT => Ending::Unproved,
            _ => Ending::Failed,
        };
        let found = solution_status == sys::SOLUTION_STATUS_FEASIBLE;
        Ok(Answer { chosen: found.then(|| chosen_columns(&values)), values, ending })
    }

    /// A zero for each column.
    fn column_values(&self) -> Vec<f64> {
        // SAFETY: the handle is live.
        vec![0.0; unsafe { sys::Highs_getNumCol(self.handle) } as usize]
    }
}

impl Drop for Highs<'_> {
    fn drop(&mut self) {
        // SAFETY: the handle is live and not used again. The scheduler is this thread's own.
        unsafe {
            sys::Highs_destroy(self.handle);
            sys::Highs_resetGlobalScheduler(1);
        }
    }
}

unsafe extern "C" fn on_event(
    kind: c_int,
    _message: *const c_char,
    news: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    link: *mut c_void,
) {
    // SAFETY: `link` is the one that `run` gave, and HiGHS's structures are valid during the call.
    let (link, news, reply) = unsafe { (&*link.cast::<Link>(), news.as_ref(), reply.as_mut()) };
    let improved = kind == sys::kHighsCallbackMipImprovingSolution;
    if let Some(reply) = reply {
        // HiGHS keeps the flag between calls, and forbids it when it reports a solution.
        reply.user_interrupt = c_int::from(!improved && link.should_stop());
    }
    if let Some(news) = news.filter(|news| improved && !news.mip_solution.is_null()) {
        let length = news.mip_solution_size as usize;
        // SAFETY: HiGHS gives that many values.
        link.offer(chosen_columns(unsafe {
            std::slice::from_raw_parts(news.mip_solution, length)
        }));
    }
}

fn chosen_columns(values: &[f64]) -> Vec<usize> {
    (0..values.len()).filter(|&column| values[column] > 0.5).collect()
}

fn accept(status: HighsInt, what: &str) -> Result<()> {
    if status == sys::STATUS_ERROR {
        return Err(Error::internal(format!("HiGHS refuses {what}")));
    }
    Ok(())
}
