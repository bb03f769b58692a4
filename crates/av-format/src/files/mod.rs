//! Outputs whose files go through us, however many the format writes.
//!
//! The muxer is given a URL of a protocol that FFmpeg does not have. It derives the names of segments and playlists
//! from that, and asks us to open each.

mod draft;
mod hooks;
mod memory;
mod staged;
mod temporary;

pub(crate) use hooks::FileHooks;
pub use memory::MemoryFiles;
pub use staged::StagedFiles;
pub use temporary::{announce_folder, announce_temporaries, temporary_path};

use crate::{CustomIo, OutputFormat};
use av_util::{Dictionary, Result};

const PREFIX: &str = "av-toolkit://files/";
/// Stands for a `%` that is part of a picture's name, which FFmpeg would take for a pattern.
const LITERAL_PERCENT: &str = "\u{10FDFF}";
/// Muxer options that name a file to write.
const FILE_OPTIONS: [&str; 4] = ["hls_segment_filename", "segment_list", "segment_header_filename", "header"];

pub trait FileStore: Send + Sync {
    /// Starts a file, or starts it again. Its `finish` is called when it is whole.
    fn create(&self, name: &str) -> Result<Box<dyn CustomIo>>;

    /// Reads a file back, as a muxer does to move an index to the front.
    fn open(&self, name: &str) -> Result<Box<dyn CustomIo>>;

    /// The name under which to create a file that an option names.
    fn name_for_option(&self, value: &str) -> Result<String> {
        Ok(value.into())
    }
}

pub(crate) fn url_for(name: &str, is_pattern: bool, format: OutputFormat) -> String {
    let hides_percent = !is_pattern && format.name() == "image2";
    format!("{PREFIX}{}", if hides_percent { name.replace('%', LITERAL_PERCENT) } else { name.into() })
}

fn name_in(url: &str) -> Option<String> {
    url.strip_prefix(PREFIX).map(|name| name.replace(LITERAL_PERCENT, "%"))
}

/// Left as they are, these options would make the muxer rename real files and make real folders.
pub(crate) fn redirect_options(options: &Dictionary, store: &dyn FileStore) -> Result<Dictionary> {
    let redirect = |(name, value): (&str, &str)| match FILE_OPTIONS.contains(&name) {
        true => Ok((name.to_owned(), format!("{PREFIX}{}", store.name_for_option(value)?))),
        false => Ok((name.to_owned(), value.to_owned())),
    };
    options.iter().map(redirect).collect()
}
