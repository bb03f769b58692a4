//! Differences between the FFmpeg versions that we build on.

pub mod stream_groups;

use av_codec::{CodecParameters, SideData};
use av_util::Result;
use ffmpeg_sys_the_third as sys;

#[cfg(ffmpeg_7_0)]
pub type WriteBuffer = *const u8;
#[cfg(not(ffmpeg_7_0))]
pub type WriteBuffer = *mut u8;

/// Side data that is on the stream itself. From 6.1 all of it is in the codec parameters.
pub fn stream_side_data(stream: &sys::AVStream) -> Vec<SideData> {
    #[cfg(not(ffmpeg_6_1))]
    // SAFETY: the list belongs to the stream.
    return unsafe { SideData::from_raw_list(stream.side_data, stream.nb_side_data) };
    #[cfg(ffmpeg_6_1)]
    {
        let _ = stream;
        Vec::new()
    }
}

/// # Safety
/// `stream` must be a live stream that nothing else is using.
pub unsafe fn write_parameters(stream: *mut sys::AVStream, parameters: &CodecParameters) -> Result<()> {
    // SAFETY: the caller vouches for the stream; each new entry has room for exactly its bytes.
    unsafe {
        parameters.write_to((*stream).codecpar)?;
        #[cfg(not(ffmpeg_6_1))]
        for entry in &parameters.side_data {
            let data = sys::av_stream_new_side_data(stream, entry.kind(), entry.bytes().len());
            let data = std::ptr::NonNull::new(data).ok_or_else(av_util::Error::out_of_memory)?;
            data.as_ptr().copy_from(entry.bytes().as_ptr(), entry.bytes().len());
        }
    }
    Ok(())
}

/// The time base that a format wants for a copy of the stream; AVI, for one, needs it near the frame rate.
///
/// # Safety
/// `target` must be a fresh stream of a muxer of that format, and `source` a live stream of a demuxer.
#[allow(deprecated)]
pub unsafe fn copy_time_base(
    format: &sys::AVOutputFormat,
    target: *mut sys::AVStream,
    source: &sys::AVStream,
    mode: i32,
) -> sys::AVRational {
    // SAFETY: the caller vouches for both streams.
    unsafe {
        sys::avformat_transfer_internal_stream_timing_info(format, target, source, sys::AVTimebaseSource(mode));
        sys::av_stream_get_codec_timebase(target)
    }
}
