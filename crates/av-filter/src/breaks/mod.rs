//! Makes FFmpeg hand control back from a graph that runs on without output, such as `testsrc,select=0`.
//!
//! libavfilter has no interrupt callback: it activates filters until a sink has a frame or one of them fails. So the
//! filters that can make frames without end get a copy of their definition, whose `activate` does the real work and now
//! and then reports `BREAK`. The graph is whole at that point, and the next request carries on.

#[cfg(not(ffmpeg_8_0))]
mod definitions;

#[cfg(not(ffmpeg_8_0))]
pub use definitions::install;
use std::cell::Cell;
use std::ffi::c_int;

/// The status of a call that was broken off. No filter returns it by itself.
pub const BREAK: c_int = -c_int::from_le_bytes(*b"avBR");

thread_local! {
    static STEPS: Cell<u32> = const { Cell::new(0) };
}

/// Makes one call into a graph, which has the full number of steps before its first break.
pub fn counting(call: impl FnOnce() -> c_int) -> c_int {
    STEPS.set(0);
    call()
}
