//! A run of packets or frames from an input, read ahead on one of our threads.

use std::sync::Arc;

use av_codec::Packet;
use av_filter::Turner;
use av_format::reading::{Decoding, Feed, ReadAhead, Span, Start};
use av_util::{Frame, Result};
use napi::Env;
use napi::bindgen_prelude::Either;
use napi_derive::napi;
use serde::Deserialize;

use super::input::INPUT_WEIGHT;
use super::reader::{DECODER_WEIGHT, DecodeRequest, NativeReader, Position};
use crate::codec::PacketBatch;
use crate::runtime::{Json, Owner, Pending, catch_panic, deferred, guard};
use crate::util::Js;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SequenceRequest {
    streams: Vec<usize>,
    position: Option<Position>,
    /// Without it, the sequence is of packets.
    decoding: Option<DecodingRequest>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DecodingRequest {
    streams: Vec<DecodeRequest>,
    from: Option<i64>,
    to: Option<i64>,
    upright: bool,
}

/// A frame comes with the index of its stream.
type StreamFrame = (Js<Frame>, u32);
type Piece = Either<Packet, StreamFrame>;

type Make = Box<dyn FnMut() -> Result<Option<(Piece, usize)>> + Send>;

#[napi]
pub struct NativeSequence {
    owner: Owner<Make>,
    ahead: Arc<ReadAhead<Piece>>,
    is_shared: bool,
}

fn packets(mut feed: Feed) -> Make {
    Box::new(move || {
        Ok(feed.read()?.map(|packet| {
            let size = packet.data().len();
            (Either::A(packet), size)
        }))
    })
}

fn frames(feed: Feed, request: DecodingRequest) -> Result<Make> {
    let DecodingRequest { streams, from, to, upright } = request;
    let streams = streams.iter().map(|request| Ok((request.stream, request.settings()?))).collect::<Result<_>>()?;
    let (mut decoding, mut turner) = (Decoding::new(feed, streams, Span { from, to }), Turner::default());
    Ok(Box::new(move || {
        let Some((stream, frame)) = decoding.read()? else { return Ok(None) };
        let frame = if upright { turner.upright(frame)? } else { frame };
        let size = frame.memory_size();
        Ok(Some((Either::B((Js(frame), stream as u32)), size)))
    }))
}

impl NativeSequence {
    fn work_ahead(&self) {
        if self.ahead.claim() {
            let ahead = self.ahead.clone();
            self.owner.background(move |make| match make {
                Ok(make) => ahead.fill(|| catch_panic(&mut *make)),
                Err(error) => ahead.fill(|| Err(error.clone())),
            });
        }
    }
}

#[napi]
impl NativeSequence {
    /// Nothing is read until the first `ready`, but from now on it misses no packet of an input that comes only once.
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        reader: &NativeReader,
        #[napi(ts_arg_type = "string")] request: Json<SequenceRequest>,
    ) -> napi::Result<Self> {
        let SequenceRequest { streams, position, decoding } = request.0;
        let input = guard(|| reader.input())?;
        let (owner, is_shared) = (reader.owner.sibling(env)?, !input.is_repeatable());
        owner.report_size(INPUT_WEIGHT + decoding.as_ref().map_or(0, |_| DECODER_WEIGHT));
        let ahead = Arc::new(ReadAhead::new(decoding.is_none() && input.is_plain_file()));
        owner.fill(|| {
            let start = position.map_or(Ok(Start::Beginning), |position| position.start(&input))?;
            let start = match start {
                Start::KeyFrame { stream, target } if decoding.as_ref().is_some_and(|it| it.from.is_some()) => {
                    Start::BeforeFrame { stream, target }
                }
                other => other,
            };
            let feed = Feed::new(input, streams, start, owner.interrupt().clone());
            match decoding {
                Some(request) => frames(feed, request),
                None => Ok(packets(feed)),
            }
        })?;
        Ok(Self { owner, ahead, is_shared })
    }

    /// Resolves when `take` has something to give.
    #[napi(ts_return_type = "Promise<void>")]
    pub fn ready(&self, env: &Env) -> napi::Result<Pending> {
        let (pending, settler) = deferred(env)?;
        self.ahead.when_ready(|| settler.settle(Ok(())));
        self.work_ahead();
        Ok(pending)
    }

    /// At least one item, or none at the end.
    #[napi(ts_return_type = "PacketBatch | [NativeFrame, number][]")]
    pub fn take(&self, env: &Env) -> napi::Result<Either<PacketBatch, Vec<StreamFrame>>> {
        let pieces = guard(|| self.ahead.take());
        self.work_ahead();
        let (mut packets, mut frames) = (Vec::new(), Vec::new());
        for piece in pieces? {
            match piece {
                Either::A(packet) => packets.push(packet),
                Either::B(frame) => frames.push(frame),
            }
        }
        if packets.is_empty() { Ok(Either::B(frames)) } else { PacketBatch::new(env, packets).map(Either::A) }
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.ahead.end();
        if !self.is_shared {
            return self.owner.close(env);
        }
        // It may be in a read that other sequences depend on, which ends only when the source gives more.
        self.owner.abandon();
        let (pending, settler) = deferred(env)?;
        settler.settle(Ok(()));
        Ok(pending)
    }
}
