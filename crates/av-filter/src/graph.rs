use crate::breaks::{BREAK, counting};
use crate::compat;
use av_util::{
    ChannelLayout, Context, Error, Frame, MediaType, PixelFormat, Rational, Result, SampleFormat, TRY_AGAIN, c_slice,
    check, text,
};
use ffmpeg_sys_the_third as sys;
use std::ptr::NonNull;

pub(crate) struct RawGraph(NonNull<sys::AVFilterGraph>);

impl RawGraph {
    pub fn new() -> Result<Self> {
        // SAFETY: no preconditions.
        NonNull::new(unsafe { sys::avfilter_graph_alloc() }).map(Self).ok_or_else(Error::out_of_memory)
    }

    pub fn as_ptr(&self) -> *mut sys::AVFilterGraph {
        self.0.as_ptr()
    }
}

impl Drop for RawGraph {
    fn drop(&mut self) {
        // SAFETY: we own the graph, and it owns its filters.
        unsafe { sys::avfilter_graph_free(&mut self.0.as_ptr()) }
    }
}

/// A configured graph, for frames of fixed formats. When a source's format changes, build another.
pub struct Graph {
    raw: RawGraph,
    sources: Vec<BufferSource>,
    sinks: Vec<*mut sys::AVFilterContext>,
    source_flags: i32,
}

struct BufferSource {
    filter: *mut sys::AVFilterContext,
    template: Frame,
    is_closed: bool,
}

impl BufferSource {
    /// Whether the frame goes straight to a scaler, which copes with any picture.
    fn can_scale(&self, frame: &Frame) -> bool {
        // SAFETY: a configured source has one link, to a live filter.
        let next = unsafe { text::from_static((*(*(**(*self.filter).outputs).dst).filter).name) };
        next == Some("scale") && frame.media_type() == MediaType::Video && !frame.pixel_format().is_hardware()
    }
}

// SAFETY: a graph may move between threads as long as one at a time uses it.
unsafe impl Send for Graph {}

pub enum Pulled {
    Frame(Frame),
    Empty,
    Ended,
}

/// How far a graph got when asked for output.
#[derive(Debug, PartialEq, Eq)]
pub enum Demand {
    /// Pull from the sinks, which may still be empty, then ask again.
    Progressed,
    NeedsInput,
    Ended,
}

impl Graph {
    /// # Safety
    /// The graph must be configured, and own these buffer sources and sinks.
    pub(crate) unsafe fn from_parts(
        raw: RawGraph,
        sources: Vec<(*mut sys::AVFilterContext, Frame)>,
        sinks: Vec<*mut sys::AVFilterContext>,
    ) -> Self {
        let sources = sources.into_iter().map(|(filter, template)| BufferSource { filter, template, is_closed: false });
        Self { raw, sources: sources.collect(), sinks, source_flags: PUSH }
    }

    /// Leaves all work to `request`, which stops at each frame, so that no input can fill the sinks without limit.
    pub fn run_only_on_request(&mut self) {
        if !self.sinks.is_empty() {
            self.source_flags = 0;
        }
    }

    /// Whether the frame is of the kind that the source was built for.
    pub fn accepts(&self, source: usize, frame: &Frame) -> bool {
        let template = &self.sources[source].template;
        let color = |frame: &Frame| (frame.color().space, frame.color().range);
        frame.has_format_of(template)
            && frame.display_matrix() == template.display_matrix()
            && (!compat::LINKS_HAVE_COLOR || color(frame) == color(template))
    }

    /// Hands over a frame, in any time base, and runs the filters that it can reach.
    pub fn push(&mut self, source: usize, mut frame: Frame) -> Result<()> {
        let source = &self.sources[source];
        // Most filters would read out of bounds.
        if !frame.has_data() || !(frame.has_format_of(&source.template) || source.can_scale(&frame)) {
            return Err(Error::invalid("The frame's size or format is not what the filter graph was built for"));
        }
        if frame.time_base().known().is_some() {
            frame.rescale(source.template.time_base());
        }
        tolerate_end(counting(|| {
            // SAFETY: the source is ours, and takes the frame's data, leaving it empty.
            unsafe { sys::av_buffersrc_add_frame_flags(source.filter, frame.as_mut_ptr(), self.source_flags) }
        }))
    }

