//! What an untrusted input may do and be.

use crate::{Code, Error, Result};
use serde::Deserialize;

/// About the most that FFmpeg allows any picture.
pub const MAX_PIXELS: u64 = 1 << 28;

/// A missing list allows all, and a missing cap is none.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Untrusted {
    /// Real paths, under which the input may name other files.
    pub folders: Vec<String>,
    /// Likewise URLs. Each ends with a slash.
    pub urls: Vec<String>,
    pub formats: Option<Vec<String>>,
    /// Names of decoders or of coding formats.
    pub decoders: Option<Vec<String>>,
    pub max_pixels: Option<u64>,
    pub max_streams: Option<usize>,
    /// In seconds.
    pub max_duration: Option<f64>,
}

impl Untrusted {
    pub fn allows_decoder(&self, decoder: &str, codec: Option<&str>) -> bool {
        self.decoders.as_ref().is_none_or(|names| names.iter().any(|name| name == decoder || Some(&**name) == codec))
    }

    pub fn check_decoder(&self, decoder: &str, codec: Option<&str>) -> Result<()> {
        if self.allows_decoder(decoder, codec) {
            return Ok(());
        }
        let message =
            format!("Untrusted input may not use decoder '{decoder}'. To allow it, add it to untrusted.allowDecoders");
        Err(Error::new(Code::PermissionDenied, message))
    }

    pub fn check_picture(&self, (width, height): (i32, i32)) -> Result<()> {
        let Some(most) = self.max_pixels.filter(|most| pixels((width, height)) > *most) else { return Ok(()) };
        let message = format!(
            "A picture of {width}x{height} is over the limit of {most} pixels. To allow it, raise untrusted.maxPixels"
        );
        Err(Error::new(Code::Limit, message))
    }

    /// The value for a decoder's `max_pixels`, which stops it before it allocates. FFmpeg counts padding too, so this
    /// leaves room, and `check_picture` is the exact test.
    pub fn decoder_pixels(&self) -> Option<u64> {
        self.max_pixels.map(|most| most.saturating_add(most / 4 + (1 << 16)).min(i32::MAX as u64))
    }
}

pub fn pixels((width, height): (i32, i32)) -> u64 {
    width.max(0) as u64 * height.max(0) as u64
}
