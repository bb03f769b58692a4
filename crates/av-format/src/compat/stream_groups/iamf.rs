//! The groups of immersive audio. The bindings lack libavutil/iamf.h, so the leading fields of its structs are
//! declared here, as far as they lead to other structs. Plain values are read as options, by name.

use av_util::options::Class;
use av_util::{ChannelLayout, Dictionary, c_slice, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ffi::{c_uint, c_void};

type Object = *mut c_void;

#[repr(C)]
struct List<T> {
    items: *const *mut T,
    count: c_uint,
}

#[repr(C)]
struct RawAudioElement {
    class: *const sys::AVClass,
    layers: List<c_void>,
    demixing: *mut RawParameter,
    recon_gain: *mut RawParameter,
}

#[repr(C)]
struct RawParameter {
    class: *const sys::AVClass,
    blocks_offset: usize,
    block_size: usize,
    block_count: c_uint,
    kind: c_uint,
}

#[repr(C)]
struct RawMixPresentation {
    class: *const sys::AVClass,
    submixes: List<RawSubmix>,
    annotations: *const sys::AVDictionary,
}

#[repr(C)]
struct RawSubmix {
    class: *const sys::AVClass,
    elements: List<RawSubmixElement>,
    layouts: List<c_void>,
    output_mix: *mut RawParameter,
}

#[repr(C)]
struct RawSubmixElement {
    class: *const sys::AVClass,
    id: c_uint,
    element_mix: *mut RawParameter,
    default_gain: sys::AVRational,
    headphones_mode: c_uint,
    annotations: *const sys::AVDictionary,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Value {
    Integer(i64),
    Text(String),
}

type Values = BTreeMap<&'static str, Value>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct AudioElement {
    values: Values,
    layers: Vec<Values>,
    demixing: Option<Parameter>,
    recon_gain: Option<Parameter>,
}

#[derive(Serialize)]
struct Parameter {
    kind: u32,
    values: Values,
    blocks: Vec<Values>,
}

#[derive(Serialize)]
pub struct MixPresentation {
    annotations: Dictionary,
    submixes: Vec<Submix>,
}

#[derive(Serialize)]
struct Submix {
    values: Values,
    elements: Vec<SubmixElement>,
    mix: Option<Parameter>,
    layouts: Vec<Values>,
}

#[derive(Serialize)]
struct SubmixElement {
    id: u32,
    values: Values,
    annotations: Dictionary,
    mix: Option<Parameter>,
}

impl<T> List<T> {
    /// # Safety
    /// The list, like every pointer in this file, must be null or belong to a group of an open demuxer.
    unsafe fn map<R>(&self, read: impl Fn(*mut T) -> R) -> Vec<R> {
        // SAFETY: the caller vouches for the list.
        unsafe { c_slice(self.items, self.count) }.iter().copied().map(read).collect()
    }
}

/// # Safety
/// As for `List::map`, and `object` must not be null.
unsafe fn values(object: Object) -> Values {
    // SAFETY: each of these structs starts with its class, whose table says where a field is and of which type.
    unsafe {
        let read = |name: &'static str| {
            let option = sys::av_opt_find(object, text::to_c(name).ok()?.as_ptr(), std::ptr::null(), 0, 0).as_ref()?;
            let field = object.byte_offset(option.offset as isize);
            let value = match option.type_ {
                sys::AVOptionType::INT | sys::AVOptionType::UINT | sys::AVOptionType::FLAGS => {
                    Value::Integer((*field.cast::<c_uint>()).into())
                }
                sys::AVOptionType::CHLAYOUT => Value::Text(ChannelLayout::from_raw(&*field.cast()).to_string()),
                sys::AVOptionType::RATIONAL => {
                    let sys::AVRational { num, den } = *field.cast();
                    Value::Text(format!("{num}/{den}"))
                }
                _ => return None,
            };
            Some((name, value))
        };
        let options = Class::from_raw(*object.cast()).map(Class::describe).unwrap_or_default();
        options.iter().filter_map(|option| read(option.name)).collect()
    }
}

/// # Safety
/// As for `List::map`.
unsafe fn parameter(raw: *mut RawParameter) -> Option<Parameter> {
    // SAFETY: the blocks follow the struct in the same allocation, where it says.
    unsafe {
        let RawParameter { blocks_offset, block_size, block_count, kind, .. } = *raw.as_ref()?;
        let block = |index| values(raw.byte_add(blocks_offset + index * block_size).cast());
        Some(Parameter { kind, values: values(raw.cast()), blocks: (0..block_count as usize).map(block).collect() })
    }
}

/// # Safety
/// As for `List::map`.
pub unsafe fn audio_element(raw: *mut sys::AVIAMFAudioElement) -> Option<AudioElement> {
    // SAFETY: the caller vouches for the struct, and so for all that it owns.
    unsafe {
        let element = raw.cast::<RawAudioElement>().as_ref()?;
        Some(AudioElement {
            values: values(raw.cast()),
            layers: element.layers.map(|layer| values(layer)),
            demixing: parameter(element.demixing),
            recon_gain: parameter(element.recon_gain),
        })
    }
}

/// # Safety
/// As for `List::map`.
pub unsafe fn mix_presentation(raw: *mut sys::AVIAMFMixPresentation) -> Option<MixPresentation> {
    // SAFETY: the caller vouches for the struct, and so for all that it owns.
    unsafe {
        let presentation = raw.cast::<RawMixPresentation>().as_ref()?;
        let submixes = presentation.submixes.map(|submix| Submix {
            values: values(submix.cast()),
            elements: (*submix).elements.map(|element| SubmixElement {
                id: (*element).id,
                values: values(element.cast()),
                annotations: Dictionary::from_raw((*element).annotations),
                mix: parameter((*element).element_mix),
            }),
            mix: parameter((*submix).output_mix),
            layouts: (*submix).layouts.map(|layout| values(layout)),
        });
        Some(MixPresentation { annotations: Dictionary::from_raw(presentation.annotations), submixes })
    }
}
