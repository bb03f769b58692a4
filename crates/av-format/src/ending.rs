//! What a demuxer's bytes allow, and whether they ended or were cut short.

use crate::Demuxer;
use ffmpeg_sys_the_third as sys;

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

    /// Whether the bytes ran out, as opposed to failing.
    pub(crate) fn has_read_all_bytes(&self) -> bool {
        // SAFETY: the I/O is open, and a relative seek of 0 only reads the position.
        let position = || unsafe { sys::avio_seek(self.raw().pb, 0, libc::SEEK_CUR) };
        self.io().is_some_and(|io| {
            let has_failed = io.error != 0 && io.error != sys::AVERROR_EOF;
            !has_failed && (io.eof_reached != 0 || self.size().is_some_and(|size| position() >= size))
        })
    }

    /// At the end: whether the format complained of it, or the index names bytes that are not there.
    pub(crate) fn is_cut_short(&self) -> bool {
        let Some(io) = self.io() else { return false };
        let size = self.size().unwrap_or(io.pos);
        // Other formats build their index as they go, or note things other than byte ranges in it.
        let has_sample_table = self.format().describe().name.starts_with("mov,");
        let is_beyond = |entry: &sys::AVIndexEntry| entry.pos.saturating_add(entry.size().into()) > size;
        let mut read = self.streams().filter(|stream| stream.raw().discard != sys::AVDiscard::ALL);
        self.has_complained_at_end
            || (has_sample_table
                && read.any(|stream| stream.index_entries().next_back().is_some_and(|it| is_beyond(&it))))
    }

    fn size(&self) -> Option<i64> {
        // SAFETY: the I/O is open, and asking for the size keeps the position.
        self.io().map(|_| unsafe { sys::avio_size(self.raw().pb) }).filter(|size| *size > 0)
    }
}
