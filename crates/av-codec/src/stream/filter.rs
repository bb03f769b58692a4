use super::StreamParameters;
use crate::{BitstreamFilter, Packet};
use av_util::{Dictionary, Rational, Result, Transform};
use std::collections::VecDeque;

/// A bitstream filter for a whole stream.
pub struct StreamFilter {
    filter: BitstreamFilter,
    ready: VecDeque<Packet>,
    /// The stream as it leaves the filter.
    pub output: StreamParameters,
}

impl StreamFilter {
    pub fn new(name: &str, options: &Dictionary, input: &StreamParameters) -> Result<Self> {
        let filter =
            BitstreamFilter::open(name, options, &input.codec, input.time_base.unwrap_or(Rational::MICROSECOND))?;
        let time_base = input.time_base.map(|_| filter.time_base());
        let output =
            StreamParameters { codec: filter.parameters(&input.codec), time_base, frame_rate: input.frame_rate };
        Ok(Self { filter, ready: VecDeque::new(), output })
    }
}

impl Transform for StreamFilter {
    type Input = Packet;
    type Output = Packet;

    fn send(&mut self, packet: Option<Packet>) -> Result<()> {
        let own = packet.as_ref().map(Packet::time_base).filter(|_| self.output.time_base.is_none());
        let mut packets = Vec::new();
        self.filter.filter(packet, &mut packets)?;
        // Where the stream has no time base, packets go back to their own, or to having none.
        for packet in &mut packets {
            match own {
                Some(own) if own.known().is_some() => packet.rescale(own),
                Some(none) => packet.set_time_base(none),
                None => {}
            }
        }
        self.ready.extend(packets);
        Ok(())
    }

    fn receive(&mut self) -> Result<Option<Packet>> {
        Ok(self.ready.pop_front())
    }
}
