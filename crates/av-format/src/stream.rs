use crate::confinement::Guard;
use crate::{Disposition, compat};
use av_codec::{CodecParameters, Packet};
use av_util::{Dictionary, MediaType, Rational, timestamp};
use ffmpeg_sys_the_third as sys;
use std::ptr;

/// A view of one stream of a demuxer or muxer.
#[derive(Clone, Copy)]
pub struct Stream<'a> {
    context: &'a sys::AVFormatContext,
    raw: &'a sys::AVStream,
}

impl<'a> Stream<'a> {
    /// # Safety
    /// `context` must be a live format context.
    pub(crate) unsafe fn all(context: &'a sys::AVFormatContext) -> impl ExactSizeIterator<Item = Self> {
        // SAFETY: the context owns that many live streams.
        unsafe {
            av_util::c_slice(context.streams, context.nb_streams).iter().map(move |raw| Self { context, raw: &**raw })
        }
    }

    pub fn raw(self) -> &'a sys::AVStream {
        self.raw
    }

    pub fn index(self) -> usize {
        self.raw.index as usize
    }

    pub fn media_type(self) -> MediaType {
        // SAFETY: a stream always has parameters.
        unsafe { (*self.raw.codecpar).codec_type }.into()
    }

    /// A copy, with the stream's side data.
    pub fn parameters(self) -> CodecParameters {
        // SAFETY: a stream always has parameters.
        let mut parameters = unsafe { CodecParameters::from_raw(self.raw.codecpar) };
        parameters.side_data.extend(compat::stream_side_data(self.raw));
        // SAFETY: the context outlives this view.
        parameters.untrusted = unsafe { Guard::of(self.context) }.map(|guard| guard.rules.clone());
        parameters
    }

    pub fn time_base(self) -> Rational {
        self.raw.time_base.into()
    }

    pub fn start_time(self) -> Option<i64> {
        timestamp::from_raw(self.raw.start_time)
    }

    pub fn duration(self) -> Option<i64> {
        timestamp::from_raw(self.raw.duration)
    }

    /// The width of the container's clock, after which it starts again at zero.
    pub fn timestamp_bits(self) -> i32 {
        self.raw.pts_wrap_bits
    }

    pub fn disposition(self) -> Disposition {
        Disposition(self.raw.disposition)
    }

    pub fn metadata(self) -> Dictionary {
        // SAFETY: the dictionary belongs to the stream.
        unsafe { Dictionary::from_raw(self.raw.metadata) }
    }

    pub fn average_frame_rate(self) -> Option<Rational> {
        Rational::from(self.raw.avg_frame_rate).known()
    }

    /// The lowest rate on whose grid all timestamps fall.
    pub fn base_frame_rate(self) -> Option<Rational> {
        Rational::from(self.raw.r_frame_rate).known()
    }

    /// The most believable of the rates that the container and the codec state.
    pub fn frame_rate(self) -> Option<Rational> {
        let (context, stream) = (ptr::from_ref(self.context).cast_mut(), ptr::from_ref(self.raw).cast_mut());
        // SAFETY: it only reads both; the frame may be null.
        Rational::from(unsafe { sys::av_guess_frame_rate(context, stream, ptr::null_mut()) }).known()
    }

    /// The pixel shape that the container states. It overrides the codec's.
    pub fn sample_aspect_ratio(self) -> Option<Rational> {
        Rational::from(self.raw.sample_aspect_ratio).known()
    }

    pub(crate) fn index_entries(self) -> impl DoubleEndedIterator<Item = sys::AVIndexEntry> + 'a {
        let stream = ptr::from_ref(self.raw).cast_mut();
        // SAFETY: both calls only read the stream, and each entry is copied at once.
        unsafe {
            (0..sys::avformat_index_get_entries_count(stream))
                .filter_map(move |index| sys::avformat_index_get_entry(stream, index).as_ref().copied())
        }
    }

    /// The decoding time of the last key frame at or before `time`, as far as the index knows.
    pub(crate) fn indexed_key_before(self, time: i64) -> Option<i64> {
        let stream = ptr::from_ref(self.raw).cast_mut();
        // SAFETY: it only reads the stream, and returns null or an entry of its index.
        let entry =
            unsafe { sys::avformat_index_get_entry_from_timestamp(stream, time, sys::AVSEEK_FLAG_BACKWARD).as_ref() };
        entry.map(|entry| entry.timestamp)
    }

    /// Whether the index shows all packets to last equally long.
    pub(crate) fn has_evenly_spaced_index(self) -> bool {
        let times = || self.index_entries().map(|entry| entry.timestamp);
        let mut steps = times().zip(times().skip(1)).map(|(earlier, later)| later.wrapping_sub(earlier));
        steps.next().is_some_and(|first| steps.all(|step| step == first))
    }

    pub fn attached_picture(self) -> Option<Packet> {
        let has_picture = self.disposition().is_attached_picture() && self.raw.attached_pic.size > 0;
        // SAFETY: the demuxer filled the packet.
        has_picture.then(|| unsafe { Packet::from_raw(&self.raw.attached_pic) })
    }
}
