//! A demuxer for each reader of a source that can be opened again.

use super::{Access, Input};
use crate::{Demuxer, Discard, Origin, Seek};
use av_codec::Packet;
use av_util::{Interrupt, Result};
use parking_lot::Mutex;
use std::sync::Arc;

pub(super) struct Pool {
    pub is_plain_file: bool,
    origin: Origin,
    spare: Mutex<Option<Cursor>>,
}

struct Cursor {
    demuxer: Demuxer,
    /// Seeking to the start is not exact in every format, so only a demuxer that never moved counts as being there.
    is_fresh: bool,
}

impl Pool {
    pub fn new(origin: Origin, demuxer: Demuxer) -> Self {
        let is_plain_file = origin.is_plain_file(&demuxer);
        Self { is_plain_file, origin, spare: Mutex::new(Some(Cursor { demuxer, is_fresh: true })) }
    }
}

/// Takes a demuxer when it first needs one, and leaves it for the next reader unless a call on it failed.
pub(super) struct Lease {
    input: Arc<Input>,
    interrupt: Interrupt,
    cursor: Option<Cursor>,
}

impl Lease {
    pub fn new(input: Arc<Input>, interrupt: Interrupt) -> Self {
        Self { input, interrupt, cursor: None }
    }

    pub fn demuxer(&self) -> Option<&Demuxer> {
        self.cursor.as_ref().map(|cursor| &cursor.demuxer)
    }

    pub fn read(&mut self) -> Result<Option<Packet>> {
        let mut cursor = self.take(false)?;
        let packet = self.input.damage.read(&mut cursor.demuxer)?;
        self.cursor = Some(Cursor { is_fresh: false, ..cursor });
        Ok(packet)
    }

    /// The inner result says whether the format could make that seek.
    pub fn seek(&mut self, seek: Seek) -> Result<Result<()>> {
        let mut cursor = self.take(false)?;
        // Some formats find their way by the packets of streams that nobody reads.
        select(&mut cursor.demuxer, |_| true)?;
        let outcome = cursor.demuxer.seek(seek);
        cursor.demuxer.interrupt().check()?;
        match outcome {
            Err(error) if error.status.is_none() => Err(error),
            outcome => {
                self.cursor = Some(Cursor { is_fresh: false, ..cursor });
                Ok(outcome)
            }
        }
    }

    pub fn rewind(&mut self) -> Result<()> {
        self.cursor = Some(self.take(true)?);
        Ok(())
    }

    /// Lets the demuxer skip all other streams.
    pub fn select(&mut self, streams: &[usize]) -> Result<()> {
        self.cursor.as_mut().map_or(Ok(()), |cursor| select(&mut cursor.demuxer, |index| streams.contains(&index)))
    }

    fn pool(&self) -> &Pool {
        match &self.input.access {
            Access::Repeatable(pool) => pool,
            Access::Once(_) => unreachable!("only a repeatable input is leased"),
        }
    }

    fn take(&mut self, must_be_fresh: bool) -> Result<Cursor> {
        let suits = |cursor: &mut Cursor| cursor.is_fresh || !must_be_fresh;
        if let Some(cursor) = self.cursor.take().take_if(suits) {
            return Ok(cursor);
        }
        let leaders = [&self.input.interrupt, &self.interrupt];
        if let Some(cursor) = self.pool().spare.lock().take_if(suits) {
            cursor.demuxer.interrupt().follow(&leaders);
            return Ok(cursor);
        }
        let interrupt = Interrupt::new();
        interrupt.follow(&leaders);
        Ok(Cursor { demuxer: self.pool().origin.open(interrupt)?, is_fresh: true })
    }
}

fn select(demuxer: &mut Demuxer, is_wanted: impl Fn(usize) -> bool) -> Result<()> {
    let count = demuxer.streams().len();
    (0..count).try_for_each(|index| {
        demuxer.set_discard(index, if is_wanted(index) { Discard::Default } else { Discard::All })
    })
}

impl Drop for Lease {
    fn drop(&mut self) {
        if let Some(cursor) = self.cursor.take() {
            cursor.demuxer.interrupt().follow(&[&self.input.interrupt]);
            self.pool().spare.lock().get_or_insert(cursor);
        }
    }
}
