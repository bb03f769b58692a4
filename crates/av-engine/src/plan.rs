//! The engine's half of a Plan. packages/av-convert/src/plan/plan.ts documents each field; the fields that say how to
//! open inputs and outputs never get here. Times are microseconds.

use av_codec::RateOverride;
use av_codec::stream::HardwareSettings;
use av_filter::FilterSpec;
use av_format::{Chapter, CopyTimeBase, Discard, Disposition, Program};
use av_util::{Dictionary, DisplayMatrix, Error, Rational, Result};
use serde::Deserialize;

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Plan {
    pub version: u32,
    pub inputs: Vec<Input>,
    #[serde(default)]
    pub graphs: Vec<Graph>,
    pub outputs: Vec<Output>,
    #[serde(default)]
    pub strict: bool,
    #[serde(default)]
    pub trace: Trace,
}

impl Plan {
    pub fn from_json(json: &str) -> Result<Self> {
        let plan: Self =
            serde_json::from_str(json).map_err(|error| Error::invalid(format!("Invalid plan: {error}")))?;
        if plan.version != VERSION {
            return Err(Error::invalid(format!("Plan version {} is not known; expected {VERSION}", plan.version)));
        }
        Ok(plan)
    }
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Trace {
    pub packets: bool,
    pub payloads: bool,
    pub timestamps: bool,
    pub timings: bool,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Input {
    pub seek: Option<i64>,
    pub offset: i64,
    pub end: Option<i64>,
    pub loops: i64,
    pub read_rate: Option<f64>,
    pub read_burst: i64,
    pub read_ahead: usize,
    pub keep_timestamps: bool,
    pub jump_threshold: Option<i64>,
    pub error_threshold: Option<i64>,
    pub end_on_read_error: bool,
    pub streams: Vec<InputStream>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct InputStream {
    pub index: usize,
    pub discard: Discard,
    pub decode_from: Option<i64>,
    pub time_scale: Option<f64>,
    pub frame_rate: Option<Rate>,
    pub tag: Option<u32>,
    pub guess_channel_layout: bool,
    pub orientation: Option<Orientation>,
    pub decoder: Option<String>,
    pub decoder_options: Dictionary,
    pub hardware: Option<Hardware>,
    pub top_field_first: Option<bool>,
    pub clip_subtitles: bool,
    pub canvas: Option<(i32, i32)>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Hardware {
    #[serde(flatten)]
    pub settings: HardwareSettings,
    #[serde(default)]
    pub keep_frames: bool,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Device {
    #[serde(rename = "type")]
    pub kind: String,
    pub name: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StreamRef {
    pub input: usize,
    pub stream: usize,
}

impl std::fmt::Display for StreamRef {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "#{}:{}", self.input, self.stream)
    }
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Graph {
    pub text: String,
    #[serde(default)]
    pub options: Dictionary,
    #[serde(default)]
    pub forbid_conversions: bool,
    pub device: Option<Device>,
    pub inputs: Vec<GraphInput>,
    pub outputs: Vec<GraphOutput>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct GraphInput {
    pub from: StreamRef,
    #[serde(default)]
    pub upright: bool,
    #[serde(default)]
    pub filters: Vec<FilterSpec>,
    #[serde(default)]
    pub keep_graph: bool,
    #[serde(default)]
    pub parts: Vec<Part>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct GraphOutput {
    pub filters: Vec<FilterSpec>,
    pub allow_resize: bool,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Output {
    pub name: String,
    pub start: Option<i64>,
    pub duration: Option<i64>,
    pub max_bytes: Option<i64>,
    pub keep_partial: bool,
    pub log_summary: bool,
    pub metadata: Dictionary,
    pub chapters: Vec<Chapter>,
    pub programs: Vec<Program>,
    pub streams: Vec<OutputStream>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct OutputStream {
    pub source: Source,
    #[serde(default)]
    pub metadata: Dictionary,
    #[serde(default)]
    pub disposition: Disposition,
    pub id: Option<i32>,
    pub tag: Option<u32>,
    pub time_base: Option<Rate>,
    pub display_aspect: Option<Rate>,
    pub orientation: Option<Orientation>,
    pub bitstream_filters: Option<String>,
    pub max_frames: Option<u64>,
    #[serde(default)]
    pub ends_output: bool,
    #[serde(default)]
    pub drop_timestamps: bool,
    #[serde(default)]
    pub record_frames: bool,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Orientation {
    pub rotation: f64,
    pub flip_horizontally: bool,
    pub flip_vertically: bool,
}

impl Orientation {
    /// `None` for an upright picture.
    pub fn matrix(self) -> Option<DisplayMatrix> {
        let is_upright = self.rotation % 360.0 == 0.0 && !self.flip_horizontally && !self.flip_vertically;
        (!is_upright).then(|| DisplayMatrix::new(self.rotation, self.flip_horizontally, self.flip_vertically))
    }
}

#[derive(Clone, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Source {
    Copy(Copy),
    Sequence(Sequence),
    Encode(Box<Encode>),
    Packed(Packed),
    Subtitles(Box<Subtitles>),
    Attachment(Attachment),
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Copy {
    pub from: StreamRef,
    #[serde(default)]
    pub options: Dictionary,
    #[serde(default)]
    pub keep_leading_frames: bool,
    pub not_before: Option<i64>,
    pub frame_rate: Option<Rate>,
    #[serde(default)]
    pub time_base_from: CopyTimeBase,
}

impl Copy {
    pub fn of(from: StreamRef) -> Self {
        Self {
            from,
            options: Dictionary::new(),
            keep_leading_frames: false,
            not_before: None,
            frame_rate: None,
            time_base_from: CopyTimeBase::Auto,
        }
    }
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Sequence {
    pub like: StreamRef,
    pub parts: Vec<Part>,
    pub reorder_depth: Option<u8>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Part {
    pub from: Option<StreamRef>,
    pub read_from: Option<i64>,
    pub start: Option<i64>,
    pub first_frame: Option<i64>,
    pub end: Option<i64>,
    pub offset: i64,
    pub filters: Option<String>,
    pub encoder: Option<Encoder>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Encode {
    pub graph: usize,
    pub output: usize,
    pub origin: Option<StreamRef>,
    #[serde(default)]
    pub keep_dolby_vision: bool,
    pub encoder: Encoder,
    #[serde(default)]
    pub timing: Timing,
    pub pack: Option<Pack>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Pack {
    pub global_header: bool,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Packed {
    pub from: StreamRef,
    pub origin: Option<StreamRef>,
    pub reorder_depth: Option<u8>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Subtitles {
    pub from: StreamRef,
    pub encoder: Encoder,
    pub size: Option<(i32, i32)>,
    #[serde(default)]
    pub parts: Vec<Part>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Attachment {
    pub path: String,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Encoder {
    pub name: String,
    pub options: Dictionary,
    pub quality: Option<f64>,
    pub bits_per_raw_sample: Option<i32>,
    pub top_field_first: Option<bool>,
    pub read_pass_log: Option<String>,
    pub write_pass_log: Option<String>,
    pub intra_matrix: Option<Vec<u16>>,
    pub inter_matrix: Option<Vec<u16>>,
    pub chroma_intra_matrix: Option<Vec<u16>>,
    pub rate_overrides: Vec<RateOverride>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Timing {
    pub mode: FrameRateMode,
    pub frame_rate: Option<Rate>,
    pub fallback_frame_rate: Option<Rate>,
    pub max_frame_rate: Option<Rate>,
    pub allowed_frame_rates: Vec<Rate>,
    pub largest_rate_term: Option<u16>,
    pub time_base: Option<TimeBase>,
    pub trust_durations: bool,
    pub exact_durations: bool,
    pub drop_threshold: Option<f64>,
    pub key_frames: Option<KeyFrames>,
    pub fill_gaps: bool,
    pub window: Window,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Window {
    pub start: Option<i64>,
    pub end: Option<i64>,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum FrameRateMode {
    #[default]
    Passthrough,
    Variable,
    Constant,
    ConstantFromFirst,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum TimeBase {
    Filter,
    #[serde(untagged)]
    Fixed(Rate),
}

#[derive(Clone, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase", deny_unknown_fields)]
pub enum KeyFrames {
    Times { times: Vec<i64> },
    Expression { expression: String },
    Source,
    SourceOrNext,
}

/// A fraction above zero, which is safe to divide by.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Rational")]
pub struct Rate(pub Rational);

impl TryFrom<Rational> for Rate {
    type Error = String;

    fn try_from(value: Rational) -> Result<Self, String> {
        value.known().map(Self).ok_or_else(|| format!("expected a fraction above 0, received {value}"))
    }
}
