//! What av-ffprobe and the commands' lists read.

mod inspector;
mod lookups;
mod url_writer;

pub use inspector::NativeInspector;
pub use url_writer::NativeUrlWriter;
