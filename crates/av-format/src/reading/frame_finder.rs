//! The exact picture at a time.

use super::decoding::TrackDecoder;
use super::{Feed, Input};
use av_codec::{CodecParameters, DecoderSettings};
use av_util::{Code, Error, Frame, Interrupt, Result};
use std::sync::Arc;

/// Keeps its place between calls, so that times in rising order share the work of a GOP.
pub struct FrameFinder {
    feed: Feed,
    decoder: TrackDecoder,
    stream: usize,
    can_skip_frames: bool,
    /// The last frame at or before the last target, and the one after it if that is decoded.
    current: Option<Frame>,
    following: Option<Frame>,
}

fn pts(frame: &Frame) -> i64 {
    frame.pts().unwrap_or(0)
}

impl FrameFinder {
    pub fn new(input: Arc<Input>, stream: usize, settings: &DecoderSettings, interrupt: Interrupt) -> Result<Self> {
        let decoder = TrackDecoder::open(&input, stream, settings)?;
        let can_skip_frames = can_skip_frames(&input.stream(stream)?.parameters);
        let feed = Feed::occasional(input, stream, interrupt);
        Ok(Self { feed, decoder, stream, can_skip_frames, current: None, following: None })
    }

    /// The frame that is on screen at a user's time. Before the first frame, that is the first.
    pub fn at_time(&mut self, micros: i64) -> Result<Frame> {
        let input = self.feed.input.clone();
        if input.stream(self.stream)?.attached_picture.is_some() {
            return self.cover_art();
        }
        let target = input.ticks_at(self.stream, micros)?;
        let frame = self.at_tick(target)?;
        let is_over = self.following.is_none() && target >= pts(&frame).saturating_add(frame.duration());
        // The last picture stays up while the sound goes on.
        let plays_on =
            !input.damage.is_truncated() && input.end.is_some_and(|end| input.zero.saturating_add(micros) < end);
        if is_over && !plays_on {
            let end =
                frame.time_base().to_micros(pts(&frame).saturating_add(frame.duration())).saturating_sub(input.zero);
            return Err(past_the_end(&input, format!("frame at {} s", seconds(micros)), format!("{} s", seconds(end))));
        }
        Ok(frame)
    }

    /// The last key frame at or before a user's time. Nothing else is decoded.
    pub fn key_at_time(&mut self, micros: i64) -> Result<Frame> {
        let input = self.feed.input.clone();
        if !input.is_repeatable() || input.end.is_none_or(|end| input.zero.saturating_add(micros) >= end) {
            // Only decoding tells whether there is anything at that time.
            let exact = self.at_time(micros)?;
            if !input.is_repeatable() {
                return Ok(exact);
            }
        }
        self.forget();
        self.feed.seek_key(self.stream, input.ticks_at(self.stream, micros)?)?;
        self.decoder.decoder.skip_unreferenced_frames(false);
        self.feed.read()?.map_or(Ok(()), |packet| self.decoder.send(Some(&packet)))?;
        self.decoder.send(None)?;
        match self.decoder.receive()? {
            Some(frame) if frame.is_key() && !frame.is_interlaced() => Ok(frame),
            // One packet may be only a field, or the start of a gradual refresh.
            Some(frame) => self.at_tick(pts(&frame)),
            None => self.at_time(micros),
        }
    }

    /// The last frame that starts at or before a tick.
    pub(super) fn at_tick(&mut self, target: i64) -> Result<Frame> {
        if let Some(current) = &self.current
            && pts(current) <= target
            && !self.feed.is_worth_seeking(self.stream, pts(current), target)
        {
            if pts(current) == target || self.following.as_ref().is_some_and(|next| pts(next) > target) {
                return Ok(current.clone());
            }
            let has_skipped = self.feed.skip_to_key(self.stream, target)?.is_some();
            if has_skipped {
                self.forget();
            }
            if !(has_skipped && self.feed.is_too_late_to_start(self.stream)?)
                && let Some(frame) = self.decode_to(target)?
            {
                return Ok(frame);
            }
        }
        // A key frame may need frames after it before there is a whole picture, so each try starts further back.
        let (mut latest_key, mut step) = (target, 1_i64);
        loop {
            self.forget();
            let key = self.feed.seek_safe_key(self.stream, latest_key)?;
            match (self.decode_to(target)?, key) {
                (Some(frame), _) => return Ok(frame),
                (None, Some(key)) => (latest_key, step) = (key.saturating_sub(step), step.saturating_mul(16)),
                (None, None) => break,
            }
        }
        self.decoder.check_decoded()?;
        self.following.clone().ok_or_else(|| past_the_end(&self.feed.input, "frame".into(), "its start".into()))
    }

