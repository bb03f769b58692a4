use av_codec::{Codec, CodecId, generic_codec_options};
use av_filter::{GraphSettings, inspect};
use av_format::{OutputFormat, generic_format_options};
use av_util::options::{Class, OptionDescription};
use av_util::{Error, PixelFormat, Result, log};
use napi::Env;
use napi_derive::napi;
use serde::Serialize;

use crate::runtime::{Json, Pending, guard, spawn};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OptionHomes {
    codec: Vec<OptionDescription>,
    common_codec: Vec<OptionDescription>,
    format: Vec<OptionDescription>,
    scaler: Vec<OptionDescription>,
    resampler: Vec<OptionDescription>,
}

/// Every option of that name in FFmpeg's libraries, as `OptionHomes`.
#[napi(ts_return_type = "string")]
pub fn option_homes(name: String) -> Json<OptionHomes> {
    Json(OptionHomes {
        codec: generic_codec_options().find_anywhere(&name),
        common_codec: generic_codec_options().find(&name),
        format: generic_format_options().find_anywhere(&name),
        scaler: Class::scaler().find(&name),
        resampler: Class::resampler().find(&name),
    })
}

/// Checks a graph's text, and gives its open pads as `GraphPadsDescription`. Filters may open files as they start.
#[napi(ts_return_type = "Promise<string>")]
pub fn inspect_graph_text(env: &Env, text: String) -> napi::Result<Pending> {
    let settings = GraphSettings { text, ..GraphSettings::default() };
    spawn(env, move || log::capture(log::QUIET, || inspect(&settings)).0.map(Json))
}

/// The name of the encoder or decoder that FFmpeg prefers for a coding format.
#[napi]
pub fn preferred_coder(codec: String, is_encoder: bool) -> Option<&'static str> {
    let find = if is_encoder { Codec::encoder_for } else { Codec::decoder_for };
    find(CodecId::from_name(&codec)?).map(Codec::name)
}

/// The candidate that loses least of a picture in that format.
#[napi]
pub fn nearest_pixel_format(format: String, candidates: Vec<String>) -> napi::Result<&'static str> {
    guard(|| {
        let candidates = candidates.iter().map(|name| PixelFormat::from_name(name)).collect::<Result<Vec<_>>>()?;
        let nearest = PixelFormat::from_name(&format)?.nearest(&candidates).and_then(PixelFormat::name);
        nearest.ok_or_else(|| Error::invalid("There is no pixel format to choose from"))
    })
}

/// Whether the only video that the format takes is cover art, as with MP3.
#[napi]
pub fn holds_only_cover_art(format: String) -> napi::Result<bool> {
    guard(|| {
        Ok(CodecId::from_name("png")
            .is_some_and(|png| OutputFormat::by_name(&format).is_ok_and(|format| format.holds_as_cover_art(png))))
    })
}
