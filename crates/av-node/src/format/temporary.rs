//! The temporary files that TypeScript writes are named and announced like the muxers'.

use av_util::text;
use napi::Env;
use napi_derive::napi;

use crate::runtime::{Pending, spawn};

/// An unused name in an absolute `folder`. What has it is removed by a later job if this process is killed.
#[napi(ts_return_type = "Promise<string>")]
pub fn temporary_path(env: &Env, folder: String) -> napi::Result<Pending> {
    spawn(env, move || {
        let path = av_format::temporary_path(&text::to_path(&folder));
        Ok(text::from_bytes(path.as_os_str().as_encoded_bytes()))
    })
}

/// From now on, names temporary files and new folders on standard error. Only for an isolated job's process.
#[napi]
pub fn announce_temporaries() {
    av_format::announce_temporaries();
}

#[napi]
pub fn announce_folder(folder: String) {
    av_format::announce_folder(&text::to_path(&folder));
}
