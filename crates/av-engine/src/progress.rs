//! What a job has done so far. Stages write it; JavaScript reads a copy when it likes.

use av_codec::FrameStatistics;
use av_util::{Dictionary, Rational};
use parking_lot::{MappedMutexGuard, Mutex, MutexGuard};
use serde::Serialize;
use std::sync::Arc;

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Progress {
    pub inputs: Vec<InputProgress>,
    pub outputs: Vec<OutputProgress>,
}

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct InputProgress {
    /// Why reading ended before the end of the input.
    pub read_error: Option<String>,
    pub streams: Vec<InputStreamProgress>,
}

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct InputStreamProgress {
    pub packets: u64,
    pub bytes: u64,
    pub corrupt_packets: u64,
    pub frames: u64,
    pub damaged_frames: u64,
    pub decode_errors: u64,
}

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OutputProgress {
    pub has_header: bool,
    pub bytes: Option<i64>,
    pub unused_options: Dictionary,
    pub session_description: Option<String>,
    pub streams: Vec<OutputStreamProgress>,
}

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OutputStreamProgress {
    pub packets: u64,
    pub bytes: u64,
    pub header_bytes: usize,
    /// Where the written content ends, in microseconds.
    pub time: Option<i64>,
    pub is_continuous: bool,
    pub frames_encoded: u64,
    pub frames_duplicated: u64,
    pub frames_dropped: u64,
    pub size: (i32, i32),
    pub frame_rate: Option<Rational>,
    pub last_frame: Option<FrameStatistics>,
    pub squared_errors: Vec<u64>,
    /// Those since the last copy was taken, if the plan asks for them.
    pub frame_records: Vec<FrameRecord>,
    /// The times of the pictures on either side of the plan's window.
    pub frame_before: Option<i64>,
    pub frame_after: Option<i64>,
    pub packed: Option<PackedProgress>,
}

/// What went into a packed stream. Times are microseconds.
#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PackedProgress {
    /// Packed streams can be put end to end if this is the same.
    pub setup: String,
    pub packets: u64,
    pub first: Option<i64>,
    pub last: Option<i64>,
    pub end: Option<i64>,
    pub reorder_depth: usize,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FrameRecord {
    pub bytes: usize,
    pub time: Option<i64>,
    pub statistics: Option<FrameStatistics>,
}

#[derive(Clone, Default)]
pub struct SharedProgress(Arc<Mutex<Progress>>);

impl SharedProgress {
    pub fn new(progress: Progress) -> Self {
        Self(Arc::new(Mutex::new(progress)))
    }

    pub fn take_copy(&self) -> Progress {
        let mut progress = self.0.lock();
        let copy = progress.clone();
        progress
            .outputs
            .iter_mut()
            .flat_map(|output| &mut output.streams)
            .for_each(|stream| stream.frame_records.clear());
        copy
    }

    pub fn input(&self, input: usize) -> MappedMutexGuard<'_, InputProgress> {
        MutexGuard::map(self.0.lock(), |progress| &mut progress.inputs[input])
    }

    pub fn output(&self, output: usize) -> MappedMutexGuard<'_, OutputProgress> {
        MutexGuard::map(self.0.lock(), |progress| &mut progress.outputs[output])
    }
}
