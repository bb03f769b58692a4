//! Connects the parts of a sequence to the stage that joins them.

use super::Stage;
use super::inputs::{Inputs, frame_capacity};
use crate::filter::Inlet;
use crate::job::JobContext;
use crate::message::StreamFormat;
use crate::network::{Capacity, Receiver, StageId};
use crate::plan::{self, StreamRef};
use crate::read::CopyWindow;
use crate::sequence::{DecodedSequence, Feed, Framing, NalCodec, Part, Splicer, SplicerSettings, restate_extradata};
use av_codec::{Codec, DecoderSettings, EncoderSettings};
use av_format::OutputFormat;
use av_util::{Error, MediaType, Rational, Result};
use std::collections::VecDeque;

/// Packets are read this far past a part's end, since a container's decoding times may be guesses.
const READ_PAST_MICROS: i64 = 500_000;
/// MP4's names for HEVC whose parameter sets are all in the header.
const HEADER_ONLY_TAGS: [&[u8; 4]; 2] = [b"hvc1", b"dvh1"];

fn connect(plans: &[plan::Part], like: StreamRef, stage: StageId, inputs: &mut Inputs) -> Result<VecDeque<Part>> {
    let media_type = inputs.parameters(like)?.media_type();
    let mut feed = |plan: &plan::Part, id: StreamRef| {
        let (mut parameters, stream) = (inputs.parameters(id)?, inputs.stream(id)?);
        if parameters.media_type() != media_type {
            return Err(Error::invalid(format!("Streams {like} and {id} are not of one type, so cannot be joined")));
        }
        parameters.set_sample_aspect_ratio(stream.sample_aspect_ratio().unwrap_or(parameters.sample_aspect_ratio()));
        let (time_base, frame_rate, settings) = (stream.time_base(), stream.frame_rate(), inputs.plan_of(id));
        let codec = settings.decoder.as_deref().map(Codec::decoder).transpose()?;
        let window = CopyWindow {
            start: None,
            end: plan.end.map(|end| end.saturating_add(READ_PAST_MICROS)),
            not_before: plan.read_from,
            keep_leading_frames: !matches!(media_type, MediaType::Video | MediaType::Audio),
            has_started: false,
            wants_ticks: false,
        };
        let packets = inputs.copy(id, window, stage, Capacity::TO_DECODER)?;
        let decoder = DecoderSettings { codec, options: settings.decoder_options };
        Ok(Feed { id, packets, parameters, time_base, frame_rate, decoder })
    };
    plans
        .iter()
        .map(|plan| Ok(Part { plan: plan.clone(), feed: plan.from.map(|id| feed(plan, id)).transpose()? }))
        .collect()
}

fn feeds(parts: &VecDeque<Part>) -> impl Iterator<Item = &Feed> {
    parts.iter().filter_map(|part| part.feed.as_ref())
}

fn finest_time_base(parts: &VecDeque<Part>) -> Rational {
    let finest = feeds(parts).map(|feed| feed.time_base).min_by(|a, b| a.to_f64().total_cmp(&b.to_f64()));
    finest.unwrap_or(Rational::MICROSECOND)
}

