//! Safe Rust over libavcodec.
