//! Parsers and bitstream filters.

use av_codec::stream::{StreamFilter, StreamParameters};
use av_codec::{Codec, Packet, Parser};
use av_util::Dictionary;
use napi::Env;
use napi_derive::napi;

use super::{NativePacket, NativeParameters};
use crate::runtime::{Cancel, Json, LogListener, Owner, Pending, guard};
use crate::util::{Pump, StepOptions};

#[napi]
pub struct NativeParser(Owner<Pump<Parser>>);

#[napi]
impl NativeParser {
    #[napi(constructor)]
    pub fn new(env: &Env, codec: String, on_log: Option<LogListener>) -> napi::Result<Self> {
        let owner = Owner::new(env, "parser", on_log)?;
        owner.fill(|| Parser::new(Codec::decoder(&codec)?).map(Pump::new))?;
        Ok(Self(owner))
    }

    #[napi(ts_return_type = "Promise<[NativePacket[], boolean]>")]
    pub fn step(
        &self,
        env: &Env,
        chunks: Option<Vec<&[u8]>>,
        options: StepOptions,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        let chunks = guard(|| chunks.map(|chunks| chunks.into_iter().map(Packet::from_bytes).collect()).transpose())?;
        Pump::step(&self.0, env, chunks, options, cancel)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}

#[napi]
pub struct NativeBitstreamFilter {
    owner: Owner<Pump<StreamFilter>>,
    output: StreamParameters,
}

#[napi]
impl NativeBitstreamFilter {
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        name: String,
        input: &NativeParameters,
        #[napi(ts_arg_type = "string")] options: Json<Dictionary>,
        on_log: Option<LogListener>,
    ) -> napi::Result<Self> {
        let owner = Owner::new(env, "bitstream filter", on_log)?;
        owner.fill(|| StreamFilter::new(&name, &options.0, &input.0).map(Pump::new))?;
        Ok(Self { output: owner.with(|pump| Ok(pump.transform.output.clone()))?, owner })
    }

    #[napi]
    pub fn parameters(&self) -> NativeParameters {
        NativeParameters(self.output.clone())
    }

    #[napi(ts_return_type = "Promise<[NativePacket[], boolean]>")]
    pub fn step(
        &self,
        env: &Env,
        packets: Option<Vec<&NativePacket>>,
        options: StepOptions,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        Pump::step(&self.owner, env, NativePacket::snapshots(packets)?, options, cancel)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.owner.close(env)
    }
}
