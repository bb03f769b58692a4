use super::shaper::Shaper;
use super::{Feed, Part};
use crate::assemble::Work;
use crate::decode::report_error;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::Sender;
use crate::plan;
use av_codec::Subtitle;
use av_util::{ChannelLayout, Frame, MediaType, Rational, Result};
use std::collections::VecDeque;

/// Within a part, sound that is off its time by less than this is taken to follow on.
const JITTER_MICROS: i64 = 20_000;
const SILENCE_SAMPLES: i64 = 4096;
const BLACK_FRAME_RATE: Rational = Rational::new(25, 1);

/// The stage that decodes parts in turn, for a filter graph or a subtitle encoder.
pub struct DecodedSequence {
    pub context: JobContext,
    pub parts: VecDeque<Part>,
    pub sender: Sender,
    /// The declared format, which black pictures have. Silence has that of the latest sound.
    pub template: Option<Frame>,
    /// Of the pictures that it sends.
    pub time_base: Rational,
    pub frame_rate: Option<Rational>,
    /// Where the sound sent so far ends, in microseconds.
    pub sound_end: i64,
}

impl DecodedSequence {
    /// Without a feed, the pictures are black.
    fn send_pictures(&mut self, plan: &plan::Part, feed: Option<Feed>) -> Result<()> {
        let (context, template, unit) = (self.context.clone(), self.template.clone(), self.time_base);
        let frame_rate = feed.as_ref().map_or(self.frame_rate, |feed| feed.frame_rate);
        let aspect = feed.as_ref().and_then(|feed| feed.parameters.sample_aspect_ratio().known());
        let mut shaper = plan.filters.as_deref().map(|text| Shaper::new(text, frame_rate));
        let (mut ready, mut spans) = (Vec::new(), VecDeque::new());
        let mut take = |mut frame: Frame| {
            let ticks = frame.pts().unwrap_or(0);
            let time = frame.time_base().to_micros(ticks);
            if plan.shows(time) {
                spans.push_back(plan.place(ticks, frame.duration(), frame.time_base(), unit));
                frame.set_sample_aspect_ratio(aspect.unwrap_or(frame.sample_aspect_ratio()));
                match &mut shaper {
                    Some(shaper) => shaper.push(frame, &mut ready)?,
                    None => ready.push(frame),
                }
                self.send_ready(&mut ready, &mut spans)?;
            }
            Ok(self.sender.is_open() && !plan.is_over_at(time))
        };
        match (feed, template, plan.start.filter(|_| plan.end.is_some())) {
            (Some(mut feed), ..) => feed.decode(&context, take)?,
            (None, Some(template), Some(start)) => {
                let (mut black, step) = (template.black_picture()?, frame_rate.unwrap_or(BLACK_FRAME_RATE).inverse());
                black.set_time_base(Rational::MICROSECOND);
                black.set_duration(step.to_micros(1));
                for count in 0.. {
                    black.set_pts(Some(start.saturating_add(step.to_micros(count))));
                    if context.is_stopping() || !take(black.clone())? {
                        break;
                    }
                }
            }
            _ => {}
        }
        shaper.map_or(Ok(()), |mut shaper| shaper.finish(&mut ready))?;
        self.send_ready(&mut ready, &mut spans)
    }

    /// Filters may change the time base, so their pictures get back the times of those that went in.
    fn send_ready(&mut self, ready: &mut Vec<Frame>, spans: &mut VecDeque<(i64, i64)>) -> Result<()> {
        let mut timed = ready.drain(..).map_while(|frame| Some((frame, spans.pop_front()?)));
        timed.try_for_each(|(frame, (time, duration))| self.send(frame, time, duration, self.time_base))
    }

