use av_util::{Frame, Result};
use std::collections::VecDeque;

/// Cuts audio into the fixed frame size that most encoders need. Each piece keeps the time of its first sample, so
/// gaps in the source stay gaps.
pub struct AudioChunker {
    size: usize,
    frames: VecDeque<Frame>,
    used_of_first: usize,
    available: usize,
}

impl AudioChunker {
    pub fn new(size: usize) -> Self {
        Self { size, frames: VecDeque::new(), used_of_first: 0, available: 0 }
    }

    pub fn push(&mut self, frame: Frame) {
        if frame.samples() > 0 {
            self.available += frame.samples();
            self.frames.push_back(frame);
        }
    }

    /// The next full piece; at the end of the stream, also the short last one.
    pub fn pop(&mut self, at_end: bool) -> Result<Option<Frame>> {
        let count = self.size.min(self.available);
        if count == 0 || (count < self.size && !at_end) {
            return Ok(None);
        }
        self.available -= count;
        if self.used_of_first == 0 && self.frames[0].samples() == count {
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
    use av_util::{ChannelLayout, SampleFormat};

    #[test]
    fn pieces_keep_their_times_across_a_gap() {
        let format = SampleFormat::from_name("fltp").unwrap();
        let template = Frame::audio_template(format, 8000, &ChannelLayout::usual(2)).unwrap();
        let mut chunker = AudioChunker::new(100);
        for (pts, samples) in [(0, 150), (150, 30), (1000, 150)] {
            let mut frame = template.silence(samples).unwrap();
            frame.set_pts(Some(pts));
            chunker.push(frame);
        }
        let mut pieces = |at_end| -> Vec<_> {
            let frames = std::iter::from_fn(|| chunker.pop(at_end).unwrap());
            frames.map(|frame| (frame.pts().unwrap(), frame.samples())).collect()
        };
        assert_eq!(pieces(false), [(0, 100), (100, 100), (1020, 100)]);
        assert_eq!(pieces(true), [(1120, 30)]);
    }
}
