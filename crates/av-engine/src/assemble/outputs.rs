use super::graphs::Graphs;
use super::inputs::{Inputs, frame_capacity};
use super::{Stage, StageKind, sequences};
use crate::encode::{EncodePlan, EncodeStage};
use crate::gate::{Gate, GateLane};
use crate::job::JobContext;
use crate::message::StreamFormat;
use crate::network::{Capacity, Merger, Patience, Receiver, Sender, StageId};
use crate::packed::{Packer, Unpacker};
use crate::plan::{self, Source, StreamRef};
use crate::read::CopyWindow;
use crate::write::{StartingLine, WriteLane, Writer};
use av_codec::{CodecId, CodecParameters};
use av_format::{Muxer, OutputFormat};
use av_util::{Context, MediaType, Rational, Result, text};
use std::sync::Arc;

pub fn assemble(
    context: &JobContext,
    plans: &[plan::Output],
    muxers: Vec<Muxer>,
    inputs: &mut Inputs,
    graphs: &mut Graphs,
) -> Result<Vec<Stage>> {
    let starting_line = Arc::new(StartingLine::new(context.network.clone(), plans.len()));
    let mut stages = Vec::new();
    for (index, (plan, muxer)) in plans.iter().zip(muxers).enumerate() {
        let is_gated = plan.streams.iter().any(|stream| stream.ends_output || stream.max_frames.is_some());
        let gate = is_gated.then(|| (context.network.add_stage(), Vec::new()));
        let (writer, format) = (context.network.add_stage(), muxer.format());
        let mut output = OutputAssembler { context, index, plan, format, writer, gate, stages: &mut stages };
        let lanes = (0..plan.streams.len())
            .map(|stream| output.lane(stream, inputs, graphs).context(|| format!("Output stream #{index}:{stream}")))
            .collect::<Result<_>>()?;
        if let Some((stage, lanes)) = output.gate {
            let (receivers, lanes): (Vec<_>, Vec<GateLane>) = lanes.into_iter().unzip();
            let merger = Merger::new(receivers.into_iter().zip(lanes.iter().map(|lane| lane.shift)), Patience::LONG);
            stages.push(Stage::new(stage, format!("av-gate-{index}"), Gate { merger, lanes, limit: None }));
        }
        let work = Writer::new(context.clone(), index, plan.clone(), muxer, lanes, starting_line.clone());
        stages.push(Stage { kind: StageKind::Writer, ..Stage::new(writer, format!("av-write-{index}"), work) });
    }
    Ok(stages)
}

struct OutputAssembler<'a> {
    context: &'a JobContext,
    index: usize,
    plan: &'a plan::Output,
    format: OutputFormat,
    writer: StageId,
    gate: Option<(StageId, Vec<(Receiver, GateLane)>)>,
    stages: &'a mut Vec<Stage>,
}

/// How a stream passes the gate, if the output has one.
struct Passage {
    consumer: StageId,
    capacity: Capacity,
    shift: i64,
    max_frames: Option<u64>,
    ends_output: bool,
}

