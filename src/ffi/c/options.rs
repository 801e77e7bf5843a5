//! Options for a solve, cancellation and progress.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use super::draft::{draft_of, ncfrs_draft};
use super::editable::{Editable, edit, handle, set};
use super::plan::ncfrs_plan;
use super::pointers::choice;
use super::views::ncfrs_progress;
use crate::ffi::codes::{ncfrs_decoder, ncfrs_mode, ncfrs_start, ncfrs_status};
use crate::ffi::guard;
use ncfrs_core::control::CancelToken;
use ncfrs_core::control::duration;
use ncfrs_core::error::Result;
use ncfrs_core::options::Options;

/// Hears of the best plan so far, on the thread that called ncfrs_solve: once for the first plan,
/// about every 50 ms of search, and once at the end. It returns true to go on, or false to end this
/// solve with that plan. It must not throw, `longjmp`, or change or free the solve's arguments.
pub type ncfrs_progress_callback =
    Option<extern "C" fn(progress: &ncfrs_progress, context: *mut c_void) -> bool>;

/// Takes the best plan so far, checked and whole, on the thread that called ncfrs_solve. The first plan
/// comes at once, and a better one at most four times a second and for at most a tenth of the time. The
/// plan is the callback's own, to keep or pass to another thread: free it with ncfrs_plan_free. The rest is
/// as for ncfrs_progress_callback.
pub type ncfrs_plan_callback =
    Option<extern "C" fn(plan: Box<ncfrs_plan>, context: *mut c_void) -> bool>;

/// The library's options, and those of C alone.
#[derive(Clone, Default)]
pub struct Settings {
    pub options: Options,
    pub callback: ncfrs_progress_callback,
    pub context: *mut c_void,
    pub plan_callback: ncfrs_plan_callback,
    pub plan_context: *mut c_void,
}

/// How to solve. Any number of solves may share one.
#[derive(Default)]
pub struct ncfrs_options(Editable<Settings>);
handle!(ncfrs_options, Settings);

impl ncfrs_options {
    /// The options as far as they could be set.
    pub fn peek(&self) -> &Options {
        &self.0.peek().options
    }
}

impl From<Options> for ncfrs_options {
    fn from(options: Options) -> Self {
        Self(Editable::new(Settings { options, ..Settings::default() }))
    }
}

/// Ends solves from another thread. Once cancelled, it stays so.
#[derive(Default)]
pub struct ncfrs_cancel_token(CancelToken);

/// The options, or the defaults for NULL.
pub fn settings(options: Option<&ncfrs_options>) -> Result<Settings> {
    options.map_or_else(|| Ok(Settings::default()), |options| options.0.get().cloned())
}

/// The defaults. Free them with ncfrs_options_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_new() -> Box<ncfrs_options> {
    Box::default()
}

/// Wall time for the whole call; INFINITY is no limit. The default is 1 s up to 1,000 stops, then
/// 1 ms a stop up to 2 minutes; with an iteration limit it is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_time_limit(
    options: Option<&mut ncfrs_options>,
    seconds: f64,
) -> ncfrs_status {
    edit(options, |all| {
        duration("the time limit", seconds).map(|limit| all.options.time_limit = Some(limit))
    })
}

/// Search steps. With this and no time limit, the same seed and thread count give the same plan.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_iterations(
    options: Option<&mut ncfrs_options>,
    iterations: u64,
) -> ncfrs_status {
    set(options, |all| all.options.iterations = Some(iterations))
}

/// Searches in cycles of this length, and stops after the first that brings no better plan.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_patience(
    options: Option<&mut ncfrs_options>,
    seconds: f64,
) -> ncfrs_status {
    edit(options, |all| {
        duration("the patience", seconds).map(|limit| all.options.patience = Some(limit))
    })
}

/// Threads for one solve or batch; 0 is one for each core. The default is 1: the caller's own.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_threads(
    options: Option<&mut ncfrs_options>,
    threads: usize,
) -> ncfrs_status {
    set(options, |all| all.options.threads = threads)
}

