//! Bytes that several demuxers can read at once, each at its own position.

use crate::CustomIo;
use av_util::{Error, Interrupt, Result};
use std::collections::VecDeque;
use std::fs::File;
use std::io::SeekFrom;
use std::sync::Arc;

/// A fetch is costly, so its length doubles for as long as reading goes straight on.
const SHORTEST_FETCH: usize = 64 << 10;
const LONGEST_FETCH: usize = 2 << 20;
/// A badly interleaved file is read at a few places in turn.
const BLOCKS_KEPT: usize = 4;

pub trait ByteSource: Send + Sync {
    /// `None` for a stream, which is fetched once and in order.
    fn size(&self) -> Option<u64>;

    /// Bytes from `position` on: `length` is a wish, and none at all means the end.
    fn fetch(&self, position: u64, length: usize, interrupt: &Interrupt) -> Result<Vec<u8>>;
}

/// Where a seek leads.
pub fn seek_target(to: SeekFrom, position: u64, size: u64) -> Result<u64> {
    match to {
        SeekFrom::Start(target) => Some(target),
        SeekFrom::Current(offset) => position.checked_add_signed(offset),
        SeekFrom::End(offset) => size.checked_add_signed(offset),
    }
    .ok_or_else(|| Error::invalid("Cannot seek to before the start"))
}

struct Block {
    start: u64,
    bytes: Vec<u8>,
}

impl Block {
    fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }
}

pub(crate) struct SourceCursor {
    source: Arc<dyn ByteSource>,
    interrupt: Interrupt,
    position: u64,
    /// The most recently used comes first.
    blocks: VecDeque<Block>,
}

impl SourceCursor {
    pub fn new(source: Arc<dyn ByteSource>, interrupt: Interrupt) -> Self {
        Self { source, interrupt, position: 0, blocks: VecDeque::new() }
    }

    fn take_block(&mut self) -> Result<Block> {
        let position = self.position;
        let mut take = |wanted: &dyn Fn(&Block) -> bool| {
            self.blocks.iter().position(wanted).and_then(|index| self.blocks.remove(index))
        };
        if let Some(block) = take(&|block| (block.start..block.end()).contains(&position)) {
            return Ok(block);
        }
        let previous_length = take(&|block| block.end() == position).map_or(0, |block| block.bytes.len());
        let left = self.source.size().map_or(u64::MAX, |size| size.saturating_sub(position));
        let length = ((previous_length * 2).clamp(SHORTEST_FETCH, LONGEST_FETCH) as u64).min(left) as usize;
        let bytes = if length == 0 { Vec::new() } else { self.source.fetch(position, length, &self.interrupt)? };
        Ok(Block { start: position, bytes })
    }
}

impl CustomIo for SourceCursor {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let block = self.take_block()?;
        let available = &block.bytes[(self.position - block.start) as usize..];
        let count = available.len().min(buffer.len());
        buffer[..count].copy_from_slice(&available[..count]);
        self.position += count as u64;
        self.blocks.truncate(BLOCKS_KEPT - 1);
        self.blocks.push_front(block);
        Ok(count)
    }

    fn is_seekable(&self) -> bool {
        self.source.size().is_some()
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        self.position = seek_target(to, self.position, self.source.size().unwrap_or(0))?;
        Ok(self.position)
    }

    fn size(&mut self) -> Option<u64> {
        self.source.size()
    }
}

/// A position of its own in an open file, which stays the same file if its path is removed or replaced.
pub(crate) struct FileCursor {
    file: Arc<File>,
    position: u64,
}

impl FileCursor {
    pub fn new(file: Arc<File>) -> Self {
        Self { file, position: 0 }
    }
}

impl CustomIo for FileCursor {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        #[cfg(unix)]
        let count = std::os::unix::fs::FileExt::read_at(&*self.file, buffer, self.position)?;
        #[cfg(windows)]
        let count = std::os::windows::fs::FileExt::seek_read(&*self.file, buffer, self.position)?;
        self.position += count as u64;
        Ok(count)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        use std::io::{Seek, Write};
        // A file has one writer, so its own position will do.
        (&*self.file).seek(SeekFrom::Start(self.position))?;
        (&*self.file).write_all(bytes)?;
        self.position += bytes.len() as u64;
        Ok(())
    }

    fn is_seekable(&self) -> bool {
        true
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        let size = if matches!(to, SeekFrom::End(_)) { self.file.metadata()?.len() } else { 0 };
        self.position = seek_target(to, self.position, size)?;
        Ok(self.position)
    }

    fn size(&mut self) -> Option<u64> {
        self.file.metadata().ok().map(|metadata| metadata.len())
    }
}
