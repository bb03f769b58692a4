//! Scaling, resampling and the audio FIFO.

use av_util::{AudioFifo, Frame, Resampler, ResamplerSettings, Scaler, ScalerSettings, View};
use napi::Env;
use napi_derive::napi;

use super::{Js, NativeFrame, Pump, StepOptions};
use crate::runtime::{Cancel, Footprint, Json, LogListener, Owner, Pending, guard, spawn};

#[napi]
pub struct NativeScaler(Owner<Pump<Scaler>>);

#[napi]
impl NativeScaler {
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        #[napi(ts_arg_type = "string")] settings: Json<ScalerSettings>,
        on_log: Option<LogListener>,
    ) -> napi::Result<Self> {
        let owner = Owner::new(env, "scaler", on_log)?;
        owner.fill(|| Scaler::new(settings.0).map(Pump::new))?;
        owner.report_size(1 << 20);
        Ok(Self(owner))
    }

    #[napi(ts_return_type = "Promise<[NativeFrame[], boolean]>")]
    pub fn step(
        &self,
        env: &Env,
        frames: Option<Vec<&NativeFrame>>,
        options: StepOptions,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        Pump::step(&self.0, env, NativeFrame::snapshots(frames)?, options, cancel)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}

#[napi(ts_return_type = "Promise<NativeFrame>")]
pub fn scale_frame(
    env: &Env,
    frame: &NativeFrame,
    #[napi(ts_arg_type = "string")] settings: Json<ScalerSettings>,
) -> napi::Result<Pending> {
    let frame = frame.snapshot()?;
    spawn(env, move || Scaler::scale_once(settings.0, &frame).map(Js))
}

/// napi-rs would take a bare `&mut [u8]` for a class.
type Target<'a> = &'a mut [u8];

/// Packed pixels that nothing else refers to, until JavaScript takes them one way or the other.
#[napi]
pub struct PackedPixels(Option<View>);

#[napi]
impl PackedPixels {
    #[napi(ts_return_type = "ArrayBuffer")]
    pub fn take(&mut self) -> Option<Js<View>> {
        self.0.take().map(Js)
    }

    /// This runs on JavaScript's thread because only there can the target not be detached meanwhile.
    #[napi]
    pub fn move_to(&mut self, #[napi(ts_arg_type = "Uint8Array")] target: Target) -> napi::Result<u32> {
        guard(|| self.0.take().map_or(Ok(0), |view| view.copy_to(target).map(|()| view.len() as u32)))
    }
}

#[napi(ts_return_type = "Promise<PackedPixels>")]
pub fn pack_frame(
    env: &Env,
    frame: &NativeFrame,
    #[napi(ts_arg_type = "string")] settings: Json<ScalerSettings>,
) -> napi::Result<Pending> {
    let frame = frame.snapshot()?;
    spawn(env, move || {
        let scaled = Scaler::scale_once(settings.0, &frame)?;
        let is_fresh = scaled.raw().data[0] != frame.raw().data[0];
        Ok(PackedPixels(Some(scaled.packed_pixels(is_fresh)?)))
    })
}

#[napi]
pub struct NativeResampler(Owner<Pump<Resampler>>);

#[napi]
impl NativeResampler {
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        #[napi(ts_arg_type = "string")] settings: Json<ResamplerSettings>,
        on_log: Option<LogListener>,
    ) -> napi::Result<Self> {
        let owner = Owner::new(env, "resampler", on_log)?;
        owner.fill(|| Resampler::new(settings.0).map(Pump::new))?;
        owner.report_size(256 << 10);
        Ok(Self(owner))
    }

    #[napi(ts_return_type = "Promise<[NativeFrame[], boolean]>")]
    pub fn step(
        &self,
        env: &Env,
        frames: Option<Vec<&NativeFrame>>,
        options: StepOptions,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        Pump::step(&self.0, env, NativeFrame::snapshots(frames)?, options, cancel)
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}

#[napi]
pub struct NativeFifo {
    fifo: AudioFifo,
    footprint: Footprint,
}

#[napi]
impl NativeFifo {
    #[napi(constructor)]
    pub fn new(env: &Env) -> napi::Result<Self> {
        Ok(Self { fifo: AudioFifo::default(), footprint: Footprint::new(env, 0)? })
    }

    #[napi]
    pub fn samples(&self) -> f64 {
        self.fifo.samples() as f64
    }

    #[napi]
    pub fn write(&mut self, frame: &NativeFrame) -> napi::Result<()> {
        let frame = frame.snapshot()?;
        guard(|| self.fifo.push(frame))?;
        self.footprint.set(self.fifo.memory_size());
        Ok(())
    }

    #[napi(ts_return_type = "NativeFrame | null")]
    pub fn read(&mut self, samples: u32, partial: bool) -> napi::Result<Option<Js<Frame>>> {
        let frame = guard(|| self.fifo.pop(samples as usize, partial))?;
        self.footprint.set(self.fifo.memory_size());
        Ok(frame.map(Js))
    }

    #[napi]
    pub fn clear(&mut self) {
        self.fifo = AudioFifo::default();
        self.footprint.set(0);
    }
}
