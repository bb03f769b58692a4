//! Promises that any thread can settle.

use std::ptr;

use av_util::Result;
use napi::bindgen_prelude::ToNapiValue;
use napi::{Env, JsError, check_status, sys};

use super::Dispatcher;
use super::dispatcher::clear_exception;
use super::failure::{catch_panic, internal, to_js_error};

/// A promise on its way to JavaScript. It keeps Node alive until it is settled.
pub struct Pending(sys::napi_value);

impl ToNapiValue for Pending {
    unsafe fn to_napi_value(_: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        Ok(value.0)
    }
}

struct Deferred(sys::napi_deferred);

// SAFETY: it is only carried by other threads, and used on the JavaScript thread.
unsafe impl Send for Deferred {}

/// Settles one promise. Dropped unused, it rejects, so that no caller waits for ever.
pub struct Settler {
    dispatcher: Dispatcher,
    deferred: Option<Deferred>,
}

/// A promise, and the means to settle it from any thread.
pub fn deferred(env: &Env) -> napi::Result<(Pending, Settler)> {
    promise(env, &Dispatcher::of(env)?)
}

pub(super) fn promise(env: &Env, dispatcher: &Dispatcher) -> napi::Result<(Pending, Settler)> {
    let (mut deferred, mut promise) = (ptr::null_mut(), ptr::null_mut());
    // SAFETY: `env` is live on this thread.
    check_status!(unsafe { sys::napi_create_promise(env.raw(), &mut deferred, &mut promise) })?;
    dispatcher.hold(env, true);
    Ok((Pending(promise), Settler { dispatcher: dispatcher.clone(), deferred: Some(Deferred(deferred)) }))
}

impl Settler {
    pub fn settle<R: ToNapiValue + Send + 'static>(mut self, result: Result<R>) {
        self.post(result);
    }

    fn post<R: ToNapiValue + Send + 'static>(&mut self, result: Result<R>) {
        let Some(deferred) = self.deferred.take() else { return };
        let dispatcher = self.dispatcher.clone();
        self.dispatcher.post(move |env| {
            dispatcher.hold(env, false);
            deferred.settle(env, result);
        });
    }
}

impl Drop for Settler {
    fn drop(&mut self) {
        if self.deferred.is_some() {
            self.post::<()>(Err(internal("The system refused to start a thread")));
        }
    }
}

impl Deferred {
    fn settle<R: ToNapiValue>(self, env: &Env, result: Result<R>) {
        // SAFETY: `env` is live on this thread.
        let convert = |value| Ok(unsafe { R::to_napi_value(env.raw(), value) });
        let converted = catch_panic(|| result.and_then(convert)).unwrap_or_else(|error| Err(to_js_error(error)));
        // SAFETY: the deferred belongs to `env`, and taking `self` ensures that it is used once.
        unsafe {
            match converted {
                Ok(value) => sys::napi_resolve_deferred(env.raw(), self.0, value),
                Err(error) => {
                    clear_exception(env);
                    sys::napi_reject_deferred(env.raw(), self.0, JsError::from(error).into_value(env.raw()))
                }
            }
        };
    }
}

/// Runs `work` on one of our threads. Work that can take long needs a [`Dispatcher::on_shutdown`] guard too.
pub fn spawn<R: ToNapiValue + Send + 'static>(
    env: &Env,
    work: impl FnOnce() -> Result<R> + Send + 'static,
) -> napi::Result<Pending> {
    let dispatcher = Dispatcher::of(env)?;
    let (pending, settler) = promise(env, &dispatcher)?;
    // A refused thread drops the settler, which rejects.
    drop(dispatcher.execute(move || settler.settle(catch_panic(work))));
    Ok(pending)
}
