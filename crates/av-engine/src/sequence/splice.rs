use super::decoding_times::DecodingTimes;
use super::mpeg2::Mpeg2Part;
use super::nal::NalPart;
use super::{Feed, Framing, NalCodec, Part, edge};
use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::Sender;
use crate::plan;
use av_codec::{CodecId, EncoderSettings, Packet};
use av_util::{Context, MediaType, Rational, Result};
use std::collections::VecDeque;

pub struct SplicerSettings {
    /// The output, and the stream's place in it.
    pub position: (usize, usize),
    pub time_base: Rational,
    pub reorder_depth: usize,
    /// For H.264 and HEVC.
    pub framing: Framing,
    /// Whether the parts have set-up data other than the stream's.
    pub is_mixed: bool,
}

/// The stage that puts parts end to end as packets: the input's own, or for a part with an encoder, new ones.
pub struct Splicer {
    context: JobContext,
    settings: SplicerSettings,
    parts: VecDeque<(Part, Option<EncoderSettings>)>,
    sender: Sender,
    decoding_times: DecodingTimes,
    /// Where the sound ends for a player that plays packet after packet, in microseconds.
    sound_end: Option<i64>,
}

enum Rewriter {
    Nal(NalPart),
    Mpeg2(Mpeg2Part),
    None,
}

impl Splicer {
    pub fn new(
        context: JobContext,
        settings: SplicerSettings,
        parts: VecDeque<(Part, Option<EncoderSettings>)>,
        sender: Sender,
    ) -> Self {
        let decoding_times = DecodingTimes::new(settings.reorder_depth);
        let sound_end = parts.front().and_then(|(Part { plan, .. }, _)| Some(plan.start?.saturating_add(plan.offset)));
        Self { context, settings, parts, sender, decoding_times, sound_end }
    }

    fn rewriter(&self, codec: CodecId, extradata: &[u8]) -> Rewriter {
        match NalCodec::of(codec) {
            Some(codec) => Rewriter::Nal(NalPart::new(codec, extradata, self.settings.framing, self.settings.is_mixed)),
            None if codec.is("mpeg2video") => Rewriter::Mpeg2(Mpeg2Part::new(extradata)),
            None => Rewriter::None,
        }
    }

    fn copy_pictures(&mut self, plan: &plan::Part, feed: &mut Feed) -> Result<()> {
        let mut rewriter = self.rewriter(feed.parameters.codec(), feed.parameters.extradata());
        while let Some(mut packet) = feed.next_packet()?.filter(|_| self.sender.is_open()) {
            if plan.shows(feed.time_base.to_micros(time_of(&packet))) {
                if packet.duration() <= 0 {
                    packet.set_duration(feed.usual_duration());
                }
                self.send_picture(plan, &mut rewriter, packet)?;
            }
        }
        Ok(())
    }

    fn encode_pictures(&mut self, plan: &plan::Part, feed: &mut Feed, encoder: &EncoderSettings) -> Result<()> {
        let (mut rewriter, (output, stream)) = (self.rewriter(encoder.codec.id(), &[]), self.settings.position);
        edge::encode(&self.context.clone(), (plan, feed), encoder, |packet| {
            self.context.progress.output(output).streams[stream].frames_encoded += 1;
            self.send_picture(plan, &mut rewriter, packet)?;
            Ok(self.sender.is_open())
        })
    }

    fn send_picture(&mut self, plan: &plan::Part, rewriter: &mut Rewriter, mut packet: Packet) -> Result<()> {
        let rewritten = match rewriter {
            Rewriter::Nal(part) => part.rewrite(packet.data(), packet.is_key()),
            Rewriter::Mpeg2(part) => part.rewrite(packet.data(), packet.is_key()),
            Rewriter::None => None,
        };
        if let Some(bytes) = rewritten {
            packet = packet.with_data(&bytes)?;
        }
        self.place(plan, &mut packet);
        self.decoding_times.stamp(packet).into_iter().try_for_each(|packet| self.sender.send(Message::Packet(packet)))
    }

