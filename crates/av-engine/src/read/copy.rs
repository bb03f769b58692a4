use av_codec::Packet;

/// How far behind the rest of its input a subtitle or data packet may be stored.
const INTERLEAVING_SLACK_MICROS: i64 = 10_000_000;

/// Which packets of a stream a copy takes. Times are microseconds on the input's shifted timeline.
pub struct CopyWindow {
    pub start: Option<i64>,
    pub end: Option<i64>,
    /// The first packet must not be shown before this.
    pub not_before: Option<i64>,
    /// Lets the copy start with packets that cannot be decoded alone.
    pub keep_leading_frames: bool,
    pub has_started: bool,
    /// False for a queue that is not read until its turn comes, in which ticks would pile up.
    pub wants_ticks: bool,
}

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Keep,
    Skip,
    End,
}

impl CopyWindow {
    pub const FROM_KEY_FRAME: Self = Self {
        start: None,
        end: None,
        not_before: None,
        keep_leading_frames: false,
        has_started: false,
        wants_ticks: false,
    };

    /// `time` is the packet's decoding time.
    pub fn judge(&mut self, packet: &Packet, time: i64) -> Verdict {
        if self.start.is_some_and(|start| time < start) {
            return Verdict::Skip;
        }
        if self.end.is_some_and(|end| time >= end) {
            return Verdict::End;
        }
        if !self.has_started {
            let shown_at = packet.pts().map_or(time, |pts| packet.time_base().to_micros(pts));
            if !(packet.is_key() || self.keep_leading_frames) || self.not_before.is_some_and(|first| shown_at < first) {
                return Verdict::Skip;
            }
        }
        self.has_started = true;
        Verdict::Keep
    }
}

/// Whether the input is so far past `end` that a stream with no packet there will not get one.
pub fn is_long_after(end: Option<i64>, input_time: i64) -> bool {
    end.is_some_and(|end| input_time > end.saturating_add(INTERLEAVING_SLACK_MICROS))
}
