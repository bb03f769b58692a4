//! The Node addon: napi-rs glue over the other crates.

pub mod runtime;
