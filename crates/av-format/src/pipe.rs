//! Reads and writes pipes in a way that can be interrupted, which FFmpeg's own protocols cannot.

use crate::protocol::path_in;
use crate::{CustomIo, protocol_of};
use av_util::{Interrupt, Result, text};
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
use std::path::Path;
use std::time::Duration;

const INTERRUPT_POLL: Duration = Duration::from_millis(20);

pub(crate) struct Pipe {
    file: File,
    interrupt: Interrupt,
}

impl Pipe {
    /// `None` unless the path is a named pipe. It does not wait for a writer.
    pub fn named(path: &str, interrupt: &Interrupt) -> Option<Self> {
        let path = Some(text::to_path(path)).filter(|path| is_pipe(path))?;
        let file = File::options().read(true).custom_flags(libc::O_NONBLOCK).open(path).ok()?;
        Some(Self { file, interrupt: interrupt.clone() })
    }

    /// `None` unless the URL is `pipe:`, or `pipe:` and an open descriptor.
    pub fn for_url(url: &str, interrupt: &Interrupt) -> Option<Self> {
        Some(Self { file: duplicate(url, libc::STDIN_FILENO)?, interrupt: interrupt.clone() })
    }

    /// `None` unless FFmpeg would write the URL to a pipe or a socket. It waits for a named pipe to have a reader.
    pub fn for_writing(url: &str, interrupt: &Interrupt) -> Result<Option<Box<dyn CustomIo>>> {
        let pipe = |file| Self { file, interrupt: interrupt.clone() };
        let open = |path: &Path| File::options().write(true).custom_flags(libc::O_NONBLOCK).open(path);
        if let Some(shared) = duplicate(url, libc::STDOUT_FILENO) {
            if shared.metadata()?.file_type().is_socket() {
                return Ok(Some(Box::new(Socket(pipe(shared)))));
            }
            // A duplicate cannot be made non-blocking without its original. Linux can open the pipe anew.
            let path = text::to_path(&format!("/proc/self/fd/{}", shared.as_raw_fd()));
            let own = is_pipe(&path).then(|| open(&path).ok()).flatten();
            return Ok(own.map(|file| Box::new(pipe(file)) as _));
        }
        let path = text::to_path(path_in(url));
        while protocol_of(url) == Some("file") && is_pipe(&path) {
            interrupt.check()?;
            match open(&path) {
                Err(error) if error.raw_os_error() == Some(libc::ENXIO) => std::thread::sleep(INTERRUPT_POLL),
                outcome => return Ok(Some(Box::new(pipe(outcome?)))),
            }
        }
        Ok(None)
    }

    fn when_ready(&self, events: i16, mut transfer: impl FnMut(&File) -> io::Result<usize>) -> Result<usize> {
        loop {
            self.interrupt.check()?;
            let mut wanted = libc::pollfd { fd: self.file.as_raw_fd(), events, revents: 0 };
            // SAFETY: it is a list of one open descriptor.
            if unsafe { libc::poll(&mut wanted, 1, INTERRUPT_POLL.as_millis() as i32) } > 0 {
                match transfer(&self.file) {
                    Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
                    outcome => return Ok(outcome?),
                }
            }
        }
    }

    fn write_with(&self, mut bytes: &[u8], write: impl Fn(&File, &[u8]) -> io::Result<usize>) -> Result<()> {
        while !bytes.is_empty() {
            bytes = &bytes[self.when_ready(libc::POLLOUT, |file| write(file, bytes))?..];
        }
        Ok(())
    }
}

impl CustomIo for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.when_ready(libc::POLLIN, |mut file| file.read(buffer))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_with(bytes, |mut file, bytes| file.write(bytes))
    }
}

/// What Node gives a child process in place of a pipe.
struct Socket(Pipe);

impl CustomIo for Socket {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.write_with(bytes, |socket, bytes| {
            // SAFETY: the descriptor is open, and the call reads that many bytes.
            let sent =
                unsafe { libc::send(socket.as_raw_fd(), bytes.as_ptr().cast(), bytes.len(), libc::MSG_DONTWAIT) };
            usize::try_from(sent).map_err(|_| io::Error::last_os_error())
        })
    }
}

fn is_pipe(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo())
}

/// Our own copy of the descriptor that a `pipe:` URL names.
fn duplicate(url: &str, default: i32) -> Option<File> {
    let number = url.strip_prefix("pipe:")?;
    let descriptor = if number.is_empty() { default } else { number.parse().ok()? };
    // SAFETY: duplicating fails for a descriptor that is not open, and otherwise gives one that only we own.
    unsafe {
        let own = libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0);
        (own >= 0).then(|| File::from_raw_fd(own))
    }
}
