//! Errors and panics on their way to JavaScript.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use av_util::{Code, Error, Result};

/// Runs `work` here and now, and turns its error or panic into one that TypeScript makes an `AvError` of.
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> napi::Result<T> {
    av_util::log::install();
    catch_panic(work).map_err(to_js_error)
}

/// A napi error carries only a message, so the whole error travels in it as JSON.
pub fn to_js_error(error: Error) -> napi::Error {
    napi::Error::from_reason(serde_json::to_string(&error).unwrap_or(error.message))
}

pub fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
        Err(internal(format_args!("Internal error: {}", text.unwrap_or("a panic"))))
    })
}

pub(super) fn internal(message: impl Display) -> Error {
    Error::new(Code::Internal, message.to_string())
}

pub(super) fn closed(name: &str) -> Error {
    Error::new(Code::Closed, format!("The {name} is closed"))
}
