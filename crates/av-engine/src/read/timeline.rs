//! Puts an input's packets on one timeline that starts where the plan says and has no jumps.

use super::looping::{Looper, Span};
use crate::plan;
use av_codec::{CodecParameters, Packet};
use av_format::{Demuxer, Stream};
use av_util::{MediaType, Rational, log};

/// A broadcast clock that steps back by more than this has been reset.
const BACKWARD_JUMP_MICROS: i64 = 100_000;

/// What is known about the times of one stream. Unless named ticks, times are microseconds.
pub struct StreamClock {
    parameters: CodecParameters,
    time_base: Rational,
    clock_bits: i32,
    scale: Option<f64>,
    forced_frame_rate: Option<Rational>,
    average_frame_rate: Option<Rational>,
    frame_rate: Option<Rational>,
    is_decoded: bool,
    may_start_wrapped: bool,
    last: Option<i64>,
    expected: Option<i64>,
}

impl StreamClock {
    pub fn new(stream: Stream, plan: &plan::InputStream, is_decoded: bool) -> Self {
        Self {
            parameters: stream.parameters(),
            time_base: stream.time_base(),
            clock_bits: stream.timestamp_bits(),
            scale: plan.time_scale,
            forced_frame_rate: plan.frame_rate.map(|rate| rate.0),
            average_frame_rate: stream.average_frame_rate(),
            frame_rate: stream.frame_rate(),
            is_decoded,
            may_start_wrapped: true,
            last: None,
            expected: None,
        }
    }

    pub fn media_type(&self) -> MediaType {
        self.parameters.media_type()
    }

    /// The length of one whole cycle of the container's clock, in ticks.
    fn clock_period(&self) -> Option<i64> {
        (1..63).contains(&self.clock_bits).then(|| 1 << self.clock_bits)
    }

    /// Packets at the head of a file may date from just before the clock wrapped.
    fn unwrap_start(&mut self, packet: &mut Packet, input_start: Option<i64>) {
        let (Some(start), Some(period), true) = (input_start, self.clock_period(), self.may_start_wrapped) else {
            return;
        };
        let halfway = self.time_base.ticks_in(start).saturating_add(period / 2);
        self.may_start_wrapped = [packet.pts(), packet.dts()].into_iter().flatten().any(|time| time > halfway);
        packet.map_times(|time| if time > halfway { time - period } else { time });
    }

    /// For a stream whose first packet has no decoding time: early enough to reorder its frames.
    fn first_time(&self, packet: &Packet) -> i64 {
        let delay =
            self.average_frame_rate.map_or(0.0, |rate| f64::from(self.parameters.video_delay()) * 1e6 / rate.to_f64());
        packet.pts().map_or(0, |pts| self.time_base.to_micros(pts)).saturating_sub(delay as i64)
    }

    fn time_after(&self, time: i64, packet: &Packet) -> i64 {
        let (samples, sample_rate) = (self.parameters.samples_in(packet.data().len()), self.parameters.sample_rate());
        let length = match (self.media_type(), self.forced_frame_rate) {
            (MediaType::Video, Some(rate)) if !self.is_decoded => {
                // Counting whole frames keeps rounding from adding up.
                return rate.inverse().to_micros(rate.inverse().ticks_in(time).saturating_add(1));
            }
            _ if packet.duration() > 0 => self.time_base.to_micros(packet.duration()),
            (MediaType::Video, _) => self.frame_rate.map_or(0, |rate| rate.inverse().to_micros(1)),
            (MediaType::Audio, _) if sample_rate > 0 => Rational::new(1, sample_rate).to_micros(samples.into()),
            _ => 0,
        };
        time.saturating_add(length)
    }

    fn span_of(&self, packet: &Packet, time: i64) -> Span {
        let is_decoded_audio = self.is_decoded && self.media_type() == MediaType::Audio;
        let last_duration = match self.forced_frame_rate.or(self.average_frame_rate) {
            Some(rate) => rate.inverse().rescale(1, self.time_base),
            None if is_decoded_audio && self.parameters.frame_size() > 0 => {
                let samples = i64::from(self.parameters.frame_size()) - i64::from(packet.trailing_padding());
                Rational::new(1, self.parameters.sample_rate()).rescale(samples, self.time_base)
            }
            None if is_decoded_audio => packet.duration(),
            None => 1,
        };
        let pts = packet.pts().unwrap_or_else(|| self.time_base.ticks_in(time));
        Span { first: pts, last: pts, last_duration, time_base: self.time_base, is_decoded_audio }
    }
}

