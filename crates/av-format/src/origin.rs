//! The recipe for opening an input, which can be followed more than once.

use crate::byte_source::{FileCursor, SourceCursor};
use crate::confinement::REFERRING_FORMATS;
use crate::protocol::path_in;
use crate::{ByteSource, CustomIo, Demuxer, DemuxerSettings, InputFormat, Source, plain_wave, protocol_of};
use av_util::{Code, Dictionary, Interrupt, Result, log, text};
use std::fs::File;
use std::io::{Cursor, Read, Seek, SeekFrom};
use std::sync::Arc;
use std::time::Duration;

const FILE_PROTOCOL_OPTIONS: [&str; 4] = ["follow", "seekable", "blocksize", "rw_timeout"];
/// What the file protocol allows a playlist to open.
const FILE_MAY_OPEN: &str = "file,crypto,data";

fn needs_protocol(settings: &DemuxerSettings) -> bool {
    settings.format.is_some_and(InputFormat::opens_own_files)
        || FILE_PROTOCOL_OPTIONS.iter().any(|name| settings.options.get(name).is_some())
}

pub enum Location {
    /// As FFmpeg reads it.
    Url(String),
    /// Exactly this file, whatever its name looks like.
    Path(String),
    /// A list that is read as if the file at that path held it.
    Text { path: String, text: String },
    /// These bytes and nothing else.
    Bytes(Arc<dyn ByteSource>),
}

impl Location {
    /// `file` is this place, if it is open already.
    fn is_plain_wave(&self, file: Option<&File>) -> bool {
        match self {
            Self::Url(url) if protocol_of(url) == Some("file") => {
                let path = text::to_path(path_in(url));
                path.is_file() && File::open(path).is_ok_and(|file| plain_wave::is_plain(&file))
            }
            _ => file.is_some_and(plain_wave::is_plain),
        }
    }
}

pub(crate) struct TextIo(Cursor<Vec<u8>>);

impl TextIo {
    pub fn new(text: &str) -> Self {
        Self(Cursor::new(text::to_bytes(text)))
    }
}

impl CustomIo for TextIo {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        Ok(self.0.read(buffer)?)
    }

    fn is_seekable(&self) -> bool {
        true
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        Ok(self.0.seek(to)?)
    }

    fn size(&mut self) -> Option<u64> {
        Some(self.0.get_ref().len() as u64)
    }
}

pub struct Origin {
    location: Location,
    file: Option<Arc<File>>,
    is_plain_wave: bool,
    settings: DemuxerSettings,
    pub open_timeout: Option<Duration>,
    pub read_timeout: Option<Duration>,
    /// Decoder options for each stream, if the input is probed.
    probe_options: Option<Vec<Dictionary>>,
}

impl Origin {
    pub fn new(location: Location, settings: DemuxerSettings) -> Result<Self> {
        let file = match &location {
            Location::Path(path) if text::to_path(path).metadata()?.is_file() && !needs_protocol(&settings) => {
                Some(Arc::new(File::open(text::to_path(path))?))
            }
            _ => None,
        };
        let is_plain_wave = plain_wave::may_apply(&settings) && location.is_plain_wave(file.as_deref());
        Ok(Self {
            location,
            file,
            is_plain_wave,
            settings,
            open_timeout: None,
            read_timeout: None,
            probe_options: None,
        })
    }

    /// Reads the header, and probes if `probe` was called before.
    pub fn open(&self, interrupt: Interrupt) -> Result<Demuxer> {
        let mut settings = self.settings.clone();
        if self.is_plain_wave {
            settings.options.set("max_probe_packets", 1);
        }
        let pipe = self.as_pipe(&mut settings, &interrupt);
        let source = match (&self.location, &self.file) {
            (Location::Url(url), _) => Source::Url(url.clone()),
            (Location::Path(path), Some(file)) => {
                settings.options.set_default("protocol_whitelist", FILE_MAY_OPEN);
                Source::Custom { name: path.clone(), io: Box::new(FileCursor::new(file.clone())) }
            }
            (Location::Path(path), None) => {
                settings.options.set_default("pattern_type", "none");
                Source::Url(format!("file:{path}"))
            }
            (Location::Text { path, text }, _) => {
                settings.options.set_default("protocol_whitelist", FILE_MAY_OPEN);
                Source::Custom { name: path.clone(), io: Box::new(TextIo::new(text)) }
            }
            (Location::Bytes(bytes), _) => {
                Source::Confined(Box::new(SourceCursor::new(bytes.clone(), interrupt.clone())))
            }
        };
        interrupt.set_timeout(self.open_timeout);
        let mut demuxer = Demuxer::open(pipe.unwrap_or(source), &settings, interrupt)?;
        demuxer.set_read_timeout(self.read_timeout);
        self.finish_opening(&mut demuxer)?;
        Ok(demuxer)
    }

    #[cfg(unix)]
    fn as_pipe(&self, settings: &mut DemuxerSettings, interrupt: &Interrupt) -> Option<Source> {
        use crate::pipe::Pipe;
        let (name, pipe, protocols) = match &self.location {
            _ if needs_protocol(settings) => return None,
            Location::Url(url) => (url, Pipe::for_url(url, interrupt)?, "crypto,data"),
            Location::Path(path) => (path, Pipe::named(path, interrupt)?, FILE_MAY_OPEN),
            Location::Text { .. } | Location::Bytes(_) => return None,
        };
        settings.options.set_default("protocol_whitelist", protocols);
        Some(Source::Custom { name: name.clone(), io: Box::new(pipe) })
    }

    #[cfg(not(unix))]
    fn as_pipe(&self, _: &mut DemuxerSettings, _: &Interrupt) -> Option<Source> {
        None
    }

    /// Probes a demuxer that `open` has just made, and those that it makes from now on.
    pub fn probe(&mut self, demuxer: &mut Demuxer, options: Vec<Dictionary>) -> Result<()> {
        self.probe_options = Some(options);
        demuxer.interrupt().set_timeout(self.open_timeout);
        self.finish_opening(demuxer)
    }

    fn finish_opening(&self, demuxer: &mut Demuxer) -> Result<()> {
        let probed = self
            .probe_options
            .as_ref()
            .map_or(Ok(()), |options| demuxer.probe(|stream| options.get(stream.index()).cloned().unwrap_or_default()));
        demuxer.interrupt().set_timeout(None);
        match probed {
            // What the header said may be enough.
            Err(error) if error.code == Code::InvalidData && demuxer.streams().len() > 0 => {
                log::write(log::WARNING, || format!("Some streams could not be probed: {error}"));
                Ok(())
            }
            result => result,
        }
    }

    /// Whether this demuxer reads one regular file and nothing else.
    pub(crate) fn is_plain_file(&self, demuxer: &Demuxer) -> bool {
        self.file.is_some() && !REFERRING_FORMATS.contains(&demuxer.format().name())
    }

    /// The caller's options that FFmpeg did not consume.
    pub fn unused_options(&self, demuxer: &Demuxer) -> Vec<String> {
        let mut names = demuxer.unused_options().keys();
        names.retain(|name| self.settings.options.get(name).is_some());
        names
    }
}
