//! Files that are written with no name or a temporary one, and take their own only when all has succeeded.

use super::draft::Draft;
use super::{FileStore, announce_folder};
use crate::CustomIo;
use crate::byte_source::FileCursor;
use av_util::{Code, Context, Error, Result, text};
use parking_lot::Mutex;
use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Each holds a descriptor, so an output of many files names the rest.
const MOST_NAMELESS: usize = 4;

/// Dropped without `commit`, it removes all that it made.
pub struct StagedFiles {
    folder: PathBuf,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// By the path that each will have.
    files: HashMap<PathBuf, Staged>,
    creations: usize,
    made_folders: Vec<PathBuf>,
    has_ended: bool,
}

struct Staged {
    draft: Draft,
    /// Where a symbolic link leads, so that the link itself stays.
    target: PathBuf,
    order: usize,
}

impl StagedFiles {
    /// Names count from `folder`.
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, state: Mutex::default() }
    }

    /// Gives each file its name, in the order that they were last started: a playlist follows its segments.
    /// Without `may_replace`, one name that is taken fails them all.
    pub fn commit(&self, may_replace: bool) -> Result<Vec<PathBuf>> {
        let mut state = self.state.lock();
        if std::mem::replace(&mut state.has_ended, true) {
            return Err(ended());
        }
        if let Some((path, _)) = state.files.iter().find(|(_, file)| !may_replace && file.target.exists()) {
            let message = format!("'{}' exists already. To replace it, set overwrite", path.display());
            return Err(Error::new(Code::AlreadyExists, message));
        }
        let mut files: Vec<_> = state.files.drain().collect();
        files.sort_by_key(|(_, file)| file.order);
        // Naming can fail on a full disk, so it is done for all before any older file is replaced.
        let mut named = Vec::new();
        for (path, Staged { draft, target, .. }) in files {
            let name = draft.into_named(target.parent().unwrap_or(&self.folder));
            named.push((name.context(|| format!("Cannot write '{}'", path.display()))?, target, path));
        }
        let mut paths = Vec::new();
        for (name, target, path) in named {
            name.publish(&target).context(|| format!("Cannot replace '{}'", path.display()))?;
            paths.push(path);
        }
        state.made_folders.clear();
        Ok(paths)
    }

    pub fn discard(&self) {
        let mut state = self.state.lock();
        state.has_ended = true;
        state.files.clear();
        // Nothing more can be done about what cannot be removed.
        state.made_folders.drain(..).rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

impl FileStore for StagedFiles {
    fn create(&self, name: &str) -> Result<Box<dyn CustomIo>> {
        let path = self.folder.join(text::to_path(name));
        let mut state = self.state.lock();
        if state.has_ended {
            return Err(ended());
        }
        let target = fs::canonicalize(&path).unwrap_or_else(|_| path.clone());
        let folder = target.parent().unwrap_or(&self.folder);
        state.make_folder(folder)?;
        let (draft, file) = Draft::create(folder, state.files.len() < MOST_NAMELESS)?;
        if let Ok(older) = target.metadata() {
            // Some file systems have no permissions to keep.
            drop(file.set_permissions(older.permissions()));
        }
        state.creations += 1;
        let order = state.creations;
        state.files.insert(path, Staged { draft, target, order });
        Ok(Box::new(FileCursor::new(file)))
    }

    fn open(&self, name: &str) -> Result<Box<dyn CustomIo>> {
        let path = self.folder.join(text::to_path(name));
        let staged = self.state.lock().files.get(&path).map(|file| file.draft.reopen());
        Ok(Box::new(FileCursor::new(staged.unwrap_or_else(|| File::open(path).map(Arc::new))?)))
    }

    fn name_for_option(&self, value: &str) -> Result<String> {
        Ok(text::from_bytes(std::path::absolute(text::to_path(value))?.as_os_str().as_encoded_bytes()))
    }
}

impl State {
    fn make_folder(&mut self, folder: &Path) -> Result<()> {
        let missing: Vec<_> = folder.ancestors().take_while(|ancestor| !ancestor.exists()).collect();
        for folder in missing.into_iter().rev() {
            announce_folder(folder);
            fs::create_dir_all(folder)?;
            self.made_folders.push(folder.into());
        }
        Ok(())
    }
}

impl Drop for StagedFiles {
    fn drop(&mut self) {
        self.discard();
    }
}

fn ended() -> Error {
    Error::new(Code::Closed, "The output has been committed or discarded")
}
