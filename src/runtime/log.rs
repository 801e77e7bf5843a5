//! ONNX Runtime's log. It is discarded, but while a graph loads: TensorRT gives its reasons nowhere else.

use std::cell::RefCell;
use std::sync::Arc;

use ort::logging::{LogLevel, LoggerFunction};

thread_local! {
    static HEARD: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

pub fn logger() -> LoggerFunction {
    Arc::new(|level, _, _, _, message| {
        if !matches!(level, LogLevel::Verbose | LogLevel::Info) {
            // A thread that is ending has nobody who listens.
            let _ = HEARD.try_with(|heard| {
                heard
                    .borrow_mut()
                    .iter_mut()
                    .for_each(|lines| lines.push(message.trim().to_owned()));
            });
        }
    })
}

/// What `work` returns, and the warnings and errors that it made ONNX Runtime log.
pub fn listening<T>(work: impl FnOnce() -> T) -> (T, Vec<String>) {
    HEARD.set(Some(Vec::new()));
    (work(), HEARD.take().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_warnings_during_the_work_are_kept() {
        let log = |level, message| logger()(level, "", "", "", message);
        log(LogLevel::Error, "before");
        let ((), lines) = listening(|| {
            log(LogLevel::Info, "chatter");
            log(LogLevel::Warning, "a reason\n");
        });
        assert_eq!(lines, ["a reason"]);
    }
}
