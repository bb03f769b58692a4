//! One demuxer for all readers of a source that comes only once.

use super::{Access, Input};
use crate::{Demuxer, Seek};
use av_codec::Packet;
use av_util::{Code, Error, Interrupt, Result};
use parking_lot::{Condvar, Mutex, MutexGuard};
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

/// How far one reader may fall behind. Then the others wait for it, or, if it is not reading, it fails.
const MAX_BACKLOG_BYTES: usize = 64 << 20;
const PACKET_OVERHEAD: usize = 256;
const INTERRUPT_POLL: Duration = Duration::from_millis(20);

pub(super) struct SharedDemuxer {
    state: Mutex<State>,
    changed: Condvar,
}

struct State {
    /// Whichever reader is using it has taken it out.
    demuxer: Option<Demuxer>,
    queues: BTreeMap<u64, Queue>,
    next_id: u64,
    ending: Option<Result<()>>,
}

#[derive(Default)]
struct Queue {
    streams: Vec<usize>,
    packets: VecDeque<Packet>,
    bytes: usize,
    is_waited_for: bool,
    has_overflowed: bool,
}

impl SharedDemuxer {
    pub fn new(demuxer: Demuxer) -> Self {
        let state = State { demuxer: Some(demuxer), queues: BTreeMap::new(), next_id: 0, ending: None };
        Self { state: Mutex::new(state), changed: Condvar::new() }
    }
}

impl State {
    fn distribute(&mut self, packet: &Packet) {
        let wants = |queue: &&mut Queue| !queue.has_overflowed && queue.streams.contains(&packet.stream_index());
        for queue in self.queues.values_mut().filter(wants) {
            if queue.bytes > MAX_BACKLOG_BYTES && !queue.is_waited_for {
                *queue = Queue { has_overflowed: true, ..Queue::default() };
            } else {
                queue.bytes += packet.data().len() + PACKET_OVERHEAD;
                queue.packets.push_back(packet.clone());
            }
        }
    }
}

/// Gets the packets of some streams from the moment that it is made.
pub(super) struct Subscription {
    input: Arc<Input>,
    interrupt: Interrupt,
    id: u64,
    /// Whether it will go on reading by itself once it has begun, so that others can wait for it.
    is_steady: bool,
}

fn shared(input: &Input) -> &SharedDemuxer {
    match &input.access {
        Access::Once(shared) => shared,
        Access::Repeatable(_) => unreachable!("a repeatable input is not shared"),
    }
}

impl Subscription {
    pub fn new(input: Arc<Input>, streams: Vec<usize>, interrupt: Interrupt, is_steady: bool) -> Self {
        let mut state = shared(&input).state.lock();
        state.next_id += 1;
        let id = state.next_id;
        state.queues.insert(id, Queue { streams, ..Queue::default() });
        drop(state);
        Self { input, interrupt, id, is_steady }
    }

    pub fn read(&mut self) -> Result<Option<Packet>> {
        let shared = shared(&self.input);
        let mut state = shared.state.lock();
        loop {
            let queue = state.queues.entry(self.id).or_default();
            queue.is_waited_for = self.is_steady;
            if queue.has_overflowed {
                let message = "This input can be read only once, and other readers went too far ahead of this one. \
                               Read them at the same time, or open it with spool: true";
                return Err(Error::new(Code::Limit, message));
            }
            if let Some(packet) = queue.packets.pop_front() {
                queue.bytes -= packet.data().len() + PACKET_OVERHEAD;
                shared.changed.notify_all();
                return Ok(Some(packet));
            }
            if let Some(ending) = &state.ending {
                return ending.clone().map(|()| None);
            }
            let is_held_up = state.queues.values().any(|queue| queue.is_waited_for && queue.bytes > MAX_BACKLOG_BYTES);
            if is_held_up || state.demuxer.is_none() {
                self.wait(&mut state)?;
                continue;
            }
            match self.with_demuxer(&mut state, |demuxer| self.input.damage.read(demuxer))? {
                Ok(Some(packet)) => state.distribute(&packet),
                ending => state.ending = Some(ending.map(drop)),
            }
        }
    }

    /// Moves all readers.
    pub fn seek(&mut self, seek: Seek) -> Result<()> {
        let mut state = shared(&self.input).state.lock();
        self.with_demuxer(&mut state, |demuxer| match demuxer.is_bound_to_a_stream() {
            true => Err(cannot_go_back()),
            false => demuxer.seek(seek),
        })??;
        state.ending = None;
        state.queues.values_mut().for_each(|queue| (queue.packets, queue.bytes) = Default::default());
        Ok(())
    }

    fn with_demuxer<T>(&self, state: &mut MutexGuard<State>, work: impl FnOnce(&mut Demuxer) -> T) -> Result<T> {
        loop {
            self.interrupt.check()?;
            if let Some(mut demuxer) = state.demuxer.take() {
                let result = MutexGuard::unlocked(state, || work(&mut demuxer));
                state.demuxer = Some(demuxer);
                shared(&self.input).changed.notify_all();
                return Ok(result);
            }
            self.wait(state)?;
        }
    }

    fn wait(&self, state: &mut MutexGuard<State>) -> Result<()> {
        shared(&self.input).changed.wait_for(state, INTERRUPT_POLL);
        self.interrupt.check().and(self.input.interrupt.check())
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        shared(&self.input).state.lock().queues.remove(&self.id);
        shared(&self.input).changed.notify_all();
    }
}

pub(super) fn cannot_go_back() -> Error {
    Error::new(Code::Unsupported, "This input can be read only once, from start to end. Open a stream with spool: true")
}
