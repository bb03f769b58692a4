//! The queues between stages.
//!
//! A stage blocks on the one queue that it needs next, so results do not depend on how threads are scheduled. With
//! bounded queues that can deadlock: a filter waits for audio, which lies behind more video than fits. All queues
//! therefore share one lock, and a stage that is about to block first checks that some stage can still run; if none
//! can, `deadlock` picks the cheapest way out.

mod deadlock;
mod merger;
mod state;

pub use merger::{Merged, Merger};
pub use state::{Capacity, Patience, StageId};

use crate::message::Message;
use av_util::{Code, Error, Result};
use parking_lot::{Mutex, MutexGuard};
use state::{QueueId, State, Wait};
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone, Default)]
pub struct Network(Arc<Mutex<State>>);

pub enum Received {
    Message(Message),
    Ended,
    /// Nothing is there, and the caller would not wait, or had to give up.
    Nothing,
}

impl Network {
    pub fn add_stage(&self) -> StageId {
        self.0.lock().add_stage()
    }

    pub fn connect(&self, producer: StageId, consumer: StageId, capacity: Capacity) -> (Sender, Receiver) {
        let queue = self.0.lock().add_queue(producer, consumer, capacity);
        (
            Sender { network: self.clone(), queue, is_open: true },
            Receiver { network: self.clone(), queue, gathering: None },
        )
    }

    /// Makes every call on every queue fail from now on.
    pub fn abort(&self) {
        self.0.lock().abort();
    }

    /// Fails once the network is aborted.
    pub fn check(&self) -> Result<()> {
        self.lock().map(drop)
    }

    /// Ends the queues that a stage fills, even if the stage itself is stuck in a read.
    pub fn end_output_of(&self, stage: StageId) {
        self.0.lock().end_output_of(stage);
    }

    fn lock(&self) -> Result<MutexGuard<'_, State>> {
        let state = self.0.lock();
        if state.is_aborted { Err(aborted()) } else { Ok(state) }
    }
}

fn aborted() -> Error {
    Error::new(Code::Aborted, "Aborted")
}

/// Blocks until the stage is woken. Returns false if it was told to give up instead.
fn block(state: &mut MutexGuard<State>, stage: StageId, wait: Wait) -> Result<bool> {
    state.stages[stage].wait = wait;
    if let Err(error) = deadlock::prevent(state, stage) {
        state.stages[stage].wait = Wait::Running;
        return Err(error);
    }
    let waker = state.stages[stage].waker.clone();
    while state.stages[stage].wait.is_blocked() {
        waker.wait(state);
    }
    let gave_up = matches!(std::mem::take(&mut state.stages[stage].wait), Wait::GaveUp);
    if state.is_aborted { Err(aborted()) } else { Ok(!gave_up) }
}

/// Sleeps for at most `time`. It never holds up a producer: a queue that is half full ends it.
fn gather(state: &mut MutexGuard<State>, stage: StageId, time: Duration) -> Result<()> {
    if !state.queues_into(stage).any(|queue| queue.is_over_half()) {
        state.stages[stage].wait = Wait::Gathering;
        state.stages[stage].waker.clone().wait_for(state, time);
        state.stages[stage].wait = Wait::Running;
    }
    if state.is_aborted { Err(aborted()) } else { Ok(()) }
}

/// The filling end of a queue. Dropping it ends the stream.
pub struct Sender {
    network: Network,
    queue: QueueId,
    is_open: bool,
}

impl Sender {
    /// Waits for room. A message that is no longer wanted is dropped, and `is_open` turns false.
    pub fn send(&mut self, message: Message) -> Result<()> {
        let bytes = message.memory_size();
        let mut state = self.network.lock()?;
        loop {
            let queue = &state.queues[self.queue];
            if queue.is_ended || queue.is_closed {
                self.is_open = false;
                return Ok(());
            }
            if queue.has_room() {
                state.push(self.queue, message, bytes);
                return Ok(());
            }
            let producer = queue.producer;
            block(&mut state, producer, Wait::Sending(self.queue))?;
        }
    }

    /// Whether the last message was still wanted.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Asks whether the consumer still listens, without sending.
    pub fn check_open(&mut self) -> Result<bool> {
        let state = self.network.lock()?;
        self.is_open = !state.queues[self.queue].is_closed && !state.queues[self.queue].is_ended;
        Ok(self.is_open)
    }

    pub fn end(&mut self) {
        self.is_open = false;
        self.network.0.lock().end(self.queue);
    }
}

impl Drop for Sender {
    fn drop(&mut self) {
        self.end();
    }
}

/// The emptying end of a queue. Dropping it tells the producer to stop.
pub struct Receiver {
    network: Network,
    queue: QueueId,
    gathering: Option<Duration>,
}

impl Receiver {
    /// Lets a message wait this long for others, which saves two thread switches for each.
    pub fn gather_for(&mut self, time: Duration) {
        self.gathering = Some(time);
    }

    /// Waits for as long as it takes. `None` is the end of the stream.
    pub fn receive(&mut self) -> Result<Option<Message>> {
        match self.receive_with(Patience::Endless)? {
            Received::Message(message) => Ok(Some(message)),
            _ => Ok(None),
        }
    }

    pub fn receive_with(&mut self, patience: Patience) -> Result<Received> {
        let mut state = self.network.lock()?;
        let mut gathering = self.gathering.filter(|_| patience != Patience::None);
        loop {
            if let Some(message) = state.pop(self.queue) {
                return Ok(Received::Message(message));
            }
            let queue = &state.queues[self.queue];
            if queue.is_ended || queue.is_closed {
                return Ok(Received::Ended);
            }
            let consumer = queue.consumer;
            if let Some(time) = gathering.take() {
                gather(&mut state, consumer, time)?;
            } else if patience == Patience::None || !block(&mut state, consumer, Wait::Receiving(self.queue, patience))?
            {
                return Ok(Received::Nothing);
            }
        }
    }

    /// Waits until any queue into this one's stage has a message or has ended.
    fn wait_for_any(&mut self) -> Result<()> {
        let mut state = self.network.lock()?;
        let consumer = state.queues[self.queue].consumer;
        if !state.queues_into(consumer).any(|queue| queue.is_ready()) {
            block(&mut state, consumer, Wait::ReceivingAny)?;
        }
        Ok(())
    }

    pub fn close(&mut self) {
        let unread = self.network.0.lock().close(self.queue);
        // Freeing frames takes time, so it happens outside the lock.
        drop(unread);
    }
}

impl Drop for Receiver {
    fn drop(&mut self) {
        self.close();
    }
}

#[cfg(test)]
mod tests;
