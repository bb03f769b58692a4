//! Decoders and encoders for whole streams: they open on their first input, and adapt to what follows.

mod decoder;
mod encoder;
mod filter;
mod formats;
mod hardware;
mod passes;
mod session;

pub use decoder::{DecoderStatus, StreamDecoder, StreamDecoderSettings};
pub use encoder::{EncoderStatus, StreamEncoder, StreamEncoderSettings};
pub use filter::StreamFilter;
pub use hardware::{HardwareMode, HardwareSettings};
pub use passes::Pass;

use crate::{CodecParameters, Subtitle};
use av_util::{Frame, Rational};

/// What is decoded or encoded.
pub enum Media {
    Frame(Frame),
    /// With the ASS header that holds its styles.
    Subtitle(Subtitle, String),
}

/// A coded stream, with what its container would say about its timing.
#[derive(Clone)]
pub struct StreamParameters {
    pub codec: CodecParameters,
    pub time_base: Option<Rational>,
    pub frame_rate: Option<Rational>,
}
