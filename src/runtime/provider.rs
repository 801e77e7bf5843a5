//! Sessions on the CPU, CUDA or TensorRT.

use ort::ep::{self, ExecutionProvider, ExecutionProviderDispatch};
use ort::logging::LogLevel;
use ort::session::Session;
use ort::session::builder::{GraphOptimizationLevel, SessionBuilder};

use super::loader::Runtime;
use super::{RuntimeOptions, ShapeRange, failure, locate, log, tensor_rt};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::Provider;

/// An error quotes this many lines of the log.
const LINES_QUOTED: usize = 8;

/// Loads a graph on the provider that was asked for, and on no other.
pub fn session(
    runtime: &Runtime,
    onnx: &[u8],
    shapes: &[ShapeRange],
    options: &RuntimeOptions,
) -> Result<Session> {
    let providers = providers(runtime, onnx, shapes, options)?;
    let builder = quiet_builder(runtime)
        .map_err(|cause| failure(format!("ONNX Runtime refuses its settings: {cause}")))?;
    let (session, log) = log::listening(|| {
        let builder = builder.with_execution_providers(providers);
        let mut builder = builder.map_err(|cause| cause.to_string())?;
        builder.commit_from_memory(onnx).map_err(|cause| cause.to_string())
    });
    judge(session, &log, options)
}

/// The session if it runs where it was asked to, or else the reason, with what was logged.
fn judge<T>(
    session: std::result::Result<T, String>,
    log: &[String],
    options: &RuntimeOptions,
) -> Result<T> {
    let mut cause = match session {
        Ok(_) if tensor_rt::took_nothing(log) => "it took no part of the graph".to_owned(),
        Ok(session) => return Ok(session),
        Err(cause) => cause.trim().to_owned(),
    };
    if options.provider == Provider::Cpu {
        return Err(failure(format!("ONNX Runtime cannot load the graph: {cause}")));
    }
    if !log.is_empty() {
        cause += &format!(". It logged: {}", log[..log.len().min(LINES_QUOTED)].join("; "));
    }
    Err(cannot_start(options, &cause))
}

/// A session that works on its caller's thread alone and prints nothing.
fn quiet_builder(runtime: &Runtime) -> ort::Result<SessionBuilder> {
    Ok(Session::builder(&runtime.environment)?
        .with_logger(log::logger())?
        .with_log_level(LogLevel::Warning)?
        .with_optimization_level(GraphOptimizationLevel::All)?
        .with_intra_threads(1)?
        .with_inter_threads(1)?
        .with_intra_op_spinning(false)?
        .with_inter_op_spinning(false)?
        // A pattern is kept for each size of day, for good.
        .with_memory_pattern(false)?)
}

fn providers(
    runtime: &Runtime,
    onnx: &[u8],
    shapes: &[ShapeRange],
    options: &RuntimeOptions,
) -> Result<Vec<ExecutionProviderDispatch>> {
    let device = i32::try_from(options.device)
        .map_err(|_| Error::invalid(format!("there is no GPU number {}", options.device)))?;
    let require = |available: ort::Result<bool>| match available {
        Ok(true) => Ok(()),
        _ => Err(failure(format!(
            "provider {} cannot start: {} was built without it. Install a GPU build of ONNX \
             Runtime (`pip install onnxruntime-gpu`) and set {} to its library",
            options.provider,
            runtime.library.display(),
            locate::VARIABLE
        ))),
    };
    // TF32 keeps ten bits of mantissa, which is too few for costs that Sinkhorn divides by 0.001.
    let cuda = || ep::CUDA::default().with_device_id(device).with_tf32(false).build();
    let providers = match options.provider {
        Provider::Cpu => vec![ep::CPU::default().with_arena_allocator(true).build()],
        Provider::Cuda => {
            require(ep::CUDA::is_available())?;
            vec![cuda()]
        }
        Provider::TensorRt => {
            require(ep::TensorRT::is_available())?;
            vec![tensor_rt::provider(onnx, shapes, options)?.with_device_id(device).build(), cuda()]
        }
        other => return Err(Error::unsupported(format!("provider {other} is not built in"))),
    };
    Ok(providers.into_iter().map(ExecutionProviderDispatch::error_on_failure).collect())
}

fn cannot_start(options: &RuntimeOptions, cause: &str) -> Error {
    let (provider, device) = (options.provider, options.device);
    let cause = match missing_library(cause) {
        Some(name) => format!(
            "{name} is missing. Install {} and put its folder on LD_LIBRARY_PATH",
            package_of(name)
        ),
        None => cause.trim().to_owned(),
    };
    failure(format!("provider {provider} cannot start on GPU {device}: {cause}"))
}

/// The library that the dynamic loader complains of, within ONNX Runtime's long message.
fn missing_library(message: &str) -> Option<&str> {
    let (before, _) = message.split_once(": cannot open shared object file")?;
    before.rsplit([' ', '/']).next()
}

fn package_of(library: &str) -> &'static str {
    let packages = [
        ("libcuda.", "the NVIDIA driver"),
        ("libcudnn", "cuDNN"),
        ("libnvinfer", "TensorRT"),
        ("libnvonnxparser", "TensorRT"),
        ("libonnxruntime", "the whole GPU build of ONNX Runtime"),
    ];
    let known = packages.into_iter().find(|(prefix, _)| library.starts_with(prefix));
    known.map_or("the CUDA toolkit", |(_, package)| package)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_graph_that_tensor_rt_did_not_take_is_an_error_with_its_reasons() {
        let options = RuntimeOptions { provider: Provider::TensorRt, ..RuntimeOptions::default() };
        let log = [
            "Gather is unsupported",
            "[TensorRT EP] No graph will run on TensorRT execution provider",
        ];
        let log = log.map(str::to_owned);
        let error = judge(Ok(()), &log, &options).unwrap_err();
        assert!(
            error.message().contains("took no part") && error.message().contains(&log[0]),
            "{error}"
        );
        assert!(judge(Ok(()), &log[..1], &options).is_ok());
        let error = judge(Err::<(), _>("no engine".to_owned()), &log[..1], &options).unwrap_err();
        assert!(
            error.message().ends_with("no engine. It logged: Gather is unsupported"),
            "{error}"
        );
    }

    #[test]
    fn a_missing_library_is_named_with_its_package() {
        let options = RuntimeOptions { provider: Provider::Cuda, ..RuntimeOptions::default() };
        let cause = "Failed to load library /opt/libonnxruntime_providers_cuda.so with error: \
                     libcudnn.so.9: cannot open shared object file: No such file or directory";
        assert_eq!(
            cannot_start(&options, cause).message(),
            "provider cuda cannot start on GPU 0: libcudnn.so.9 is missing. Install cuDNN and put \
             its folder on LD_LIBRARY_PATH"
        );
    }
}
