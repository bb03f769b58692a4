//! Makes a graph from FFmpeg's text, and joins sources and sinks to its open pads.

use crate::fragile::SizeRule;
use crate::graph::{Graph, RawGraph};
use crate::{Filter, FilterSpec, compat};
use av_util::hardware::Device;
use av_util::{Context, Dictionary, Error, Frame, MediaType, Rational, Result, check, options, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ptr;

#[derive(Clone, Debug, Default)]
pub struct GraphSettings {
    pub text: String,
    /// The graph's own options, such as `threads`, `scale_sws_opts` and `aresample_swr_opts`.
    pub options: Dictionary,
    /// Makes it an error for two filters to need a conversion between them.
    pub forbid_conversions: bool,
    /// Makes calls return now and then from a graph that runs on without output. The caller must then `request` more.
    pub takes_breaks: bool,
}

/// What feeds one of the text's open inputs.
pub struct Source<'a> {
    /// A frame or template, with a time base.
    pub frame: &'a Frame,
    pub frame_rate: Option<Rational>,
    /// Run before the text's filters.
    pub filters: Vec<FilterSpec>,
}

/// What takes one of the text's open outputs.
#[derive(Default)]
pub struct Sink {
    /// Run after the text's filters.
    pub filters: Vec<FilterSpec>,
}

#[derive(Clone, Debug, Serialize)]
pub struct OpenPad {
    pub label: Option<String>,
    #[serde(rename = "type")]
    pub media_type: MediaType,
    /// The filter's name, with the pad's where the filter has several.
    pub filter: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct GraphPads {
    pub inputs: Vec<OpenPad>,
    pub outputs: Vec<OpenPad>,
}

/// Checks a graph's text and finds its open pads. FFmpeg can tell only by starting each filter, which opens the
/// files that they name.
pub fn inspect(settings: &GraphSettings) -> Result<GraphPads> {
    let mut builder = Builder::new(settings)?;
    let (inputs, outputs) = builder.parse(&settings.text)?;
    let describe = |pads: Vec<(Pad, OpenPad)>| pads.into_iter().map(|(_, description)| description).collect();
    Ok(GraphPads { inputs: describe(inputs), outputs: describe(outputs) })
}

/// Such a graph would start a thread for each core, and use none of them.
fn only_converts_sound(text: &str) -> bool {
    let converts = |filter: &str| matches!(filter.split('=').next(), Some("anull" | "aresample" | "aformat"));
    text.split([',', ';']).all(converts)
}

impl Graph {
    /// There must be a source for each open input and a sink for each open output, in the order of `inspect`.
    pub fn build(settings: &GraphSettings, sources: &[Source], sinks: &[Sink]) -> Result<Self> {
        Self::build_on(None, settings, sources, sinks)
    }

    /// The device is for filters such as `hwupload`.
    pub fn build_on(
        device: Option<&Device>,
        settings: &GraphSettings,
        sources: &[Source],
        sinks: &[Sink],
    ) -> Result<Self> {
        let mut builder = Builder::new(settings)?;
        let (inputs, outputs) = builder.parse(&settings.text)?;
        device.into_iter().for_each(|device| builder.share_device(device));
        if (inputs.len(), outputs.len()) != (sources.len(), sinks.len()) {
            let (has, given) = ((inputs.len(), outputs.len()), (sources.len(), sinks.len()));
            return Err(Error::invalid(format!(
                "The filter graph has {} inputs and {} outputs, but is used with {} and {}",
                has.0, has.1, given.0, given.1
            )));
        }
        let mut source_filters = Vec::new();
        for ((pad, description), source) in inputs.iter().zip(sources) {
            if source.frame.media_type() != description.media_type {
                return Err(Error::invalid(format!("Filter '{}' cannot take this type of frame", description.filter)));
            }
            let buffer = builder.add_source(source)?;
            link(builder.add_chain(buffer, &source.filters)?, *pad)?;
            source_filters.push((buffer.filter, source.frame.template()));
        }
        let mut sink_filters = Vec::new();
        for ((pad, description), sink) in outputs.iter().zip(sinks) {
            let last = builder.add_chain(*pad, &sink.filters)?;
            let spec = match description.media_type {
                MediaType::Video => FilterSpec::new("buffersink"),
                // Otherwise it refuses sound whose channels are only counted, as in a plain WAV file.
                _ => FilterSpec::new("abuffersink").with("all_channel_counts", 1),
            };
            let buffer = builder.add(&spec, |_| Ok(()))?;
            link(last, buffer)?;
            sink_filters.push(buffer.filter);
        }
        // Sources with no sink are run only by their frames, so nothing would carry on after a break.
        #[cfg(not(ffmpeg_8_0))]
        if settings.takes_breaks && (sources.is_empty() || !sinks.is_empty()) {
            // SAFETY: the graph is ours, linked, and not yet configured.
            unsafe { crate::breaks::install(builder.graph.as_ptr()) }?;
        }
        builder.configure()?;
        // SAFETY: the graph is configured, and these are its buffer sources and sinks.
        Ok(unsafe { Self::from_parts(builder.graph, source_filters, sink_filters) })
    }
}

/// A pad of a filter in the builder's graph.
#[derive(Clone, Copy)]
struct Pad {
    filter: *mut sys::AVFilterContext,
    index: u32,
}

type ParsedPads = Vec<(Pad, OpenPad)>;

struct Builder {
    graph: RawGraph,
    added: usize,
}

impl Builder {
    fn new(settings: &GraphSettings) -> Result<Self> {
        let graph = RawGraph::new()?;
        let mut graph_options = settings.options.clone();
        if only_converts_sound(&settings.text) {
            graph_options.set_default("threads", 1);
        }
        // SAFETY: the fresh graph starts with its class.
        unsafe {
            options::apply(graph.as_ptr().cast(), &graph_options)?;
            if settings.forbid_conversions {
                sys::avfilter_graph_set_auto_convert(graph.as_ptr(), u32::MAX);
            }
        }
        Ok(Self { graph, added: 0 })
    }

