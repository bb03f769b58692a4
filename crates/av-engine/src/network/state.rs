use crate::message::Message;
use parking_lot::Condvar;
use std::collections::VecDeque;
use std::sync::Arc;

pub type StageId = usize;
pub type QueueId = usize;

/// A queue is full when it reaches either limit. It always takes one message, however large.
#[derive(Clone, Copy)]
pub struct Capacity {
    pub items: usize,
    pub bytes: usize,
    /// How far it may grow to get out of a deadlock.
    pub most_bytes: usize,
}

impl Capacity {
    /// Short, since a job that is told to stop still has to encode all of it.
    pub const TO_DECODER: Self = Self { items: 32, bytes: 8 << 20, most_bytes: 1 << 30 };
    /// Holds the audio that arrives while a video encoder looks ahead.
    pub const TO_WRITER: Self = Self { items: 512, bytes: 8 << 20, most_bytes: 1 << 30 };
    /// Frames are too large to pile up far.
    pub const PICTURES: Self = Self { items: 4, bytes: 16 << 20, most_bytes: 32 << 20 };
    pub const SAMPLES: Self = Self { items: 32, bytes: 1 << 20, most_bytes: 32 << 20 };

    /// Room for that many messages, as far as it may grow at all.
    pub fn for_at_least(self, items: usize) -> Self {
        if items > self.items { Self { items, bytes: self.most_bytes, ..self } } else { self }
    }
}

/// When a stage would rather do without the message that it waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Patience {
    /// At once.
    None,
    /// In a deadlock that no queue smaller than this many bytes can end by growing.
    Backlog(usize),
    Endless,
}

impl Patience {
    /// For a stage that can go on without the message, though at a cost.
    pub const LONG: Self = Self::Backlog(32 << 20);
}

#[derive(Clone, Copy, Default)]
pub enum Wait {
    #[default]
    Running,
    /// Running, and told that its wait was cut short.
    GaveUp,
    /// Asleep for a moment while messages gather. It wakes by itself, so it counts as running.
    Gathering,
    Sending(QueueId),
    Receiving(QueueId, Patience),
    ReceivingAny,
}

impl Wait {
    pub fn is_blocked(self) -> bool {
        !matches!(self, Self::Running | Self::GaveUp | Self::Gathering)
    }
}

#[derive(Default)]
pub struct Stage {
    pub wait: Wait,
    pub waker: Arc<Condvar>,
}

pub struct Queue {
    pub producer: StageId,
    pub consumer: StageId,
    pub capacity: Capacity,
    pub bytes: usize,
    /// The producer is done.
    pub is_ended: bool,
    /// The consumer is done.
    pub is_closed: bool,
    messages: VecDeque<(Message, usize)>,
}

impl Queue {
    pub fn has_room(&self) -> bool {
        self.messages.len() < self.capacity.items && self.bytes < self.capacity.bytes
    }

    pub fn is_over_half(&self) -> bool {
        self.messages.len() > self.capacity.items / 2 || self.bytes > self.capacity.bytes / 2
    }

    pub fn is_ready(&self) -> bool {
        !self.messages.is_empty() || self.is_ended
    }

    pub fn grow(&mut self) {
        self.capacity.items = self.capacity.items.max(self.messages.len() * 2);
        self.capacity.bytes = self.capacity.bytes.max(self.bytes * 2).min(self.capacity.most_bytes);
    }
}

#[derive(Default)]
pub struct State {
    pub stages: Vec<Stage>,
    pub queues: Vec<Queue>,
    pub is_aborted: bool,
}

impl State {
    pub fn add_stage(&mut self) -> StageId {
        self.stages.push(Stage::default());
        self.stages.len() - 1
    }

    pub fn add_queue(&mut self, producer: StageId, consumer: StageId, capacity: Capacity) -> QueueId {
        let messages = VecDeque::new();
        self.queues.push(Queue { producer, consumer, capacity, bytes: 0, is_ended: false, is_closed: false, messages });
        self.queues.len() - 1
    }

    /// Those that the stage still listens to.
    pub fn queues_into(&self, stage: StageId) -> impl Iterator<Item = &Queue> {
        self.queues.iter().filter(move |queue| queue.consumer == stage && !queue.is_closed)
    }

    pub fn push(&mut self, id: QueueId, message: Message, bytes: usize) {
        self.queues[id].messages.push_back((message, bytes));
        self.queues[id].bytes += bytes;
        self.wake_consumer(id);
    }

    pub fn pop(&mut self, id: QueueId) -> Option<Message> {
        let queue = &mut self.queues[id];
        let (message, bytes) = queue.messages.pop_front()?;
        queue.bytes -= bytes;
        // Waking the producer only at half saves a thread switch for each message.
        if !queue.is_over_half() {
            self.wake_producer(id);
        }
        Some(message)
    }

    pub fn end(&mut self, id: QueueId) {
        self.queues[id].is_ended = true;
        self.wake_consumer(id);
        self.wake_producer(id);
    }

    pub fn end_output_of(&mut self, stage: StageId) {
        for id in 0..self.queues.len() {
            if self.queues[id].producer == stage {
                self.end(id);
            }
        }
    }

    /// Returns the messages that were never read.
    pub fn close(&mut self, id: QueueId) -> VecDeque<(Message, usize)> {
        (self.queues[id].is_closed, self.queues[id].bytes) = (true, 0);
        self.wake_producer(id);
        std::mem::take(&mut self.queues[id].messages)
    }

    pub fn abort(&mut self) {
        self.is_aborted = true;
        (0..self.stages.len()).for_each(|stage| self.wake(stage, Wait::Running));
    }

    pub fn wake(&mut self, stage: StageId, outcome: Wait) {
        self.stages[stage].wait = outcome;
        self.stages[stage].waker.notify_one();
    }

    fn wake_consumer(&mut self, id: QueueId) {
        let Queue { consumer, is_ended, .. } = self.queues[id];
        match self.stages[consumer].wait {
            Wait::Gathering if is_ended || self.queues[id].is_over_half() => self.wake(consumer, Wait::Running),
            Wait::Receiving(queue, _) if queue == id => self.wake(consumer, Wait::Running),
            Wait::ReceivingAny => self.wake(consumer, Wait::Running),
            _ => {}
        }
    }

    fn wake_producer(&mut self, id: QueueId) {
        let producer = self.queues[id].producer;
        if matches!(self.stages[producer].wait, Wait::Sending(queue) if queue == id) {
            self.wake(producer, Wait::Running);
        }
    }
}
