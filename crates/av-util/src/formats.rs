//! What FFmpeg knows of pixel formats, sample formats and channel layouts.

use crate::{ChannelLayout, PixelFormat, SampleFormat, flag_names, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ffi::c_char;

/// The formats whose name says "full range", each with its plain twin.
const JPEG_RANGE_FORMATS: [(sys::AVPixelFormat, sys::AVPixelFormat); 5] = [
    (sys::AVPixelFormat::YUVJ411P, sys::AVPixelFormat::YUV411P),
    (sys::AVPixelFormat::YUVJ420P, sys::AVPixelFormat::YUV420P),
    (sys::AVPixelFormat::YUVJ422P, sys::AVPixelFormat::YUV422P),
    (sys::AVPixelFormat::YUVJ440P, sys::AVPixelFormat::YUV440P),
    (sys::AVPixelFormat::YUVJ444P, sys::AVPixelFormat::YUV444P),
];

const PIXEL_FLAGS: &[(i32, &str)] = &[
    (sys::AV_PIX_FMT_FLAG_BE, "bigEndian"),
    (sys::AV_PIX_FMT_FLAG_PAL, "palette"),
    (sys::AV_PIX_FMT_FLAG_BITSTREAM, "bitstream"),
    (sys::AV_PIX_FMT_FLAG_HWACCEL, "hardware"),
    (sys::AV_PIX_FMT_FLAG_PLANAR, "planar"),
    (sys::AV_PIX_FMT_FLAG_RGB, "rgb"),
    (sys::AV_PIX_FMT_FLAG_ALPHA, "alpha"),
    (sys::AV_PIX_FMT_FLAG_BAYER, "bayer"),
    (sys::AV_PIX_FMT_FLAG_FLOAT, "float"),
];

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PixelFormatDescription {
    name: PixelFormat,
    bits_per_pixel: i32,
    components: Vec<Component>,
    log2_chroma_width: u8,
    log2_chroma_height: u8,
    flags: Vec<&'static str>,
    is_scaler_input: bool,
    is_scaler_output: bool,
}

#[derive(Debug, Serialize)]
struct Component {
    plane: i32,
    depth: i32,
}

impl PixelFormat {
    pub fn all() -> impl Iterator<Item = Self> {
        let mut descriptor = std::ptr::null();
        // SAFETY: the walk starts at null and yields constants.
        std::iter::from_fn(move || unsafe {
            descriptor = sys::av_pix_fmt_desc_next(descriptor);
            (!descriptor.is_null()).then(|| Self(sys::av_pix_fmt_desc_get_id(descriptor)))
        })
    }

    pub(crate) fn has_flag(self, flags: i32) -> bool {
        self.descriptor().is_some_and(|descriptor| descriptor.flags & flags as u64 != 0)
    }

    /// Palettes count, since their entries are RGB.
    pub fn is_rgb(self) -> bool {
        self.has_flag(sys::AV_PIX_FMT_FLAG_RGB | sys::AV_PIX_FMT_FLAG_PAL)
    }

    pub fn is_gray(self) -> bool {
        !self.is_rgb() && self.descriptor().is_some_and(|descriptor| descriptor.nb_components < 3)
    }

    pub fn is_yuv(self) -> bool {
        !self.is_rgb() && !self.is_gray()
    }

    pub fn is_jpeg_range(self) -> bool {
        self.without_jpeg_range() != self
    }

    pub fn without_jpeg_range(self) -> Self {
        JPEG_RANGE_FORMATS.iter().find(|pair| pair.0 == self.0).map_or(self, |pair| Self(pair.1))
    }

    /// How many pixels share one chroma sample, across and down.
    pub fn chroma_steps(self) -> (i32, i32) {
        self.descriptor().map_or((1, 1), |descriptor| (1 << descriptor.log2_chroma_w, 1 << descriptor.log2_chroma_h))
    }

    pub fn is_scaler_output(self) -> bool {
        // SAFETY: FFmpeg checks the range.
        unsafe { sys::sws_isSupportedOutput(self.0) > 0 }
    }

    pub(crate) fn scaler_outputs() -> Vec<Self> {
        Self::all().filter(|format| format.is_scaler_output()).collect()
    }

    pub fn describe(self) -> Option<PixelFormatDescription> {
        let descriptor = self.descriptor()?;
        let components = descriptor.comp.iter().take(descriptor.nb_components.into());
        Some(PixelFormatDescription {
            name: self,
            // SAFETY: the descriptor is a constant.
            bits_per_pixel: unsafe { sys::av_get_bits_per_pixel(descriptor) },
            components: components.map(|it| Component { plane: it.plane, depth: it.depth }).collect(),
            log2_chroma_width: descriptor.log2_chroma_w,
            log2_chroma_height: descriptor.log2_chroma_h,
            flags: flag_names(descriptor.flags as i32, PIXEL_FLAGS),
            // SAFETY: FFmpeg checks the range.
            is_scaler_input: unsafe { sys::sws_isSupportedInput(self.0) > 0 },
            is_scaler_output: self.is_scaler_output(),
        })
    }
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SampleFormatDescription {
    name: SampleFormat,
    bytes_per_sample: usize,
    is_planar: bool,
}

impl SampleFormat {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..).map(Self::from_number).take_while(|format| format.name().is_some())
    }

    pub fn is_planar(self) -> bool {
        // SAFETY: FFmpeg checks the range.
        unsafe { sys::av_sample_fmt_is_planar(self.0) != 0 }
    }

    /// The format with the same type of sample, and all channels in one plane.
    pub fn interleaved(self) -> Self {
        // SAFETY: FFmpeg checks the range.
        Self(unsafe { sys::av_get_packed_sample_fmt(self.0) })
    }

    pub fn describe(self) -> SampleFormatDescription {
        SampleFormatDescription { name: self, bytes_per_sample: self.bytes_per_sample(), is_planar: self.is_planar() }
    }
}

