//! An opened input, before anything reads from it.

use std::sync::Arc;
use std::time::Duration;

use av_codec::Codec;
use av_format::{Demuxer, DemuxerSettings, InputDescription, InputFormat, Location, Origin};
use av_util::limits::Untrusted;
use av_util::{Context, Dictionary, Error, Interrupt, Result};
use napi::Env;
use napi_derive::napi;
use serde::{Deserialize, Serialize};

use super::js_io::JsSource;
use crate::runtime::{Callback, Json, LogListener, Owner, Pending};

/// An input also holds a descriptor, of which there are few, so it counts for more than its memory.
pub(super) const INPUT_WEIGHT: usize = 4 << 20;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", tag = "kind")]
enum SourceRequest {
    Url {
        target: String,
    },
    /// `text` is read in place of the file's bytes.
    Path {
        target: String,
        text: Option<String>,
    },
    Callback {
        size: Option<u64>,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct InputRequest {
    source: SourceRequest,
    format: Option<String>,
    options: Dictionary,
    forced_decoders: Vec<String>,
    /// In seconds.
    open_timeout: Option<f64>,
    read_timeout: Option<f64>,
    probe: bool,
    /// Closes it as soon as it is described.
    describes_only: bool,
    untrusted: Option<Untrusted>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct InputReport {
    description: InputDescription,
    unused_options: Vec<String>,
}

pub(super) struct Opened {
    pub origin: Origin,
    pub demuxer: Demuxer,
}

impl Opened {
    fn new(request: InputRequest, read: Option<Callback>, interrupt: Interrupt) -> Result<Self> {
        let location = match request.source {
            SourceRequest::Url { target } => Location::Url(target),
            SourceRequest::Path { target, text: None } => Location::Path(target),
            SourceRequest::Path { target, text: Some(text) } => Location::Text { path: target, text },
            SourceRequest::Callback { size } => {
                let read = read.ok_or_else(|| Error::invalid("The source has no read function"))?;
                Location::Bytes(Arc::new(JsSource { read, size }))
            }
        };
        let settings = DemuxerSettings {
            format: request.format.as_deref().map(InputFormat::by_name).transpose()?,
            options: request.options,
            forced_decoders: request.forced_decoders.iter().map(|name| Codec::decoder(name)).collect::<Result<_>>()?,
            untrusted: request.untrusted.map(Arc::new),
        };
        let duration = |seconds: Option<f64>| seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let mut origin = Origin::new(location, settings)?;
        (origin.open_timeout, origin.read_timeout) = (duration(request.open_timeout), duration(request.read_timeout));
        let mut demuxer = origin.open(interrupt)?;
        if request.probe {
            origin.probe(&mut demuxer, Vec::new())?;
        }
        Ok(Self { origin, demuxer })
    }

    fn report(&self) -> Json<InputReport> {
        let unused_options = self.origin.unused_options(&self.demuxer);
        Json(InputReport { description: self.demuxer.describe(), unused_options })
    }
}

#[napi]
pub struct NativeInput(Owner<Opened>);

impl NativeInput {
    /// Hands the demuxer to a job. Cancelling `Demuxer::interrupt`, or closing this object, ends its blocking reads.
    pub fn take_demuxer(&self) -> napi::Result<Demuxer> {
        self.take().map(|opened| opened.demuxer)
    }

    pub(super) fn take(&self) -> napi::Result<Opened> {
        let opened = self.0.take()?;
        self.0.report_size(0);
        Ok(opened)
    }
}

#[napi]
impl NativeInput {
    #[napi(constructor)]
    pub fn new(env: &Env, on_log: Option<LogListener>) -> napi::Result<Self> {
        Owner::new(env, "input", on_log).map(Self)
    }

    /// Takes an `InputRequest` and gives an `InputReport`. `label` names the input in errors.
    #[napi(ts_return_type = "Promise<string>")]
    pub fn open(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] request: Json<InputRequest>,
        label: String,
        #[napi(ts_arg_type = "(reply: Reply, position: number, length: number) => unknown")] read: Option<Callback>,
    ) -> napi::Result<Pending> {
        let interrupt = Interrupt::new();
        interrupt.follow(&[self.0.interrupt()]);
        let describes_only = request.0.describes_only;
        let open = move || {
            let opened = Opened::new(request.0, read, interrupt).context(|| format!("Cannot open {label}"))?;
            let report = opened.report();
            Ok((opened, report))
        };
        if describes_only {
            return self.0.run_once(env, || open().map(|(_, report)| report));
        }
        self.0.report_size(INPUT_WEIGHT);
        self.0.open(env, open)
    }

    /// Takes decoder options for each stream, and gives an `InputReport`.
    #[napi(ts_return_type = "Promise<string>")]
    pub fn probe(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] options: Json<Vec<Dictionary>>,
    ) -> napi::Result<Pending> {
        self.0.run(env, |opened| {
            opened.origin.probe(&mut opened.demuxer, options.0)?;
            Ok(opened.report())
        })
    }

    /// Gives those of these streams whose channels are only counted the usual layout.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn guess_channel_layouts(&self, env: &Env, streams: Vec<u32>) -> napi::Result<Pending> {
        self.0.run(env, move |opened| {
            streams.into_iter().try_for_each(|index| opened.demuxer.guess_channel_layout(index as usize))
        })
    }

    /// A stream's set-up data; for an attachment, the attached file.
    #[napi(ts_return_type = "Promise<Buffer>")]
    pub fn extradata(&self, env: &Env, stream: u32) -> napi::Result<Pending> {
        self.0.run(env, move |opened| {
            Ok(napi::bindgen_prelude::Buffer::from(opened.demuxer.stream(stream as usize)?.parameters().extradata()))
        })
    }

    /// Logs the summary that FFmpeg's tools print for an input.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn log_summary(&self, env: &Env, index: i32, name: String) -> napi::Result<Pending> {
        self.0.run(env, move |opened| opened.demuxer.log_summary(index, &name))
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}
