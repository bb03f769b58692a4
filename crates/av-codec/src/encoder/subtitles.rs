use super::{Encoder, EncoderSettings};
use crate::parameters::padded_copy;
use crate::{Content, Packet, Subtitle};
use av_util::{Context, Error, Frame, MediaType, Rational, Result, check};
use ffmpeg_sys_the_third as sys;

const MAX_PACKET_BYTES: usize = 1 << 20;

impl Encoder {
    /// `header` holds the ASS styles that text subtitles refer to. `size` is the picture that bitmaps are placed on.
    pub fn open_for_subtitles(settings: &EncoderSettings, header: &[u8], size: (i32, i32)) -> Result<Self> {
        if settings.codec.media_type() != MediaType::Subtitle {
            return Err(Error::invalid(format!("Encoder '{}' does not take subtitles", settings.codec.name())));
        }
        let context = settings.open_context(|context| {
            let raw = context.raw_mut();
            raw.time_base = Rational::MICROSECOND.into();
            (raw.width, raw.height) = size;
            if !header.is_empty() {
                (raw.subtitle_header, raw.subtitle_header_size) = (padded_copy(header)?, header.len() as i32);
            }
            Ok(())
        })?;
        Ok(Self { context, template: Frame::empty(), fifo: None, pass_log: String::new(), has_ended: false })
    }

    pub fn encode_subtitle(&mut self, subtitle: &Subtitle, packets: &mut Vec<Packet>) -> Result<()> {
        let codec = self.codec();
        let takes_bitmaps = codec.id().properties().contains(&"bitmapSubtitle");
        let fits = |content: &Content| matches!(content, Content::Bitmap(_)) == takes_bitmaps;
        if codec.media_type() != MediaType::Subtitle || !subtitle.rects.iter().all(|rect| fits(&rect.content)) {
            return Err(Error::invalid(format!("Encoder '{}' cannot take this kind of subtitle", codec.name())));
        }
        let start = subtitle.start.ok_or_else(|| Error::invalid("A subtitle needs a start time"))?;
        packets.push(self.subtitle_packet(subtitle, start)?);
        // DVB has no durations: a second, empty page takes the first one down.
        if let Some(duration) = subtitle.duration.filter(|_| codec.id().is("dvb_subtitle")) {
            let blank = Subtitle { rects: Vec::new(), ..subtitle.clone() };
            packets.push(self.subtitle_packet(&blank, start.saturating_add(duration))?);
        }
        Ok(())
    }

    fn subtitle_packet(&mut self, subtitle: &Subtitle, pts: i64) -> Result<Packet> {
        let name = self.codec().name();
        let mut buffer = vec![0; MAX_PACKET_BYTES];
        // SAFETY: the context is open, the buffer has that size, and the subtitle lives through the call.
        let size = subtitle.with_raw(|raw| unsafe {
            sys::avcodec_encode_subtitle(self.context.as_mut_ptr(), buffer.as_mut_ptr(), buffer.len() as i32, raw)
        })?;
        let size = check(size).context(|| format!("Encoder '{name}' failed"))?;
        let mut packet = Packet::from_bytes(&buffer[..size as usize])?;
        packet.set_time_base(Rational::MICROSECOND);
        packet.set_pts(Some(pts));
        packet.set_dts(Some(pts));
        packet.set_duration(subtitle.duration.unwrap_or(0));
        Ok(packet)
    }
}
