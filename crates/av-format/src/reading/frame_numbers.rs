//! The picture with a given number, counted as a full decode would count it.

use super::decoding::TrackDecoder;
use super::feed::DEEPEST_REORDERING;
use super::frame_finder::{is_interlaced, past_the_end};
use super::{Feed, FrameFinder, Input};
use av_codec::{CodecParameters, DecoderSettings, Packet};
use av_util::{Frame, Interrupt, Result};
use std::sync::Arc;

/// Numbers frames by their packets where that is sound, and otherwise by decoding from the start.
pub struct FrameNumbers {
    input: Arc<Input>,
    stream: usize,
    settings: DecoderSettings,
    interrupt: Interrupt,
    table: Option<Table>,
    counter: Option<Counter>,
}

/// The timestamps of the frames, in order, as far as they have been needed.
struct Table {
    feed: Option<Feed>,
    times: Vec<i64>,
    last_dts: Option<i64>,
    is_vp8: bool,
}

struct Counter {
    feed: Feed,
    decoder: TrackDecoder,
    decoded: usize,
    last: Option<Frame>,
}

impl FrameNumbers {
    pub fn new(input: Arc<Input>, stream: usize, settings: DecoderSettings, interrupt: Interrupt) -> Result<Self> {
        let parameters = &input.stream(stream)?.parameters;
        let table = (input.is_repeatable() && has_a_frame_per_packet(parameters)).then(|| Table {
            feed: Some(Feed::occasional(input.clone(), stream, interrupt.clone())),
            times: Vec::new(),
            last_dts: None,
            is_vp8: parameters.codec().is("vp8"),
        });
        Ok(Self { input, stream, settings, interrupt, table, counter: None })
    }

    /// The timestamp that the packets give a frame, where they tell.
    pub fn tick_of(&mut self, index: usize) -> Result<Option<i64>> {
        if let Some(table) = &mut self.table
            && table.extend_past(index)?
        {
            let tick = table.times.get(index).ok_or_else(|| missing(&self.input, index, table.times.len()))?;
            return Ok(Some(*tick));
        }
        self.table = None;
        Ok(None)
    }

    /// `finder` must be for the same stream.
    pub fn at_index(&mut self, index: usize, finder: &mut FrameFinder) -> Result<Frame> {
        if let Some(pts) = self.tick_of(index)? {
            let frame = finder.at_tick(pts)?;
            if frame.pts() == Some(pts) {
                return Ok(frame);
            }
        }
        self.table = None;
        self.count_to(index)
    }

    fn count_to(&mut self, index: usize) -> Result<Frame> {
        let counter = match &mut self.counter {
            Some(counter) => counter,
            none => none.insert(Counter {
                feed: Feed::occasional(self.input.clone(), self.stream, self.interrupt.clone()),
                decoder: TrackDecoder::open(&self.input, self.stream, &self.settings)?,
                decoded: 0,
                last: None,
            }),
        };
        if counter.decoded > index + 1 {
            counter.feed.rewind()?;
            counter.decoder.reset();
            counter.decoded = 0;
        }
        while counter.decoded <= index {
            let Some(frame) = counter.decoder.next_from(&mut counter.feed, |_, _| {})? else {
                counter.decoder.check_decoded()?;
                break;
            };
            (counter.last, counter.decoded) = (Some(frame), counter.decoded + 1);
        }
        let frame = counter.last.clone().filter(|_| counter.decoded > index);
        frame.ok_or_else(|| missing(&self.input, index, counter.decoded))
    }
}

impl Table {
    /// Reads until the frame's place is certain. Returns whether the packets still tell the frames.
    fn extend_past(&mut self, index: usize) -> Result<bool> {
        while let Some(feed) = &mut self.feed
            && self.times.len() <= index.saturating_add(DEEPEST_REORDERING)
        {
            match feed.read()? {
                Some(packet) if !self.add(&packet) => return Ok(false),
                Some(_) => {}
                None => self.feed = None,
            }
        }
        Ok(true)
    }

    fn add(&mut self, packet: &Packet) -> bool {
        let is_first = self.times.is_empty() && self.last_dts.is_none();
        let goes_back = packet.dts().zip(self.last_dts).is_some_and(|(dts, last)| dts < last);
        let Some(pts) = packet.pts().filter(|_| !goes_back && (packet.is_key() || !is_first)) else { return false };
        self.last_dts = packet.dts().or(self.last_dts);
        let is_hidden = packet.data().first().is_none_or(|byte| self.is_vp8 && byte & 0x10 == 0);
        if is_hidden || packet.is_discarded() {
            return true;
        }
        match self.times.binary_search(&pts) {
            // A frame before the first refers to a GOP that is missing.
            Err(place) if place > 0 || self.times.is_empty() => self.times.insert(place, pts),
            _ => return false,
        }
        true
    }
}

fn has_a_frame_per_packet(parameters: &CodecParameters) -> bool {
    match parameters.codec().name() {
        Some("h264") => !is_interlaced(parameters),
        Some("hevc" | "av1" | "vp8" | "vp9" | "mpeg1video" | "mpeg2video") => true,
        _ => parameters.codec().properties().contains(&"intraOnly"),
    }
}

fn missing(input: &Input, index: usize, count: usize) -> av_util::Error {
    past_the_end(input, format!("frame {index}"), format!("{count} frames"))
}
