//! An input that av-ffprobe reports on.

use std::sync::Arc;

use av_format::inspect::{Inspector, Interval, Reply, Scan};
use av_format::{ByteSource, DemuxerSettings, InputFormat};
use av_util::Dictionary;
use napi::Env;
use napi::bindgen_prelude::{Buffer, ToNapiValue};
use napi_derive::napi;
use serde::Serialize;

use crate::format::JsSource;
use crate::runtime::{Callback, Json, LogListener, Owner, Pending, on_js};

#[napi]
pub struct NativeInspector(Owner<Inspector>);

/// The facts are spelled out here, on the working thread.
fn crossing(reply: Reply<impl Serialize>) -> impl ToNapiValue + Send + 'static {
    let (facts, bytes) = (serde_json::to_string(&reply.facts).unwrap_or_default(), reply.bytes);
    on_js(move |_| Ok((facts, Buffer::from(bytes))))
}

#[napi]
impl NativeInspector {
    #[napi(constructor)]
    pub fn new(env: &Env, on_log: Option<LogListener>) -> napi::Result<Self> {
        Owner::new(env, "input", on_log).map(Self)
    }

    /// With `read`, the URL is only a name. Resolves to the options that FFmpeg left unused.
    #[napi(
        ts_args_type = "url: string, format: string | undefined, options: string, read?: (reply: Reply) => unknown",
        ts_return_type = "Promise<string[]>"
    )]
    pub fn open(
        &self,
        env: &Env,
        url: String,
        format: Option<String>,
        options: Json<Dictionary>,
        read: Option<Callback>,
    ) -> napi::Result<Pending> {
        let interrupt = self.0.interrupt().clone();
        self.0.open(env, move || {
            let format = format.as_deref().map(InputFormat::by_name).transpose()?;
            let settings = DemuxerSettings { format, options: options.0, ..DemuxerSettings::default() };
            let bytes = read.map(|read| Arc::new(JsSource { read, size: None }) as Arc<dyn ByteSource>);
            let inspector = Inspector::open(url, bytes, &settings, interrupt)?;
            let unused = inspector.demuxer().unused_options().keys();
            Ok((inspector, unused))
        })
    }

    #[napi(ts_args_type = "options: string", ts_return_type = "Promise<void>")]
    pub fn probe(&self, env: &Env, options: Json<Vec<Dictionary>>) -> napi::Result<Pending> {
        self.0.run(env, move |inspector| inspector.probe(&options.0))
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn log_summary(&self, env: &Env, name: String) -> napi::Result<Pending> {
        self.0.run(env, move |inspector| inspector.demuxer().log_summary(0, &name))
    }

    #[napi(ts_args_type = "scan: string, options: string", ts_return_type = "Promise<void>")]
    pub fn prepare(&self, env: &Env, scan: Json<Scan>, options: Json<Vec<Dictionary>>) -> napi::Result<Pending> {
        self.0.run(env, move |inspector| inspector.prepare(scan.0, &options.0))
    }

    #[napi(ts_return_type = "Promise<[facts: string, bytes: Buffer]>")]
    pub fn describe(&self, env: &Env) -> napi::Result<Pending> {
        self.0.run(env, |inspector| Ok(crossing(inspector.describe())))
    }

    #[napi(ts_args_type = "interval: string", ts_return_type = "Promise<void>")]
    pub fn begin(&self, env: &Env, interval: Json<Interval>) -> napi::Result<Pending> {
        self.0.run(env, move |inspector| inspector.begin(interval.0))
    }

    #[napi(ts_return_type = "Promise<[facts: string, bytes: Buffer]>")]
    pub fn read(&self, env: &Env) -> napi::Result<Pending> {
        self.0.run(env, |inspector| inspector.read().map(crossing))
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}
