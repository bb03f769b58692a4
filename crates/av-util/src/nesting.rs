//! Stops lists that include themselves. FFmpeg opens each level by recursion and counts none, but it asks the
//! interrupt callback at every read, where the depth of the stack tells.

use std::cell::Cell;

/// Far more than any real input needs, and far less than a thread has.
const MAX_STACK_BYTES: usize = 256 << 10;

thread_local! {
    static BASE: Cell<Option<usize>> = const { Cell::new(None) };
    static WAS_TOO_DEEP: Cell<bool> = const { Cell::new(false) };
}

#[inline(never)]
fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// Runs `work`, which is interrupted if it nests too deeply. Also says whether it did.
pub fn bounded<T>(work: impl FnOnce() -> T) -> (T, bool) {
    let outer = BASE.replace(Some(stack_position()));
    let result = work();
    BASE.set(outer);
    (result, WAS_TOO_DEEP.take())
}

pub(crate) fn is_too_deep() -> bool {
    if BASE.get().is_some_and(|base| base.abs_diff(stack_position()) > MAX_STACK_BYTES) {
        WAS_TOO_DEEP.set(true);
    }
    WAS_TOO_DEEP.get()
}
