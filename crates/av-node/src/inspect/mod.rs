//! What av-ffprobe and the commands' lists read.

pub mod help;
pub mod inspector;
pub mod lookups;
pub mod url_writer;
