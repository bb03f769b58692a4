use av_codec::ParametersInit;
use av_codec::stream::StreamParameters;
use av_util::Rational;
use napi::bindgen_prelude::Uint8Array;
use napi_derive::napi;
use serde_json::{Value, json};

use super::packet::copy_side_data;
use crate::runtime::{Json, guard};

/// Never changes. TypeScript's `wrapParameters` makes a `CodecParameters` of it.
#[napi]
pub struct NativeParameters(pub(crate) StreamParameters);

#[napi]
impl NativeParameters {
    #[napi(constructor)]
    pub fn new(
        #[napi(ts_arg_type = "string")] init: Json<ParametersInit>,
        extradata: &[u8],
        time_base: Option<(i32, i32)>,
        frame_rate: Option<(i32, i32)>,
    ) -> napi::Result<Self> {
        let (time_base, frame_rate) = (time_base.map(Rational::from), frame_rate.map(Rational::from));
        guard(|| Ok(Self(StreamParameters { codec: init.0.build(extradata)?, time_base, frame_rate })))
    }

    #[napi(ts_return_type = "string")]
    pub fn describe(&self) -> Json<Value> {
        let StreamParameters { codec, time_base, frame_rate } = &self.0;
        Json(json!({
            "codec": codec.describe(),
            "timeBase": time_base.and_then(Rational::known),
            "frameRate": frame_rate.and_then(Rational::known),
            "sampleAspectRatio": codec.sample_aspect_ratio().known(),
        }))
    }

    #[napi]
    pub fn extradata(&self) -> Uint8Array {
        self.0.codec.extradata().to_vec().into()
    }

    #[napi]
    pub fn side_data(&self) -> Vec<(String, Uint8Array)> {
        copy_side_data(&self.0.codec.side_data)
    }
}
