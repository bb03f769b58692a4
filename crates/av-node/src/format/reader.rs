//! The library's view of an input: seeking, random access, and the start of sequences.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Weak};

use av_codec::stream::StreamParameters;
use av_codec::{Codec, DecoderSettings, Packet};
use av_filter::Turner;
use av_format::Seek;
use av_format::reading::{Crew, Damage, DamageLog, Feed, Input, SampleFinder, Start, Target};
use av_util::{Code, Dictionary, Error, Frame, Interrupt, Result};
use napi::Env;
use napi::bindgen_prelude::ToNapiValue;
use napi_derive::napi;
use serde::Deserialize;

use super::input::{INPUT_WEIGHT, NativeInput, Opened};
use crate::codec::NativeParameters;
use crate::runtime::{Cancel, Json, LogListener, Owner, Pending, guard};
use crate::util::Js;

/// A guess for V8's sake: an open decoder holds several pictures on each of its threads.
pub(super) const DECODER_WEIGHT: usize = 16 << 20;

/// A stream, and how to decode it.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DecodeRequest {
    pub stream: usize,
    decoder: Option<String>,
    options: Dictionary,
}

impl DecodeRequest {
    pub(super) fn settings(&self) -> Result<DecoderSettings> {
        let codec = self.decoder.as_deref().map(Codec::decoder).transpose()?;
        Ok(DecoderSettings { codec, options: self.options.clone() })
    }
}

/// A user's time in microseconds, and how to get there.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Position {
    stream: usize,
    time: i64,
    backward: bool,
    any_frame: bool,
}

impl Position {
    pub(super) fn start(&self, input: &Input) -> Result<Start> {
        let Self { stream, time, backward, any_frame } = *self;
        let target = input.ticks_at(stream, time)?;
        let seek = Seek { any_frame, ..Seek::at_or_before(Some(stream), target) };
        Ok(match (backward, any_frame) {
            (true, false) => Start::KeyFrame { stream, target },
            (true, true) => Start::Seek(seek),
            (false, _) => Start::Seek(Seek { earliest: target, latest: i64::MAX, ..seek }),
        })
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct FramesRequest {
    decode: DecodeRequest,
    by: Target,
    /// Microseconds or frame numbers.
    targets: Vec<i64>,
    upright: bool,
}

struct Pictures {
    crew: Crew,
    turner: Turner,
}

/// By stream. A finder that has failed, or was made for other settings, is made anew.
struct Finders<T>(HashMap<usize, (DecodeRequest, T)>);

impl<T> Finders<T> {
    fn with<R>(
        &mut self,
        request: DecodeRequest,
        make: impl FnOnce(DecoderSettings) -> Result<T>,
        work: impl FnOnce(&mut T) -> Result<R>,
    ) -> Result<R> {
        let stream = request.stream;
        self.0.retain(|index, (known, _)| *index != stream || *known == request);
        let finder = match self.0.entry(stream) {
            Entry::Occupied(entry) => &mut entry.into_mut().1,
            Entry::Vacant(entry) => &mut entry.insert((request.clone(), make(request.settings()?)?)).1,
        };
        // Asking for what is not there does a finder no harm.
        let is_harmless = |error: &Error| matches!(error.code, Code::NotFound | Code::Unsupported);
        work(finder).inspect_err(|error| drop((!is_harmless(error)).then(|| self.0.remove(&stream))))
    }
}

pub(super) struct Reading {
    input: Arc<Input>,
    /// Follows the signal of the call that is running.
    call: Interrupt,
    pictures: Finders<Pictures>,
    sounds: Finders<SampleFinder>,
}

impl Reading {
    fn frames(&mut self, FramesRequest { decode, by, targets, upright }: FramesRequest) -> Result<Vec<Js<Frame>>> {
        let (input, call, stream) = (&self.input, &self.call, decode.stream);
        let make = |settings| {
            Ok(Pictures { crew: Crew::new(input.clone(), stream, settings, call.clone())?, turner: Turner::default() })
        };
        self.pictures.with(decode, make, |Pictures { crew, turner }| {
            let found = crew.find(by, &targets)?.into_iter();
            found.map(|frame| if upright { turner.upright(frame).map(Js) } else { Ok(Js(frame)) }).collect()
        })
    }
}

#[napi]
pub struct NativeReader {
    pub(super) owner: Owner<Reading>,
    /// Weak, so that closing the owner frees it.
    input: Weak<Input>,
    damage: Arc<DamageLog>,
    parameters: Vec<StreamParameters>,
}

impl NativeReader {
    pub(super) fn input(&self) -> Result<Arc<Input>> {
        self.input.upgrade().ok_or_else(|| Error::new(Code::Closed, "The input is closed"))
    }

    fn run<R: ToNapiValue + Send + 'static>(
        &self,
        env: &Env,
        cancel: Option<&Cancel>,
        work: impl FnOnce(&mut Reading) -> Result<R> + Send + 'static,
    ) -> napi::Result<Pending> {
        let cancel = Cancel::flag(cancel);
        self.owner.run(env, move |reading| {
            cancel.check()?;
            reading.call.follow(&[&cancel]);
            work(reading)
        })
    }
}

#[napi]
impl NativeReader {
    /// Takes over `opened`.
    #[napi(constructor)]
    pub fn new(env: &Env, opened: &NativeInput, is_strict: bool, on_log: Option<LogListener>) -> napi::Result<Self> {
        let Opened { origin, demuxer } = opened.take()?;
        let owner = Owner::new(env, "input", on_log)?;
        let input = guard(|| Ok(Arc::new(Input::new(origin, demuxer, owner.interrupt().clone(), is_strict))))?;
        let parameters = input.streams().iter().map(|stream| {
            let mut codec = stream.parameters.clone();
            stream.sample_aspect_ratio.into_iter().for_each(|ratio| codec.set_sample_aspect_ratio(ratio));
            StreamParameters { codec, time_base: Some(stream.time_base), frame_rate: stream.frame_rate }
        });
        let parameters = parameters.collect();
        let reader = Self { input: Arc::downgrade(&input), damage: input.damage().clone(), owner, parameters };
        let (pictures, sounds) = (Finders(HashMap::new()), Finders(HashMap::new()));
        reader.owner.fill(|| Ok(Reading { input, call: Interrupt::new(), pictures, sounds }))?;
        reader.owner.report_size(INPUT_WEIGHT);
        Ok(reader)
    }

