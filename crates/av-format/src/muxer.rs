use crate::custom_io::IoContext;
use crate::deferred_file::DeferredFile;
use crate::demuxer::true_cause;
use crate::files::{self, FileHooks};
use crate::protocol::path_in;
use crate::{Chapter, CustomIo, Disposition, FileStore, OutputFormat, Program, Stream, UrlWriter, compat, protocol_of};
use av_codec::{CodecParameters, Packet};
use av_util::{Dictionary, Error, Interrupt, Rational, Result, check, options, text};
use ffmpeg_sys_the_third as sys;
use std::ptr::{self, NonNull};
use std::sync::Arc;

pub enum Destination {
    /// As FFmpeg reads it: a prefix names a protocol, and a format may expand patterns.
    Url(String),
    Custom {
        name: String,
        io: Box<dyn CustomIo>,
    },
    /// The file of that name, and any others that the format writes beside it.
    Files {
        name: String,
        is_pattern: bool,
        store: Arc<dyn FileStore>,
    },
}

#[derive(Clone)]
pub struct StreamSettings {
    pub parameters: CodecParameters,
    /// A wish; the format has the last word when it writes the header.
    pub time_base: Rational,
    pub id: Option<i32>,
    pub metadata: Dictionary,
    pub disposition: Disposition,
    pub average_frame_rate: Option<Rational>,
    pub base_frame_rate: Option<Rational>,
    /// The expected length in microseconds, which some formats use to size their index.
    pub duration: Option<i64>,
}

