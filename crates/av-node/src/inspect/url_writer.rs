//! Text that a command writes through one of FFmpeg's protocols.

use av_format::UrlWriter;
use av_util::{Dictionary, Error};
use napi::Env;
use napi::bindgen_prelude::Uint8ArraySlice;
use napi_derive::napi;

use crate::runtime::{LogListener, Owner, Pending};

#[napi]
pub struct NativeUrlWriter(Owner<Option<UrlWriter>>);

#[napi]
impl NativeUrlWriter {
    #[napi(constructor)]
    pub fn new(env: &Env, on_log: Option<LogListener>) -> napi::Result<Self> {
        Owner::new(env, "output", on_log).map(Self)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn open(&self, env: &Env, url: String) -> napi::Result<Pending> {
        let interrupt = self.0.interrupt().clone();
        self.0.open(env, move || Ok((Some(UrlWriter::open(&url, &mut Dictionary::new(), &interrupt)?), ())))
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn write(&self, env: &Env, bytes: Uint8ArraySlice) -> napi::Result<Pending> {
        let bytes = bytes.to_vec();
        self.0.run(env, move |writer| {
            writer.as_mut().ok_or_else(|| Error::invalid("The output has ended"))?.write(&bytes)
        })
    }

    /// Ends the output in good order, which `close` does not wait for.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn finish(&self, env: &Env) -> napi::Result<Pending> {
        self.0.run(env, |writer| writer.take().map_or(Ok(()), UrlWriter::close))
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}
