use parking_lot::Mutex;
use serde::Serialize;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering};
use std::sync::{Arc, Weak};

/// Lines past this are dropped and counted, since a codec thread must never wait for a slow reader.
const MAX_QUEUED_BYTES: usize = 32 << 20;

static SCOPES: Mutex<BTreeMap<usize, Weak<Shared>>> = Mutex::new(BTreeMap::new());
static FALLBACK: Mutex<Option<Weak<Shared>>> = Mutex::new(None);
/// The most talkative level that any scope has ever had.
static HIGHEST_LEVEL: AtomicI32 = AtomicI32::new(i32::MIN);
static NEXT_ID: AtomicUsize = AtomicUsize::new(1);

thread_local! {
    static CURRENT: RefCell<Option<Scope>> = const { RefCell::new(None) };
}

#[derive(Clone, Debug, Serialize)]
pub struct Line {
    pub level: i32,
    /// The codec, format or filter that spoke.
    pub source: Option<String>,
    /// What FFmpeg's tools print before the text, such as `[h264 @ 0x55d0] `.
    pub prefix: String,
    /// Without its line end.
    pub text: String,
}

/// The log of one job or object. Clones share one queue.
#[derive(Clone)]
pub struct Scope(Arc<Shared>);

struct Shared {
    id: usize,
    level: AtomicI32,
    queue: Mutex<Queue>,
    notify: Box<dyn Fn() + Send + Sync>,
}

#[derive(Default)]
struct Queue {
    lines: Vec<Line>,
    bytes: usize,
    dropped: usize,
}

impl Scope {
    /// `notify` is called, on any thread, when the queue stops being empty. It must not block.
    pub fn new(level: i32, notify: impl Fn() + Send + Sync + 'static) -> Self {
        super::install();
        HIGHEST_LEVEL.fetch_max(level, Ordering::Relaxed);
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        let shared = Arc::new(Shared { id, level: level.into(), queue: Mutex::default(), notify: Box::new(notify) });
        SCOPES.lock().insert(id, Arc::downgrade(&shared));
        Self(shared)
    }

    pub fn current() -> Option<Self> {
        CURRENT.try_with(|current| current.borrow().clone()).ok().flatten()
    }

    /// What to store in a codec context's `opaque` field, so that its threads log to this thread's scope.
    /// It is a number, never read as a pointer.
    pub fn current_tag() -> *mut c_void {
        std::ptr::without_provenance_mut(Self::current().map_or(0, |scope| scope.0.id))
    }

    /// A tag that nothing else has, and that leads to this thread's scope until it is removed.
    pub(super) fn add_alias() -> usize {
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        if let Some(scope) = Self::current() {
            SCOPES.lock().insert(id, Arc::downgrade(&scope.0));
        }
        id
    }

    pub(super) fn remove_alias(id: usize) {
        SCOPES.lock().remove(&id);
    }

    pub(super) fn from_tag(tag: *mut c_void) -> Option<Self> {
        let scope = SCOPES.lock().get(&tag.addr()).cloned();
        scope?.upgrade().map(Self)
    }

    pub(super) fn fallback() -> Option<Self> {
        let scope = FALLBACK.lock().clone();
        scope?.upgrade().map(Self)
    }

    /// Makes this scope, while it lives, take the lines that have no other owner.
    pub fn make_fallback(&self) {
        *FALLBACK.lock() = Some(Arc::downgrade(&self.0));
    }

    /// Sends this thread's lines here until the result is dropped.
    pub fn enter(&self) -> Entered {
        Entered { outer: CURRENT.replace(Some(self.clone())), same_thread: PhantomData }
    }

    pub fn set_level(&self, level: i32) {
        HIGHEST_LEVEL.fetch_max(level, Ordering::Relaxed);
        self.0.level.store(level, Ordering::Relaxed);
    }

    /// A quick look before the scope is searched for, since demuxers trace every entry of their index.
    pub(super) fn any_may_want(level: i32) -> bool {
        level <= HIGHEST_LEVEL.load(Ordering::Relaxed)
    }

    pub fn wants(&self, level: i32) -> bool {
        level <= self.0.level.load(Ordering::Relaxed)
    }

    pub fn push(&self, line: Line) {
        let mut queue = self.0.queue.lock();
        if queue.bytes > MAX_QUEUED_BYTES {
            queue.dropped += 1;
            return;
        }
        queue.bytes += size_of::<Line>() + line.prefix.len() + line.text.len();
        queue.lines.push(line);
        let is_first = queue.lines.len() == 1;
        drop(queue);
        if is_first {
            (self.0.notify)();
        }
    }

    pub fn drain(&self) -> Vec<Line> {
        let Queue { mut lines, dropped, .. } = std::mem::take(&mut *self.0.queue.lock());
        if dropped > 0 {
            let text = format!("{dropped} log lines were dropped because they were not read in time");
            lines.push(Line { level: super::WARNING, source: None, prefix: String::new(), text });
        }
        lines
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        SCOPES.lock().remove(&self.id);
    }
}

#[must_use]
pub struct Entered {
    outer: Option<Scope>,
    same_thread: PhantomData<*const ()>,
}

impl Drop for Entered {
    fn drop(&mut self) {
        super::callback::finish_line();
        CURRENT.set(self.outer.take());
    }
}
