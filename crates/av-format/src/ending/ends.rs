//! The start and the end of bytes that come only once.

use super::promises::{Bytes, LONGEST_OGG_PAGE};
use std::collections::VecDeque;

/// Enough to reach past most cover art.
const HEAD_BYTES: usize = 256 << 10;

#[derive(Default)]
pub(crate) struct Ends {
    head: Vec<u8>,
    tail: VecDeque<u8>,
    size: u64,
}

impl Ends {
    pub fn add(&mut self, bytes: &[u8]) {
        self.head.extend_from_slice(&bytes[..bytes.len().min(HEAD_BYTES - self.head.len())]);
        let kept = &bytes[bytes.len().saturating_sub(LONGEST_OGG_PAGE)..];
        self.tail.drain(..(self.tail.len() + kept.len()).saturating_sub(LONGEST_OGG_PAGE));
        self.tail.extend(kept);
        self.size += bytes.len() as u64;
    }
}

impl Bytes for Ends {
    fn size(&self) -> u64 {
        self.size
    }

    fn at(&mut self, position: u64, length: usize) -> Option<Vec<u8>> {
        let part = |bytes: &[u8], start: u64| Some(bytes.get(usize::try_from(start).ok()?..)?.get(..length)?.to_vec());
        let in_tail = position.checked_sub(self.size - self.tail.len() as u64);
        part(&self.head, position).or_else(|| part(self.tail.make_contiguous(), in_tail?))
    }
}
