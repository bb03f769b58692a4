//! The native half of the av-format package.

mod input;
mod js_io;
mod lookups;
mod output;
mod reader;
mod sequence;
mod temporary;
mod writer;

pub use input::NativeInput;
pub(crate) use js_io::JsSource;
pub use output::NativeOutput;
