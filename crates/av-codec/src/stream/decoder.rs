use super::{HardwareSettings, Media, StreamParameters};
use crate::context::CodecContext;
use crate::{Codec, Decoder, DecoderSettings, Packet};
use av_util::{Clock, Code, Context, Dictionary, Error, Frame, MediaType, Rational, Result, Transform};
use av_util::{hardware, log, text};
use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct StreamDecoderSettings {
    /// A decoder's name; by default the preferred one for the stream.
    pub decoder: Option<String>,
    pub options: Dictionary,
    pub hardware: Option<HardwareSettings>,
    /// Makes a packet that cannot be decoded an error, instead of skipping and counting it.
    pub strict: bool,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DecoderStatus {
    pub name: &'static str,
    /// The device interface that made the last frame.
    pub hardware: Option<&'static str>,
    pub damaged_packets: u64,
}

/// Decodes video, audio or subtitles. Frames come out in main memory. After the end it can start again.
pub struct StreamDecoder {
    parameters: StreamParameters,
    settings: StreamDecoderSettings,
    codec: Codec,
    open: Option<Open>,
    /// For streams that have no timestamps, such as a parser's.
    clock: Option<Clock>,
    subtitle: Option<Media>,
    is_ending: bool,
    /// The first damage, for as long as nothing has been decoded: such a stream is not of this codec at all.
    only_damage: Option<Error>,
    has_decoded: bool,
    status: Arc<Mutex<DecoderStatus>>,
}

struct Open {
    decoder: Decoder,
    hardware: Option<&'static str>,
    /// Whether it should return surfaces. A decoder whose device fails falls back on software by itself.
    has_device: bool,
}

impl StreamDecoder {
    /// Checks the settings. The codec opens with the first packet.
    pub fn new(parameters: StreamParameters, settings: StreamDecoderSettings) -> Result<Self> {
        let named = settings.decoder.as_deref().map(Codec::decoder).transpose()?;
        let codec = Decoder::choose(named, &parameters.codec)?;
        CodecContext::new(codec)?.apply(&settings.options).context(|| format!("Decoder '{}'", codec.name()))?;
        let status = Arc::new(Mutex::new(DecoderStatus { name: codec.name(), hardware: None, damaged_packets: 0 }));
        Ok(Self {
            parameters,
            settings,
            codec,
            open: None,
            clock: None,
            subtitle: None,
            is_ending: false,
            only_damage: None,
            has_decoded: false,
            status,
        })
    }

    /// Stays current, and can be read from any thread.
    pub fn status(&self) -> Arc<Mutex<DecoderStatus>> {
        self.status.clone()
    }

    /// Drops the frames that it holds, as is needed after a seek.
    pub fn reset(&mut self) {
        self.open.iter_mut().for_each(|open| open.decoder.reset());
        (self.clock, self.subtitle, self.is_ending, self.only_damage) = (None, None, false, None);
    }

    fn open(&self, time_base: Rational) -> Result<Open> {
        let settings = |codec| DecoderSettings { codec: Some(codec), options: self.settings.options.clone() };
        let wanted = self.settings.hardware.as_ref().map(|wanted| {
            wanted.try_routes(self.codec, |route, device| {
                let device = device.map(|(device, _)| device);
                let decoder =
                    Decoder::open_on(device.as_ref(), &self.parameters.codec, time_base, &settings(route.codec))?;
                Ok(Open { decoder, hardware: Some(route.name()), has_device: device.is_some() })
            })
        });
        if let Some(open) = wanted.transpose()?.flatten() {
            return Ok(open);
        }
        let decoder = Decoder::open(&self.parameters.codec, time_base, &settings(self.codec))?;
        Ok(Open { decoder, hardware: None, has_device: false })
    }

    fn submit(&mut self, packet: Option<&Packet>) -> Result<()> {
        let Some(Open { decoder, .. }) = &mut self.open else { return Ok(()) };
        if self.codec.media_type() != MediaType::Subtitle {
            return decoder.send(packet);
        }
        let subtitle = decoder.decode_subtitle(packet)?;
        self.subtitle = subtitle.map(|subtitle| Media::Subtitle(subtitle, text::from_bytes(decoder.subtitle_header())));
        Ok(())
    }

    fn tolerate(&mut self, error: Error) -> Result<()> {
        if matches!(error.code, Code::OutOfMemory | Code::Aborted | Code::Limit) {
            return Err(error);
        }
        self.status.lock().damaged_packets += 1;
        let error = Error { code: Code::InvalidData, ..error.context(format!("Decoder '{}'", self.codec.name())) };
        if self.settings.strict {
            return Err(error);
        }
        log::write(log::WARNING, || format!("Skipped a damaged packet. {error}"));
        if !self.has_decoded {
            self.only_damage.get_or_insert(error);
        }
        Ok(())
    }

    fn finish_frame(&mut self, mut frame: Frame) -> Result<Frame> {
        let Some(open) = &self.open else { return Ok(frame) };
        let is_surface = !frame.raw().hw_frames_ctx.is_null();
        let hardware = open.hardware.filter(|_| is_surface || !open.has_device);
        let mut status = self.status.lock();
        let is_news = !self.has_decoded || status.hardware != hardware;
        (status.name, status.hardware) = (open.decoder.codec().name(), hardware);
        drop(status);
        if let Some(wanted) = self.settings.hardware.as_ref().filter(|_| is_news && hardware != open.hardware) {
            wanted.give_up(self.codec, "the device does not take this stream")?;
        }
        if is_surface {
            frame = hardware::download(&frame)?;
        }
        if frame.time_base().known().is_none() {
            frame.set_duration(0);
            let rate = self.parameters.frame_rate.or(open.decoder.frame_rate());
            self.clock.get_or_insert_with(|| Clock::new(rate)).stamp(&mut frame);
        }
        Ok(frame)
    }
}

impl Transform for StreamDecoder {
    type Input = Packet;
    type Output = Media;

    fn send(&mut self, mut packet: Option<Packet>) -> Result<()> {
        self.is_ending = packet.is_none();
        if let Some(packet) = &mut packet {
            let own = packet.time_base().known();
            if self.open.is_none() {
                self.parameters.time_base = self.parameters.time_base.or(own);
                self.open = Some(self.open(self.parameters.time_base.unwrap_or(Rational::UNKNOWN))?);
            }
            if let Some((_, time_base)) = own.zip(self.parameters.time_base) {
                packet.rescale(time_base);
            }
        }
        self.submit(packet.as_ref()).or_else(|error| self.tolerate(error))
    }

    fn receive(&mut self) -> Result<Option<Media>> {
        // Each frame thread can report a damaged packet of its own, but a decoder may also fail for ever.
        const MAX_FAILURES_IN_A_ROW: usize = 256;
        let mut media = self.subtitle.take();
        let makes_frames = self.codec.media_type() != MediaType::Subtitle;
        for _ in 0..MAX_FAILURES_IN_A_ROW {
            let Some(open) = self.open.as_mut().filter(|_| makes_frames) else { break };
            match open.decoder.receive() {
                Ok(frame) => {
                    media = frame.map(|frame| self.finish_frame(frame)).transpose()?.map(Media::Frame);
                    break;
                }
                Err(error) => self.tolerate(error)?,
            }
        }
        if media.is_some() {
            (self.has_decoded, self.only_damage) = (true, None);
        } else if self.is_ending {
            let damage = self.only_damage.take();
            self.reset();
            damage.map_or(Ok(()), Err)?;
        }
        Ok(media)
    }
}
