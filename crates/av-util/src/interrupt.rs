use crate::{Code, Error, Result};
use ffmpeg_sys_the_third as sys;
use parking_lot::Mutex;
use std::ffi::{c_int, c_void};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Ends blocking I/O from another thread, or at a deadline. Clones share one state.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<State>);

#[derive(Default)]
struct State {
    cancelled: AtomicBool,
    deadline: Mutex<Option<Instant>>,
    leaders: Mutex<Vec<Interrupt>>,
}

impl State {
    fn reason(&self) -> Option<Code> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Some(Code::Aborted);
        }
        let is_late = self.deadline.lock().is_some_and(|deadline| Instant::now() >= deadline);
        is_late.then_some(Code::Timeout).or_else(|| self.leaders.lock().iter().find_map(|leader| leader.0.reason()))
    }
}

impl Interrupt {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// Makes this fire whenever one of `leaders` does, in place of those that it followed before.
    pub fn follow(&self, leaders: &[&Self]) {
        *self.0.leaders.lock() = leaders.iter().copied().cloned().collect();
    }

    /// Lets work go on after a cancelled call.
    pub fn reset(&self) {
        self.0.cancelled.store(false, Ordering::Relaxed);
    }

    /// Sets the deadline, counted from now, or clears it.
    pub fn set_timeout(&self, timeout: Option<Duration>) {
        *self.0.deadline.lock() = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    }

    pub fn check(&self) -> Result<()> {
        match self.0.reason() {
            None => Ok(()),
            Some(Code::Timeout) => Err(Error::new(Code::Timeout, "Timed out")),
            Some(code) => Err(Error::new(code, "Aborted")),
        }
    }

    /// The callback for FFmpeg. Keep a clone of `self` alive for as long as FFmpeg holds it.
    pub fn callback(&self) -> sys::AVIOInterruptCB {
        unsafe extern "C" fn is_interrupted(state: *mut c_void) -> c_int {
            // SAFETY: whoever gave FFmpeg the callback keeps the state alive.
            let state = unsafe { &*state.cast::<State>() };
            (state.reason().is_some() || crate::nesting::is_too_deep()).into()
        }
        sys::AVIOInterruptCB { callback: Some(is_interrupted), opaque: Arc::as_ptr(&self.0).cast_mut().cast() }
    }
}
