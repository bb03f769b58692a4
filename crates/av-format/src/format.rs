//! Looking up container formats and devices.

use av_codec::CodecId;
use av_util::options::Class;
use av_util::{Code, Error, MediaType, Result, flag_names, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ffi::c_char;
use std::ptr;

#[derive(Clone, Copy)]
pub struct InputFormat(&'static sys::AVInputFormat);

#[derive(Clone, Copy)]
pub struct OutputFormat(&'static sys::AVOutputFormat);

// SAFETY: formats are constant data.
unsafe impl Send for InputFormat {}
// SAFETY: as above.
unsafe impl Sync for InputFormat {}
// SAFETY: as above.
unsafe impl Send for OutputFormat {}
// SAFETY: as above.
unsafe impl Sync for OutputFormat {}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FormatDescription {
    /// A demuxer may have several, joined by commas.
    pub name: &'static str,
    pub long_name: Option<&'static str>,
    pub extensions: Vec<&'static str>,
    pub mime_types: Vec<&'static str>,
    pub flags: Vec<&'static str>,
    pub is_device: bool,
}

const FLAGS: &[(i32, &str)] = &[
    (sys::AVFMT_NOFILE, "noFile"),
    (sys::AVFMT_NEEDNUMBER, "needsNumber"),
    (sys::AVFMT_EXPERIMENTAL, "experimental"),
    (sys::AVFMT_SHOW_IDS, "showIds"),
    (sys::AVFMT_GLOBALHEADER, "globalHeader"),
    (sys::AVFMT_NOTIMESTAMPS, "noTimestamps"),
    (sys::AVFMT_GENERIC_INDEX, "genericIndex"),
    (sys::AVFMT_TS_DISCONT, "discontinuousTimestamps"),
    (sys::AVFMT_VARIABLE_FPS, "variableFrameRate"),
    (sys::AVFMT_NODIMENSIONS, "noDimensions"),
    (sys::AVFMT_NOSTREAMS, "noStreams"),
    (sys::AVFMT_NOBINSEARCH, "noBinarySearch"),
    (sys::AVFMT_NOGENSEARCH, "noGenericSearch"),
    (sys::AVFMT_NO_BYTE_SEEK, "noByteSeek"),
    (0x10000, "allowFlush"),
    (sys::AVFMT_TS_NONSTRICT, "nonStrictTimestamps"),
    (sys::AVFMT_TS_NEGATIVE, "negativeTimestamps"),
    (sys::AVFMT_SEEK_TO_PTS, "seekToPts"),
];

/// The options that every format shares; its children are each format's and each protocol's own.
pub fn generic_format_options() -> Class {
    crate::initialize();
    // SAFETY: it returns a constant.
    unsafe { Class::from_raw(sys::avformat_get_class()) }.expect("libavformat has a class")
}

/// `strings` are a format's name, long name, extensions and MIME types.
fn describe(strings: [*const c_char; 4], flags: i32, class: Option<Class>) -> FormatDescription {
    // SAFETY: each is null or a constant.
    let [name, long_name, extensions, mime_types] = strings.map(|field| unsafe { text::from_static(field) });
    let list = |joined: Option<&'static str>| joined.unwrap_or("").split(',').filter(|item| !item.is_empty()).collect();
    let devices = sys::AVClassCategory::DEVICE_VIDEO_OUTPUT.0..=sys::AVClassCategory::DEVICE_INPUT.0;
    FormatDescription {
        name: name.unwrap_or_default(),
        long_name,
        extensions: list(extensions),
        mime_types: list(mime_types),
        flags: flag_names(flags, FLAGS),
        is_device: class.is_some_and(|class| devices.contains(&class.raw().category.0)),
    }
}

impl InputFormat {
    /// # Safety
    /// `raw` must be null or one of FFmpeg's demuxers.
    pub(crate) unsafe fn from_raw(raw: *const sys::AVInputFormat) -> Option<Self> {
        // SAFETY: formats are constants.
        unsafe { raw.as_ref() }.map(Self)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        crate::initialize();
        let mut cursor = ptr::null_mut();
        // SAFETY: the cursor starts as null.
        std::iter::from_fn(move || unsafe { Self::from_raw(sys::av_demuxer_iterate(&mut cursor)) })
    }

    pub fn by_name(name: &str) -> Result<Self> {
        crate::initialize();
        let c_name = text::to_c(name)?;
        // SAFETY: the name is terminated.
        unsafe { Self::from_raw(sys::av_find_input_format(c_name.as_ptr())) }
            .ok_or_else(|| Error::new(Code::NotFound, format!("Unknown input format '{name}'")))
    }

    /// It may be several, joined by commas.
    pub fn name(self) -> &'static str {
        // SAFETY: the name is a constant.
        unsafe { text::from_static(self.0.name) }.unwrap_or_default()
    }

    pub fn raw(self) -> &'static sys::AVInputFormat {
        self.0
    }

    pub fn options(self) -> Option<Class> {
        // SAFETY: the class is null or a constant.
        unsafe { Class::from_raw(self.0.priv_class) }
    }

    /// Whether it opens what it reads by itself, as devices and numbered pictures do.
    pub fn opens_own_files(self) -> bool {
        self.0.flags & sys::AVFMT_NOFILE != 0
    }

    /// Whether timestamps may jump, as in a broadcast stream.
    pub fn allows_discontinuities(self) -> bool {
        self.0.flags & sys::AVFMT_TS_DISCONT != 0
    }

    pub fn describe(self) -> FormatDescription {
        describe([self.0.name, self.0.long_name, self.0.extensions, self.0.mime_type], self.0.flags, self.options())
    }
}

impl OutputFormat {
    /// # Safety
    /// `raw` must be null or one of FFmpeg's muxers.
    unsafe fn from_raw(raw: *const sys::AVOutputFormat) -> Option<Self> {
        // SAFETY: formats are constants.
        unsafe { raw.as_ref() }.map(Self)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        crate::initialize();
        let mut cursor = ptr::null_mut();
        // SAFETY: the cursor starts as null.
        std::iter::from_fn(move || unsafe { Self::from_raw(sys::av_muxer_iterate(&mut cursor)) })
    }

    pub fn by_name(name: &str) -> Result<Self> {
        crate::initialize();
        let c_name = text::to_c(name)?;
        // SAFETY: the name is terminated; the other hints may be null.
        unsafe { Self::from_raw(sys::av_guess_format(c_name.as_ptr(), ptr::null(), ptr::null())) }
            .ok_or_else(|| Error::new(Code::NotFound, format!("Unknown output format '{name}'")))
    }

    pub fn for_file_name(file_name: &str) -> Option<Self> {
        crate::initialize();
        let file_name = text::to_c(file_name).ok()?;
        // SAFETY: the name is terminated; the other hints may be null.
        unsafe { Self::from_raw(sys::av_guess_format(ptr::null(), file_name.as_ptr(), ptr::null())) }
    }

    pub fn raw(self) -> &'static sys::AVOutputFormat {
        self.0
    }

    pub fn name(self) -> &'static str {
        // SAFETY: the name is a constant.
        unsafe { text::from_static(self.0.name) }.unwrap_or_default()
    }

    pub fn options(self) -> Option<Class> {
        // SAFETY: the class is null or a constant.
        unsafe { Class::from_raw(self.0.priv_class) }
    }

    /// Whether it opens what it writes by itself, as HLS and devices do.
    pub fn opens_own_files(self) -> bool {
        self.0.flags & sys::AVFMT_NOFILE != 0
    }

    pub fn needs_global_header(self) -> bool {
        self.0.flags & sys::AVFMT_GLOBALHEADER != 0
    }

    pub fn stores_timestamps(self) -> bool {
        self.0.flags & sys::AVFMT_NOTIMESTAMPS == 0
    }

    pub fn allows_equal_timestamps(self) -> bool {
        self.0.flags & sys::AVFMT_TS_NONSTRICT != 0
    }

    /// The usual codec. For images and segments it depends on the file name.
    pub fn default_codec(self, media_type: MediaType, file_name: &str) -> Result<CodecId> {
        let file_name = text::to_c(file_name)?;
        // SAFETY: the name is terminated; the other hints may be null.
        Ok(CodecId(unsafe {
            sys::av_guess_codec(self.0, ptr::null(), file_name.as_ptr(), ptr::null(), media_type.into())
        }))
    }

    /// `None` where the format does not say.
    pub fn supports(self, codec: CodecId) -> Option<bool> {
        // SAFETY: it only reads the format's tables.
        let answer = unsafe { sys::avformat_query_codec(self.0, codec.0, sys::FF_COMPLIANCE_NORMAL) };
        (answer >= 0).then_some(answer > 0)
    }

    /// Whether pictures in that codec are stored as cover art, not as video.
    pub fn holds_as_cover_art(self, codec: CodecId) -> bool {
        // SAFETY: it only reads the format's tables.
        let answer = unsafe { sys::avformat_query_codec(self.0, codec.0, sys::FF_COMPLIANCE_NORMAL) };
        answer == i32::from_le_bytes(*b"APIC")
    }

    /// The tag that a copied stream should have here: its own, unless this format knows the codec by another.
    pub fn tag_for_copy(self, codec: CodecId, tag: u32) -> u32 {
        let tags = self.0.codec_tag;
        // SAFETY: the tables are constants.
        let is_foreign = !tags.is_null()
            && unsafe {
                sys::av_codec_get_id(tags, tag) != codec.0 && sys::av_codec_get_tag2(tags, codec.0, &mut 0) != 0
            };
        if is_foreign { 0 } else { tag }
    }

    pub fn describe(self) -> FormatDescription {
        describe([self.0.name, self.0.long_name, self.0.extensions, self.0.mime_type], self.0.flags, self.options())
    }
}
