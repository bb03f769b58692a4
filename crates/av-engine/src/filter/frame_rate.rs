//! Puts video frames on the encoder's grid of ticks, repeating or dropping them as the mode asks.
//!
//! The thresholds are those that the `ffmpeg` command shows, so that both pick the same frames.

use crate::plan::{FrameRateMode, Timing};
use av_util::{Frame, Rational, log};

/// How many ticks a constant-rate stream may drift before a frame is repeated or dropped.
const CONSTANT_TOLERANCE: f64 = 1.1;
/// The same for a variable-rate stream.
const VARIABLE_TOLERANCE: f64 = 0.6;
/// A gap that needs more repeats than this is a broken timestamp.
const MAX_REPEATS: u64 = 3_240_000;

pub fn choose_frame_rate(timing: &Timing, graph_rate: Option<Rational>) -> Option<Rational> {
    let most = timing.max_frame_rate.map(|rate| rate.0);
    let known = timing.frame_rate.map(|rate| rate.0).or(graph_rate).or(most);
    let rate = known.or_else(|| {
        let fallback = timing.fallback_frame_rate?.0;
        log::write(log::WARNING, || format!("The frame rate is unknown; using {}", fallback.to_f64()));
        Some(fallback)
    })?;
    let rate = most.filter(|most| most.to_f64() < rate.to_f64()).unwrap_or(rate);
    let distance = |other: &Rational| (other.to_f64() - rate.to_f64()).abs();
    let allowed = timing.allowed_frame_rates.iter().map(|rate| rate.0);
    let rate = allowed.min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(rate);
    Rational::reduce(rate.num.into(), rate.den.into(), timing.largest_rate_term.map_or(i32::MAX, i32::from)).known()
}

#[derive(Default)]
pub struct Outcome {
    pub duplicated: u64,
    pub dropped: u64,
}

/// A frame, and how often it is still to be shown.
struct Pending {
    frame: Frame,
    showings: u64,
    is_shown: bool,
}

/// After each `accept`, iterate to get the frames that are due.
pub struct FrameRateConverter {
    mode: FrameRateMode,
    time_base: Rational,
    start: i64,
    /// The usual length of a frame, in ticks.
    usual_length: f64,
    trusts_durations: bool,
    exact_durations: bool,
    drop_threshold: Option<f64>,
    next_tick: i64,
    length: f64,
    has_output: bool,
    previous: Option<Pending>,
    current: Option<Pending>,
    /// The gaps before the last three frames, which tell how long the very last one should last.
    recent_gaps: [u64; 3],
}

impl FrameRateConverter {
    /// `rates` are the frame rates before and after the conversion.
    pub fn new(timing: &Timing, time_base: Rational, rates: [Option<Rational>; 2], start: Option<i64>) -> Self {
        let [from, to] = rates.map(|rate| rate.map(|rate| 1.0 / (rate.to_f64() * time_base.to_f64())));
        Self {
            mode: timing.mode,
            time_base,
            start: start.unwrap_or(0),
            usual_length: from.map_or(0.0, |from| from.min(to.unwrap_or(from))),
            trusts_durations: timing.trust_durations,
            exact_durations: timing.exact_durations,
            drop_threshold: timing.drop_threshold,
            next_tick: 0,
            length: 0.0,
            has_output: false,
            previous: None,
            current: None,
            recent_gaps: [0; 3],
        }
    }

    /// Takes the next frame, or `None` at the end.
    pub fn accept(&mut self, frame: Option<Frame>) -> Outcome {
        let (mut gap, mut showings) = match &frame {
            Some(frame) => self.schedule(frame),
            None => (median(self.recent_gaps), 0),
        };
        if gap.saturating_add(showings) > MAX_REPEATS {
            log::write(log::ERROR, || format!("Dropping a frame that lies {gap} frames ahead"));
            (gap, showings) = (0, 0);
        }
        self.recent_gaps = [gap, self.recent_gaps[0], self.recent_gaps[1]];
        self.previous = self.current.take();
        let mut outcome = Outcome::default();
        match &mut self.previous {
            Some(previous) => {
                previous.showings = gap;
                outcome.dropped = u64::from(gap == 0 && !previous.is_shown);
                outcome.duplicated = gap.saturating_sub(u64::from(!previous.is_shown));
            }
            // A gap before the first frame is filled with that frame.
            None => showings += gap,
        }
        outcome.duplicated += showings.saturating_sub(1);
        self.current = frame.map(|frame| Pending { frame, showings, is_shown: false });
        outcome
    }

