//! Settings that hold for all of FFmpeg in this process. Only a command that is the whole process may change them.

use crate::{Error, Result, check, text};
use ffmpeg_sys_the_third as sys;

/// Changes which instruction sets are used, by a list such as `-avx2+sse2` or `0`.
pub fn force_cpu_flags(list: &str) -> Result<()> {
    let c_list = text::to_c(list)?;
    // SAFETY: the list is terminated, and the flags are stored atomically.
    unsafe {
        let mut flags = sys::av_get_cpu_flags() as u32;
        check(sys::av_parse_cpu_caps(&mut flags, c_list.as_ptr()))
            .map_err(|_| Error::invalid(format!("Invalid CPU flags '{list}'")))?;
        sys::av_force_cpu_flags(flags as i32);
    }
    Ok(())
}

/// Below 1, the count is detected again.
pub fn force_cpu_count(count: i32) {
    // SAFETY: the count is stored atomically.
    unsafe { sys::av_cpu_force_count(count) }
}

pub fn limit_allocations(bytes: usize) {
    // SAFETY: the limit is stored atomically.
    unsafe { sys::av_max_alloc(bytes) }
}

/// Scopes filter the log by themselves, but some lines, such as a stream's summary, say more at a higher level.
pub fn set_log_detail(level: i32) {
    // SAFETY: it stores one integer.
    unsafe { sys::av_log_set_level(level) }
}
