use av_codec::{CodecParameters, Packet, Subtitle};
use av_util::{Frame, MediaType, Rational, Result};

/// What a packet or frame costs besides its data.
const OVERHEAD_BYTES: usize = 256;

/// What passes between stages. The end of a stream is the end of its queue.
pub enum Message {
    Packet(Packet),
    Frame(Frame),
    Subtitle(Subtitle),
    /// The input has been read up to this time. It keeps a sparse stream from holding up the others.
    Tick(i64),
    /// The input starts again from its beginning.
    Restart,
    /// Sent to an encoder before its first frame.
    FrameFormat(Box<FrameFormat>),
    /// Sent to a writer before the stream's first packet.
    StreamFormat(Box<StreamFormat>),
}

pub struct FrameFormat {
    /// Its time base is the one for the encoder.
    pub template: Frame,
    pub frame_rate: Option<Rational>,
    /// Whether the samples or pixels are still exactly the decoder's.
    pub is_unfiltered: bool,
}

pub struct StreamFormat {
    pub parameters: CodecParameters,
    pub time_base: Rational,
    pub average_frame_rate: Option<Rational>,
    pub base_frame_rate: Option<Rational>,
}

impl Message {
    pub fn memory_size(&self) -> usize {
        OVERHEAD_BYTES
            + match self {
                Self::Packet(packet) => packet.data().len(),
                Self::Frame(frame) => frame.memory_size(),
                Self::Subtitle(subtitle) => subtitle.memory_size(),
                _ => 0,
            }
    }

    /// Its place in the order of an output, in microseconds.
    pub fn time(&self) -> Option<i64> {
        match self {
            Self::Packet(packet) => Some(packet.time_base().to_micros(packet.dts().or(packet.pts())?)),
            Self::Frame(frame) => Some(frame.time_base().to_micros(frame.pts()?)),
            Self::Subtitle(subtitle) => subtitle.start,
            Self::Tick(time) => Some(*time),
            _ => None,
        }
    }

    /// Cuts off the samples that lie after `end`. Other content cannot be cut.
    pub fn trim_sound(&mut self, end: i64) -> Result<()> {
        let runs_over = self.end_time() > Some(end);
        match self {
            Self::Frame(frame) if runs_over && frame.media_type() == MediaType::Audio => {
                let samples = frame.time_base().ticks_in(end).saturating_sub(frame.pts().unwrap_or(0));
                *frame = Frame::join_samples(&[(frame, 0..(samples.max(1) as usize).min(frame.samples()))])?;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// When its content stops being shown or heard, in microseconds. Only content has an end.
    pub fn end_time(&self) -> Option<i64> {
        match self {
            Self::Packet(packet) => packet_end(packet),
            Self::Frame(frame) if frame.media_type() == MediaType::Audio => Some(
                self.time()?.saturating_add(Rational::new(1, frame.sample_rate()).to_micros(frame.samples() as i64)),
            ),
            Self::Frame(frame) => Some(frame.time_base().to_micros(frame.pts()?.saturating_add(frame.duration()))),
            Self::Subtitle(subtitle) => Some(subtitle.start?.saturating_add(subtitle.duration.unwrap_or(0))),
            _ => None,
        }
    }
}

pub fn packet_end(packet: &Packet) -> Option<i64> {
    Some(packet.time_base().to_micros(packet.pts().or(packet.dts())?.saturating_add(packet.duration())))
}
