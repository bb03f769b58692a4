use super::session::Session;
use super::{HardwareSettings, Media, Pass, StreamParameters, formats};
use crate::context::CodecContext;
use crate::{Codec, Packet};
use av_util::{ChannelLayout, Code, ColorRange, ColorSpace, Context, Dictionary, Error, MediaType, PixelFormat};
use av_util::{Rational, ResamplerSettings, Result, ScalerSettings, Transform};
use parking_lot::Mutex;
use serde::Deserialize;
use std::collections::VecDeque;
use std::sync::Arc;

/// Whatever is left out is taken from the first frame, or is the nearest to it that the codec accepts.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct StreamEncoderSettings {
    pub options: Dictionary,
    pub picture: ScalerSettings,
    pub sound: ResamplerSettings,
    pub frame_rate: Option<Rational>,
    pub time_base: Option<Rational>,
    pub global_header: bool,
    pub tag: Option<u32>,
    pub quality: Option<f64>,
    pub pass: Option<Pass>,
    pub hardware: Option<HardwareSettings>,
}

#[derive(Clone)]
pub struct EncoderStatus {
    pub name: &'static str,
    pub hardware: Option<&'static str>,
    /// Known once the encoder is open.
    pub parameters: Option<StreamParameters>,
    /// Set it before the encoder opens, for containers that store the codec's set-up data once.
    pub wants_global_header: bool,
}

/// Encodes video, audio or subtitles, converting each frame to the format chosen for the first.
pub struct StreamEncoder {
    codec: Codec,
    settings: StreamEncoderSettings,
    session: Option<Session>,
    has_ended: bool,
    ready: VecDeque<Packet>,
    status: Arc<Mutex<EncoderStatus>>,
}

impl StreamEncoder {
    /// Checks the settings. The codec opens with the first frame.
    pub fn new(codec: Codec, mut settings: StreamEncoderSettings) -> Result<Self> {
        adopt_format_options(codec, &mut settings).context(|| format!("Encoder '{}'", codec.name()))?;
        formats::check(&codec.describe(), &settings.picture, &settings.sound)?;
        let wants_global_header = settings.global_header;
        let status = EncoderStatus { name: codec.name(), hardware: None, parameters: None, wants_global_header };
        Ok(Self {
            codec,
            settings,
            session: None,
            has_ended: false,
            ready: VecDeque::new(),
            status: Arc::new(status.into()),
        })
    }

    /// Stays current, and can be read from any thread.
    pub fn status(&self) -> Arc<Mutex<EncoderStatus>> {
        self.status.clone()
    }

    /// Opens the codec for input like `first`, unless it is open, without encoding anything.
    pub fn open(&mut self, first: &Media) -> Result<()> {
        let name = self.codec.name();
        if self.has_ended {
            return Err(Error::new(
                Code::InvalidState,
                format!("Encoder '{name}' has been flushed, which ends its stream"),
            ));
        }
        let kind = if let Media::Frame(frame) = first { frame.media_type() } else { MediaType::Subtitle };
        if kind != self.codec.media_type() {
            return Err(Error::invalid(format!("Encoder '{name}' takes {}, not {kind}", self.codec.media_type())));
        }
        if self.session.is_none() {
            self.settings.global_header = self.status.lock().wants_global_header;
            let session = Session::open(self.codec, &self.settings, first)?;
            let mut status = self.status.lock();
            (status.name, status.hardware) = (session.codec().name(), session.hardware);
            status.parameters = Some(session.parameters()?);
            self.session = Some(session);
        }
        Ok(())
    }
}

/// Options such as `ar` or `colorspace` would only relabel the frames, so they become conversions.
fn adopt_format_options(codec: Codec, settings: &mut StreamEncoderSettings) -> Result<()> {
    let mut context = CodecContext::new(codec)?;
    context.apply(&settings.options)?;
    let (raw, picture, sound) = (context.raw(), &mut settings.picture, &mut settings.sound);
    let has = |name| settings.options.get(name).is_some();
    if has("video_size") {
        (picture.width, picture.height) = (Some(raw.width), Some(raw.height));
    }
    if has("pixel_format") {
        picture.format = PixelFormat(raw.pix_fmt);
    }
    if has("colorspace") {
        picture.space = ColorSpace(raw.colorspace);
    }
    if has("color_range") {
        picture.range = ColorRange(raw.color_range);
    }
    if has("ar") {
        sound.sample_rate = Some(raw.sample_rate);
    }
    if let Some(channels) = settings.options.get("ac").and_then(|count| count.parse().ok()) {
        sound.layout = Some(ChannelLayout::usual(channels));
    }
    if let Some(name) = settings.options.get("ch_layout").or(settings.options.get("channel_layout")) {
        sound.layout = Some(ChannelLayout::from_name(name)?);
    }
    if has("time_base") {
        settings.time_base = Rational::from(raw.time_base).known();
    }
    Ok(())
}

impl Transform for StreamEncoder {
    type Input = Media;
    type Output = Packet;

    /// A picture is made a key frame if its type says so: see `Frame::request_key_frame`.
    fn send(&mut self, media: Option<Media>) -> Result<()> {
        match &media {
            Some(media) => self.open(media)?,
            None => self.has_ended = true,
        }
        let Some(session) = &mut self.session else { return Ok(()) };
        let outcome = session.encode(media, &mut self.ready);
        if self.has_ended {
            // Some codecs complete their extradata only now.
            self.status.lock().parameters = Some(session.parameters()?);
            // x264 and x265 complete their statistics file only when they are freed.
            self.session = None;
        }
        outcome
    }

    fn receive(&mut self) -> Result<Option<Packet>> {
        Ok(self.ready.pop_front())
    }
}
