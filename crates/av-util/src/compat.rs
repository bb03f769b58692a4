//! Differences between the FFmpeg versions that we build on.

use ffmpeg_sys_the_third as sys;

pub fn option_type_name(kind: sys::AVOptionType) -> &'static str {
    use sys::AVOptionType as Type;
    match kind {
        Type::FLAGS => "flags",
        Type::INT => "int",
        Type::INT64 => "int64",
        Type::UINT64 => "uint64",
        Type::DOUBLE => "double",
        Type::FLOAT => "float",
        Type::STRING => "string",
        Type::RATIONAL => "rational",
        Type::BINARY => "binary",
        Type::DICT => "dictionary",
        Type::IMAGE_SIZE => "imageSize",
        Type::PIXEL_FMT => "pixelFormat",
        Type::SAMPLE_FMT => "sampleFormat",
        Type::VIDEO_RATE => "videoRate",
        Type::DURATION => "duration",
        Type::COLOR => "color",
        Type::BOOL => "boolean",
        Type::CHLAYOUT => "channelLayout",
        #[cfg(not(ffmpeg_7_0))]
        Type::CHANNEL_LAYOUT => "channelMask",
        #[cfg(ffmpeg_7_1)]
        Type::UINT => "uint",
        #[cfg(ffmpeg_7_0)]
        _ if kind.0 & Type::FLAG_ARRAY.0 != 0 => "array",
        _ => "unknown",
    }
}

#[cfg(not(ffmpeg_6_1))]
pub mod frame {
    use super::sys::AVFrame;

    pub fn duration(frame: &AVFrame) -> i64 {
        frame.pkt_duration
    }

    pub fn set_duration(frame: &mut AVFrame, duration: i64) {
        frame.pkt_duration = duration;
    }

    pub fn is_key(frame: &AVFrame) -> bool {
        frame.key_frame != 0
    }

    pub fn is_interlaced(frame: &AVFrame) -> bool {
        frame.interlaced_frame != 0
    }

    pub fn set_interlaced(frame: &mut AVFrame, value: bool) {
        frame.interlaced_frame = value.into();
    }

    pub fn is_top_field_first(frame: &AVFrame) -> bool {
        frame.top_field_first != 0
    }

    pub fn set_top_field_first(frame: &mut AVFrame, value: bool) {
        frame.top_field_first = value.into();
    }

    /// Parts of 5.1 still read the fields that `ch_layout` replaced.
    pub fn mirror_channel_layout(frame: &mut AVFrame) {
        frame.channels = frame.ch_layout.nb_channels;
        let is_mask = frame.ch_layout.order == super::sys::AVChannelOrder::NATIVE;
        // SAFETY: the native order uses the mask member.
        frame.channel_layout = if is_mask { unsafe { frame.ch_layout.u.mask } } else { 0 };
    }
}

#[cfg(ffmpeg_6_1)]
pub mod frame {
    use super::sys::{self, AVFrame};

    pub fn duration(frame: &AVFrame) -> i64 {
        frame.duration
    }

    pub fn set_duration(frame: &mut AVFrame, duration: i64) {
        frame.duration = duration;
    }

    pub fn is_key(frame: &AVFrame) -> bool {
        frame.flags & sys::AV_FRAME_FLAG_KEY != 0
    }

    pub fn is_interlaced(frame: &AVFrame) -> bool {
        frame.flags & sys::AV_FRAME_FLAG_INTERLACED != 0
    }

    pub fn set_interlaced(frame: &mut AVFrame, value: bool) {
        frame.flags &= !sys::AV_FRAME_FLAG_INTERLACED;
        frame.flags |= if value { sys::AV_FRAME_FLAG_INTERLACED } else { 0 };
    }

    pub fn is_top_field_first(frame: &AVFrame) -> bool {
        frame.flags & sys::AV_FRAME_FLAG_TOP_FIELD_FIRST != 0
    }

    pub fn set_top_field_first(frame: &mut AVFrame, value: bool) {
        frame.flags &= !sys::AV_FRAME_FLAG_TOP_FIELD_FIRST;
        frame.flags |= if value { sys::AV_FRAME_FLAG_TOP_FIELD_FIRST } else { 0 };
    }

    pub fn mirror_channel_layout(_: &mut AVFrame) {}
}
