//! Reading an input for the library: sequences of packets and frames, and exact random access.
//!
//! Where the source can be opened again, each reader gets a demuxer of its own, so readers never disturb or wait for
//! each other. Where it cannot, they share one.

mod crew;
mod damage;
mod decoding;
mod feed;
mod frame_finder;
mod frame_numbers;
mod lease;
mod read_ahead;
mod sample_finder;
mod shared;

pub use crew::{Crew, Target};
pub use damage::{Damage, DamageLog};
pub use decoding::{Decoding, Span};
pub use feed::{Feed, Start};
pub use read_ahead::ReadAhead;
pub use sample_finder::SampleFinder;

use crate::{Demuxer, InputFormat, Origin, Stream};
use av_codec::{CodecParameters, Packet};
use av_util::{Code, Error, Interrupt, MediaType, Rational, Result, timestamp};
use frame_finder::FrameFinder;
use lease::Pool;
use shared::SharedDemuxer;
use std::sync::Arc;

/// How far an audio encoder's warm-up can start before the first picture, in microseconds.
const LONGEST_AUDIO_LEAD: i64 = 100_000;

/// What was known of a stream when the input was opened.
pub struct StreamFacts {
    pub parameters: CodecParameters,
    pub time_base: Rational,
    pub frame_rate: Option<Rational>,
    pub attached_picture: Option<Packet>,
    pub sample_aspect_ratio: Option<Rational>,
    start: Option<i64>,
    has_even_packets: bool,
}

enum Access {
    Repeatable(Box<Pool>),
    Once(Box<SharedDemuxer>),
}

pub struct Input {
    access: Access,
    format: InputFormat,
    streams: Vec<StreamFacts>,
    interrupt: Interrupt,
    damage: Arc<DamageLog>,
    zero: i64,
    /// In microseconds, where the container states it.
    end: Option<i64>,
}

impl Input {
    /// `interrupt` ends all reading. With `is_strict`, damage is an error.
    pub fn new(origin: Origin, mut demuxer: Demuxer, interrupt: Interrupt, is_strict: bool) -> Self {
        demuxer.unwrap_frames();
        let (format, description) = (demuxer.format(), demuxer.format().describe());
        let streams: Vec<_> = demuxer.streams().map(StreamFacts::of).collect();
        let start = demuxer.start_time().unwrap_or(0);
        let duration = timestamp::from_raw(demuxer.raw().duration).filter(|_| !demuxer.is_duration_estimated());
        demuxer.interrupt().follow(&[&interrupt]);
        let is_whole_list = ["hls", "dash", "image2"].contains(&description.name) && duration.is_some();
        let access = match (demuxer.has_seekable_bytes() || is_whole_list) && !description.is_device {
            true => Access::Repeatable(Box::new(Pool::new(origin, demuxer))),
            false => Access::Once(Box::new(SharedDemuxer::new(demuxer))),
        };
        let (zero, end) = (zero_time(start, &streams), duration.map(|duration| start.saturating_add(duration)));
        Self { access, format, streams, interrupt, damage: Arc::new(DamageLog::new(is_strict)), zero, end }
    }

    pub fn streams(&self) -> &[StreamFacts] {
        &self.streams
    }

    pub fn stream(&self, index: usize) -> Result<&StreamFacts> {
        self.streams.get(index).ok_or_else(|| Error::invalid(format!("The input has no stream {index}")))
    }

    /// The timestamp, in microseconds, from which users' times count.
    pub fn zero(&self) -> i64 {
        self.zero
    }

    /// Whether each reader can start where it likes.
    pub fn is_repeatable(&self) -> bool {
        matches!(self.access, Access::Repeatable(_))
    }

    /// Then a read does not wait for anyone to make its bytes.
    pub fn is_plain_file(&self) -> bool {
        matches!(&self.access, Access::Repeatable(pool) if pool.is_plain_file)
    }

    /// What readers have met so far.
    pub fn damage(&self) -> &Arc<DamageLog> {
        &self.damage
    }

    /// The last tick of a stream that counts as being at a user's time.
    pub fn ticks_at(&self, stream: usize, micros: i64) -> Result<i64> {
        let time_base = self.stream(stream)?.time_base;
        let time = self.zero.saturating_add(micros).saturating_add(slack(time_base));
        let ticks = time_base.ticks_in(time);
        Ok(if time_base.to_micros(ticks) > time { ticks - 1 } else { ticks })
    }
}

/// Containers round timestamps, so one that is off by this many microseconds is still the one that is meant.
fn slack(time_base: Rational) -> i64 {
    (time_base.to_micros(1) / 2).clamp(2, 500)
}

/// Much of FFmpeg fails with a bare -1, which reads as "Operation not permitted".
fn explain_bare_failure(error: Error, code: Code, message: &str) -> Error {
    if error.status == Some(-1) { Error { code, message: message.into(), ..error } } else { error }
}

impl StreamFacts {
    fn of(stream: Stream) -> Self {
        Self {
            parameters: stream.parameters(),
            time_base: stream.time_base(),
            frame_rate: stream.frame_rate(),
            attached_picture: stream.attached_picture(),
            sample_aspect_ratio: stream.sample_aspect_ratio(),
            start: stream.start_time(),
            has_even_packets: stream.media_type() == MediaType::Audio && stream.has_evenly_spaced_index(),
        }
    }

    fn is_moving_picture(&self) -> bool {
        self.parameters.media_type() == MediaType::Video && self.attached_picture.is_none()
    }
}

/// Formats that cannot mark an audio encoder's warm-up start just before their first picture. Users count from that.
fn zero_time(start: i64, streams: &[StreamFacts]) -> i64 {
    let pictures = streams.iter().filter(|stream| stream.is_moving_picture());
    let first_picture = pictures.filter_map(|stream| Some(stream.time_base.to_micros(stream.start?))).min();
    first_picture.filter(|first| start != 0 && first.saturating_sub(start) <= LONGEST_AUDIO_LEAD).unwrap_or(start)
}