    fn parse(&mut self, graph_text: &str) -> Result<(ParsedPads, ParsedPads)> {
        av_util::graph_limits::check(graph_text)?;
        let c_text = text::to_c(graph_text)?;
        let (mut inputs, mut outputs) = (ptr::null_mut(), ptr::null_mut());
        // SAFETY: the lists come from this call, and are read and freed once.
        unsafe {
            check(sys::avfilter_graph_parse2(self.graph.as_ptr(), c_text.as_ptr(), &mut inputs, &mut outputs))
                .context(|| "Invalid filter graph")?;
            Ok((take_pads(inputs, false), take_pads(outputs, true)))
        }
    }

    fn add(&mut self, spec: &FilterSpec, prepare: impl FnOnce(*mut sys::AVFilterContext) -> Result<()>) -> Result<Pad> {
        let kind = Filter::by_name(&spec.name)?;
        self.added += 1;
        let name = text::to_c(&format!("added_{}_{}", spec.name, self.added))?;
        let mut filter_options = spec.options.to_raw()?;
        // SAFETY: the graph is ours and owns the new filter, which is initialised once.
        unsafe {
            let filter = sys::avfilter_graph_alloc_filter(self.graph.as_ptr(), kind.raw(), name.as_ptr());
            if filter.is_null() {
                return Err(Error::out_of_memory());
            }
            prepare(filter)
                .and_then(|()| check(sys::avfilter_init_dict(filter, filter_options.as_mut_ptr())))
                .and_then(|_| options::reject_unknown(&filter_options.entries()))
                .context(|| format!("Filter '{}'", spec.name))?;
            Ok(Pad { filter, index: 0 })
        }
    }

    /// Call it once, when all is linked.
    fn configure(&mut self) -> Result<()> {
        let mut barriers = Vec::new();
        // SAFETY: the graph is ours and not yet configured. It owns its filters, and they own their links.
        unsafe {
            let graph = self.graph.as_ptr();
            let filters = av_util::c_slice((*graph).filters, (*graph).nb_filters).to_vec();
            for filter in filters {
                let Some(rule) = text::from_static((*(*filter).filter).name).and_then(SizeRule::of) else { continue };
                let links = av_util::c_slice((*filter).inputs, (*filter).nb_inputs).to_vec();
                for link in links.into_iter().filter(|link| !link.is_null()) {
                    let barrier = self.add(&rule.barrier(), |_| Ok(()))?.filter;
                    check(sys::avfilter_insert_filter(link, barrier, 0, 0))?;
                    barriers.push((rule, barrier));
                }
            }
            let outcome = check(sys::avfilter_graph_config(graph, ptr::null_mut()));
            for (rule, barrier) in barriers {
                let link = &**(*barrier).inputs;
                rule.check((link.w, link.h))?;
            }
            outcome.map(drop).context(|| "Cannot set up the filter graph")
        }
    }

