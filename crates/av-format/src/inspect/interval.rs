//! A part of the input to read.

use serde::Deserialize;

/// Times are microseconds.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Interval {
    pub(super) start: Option<Start>,
    end: Option<End>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Start {
    At(f64),
    /// From the last packet that was read.
    After(f64),
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum End {
    At(f64),
    /// From the interval's first packet.
    After(f64),
    Packets(f64),
}

impl Interval {
    /// Whether the next packet still belongs to it. `time` is that packet's, or else the last that was known.
    pub(super) fn admits(&mut self, time: Option<i64>) -> bool {
        if let (Some(End::After(length)), Some(time)) = (self.end, time) {
            self.end = Some(End::At(time as f64 + length));
        }
        match &mut self.end {
            Some(End::At(end)) => time.is_none_or(|time| (time as f64) < *end),
            Some(End::Packets(left)) => {
                *left -= 1.0;
                *left >= 0.0
            }
            _ => true,
        }
    }
}
