//! The library's view of an output.

use av_codec::{CodecId, CodecParameters};
use av_format::{Chapter, Disposition, Layout, Program, StreamSettings, Writer};
use av_util::{Dictionary, MediaType, Rational, Result};
use napi::Env;
use napi::bindgen_prelude::{Either, Uint8Array};
use napi_derive::napi;
use serde::Deserialize;

use super::NativeOutput;
use crate::codec::{NativePacket, NativeParameters};
use crate::runtime::{Json, LogListener, Owner, Pending, guard};

/// An output also holds a descriptor, of which there are few, so it counts for more than its memory.
const OUTPUT_WEIGHT: usize = 4 << 20;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct StreamRequest {
    id: Option<i32>,
    metadata: Dictionary,
    disposition: Disposition,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LayoutRequest {
    streams: Vec<StreamRequest>,
    metadata: Dictionary,
    chapters: Vec<Chapter>,
    programs: Vec<Program>,
    is_fragmented: bool,
}

/// A coded stream, or the content of an attached file.
type Content<'a> = Either<&'a NativeParameters, Uint8Array>;

fn stream_settings(request: StreamRequest, content: Content) -> Result<StreamSettings> {
    let settings = match content {
        Either::A(NativeParameters(stream)) => {
            let sample = Rational::new(1, stream.codec.sample_rate()).known();
            let time_base = stream.time_base.or(stream.frame_rate.map(Rational::inverse)).or(sample);
            let settings = StreamSettings::new(stream.codec.clone(), time_base.unwrap_or(Rational::MILLISECOND));
            StreamSettings { average_frame_rate: stream.frame_rate, ..settings }
        }
        Either::B(bytes) => {
            let mut parameters = CodecParameters::new(MediaType::Attachment, CodecId::NONE);
            parameters.set_extradata(&bytes)?;
            StreamSettings::new(parameters, Rational::MILLISECOND)
        }
    };
    let StreamRequest { id, metadata, disposition } = request;
    Ok(StreamSettings { id, metadata, disposition, ..settings })
}

#[napi]
pub struct NativeWriter(Owner<Writer>);

#[napi]
impl NativeWriter {
    /// Takes the muxer of `prepared`.
    #[napi(constructor)]
    pub fn new(env: &Env, prepared: &NativeOutput, on_log: Option<LogListener>) -> napi::Result<Self> {
        let (muxer, owner) = (prepared.take_muxer()?, Owner::new(env, "output", on_log)?);
        muxer.interrupt().follow(&[owner.interrupt()]);
        owner.fill(|| Ok(Writer::new(muxer)))?;
        owner.report_size(OUTPUT_WEIGHT);
        Ok(Self(owner))
    }

    /// Writes the header, and gives the options that nothing knew.
    #[napi(ts_return_type = "Promise<string[]>")]
    pub fn start(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] layout: Json<LayoutRequest>,
        #[napi(ts_arg_type = "(NativeParameters | Uint8Array)[]")] contents: Vec<Content>,
    ) -> napi::Result<Pending> {
        let LayoutRequest { streams, metadata, chapters, programs, is_fragmented } = layout.0;
        let streams = streams.into_iter().zip(contents).map(|(request, content)| stream_settings(request, content));
        let layout = Layout { streams: guard(|| streams.collect())?, metadata, chapters, programs, is_fragmented };
        self.0.run(env, |writer| writer.start(layout).map_err(|error| error.context("Cannot start the output")))
    }

    /// `streams` says where each packet goes.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn write(&self, env: &Env, packets: Vec<&NativePacket>, streams: Vec<u32>) -> napi::Result<Pending> {
        let mut packets = packets.into_iter().map(NativePacket::snapshot).collect::<napi::Result<Vec<_>>>()?;
        packets.iter_mut().zip(streams).for_each(|(packet, stream)| packet.set_stream_index(stream as usize));
        self.0.run(env, |writer| packets.into_iter().try_for_each(|packet| writer.write(packet)))
    }

    #[napi(ts_return_type = "Promise<number | null>")]
    pub fn finish(&self, env: &Env) -> napi::Result<Pending> {
        self.0.run(env, Writer::finish)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}
