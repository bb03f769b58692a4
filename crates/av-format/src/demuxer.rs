use crate::confinement::{DurationCap, Guard, confine, lists, size};
use crate::custom_io::IoContext;
use crate::wrapped::unwrap_frame;
use crate::{CustomIo, InputFormat, OutputFormat, Stream, compat};
use av_codec::{Codec, Packet};
use av_util::limits::Untrusted;
use av_util::log::Excess;
use av_util::{Dictionary, Error, Interrupt, MediaType, Rational, Result, TRY_AGAIN, check, nesting, text, timestamp};
use ffmpeg_sys_the_third as sys;
use serde::Deserialize;
use std::ptr::{self, NonNull};
use std::sync::Arc;
use std::time::Duration;

pub enum Source {
    /// As FFmpeg reads it: a prefix names a protocol, and a format may expand patterns.
    Url(String),
    /// The name's extension helps to find the format.
    Custom { name: String, io: Box<dyn CustomIo> },
    /// Bytes that may not make FFmpeg open anything else.
    Confined(Box<dyn CustomIo>),
}

#[derive(Clone, Default)]
pub struct DemuxerSettings {
    pub format: Option<InputFormat>,
    /// Options of the format and the protocol.
    pub options: Dictionary,
    /// Each makes all streams of its media type count as its codec, whatever the container says.
    pub forced_decoders: Vec<Codec>,
    pub untrusted: Option<Arc<Untrusted>>,
}

/// Which of a stream's packets the demuxer may leave out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Discard {
    None = -16,
    /// Empty packets.
    #[default]
    Default = 0,
    NoRef = 8,
    Bidir = 16,
    NoIntra = 24,
    NoKey = 32,
    All = 48,
}

/// Where a copied stream's time base comes from.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum CopyTimeBase {
    #[default]
    Auto = -1,
    Decoder = 0,
    Demuxer = 1,
    FrameRate = 2,
}

/// A seek to the key frame nearest to `target` within `earliest..=latest`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seek {
    /// Whose time base the times are in. With none they are microseconds.
    pub stream: Option<usize>,
    pub earliest: i64,
    pub target: i64,
    pub latest: i64,
    pub any_frame: bool,
    /// Makes the times byte positions.
    pub by_bytes: bool,
}

impl Seek {
    pub fn at_or_before(stream: Option<usize>, target: i64) -> Self {
        Self { stream, earliest: i64::MIN, target, latest: target, any_frame: false, by_bytes: false }
    }
}

/// An open input.
pub struct Demuxer {
    raw: NonNull<sys::AVFormatContext>,
    custom_io: Option<IoContext>,
    interrupt: Interrupt,
    guard: Option<Box<Guard>>,
    duration_cap: Option<DurationCap>,
    unused_options: Dictionary,
    read_timeout: Option<Duration>,
    /// Whether the format logged an error as it reported the end.
    pub(crate) has_complained_at_end: bool,
    pub(crate) wrapped_streams: Vec<usize>,
    pub(crate) ending: crate::ending::Ending,
}

// SAFETY: a context may move between threads as long as one at a time uses it.
unsafe impl Send for Demuxer {}

