use av_util::{Clock, Frame, MediaType, Rational, Resampler, ResamplerSettings, Result, SampleClock, Scaler};
use av_util::{ScalerSettings, Transform};
use std::collections::VecDeque;

/// The frames waiting for one of a graph's inputs.
pub(super) struct Input {
    pub waiting: VecDeque<Frame>,
    pub clock: Clock,
    sample_clock: SampleClock,
    /// The format that the graph is built for.
    pub template: Option<Frame>,
    scaler: Option<Scaler>,
    resampler: Option<Resampler>,
    /// No more frames will come.
    pub has_ended: bool,
    /// The graph has been told so.
    pub is_closed: bool,
}

impl Input {
    pub fn new(frame_rate: Option<Rational>) -> Self {
        Self {
            waiting: VecDeque::new(),
            clock: Clock::new(frame_rate),
            sample_clock: SampleClock::default(),
            template: None,
            scaler: None,
            resampler: None,
            has_ended: false,
            is_closed: false,
        }
    }

    /// Audio filters do their arithmetic in samples, so audio gets that time base.
    pub fn add(&mut self, mut frame: Frame) {
        self.clock.stamp(&mut frame);
        if frame.media_type() == MediaType::Audio {
            let (rate, samples) = (frame.sample_rate(), frame.samples() as i32);
            let (from, to) = (frame.time_base(), Rational::new(1, rate));
            frame.set_pts(frame.pts().map(|pts| self.sample_clock.convert(pts, from, samples, rate, to)));
            frame.set_duration(samples.into());
            frame.set_time_base(to);
        }
        self.waiting.push_back(frame);
    }

    pub fn has_news(&self) -> bool {
        !self.is_closed && (self.has_ended || !self.waiting.is_empty())
    }

    /// The frame in the template's format. `None` fetches the samples that a conversion held back.
    pub fn conform(&mut self, frame: Option<Frame>) -> Result<Vec<Frame>> {
        let Some(template) = &self.template else { return Ok(Vec::new()) };
        let differs = frame.as_ref().is_some_and(|frame| !frame.has_format_of(template));
        if template.media_type() == MediaType::Video && differs && self.scaler.is_none() {
            let (format, color) = (template.pixel_format(), template.color());
            let (width, height) = (Some(template.width()), Some(template.height()));
            let settings =
                ScalerSettings { format, width, height, range: color.range, space: color.space, ..Default::default() };
            self.scaler = Some(Scaler::new(settings)?);
        }
        if template.media_type() == MediaType::Audio && differs && self.resampler.is_none() {
            let (sample_rate, layout) = (Some(template.sample_rate()), Some(template.channel_layout()));
            let settings =
                ResamplerSettings { format: template.sample_format(), sample_rate, layout, ..Default::default() };
            self.resampler = Some(Resampler::new(settings)?);
        }
        match (&mut self.scaler, &mut self.resampler, frame) {
            (Some(scaler), _, Some(frame)) if differs => Ok(vec![scaler.scale(&frame)?]),
            (_, Some(resampler), frame) => {
                resampler.send(frame)?;
                std::iter::from_fn(|| resampler.receive().transpose()).collect()
            }
            (.., frame) => Ok(frame.into_iter().collect()),
        }
    }
}
