mod audio;
mod extras;
mod pixels;
mod samples;
mod tally;
mod video;

pub use pixels::{Plane, PlaneShape};
pub use tally::FrameTally;
pub use video::Color;

use crate::{Error, MediaType, Rational, Result, View, c_slice, check, compat, timestamp};
use ffmpeg_sys_the_third as sys;
use std::ptr::NonNull;

/// A picture or a run of samples, with its time base. Clones share the data.
///
/// A frame with no data is a *template*: it tells a graph or an encoder what frames will be like.
pub struct Frame(NonNull<sys::AVFrame>);

// SAFETY: the struct has one owner, and its buffers are counted atomically.
unsafe impl Send for Frame {}
// SAFETY: nothing changes through a shared reference.
unsafe impl Sync for Frame {}

impl Frame {
    pub fn empty() -> Self {
        // SAFETY: no preconditions.
        Self(NonNull::new(unsafe { sys::av_frame_alloc() }).expect("out of memory"))
    }

    pub fn raw(&self) -> &sys::AVFrame {
        // SAFETY: we own the struct.
        unsafe { self.0.as_ref() }
    }

    pub(crate) fn raw_mut(&mut self) -> &mut sys::AVFrame {
        // SAFETY: we own the struct.
        unsafe { self.0.as_mut() }
    }

    pub fn as_mut_ptr(&mut self) -> *mut sys::AVFrame {
        self.0.as_ptr()
    }

    pub fn has_data(&self) -> bool {
        !self.raw().buf[0].is_null()
    }

    pub fn media_type(&self) -> MediaType {
        match (self.raw().width, self.raw().ch_layout.nb_channels) {
            (1.., _) => MediaType::Video,
            (_, 1..) => MediaType::Audio,
            _ => MediaType::Unknown,
        }
    }

    /// The format, size and properties of this frame, without its data.
    pub fn template(&self) -> Self {
        let mut template = Self::empty();
        let (from, to) = (self.raw(), template.raw_mut());
        (to.format, to.width, to.height) = (from.format, from.width, from.height);
        // SAFETY: both frames are valid, and the target is fresh.
        let copied = unsafe {
            if !from.hw_frames_ctx.is_null() {
                to.hw_frames_ctx = sys::av_buffer_ref(from.hw_frames_ctx);
            }
            let copied = sys::av_frame_copy_props(to, from) >= 0
                && sys::av_channel_layout_copy(&mut to.ch_layout, &from.ch_layout) >= 0;
            sys::av_buffer_unref(&mut to.opaque_ref);
            copied
        };
        assert!(copied, "out of memory");
        compat::frame::mirror_channel_layout(to);
        template
    }

    /// Whether a graph or encoder set up for `other` can take this frame.
    pub fn has_format_of(&self, other: &Self) -> bool {
        let shape = |frame: &sys::AVFrame| (frame.format, frame.width, frame.height, frame.sample_rate);
        // SAFETY: a frames context is null or a live reference.
        let pool = |frame: &sys::AVFrame| unsafe { frame.hw_frames_ctx.as_ref() }.map(|buffer| buffer.data);
        shape(self.raw()) == shape(other.raw())
            && pool(self.raw()) == pool(other.raw())
            // SAFETY: both layouts are valid.
            && unsafe { sys::av_channel_layout_compare(&self.raw().ch_layout, &other.raw().ch_layout) } == 0
    }

    /// Gives a template buffers of its own, whose content is not initialised.
    fn allocate(&mut self) -> Result<()> {
        assert!(!self.has_data(), "the frame already has data");
        // SAFETY: the frame has no buffers; FFmpeg checks its format and size.
        check(unsafe { sys::av_frame_get_buffer(self.as_mut_ptr(), 0) }).map(drop)
    }

    /// The same frame, with data that it shares with no other.
    pub fn deep_copy(&self) -> Result<Self> {
        let mut copy = match self.media_type() {
            MediaType::Video => self.unset_picture(self.pixel_format(), self.width(), self.height())?,
            _ => self.silence(self.samples())?,
        };
        // SAFETY: FFmpeg checks that both frames have data, of one format and size.
        check(unsafe { sys::av_frame_copy(copy.as_mut_ptr(), self.raw()) })?;
        Ok(copy)
    }

