//! Facts of the linked FFmpeg that only the commands need.

use av_codec::generic_codec_options;
use av_format::{generic_format_options, inspect};
use av_util::options::{Class, OptionDescription};
use av_util::{ColorPrimaries, ColorRange, ColorSpace, ColorTransfer, Error};
use napi_derive::napi;

use crate::runtime::Json;

#[napi(ts_return_type = "string")]
pub fn describe_build() -> Json<inspect::Build> {
    Json(inspect::describe_build())
}

#[napi]
pub fn hash_names() -> Vec<&'static str> {
    inspect::hash_names()
}

/// FFmpeg's words for one of its negative return values.
#[napi]
pub fn status_text(status: i32) -> String {
    Error::from_status(status).message
}

#[napi]
pub fn color_property_names(range: i32, primaries: i32, transfer: i32, space: i32) -> Vec<Option<&'static str>> {
    vec![
        ColorRange::from_number(range).name(),
        ColorPrimaries::from_number(primaries).name(),
        ColorTransfer::from_number(transfer).name(),
        ColorSpace::from_number(space).name(),
    ]
}

#[napi]
pub fn decoding_option_names() -> Vec<&'static str> {
    fn below(class: Class) -> Vec<&'static str> {
        let own = class.describe().into_iter().filter(|option| option.flags.contains(&"decoding"));
        own.map(|option| option.name).chain(class.children().flat_map(below)).collect()
    }
    [generic_codec_options(), generic_format_options()].into_iter().flat_map(below).collect()
}

/// The options that every protocol takes, such as `rw_timeout`.
#[napi(ts_return_type = "string")]
pub fn common_protocol_options() -> Json<Vec<OptionDescription>> {
    let class = generic_format_options().children().flat_map(Class::children).find(|it| it.name() == "URLContext");
    Json(class.map(Class::describe).unwrap_or_default())
}
