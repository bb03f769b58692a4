//! Keeps a demuxer from opening anything but the bytes that it was given, or what an untrusted input's roots allow.

mod concat_list;
mod duration;
mod guard;
pub(crate) mod lists;
mod roots;
pub(crate) mod size;

pub(crate) use duration::DurationCap;
pub(crate) use guard::Guard;

use crate::InputFormat;
use av_util::{Code, Error, Result, check, text};
use ffmpeg_sys_the_third as sys;
use std::ffi::{c_char, c_int};
use std::ptr;

/// Formats that only name other files. Some open them past both of the guards below, so they never start.
pub(crate) const REFERRING_FORMATS: &[&str] =
    &["avisynth", "concat", "dash", "hls", "imf", "mlv", "sdp", "vapoursynth", "vobsub", "webm_dash_manifest"];

/// Finds the format, unless it is given, and shuts the ways by which a demuxer opens other things.
///
/// # Safety
/// `context` must have its I/O, and not be open yet.
pub(crate) unsafe fn confine(context: &mut sys::AVFormatContext, format: Option<InputFormat>) -> Result<InputFormat> {
    context.io_open = Some(refuse);
    // SAFETY: the caller vouches for the context.
    let format = unsafe {
        check(sys::av_opt_set(ptr::from_mut(context).cast(), c"protocol_whitelist".as_ptr(), c"none".as_ptr(), 0))?;
        probe_format(context, format, "")?
    };
    let name = format.name();
    if REFERRING_FORMATS.contains(&name) || format.opens_own_files() {
        let message = format!("Format '{name}' opens other files or URLs, which bytes and streams may not do");
        return Err(Error::new(Code::PermissionDenied, message));
    }
    Ok(format)
}

/// The format that is given, or else the one that the bytes and their name suggest.
///
/// # Safety
/// `context` must have its I/O, and not be open yet.
unsafe fn probe_format(
    context: &mut sys::AVFormatContext,
    given: Option<InputFormat>,
    name: &str,
) -> Result<InputFormat> {
    if let Some(format) = given {
        return Ok(format);
    }
    let (name, limit, mut probed) = (text::to_c(name)?, context.format_probesize as u32, ptr::null());
    // SAFETY: the caller vouches for the context. Probing puts back the bytes that it reads.
    let format = unsafe {
        let (io, object) = (context.pb, ptr::from_mut(context).cast());
        context.probe_score = check(sys::av_probe_input_buffer2(io, &mut probed, name.as_ptr(), object, 0, limit))?;
        InputFormat::from_raw(probed)
    };
    format.ok_or_else(|| Error::from_status(sys::AVERROR_INVALIDDATA))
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
