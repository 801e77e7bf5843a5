//! One call from Java: a request in, the work on a stack that is large enough, a reply out.

use std::sync::mpsc;

use jni::objects::{JByteArray, JObject};
use jni::{Env, EnvUnowned, JValue, Outcome, jni_sig, jni_str};

use super::wire::{self, Wire};
use crate::ffi::guard;
use crate::solver::Progress;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::Plan;

/// A JVM thread may have little stack left, and running out of it here would end the process.
const STACK_BYTES: usize = 8 << 20;

/// Sends progress to Java, waits for it to be heard, and says whether it was.
pub type Reporter<'a> = &'a dyn Fn(Report) -> bool;
/// Progress, and now and then its plan.
pub type Report = (Progress, Option<Plan>);

pub fn jni_failure(cause: jni::errors::Error) -> Error {
    Error::internal(format!("a call to the JVM failed: {cause}"))
}

/// Gives Java the result of `work`, or null if the JVM has an exception to throw.
pub fn reply<'local, T: Wire>(
    mut env: EnvUnowned<'local>,
    work: impl FnOnce(&mut Env<'local>) -> Result<T>,
) -> JByteArray<'local> {
    let outcome = env.with_env(|env| {
        let mut bytes = wire::encode(&guard::catch(|| work(env)));
        if i32::try_from(bytes.len()).is_err() {
            bytes =
                wire::encode(&Err::<(), _>(Error::unsupported("the result is past Java's 2 GB")));
        }
        if env.exception_check() {
            return Err(jni::errors::Error::JavaException);
        }
        env.byte_array_from_slice(&bytes)
    });
    match outcome.into_outcome() {
        Outcome::Ok(bytes) => bytes,
        Outcome::Err(_) | Outcome::Panic(_) => JByteArray::default(),
    }
}

pub fn request<T: Wire>(env: &Env, bytes: &JByteArray) -> Result<T> {
    wire::decode(&env.convert_byte_array(bytes).map_err(jni_failure)?)
}

/// The body of a native method that takes a request and reports no progress.
pub fn serve<'local, Q: Wire + Send, A: Wire + Send>(
    env: EnvUnowned<'local>,
    bytes: &JByteArray,
    work: impl FnOnce(Q) -> Result<A> + Send,
) -> JByteArray<'local> {
    serve_in_place(env, bytes, |request| on_own_stack(|_| work(request), |_| true))
}

/// [`serve`] on the caller's own thread, for work that takes no longer than starting another.
///
/// Before a native call HotSpot makes sure of its shadow zone, which is 80 KB of stack on Linux, or
/// else throws `StackOverflowError`. A test must show that `work` needs far less, whatever its input.
pub fn serve_in_place<'local, Q: Wire, A: Wire>(
    env: EnvUnowned<'local>,
    bytes: &JByteArray,
    work: impl FnOnce(Q) -> Result<A>,
) -> JByteArray<'local> {
    reply(env, |env| work(request(env, bytes)?))
}

/// Runs `work` on a new thread, and `hear` on this one for each report.
pub fn on_own_stack<T: Send>(
    work: impl FnOnce(Reporter) -> Result<T> + Send,
    mut hear: impl FnMut(Report) -> bool,
) -> Result<T> {
    std::thread::scope(|scope| {
        let (report, reports) = mpsc::channel();
        let (answer, answers) = mpsc::channel();
        let reporter =
            move |progress: Report| report.send(progress).is_ok() && answers.recv() == Ok(true);
        let thread = std::thread::Builder::new().name("ncfrs".into()).stack_size(STACK_BYTES);
        let worker = thread
            .spawn_scoped(scope, move || work(&reporter))
            .map_err(|cause| Error::internal(format!("cannot start a thread: {cause}")))?;
        for progress in reports {
            // The worker has only gone if it panicked, which `join` tells.
            let _ = answer.send(hear(progress));
        }
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Calls `Run.report`, and says whether it returned.
pub fn tell(env: &mut Env, run: &JObject, progress: Report) -> bool {
    let told = |env: &mut Env| {
        let bytes = env.byte_array_from_slice(&wire::encode(&progress))?;
        env.call_method(run, jni_str!("report"), jni_sig!("([B)V"), &[JValue::Object(&bytes)])?;
        Ok::<_, jni::errors::Error>(())
    };
    !env.exception_check() && env.with_local_frame(8, told).is_ok()
}
