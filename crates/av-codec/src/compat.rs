//! Differences between the FFmpeg versions that we build on.

pub mod frame_origin;

use crate::SideData;
use av_util::{ColorRange, ColorSpace, Rational, Result, c_list};
use ffmpeg_sys_the_third as sys;

/// What an encoder accepts. An empty list means anything.
pub struct Supported {
    pub pixel_formats: &'static [sys::AVPixelFormat],
    pub frame_rates: &'static [sys::AVRational],
    pub sample_formats: &'static [sys::AVSampleFormat],
    pub sample_rates: &'static [i32],
    pub channel_layouts: &'static [sys::AVChannelLayout],
    pub color_ranges: Vec<ColorRange>,
    pub color_spaces: Vec<ColorSpace>,
}

#[cfg(not(ffmpeg_7_1))]
pub fn supported(codec: &'static sys::AVCodec) -> Supported {
    // SAFETY: each list is null or a constant that ends with the marker that the header names.
    unsafe {
        Supported {
            pixel_formats: c_list(codec.pix_fmts, |format| format.0 == -1),
            frame_rates: c_list(codec.supported_framerates, |rate| rate.num == 0),
            sample_formats: c_list(codec.sample_fmts, |format| format.0 == -1),
            sample_rates: c_list(codec.supported_samplerates, |rate| *rate == 0),
            channel_layouts: c_list(codec.ch_layouts, |layout| layout.nb_channels == 0),
            color_ranges: Vec::new(),
            color_spaces: Vec::new(),
        }
    }
}

#[cfg(ffmpeg_7_1)]
pub fn supported(codec: &'static sys::AVCodec) -> Supported {
    use sys::AVCodecConfig as Config;
    fn list<T>(codec: &sys::AVCodec, config: Config) -> *const T {
        let mut items = std::ptr::null();
        // SAFETY: the context and the count may be null. On failure the list stays null.
        unsafe {
            sys::avcodec_get_supported_config(std::ptr::null(), codec, config, 0, &mut items, std::ptr::null_mut())
        };
        items.cast()
    }
    // SAFETY: each list is null or a constant of the type, and with the marker, that the header names.
    unsafe {
        let ranges = c_list::<sys::AVColorRange>(list(codec, Config::COLOR_RANGE), |range| range.0 == 0);
        let spaces = c_list(list(codec, Config::COLOR_SPACE), |space| *space == sys::AVColorSpace::UNSPECIFIED);
        Supported {
            pixel_formats: c_list(list(codec, Config::PIX_FORMAT), |format| *format == sys::AVPixelFormat::NONE),
            frame_rates: c_list::<sys::AVRational>(list(codec, Config::FRAME_RATE), |rate| rate.num == 0),
            sample_formats: c_list(list(codec, Config::SAMPLE_FORMAT), |format| *format == sys::AVSampleFormat::NONE),
            sample_rates: c_list(list(codec, Config::SAMPLE_RATE), |rate| *rate == 0),
            channel_layouts: c_list::<sys::AVChannelLayout>(list(codec, Config::CHANNEL_LAYOUT), |layout| {
                layout.nb_channels == 0
            }),
            color_ranges: ranges.iter().copied().map(ColorRange).collect(),
            color_spaces: spaces.iter().copied().map(ColorSpace).collect(),
        }
    }
}

/// Whether a stream's side data travels in its codec parameters. Before 6.1 it is on the stream, and reaches a
/// decoder only with a packet.
pub const PARAMETERS_HOLD_SIDE_DATA: bool = cfg!(ffmpeg_6_1);

#[cfg(ffmpeg_6_1)]
pub fn take_side_data(parameters: &mut sys::AVCodecParameters) -> Vec<SideData> {
    // SAFETY: the array belongs to the parameters, and is read before it is freed.
    unsafe {
        let list = SideData::from_raw_list(parameters.coded_side_data, parameters.nb_coded_side_data);
        sys::av_packet_side_data_free(&mut parameters.coded_side_data, &mut parameters.nb_coded_side_data);
        list
    }
}

