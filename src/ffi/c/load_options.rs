//! The model, the runtime, and how files are read.

use std::mem::MaybeUninit;

use super::editable::{Editable, edit, handle, set};
use super::pointers::{Text, choice};
use crate::ffi::codes::{ncfrs_provider, ncfrs_status};
use crate::ffi::guard;
use crate::ffi::shared::Loading;
use ncfrs_core::error::Result;

/// Which model a city gets, where it runs, and how files are read.
#[derive(Default)]
pub struct ncfrs_load_options(Editable<Loading>);
handle!(ncfrs_load_options, Loading);

/// The options, or the defaults for NULL.
pub fn loading(options: Option<&ncfrs_load_options>) -> Result<Loading> {
    options.map_or_else(|| Ok(Loading::default()), |options| options.0.get().cloned())
}

/// The defaults. Free them with ncfrs_load_options_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_new() -> Box<ncfrs_load_options> {
    Box::default()
}

/// Sets what the command line's flag `--name value` says about reading a file, such as
/// "capacity", "vehicles", "fleet", "depot", "distances", "durations", "rounding" or "column".
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_file_option(
    options: Option<&mut ncfrs_load_options>,
    name: Text,
    value: Text,
) -> ncfrs_status {
    edit(options, |options| {
        options
            .files
            .set(name.required("a file option's name")?, value.required("a file option's value")?)
    })
}

/// A model bundle. The default is the city bundle's own model, or else the general one.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_model(
    options: Option<&mut ncfrs_load_options>,
    path: Text,
) -> ncfrs_status {
    edit(options, |options| path.path("the model's path").map(|path| options.model = Some(path)))
}

/// The ONNX Runtime library; no other is then tried. A process runs only one.
/// The default is $NCFRS_ONNXRUNTIME, or else the one beside libncfrs.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_runtime_library(
    options: Option<&mut ncfrs_load_options>,
    path: Text,
) -> ncfrs_status {
    edit(options, |options| {
        path.path("the runtime library's path").map(|path| options.runtime.library = Some(path))
    })
}

/// Where the network runs. The default is the CPU. A GPU that cannot start fails the load.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_provider(
    options: Option<&mut ncfrs_load_options>,
    provider: MaybeUninit<ncfrs_provider>,
) -> ncfrs_status {
    edit(options, |options| choice(provider).map(|provider| options.runtime.provider = provider))
}

/// Which GPU, counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_device(
    options: Option<&mut ncfrs_load_options>,
    device: u32,
) -> ncfrs_status {
    set(options, |options| options.runtime.device = device)
}

/// The folder where TensorRT keeps its engines. The default is in the user's cache.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_engine_cache(
    options: Option<&mut ncfrs_load_options>,
    path: Text,
) -> ncfrs_status {
    edit(options, |options| {
        path.path("the engine cache's path").map(|path| options.runtime.engine_cache = Some(path))
    })
}

/// Leaves starting ONNX Runtime to the first solve that needs it, at that solve's expense.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_set_lazy(
    options: Option<&mut ncfrs_load_options>,
    lazy: bool,
) -> ncfrs_status {
    set(options, |options| options.lazy = lazy)
}

/// Frees load options.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_options_free(options: Option<Box<ncfrs_load_options>>) {
    guard::release(options);
}
