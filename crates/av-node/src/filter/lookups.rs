//! What libavfilter knows by name. Tables cross as JSON.

use av_filter::{Filter, FilterDescription, generic_filter_options};
use av_util::options::{Class, OptionDescription};
use napi_derive::napi;

use crate::runtime::Json;

#[napi(ts_return_type = "string")]
pub fn filters() -> Json<Vec<FilterDescription>> {
    Json(Filter::all().map(Filter::describe).collect())
}

/// Null for an unknown name.
#[napi(ts_return_type = "string")]
pub fn filter_named(name: String) -> Json<Option<FilterDescription>> {
    Json(Filter::by_name(&name).ok().map(Filter::describe))
}

/// Its own options, and those of the parts that it is made of, such as `scale`'s of libswscale.
#[napi(ts_return_type = "string")]
pub fn filter_options(name: String) -> Json<Vec<OptionDescription>> {
    let class = Filter::by_name(&name).ok().and_then(Filter::options);
    Json(
        class
            .into_iter()
            .flat_map(|own| std::iter::once(own).chain(own.children()))
            .flat_map(Class::describe)
            .collect(),
    )
}

#[napi(ts_return_type = "string")]
pub fn common_filter_options() -> Json<Vec<OptionDescription>> {
    Json(generic_filter_options().describe())
}
