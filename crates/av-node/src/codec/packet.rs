use av_codec::Packet;
use av_util::{Rational, View};
use napi::Env;
use napi::bindgen_prelude::{BigInt, Uint8Array, i64n};
use napi_derive::napi;

use crate::runtime::guard;
use crate::util::{Held, Item, Js, timestamp_from};

#[napi]
pub struct NativePacket(Held<Packet>);

impl Item for Packet {
    type Js = NativePacket;

    fn memory_size(&self) -> usize {
        self.data().len()
    }

    fn into_js(self, env: &Env) -> napi::Result<NativePacket> {
        Held::new(env, self).map(NativePacket)
    }
}

impl NativePacket {
    /// The packet as it is now, for other threads. It shares the data.
    pub fn snapshot(&self) -> napi::Result<Packet> {
        self.0.read(|packet| Ok(packet.clone()))
    }

    pub fn snapshots(packets: Option<Vec<&Self>>) -> napi::Result<Option<Vec<Packet>>> {
        packets.map(|packets| packets.into_iter().map(Self::snapshot).collect()).transpose()
    }
}

#[napi]
impl NativePacket {
    #[napi(factory)]
    pub fn from_bytes(env: &Env, bytes: &[u8]) -> napi::Result<Self> {
        guard(|| Packet::from_bytes(bytes))?.into_js(env)
    }

    #[napi]
    pub fn duplicate(&self, env: &Env) -> napi::Result<Self> {
        self.snapshot()?.into_js(env)
    }

    #[napi]
    pub fn close(&mut self) {
        self.0.close();
    }

    #[napi]
    pub fn size(&self) -> napi::Result<u32> {
        self.0.read(|packet| Ok(packet.data().len() as u32))
    }

    #[napi(ts_return_type = "ArrayBuffer")]
    pub fn data(&self) -> napi::Result<Js<View>> {
        self.0.read(Packet::view).map(Js)
    }

    #[napi(ts_return_type = "bigint | null")]
    pub fn pts(&self) -> napi::Result<Option<i64n>> {
        self.0.read(|packet| Ok(packet.pts().map(i64n)))
    }

    #[napi]
    pub fn set_pts(&mut self, pts: Option<BigInt>) -> napi::Result<()> {
        self.0.set(|packet| packet.set_pts(pts.map(timestamp_from)))
    }

    #[napi(ts_return_type = "bigint | null")]
    pub fn dts(&self) -> napi::Result<Option<i64n>> {
        self.0.read(|packet| Ok(packet.dts().map(i64n)))
    }

    #[napi]
    pub fn set_dts(&mut self, dts: Option<BigInt>) -> napi::Result<()> {
        self.0.set(|packet| packet.set_dts(dts.map(timestamp_from)))
    }

    #[napi(ts_return_type = "bigint")]
    pub fn duration(&self) -> napi::Result<i64n> {
        self.0.read(|packet| Ok(i64n(packet.duration())))
    }

    #[napi]
    pub fn set_duration(&mut self, duration: BigInt) -> napi::Result<()> {
        self.0.set(|packet| packet.set_duration(timestamp_from(duration)))
    }

    #[napi]
    pub fn time_base(&self) -> napi::Result<Option<(i32, i32)>> {
        self.0.read(|packet| Ok(packet.time_base().known().map(Into::into)))
    }

    #[napi]
    pub fn set_time_base(&mut self, num: i32, den: i32, rescale: bool) -> napi::Result<()> {
        let change = if rescale { Packet::rescale } else { Packet::set_time_base };
        self.0.set(|packet| change(packet, Rational::new(num, den)))
    }

    #[napi]
    pub fn stream_index(&self) -> napi::Result<u32> {
        self.0.read(|packet| Ok(packet.stream_index() as u32))
    }

    #[napi]
    pub fn position(&self) -> napi::Result<Option<i64>> {
        self.0.read(|packet| Ok(packet.position()))
    }

    #[napi]
    pub fn is_key(&self) -> napi::Result<bool> {
        self.0.read(|packet| Ok(packet.is_key()))
    }

    #[napi]
    pub fn set_key(&mut self, is_key: bool) -> napi::Result<()> {
        self.0.set(|packet| packet.set_key(is_key))
    }

    #[napi]
    pub fn is_damaged(&self) -> napi::Result<bool> {
        self.0.read(|packet| Ok(packet.is_corrupt()))
    }

    #[napi]
    pub fn is_discarded(&self) -> napi::Result<bool> {
        self.0.read(|packet| Ok(packet.is_discarded()))
    }

    #[napi]
    pub fn side_data(&self) -> napi::Result<Vec<(String, Uint8Array)>> {
        self.0.read(|packet| Ok(copy_side_data(&packet.side_data())))
    }
}

pub(super) fn copy_side_data(entries: &[av_codec::SideData]) -> Vec<(String, Uint8Array)> {
    entries.iter().map(|entry| (entry.name().to_owned(), entry.bytes().to_vec().into())).collect()
}
