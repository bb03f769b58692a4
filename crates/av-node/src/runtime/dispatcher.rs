//! The one way from any thread into a JavaScript environment, and that environment's clean-up.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread::{self, ThreadId};
use std::time::Duration;
use std::{io, mem, ptr};

use napi::bindgen_prelude::ToNapiValue;
use napi::{Env, check_status, sys};
use napi_derive::napi;
use parking_lot::{Condvar, Mutex};

use super::pool;

/// A thread inside a system call that cannot be interrupted must not hold up an exit for ever.
const SHUTDOWN_PATIENCE: Duration = Duration::from_secs(2);

type Message = Box<dyn FnOnce(&Env) + Send>;
type Stop = Box<dyn FnOnce() + Send>;

thread_local! {
    /// A thread has several environments when a test runner loads the addon more than once.
    static DISPATCHERS: RefCell<Vec<Dispatcher>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone)]
pub struct Dispatcher(Arc<Shared>);

struct Shared {
    env: sys::napi_env,
    wake: sys::napi_threadsafe_function,
    js_thread: ThreadId,
    state: Mutex<State>,
    work_ended: Condvar,
}

// SAFETY: `env` is used only on `js_thread`. `wake` may be called from any thread, and is called only under the
// `state` lock while `closed` is false; the clean-up hook sets `closed` before Node frees it.
unsafe impl Send for Shared {}
// SAFETY: as for `Send`.
unsafe impl Sync for Shared {}

#[derive(Default)]
struct State {
    closed: bool,
    messages: Vec<Message>,
    holds: usize,
    running: usize,
    stops: HashMap<u64, Stop>,
    next_stop: u64,
}

impl Dispatcher {
    pub fn of(env: &Env) -> napi::Result<Self> {
        let known = DISPATCHERS.with_borrow(|all| all.iter().find(|one| one.0.env == env.raw()).cloned());
        known.map_or_else(|| Self::create(env), Ok)
    }

    fn create(env: &Env) -> napi::Result<Self> {
        let mut wake = ptr::null_mut();
        // SAFETY: `env` is live and this is its thread. With a `call_js` callback no JavaScript function is needed.
        unsafe {
            let name = ToNapiValue::to_napi_value(env.raw(), "av-toolkit")?;
            let none = ptr::null_mut();
            check_status!(sys::napi_create_threadsafe_function(
                env.raw(),
                ptr::null_mut(),
                ptr::null_mut(),
                name,
                0,
                1,
                none,
                None,
                none,
                Some(deliver),
                &mut wake
            ))?;
            check_status!(sys::napi_unref_threadsafe_function(env.raw(), wake))?;
        }
        let dispatcher = Self(Arc::new(Shared {
            env: env.raw(),
            wake,
            js_thread: thread::current().id(),
            state: Mutex::default(),
            work_ended: Condvar::new(),
        }));
        // Hooks run last to first, so this one runs before the hook by which Node frees `wake`.
        env.add_env_cleanup_hook(dispatcher.clone(), |dispatcher| {
            dispatcher.shut_down();
            DISPATCHERS.with_borrow_mut(|all| all.retain(|one| !Arc::ptr_eq(&one.0, &dispatcher.0)));
        })?;
        DISPATCHERS.with_borrow_mut(|all| all.push(dispatcher.clone()));
        Ok(dispatcher)
    }

    /// Runs `message` on the JavaScript thread, in the order posted. It never blocks. Once the environment is gone,
    /// the message is dropped.
    pub fn post(&self, message: impl FnOnce(&Env) + Send + 'static) {
        let mut state = self.0.state.lock();
        if state.closed {
            // The message's destructor may post again.
            drop(state);
            return;
        }
        state.messages.push(Box::new(message));
        if state.messages.len() == 1 {
            // SAFETY: `closed` is false under the lock, so `wake` is live.
            unsafe {
                sys::napi_call_threadsafe_function(
                    self.0.wake,
                    ptr::null_mut(),
                    sys::ThreadsafeFunctionCallMode::nonblocking,
                )
            };
        }
    }