    /// The timestamp from which users' times count, in microseconds.
    #[napi]
    pub fn zero(&self) -> napi::Result<i64> {
        guard(|| Ok(self.input()?.zero()))
    }

    #[napi]
    pub fn is_repeatable(&self) -> napi::Result<bool> {
        guard(|| Ok(self.input()?.is_repeatable()))
    }

    /// It works after closing too.
    #[napi]
    pub fn parameters(&self, stream: u32) -> Option<NativeParameters> {
        self.parameters.get(stream as usize).cloned().map(NativeParameters)
    }

    #[napi(ts_return_type = "NativePacket | null")]
    pub fn attached_picture(&self, stream: u32) -> napi::Result<Option<Js<Packet>>> {
        guard(|| Ok(self.input()?.stream(stream as usize)?.attached_picture.clone().map(Js)))
    }

    /// It works after closing too.
    #[napi(ts_return_type = "string")]
    pub fn damage(&self) -> Json<Vec<Damage>> {
        Json(self.damage.all())
    }

    /// Moves an input that comes only once. For another, it checks that sequences will be able to start there.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn seek(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] position: Json<Position>,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        self.run(env, cancel, move |Reading { input, call, .. }| match position.0.start(input)? {
            Start::KeyFrame { .. } if input.is_repeatable() => Ok(()),
            start => Feed::new(input.clone(), Vec::new(), Start::Beginning, call.clone()).go_to(start),
        })
    }

    #[napi(ts_return_type = "Promise<NativeFrame[]>")]
    pub fn frames(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] request: Json<FramesRequest>,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        self.owner.report_size(INPUT_WEIGHT + DECODER_WEIGHT);
        self.run(env, cancel, |reading| reading.frames(request.0))
    }

    /// `from` and `to` are a user's times in microseconds.
    #[napi(ts_return_type = "Promise<NativeFrame>")]
    pub fn samples(
        &self,
        env: &Env,
        #[napi(ts_arg_type = "string")] request: Json<DecodeRequest>,
        from: i64,
        to: Option<i64>,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        self.run(env, cancel, move |Reading { input, call, sounds, .. }| {
            let stream = request.0.stream;
            let make = |settings| SampleFinder::new(input.clone(), stream, &settings, call.clone());
            sounds.with(request.0, make, |finder| finder.read(from, to).map(Js))
        })
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.owner.close(env)
    }
}