    /// Packets keep their true times. Which one opens a part goes by the length of all before it, so that a player
    /// that ignores times is off by half a packet at most, however many parts there are.
    fn copy_sound(&mut self, plan: &plan::Part, feed: &mut Feed) -> Result<()> {
        let (unit, per_sample) = (feed.time_base, Rational::new(1, feed.parameters.sample_rate()));
        let whole_packets = plan::Part { start: None, ..plan.clone() };
        // How far ahead of its true time this part is heard, once it has begun.
        let mut lead = None;
        while let Some(mut packet) = feed.next_packet()?.filter(|_| self.sender.is_open()) {
            let time = unit.to_micros(time_of(&packet));
            let length = match feed.parameters.samples_in(packet.data().len()) {
                ..=0 => unit.to_micros(packet.duration()),
                samples => per_sample.to_micros(samples.into()),
            };
            let (middle, moved) = (time.saturating_add(length / 2), time.saturating_add(plan.offset));
            if plan.is_over_at(if self.parts.is_empty() { time } else { middle }) {
                break;
            }
            if lead.is_none() {
                let seam = self.sound_end.map(|end| end.saturating_sub(plan.offset));
                let seam = seam.filter(|seam| plan.start.is_none_or(|start| *seam > start.saturating_sub(length)));
                if seam.or(plan.start).is_some_and(|start| middle < start) {
                    continue;
                }
                // What lies before zero is hidden by the format, and after a real gap the times are all there is.
                let early = seam.filter(|_| moved > -length).map(|seam| time.saturating_sub(seam));
                lead = Some(early.filter(|early| *early <= length).unwrap_or(0));
            }
            self.sound_end = Some(moved.saturating_add(length).saturating_sub(lead.unwrap_or(0)));
            self.place(&whole_packets, &mut packet);
            self.sender.send(Message::Packet(packet))?;
        }
        Ok(())
    }

    fn copy_cues(&mut self, plan: &plan::Part, feed: &mut Feed) -> Result<()> {
        while let Some(mut packet) = feed.next_packet()?.filter(|_| self.sender.is_open()) {
            if plan.overlaps(feed.time_base.to_micros(time_of(&packet)), feed.time_base.to_micros(packet.duration())) {
                self.place(plan, &mut packet);
                self.sender.send(Message::Packet(packet))?;
            }
        }
        Ok(())
    }

    fn place(&self, plan: &plan::Part, packet: &mut Packet) {
        let to = self.settings.time_base;
        let (time, duration) = plan.place(time_of(packet), packet.duration(), packet.time_base(), to);
        packet.set_time_base(to);
        packet.set_pts(Some(time));
        packet.set_dts(Some(time));
        packet.set_duration(duration);
    }

    fn splice(&mut self) -> Result<()> {
        while let Some((Part { plan, feed }, encoder)) = self.parts.pop_front().filter(|_| self.sender.is_open()) {
            let Some(mut feed) = feed else { continue };
            match (feed.parameters.media_type(), encoder) {
                (MediaType::Video, Some(encoder)) => self.encode_pictures(&plan, &mut feed, &encoder)?,
                (MediaType::Video, None) => self.copy_pictures(&plan, &mut feed)?,
                (MediaType::Audio, _) => self.copy_sound(&plan, &mut feed)?,
                _ => self.copy_cues(&plan, &mut feed)?,
            }
        }
        self.decoding_times.take_opening().into_iter().try_for_each(|packet| self.sender.send(Message::Packet(packet)))
    }
}

impl Work for Splicer {
    fn run(&mut self) -> Result<()> {
        let (output, stream) = self.settings.position;
        self.splice().context(|| format!("Output stream #{output}:{stream}"))
    }
}

fn time_of(packet: &Packet) -> i64 {
    packet.pts().or(packet.dts()).unwrap_or(0)
}
