use crate::context::{CodecContext, blame, received};
use crate::{Codec, CodecParameters, Packet, SideData, Subtitle, compat};
use av_util::hardware::Device;
use av_util::limits::Untrusted;
use av_util::log::PictureWatch;
use av_util::{
    ChannelLayout, Code, Context, Dictionary, DisplayMatrix, Error, Frame, MediaType, Rational, Result, c_slice, check,
    timestamp,
};
use ffmpeg_sys_the_third as sys;
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct DecoderSettings {
    /// By default, the preferred decoder for the stream.
    pub codec: Option<Codec>,
    pub options: Dictionary,
}

/// Turns packets into frames or subtitles. Each frame gets its best-known time, the time base, and the stream's
/// display matrix if it has none of its own.
pub struct Decoder {
    context: CodecContext,
    time_base: Rational,
    display_matrix: Option<DisplayMatrix>,
    stream_layout: ChannelLayout,
    first_packet_side_data: Vec<SideData>,
    untrusted: Option<(Arc<Untrusted>, PictureWatch)>,
}

impl Decoder {
    /// `time_base` is that of the packets to come.
    pub fn open(parameters: &CodecParameters, time_base: Rational, settings: &DecoderSettings) -> Result<Self> {
        Self::open_on(None, parameters, time_base, settings)
    }

    /// With a device, frames come out as its surfaces, unless it cannot decode the stream.
    pub fn open_on(
        device: Option<&Device>,
        parameters: &CodecParameters,
        time_base: Rational,
        settings: &DecoderSettings,
    ) -> Result<Self> {
        let codec = Self::choose(settings.codec, parameters)?;
        let opening = || format!("Cannot open decoder '{}'", codec.name());
        let mut context =
            Self::new_context(device, codec, parameters, time_base, &settings.options).context(opening)?;
        let untrusted = parameters.untrusted.clone().map(|rules| Self::restrict(&mut context, rules)).transpose()?;
        context.open().context(opening)?;
        let needs_packet = |entry: &&SideData| !compat::PARAMETERS_HOLD_SIDE_DATA && entry.display_matrix().is_none();
        Ok(Self {
            context,
            time_base,
            display_matrix: parameters.display_matrix(),
            stream_layout: parameters.channel_layout(),
            first_packet_side_data: parameters.side_data.iter().filter(needs_packet).cloned().collect(),
            untrusted,
        })
    }

    fn restrict(context: &mut CodecContext, rules: Arc<Untrusted>) -> Result<(Arc<Untrusted>, PictureWatch)> {
        rules.check_decoder(context.codec.name(), context.codec.id().name())?;
        let raw = context.raw_mut();
        raw.max_pixels = rules.decoder_pixels().map_or(raw.max_pixels, |most| raw.max_pixels.min(most as i64));
        Ok((rules, PictureWatch::new(&mut raw.opaque)))
    }

    /// A picture that was refused for its size is a passed limit, whatever the decoder made of it.
    fn within_limits<T>(&self, outcome: Result<T>) -> Result<T> {
        if let Some((rules, watch)) = &self.untrusted {
            watch.take().map_or(Ok(()), |size| rules.check_picture(size))?;
        }
        outcome.map_err(|error| blame(error, Code::InvalidData))
    }

    pub(crate) fn choose(named: Option<Codec>, parameters: &CodecParameters) -> Result<Codec> {
        let codec = named.or_else(|| Codec::decoder_for(parameters.codec())).ok_or_else(|| {
            Error::new(
                Code::Unsupported,
                format!("No decoder for codec '{}'", parameters.codec().name().unwrap_or("none")),
            )
        })?;
        if codec.is_encoder() {
            return Err(Error::invalid(format!("'{}' is an encoder, not a decoder", codec.name())));
        }
        Ok(codec)
    }

    fn new_context(
        device: Option<&Device>,
        codec: Codec,
        parameters: &CodecParameters,
        time_base: Rational,
        options: &Dictionary,
    ) -> Result<CodecContext> {
        let mut context = CodecContext::new(codec)?;
        let mut merged = parameters.merged()?;
        merged.set_codec(codec.media_type(), codec.id());
        // SAFETY: both structs are valid, and the context is not open yet.
        check(unsafe { sys::avcodec_parameters_to_context(context.as_mut_ptr(), merged.raw()) })?;
        context.raw_mut().pkt_timebase = time_base.into();
        context.raw_mut().hw_device_ctx = device.map_or(std::ptr::null_mut(), |device| device.reference().into_raw());
        context.apply(options)?;
        Ok(context)
    }

    pub fn codec(&self) -> Codec {
        self.context.codec
    }

    /// What the decoder now knows about the stream.
    pub fn parameters(&self) -> Result<CodecParameters> {
        self.context.parameters()
    }

