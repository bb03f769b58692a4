//! The Node addon: napi-rs glue over the other crates.

pub mod codec;
pub mod filter;
pub mod format;
pub mod inspect;
pub mod job;
pub mod runtime;
pub mod util;
