//! The facts of single packets, frames and subtitles.

use super::Exact;
use super::container::pixel_shape;
use super::payload::{Payload, Payloads, SideDataFacts};
use crate::{Demuxer, Stream};
use av_codec::Packet;
use av_codec::plain_decoder::FrameOrigin;
use av_util::log::Line;
use av_util::{ChannelLayout, Color, Dictionary, Frame, MediaType, PixelFormat, SampleFormat, c_slice, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum Entry {
    Packet {
        stream: usize,
        pts: Exact,
        dts: Exact,
        duration: Exact,
        position: Exact,
        flags: i32,
        data: Payload,
        side_data: Vec<SideDataFacts>,
    },
    Frame {
        stream: usize,
        is_key: bool,
        pts: Exact,
        dts: Exact,
        best_effort: Exact,
        duration: Exact,
        origin: FrameOrigin,
        picture: Option<Picture>,
        sound: Option<Sound>,
        metadata: Dictionary,
        log: Vec<Line>,
        side_data: Vec<SideDataFacts>,
    },
    Subtitle {
        pts: Exact,
        format: u16,
        start: u32,
        end: u32,
        rect_count: u32,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Picture {
    width: i32,
    height: i32,
    /// Top, bottom, left and right.
    crop: [usize; 4],
    format: PixelFormat,
    sample_aspect_ratio: [i32; 2],
    #[serde(rename = "type")]
    kind: char,
    is_interlaced: bool,
    is_top_field_first: bool,
    repeat: i32,
    color: Color,
}

#[derive(Serialize)]
pub(super) struct Sound {
    format: SampleFormat,
    samples: usize,
    channels: i32,
    layout: Option<ChannelLayout>,
}

impl Entry {
    pub fn packet(packet: &Packet, payloads: &mut Payloads) -> Self {
        let raw = packet.raw();
        Self::Packet {
            stream: packet.stream_index(),
            pts: Exact(raw.pts),
            dts: Exact(raw.dts),
            duration: Exact(raw.duration),
            position: Exact(raw.pos),
            flags: raw.flags,
            data: payloads.data(packet.data()),
            side_data: payloads.packet_side_data(&packet.side_data()),
        }
    }

    pub fn frame(
        demuxer: &Demuxer,
        stream: Stream,
        frame: &Frame,
        origin: FrameOrigin,
        payloads: &mut Payloads,
    ) -> Self {
        let raw = frame.raw();
        // SAFETY: the frame owns its tags and side data.
        let (metadata, side_data) = unsafe {
            let entries = c_slice(raw.side_data, raw.nb_side_data).iter();
            (Dictionary::from_raw(raw.metadata), entries.map(|it| side_data(&**it, stream, payloads)).collect())
        };
        let picture = || Picture {
            width: raw.width,
            height: raw.height,
            crop: [raw.crop_top, raw.crop_bottom, raw.crop_left, raw.crop_right],
            format: frame.pixel_format(),
            sample_aspect_ratio: pixel_shape(demuxer, stream, Some(raw)),
            // SAFETY: any type is allowed.
            kind: char::from(unsafe { sys::av_get_picture_type_char(raw.pict_type) } as u8),
            is_interlaced: frame.is_interlaced(),
            is_top_field_first: frame.is_top_field_first(),
            repeat: raw.repeat_pict,
            color: frame.color(),
        };
        let sound = || Sound {
            format: frame.sample_format(),
            samples: frame.samples(),
            channels: raw.ch_layout.nb_channels,
            layout: Some(frame.channel_layout()).filter(ChannelLayout::is_specified),
        };
        Self::Frame {
            stream: stream.index(),
            is_key: frame.is_key(),
            pts: Exact(raw.pts),
            dts: Exact(raw.pkt_dts),
            best_effort: Exact(raw.best_effort_timestamp),
            duration: Exact(frame.duration()),
            origin,
            picture: (stream.media_type() == MediaType::Video).then(picture),
            sound: (stream.media_type() == MediaType::Audio).then(sound),
            metadata,
            log: Vec::new(),
            side_data,
        }
    }

    pub fn subtitle(raw: &sys::AVSubtitle) -> Self {
        let (start, end) = (raw.start_display_time, raw.end_display_time);
        Self::Subtitle { pts: Exact(raw.pts), format: raw.format, start, end, rect_count: raw.num_rects }
    }
}

/// # Safety
/// `entry` must belong to a live frame.
unsafe fn side_data(entry: &sys::AVFrameSideData, stream: Stream, payloads: &mut Payloads) -> SideDataFacts {
    use sys::AVFrameSideDataType as Kind;
    // SAFETY: the caller vouches for the bytes and the tags; each buffer is larger than the longest timecode.
    unsafe {
        let bytes = c_slice(entry.data, entry.size);
        let mut words = bytes.as_chunks().0.iter().copied().map(u32::from_ne_bytes);
        let mut buffer = [0; 64];
        let (buffer, rate) = (buffer.as_mut_ptr(), stream.raw().avg_frame_rate);
        let texts = match entry.type_ {
            Kind::GOP_TIMECODE => words
                .take(1)
                .filter_map(|code| text::from_c(sys::av_timecode_make_mpeg_tc_string(buffer, code)))
                .collect(),
            Kind::S12M_TIMECODE => {
                let count = words.next().unwrap_or(0) as usize;
                let spell = |code| text::from_c(sys::av_timecode_make_smpte_tc_string2(buffer, rate, code, 0, 0));
                words.take(count).filter_map(spell).collect()
            }
            Kind::ICC_PROFILE => Dictionary::from_raw(entry.metadata).remove("name").into_iter().collect(),
            _ => Vec::new(),
        };
        SideDataFacts {
            texts,
            ..payloads.side_data(text::from_static(sys::av_frame_side_data_name(entry.type_)), bytes)
        }
    }
}
