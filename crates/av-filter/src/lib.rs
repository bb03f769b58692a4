//! Safe Rust over libavfilter.
