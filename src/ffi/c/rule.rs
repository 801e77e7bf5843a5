//! A rule of the caller's own.

use std::cell::OnceCell;
use std::ffi::c_void;
use std::mem::MaybeUninit;

use super::city::ncfrs_city;
use super::error::ErrorOutput;
use super::pointers::{Text, required};
use super::step::ncfrs_step;
use super::views::{ncfrs_route, ncfrs_visit};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::{Route, Verdict};

/// A route that a rule is asked about. It and all that is read from it live until the rule returns,
/// and belong to the thread that runs the rule.
pub struct ncfrs_candidate<'a> {
    route: &'a Route,
    /// Each is made when it is first read.
    view: OnceCell<ncfrs_route>,
    visits: OnceCell<Vec<ncfrs_visit>>,
    steps: OnceCell<Vec<ncfrs_step>>,
    failure: OnceCell<Error>,
}

/// A pure function of a route and its schedule. It returns 0 to allow the route, INFINITY to forbid
/// it, or what it costs more. Any number of threads may call it at once, and they need not be the
/// caller's. It must not throw, `longjmp`, or use the quoter that asks.
pub type ncfrs_rule =
    Option<extern "C" fn(candidate: &ncfrs_candidate, context: *mut c_void) -> f64>;

/// Frees a rule's context. Any thread may call it.
pub type ncfrs_release = Option<extern "C" fn(context: *mut c_void)>;

struct Context {
    pointer: *mut c_void,
    release: ncfrs_release,
}

// SAFETY: the header requires of a rule and its release that any thread may call them.
unsafe impl Send for Context {}
// SAFETY: as above; the library only passes the pointer on.
unsafe impl Sync for Context {}

impl Context {
    fn ask(
        &self,
        rule: extern "C" fn(&ncfrs_candidate, *mut c_void) -> f64,
        route: &Route,
    ) -> Result<Verdict> {
        let (view, visits, steps, failure) = Default::default();
        let candidate = ncfrs_candidate { route, view, visits, steps, failure };
        let cost = rule(&candidate, self.pointer);
        candidate.failure.into_inner().map_or(Ok(Verdict::of_number(cost)), Err)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.release.inspect(|release| release(self.pointer));
    }
}

/// Makes a city in which every solve, check and quote keeps to `rule` too, in place of any rule that
/// `city` has. The two share their matrices and their model. `release` may be NULL. It is called
/// once with `context`: when the new city and all its plans and quoters are freed, or else when this
/// call fails. Free the new city with ncfrs_city_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_with_rule(
    city: Option<&ncfrs_city>,
    rule: ncfrs_rule,
    context: *mut c_void,
    release: ncfrs_release,
    ruled: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    let context = Context { pointer: context, release };
    error.make(ruled, || {
        let rule = required(rule, "rule")?;
        Ok(required(city, "city")?.0.with_rule(move |route| context.ask(rule, route)).into())
    })
}

/// The route. Its `vehicle` is "", since only the type is known while routes are searched.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_candidate_route<'a>(
    candidate: Option<&'a ncfrs_candidate>,
) -> Option<&'a ncfrs_route> {
    candidate.map(|own| own.view.get_or_init(|| own.route.into()))
}

/// Its stop in driving order, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_candidate_visit<'a>(
    candidate: Option<&'a ncfrs_candidate>,
    position: usize,
) -> Option<&'a ncfrs_visit> {
    let own = candidate?;
    own.visits.get_or_init(|| own.route.visits.iter().map(Into::into).collect()).get(position)
}

/// One of all the things that its vehicle does, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_candidate_step<'a>(
    candidate: Option<&'a ncfrs_candidate>,
    position: usize,
) -> Option<&'a ncfrs_step> {
    let own = candidate?;
    own.steps.get_or_init(|| own.route.steps.iter().map(Into::into).collect()).get(position)
}

/// Makes the call that asked fail with NCFRS_ERROR_INVALID_INPUT and this message, whatever the rule
/// then returns. It returns NAN, so that a rule can end with it.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_candidate_fail(candidate: Option<&ncfrs_candidate>, message: Text) -> f64 {
    let error = || message.required("its message").map_or_else(|error| error, Error::invalid);
    candidate.inspect(|own| _ = own.failure.get_or_init(error));
    f64::NAN
}
