use std::sync::Arc;

use av_codec::Codec;
use av_codec::stream::{
    DecoderStatus, EncoderStatus, StreamDecoder, StreamDecoderSettings, StreamEncoder, StreamEncoderSettings,
};
use napi::Env;
use napi_derive::napi;
use parking_lot::Mutex;

use super::{MediaInput, NativePacket, NativeParameters, media_from};
use crate::runtime::{Cancel, Json, LogListener, Owner, Pending, guard};
use crate::util::{Pump, StepOptions};

/// A guess for V8's sake: an open codec holds several pictures on each of its threads.
const CODEC_BYTES: usize = 16 << 20;

#[napi]
pub struct NativeDecoder {
    owner: Owner<Pump<StreamDecoder>>,
    status: Arc<Mutex<DecoderStatus>>,
}

#[napi]
impl NativeDecoder {
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        parameters: &NativeParameters,
        #[napi(ts_arg_type = "string")] settings: Json<StreamDecoderSettings>,
        on_log: Option<LogListener>,
    ) -> napi::Result<Self> {
        let owner = Owner::new(env, "decoder", on_log)?;
        owner.fill(|| StreamDecoder::new(parameters.0.clone(), settings.0).map(Pump::new))?;
        owner.report_size(CODEC_BYTES);
        Ok(Self { status: owner.with(|pump| Ok(pump.transform.status()))?, owner })
    }

    #[napi(ts_return_type = "string")]
    pub fn status(&self) -> Json<DecoderStatus> {
        Json(self.status.lock().clone())
    }

    #[napi(ts_return_type = "Promise<[(NativeFrame | NativeSubtitle)[], boolean]>")]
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
    pub fn reset(&self, env: &Env) -> napi::Result<Pending> {
        self.owner.run(env, |pump| {
            pump.transform.reset();
            Ok(())
        })
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.owner.close(env)
    }
}

#[napi]
pub struct NativeEncoder {
    owner: Owner<Pump<StreamEncoder>>,
    status: Arc<Mutex<EncoderStatus>>,
}

#[napi]
impl NativeEncoder {
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        name: String,
        #[napi(ts_arg_type = "string")] settings: Json<StreamEncoderSettings>,
        on_log: Option<LogListener>,
    ) -> napi::Result<Self> {
        let codec = guard(|| Codec::encoder(&name))?;
        let owner = Owner::new(env, "encoder", on_log)?;
        owner.fill(|| StreamEncoder::new(codec, settings.0).map(Pump::new))?;
        owner.report_size(CODEC_BYTES);
        Ok(Self { status: owner.with(|pump| Ok(pump.transform.status()))?, owner })
    }

    #[napi]
    pub fn name(&self) -> String {
        self.status.lock().name.into()
    }

    #[napi]
    pub fn hardware(&self) -> Option<String> {
        self.status.lock().hardware.map(Into::into)
    }

    #[napi]
    pub fn parameters(&self) -> Option<NativeParameters> {
        self.status.lock().parameters.clone().map(NativeParameters)
    }

    /// Returns whether the stream has, or will have, a global header.
    #[napi]
    pub fn request_global_header(&self) -> bool {
        let mut status = self.status.lock();
        status.wants_global_header |= status.parameters.is_none();
        status.wants_global_header
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn open(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "types.MediaInput")] first: MediaInput,
    ) -> napi::Result<Pending> {
        let first = media_from(first)?;
        self.owner.run(env, move |pump| pump.transform.open(&first))
    }

    #[napi(ts_return_type = "Promise<[NativePacket[], boolean]>")]
    pub fn step(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "types.MediaInput[] | undefined")] inputs: Option<Vec<MediaInput>>,
        options: StepOptions,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        let inputs = inputs.map(|inputs| inputs.into_iter().map(media_from).collect()).transpose()?;
        Pump::step(&self.owner, env, inputs, options, cancel)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.owner.close(env)
    }
}
