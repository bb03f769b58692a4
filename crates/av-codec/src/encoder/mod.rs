mod settings;
mod statistics;
mod subtitles;

pub use settings::{EncoderSettings, RateOverride};
pub use statistics::FrameStatistics;

use crate::context::{CodecContext, received};
use crate::{Codec, CodecParameters, Packet, SideData};
use av_util::{AudioFifo, Context, Error, Frame, MediaType, Rational, Result, check, text};
use ffmpeg_sys_the_third as sys;

/// Turns frames or subtitles into packets. Audio may come in frames of any length.
pub struct Encoder {
    context: CodecContext,
    /// The format that it was opened for. Codecs read out of bounds if given another.
    template: Frame,
    /// For codecs with a fixed frame size.
    fifo: Option<AudioFifo>,
    pass_log: String,
    has_ended: bool,
}

impl Encoder {
    /// Opens an encoder for frames like `first`, which may be a template.
    pub fn open(settings: &EncoderSettings, first: &Frame) -> Result<Self> {
        let codec = settings.codec;
        if first.media_type() != codec.media_type() {
            return Err(Error::invalid(format!("Encoder '{}' cannot take this type of frame", codec.name())));
        }
        // These write outside their buffers for tiny pictures.
        if ["flashsv", "rpza"].contains(&codec.name()) && first.width().min(first.height()) < 4 {
            return Err(Error::invalid(format!("Encoder '{}' needs pictures of at least 4x4", codec.name())));
        }
        let context = settings.open_context(|context| settings.describe_frames(context, first))?;
        let has_fixed_size = codec.raw().capabilities & sys::AV_CODEC_CAP_VARIABLE_FRAME_SIZE as i32 == 0;
        let frame_size = usize::try_from(context.raw().frame_size).unwrap_or(0);
        let is_chunked = codec.media_type() == MediaType::Audio && has_fixed_size && frame_size > 0;
        let fifo = is_chunked.then(AudioFifo::default);
        let encoder = Self { context, template: first.template(), fifo, pass_log: String::new(), has_ended: false };
        encoder.check_options_kept_format()?;
        Ok(encoder)
    }

    /// Options such as `video_size` or `ar` could make the codec expect other frames than it will get.
    fn check_options_kept_format(&self) -> Result<()> {
        let (raw, frame) = (self.context.raw(), self.template.raw());
        let is_kept = match self.codec().media_type() {
            MediaType::Video => (raw.width, raw.height, raw.pix_fmt.0) == (frame.width, frame.height, frame.format),
            _ => (raw.sample_fmt.0, raw.ch_layout.nb_channels) == (frame.format, frame.ch_layout.nb_channels),
        };
        if is_kept {
            return Ok(());
        }
        Err(Error::invalid(format!("The options of encoder '{}' contradict its frames' format", self.codec().name())))
    }

    pub fn codec(&self) -> Codec {
        self.context.codec
    }

    /// The unit of its packets' timestamps.
    pub fn time_base(&self) -> Rational {
        self.context.raw().time_base.into()
    }

    /// The number of samples in each of its frames, where it fixes that.
    pub fn frame_size(&self) -> Option<usize> {
        self.fifo.as_ref().map(|_| self.context.raw().frame_size as usize)
    }

    pub fn parameters(&self) -> Result<CodecParameters> {
        let (raw, mut parameters) = (self.context.raw(), self.context.parameters()?);
        // SAFETY: the list belongs to the context.
        parameters.side_data = unsafe { SideData::from_raw_list(raw.coded_side_data, raw.nb_coded_side_data) };
        Ok(parameters)
    }

    /// Encodes a frame in any time base, and appends the packets that are ready.
    pub fn encode(&mut self, mut frame: Frame, packets: &mut Vec<Packet>) -> Result<()> {
        if self.has_ended {
            return Err(Error::invalid(format!("Encoder '{}' has already been flushed", self.codec().name())));
        }
        if !frame.has_data() || !frame.has_format_of(&self.template) {
            let name = self.codec().name();
            return Err(Error::invalid(format!(
                "The frame's size or format is not what encoder '{name}' was opened for"
            )));
        }
        match &mut self.fifo {
            Some(fifo) => fifo.push(frame)?,
            None => return self.send(Some(&mut frame), packets),
        }
        self.send_chunks(packets)
    }

    /// Ends the stream, and appends the remaining packets.
    pub fn finish(&mut self, packets: &mut Vec<Packet>) -> Result<()> {
        if std::mem::replace(&mut self.has_ended, true) || self.codec().media_type() == MediaType::Subtitle {
            return Ok(());
        }
        self.send_chunks(packets)?;
        self.send(None, packets)
    }

    /// The first-pass statistics written since the last call.
    pub fn take_pass_log(&mut self) -> String {
        std::mem::take(&mut self.pass_log)
    }

    fn send_chunks(&mut self, packets: &mut Vec<Packet>) -> Result<()> {
        let size = self.context.raw().frame_size as usize;
        while let Some(mut piece) = self.fifo.as_mut().map_or(Ok(None), |fifo| fifo.pop(size, self.has_ended))? {
            self.send(Some(&mut piece), packets)?;
        }
        Ok(())
    }

    fn send(&mut self, frame: Option<&mut Frame>, packets: &mut Vec<Packet>) -> Result<()> {
        let name = self.codec().name();
        let is_end = frame.is_none();
        let raw_frame = frame.map_or(std::ptr::null_mut(), |frame| self.prepare(frame));
        // SAFETY: the context is open, and the frame null or of the format that it was opened for.
        check(unsafe { sys::avcodec_send_frame(self.context.as_mut_ptr(), raw_frame) })
            .and_then(|_| self.receive_all(packets, is_end))
            .context(|| format!("Encoder '{name}' failed"))
    }

    fn prepare(&mut self, frame: &mut Frame) -> *mut sys::AVFrame {
        if frame.time_base().known().is_some() {
            frame.rescale(self.time_base());
        }
        // SAFETY: the frame is ours, and the field a plain number. Codecs read a fixed quality from each frame.
        unsafe { (*frame.as_mut_ptr()).quality = self.context.raw().global_quality };
        frame.as_mut_ptr()
    }

    fn receive_all(&mut self, packets: &mut Vec<Packet>, is_end: bool) -> Result<()> {
        loop {
            let mut packet = Packet::empty();
            // SAFETY: the context is open and the packet empty.
            let got = received(unsafe { sys::avcodec_receive_packet(self.context.as_mut_ptr(), packet.as_mut_ptr()) })?;
            // Some codecs write statistics with each packet, others once at the end.
            if got || is_end {
                // SAFETY: the field is null or a string that the codec owns.
                self.pass_log.extend(unsafe { text::from_c(self.context.raw().stats_out) });
            }
            if !got {
                return Ok(());
            }
            packet.set_time_base(self.time_base());
            packets.push(packet);
        }
    }
}
