//! Safe Rust over libavformat and libavdevice.
