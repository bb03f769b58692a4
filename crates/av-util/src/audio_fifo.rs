use crate::{Error, Frame, MediaType, Result};
use std::collections::VecDeque;

/// Cuts audio into pieces of any length. Each keeps the time of its first sample, so gaps in the source stay gaps.
#[derive(Default)]
pub struct AudioFifo {
    frames: VecDeque<Frame>,
    used_of_first: usize,
    available: usize,
}

impl AudioFifo {
    pub fn samples(&self) -> usize {
        self.available
    }

    pub fn memory_size(&self) -> usize {
        self.frames.front().map_or(0, |first| first.bytes_per_instant() * self.available)
    }

    pub fn push(&mut self, frame: Frame) -> Result<()> {
        if frame.media_type() != MediaType::Audio || self.frames.back().is_some_and(|last| !frame.has_format_of(last)) {
            return Err(Error::invalid("The frame's format, rate or layout differs from that of the waiting samples"));
        }
        if frame.samples() > 0 {
            self.available += frame.samples();
            self.frames.push_back(frame);
        }
        Ok(())
    }

    /// The next `size` samples; with `partial`, also fewer.
    pub fn pop(&mut self, size: usize, partial: bool) -> Result<Option<Frame>> {
        let count = size.min(self.available);
        if count == 0 || (count < size && !partial) {
            return Ok(None);
        }
        if self.used_of_first == 0 && self.frames[0].samples() == count {
            self.available -= count;
            return Ok(self.frames.pop_front());
        }
        let (mut parts, mut missing, mut start) = (Vec::new(), count, self.used_of_first);
        for frame in &self.frames {
            let end = frame.samples().min(start + missing);
            parts.push((frame, start..end));
            missing -= end - start;
            start = 0;
            if missing == 0 {
                break;
            }
        }
        let piece = Frame::join_samples(&parts)?;
        self.available -= count;
        self.used_of_first += count;
        while let Some(first) = self.frames.front().filter(|first| first.samples() <= self.used_of_first) {
            self.used_of_first -= first.samples();
            self.frames.pop_front();
        }
        Ok(Some(piece))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ChannelLayout, SampleFormat};

    #[test]
    fn pieces_keep_their_times_across_a_gap() {
        let format = SampleFormat::from_name("fltp").unwrap();
        let template = Frame::audio_template(format, 8000, &ChannelLayout::usual(2)).unwrap();
        let mut fifo = AudioFifo::default();
        for (pts, samples) in [(0, 150), (150, 30), (1000, 150)] {
            let mut frame = template.silence(samples).unwrap();
            frame.set_pts(Some(pts));
            fifo.push(frame).unwrap();
        }
        let mut pieces = |at_end| -> Vec<_> {
            let frames = std::iter::from_fn(|| fifo.pop(100, at_end).unwrap());
            frames.map(|frame| (frame.pts().unwrap(), frame.samples())).collect()
        };
        assert_eq!(pieces(false), [(0, 100), (100, 100), (1020, 100)]);
        assert_eq!(pieces(true), [(1120, 30)]);
    }
}