    /// Ends a source. `end` is where its last frame ends, in the source's time base.
    pub fn close(&mut self, source: usize, end: Option<i64>) -> Result<()> {
        let source = &mut self.sources[source];
        if std::mem::replace(&mut source.is_closed, true) {
            return Ok(());
        }
        tolerate_end(counting(|| {
            // SAFETY: the source is ours.
            unsafe { sys::av_buffersrc_close(source.filter, av_util::timestamp::to_raw(end), self.source_flags as _) }
        }))
    }

    pub fn source_time_base(&self, source: usize) -> Rational {
        self.sources[source].template.time_base()
    }

    /// Runs the graph for the sink that is furthest behind.
    pub fn request(&mut self) -> Result<Demand> {
        if self.sinks.is_empty() && !self.sources.is_empty() {
            let is_open = self.sources.iter().any(|source| !source.is_closed);
            return Ok(if is_open { Demand::NeedsInput } else { Demand::Ended });
        }
        // SAFETY: the graph is configured.
        let request = || unsafe { sys::avfilter_graph_request_oldest(self.raw.as_ptr()) };
        match counting(request) {
            BREAK => Ok(Demand::Progressed),
            TRY_AGAIN => Ok(Demand::NeedsInput),
            sys::AVERROR_EOF => Ok(Demand::Ended),
            status => check(status).map(|_| Demand::Progressed).context(|| FAILED),
        }
    }

    /// How often the graph has asked this source for a frame since it last got one.
    pub fn unmet_requests(&self, source: usize) -> u32 {
        // SAFETY: the source is ours.
        unsafe { sys::av_buffersrc_get_nb_failed_requests(self.sources[source].filter) }
    }

    /// A frame that has already reached the sink. This never runs the graph.
    pub fn pull(&mut self, sink: usize) -> Result<Pulled> {
        let mut frame = Frame::empty();
        let flags = sys::AV_BUFFERSINK_FLAG_NO_REQUEST;
        // SAFETY: the sink is ours and the frame empty.
        match unsafe { sys::av_buffersink_get_frame_flags(self.sinks[sink], frame.as_mut_ptr(), flags) } {
            TRY_AGAIN => Ok(Pulled::Empty),
            sys::AVERROR_EOF => Ok(Pulled::Ended),
            status => {
                check(status).context(|| FAILED)?;
                frame.set_time_base(self.sink_time_base(sink));
                Ok(Pulled::Frame(frame))
            }
        }
    }

    fn sink_time_base(&self, sink: usize) -> Rational {
        // SAFETY: the sink is configured.
        unsafe { sys::av_buffersink_get_time_base(self.sinks[sink]) }.into()
    }

    pub fn sink_frame_rate(&self, sink: usize) -> Option<Rational> {
        // SAFETY: the sink is configured.
        Rational::from(unsafe { sys::av_buffersink_get_frame_rate(self.sinks[sink]) }).known()
    }

    /// What the sink's frames will be like.
    pub fn sink_template(&self, index: usize) -> Result<Frame> {
        let sink = self.sinks[index];
        // SAFETY: the sink is configured; the layout starts as zeroes, is copied, and is freed once.
        let mut frame = unsafe {
            let format = sys::av_buffersink_get_format(sink);
            if MediaType::from(sys::av_buffersink_get_type(sink)) == MediaType::Video {
                let (width, height) = (sys::av_buffersink_get_w(sink), sys::av_buffersink_get_h(sink));
                let mut frame = Frame::video_template(PixelFormat::from_number(format), width, height);
                frame.set_sample_aspect_ratio(sys::av_buffersink_get_sample_aspect_ratio(sink).into());
                compat::read_sink_color(sink, &mut frame);
                frame
            } else {
                let mut raw_layout = std::mem::zeroed();
                check(sys::av_buffersink_get_ch_layout(sink, &mut raw_layout))?;
                let layout = ChannelLayout::from_raw(&raw_layout);
                sys::av_channel_layout_uninit(&mut raw_layout);
                Frame::audio_template(
                    SampleFormat::from_number(format),
                    sys::av_buffersink_get_sample_rate(sink),
                    &layout,
                )?
            }
        };
        frame.set_time_base(self.sink_time_base(index));
        Ok(frame)
    }

