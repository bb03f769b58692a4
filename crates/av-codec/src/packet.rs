use crate::SideData;
use av_util::{Error, Rational, Result, View, c_slice, check, timestamp};
use ffmpeg_sys_the_third as sys;
use std::ptr::NonNull;

/// A piece of coded data, with its time base. Clones share the data.
pub struct Packet(NonNull<sys::AVPacket>);

// SAFETY: the struct has one owner, and its buffer is counted atomically.
unsafe impl Send for Packet {}
// SAFETY: nothing changes through a shared reference.
unsafe impl Sync for Packet {}

impl Packet {
    pub fn empty() -> Self {
        // SAFETY: no preconditions.
        Self(NonNull::new(unsafe { sys::av_packet_alloc() }).expect("out of memory"))
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let size = i32::try_from(bytes.len()).map_err(|_| Error::invalid("A packet holds at most 2 GiB"))?;
        let mut packet = Self::empty();
        // SAFETY: the new buffer has room for these bytes, and for the padding that decoders need.
        unsafe {
            check(sys::av_new_packet(packet.as_mut_ptr(), size))?;
            packet.raw().data.copy_from(bytes.as_ptr(), bytes.len());
        }
        Ok(packet)
    }

    /// A packet with other bytes, and this one's times, flags and side data.
    pub fn with_data(&self, bytes: &[u8]) -> Result<Self> {
        let mut packet = Self::from_bytes(bytes)?;
        // SAFETY: both packets are valid, and the new one has no side data to leak.
        check(unsafe { sys::av_packet_copy_props(packet.as_mut_ptr(), self.raw()) })?;
        Ok(packet)
    }

    /// # Safety
    /// `raw` must be a valid packet.
    pub unsafe fn from_raw(raw: &sys::AVPacket) -> Self {
        // SAFETY: the caller vouches for the source.
        Self(NonNull::new(unsafe { sys::av_packet_clone(raw) }).expect("out of memory"))
    }

    pub fn raw(&self) -> &sys::AVPacket {
        // SAFETY: we own the struct.
        unsafe { self.0.as_ref() }
    }

    pub(crate) fn raw_mut(&mut self) -> &mut sys::AVPacket {
        // SAFETY: we own the struct.
        unsafe { self.0.as_mut() }
    }

    pub fn as_mut_ptr(&mut self) -> *mut sys::AVPacket {
        self.0.as_ptr()
    }

    pub fn data(&self) -> &[u8] {
        // SAFETY: the packet holds a reference to that many bytes.
        unsafe { c_slice(self.raw().data, self.raw().size) }
    }

    /// The data, for JavaScript to hold beyond the packet's life. The packet must not be empty.
    pub fn view(&self) -> Result<View> {
        // SAFETY: the buffer is null or the packet's own.
        unsafe { View::new(self.raw().buf, self.raw().data, self.data().len()) }
    }

    pub fn stream_index(&self) -> usize {
        self.raw().stream_index.max(0) as usize
    }

    pub fn set_stream_index(&mut self, index: usize) {
        self.raw_mut().stream_index = index.try_into().unwrap_or(i32::MAX);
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
        self.map_times(|time| from.rescale(time, to));
        self.set_duration(from.rescale(self.duration(), to));
        self.set_time_base(to);
    }

    /// Changes whichever of the two timestamps the packet has.
    pub fn map_times(&mut self, change: impl Fn(i64) -> i64) {
        self.set_pts(self.pts().map(&change));
        self.set_dts(self.dts().map(&change));
    }

    pub fn pts(&self) -> Option<i64> {
        timestamp::from_raw(self.raw().pts)
    }

    pub fn set_pts(&mut self, pts: Option<i64>) {
        self.raw_mut().pts = timestamp::to_raw(pts);
    }

    pub fn dts(&self) -> Option<i64> {
        timestamp::from_raw(self.raw().dts)
    }

    pub fn set_dts(&mut self, dts: Option<i64>) {
        self.raw_mut().dts = timestamp::to_raw(dts);
    }

    /// In ticks of the time base; 0 where it is unknown.
    pub fn duration(&self) -> i64 {
        self.raw().duration
    }

    pub fn set_duration(&mut self, duration: i64) {
        self.raw_mut().duration = duration;
    }

    /// The byte offset in the input.
    pub fn position(&self) -> Option<i64> {
        Some(self.raw().pos).filter(|position| *position >= 0)
    }

    pub fn is_key(&self) -> bool {
        self.raw().flags & sys::AV_PKT_FLAG_KEY != 0
    }

    pub fn set_key(&mut self, is_key: bool) {
        self.raw_mut().flags &= !sys::AV_PKT_FLAG_KEY;
        self.raw_mut().flags |= if is_key { sys::AV_PKT_FLAG_KEY } else { 0 };
    }

    pub fn is_corrupt(&self) -> bool {
        self.raw().flags & sys::AV_PKT_FLAG_CORRUPT != 0
    }

    /// Whether it is needed for decoding but not shown, as before the start of an edit list.
    pub fn is_discarded(&self) -> bool {
        self.raw().flags & sys::AV_PKT_FLAG_DISCARD != 0
    }

    pub fn side_data(&self) -> Vec<SideData> {
        // SAFETY: the list belongs to the packet.
        unsafe { SideData::from_raw_list(self.raw().side_data, self.raw().side_data_elems) }
    }

    /// How many samples at its end are padding, which a decoder drops.
    pub fn trailing_padding(&self) -> u32 {
        let entry = self.side_data().into_iter().find(|entry| entry.kind() == sys::AVPacketSideDataType::SKIP_SAMPLES);
        entry.and_then(|entry| entry.bytes().as_chunks().0.get(1).copied()).map_or(0, u32::from_le_bytes)
    }

    /// Adds the entry, unless the packet has one of that kind.
    pub fn add_side_data(&mut self, entry: &SideData) -> Result<()> {
        let bytes = entry.bytes();
        // SAFETY: the packet is valid, and the new entry has room for exactly these bytes.
        unsafe {
            if sys::av_packet_get_side_data(self.raw(), entry.kind(), std::ptr::null_mut()).is_null() {
                let data = sys::av_packet_new_side_data(self.as_mut_ptr(), entry.kind(), bytes.len());
                NonNull::new(data).ok_or_else(Error::out_of_memory)?.as_ptr().copy_from(bytes.as_ptr(), bytes.len());
            }
        }
        Ok(())
    }
}

impl Clone for Packet {
    fn clone(&self) -> Self {
        // SAFETY: our packet is valid.
        unsafe { Self::from_raw(self.raw()) }
    }
}

impl Drop for Packet {
    fn drop(&mut self) {
        // SAFETY: we own the struct.
        unsafe { sys::av_packet_free(&mut self.0.as_ptr()) }
    }
}
