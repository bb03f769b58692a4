use crate::compat::WriteBuffer;
use crate::ending::Ends;
use av_util::{Code, Error, Result, c_slice};
use ffmpeg_sys_the_third as sys;
use std::ffi::{c_int, c_void};
use std::io::SeekFrom;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

const READ_BUFFER_BYTES: usize = 64 << 10;
const WRITE_BUFFER_BYTES: usize = 256 << 10;

/// Bytes from or to somewhere that FFmpeg has no protocol for. Calls may block.
pub trait CustomIo: Send {
    /// Returns 0 at the end.
    fn read(&mut self, _buffer: &mut [u8]) -> Result<usize> {
        Err(Error::new(Code::Unsupported, "This cannot be read"))
    }

    fn write(&mut self, _bytes: &[u8]) -> Result<()> {
        Err(Error::new(Code::Unsupported, "This cannot be written"))
    }

    fn is_seekable(&self) -> bool {
        false
    }

    /// Returns the new position.
    fn seek(&mut self, _to: SeekFrom) -> Result<u64> {
        Err(Error::new(Code::Unsupported, "This cannot seek"))
    }

    fn size(&mut self) -> Option<u64> {
        None
    }

    /// The muxer has accepted its streams, so it is now worth touching the destination.
    fn begin(&mut self) -> Result<()> {
        Ok(())
    }

    /// All is written. Not called after a failure.
    fn finish(&mut self) -> Result<()> {
        Ok(())
    }
}

struct State {
    io: Box<dyn CustomIo>,
    /// FFmpeg carries only a number, so the cause waits here.
    failure: Option<Error>,
    /// Kept where what was read cannot be read again.
    ends: Option<Ends>,
}

/// An AVIOContext over a `CustomIo`.
pub(crate) struct IoContext {
    raw: NonNull<sys::AVIOContext>,
    state: NonNull<State>,
}

impl IoContext {
    pub fn for_reading(io: Box<dyn CustomIo>) -> Result<Self> {
        Self::new(io, false)
    }

    pub fn for_writing(io: Box<dyn CustomIo>) -> Result<Self> {
        Self::new(io, true)
    }

    fn new(io: Box<dyn CustomIo>, is_writer: bool) -> Result<Self> {
        let is_seekable = io.is_seekable();
        let size = if is_writer { WRITE_BUFFER_BYTES } else { READ_BUFFER_BYTES };
        let ends = (!is_writer && !is_seekable).then(Ends::default);
        let state = NonNull::from(Box::leak(Box::new(State { io, failure: None, ends })));
        // SAFETY: the context takes the buffer, and the state lives until the context is freed.
        unsafe {
            let buffer = sys::av_malloc(size);
            let raw = match buffer.is_null() {
                true => std::ptr::null_mut(),
                false => sys::avio_alloc_context(
                    buffer.cast(),
                    size as c_int,
                    is_writer.into(),
                    state.as_ptr().cast(),
                    (!is_writer).then_some(read as _),
                    is_writer.then_some(write as _),
                    Some(seek),
                ),
            };
            let Some(mut raw) = NonNull::new(raw) else {
                sys::av_free(buffer);
                drop(Box::from_raw(state.as_ptr()));
                return Err(Error::out_of_memory());
            };
            raw.as_mut().seekable = if is_seekable { sys::AVIO_SEEKABLE_NORMAL } else { 0 };
            // Nobody waits at the other end of a file, so it need not be flushed after each packet.
            raw.as_mut().min_packet_size = if is_writer && is_seekable { size as c_int } else { 0 };
            Ok(Self { raw, state })
        }
    }

    pub fn as_ptr(&self) -> *mut sys::AVIOContext {
        self.raw.as_ptr()
    }

    fn state(&mut self) -> &mut State {
        // SAFETY: the callbacks use the state only inside calls that the context's one owner makes.
        unsafe { self.state.as_mut() }
    }

    pub fn io(&mut self) -> &mut dyn CustomIo {
        &mut *self.state().io
    }

    pub fn ends(&mut self) -> Option<&mut Ends> {
        self.state().ends.as_mut()
    }

    pub fn take_failure(&mut self) -> Option<Error> {
        self.state().failure.take()
    }
}

impl Drop for IoContext {
    fn drop(&mut self) {
        // SAFETY: we own all three. FFmpeg may have replaced the buffer, so the current one is freed.
        unsafe {
            sys::av_free(self.raw.as_ref().buffer.cast());
            sys::avio_context_free(&mut self.raw.as_ptr());
            drop(Box::from_raw(self.state.as_ptr()));
        }
    }
}

/// # Safety
/// `state` must be the pointer given to `avio_alloc_context`.
unsafe fn call(state: *mut c_void, work: impl FnOnce(&mut dyn CustomIo) -> Result<i64>) -> i64 {
    // SAFETY: the caller vouches for the pointer.
    let state = unsafe { &mut *state.cast::<State>() };
    let result = catch_unwind(AssertUnwindSafe(|| work(&mut *state.io)));
    result.unwrap_or_else(|_| Err(Error::new(Code::Internal, "Custom I/O panicked"))).unwrap_or_else(|error| {
        let status = error.to_status();
        state.failure.get_or_insert(error);
        status.into()
    })
}

unsafe extern "C" fn read(state: *mut c_void, buffer: *mut u8, size: c_int) -> c_int {
    // SAFETY: FFmpeg passes our state, and a buffer of that size.
    unsafe {
        let buffer = std::slice::from_raw_parts_mut(buffer, size.max(0) as usize);
        let count = call(state, |io| {
            Ok(match io.read(buffer)? {
                0 => sys::AVERROR_EOF.into(),
                count => count.min(buffer.len()) as i64,
            })
        });
        if let (Some(ends), Ok(count)) = (&mut (*state.cast::<State>()).ends, usize::try_from(count)) {
            ends.add(&buffer[..count]);
        }
        count as c_int
    }
}

unsafe extern "C" fn write(state: *mut c_void, buffer: WriteBuffer, size: c_int) -> c_int {
    // SAFETY: FFmpeg passes our state, and a buffer of that size.
    unsafe { call(state, |io| io.write(c_slice(buffer, size)).map(|()| size.into())) as c_int }
}

unsafe extern "C" fn seek(state: *mut c_void, offset: i64, whence: c_int) -> i64 {
    // FFmpeg tries seeks that it can do without, so these refusals are not failures.
    const UNSUPPORTED: i64 = -libc::ENOSYS as i64;
    let work = |io: &mut dyn CustomIo| {
        let to = match whence & !sys::AVSEEK_FORCE {
            sys::AVSEEK_SIZE => return Ok(io.size().map_or(UNSUPPORTED, |size| size as i64)),
            _ if !io.is_seekable() => return Ok(-i64::from(libc::EPIPE)),
            libc::SEEK_SET if offset >= 0 => SeekFrom::Start(offset as u64),
            libc::SEEK_CUR => SeekFrom::Current(offset),
            libc::SEEK_END => SeekFrom::End(offset),
            _ => return Ok(UNSUPPORTED),
        };
        io.seek(to).map(|position| position as i64)
    };
    // SAFETY: FFmpeg passes our state.
    unsafe { call(state, work) }
}
