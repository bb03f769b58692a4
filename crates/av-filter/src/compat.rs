//! Differences between the FFmpeg versions that we build on.

use av_util::{Dictionary, Frame};
use ffmpeg_sys_the_third as sys;

/// From 7.0, links carry a colour space and range, which sources declare and graphs negotiate.
pub const LINKS_HAVE_COLOR: bool = cfg!(ffmpeg_7_0);

/// From 8.0 a filter's functions are hidden, and only its options tell.
pub fn takes_commands(filter: crate::Filter) -> bool {
    #[cfg(not(ffmpeg_8_0))]
    return filter.raw().process_command.is_some();
    #[cfg(ffmpeg_8_0)]
    filter.options().is_some_and(|class| class.describe().iter().any(|option| option.flags.contains(&"runtime")))
}

pub fn declare_color(options: &mut Dictionary, frame: &Frame) {
    if LINKS_HAVE_COLOR {
        options.set("colorspace", frame.color().space.0.0);
        options.set("range", frame.color().range.0.0);
    }
}

/// # Safety
/// `sink` must be a configured video sink.
pub unsafe fn read_sink_color(sink: *const sys::AVFilterContext, frame: &mut Frame) {
    #[cfg(ffmpeg_7_0)]
    {
        // SAFETY: the caller vouches for the sink.
        let (space, range) =
            unsafe { (sys::av_buffersink_get_colorspace(sink), sys::av_buffersink_get_color_range(sink)) };
        frame.set_color(av_util::Color {
            space: av_util::ColorSpace(space),
            range: av_util::ColorRange(range),
            ..Default::default()
        });
    }
    let _ = (sink, frame);
}
