//! The callbacks by which a muxer opens and closes the files of a store.

use super::{FileStore, name_in};
use crate::custom_io::IoContext;
use crate::protocol::path_in;
use crate::protocol_of;
use av_util::{Code, Context, Error, Result, text};
use ffmpeg_sys_the_third as sys;
use parking_lot::Mutex;
use std::ffi::{c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;
use std::sync::Arc;

/// The `fifo` muxer calls these from a thread of its own, hence the locks.
pub(crate) struct FileHooks {
    pub store: Arc<dyn FileStore>,
    open_files: Mutex<Vec<OpenFile>>,
    /// Muxers ignore many failures of their files, so the first one waits here.
    failure: Mutex<Option<Error>>,
    is_abandoned: Mutex<bool>,
}

struct OpenFile {
    context: IoContext,
    is_writer: bool,
}

impl FileHooks {
    /// Keep the result for as long as the context lives. Nested muxers inherit the callbacks.
    pub fn install(context: &mut sys::AVFormatContext, store: Arc<dyn FileStore>) -> Box<Self> {
        let (open_files, failure, is_abandoned) = Default::default();
        let hooks = Box::new(Self { store, open_files, failure, is_abandoned });
        context.opaque = ptr::from_ref(&*hooks).cast_mut().cast();
        context.io_open = Some(open);
        context.io_close2 = Some(close);
        hooks
    }

    pub fn failure(&self) -> Option<Error> {
        let unreported = || self.open_files.lock().iter_mut().find_map(|file| file.context.take_failure());
        self.failure.lock().clone().or_else(unreported)
    }

    /// Files that are closed from now on are not whole.
    pub fn abandon(&self) {
        *self.is_abandoned.lock() = true;
    }

    fn open(&self, url: &str, is_writer: bool) -> Result<*mut sys::AVIOContext> {
        let is_plain_path = || protocol_of(url) == Some("file");
        let name = name_in(url).or_else(|| is_plain_path().then(|| path_in(url).into()));
        let name = name.ok_or_else(|| {
            Error::new(Code::Unsupported, "Encrypted and remote segments can only be written in place or to a URL")
        })?;
        let context = match is_writer {
            true => IoContext::for_writing(self.store.create(&name).context(|| format!("Cannot write '{name}'"))?),
            false => IoContext::for_reading(self.store.open(&name).context(|| format!("Cannot read '{name}'"))?),
        }?;
        let raw = context.as_ptr();
        self.open_files.lock().push(OpenFile { context, is_writer });
        Ok(raw)
    }

    fn close(&self, raw: *mut sys::AVIOContext) -> Result<()> {
        let mut open_files = self.open_files.lock();
        let Some(index) = open_files.iter().position(|file| file.context.as_ptr() == raw) else { return Ok(()) };
        let OpenFile { mut context, is_writer } = open_files.swap_remove(index);
        drop(open_files);
        if !is_writer || *self.is_abandoned.lock() || self.failure.lock().is_some() {
            return Ok(());
        }
        // SAFETY: the context is open for writing, and the muxer has let go of it.
        unsafe { sys::avio_flush(raw) };
        context.take_failure().map_or_else(|| context.io().finish(), Err)
    }
}

/// # Safety
/// `context` must be the one given to `install`, or one that inherited its callbacks.
unsafe fn call(context: *mut sys::AVFormatContext, work: impl FnOnce(&FileHooks) -> Result<()>) -> c_int {
    // SAFETY: the hooks outlive the context, and muxers copy `opaque` along with the callbacks.
    let Some(hooks) = (unsafe { (*context).opaque.cast::<FileHooks>().as_ref() }) else { return -libc::EINVAL };
    let result = catch_unwind(AssertUnwindSafe(|| work(hooks)));
    match result.unwrap_or_else(|_| Err(Error::new(Code::Internal, "A file store panicked"))) {
        Ok(()) => 0,
        Err(error) => hooks.failure.lock().get_or_insert(error).to_status(),
    }
}

unsafe extern "C" fn open(
    context: *mut sys::AVFormatContext,
    opened: *mut *mut sys::AVIOContext,
    url: *const c_char,
    flags: c_int,
    _: *mut *mut sys::AVDictionary,
) -> c_int {
    // SAFETY: FFmpeg passes our context, a terminated URL and a place for the result.
    unsafe {
        let url = text::from_c(url).unwrap_or_default();
        call(context, |hooks| hooks.open(&url, flags & sys::AVIO_FLAG_WRITE != 0).map(|raw| *opened = raw))
    }
}

unsafe extern "C" fn close(context: *mut sys::AVFormatContext, raw: *mut sys::AVIOContext) -> c_int {
    // SAFETY: FFmpeg passes our context.
    unsafe { call(context, |hooks| hooks.close(raw)) }
}
