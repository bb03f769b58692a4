use super::{Stage, StageKind};
use crate::decode::{Canvas, FrameCorrections, FrameDecoder, SubtitleDecoder, SubtitleTarget};
use crate::filter::Inlet;
use crate::job::JobContext;
use crate::network::{Capacity, Receiver, Sender, StageId};
use crate::plan::{self, StreamRef};
use crate::read::{CopyWindow, ReadStream, Reader, Route, StreamClock};
use av_codec::{Codec, CodecParameters, Decoder, DecoderSettings};
use av_format::{Demuxer, Discard, Seek, Stream};
use av_util::{Context, Error, MediaType, Rational, Result, log};
use std::collections::BTreeMap;

/// The inputs, and who has asked for their streams so far.
pub struct Inputs<'a> {
    context: &'a JobContext,
    plans: &'a [plan::Input],
    demuxers: Vec<Demuxer>,
    readers: Vec<StageId>,
    routes: BTreeMap<StreamRef, Vec<Route>>,
    decodings: BTreeMap<StreamRef, Decoding>,
    /// Those that join parts of the inputs.
    stages: Vec<Stage>,
}

struct Decoding {
    stage: StageId,
    decoder: Decoder,
    packets: Receiver,
    frame_targets: Vec<Sender>,
    subtitle_targets: Vec<SubtitleTarget>,
}

impl<'a> Inputs<'a> {
    pub fn new(context: &'a JobContext, plans: &'a [plan::Input], demuxers: Vec<Demuxer>) -> Self {
        let readers = plans.iter().map(|_| context.network.add_stage()).collect();
        Self {
            context,
            plans,
            demuxers,
            readers,
            routes: BTreeMap::new(),
            decodings: BTreeMap::new(),
            stages: Vec::new(),
        }
    }

    pub fn add_stage(&mut self, stage: Stage) {
        self.stages.push(stage);
    }

    pub fn demuxer(&self, id: StreamRef) -> Result<&Demuxer> {
        self.demuxers
            .get(id.input)
            .ok_or_else(|| Error::invalid(format!("The plan names input {}, which does not exist", id.input)))
    }

