//! One owner per FFmpeg context: calls run one at a time, in order, on our threads.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use av_util::{Error, Interrupt, Result, log};
use napi::Env;
use napi::bindgen_prelude::ToNapiValue;
use parking_lot::Mutex;

use super::failure::{catch_panic, closed, to_js_error};
use super::promise::promise;
use super::{Dispatcher, Footprint, LogListener, Pending, ShutdownGuard, log_scope};

type Call<T> = Box<dyn FnOnce(&Shared<T>) + Send>;

/// Holds a `T` for a JavaScript object. The `T` is freed on one of our threads: by `close`, when the object is
/// collected, or when the environment ends. All work runs inside the owner's log scope.
pub struct Owner<T: Send + 'static> {
    shared: Arc<Shared<T>>,
    _shutdown: ShutdownGuard,
}

struct Shared<T> {
    name: &'static str,
    dispatcher: Dispatcher,
    interrupt: Interrupt,
    log: Arc<log::Scope>,
    footprint: Mutex<Footprint>,
    value: Mutex<Option<T>>,
    queue: Mutex<Queue<T>>,
    /// Calls that are queued or running. It falls before a call's promise settles.
    unfinished: AtomicUsize,
    closed: AtomicBool,
}

struct Queue<T> {
    calls: VecDeque<Call<T>>,
    has_thread: bool,
}

impl<T: Send + 'static> Owner<T> {
    /// An owner with no value yet: see `fill` and `open`. `name` appears in errors, as in "The input is closed".
    pub fn new(env: &Env, name: &'static str, on_log: Option<LogListener>) -> napi::Result<Self> {
        Self::with_log(env, name, log_scope(on_log))
    }

    /// Another owner with the same name and log.
    pub fn sibling<U: Send + 'static>(&self, env: &Env) -> napi::Result<Owner<U>> {
        Owner::with_log(env, self.shared.name, self.shared.log.clone())
    }

    fn with_log(env: &Env, name: &'static str, log: Arc<log::Scope>) -> napi::Result<Self> {
        let dispatcher = Dispatcher::of(env)?;
        let shared = Arc::new(Shared {
            name,
            dispatcher: dispatcher.clone(),
            interrupt: Interrupt::new(),
            log,
            footprint: Mutex::new(Footprint::new(env, 0)?),
            value: Mutex::new(None),
            queue: Mutex::new(Queue { calls: VecDeque::new(), has_thread: false }),
            unfinished: AtomicUsize::new(0),
            closed: AtomicBool::new(false),
        });
        let stopped = shared.clone();
        Ok(Self { shared, _shutdown: dispatcher.on_shutdown(move || stopped.close(|| ())) })
    }

    /// Makes the value here and now. For what cannot block.
    pub fn fill(&self, make: impl FnOnce() -> Result<T>) -> napi::Result<()> {
        self.now(|slot| make().map(|value| *slot = Some(value)))
    }

    /// Makes the value on one of our threads. `close` interrupts it like any other call.
    pub fn open<R: ToNapiValue + Send + 'static>(
        &self,
        env: &Env,
        make: impl FnOnce() -> Result<(T, R)> + Send + 'static,
    ) -> napi::Result<Pending> {
        self.later(env, |slot| {
            let (value, result) = make()?;
            *slot = Some(value);
            Ok(result)
        })
    }

    /// Like `open`, for work that leaves no value, so that `close` needs no thread.
    pub fn run_once<R: ToNapiValue + Send + 'static>(
        &self,
        env: &Env,
        work: impl FnOnce() -> Result<R> + Send + 'static,
    ) -> napi::Result<Pending> {
        self.later(env, |_| work())
    }

    /// Queues `work` behind earlier calls.
    pub fn run<R: ToNapiValue + Send + 'static>(
        &self,
        env: &Env,
        work: impl FnOnce(&mut T) -> Result<R> + Send + 'static,
    ) -> napi::Result<Pending> {
        let name = self.shared.name;
        self.later(env, move |slot| work(slot.as_mut().ok_or_else(|| closed(name))?))
    }

    /// Queues work that nobody waits for and that does not keep Node alive, such as reading ahead. It is given an
    /// error in place of a value that is gone.
    pub fn background(&self, work: impl FnOnce(Result<&mut T>) + Send + 'static) {
        self.shared.enqueue(Box::new(|shared| {
            let _entered = shared.log.enter();
            let mut slot = shared.value.lock();
            let value = slot.as_mut().filter(|_| !shared.closed.load(Ordering::Acquire));
            drop(catch_panic(|| {
                work(value.ok_or_else(|| closed(shared.name)));
                Ok(())
            }));
            drop(slot);
            shared.unfinished.fetch_sub(1, Ordering::AcqRel);
        }));
    }

    /// Runs `work` on the JavaScript thread. It fails while other calls are unfinished.
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> Result<R>) -> napi::Result<R> {
        self.now(|slot| work(slot.as_mut().ok_or_else(|| closed(self.shared.name))?))
    }

    /// Moves the value out. Later calls fail as they do after `close`.
    pub fn take(&self) -> napi::Result<T> {
        self.now(|slot| slot.take().ok_or_else(|| closed(self.shared.name)))
    }

    /// Interrupts the running call and fails the queued ones. Resolves once the value is freed. May be repeated.
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        let (pending, settler) = promise(env, &self.shared.dispatcher)?;
        self.shared.close(|| settler.settle(Ok(())));
        Ok(pending)
    }

    /// Like `close`, but nobody waits.
    pub fn abandon(&self) {
        self.shared.close(|| ());
    }

    /// Set by `close` and when the environment ends. Give it to whatever can block or loop for long.
    pub fn interrupt(&self) -> &Interrupt {
        &self.shared.interrupt
    }

    pub fn log(&self) -> &Arc<log::Scope> {
        &self.shared.log
    }

    /// Tells V8 roughly how much native memory the value holds until it is freed.
    pub fn report_size(&self, bytes: usize) {
        self.shared.footprint.lock().set(bytes);
    }

    fn now<R>(&self, work: impl FnOnce(&mut Option<T>) -> Result<R>) -> napi::Result<R> {
        let shared = &self.shared;
        let result = if shared.closed.load(Ordering::Acquire) {
            Err(closed(shared.name))
        } else if shared.unfinished.load(Ordering::Acquire) > 0 || shared.value.is_locked() {
            Err(Error::invalid(format!("The {} is busy with an earlier call", shared.name)))
        } else {
            shared.access(work)
        };
        result.map_err(to_js_error)
    }

    fn later<R: ToNapiValue + Send + 'static>(
        &self,
        env: &Env,
        work: impl FnOnce(&mut Option<T>) -> Result<R> + Send + 'static,
    ) -> napi::Result<Pending> {
        let (pending, settler) = promise(env, &self.shared.dispatcher)?;
        self.shared.enqueue(Box::new(|shared| {
            let result = shared.access(work);
            shared.unfinished.fetch_sub(1, Ordering::AcqRel);
            settler.settle(result);
        }));
        Ok(pending)
    }
}

