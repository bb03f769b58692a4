//! Frames from a feed.

use super::{Damage, Feed, Input, explain_bare_failure};
use av_codec::{Decoder, DecoderSettings, Packet};
use av_util::{Code, Error, Frame, MediaType, Rational, Result};
use std::collections::VecDeque;
use std::sync::Arc;

/// A decoder that gives every frame a time, and reads on past damage.
pub(super) struct TrackDecoder {
    input: Arc<Input>,
    stream: usize,
    pub decoder: Decoder,
    next_pts: i64,
    /// Packets before the first frame often cannot be decoded, as after a seek. That matters only if none ever can.
    early_failure: Option<Error>,
    has_decoded: bool,
}

impl TrackDecoder {
    pub fn open(input: &Arc<Input>, stream: usize, settings: &DecoderSettings) -> Result<Self> {
        let facts = input.stream(stream)?;
        let decoder = Decoder::open(&facts.parameters, facts.time_base, settings).map_err(|error| {
            explain_bare_failure(error, Code::InvalidData, &format!("The parameters of stream {stream} are damaged"))
        })?;
        let next_pts = facts.start.unwrap_or(0);
        Ok(Self { input: input.clone(), stream, decoder, next_pts, early_failure: None, has_decoded: false })
    }

    pub fn reset(&mut self) {
        self.decoder.reset();
        self.next_pts = self.input.streams[self.stream].start.unwrap_or(0);
        (self.early_failure, self.has_decoded) = (None, false);
    }

    pub fn send(&mut self, packet: Option<&Packet>) -> Result<()> {
        self.decoder.send(packet).or_else(|error| self.tolerate(error))
    }

    pub fn receive(&mut self) -> Result<Option<Frame>> {
        // A decoder that is draining reports each bad packet in turn, and a broken one could do so for ever.
        for _ in 0..64 {
            match self.decoder.receive() {
                Ok(frame) => return frame.map(|frame| self.accept(frame)).transpose(),
                Err(error) => self.tolerate(error)?,
            }
        }
        Ok(None)
    }

    /// Call it when all is drained.
    pub fn check_decoded(&mut self) -> Result<()> {
        let failure = self.early_failure.take().filter(|_| !self.has_decoded);
        failure.map_or(Ok(()), |error| Err(error.context(format!("Cannot decode stream {}", self.stream))))
    }

    /// The next frame from a feed of this stream alone. `prepare` sees each packet first.
    pub fn next_from(
        &mut self,
        feed: &mut Feed,
        mut prepare: impl FnMut(&mut Decoder, &Packet),
    ) -> Result<Option<Frame>> {
        loop {
            if let Some(frame) = self.receive()? {
                return Ok(Some(frame));
            }
            let Some(packet) = feed.read()? else {
                self.send(None)?;
                return self.receive();
            };
            prepare(&mut self.decoder, &packet);
            self.send(Some(&packet))?;
        }
    }

    fn accept(&mut self, mut frame: Frame) -> Result<Frame> {
        let facts = self.input.stream(self.stream)?;
        let pts = frame.pts().unwrap_or(self.next_pts);
        frame.set_pts(Some(pts));
        if frame.media_type() == MediaType::Audio {
            frame.set_duration(frame.ticks_of(frame.samples()));
        } else {
            if frame.duration() <= 0 {
                let rate = facts.frame_rate.unwrap_or(Rational::new(25, 1));
                frame.set_duration(rate.inverse().rescale(1, facts.time_base).max(1));
            }
            facts.sample_aspect_ratio.into_iter().for_each(|ratio| frame.set_sample_aspect_ratio(ratio));
        }
        (self.next_pts, self.has_decoded) = (pts.saturating_add(frame.duration()), true);
        if frame.is_damaged() {
            let time = Some(facts.time_base.to_micros(pts));
            self.input.damage.report(Damage::corrupt(Some(self.stream), time, "A frame is damaged"))?;
        }
        Ok(frame)
    }

