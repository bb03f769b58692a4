//! Looking up coding formats, and the encoders and decoders for them.

use crate::compat;
use av_util::options::Class;
use av_util::{
    ChannelLayout, Code, ColorRange, ColorSpace, Error, MediaType, PixelFormat, Rational, Result, SampleFormat, c_list,
    flag_names, text,
};
use ffmpeg_sys_the_third as sys;
use serde::{Serialize, Serializer};

/// A coding format, such as `h264`. Serialises as its name, or as null where it is unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodecId(pub sys::AVCodecID);

const PROPERTIES: &[(i32, &str)] = &[
    (sys::AV_CODEC_PROP_INTRA_ONLY, "intraOnly"),
    (sys::AV_CODEC_PROP_LOSSY, "lossy"),
    (sys::AV_CODEC_PROP_LOSSLESS, "lossless"),
    (sys::AV_CODEC_PROP_REORDER, "reorder"),
    (sys::AV_CODEC_PROP_BITMAP_SUB, "bitmapSubtitle"),
    (sys::AV_CODEC_PROP_TEXT_SUB, "textSubtitle"),
];

impl CodecId {
    pub const NONE: Self = Self(sys::AVCodecID::NONE);

    pub fn all() -> impl Iterator<Item = Self> {
        // SAFETY: the descriptors are constants, and null starts the walk.
        let next = |previous| unsafe { sys::avcodec_descriptor_next(previous).as_ref() };
        std::iter::successors(next(std::ptr::null()), move |previous| next(*previous)).map(|found| Self(found.id))
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let name = text::to_c(name).ok()?;
        // SAFETY: it returns null or a constant.
        unsafe { sys::avcodec_descriptor_get_by_name(name.as_ptr()).as_ref() }.map(|found| Self(found.id))
    }

    pub fn descriptor(self) -> Option<&'static sys::AVCodecDescriptor> {
        // SAFETY: it returns null or a constant.
        unsafe { sys::avcodec_descriptor_get(self.0).as_ref() }
    }

    pub fn name(self) -> Option<&'static str> {
        // SAFETY: the name is a constant.
        unsafe { text::from_static(self.descriptor()?.name) }
    }

    pub fn long_name(self) -> Option<&'static str> {
        // SAFETY: the name is null or a constant.
        unsafe { text::from_static(self.descriptor()?.long_name) }
    }

    pub fn media_type(self) -> MediaType {
        self.descriptor().map_or(MediaType::Unknown, |descriptor| descriptor.type_.into())
    }

    pub fn properties(self) -> Vec<&'static str> {
        flag_names(self.descriptor().map_or(0, |descriptor| descriptor.props), PROPERTIES)
    }

    pub fn profile_name(self, profile: i32) -> Option<&'static str> {
        // SAFETY: it returns null or a constant.
        unsafe { text::from_static(sys::avcodec_profile_name(self.0, profile)) }
    }

    pub fn is(self, name: &str) -> bool {
        self.name() == Some(name)
    }
}

impl Serialize for CodecId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.name().serialize(serializer)
    }
}

