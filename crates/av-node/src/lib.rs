//! The Node addon: napi-rs glue over the other crates.

pub mod inspect;
pub mod runtime;
