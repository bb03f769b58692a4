//! Reads pipes in a way that can be interrupted, which FFmpeg's own protocols cannot.

use crate::CustomIo;
use av_util::{Interrupt, Result, text};
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};

const INTERRUPT_POLL_MILLISECONDS: i32 = 20;

pub(crate) struct Pipe {
    file: File,
    interrupt: Interrupt,
}

impl Pipe {
    /// `None` unless the path is a named pipe. It does not wait for a writer.
    pub fn named(path: &str, interrupt: &Interrupt) -> Option<Self> {
        let path = text::to_path(path);
        path.metadata().ok().filter(|metadata| metadata.file_type().is_fifo())?;
        let file = File::options().read(true).custom_flags(libc::O_NONBLOCK).open(path).ok()?;
        Some(Self { file, interrupt: interrupt.clone() })
    }

    /// `None` unless the URL is `pipe:`, or `pipe:` and an open descriptor.
    pub fn for_url(url: &str, interrupt: &Interrupt) -> Option<Self> {
        let number = url.strip_prefix("pipe:")?;
        let descriptor = if number.is_empty() { 0 } else { number.parse().ok()? };
        // SAFETY: duplicating fails for a descriptor that is not open, and otherwise gives one that only we own.
        let file = unsafe {
            let own = libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0);
            (own >= 0).then(|| File::from_raw_fd(own))
        };
        Some(Self { file: file?, interrupt: interrupt.clone() })
    }
}

impl CustomIo for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        loop {
            self.interrupt.check()?;
            let mut wanted = libc::pollfd { fd: self.file.as_raw_fd(), events: libc::POLLIN, revents: 0 };
            // SAFETY: it is a list of one open descriptor.
            if unsafe { libc::poll(&mut wanted, 1, INTERRUPT_POLL_MILLISECONDS) } > 0 {
                match self.file.read(buffer) {
                    Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
                    outcome => return Ok(outcome?),
                }
            }
        }
    }
}
