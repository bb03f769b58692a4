//! The native side of an `AbortSignal`.

use av_util::Interrupt;
use napi_derive::napi;

/// Cancels one call and leaves its owner usable. TypeScript's `Handle.call` makes one when it has a signal.
#[napi]
#[derive(Default)]
pub struct Cancel {
    interrupt: Interrupt,
}

#[napi]
impl Cancel {
    #[napi(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[napi]
    pub fn cancel(&self) {
        self.interrupt.cancel();
    }
}

impl Cancel {
    /// The flag that the work checks between its steps.
    pub fn flag(cancel: Option<&Self>) -> Interrupt {
        cancel.map(|cancel| cancel.interrupt.clone()).unwrap_or_default()
    }
}
