//! Sessions on the CPU, CUDA or TensorRT.

use std::fmt::Write;
use std::path::PathBuf;
use std::sync::Arc;

use ort::ep::{self, ExecutionProvider, ExecutionProviderDispatch};
use ort::logging::LogLevel;
use ort::session::Session;
use ort::session::builder::{AutoDevicePolicy, GraphOptimizationLevel, SessionBuilder};
use sha2::{Digest, Sha256};

use super::loader::Runtime;
use super::{RuntimeOptions, ShapeRange, cache, failure, locate};
use crate::error::{Error, ErrorKind, Result};
use crate::problem::Provider;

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
    let mut builder = builder
        .with_execution_providers(providers)
        .map_err(|cause| cannot_start(options, &cause.to_string()))?;
    builder.commit_from_memory(onnx).map_err(|cause| match options.provider {
        Provider::Cpu => failure(format!("ONNX Runtime cannot load the graph: {cause}")),
        _ => cannot_start(options, &cause.to_string()),
    })
}

/// A session that works on its caller's thread alone and prints nothing.
fn quiet_builder(runtime: &Runtime) -> ort::Result<SessionBuilder> {
    Ok(Session::builder(&runtime.environment)?
        .with_logger(Arc::new(|_, _, _, _, _| {}))?
        .with_log_level(LogLevel::Fatal)?
        .with_auto_device(AutoDevicePolicy::PreferCPU)?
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
            vec![tensor_rt(onnx, shapes, options)?.with_device_id(device).build(), cuda()]
        }
    };
    Ok(providers.into_iter().map(ExecutionProviderDispatch::error_on_failure).collect())
}

/// TensorRT with one engine for all sizes of day, kept on disk.
fn tensor_rt(onnx: &[u8], shapes: &[ShapeRange], options: &RuntimeOptions) -> Result<ep::TensorRT> {
    let mut provider = ep::TensorRT::default();
    if !shapes.is_empty() {
        provider = provider
            .with_profile_min_shapes(profile(shapes, |range| &range.smallest))
            .with_profile_opt_shapes(profile(shapes, |range| &range.usual))
            .with_profile_max_shapes(profile(shapes, |range| &range.largest));
    }
    let Some(folder) = options.engine_cache.clone().or_else(default_engine_cache) else {
        return Ok(provider);
    };
    // An engine holds the weights, but TensorRT's own cache key leaves them out.
    let digest = Sha256::digest(onnx);
    let folder = folder.join(digest[..8].iter().fold(String::new(), |mut name, byte| {
        let _ = write!(name, "{byte:02x}");
        name
    }));
    std::fs::create_dir_all(&folder).map_err(|cause| {
        let message = format!("cannot make the engine cache {}: {cause}", folder.display());
        Error::new(ErrorKind::Io, message)
    })?;
    Ok(provider
        .with_engine_cache(true)
        .with_engine_cache_path(folder.display())
        .with_timing_cache(true)
        .with_timing_cache_path(folder.display()))
}

fn default_engine_cache() -> Option<PathBuf> {
    let library = cache::library(std::env::consts::OS, std::env::consts::ARCH)?;
    Some(library.parent()?.with_file_name("tensorrt"))
}

/// Shapes as TensorRT's options spell them: `nodes:101x8,pairs:101x20x6`.
fn profile(shapes: &[ShapeRange], pick: impl Fn(&ShapeRange) -> &[usize]) -> String {
    let spell = |range| {
        let sizes: Vec<String> = pick(range).iter().map(usize::to_string).collect();
        format!("{}:{}", range.name, sizes.join("x"))
    };
    shapes.iter().map(spell).collect::<Vec<_>>().join(",")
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
    fn profiles_are_spelt_as_tensor_rt_reads_them() {
        let range = |name, largest: &[usize]| ShapeRange {
            name,
            smallest: Vec::new(),
            usual: Vec::new(),
            largest: largest.to_vec(),
        };
        let shapes = [range("nodes", &[101, 8]), range("seeds", &[12])];
        assert_eq!(profile(&shapes, |range| &range.largest), "nodes:101x8,seeds:12");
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