    fn filters(&self) -> impl Iterator<Item = &sys::AVFilterContext> {
        // SAFETY: the graph owns that many live filters.
        unsafe {
            let graph = self.raw.0.as_ref();
            c_slice(graph.filters, graph.nb_filters).iter().map(|filter| &**filter)
        }
    }

    /// Whether samples and pixels leave the graph exactly as they came in.
    pub fn leaves_data_alone(&self) -> bool {
        self.filters().all(|context| {
            // SAFETY: a context's filter is a constant.
            let is_metadata_only = unsafe { (*context.filter).flags } & sys::AVFILTER_FLAG_METADATA_ONLY != 0;
            let is_source = self.sources.iter().any(|source| std::ptr::eq(source.filter, context));
            is_metadata_only || is_source || context.nb_outputs == 0
        })
    }

    /// Whether closing the sources only brings out the frames that the graph holds, and no others.
    pub fn ends_with_its_input(&self) -> bool {
        const EXTENDING: [&str; 4] = ["apad", "tpad", "loop", "aloop"];
        self.filters().all(|context| {
            // SAFETY: a context's filter and its name are constants.
            let name = unsafe { text::from_static((*context.filter).name) }.unwrap_or_default();
            let is_ours = self.sources.iter().any(|source| std::ptr::eq(source.filter, context));
            is_ours || (context.nb_inputs > 0 && !EXTENDING.contains(&name))
        })
    }

    /// Sends a command to the filters that `target` names, or to `all`, and returns their reply.
    pub fn send_command(&mut self, target: &str, command: &str, argument: &str) -> Result<String> {
        let (c_target, c_command, c_argument) = (text::to_c(target)?, text::to_c(command)?, text::to_c(argument)?);
        let mut reply = [0; 4096];
        // SAFETY: the strings are terminated, and so is the reply, within its size.
        unsafe {
            let (name, value, size) = (c_command.as_ptr(), c_argument.as_ptr(), reply.len() as i32);
            check(sys::avfilter_graph_send_command(
                self.raw.as_ptr(),
                c_target.as_ptr(),
                name,
                value,
                reply.as_mut_ptr(),
                size,
                0,
            ))
            .context(|| format!("Command '{command}' for filter '{target}'"))?;
            Ok(text::from_c(reply.as_ptr()).unwrap_or_default())
        }
    }

    /// Like `send_command`, once the frames reach that time.
    pub fn queue_command(&mut self, target: &str, command: &str, argument: &str, seconds: f64) -> Result<()> {
        let (target, command, argument) = (text::to_c(target)?, text::to_c(command)?, text::to_c(argument)?);
        // SAFETY: the strings are terminated, and FFmpeg copies them.
        check(unsafe {
            sys::avfilter_graph_queue_command(
                self.raw.as_ptr(),
                target.as_ptr(),
                command.as_ptr(),
                argument.as_ptr(),
                0,
                seconds,
            )
        })
        .map(drop)
    }
}

const FAILED: &str = "The filter graph failed";
/// AV_BUFFERSRC_FLAG_PUSH, whose Rust name depends on the bindings' version.
const PUSH: i32 = 4;

/// A graph that has stopped reading a source is not at fault, and after a break the next request does the rest.
fn tolerate_end(status: i32) -> Result<()> {
    if status == sys::AVERROR_EOF || status == BREAK {
        return Ok(());
    }
    check(status).map(drop).context(|| FAILED)
}
