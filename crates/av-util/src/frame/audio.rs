use super::Frame;
use crate::{ChannelLayout, Error, Rational, Result, SampleFormat, check, compat};
use ffmpeg_sys_the_third as sys;
use std::ops::Range;

impl Frame {
    pub fn audio_template(format: SampleFormat, sample_rate: i32, layout: &ChannelLayout) -> Result<Self> {
        let mut frame = Self::empty();
        let raw = frame.raw_mut();
        (raw.format, raw.sample_rate, raw.time_base) = (format.0.0, sample_rate, Rational::new(1, sample_rate).into());
        frame.set_channel_layout(layout)?;
        Ok(frame)
    }

    /// Silence with this frame's format and properties.
    pub fn silence(&self, samples: usize) -> Result<Self> {
        let mut frame = self.template();
        let count = i32::try_from(samples).map_err(|_| Error::invalid("Too many samples for one frame"))?;
        frame.raw_mut().nb_samples = count;
        frame.allocate()?;
        let (channels, format) = (frame.raw().ch_layout.nb_channels, frame.sample_format().0);
        // SAFETY: the planes were just allocated for this count, layout and format.
        check(unsafe { sys::av_samples_set_silence(frame.raw().extended_data, 0, count, channels, format) })?;
        Ok(frame)
    }

    /// Runs of samples from frames of one format, joined. The result starts at the time of its first sample.
    pub fn join_samples(parts: &[(&Self, Range<usize>)]) -> Result<Self> {
        let (first, first_range) = parts.first().ok_or_else(|| Error::invalid("No samples to join"))?;
        let mut joined = first.silence(parts.iter().map(|(_, range)| range.len()).sum())?;
        let mut offset = 0;
        for (part, range) in parts {
            if !part.has_format_of(first) || !part.has_data() || range.end > part.samples() {
                return Err(Error::invalid("Audio frames differ in format, rate or layout"));
            }
            // SAFETY: the formats agree, the range lies in the source, and the target holds the sum of all ranges.
            check(unsafe {
                let (to, from) = (joined.raw().extended_data, part.raw().extended_data);
                let (start, count, channels) =
                    (range.start as i32, range.len() as i32, part.raw().ch_layout.nb_channels);
                sys::av_samples_copy(to, from, offset, start, count, channels, part.sample_format().0)
            })?;
            offset += range.len() as i32;
        }
        joined.set_pts(first.pts().map(|pts| pts.saturating_add(first.ticks_of(first_range.start))));
        joined.set_duration(joined.ticks_of(joined.samples()));
        Ok(joined)
    }

    /// How long that many samples last, in this frame's time base.
    pub fn ticks_of(&self, samples: usize) -> i64 {
        Rational::new(1, self.sample_rate()).rescale(samples as i64, self.time_base())
    }

    pub fn samples(&self) -> usize {
        self.raw().nb_samples.max(0) as usize
    }

    pub fn sample_rate(&self) -> i32 {
        self.raw().sample_rate
    }

    pub fn sample_format(&self) -> SampleFormat {
        SampleFormat::from_number(self.raw().format)
    }

    pub fn channel_layout(&self) -> ChannelLayout {
        // SAFETY: a frame's layout is valid.
        unsafe { ChannelLayout::from_raw(&self.raw().ch_layout) }
    }

    /// Renames the channels. A frame with data cannot change their number.
    pub fn set_channel_layout(&mut self, layout: &ChannelLayout) -> Result<()> {
        let channels = self.raw().ch_layout.nb_channels;
        if self.has_data() && layout.channels() != channels {
            return Err(Error::invalid(format!("The layout {layout} does not have {channels} channels")));
        }
        // SAFETY: a frame's layout is valid.
        unsafe { layout.write_to(&mut self.raw_mut().ch_layout) }?;
        compat::frame::mirror_channel_layout(self.raw_mut());
        Ok(())
    }
}
