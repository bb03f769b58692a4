//! What the commands' `-h`, lists and process-wide options need.

use av_codec::{Codec, bitstream_filter_options, generic_codec_options};
use av_filter::{Filter, generic_filter_options};
use av_format::{InputFormat, OutputFormat, generic_format_options, protocol_options};
use av_util::option_help::Audience;
use av_util::options::Class;
use av_util::{Error, process_settings};
use napi_derive::napi;

use crate::runtime::guard;

/// The options of one encoder, muxer, filter and so on, as text.
#[napi]
pub fn option_help(kind: String, name: String) -> napi::Result<String> {
    guard(|| {
        let bitstream_filter = || bitstream_filter_options().into_iter().find(|(own, _)| *own == name)?.1;
        let (class, audience) = match kind.as_str() {
            "encoder" => (Codec::encoder(&name)?.options(), Audience::ReadersAndWriters),
            "decoder" => (Codec::decoder(&name)?.options(), Audience::ReadersAndWriters),
            "muxer" => (OutputFormat::by_name(&name)?.options(), Audience::Writers),
            "demuxer" => (InputFormat::by_name(&name)?.options(), Audience::Readers),
            "protocol" => (protocol_options(&name), Audience::ReadersAndWriters),
            "filter" => (Filter::by_name(&name)?.options(), Audience::Filters),
            "bsf" => (bitstream_filter(), Audience::BitstreamFilters),
            _ => return Err(Error::invalid(format!("Nothing is of the kind '{kind}'"))),
        };
        Ok(class.map(|class| class.help(audience)).unwrap_or_default())
    })
}

/// Every option table as text, or only what concerns reading.
#[napi]
pub fn full_option_help(only_reading: bool) -> napi::Result<String> {
    guard(|| {
        if only_reading {
            return Ok([generic_format_options(), generic_codec_options()]
                .map(|it| it.help(Audience::Readers))
                .concat());
        }
        let both = [generic_codec_options(), generic_format_options(), Class::scaler()];
        let filters = [Class::resampler(), generic_filter_options()];
        let bitstream_filters = bitstream_filter_options().into_iter().filter_map(|(_, class)| class);
        let tables = (both.into_iter().map(|class| class.help(Audience::ReadersAndWriters)))
            .chain(filters.map(|class| class.help(Audience::Filters)))
            .chain(bitstream_filters.map(|class| class.help(Audience::BitstreamFilters)));
        Ok(tables.collect())
    })
}

#[napi]
pub fn filters_with_commands() -> Vec<&'static str> {
    Filter::all().filter(|filter| filter.takes_commands()).map(Filter::name).collect()
}

#[napi]
pub fn disposition_names() -> Vec<&'static str> {
    av_format::Disposition::ALL.names()
}

#[napi]
pub fn force_cpu_flags(list: String) -> napi::Result<()> {
    guard(|| process_settings::force_cpu_flags(&list))
}

#[napi]
pub fn force_cpu_count(count: i32) {
    process_settings::force_cpu_count(count);
}

#[napi]
pub fn limit_allocations(bytes: f64) {
    process_settings::limit_allocations(bytes as usize);
}

#[napi]
pub fn set_log_detail(level: i32) {
    process_settings::set_log_detail(level);
}
