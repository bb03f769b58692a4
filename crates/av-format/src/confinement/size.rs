//! How large any input may be, and how large an untrusted one.

use crate::Stream;
use av_codec::Codec;
use av_util::limits::{MAX_PIXELS, Untrusted, pixels};
use av_util::log::Excess;
use av_util::{Code, Error, MediaType, Result};

pub(crate) fn too_deep() -> Error {
    Error::new(Code::Limit, "The input is a list that includes itself, or is nested too deeply")
}

/// The limit behind a call that failed, or that left a video without a size.
pub(crate) fn check_excess(excess: Excess, rules: Option<&Untrusted>) -> Result<()> {
    if excess.has_too_many_streams {
        return Err(too_many_streams(rules.and_then(|rules| rules.max_streams)));
    }
    excess.picture.map_or(Ok(()), |size| check_picture(size, rules))
}

fn check_picture((width, height): (i32, i32), rules: Option<&Untrusted>) -> Result<()> {
    rules.map_or(Ok(()), |rules| rules.check_picture((width, height)))?;
    // FFmpeg allows for a margin around each picture.
    if pixels((width.saturating_add(128), height.saturating_add(128))) < MAX_PIXELS {
        return Ok(());
    }
    let message = format!("A picture of {width}x{height} is over FFmpeg's limit of about {MAX_PIXELS} pixels");
    Err(Error::new(Code::Limit, message))
}

fn too_many_streams(cap: Option<usize>) -> Error {
    let message = match cap {
        Some(most) => format!("The input is over the limit of {most} streams. To allow it, raise untrusted.maxStreams"),
        None => "The input has too many streams. To allow it, raise the format option max_streams".into(),
    };
    Error::new(Code::Limit, message)
}

pub(crate) fn check_stream_count(count: usize, rules: &Untrusted) -> Result<()> {
    if rules.max_streams.is_some_and(|most| count > most) { Err(too_many_streams(rules.max_streams)) } else { Ok(()) }
}

/// Checks a stream once it has been probed. Bad cover art is no reason to refuse the rest of a trusted file.
pub(crate) fn check_probed(stream: Stream, excess: Excess, rules: Option<&Untrusted>) -> Result<()> {
    if stream.media_type() != MediaType::Video || stream.disposition().is_attached_picture() {
        return Ok(());
    }
    let size = Some(stream.parameters().size()).filter(|size| pixels(*size) > 0).or(excess.picture);
    size.map_or(Ok(()), |size| check_picture(size, rules))
}

/// Checks what is known so far. Decoders for subtitles and cover art are refused only if they are asked for.
pub(crate) fn check_untrusted(stream: Stream, rules: &Untrusted) -> Result<()> {
    let parameters = stream.parameters();
    rules.check_picture(parameters.size())?;
    let is_main = matches!(stream.media_type(), MediaType::Video | MediaType::Audio)
        && !stream.disposition().is_attached_picture();
    let decoder = Codec::decoder_for(parameters.codec()).filter(|_| is_main);
    decoder.map_or(Ok(()), |decoder| rules.check_decoder(decoder.name(), decoder.id().name()))
}
