//! Frames, packets and their memory on the way to JavaScript.

use std::ffi::c_void;
use std::ptr;

use av_util::{Code, Error, Result, View};
use napi::bindgen_prelude::{BigInt, ToNapiValue};
use napi::{Env, check_status, sys};

use crate::runtime::{Footprint, guard};

/// Something that streams are made of.
pub trait Item: Send + 'static {
    type Js: ToNapiValue;

    fn memory_size(&self) -> usize;
    fn into_js(self, env: &Env) -> napi::Result<Self::Js>;
}

/// A value that takes its JavaScript form when it crosses, so that any thread can return it: a `Js<Frame>` arrives
/// as a `NativeFrame`, a `Js<Packet>` as a `NativePacket`, and a `Js<View>` as an `ArrayBuffer`.
pub struct Js<T>(pub T);

impl<T: Item> ToNapiValue for Js<T> {
    unsafe fn to_napi_value(env: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        let built = value.0.into_js(&Env::from_raw(env))?;
        // SAFETY: the caller passes a live environment.
        unsafe { T::Js::to_napi_value(env, built) }
    }
}

impl ToNapiValue for Js<View> {
    unsafe fn to_napi_value(env: sys::napi_env, Js(view): Self) -> napi::Result<sys::napi_value> {
        unsafe extern "C" fn release(_: sys::napi_env, _: *mut c_void, view: *mut c_void) {
            // SAFETY: Node calls this once, with the box made below.
            drop(unsafe { Box::from_raw(view.cast::<View>()) });
        }
        let (data, len, mut buffer) = (view.as_mut_ptr(), view.len(), ptr::null_mut());
        let view = Box::into_raw(Box::new(view));
        // SAFETY: the view keeps the bytes alive until `release`. A host that forbids outside memory, as Electron
        // does, leaves the box with us, and gets a copy of that length.
        unsafe {
            let status =
                sys::napi_create_external_arraybuffer(env, data.cast(), len, Some(release), view.cast(), &mut buffer);
            if status != sys::Status::napi_no_external_buffers_allowed {
                return check_status!(status).map(|()| buffer);
            }
            let (_view, mut copy) = (Box::from_raw(view), ptr::null_mut());
            check_status!(sys::napi_create_arraybuffer(env, len, &mut copy, &mut buffer))?;
            copy.cast::<u8>().copy_from_nonoverlapping(data, len);
        }
        Ok(buffer)
    }
}

/// An item that JavaScript holds until it closes or drops it. V8 knows of its memory meanwhile.
pub struct Held<T>(Option<(T, Footprint)>);

impl<T: Item> Held<T> {
    pub fn new(env: &Env, item: T) -> napi::Result<Self> {
        let footprint = Footprint::new(env, item.memory_size())?;
        Ok(Self(Some((item, footprint))))
    }

    pub fn read<'a, R>(&'a self, read: impl FnOnce(&'a T) -> Result<R>) -> napi::Result<R> {
        guard(|| read(&self.0.as_ref().ok_or_else(closed)?.0))
    }

    pub fn change<R>(&mut self, change: impl FnOnce(&mut T) -> Result<R>) -> napi::Result<R> {
        guard(|| change(&mut self.0.as_mut().ok_or_else(closed)?.0))
    }

    /// A change that cannot fail.
    pub fn set(&mut self, set: impl FnOnce(&mut T)) -> napi::Result<()> {
        self.change(|item| {
            set(item);
            Ok(())
        })
    }

    pub fn close(&mut self) {
        self.0 = None;
    }
}

fn closed() -> Error {
    Error::new(Code::Closed, "The frame or packet is closed")
}

/// TypeScript has checked the range.
pub fn timestamp_from(value: BigInt) -> i64 {
    value.get_i64().0
}
