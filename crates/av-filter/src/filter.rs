//! Looking up filters.

use av_util::options::Class;
use av_util::{Code, Dictionary, Error, MediaType, Result, flag_names, text};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Serialize};

/// A filter with its options as values, which need no escaping.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FilterSpec {
    pub name: String,
    #[serde(default)]
    pub options: Dictionary,
}

impl FilterSpec {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), options: Dictionary::new() }
    }

    pub fn with(mut self, option: &str, value: impl ToString) -> Self {
        self.options.set(option, value);
        self
    }
}

/// A kind of filter, such as `scale`.
#[derive(Clone, Copy)]
pub struct Filter(&'static sys::AVFilter);

#[derive(Debug, Serialize)]
pub struct FilterDescription {
    pub name: &'static str,
    pub description: Option<&'static str>,
    pub flags: Vec<&'static str>,
    pub inputs: Vec<PadDescription>,
    pub outputs: Vec<PadDescription>,
}

#[derive(Debug, Serialize)]
pub struct PadDescription {
    pub name: Option<&'static str>,
    #[serde(rename = "type")]
    pub media_type: MediaType,
}

const FLAGS: &[(i32, &str)] = &[
    (sys::AVFILTER_FLAG_DYNAMIC_INPUTS, "dynamicInputs"),
    (sys::AVFILTER_FLAG_DYNAMIC_OUTPUTS, "dynamicOutputs"),
    (sys::AVFILTER_FLAG_SLICE_THREADS, "sliceThreads"),
    (sys::AVFILTER_FLAG_METADATA_ONLY, "metadataOnly"),
    (sys::AVFILTER_FLAG_SUPPORT_TIMELINE_GENERIC | sys::AVFILTER_FLAG_SUPPORT_TIMELINE_INTERNAL, "timeline"),
];

/// The options that every filter shares; its children are each filter's own.
pub fn generic_filter_options() -> Class {
    // SAFETY: it returns a constant.
    unsafe { Class::from_raw(sys::avfilter_get_class()) }.expect("libavfilter has a class")
}

impl Filter {
    pub fn all() -> impl Iterator<Item = Self> {
        let mut cursor = std::ptr::null_mut();
        // SAFETY: the cursor starts as null, and filters are constants.
        std::iter::from_fn(move || unsafe { sys::av_filter_iterate(&mut cursor).as_ref() }.map(Self))
    }

    pub fn by_name(name: &str) -> Result<Self> {
        let c_name = text::to_c(name)?;
        // SAFETY: it returns null or a constant.
        let found = unsafe { sys::avfilter_get_by_name(c_name.as_ptr()).as_ref() };
        found.map(Self).ok_or_else(|| Error::new(Code::NotFound, format!("No such filter: '{name}'")))
    }

    pub fn raw(self) -> &'static sys::AVFilter {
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

    pub fn takes_commands(self) -> bool {
        crate::compat::takes_commands(self)
    }

    pub fn describe(self) -> FilterDescription {
        // SAFETY: the pads are constants, and each index is below their count.
        let pads = |list, is_output: bool| unsafe {
            let describe = |index| PadDescription {
                name: text::from_static(sys::avfilter_pad_get_name(list, index)),
                media_type: sys::avfilter_pad_get_type(list, index).into(),
            };
            (0..sys::avfilter_filter_pad_count(self.0, is_output.into()) as i32).map(describe).collect()
        };
        FilterDescription {
            name: self.name(),
            // SAFETY: the text is null or a constant.
            description: unsafe { text::from_static(self.0.description) },
            flags: flag_names(self.0.flags, FLAGS),
            inputs: pads(self.0.inputs, false),
            outputs: pads(self.0.outputs, true),
        }
    }
}