impl OutputAssembler<'_> {
    fn lane(&mut self, index: usize, inputs: &mut Inputs, graphs: &mut Graphs) -> Result<(WriteLane, Receiver)> {
        let (output, context) = (self.plan, self.context);
        let stream = &output.streams[index];
        let to_writer = Capacity::TO_WRITER;
        let passage = Passage {
            consumer: self.writer,
            capacity: to_writer,
            shift: 0,
            max_frames: stream.max_frames,
            ends_output: stream.ends_output,
        };
        let global_header = self.format.needs_global_header();
        let expected_duration = |from: Option<StreamRef>, inputs: &Inputs| {
            let origin = inputs.stream(from?).ok()?;
            origin.duration().filter(|ticks| *ticks > 0).map(|ticks| origin.time_base().to_micros(ticks))
        };
        match &stream.source {
            Source::Copy(copy) => {
                let format = copied_format(copy, stream, self.format, inputs)?;
                let (start, end) = (output.start, self.end(copy.from, inputs));
                let window = CopyWindow {
                    start,
                    end,
                    not_before: copy.not_before,
                    keep_leading_frames: copy.keep_leading_frames,
                    has_started: false,
                    wants_ticks: true,
                };
                let passage = Passage { shift: start.unwrap_or(0), ..passage };
                let packets =
                    self.through_gate(passage, |consumer| inputs.copy(copy.from, window, consumer, to_writer))?;
                let lane = WriteLane::new(stream.clone(), Some(format), expected_duration(Some(copy.from), inputs))?;
                Ok((lane.copying_from(start.unwrap_or(0)), packets))
            }
            Source::Sequence(sequence) => {
                let like = plan::Copy::of(sequence.like);
                let (mut format, container) = (copied_format(&like, stream, self.format, inputs)?, self.format);
                let source = (sequence, (self.index, index));
                let packets = self.through_gate(passage, |consumer| {
                    sequences::splice(context, source, (&mut format, container), consumer, inputs)
                })?;
                Ok((WriteLane::new(stream.clone(), Some(format), None)?.copying_from(0), packets))
            }
            Source::Encode(encode) => {
                let origin = encode.origin.map(|origin| inputs.parameters(origin)).transpose()?;
                let global_header = encode.pack.map_or(global_header, |pack| pack.global_header);
                let mut plan = EncodePlan::new((self.index, index), stream, &encode.encoder, global_header, origin)?;
                (plan.duration, plan.keeps_dolby_vision) = (output.duration, encode.keep_dolby_vision);
                let (stage, capacity) = (context.network.add_stage(), frame_capacity(plan.media_type()));
                // An audio encoder cuts frames to its own size, so only its packets can be counted.
                let max_packets = stream.max_frames.filter(|_| plan.media_type() == MediaType::Audio);
                let passage =
                    Passage { consumer: stage, capacity, max_frames: stream.max_frames.xor(max_packets), ..passage };
                let position = (self.index, index);
                let frames =
                    self.through_gate(passage, |consumer| graphs.claim(encode, position, output, consumer, capacity))?;
                let (sender, packets) = match encode.pack {
                    Some(_) => self.through_packer(stage, index),
                    None => context.network.connect(stage, self.writer, to_writer),
                };
                self.add_encoder(stage, index, EncodeStage::new(context.clone(), plan, None, frames, sender));
                Ok((
                    WriteLane::new(stream.clone(), None, expected_duration(encode.origin, inputs))?
                        .limited_to(max_packets),
                    packets,
                ))
            }
            Source::Packed(packed) => {
                let origin = packed.origin.map(|origin| inputs.parameters(origin)).transpose()?;
                let (stage, end) = (context.network.add_stage(), self.end(packed.from, inputs));
                let everything = CopyWindow { keep_leading_frames: true, ..CopyWindow::FROM_KEY_FRAME };
                let bytes = inputs.copy(packed.from, everything, stage, Capacity::TO_DECODER)?;
                let (sender, packets) = context.network.connect(stage, self.writer, to_writer);
                let work = Unpacker::new(context.clone(), (bytes, sender), origin, end, packed.reorder_depth);
                self.stages.push(Stage::new(stage, format!("av-unpack-{}:{index}", self.index), work));
                let lane = WriteLane::new(stream.clone(), None, expected_duration(packed.origin, inputs))?;
                Ok((lane.limited_to(stream.max_frames), packets))
            }
            Source::Subtitles(subtitles) => {
                let plan = EncodePlan::new((self.index, index), stream, &subtitles.encoder, global_header, None)?;
                let (stage, end, mut header) =
                    (context.network.add_stage(), self.end(subtitles.from, inputs), Vec::new());
                let cues = self.through_gate(
                    Passage { consumer: stage, capacity: Capacity::TO_DECODER, ..passage },
                    |consumer| {
                        let (cues, styles) = match subtitles.parts.is_empty() {
                            true => inputs.subtitles(subtitles.from, output.start, end, consumer)?,
                            false => sequences::subtitles(context, subtitles, consumer, inputs)?,
                        };
                        header = styles;
                        Ok(cues)
                    },
                )?;
                let encoder = plan
                    .open_for_subtitles(&header, subtitles.size.unwrap_or(inputs.parameters(subtitles.from)?.size()))?;
                let format = plan.stream_format(&encoder, None)?;
                let (sender, packets) = context.network.connect(stage, self.writer, to_writer);
                self.add_encoder(stage, index, EncodeStage::new(context.clone(), plan, Some(encoder), cues, sender));
                Ok((
                    WriteLane::new(stream.clone(), Some(format), expected_duration(Some(subtitles.from), inputs))?,
                    packets,
                ))
            }
            Source::Attachment(attachment) => {
                let (_, nothing) = context.network.connect(self.writer, self.writer, to_writer);
                Ok((WriteLane::new(stream.clone(), Some(attached_format(&attachment.path)?), None)?, nothing))
            }
        }
    }

    /// Where a stream that passes no filter ends, on the job's timeline.
    fn end(&self, from: StreamRef, inputs: &Inputs) -> Option<i64> {
        let own = self.plan.duration.map(|duration| duration.saturating_add(self.plan.start.unwrap_or(0)));
        [own, inputs.end_of(from)].into_iter().flatten().min()
    }

    /// `connect` joins the stream's producer to the stage that it is given.
    fn through_gate(
        &mut self,
        passage: Passage,
        connect: impl FnOnce(StageId) -> Result<Receiver>,
    ) -> Result<Receiver> {
        let Some((gate, lanes)) = &mut self.gate else { return connect(passage.consumer) };
        let (sender, receiver) = self.context.network.connect(*gate, passage.consumer, passage.capacity);
        let Passage { shift, max_frames: frames_left, ends_output, .. } = passage;
        lanes.push((connect(*gate)?, GateLane { sender, shift, frames_left, ends_output, end_time: None }));
        Ok(receiver)
    }

    /// Joins an encoder to the writer by way of a stage that packs its stream.
    fn through_packer(&mut self, encoder: StageId, stream: usize) -> (Sender, Receiver) {
        let network = &self.context.network;
        let stage = network.add_stage();
        let (to_packer, packets) = network.connect(encoder, stage, Capacity::TO_WRITER);
        let (to_writer, records) = network.connect(stage, self.writer, Capacity::TO_WRITER);
        let work = Packer::new(self.context.clone(), (self.index, stream), packets, to_writer);
        self.stages.push(Stage::new(stage, format!("av-pack-{}:{stream}", self.index), work));
        (to_packer, records)
    }

    fn add_encoder(&mut self, stage: StageId, stream: usize, work: EncodeStage) {
        self.stages.push(Stage::new(stage, format!("av-encode-{}:{stream}", self.index), work));
    }
}

