//! An open encoder, with the conversions in front of it.

use super::{Media, Pass, StreamEncoderSettings, StreamParameters, formats};
use crate::{Codec, Encoder, EncoderSettings, Packet, compat};
use av_util::hardware::{Device, Surfaces};
use av_util::{ChannelLayout, Clock, DisplayMatrix, Frame, MediaType, PixelFormat, Resampler, ResamplerSettings};
use av_util::{Result, Scaler, ScalerSettings, Transform, log, text};
use std::collections::{BTreeMap, VecDeque};

pub(super) struct Session {
    encoder: Encoder,
    settings: EncoderSettings,
    pass: Option<Pass>,
    input: Input,
    pub hardware: Option<&'static str>,
}

enum Input {
    Pictures(Box<Pictures>),
    Sound(Box<Resampler>),
    Subtitles,
}

struct Pictures {
    scaler: Scaler,
    clock: Clock,
    surfaces: Option<Surfaces>,
    display_matrix: Option<DisplayMatrix>,
    /// By time, for the pictures inside the codec. Before 6.0 their packets come out with no duration.
    durations: BTreeMap<i64, i64>,
    /// The last picture's time, as it came and as it was coded.
    last: Option<(i64, i64)>,
}

type Surface = Option<(Device, PixelFormat)>;

impl Session {
    pub fn open(codec: Codec, wanted: &StreamEncoderSettings, first: &Media) -> Result<Self> {
        let on_hardware = wanted.hardware.as_ref().map(|hardware| {
            hardware.try_routes(codec, |route, device| {
                Ok(Self { hardware: Some(route.name()), ..Self::open_on(device, route.codec, wanted, first)? })
            })
        });
        on_hardware.transpose()?.flatten().map_or_else(|| Self::open_on(None, codec, wanted, first), Ok)
    }

    fn open_on(device: Surface, codec: Codec, wanted: &StreamEncoderSettings, first: &Media) -> Result<Self> {
        let mut settings = EncoderSettings::new(codec);
        (settings.options, settings.time_base) = (wanted.options.clone(), wanted.time_base);
        (settings.global_header, settings.tag, settings.quality) = (wanted.global_header, wanted.tag, wanted.quality);
        if codec.name() == "libx265" {
            // It prints straight to stderr, where a library has no business chatting.
            settings.prepend_x265_parameters("log-level=error");
        }
        wanted.pass.iter().try_for_each(|pass| pass.prepare(&mut settings))?;
        let (encoder, input) = match first {
            Media::Frame(frame) if frame.media_type() == MediaType::Video => {
                open_video(&mut settings, wanted, frame, device)?
            }
            Media::Frame(frame) => open_audio(&settings, wanted, frame)?,
            Media::Subtitle(subtitle, header) => {
                let size = wanted.picture.width.zip(wanted.picture.height).unwrap_or(subtitle.canvas);
                (Encoder::open_for_subtitles(&settings, &text::to_bytes(header), size)?, Input::Subtitles)
            }
        };
        Ok(Self { encoder, settings, pass: wanted.pass.clone(), input, hardware: None })
    }

    pub fn codec(&self) -> Codec {
        self.encoder.codec()
    }

    pub fn parameters(&self) -> Result<StreamParameters> {
        let mut codec = self.encoder.parameters()?;
        if let Input::Pictures(pictures) = &self.input {
            codec.set_display_matrix(pictures.display_matrix);
        }
        Ok(StreamParameters { codec, time_base: Some(self.encoder.time_base()), frame_rate: self.settings.frame_rate })
    }

    /// `None` ends the stream.
    pub fn encode(&mut self, media: Option<Media>, ready: &mut VecDeque<Packet>) -> Result<()> {
        let (encoder, is_end, mut packets) = (&mut self.encoder, media.is_none(), Vec::new());
        let frame = match media {
            Some(Media::Subtitle(subtitle, _)) => encoder.encode_subtitle(&subtitle, &mut packets).map(|()| None)?,
            Some(Media::Frame(frame)) => Some(frame),
            None => None,
        };
        match (&mut self.input, frame) {
            (Input::Pictures(pictures), Some(frame)) => pictures.encode(frame, encoder, &mut packets)?,
            (Input::Sound(resampler), frame) => {
                resampler.send(frame)?;
                while let Some(converted) = resampler.receive()? {
                    encoder.encode(converted, &mut packets)?;
                }
            }
            _ => {}
        }
        if is_end {
            encoder.finish(&mut packets)?;
            self.pass.iter().try_for_each(|pass| pass.finish(&self.settings, &encoder.take_pass_log()))?;
        }
        if let Input::Pictures(pictures) = &mut self.input {
            packets.iter_mut().for_each(|packet| pictures.restore_duration(packet));
        }
        ready.extend(packets);
        Ok(())
    }
}