/// Joins packets for `consumer`. `format` comes as that of a plain copy, and leaves as that of the sequence.
pub fn splice(
    context: &JobContext,
    (plan, position): (&plan::Sequence, (usize, usize)),
    (format, container): (&mut StreamFormat, OutputFormat),
    consumer: StageId,
    inputs: &mut Inputs,
) -> Result<Receiver> {
    if plan.parts.iter().any(|part| part.filters.is_some()) {
        return Err(Error::invalid("Only a part that goes to a graph can have filters"));
    }
    let stage = context.network.add_stage();
    let parts = connect(&plan.parts, plan.like, stage, inputs)?;
    let (parameters, time_base) = (&mut format.parameters, finest_time_base(&parts));
    let codec = parameters.codec();
    let encoder = |part: &Part| {
        let Some(encoder) = &part.plan.encoder else { return Ok(None) };
        let settings = EncoderSettings::new(Codec::encoder(&encoder.name)?);
        if settings.codec.id() != codec || settings.codec.media_type() != MediaType::Video {
            return Err(Error::invalid(format!(
                "Encoder '{}' does not make video of the sequence's codec",
                encoder.name
            )));
        }
        let settings = EncoderSettings { options: encoder.options.clone(), quality: encoder.quality, ..settings };
        settings.check().map(|()| Some(settings))
    };
    let encoders = parts.iter().map(encoder).collect::<Result<Vec<_>>>()?;
    let copied = || parts.iter().filter(|part| part.plan.encoder.is_none()).filter_map(|part| part.feed.as_ref());
    if let Some(other) = copied().find(|feed| feed.parameters.codec() != codec) {
        return Err(Error::invalid(format!(
            "Streams {} and {} differ in codec, so cannot be copied",
            plan.like, other.id
        )));
    }
    let has_encoder = encoders.iter().any(Option::is_some);
    let is_mixed = has_encoder || copied().any(|feed| feed.parameters.extradata() != parameters.extradata());
    if has_encoder {
        parameters.side_data.retain(|entry| !entry.describes_bitstream());
    }
    if is_mixed && HEADER_ONLY_TAGS.contains(&&parameters.tag().to_le_bytes()) {
        parameters.set_tag(0);
    }
    let mut framing = Framing::StartCodes;
    if let Some(codec) = NalCodec::of(codec) {
        // FFmpeg's own conversion to start codes would put the header's parameter sets over those of each part.
        if container.needs_global_header() && codec.framing(parameters.extradata()) != Framing::StartCodes {
            framing = Framing::Lengths(4);
        }
        parameters.set_extradata(&restate_extradata(codec, parameters.extradata(), framing))?;
    }
    if feeds(&parts).any(|feed| feed.time_base != time_base) {
        format.time_base = time_base;
    }
    let declared_depth = feeds(&parts).map(|feed| feed.parameters.video_delay().clamp(0, 16) as u8).max();
    let reorder_depth = plan.reorder_depth.or(declared_depth).unwrap_or(0).into();
    let settings = SplicerSettings { position, time_base, reorder_depth, framing, is_mixed };
    let (sender, packets) = context.network.connect(stage, consumer, Capacity::TO_WRITER);
    let work = Splicer::new(context.clone(), settings, parts.into_iter().zip(encoders).collect(), sender);
    inputs.add_stage(Stage::new(stage, format!("av-splice-{}:{}", position.0, position.1), work));
    Ok(packets)
}

/// Decodes parts for `consumer`. `describe` sees the stage before it is put to work.
fn decode<T>(
    context: &JobContext,
    (plans, like): (&[plan::Part], StreamRef),
    (consumer, capacity): (StageId, Capacity),
    inputs: &mut Inputs,
    describe: impl FnOnce(&DecodedSequence) -> Result<T>,
) -> Result<(Receiver, T)> {
    if plans.iter().any(|part| part.encoder.is_some()) {
        return Err(Error::invalid("Only a part of a sequence source can have an encoder"));
    }
    let stage = context.network.add_stage();
    let parts = connect(plans, like, stage, inputs)?;
    let mut parameters = inputs.parameters(like)?;
    if parameters.media_type() == MediaType::Audio {
        parameters.guess_channel_layout()?;
    }
    let (time_base, frame_rate) = (finest_time_base(&parts), inputs.stream(like)?.frame_rate());
    let mut template = parameters.frame_template();
    template
        .iter_mut()
        .filter(|frame| frame.media_type() == MediaType::Video)
        .for_each(|frame| frame.set_time_base(time_base));
    let (sender, receiver) = context.network.connect(stage, consumer, capacity);
    let work =
        DecodedSequence { context: context.clone(), parts, sender, template, time_base, frame_rate, sound_end: 0 };
    let description = describe(&work)?;
    inputs.add_stage(Stage::new(stage, format!("av-parts-{}:{}", like.input, like.stream), work));
    Ok((receiver, description))
}

/// Connects parts to a filter graph.
pub fn inlet(context: &JobContext, plan: &plan::GraphInput, graph: StageId, inputs: &mut Inputs) -> Result<Inlet> {
    let media_type = inputs.parameters(plan.from)?.media_type();
    if !matches!(media_type, MediaType::Video | MediaType::Audio) {
        return Err(Error::invalid("A graph takes parts only of video or audio"));
    }
    let (frames, (template, frame_rate)) =
        decode(context, (&plan.parts, plan.from), (graph, frame_capacity(media_type)), inputs, |work| {
            Ok((work.template.clone(), work.frame_rate.filter(|_| media_type == MediaType::Video)))
        })?;
    Ok(Inlet::new(plan.clone(), frames, template, frame_rate))
}

/// Connects parts to a subtitle encoder, and returns their queue and the styles of the first.
pub fn subtitles(
    context: &JobContext,
    plan: &plan::Subtitles,
    encoder: StageId,
    inputs: &mut Inputs,
) -> Result<(Receiver, Vec<u8>)> {
    decode(context, (&plan.parts, plan.from), (encoder, Capacity::TO_DECODER), inputs, |work| {
        let decoder = feeds(&work.parts).next().map(Feed::open_decoder).transpose()?;
        Ok(decoder.map(|decoder| decoder.subtitle_header().to_vec()).unwrap_or_default())
    })
}
