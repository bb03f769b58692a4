//! The memory of an audio frame.

use super::Frame;
use crate::{Error, Result, View};

impl Frame {
    /// The number of planes, and the bytes that one instant takes in each.
    fn sample_planes(&self) -> (usize, usize) {
        let (format, channels) = (self.sample_format(), self.raw().ch_layout.nb_channels.max(0) as usize);
        if format.is_planar() {
            (channels, format.bytes_per_sample())
        } else {
            (1, channels * format.bytes_per_sample())
        }
    }

    /// The bytes of one sample of every channel.
    pub(crate) fn bytes_per_instant(&self) -> usize {
        let (planes, step) = self.sample_planes();
        planes * step
    }

    /// One view for each channel of a planar format, or one of all channels interleaved.
    pub fn sample_views(&self) -> Result<Vec<View>> {
        let (planes, step) = self.sample_planes();
        (0..planes).map(|plane| self.plane_view(plane, step * self.samples())).collect()
    }

    /// A frame like this template, with a copy of `planes`.
    pub fn audio_from_planes(&self, planes: &[&[u8]]) -> Result<Self> {
        let ((count, step), layout) = (self.sample_planes(), self.channel_layout());
        if planes.len() != count {
            let (format, received) = (self.sample_format().name().unwrap_or_default(), planes.len());
            return Err(Error::invalid(format!(
                "Expected {count} arrays for {layout} {format} but received {received}"
            )));
        }
        let bytes = planes.first().map_or(0, |plane| plane.len());
        if planes.iter().any(|plane| plane.len() != bytes) {
            return Err(Error::invalid("Expected the arrays of all channels to have one length"));
        }
        if bytes == 0 || !bytes.is_multiple_of(step) {
            return Err(Error::invalid(format!("Expected one or more whole samples for each channel of {layout}")));
        }
        let frame = self.silence(bytes / step)?;
        for (view, plane) in frame.sample_views()?.iter().zip(planes) {
            // SAFETY: the view is of fresh memory, and the length fits both.
            unsafe { view.as_mut_ptr().copy_from_nonoverlapping(plane.as_ptr(), view.len().min(bytes)) };
        }
        Ok(frame)
    }
}