impl<T: Send + 'static> Drop for Owner<T> {
    fn drop(&mut self) {
        if !self.shared.has_nothing_to_free() {
            self.abandon();
        }
    }
}

impl<T: Send + 'static> Shared<T> {
    fn access<R>(&self, work: impl FnOnce(&mut Option<T>) -> Result<R>) -> Result<R> {
        let is_closed = || self.closed.load(Ordering::Acquire);
        if is_closed() {
            return Err(closed(self.name));
        }
        let _entered = self.log.enter();
        let mut slot = self.value.lock();
        match catch_panic(|| Ok(work(&mut slot))) {
            Ok(Err(_)) if is_closed() => Err(closed(self.name)),
            Ok(result) => result,
            Err(panic) => {
                // The value may be half changed.
                self.closed.store(true, Ordering::Release);
                Err(panic)
            }
        }
    }

    fn close(self: &Arc<Self>, done: impl FnOnce() + Send + 'static) {
        self.closed.store(true, Ordering::Release);
        self.interrupt.cancel();
        self.footprint.lock().set(0);
        if self.has_nothing_to_free() {
            return done();
        }
        self.enqueue(Box::new(|shared| {
            let _entered = shared.log.enter();
            let value = shared.value.lock().take();
            drop(catch_panic(|| {
                drop(value);
                Ok(())
            }));
            shared.unfinished.fetch_sub(1, Ordering::AcqRel);
            done();
        }));
    }

    fn has_nothing_to_free(&self) -> bool {
        self.unfinished.load(Ordering::Acquire) == 0
            && self.value.try_lock().is_some_and(|slot| slot.is_none() || !std::mem::needs_drop::<T>())
    }

    fn enqueue(self: &Arc<Self>, call: Call<T>) {
        self.unfinished.fetch_add(1, Ordering::AcqRel);
        let mut queue = self.queue.lock();
        queue.calls.push_back(call);
        if std::mem::replace(&mut queue.has_thread, true) {
            return;
        }
        let shared = self.clone();
        if self.dispatcher.execute(move || shared.drain()).is_err() {
            // Dropping the call rejects its promise.
            queue.has_thread = false;
            queue.calls.clear();
            self.unfinished.fetch_sub(1, Ordering::AcqRel);
        }
    }

    fn drain(&self) {
        loop {
            let mut queue = self.queue.lock();
            let Some(call) = queue.calls.pop_front() else {
                queue.has_thread = false;
                return;
            };
            drop(queue);
            call(self);
        }
    }
}
