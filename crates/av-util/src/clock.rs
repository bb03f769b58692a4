use crate::{Frame, MediaType, Rational};

const DEFAULT_FRAME_RATE: Rational = Rational::new(25, 1);
const COMMON_FRAME_RATES: [(i32, i32); 8] =
    [(24, 1), (25, 1), (30, 1), (50, 1), (60, 1), (24_000, 1001), (30_000, 1001), (60_000, 1001)];

/// Gives each frame of a stream a time base, a time and a duration, where it has none of its own.
#[derive(Clone, Debug)]
pub struct Clock {
    frame_rate: Option<Rational>,
    /// Where the last frame ended, and in what unit.
    end: Option<(i64, Rational)>,
}

impl Clock {
    pub fn new(frame_rate: Option<Rational>) -> Self {
        Self { frame_rate, end: None }
    }

    /// The rate given, or else the one that the first picture's duration suggests.
    pub fn frame_rate(&self) -> Rational {
        self.frame_rate.unwrap_or(DEFAULT_FRAME_RATE)
    }

    pub fn end(&self, time_base: Rational) -> Option<i64> {
        self.end.map(|(end, unit)| unit.rescale(end, time_base))
    }

    /// A `pts` without a time base counts pictures or samples.
    pub fn stamp(&mut self, frame: &mut Frame) {
        let is_video = frame.media_type() == MediaType::Video;
        if is_video && self.frame_rate.is_none() {
            self.frame_rate = Some(suggested_rate(frame).unwrap_or(DEFAULT_FRAME_RATE));
        }
        let unit = if is_video { self.frame_rate().inverse() } else { Rational::new(1, frame.sample_rate()) };
        if frame.time_base().known().is_none() {
            frame.set_time_base(unit);
        }
        let time_base = frame.time_base();
        if !is_video {
            frame.set_duration(frame.ticks_of(frame.samples()));
        } else if frame.duration() <= 0 {
            frame.set_duration(unit.rescale(1, time_base).max(1));
        }
        let pts = frame.pts().or_else(|| self.end(time_base)).unwrap_or(0);
        frame.set_pts(Some(pts));
        self.end = Some((pts.saturating_add(frame.duration()), time_base));
    }
}

/// A duration is rounded to whole ticks, so a common rate that rounds to it is the likelier one.
fn suggested_rate(frame: &Frame) -> Option<Rational> {
    let time_base = frame.time_base().known()?;
    // A time base as coarse as this counts frames.
    let counts_frames = time_base.inverse().to_f64() <= 240.0;
    let duration = Some(frame.duration()).filter(|&ticks| ticks > 0).or(counts_frames.then_some(1))?;
    let exact = Rational::reduce(time_base.den.into(), duration.saturating_mul(time_base.num.into()), i32::MAX);
    let error = |rate: &Rational| (rate.inverse().to_f64() / time_base.to_f64() - duration as f64).abs();
    let common = COMMON_FRAME_RATES.into_iter().map(Rational::from).filter(|rate| !counts_frames && error(rate) < 1.0);
    common.min_by(|a, b| error(a).total_cmp(&error(b))).or(exact.known())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PixelFormat;

    fn picture(time_base: (i32, i32), duration: i64) -> Frame {
        let mut frame = Frame::video_template(PixelFormat::from_name("gray").unwrap(), 2, 2);
        frame.set_time_base(time_base.into());
        frame.set_duration(duration);
        frame
    }

    #[test]
    fn a_duration_suggests_the_rate() {
        let rate = |time_base, duration| suggested_rate(&picture(time_base, duration)).map(|rate| rate.to_string());
        assert_eq!(rate((1, 90_000), 3003).unwrap(), "30000/1001");
        assert_eq!(rate((1, 1000), 33).unwrap(), "30/1");
        assert_eq!(rate((1, 1000), 80).unwrap(), "25/2");
        assert_eq!(rate((1, 12), 0).unwrap(), "12/1");
        assert_eq!(rate((1, 1000), 0), None);
    }

    #[test]
    fn pictures_without_times_follow_each_other() {
        let mut clock = Clock::new(Some(Rational::new(30, 1)));
        let times = [(); 3].map(|()| {
            let mut frame = picture((0, 1), 0);
            clock.stamp(&mut frame);
            (frame.pts().unwrap(), frame.time_base().den)
        });
        assert_eq!(times, [(0, 30), (1, 30), (2, 30)]);
    }
}
