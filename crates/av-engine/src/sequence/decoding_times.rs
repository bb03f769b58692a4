use av_codec::Packet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Gives pictures new decoding times, since those of neighbouring parts overlap wherever the parts reorder their
/// frames by different amounts. Each is the showing time of the picture that is shown `depth` places earlier.
pub struct DecodingTimes {
    depth: usize,
    waiting: BinaryHeap<Reverse<i64>>,
    /// The time and length of the first picture.
    first: Option<(i64, i64)>,
}

impl DecodingTimes {
    pub fn new(depth: usize) -> Self {
        Self { depth, waiting: BinaryHeap::new(), first: None }
    }

    pub fn stamp(&mut self, packet: &mut Packet) {
        let time = packet.pts().unwrap_or(0);
        let (first, step) = *self.first.get_or_insert((time, packet.duration().max(1)));
        let places_early = self.depth - self.waiting.len();
        self.waiting.push(Reverse(time));
        packet.set_dts(match places_early {
            0 => self.waiting.pop().map(|earliest| earliest.0),
            _ => Some(first.saturating_sub(step.saturating_mul(places_early as i64))),
        });
    }
}
