//! The stage that encodes one output stream.

use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::{FrameFormat, Message, StreamFormat};
use crate::network::{Receiver, Sender};
use crate::plan;
use crate::sound_limit::SoundLimit;
use av_codec::{Codec, CodecParameters, Encoder, EncoderSettings, Packet};
use av_util::{Code, Context, Error, Frame, MediaType, Rational, Result, text};
use std::fs::File;
use std::io::Write;

/// What the plan says about one encoded stream, checked.
pub struct EncodePlan {
    pub output: usize,
    pub stream: usize,
    /// The output's length. Video is ended before it gets here.
    pub duration: Option<i64>,
    pub keeps_dolby_vision: bool,
    settings: EncoderSettings,
    write_pass_log: Option<String>,
    top_field_first: Option<bool>,
    display_aspect: Option<Rational>,
    /// The input stream that this one is made from.
    origin: Option<CodecParameters>,
}

impl EncodePlan {
    pub fn new(
        (output, stream): (usize, usize),
        plan: &plan::OutputStream,
        encoder: &plan::Encoder,
        global_header: bool,
        origin: Option<CodecParameters>,
    ) -> Result<Self> {
        let read = |path: &String| {
            std::fs::read(text::to_path(path)).context(|| format!("Cannot read the first pass's log '{path}'"))
        };
        let settings = EncoderSettings {
            options: encoder.options.clone(),
            global_header,
            tag: plan.tag,
            quality: encoder.quality,
            bits_per_raw_sample: encoder.bits_per_raw_sample,
            pass_log: encoder.read_pass_log.as_ref().map(read).transpose()?,
            intra_matrix: encoder.intra_matrix.clone(),
            inter_matrix: encoder.inter_matrix.clone(),
            chroma_intra_matrix: encoder.chroma_intra_matrix.clone(),
            rate_overrides: encoder.rate_overrides.clone(),
            ..EncoderSettings::new(Codec::encoder(&encoder.name)?)
        };
        settings.check()?;
        let (write_pass_log, top_field_first) = (encoder.write_pass_log.clone(), encoder.top_field_first);
        let display_aspect = plan.display_aspect.map(|aspect| aspect.0);
        Ok(Self {
            output,
            stream,
            duration: None,
            keeps_dolby_vision: false,
            settings,
            write_pass_log,
            top_field_first,
            display_aspect,
            origin,
        })
    }

    pub fn media_type(&self) -> MediaType {
        self.settings.codec.media_type()
    }

    pub fn open_for_subtitles(&self, header: &[u8], size: (i32, i32)) -> Result<Encoder> {
        Encoder::open_for_subtitles(&self.settings, header, size)
    }

    fn adjust(&self, frame: &mut Frame) {
        if let Some(aspect) = self.display_aspect {
            frame.set_sample_aspect_ratio(aspect * Rational::new(frame.height(), frame.width()));
        }
        if let Some(top_field_first) = self.top_field_first {
            frame.set_top_field_first(top_field_first);
        }
    }

    fn open(&self, format: &FrameFormat) -> Result<Encoder> {
        let inherited_bits =
            self.origin.as_ref().filter(|_| format.is_unfiltered).map(|origin| origin.raw().bits_per_raw_sample);
        let settings = EncoderSettings {
            time_base: Some(format.template.time_base()),
            frame_rate: format.frame_rate,
            bits_per_raw_sample: self.settings.bits_per_raw_sample.or(inherited_bits),
            ..self.settings.clone()
        };
        Encoder::open(&settings, &format.template)
    }

    /// What the writer must know. Side data such as HDR levels passes from the origin, since it describes the content.
    pub fn stream_format(&self, encoder: &Encoder, frame_rate: Option<Rational>) -> Result<StreamFormat> {
        let mut parameters = encoder.parameters()?;
        for entry in self.origin.iter().flat_map(|origin| &origin.side_data) {
            let is_wanted = !entry.describes_bitstream() || (self.keeps_dolby_vision && entry.is_dolby_vision());
            if is_wanted && parameters.side_data.iter().all(|own| own.kind() != entry.kind()) {
                parameters.side_data.push(entry.clone());
            }
        }
        Ok(StreamFormat {
            parameters,
            time_base: encoder.time_base(),
            average_frame_rate: frame_rate,
            base_frame_rate: None,
        })
    }
}

