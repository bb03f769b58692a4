use super::Feed;
use crate::job::JobContext;
use crate::plan;
use av_codec::{Encoder, EncoderSettings, Packet};
use av_util::{Code, Error, Rational, Result};

const FALLBACK_FRAME_RATE: Rational = Rational::new(25, 1);

/// Encodes a part's pictures anew, as a stream that stands alone, and gives `take` each packet with its picture's time.
pub fn encode(
    context: &JobContext,
    (plan, feed): (&plan::Part, &mut Feed),
    settings: &EncoderSettings,
    mut take: impl FnMut(Packet) -> Result<bool>,
) -> Result<()> {
    // The encoder is given a count of frames, since some take no other time base than their frame rate.
    let rate = feed.frame_rate.unwrap_or(FALLBACK_FRAME_RATE);
    let settings = EncoderSettings { frame_rate: Some(rate), ..settings.clone() };
    let time_base = feed.time_base;
    let (mut encoder, mut spans, mut packets) = (None, Vec::new(), Vec::new());
    let mut pass_on = |packets: &mut Vec<Packet>, spans: &[(i64, i64)]| -> Result<bool> {
        let mut is_wanted = true;
        for mut packet in packets.drain(..) {
            let span = packet.pts().and_then(|count| spans.get(usize::try_from(count).ok()?));
            let (time, duration) = *span.ok_or_else(|| Error::new(Code::Internal, "The encoder made up a frame"))?;
            packet.set_time_base(time_base);
            packet.set_pts(Some(time));
            packet.set_duration(duration);
            is_wanted = take(packet)?;
        }
        Ok(is_wanted)
    };
    feed.decode(context, |mut frame| {
        let time = frame.pts().unwrap_or(0);
        if !plan.shows(time_base.to_micros(time)) {
            return Ok(!plan.is_over_at(time_base.to_micros(time)));
        }
        frame.set_pts(Some(spans.len() as i64));
        spans.push((time, frame.duration()));
        frame.set_time_base(rate.inverse());
        frame.set_duration(1);
        frame.request_key_frame(false);
        let encoder = match &mut encoder {
            Some(encoder) => encoder,
            None => encoder.insert(Encoder::open(&settings, &frame)?),
        };
        encoder.encode(frame, &mut packets)?;
        pass_on(&mut packets, &spans)
    })?;
    encoder.map_or(Ok(()), |mut encoder| encoder.finish(&mut packets))?;
    pass_on(&mut packets, &spans).map(drop)
}
