//! Colours by name or number, as filters take them.

use crate::{Error, Result, check, text};
use ffmpeg_sys_the_third as sys;

/// Reads text such as `red`, `#ff8000` or `0x00ff00@0.5`.
pub fn parse(color: &str) -> Result<[u8; 4]> {
    let (mut rgba, c_color) = ([0; 4], text::to_c(color)?);
    // SAFETY: it reads a terminated string and writes four bytes.
    check(unsafe { sys::av_parse_color(rgba.as_mut_ptr(), c_color.as_ptr(), -1, std::ptr::null_mut()) })
        .map_err(|_| Error::invalid(format!("Unknown colour '{color}'")))?;
    Ok(rgba)
}

pub fn names() -> Vec<&'static str> {
    // SAFETY: it returns a constant, or null past the end.
    (0..)
        .map_while(|index| unsafe { text::from_static(sys::av_get_known_color_name(index, std::ptr::null_mut())) })
        .collect()
}