/// One encoder or decoder, such as `libx264`.
#[derive(Clone, Copy)]
pub struct Codec(&'static sys::AVCodec);

// SAFETY: a codec is constant data.
unsafe impl Send for Codec {}
// SAFETY: as above.
unsafe impl Sync for Codec {}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct CodecDescription {
    pub name: &'static str,
    pub long_name: Option<&'static str>,
    pub codec: CodecId,
    #[serde(rename = "type")]
    pub media_type: MediaType,
    pub is_encoder: bool,
    pub capabilities: Vec<&'static str>,
    pub properties: Vec<&'static str>,
    pub profiles: Vec<&'static str>,
    pub pixel_formats: Vec<PixelFormat>,
    pub frame_rates: Vec<Rational>,
    pub color_ranges: Vec<ColorRange>,
    pub color_spaces: Vec<ColorSpace>,
    pub sample_formats: Vec<SampleFormat>,
    pub sample_rates: Vec<i32>,
    pub channel_layouts: Vec<ChannelLayout>,
    pub hardware_types: Vec<&'static str>,
}

const CAPABILITIES: &[(i32, &str)] = &[
    (sys::AV_CODEC_CAP_DRAW_HORIZ_BAND as _, "drawHorizontalBand"),
    (sys::AV_CODEC_CAP_DR1 as _, "directRendering"),
    (sys::AV_CODEC_CAP_DELAY as _, "delay"),
    (sys::AV_CODEC_CAP_SMALL_LAST_FRAME as _, "smallLastFrame"),
    (sys::AV_CODEC_CAP_EXPERIMENTAL as _, "experimental"),
    (sys::AV_CODEC_CAP_CHANNEL_CONF as _, "channelConfiguration"),
    (sys::AV_CODEC_CAP_FRAME_THREADS as _, "frameThreads"),
    (sys::AV_CODEC_CAP_SLICE_THREADS as _, "sliceThreads"),
    (sys::AV_CODEC_CAP_PARAM_CHANGE as _, "parameterChange"),
    (sys::AV_CODEC_CAP_OTHER_THREADS as _, "otherThreads"),
    (sys::AV_CODEC_CAP_VARIABLE_FRAME_SIZE as _, "variableFrameSize"),
    (sys::AV_CODEC_CAP_AVOID_PROBING as _, "avoidProbing"),
    (sys::AV_CODEC_CAP_HARDWARE as _, "hardware"),
    (sys::AV_CODEC_CAP_HYBRID as _, "hybrid"),
];

/// The options that every codec shares; its children are each codec's own.
pub fn generic_codec_options() -> Class {
    // SAFETY: it returns a constant.
    unsafe { Class::from_raw(sys::avcodec_get_class()) }.expect("libavcodec has a class")
}

impl Codec {
    /// # Safety
    /// `raw` must be null or one of FFmpeg's codecs.
    unsafe fn from_raw(raw: *const sys::AVCodec) -> Option<Self> {
        // SAFETY: codecs are constants.
        unsafe { raw.as_ref() }.map(Self)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        let mut cursor = std::ptr::null_mut();
        // SAFETY: the cursor starts as null.
        std::iter::from_fn(move || unsafe { Self::from_raw(sys::av_codec_iterate(&mut cursor)) })
    }

    /// The encoder of that name, or else the preferred one for the coding format of that name.
    pub fn encoder(name: &str) -> Result<Self> {
        let c_name = text::to_c(name)?;
        // SAFETY: the name is terminated.
        unsafe { Self::from_raw(sys::avcodec_find_encoder_by_name(c_name.as_ptr())) }
            .or_else(|| Self::encoder_for(CodecId::from_name(name)?))
            .ok_or_else(|| Error::new(Code::NotFound, format!("Unknown encoder '{name}'")))
    }

    /// The decoder of that name, or else the preferred one for the coding format of that name.
    pub fn decoder(name: &str) -> Result<Self> {
        let c_name = text::to_c(name)?;
        // SAFETY: the name is terminated.
        unsafe { Self::from_raw(sys::avcodec_find_decoder_by_name(c_name.as_ptr())) }
            .or_else(|| Self::decoder_for(CodecId::from_name(name)?))
            .ok_or_else(|| Error::new(Code::NotFound, format!("Unknown decoder '{name}'")))
    }

    pub fn encoder_for(id: CodecId) -> Option<Self> {
        // SAFETY: any id is allowed.
        unsafe { Self::from_raw(sys::avcodec_find_encoder(id.0)) }
    }

    pub fn decoder_for(id: CodecId) -> Option<Self> {
        // SAFETY: any id is allowed.
        unsafe { Self::from_raw(sys::avcodec_find_decoder(id.0)) }
    }

    pub fn raw(self) -> &'static sys::AVCodec {
        self.0
    }

    pub fn name(self) -> &'static str {
        // SAFETY: the name is a constant.
        unsafe { text::from_static(self.0.name) }.unwrap_or_default()
    }

    pub fn id(self) -> CodecId {
        CodecId(self.0.id)
    }

    pub fn media_type(self) -> MediaType {
        self.0.type_.into()
    }

    pub fn is_encoder(self) -> bool {
        // SAFETY: the codec is a constant.
        unsafe { sys::av_codec_is_encoder(self.0) != 0 }
    }

    /// The options of this codec alone.
    pub fn options(self) -> Option<Class> {
        // SAFETY: the class is null or a constant.
        unsafe { Class::from_raw(self.0.priv_class) }
    }

    pub fn describe(self) -> CodecDescription {
        let supported = compat::supported(self.0);
        // SAFETY: the profiles, their names and the layouts are constants; profile -99 ends the list.
        let (long_name, profiles, channel_layouts) = unsafe {
            let profiles = c_list(self.0.profiles, |profile| profile.profile == -99);
            (
                text::from_static(self.0.long_name),
                profiles.iter().filter_map(|profile| text::from_static(profile.name)).collect(),
                supported.channel_layouts.iter().map(|layout| ChannelLayout::from_raw(layout)).collect(),
            )
        };
        CodecDescription {
            name: self.name(),
            long_name,
            codec: self.id(),
            media_type: self.media_type(),
            is_encoder: self.is_encoder(),
            capabilities: flag_names(self.0.capabilities, CAPABILITIES),
            properties: self.id().properties(),
            profiles,
            pixel_formats: supported.pixel_formats.iter().copied().map(PixelFormat).collect(),
            frame_rates: supported.frame_rates.iter().copied().map(Rational::from).collect(),
            color_ranges: supported.color_ranges,
            color_spaces: supported.color_spaces,
            sample_formats: supported.sample_formats.iter().copied().map(SampleFormat).collect(),
            sample_rates: supported.sample_rates.to_vec(),
            channel_layouts,
            hardware_types: self.hardware_types(),
        }
    }
}
