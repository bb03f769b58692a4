//! The Node addon: napi-rs glue over the other crates.

pub mod codec;
pub mod inspect;
pub mod runtime;
pub mod util;
