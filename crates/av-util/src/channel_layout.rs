use crate::{Error, Result, check, text};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// Which speakers the channels are for. Serialises as FFmpeg's name for it, such as `5.1(side)`.
pub struct ChannelLayout(sys::AVChannelLayout);

// SAFETY: a layout owns its channel map and is never changed through a shared reference.
unsafe impl Send for ChannelLayout {}
// SAFETY: as above.
unsafe impl Sync for ChannelLayout {}

impl ChannelLayout {
    fn empty() -> Self {
        // SAFETY: FFmpeg documents all zeroes as a valid, unspecified layout.
        Self(unsafe { std::mem::zeroed() })
    }

    /// # Safety
    /// `raw` must be a layout that FFmpeg initialised.
    pub unsafe fn from_raw(raw: &sys::AVChannelLayout) -> Self {
        let mut layout = Self::empty();
        // SAFETY: both are valid layouts.
        let status = unsafe { sys::av_channel_layout_copy(&mut layout.0, raw) };
        assert!(status >= 0, "out of memory");
        layout
    }

    /// # Safety
    /// `target` must be a layout that FFmpeg initialised, or zeroes.
    pub unsafe fn write_to(&self, target: &mut sys::AVChannelLayout) -> Result<()> {
        // SAFETY: both are valid layouts; the target's old map is freed.
        check(unsafe { sys::av_channel_layout_copy(target, &self.0) }).map(drop)
    }

    /// The usual layout for this many channels, or an unspecified one where there is none.
    pub fn usual(channels: i32) -> Self {
        let mut layout = Self::empty();
        // SAFETY: the target is valid and owns no map.
        unsafe { sys::av_channel_layout_default(&mut layout.0, channels) };
        layout
    }

    pub fn from_name(name: &str) -> Result<Self> {
        let (mut layout, c_name) = (Self::empty(), text::to_c(name)?);
        // SAFETY: the target is valid and the name terminated.
        check(unsafe { sys::av_channel_layout_from_string(&mut layout.0, c_name.as_ptr()) })
            .map_err(|_| Error::invalid(format!("Unknown channel layout '{name}'")))?;
        Ok(layout)
    }

    pub fn raw(&self) -> &sys::AVChannelLayout {
        &self.0
    }

    pub fn channels(&self) -> i32 {
        self.0.nb_channels
    }

    /// Whether it says more than the number of channels.
    pub fn is_specified(&self) -> bool {
        self.0.order != sys::AVChannelOrder::UNSPEC
    }
}

impl fmt::Display for ChannelLayout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = vec![0; 64 + 32 * self.channels().clamp(0, 1024) as usize];
        // SAFETY: the buffer starts out terminated, and FFmpeg keeps it so within its size.
        let name = unsafe {
            sys::av_channel_layout_describe(&self.0, buffer.as_mut_ptr(), buffer.len());
            text::from_c(buffer.as_ptr())
        };
        formatter.write_str(&name.unwrap_or_default())
    }
}

impl fmt::Debug for ChannelLayout {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Clone for ChannelLayout {
    fn clone(&self) -> Self {
        // SAFETY: our layout is valid.
        unsafe { Self::from_raw(&self.0) }
    }
}

impl PartialEq for ChannelLayout {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both layouts are valid.
        unsafe { sys::av_channel_layout_compare(&self.0, &other.0) == 0 }
    }
}

impl Drop for ChannelLayout {
    fn drop(&mut self) {
        // SAFETY: we own the layout's map.
        unsafe { sys::av_channel_layout_uninit(&mut self.0) }
    }
}

impl Serialize for ChannelLayout {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for ChannelLayout {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_name(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
