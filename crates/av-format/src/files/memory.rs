//! Files that are built in memory, and handed over when each is whole.

use super::FileStore;
use crate::CustomIo;
use crate::byte_source::seek_target;
use av_util::{Code, Error, Result};
use parking_lot::Mutex;
use std::collections::HashMap;
use std::io::SeekFrom;
use std::sync::{Arc, Weak};

type Content = Mutex<Vec<u8>>;
type Deliver = dyn Fn(&str, Vec<u8>) -> Result<()> + Send + Sync;

pub struct MemoryFiles {
    deliver: Arc<Deliver>,
    unfinished: Mutex<HashMap<String, Weak<Content>>>,
}

impl MemoryFiles {
    /// `deliver` gets each file's name and content. The muxer waits for it.
    pub fn new(deliver: impl Fn(&str, Vec<u8>) -> Result<()> + Send + Sync + 'static) -> Self {
        Self { deliver: Arc::new(deliver), unfinished: Mutex::default() }
    }

    fn cursor(&self, name: &str, content: Arc<Content>) -> Box<dyn CustomIo> {
        Box::new(MemoryCursor { name: name.into(), content, position: 0, deliver: self.deliver.clone() })
    }
}

impl FileStore for MemoryFiles {
    fn create(&self, name: &str) -> Result<Box<dyn CustomIo>> {
        let content = Arc::default();
        let mut unfinished = self.unfinished.lock();
        unfinished.retain(|_, content| content.strong_count() > 0);
        unfinished.insert(name.into(), Arc::downgrade(&content));
        Ok(self.cursor(name, content))
    }

    fn open(&self, name: &str) -> Result<Box<dyn CustomIo>> {
        let content = self.unfinished.lock().get(name).and_then(Weak::upgrade);
        let content = content.ok_or_else(|| Error::new(Code::NotFound, "It is not a file that is being written"))?;
        Ok(self.cursor(name, content))
    }
}

struct MemoryCursor {
    name: String,
    content: Arc<Content>,
    position: usize,
    deliver: Arc<Deliver>,
}

impl CustomIo for MemoryCursor {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let content = self.content.lock();
        let available = content.get(self.position..).unwrap_or_default();
        let count = available.len().min(buffer.len());
        buffer[..count].copy_from_slice(&available[..count]);
        self.position += count;
        Ok(count)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let mut content = self.content.lock();
        let end = self.position.saturating_add(bytes.len());
        if let Some(growth) = end.checked_sub(content.len()) {
            content.try_reserve(growth).map_err(|_| Error::out_of_memory())?;
            content.resize(end, 0);
        }
        content[self.position..end].copy_from_slice(bytes);
        self.position = end;
        Ok(())
    }

    fn is_seekable(&self) -> bool {
        true
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        let target = seek_target(to, self.position as u64, self.content.lock().len() as u64)?;
        self.position = target.try_into().map_err(|_| Error::out_of_memory())?;
        Ok(target)
    }

    fn size(&mut self) -> Option<u64> {
        Some(self.content.lock().len() as u64)
    }

    fn finish(&mut self) -> Result<()> {
        let bytes = std::mem::take(&mut *self.content.lock());
        (self.deliver)(&self.name, bytes)
    }
}
