use super::{HEADER, Header, PACKET, PREFIX_BYTES, VERSION};
use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::{Message, StreamFormat};
use crate::network::{Receiver, Sender};
use crate::sequence::DecodingTimes;
use av_codec::{CodecParameters, Packet};
use av_util::{Code, Error, Result};

/// The stage that reads records, and gives a writer what the encoder gave.
pub struct Unpacker {
    context: JobContext,
    /// In pieces of any size.
    bytes: Receiver,
    packets: Sender,
    /// The stream that was encoded.
    origin: Option<CodecParameters>,
    end: Option<i64>,
    decoding_times: Option<DecodingTimes>,
    header: Option<Header>,
}

impl Unpacker {
    pub fn new(
        context: JobContext,
        (bytes, packets): (Receiver, Sender),
        origin: Option<CodecParameters>,
        end: Option<i64>,
        reorder_depth: Option<u8>,
    ) -> Self {
        let decoding_times = reorder_depth.map(|depth| DecodingTimes::new(depth.into()));
        Self { context, bytes, packets, origin, end, decoding_times, header: None }
    }

    fn take_header(&mut self, body: &[u8]) -> Result<()> {
        let header: Header =
            serde_json::from_slice(body).map_err(|error| invalid(&format!("has a bad header: {error}")))?;
        if header.version != VERSION {
            return Err(invalid(&format!("is of version {}, not {VERSION}", header.version)));
        }
        if let Some(first) = &self.header {
            let agrees = first.time_base == header.time_base && first.parameters.setup == header.parameters.setup;
            return if agrees { Ok(()) } else { Err(invalid("has parts with different set-up data")) };
        }
        let time_base = header.time_base.known().ok_or_else(|| invalid("has no time base"))?;
        let mut parameters = header.parameters.restore()?;
        for entry in self.origin.iter().flat_map(|origin| &origin.side_data) {
            if !entry.describes_bitstream() && parameters.side_data.iter().all(|own| own.kind() != entry.kind()) {
                parameters.side_data.push(entry.clone());
            }
        }
        let average_frame_rate = header.frame_rate.and_then(|rate| rate.known());
        self.header = Some(header);
        let format = StreamFormat { parameters, time_base, average_frame_rate, base_frame_rate: None };
        self.packets.send(Message::StreamFormat(Box::new(format)))
    }

    fn take_packet(&mut self, body: &[u8]) -> Result<()> {
        let mut packet = Packet::restore(body)?;
        packet.set_time_base(self.header.as_ref().ok_or_else(|| invalid("has no header"))?.time_base);
        let ready = match &mut self.decoding_times {
            Some(times) => times.stamp(packet),
            None => vec![packet],
        };
        self.send(ready)
    }

    fn send(&mut self, packets: Vec<Packet>) -> Result<()> {
        for message in packets.into_iter().map(Message::Packet) {
            match self.end {
                Some(end) if message.time() >= Some(end) => self.packets.end(),
                _ => self.packets.send(message)?,
            }
        }
        Ok(())
    }

    /// Takes each record that is whole, and returns how many bytes those had.
    fn take_records(&mut self, bytes: &[u8]) -> Result<usize> {
        let mut rest = bytes;
        while let Some((&[kind, length @ ..], tail)) = rest.split_first_chunk::<PREFIX_BYTES>() {
            match (kind, tail.split_at_checked(u32::from_le_bytes(length) as usize)) {
                (HEADER | PACKET, None) => break,
                (HEADER, Some((body, after))) => rest = self.take_header(body).map(|()| after)?,
                (PACKET, Some((body, after))) => rest = self.take_packet(body).map(|()| after)?,
                _ => return Err(invalid("is damaged")),
            }
        }
        Ok(bytes.len() - rest.len())
    }
}

fn invalid(problem: &str) -> Error {
    Error::new(Code::InvalidData, format!("A packed stream {problem}"))
}

impl Work for Unpacker {
    fn run(&mut self) -> Result<()> {
        let mut held = Vec::new();
        while self.packets.check_open()? {
            match self.bytes.receive()? {
                Some(Message::Packet(piece)) => {
                    held.extend_from_slice(piece.data());
                    let taken = self.take_records(&held)?;
                    held.drain(..taken);
                }
                Some(_) => {}
                None if !held.is_empty() && !self.context.is_stopping() => return Err(invalid("is cut short")),
                None => {
                    let opening = self.decoding_times.as_mut().map(DecodingTimes::take_opening);
                    return self.send(opening.unwrap_or_default());
                }
            }
        }
        Ok(())
    }
}