impl StreamSettings {
    pub fn new(parameters: CodecParameters, time_base: Rational) -> Self {
        let (metadata, disposition) = Default::default();
        Self {
            parameters,
            time_base,
            id: None,
            metadata,
            disposition,
            average_frame_rate: None,
            base_frame_rate: None,
            duration: None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Describing,
    /// The header is made, but has not reached the destination.
    Accepted,
    Writing,
    Ended,
}

/// An output. It touches its destination no earlier than `write_header`, and a plain file only if that succeeds.
pub struct Muxer {
    raw: NonNull<sys::AVFormatContext>,
    format: OutputFormat,
    url: String,
    custom_io: Option<IoContext>,
    writer: Option<UrlWriter>,
    /// With the name of the main file.
    files: Option<(Box<FileHooks>, String)>,
    interrupt: Interrupt,
    unused_options: Dictionary,
    phase: Phase,
    size: Option<i64>,
}

// SAFETY: a context may move between threads as long as one at a time uses it.
unsafe impl Send for Muxer {}

impl Muxer {
    /// `options` are those of the format and the protocol.
    pub fn new(
        destination: Destination,
        format: OutputFormat,
        options: &Dictionary,
        interrupt: Interrupt,
    ) -> Result<Self> {
        let (mut options, mut store) = (options.clone(), None);
        let (url, custom_io) = match destination {
            Destination::Url(url) => (url, None),
            Destination::Custom { .. } if format.opens_own_files() => {
                return Err(Error::invalid(format!(
                    "Format '{}' cannot be written as one run of bytes",
                    format.name()
                )));
            }
            Destination::Custom { name, io } => (name, Some(IoContext::for_writing(io)?)),
            Destination::Files { name, is_pattern, store: given } => {
                options = files::redirect_options(&options, &*given)?;
                let url = files::url_for(&name, is_pattern, format);
                store = Some((given, name));
                (url, None)
            }
        };
        let (c_url, mut raw) = (text::to_c(&url)?, ptr::null_mut());
        // SAFETY: the format is a constant, and the URL is copied.
        check(unsafe { sys::avformat_alloc_output_context2(&mut raw, format.raw(), ptr::null(), c_url.as_ptr()) })?;
        let raw = NonNull::new(raw).ok_or_else(Error::out_of_memory)?;
        let (unused_options, phase) = (Dictionary::new(), Phase::Describing);
        let mut muxer = Self {
            raw,
            format,
            url,
            custom_io,
            writer: None,
            files: None,
            interrupt,
            unused_options,
            phase,
            size: None,
        };
        muxer.raw_mut().interrupt_callback = muxer.interrupt.callback();
        muxer.files = store.map(|(store, name)| (FileHooks::install(muxer.raw_mut(), store), name));
        // SAFETY: a format context starts with its class.
        muxer.unused_options = unsafe { options::apply_known(raw.as_ptr().cast(), &options) }?;
        Ok(muxer)
    }

    pub fn raw(&self) -> &sys::AVFormatContext {
        // SAFETY: we own the struct.
        unsafe { self.raw.as_ref() }
    }

    pub(crate) fn raw_mut(&mut self) -> &mut sys::AVFormatContext {
        // SAFETY: we own the struct.
        unsafe { self.raw.as_mut() }
    }

    pub fn format(&self) -> OutputFormat {
        self.format
    }

    /// Whether the destination will let the format go back.
    pub fn can_seek(&mut self) -> bool {
        let is_file = self.files.is_some() || protocol_of(&self.url) == Some("file");
        self.custom_io.as_mut().map_or(is_file, |custom| custom.io().is_seekable())
    }

    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// The options that the format did not know; after `write_header`, that the protocol did not know either.
    pub fn unused_options(&self) -> &Dictionary {
        &self.unused_options
    }

    pub fn streams(&self) -> impl ExactSizeIterator<Item = Stream<'_>> {
        // SAFETY: our context is live.
        unsafe { Stream::all(self.raw()) }
    }

    pub fn add_stream(&mut self, settings: &StreamSettings) -> Result<usize> {
        self.expect(Phase::Describing)?;
        // SAFETY: the context owns the new stream, and these are the fields that a caller is to fill.
        unsafe {
            let stream = sys::avformat_new_stream(self.raw.as_ptr(), ptr::null());
            let stream = stream.as_mut().ok_or_else(Error::out_of_memory)?;
            compat::write_parameters(stream, &settings.parameters)?;
            settings.metadata.write_to(&mut stream.metadata)?;
            stream.id = settings.id.unwrap_or(0);
            stream.time_base = settings.time_base.known().unwrap_or(Rational::UNKNOWN).into();
            stream.disposition = settings.disposition.0;
            stream.sample_aspect_ratio = settings.parameters.sample_aspect_ratio().into();
            stream.avg_frame_rate = settings.average_frame_rate.unwrap_or(Rational::UNKNOWN).into();
            stream.r_frame_rate = settings.base_frame_rate.unwrap_or(Rational::UNKNOWN).into();
            stream.duration = settings.duration.map_or(0, |micros| settings.time_base.ticks_in(micros));
            Ok(stream.index as usize)
        }
    }

    pub fn set_metadata(&mut self, metadata: &Dictionary) -> Result<()> {
        self.expect(Phase::Describing)?;
        // SAFETY: the context owns the dictionary.
        unsafe { metadata.write_to(&mut self.raw_mut().metadata) }
    }

    /// The expected length in microseconds, which some formats put in their header.
    pub fn set_duration(&mut self, micros: i64) {
        self.raw_mut().duration = micros;
    }

    pub fn add_chapter(&mut self, chapter: &Chapter) -> Result<()> {
        self.expect(Phase::Describing)?;
        let time_base =
            chapter.time_base.known().ok_or_else(|| Error::invalid("A chapter's time base must be positive"))?;
        let context = self.raw_mut();
        // SAFETY: once in the list, which FFmpeg's allocator made, the chapter is the context's to free.
        unsafe {
            let list =
                sys::av_realloc_array(context.chapters.cast(), context.nb_chapters as usize + 1, size_of::<usize>());
            context.chapters = NonNull::new(list).ok_or_else(Error::out_of_memory)?.as_ptr().cast();
            let added = sys::av_mallocz(size_of::<sys::AVChapter>()).cast::<sys::AVChapter>();
            let added = added.as_mut().ok_or_else(Error::out_of_memory)?;
            (added.id, added.time_base, added.start, added.end) =
                (chapter.id, time_base.into(), chapter.start, chapter.end);
            context.chapters.add(context.nb_chapters as usize).write(added);
            context.nb_chapters += 1;
            chapter.metadata.write_to(&mut added.metadata)
        }
    }

    /// Its streams must have been added.
    pub fn add_program(&mut self, program: &Program) -> Result<()> {
        self.expect(Phase::Describing)?;
        if let Some(index) = program.streams.iter().find(|index| **index >= self.streams().len()) {
            return Err(Error::invalid(format!("Program {} names stream {index}, which does not exist", program.id)));
        }
        // SAFETY: the context owns the new program.
        unsafe {
            let added = sys::av_new_program(self.raw.as_ptr(), program.id);
            program.metadata.write_to(&mut added.as_mut().ok_or_else(Error::out_of_memory)?.metadata)?;
            for &index in &program.streams {
                sys::av_program_add_stream_index(self.raw.as_ptr(), program.id, index as u32);
            }
        }
        Ok(())
    }

    /// Finds out whether the format accepts the streams, where that can be done without touching the destination.
    pub fn try_header(&mut self) -> Result<()> {
        self.expect(Phase::Describing)?;
        self.defer_plain_file()?;
        if self.custom_io.is_some() { self.make_header() } else { Ok(()) }
    }

    pub fn write_header(&mut self) -> Result<()> {
        if self.phase != Phase::Accepted {
            self.expect(Phase::Describing)?;
            self.defer_plain_file()?;
            self.make_header()?;
        }
        self.phase = Phase::Ended;
        self.custom_io.as_mut().map_or(Ok(()), |custom| custom.io().begin())?;
        self.phase = Phase::Writing;
        Ok(())
    }

    fn defer_plain_file(&mut self) -> Result<()> {
        if let Some((hooks, name)) = self.files.as_ref().filter(|_| !self.format.opens_own_files()) {
            self.custom_io = Some(IoContext::for_writing(hooks.store.create(name)?)?);
        }
        let is_plain_file = protocol_of(&self.url) == Some("file") && !self.format.opens_own_files();
        if self.custom_io.is_none() && is_plain_file && !self.needs_protocol() {
            let file = DeferredFile::new(text::to_path(path_in(&self.url)));
            self.custom_io = file.map(|file| IoContext::for_writing(Box::new(file))).transpose()?;
        }
        Ok(())
    }

    /// The file and pipe protocols' own options need those protocols.
    fn needs_protocol(&self) -> bool {
        ["truncate", "blocksize", "seekable", "fd"].iter().any(|name| self.unused_options.get(name).is_some())
    }

    fn make_header(&mut self) -> Result<()> {
        self.phase = Phase::Ended;
        if !self.format.opens_own_files() {
            #[cfg(unix)]
            if self.custom_io.is_none() && !self.needs_protocol() {
                let pipe = crate::pipe::Pipe::for_writing(&self.url, &self.interrupt)?;
                self.custom_io = pipe.map(IoContext::for_writing).transpose()?;
            }
            self.raw_mut().pb = match &self.custom_io {
                Some(custom) => custom.as_ptr(),
                None => {
                    self.writer.insert(UrlWriter::open(&self.url, &mut self.unused_options, &self.interrupt)?).as_ptr()
                }
            };
        }
        let automatic_filters = self.raw().flags & sys::AVFMT_FLAG_AUTO_BSF;
        // SAFETY: the context has its streams, and I/O if the format needs it.
        let status = unsafe { sys::avformat_write_header(self.raw.as_ptr(), ptr::null_mut()) };
        self.check(status)?;
        // Fragmented MP4 turns off filters such as `aac_adtstoasc`, which would be too late for its header. A delayed
        // header can wait for them.
        if self.delays_its_header() {
            self.raw_mut().flags |= automatic_filters;
        }
        self.phase = Phase::Accepted;
        Ok(())
    }

    fn delays_its_header(&self) -> bool {
        // SAFETY: the format is a constant. Where it has a class, its private data starts with that.
        unsafe {
            !(*self.raw().oformat).priv_class.is_null()
                && sys::av_opt_flag_is_set(self.raw().priv_data, c"movflags".as_ptr(), c"delay_moov".as_ptr()) != 0
        }
    }

    /// Writes a packet, in any time base, to the stream that its index names. FFmpeg interleaves the streams.
    pub fn write(&mut self, mut packet: Packet) -> Result<()> {
        self.expect(Phase::Writing)?;
        let index = packet.stream_index();
        let stream =
            self.streams().nth(index).ok_or_else(|| Error::invalid(format!("The output has no stream {index}")))?;
        if packet.time_base().known().is_some() {
            packet.rescale(stream.time_base());
        }
        // SAFETY: the header is written, and FFmpeg takes the packet's data, leaving it empty.
        let status = unsafe { sys::av_interleaved_write_frame(self.raw.as_ptr(), packet.as_mut_ptr()) };
        self.check(status)
    }

    /// Writes the trailer and closes the destination.
    pub fn finish(&mut self) -> Result<()> {
        self.expect(Phase::Writing)?;
        self.phase = Phase::Ended;
        // SAFETY: the header is written, and the trailer not yet.
        let status = unsafe { sys::av_write_trailer(self.raw.as_ptr()) };
        self.check(status)?;
        let io = self.raw().pb;
        // SAFETY: the I/O is open.
        let total = (!io.is_null()).then(|| unsafe { sys::avio_size(io) }).filter(|size| *size > 0);
        self.size = total.or(self.position());
        self.raw_mut().pb = ptr::null_mut();
        self.writer.take().map_or(Ok(()), UrlWriter::close)?;
        self.custom_io.take().map_or(Ok(()), |mut custom| custom.io().finish())
    }

    /// Bytes written so far, where the format writes one run of bytes.
    pub fn position(&self) -> Option<i64> {
        let io = self.raw().pb;
        // SAFETY: the I/O is open, and a relative seek of 0 only reads the position.
        self.size.or((!io.is_null()).then(|| unsafe { sys::avio_seek(io, 0, libc::SEEK_CUR) }))
    }

    /// Logs the summary that FFmpeg's tools print for an output.
    pub fn log_summary(&self, index: i32, name: &str) -> Result<()> {
        let name = text::to_c(name)?;
        // SAFETY: it only reads the context.
        unsafe { sys::av_dump_format(self.raw.as_ptr(), index, name.as_ptr(), 1) };
        Ok(())
    }

    /// The SDP text that a receiver of this RTP output needs.
    pub fn session_description(&self) -> Result<String> {
        let mut buffer = vec![0; 16 << 10];
        // SAFETY: it reads one context, and writes a terminated string within the size.
        unsafe {
            check(sys::av_sdp_create(&mut self.raw.as_ptr(), 1, buffer.as_mut_ptr(), buffer.len() as i32))?;
            Ok(text::from_c(buffer.as_ptr()).unwrap_or_default())
        }
    }

    fn expect(&self, phase: Phase) -> Result<()> {
        match self.phase {
            current if current == phase => Ok(()),
            Phase::Describing | Phase::Accepted => Err(Error::invalid("The output's header has not been written")),
            Phase::Writing => Err(Error::invalid("The output's header has already been written")),
            Phase::Ended => Err(Error::invalid("The output has ended")),
        }
    }

    fn check(&mut self, status: i32) -> Result<()> {
        let result =
            check(status).map(drop).map_err(|error| true_cause(error, self.custom_io.as_mut(), &self.interrupt));
        self.files.as_ref().and_then(|(hooks, _)| hooks.failure()).map_or(result, Err)
    }
}

impl Drop for Muxer {
    fn drop(&mut self) {
        if let Some((hooks, _)) = &self.files {
            hooks.abandon();
        }
        // These stop their threads and close what they opened only in the trailer. Freeing a running `fifo` hangs.
        let needs_trailer = ["fifo", "tee", "rtsp", "sap", "rtp_mpegts"].contains(&self.format.name())
            || self.format.describe().is_device;
        if needs_trailer && matches!(self.phase, Phase::Accepted | Phase::Writing) {
            self.interrupt.cancel();
            // SAFETY: the header is written, and the trailer not yet.
            unsafe { sys::av_write_trailer(self.raw.as_ptr()) };
        }
        // SAFETY: we own the context. Its I/O is left alone by this call, and dropped after it.
        unsafe { sys::avformat_free_context(self.raw.as_ptr()) }
    }
}
