//! Which FFmpeg is linked.

use av_util::text;
use ffmpeg_sys_the_third as sys;
use serde::Serialize;

#[derive(Serialize)]
pub struct Build {
    version: Option<&'static str>,
    configuration: Option<&'static str>,
    license: Option<&'static str>,
    libraries: Vec<Library>,
}

#[derive(Serialize)]
struct Library {
    name: &'static str,
    version: [u32; 3],
}

fn library(name: &'static str, packed: u32) -> Library {
    Library { name, version: [packed >> 16, packed >> 8 & 0xff, packed & 0xff] }
}

pub fn describe_build() -> Build {
    // SAFETY: these functions take nothing, and return numbers or constant strings.
    unsafe {
        Build {
            version: text::from_static(sys::av_version_info()),
            configuration: text::from_static(sys::avutil_configuration()),
            license: text::from_static(sys::avcodec_license()),
            libraries: vec![
                library("libavutil", sys::avutil_version()),
                library("libavcodec", sys::avcodec_version()),
                library("libavformat", sys::avformat_version()),
                library("libavdevice", sys::avdevice_version()),
                library("libavfilter", sys::avfilter_version()),
                library("libswscale", sys::swscale_version()),
                library("libswresample", sys::swresample_version()),
            ],
        }
    }
}
