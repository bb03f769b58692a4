//! Tells V8 of native memory, so that it collects small wrappers of large things in time.

use napi::{Env, sys};

use super::Dispatcher;

/// Counted from creation until it is dropped, on any thread.
pub struct Footprint {
    dispatcher: Dispatcher,
    bytes: i64,
}

impl Footprint {
    pub fn new(env: &Env, bytes: usize) -> napi::Result<Self> {
        let mut footprint = Self { dispatcher: Dispatcher::of(env)?, bytes: 0 };
        footprint.set(bytes);
        Ok(footprint)
    }

    pub fn set(&mut self, bytes: usize) {
        let change = bytes as i64 - self.bytes;
        self.bytes += change;
        if change != 0 {
            self.dispatcher.release(move |env| {
                // SAFETY: `env` is live on this thread, and the call runs no JavaScript.
                unsafe { sys::napi_adjust_external_memory(env.raw(), change, &mut 0) };
            });
        }
    }
}

impl Drop for Footprint {
    fn drop(&mut self) {
        self.set(0);
    }
}
