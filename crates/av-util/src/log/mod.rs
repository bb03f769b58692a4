//! FFmpeg's log, split by owner.
//!
//! FFmpeg has one log callback for the whole process. Each line goes to the scope that its thread has entered;
//! on a codec's own threads, to the scope that opened the codec; otherwise to the fallback scope, if there is one.

mod callback;
mod excess;
mod scope;

pub use callback::install;
pub(crate) use callback::take_recent_errors;
pub use excess::{Excess, PictureWatch};
pub use scope::{Entered, Line, Scope};

pub const QUIET: i32 = -8;
pub const FATAL: i32 = 8;
pub const ERROR: i32 = 16;
pub const WARNING: i32 = 24;
pub const INFO: i32 = 32;
pub const VERBOSE: i32 = 40;
pub const DEBUG: i32 = 48;
pub const TRACE: i32 = 56;

/// Logs a line of our own to this thread's scope. The text is built only if the level is wanted.
pub fn write(level: i32, text: impl FnOnce() -> String) {
    if let Some(scope) = Scope::current().filter(|scope| scope.wants(level)) {
        scope.push(Line { level, source: None, prefix: String::new(), text: text() });
    }
}

/// Runs `work` and returns what it logged, which no other scope sees.
pub fn capture<T>(level: i32, work: impl FnOnce() -> T) -> (T, Vec<Line>) {
    let scope = Scope::new(level, || {});
    let entered = scope.enter();
    let result = work();
    drop(entered);
    (result, scope.drain())
}
