use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A time base, rate or aspect ratio. In JSON it is `[numerator, denominator]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(i32, i32)", into = "(i32, i32)")]
pub struct Rational {
    pub num: i32,
    pub den: i32,
}

impl Rational {
    pub const MICROSECOND: Self = Self::new(1, 1_000_000);
    pub const MILLISECOND: Self = Self::new(1, 1000);
    /// How FFmpeg marks a rate or ratio as unknown.
    pub const UNKNOWN: Self = Self::new(0, 1);

    pub const fn new(num: i32, den: i32) -> Self {
        Self { num, den }
    }

    /// The value, unless it is one of the forms that mean "unknown".
    pub fn known(self) -> Option<Self> {
        (self.num > 0 && self.den > 0).then_some(self)
    }

    pub fn inverse(self) -> Self {
        Self::new(self.den, self.num)
    }

    pub fn to_f64(self) -> f64 {
        f64::from(self.num) / f64::from(self.den)
    }

    /// The nearest fraction whose terms are at most `limit`.
    pub fn reduce(num: i64, den: i64, limit: i32) -> Self {
        let mut reduced = Self::UNKNOWN;
        // SAFETY: both pointers refer to fields of a local.
        unsafe { sys::av_reduce(&mut reduced.num, &mut reduced.den, num, den, limit.into()) };
        reduced
    }

    /// Counts `value` ticks of this time base in ticks of another, to the nearest and saturating.
    pub fn rescale(self, value: i64, to: Self) -> i64 {
        if self == to {
            return value;
        }
        let scaled = i128::from(value) * i128::from(self.num) * i128::from(to.den);
        let divisor = i128::from(self.den) * i128::from(to.num);
        if divisor == 0 {
            return 0;
        }
        let rounded = (scaled.abs() + divisor.abs() / 2) / divisor.abs() * scaled.signum() * divisor.signum();
        // The lowest value is the mark of a missing timestamp.
        rounded.clamp(i128::from(i64::MIN + 1), i128::from(i64::MAX)) as i64
    }

    pub fn to_micros(self, value: i64) -> i64 {
        self.rescale(value, Self::MICROSECOND)
    }

    pub fn ticks_in(self, micros: i64) -> i64 {
        Self::MICROSECOND.rescale(micros, self)
    }
}

impl std::ops::Mul for Rational {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::reduce(i64::from(self.num) * i64::from(other.num), i64::from(self.den) * i64::from(other.den), i32::MAX)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.num, self.den)
    }
}

impl From<sys::AVRational> for Rational {
    fn from(value: sys::AVRational) -> Self {
        Self::new(value.num, value.den)
    }
}

impl From<Rational> for sys::AVRational {
    fn from(value: Rational) -> Self {
        Self { num: value.num, den: value.den }
    }
}

impl From<(i32, i32)> for Rational {
    fn from((num, den): (i32, i32)) -> Self {
        Self::new(num, den)
    }
}

impl From<Rational> for (i32, i32) {
    fn from(value: Rational) -> Self {
        (value.num, value.den)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rescaling_rounds_as_ffmpeg_does() {
        let (from, to) = (Rational::new(1001, 30_000), Rational::new(1, 1000));
        for value in [-45, -15, -1, 0, 1, 15, 45, 1 << 50] {
            // SAFETY: pure arithmetic.
            assert_eq!(from.rescale(value, to), unsafe { sys::av_rescale_q(value, from.into(), to.into()) });
        }
    }

    #[test]
    fn rescaling_saturates() {
        assert_eq!(Rational::new(1, 1).to_micros(i64::MAX), i64::MAX);
        assert_eq!(Rational::new(1, 1).to_micros(i64::MIN), i64::MIN + 1);
    }
}
