//! FFmpeg's AVOption tables: setting options on an object, and describing those of a class.

use crate::{Code, Dictionary, Error, Result, check, compat, flag_names, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ffi::c_void;

/// Sets each option on an object or its children, and returns those that none of them has.
///
/// # Safety
/// `object` must be a live struct that starts with a class pointer, and that nothing else is using.
pub unsafe fn apply_known(object: *mut c_void, options: &Dictionary) -> Result<Dictionary> {
    let mut unknown = Dictionary::new();
    for (name, value) in options.iter() {
        let (c_name, c_value) = (text::to_c(name)?, text::to_c(value)?);
        // SAFETY: the caller vouches for the object; both strings are copied.
        match check(unsafe { sys::av_opt_set(object, c_name.as_ptr(), c_value.as_ptr(), sys::AV_OPT_SEARCH_CHILDREN) })
        {
            Ok(_) => {}
            Err(error) if error.code == Code::OptionNotFound => unknown.set(name, value),
            Err(error) => {
                let message = format!("Invalid value '{value}' for option '{name}'");
                return Err(Error { code: Code::InvalidArgument, message, ..error });
            }
        }
    }
    Ok(unknown)
}

/// Like `apply_known`, but an unknown option is an error.
///
/// # Safety
/// As for `apply_known`.
pub unsafe fn apply(object: *mut c_void, options: &Dictionary) -> Result<()> {
    // SAFETY: the caller vouches for the object.
    reject_unknown(&unsafe { apply_known(object, options) }?)
}

/// The values of the options by which an object reports facts. Its children's are left out.
///
/// # Safety
/// `object` must be a live struct that starts with a pointer to `class`.
pub unsafe fn exported(object: *mut c_void, class: Class) -> Dictionary {
    let read = |row: &'static sys::AVOption| {
        let mut value = std::ptr::null_mut();
        // SAFETY: the caller vouches for the object. The value is null or ours to free.
        unsafe {
            sys::av_opt_get(object, row.name, 0, &mut value);
            let copy = text::from_c(value.cast());
            sys::av_free(value.cast());
            Some((strings(row).0, copy?))
        }
    };
    class.rows().iter().filter(|row| row.flags & sys::AV_OPT_FLAG_EXPORT != 0).filter_map(read).collect()
}

pub fn reject_unknown(unknown: &Dictionary) -> Result<()> {
    match unknown.iter().next() {
        Some((name, _)) => Err(Error::new(Code::OptionNotFound, format!("Option '{name}' not found"))),
        None => Ok(()),
    }
}