    /// How often to repeat the previous frame, and then to show this one.
    fn schedule(&mut self, frame: &Frame) -> (u64, u64) {
        let own_length = frame.duration() as f64 * frame.time_base().to_f64() / self.time_base.to_f64();
        let own_length = if self.exact_durations { own_length } else { own_length.round_ties_even() };
        self.length = if self.trusts_durations && own_length > 0.0 { own_length } else { self.usual_length };
        let position = self.position_of(frame);
        let lead = position - self.next_tick as f64;
        let reach = lead + self.length;
        let nearest_tick = position.round_ties_even() as i64;
        match self.mode {
            FrameRateMode::Passthrough => self.next_tick = nearest_tick,
            FrameRateMode::Variable if reach <= -VARIABLE_TOLERANCE => return (0, 0),
            FrameRateMode::Variable if reach > VARIABLE_TOLERANCE => self.next_tick = self.next_tick.max(nearest_tick),
            FrameRateMode::Variable => {}
            FrameRateMode::ConstantFromFirst if !self.has_output && lead >= 0.5 => {
                self.next_tick = nearest_tick;
                return self.fill(0.0, self.length);
            }
            FrameRateMode::Constant | FrameRateMode::ConstantFromFirst => return self.fill(lead, reach),
        }
        (0, 1)
    }

    /// For a constant rate: the frame starts `lead` ticks after the next free one, and ends `reach` ticks after it.
    fn fill(&self, lead: f64, reach: f64) -> (u64, u64) {
        if reach < -CONSTANT_TOLERANCE || (self.has_output && self.drop_threshold.is_some_and(|least| reach < least)) {
            return (0, 0);
        }
        if reach <= CONSTANT_TOLERANCE {
            return (0, 1);
        }
        let round = |ticks: f64| (ticks as f32).round_ties_even() as u64;
        let gap = if lead > CONSTANT_TOLERANCE { round(lead - VARIABLE_TOLERANCE) } else { 0 };
        (gap, round(reach).saturating_sub(gap))
    }

    /// The frame's time in ticks, with a fraction.
    fn position_of(&self, frame: &Frame) -> f64 {
        let Some(pts) = frame.pts() else { return self.next_tick as f64 };
        let fraction_bits = (29 - self.time_base.den.ilog2() as i32).clamp(0, 16);
        let fine = Rational::new(self.time_base.num, self.time_base.den << fraction_bits);
        let ticks = frame.time_base().rescale(pts, fine).saturating_sub(fine.ticks_in(self.start));
        let position = ticks as f64 / f64::from(1 << fraction_bits);
        // The nudge keeps a frame that lies exactly between two ticks from going either way.
        position + if position > 0.0 { 1.0 } else { -1.0 } / f64::from(1 << 17)
    }
}

impl Iterator for FrameRateConverter {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let pending =
            [&mut self.previous, &mut self.current].into_iter().flatten().find(|pending| pending.showings > 0)?;
        let mut frame = pending.frame.clone();
        if std::mem::replace(&mut pending.is_shown, true) {
            frame.remove_captions();
        }
        pending.showings -= 1;
        let is_constant = matches!(self.mode, FrameRateMode::Constant | FrameRateMode::ConstantFromFirst);
        frame.set_time_base(self.time_base);
        frame.set_pts(Some(self.next_tick));
        frame.set_duration(if is_constant { 1 } else { (self.length.round() as i64).max(1) });
        (self.next_tick, self.has_output) = (self.next_tick.saturating_add(1), true);
        Some(frame)
    }
}

fn median(mut values: [u64; 3]) -> u64 {
    values.sort_unstable();
    values[1]
}

#[cfg(test)]
mod tests {
    use super::*;
    use av_util::PixelFormat;

    /// Converts 25 fps frames with these numbers, and returns each result's tick and the number of its source.
    fn convert(mode: FrameRateMode, rate: i32, numbers: &[i64]) -> Vec<(i64, i64)> {
        let (from, to) = (Rational::new(25, 1), Rational::new(rate, 1));
        let mut converter =
            FrameRateConverter::new(&Timing { mode, ..Timing::default() }, to.inverse(), [Some(from), Some(to)], None);
        let frames = numbers.iter().map(|&number| {
            let mut frame = Frame::video_template(PixelFormat::UNKNOWN, number as i32, 1);
            frame.set_time_base(from.inverse());
            frame.set_pts(Some(number));
            Some(frame)
        });
        let mut results = Vec::new();
        for frame in frames.chain([None]) {
            converter.accept(frame);
            results.extend(converter.by_ref().map(|frame| (frame.pts().unwrap(), i64::from(frame.width()))));
        }
        results
    }

    #[test]
    fn a_constant_rate_fills_gaps_with_the_frame_before() {
        assert_eq!(convert(FrameRateMode::Constant, 25, &[0, 1, 5]), [(0, 0), (1, 1), (2, 1), (3, 1), (4, 5), (5, 5)]);
    }

    #[test]
    fn a_variable_rate_keeps_gaps_and_drops_collisions() {
        assert_eq!(convert(FrameRateMode::Variable, 25, &[0, 1, 5]), [(0, 0), (1, 1), (5, 5)]);
        assert_eq!(convert(FrameRateMode::Variable, 25, &[0, 1, 1, 1, 2]), [(0, 0), (1, 1), (2, 1), (3, 2)]);
    }

    #[test]
    fn a_late_start_is_filled_only_in_the_plain_constant_mode() {
        assert_eq!(convert(FrameRateMode::Constant, 25, &[2]), [(0, 2), (1, 2), (2, 2)]);
        assert_eq!(convert(FrameRateMode::ConstantFromFirst, 25, &[2]), [(2, 2)]);
    }
}
