//! The facts of an input and its streams.

use super::inspector::Track;
use super::payload::{Payload, Payloads, SideDataFacts};
use super::{Exact, pair};
use crate::compat::stream_groups::{StreamGroup, stream_groups};
use crate::{Demuxer, Disposition, InputDescription, Stream};
use av_codec::plain_decoder::{DecoderState, PlainDecoder};
use av_util::{Dictionary, Rational, c_slice, options, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ptr;

/// An input's usual description, and what that leaves out or tidies up.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct InputFacts {
    description: InputDescription,
    url: Option<String>,
    probe_score: i32,
    /// The private options by which the demuxer reports facts.
    exported: Dictionary,
    /// For each program its number, and the ids of its map table and its clock.
    programs: Vec<[i32; 3]>,
    streams: Vec<StreamFacts>,
    stream_groups: Vec<StreamGroup>,
    dispositions: Disposition,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct StreamFacts {
    codec_long_name: Option<&'static str>,
    tag_text: String,
    profile_number: i32,
    level: i32,
    sample_aspect_ratio: [i32; 2],
    display_aspect_ratio: [i32; 2],
    bits_per_sample: i32,
    base_frame_rate: [i32; 2],
    average_frame_rate: [i32; 2],
    time_base: [i32; 2],
    frame_count: Exact,
    packets_read: u64,
    frames_read: u64,
    decoder: Option<DecoderState>,
    extradata: Payload,
    side_data: Vec<SideDataFacts>,
}

pub(super) fn describe(demuxer: &Demuxer, tracks: &[Track], payloads: &mut Payloads) -> InputFacts {
    let raw = demuxer.raw();
    // SAFETY: the context owns its URL and its programs.
    let (url, programs) = unsafe {
        let programs = c_slice(raw.programs, raw.nb_programs).iter().map(|program| &**program);
        (text::from_c(raw.url), programs.map(|it| [it.program_num, it.pmt_pid, it.pcr_pid]).collect())
    };
    let streams =
        demuxer.streams().map(|stream| describe_stream(demuxer, stream, tracks.get(stream.index()), payloads));
    // SAFETY: a demuxer with options has private data that starts with their class.
    let exported = demuxer.format().options().map(|class| unsafe { options::exported(raw.priv_data, class) });
    InputFacts {
        description: demuxer.describe(),
        url,
        probe_score: raw.probe_score,
        exported: exported.unwrap_or_default(),
        programs,
        streams: streams.collect(),
        stream_groups: stream_groups(demuxer),
        dispositions: Disposition::ALL,
    }
}

fn describe_stream(demuxer: &Demuxer, stream: Stream, track: Option<&Track>, payloads: &mut Payloads) -> StreamFacts {
    let (raw, parameters) = (stream.raw(), stream.parameters());
    let (pixel, (width, height)) = (pixel_shape(demuxer, stream, None), parameters.size());
    let picture =
        Rational::reduce(i64::from(width) * i64::from(pixel[0]), i64::from(height) * i64::from(pixel[1]), 1 << 20);
    let mut tag = [0; sys::AV_FOURCC_MAX_STRING_SIZE as usize];
    StreamFacts {
        codec_long_name: parameters.codec().long_name(),
        // SAFETY: the buffer has the size that the header asks for.
        tag_text: unsafe { text::from_c(sys::av_fourcc_make_string(tag.as_mut_ptr(), parameters.tag())) }
            .unwrap_or_default(),
        profile_number: parameters.raw().profile,
        level: parameters.raw().level,
        sample_aspect_ratio: pixel,
        display_aspect_ratio: [picture.num, picture.den],
        // SAFETY: any id is allowed.
        bits_per_sample: unsafe { sys::av_get_bits_per_sample(parameters.codec().0) },
        base_frame_rate: pair(raw.r_frame_rate),
        average_frame_rate: pair(raw.avg_frame_rate),
        time_base: pair(raw.time_base),
        frame_count: Exact(raw.nb_frames),
        packets_read: track.map_or(0, |track| track.packets),
        frames_read: track.map_or(0, |track| track.frames),
        decoder: track.and_then(|track| track.decoder.as_ref()).map(PlainDecoder::state),
        extradata: payloads.data(parameters.extradata()),
        side_data: payloads.packet_side_data(&parameters.side_data),
    }
}

/// The container's word on the shape of a pixel, or else the frame's or the codec's.
pub(super) fn pixel_shape(demuxer: &Demuxer, stream: Stream, frame: Option<&sys::AVFrame>) -> [i32; 2] {
    let (context, stream) = (ptr::from_ref(demuxer.raw()).cast_mut(), ptr::from_ref(stream.raw()).cast_mut());
    let frame = frame.map_or(ptr::null(), ptr::from_ref).cast_mut();
    // SAFETY: it only reads all three; the frame may be null.
    pair(unsafe { sys::av_guess_sample_aspect_ratio(context, stream, frame) })
}