/// A constant table of options.
#[derive(Clone, Copy)]
pub struct Class(&'static sys::AVClass);

#[derive(Debug, Serialize)]
pub struct OptionDescription {
    pub name: &'static str,
    pub help: &'static str,
    #[serde(rename = "type")]
    pub kind: &'static str,
    pub flags: Vec<&'static str>,
    pub min: f64,
    pub max: f64,
    pub default: Option<String>,
    pub constants: Vec<Constant>,
}

#[derive(Debug, Serialize)]
pub struct Constant {
    pub name: &'static str,
    pub help: &'static str,
    pub value: i64,
    pub flags: Vec<&'static str>,
}

const FLAGS: &[(i32, &str)] = &[
    (sys::AV_OPT_FLAG_ENCODING_PARAM, "encoding"),
    (sys::AV_OPT_FLAG_DECODING_PARAM, "decoding"),
    (sys::AV_OPT_FLAG_FILTERING_PARAM, "filtering"),
    (sys::AV_OPT_FLAG_VIDEO_PARAM, "video"),
    (sys::AV_OPT_FLAG_AUDIO_PARAM, "audio"),
    (sys::AV_OPT_FLAG_SUBTITLE_PARAM, "subtitle"),
    (sys::AV_OPT_FLAG_EXPORT, "export"),
    (sys::AV_OPT_FLAG_READONLY, "readonly"),
    (sys::AV_OPT_FLAG_BSF_PARAM, "bitstreamFilter"),
    (sys::AV_OPT_FLAG_RUNTIME_PARAM, "runtime"),
    (sys::AV_OPT_FLAG_DEPRECATED, "deprecated"),
];

impl Class {
    /// # Safety
    /// `raw` must be null or one of FFmpeg's constant classes.
    pub unsafe fn from_raw(raw: *const sys::AVClass) -> Option<Self> {
        // SAFETY: constant classes are never freed.
        unsafe { raw.as_ref() }.map(Self)
    }

    pub fn scaler() -> Self {
        // SAFETY: it returns a constant.
        Self(unsafe { &*sys::sws_get_class() })
    }

    pub fn resampler() -> Self {
        // SAFETY: it returns a constant.
        Self(unsafe { &*sys::swr_get_class() })
    }

    pub fn raw(self) -> &'static sys::AVClass {
        self.0
    }

    pub fn name(self) -> &'static str {
        // SAFETY: the name is a constant.
        unsafe { text::from_static(self.0.class_name) }.unwrap_or_default()
    }

    /// The classes that objects of this class can own, such as every codec's private class.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let mut cursor = std::ptr::null_mut();
        // SAFETY: the cursor starts as null, and the children are constants.
        std::iter::from_fn(move || unsafe { Self::from_raw(sys::av_opt_child_class_iterate(self.0, &mut cursor)) })
    }

    fn rows(self) -> &'static [sys::AVOption] {
        // SAFETY: the table is a constant that ends with a nameless row.
        unsafe { crate::c_list(self.0.option, |row| row.name.is_null()) }
    }

    /// This class's options of that name.
    pub fn find(self, name: &str) -> Vec<OptionDescription> {
        let rows = self.rows().iter().filter(|row| row.type_ != sys::AVOptionType::CONST);
        // SAFETY: a row's name is a constant string.
        let named = rows.filter(|row| unsafe { std::ffi::CStr::from_ptr(row.name) }.to_bytes() == name.as_bytes());
        named.map(|row| describe_option(row, &[])).collect()
    }

    /// The options of that name in this class and in all below it, without their constants.
    pub fn find_anywhere(self, name: &str) -> Vec<OptionDescription> {
        self.find(name).into_iter().chain(self.children().flat_map(|child| child.find_anywhere(name))).collect()
    }

    /// The options of this class alone, without its children's.
    pub fn describe(self) -> Vec<OptionDescription> {
        let (constants, options): (Vec<_>, Vec<_>) =
            self.rows().iter().partition(|row| row.type_ == sys::AVOptionType::CONST);
        options.into_iter().map(|row| describe_option(row, &constants)).collect()
    }
}

/// A row's name, help and unit.
fn strings(row: &'static sys::AVOption) -> (&'static str, &'static str, Option<&'static str>) {
    // SAFETY: each is null or a constant.
    let [name, help, unit] = [row.name, row.help, row.unit].map(|field| unsafe { text::from_static(field) });
    (name.unwrap_or_default(), help.unwrap_or_default(), unit)
}

fn describe_option(row: &'static sys::AVOption, constants: &[&'static sys::AVOption]) -> OptionDescription {
    let (name, help, unit) = strings(row);
    let kind = compat::option_type_name(row.type_);
    // SAFETY: the type says which member of the union holds the default.
    let default = unsafe {
        match kind {
            "double" | "float" | "rational" => Some(row.default_val.dbl.to_string()),
            "string" | "binary" | "dictionary" | "imageSize" | "videoRate" | "color" | "channelLayout" => {
                text::from_c(row.default_val.str_)
            }
            "pixelFormat" => crate::PixelFormat::from_number(row.default_val.i64_ as i32).name().map(Into::into),
            "sampleFormat" => crate::SampleFormat::from_number(row.default_val.i64_ as i32).name().map(Into::into),
            "array" | "unknown" => None,
            _ => Some(row.default_val.i64_.to_string()),
        }
    };
    let constants = constants.iter().filter(|constant| unit.is_some() && strings(constant).2 == unit).map(|constant| {
        let (name, help, _) = strings(constant);
        // SAFETY: every bit pattern is an integer, and constants use that member.
        Constant { name, help, value: unsafe { constant.default_val.i64_ }, flags: flag_names(constant.flags, FLAGS) }
    });
    let (flags, constants) = (flag_names(row.flags, FLAGS), constants.collect());
    OptionDescription { name, help, kind, flags, min: row.min, max: row.max, default, constants }
}
