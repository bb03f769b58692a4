//! Safe Rust over libavutil, libswscale and libswresample.
