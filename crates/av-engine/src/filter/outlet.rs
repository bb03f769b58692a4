use super::frame_rate::{FrameRateConverter, choose_frame_rate};
use super::key_frames::KeyFramePicker;
use crate::job::JobContext;
use crate::message::{FrameFormat, Message};
use crate::network::Sender;
use crate::plan::{self, TimeBase};
use av_filter::{FilterSpec, Graph};
use av_util::{Frame, MediaType, Rational, Result};

/// Timestamps of sound that stray by no more than this are only imprecise.
const MAX_JITTER_MILLIS: i64 = 20;
/// A longer gap is a broken timestamp, and is not filled.
const MAX_GAP_SECONDS: i64 = 6 * 3600;

pub struct OutletSettings {
    pub output: usize,
    pub stream: usize,
    pub pad: plan::GraphOutput,
    pub timing: plan::Timing,
    /// The output's start on the job's timeline, and its length.
    pub start: Option<i64>,
    pub duration: Option<i64>,
}

/// Takes the frames of one output of a graph, gives them the encoder's timing, and sends them on.
pub struct Outlet {
    context: JobContext,
    settings: OutletSettings,
    sender: Sender,
    key_frames: KeyFramePicker,
    /// Fixed by the first graph. A rebuilt graph must convert to it, since the encoder cannot change.
    format: Option<FrameFormat>,
    converter: Option<FrameRateConverter>,
    is_announced: bool,
    next_sample: i64,
}

impl Outlet {
    pub fn new(context: JobContext, settings: OutletSettings, sender: Sender) -> Result<Self> {
        let key_frames = KeyFramePicker::new(settings.timing.key_frames.as_ref())?;
        Ok(Self {
            context,
            settings,
            sender,
            key_frames,
            format: None,
            converter: None,
            is_announced: false,
            next_sample: 0,
        })
    }

    /// The filters between the graph's text and its sink.
    pub fn filters(&self) -> Vec<FilterSpec> {
        let mut filters = self.settings.pad.filters.clone();
        let Some(FrameFormat { template, .. }) = &self.format else { return filters };
        if template.media_type() == MediaType::Audio {
            let layout = template.channel_layout();
            let layout = if layout.is_specified() { layout.to_string() } else { format!("{}C", layout.channels()) };
            let format =
                FilterSpec::new("aformat").with("sample_fmts", template.sample_format().name().unwrap_or("none"));
            filters.push(format.with("sample_rates", template.sample_rate()).with("channel_layouts", layout));
        } else if !template.pixel_format().is_hardware() {
            if !self.settings.pad.allow_resize {
                filters.push(FilterSpec::new("scale").with("w", template.width()).with("h", template.height()));
            }
            filters.push(FilterSpec::new("format").with("pix_fmts", template.pixel_format().name().unwrap_or("none")));
        }
        filters
    }

    pub fn attach(&mut self, graph: &Graph, sink: usize) -> Result<()> {
        if self.format.is_some() {
            return Ok(());
        }
        let (mut template, timing) = (graph.sink_template(sink)?, &self.settings.timing);
        let is_video = template.media_type() == MediaType::Video;
        let frame_rate = choose_frame_rate(timing, graph.sink_frame_rate(sink)).filter(|_| is_video);
        let time_base = match timing.time_base {
            Some(TimeBase::Fixed(time_base)) => time_base.0,
            Some(TimeBase::Filter) => template.time_base(),
            None if is_video => frame_rate.map_or(template.time_base(), Rational::inverse),
            None => Rational::new(1, template.sample_rate()),
        };
        template.set_time_base(time_base);
        let rates = [graph.sink_frame_rate(sink), frame_rate];
        self.converter = is_video.then(|| FrameRateConverter::new(timing, time_base, rates, self.settings.start));
        self.format = Some(FrameFormat { template, frame_rate, is_unfiltered: graph.leaves_data_alone() });
        if is_video { Ok(()) } else { self.announce() }
    }

    /// Lets the encoder open. Video waits for its first frame, which alone knows its colours and field order.
    pub fn announce(&mut self) -> Result<()> {
        let Some(format) = self.format.as_ref().filter(|_| !self.is_announced) else { return Ok(()) };
        self.is_announced = true;
        self.sender.send(Message::FrameFormat(Box::new(FrameFormat { template: format.template.clone(), ..*format })))
    }

    pub fn check_open(&mut self) -> Result<bool> {
        self.sender.check_open()
    }

