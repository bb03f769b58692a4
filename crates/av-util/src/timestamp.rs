//! Timestamps, which FFmpeg marks as missing with a special value.

use ffmpeg_sys_the_third as sys;
use serde::Serializer;

pub fn from_raw(value: i64) -> Option<i64> {
    (value != sys::AV_NOPTS_VALUE).then_some(value)
}

pub fn to_raw(value: Option<i64>) -> i64 {
    value.unwrap_or(sys::AV_NOPTS_VALUE)
}

/// Serialises as decimal text, since JavaScript would round a large number.
pub fn as_text<S: Serializer>(value: &Option<i64>, serializer: S) -> Result<S::Ok, S::Error> {
    match value {
        Some(value) => serializer.collect_str(value),
        None => serializer.serialize_none(),
    }
}
