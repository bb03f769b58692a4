use crate::decode::report_error;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::Receiver;
use crate::plan::{self, StreamRef};
use av_codec::{CodecParameters, Decoder, DecoderSettings, Packet};
use av_util::{Context, Frame, MediaType, Rational, Result, SampleClock};

pub struct Part {
    pub plan: plan::Part,
    pub feed: Option<Feed>,
}

/// The packets of a part, and what it takes to understand them.
pub struct Feed {
    pub id: StreamRef,
    pub packets: Receiver,
    pub parameters: CodecParameters,
    pub time_base: Rational,
    pub frame_rate: Option<Rational>,
    pub decoder: DecoderSettings,
}

impl plan::Part {
    /// Whether a picture of this time, in microseconds, belongs to the part.
    pub(super) fn shows(&self, time: i64) -> bool {
        self.first_frame.or(self.start).is_none_or(|start| time >= start) && !self.is_over_at(time)
    }

    /// Whether any of a subtitle falls in the part.
    pub(super) fn overlaps(&self, time: i64, duration: i64) -> bool {
        self.start.is_none_or(|start| time.saturating_add(duration.max(1)) > start) && !self.is_over_at(time)
    }

    pub(super) fn is_over_at(&self, time: i64) -> bool {
        self.end.is_some_and(|end| time >= end)
    }

    /// Cuts a span of ticks to the part, and moves it to its place in the sequence, in ticks of `to`.
    pub(super) fn place(&self, time: i64, duration: i64, from: Rational, to: Rational) -> (i64, i64) {
        let (time, end) = (from.rescale(time, to), from.rescale(time.saturating_add(duration), to));
        let time = self.start.map_or(time, |start| time.max(to.ticks_in(start)));
        let end = self.end.map_or(end, |limit| end.min(to.ticks_in(limit)));
        (time.saturating_add(to.ticks_in(self.offset)), end.saturating_sub(time).max(duration.min(1)))
    }
}

impl Feed {
    pub fn next_packet(&mut self) -> Result<Option<Packet>> {
        loop {
            match self.packets.receive()? {
                Some(Message::Packet(packet)) => return Ok(Some(packet)),
                Some(_) => {}
                None => return Ok(None),
            }
        }
    }

    pub fn open_decoder(&self) -> Result<Decoder> {
        Decoder::open(&self.parameters, self.time_base, &self.decoder).context(|| format!("Input stream {}", self.id))
    }

    /// The length of a picture that states none, in the stream's ticks.
    pub fn usual_duration(&self) -> i64 {
        self.frame_rate.map_or(1, |rate| rate.inverse().rescale(1, self.time_base).max(1))
    }

    /// Gives `take` each frame, with a time and a length, until it returns false.
    pub fn decode(&mut self, context: &JobContext, mut take: impl FnMut(Frame) -> Result<bool>) -> Result<()> {
        let mut decoder = self.open_decoder()?;
        let (mut clock, mut expected) = (SampleClock::default(), None);
        loop {
            let packet = self.next_packet()?;
            decoder.send(packet.as_ref()).or_else(|error| report_error(context, self.id, error))?;
            while let Some(mut frame) =
                decoder.receive().or_else(|error| report_error(context, self.id, error).map(|()| None))?
            {
                {
                    let counts = &mut context.progress.input(self.id.input).streams[self.id.stream];
                    counts.frames += 1;
                    counts.damaged_frames += u64::from(frame.is_damaged());
                }
                let time = frame.pts().or(expected).or(packet.as_ref().and_then(Packet::dts)).unwrap_or(0);
                frame.set_pts(Some(time));
                if frame.media_type() == MediaType::Audio {
                    let (samples, rate) = (frame.samples() as i32, frame.sample_rate());
                    frame.set_pts(Some(clock.convert(time, self.time_base, samples, rate, Rational::new(1, rate))));
                    frame.set_time_base(Rational::new(1, rate));
                    frame.set_duration(samples.into());
                } else if frame.duration() <= 0 {
                    frame.set_duration(self.usual_duration());
                }
                expected = Some(time.saturating_add(frame.time_base().rescale(frame.duration(), self.time_base)));
                if !take(frame)? {
                    return Ok(());
                }
            }
            if packet.is_none() {
                return Ok(());
            }
        }
    }
}