impl Demuxer {
    /// Reads the header. `probe` then finds what the header leaves out.
    pub fn open(source: Source, settings: &DemuxerSettings, interrupt: Interrupt) -> Result<Self> {
        crate::initialize();
        let is_confined = matches!(source, Source::Confined(_));
        let (url, mut custom_io) = match source {
            Source::Url(url) => (url, None),
            Source::Custom { name, io } => (name, Some(IoContext::for_reading(io)?)),
            Source::Confined(io) => (String::new(), Some(IoContext::for_reading(io)?)),
        };
        if custom_io.is_some() && settings.format.is_some_and(|format| format.describe().is_device) {
            return Err(Error::invalid("A device cannot read from custom I/O"));
        }
        let guard = settings.untrusted.clone().map(|rules| Guard::new(rules, url.clone()));
        let (c_url, mut options) = (text::to_c(&url)?, settings.options.clone());
        // SAFETY: the interrupt, the guard and the I/O outlive the context, which is freed here if it cannot be opened.
        let open = || unsafe {
            let mut raw = sys::avformat_alloc_context();
            let context = raw.as_mut().ok_or_else(Error::out_of_memory)?;
            context.interrupt_callback = interrupt.callback();
            context.pb = custom_io.as_ref().map_or(ptr::null_mut(), IoContext::as_ptr);
            settings.forced_decoders.iter().for_each(|decoder| force_decoder(context, *decoder));
            lists::watch(context);
            let mut prepare = || {
                let mut format = if is_confined { Some(confine(context, settings.format)?) } else { settings.format };
                if let Some(guard) = &guard {
                    format = guard.install(context, &mut custom_io, format, &mut options, &interrupt)?;
                }
                Ok((format.map_or(ptr::null(), |format| format.raw()), options.to_raw()?))
            };
            let (format, mut options) = prepare().inspect_err(|_: &Error| sys::avformat_free_context(raw))?;
            check(sys::avformat_open_input(&mut raw, c_url.as_ptr(), format, options.as_mut_ptr()))?;
            Ok((raw, options))
        };
        let watched = || nesting::bounded(|| Excess::during(open));
        let (((opened, excess), is_too_deep), listed) =
            lists::bounded(&url, settings.format, &settings.options, watched)?;
        let (raw, options) = opened.map_err(|error| {
            let limit = listed.clone().and(size::check_excess(excess, settings.untrusted.as_deref())).err();
            let error = if is_too_deep { size::too_deep() } else { limit.unwrap_or(error) };
            true_cause(Guard::explain(guard.as_deref(), error), custom_io.as_mut(), &interrupt)
        })?;
        let raw = NonNull::new(raw).ok_or_else(Error::out_of_memory)?;
        let mut demuxer = Self {
            raw,
            custom_io,
            interrupt,
            guard,
            duration_cap: settings.untrusted.as_ref().and_then(|rules| rules.max_duration).map(DurationCap::new),
            unused_options: options.entries(),
            read_timeout: None,
            has_complained_at_end: false,
            ending: Default::default(),
            wrapped_streams: Vec::new(),
        };
        listed?;
        demuxer.check_source()?;
        demuxer.check_untrusted(excess)?;
        Ok(demuxer)
    }

    /// Limits how long each read or seek may take.
    pub fn set_read_timeout(&mut self, timeout: Option<Duration>) {
        self.read_timeout = timeout;
    }

