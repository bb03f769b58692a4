use crate::context::CodecContext;
use crate::parameters::padded_copy;
use crate::{Codec, compat};
use av_util::{Context, Dictionary, Error, Frame, MediaType, Rational, Result};
use ffmpeg_sys_the_third as sys;
use serde::Deserialize;

/// All that an encoder needs besides its first frame.
#[derive(Clone)]
pub struct EncoderSettings {
    pub codec: Codec,
    /// Applied last, so they override what the first frame says.
    pub options: Dictionary,
    /// By default one frame or one sample; for video with no frame rate, the first frame's own.
    pub time_base: Option<Rational>,
    pub frame_rate: Option<Rational>,
    /// Keeps the codec's set-up data out of the packets, for containers that store it once.
    pub global_header: bool,
    pub tag: Option<u32>,
    /// A fixed quantiser, on the codec's own scale.
    pub quality: Option<f64>,
    pub bits_per_raw_sample: Option<i32>,
    /// What a first pass wrote.
    pub pass_log: Option<Vec<u8>>,
    pub intra_matrix: Option<Vec<u16>>,
    pub inter_matrix: Option<Vec<u16>>,
    pub chroma_intra_matrix: Option<Vec<u16>>,
    pub rate_overrides: Vec<RateOverride>,
}

/// A fixed quantiser, or else a factor on the bit rate, for a range of frames.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct RateOverride {
    pub first_frame: i32,
    pub last_frame: i32,
    pub quantizer: i32,
    pub factor: f32,
}

impl EncoderSettings {
    pub fn new(codec: Codec) -> Self {
        Self {
            codec,
            options: Dictionary::new(),
            time_base: None,
            frame_rate: None,
            global_header: false,
            tag: None,
            quality: None,
            bits_per_raw_sample: None,
            pass_log: None,
            intra_matrix: None,
            inter_matrix: None,
            chroma_intra_matrix: None,
            rate_overrides: Vec::new(),
        }
    }

    /// The caller's own parameters come later, and so win.
    pub(crate) fn prepend_x265_parameters(&mut self, parameters: &str) {
        let own = self.options.get("x265-params").map(|own| format!(":{own}")).unwrap_or_default();
        self.options.set("x265-params", format!("{parameters}{own}"));
    }

    /// Finds the bad option names and values that can be found before there is a frame.
    pub fn check(&self) -> Result<()> {
        CodecContext::new(self.codec)?.apply(&self.options).context(|| format!("Encoder '{}'", self.codec.name()))
    }

    pub(super) fn open_context(&self, describe: impl FnOnce(&mut CodecContext) -> Result<()>) -> Result<CodecContext> {
        if !self.codec.is_encoder() {
            return Err(Error::invalid(format!("'{}' is a decoder, not an encoder", self.codec.name())));
        }
        let open = || -> Result<CodecContext> {
            let mut context = CodecContext::new(self.codec)?;
            describe(&mut context)?;
            self.set_rate_control(context.raw_mut())?;
            context.apply(&self.options)?;
            let raw = context.raw_mut();
            raw.codec_tag = self.tag.unwrap_or(raw.codec_tag);
            raw.flags |= compat::FRAME_DURATION_FLAG;
            raw.flags |= if self.global_header { sys::AV_CODEC_FLAG_GLOBAL_HEADER as i32 } else { 0 };
            raw.flags |= if self.quality.is_some() { sys::AV_CODEC_FLAG_QSCALE as i32 } else { 0 };
            context.open()?;
            Ok(context)
        };
        open().context(|| format!("Cannot open encoder '{}'", self.codec.name()))
    }

