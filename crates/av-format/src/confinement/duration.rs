//! Measures an untrusted input as it is read, since its header may lie.

use crate::{Demuxer, Stream};
use av_codec::Packet;
use av_util::{Code, Error, MediaType, Result};

/// Encoders pad sound a little past the length that was asked for.
const SLACK_MICROS: i64 = 100_000;
/// In a broadcast format a larger step is a jump of the clock, which takes no time.
const JUMP_MICROS: i64 = 10_000_000;

pub(crate) struct DurationCap {
    seconds: f64,
    /// The first timestamp.
    start: Option<i64>,
    streams: Vec<Elapsed>,
}

/// Since the last seek. Timestamps can stand still and lengths can be missing, so both are counted.
#[derive(Clone, Copy, Default)]
struct Elapsed {
    last_time: Option<i64>,
    by_steps: i64,
    by_lengths: i64,
}

impl DurationCap {
    pub fn new(seconds: f64) -> Self {
        Self { seconds, start: None, streams: Vec::new() }
    }

    pub fn check_stated(&self, demuxer: &Demuxer) -> Result<()> {
        // In MP4, a length of all ones means that the writer did not know it.
        let is_unknown = demuxer.streams().any(|stream| stream.duration() == Some(u32::MAX.into()));
        if is_unknown || demuxer.is_duration_estimated() { Ok(()) } else { self.check(demuxer.raw().duration) }
    }

    pub fn note_seek(&mut self) {
        self.streams.clear();
    }

    pub fn count(&mut self, packet: &Packet, stream: Stream, start: Option<i64>, may_jump: bool) -> Result<()> {
        if stream.disposition().is_attached_picture() {
            return Ok(());
        }
        let micros = |ticks| packet.time_base().to_micros(ticks);
        if let Some(time) = packet.pts().or(packet.dts()).map(micros).filter(|_| !may_jump) {
            let start = *self.start.get_or_insert(start.unwrap_or(time));
            self.check(time.saturating_sub(start))?;
        }
        if !matches!(stream.media_type(), MediaType::Video | MediaType::Audio) {
            return Ok(());
        }
        self.streams.resize(self.streams.len().max(stream.index() + 1), Elapsed::default());
        let elapsed = &mut self.streams[stream.index()];
        let time = packet.dts().map(micros);
        let step = time.zip(elapsed.last_time).map_or(0, |(time, last)| time.saturating_sub(last));
        if step > 0 && !(may_jump && step > JUMP_MICROS) {
            elapsed.by_steps = elapsed.by_steps.saturating_add(step);
        }
        elapsed.last_time = time.or(elapsed.last_time);
        elapsed.by_lengths = elapsed.by_lengths.saturating_add(micros(packet.duration().max(0)));
        let longest = elapsed.by_steps.max(elapsed.by_lengths);
        self.check(longest)
    }

    fn check(&self, micros: i64) -> Result<()> {
        if micros.saturating_sub(SLACK_MICROS) as f64 <= self.seconds * 1e6 {
            return Ok(());
        }
        let seconds = self.seconds;
        let message =
            format!("The input lasts over the limit of {seconds} s. To allow it, raise untrusted.maxDuration");
        Err(Error::new(Code::Limit, message))
    }
}
