use crate::{Error, Result};
use ffmpeg_sys_the_third as sys;
use parking_lot::Mutex;
use std::collections::VecDeque;
use std::ffi::c_void;
use std::ptr::NonNull;

/// The allocator serves smaller blocks without going to the kernel.
const SMALLEST_POOLED: usize = 256 << 10;
const MAX_POOLED_BYTES: usize = 96 << 20;

/// Freed blocks, oldest first. Reusing one saves a page fault for every 4 KiB of a picture.
static POOL: Mutex<VecDeque<Buffer>> = Mutex::new(VecDeque::new());

/// One counted reference to memory or to a hardware context. Clones share it.
pub struct Buffer(NonNull<sys::AVBufferRef>);

// SAFETY: the count is atomic.
unsafe impl Send for Buffer {}
// SAFETY: nothing changes through a shared reference.
unsafe impl Sync for Buffer {}

impl Buffer {
    /// Takes over a reference. Null is FFmpeg's way to say that it is out of memory.
    ///
    /// # Safety
    /// `raw` must be null or a reference that nothing else will free.
    pub unsafe fn from_raw(raw: *mut sys::AVBufferRef) -> Result<Self> {
        NonNull::new(raw).map(Self).ok_or_else(Error::out_of_memory)
    }

    /// Memory that holds zeroes or an earlier picture.
    pub(crate) fn pooled(size: usize) -> Result<Self> {
        unsafe extern "C" fn recycle(block: *mut c_void, _: *mut u8) {
            let mut pool = POOL.lock();
            // SAFETY: FFmpeg calls this once, with the reference given up below.
            pool.extend(unsafe { Buffer::from_raw(block.cast()) });
            while pool.iter().map(Buffer::size).sum::<usize>() > MAX_POOLED_BYTES {
                pool.pop_front();
            }
        }
        // SAFETY: the reference is new.
        let allocate = || unsafe { Self::from_raw(sys::av_buffer_allocz(size)) };
        if size < SMALLEST_POOLED {
            return allocate();
        }
        let mut pool = POOL.lock();
        let reused = pool.iter().rposition(|block| block.size() == size).and_then(|index| pool.remove(index));
        drop(pool);
        let block = reused.map_or_else(allocate, Ok)?;
        // SAFETY: the outer buffer spans the block, and owns it once it exists.
        let outer = unsafe {
            Self::from_raw(sys::av_buffer_create(block.data(), size, Some(recycle), block.as_ptr().cast(), 0))
        }?;
        block.into_raw();
        Ok(outer)
    }

    pub fn as_ptr(&self) -> *mut sys::AVBufferRef {
        self.0.as_ptr()
    }

    pub fn into_raw(self) -> *mut sys::AVBufferRef {
        std::mem::ManuallyDrop::new(self).as_ptr()
    }

    pub fn data(&self) -> *mut u8 {
        // SAFETY: we own the reference.
        unsafe { self.0.as_ref() }.data
    }

    pub fn size(&self) -> usize {
        // SAFETY: we own the reference.
        unsafe { self.0.as_ref() }.size
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        // SAFETY: the reference is new.
        unsafe { Self::from_raw(sys::av_buffer_ref(self.as_ptr())) }.expect("out of memory")
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: we own the reference.
        unsafe { sys::av_buffer_unref(&mut self.as_ptr()) }
    }
}

/// A range of a buffer, which it keeps alive. It gives out no slice, since JavaScript may write to the bytes.
pub struct View {
    buffer: Buffer,
    offset: usize,
    len: usize,
}

impl View {
    /// Up to `len` bytes from `start`, as far as the buffer goes.
    ///
    /// # Safety
    /// `buffer` must be null or a live reference.
    pub unsafe fn new(buffer: *mut sys::AVBufferRef, start: *const u8, len: usize) -> Result<Self> {
        let outside = || Error::invalid("The data does not lie in a counted buffer");
        let buffer = NonNull::new(buffer).ok_or_else(outside)?;
        // SAFETY: the caller vouches for the buffer, and the reference is new.
        let buffer = unsafe { Buffer::from_raw(sys::av_buffer_ref(buffer.as_ptr())) }?;
        let offset = start.addr().checked_sub(buffer.data().addr()).ok_or_else(outside)?;
        let room = buffer.size().checked_sub(offset).ok_or_else(outside)?;
        Ok(Self { buffer, offset, len: len.min(room) })
    }

    pub fn as_mut_ptr(&self) -> *mut u8 {
        self.buffer.data().wrapping_add(self.offset)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Copies the bytes to the start of `target`.
    pub fn copy_to(&self, target: &mut [u8]) -> Result<()> {
        if target.len() < self.len {
            return Err(Error::invalid(format!(
                "The data needs {} bytes, but the buffer has {}",
                self.len,
                target.len()
            )));
        }
        // SAFETY: both ranges have `len` bytes, and may overlap.
        unsafe { self.as_mut_ptr().copy_to(target.as_mut_ptr(), self.len) };
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_reused_only_after_its_last_view_is_gone() {
        let size = SMALLEST_POOLED + 12_345;
        let first = Buffer::pooled(size).unwrap();
        let address = first.data();
        // SAFETY: the buffer is live.
        let view = unsafe { View::new(first.as_ptr(), address.wrapping_add(5), usize::MAX) }.unwrap();
        drop(first);
        let second = Buffer::pooled(size).unwrap();
        assert_eq!(view.len(), size - 5);
        assert_ne!(second.data(), address);
        drop(view);
        assert_eq!(Buffer::pooled(size).unwrap().data(), address);
    }
}
