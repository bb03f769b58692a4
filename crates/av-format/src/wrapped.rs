//! Some devices, such as lavfi from FFmpeg 6 on, give packets that hold a pointer to a frame in place of its pixels.
//! Such a packet can be decoded only once and hides its size, so the library turns it into raw video.

use crate::Demuxer;
use av_codec::Packet;
use av_util::{Code, Error, MediaType, PixelFormat, Result, check};
use ffmpeg_sys_the_third as sys;

impl Demuxer {
    /// Call it after probing.
    pub(crate) fn unwrap_frames(&mut self) {
        let is_wrapped = |stream: &crate::Stream| {
            // SAFETY: a stream always has parameters.
            let parameters = unsafe { &*stream.raw().codecpar };
            parameters.codec_id == sys::AVCodecID::WRAPPED_AVFRAME
                && stream.media_type() == MediaType::Video
                && !PixelFormat::from_number(parameters.format).is_hardware()
        };
        let wrapped: Vec<_> = self.streams().filter(is_wrapped).map(|stream| stream.index()).collect();
        for &index in &wrapped {
            // SAFETY: the stream exists, and devices do not read its codec back.
            unsafe { (*(**self.raw().streams.add(index)).codecpar).codec_id = sys::AVCodecID::RAWVIDEO };
        }
        self.wrapped_streams.extend(wrapped);
    }
}

/// `packet` must have come straight from a stream that `unwrap_frames` changed.
pub(crate) fn unwrap_frame(packet: &Packet) -> Result<Packet> {
    if packet.raw().flags & sys::AV_PKT_FLAG_TRUSTED == 0 || packet.data().len() < size_of::<sys::AVFrame>() {
        return Err(Error::new(Code::InvalidData, "The packet holds no frame"));
    }
    let mut raw = Packet::empty();
    // SAFETY: only FFmpeg's own code marks a packet as trusted, and then its data is a live frame. The new packet has
    // room for exactly that picture.
    unsafe {
        let frame = &*packet.raw().data.cast::<sys::AVFrame>();
        if frame.data[0].is_null() {
            return Err(Error::new(Code::InvalidData, "The packet's frame has no picture"));
        }
        let (format, width, height) = (PixelFormat::from_number(frame.format).0, frame.width, frame.height);
        let size = check(sys::av_image_get_buffer_size(format, width, height, 1))?;
        check(sys::av_new_packet(raw.as_mut_ptr(), size))?;
        let (planes, strides) = (frame.data.as_ptr().cast(), frame.linesize.as_ptr());
        check(sys::av_image_copy_to_buffer(raw.raw().data, size, planes, strides, format, width, height, 1))?;
        check(sys::av_packet_copy_props(raw.as_mut_ptr(), packet.raw()))?;
        (*raw.as_mut_ptr()).flags &= !sys::AV_PKT_FLAG_TRUSTED;
    }
    Ok(raw)
}
