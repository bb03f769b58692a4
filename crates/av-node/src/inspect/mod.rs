//! What av-ffprobe and the commands' lists read.

use av_format::inspect;
use napi_derive::napi;

use crate::runtime::Json;

#[napi(ts_return_type = "string")]
pub fn describe_build() -> Json<inspect::Build> {
    Json(inspect::describe_build())
}
