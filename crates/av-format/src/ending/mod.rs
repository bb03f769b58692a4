//! What a demuxer's bytes allow, and whether they ended or were cut short.

mod ends;
mod promises;

pub(crate) use ends::Ends;

use crate::Demuxer;
use av_codec::Packet;
use av_util::{Error, MediaType};
use ffmpeg_sys_the_third as sys;
use promises::Bytes;

/// A packet's position may be that of the container's header before it.
const PACKET_HEADER_BYTES: i64 = 64;

/// What is wrong with a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Corrupt,
    /// The input ends inside it.
    Truncated,
}

/// What reading has shown of the end so far.
#[derive(Default)]
pub(crate) struct Ending {
    last_packet: Option<LastPacket>,
    falls_short: Option<bool>,
}

#[derive(Clone, Copy)]
struct LastPacket {
    stream: usize,
    end_time: i64,
    is_partial_frame: bool,
}

impl Ending {
    pub fn see(&mut self, packet: &Packet) {
        let Some(pts) = packet.pts() else { return };
        self.last_packet = Some(LastPacket {
            stream: packet.stream_index(),
            end_time: pts.saturating_add(packet.raw().duration),
            is_partial_frame: promises::frame_length(packet.data()).is_some_and(|it| it > packet.data().len()),
        });
    }

    pub fn after_seek(&mut self) {
        self.last_packet = None;
    }
}

/// The bytes of a demuxer that can seek. Dropping it goes back to where the demuxer was.
struct Reread<'a> {
    demuxer: &'a mut Demuxer,
    size: u64,
    position: i64,
}

impl Bytes for Reread<'_> {
    fn size(&self) -> u64 {
        self.size
    }

    fn at(&mut self, position: u64, length: usize) -> Option<Vec<u8>> {
        let (io, count) = (self.demuxer.raw().pb, i32::try_from(length).ok()?);
        let mut bytes = vec![0; length];
        // SAFETY: the I/O is open, nothing else uses it meanwhile, and the buffer has that length.
        let read = |bytes: &mut [u8]| unsafe {
            sys::avio_seek(io, position as i64, libc::SEEK_SET) >= 0
                && sys::avio_read(io, bytes.as_mut_ptr(), count) == count
        };
        (position.saturating_add(length as u64) <= self.size && read(&mut bytes)).then_some(bytes)
    }
}

impl Drop for Reread<'_> {
    fn drop(&mut self) {
        // SAFETY: the I/O is open.
        unsafe { sys::avio_seek(self.demuxer.raw().pb, self.position, libc::SEEK_SET) };
    }
}

impl Demuxer {
    fn io(&self) -> Option<&sys::AVIOContext> {
        // SAFETY: the I/O is null or lives as long as the context.
        unsafe { self.raw().pb.as_ref() }
    }

    pub(crate) fn has_seekable_bytes(&self) -> bool {
        self.io().is_some_and(|io| io.seekable & sys::AVIO_SEEKABLE_NORMAL != 0)
    }

    /// Whether it reads bytes that cannot seek, with no protocol or format that could seek by time instead.
    pub(crate) fn is_bound_to_a_stream(&self) -> bool {
        self.io().is_some_and(|io| io.seekable == 0) && !["hls", "dash"].contains(&self.format().describe().name)
    }

    /// Whether a failed read only means that the input ends in the middle of something.
    pub fn has_run_out(&self, error: &Error) -> bool {
        error.status.is_some() && self.has_read_all_bytes()
    }

    /// For the packet that was just read.
    pub fn flaw_in(&mut self, packet: &Packet) -> Option<Flaw> {
        if !packet.is_corrupt() {
            return None;
        }
        if !self.has_read_all_bytes() {
            return Some(Flaw::Corrupt);
        }
        if self.falls_short() {
            return Some(Flaw::Truncated);
        }
        // Probing may have read all of a small input, long before its last packet is handed out.
        let (start, length) = (packet.raw().pos, packet.data().len() as i64);
        if start >= 0 && start.saturating_add(length + PACKET_HEADER_BYTES) < self.position()? {
            return Some(Flaw::Corrupt);
        }
        // Plain samples are read in blocks of any size, so their last block is short by nature.
        let codec = self.stream(packet.stream_index()).ok()?.parameters().codec();
        (!codec.name().is_some_and(|name| name.contains("pcm_"))).then_some(Flaw::Truncated)
    }

    fn position(&self) -> Option<i64> {
        // SAFETY: the I/O is open, and a relative seek of 0 only reads the position.
        self.io().map(|_| unsafe { sys::avio_seek(self.raw().pb, 0, libc::SEEK_CUR) })
    }

    /// Whether the bytes ran out, as opposed to failing.
    fn has_read_all_bytes(&self) -> bool {
        self.io().is_some_and(|io| {
            let has_failed = io.error != 0 && io.error != sys::AVERROR_EOF;
            !has_failed && (io.eof_reached != 0 || self.size().is_some_and(|size| self.position() >= Some(size)))
        })
    }

    /// At the end: whether the format complained of it, or the input promised more than it holds.
    pub fn is_cut_short(&mut self) -> bool {
        self.has_complained_at_end || self.lacks_indexed_bytes() || self.lacks_last_sound() || self.falls_short()
    }

    fn first_name(&self) -> &'static str {
        self.format().describe().name.split(',').next().unwrap_or_default()
    }

    fn falls_short(&mut self) -> bool {
        let format = self.first_name();
        let look = |demuxer: &mut Self| match (demuxer.size(), demuxer.position()) {
            (Some(size), Some(position)) if demuxer.has_seekable_bytes() => {
                Some(promises::falls_short(format, &mut Reread { demuxer, size: size as u64, position }))
            }
            _ => {
                let has_ended = demuxer.io()?.eof_reached != 0;
                let ends = demuxer.custom_io()?.ends().filter(|_| has_ended)?;
                Some(promises::falls_short(format, ends))
            }
        };
        if self.ending.falls_short.is_none() {
            self.ending.falls_short = self.timed(|demuxer| Ok(look(demuxer))).ok().flatten();
        }
        self.ending.falls_short.unwrap_or(false)
    }

    fn lacks_last_sound(&self) -> bool {
        let Some(last) = self.ending.last_packet else { return false };
        let Ok(stream) = self.stream(last.stream) else { return false };
        let is_stated = self.raw().duration_estimation_method == sys::AVDurationEstimationMethod::STREAM;
        match self.first_name() {
            _ if stream.media_type() != MediaType::Audio => false,
            "mp3" | "aac" => last.is_partial_frame,
            "flac" => is_stated && stream.start_time() <= Some(0) && stream.duration() > Some(last.end_time),
            _ => false,
        }
    }

    fn lacks_indexed_bytes(&self) -> bool {
        let Some(io) = self.io() else { return false };
        let size = self.size().unwrap_or(io.pos);
        // Other formats build their index as they go, or note things other than byte ranges in it.
        let has_sample_table = self.first_name() == "mov";
        let is_beyond = |entry: &sys::AVIndexEntry| entry.pos.saturating_add(entry.size().into()) > size;
        let mut read = self.streams().filter(|stream| stream.raw().discard != sys::AVDiscard::ALL);
        has_sample_table && read.any(|stream| stream.index_entries().next_back().is_some_and(|it| is_beyond(&it)))
    }

    fn size(&self) -> Option<i64> {
        // SAFETY: the I/O is open, and asking for the size keeps the position.
        self.io().map(|_| unsafe { sys::avio_size(self.raw().pb) }).filter(|size| *size > 0)
    }
}
