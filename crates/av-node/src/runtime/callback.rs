//! Calls into JavaScript from any thread.

use std::ptr;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use av_util::{Code, Error, Interrupt, Result};
use napi::bindgen_prelude::{FromNapiValue, JsValuesTupleIntoVec, ToNapiValue, TypeName, Unknown, ValidateNapiValue};
use napi::{Env, JsValue, ValueType, check_status, sys};
use napi_derive::napi;

use super::Dispatcher;

/// How soon a thread that waits for JavaScript notices its interrupt.
const INTERRUPT_POLL: Duration = Duration::from_millis(20);

/// A JavaScript function, taken as an argument. Several arguments are passed as `FnArgs::from((a, b))`.
///
/// It does not keep Node alive, but the collector cannot see through it: a function that refers to the object which
/// holds it keeps that object until it is closed.
#[derive(Clone)]
pub struct Callback(Arc<Function>);

struct Function {
    dispatcher: Dispatcher,
    reference: Reference,
}

#[derive(Clone, Copy)]
struct Reference(sys::napi_ref);

// SAFETY: it is only carried by other threads, and used on the JavaScript thread.
unsafe impl Send for Reference {}
// SAFETY: as for `Send`.
unsafe impl Sync for Reference {}

impl Callback {
    /// Calls the function soon, and never waits. It arrives before any promise that is settled later. What the
    /// function throws is ignored.
    pub fn notify<A: JsValuesTupleIntoVec + Send + 'static>(&self, arguments: A) {
        self.notify_with(|| Some(arguments));
    }

    /// Like `notify`, with arguments made at the moment of the call. `None` skips it.
    pub fn notify_with<A: JsValuesTupleIntoVec>(&self, arguments: impl FnOnce() -> Option<A> + Send + 'static) {
        let function = self.0.clone();
        self.0.dispatcher.post(move |env| {
            if let Some(Ok(arguments)) = arguments().map(|arguments| arguments.into_vec(env.raw())) {
                function.invoke(env, &arguments);
            }
        });
    }

    /// Calls a function wrapped by TypeScript's `answering`, and waits for its answer or for `interrupt`. `read`
    /// turns the answer into a Rust value on the JavaScript thread. Never call this on that thread.
    pub fn call<A: JsValuesTupleIntoVec + Send + 'static, V: FromNapiValue, R: Send + 'static>(
        &self,
        arguments: A,
        interrupt: &Interrupt,
        read: impl FnOnce(V) -> R + Send + 'static,
    ) -> Result<R> {
        let (sender, receiver) = mpsc::channel();
        let function = self.0.clone();
        self.0.dispatcher.post(move |env| {
            let reply = Reply(Some(Box::new(move |value| {
                if let Ok(value) = V::from_unknown(value) {
                    drop(sender.send(read(value)));
                }
            })));
            // SAFETY: `env` is live on this thread.
            let reply = unsafe { Reply::to_napi_value(env.raw(), reply) };
            if let (Ok(reply), Ok(mut arguments)) = (reply, arguments.into_vec(env.raw())) {
                arguments.insert(0, reply);
                function.invoke(env, &arguments);
            }
        });
        loop {
            match receiver.recv_timeout(INTERRUPT_POLL) {
                Ok(answer) => return Ok(answer),
                Err(RecvTimeoutError::Timeout) => interrupt.check()?,
                Err(RecvTimeoutError::Disconnected) => return Err(Error::new(Code::Io, "A callback failed")),
            }
        }
    }
}

impl Function {
    fn invoke(&self, env: &Env, arguments: &[sys::napi_value]) {
        let (env, mut function, mut this) = (env.raw(), ptr::null_mut(), ptr::null_mut());
        // SAFETY: the reference and the arguments belong to `env`, which is live on this thread. A failed step leaves
        // a null value, which the next one refuses.
        unsafe {
            sys::napi_get_reference_value(env, self.reference.0, &mut function);
            sys::napi_get_undefined(env, &mut this);
            sys::napi_call_function(env, this, function, arguments.len(), arguments.as_ptr(), &mut ptr::null_mut());
        }
    }
}

impl Drop for Function {
    fn drop(&mut self) {
        let reference = self.reference;
        self.dispatcher.release(move |env| reference.delete(env));
    }
}

impl Reference {
    fn delete(self, env: &Env) {
        // SAFETY: the reference belongs to `env`, and its one holder is gone.
        unsafe { sys::napi_delete_reference(env.raw(), self.0) };
    }
}

impl FromNapiValue for Callback {
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> napi::Result<Self> {
        let dispatcher = Dispatcher::of(&Env::from_raw(env))?;
        let mut reference = ptr::null_mut();
        // SAFETY: the caller passes a live environment and a value of it.
        check_status!(unsafe { sys::napi_create_reference(env, value, 1, &mut reference) })?;
        Ok(Self(Arc::new(Function { dispatcher, reference: Reference(reference) })))
    }
}

impl TypeName for Callback {
    fn type_name() -> &'static str {
        "Function"
    }

    fn value_type() -> ValueType {
        ValueType::Function
    }
}

impl ValidateNapiValue for Callback {}

type Answer = Box<dyn FnOnce(Unknown)>;

/// The way back to a thread that waits for JavaScript.
#[napi]
pub struct Reply(Option<Answer>);

#[napi]
impl Reply {
    #[napi]
    pub fn send(&mut self, value: Unknown) {
        if let Some(answer) = self.0.take() {
            answer(value.to_unknown());
        }
    }

    #[napi]
    pub fn fail(&mut self) {
        self.0 = None;
    }
}
