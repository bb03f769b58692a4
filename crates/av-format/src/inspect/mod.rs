//! The facts that av-ffprobe and the commands' lists print, as FFmpeg has them.

mod build;
mod container;
mod entries;
mod inspector;
mod interval;
mod payload;

pub use build::{Build, describe_build};
pub use inspector::{Inspector, Scan};
pub use interval::Interval;
pub use payload::{Reply, hash_names};

use av_util::timestamp;
use serde::{Serialize, Serializer};

/// Crosses as a number where JavaScript can hold it exactly, and as text beyond. "No timestamp" crosses as null.
#[derive(Clone, Copy)]
struct Exact(i64);

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match timestamp::from_raw(self.0) {
            Some(value) if value.unsigned_abs() >= 1 << 53 => serializer.collect_str(&value),
            value => value.serialize(serializer),
        }
    }
}

fn pair(ratio: ffmpeg_sys_the_third::AVRational) -> [i32; 2] {
    [ratio.num, ratio.den]
}
