//! A muxer for the library, whose packets may come before all its streams are known.

use crate::{Chapter, Muxer, Program, StreamSettings};
use av_codec::{BitstreamFilter, CodecParameters, Packet};
use av_util::{Code, Dictionary, Error, MediaType, Rational, Result, log};

const MAX_HELD_BYTES: usize = 256 << 20;
/// Formats that take a video stream's time base for its frame rate.
const FRAME_COUNTING_FORMATS: &[&str] = &["avi", "dv", "gxf", "mxf", "mxf_d10", "mxf_opatom", "swf", "yuv4mpegpipe"];

/// All that goes in a header.
pub struct Layout {
    pub streams: Vec<StreamSettings>,
    pub metadata: Dictionary,
    pub chapters: Vec<Chapter>,
    pub programs: Vec<Program>,
    pub is_fragmented: bool,
}

struct Track {
    filter: Option<BitstreamFilter>,
    /// The unit of packets that name none.
    given_time_base: Rational,
    time_base: Rational,
    last_dts: Option<i64>,
}

pub struct Writer {
    muxer: Muxer,
    /// There are none until the header is written.
    tracks: Option<Vec<Track>>,
    held: Vec<Packet>,
    held_bytes: usize,
}

impl Writer {
    pub fn new(muxer: Muxer) -> Self {
        Self { muxer, tracks: None, held: Vec::new(), held_bytes: 0 }
    }

    /// Writes the header, and returns the options that neither the format nor the protocol knew.
    pub fn start(&mut self, layout: Layout) -> Result<Vec<String>> {
        let mut tracks = Vec::new();
        for stream in layout.streams {
            tracks.push(self.add_stream(stream, layout.is_fragmented)?);
        }
        self.muxer.set_metadata(&layout.metadata)?;
        layout.chapters.iter().try_for_each(|chapter| self.muxer.add_chapter(chapter))?;
        layout.programs.iter().try_for_each(|program| self.muxer.add_program(program))?;
        self.muxer.write_header()?;
        tracks.iter_mut().zip(self.muxer.streams()).for_each(|(track, stream)| track.time_base = stream.time_base());
        self.tracks = Some(tracks);
        std::mem::take(&mut self.held).into_iter().try_for_each(|packet| self.write(packet))?;
        Ok(self.muxer.unused_options().keys())
    }

    fn add_stream(&mut self, mut stream: StreamSettings, is_fragmented: bool) -> Result<Track> {
        let (format, given_time_base) = (self.muxer.format(), stream.time_base);
        let parameters = &mut stream.parameters;
        // The targets of a tee may differ in format, so each must choose its own tag.
        let tag = if format.name() == "tee" { 0 } else { format.tag_for_copy(parameters.codec(), parameters.tag()) };
        parameters.set_tag(tag);
        let is_adts = parameters.codec().is("aac") && parameters.extradata().is_empty();
        // Matroska would go back to store what the first packet says.
        if is_adts && format.name() == "matroska" && !self.muxer.can_seek() {
            aac_configuration(parameters).map_or(Ok(()), |bytes| parameters.set_extradata(&bytes))?;
        }
        // FFmpeg adds this filter by itself, except to fragmented files.
        let filter = (is_adts && is_fragmented)
            .then(|| BitstreamFilter::open_chain("aac_adtstoasc", parameters, given_time_base));
        if parameters.media_type() == MediaType::Video && FRAME_COUNTING_FORMATS.contains(&format.name()) {
            stream.time_base = stream.average_frame_rate.map_or(given_time_base, Rational::inverse);
        }
        self.muxer.add_stream(&stream)?;
        Ok(Track { filter: filter.transpose()?, given_time_base, time_base: given_time_base, last_dts: None })
    }

    /// Writes a packet, in any time base, to the stream that its index names.
    pub fn write(&mut self, mut packet: Packet) -> Result<()> {
        let Some(tracks) = &mut self.tracks else { return self.hold(packet) };
        let index = packet.stream_index();
        let track = tracks.get_mut(index).ok_or_else(|| Error::invalid(format!("The output has no stream {index}")))?;
        packet.set_time_base(packet.time_base().known().unwrap_or(track.given_time_base));
        let mut packets = Vec::new();
        match &mut track.filter {
            Some(filter) => filter.filter(Some(packet), &mut packets)?,
            None => packets.push(packet),
        }
        for mut packet in packets {
            packet.set_stream_index(index);
            packet.rescale(track.time_base);
            if self.muxer.format().stores_timestamps() {
                track.keep_order(&mut packet, self.muxer.format().allows_equal_timestamps());
            }
            self.muxer.write(packet).map_err(|error| error.context(format!("Cannot write to stream {index}")))?;
        }
        Ok(())
    }

    fn hold(&mut self, packet: Packet) -> Result<()> {
        self.held_bytes += packet.data().len() + size_of_val(packet.raw());
        if self.held_bytes > MAX_HELD_BYTES {
            let message = "256 MiB of packets are waiting for an encoder that has had no frame. \
                           Write to all streams at the same time, or open the encoders first";
            return Err(Error::new(Code::Limit, message));
        }
        self.held.push(packet);
        Ok(())
    }

    /// Returns the size, where the output is one run of bytes.
    pub fn finish(&mut self) -> Result<Option<i64>> {
        self.muxer.finish()?;
        Ok(self.muxer.position())
    }
}

/// The AudioSpecificConfig of an ADTS stream. It describes the core: a decoder finds the high-efficiency layers.
fn aac_configuration(parameters: &CodecParameters) -> Option<[u8; 2]> {
    const RATES: [i32; 12] = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];
    let (rate, channels) = (parameters.sample_rate(), parameters.channel_layout().channels());
    let (object_type, rate, channels) = match parameters.describe().profile {
        Some("LC") => (2, rate, channels),
        Some("Main") => (1, rate, channels),
        Some("HE-AAC") => (2, rate / 2, channels),
        Some("HE-AACv2") => (2, rate / 2, 1),
        _ => return None,
    };
    let rate_code = RATES.iter().position(|known| *known == rate)? as u16;
    let channel_code = [1, 2, 3, 4, 5, 6, 8].iter().position(|known| *known == channels)? as u16 + 1;
    Some((object_type << 11 | rate_code << 7 | channel_code << 3).to_be_bytes())
}

impl Track {
    /// Muxers refuse a packet that is not later than the last, which rounding and real recordings both cause.
    fn keep_order(&mut self, packet: &mut Packet, allows_equal: bool) {
        let earliest = self.last_dts.map(|last| last.saturating_add((!allows_equal).into()));
        if let Some((dts, earliest)) = packet.dts().zip(earliest).filter(|(dts, earliest)| dts < earliest) {
            let stream = packet.stream_index();
            log::write(log::WARNING, || {
                format!("Timestamp {dts} of stream {stream} is out of order, and became {earliest}")
            });
            packet.set_dts(Some(earliest));
        }
        // Formats such as AVI store no presentation times, and others cannot do without them.
        let pts = packet.pts().max(packet.dts());
        packet.set_pts(pts);
        self.last_dts = packet.dts().or(self.last_dts);
    }
}
