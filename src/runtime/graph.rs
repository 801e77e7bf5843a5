//! A loaded graph, and runs of it that a deadline can end.

use std::ffi::CString;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use ort::AsPointer;
use ort::session::{RunOptions, Session};
use ort::value::{DynValue, TensorRef, ValueRef};

use super::turn::Turns;
use super::{Input, RuntimeOptions, ShapeRange, Values, failure, loader, provider};
use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;
use ncfrs_core::problem::Provider;

/// How often a long run's deadline is looked at.
const WATCH_INTERVAL: Duration = Duration::from_millis(1);
/// A run that is expected to be shorter than this is not worth a thread that watches it.
const SHORT_RUN: Duration = Duration::from_millis(3);
/// After a run on more input values than this, the memory that it needed is given back.
const LARGE_RUN: usize = 1 << 21;

/// A loaded graph that many threads may run at once.
pub struct Graph {
    session: Session,
    provider: Provider,
    /// GPU providers take one run at a time.
    gpu_turns: Turns,
    runs: AtomicU64,
    /// The last run's time for each input value.
    picoseconds_a_value: AtomicU64,
    /// The largest shapes that TensorRT's engine takes.
    engine_limits: Vec<ShapeRange>,
}

impl Graph {
    /// Starts the runtime if need be, and loads an ONNX file's bytes.
    pub fn new(onnx: &[u8], shapes: &[ShapeRange], options: &RuntimeOptions) -> Result<Self> {
        let runtime = loader::start(options.library.as_deref())?;
        let has_engine = options.provider == Provider::TensorRt;
        Ok(Self {
            session: provider::session(runtime, onnx, shapes, options)?,
            provider: options.provider,
            gpu_turns: Turns::default(),
            runs: AtomicU64::new(0),
            picoseconds_a_value: AtomicU64::new(u64::MAX),
            engine_limits: if has_engine { shapes.to_vec() } else { Vec::new() },
        })
    }

    /// Returns the named outputs, or `None` if the deadline passed first.
    pub fn run(
        &self,
        inputs: &[Input],
        outputs: &[&str],
        deadline: &Deadline,
    ) -> Result<Option<Vec<Vec<f32>>>> {
        self.refuse_shapes_beyond_the_engine(inputs)?;
        // It comes back empty only once the deadline has passed.
        let _turn = (self.provider != Provider::Cpu).then(|| self.gpu_turns.take(deadline));
        if deadline.has_passed() {
            return Ok(None);
        }
        self.runs.fetch_add(1, Ordering::Relaxed);
        match self.run_watched(inputs, outputs, deadline) {
            Ok(values) => Ok(Some(values)),
            Err(_) if deadline.has_passed() => Ok(None),
            Err(cause) => Err(failure(format!("the network failed on {}: {cause}", self.provider))),
        }
    }

    /// How often it has run.
    pub fn run_count(&self) -> u64 {
        self.runs.load(Ordering::Relaxed)
    }

    fn refuse_shapes_beyond_the_engine(&self, inputs: &[Input]) -> Result<()> {
        for input in inputs {
            let range = self.engine_limits.iter().find(|range| range.name == input.name);
            let largest = range.map_or(&[][..], |range| &range.largest);
            if input.shape.iter().zip(largest).any(|(size, limit)| size > limit) {
                return Err(failure(format!(
                    "the day is too large for provider tensorrt: input {} has shape {:?}, and the \
                     engine takes up to {largest:?}; use provider cuda",
                    input.name, input.shape
                )));
            }
        }
        Ok(())
    }

    fn run_watched(
        &self,
        inputs: &[Input],
        outputs: &[&str],
        deadline: &Deadline,
    ) -> ort::Result<Vec<Vec<f32>>> {
        let size = inputs.iter().map(|input| input.shape.iter().product::<usize>()).sum::<usize>();
        let mut options = RunOptions::new()?;
        if size > LARGE_RUN && self.provider == Provider::Cpu {
            options.set("memory.enable_memory_arena_shrinkage", "cpu:0")?;
        }
        let rate = self.picoseconds_a_value.load(Ordering::Relaxed);
        let expected = Duration::from_nanos(rate.saturating_mul(size as u64) / 1000);
        let began = Instant::now();
        let values = std::thread::scope(|scope| {
            let (_running, ended) = mpsc::channel();
            if expected > SHORT_RUN {
                let options = &options;
                // If no thread is to be had, the run is merely not cut short.
                let _ = std::thread::Builder::new()
                    .name("ncfrs-watch".into())
                    .spawn_scoped(scope, move || watch(&ended, options, deadline));
            }
            self.run_shared(inputs, outputs, &options)
        })?;
        let rate = began.elapsed().as_nanos() as u64 * 1000 / size.max(1) as u64;
        self.picoseconds_a_value.store(rate, Ordering::Relaxed);
        Ok(values)
    }

    /// `Session::run` wants the session to itself; a session for each thread would cost every new
    /// thread a load in the middle of its time limit.
    fn run_shared(
        &self,
        inputs: &[Input],
        outputs: &[&str],
        options: &RunOptions,
    ) -> ort::Result<Vec<Vec<f32>>> {
        let tensors = inputs.iter().map(tensor).collect::<ort::Result<Vec<_>>>()?;
        let tensors: Vec<_> = tensors.iter().map(|tensor| tensor.ptr()).collect();
        let names = inputs.iter().map(|input| input.name).chain(outputs.iter().copied());
        let names = names.map(CString::new).collect::<std::result::Result<Vec<_>, _>>()?;
        let names: Vec<_> = names.iter().map(|name| name.as_ptr()).collect();
        let mut results = vec![std::ptr::null_mut(); outputs.len()];
        // SAFETY: ONNX Runtime allows concurrent runs of a session on the CPU, and `gpu_turns` rules
        // them out elsewhere. Each array has the length given, and what it points to outlives the
        // call. The results are ours to release, and are dropped before the session is.
        let results: Vec<DynValue> = unsafe {
            ort::Error::result_from_status((ort::api().Run)(
                self.session.ptr().cast_mut(),
                options.ptr(),
                names.as_ptr(),
                tensors.as_ptr(),
                tensors.len(),
                names[inputs.len()..].as_ptr(),
                outputs.len(),
                results.as_mut_ptr(),
            ))?;
            let results = results.into_iter().filter_map(NonNull::new);
            results
                .map(|result| DynValue::from_ptr(result, Some(self.session.allocator())))
                .collect()
        };
        results.iter().map(|result| Ok(result.try_extract_tensor::<f32>()?.1.to_vec())).collect()
    }
}

fn tensor<'a>(input: &Input<'a>) -> ort::Result<ValueRef<'a>> {
    let shape = input.shape.clone();
    Ok(match input.values {
        Values::Floats(values) => TensorRef::from_array_view((shape, values))?.into_dyn(),
        Values::Indices(values) => TensorRef::from_array_view((shape, values))?.into_dyn(),
    })
}

/// Ends the run at its next operator once the deadline has passed.
fn watch(ended: &mpsc::Receiver<()>, options: &RunOptions, deadline: &Deadline) {
    while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        if deadline.has_passed() {
            let _ = options.terminate();
            return;
        }
    }
}
