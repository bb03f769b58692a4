use super::{HEADER, Header, PACKET, PREFIX_BYTES, VERSION};
use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::{Message, StreamFormat, packet_end};
use crate::network::{Receiver, Sender};
use crate::progress::PackedProgress;
use av_codec::{CodecId, CodecParameters, Packet, StoredParameters};
use av_util::{Code, Error, MediaType, Result};
use std::collections::VecDeque;

/// More pictures than any codec stores out of order.
const LOOK_BACK: usize = 64;

/// The stage that turns an encoder's stream into a data stream of records.
pub struct Packer {
    context: JobContext,
    /// The output, and the stream's place in it.
    position: (usize, usize),
    packets: Receiver,
    records: Sender,
    recent_times: VecDeque<i64>,
}

impl Packer {
    pub fn new(context: JobContext, position: (usize, usize), packets: Receiver, records: Sender) -> Self {
        Self { context, position, packets, records, recent_times: VecDeque::new() }
    }

    fn note(&self, change: impl FnOnce(&mut PackedProgress)) {
        change(self.context.progress.output(self.position.0).streams[self.position.1].packed.get_or_insert_default());
    }

    fn pack_format(&mut self, format: &StreamFormat) -> Result<()> {
        let (time_base, parameters) = (format.time_base, StoredParameters::of(&format.parameters)?);
        let failed = |error: serde_json::Error| Error::new(Code::Internal, error.to_string());
        let setup = serde_json::to_string(&(time_base, &parameters.setup)).map_err(failed)?;
        self.note(|packed| {
            (packed.setup, packed.reorder_depth) = (setup, format.parameters.video_delay().max(0) as usize)
        });
        let header = Header { version: VERSION, time_base, frame_rate: format.average_frame_rate, parameters };
        let body = serde_json::to_vec(&header).map_err(failed)?;
        let mut record = record(HEADER, |bytes| bytes.extend(body))?;
        record.set_time_base(time_base);

        let parameters = CodecParameters::new(MediaType::Data, CodecId::NONE);
        let data = StreamFormat { parameters, time_base, average_frame_rate: None, base_frame_rate: None };
        self.records.send(Message::StreamFormat(Box::new(data)))?;
        self.records.send(Message::Packet(record))
    }

    fn pack_packet(&mut self, packet: &Packet) -> Result<()> {
        let time = packet.pts().map(|pts| packet.time_base().to_micros(pts));
        let shown_later = self.recent_times.iter().filter(|other| time.is_some_and(|time| **other > time)).count();
        self.recent_times.extend(time);
        if self.recent_times.len() > LOOK_BACK {
            self.recent_times.pop_front();
        }
        self.note(|packed| {
            packed.packets += 1;
            packed.first = [packed.first, time].into_iter().flatten().min();
            packed.last = packed.last.max(time);
            packed.end = packed.end.max(packet_end(packet));
            packed.reorder_depth = packed.reorder_depth.max(shown_later);
        });
        let mut record = record(PACKET, |bytes| packet.store(bytes))?;
        // The writer reports progress by these.
        record.set_time_base(packet.time_base());
        record.set_pts(packet.dts());
        record.set_dts(packet.dts());
        self.records.send(Message::Packet(record))
    }
}

fn record(kind: u8, write_body: impl FnOnce(&mut Vec<u8>)) -> Result<Packet> {
    let mut bytes = vec![kind; PREFIX_BYTES];
    write_body(&mut bytes);
    let length = (bytes.len() - PREFIX_BYTES) as u32;
    bytes[1..PREFIX_BYTES].copy_from_slice(&length.to_le_bytes());
    Packet::from_bytes(&bytes)
}

impl Work for Packer {
    fn run(&mut self) -> Result<()> {
        while self.records.check_open()? {
            match self.packets.receive()? {
                Some(Message::StreamFormat(format)) => self.pack_format(&format)?,
                Some(Message::Packet(packet)) => self.pack_packet(&packet)?,
                Some(_) => {}
                None => break,
            }
        }
        Ok(())
    }
}
