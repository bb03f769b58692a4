//! The stage that ends all of an output's streams together. It sits before the encoders, since a coded stream cannot
//! be cut at just any frame.

use crate::assemble::Work;
use crate::message::Message;
use crate::network::{Merged, Merger, Sender};
use av_util::Result;

pub struct GateLane {
    pub sender: Sender,
    /// Subtracted from its times.
    pub shift: i64,
    pub frames_left: Option<u64>,
    /// Whether its own end is the output's.
    pub ends_output: bool,
    pub end_time: Option<i64>,
}

pub struct Gate {
    pub merger: Merger,
    pub lanes: Vec<GateLane>,
    pub limit: Option<i64>,
}

impl Gate {
    fn pass(&mut self, index: usize, time: i64, mut message: Message) -> Result<()> {
        let lane = &mut self.lanes[index];
        let end_time = message.end_time().map(|end| end.saturating_sub(lane.shift));
        if message.time().is_some() && (self.limit.is_some_and(|limit| time >= limit) || lane.frames_left == Some(0)) {
            self.close(index);
            return Ok(());
        }
        if let Some(limit) = self.limit {
            message.trim_sound(limit)?;
        }
        lane.sender.send(message)?;
        if end_time.is_some() {
            lane.end_time = lane.end_time.max(end_time);
            lane.frames_left = lane.frames_left.map(|left| left - 1);
        }
        if (end_time.is_some() && lane.frames_left == Some(0)) || !lane.sender.is_open() {
            self.close(index);
        }
        Ok(())
    }

    fn close(&mut self, index: usize) {
        self.merger.close(index);
        let lane = &mut self.lanes[index];
        lane.sender.end();
        if lane.ends_output || lane.frames_left == Some(0) {
            let end = lane.end_time.unwrap_or(i64::MIN);
            self.limit = Some(self.limit.map_or(end, |limit| limit.min(end)));
        }
    }
}

impl Work for Gate {
    fn run(&mut self) -> Result<()> {
        while let Some(merged) = self.merger.next()? {
            match merged {
                Merged::Message { lane, time, message } => self.pass(lane, time, message)?,
                Merged::Ended { lane, .. } => self.close(lane),
            }
            if self.limit.is_some() {
                self.merger.close_idle().into_iter().for_each(|lane| self.lanes[lane].sender.end());
            }
        }
        Ok(())
    }
}
