//! Safe Rust over libavformat and libavdevice.

mod byte_source;
mod compat;
mod confinement;
mod custom_io;
mod deferred_file;
mod demuxer;
mod description;
mod device;
mod disposition;
mod ending;
mod files;
mod format;
pub mod inspect;
mod muxer;
mod origin;
#[cfg(unix)]
mod pipe;
mod plain_wave;
mod protocol;
pub mod reading;
mod stream;
mod target;
mod wrapped;
mod writer;

pub use byte_source::{ByteSource, seek_target};
pub use custom_io::CustomIo;
pub use demuxer::{CopyTimeBase, Demuxer, DemuxerSettings, Discard, Seek, Source};
pub use description::{Chapter, InputDescription, Program, StreamDescription};
pub use device::DeviceEndpoint;
pub use disposition::Disposition;
pub use ending::Flaw;
pub use files::{FileStore, MemoryFiles, StagedFiles, announce_folder, announce_temporaries, temporary_path};
pub use format::{FormatDescription, InputFormat, OutputFormat, generic_format_options};
pub use muxer::{Destination, Muxer, StreamSettings};
pub use origin::{Location, Origin};
pub use protocol::{UrlWriter, protocol_names, protocol_of, protocol_options};
pub use stream::Stream;
pub use target::PathTarget;
pub use writer::{Layout, Writer};

/// Registers devices, starts networking and takes over the log. Every way into this crate calls it.
fn initialize() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        av_util::log::install();
        // SAFETY: both are global set-up calls, made once.
        unsafe {
            ffmpeg_sys_the_third::avdevice_register_all();
            ffmpeg_sys_the_third::avformat_network_init();
        }
    });
}
