//! The facts that av-ffprobe and the commands' lists print.

mod build;

pub use build::{Build, describe_build};
