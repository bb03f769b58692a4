//! Reads an input for a report on it.

use super::entries::Entry;
use super::interval::Start;
use super::payload::{Hash, Payloads};
use super::{Interval, Reply, container};
use crate::byte_source::SourceCursor;
use crate::{ByteSource, Demuxer, DemuxerSettings, Discard, Seek, Source, Stream};
use av_codec::plain_decoder::{Decoded, PlainDecoder};
use av_codec::{Codec, CodecId, Packet, generic_codec_options};
use av_util::log::{self, Line, Scope};
use av_util::options::Class;
use av_util::{Context, Dictionary, Error, Interrupt, MediaType, Result};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A batch ends at whichever comes first, so that memory stays flat and a live source is reported as it comes.
const BATCH_ENTRIES: usize = 512;
const BATCH_BYTES: usize = 256 << 10;
const BATCH_TIME: Duration = Duration::from_millis(10);

/// What to read, and what to tell of it.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Scan {
    streams: Vec<usize>,
    lists_packets: bool,
    lists_frames: bool,
    decodes: bool,
    wants_data: bool,
    hash: Option<String>,
    /// Gives each frame the decoder's log lines of this level or worse.
    frame_log_level: Option<i32>,
    /// Whether a packet's decoding time stands in for a missing presentation time, when intervals are measured.
    falls_back_on_dts: bool,
}

#[derive(Default)]
pub(super) struct Track {
    pub decoder: Option<PlainDecoder>,
    pub packets: u64,
    pub frames: u64,
    is_selected: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Batch {
    entries: Vec<Entry>,
    is_last: bool,
}

pub struct Inspector {
    demuxer: Demuxer,
    /// One for each stream that was known before reading began.
    tracks: Vec<Track>,
    scan: Scan,
    payloads: Payloads,
    interval: Interval,
    /// Of the last packet that had one, in microseconds.
    time: Option<i64>,
    entries: Vec<Entry>,
}

impl Inspector {
    /// With `bytes`, the URL is only their name.
    pub fn open(
        url: String,
        bytes: Option<Arc<dyn ByteSource>>,
        settings: &DemuxerSettings,
        interrupt: Interrupt,
    ) -> Result<Self> {
        let source = match bytes {
            Some(bytes) => Source::Custom { name: url, io: Box::new(SourceCursor::new(bytes, interrupt.clone())) },
            None => Source::Url(url),
        };
        let demuxer = Demuxer::open(source, settings, interrupt)?;
        let (tracks, scan, payloads, interval, time, entries) = Default::default();
        Ok(Self { demuxer, tracks, scan, payloads, interval, time, entries })
    }

    pub fn demuxer(&self) -> &Demuxer {
        &self.demuxer
    }

    pub fn describe(&mut self) -> Reply<impl Serialize + use<>> {
        let facts = container::describe(&self.demuxer, &self.tracks, &mut self.payloads);
        self.payloads.reply(facts)
    }

    /// `options` has decoder options for each stream, here and below. Those that do not fit a stream are left out.
    pub fn probe(&mut self, options: &[Dictionary]) -> Result<()> {
        self.demuxer.probe(|stream| fitting(options, stream))
    }

    /// Opens a decoder for each stream that has one, since some facts are known only to it.
    pub fn prepare(&mut self, scan: Scan, options: &[Dictionary]) -> Result<()> {
        self.payloads.wants_data = scan.wants_data;
        self.payloads.hash = scan.hash.as_deref().map(Hash::new).transpose()?;
        let track = |stream: Stream| {
            let (index, decoder) = (stream.index(), open_decoder(stream, options)?);
            Ok(Track { decoder, is_selected: scan.streams.contains(&index), ..Track::default() })
        };
        self.tracks = self.demuxer.streams().map(track).collect::<Result<_>>()?;
        for (index, _) in self.tracks.iter().enumerate().filter(|(_, track)| !track.is_selected) {
            self.demuxer.set_discard(index, Discard::All)?;
        }
        (self.scan, self.time) = (scan, self.demuxer.start_time());
        Ok(())
    }

    /// Makes `read` go through the interval.
    pub fn begin(&mut self, interval: Interval) -> Result<()> {
        self.interval = interval;
        let target = match (interval.start, self.time) {
            (None, _) => return Ok(()),
            (Some(Start::At(time)), _) => time as i64,
            (Some(Start::After(offset)), Some(now)) => now.saturating_add(offset as i64),
            (Some(Start::After(_)), None) => {
                return Err(Error::from_status(-libc::EINVAL).context("No timestamp is known to seek relative to"));
            }
        };
        self.demuxer
            .seek(Seek { earliest: -i64::MAX, latest: i64::MAX, ..Seek::at_or_before(None, target) })
            .context(|| format!("Could not seek to {} s", target as f64 / 1e6))
    }