    pub fn stream(&self, id: StreamRef) -> Result<Stream<'_>> {
        self.demuxer(id)?.stream(id.stream)
    }

    /// Call only with a stream that exists.
    pub fn plan_of(&self, id: StreamRef) -> plan::InputStream {
        self.plans[id.input].streams.iter().find(|stream| stream.index == id.stream).cloned().unwrap_or_default()
    }

    /// Where copies and subtitles from this input end.
    pub fn end_of(&self, id: StreamRef) -> Option<i64> {
        self.plans.get(id.input)?.end
    }

    /// The stream's parameters, with what the plan overrides.
    pub fn parameters(&self, id: StreamRef) -> Result<CodecParameters> {
        let mut parameters = self.stream(id)?.parameters();
        let plan = self.plan_of(id);
        if let Some(name) = &plan.decoder {
            let codec = Codec::decoder(name)?;
            parameters.set_codec(codec.media_type(), codec.id());
        }
        if plan.guess_channel_layout {
            parameters.guess_channel_layout()?;
        }
        if let Some(orientation) = plan.orientation {
            parameters.set_display_matrix(orientation.matrix());
        }
        parameters.set_tag(plan.tag.unwrap_or(parameters.tag()));
        Ok(parameters)
    }

    pub fn copy(
        &mut self,
        id: StreamRef,
        window: CopyWindow,
        consumer: StageId,
        capacity: Capacity,
    ) -> Result<Receiver> {
        let has_packets = self.stream(id)?.media_type() != MediaType::Attachment;
        let (sender, receiver) = self.context.network.connect(self.readers[id.input], consumer, capacity);
        if has_packets {
            self.routes.entry(id).or_default().push(Route { sender, window: Some(window) });
        }
        Ok(receiver)
    }

    fn decoding(&mut self, id: StreamRef) -> Result<&mut Decoding> {
        let decoding = match self.decodings.remove(&id) {
            Some(decoding) => decoding,
            None => self.open_decoder(id).context(|| format!("Input stream {id}"))?,
        };
        Ok(self.decodings.entry(id).or_insert(decoding))
    }

    fn open_decoder(&mut self, id: StreamRef) -> Result<Decoding> {
        let (parameters, plan) = (self.parameters(id)?, self.plan_of(id));
        let mut settings = DecoderSettings {
            codec: plan.decoder.as_deref().map(Codec::decoder).transpose()?,
            options: plan.decoder_options,
        };
        if self.stream(id)?.disposition().is_attached_picture() {
            settings.options.set("threads", 1);
        }
        let time_base = self.stream(id)?.time_base();
        let on_device = plan.hardware.map(|hardware| hardware.settings.open_decoder(&parameters, time_base, &settings));
        let decoder =
            on_device.transpose()?.flatten().map_or_else(|| Decoder::open(&parameters, time_base, &settings), Ok)?;
        let stage = self.context.network.add_stage();
        let capacity = Capacity::TO_DECODER.for_at_least(self.plans[id.input].read_ahead);
        let (sender, packets) = self.context.network.connect(self.readers[id.input], stage, capacity);
        let window = plan.decode_from.map(|time| CopyWindow { not_before: Some(time), ..CopyWindow::FROM_KEY_FRAME });
        self.routes.entry(id).or_default().push(Route { sender, window });
        Ok(Decoding { stage, decoder, packets, frame_targets: Vec::new(), subtitle_targets: Vec::new() })
    }

    /// Connects a stream to a filter graph.
    pub fn inlet(&mut self, plan: &plan::GraphInput, graph: StageId) -> Result<Inlet> {
        if !plan.parts.is_empty() {
            return super::sequences::inlet(self.context, plan, graph, self);
        }
        let (id, network) = (plan.from, &self.context.network);
        let (parameters, stream) = (self.parameters(id)?, self.stream(id)?);
        let (media_type, stream_plan) = (parameters.media_type(), self.plan_of(id));
        let forced_rate = stream_plan.frame_rate.map(|rate| rate.0);
        let frame_rate = forced_rate.or(stream.frame_rate()).filter(|_| media_type == MediaType::Video);
        let mut declared = parameters.frame_template();
        if let Some(template) = declared.as_mut().filter(|_| media_type == MediaType::Video) {
            template.set_time_base(forced_rate.map_or(stream.time_base(), Rational::inverse));
            template.set_sample_aspect_ratio(stream.sample_aspect_ratio().unwrap_or(parameters.sample_aspect_ratio()));
        }
        let decoding = self.decoding(id)?;
        let (sender, frames) = network.connect(decoding.stage, graph, frame_capacity(media_type));
        if media_type == MediaType::Subtitle {
            let canvas = Canvas::new(sender, stream_plan.canvas.unwrap_or(parameters.size()))
                .context(|| format!("Subtitle stream {id}"))?;
            declared = Some(canvas.template());
            decoding.subtitle_targets.push(SubtitleTarget::Graph(canvas));
        } else {
            decoding.frame_targets.push(sender);
        }
        Ok(Inlet::new(plan.clone(), frames, declared, frame_rate))
    }

    /// Connects a subtitle stream to an encoder, and returns its queue and its styles.
    pub fn subtitles(
        &mut self,
        id: StreamRef,
        start: Option<i64>,
        end: Option<i64>,
        consumer: StageId,
    ) -> Result<(Receiver, Vec<u8>)> {
        if self.parameters(id)?.media_type() != MediaType::Subtitle {
            return Err(Error::invalid(format!("Stream {id} does not hold subtitles")));
        }
        let network = &self.context.network;
        let decoding = self.decoding(id)?;
        let (sender, receiver) = network.connect(decoding.stage, consumer, Capacity::TO_DECODER);
        decoding.subtitle_targets.push(SubtitleTarget::Encoder { sender, start, end });
        Ok((receiver, decoding.decoder.subtitle_header().to_vec()))
    }

    pub fn into_stages(mut self) -> Result<Vec<Stage>> {
        let mut stages = std::mem::take(&mut self.stages);
        let decoded: Vec<_> = self.decodings.keys().copied().collect();
        for (id, decoding) in std::mem::take(&mut self.decodings) {
            stages.push(self.decoder_stage(id, decoding)?);
        }
        let mut streams: Vec<Vec<_>> =
            self.demuxers.iter().map(|demuxer| demuxer.streams().map(|_| None).collect()).collect();
        for (id, routes) in std::mem::take(&mut self.routes) {
            let stream = self.stream(id)?;
            let clock = StreamClock::new(stream, &self.plan_of(id), decoded.contains(&id));
            let is_single_picture = stream.disposition().names().iter().all(|name| *name != "timed_thumbnails")
                && stream.attached_picture().is_some();
            streams[id.input][id.stream] = Some(ReadStream { clock, routes, is_single_picture });
        }
        for (index, (mut demuxer, streams)) in self.demuxers.into_iter().zip(streams).enumerate() {
            let plan = &self.plans[index];
            if let Some(time) = plan.seek.filter(|_| streams.iter().any(Option::is_some)) {
                // A pipe cannot seek, but reading from its start gets there too.
                if let Err(error) = demuxer.seek(Seek::at_or_before(None, time)) {
                    log::write(log::WARNING, || {
                        format!("Cannot seek to {:.3} s in input #{index}: {error}", time as f64 / 1e6)
                    });
                }
            }
            for (stream, read) in streams.iter().enumerate() {
                let wanted = plan
                    .streams
                    .iter()
                    .find(|planned| planned.index == stream)
                    .map_or(Discard::None, |planned| planned.discard);
                demuxer.set_discard(stream, if read.is_some() { wanted } else { Discard::All })?;
            }
            let reader = Reader::new(self.context.clone(), index, demuxer, plan, streams);
            stages.push(Stage {
                kind: StageKind::Reader,
                ..Stage::new(self.readers[index], format!("av-read-{index}"), reader)
            });
        }
        Ok(stages)
    }

    fn decoder_stage(&self, id: StreamRef, decoding: Decoding) -> Result<Stage> {
        let Decoding { stage, decoder, packets, frame_targets, subtitle_targets: targets } = decoding;
        let (context, plan, stream) = (self.context.clone(), self.plan_of(id), self.stream(id)?);
        let name = format!("av-decode-{}:{}", id.input, id.stream);
        if !targets.is_empty() {
            let clips_durations = plan.clip_subtitles;
            return Ok(Stage::new(
                stage,
                name,
                SubtitleDecoder { context, id, decoder, packets, targets, clips_durations, held: None },
            ));
        }
        let corrections = FrameCorrections {
            forced_frame_rate: plan.frame_rate.map(|rate| rate.0),
            frame_rate: stream.frame_rate(),
            sample_aspect_ratio: stream.sample_aspect_ratio(),
            top_field_first: plan.top_field_first,
            keeps_surfaces: plan.hardware.is_some_and(|hardware| hardware.keep_frames),
        };
        Ok(Stage::new(stage, name, FrameDecoder::new(context, id, decoder, corrections, packets, frame_targets)))
    }
}

pub fn frame_capacity(media_type: MediaType) -> Capacity {
    if media_type == MediaType::Audio { Capacity::SAMPLES } else { Capacity::PICTURES }
}
