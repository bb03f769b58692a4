//! The engine's jobs, and what planners must ask of FFmpeg before they can write a plan.

mod planning;

use std::sync::Arc;

use av_engine::{Control, Job, Plan, Progress};
use napi::Env;
use napi_derive::napi;
use parking_lot::Mutex;

use crate::format::{NativeInput, NativeOutput};
use crate::runtime::{Dispatcher, Json, LogListener, Owner, Pending, ShutdownGuard};

/// Passes requests on to the job, and keeps those that come before there is one.
#[derive(Default)]
struct Remote {
    control: Option<Control>,
    is_stopped: bool,
    is_aborted: bool,
}

#[derive(Clone, Default)]
struct SharedRemote(Arc<Mutex<Remote>>);

impl SharedRemote {
    fn update(&self, change: impl FnOnce(&mut Remote)) {
        let mut remote = self.0.lock();
        change(&mut remote);
        match &remote.control {
            Some(control) if remote.is_aborted => control.abort(),
            Some(control) if remote.is_stopped => control.stop(),
            _ => {}
        }
    }

    fn abort(&self) {
        self.update(|remote| remote.is_aborted = true);
    }
}

#[napi]
pub struct NativeJob {
    owner: Owner<()>,
    remote: SharedRemote,
    _shutdown: ShutdownGuard,
}

#[napi]
impl NativeJob {
    #[napi(constructor)]
    pub fn new(env: &Env, on_log: Option<LogListener>) -> napi::Result<Self> {
        let (owner, remote) = (Owner::new(env, "job", on_log)?, SharedRemote::default());
        let at_shutdown = remote.clone();
        Ok(Self { owner, remote, _shutdown: Dispatcher::of(env)?.on_shutdown(move || at_shutdown.abort()) })
    }

    /// Also takes FFmpeg's log lines that belong to no job or object.
    #[napi]
    pub fn take_stray_logs(&self) {
        self.owner.log().make_fallback();
    }

    /// Takes over the inputs and outputs, and resolves once each output has its trailer.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn run(
        &self,
        env: &Env,
        plan: String,
        inputs: Vec<&NativeInput>,
        outputs: Vec<&NativeOutput>,
    ) -> napi::Result<Pending> {
        let demuxers = inputs.into_iter().map(NativeInput::take_demuxer).collect::<napi::Result<_>>()?;
        let muxers = outputs.into_iter().map(NativeOutput::take_muxer).collect::<napi::Result<_>>()?;
        let remote = self.remote.clone();
        self.owner.open(env, move || {
            let job = Job::new(&Plan::from_json(&plan)?, demuxers, muxers)?;
            remote.update(|remote| remote.control = Some(job.control()));
            job.run().map(|()| ((), ()))
        })
    }

    /// An `EngineProgress`, or null until the plan has been checked. It still answers after `close`.
    #[napi(ts_return_type = "string")]
    pub fn progress(&self) -> Json<Option<Progress>> {
        Json(self.remote.0.lock().control.as_ref().map(Control::progress))
    }

    #[napi]
    pub fn stop(&self) {
        self.remote.update(|remote| remote.is_stopped = true);
    }

    /// Aborts the job if it is still running.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.remote.abort();
        self.owner.close(env)
    }
}