    fn tolerate(&mut self, error: Error) -> Result<()> {
        if error.code == Code::OutOfMemory || error.status.is_none() {
            return Err(error);
        }
        if !self.has_decoded {
            self.early_failure.get_or_insert(error);
            return Ok(());
        }
        let time = Some(self.input.stream(self.stream)?.time_base.to_micros(self.next_pts));
        self.input.damage.report(Damage::corrupt(Some(self.stream), time, error.context("A packet cannot be decoded")))
    }
}

/// Users' times in microseconds: from the first, up to but without the second.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub from: Option<i64>,
    pub to: Option<i64>,
}

struct Track {
    decoder: TrackDecoder,
    is_past_span: bool,
}

/// The frames of some streams, in the order of the input.
pub struct Decoding {
    feed: Feed,
    span: Span,
    unopened: Vec<(usize, DecoderSettings)>,
    tracks: Vec<Track>,
    ready: VecDeque<(usize, Frame)>,
    has_ended: bool,
}

impl Decoding {
    /// It does not block: decoders are opened by the first `read`.
    pub fn new(feed: Feed, streams: Vec<(usize, DecoderSettings)>, span: Span) -> Self {
        Self { feed, span, unopened: streams, tracks: Vec::new(), ready: VecDeque::new(), has_ended: false }
    }

    /// The next frame, with the index of its stream.
    pub fn read(&mut self) -> Result<Option<(usize, Frame)>> {
        for (stream, settings) in std::mem::take(&mut self.unopened) {
            let decoder = TrackDecoder::open(&self.feed.input, stream, &settings)?;
            self.tracks.push(Track { decoder, is_past_span: false });
        }
        while self.ready.is_empty() && !self.has_ended {
            let is_done = self.tracks.iter().all(|track| track.is_past_span);
            let packet = if is_done { None } else { self.feed.read()? };
            self.has_ended = packet.is_none();
            let concerns = |track: &&mut Track| {
                !track.is_past_span
                    && packet.as_ref().is_none_or(|packet| packet.stream_index() == track.decoder.stream)
            };
            for track in self.tracks.iter_mut().filter(concerns) {
                track.decoder.send(packet.as_ref())?;
                while let Some(frame) = track.decoder.receive()? {
                    self.ready.extend(track.trim(frame, self.span)?.map(|frame| (track.decoder.stream, frame)));
                }
                if packet.is_none() {
                    track.decoder.check_decoded()?;
                }
            }
        }
        Ok(self.ready.pop_front())
    }
}

impl Track {
    /// Keeps the pictures that start within the span, and the samples that lie within it.
    fn trim(&mut self, frame: Frame, Span { from, to }: Span) -> Result<Option<Frame>> {
        if from.is_none() && to.is_none() {
            return Ok(Some(frame));
        }
        let (input, time_base, pts) = (&self.decoder.input, frame.time_base(), frame.pts().unwrap_or(0));
        if frame.media_type() == MediaType::Video {
            let time = time_base.to_micros(pts).saturating_sub(input.zero).saturating_add(super::slack(time_base));
            self.is_past_span = to.is_some_and(|to| time >= to);
            return Ok((!self.is_past_span && from.is_none_or(|from| time >= from)).then_some(frame));
        }
        let (sample, count) = (Rational::new(1, frame.sample_rate()), frame.samples() as i64);
        let offset = |micros: i64| {
            sample.ticks_in(input.zero.saturating_add(micros)).saturating_sub(time_base.rescale(pts, sample))
        };
        self.is_past_span = to.is_some_and(|to| offset(to) <= count);
        let (start, end) = (from.map_or(0, offset).clamp(0, count), to.map_or(count, offset).clamp(0, count));
        match end - start {
            ..=0 => Ok(None),
            length if length == count => Ok(Some(frame)),
            _ => Frame::join_samples(&[(&frame, start as usize..end as usize)]).map(Some),
        }
    }
}
