//! Many packets behind one JavaScript object, since making a native object costs more than reading a packet.

use av_codec::Packet;
use av_util::Error;
use napi::Env;
use napi_derive::napi;

use crate::runtime::{Footprint, guard};
use crate::util::Js;

/// Stands for a timestamp or position that is unknown.
const NONE: i64 = i64::MIN;

/// napi-rs would take a bare slice for a class.
type Table<'a> = &'a mut [i64];

#[napi]
pub struct PacketBatch {
    packets: Vec<Option<Packet>>,
    bytes: usize,
    footprint: Footprint,
}

/// The columns that packet-shelf.ts reads.
fn facts_of(packet: &Packet) -> [i64; 11] {
    let (num, den): (i32, i32) = packet.time_base().known().map_or((0, 0), Into::into);
    [
        packet.pts().unwrap_or(NONE),
        packet.dts().unwrap_or(NONE),
        packet.duration(),
        packet.position().unwrap_or(NONE),
        packet.data().len() as i64,
        packet.stream_index() as i64,
        num.into(),
        den.into(),
        packet.is_key().into(),
        packet.is_corrupt().into(),
        packet.is_discarded().into(),
    ]
}

impl PacketBatch {
    pub fn new(env: &Env, packets: Vec<Packet>) -> napi::Result<Self> {
        let bytes = packets.iter().map(|packet| packet.data().len()).sum();
        Ok(Self { packets: packets.into_iter().map(Some).collect(), bytes, footprint: Footprint::new(env, bytes)? })
    }

    fn remove(&mut self, index: u32) -> Option<Packet> {
        let packet = self.packets.get_mut(index as usize)?.take()?;
        self.bytes -= packet.data().len();
        Some(packet)
    }
}

#[napi]
impl PacketBatch {
    #[napi]
    pub fn count(&self) -> u32 {
        self.packets.len() as u32
    }

    /// Writes a row for each packet. Call it before any is taken or freed.
    #[napi]
    pub fn describe(&self, #[napi(ts_arg_type = "BigInt64Array")] table: Table) {
        let facts = self.packets.iter().flatten().flat_map(facts_of);
        table.iter_mut().zip(facts).for_each(|(cell, fact)| *cell = fact);
    }

    #[napi(ts_return_type = "NativePacket")]
    pub fn take(&mut self, index: u32) -> napi::Result<Js<Packet>> {
        let packet =
            guard(|| self.remove(index).ok_or_else(|| Error::invalid("The batch no longer holds that packet")))?;
        self.footprint.set(self.bytes);
        Ok(Js(packet))
    }

    /// Passes over those that are gone.
    #[napi]
    pub fn free(&mut self, indexes: &[u32]) {
        indexes.iter().for_each(|&index| drop(self.remove(index)));
        self.footprint.set(self.bytes);
    }
}