    /// Like `post`, but at once on the JavaScript thread. `release` must not run JavaScript: it may be in a finalizer.
    pub(super) fn release(&self, release: impl FnOnce(&Env) + Send + 'static) {
        if thread::current().id() != self.0.js_thread {
            self.post(release);
        } else if !self.0.state.lock().closed {
            release(&Env::from_raw(self.0.env));
        }
    }

    /// Runs `work` on one of our threads. The environment's shutdown waits for it.
    pub(super) fn execute(&self, work: impl FnOnce() + Send + 'static) -> io::Result<()> {
        struct Running(Dispatcher);
        impl Drop for Running {
            fn drop(&mut self) {
                self.0.0.state.lock().running -= 1;
                self.0.0.work_ended.notify_all();
            }
        }
        self.0.state.lock().running += 1;
        let running = Running(self.clone());
        pool::execute(move || {
            let _running = running;
            work();
        })
    }

    /// Calls `stop` if the environment ends while the guard lives. It must make the work end soon, and not block.
    pub fn on_shutdown(&self, stop: impl FnOnce() + Send + 'static) -> ShutdownGuard {
        let mut state = self.0.state.lock();
        state.next_stop += 1;
        let id = state.next_stop;
        if state.closed {
            drop(state);
            stop();
        } else {
            state.stops.insert(id, Box::new(stop));
        }
        ShutdownGuard { dispatcher: self.clone(), id }
    }

    /// Counts the promises that keep Node alive.
    pub(super) fn hold(&self, env: &Env, held: bool) {
        let mut state = self.0.state.lock();
        state.holds = if held { state.holds + 1 } else { state.holds - 1 };
        // SAFETY: `env` shows that this is the JavaScript thread, and `wake` is live while `closed` is false.
        unsafe {
            match (state.closed, held, state.holds) {
                (false, true, 1) => sys::napi_ref_threadsafe_function(env.raw(), self.0.wake),
                (false, false, 0) => sys::napi_unref_threadsafe_function(env.raw(), self.0.wake),
                _ => sys::Status::napi_ok,
            }
        };
    }

    fn shut_down(&self) {
        let mut state = self.0.state.lock();
        if mem::replace(&mut state.closed, true) {
            return;
        }
        let (messages, stops) = (mem::take(&mut state.messages), mem::take(&mut state.stops));
        drop(state);
        stops.into_values().for_each(|stop| stop());
        drop(messages);
        self.0.work_ended.wait_while_for(&mut self.0.state.lock(), |state| state.running > 0, SHUTDOWN_PATIENCE);
    }
}

pub struct ShutdownGuard {
    dispatcher: Dispatcher,
    id: u64,
}

impl Drop for ShutdownGuard {
    fn drop(&mut self) {
        // Bound to a name so that it is dropped after the lock is released.
        let _stop = self.dispatcher.0.state.lock().stops.remove(&self.id);
    }
}

/// Stops all work of this environment. `process.exit()` runs no clean-up hooks, so its `exit` event calls this.
#[napi]
pub fn shut_down(env: &Env) -> napi::Result<()> {
    Dispatcher::of(env).map(|dispatcher| dispatcher.shut_down())
}

unsafe extern "C" fn deliver(env: sys::napi_env, _: sys::napi_value, _: *mut c_void, _: *mut c_void) {
    // Node passes no environment when it empties the queue at teardown.
    if env.is_null() {
        return;
    }
    let env = Env::from_raw(env);
    let Ok(dispatcher) = Dispatcher::of(&env) else { return };
    let messages = mem::take(&mut dispatcher.0.state.lock().messages);
    for message in messages {
        drop(catch_unwind(AssertUnwindSafe(|| message(&env))));
        clear_exception(&env);
    }
}

/// An exception left pending would fail every later call into the environment.
pub(super) fn clear_exception(env: &Env) {
    // SAFETY: `env` is live on this thread, and the call is harmless when nothing is pending.
    unsafe { sys::napi_get_and_clear_last_exception(env.raw(), &mut ptr::null_mut()) };
}
