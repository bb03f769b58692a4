//! The stages that decode one input stream for all who want it.

mod canvas;
mod subtitles;

pub use canvas::Canvas;
pub use subtitles::{SubtitleDecoder, SubtitleTarget};

use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::{Receiver, Sender};
use crate::plan::StreamRef;
use av_codec::{Decoder, Packet};
use av_util::{Code, Error, Frame, MediaType, Rational, Result, SampleClock, log};

/// A decoder that fails this often in a row without being given anything new is not going to recover.
const MAX_ERRORS_IN_A_ROW: usize = 64;

/// What the plan and the container say about a stream's frames, over what the decoder says.
pub struct FrameCorrections {
    /// Replaces the timestamps with a count of frames.
    pub forced_frame_rate: Option<Rational>,
    /// Gives a length to frames that have none.
    pub frame_rate: Option<Rational>,
    pub sample_aspect_ratio: Option<Rational>,
    pub top_field_first: Option<bool>,
    /// Leaves pictures on the device that decoded them.
    pub keeps_surfaces: bool,
}

pub struct FrameDecoder {
    context: JobContext,
    id: StreamRef,
    decoder: Decoder,
    corrections: FrameCorrections,
    packets: Receiver,
    targets: Vec<Sender>,
    /// Where the last frame ended.
    next_time: Option<(i64, Rational)>,
    sample_clock: SampleClock,
    last_packet_start: Option<i64>,
}

impl FrameDecoder {
    pub fn new(
        context: JobContext,
        id: StreamRef,
        decoder: Decoder,
        corrections: FrameCorrections,
        packets: Receiver,
        targets: Vec<Sender>,
    ) -> Self {
        let sample_clock = SampleClock::default();
        Self {
            context,
            id,
            decoder,
            corrections,
            packets,
            targets,
            next_time: None,
            sample_clock,
            last_packet_start: None,
        }
    }

    fn decode(&mut self, packet: Option<&Packet>) -> Result<()> {
        let id = self.id;
        if let Some(packet) = packet {
            self.note_gap(packet);
        }
        if let Err(error) = self.context.timed(|| format!("decode {id}"), || self.decoder.send(packet)) {
            report_error(&self.context, id, error)?;
        }
        let mut errors = 0;
        while !self.targets.is_empty() && errors < MAX_ERRORS_IN_A_ROW {
            match self.decoder.receive() {
                Ok(None) => break,
                Ok(Some(frame)) => {
                    errors = 0;
                    self.deliver(frame, packet)?;
                }
                Err(error) => {
                    errors += 1;
                    report_error(&self.context, id, error)?;
                }
            }
        }
        Ok(())
    }

    /// A real gap between packets, however small, must not be smoothed away as rounding.
    fn note_gap(&mut self, packet: &Packet) {
        if packet.duration() > 0
            && packet
                .pts()
                .zip(self.last_packet_start)
                .is_some_and(|(pts, last)| pts.saturating_sub(last) > packet.duration())
        {
            self.sample_clock = SampleClock::default();
        }
        self.last_packet_start = packet.pts();
    }

    fn deliver(&mut self, mut frame: Frame, packet: Option<&Packet>) -> Result<()> {
        {
            let counts = &mut self.context.progress.input(self.id.input).streams[self.id.stream];
            counts.frames += 1;
            counts.damaged_frames += u64::from(frame.is_damaged());
        }
        if frame.is_damaged() {
            let damage = Error::new(Code::InvalidData, format!("Damaged frame in stream {}", self.id));
            self.context.tolerate(log::WARNING, damage)?;
        }
        if frame.media_type() == MediaType::Video
            && frame.pixel_format().is_hardware()
            && !self.corrections.keeps_surfaces
        {
            frame = av_util::hardware::download(&frame)?;
        }
        let expected = self.next_time.map(|(ticks, time_base)| time_base.rescale(ticks, frame.time_base()));
        match frame.media_type() {
            MediaType::Video => self.correct_picture(&mut frame, expected),
            _ => self.correct_sound(&mut frame, expected.or(packet.and_then(Packet::dts))),
        }
        self.next_time = frame.pts().map(|pts| (pts.saturating_add(frame.duration()), frame.time_base()));
        if let Some((last, others)) = self.targets.split_last_mut() {
            others.iter_mut().try_for_each(|target| target.send(Message::Frame(frame.clone())))?;
            // Handing over the only reference lets filters work in place.
            last.send(Message::Frame(frame))?;
        }
        self.targets.retain(Sender::is_open);
        Ok(())
    }

    fn correct_picture(&self, frame: &mut Frame, expected: Option<i64>) {
        if let Some(rate) = self.corrections.forced_frame_rate {
            frame.set_time_base(rate.inverse());
            frame.set_pts(Some(self.next_time.map_or(0, |(count, _)| count)));
            frame.set_duration(1);
        } else {
            frame.set_pts(frame.pts().or(expected).or(Some(0)));
            if let Some(rate) = self.corrections.frame_rate.filter(|_| frame.duration() <= 0) {
                frame.set_duration(rate.inverse().rescale(1, frame.time_base()));
            }
        }
        if let Some(ratio) = self.corrections.sample_aspect_ratio {
            frame.set_sample_aspect_ratio(ratio);
        }
        if let Some(top_field_first) = self.corrections.top_field_first {
            frame.set_top_field_first(top_field_first);
        }
    }

    fn correct_sound(&mut self, frame: &mut Frame, expected: Option<i64>) {
        let (samples, rate) = (frame.samples() as i32, frame.sample_rate());
        let (time, per_sample) = (frame.pts().or(expected).unwrap_or(0), Rational::new(1, rate));
        frame.set_pts(Some(self.sample_clock.convert(time, frame.time_base(), samples, rate, per_sample)));
        frame.set_time_base(per_sample);
        frame.set_duration(samples.into());
    }
}

impl Work for FrameDecoder {
    fn run(&mut self) -> Result<()> {
        while !self.targets.is_empty() {
            match self.packets.receive()? {
                Some(Message::Packet(packet)) => self.decode(Some(&packet))?,
                Some(Message::Restart) => {
                    self.decode(None)?;
                    self.decoder.reset();
                }
                Some(_) => {}
                None => {
                    self.decode(None)?;
                    self.targets.clear();
                }
            }
        }
        Ok(())
    }
}

pub fn report_error(context: &JobContext, id: StreamRef, error: Error) -> Result<()> {
    if error.code == Code::Limit {
        return Err(error.context(format!("Input stream {id}")));
    }
    context.progress.input(id.input).streams[id.stream].decode_errors += 1;
    context.tolerate(log::ERROR, error.context(format!("Error while decoding stream {id}")))
}
