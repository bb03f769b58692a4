//! A prepared output: a muxer that has touched nothing, and the means to keep or drop what it writes.

use std::sync::Arc;

use av_format::{Destination, MemoryFiles, Muxer, OutputFormat, PathTarget, StagedFiles};
use av_util::{Context, Dictionary, Error, Interrupt, Result, text};
use napi::Env;
use napi::bindgen_prelude::{FnArgs, Unknown};
use napi_derive::napi;
use serde::Deserialize;

use super::js_io::{JsSink, buffer};
use crate::runtime::{Callback, Json, LogListener, Owner, Pending};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase", tag = "kind")]
enum DestinationRequest {
    Url {
        target: String,
    },
    Path {
        target: String,
        is_pattern: bool,
        in_place: bool,
    },
    /// The callback takes `(bytes, position)`.
    Bytes {
        is_seekable: bool,
    },
    /// The callback takes `(bytes, name)`.
    Files {
        name: String,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct OutputRequest {
    destination: DestinationRequest,
    format: String,
    options: Dictionary,
}

struct Prepared {
    muxer: Option<Muxer>,
    staged: Option<Arc<StagedFiles>>,
}

impl Prepared {
    fn new(request: OutputRequest, callback: Option<Callback>, interrupt: Interrupt) -> Result<Self> {
        let OutputRequest { destination, format, mut options } = request;
        let format = OutputFormat::by_name(&format)?;
        let callback = callback.ok_or_else(|| Error::invalid("The destination has no callback"));
        let mut staged = None;
        let destination = match destination {
            DestinationRequest::Url { target } => Destination::Url(target),
            DestinationRequest::Path { target, is_pattern, in_place } => {
                let target = PathTarget::new(target, is_pattern)?;
                if in_place || target.is_special() {
                    target.in_place(format, &mut options)
                } else {
                    let (destination, store) = target.staged();
                    staged = Some(store);
                    destination
                }
            }
            DestinationRequest::Bytes { is_seekable } => {
                let io = Box::new(JsSink::new(callback?, interrupt.clone(), is_seekable));
                // A muxer that reopens its file by name must find nothing.
                Destination::Custom { name: "av-toolkit://stream".into(), io }
            }
            DestinationRequest::Files { name } => {
                let (callback, interrupt) = (callback?, interrupt.clone());
                let store = MemoryFiles::new(move |name, bytes| {
                    callback.call(FnArgs::from((buffer(bytes), name.to_owned())), &interrupt, |_: Unknown| ())
                });
                Destination::Files { name, is_pattern: true, store: Arc::new(store) }
            }
        };
        Ok(Self { muxer: Some(Muxer::new(destination, format, &options, interrupt)?), staged })
    }
}

impl Drop for Prepared {
    /// A job may still hold the muxer, and with it the store.
    fn drop(&mut self) {
        self.staged.iter().for_each(|staged| staged.discard());
    }
}

#[napi]
pub struct NativeOutput(Owner<Prepared>);

impl NativeOutput {
    /// Hands the muxer to a job. It has no streams yet. TypeScript must keep this object until the job has ended:
    /// closing or collecting it interrupts the muxer and removes what was not committed.
    pub fn take_muxer(&self) -> napi::Result<Muxer> {
        self.0.with(|prepared| prepared.muxer.take().ok_or_else(|| Error::invalid("The output is already in use")))
    }
}

#[napi]
impl NativeOutput {
    #[napi(constructor)]
    pub fn new(env: &Env, on_log: Option<LogListener>) -> napi::Result<Self> {
        Owner::new(env, "output", on_log).map(Self)
    }

    /// Takes an `OutputRequest`, and gives the options that the format does not know. `label` names it in errors.
    #[napi(ts_return_type = "Promise<string[]>")]
    pub fn prepare(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] request: Json<OutputRequest>,
        label: String,
        #[napi(ts_arg_type = "(reply: Reply, bytes: Buffer, where: never) => unknown")] callback: Option<Callback>,
    ) -> napi::Result<Pending> {
        let interrupt = Interrupt::new();
        interrupt.follow(&[self.0.interrupt()]);
        self.0.open(env, move || {
            let prepared = Prepared::new(request.0, callback, interrupt).context(|| format!("Cannot write {label}"))?;
            let unused: Vec<_> = prepared.muxer.iter().flat_map(|muxer| muxer.unused_options().keys()).collect();
            Ok((prepared, unused))
        })
    }

    /// Gives files that have temporary names their own, and lists them.
    #[napi(ts_return_type = "Promise<string[]>")]
    pub fn commit(&self, env: &Env, may_replace: bool) -> napi::Result<Pending> {
        self.0.run(env, move |prepared| {
            let paths = prepared.staged.as_ref().map_or(Ok(Vec::new()), |staged| staged.commit(may_replace))?;
            Ok(paths.iter().map(|path| text::from_bytes(path.as_os_str().as_encoded_bytes())).collect::<Vec<_>>())
        })
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}
