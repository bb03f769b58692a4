use crate::context::CodecContext;
use crate::{Codec, Packet};
use av_util::{Code, Error, Result, Transform, c_slice, check};
use ffmpeg_sys_the_third as sys;
use std::ptr::{self, NonNull};

/// Cuts a raw stream, such as Annex B H.264 or ADTS AAC, into packets. They have no timestamps.
pub struct Parser {
    raw: NonNull<sys::AVCodecParserContext>,
    context: CodecContext,
    /// A packet has the padding that parsers read into.
    input: Packet,
    used: usize,
    position: i64,
    is_ending: bool,
}

// SAFETY: a parser may move between threads as long as one at a time uses it.
unsafe impl Send for Parser {}

impl Parser {
    pub fn new(codec: Codec) -> Result<Self> {
        let context = CodecContext::new(codec)?;
        // SAFETY: any id is allowed.
        let raw = NonNull::new(unsafe { sys::av_parser_init(codec.id().0.0 as _) })
            .ok_or_else(|| Error::new(Code::Unsupported, format!("FFmpeg has no parser for {}", codec.name())))?;
        Ok(Self { raw, context, input: Packet::empty(), used: 0, position: 0, is_ending: false })
    }

    /// Parses some of the input that is left, or if there is none, ends the stream.
    fn advance(&mut self) -> Result<Option<Packet>> {
        let rest = &self.input.data()[self.used..];
        let (mut data, mut size, none) = (ptr::null_mut(), 0, sys::AV_NOPTS_VALUE);
        let start = if rest.is_empty() { ptr::null() } else { rest.as_ptr() };
        // SAFETY: the input is padded. The output lives until the next call, and is copied before that.
        let (used, bytes, parser) = unsafe {
            let (raw, context) = (self.raw.as_ptr(), self.context.as_mut_ptr());
            let used = sys::av_parser_parse2(
                raw,
                context,
                &mut data,
                &mut size,
                start,
                rest.len() as i32,
                none,
                none,
                self.position,
            );
            (check(used)? as usize, c_slice(data, size), self.raw.as_ref())
        };
        self.used += used.min(rest.len());
        self.position += used as i64;
        if bytes.is_empty() {
            return Ok(None);
        }
        let mut packet = Packet::from_bytes(bytes)?;
        packet.set_key(
            parser.key_frame == 1 || (parser.key_frame == -1 && parser.pict_type == sys::AVPictureType::I.0 as i32),
        );
        Ok(Some(packet))
    }
}

impl Transform for Parser {
    /// Any run of bytes.
    type Input = Packet;
    type Output = Packet;

    fn send(&mut self, bytes: Option<Packet>) -> Result<()> {
        (self.is_ending, self.used) = (bytes.is_none(), 0);
        self.input = bytes.unwrap_or_else(Packet::empty);
        Ok(())
    }

    fn receive(&mut self) -> Result<Option<Packet>> {
        while self.used < self.input.data().len() {
            if let Some(packet) = self.advance()? {
                return Ok(Some(packet));
            }
        }
        if !self.is_ending {
            return Ok(None);
        }
        let last = self.advance()?;
        if last.is_none() {
            *self = Self::new(self.context.codec)?;
        }
        Ok(last)
    }
}

impl Drop for Parser {
    fn drop(&mut self) {
        // SAFETY: we own the parser.
        unsafe { sys::av_parser_close(self.raw.as_ptr()) }
    }
}