    /// For ticks in rising order, the key frame before each as far as the index tells.
    pub(super) fn indexed_keys(&mut self, ticks: &[i64]) -> Result<Vec<Option<i64>>> {
        self.forget();
        self.feed.indexed_keys(self.stream, ticks)
    }

    fn cover_art(&mut self) -> Result<Frame> {
        self.forget();
        self.decoder.send(self.feed.input.stream(self.stream)?.attached_picture.as_ref())?;
        self.decoder.send(None)?;
        let frame = self.decoder.receive()?;
        self.decoder.check_decoded()?;
        frame.ok_or_else(|| Error::new(Code::InvalidData, "The cover art holds no picture"))
    }

    fn forget(&mut self) {
        self.decoder.reset();
        (self.current, self.following) = (None, None);
    }

    /// Whether the packets at hand are sound and timed, and no later one can be shown by `target`.
    fn sees_past(&self, target: i64) -> bool {
        self.feed.upcoming().all(|packet| packet.pts().is_some() && !packet.is_corrupt())
            && self.feed.upcoming().any(|packet| packet.dts().is_some_and(|dts| dts > target))
    }

    fn decode_to(&mut self, target: i64) -> Result<Option<Frame>> {
        // A frame that no other refers to, and that is shown before the one wanted, need not be decoded. Near the
        // end of the input the last packet may be broken, and the frame before it the answer.
        let shown = self.feed.upcoming().filter(|packet| !packet.is_discarded() && !packet.is_corrupt());
        let wanted = shown.filter_map(|packet| packet.pts()).filter(|pts| *pts <= target).max();
        let wanted = wanted.filter(|_| self.can_skip_frames);
        // Where the packets tell which frame it is, the one after it need not be decoded to be sure.
        let last = wanted.filter(|_| self.current.is_none() && self.following.is_none() && self.sees_past(target));
        let is_found = |frame: &Frame| {
            pts(frame) == target || (Some(pts(frame)) == last && target < pts(frame).saturating_add(frame.duration()))
        };
        while !self.current.as_ref().is_some_and(is_found) {
            if self.following.is_none() {
                self.following = self.decoder.next_from(&mut self.feed, |decoder, packet| {
                    decoder
                        .skip_unreferenced_frames(packet.pts().zip(wanted).is_some_and(|(own, wanted)| own < wanted));
                })?;
            }
            let Some(frame) = self.following.take_if(|frame| pts(frame) <= target) else { break };
            self.current = Some(frame);
        }
        Ok(self.current.clone())
    }
}

/// Whether the decoder's idea of an unreferenced frame can be trusted. In HEVC with temporal layers, higher layers
/// refer to such frames; with fields, a packet is not a frame.
fn can_skip_frames(parameters: &CodecParameters) -> bool {
    let has_one_layer =
        || matches!(parameters.extradata(), [1, rest @ ..] if rest.get(20).is_some_and(|byte| byte >> 3 & 7 == 1));
    match parameters.codec().name() {
        Some("h264" | "mpeg1video" | "mpeg2video") => !is_interlaced(parameters),
        Some("hevc") => has_one_layer(),
        _ => false,
    }
}

pub(super) fn is_interlaced(parameters: &CodecParameters) -> bool {
    parameters.describe().field_order.is_some_and(|order| order != "progressive")
}

pub(super) fn seconds(micros: i64) -> f64 {
    micros as f64 / 1e6
}

pub(super) fn past_the_end(input: &Input, what: String, end: String) -> Error {
    match input.damage.is_truncated() {
        true => Error::new(Code::Truncated, format!("There is no {what}: the input is cut short at {end}")),
        false => Error::new(Code::NotFound, format!("There is no {what}: the stream ends at {end}")),
    }
}
