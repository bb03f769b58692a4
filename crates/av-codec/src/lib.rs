//! Safe Rust over libavcodec.

mod bitstream_filter;
mod codec;
mod compat;
mod context;
mod decoder;
mod encoder;
mod packet;
mod parameters;
mod parameters_init;
mod parameters_options;
mod parser;
pub mod plain_decoder;
mod side_data;
mod stored;
pub mod stream;
mod subtitle;

pub use bitstream_filter::{BitstreamFilter, bitstream_filter_codecs, bitstream_filter_options};
pub use codec::{Codec, CodecDescription, CodecId, generic_codec_options};
pub use decoder::{Decoder, DecoderSettings};
pub use encoder::{Encoder, EncoderSettings, FrameStatistics, RateOverride};
pub use packet::Packet;
pub use parameters::{CodecParameters, ParametersDescription};
pub use parameters_init::ParametersInit;
pub use parser::Parser;
pub use side_data::SideData;
pub use stored::StoredParameters;
pub use subtitle::{Bitmap, Content, Subtitle, SubtitleRect};