fn copied_format(
    copy: &plan::Copy,
    stream: &plan::OutputStream,
    format: OutputFormat,
    inputs: &Inputs,
) -> Result<StreamFormat> {
    let (source, mut parameters) = (inputs.stream(copy.from)?, inputs.parameters(copy.from)?);
    parameters.apply_options(&copy.options)?;
    let codec = parameters.codec();
    parameters.set_tag(stream.tag.unwrap_or_else(|| format.tag_for_copy(codec, parameters.tag())));
    // These are AVI's and WAV's ways to count such frames, and mislead other formats.
    parameters.clear_block_align_if(|size| codec.is("ac3") || (codec.is("mp3") && [1, 576, 1152].contains(&size)));
    let (width, height) = parameters.size();
    let forced_aspect = stream.display_aspect.map(|aspect| aspect.0 * Rational::new(height, width));
    parameters.set_sample_aspect_ratio(
        forced_aspect.or(source.sample_aspect_ratio()).unwrap_or(parameters.sample_aspect_ratio()),
    );
    let forced_rate = copy.frame_rate.or(inputs.plan_of(copy.from).frame_rate).map(|rate| rate.0);
    let time_base = match forced_rate {
        Some(rate) => rate.inverse(),
        None => inputs.demuxer(copy.from)?.copy_time_base(copy.from.stream, format, copy.time_base_from)?,
    };
    let average_frame_rate = forced_rate.or(source.average_frame_rate());
    Ok(StreamFormat { parameters, time_base, average_frame_rate, base_frame_rate: source.base_frame_rate() })
}

fn attached_format(path: &str) -> Result<StreamFormat> {
    let mut parameters = CodecParameters::new(MediaType::Attachment, CodecId::NONE);
    parameters.set_extradata(
        &std::fs::read(text::to_path(path)).context(|| format!("Cannot read the attachment '{path}'"))?,
    )?;
    Ok(StreamFormat { parameters, time_base: Rational::UNKNOWN, average_frame_rate: None, base_frame_rate: None })
}
