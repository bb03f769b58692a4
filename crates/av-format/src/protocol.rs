use av_util::options::Class;
use av_util::{Dictionary, Interrupt, Result, check, text};
use ffmpeg_sys_the_third as sys;
use std::ptr;

/// The protocol that FFmpeg would use for a URL, such as `file` or `pipe`.
pub fn protocol_of(url: &str) -> Option<&'static str> {
    let url = text::to_c(url).ok()?;
    // SAFETY: it returns null or a constant.
    unsafe { text::from_static(sys::avio_find_protocol_name(url.as_ptr())) }
}

/// The path in a URL of the file protocol, whose prefix is optional.
pub(crate) fn path_in(url: &str) -> &str {
    url.strip_prefix("file:").unwrap_or(url)
}

/// The protocols that can write, or those that can read.
pub fn protocol_names(for_output: bool) -> Vec<&'static str> {
    let mut cursor = ptr::null_mut();
    // SAFETY: the cursor starts as null, and the names are constants.
    std::iter::from_fn(|| unsafe { text::from_static(sys::avio_enum_protocols(&mut cursor, for_output.into())) })
        .collect()
}

pub fn protocol_options(name: &str) -> Option<Class> {
    let name = text::to_c(name).ok()?;
    // SAFETY: it returns null or a constant.
    unsafe { Class::from_raw(sys::avio_protocol_get_class(name.as_ptr())) }
}

/// Writes through one of FFmpeg's protocols.
pub struct UrlWriter {
    raw: *mut sys::AVIOContext,
    _interrupt: Interrupt,
}

// SAFETY: a context may move between threads as long as one at a time uses it.
unsafe impl Send for UrlWriter {}

impl UrlWriter {
    /// Leaves in `options` those that the protocol did not use.
    pub fn open(url: &str, options: &mut Dictionary, interrupt: &Interrupt) -> Result<Self> {
        crate::initialize();
        let (url, mut raw_options, mut raw) = (text::to_c(url)?, options.to_raw()?, ptr::null_mut());
        // SAFETY: FFmpeg copies the callback, whose state we keep alive.
        check(unsafe {
            sys::avio_open2(
                &mut raw,
                url.as_ptr(),
                sys::AVIO_FLAG_WRITE,
                &interrupt.callback(),
                raw_options.as_mut_ptr(),
            )
        })?;
        *options = raw_options.entries();
        Ok(Self { raw, _interrupt: interrupt.clone() })
    }

    pub(crate) fn as_ptr(&self) -> *mut sys::AVIOContext {
        self.raw
    }

    /// Writes and flushes.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        // SAFETY: the context is open for writing, and each piece's length fits the argument.
        unsafe {
            for piece in bytes.chunks(1 << 30) {
                sys::avio_write(self.raw, piece.as_ptr(), piece.len() as i32);
            }
            sys::avio_flush(self.raw);
            check((*self.raw).error).map(drop)
        }
    }

    pub fn close(mut self) -> Result<()> {
        // SAFETY: we own the context; the call leaves null behind.
        check(unsafe { sys::avio_closep(&mut self.raw) }).map(drop)
    }
}

impl Drop for UrlWriter {
    fn drop(&mut self) {
        // SAFETY: we own the context; null is allowed.
        unsafe { sys::avio_closep(&mut self.raw) };
    }
}
