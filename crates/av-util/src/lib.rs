//! Safe Rust over libavutil, libswscale and libswresample.

mod audio_fifo;
mod buffer;
mod channel_layout;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod checksum;
mod clock;
mod compat;
mod dictionary;
mod display_matrix;
mod error;
mod expression;
mod formats;
mod frame;
pub mod graph_limits;
pub mod hardware;
mod interrupt;
pub mod limits;
pub mod log;
mod names;
pub mod nesting;
pub mod option_help;
pub mod options;
pub mod process_settings;
mod rational;
mod resampler;
pub mod rgba;
mod sample_clock;
mod scaler;
pub mod text;
pub mod timestamp;
mod transform;

pub use audio_fifo::AudioFifo;
pub use buffer::{Buffer, View};
pub use channel_layout::ChannelLayout;
pub use clock::Clock;
pub use dictionary::{Dictionary, RawDictionary};
pub use display_matrix::DisplayMatrix;
pub use error::{Code, Context, Error, Result, TRY_AGAIN, check};
pub use expression::Expression;
pub use formats::{Channel, ChannelLayoutDescription, PixelFormatDescription, SampleFormatDescription};
pub use frame::{Color, Frame, FrameTally, Plane, PlaneShape};
pub use interrupt::Interrupt;
pub use names::{
    ChromaLocation, ColorPrimaries, ColorRange, ColorSpace, ColorTransfer, MediaType, PixelFormat, SampleFormat,
};
pub use rational::Rational;
pub use resampler::{Resampler, ResamplerSettings};
pub use sample_clock::SampleClock;
pub use scaler::{Scaler, ScalerSettings};
pub use transform::Transform;

/// A C array as a slice. FFmpeg uses a null pointer for an empty array, which a Rust slice may not hold.
///
/// # Safety
/// Unless `items` is null, it must point to `count` items that outlive `'a` and do not change meanwhile.
pub unsafe fn c_slice<'a, T>(items: *const T, count: impl TryInto<usize>) -> &'a [T] {
    match count.try_into() {
        // SAFETY: the caller vouches for `count` items.
        Ok(count) if !items.is_null() => unsafe { std::slice::from_raw_parts(items, count) },
        _ => &[],
    }
}

/// A C array that ends with a marker, without the marker.
///
/// # Safety
/// Unless `items` is null, it must point to an array that holds a marker and outlives `'a`.
pub unsafe fn c_list<'a, T>(items: *const T, is_marker: impl Fn(&T) -> bool) -> &'a [T] {
    let mut count = 0_usize;
    // SAFETY: no item past the marker is read.
    unsafe {
        while !items.is_null() && !is_marker(&*items.add(count)) {
            count += 1;
        }
        c_slice(items, count)
    }
}

/// The names of the bits that are set in `flags`.
pub fn flag_names(flags: i32, names: &[(i32, &'static str)]) -> Vec<&'static str> {
    names.iter().filter(|(bit, _)| flags & bit != 0).map(|&(_, name)| name).collect()
}
