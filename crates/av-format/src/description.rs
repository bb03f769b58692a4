//! What an input holds, as plain data for JavaScript.

use crate::{Demuxer, Disposition, FormatDescription, Stream};
use av_codec::{CodecId, ParametersDescription};
use av_util::{Dictionary, MediaType, Rational, c_slice, timestamp};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct InputDescription {
    pub format: FormatDescription,
    /// In microseconds.
    pub start_time: Option<i64>,
    /// In microseconds.
    pub duration: Option<i64>,
    /// Whether the duration is only the size divided by the bit rate.
    pub is_duration_estimated: bool,
    /// The wall-clock time of the start, in microseconds since 1970, for live sources that state it.
    pub wall_clock_start: Option<i64>,
    pub bit_rate: i64,
    pub size: Option<i64>,
    pub is_seekable: bool,
    pub metadata: Dictionary,
    pub streams: Vec<StreamDescription>,
    pub chapters: Vec<Chapter>,
    pub programs: Vec<Program>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct StreamDescription {
    pub index: usize,
    pub id: i32,
    #[serde(flatten)]
    pub parameters: ParametersDescription,
    pub time_base: Rational,
    #[serde(serialize_with = "timestamp::as_text")]
    pub start_time: Option<i64>,
    #[serde(serialize_with = "timestamp::as_text")]
    pub duration: Option<i64>,
    pub frame_count: Option<i64>,
    pub frame_rate: Option<Rational>,
    pub average_frame_rate: Option<Rational>,
    pub base_frame_rate: Option<Rational>,
    pub sample_aspect_ratio: Option<Rational>,
    pub disposition: Disposition,
    pub metadata: Dictionary,
    /// Whether probing met a packet of this stream. Broadcasts declare streams that are empty.
    pub has_packets: bool,
    /// Whether its codec and essential parameters are known.
    pub usable: bool,
}

/// `start` and `end` count ticks of the time base, and cross as decimal text.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Chapter {
    #[serde(with = "decimal")]
    pub id: i64,
    pub time_base: Rational,
    #[serde(with = "decimal")]
    pub start: i64,
    #[serde(with = "decimal")]
    pub end: i64,
    #[serde(default)]
    pub metadata: Dictionary,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Program {
    pub id: i32,
    pub streams: Vec<usize>,
    #[serde(default)]
    pub metadata: Dictionary,
}

mod decimal {
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(value: &i64, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<i64, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl Stream<'_> {
    pub fn describe(self) -> StreamDescription {
        let (raw, parameters) = (self.raw(), self.parameters());
        StreamDescription {
            index: self.index(),
            id: raw.id,
            parameters: parameters.describe(),
            time_base: self.time_base(),
            start_time: self.start_time(),
            duration: self.duration(),
            frame_count: Some(raw.nb_frames).filter(|count| *count > 0),
            frame_rate: self.frame_rate(),
            average_frame_rate: self.average_frame_rate(),
            base_frame_rate: self.base_frame_rate(),
            sample_aspect_ratio: self.sample_aspect_ratio().or(parameters.sample_aspect_ratio().known()),
            disposition: self.disposition(),
            metadata: self.metadata(),
            has_packets: raw.event_flags & sys::AVSTREAM_EVENT_FLAG_NEW_PACKETS != 0,
            usable: parameters.codec() != CodecId::NONE
                && match self.media_type() {
                    MediaType::Video | MediaType::Audio => parameters.frame_template().is_some(),
                    other => other != MediaType::Unknown,
                },
        }
    }
}

impl Demuxer {
    pub(crate) fn is_duration_estimated(&self) -> bool {
        self.raw().duration_estimation_method.0 == FROM_BIT_RATE
    }

    pub fn describe(&self) -> InputDescription {
        let raw = self.raw();
        // SAFETY: the context owns the tags, chapters and programs; asking for the size keeps the position.
        unsafe {
            let chapters =
                c_slice(raw.chapters, raw.nb_chapters).iter().map(|chapter| &**chapter).map(|chapter| Chapter {
                    id: chapter.id,
                    time_base: chapter.time_base.into(),
                    start: chapter.start,
                    end: chapter.end,
                    metadata: Dictionary::from_raw(chapter.metadata),
                });
            let programs =
                c_slice(raw.programs, raw.nb_programs).iter().map(|program| &**program).map(|program| Program {
                    id: program.id,
                    streams: c_slice(program.stream_index, program.nb_stream_indexes)
                        .iter()
                        .map(|&index| index as usize)
                        .collect(),
                    metadata: Dictionary::from_raw(program.metadata),
                });
            InputDescription {
                format: self.format().describe(),
                start_time: self.start_time(),
                duration: timestamp::from_raw(raw.duration),
                is_duration_estimated: self.is_duration_estimated(),
                wall_clock_start: timestamp::from_raw(raw.start_time_realtime),
                bit_rate: raw.bit_rate,
                size: (!raw.pb.is_null()).then(|| sys::avio_size(raw.pb)).filter(|size| *size >= 0),
                is_seekable: raw.pb.as_ref().is_none_or(|io| io.seekable & sys::AVIO_SEEKABLE_NORMAL != 0),
                metadata: Dictionary::from_raw(raw.metadata),
                streams: self.streams().map(Stream::describe).collect(),
                chapters: chapters.collect(),
                programs: programs.collect(),
            }
        }
    }
}

/// AVFMT_DURATION_FROM_BITRATE.
const FROM_BIT_RATE: u32 = 2;
