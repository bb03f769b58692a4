//! CRC-32 by the processor's own instructions. Matroska's muxer sums every byte that it writes, and with libavutil's
//! tables that takes longer than all the rest of a remux.
//!
//! The dynamic linker looks in the addon before the libraries that it loads, so their calls of `av_crc` come here.
//! Where FFmpeg was in the process already they do not, which costs only time.

use ffmpeg_sys_the_third as sys;
use std::sync::LazyLock;

type Sum = unsafe extern "C" fn(table: *const sys::AVCRC, state: u32, bytes: *const u8, len: usize) -> u32;

/// Below this, setting up costs more than it saves.
const SHORTEST_RUN: usize = 256;

static LIBRARY_SUM: LazyLock<Sum> = LazyLock::new(|| {
    // SAFETY: the name is terminated, and libavutil's function of that name has this type.
    unsafe { std::mem::transmute::<*mut libc::c_void, Option<Sum>>(libc::dlsym(libc::RTLD_NEXT, c"av_crc".as_ptr())) }
        .expect("libavutil is linked")
});

#[unsafe(no_mangle)]
unsafe extern "C" fn av_crc(table: *const sys::AVCRC, state: u32, bytes: *const u8, len: usize) -> u32 {
    // SAFETY: the caller passes a table and that many bytes, as libavutil's function demands.
    unsafe {
        if len < SHORTEST_RUN || table != sys::av_crc_get_table(sys::AVCRCId::_32_IEEE_LE) {
            return LIBRARY_SUM(table, state, bytes, len);
        }
        // FFmpeg leaves the inversions at both ends to its caller.
        let mut hasher = crc32fast::Hasher::new_with_initial(!state);
        hasher.update(std::slice::from_raw_parts(bytes, len));
        !hasher.finalize()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sum_is_that_of_libavutil() {
        let bytes: Vec<_> = (0..70_000_u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
        assert_ne!(*LIBRARY_SUM as usize, av_crc as Sum as usize);
        for id in [sys::AVCRCId::_32_IEEE_LE, sys::AVCRCId::_32_IEEE, sys::AVCRCId::_16_ANSI] {
            for (start, len) in [(0, 0), (1, 255), (0, 256), (3, 257), (5, 4099), (7, 69_990)] {
                for state in [0, 0x1234, u32::MAX] {
                    // SAFETY: the table is FFmpeg's, and the range lies within the bytes.
                    unsafe {
                        let (table, run) = (sys::av_crc_get_table(id), bytes[start..].as_ptr());
                        assert_eq!(av_crc(table, state, run, len), LIBRARY_SUM(table, state, run, len));
                    }
                }
            }
        }
    }
}
