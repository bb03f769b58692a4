//! A range of sound, exact to the sample.
//!
//! A sample's place is found by counting from the start, as most containers round or jitter their timestamps. Only
//! where timestamps are known to be exact does a first visit seek; elsewhere it decodes its way there, and leaves
//! landmarks for later visits.

use super::decoding::TrackDecoder;
use super::frame_finder::{past_the_end, seconds};
use super::{Feed, Input};
use av_codec::DecoderSettings;
use av_util::{Code, Error, Frame, Interrupt, MediaType, Rational, Result};
use std::ops::Range;
use std::sync::Arc;

/// Formats whose timestamps are sample counts.
const EXACT_FORMATS: &[&str] = &["wav", "w64", "aiff", "au", "caf", "flac", "mp3", "aac", "ac3", "eac3", "wv"];
/// Decoders need some packets after a seek before their output is right. In microseconds, as are the next two.
const WARM_UP: i64 = 500_000;
const LANDMARK_SPACING: i64 = 1_000_000;
/// A timestamp that is later than the count by more than this marks a gap, which reads as silence.
const SHORTEST_GAP: i64 = 50_000;
const MAX_RANGE_BYTES: i64 = i32::MAX as i64;

/// A frame's timestamp, and the number of its first sample.
#[derive(Clone, Copy)]
struct Landmark {
    pts: i64,
    position: i64,
}

pub struct SampleFinder {
    feed: Feed,
    decoder: TrackDecoder,
    settings: DecoderSettings,
    stream: usize,
    sample: Rational,
    is_exact: bool,
    /// In rising order. The first is the stream's first frame.
    landmarks: Vec<Landmark>,
    /// The latest frame, and the number of its first sample.
    held: (Frame, i64),
    /// No sample from here on has been passed.
    floor: i64,
}

impl SampleFinder {
    pub fn new(input: Arc<Input>, stream: usize, settings: &DecoderSettings, interrupt: Interrupt) -> Result<Self> {
        let mut decoder = TrackDecoder::open(&input, stream, settings)?;
        let mut feed = Feed::occasional(input.clone(), stream, interrupt);
        let first = decoder.next_from(&mut feed, |_, _| {})?;
        decoder.check_decoded()?;
        let first = first.ok_or_else(|| past_the_end(&input, "sound".into(), "its start".into()))?;

        let (facts, sample) = (input.stream(stream)?, Rational::new(1, first.sample_rate()));
        let format = input.format.describe().name;
        let is_exact = EXACT_FORMATS.contains(&format)
            || (format.starts_with("mov,") && facts.time_base == sample && facts.has_even_packets);
        let is_timed = |other: &&super::StreamFacts| {
            other.is_moving_picture() || other.parameters.media_type() == MediaType::Audio
        };
        let pts = first.pts().unwrap_or(0);
        let position = match input.is_repeatable() && input.streams.iter().filter(is_timed).count() == 1 {
            true => 0,
            false => facts.time_base.rescale(pts, sample).saturating_sub(sample.ticks_in(input.zero)),
        };
        let (landmarks, held) = (vec![Landmark { pts, position }], (first, position));
        Ok(Self {
            feed,
            decoder,
            settings: settings.clone(),
            stream,
            sample,
            is_exact,
            landmarks,
            held,
            floor: i64::MIN,
        })
    }

    /// The samples between two of a user's times, in microseconds. It is shorter where the stream ends first.
    pub fn read(&mut self, from: i64, to: Option<i64>) -> Result<Frame> {
        let range = self.sample.ticks_in(from)..to.map_or(i64::MAX, |to| self.sample.ticks_in(to));
        if range.is_empty() {
            return Err(Error::invalid("The range holds no sample"));
        }
        self.approach(range.start)?;
        let parts = self.collect(&range)?;
        if parts.is_empty() {
            let (what, end) = (format!("sound at {} s", seconds(from)), self.sample.to_micros(self.held_end()));
            return Err(past_the_end(&self.feed.input, what, format!("{} s", seconds(end))));
        }
        let mut joined =
            Frame::join_samples(&parts.iter().map(|(frame, part)| (frame, part.clone())).collect::<Vec<_>>())?;
        joined.set_time_base(self.sample);
        joined.set_pts(Some(self.sample.ticks_in(self.feed.input.zero).saturating_add(range.start)));
        joined.set_duration(joined.samples() as i64);
        Ok(joined)
    }

