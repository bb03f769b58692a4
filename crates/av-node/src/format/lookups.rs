//! What the linked FFmpeg can read and write.

use av_codec::CodecId;
use av_format::{FormatDescription, InputFormat, OutputFormat, generic_format_options};
use av_util::options::{Class, OptionDescription};
use av_util::{Dictionary, MediaType};
use napi::Env;
use napi_derive::napi;

use crate::runtime::{Json, Pending, guard, spawn};

#[napi(ts_return_type = "string")]
pub fn formats(for_output: bool) -> Json<Vec<FormatDescription>> {
    Json(match for_output {
        true => OutputFormat::all().map(OutputFormat::describe).collect(),
        false => InputFormat::all().map(InputFormat::describe).collect(),
    })
}

#[napi(ts_return_type = "string")]
pub fn find_format(for_output: bool, name: String) -> Json<Option<FormatDescription>> {
    Json(match for_output {
        true => OutputFormat::by_name(&name).ok().map(OutputFormat::describe),
        false => InputFormat::by_name(&name).ok().map(InputFormat::describe),
    })
}

#[napi(ts_return_type = "string")]
pub fn format_for_file_name(file_name: String) -> Json<Option<FormatDescription>> {
    Json(OutputFormat::for_file_name(&file_name).map(OutputFormat::describe))
}

fn table(class: Option<Class>) -> Json<Vec<OptionDescription>> {
    Json(class.map(Class::describe).unwrap_or_default())
}

/// A format's own options; without a name, those that all formats share.
#[napi(ts_return_type = "string")]
pub fn format_options(for_output: bool, name: Option<String>) -> napi::Result<Json<Vec<OptionDescription>>> {
    guard(|| {
        Ok(table(match (name, for_output) {
            (None, _) => Some(generic_format_options()),
            (Some(name), true) => OutputFormat::by_name(&name)?.options(),
            (Some(name), false) => InputFormat::by_name(&name)?.options(),
        }))
    })
}

/// The usual video, audio and subtitle codecs.
#[napi]
pub fn default_codecs(format: String, file_name: String) -> napi::Result<Vec<Option<&'static str>>> {
    guard(|| {
        let format = OutputFormat::by_name(&format)?;
        let kinds = [MediaType::Video, MediaType::Audio, MediaType::Subtitle];
        kinds.into_iter().map(|kind| Ok(format.default_codec(kind, &file_name)?.name())).collect()
    })
}

#[napi]
pub fn supported_codecs(format: String) -> napi::Result<Vec<&'static str>> {
    guard(|| {
        let format = OutputFormat::by_name(&format)?;
        Ok(CodecId::all().filter(|codec| format.supports(*codec) == Some(true)).filter_map(CodecId::name).collect())
    })
}

/// Null where the format does not say.
#[napi]
pub fn supports_codec(format: String, codec: String) -> napi::Result<Option<bool>> {
    guard(|| {
        let format = OutputFormat::by_name(&format)?;
        Ok(CodecId::from_name(&codec).map_or(Some(false), |codec| format.supports(codec)))
    })
}

#[napi]
pub fn protocols(for_output: bool) -> Vec<&'static str> {
    av_format::protocol_names(for_output)
}

#[napi]
pub fn protocol_of(url: String) -> Option<&'static str> {
    av_format::protocol_of(&url)
}

#[napi(ts_return_type = "string")]
pub fn protocol_options(name: String) -> Json<Vec<OptionDescription>> {
    table(av_format::protocol_options(&name))
}

#[napi(ts_args_type = "forOutput: boolean, name: string, options?: string", ts_return_type = "Promise<string>")]
pub fn device_endpoints(
    env: &Env,
    for_output: bool,
    name: String,
    options: Option<Json<Dictionary>>,
) -> napi::Result<Pending> {
    let options = options.map(|options| options.0).unwrap_or_default();
    spawn(env, move || {
        match for_output {
            true => OutputFormat::by_name(&name)?.endpoints(&options),
            false => InputFormat::by_name(&name)?.endpoints(&options),
        }
        .map(Json)
    })
}
