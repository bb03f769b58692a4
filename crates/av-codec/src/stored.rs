//! An encoder's parameters and packets in forms that another process can read back, whatever its FFmpeg version.

use crate::{CodecId, CodecParameters, Packet, SideData, compat};
use av_util::{ChannelLayout, Code, Color, Error, MediaType, PixelFormat, Rational, Result, SampleFormat, timestamp};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Serialize};

/// The parameters of encoded video or audio.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct StoredParameters {
    pub setup: Setup,
    tag: u32,
    bit_rate: i64,
    bits_per_coded_sample: i32,
    bits_per_raw_sample: i32,
    profile: i32,
    level: i32,
    sample_aspect_ratio: Rational,
    frame_rate: Option<Rational>,
    field_order: u8,
    color: Color,
    video_delay: i32,
    block_align: i32,
    frame_size: i32,
    initial_padding: i32,
    trailing_padding: i32,
    seek_preroll: i32,
    side_data: Vec<(u8, Vec<u8>)>,
}

/// What two runs of an encoder must agree on for one decoder to read the packets of both.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Setup {
    codec: String,
    size: (u16, u16),
    pixel_format: PixelFormat,
    sample_format: SampleFormat,
    sample_rate: i32,
    layout: Option<ChannelLayout>,
    extradata: Vec<u8>,
}

impl StoredParameters {
    pub fn of(parameters: &CodecParameters) -> Result<Self> {
        let (raw, described) = (parameters.raw(), parameters.describe());
        let side = |length: i32| u16::try_from(length).map_err(|_| Error::invalid("The pictures are too large"));
        Ok(Self {
            setup: Setup {
                codec: parameters.codec().name().unwrap_or_default().into(),
                size: (side(raw.width)?, side(raw.height)?),
                pixel_format: described.pixel_format,
                sample_format: described.sample_format,
                sample_rate: raw.sample_rate,
                layout: Some(parameters.channel_layout()).filter(|layout| layout.channels() > 0),
                extradata: parameters.extradata().to_vec(),
            },
            tag: raw.codec_tag,
            bit_rate: raw.bit_rate,
            bits_per_coded_sample: raw.bits_per_coded_sample,
            bits_per_raw_sample: raw.bits_per_raw_sample,
            profile: raw.profile,
            level: raw.level,
            sample_aspect_ratio: parameters.sample_aspect_ratio(),
            frame_rate: parameters.coded_frame_rate(),
            field_order: raw.field_order.0 as u8,
            color: parameters.color(),
            video_delay: raw.video_delay,
            block_align: raw.block_align,
            frame_size: raw.frame_size,
            initial_padding: raw.initial_padding,
            trailing_padding: raw.trailing_padding,
            seek_preroll: raw.seek_preroll,
            side_data: parameters
                .side_data
                .iter()
                .filter_map(|entry| Some((entry.stored_kind()?, entry.bytes().to_vec())))
                .collect(),
        })
    }