    /// The rate that the bitstream states, once it has been read.
    pub fn frame_rate(&self) -> Option<Rational> {
        Rational::from(self.context.raw().framerate).known()
    }

    /// The styles that decoded text subtitles refer to, in ASS syntax.
    pub fn subtitle_header(&self) -> &[u8] {
        let raw = self.context.raw();
        // SAFETY: the context owns that many bytes.
        unsafe { c_slice(raw.subtitle_header, raw.subtitle_header_size) }
    }

    /// Gives it a packet, or `None` at the end of the stream. Call `receive` until it is empty before sending more.
    pub fn send(&mut self, packet: Option<&Packet>) -> Result<()> {
        self.expect_subtitles(false)?;
        let Some(mut packet) = packet else {
            // SAFETY: null marks the end.
            let sent = received(unsafe { sys::avcodec_send_packet(self.context.as_mut_ptr(), std::ptr::null()) });
            return self.within_limits(sent).map(drop);
        };
        // FFmpeg would take an empty packet for the end, or refuse it. Theora uses them for repeated frames.
        if packet.data().is_empty() {
            return Ok(());
        }
        let mut with_side_data;
        if !self.first_packet_side_data.is_empty() {
            with_side_data = packet.clone();
            self.first_packet_side_data.drain(..).try_for_each(|entry| with_side_data.add_side_data(&entry))?;
            packet = &with_side_data;
        }
        // SAFETY: the context is open, and FFmpeg takes its own reference to the packet.
        let sent = check(unsafe { sys::avcodec_send_packet(self.context.as_mut_ptr(), packet.raw()) });
        self.within_limits(sent).map(drop)
    }

    /// The next frame, or `None` when it needs another packet or has ended.
    pub fn receive(&mut self) -> Result<Option<Frame>> {
        self.expect_subtitles(false)?;
        let mut frame = Frame::empty();
        // SAFETY: the context is open and the frame empty.
        let outcome = received(unsafe { sys::avcodec_receive_frame(self.context.as_mut_ptr(), frame.as_mut_ptr()) });
        if !self.within_limits(outcome)? {
            return Ok(None);
        }
        if let Some((rules, _)) = &self.untrusted {
            rules.check_picture((frame.raw().width, frame.raw().height))?;
        }
        frame.set_time_base(self.time_base);
        if self.codec().media_type() == MediaType::Video {
            frame.set_pts(timestamp::from_raw(frame.raw().best_effort_timestamp));
            if self.display_matrix.is_some() && frame.display_matrix().is_none() {
                frame.set_display_matrix(self.display_matrix)?;
            }
        } else {
            let layout = frame.channel_layout();
            if !layout.is_specified() && layout.channels() == self.stream_layout.channels() {
                frame.set_channel_layout(&self.stream_layout)?;
            }
        }
        Ok(Some(frame))
    }

    /// Decodes one subtitle packet. With `None`, fetches what the decoder still holds.
    pub fn decode_subtitle(&mut self, packet: Option<&Packet>) -> Result<Option<Subtitle>> {
        self.expect_subtitles(true)?;
        let mut packet = packet.map_or_else(Packet::empty, Packet::clone);
        let mut got = 0;
        // SAFETY: zeroes are an empty subtitle; the decoded one is copied, then freed once.
        unsafe {
            let mut raw = std::mem::zeroed();
            let status =
                sys::avcodec_decode_subtitle2(self.context.as_mut_ptr(), &mut raw, &mut got, packet.as_mut_ptr());
            check(status).or_else(|error| self.within_limits(Err(error)))?;
            let subtitle =
                (got != 0).then(|| Subtitle::from_raw(&raw, (self.context.raw().width, self.context.raw().height)));
            sys::avsubtitle_free(&mut raw);
            self.within_limits(Ok(subtitle))
        }
    }

    /// Applies to the packets that are sent from now on.
    pub fn skip_unreferenced_frames(&mut self, skip: bool) {
        self.context.raw_mut().skip_frame = if skip { sys::AVDiscard::NONREF } else { sys::AVDiscard::DEFAULT };
    }

    /// Forgets all state, as is needed after a seek or the end of the stream.
    pub fn reset(&mut self) {
        // SAFETY: the context is open.
        unsafe { sys::avcodec_flush_buffers(self.context.as_mut_ptr()) }
    }

    fn expect_subtitles(&self, expected: bool) -> Result<()> {
        if (self.codec().media_type() == MediaType::Subtitle) == expected {
            return Ok(());
        }
        let what = if expected { "subtitles" } else { "frames" };
        Err(Error::invalid(format!("Decoder '{}' does not make {what}", self.codec().name())))
    }
}
