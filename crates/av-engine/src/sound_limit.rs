use av_util::{Frame, Rational, Result};

/// Ends an audio stream with the encoder's frame that reaches a given time, so that this frame is still a full one.
pub struct SoundLimit {
    /// In microseconds.
    end: i64,
    /// `None` where the encoder takes frames as they come.
    frame_size: Option<usize>,
    passed: usize,
    /// How many samples pass in all, once the end is in sight.
    total: Option<usize>,
}

impl SoundLimit {
    pub fn new(end: i64, frame_size: Option<usize>) -> Self {
        Self { end, frame_size, passed: 0, total: (end <= 0).then_some(0) }
    }

    pub fn is_reached(&self) -> bool {
        self.total.is_some_and(|total| self.passed >= total)
    }

    /// The part of the frame that is within the limit.
    pub fn take(&mut self, frame: Frame) -> Result<Option<Frame>> {
        let per_sample = Rational::new(1, frame.sample_rate());
        let start = frame.time_base().rescale(frame.pts().unwrap_or(0), per_sample);
        let until_end = per_sample.ticks_in(self.end).saturating_sub(start).max(0) as usize;
        if until_end <= frame.samples() {
            let rounded = self.frame_size.map(|size| (self.passed + until_end).next_multiple_of(size));
            self.total.get_or_insert(rounded.unwrap_or(self.passed + frame.samples()));
        }
        let count = self.total.map_or(frame.samples(), |total| frame.samples().min(total - self.passed));
        self.passed += count;
        match count {
            0 => Ok(None),
            _ if count == frame.samples() => Ok(Some(frame)),
            _ => Frame::join_samples(&[(&frame, 0..count)]).map(Some),
        }
    }
}
