use super::{Patience, Received, Receiver};
use crate::message::Message;
use av_util::Result;

/// Reads all the queues into one stage in the order of their times. Since it takes from the stream that is furthest
/// behind, the others back up and wait, which keeps separate inputs in step.
pub struct Merger {
    lanes: Vec<Lane>,
    patience: Patience,
}

struct Lane {
    receiver: Receiver,
    /// Subtracted from its times.
    shift: i64,
    head: Option<(i64, Message)>,
    last_time: i64,
    /// Waiting for it led to a deadlock, so it is passed over until it has something.
    is_idle: bool,
    is_done: bool,
}

pub enum Merged {
    Message { lane: usize, time: i64, message: Message },
    Ended { lane: usize, was_idle: bool },
}

impl Merger {
    pub fn new(receivers: impl IntoIterator<Item = (Receiver, i64)>, patience: Patience) -> Self {
        let lane = |(receiver, shift)| Lane {
            receiver,
            shift,
            head: None,
            last_time: i64::MIN,
            is_idle: false,
            is_done: false,
        };
        Self { lanes: receivers.into_iter().map(lane).collect(), patience }
    }

    /// `None` once every lane has ended or been closed.
    pub fn next(&mut self) -> Result<Option<Merged>> {
        loop {
            for (index, lane) in
                self.lanes.iter_mut().enumerate().filter(|(_, lane)| !lane.is_done && lane.head.is_none())
            {
                match lane.receiver.receive_with(if lane.is_idle { Patience::None } else { self.patience })? {
                    Received::Message(message) => {
                        let Some(time) = message.time() else {
                            // With no time there is nothing to order it by.
                            return Ok(Some(Merged::Message { lane: index, time: lane.last_time, message }));
                        };
                        lane.last_time = time.saturating_sub(lane.shift);
                        (lane.head, lane.is_idle) = (Some((lane.last_time, message)), false);
                    }
                    Received::Nothing => lane.is_idle = true,
                    Received::Ended => {
                        lane.close();
                        return Ok(Some(Merged::Ended { lane: index, was_idle: lane.is_idle }));
                    }
                }
            }
            let earliest =
                self.lanes.iter().enumerate().filter_map(|(index, lane)| Some((lane.head.as_ref()?.0, index))).min();
            if let Some((lane, (time, message))) =
                earliest.and_then(|(_, lane)| Some((lane, self.lanes[lane].head.take()?)))
            {
                return Ok(Some(Merged::Message { lane, time, message }));
            }
            match self.lanes.iter_mut().find(|lane| !lane.is_done) {
                Some(lane) => lane.receiver.wait_for_any()?,
                None => return Ok(None),
            }
        }
    }

    /// Stops reading a lane, and tells its producer.
    pub fn close(&mut self, lane: usize) {
        self.lanes[lane].close();
    }

    /// Closes the lanes that are idle, which would otherwise be waited for until their input ends.
    pub fn close_idle(&mut self) -> Vec<usize> {
        let idle: Vec<_> =
            (0..self.lanes.len()).filter(|&lane| self.lanes[lane].is_idle && !self.lanes[lane].is_done).collect();
        idle.iter().for_each(|&lane| self.close(lane));
        idle
    }
}

impl Lane {
    fn close(&mut self) {
        self.receiver.close();
        (self.head, self.is_done) = (None, true);
    }
}