pub struct EncodeStage {
    context: JobContext,
    plan: EncodePlan,
    frames: Receiver,
    packets: Sender,
    /// Subtitle encoders are open from the start; the others wait for their frames' format.
    encoder: Option<Encoder>,
    /// What the encoder was opened for.
    format: Option<FrameFormat>,
    pass_log: Option<File>,
    sound_limit: Option<SoundLimit>,
}

impl EncodeStage {
    pub fn new(
        context: JobContext,
        plan: EncodePlan,
        encoder: Option<Encoder>,
        frames: Receiver,
        packets: Sender,
    ) -> Self {
        Self { context, plan, frames, packets, encoder, format: None, pass_log: None, sound_limit: None }
    }

    fn open(&mut self, mut format: FrameFormat) -> Result<()> {
        self.plan.adjust(&mut format.template);
        let encoder = self.encoder.insert(self.plan.open(&format)?);
        let end = self.plan.duration.filter(|_| self.plan.media_type() == MediaType::Audio);
        self.sound_limit = end.map(|end| SoundLimit::new(end, encoder.frame_size()));
        if let Some(path) = &self.plan.write_pass_log {
            self.pass_log =
                Some(File::create(text::to_path(path)).context(|| format!("Cannot write the pass log '{path}'"))?);
        }
        let mut stream = self.plan.stream_format(encoder, format.frame_rate)?;
        // Some codecs round the pixel shape; the container can still have it exactly.
        if let Some(ratio) = format.template.sample_aspect_ratio().known() {
            stream.parameters.set_sample_aspect_ratio(ratio);
        }
        self.format = Some(format);
        self.packets.send(Message::StreamFormat(Box::new(stream)))
    }

    /// Where the plan lets pictures change their size, each size needs an encoder of its own.
    fn follow_size(&mut self, frame: &Frame) -> Result<()> {
        let size = |frame: &Frame| (frame.width(), frame.height());
        let Some(old) = self.format.take_if(|format| size(&format.template) != size(frame)) else { return Ok(()) };
        self.encode(Encoder::finish)?;
        let mut template = frame.template();
        template.set_time_base(old.template.time_base());
        let format = self.format.insert(FrameFormat { template, ..old });
        self.encoder = Some(self.plan.open(format)?);
        Ok(())
    }

    fn encode(&mut self, work: impl FnOnce(&mut Encoder, &mut Vec<Packet>) -> Result<()>) -> Result<()> {
        let encoder =
            self.encoder.as_mut().ok_or_else(|| Error::new(Code::Internal, "A frame came before its format"))?;
        let mut packets = Vec::new();
        let step = || format!("encode #{}:{}", self.plan.output, self.plan.stream);
        self.context.timed(step, || work(encoder, &mut packets))?;
        let statistics = encoder.take_pass_log();
        if let Some(file) = &mut self.pass_log {
            file.write_all(statistics.as_bytes()).context(|| "Cannot write the pass log")?;
        }
        packets.into_iter().try_for_each(|packet| self.packets.send(Message::Packet(packet)))
    }

    fn encode_frame(&mut self, mut frame: Frame) -> Result<()> {
        self.plan.adjust(&mut frame);
        self.follow_size(&frame)?;
        let wanted = match &mut self.sound_limit {
            Some(limit) => limit.take(frame)?,
            None => Some(frame),
        };
        if self.sound_limit.as_ref().is_some_and(SoundLimit::is_reached) {
            self.frames.close();
        }
        let Some(frame) = wanted else { return Ok(()) };
        self.context.progress.output(self.plan.output).streams[self.plan.stream].frames_encoded += 1;
        self.encode(|encoder, packets| encoder.encode(frame, packets))
    }

    fn encode_all(&mut self) -> Result<()> {
        while self.packets.check_open()? {
            match self.frames.receive()? {
                Some(Message::FrameFormat(format)) => self.open(*format)?,
                Some(Message::Frame(frame)) => self.encode_frame(frame)?,
                Some(Message::Subtitle(subtitle)) => {
                    self.encode(|encoder, packets| encoder.encode_subtitle(&subtitle, packets))?
                }
                Some(other) => self.packets.send(other)?,
                None if self.encoder.is_none() => break,
                None => return self.encode(Encoder::finish),
            }
        }
        Ok(())
    }
}

impl Work for EncodeStage {
    fn run(&mut self) -> Result<()> {
        let (output, stream) = (self.plan.output, self.plan.stream);
        self.encode_all().context(|| format!("Output stream #{output}:{stream}"))
    }
}
