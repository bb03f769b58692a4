//! The native half of the av-format package.

mod input;
mod js_io;
mod lookups;
mod output;

pub use input::NativeInput;
pub use output::NativeOutput;
