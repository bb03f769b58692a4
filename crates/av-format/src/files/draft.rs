//! One file that is being written, and is gone once dropped unless it was published.

use super::temporary::{temporary_path, unswept_path};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) enum Draft {
    /// The system removes it however the process ends, but it takes up a descriptor until then.
    Nameless(Arc<File>),
    Named(TemporaryName),
}

pub(super) struct TemporaryName(PathBuf);

impl TemporaryName {
    pub fn publish(self, target: &Path) -> io::Result<()> {
        fs::rename(&self.0, target)
    }
}

impl Drop for TemporaryName {
    fn drop(&mut self) {
        // It has been renamed, or nothing more can be done.
        drop(fs::remove_file(&self.0));
    }
}

impl Draft {
    pub fn create(folder: &Path, may_be_nameless: bool) -> io::Result<(Self, Arc<File>)> {
        if let Some(file) = may_be_nameless.then(|| nameless::create(folder).ok()).flatten().map(Arc::new) {
            return Ok((Self::Nameless(file.clone()), file));
        }
        let path = temporary_path(folder);
        let file = File::create_new(&path)?;
        Ok((Self::Named(TemporaryName(path)), Arc::new(file)))
    }

    pub fn reopen(&self) -> io::Result<Arc<File>> {
        match self {
            Self::Nameless(file) => Ok(file.clone()),
            Self::Named(name) => File::open(&name.0).map(Arc::new),
        }
    }

    /// Only a rename replaces an older file in one step, and that takes a name.
    pub fn into_named(self, folder: &Path) -> io::Result<TemporaryName> {
        match self {
            Self::Named(name) => Ok(name),
            Self::Nameless(file) => {
                let name = TemporaryName(unswept_path(folder));
                nameless::link(&file, &name.0).map(|()| name)
            }
        }
    }
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::ffi::CString;
    use std::fs::{self, File};
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::Path;

    fn path_of(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }

    pub fn create(folder: &Path) -> io::Result<File> {
        let file = File::options().read(true).write(true).custom_flags(libc::O_TMPFILE).open(folder)?;
        // Without /proc it could never get a name.
        fs::metadata(path_of(&file)).map(|_| file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        let (from, to) = (CString::new(path_of(file))?, CString::new(path.as_os_str().as_encoded_bytes())?);
        // SAFETY: both paths are terminated.
        let status = unsafe {
            libc::linkat(libc::AT_FDCWD, from.as_ptr(), libc::AT_FDCWD, to.as_ptr(), libc::AT_SYMLINK_FOLLOW)
        };
        // A security policy may forbid links.
        if status == 0 { Ok(()) } else { fs::copy(path_of(file), path).map(drop) }
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