impl Pictures {
    fn encode(&mut self, mut frame: Frame, encoder: &mut Encoder, packets: &mut Vec<Packet>) -> Result<()> {
        self.clock.stamp(&mut frame);
        let own_time = frame.time_base().to_micros(frame.pts().unwrap_or(0));
        frame.rescale(encoder.time_base());
        let pts = frame.pts().unwrap_or(0);
        if self.last.is_some_and(|last| own_time > last.0 && pts == last.1) {
            log::write(log::WARNING, || "Dropped a picture that falls on the same tick as the one before".into());
            return Ok(());
        }
        self.last = Some((own_time, pts));
        self.durations.insert(pts, frame.duration().max(1));
        let scaled = self.scaler.scale(&frame)?;
        encoder.encode(self.surfaces.as_ref().map(|pool| pool.upload(&scaled)).transpose()?.unwrap_or(scaled), packets)
    }

    fn restore_duration(&mut self, packet: &mut Packet) {
        /// No codec holds this many; a first pass may never give them back.
        const MAX_PICTURES_HELD: usize = 4096;
        if let Some(duration) = packet.pts().and_then(|pts| self.durations.remove(&pts)) {
            packet.set_duration(duration);
        }
        while self.durations.len() > MAX_PICTURES_HELD {
            self.durations.pop_first();
        }
    }
}

fn open_video(
    settings: &mut EncoderSettings,
    wanted: &StreamEncoderSettings,
    first: &Frame,
    device: Surface,
) -> Result<(Encoder, Input)> {
    let codec = settings.codec.describe();
    let (mut first, mut clock) = (first.clone(), Clock::new(wanted.frame_rate));
    clock.stamp(&mut first);
    let (rate, time_base) = formats::timing(&codec, clock.frame_rate(), first.time_base(), wanted.quality.is_some());
    settings.frame_rate = Some(rate);
    compat::declare_frame_ticks(
        &mut settings.options,
        rate.inverse().rescale(1, *settings.time_base.get_or_insert(time_base)),
    );

    let open = |picture: ScalerSettings| -> Result<(Encoder, Input)> {
        let sample = Scaler::new(picture.clone())?.result_template(&first);
        let color = sample.color();
        let (width, height) = (Some(sample.width()), Some(sample.height()));
        let scaler = Scaler::new(ScalerSettings { width, height, range: color.range, space: color.space, ..picture })?;
        let needs_surfaces = device.as_ref().filter(|_| formats::software_formats(&codec).is_empty());
        let surfaces = needs_surfaces.map(|(device, format)| device.surfaces(*format, &sample)).transpose()?;
        let surface = surfaces.as_ref().map(|pool| pool.upload(&sample.black_picture()?)).transpose()?;
        let encoder = Encoder::open(settings, surface.as_ref().unwrap_or(&sample))?;
        let (clock, display_matrix) = (Clock::new(Some(clock.frame_rate())), first.display_matrix());
        let pictures = Pictures { scaler, clock, surfaces, display_matrix, durations: BTreeMap::new(), last: None };
        Ok((encoder, Input::Pictures(Box::new(pictures))))
    };
    let picture = formats::picture(&codec, &wanted.picture, &first);
    // Many codecs cannot code a size that splits a chroma sample, and none says so beforehand.
    let (across, down) = picture.format.chroma_steps();
    let (width, height) = (first.width() / across * across, first.height() / down * down);
    let may_shrink = (picture.width, picture.height) == (None, None) && width.min(height) > 0;
    match open(picture.clone()) {
        Err(error) if may_shrink && (width, height) != (first.width(), first.height()) => {
            let opened =
                open(ScalerSettings { width: Some(width), height: Some(height), ..picture }).map_err(|_| error)?;
            log::write(log::WARNING, || {
                format!("Encoder '{}' needs an even size, so pictures become {width}x{height}", codec.name)
            });
            Ok(opened)
        }
        opened => opened,
    }
}

fn open_audio(settings: &EncoderSettings, wanted: &StreamEncoderSettings, first: &Frame) -> Result<(Encoder, Input)> {
    let sound = formats::sound(&settings.codec.describe(), &wanted.sound, first);
    let open = |layout: &ChannelLayout| -> Result<(Encoder, Input)> {
        let template = Frame::audio_template(sound.format, sound.sample_rate.unwrap_or(first.sample_rate()), layout)?;
        let encoder = Encoder::open(settings, &template)?;
        let resampler = Resampler::new(ResamplerSettings { layout: Some(layout.clone()), ..sound.clone() })?;
        Ok((encoder, Input::Sound(Box::new(resampler))))
    };
    let layout = sound.layout.clone().unwrap_or_else(|| first.channel_layout());
    // Some codecs list no layouts, yet know only one for each number of channels.
    let usual = ChannelLayout::usual(layout.channels());
    match open(&layout) {
        Err(error) if wanted.sound.layout.is_none() && usual != layout => open(&usual).map_err(|_| error),
        opened => opened,
    }
}