    pub(crate) fn timed<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.read_timeout.is_none() {
            return work(self);
        }
        self.interrupt.set_timeout(self.read_timeout);
        // A read that ran out of time can still return part of a packet.
        let result = work(self).and_then(|value| self.interrupt.check().map(|()| value));
        self.interrupt.set_timeout(None);
        result
    }

    /// Reads and decodes a little of each stream. `options` gives the decoder options for a stream.
    pub fn probe(&mut self, options: impl Fn(Stream) -> Dictionary) -> Result<()> {
        let restricted = |stream| {
            let mut options = options(stream);
            // Nobody sees these pictures, so they need no smoothing.
            options.set_default("skip_loop_filter", "all");
            self.rules()
                .and_then(Untrusted::decoder_pixels)
                .into_iter()
                .for_each(|most| options.set("max_pixels", most));
            options.to_raw()
        };
        let mut options = self.streams().map(restricted).collect::<Result<Vec<_>>>()?;
        let list = if options.is_empty() { ptr::null_mut() } else { options.as_mut_ptr().cast() };
        // SAFETY: the list holds a dictionary pointer for each stream that exists now.
        let (outcome, excess) =
            Excess::during(|| self.call(|raw| unsafe { sys::avformat_find_stream_info(raw, list) }));
        let outcome = outcome.and_then(|status| self.check(status));
        self.check_untrusted(excess)?;
        self.streams().try_for_each(|stream| size::check_probed(stream, excess, self.rules()))?;
        outcome.and_then(|()| self.check_source())
    }

    fn rules(&self) -> Option<&Untrusted> {
        self.guard.as_ref().map(|guard| &*guard.rules)
    }

    fn check_untrusted(&self, excess: Excess) -> Result<()> {
        let Some(rules) = self.rules() else { return Ok(()) };
        size::check_excess(excess, Some(rules))?;
        size::check_stream_count(self.streams().len(), rules)?;
        self.streams().try_for_each(|stream| size::check_untrusted(stream, rules))?;
        self.duration_cap.as_ref().map_or(Ok(()), |cap| cap.check_stated(self))
    }

    /// Makes a call that may open the entries of a list, and gives its status.
    fn call(&self, call: impl FnOnce(*mut sys::AVFormatContext) -> i32) -> Result<i32> {
        let (status, is_too_deep) = nesting::bounded(|| call(self.raw.as_ptr()));
        self.guard.as_ref().map_or(Ok(()), |guard| guard.check())?;
        if is_too_deep { Err(size::too_deep()) } else { Ok(status) }
    }

    fn count_untrusted(&mut self, packet: &Packet) -> Result<()> {
        let Some(rules) = self.rules() else { return Ok(()) };
        size::check_stream_count(self.streams().len(), rules)?;
        let Some(mut cap) = self.duration_cap.take() else { return Ok(()) };
        let may_jump = self.format().allows_discontinuities();
        let counted = self
            .stream(packet.stream_index())
            .and_then(|stream| cap.count(packet, stream, self.start_time(), may_jump));
        self.duration_cap = Some(cap);
        counted
    }

    pub fn raw(&self) -> &sys::AVFormatContext {
        // SAFETY: we own the struct.
        unsafe { self.raw.as_ref() }
    }

    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// The options that neither the format nor the protocol knew.
    pub fn unused_options(&self) -> &Dictionary {
        &self.unused_options
    }

    pub fn format(&self) -> InputFormat {
        // SAFETY: the field is one of FFmpeg's demuxers.
        unsafe { InputFormat::from_raw(self.raw().iformat) }.expect("an open input has a format")
    }

    /// In microseconds.
    pub fn start_time(&self) -> Option<i64> {
        timestamp::from_raw(self.raw().start_time)
    }

    /// Some formats add streams while they are read.
    pub fn streams(&self) -> impl ExactSizeIterator<Item = Stream<'_>> {
        // SAFETY: our context is live.
        unsafe { Stream::all(self.raw()) }
    }

    pub fn stream(&self, index: usize) -> Result<Stream<'_>> {
        self.streams().nth(index).ok_or_else(|| Error::invalid(format!("The input has no stream {index}")))
    }

    pub fn set_discard(&mut self, index: usize, discard: Discard) -> Result<()> {
        self.stream(index)?;
        // SAFETY: the stream exists, and callers may set this field.
        unsafe { (**self.raw().streams.add(index)).discard = sys::AVDiscard(discard as i32) };
        Ok(())
    }

    /// Gives a stream whose channels are only counted the usual layout for their number.
    pub fn guess_channel_layout(&mut self, index: usize) -> Result<()> {
        let mut parameters = self.stream(index)?.parameters();
        parameters.guess_channel_layout()?;
        // SAFETY: the stream exists, and its parameters change only in the names of their channels.
        unsafe { parameters.write_to(self.stream(index)?.raw().codecpar) }
    }

    /// The next packet, with its stream's time base, or `None` at the end.
    pub fn read(&mut self) -> Result<Option<Packet>> {
        self.timed(Self::read_packet).inspect(|packet| packet.iter().for_each(|packet| self.ending.see(packet)))
    }

    pub(crate) fn custom_io(&mut self) -> Option<&mut IoContext> {
        self.custom_io.as_mut()
    }

    fn read_packet(&mut self) -> Result<Option<Packet>> {
        let mut packet = Packet::empty();
        loop {
            // SAFETY: the context is open and the packet empty.
            match self.call(|raw| unsafe { sys::av_read_frame(raw, packet.as_mut_ptr()) })? {
                // Many demuxers report a failed read as the end.
                sys::AVERROR_EOF => {
                    self.has_complained_at_end = Error::from_status(sys::AVERROR_EOF).log.is_some();
                    return self.check_source().map(|()| None);
                }
                TRY_AGAIN => {
                    self.interrupt.check()?;
                    std::thread::sleep(Duration::from_millis(2));
                }
                status => {
                    self.check(status)?;
                    packet.set_time_base(self.stream(packet.stream_index())?.time_base());
                    self.count_untrusted(&packet)?;
                    let is_wrapped = self.wrapped_streams.contains(&packet.stream_index());
                    return if is_wrapped { unwrap_frame(&packet).map(Some) } else { Ok(Some(packet)) };
                }
            }
        }
    }

    pub fn seek(&mut self, seek: Seek) -> Result<()> {
        self.ending.after_seek();
        let stream = seek.stream.map_or(Ok(-1), |index| self.stream(index).map(|_| index as i32))?;
        let flags = if seek.any_frame { sys::AVSEEK_FLAG_ANY } else { 0 }
            | if seek.by_bytes { sys::AVSEEK_FLAG_BYTE } else { 0 };
        self.timed(|demuxer| {
            // SAFETY: the context is open, and the stream exists.
            let status = demuxer.call(|raw| unsafe {
                sys::avformat_seek_file(raw, stream, seek.earliest, seek.target, seek.latest, flags)
            })?;
            demuxer.duration_cap.iter_mut().for_each(DurationCap::note_seek);
            demuxer.check(status)
        })
    }

    /// The time base to ask of that format for a copy of the stream.
    pub fn copy_time_base(&self, index: usize, format: OutputFormat, mode: CopyTimeBase) -> Result<Rational> {
        let source = self.stream(index)?;
        // SAFETY: the scratch context owns the new stream, and is freed once.
        let wanted = unsafe {
            let scratch = sys::avformat_alloc_context();
            let target =
                if scratch.is_null() { ptr::null_mut() } else { sys::avformat_new_stream(scratch, ptr::null()) };
            let wanted = (!target.is_null()).then(|| {
                (*(*target).codecpar).codec_tag =
                    format.tag_for_copy(source.parameters().codec(), source.parameters().tag());
                compat::copy_time_base(format.raw(), target, source.raw(), mode as i32)
            });
            sys::avformat_free_context(scratch);
            wanted.ok_or_else(Error::out_of_memory)?
        };
        Ok(Rational::from(wanted).known().unwrap_or(source.time_base()) * Rational::new(1, 1))
    }

    /// Logs the summary that FFmpeg's tools print for an input.
    pub fn log_summary(&self, index: i32, name: &str) -> Result<()> {
        let name = text::to_c(name)?;
        // SAFETY: it only reads the context.
        unsafe { sys::av_dump_format(self.raw.as_ptr(), index, name.as_ptr(), 0) };
        Ok(())
    }

    fn check(&mut self, status: i32) -> Result<()> {
        check(status).map(drop).map_err(|error| true_cause(error, self.custom_io.as_mut(), &self.interrupt))
    }

    fn check_source(&mut self) -> Result<()> {
        self.interrupt.check()?;
        self.guard.as_ref().map_or(Ok(()), |guard| guard.check())?;
        self.custom_io.as_mut().and_then(IoContext::take_failure).map_or(Ok(()), Err)
    }
}

/// FFmpeg reports a failed callback or an interruption as whatever went wrong next.
pub(crate) fn true_cause(error: Error, custom_io: Option<&mut IoContext>, interrupt: &Interrupt) -> Error {
    custom_io.and_then(IoContext::take_failure).or(interrupt.check().err()).unwrap_or(error)
}

fn force_decoder(context: &mut sys::AVFormatContext, decoder: Codec) {
    let (id, codec) = match decoder.media_type() {
        MediaType::Video => (&mut context.video_codec_id, &mut context.video_codec),
        MediaType::Audio => (&mut context.audio_codec_id, &mut context.audio_codec),
        MediaType::Subtitle => (&mut context.subtitle_codec_id, &mut context.subtitle_codec),
        _ => (&mut context.data_codec_id, &mut context.data_codec),
    };
    (*id, *codec) = (decoder.id().0, decoder.raw());
}

impl Drop for Demuxer {
    fn drop(&mut self) {
        // SAFETY: we own the context. Custom I/O is left alone by this call, and dropped after it.
        unsafe { sys::avformat_close_input(&mut self.raw.as_ptr()) }
    }
}