/// Seeds the random choices. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_seed(
    options: Option<&mut ncfrs_options>,
    seed: u64,
) -> ncfrs_status {
    set(options, |all| all.options.seed = seed)
}

/// The default is NCFRS_MODE_REFINE.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_mode(
    options: Option<&mut ncfrs_options>,
    mode: MaybeUninit<ncfrs_mode>,
) -> ncfrs_status {
    edit(options, |all| choice(mode).map(|mode| all.options.mode = mode))
}

/// The default is NCFRS_START_AUTO.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_start(
    options: Option<&mut ncfrs_options>,
    start: MaybeUninit<ncfrs_start>,
) -> ncfrs_status {
    edit(options, |all| choice(start).map(|start| all.options.start = start))
}

/// The default is NCFRS_DECODER_ROUND.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_decoder(
    options: Option<&mut ncfrs_options>,
    decoder: MaybeUninit<ncfrs_decoder>,
) -> ncfrs_status {
    edit(options, |all| choice(decoder).map(|decoder| all.options.decoder = decoder))
}

/// How many draws of seeds the network decodes. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_samples(
    options: Option<&mut ncfrs_options>,
    samples: usize,
) -> ncfrs_status {
    set(options, |all| all.options.samples = samples)
}

/// Decodes one choice of seeds, in place of the shortest of several. A solve then refuses more than
/// one sample. The default is false.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_single_decode(
    options: Option<&mut ncfrs_options>,
    single: bool,
) -> ncfrs_status {
    set(options, |all| all.options.single_decode = single)
}

/// In a city with habits: from 0 for cost alone to 1 for habit alone. The default is 0.5.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_habit_weight(
    options: Option<&mut ncfrs_options>,
    weight: f64,
) -> ncfrs_status {
    set(options, |all| all.options.habit_weight = weight)
}

/// Starts from a copy of an earlier plan, or with NULL from none. Stops that the day no longer has
/// are dropped, and new ones inserted.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_initial(
    options: Option<&mut ncfrs_options>,
    draft: Option<&ncfrs_draft>,
) -> ncfrs_status {
    edit(options, |all| {
        all.options.initial = draft.map(|draft| draft_of(draft).cloned()).transpose()?;
        Ok(())
    })
}

/// Lets `token` end the solves that use these options; NULL sets none. The options share the
/// token, so either may be freed first.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_cancel_token(
    options: Option<&mut ncfrs_options>,
    token: Option<&ncfrs_cancel_token>,
) -> ncfrs_status {
    set(options, |all| all.options.cancel = token.map(|token| token.0.clone()))
}

/// Has `callback`, which may be NULL, called with `context`. Its time counts towards the limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_progress(
    options: Option<&mut ncfrs_options>,
    callback: ncfrs_progress_callback,
    context: *mut c_void,
) -> ncfrs_status {
    set(options, |all| (all.callback, all.context) = (callback, context))
}

/// Has `callback`, which may be NULL, called with `context` and the best plans so far. Its time counts
/// towards the limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_set_plan_callback(
    options: Option<&mut ncfrs_options>,
    callback: ncfrs_plan_callback,
    context: *mut c_void,
) -> ncfrs_status {
    set(options, |all| (all.plan_callback, all.plan_context) = (callback, context))
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_free(options: Option<Box<ncfrs_options>>) {
    guard::release(options);
}

/// A token that is not cancelled. Free it with ncfrs_cancel_token_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_cancel_token_new() -> Box<ncfrs_cancel_token> {
    Box::default()
}

/// Makes every solve that holds the token return its best plan so far. Any thread may call this,
/// and so may a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_cancel_token_cancel(token: Option<&ncfrs_cancel_token>) {
    if let Some(token) = token {
        token.0.cancel();
    }
}

/// Whether the token was cancelled.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_cancel_token_is_cancelled(token: Option<&ncfrs_cancel_token>) -> bool {
    token.is_some_and(|token| token.0.is_cancelled())
}

/// Frees a token, without cancelling it.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_cancel_token_free(token: Option<Box<ncfrs_cancel_token>>) {
    guard::release(token);
}
