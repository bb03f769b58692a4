//! What libavcodec knows by name. Tables cross as JSON.

use av_codec::{Codec, CodecDescription, CodecId, bitstream_filter_options, generic_codec_options};
use av_util::options::{Class, OptionDescription};
use napi_derive::napi;
use serde_json::{Value, json};

use crate::runtime::Json;

fn find(name: &str, is_encoder: bool) -> Option<Codec> {
    if is_encoder { Codec::encoder(name) } else { Codec::decoder(name) }.ok()
}

#[napi(ts_return_type = "string")]
pub fn coders(is_encoder: bool) -> Json<Vec<CodecDescription>> {
    Json(Codec::all().filter(|codec| codec.is_encoder() == is_encoder).map(Codec::describe).collect())
}

/// Null for an unknown name.
#[napi(ts_return_type = "string")]
pub fn coder(name: String, is_encoder: bool) -> Json<Option<CodecDescription>> {
    Json(find(&name, is_encoder).map(Codec::describe))
}

#[napi(ts_return_type = "string")]
pub fn coder_options(name: String, is_encoder: bool) -> Json<Vec<OptionDescription>> {
    Json(find(&name, is_encoder).and_then(Codec::options).map(Class::describe).unwrap_or_default())
}

#[napi(ts_return_type = "string")]
pub fn common_codec_options() -> Json<Vec<OptionDescription>> {
    Json(generic_codec_options().describe())
}

#[napi(ts_return_type = "string")]
pub fn codecs() -> Json<Vec<Value>> {
    let describe = |id: CodecId| {
        let names = |is_encoder| -> Vec<_> {
            Codec::all().filter(|codec| codec.id() == id && codec.is_encoder() == is_encoder).map(Codec::name).collect()
        };
        json!({
            "name": id,
            "longName": id.long_name(),
            "type": id.media_type(),
            "properties": id.properties(),
            "encoders": names(true),
            "decoders": names(false),
        })
    };
    Json(CodecId::all().map(describe).collect())
}

#[napi]
pub fn bitstream_filter_names() -> Vec<String> {
    bitstream_filter_options().into_iter().map(|(name, _)| name.into()).collect()
}

#[napi]
pub fn bitstream_filter_codecs(name: String) -> Vec<String> {
    av_codec::bitstream_filter_codecs(&name).into_iter().filter_map(CodecId::name).map(Into::into).collect()
}

#[napi(ts_return_type = "string")]
pub fn bitstream_filter_option_table(name: String) -> Json<Vec<OptionDescription>> {
    let class = bitstream_filter_options().into_iter().find(|(own, _)| *own == name).and_then(|(_, class)| class);
    Json(class.map(Class::describe).unwrap_or_default())
}
