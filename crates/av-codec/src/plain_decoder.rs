//! A decoder for looking at a stream: it shows FFmpeg's frames untouched, in FFmpeg's order.

use crate::compat::frame_origin;
pub use crate::compat::frame_origin::FrameOrigin;
use crate::context::{CodecContext, received};
use crate::{Codec, CodecParameters, Packet};
use av_util::{Context, Dictionary, Frame, MediaType, Rational, Result, check, options};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;

pub struct PlainDecoder(CodecContext);

pub enum Decoded<'a> {
    Frame(&'a Frame, FrameOrigin),
    Subtitle(&'a sys::AVSubtitle),
}

/// What a decoder has learnt of its stream.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DecoderState {
    coded_width: i32,
    coded_height: i32,
    has_closed_captions: bool,
    has_film_grain: bool,
    reference_frames: i32,
    max_bit_rate: i64,
    bits_per_raw_sample: i32,
    /// The private options by which it reports facts.
    exported: Dictionary,
}

impl PlainDecoder {
    pub fn open(codec: Codec, parameters: &CodecParameters, time_base: Rational, options: &Dictionary) -> Result<Self> {
        let mut context = CodecContext::new(codec)?;
        // SAFETY: both structs are valid, and the context is not open yet.
        check(unsafe { sys::avcodec_parameters_to_context(context.as_mut_ptr(), parameters.merged()?.raw()) })?;
        context.raw_mut().pkt_timebase = time_base.into();
        // Frame threads hold frames back, which would change how the streams interleave.
        context.raw_mut().thread_count = 1;
        context.apply(options)?;
        context.raw_mut().flags |= frame_origin::DECODER_FLAGS;
        context.open().context(|| format!("Cannot open decoder '{}'", codec.name()))?;
        Ok(Self(context))
    }

    /// Decodes a packet, or with `None` what is held back. `show` sees each result as it comes.
    pub fn decode(&mut self, packet: Option<&mut Packet>, mut show: impl FnMut(Decoded)) -> Result<()> {
        let mut end = Packet::empty();
        let packet = packet.unwrap_or(&mut end);
        match self.0.codec.media_type() {
            MediaType::Video | MediaType::Audio => self.decode_frames(packet, &mut show),
            MediaType::Subtitle => self.decode_subtitle(packet, &mut show),
            _ => Ok(()),
        }
    }

    fn decode_frames(&mut self, packet: &mut Packet, show: &mut dyn FnMut(Decoded)) -> Result<()> {
        frame_origin::mark(packet)?;
        let (context, mut frame, mut is_sent) = (self.0.as_mut_ptr(), Frame::empty(), false);
        loop {
            if !is_sent {
                // SAFETY: the context is open, and FFmpeg takes its own reference to the packet.
                let status = unsafe { sys::avcodec_send_packet(context, packet.raw()) };
                is_sent = received(status)? || status == sys::AVERROR_EOF;
            }
            // SAFETY: the context is open, and FFmpeg empties the frame first.
            if !received(unsafe { sys::avcodec_receive_frame(context, frame.as_mut_ptr()) })? {
                return Ok(());
            }
            show(Decoded::Frame(&frame, frame_origin::read(&frame)));
        }
    }

    fn decode_subtitle(&mut self, packet: &mut Packet, show: &mut dyn FnMut(Decoded)) -> Result<()> {
        let mut got = 0;
        // SAFETY: zeroes are an empty subtitle; the decoded one is lent, then freed once.
        unsafe {
            let mut raw = std::mem::zeroed();
            check(sys::avcodec_decode_subtitle2(self.0.as_mut_ptr(), &mut raw, &mut got, packet.as_mut_ptr()))?;
            if got != 0 {
                show(Decoded::Subtitle(&raw));
            }
            sys::avsubtitle_free(&mut raw);
        }
        Ok(())
    }

    /// Makes it take packets again after the end.
    pub fn reset(&mut self) {
        // SAFETY: the context is open.
        unsafe { sys::avcodec_flush_buffers(self.0.as_mut_ptr()) }
    }

    pub fn state(&self) -> DecoderState {
        let raw = self.0.raw();
        // SAFETY: a codec with options has private data that starts with their class.
        let exported = self.0.codec.options().map(|class| unsafe { options::exported(raw.priv_data, class) });
        DecoderState {
            coded_width: raw.coded_width,
            coded_height: raw.coded_height,
            has_closed_captions: raw.properties & sys::FF_CODEC_PROPERTY_CLOSED_CAPTIONS as u32 != 0,
            has_film_grain: raw.properties & sys::FF_CODEC_PROPERTY_FILM_GRAIN as u32 != 0,
            reference_frames: raw.refs,
            max_bit_rate: raw.rc_max_rate,
            bits_per_raw_sample: raw.bits_per_raw_sample,
            exported: exported.unwrap_or_default(),
        }
    }
}
