//! Carries FFmpeg's log lines to JavaScript. The thread that logs never waits.

use std::sync::{Arc, Weak};

use av_util::log::{self, Scope};
use napi_derive::napi;

use super::{Callback, Json};

/// Made by TypeScript's `logListener`, and passed by `Handle` to a constructor.
#[napi(object, object_to_js = false)]
pub struct LogListener {
    pub level: i32,
    /// Takes the lines since the last call, as JSON.
    #[napi(ts_type = "(lines: string) => void")]
    pub deliver: Callback,
}

/// A scope whose lines reach `listener` for as long as the returned `Arc` lives.
pub fn log_scope(listener: Option<LogListener>) -> Arc<Scope> {
    let Some(LogListener { level, deliver }) = listener else {
        return Arc::new(Scope::new(log::QUIET, || {}));
    };
    Arc::new_cyclic(|scope: &Weak<Scope>| {
        let scope = scope.clone();
        Scope::new(level, move || {
            if let Some(scope) = scope.upgrade() {
                deliver.notify_with(move || Some(Json(scope.drain())));
            }
        })
    })
}