    /// The next entries of the interval.
    pub fn read(&mut self) -> Result<Reply<impl Serialize + use<>>> {
        let started = Instant::now();
        let is_last = loop {
            if !self.step()? {
                break true;
            }
            let is_full = self.entries.len() >= BATCH_ENTRIES || self.payloads.bytes.len() >= BATCH_BYTES;
            if is_full || !self.entries.is_empty() && started.elapsed() >= BATCH_TIME {
                break false;
            }
        };
        if is_last && self.scan.decodes {
            (0..self.tracks.len()).for_each(|index| self.decode(index, None));
            self.tracks.iter_mut().filter_map(|track| track.decoder.as_mut()).for_each(PlainDecoder::reset);
        }
        Ok(self.payloads.reply(Batch { entries: std::mem::take(&mut self.entries), is_last }))
    }

    /// Deals with one packet, and says whether the interval goes on.
    fn step(&mut self) -> Result<bool> {
        self.demuxer.interrupt().check()?;
        let mut packet = match self.demuxer.read() {
            Ok(Some(packet)) => packet,
            Ok(None) => return Ok(false),
            // What came before a damaged part is still worth a report.
            Err(error) => {
                self.demuxer.interrupt().check()?;
                log::write(log::VERBOSE, || format!("Reading ended early: {}", error.message));
                return Ok(false);
            }
        };
        let index = packet.stream_index();
        let Some(track) = self.tracks.get_mut(index).filter(|track| track.is_selected) else { return Ok(true) };
        let ticks = packet.pts().or(packet.dts().filter(|_| self.scan.falls_back_on_dts));
        self.time = ticks.map(|ticks| packet.time_base().to_micros(ticks)).or(self.time);
        if !self.interval.admits(self.time) {
            return Ok(false);
        }
        track.packets += 1;
        if self.scan.lists_packets {
            self.entries.push(Entry::packet(&packet, &mut self.payloads));
        }
        if self.scan.decodes {
            self.decode(index, Some(&mut packet));
        }
        Ok(true)
    }

    fn decode(&mut self, index: usize, packet: Option<&mut Packet>) {
        let Self { demuxer, tracks, scan, payloads, entries, .. } = self;
        let (Track { decoder: Some(decoder), frames, .. }, Ok(stream)) = (&mut tracks[index], demuxer.stream(index))
        else {
            return;
        };
        let tap = scan.frame_log_level.map(LogTap::new);
        let entered = tap.as_ref().map(|tap| tap.inner.enter());
        // The decoder has logged what it could not decode, and the report goes on.
        drop(decoder.decode(packet, |decoded| {
            *frames += 1;
            if !scan.lists_frames {
                return;
            }
            let mut entry = match decoded {
                Decoded::Frame(frame, origin) => Entry::frame(demuxer, stream, frame, origin, payloads),
                Decoded::Subtitle(subtitle) => Entry::subtitle(subtitle),
            };
            if let (Entry::Frame { log, .. }, Some(tap)) = (&mut entry, &tap) {
                *log = tap.take();
            }
            entries.push(entry);
        }));
        drop(entered);
        tap.as_ref().map(LogTap::take);
    }
}

/// Listens to this thread's log, and passes it on.
struct LogTap {
    level: i32,
    inner: Scope,
    outer: Option<Scope>,
}

impl LogTap {
    fn new(level: i32) -> Self {
        Self { level, inner: Scope::new(log::TRACE, || {}), outer: Scope::current() }
    }

    /// The lines since the last call. One that is too detailed comes without its text.
    fn take(&self) -> Vec<Line> {
        let pass_on = |line: Line| {
            if let Some(outer) = self.outer.as_ref().filter(|outer| outer.wants(line.level)) {
                outer.push(line.clone());
            }
            if line.level <= self.level { line } else { Line { text: String::new(), ..line } }
        };
        self.inner.drain().into_iter().map(pass_on).collect()
    }
}

fn open_decoder(stream: Stream, options: &[Dictionary]) -> Result<Option<PlainDecoder>> {
    let (parameters, index) = (stream.parameters(), stream.index());
    let Some(codec) = Codec::decoder_for(parameters.codec()) else {
        let CodecId(id) = parameters.codec();
        log::write(log::WARNING, || format!("Unsupported codec with id {} for input stream {index}", id.0));
        return Ok(None);
    };
    let opened = PlainDecoder::open(codec, &parameters, stream.time_base(), &fitting(options, stream));
    opened.map(Some).context(|| format!("Stream {index}"))
}

/// Those of a stream's options that its decoder takes. A generic one may have the media type's letter in front.
fn fitting(options: &[Dictionary], stream: Stream) -> Dictionary {
    let Some(options) = options.get(stream.index()).filter(|options| !options.is_empty()) else {
        return Dictionary::new();
    };
    let (flag, letter) = match stream.media_type() {
        MediaType::Video => ("video", "v"),
        MediaType::Audio => ("audio", "a"),
        MediaType::Subtitle => ("subtitle", "s"),
        _ => ("decoding", ""),
    };
    let private = Codec::decoder_for(stream.parameters().codec()).and_then(Codec::options);
    let mut known = generic_codec_options().describe();
    known.extend(private.map(Class::describe).unwrap_or_default());
    known.retain(|option| option.flags.contains(&"decoding") && option.flags.contains(&flag));
    let find = |name: &str| known.iter().find(|option| option.name == name).map(|option| option.name);
    options
        .iter()
        .filter_map(|(name, value)| Some((find(name).or_else(|| find(name.strip_prefix(letter)?))?, value)))
        .collect()
}
