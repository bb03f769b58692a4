use crate::{Codec, CodecId, CodecParameters};
use av_util::{ChannelLayout, Error, MediaType, PixelFormat, Result, SampleFormat};
use serde::Deserialize;

/// Parameters for a stream that has no container to state them. Zero is "unknown".
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ParametersInit {
    /// A coding format or a decoder.
    pub codec: String,
    pub format: Option<String>,
    pub width: i32,
    pub height: i32,
    pub sample_rate: i32,
    pub layout: Option<ChannelLayout>,
    pub tag: u32,
    pub bit_rate: i64,
    pub block_align: i32,
    pub bits_per_coded_sample: i32,
}

impl ParametersInit {
    pub fn build(&self, extradata: &[u8]) -> Result<CodecParameters> {
        let id = CodecId::from_name(&self.codec).map_or_else(|| Codec::decoder(&self.codec).map(Codec::id), Ok)?;
        let mut parameters = CodecParameters::new(id.media_type(), id);
        let raw = parameters.raw_mut();
        raw.format = match (&self.format, id.media_type()) {
            (None, _) => -1,
            (Some(name), MediaType::Video) => PixelFormat::from_name(name)?.0.0,
            (Some(name), MediaType::Audio) => SampleFormat::from_name(name)?.0.0,
            (Some(_), _) => return Err(Error::invalid("Only video and audio have a format")),
        };
        (raw.width, raw.height, raw.sample_rate, raw.codec_tag) = (self.width, self.height, self.sample_rate, self.tag);
        (raw.bit_rate, raw.block_align, raw.bits_per_coded_sample) =
            (self.bit_rate, self.block_align, self.bits_per_coded_sample);
        self.layout.iter().try_for_each(|layout| parameters.set_channel_layout(layout))?;
        if !extradata.is_empty() {
            parameters.set_extradata(extradata)?;
        }
        Ok(parameters)
    }
}
