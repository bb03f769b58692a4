use av_codec::Packet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Gives pictures new decoding times, since those of neighbouring parts overlap wherever the parts reorder their
/// frames by different amounts. Each is the showing time of the picture that is shown `depth` places earlier.
pub struct DecodingTimes {
    depth: usize,
    waiting: BinaryHeap<Reverse<i64>>,
    /// The first packets, until it is known which picture is shown first.
    opening: Vec<Packet>,
}

impl DecodingTimes {
    pub fn new(depth: usize) -> Self {
        Self { depth, waiting: BinaryHeap::new(), opening: Vec::new() }
    }

    /// Gives the packets that now have their times.
    pub fn stamp(&mut self, mut packet: Packet) -> Vec<Packet> {
        self.waiting.push(Reverse(packet.pts().unwrap_or(0)));
        if self.waiting.len() <= self.depth {
            self.opening.push(packet);
            return Vec::new();
        }
        let mut ready = self.take_opening();
        packet.set_dts(self.waiting.pop().map(|earliest| earliest.0));
        ready.push(packet);
        ready
    }

    /// The packets that are held, timed to lead up to the first picture.
    pub fn take_opening(&mut self) -> Vec<Packet> {
        let mut time = self.waiting.peek().map_or(0, |earliest| earliest.0);
        for packet in self.opening.iter_mut().rev() {
            // An encoder's own time is better than one made from a length, which it may have left out.
            time = packet.dts().filter(|own| *own < time).unwrap_or(time.saturating_sub(packet.duration().max(1)));
            packet.set_dts(Some(time));
        }
        std::mem::take(&mut self.opening)
    }
}