    /// Up to `len` bytes of a plane.
    pub(crate) fn plane_view(&self, plane: usize, len: usize) -> Result<View> {
        // SAFETY: FFmpeg only reads the frame, and finds a buffer only for a plane that exists.
        unsafe {
            let buffer = sys::av_frame_get_plane_buffer(self.0.as_ptr(), plane as i32);
            let start = if buffer.is_null() { std::ptr::null() } else { *self.raw().extended_data.add(plane) };
            View::new(buffer, start, len)
        }
    }

    /// The size of the buffers that this frame keeps alive.
    pub fn memory_size(&self) -> usize {
        let raw = self.raw();
        // SAFETY: each entry is null or a live reference.
        unsafe {
            let buffers = raw.buf.iter().chain(c_slice(raw.extended_buf, raw.nb_extended_buf));
            buffers.filter_map(|buffer| buffer.as_ref()).map(|buffer| buffer.size).sum()
        }
    }

    pub fn time_base(&self) -> Rational {
        self.raw().time_base.into()
    }

    /// Names the unit of the timestamps, without changing them.
    pub fn set_time_base(&mut self, time_base: Rational) {
        self.raw_mut().time_base = time_base.into();
    }

    /// Converts the timestamps to another unit.
    pub fn rescale(&mut self, to: Rational) {
        let from = self.time_base();
        self.set_pts(self.pts().map(|pts| from.rescale(pts, to)));
        self.set_duration(from.rescale(self.duration(), to));
        self.set_time_base(to);
    }

    pub fn pts(&self) -> Option<i64> {
        timestamp::from_raw(self.raw().pts)
    }

    pub fn set_pts(&mut self, pts: Option<i64>) {
        self.raw_mut().pts = timestamp::to_raw(pts);
    }

    /// In ticks of the time base; 0 where it is unknown.
    pub fn duration(&self) -> i64 {
        compat::frame::duration(self.raw())
    }

    pub fn set_duration(&mut self, duration: i64) {
        compat::frame::set_duration(self.raw_mut(), duration);
    }

    pub fn is_key(&self) -> bool {
        compat::frame::is_key(self.raw())
    }

    pub fn is_damaged(&self) -> bool {
        self.raw().decode_error_flags != 0 || self.raw().flags & sys::AV_FRAME_FLAG_CORRUPT != 0
    }

    pub fn side_data(&self, kind: sys::AVFrameSideDataType) -> Option<&[u8]> {
        // SAFETY: the entry belongs to the frame, which the result borrows.
        unsafe { sys::av_frame_get_side_data(self.raw(), kind).as_ref().map(|entry| c_slice(entry.data, entry.size)) }
    }

    pub fn remove_side_data(&mut self, kind: sys::AVFrameSideDataType) {
        // SAFETY: the frame is valid.
        unsafe { sys::av_frame_remove_side_data(self.as_mut_ptr(), kind) }
    }

    /// FFmpeg trusts the size and content of side data, so only typed setters may call this.
    pub(crate) fn set_side_data(&mut self, kind: sys::AVFrameSideDataType, bytes: &[u8]) -> Result<()> {
        self.remove_side_data(kind);
        // SAFETY: the new entry has room for exactly these bytes.
        unsafe {
            let entry = sys::av_frame_new_side_data(self.as_mut_ptr(), kind, bytes.len());
            entry.as_mut().ok_or_else(Error::out_of_memory)?.data.copy_from(bytes.as_ptr(), bytes.len());
        }
        Ok(())
    }
}

impl Clone for Frame {
    fn clone(&self) -> Self {
        if !self.has_data() {
            return self.template();
        }
        // SAFETY: the frame is valid and reference-counted.
        Self(NonNull::new(unsafe { sys::av_frame_clone(self.raw()) }).expect("out of memory"))
    }
}

impl Drop for Frame {
    fn drop(&mut self) {
        // SAFETY: we own the struct.
        unsafe { sys::av_frame_free(&mut self.0.as_ptr()) }
    }
}
