//! FFmpeg's enumerations, which cross to JavaScript by name.

use crate::{Error, Result, text};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

macro_rules! named {
    ($type:ident, $raw:ident, $what:literal, $unknown:ident, $to_name:ident, $from_name:expr) => {
        /// Serialises as its name, or as null where it is unknown.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $type(pub sys::$raw);

        impl $type {
            pub const UNKNOWN: Self = Self(sys::$raw::$unknown);

            pub fn from_number(value: i32) -> Self {
                Self(sys::$raw(value as _))
            }

            pub fn name(self) -> Option<&'static str> {
                // SAFETY: FFmpeg checks the range, and returns null or a constant.
                (self != Self::UNKNOWN).then(|| unsafe { text::from_static(sys::$to_name(self.0)) })?
            }

            pub fn from_name(name: &str) -> Result<Self> {
                let c_name = text::to_c(name)?;
                // SAFETY: the name is terminated.
                let number: i32 = unsafe { $from_name(c_name.as_ptr()) };
                if number < 0 {
                    return Err(Error::invalid(format!("Unknown {} '{name}'", $what)));
                }
                Ok(Self::from_number(number))
            }
        }

        impl Default for $type {
            fn default() -> Self {
                Self::UNKNOWN
            }
        }

        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.name().serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let name = Option::<String>::deserialize(deserializer)?;
                name.map_or(Ok(Self::UNKNOWN), |name| Self::from_name(&name)).map_err(serde::de::Error::custom)
            }
        }
    };
}

named!(PixelFormat, AVPixelFormat, "pixel format", NONE, av_get_pix_fmt_name, |name| sys::av_get_pix_fmt(name).0);
named!(SampleFormat, AVSampleFormat, "sample format", NONE, av_get_sample_fmt_name, |name| {
    sys::av_get_sample_fmt(name).0
});
named!(ColorRange, AVColorRange, "colour range", UNSPECIFIED, av_color_range_name, sys::av_color_range_from_name);
named!(ColorSpace, AVColorSpace, "colour space", UNSPECIFIED, av_color_space_name, sys::av_color_space_from_name);
named!(
    ColorPrimaries,
    AVColorPrimaries,
    "colour primaries",
    UNSPECIFIED,
    av_color_primaries_name,
    sys::av_color_primaries_from_name
);
named!(
    ColorTransfer,
    AVColorTransferCharacteristic,
    "colour transfer",
    UNSPECIFIED,
    av_color_transfer_name,
    sys::av_color_transfer_from_name
);
named!(
    ChromaLocation,
    AVChromaLocation,
    "chroma location",
    UNSPECIFIED,
    av_chroma_location_name,
    sys::av_chroma_location_from_name
);

impl PixelFormat {
    pub fn descriptor(self) -> Option<&'static sys::AVPixFmtDescriptor> {
        // SAFETY: FFmpeg checks the range, and returns null or a constant.
        unsafe { sys::av_pix_fmt_desc_get(self.0).as_ref() }
    }

    /// Bits in the first component.
    pub fn depth(self) -> i32 {
        self.descriptor().map_or(0, |descriptor| descriptor.comp[0].depth)
    }

    pub fn is_hardware(self) -> bool {
        self.descriptor().is_some_and(|descriptor| descriptor.flags & sys::AV_PIX_FMT_FLAG_HWACCEL as u64 != 0)
    }

    /// The candidate that loses least of a picture in this format.
    pub fn nearest(self, candidates: &[Self]) -> Option<Self> {
        let has_alpha = self.descriptor()?.nb_components % 2 == 0;
        candidates.iter().copied().reduce(|best, other| {
            // SAFETY: FFmpeg checks the formats; the loss pointer may be null.
            Self(unsafe {
                sys::av_find_best_pix_fmt_of_2(best.0, other.0, self.0, has_alpha.into(), std::ptr::null_mut())
            })
        })
    }
}

impl SampleFormat {
    pub fn bytes_per_sample(self) -> usize {
        // SAFETY: FFmpeg checks the range.
        unsafe { sys::av_get_bytes_per_sample(self.0) as usize }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum MediaType {
    Video,
    Audio,
    Subtitle,
    Data,
    Attachment,
    Unknown,
}

impl std::fmt::Display for MediaType {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.serialize(formatter)
    }
}

const MEDIA_TYPES: [(MediaType, sys::AVMediaType); 5] = [
    (MediaType::Video, sys::AVMediaType::VIDEO),
    (MediaType::Audio, sys::AVMediaType::AUDIO),
    (MediaType::Subtitle, sys::AVMediaType::SUBTITLE),
    (MediaType::Data, sys::AVMediaType::DATA),
    (MediaType::Attachment, sys::AVMediaType::ATTACHMENT),
];

impl From<sys::AVMediaType> for MediaType {
    fn from(raw: sys::AVMediaType) -> Self {
        MEDIA_TYPES.iter().find(|pair| pair.1 == raw).map_or(Self::Unknown, |pair| pair.0)
    }
}

impl From<MediaType> for sys::AVMediaType {
    fn from(kind: MediaType) -> Self {
        MEDIA_TYPES.iter().find(|pair| pair.0 == kind).map_or(Self::UNKNOWN, |pair| pair.1)
    }
}
