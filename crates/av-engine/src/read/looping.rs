use av_util::Rational;
use std::collections::BTreeMap;

/// Makes each pass over a looped input start where the last one ended.
pub struct Looper {
    /// Negative for no end.
    passes_left: i64,
    /// In the time base of the stream that set it, so that this stream loops without rounding.
    offset: (i64, Rational),
    spans: BTreeMap<usize, Span>,
    has_read_anything: bool,
}

/// The presentation times that one stream has covered.
#[derive(Clone, Copy)]
pub struct Span {
    pub first: i64,
    pub last: i64,
    pub last_duration: i64,
    pub time_base: Rational,
    /// Decoded sound decides the length of a pass, since a gap in it is heard.
    pub is_decoded_audio: bool,
}

impl Looper {
    pub fn new(repeats: i64) -> Self {
        Self {
            passes_left: repeats,
            offset: (0, Rational::MICROSECOND),
            spans: BTreeMap::new(),
            has_read_anything: false,
        }
    }

    pub fn offset_in(&self, time_base: Rational) -> i64 {
        self.offset.1.rescale(self.offset.0, time_base)
    }

    pub fn has_more_passes(&self) -> bool {
        self.passes_left != 0
    }

    /// Notes a packet, with the offset already added.
    pub fn cover(&mut self, stream: usize, packet: Span) {
        if !self.has_more_passes() {
            return;
        }
        self.has_read_anything = true;
        let span = self.spans.entry(stream).or_insert(packet);
        *span = Span { first: span.first.min(packet.first), last: span.last.max(packet.last), ..packet };
    }

    pub fn start_next_pass(&mut self) -> bool {
        if !self.has_more_passes() || !std::mem::take(&mut self.has_read_anything) {
            return false;
        }
        self.passes_left -= i64::from(self.passes_left > 0);
        let has_audio = self.spans.values().any(|span| span.is_decoded_audio);
        let lengths = self.spans.values().filter(|span| span.is_decoded_audio == has_audio).map(|span| {
            (span.last.saturating_sub(span.first).saturating_add(span.last_duration.max(1)), span.time_base)
        });
        self.offset = lengths.max_by_key(|(ticks, time_base)| time_base.to_micros(*ticks)).unwrap_or(self.offset);
        true
    }
}