    fn send_sound(&mut self, plan: &plan::Part, feed: &mut Feed) -> Result<()> {
        let mut jitter = 0;
        feed.decode(&self.context.clone(), |mut frame| {
            if !frame.channel_layout().is_specified() {
                frame.set_channel_layout(&ChannelLayout::usual(frame.channel_layout().channels()))?;
            }
            let (unit, samples) = (frame.time_base(), frame.samples() as i64);
            let moved = |time: i64| unit.ticks_in(time.saturating_add(plan.offset));
            let (stated, position) = (frame.pts().unwrap_or(0).saturating_add(moved(0)), unit.ticks_in(self.sound_end));
            let time = if stated.abs_diff(position) <= unit.ticks_in(jitter) as u64 { position } else { stated };
            let first = plan.start.map_or(position, moved).max(position).max(time);
            let limit = plan.end.map_or(i64::MAX, moved);
            let end = time.saturating_add(samples).min(limit);
            self.template = Some(frame.template());
            if first < end {
                self.send_silence_until(unit.to_micros(first))?;
                if end - first < samples {
                    frame = Frame::join_samples(&[(&frame, (first - time) as usize..(end - time) as usize)])?;
                }
                self.send(frame, first, end - first, unit)?;
                (self.sound_end, jitter) = (unit.to_micros(end), JITTER_MICROS);
            }
            Ok(self.sender.is_open() && end < limit)
        })
    }

    fn send_silence_until(&mut self, end: i64) -> Result<()> {
        let Some(template) = self.template.clone() else { return Ok(()) };
        let unit = Rational::new(1, template.sample_rate());
        let (mut time, end) = (unit.ticks_in(self.sound_end), unit.ticks_in(end));
        while time < end && self.is_wanted() {
            let samples = end.saturating_sub(time).min(SILENCE_SAMPLES);
            self.send(template.silence(samples as usize)?, time, samples, unit)?;
            time += samples;
            self.sound_end = unit.to_micros(time);
        }
        Ok(())
    }

    fn send_subtitles(&mut self, plan: &plan::Part, feed: &mut Feed) -> Result<()> {
        let mut decoder = feed.open_decoder()?;
        while let Some(packet) = feed.next_packet()? {
            let decoded = decoder.decode_subtitle(Some(&packet));
            let decoded = decoded.or_else(|error| report_error(&self.context, feed.id, error).map(|()| None))?;
            let Some(cue) = decoded.filter(|cue| !cue.rects.is_empty()) else { continue };
            let (time, length) = (cue.start.unwrap_or(0), cue.duration.unwrap_or(0));
            if plan.overlaps(time, length) {
                let (time, length) = plan.place(time, length, Rational::MICROSECOND, Rational::MICROSECOND);
                let duration = cue.duration.map(|_| length);
                self.sender.send(Message::Subtitle(Subtitle { start: Some(time), duration, ..cue }))?;
            }
        }
        Ok(())
    }

    fn send(&mut self, mut frame: Frame, time: i64, duration: i64, unit: Rational) -> Result<()> {
        frame.set_time_base(unit);
        frame.set_pts(Some(time));
        frame.set_duration(duration);
        self.sender.send(Message::Frame(frame))
    }

    fn is_wanted(&self) -> bool {
        self.sender.is_open() && !self.context.is_stopping()
    }
}

impl Work for DecodedSequence {
    fn run(&mut self) -> Result<()> {
        let declared = self.template.as_ref().map(Frame::media_type);
        while let Some(Part { plan, feed }) = self.parts.pop_front().filter(|_| self.sender.is_open()) {
            let media_type = feed.as_ref().map(|feed| feed.parameters.media_type()).or(declared);
            match (media_type, feed) {
                (Some(MediaType::Video), feed) => self.send_pictures(&plan, feed)?,
                (Some(MediaType::Audio), Some(mut feed)) => self.send_sound(&plan, &mut feed)?,
                (Some(MediaType::Subtitle), Some(mut feed)) => self.send_subtitles(&plan, &mut feed)?,
                _ => {}
            }
            if let Some(end) = plan.end.filter(|_| media_type == Some(MediaType::Audio)) {
                self.send_silence_until(end.saturating_add(plan.offset))?;
            }
        }
        Ok(())
    }
}