    pub fn restore(&self) -> Result<CodecParameters> {
        let setup = &self.setup;
        let codec = CodecId::from_name(&setup.codec)
            .filter(|codec| matches!(codec.media_type(), MediaType::Video | MediaType::Audio))
            .ok_or_else(|| Error::new(Code::InvalidData, format!("Unknown codec '{}'", setup.codec)))?;
        // Such a packet holds pointers, which mean nothing in another process.
        if codec.is("wrapped_avframe") {
            return Err(malformed());
        }
        let mut parameters = CodecParameters::new(codec.media_type(), codec);
        let raw = parameters.raw_mut();
        raw.format =
            if codec.media_type() == MediaType::Video { setup.pixel_format.0.0 } else { setup.sample_format.0.0 };
        (raw.width, raw.height, raw.sample_rate) = (setup.size.0.into(), setup.size.1.into(), setup.sample_rate);
        (raw.codec_tag, raw.bit_rate, raw.profile, raw.level) = (self.tag, self.bit_rate, self.profile, self.level);
        (raw.bits_per_coded_sample, raw.bits_per_raw_sample) = (self.bits_per_coded_sample, self.bits_per_raw_sample);
        raw.sample_aspect_ratio = self.sample_aspect_ratio.into();
        raw.field_order = sys::AVFieldOrder(self.field_order.min(sys::AVFieldOrder::BT.0 as u8).into());
        (raw.color_range, raw.color_space) = (self.color.range.0, self.color.space.0);
        (raw.color_primaries, raw.color_trc) = (self.color.primaries.0, self.color.transfer.0);
        raw.chroma_location = self.color.chroma_location.0;
        (raw.video_delay, raw.block_align, raw.frame_size) = (self.video_delay, self.block_align, self.frame_size);
        (raw.initial_padding, raw.trailing_padding) = (self.initial_padding, self.trailing_padding);
        raw.seek_preroll = self.seek_preroll;
        self.frame_rate.into_iter().for_each(|rate| compat::set_coded_frame_rate(raw, rate));
        setup.layout.iter().try_for_each(|layout| parameters.set_channel_layout(layout))?;
        if !setup.extradata.is_empty() {
            parameters.set_extradata(&setup.extradata)?;
        }
        let entries = self.side_data.iter().map(|(kind, bytes)| SideData::restore(*kind, bytes).ok_or_else(malformed));
        parameters.side_data = entries.collect::<Result<_>>()?;
        Ok(parameters)
    }
}

impl Packet {
    /// Appends its times, flags, side data and data. The time base is left to the caller.
    pub fn store(&self, bytes: &mut Vec<u8>) {
        let raw = self.raw();
        bytes.extend([raw.pts, raw.dts, raw.duration].into_iter().flat_map(i64::to_le_bytes));
        bytes.extend(raw.flags.to_le_bytes());
        for entry in self.side_data() {
            let Some(kind) = entry.stored_kind() else { continue };
            bytes.push(kind);
            bytes.extend((entry.bytes().len() as u32).to_le_bytes());
            bytes.extend(entry.bytes());
        }
        bytes.push(END_OF_SIDE_DATA);
        bytes.extend(self.data());
    }

    pub fn restore(mut bytes: &[u8]) -> Result<Self> {
        let mut time = || take(&mut bytes).map(i64::from_le_bytes);
        let (pts, dts, duration) = (time()?, time()?, time()?);
        let flags = i32::from_le_bytes(take(&mut bytes)?);
        let mut side_data = Vec::new();
        while let Some([kind]) = Some(take(&mut bytes)?).filter(|kind| *kind != [END_OF_SIDE_DATA]) {
            let length = u32::from_le_bytes(take(&mut bytes)?) as usize;
            let entry = bytes.split_off(..length).and_then(|entry| SideData::restore(kind, entry));
            side_data.push(entry.ok_or_else(malformed)?);
        }
        let mut packet = Self::from_bytes(bytes)?;
        packet.set_pts(timestamp::from_raw(pts));
        packet.set_dts(timestamp::from_raw(dts));
        packet.set_duration(duration);
        // FFmpeg would follow pointers in the data of a packet that is marked as trusted.
        packet.raw_mut().flags =
            flags & (sys::AV_PKT_FLAG_KEY | sys::AV_PKT_FLAG_DISCARD | sys::AV_PKT_FLAG_DISPOSABLE);
        side_data.iter().try_for_each(|entry| packet.add_side_data(entry))?;
        Ok(packet)
    }
}

const END_OF_SIDE_DATA: u8 = u8::MAX;

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N]> {
    let (first, rest) = bytes.split_first_chunk().ok_or_else(malformed)?;
    *bytes = rest;
    Ok(*first)
}

fn malformed() -> Error {
    Error::new(Code::InvalidData, "A stored packet or its parameters are damaged")
}
