//! Option tables as FFmpeg itself lays them out for `-h`.

use crate::log;
use crate::options::Class;
use ffmpeg_sys_the_third as sys;
use std::ptr;

/// Which of a table's options to show.
#[derive(Clone, Copy)]
pub enum Audience {
    Readers,
    Writers,
    ReadersAndWriters,
    Filters,
    BitstreamFilters,
}

impl Class {
    /// This table and those below it, each followed by an empty line.
    pub fn help(self, audience: Audience) -> String {
        let media = sys::AV_OPT_FLAG_VIDEO_PARAM | sys::AV_OPT_FLAG_AUDIO_PARAM;
        let flags = match audience {
            Audience::Readers => sys::AV_OPT_FLAG_DECODING_PARAM,
            Audience::Writers => sys::AV_OPT_FLAG_ENCODING_PARAM,
            Audience::ReadersAndWriters => sys::AV_OPT_FLAG_DECODING_PARAM | sys::AV_OPT_FLAG_ENCODING_PARAM,
            Audience::Filters => media | sys::AV_OPT_FLAG_FILTERING_PARAM,
            Audience::BitstreamFilters => media | sys::AV_OPT_FLAG_BSF_PARAM,
        };
        let mut text = String::new();
        if !self.raw().option.is_null() {
            let mut object = ptr::from_ref(self.raw());
            // SAFETY: a pointer to a class is enough of an object for this call, which reads only the table.
            let show = || unsafe { sys::av_opt_show2((&raw mut object).cast(), ptr::null_mut(), flags, 0) };
            text.extend(log::capture(log::INFO, show).1.into_iter().map(|line| line.text + "\n"));
            text.push('\n');
        }
        text.extend(self.children().map(|child| child.help(audience)));
        text
    }
}
