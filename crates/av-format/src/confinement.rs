//! Keeps a demuxer from opening anything but the bytes that it was given.

use crate::InputFormat;
use av_util::{Code, Error, Result, check};
use ffmpeg_sys_the_third as sys;
use std::ffi::{c_char, c_int};
use std::ptr;

/// Formats that only name other files. Some open them past both of the guards below, so they never start.
const REFERRING_FORMATS: &[&str] =
    &["avisynth", "concat", "dash", "hls", "imf", "sdp", "vapoursynth", "vobsub", "webm_dash_manifest"];

/// Finds the format, unless it is given, and shuts the ways by which a demuxer opens other things.
///
/// # Safety
/// `context` must have its I/O, and not be open yet.
pub(crate) unsafe fn confine(context: &mut sys::AVFormatContext, format: Option<InputFormat>) -> Result<InputFormat> {
    context.io_open = Some(refuse);
    let mut probed = ptr::null();
    // SAFETY: the caller vouches for the context. Probing puts back the bytes that it reads.
    let format = unsafe {
        let object = ptr::from_mut(context).cast();
        check(sys::av_opt_set(object, c"protocol_whitelist".as_ptr(), c"none".as_ptr(), 0))?;
        if format.is_none() {
            let limit = context.format_probesize as u32;
            let status = sys::av_probe_input_buffer2(context.pb, &mut probed, c"".as_ptr(), object, 0, limit);
            context.probe_score = check(status)?;
        }
        format.or(InputFormat::from_raw(probed))
    };
    let format = format.ok_or_else(|| Error::from_status(sys::AVERROR_INVALIDDATA))?;
    let name = format.describe().name;
    if REFERRING_FORMATS.contains(&name) || format.opens_own_files() {
        let message = format!("Format '{name}' opens other files or URLs, which bytes and streams may not do");
        return Err(Error::new(Code::PermissionDenied, message));
    }
    Ok(format)
}

unsafe extern "C" fn refuse(
    _: *mut sys::AVFormatContext,
    _: *mut *mut sys::AVIOContext,
    _: *const c_char,
    _: c_int,
    _: *mut *mut sys::AVDictionary,
) -> c_int {
    -libc::EACCES
}
