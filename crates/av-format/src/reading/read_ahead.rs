//! Items made ahead of their reader, who takes all that there are at once.

use av_util::{Error, Result};
use parking_lot::Mutex;

const MAX_ITEMS: usize = 512;
const MAX_BYTES: usize = 8 << 20;
/// What is worth waking a reader for, where it may be kept waiting.
const BATCH_ITEMS: usize = 128;
const BATCH_BYTES: usize = 1 << 20;

type Wake = Box<dyn FnOnce() + Send>;

/// The reader never waits for a maker that is stuck on the next item, and the maker never waits for the reader: it
/// stops when this is full, and is started again.
pub struct ReadAhead<T>(Mutex<State<T>>);

struct State<T> {
    items: Vec<T>,
    bytes: usize,
    /// Held back until the items before it are taken.
    failure: Option<Error>,
    has_ended: bool,
    has_maker: bool,
    gathers: bool,
    wake: Option<Wake>,
}

impl<T> State<T> {
    fn has_room(&self) -> bool {
        !self.has_ended && self.items.len() < MAX_ITEMS && self.bytes < MAX_BYTES
    }

    fn is_ready(&self) -> bool {
        let is_batch = self.items.len() >= BATCH_ITEMS || self.bytes >= BATCH_BYTES;
        self.has_ended || if self.gathers { is_batch } else { !self.items.is_empty() }
    }
}

impl<T> ReadAhead<T> {
    /// One that `gathers` wakes its reader only for a batch. It is for a maker that is quick and never stuck.
    pub fn new(gathers: bool) -> Self {
        let (items, failure, wake) = (Vec::new(), None, None);
        Self(Mutex::new(State { items, bytes: 0, failure, has_ended: false, has_maker: false, gathers, wake }))
    }

    /// Whether there is room and nobody is filling it. If so, the caller must see that `fill` runs.
    pub fn claim(&self) -> bool {
        let mut state = self.0.lock();
        let is_needed = state.has_room() && !state.has_maker;
        state.has_maker |= is_needed;
        is_needed
    }

    /// `make` gives the next item, with its size in bytes.
    pub fn fill(&self, mut make: impl FnMut() -> Result<Option<(T, usize)>>) {
        loop {
            let made = make();
            let mut state = self.0.lock();
            match made {
                _ if state.has_ended => {}
                Ok(Some((item, bytes))) => {
                    state.items.push(item);
                    state.bytes += bytes;
                }
                ending => (state.failure, state.has_ended) = (ending.err(), true),
            }
            state.has_maker = state.has_room();
            let wake = if state.is_ready() { state.wake.take() } else { None };
            let goes_on = state.has_maker;
            drop(state);
            wake.into_iter().for_each(|wake| wake());
            if !goes_on {
                return;
            }
        }
    }

    /// Calls `wake` once `take` has items, an error or the end to give.
    pub fn when_ready(&self, wake: impl FnOnce() + Send + 'static) {
        let mut state = self.0.lock();
        if !state.is_ready() {
            state.wake = Some(Box::new(wake));
        } else {
            drop(state);
            wake();
        }
    }

    /// After `when_ready`, no items means the end.
    pub fn take(&self) -> Result<Vec<T>> {
        let mut state = self.0.lock();
        let items = std::mem::take(&mut state.items);
        state.bytes = 0;
        state.failure.take_if(|_| items.is_empty()).map_or(Ok(items), Err)
    }

    /// Drops what is waiting, and ends at once.
    pub fn end(&self) {
        let mut state = self.0.lock();
        state.has_ended = true;
        let (_items, wake) = (std::mem::take(&mut state.items), state.wake.take());
        drop(state);
        wake.into_iter().for_each(|wake| wake());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::{Arc, mpsc};

    #[test]
    fn it_stops_when_full_and_reports_a_failure_after_its_items() {
        let (ahead, mut made) = (ReadAhead::new(false), 0);
        let mut make = || {
            made += 1;
            if made > 3 { Err(Error::invalid("broken")) } else { Ok(Some((made, MAX_BYTES / 2))) }
        };
        assert!(ahead.claim() && !ahead.claim());
        ahead.fill(&mut make);
        assert!(!ahead.claim());
        assert_eq!(ahead.take().unwrap(), [1, 2]);
        assert!(ahead.claim());
        ahead.fill(&mut make);
        assert_eq!(ahead.take().unwrap(), [3]);
        assert_eq!(ahead.take().unwrap_err().message, "broken");
        assert!(ahead.take().unwrap().is_empty());
    }

    #[test]
    fn one_that_gathers_wakes_its_reader_for_a_batch_or_the_end() {
        for (gathers, count, expected) in [(false, 300, 1), (true, 300, BATCH_ITEMS), (true, 5, 5)] {
            let ahead = Arc::new(ReadAhead::new(gathers));
            let (reader, (sender, batches)) = (ahead.clone(), mpsc::channel());
            ahead.when_ready(move || sender.send(reader.take().unwrap().len()).unwrap());
            let mut items = 0..count;
            ahead.fill(|| Ok(items.next().map(|item| (item, 1))));
            assert_eq!(batches.try_recv(), Ok(expected));
        }
    }
}