    pub fn send(&mut self, frame: Frame) -> Result<()> {
        match (self.sender.is_open(), &self.converter) {
            (false, _) => Ok(()),
            (true, Some(_)) => self.send_picture(Some(frame)),
            (true, None) => self.send_sound(frame),
        }
    }

    pub fn finish(&mut self) -> Result<()> {
        if self.sender.is_open() {
            self.announce()?;
            self.send_picture(None)?;
            self.sender.end();
        }
        Ok(())
    }

    fn send_picture(&mut self, frame: Option<Frame>) -> Result<()> {
        if let (Some(frame), Some(format), false) = (&frame, &mut self.format, self.is_announced) {
            let (time_base, aspect) = (format.template.time_base(), format.template.sample_aspect_ratio());
            format.template = frame.template();
            format.template.set_time_base(time_base);
            format.template.set_sample_aspect_ratio(aspect);
            self.announce()?;
        }
        let Some(converter) = &mut self.converter else { return Ok(()) };
        let is_key = frame.as_ref().is_some_and(Frame::is_key);
        let outcome = converter.accept(frame);
        if outcome.duplicated + outcome.dropped > 0 {
            let counts = &mut self.context.progress.output(self.settings.output).streams[self.settings.stream];
            counts.frames_duplicated += outcome.duplicated;
            counts.frames_dropped += outcome.dropped;
        }
        self.key_frames.note_source_frame(is_key);
        while let Some(mut frame) = self.converter.as_mut().filter(|_| self.sender.is_open()).and_then(Iterator::next) {
            if !self.is_in_window(&frame) {
                continue;
            }
            frame.request_key_frame(self.key_frames.is_due(&frame));
            let message = Message::Frame(frame);
            match self.settings.duration {
                Some(end) if message.time() >= Some(end) => self.sender.end(),
                _ => self.sender.send(message)?,
            }
        }
        Ok(())
    }

    /// Notes the pictures just outside the window, and ends the stream at the first one past it.
    fn is_in_window(&mut self, frame: &Frame) -> bool {
        let (window, time) = (&mut self.settings.timing.window, frame.time_base().to_micros(frame.pts().unwrap_or(0)));
        // Once open it stays open, so that neighbouring windows share out even pictures whose times step back.
        window.start = window.start.filter(|start| time < *start);
        if window.start.is_some() {
            self.context.progress.output(self.settings.output).streams[self.settings.stream].frame_before = Some(time);
            return false;
        }
        if window.end.is_some_and(|end| time >= end) {
            self.context.progress.output(self.settings.output).streams[self.settings.stream].frame_after = Some(time);
            self.sender.end();
            return false;
        }
        true
    }

    fn send_sound(&mut self, mut frame: Frame) -> Result<()> {
        frame.rescale(Rational::new(1, frame.sample_rate()));
        let start = frame.time_base().ticks_in(self.settings.start.unwrap_or(0));
        let pts = frame.pts().map_or(self.next_sample, |pts| pts.saturating_sub(start));
        if !self.settings.timing.fill_gaps {
            return self.send_sound_at(frame, pts);
        }
        let (lead, rate) = (pts.saturating_sub(self.next_sample), i64::from(frame.sample_rate()));
        let jitter = if self.next_sample == 0 { rate / 1000 } else { rate * MAX_JITTER_MILLIS / 1000 };
        if lead.saturating_abs() > rate * MAX_GAP_SECONDS {
            return self.send_sound_at(frame, pts);
        }
        if lead < -jitter {
            let overlap = lead.unsigned_abs() as usize;
            if overlap >= frame.samples() {
                return Ok(());
            }
            frame = Frame::join_samples(&[(&frame, overlap..frame.samples())])?;
        }
        while lead > jitter && self.next_sample < pts && self.sender.is_open() {
            self.send_sound_at(frame.silence((pts - self.next_sample).min(rate) as usize)?, self.next_sample)?;
        }
        self.send_sound_at(frame, self.next_sample)
    }

    fn send_sound_at(&mut self, mut frame: Frame, pts: i64) -> Result<()> {
        frame.set_time_base(Rational::new(1, frame.sample_rate()));
        self.next_sample = pts.saturating_add(frame.samples() as i64);
        frame.set_pts(Some(pts));
        frame.set_duration(frame.samples() as i64);
        self.sender.send(Message::Frame(frame))
    }
}
