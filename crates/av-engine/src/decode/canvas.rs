use crate::message::Message;
use crate::network::Sender;
use av_codec::Subtitle;
use av_util::{Frame, Rational, Result};

/// Turns bitmap subtitles into a video stream. A filter such as `overlay` goes on only when each input has a later
/// frame, so the current picture is sent again as the input advances.
pub struct Canvas {
    sender: Sender,
    picture: Frame,
    clear_at: Option<i64>,
    last_sent: Option<i64>,
}

impl Canvas {
    pub fn new(sender: Sender, (width, height): (i32, i32)) -> Result<Self> {
        Ok(Self { sender, picture: Subtitle::default().render(width, height)?, clear_at: None, last_sent: None })
    }

    pub fn template(&self) -> Frame {
        let mut template = self.picture.template();
        template.set_time_base(Rational::MICROSECOND);
        template
    }

    pub fn is_open(&self) -> bool {
        self.sender.is_open()
    }

    pub fn show(&mut self, subtitle: &Subtitle) -> Result<()> {
        let Some(start) = subtitle.start else { return Ok(()) };
        self.clear_if_due(start)?;
        let (width, height) = match subtitle.canvas {
            (1.., 1..) => subtitle.canvas,
            _ => (self.picture.width(), self.picture.height()),
        };
        self.picture = subtitle.render(width, height)?;
        self.clear_at =
            subtitle.duration.filter(|duration| *duration > 0).map(|duration| start.saturating_add(duration));
        self.send(start)
    }

    pub fn advance_to(&mut self, time: i64) -> Result<()> {
        self.clear_if_due(time)?;
        // Just before, so that a subtitle that starts at this very time is not pushed later.
        let time = time.saturating_sub(1);
        if self.last_sent.is_none_or(|last| time > last) { self.send(time) } else { Ok(()) }
    }

    pub fn finish(mut self) -> Result<()> {
        self.clear_if_due(i64::MAX)
    }

    fn clear_if_due(&mut self, now: i64) -> Result<()> {
        let Some(time) = self.clear_at.take_if(|time| *time < now) else { return Ok(()) };
        self.picture = Subtitle::default().render(self.picture.width(), self.picture.height())?;
        self.send(time)
    }

    fn send(&mut self, time: i64) -> Result<()> {
        let mut frame = self.picture.clone();
        self.last_sent = Some(self.last_sent.map_or(time, |last| time.max(last.saturating_add(1))));
        frame.set_time_base(Rational::MICROSECOND);
        frame.set_pts(self.last_sent);
        self.sender.send(Message::Frame(frame))
    }
}