    fn collect(&mut self, range: &Range<i64>) -> Result<Vec<(Frame, Range<usize>)>> {
        let (mut parts, mut filled) = (Vec::new(), range.start);
        loop {
            let (frame, position) = &self.held;
            let end = self.held_end().min(range.end);
            let sample_bytes =
                frame.sample_format().bytes_per_sample() as i64 * i64::from(frame.channel_layout().channels());
            if end.saturating_sub(range.start).saturating_mul(sample_bytes) > MAX_RANGE_BYTES {
                return Err(Error::new(Code::Limit, "One range holds at most 2 GiB of samples. Read it in parts"));
            }
            if let gap @ 1.. = end.min(*position).saturating_sub(filled) {
                parts.push((frame.silence(gap as usize)?, 0..gap as usize));
                filled += gap;
            }
            if end > filled {
                parts.push((frame.clone(), (filled - position) as usize..(end - position) as usize));
                filled = end;
            }
            if filled >= range.end || !self.advance()? {
                return Ok(parts);
            }
        }
    }

    fn held_end(&self) -> i64 {
        self.held.1.saturating_add(self.held.0.samples() as i64)
    }

    /// Where a timestamp falls, reckoned from a landmark.
    fn reckon(&self, from: Landmark, pts: i64) -> i64 {
        from.position.saturating_add(self.held.0.time_base().rescale(pts.saturating_sub(from.pts), self.sample))
    }

    fn advance(&mut self) -> Result<bool> {
        let Some(frame) = self.decoder.next_from(&mut self.feed, |_, _| {})? else { return Ok(false) };
        let (pts, counted) = (frame.pts().unwrap_or(0), self.held_end());
        let stamped = self.reckon(Landmark { pts: self.held.0.pts().unwrap_or(0), position: self.held.1 }, pts);
        let is_gap = stamped.saturating_sub(counted) > self.sample.ticks_in(SHORTEST_GAP);
        let position = if is_gap { stamped } else { counted };
        let spacing = self.sample.ticks_in(LANDMARK_SPACING);
        if self.landmarks.last().is_some_and(|last| position.saturating_sub(last.position) >= spacing && pts > last.pts)
        {
            self.landmarks.push(Landmark { pts, position });
        }
        (self.held, self.floor) = ((frame, position), counted);
        Ok(true)
    }

    /// Gets to a place from which `target` can be reached by decoding on.
    fn approach(&mut self, target: i64) -> Result<()> {
        let warm_up = self.sample.ticks_in(WARM_UP);
        let (first, aim) = (self.landmarks[0], target.saturating_sub(warm_up));
        let landmark = match self.is_exact {
            true => {
                let ticks = self.sample.rescale(aim.saturating_sub(first.position), self.held.0.time_base());
                Landmark { pts: first.pts.saturating_add(ticks), position: aim }
            }
            false => self.landmarks.iter().rev().find(|landmark| landmark.position <= aim).copied().unwrap_or(first),
        };
        let is_repeatable = self.feed.input.is_repeatable();
        let saves_time = is_repeatable && landmark.position > self.held_end().saturating_add(2 * warm_up);
        if target >= self.floor && !saves_time {
            return Ok(());
        }
        if is_repeatable && landmark.position > first.position + warm_up && self.jump(landmark, target)? {
            return Ok(());
        }
        self.feed.rewind()?;
        // There is no warm-up at the start, and some decoders keep their last samples through a reset.
        self.decoder = TrackDecoder::open(&self.feed.input, self.stream, &self.settings)?;
        let frame = self.decoder.next_from(&mut self.feed, |_, _| {})?;
        let frame = frame.ok_or_else(|| Error::new(Code::InvalidData, "The input has changed since it was opened"))?;
        (self.held, self.floor) = ((frame, first.position), i64::MIN);
        Ok(())
    }

    /// Returns whether it found the landmark again.
    fn jump(&mut self, landmark: Landmark, target: i64) -> Result<bool> {
        let lead = self.held.0.time_base().ticks_in(WARM_UP / 2);
        self.feed.seek_key(self.stream, landmark.pts.saturating_sub(lead))?;
        self.decoder.reset();
        let mut latest = None;
        while let Some(frame) = self.decoder.next_from(&mut self.feed, |_, _| {})? {
            if latest.insert(frame).pts() >= Some(landmark.pts) {
                break;
            }
        }
        let Some(frame) = latest else { return Ok(false) };
        let pts = frame.pts().unwrap_or(0);
        let position = if self.is_exact { self.reckon(self.landmarks[0], pts) } else { landmark.position };
        let is_found = position <= target && (self.is_exact || pts == landmark.pts);
        // What follows a seek is right only once the decoder has warmed up.
        (self.held, self.floor) = ((frame, position), target);
        Ok(is_found)
    }
}
