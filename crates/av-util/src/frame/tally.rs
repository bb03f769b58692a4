use super::Frame;
use ffmpeg_sys_the_third as sys;
use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Measures how much of what was handed to FFmpeg it still holds, in marked frames or frames made from them.
#[derive(Default)]
pub struct FrameTally(Arc<AtomicUsize>);

struct Mark {
    total: Arc<AtomicUsize>,
    bytes: usize,
}

impl Drop for Mark {
    fn drop(&mut self) {
        self.total.fetch_sub(self.bytes, Ordering::Relaxed);
    }
}

impl FrameTally {
    pub fn bytes(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }

    pub fn mark(&self, frame: &mut Frame) {
        unsafe extern "C" fn release(mark: *mut c_void, _: *mut u8) {
            // SAFETY: FFmpeg calls this once, with the box made below.
            drop(unsafe { Box::from_raw(mark.cast::<Mark>()) });
        }
        Self::unmark(frame);
        let bytes = frame.memory_size();
        self.0.fetch_add(bytes, Ordering::Relaxed);
        let mark = Box::into_raw(Box::new(Mark { total: self.0.clone(), bytes }));
        // SAFETY: the empty buffer owns the box; if there is no buffer, we still do.
        unsafe {
            frame.raw_mut().opaque_ref = sys::av_buffer_create(std::ptr::null_mut(), 0, Some(release), mark.cast(), 0);
            if frame.raw().opaque_ref.is_null() {
                drop(Box::from_raw(mark));
            }
        }
    }

    pub fn unmark(frame: &mut Frame) {
        // SAFETY: the field is null or a reference that the frame owns.
        unsafe { sys::av_buffer_unref(&mut frame.raw_mut().opaque_ref) }
    }
}
