//! Values that cross the boundary.

use av_util::Error;
use napi::bindgen_prelude::{FromNapiValue, ToNapiValue, TypeName, ValidateNapiValue};
use napi::{Env, ValueType, sys};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::failure::{internal, to_js_error};

/// Crosses as JSON text, which V8 parses faster than Node-API can set properties.
pub struct Json<T>(pub T);

impl<T: Serialize> ToNapiValue for Json<T> {
    unsafe fn to_napi_value(env: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        let text = serde_json::to_string(&value.0).map_err(|error| to_js_error(internal(error)))?;
        // SAFETY: the caller passes a live environment.
        unsafe { String::to_napi_value(env, text) }
    }
}

impl<T: DeserializeOwned> FromNapiValue for Json<T> {
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> napi::Result<Self> {
        // SAFETY: the caller passes a live environment and a value of it.
        let text = unsafe { String::from_napi_value(env, value) }?;
        serde_json::from_str(&text).map(Json).map_err(|error| to_js_error(Error::invalid(error.to_string())))
    }
}

impl<T> TypeName for Json<T> {
    fn type_name() -> &'static str {
        "String"
    }

    fn value_type() -> ValueType {
        ValueType::String
    }
}

impl<T: DeserializeOwned> ValidateNapiValue for Json<T> {}

pub struct OnJs<F>(F);

/// A result of threaded work that `build` finishes on the JavaScript thread.
pub fn on_js<R: ToNapiValue, F: FnOnce(&Env) -> napi::Result<R>>(build: F) -> OnJs<F> {
    OnJs(build)
}

impl<R: ToNapiValue, F: FnOnce(&Env) -> napi::Result<R>> ToNapiValue for OnJs<F> {
    unsafe fn to_napi_value(env: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        let built = (value.0)(&Env::from_raw(env))?;
        // SAFETY: the caller passes a live environment.
        unsafe { R::to_napi_value(env, built) }
    }
}
