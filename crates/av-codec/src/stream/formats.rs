//! Choosing, among what an encoder accepts, the format that is nearest to its first frame.

use crate::CodecDescription;
use av_util::{ChannelLayout, ColorRange, ColorSpace, Frame, PixelFormat, Rational, ResamplerSettings, SampleFormat};
use av_util::{Error, Result, ScalerSettings};
use ffmpeg_sys_the_third as sys;

const FULL_RANGE: ColorRange = ColorRange(sys::AVColorRange::JPEG);
const LIMITED_RANGE: ColorRange = ColorRange(sys::AVColorRange::MPEG);
const BT601: ColorSpace = ColorSpace(sys::AVColorSpace::BT470BG);

fn has_property(codec: &CodecDescription, property: &str) -> bool {
    codec.properties.contains(&property)
}

fn is_any(codec: &CodecDescription, names: &[&str]) -> bool {
    names.iter().any(|name| codec.codec.is(name))
}

fn refuse(codec: &CodecDescription, wanted: impl std::fmt::Display, taken: Vec<String>) -> Error {
    Error::invalid(format!("Encoder '{}' does not take {wanted}. It takes {}", codec.name, taken.join(", ")))
}

/// Refuses what was asked for by name but is not on the encoder's lists. An empty list takes anything.
pub(super) fn check(codec: &CodecDescription, picture: &ScalerSettings, sound: &ResamplerSettings) -> Result<()> {
    fn listed<T: PartialEq>(
        codec: &CodecDescription,
        wanted: Option<&T>,
        list: &[T],
        show: fn(&T) -> String,
    ) -> Result<()> {
        match wanted.filter(|wanted| !list.is_empty() && !list.contains(wanted)) {
            Some(wanted) => Err(refuse(codec, show(wanted), list.iter().map(show).collect())),
            None => Ok(()),
        }
    }
    let pixels = Some(&picture.format).filter(|format| **format != PixelFormat::UNKNOWN);
    listed(codec, pixels, &software_formats(codec), |format| format.name().unwrap_or_default().into())?;
    let samples = Some(&sound.format).filter(|format| **format != SampleFormat::UNKNOWN);
    listed(codec, samples, &codec.sample_formats, |format| format.name().unwrap_or_default().into())?;
    listed(codec, sound.sample_rate.as_ref(), &codec.sample_rates, |rate| format!("{rate} Hz"))?;
    listed(codec, sound.layout.as_ref(), &codec.channel_layouts, ToString::to_string)
}

pub(super) fn software_formats(codec: &CodecDescription) -> Vec<PixelFormat> {
    codec.pixel_formats.iter().copied().filter(|format| !format.is_hardware()).collect()
}

fn pixel_format(codec: &CodecDescription, source: PixelFormat) -> PixelFormat {
    let yuv420p = PixelFormat(sys::AVPixelFormat::YUV420P);
    let mut formats = software_formats(codec);
    if formats.is_empty() && !codec.pixel_formats.is_empty() {
        let surface = if source.depth() > 8 { sys::AVPixelFormat::P010LE } else { sys::AVPixelFormat::NV12 };
        return PixelFormat(surface);
    }
    // The nearest to RGB would be 4:4:4, which few players of such codecs can show.
    if source.is_rgb()
        && formats.contains(&yuv420p)
        && has_property(codec, "lossy")
        && !has_property(codec, "intraOnly")
    {
        return yuv420p;
    }
    if formats.is_empty() || formats.contains(&source) {
        return source;
    }
    formats.retain(|format| format.is_scaler_output());
    source.nearest(&formats).unwrap_or(source)
}

/// Fills in all that `wanted` leaves open, but for the size.
pub(super) fn picture(codec: &CodecDescription, wanted: &ScalerSettings, first: &Frame) -> ScalerSettings {
    let mut picture = wanted.clone();
    if picture.format == PixelFormat::UNKNOWN {
        picture.format = pixel_format(codec, first.pixel_format());
    }
    // JPEG and WebP have no tags: their readers assume one matrix and range.
    let is_jpeg = is_any(codec, &["mjpeg", "amv", "ljpeg"]);
    if picture.space == ColorSpace::UNKNOWN && (is_jpeg || codec.codec.is("webp")) {
        picture.space = BT601;
    }
    let keeps_range = is_any(codec, &["h264", "hevc", "vvc", "vp9", "av1"]) || !has_property(codec, "lossy");
    if picture.range == ColorRange::UNKNOWN && picture.format.is_yuv() && (is_jpeg || !keeps_range) {
        picture.range = if is_jpeg { FULL_RANGE } else { LIMITED_RANGE };
    }
    picture
}

/// Fills in all that `wanted` leaves open.
pub(super) fn sound(codec: &CodecDescription, wanted: &ResamplerSettings, first: &Frame) -> ResamplerSettings {
    let mut sound = wanted.clone();
    if sound.format == SampleFormat::UNKNOWN {
        let source = first.sample_format();
        let loss = |format: &&SampleFormat| {
            let (has, needs) = (format.bytes_per_sample(), source.bytes_per_sample());
            (needs.saturating_sub(has), format.interleaved() != source.interleaved(), has, **format != source)
        };
        sound.format = codec.sample_formats.iter().min_by_key(loss).copied().unwrap_or(source);
    }
    let rate = first.sample_rate();
    let nearest_rate = codec.sample_rates.iter().copied().min_by_key(|&other| (other < rate, other.abs_diff(rate)));
    sound.sample_rate = sound.sample_rate.or(nearest_rate).or(Some(rate));
    let source = first.channel_layout();
    let layout = if source.is_specified() { source } else { ChannelLayout::usual(source.channels()) };
    let loss = |other: &&ChannelLayout| {
        (**other != layout, other.channels() > layout.channels(), other.channels().abs_diff(layout.channels()))
    };
    sound.layout = sound.layout.or_else(|| codec.channel_layouts.iter().min_by_key(loss).cloned()).or(Some(layout));
    sound
}

/// The rate to declare and the time base. Codecs that store a rate in place of times count in whole frames.
pub(super) fn timing(
    codec: &CodecDescription,
    rate: Rational,
    own: Rational,
    has_fixed_quality: bool,
) -> (Rational, Rational) {
    /// MPEG-4 Part 2 stores the ticks of a second in 16 bits.
    const MPEG4_TIME_BASE: Rational = Rational::new(1, 60_000);
    /// The rate control that these share takes a timestamp for a count of frames.
    const COUNTING_FRAMES: [&str; 14] = [
        "mpeg4",
        "msmpeg4v2",
        "msmpeg4v3",
        "wmv1",
        "wmv2",
        "h261",
        "h263",
        "h263p",
        "flv1",
        "rv10",
        "rv20",
        "mjpeg",
        "snow",
        "speedhq",
    ];
    let distance = |other: &Rational| (other.to_f64() - rate.to_f64()).abs();
    match codec.frame_rates.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b))) {
        Some(rate) => (rate, rate.inverse()),
        None if is_any(codec, &["theora", "dvvideo", "amv"]) => (rate, rate.inverse()),
        None if !has_fixed_quality && is_any(codec, &COUNTING_FRAMES) => (rate, rate.inverse()),
        None if codec.codec.is("mpeg4") && own.den > u16::MAX.into() => (rate, MPEG4_TIME_BASE),
        None => (rate, own),
    }
}
