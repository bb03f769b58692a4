//! The stages that make one stream of several parts, each a stretch of an input's stream moved to a time of its own.
//!
//! Every part has a queue of its own from its reader, so parts may share packets. A stage works on one part at a time
//! and opens its codecs only then, so their number costs little.

mod decoded;
mod decoding_times;
mod edge;
mod mpeg2;
mod nal;
mod part;
mod shaper;
mod splice;

pub use decoded::DecodedSequence;
pub use decoding_times::DecodingTimes;
pub use nal::{Framing, NalCodec, restate_extradata};
pub use part::{Feed, Part};
pub use splice::{Splicer, SplicerSettings};