pub struct Timeline {
    offset: i64,
    input_start: Option<i64>,
    may_jump: bool,
    keep_timestamps: bool,
    jump_threshold: u64,
    error_threshold: u64,
    /// The time of the latest packet of any stream.
    last: Option<i64>,
}

impl Timeline {
    pub fn new(plan: &plan::Input, demuxer: &Demuxer) -> Self {
        Self {
            offset: plan.offset,
            input_start: demuxer.start_time(),
            may_jump: demuxer.format().allows_discontinuities(),
            keep_timestamps: plan.keep_timestamps,
            jump_threshold: plan.jump_threshold.map_or(10_000_000, i64::unsigned_abs),
            error_threshold: plan.error_threshold.map_or(30 * 3600 * 1_000_000, i64::unsigned_abs),
            last: None,
        }
    }

    /// Rewrites the packet's timestamps, fills in a missing decoding time, and returns that in microseconds.
    pub fn place(&mut self, clock: &mut StreamClock, packet: &mut Packet, looper: &mut Looper) -> i64 {
        let time_base = clock.time_base;
        clock.unwrap_start(packet, self.input_start);
        packet.map_times(|time| {
            let shifted = time.saturating_add(time_base.ticks_in(self.offset));
            let scaled = clock.scale.map_or(shifted, |scale| (shifted as f64 * scale) as i64);
            scaled.saturating_add(looper.offset_in(time_base)).max(i64::MIN + 1)
        });
        if matches!(clock.media_type(), MediaType::Video | MediaType::Audio) {
            match self.may_jump {
                true => self.close_jump(clock, packet),
                false => self.drop_wild_times(clock, packet),
            }
        }
        let stated = packet.dts().map(|dts| time_base.to_micros(dts));
        let time = stated.or(clock.expected).unwrap_or_else(|| clock.first_time(packet));
        if stated.is_none() {
            packet.set_dts(Some(time_base.ticks_in(time)));
        }
        self.last = stated.or(self.last);
        (clock.last, clock.expected) = (Some(time), Some(clock.time_after(time, packet)));
        looper.cover(packet.stream_index(), clock.span_of(packet, time));
        time
    }

    /// Moves the whole input, so that a stream goes on where it left off when its clock was reset.
    fn close_jump(&mut self, clock: &StreamClock, packet: &mut Packet) {
        let (Some(dts), Some(expected)) = (packet.dts(), clock.expected.or(self.last)) else { return };
        let time = clock.time_base.to_micros(dts);
        let jump = time.saturating_sub(expected);
        if self.keep_timestamps {
            // Even kept timestamps go on counting when the clock wraps.
            let after_wrap = clock.clock_period().map(|period| jump.saturating_add(clock.time_base.to_micros(period)));
            if clock.expected.is_none() || after_wrap.is_none_or(|left| left.unsigned_abs() >= jump.unsigned_abs() / 10)
            {
                return;
            }
        }
        let steps_back = clock.last.is_some_and(|last| time.saturating_add(BACKWARD_JUMP_MICROS) < last);
        if jump.unsigned_abs() > self.jump_threshold || steps_back {
            self.offset = self.offset.saturating_sub(jump);
            packet.map_times(|time| time.saturating_sub(clock.time_base.ticks_in(jump)));
            let stream = packet.stream_index();
            log::write(log::VERBOSE, || {
                format!("The timestamps of stream {stream} jump by {jump} µs; closing the gap")
            });
        }
    }

    fn drop_wild_times(&self, clock: &StreamClock, packet: &mut Packet) {
        let Some(expected) = clock.expected.filter(|_| !self.keep_timestamps && packet.dts().is_some()) else { return };
        let stream = packet.stream_index();
        let is_believable = |time: &i64| {
            let is_near = clock.time_base.to_micros(*time).abs_diff(expected) <= self.error_threshold;
            if !is_near {
                log::write(log::WARNING, || {
                    format!("Ignoring timestamp {time} in stream {stream}: it is far from its neighbours")
                });
            }
            is_near
        };
        packet.set_dts(packet.dts().filter(is_believable));
        packet.set_pts(packet.pts().filter(is_believable));
    }
}
