//! FFmpeg returns the same status for a picture that is too large as for damage. Only its log tells them apart.

use super::Scope;
use parking_lot::Mutex;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::c_void;

/// What FFmpeg refused for its size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Excess {
    /// The width and height of the largest picture.
    pub picture: Option<(i32, i32)>,
    pub has_too_many_streams: bool,
}

static WATCHED: Mutex<BTreeMap<usize, Option<(i32, i32)>>> = Mutex::new(BTreeMap::new());

thread_local! {
    static ON_THREAD: Cell<Excess> = const { Cell::new(Excess { picture: None, has_too_many_streams: false }) };
}

impl Excess {
    /// Runs `work`, and gives what was refused on this thread meanwhile.
    pub fn during<T>(work: impl FnOnce() -> T) -> (T, Self) {
        ON_THREAD.take();
        let result = work();
        (result, ON_THREAD.take())
    }
}

/// Learns of pictures that one decoder refuses, on whichever of its threads.
pub struct PictureWatch(usize);

impl PictureWatch {
    /// `opaque` is the codec context's field. It goes on leading to this thread's scope.
    pub fn new(opaque: &mut *mut c_void) -> Self {
        let tag = Scope::add_alias();
        WATCHED.lock().insert(tag, None);
        *opaque = std::ptr::without_provenance_mut(tag);
        Self(tag)
    }

    pub fn take(&self) -> Option<(i32, i32)> {
        WATCHED.lock().get_mut(&self.0)?.take()
    }
}

impl Drop for PictureWatch {
    fn drop(&mut self) {
        WATCHED.lock().remove(&self.0);
        Scope::remove_alias(self.0);
    }
}

/// Looks at one of FFmpeg's error messages. `tag` gives the `opaque` of the codec that it is about.
pub(super) fn note(message: &str, tag: impl FnOnce() -> Option<*mut c_void>) {
    let mut seen = ON_THREAD.get();
    seen.has_too_many_streams |= message.starts_with("Number of streams exceeds");
    if let Some(size) = refused_size(message) {
        let larger = |known: Option<_>| known.into_iter().chain([size]).max_by_key(|size| crate::limits::pixels(*size));
        seen.picture = larger(seen.picture);
        if let Some(tag) = tag() {
            WATCHED.lock().entry(tag.addr()).and_modify(|known| *known = larger(*known));
        }
    }
    ON_THREAD.set(seen);
}

/// The second wording is dav1d's.
fn refused_size(message: &str) -> Option<(i32, i32)> {
    let rest = message.strip_prefix("Picture size ").or_else(|| message.strip_prefix("Frame size "))?;
    let (width, height) = rest.split(' ').next()?.split_once('x')?;
    Some((width.parse().ok()?, height.parse().ok()?)).filter(|(width, height)| *width > 0 && *height > 0)
}