#[cfg(not(ffmpeg_6_1))]
pub fn take_side_data(_: &mut sys::AVCodecParameters) -> Vec<SideData> {
    Vec::new()
}

#[cfg(ffmpeg_6_1)]
pub fn add_side_data(parameters: &mut sys::AVCodecParameters, entry: &SideData) -> Result<()> {
    let (list, count, bytes) = (&mut parameters.coded_side_data, &mut parameters.nb_coded_side_data, entry.bytes());
    // SAFETY: the array belongs to the parameters, and the new entry has room for exactly these bytes.
    unsafe {
        let added = sys::av_packet_side_data_new(list, count, entry.kind(), bytes.len(), 0);
        added.as_mut().ok_or_else(av_util::Error::out_of_memory)?.data.copy_from(bytes.as_ptr(), bytes.len());
    }
    Ok(())
}

#[cfg(not(ffmpeg_6_1))]
pub fn add_side_data(_: &mut sys::AVCodecParameters, _: &SideData) -> Result<()> {
    Ok(())
}

/// The frame rate that the bitstream itself states.
pub fn coded_frame_rate(parameters: &sys::AVCodecParameters) -> Option<Rational> {
    #[cfg(ffmpeg_6_1)]
    return Rational::from(parameters.framerate).known();
    #[cfg(not(ffmpeg_6_1))]
    {
        let _ = parameters;
        None
    }
}

pub fn set_coded_frame_rate(parameters: &mut sys::AVCodecParameters, rate: Rational) {
    #[cfg(ffmpeg_6_1)]
    {
        parameters.framerate = rate.into();
    }
    let _ = (parameters, rate);
}

/// Parts of 5.1 still read the fields that `ch_layout` replaced.
pub fn mirror_channel_layout(parameters: &mut sys::AVCodecParameters) {
    #[cfg(not(ffmpeg_7_0))]
    {
        parameters.channels = parameters.ch_layout.nb_channels;
        let is_mask = parameters.ch_layout.order == sys::AVChannelOrder::NATIVE;
        // SAFETY: the native order uses the mask member.
        parameters.channel_layout = if is_mask { unsafe { parameters.ch_layout.u.mask } } else { 0 };
    }
    let _ = parameters;
}

/// Gives an encoder the side data that holds for the whole stream, such as HDR mastering levels. Before 7.0
/// encoders have no place for it.
pub fn describe_stream_to_encoder(context: &mut sys::AVCodecContext, frame: &av_util::Frame) -> Result<()> {
    #[cfg(ffmpeg_7_1)]
    // SAFETY: the entries belong to the frame, and FFmpeg copies them into an array that the context owns.
    unsafe {
        for &entry in av_util::c_slice(frame.raw().side_data, frame.raw().nb_side_data) {
            let descriptor = sys::av_frame_side_data_desc((*entry).type_).as_ref();
            if descriptor.is_some_and(|descriptor| descriptor.props & sys::AVSideDataProps::GLOBAL.0 != 0) {
                let (list, count) = (&mut context.decoded_side_data, &mut context.nb_decoded_side_data);
                av_util::check(sys::av_frame_side_data_clone(
                    list,
                    count,
                    entry,
                    sys::AV_FRAME_SIDE_DATA_FLAG_UNIQUE as _,
                ))?;
            }
        }
    }
    let _ = (context, frame);
    Ok(())
}

/// From 6.0 an encoder reads frame durations only when told to.
pub const FRAME_DURATION_FLAG: i32 = if cfg!(ffmpeg_6_0) { 1 << 8 } else { 0 };

/// Before 6.1, rate control takes a frame to last this many ticks of the time base, whatever the frame rate.
pub fn declare_frame_ticks(options: &mut av_util::Dictionary, ticks: i64) {
    if !cfg!(ffmpeg_6_1) && (2..1 << 20).contains(&ticks) {
        options.set_default("ticks_per_frame", ticks);
    }
}
