//! Which packet a frame came from. Up to 5.1 the frame says so; later the caller must mark each packet.

use serde::Serialize;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FrameOrigin {
    /// Each is -1 where it is unknown.
    position: i64,
    size: i32,
    /// In coding and in display order, on the versions that count pictures.
    picture_numbers: Option<[i32; 2]>,
}

#[cfg(not(ffmpeg_6_1))]
mod version {
    use super::FrameOrigin;
    use crate::Packet;
    use av_util::{Frame, Result};

    pub const DECODER_FLAGS: i32 = 0;

    pub fn mark(_: &mut Packet) -> Result<()> {
        Ok(())
    }

    pub fn read(frame: &Frame) -> FrameOrigin {
        let raw = frame.raw();
        let picture_numbers = Some([raw.coded_picture_number, raw.display_picture_number]);
        FrameOrigin { position: raw.pkt_pos, size: raw.pkt_size, picture_numbers }
    }
}

#[cfg(ffmpeg_6_1)]
mod version {
    use super::FrameOrigin;
    use crate::Packet;
    use av_util::{Error, Frame, Result};
    use ffmpeg_sys_the_third as sys;

    pub const DECODER_FLAGS: i32 = sys::AV_CODEC_FLAG_COPY_OPAQUE as i32;

    pub fn mark(packet: &mut Packet) -> Result<()> {
        let raw = packet.raw_mut();
        // SAFETY: the packet owns its mark, and the new buffer has room for one origin.
        unsafe {
            sys::av_buffer_unref(&mut raw.opaque_ref);
            raw.opaque_ref = sys::av_buffer_alloc(size_of::<FrameOrigin>());
            let buffer = raw.opaque_ref.as_ref().ok_or_else(Error::out_of_memory)?;
            let origin = FrameOrigin { position: raw.pos, size: raw.size, picture_numbers: None };
            buffer.data.cast::<FrameOrigin>().write_unaligned(origin);
        }
        Ok(())
    }

    /// The frame must come from a decoder whose packets all went through `mark`.
    pub fn read(frame: &Frame) -> FrameOrigin {
        // SAFETY: the frame holds a reference to the buffer, which `mark` filled.
        unsafe {
            match frame.raw().opaque_ref.as_ref().filter(|buffer| buffer.size == size_of::<FrameOrigin>()) {
                Some(buffer) => buffer.data.cast::<FrameOrigin>().read_unaligned(),
                None => FrameOrigin { position: -1, size: -1, picture_numbers: None },
            }
        }
    }
}

pub use version::{DECODER_FLAGS, mark, read};
