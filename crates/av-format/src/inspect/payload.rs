//! Raw bytes, which travel beside the facts that point into them.

use av_codec::SideData;
use av_util::{Error, Result, check, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ptr;

/// Larger side data, such as motion vectors or a colour profile, is only ever named.
const MAX_SIDE_DATA_BYTES: usize = 64 << 10;

/// Facts, and the bytes that their spans point into.
pub struct Reply<T> {
    pub facts: T,
    pub bytes: Vec<u8>,
}

#[derive(Serialize)]
pub(super) struct Payload {
    size: usize,
    span: Option<[usize; 2]>,
    hash: Option<String>,
}

#[derive(Serialize)]
pub(super) struct SideDataFacts {
    pub name: Option<&'static str>,
    #[serde(flatten)]
    pub payload: Payload,
    /// What only FFmpeg can spell: timecodes, or the name of a profile.
    pub texts: Vec<String>,
}

#[derive(Default)]
pub(super) struct Payloads {
    pub bytes: Vec<u8>,
    pub wants_data: bool,
    pub hash: Option<Hash>,
}

impl Payloads {
    pub fn data(&mut self, bytes: &[u8]) -> Payload {
        self.add(bytes, self.wants_data)
    }

    pub fn side_data(&mut self, name: Option<&'static str>, bytes: &[u8]) -> SideDataFacts {
        SideDataFacts { name, payload: self.add(bytes, bytes.len() <= MAX_SIDE_DATA_BYTES), texts: Vec::new() }
    }

    pub fn packet_side_data(&mut self, list: &[SideData]) -> Vec<SideDataFacts> {
        list.iter().map(|entry| self.side_data(Some(entry.name()), entry.bytes())).collect()
    }

    pub fn reply<T>(&mut self, facts: T) -> Reply<T> {
        Reply { facts, bytes: std::mem::take(&mut self.bytes) }
    }

    fn add(&mut self, bytes: &[u8], is_kept: bool) -> Payload {
        let start = self.bytes.len();
        let span = is_kept.then(|| {
            self.bytes.extend_from_slice(bytes);
            [start, self.bytes.len()]
        });
        Payload { size: bytes.len(), span, hash: self.hash.as_mut().map(|hash| hash.digest(bytes)) }
    }
}

pub fn hash_names() -> Vec<&'static str> {
    // SAFETY: it returns a constant, or null past the last.
    (0..).map_while(|index| unsafe { text::from_static(sys::av_hash_names(index)) }).collect()
}

pub(super) struct Hash(*mut sys::AVHashContext);

// SAFETY: plain heap data with one owner.
unsafe impl Send for Hash {}

impl Hash {
    pub fn new(name: &str) -> Result<Self> {
        let (c_name, mut raw) = (text::to_c(name)?, ptr::null_mut());
        // SAFETY: the name is terminated.
        check(unsafe { sys::av_hash_alloc(&mut raw, c_name.as_ptr()) })
            .map_err(|_| Error::invalid(format!("Unknown hash algorithm '{name}'")))?;
        Ok(Self(raw))
    }

    /// In hexadecimal.
    fn digest(&mut self, bytes: &[u8]) -> String {
        let mut hex = [0; 2 * sys::AV_HASH_MAX_SIZE as usize + 1];
        // SAFETY: we own the context, and the buffer holds the longest digest with its terminator.
        unsafe {
            sys::av_hash_init(self.0);
            // An empty slice has no real address, and the CRC counts backwards from it.
            if !bytes.is_empty() {
                sys::av_hash_update(self.0, bytes.as_ptr(), bytes.len());
            }
            sys::av_hash_final_hex(self.0, hex.as_mut_ptr(), hex.len() as i32);
            text::from_c(hex.as_ptr().cast()).unwrap_or_default()
        }
    }
}

impl Drop for Hash {
    fn drop(&mut self) {
        // SAFETY: we own the context.
        unsafe { sys::av_hash_freep(&mut self.0) }
    }
}
