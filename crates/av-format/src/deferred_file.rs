use crate::CustomIo;
use av_util::Result;
use std::fs::File;
use std::io::{Cursor, Seek, SeekFrom, Write};
use std::path::PathBuf;

/// A file that is neither created nor emptied until the muxer has accepted its streams. The header waits in memory.
pub struct DeferredFile {
    path: PathBuf,
    header: Cursor<Vec<u8>>,
    file: Option<File>,
}

impl DeferredFile {
    /// `None` where the path is a pipe or device, whose reader is waiting and which holds nothing to lose.
    pub fn new(path: PathBuf) -> Option<Self> {
        let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
        (!is_special).then(|| Self { path, header: Cursor::default(), file: None })
    }
}

impl CustomIo for DeferredFile {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(match &mut self.file {
            Some(file) => file.write_all(bytes),
            None => self.header.write_all(bytes),
        }?)
    }

    fn is_seekable(&self) -> bool {
        true
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        Ok(match &mut self.file {
            Some(file) => file.seek(to),
            None => self.header.seek(to),
        }?)
    }

    fn size(&mut self) -> Option<u64> {
        match &self.file {
            Some(file) => file.metadata().ok().map(|metadata| metadata.len()),
            None => Some(self.header.get_ref().len() as u64),
        }
    }

    fn begin(&mut self) -> Result<()> {
        let header = std::mem::take(&mut self.header);
        let file = self.file.insert(File::create(&self.path)?);
        file.write_all(header.get_ref())?;
        file.seek(SeekFrom::Start(header.position()))?;
        Ok(())
    }
}
