use super::{Canvas, report_error};
use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::{Receiver, Sender};
use crate::plan::StreamRef;
use crate::read::is_long_after;
use av_codec::{Decoder, Packet, Subtitle};
use av_util::Result;

pub enum SubtitleTarget {
    /// An encoder, which gets the subtitles that start in `start..end`, counted from `start`.
    Encoder { sender: Sender, start: Option<i64>, end: Option<i64> },
    /// A filter graph, which gets them as pictures.
    Graph(Canvas),
}

impl SubtitleTarget {
    fn show(&mut self, subtitle: &Subtitle) -> Result<()> {
        let (sender, start, end) = match self {
            Self::Graph(canvas) => return canvas.show(subtitle),
            Self::Encoder { sender, start, end } => (sender, *start, *end),
        };
        let Some(time) = subtitle.start.filter(|_| !subtitle.rects.is_empty()) else { return Ok(()) };
        if end.is_some_and(|end| time >= end) {
            sender.end();
        } else if start.is_none_or(|start| time >= start) {
            let start = Some(time.saturating_sub(start.unwrap_or(0)));
            sender.send(Message::Subtitle(Subtitle { start, ..subtitle.clone() }))?;
        }
        Ok(())
    }

    fn tick(&mut self, time: i64) -> Result<()> {
        match self {
            Self::Graph(canvas) => canvas.advance_to(time),
            Self::Encoder { sender, end, .. } if is_long_after(*end, time) => {
                sender.end();
                Ok(())
            }
            Self::Encoder { sender, start, .. } => sender.send(Message::Tick(time.saturating_sub(start.unwrap_or(0)))),
        }
    }

    fn is_open(&self) -> bool {
        match self {
            Self::Encoder { sender, .. } => sender.is_open(),
            Self::Graph(canvas) => canvas.is_open(),
        }
    }
}

pub struct SubtitleDecoder {
    pub context: JobContext,
    pub id: StreamRef,
    pub decoder: Decoder,
    pub packets: Receiver,
    pub targets: Vec<SubtitleTarget>,
    /// Holds each subtitle back until the next is known, and ends it there.
    pub clips_durations: bool,
    pub held: Option<Subtitle>,
}

impl SubtitleDecoder {
    /// Returns whether a subtitle came out.
    fn decode(&mut self, packet: Option<&Packet>) -> Result<bool> {
        let subtitle = match self.decoder.decode_subtitle(packet) {
            Ok(Some(subtitle)) => subtitle,
            Ok(None) => return Ok(false),
            Err(error) => return report_error(&self.context, self.id, error).map(|()| false),
        };
        self.context.progress.input(self.id.input).streams[self.id.stream].frames += 1;
        if !self.clips_durations {
            return self.deliver(&subtitle).map(|()| true);
        }
        let next_start = subtitle.start;
        if let Some(mut previous) = self.held.replace(subtitle) {
            let room = next_start.zip(previous.start).map(|(next, own)| next.saturating_sub(own));
            previous.duration = [previous.duration, room].into_iter().flatten().min();
            if room.is_none_or(|room| room > 0) {
                self.deliver(&previous)?;
            }
        }
        Ok(true)
    }

    fn deliver(&mut self, subtitle: &Subtitle) -> Result<()> {
        self.targets.iter_mut().try_for_each(|target| target.show(subtitle))
    }

    fn finish(&mut self) -> Result<()> {
        while self.decode(None)? {}
        if let Some(last) = self.held.take() {
            self.deliver(&last)?;
        }
        self.targets.drain(..).try_for_each(|target| match target {
            SubtitleTarget::Graph(canvas) => canvas.finish(),
            SubtitleTarget::Encoder { .. } => Ok(()),
        })
    }
}

impl Work for SubtitleDecoder {
    fn run(&mut self) -> Result<()> {
        while !self.targets.is_empty() {
            match self.packets.receive()? {
                Some(Message::Packet(packet)) => drop(self.decode(Some(&packet))?),
                Some(Message::Tick(time)) => self.targets.iter_mut().try_for_each(|target| target.tick(time))?,
                Some(_) => self.decoder.reset(),
                None => self.finish()?,
            }
            self.targets.retain(SubtitleTarget::is_open);
        }
        Ok(())
    }
}
