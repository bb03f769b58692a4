//! Build script of the crates that call FFmpeg: sets `cfg(ffmpeg_6_1)` and the like for their `compat` modules.

fn main() {
    println!("cargo::rerun-if-changed=../ffmpeg_version.rs");
    for version in ["6_0", "6_1", "7_0", "7_1", "8_0"] {
        println!("cargo::rustc-check-cfg=cfg(ffmpeg_{version})");
        if std::env::var_os(format!("DEP_FFMPEG_FFMPEG_{version}")).is_some() {
            println!("cargo::rustc-cfg=ffmpeg_{version}");
        }
    }
}