#[derive(Debug, Serialize)]
pub struct ChannelLayoutDescription {
    name: String,
    channels: Vec<Channel>,
}

#[derive(Debug, Serialize)]
pub struct Channel {
    name: String,
    description: String,
}

impl Channel {
    fn new(channel: sys::AVChannel) -> Self {
        let read = |write: unsafe extern "C" fn(*mut c_char, usize, sys::AVChannel) -> i32| {
            let mut buffer = [0; 64];
            // SAFETY: the buffer starts out terminated, and FFmpeg keeps it so within its size.
            unsafe {
                write(buffer.as_mut_ptr(), buffer.len(), channel);
                text::from_c(buffer.as_ptr()).unwrap_or_default()
            }
        };
        if channel.0 < 0 {
            return Self { name: "UNK".into(), description: "unknown".into() };
        }
        Self { name: read(sys::av_channel_name), description: read(sys::av_channel_description) }
    }

    /// The speaker positions that have a name.
    pub fn all() -> Vec<Self> {
        (0..64).map(|id| Self::new(sys::AVChannel(id))).filter(|channel| !channel.name.starts_with("USR")).collect()
    }
}

impl ChannelLayout {
    pub fn standard() -> impl Iterator<Item = Self> {
        let mut cursor = std::ptr::null_mut();
        // SAFETY: the cursor starts as null, and the layouts are constants.
        std::iter::from_fn(move || unsafe {
            sys::av_channel_layout_standard(&mut cursor).as_ref().map(|raw| Self::from_raw(raw))
        })
    }

    pub fn describe(&self) -> ChannelLayoutDescription {
        // SAFETY: the layout is valid, and FFmpeg checks the index.
        let channel =
            |index| Channel::new(unsafe { sys::av_channel_layout_channel_from_index(self.raw(), index as _) });
        ChannelLayoutDescription { name: self.to_string(), channels: (0..self.channels()).map(channel).collect() }
    }
}
