//! Where a path leads, and how to write there.

use crate::{Destination, OutputFormat, StagedFiles};
use av_util::{Code, Dictionary, Error, Result, text};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A literal path or a pattern, checked but not touched.
pub struct PathTarget {
    path: String,
    is_pattern: bool,
}

impl PathTarget {
    /// `path` must be absolute.
    pub fn new(path: String, is_pattern: bool) -> Result<Self> {
        let target = Self { path, is_pattern };
        let (folder, _) = target.split();
        if !folder.is_dir() {
            return Err(Error::new(Code::NotFound, format!("There is no folder '{}'", folder.display())));
        }
        if text::to_path(&target.path).is_dir() {
            return Err(Error::invalid("It is a folder"));
        }
        Ok(target)
    }

    /// The folder that must exist, and the name from there on. A pattern may number folders too.
    fn split(&self) -> (PathBuf, &str) {
        let fixed = self.path.find('%').filter(|_| self.is_pattern).map_or(&*self.path, |end| &self.path[..end]);
        let (folder, name) = self.path.split_at(fixed.rfind(std::path::is_separator).map_or(0, |slash| slash + 1));
        (text::to_path(folder), name)
    }

    /// A pipe or a device cannot be replaced by a file.
    pub fn is_special(&self) -> bool {
        Path::metadata(&text::to_path(&self.path)).is_ok_and(|metadata| !metadata.is_file())
    }

    pub fn staged(&self) -> (Destination, Arc<StagedFiles>) {
        let (folder, name) = self.split();
        let store = Arc::new(StagedFiles::new(folder));
        (Destination::Files { name: name.into(), is_pattern: self.is_pattern, store: store.clone() }, store)
    }

    pub fn in_place(&self, format: OutputFormat, options: &mut Dictionary) -> Destination {
        if !self.is_pattern && format.name() == "image2" {
            options.set_default("update", 1);
        }
        Destination::Url(self.path.clone())
    }
}
