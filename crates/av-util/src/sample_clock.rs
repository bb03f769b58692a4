use crate::Rational;
use ffmpeg_sys_the_third as sys;

/// Recovers sample-exact audio times from a container's coarser ones, by counting samples for as long as the count
/// agrees with the container to within its rounding.
pub struct SampleClock {
    next_sample: i64,
}

impl Default for SampleClock {
    fn default() -> Self {
        Self { next_sample: sys::AV_NOPTS_VALUE }
    }
}

impl SampleClock {
    /// Converts the start of `samples` samples from one time base to another.
    pub fn convert(&mut self, time: i64, from: Rational, samples: i32, sample_rate: i32, to: Rational) -> i64 {
        let is_sane = time.unsigned_abs() < 1 << 60 && samples >= 0 && sample_rate > 0;
        if !is_sane || from.known().and(to.known()).is_none() {
            return from.rescale(time, to);
        }
        let sample = Rational::new(1, sample_rate);
        // SAFETY: arithmetic on values that meet FFmpeg's assertions.
        unsafe { sys::av_rescale_delta(from.into(), time, sample.into(), samples, &mut self.next_sample, to.into()) }
    }
}