    pub(super) fn describe_frames(&self, context: &mut CodecContext, frame: &Frame) -> Result<()> {
        let raw = context.raw_mut();
        let (natural_time_base, depth) = if self.codec.media_type() == MediaType::Video {
            self.describe_pictures(raw, frame)?;
            (self.frame_rate.map_or(frame.time_base(), Rational::inverse), frame.pixel_format().depth())
        } else {
            (raw.sample_fmt, raw.sample_rate) = (frame.sample_format().0, frame.sample_rate());
            // SAFETY: a fresh context's layout is valid.
            unsafe { frame.channel_layout().write_to(&mut raw.ch_layout) }?;
            (Rational::new(1, frame.sample_rate()), frame.sample_format().bytes_per_sample() as i32 * 8)
        };
        raw.time_base = self.time_base.unwrap_or(natural_time_base).into();
        raw.bits_per_raw_sample = self.bits_per_raw_sample.unwrap_or(0).min(depth);
        compat::describe_stream_to_encoder(raw, frame)
    }

    fn describe_pictures(&self, raw: &mut sys::AVCodecContext, frame: &Frame) -> Result<()> {
        (raw.width, raw.height, raw.pix_fmt) = (frame.width(), frame.height(), frame.pixel_format().0);
        raw.sample_aspect_ratio = frame.sample_aspect_ratio().into();
        raw.framerate = self.frame_rate.unwrap_or(Rational::UNKNOWN).into();
        let color = frame.color();
        (raw.color_range, raw.colorspace) = (color.range.0, color.space.0);
        (raw.color_primaries, raw.color_trc) = (color.primaries.0, color.transfer.0);
        raw.chroma_sample_location = color.chroma_location.0;
        // Motion JPEG stores its two fields apart; other codecs interleave them.
        raw.field_order = match (frame.is_interlaced(), frame.is_top_field_first(), self.codec.id().is("mjpeg")) {
            (false, ..) => sys::AVFieldOrder::PROGRESSIVE,
            (true, true, true) => sys::AVFieldOrder::TT,
            (true, false, true) => sys::AVFieldOrder::BB,
            (true, true, false) => sys::AVFieldOrder::TB,
            (true, false, false) => sys::AVFieldOrder::BT,
        };
        if !frame.raw().hw_frames_ctx.is_null() {
            // SAFETY: the frame's reference is live, and the context frees the new one.
            raw.hw_frames_ctx = unsafe { sys::av_buffer_ref(frame.raw().hw_frames_ctx) };
        }
        raw.intra_matrix = quantization_matrix(self.intra_matrix.as_deref())?;
        raw.inter_matrix = quantization_matrix(self.inter_matrix.as_deref())?;
        raw.chroma_intra_matrix = quantization_matrix(self.chroma_intra_matrix.as_deref())?;
        Ok(())
    }

    fn set_rate_control(&self, raw: &mut sys::AVCodecContext) -> Result<()> {
        if let Some(quality) = self.quality {
            raw.global_quality = (quality * f64::from(sys::FF_QP2LAMBDA)) as i32;
        }
        if let Some(log) = &self.pass_log {
            raw.stats_in = padded_copy(log)?.cast();
        }
        if !self.rate_overrides.is_empty() {
            let fields = self.rate_overrides.iter().flat_map(|range| {
                [range.first_frame, range.last_frame, range.quantizer, range.factor.to_bits() as i32]
            });
            const { assert!(size_of::<sys::RcOverride>() == 16) };
            raw.rc_override = padded_copy(&fields.flat_map(i32::to_ne_bytes).collect::<Vec<_>>())?.cast();
            raw.rc_override_count = self.rate_overrides.len() as i32;
        }
        Ok(())
    }
}

fn quantization_matrix(values: Option<&[u16]>) -> Result<*mut u16> {
    let Some(values) = values else { return Ok(std::ptr::null_mut()) };
    // Codecs divide by each value.
    if values.len() != 64 || values.iter().any(|value| !(1..=255).contains(value)) {
        return Err(Error::invalid("A quantisation matrix needs 64 values from 1 to 255"));
    }
    Ok(padded_copy(&values.iter().flat_map(|value| value.to_ne_bytes()).collect::<Vec<_>>())?.cast())
}