    fn share_device(&mut self, device: &Device) {
        // SAFETY: the graph owns that many filters, none of which has a device yet; each frees its reference.
        unsafe {
            let graph = &*self.graph.as_ptr();
            for &filter in av_util::c_slice(graph.filters, graph.nb_filters) {
                (*filter).hw_device_ctx = device.reference().into_raw();
            }
        }
    }

    fn add_chain(&mut self, mut last: Pad, filters: &[FilterSpec]) -> Result<Pad> {
        for spec in filters {
            let next = self.add(spec, |_| Ok(()))?;
            link(last, next).context(|| format!("Filter '{}'", spec.name))?;
            last = next;
        }
        Ok(last)
    }

    fn add_source(&mut self, source: &Source) -> Result<Pad> {
        let frame = source.frame;
        let time_base = frame.time_base().known().ok_or_else(|| Error::invalid("The frame has no time base"))?;
        if frame.media_type() == MediaType::Audio {
            let layout = frame.channel_layout();
            let spec = FilterSpec::new("abuffer")
                .with("time_base", time_base)
                .with("sample_rate", frame.sample_rate())
                .with("sample_fmt", frame.sample_format().name().unwrap_or("none"));
            let spec = match layout.is_specified() {
                true => spec.with("channel_layout", &layout),
                false => spec.with("channels", layout.channels()),
            };
            return self.add(&spec, |_| Ok(()));
        }
        let mut spec = FilterSpec::new("buffer")
            .with("time_base", time_base)
            .with("video_size", format!("{}x{}", frame.width(), frame.height()))
            .with("pix_fmt", frame.pixel_format().name().unwrap_or("none"))
            .with("pixel_aspect", frame.sample_aspect_ratio().known().unwrap_or(Rational::UNKNOWN))
            .with("frame_rate", source.frame_rate.unwrap_or(Rational::UNKNOWN));
        compat::declare_color(&mut spec.options, frame);
        // SAFETY: the filter is a fresh buffer source.
        self.add(&spec, |filter| unsafe { share_hardware_frames(filter, frame) })
    }
}

/// # Safety
/// `filter` must be a buffer source that is not yet initialised.
unsafe fn share_hardware_frames(filter: *mut sys::AVFilterContext, frame: &Frame) -> Result<()> {
    if frame.raw().hw_frames_ctx.is_null() {
        return Ok(());
    }
    // SAFETY: the source takes its own reference; the parameters are freed once.
    unsafe {
        let parameters = sys::av_buffersrc_parameters_alloc();
        parameters.as_mut().ok_or_else(Error::out_of_memory)?.hw_frames_ctx = frame.raw().hw_frames_ctx;
        let status = sys::av_buffersrc_parameters_set(filter, parameters);
        sys::av_free(parameters.cast());
        check(status).map(drop)
    }
}

fn link(from: Pad, to: Pad) -> Result<()> {
    // SAFETY: both filters belong to the builder's graph; FFmpeg checks the indices and media types.
    check(unsafe { sys::avfilter_link(from.filter, from.index, to.filter, to.index) }).map(drop)
}

/// # Safety
/// `list` must be null or a list from the graph parser, which this frees.
unsafe fn take_pads(mut list: *mut sys::AVFilterInOut, are_outputs: bool) -> ParsedPads {
    let mut pads = Vec::new();
    // SAFETY: each entry names a live filter and one of its pads.
    unsafe {
        for entry in std::iter::successors(list.as_ref(), |entry| entry.next.as_ref()) {
            let context = &*entry.filter_ctx;
            let (all, count) = match are_outputs {
                true => (context.output_pads, context.nb_outputs),
                false => (context.input_pads, context.nb_inputs),
            };
            let mut filter = text::from_c((*context.filter).name).unwrap_or_default();
            if count > 1 {
                filter = format!(
                    "{filter}:{}",
                    text::from_c(sys::avfilter_pad_get_name(all, entry.pad_idx)).unwrap_or_default()
                );
            }
            let media_type = sys::avfilter_pad_get_type(all, entry.pad_idx).into();
            let pad = Pad { filter: entry.filter_ctx, index: entry.pad_idx as u32 };
            pads.push((pad, OpenPad { label: text::from_c(entry.name), media_type, filter }));
        }
        sys::avfilter_inout_free(&mut list);
    }
    pads
}
