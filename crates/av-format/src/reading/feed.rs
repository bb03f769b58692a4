//! One reader's packets, and seeking that really lands on a key frame.

use super::lease::Lease;
use super::shared::{Subscription, cannot_go_back};
use super::{Input, explain_bare_failure};
use crate::Seek;
use av_codec::Packet;
use av_util::{Code, Interrupt, Result};
use std::collections::VecDeque;
use std::sync::Arc;

/// Looking ahead for a key frame stops here, as a whole file may have only one.
const MAX_LOOKAHEAD_BYTES: usize = 64 << 20;
/// The first step back after a seek that landed too late, in microseconds.
const FIRST_STEP_BACK: i64 = 1_000_000;

/// No codec holds a frame back for more packets than this.
pub(super) const DEEPEST_REORDERING: usize = 32;

#[derive(Clone, Copy, Debug)]
pub enum Start {
    Beginning,
    /// The last key frame at or before that tick.
    KeyFrame {
        stream: usize,
        target: i64,
    },
    /// The same, or an earlier one if that is needed for every frame from there on to be decoded.
    BeforeFrame {
        stream: usize,
        target: i64,
    },
    /// Wherever FFmpeg lands.
    Seek(Seek),
}

enum Supply {
    Own(Lease),
    Shared(Subscription),
}

pub struct Feed {
    pub(super) input: Arc<Input>,
    streams: Vec<usize>,
    supply: Supply,
    interrupt: Interrupt,
    /// Where to go before the first read.
    start: Option<Start>,
    ahead: VecDeque<Packet>,
    has_read: bool,
}

impl Feed {
    /// It does not block. An input that comes only once goes on from where it is, whatever `start` says.
    pub fn new(input: Arc<Input>, streams: Vec<usize>, start: Start, interrupt: Interrupt) -> Self {
        Self::create(input, streams, start, interrupt, true)
    }

    /// For random access, which may never come back for more.
    pub(super) fn occasional(input: Arc<Input>, stream: usize, interrupt: Interrupt) -> Self {
        Self::create(input, vec![stream], Start::Beginning, interrupt, false)
    }

    fn create(input: Arc<Input>, streams: Vec<usize>, start: Start, interrupt: Interrupt, is_steady: bool) -> Self {
        let (supply, start) = match input.is_repeatable() {
            true => (Supply::Own(Lease::new(input.clone(), interrupt.clone())), Some(start)),
            false => {
                (Supply::Shared(Subscription::new(input.clone(), streams.clone(), interrupt.clone(), is_steady)), None)
            }
        };
        Self { input, streams, supply, interrupt, start, ahead: VecDeque::new(), has_read: false }
    }

    pub fn read(&mut self) -> Result<Option<Packet>> {
        self.interrupt.check().and(self.input.interrupt.check())?;
        if let Some(start) = self.start {
            self.go_to(start)?;
        }
        loop {
            match self.ahead.pop_front().map_or_else(|| self.fetch(), |packet| Ok(Some(packet)))? {
                Some(packet) if !self.streams.contains(&packet.stream_index()) => {}
                packet => return Ok(packet),
            }
        }
    }

    pub fn go_to(&mut self, start: Start) -> Result<()> {
        self.start = None;
        self.ahead.clear();
        match (start, &mut self.supply) {
            (Start::Beginning, _) => self.rewind(),
            (Start::KeyFrame { stream, target } | Start::BeforeFrame { stream, target }, Supply::Shared(shared)) => {
                shared.seek(Seek::at_or_before(Some(stream), target))
            }
            (Start::KeyFrame { stream, target }, Supply::Own(_)) => self.seek_key(stream, target).map(drop),
            (Start::BeforeFrame { stream, target }, Supply::Own(_)) => self.seek_safe_key(stream, target).map(drop),
            (Start::Seek(seek), Supply::Shared(shared)) => shared.seek(seek),
            (Start::Seek(seek), Supply::Own(lease)) => {
                lease.seek(seek)?.map_err(|error| {
                    explain_bare_failure(error, Code::NotFound, "The format finds no such place to seek to")
                })?;
                lease.select(&self.streams)
            }
        }
    }

    pub(super) fn rewind(&mut self) -> Result<()> {
        match &mut self.supply {
            Supply::Own(lease) => {
                self.start = None;
                self.ahead.clear();
                lease.rewind()?;
                lease.select(&self.streams)
            }
            Supply::Shared(_) if self.has_read => Err(cannot_go_back()),
            Supply::Shared(_) => Ok(()),
        }
    }

    /// Goes to the last key frame at or before `target`, and returns its time; with none, to the beginning. Formats
    /// with no index land anywhere near, so it checks, and steps further back each time.
    pub(super) fn seek_key(&mut self, stream: usize, target: i64) -> Result<Option<i64>> {
        let facts = self.input.stream(stream)?;
        let (first, mut step) = (facts.start.unwrap_or(0), facts.time_base.ticks_in(FIRST_STEP_BACK).max(1));
        let watched = [self.streams.as_slice(), &[stream]].concat();
        let mut aim = target;
        self.start = None;
        while let Supply::Own(lease) = &mut self.supply
            && aim > first
        {
            self.ahead.clear();
            if lease.seek(Seek::at_or_before(Some(stream), aim))?.is_ok() {
                lease.select(&watched)?;
                if let Some(key) = self.skip_to_key(stream, target)? {
                    return Ok(Some(key));
                }
            }
            (aim, step) = (target.saturating_sub(step), step.saturating_mul(4));
        }
        self.rewind()?;
        if let Supply::Own(lease) = &mut self.supply {
            lease.select(&watched)?;
        }
        self.skip_to_key_after(stream, target, first)
    }

    /// As `seek_key`, but to a key frame from which the stream's last frames come out too.
    pub(super) fn seek_safe_key(&mut self, stream: usize, target: i64) -> Result<Option<i64>> {
        let mut found = self.seek_key(stream, target)?;
        while let Some(key) = found
            && self.is_too_late_to_start(stream)?
        {
            found = self.seek_key(stream, key.saturating_sub(1))?;
        }
        Ok(found)
    }

    /// H.264's decoder, started at an open group of pictures, drops those that it took in before it showed the first
    /// and still holds when the stream ends.
    pub(super) fn is_too_late_to_start(&mut self, stream: usize) -> Result<bool> {
        let parameters = &self.input.stream(stream)?.parameters;
        if !parameters.codec().is("h264") || parameters.video_delay() == 0 || !self.input.is_repeatable() {
            return Ok(false);
        }
        let (mut count, mut position, mut bytes) = (0, 0, 0);
        while count <= DEEPEST_REORDERING && bytes < MAX_LOOKAHEAD_BYTES {
            if position == self.ahead.len() {
                let Some(packet) = self.fetch()? else { return Ok(true) };
                self.ahead.push_back(packet);
            }
            let packet = &self.ahead[position];
            count += usize::from(packet.stream_index() == stream);
            (position, bytes) = (position + 1, bytes + packet.data().len() + size_of::<Packet>());
        }
        Ok(false)
    }

    /// Reads ahead to `target`. If a key frame at or before it turns up, drops all before the last such, and returns
    /// its time.
    pub(super) fn skip_to_key(&mut self, stream: usize, target: i64) -> Result<Option<i64>> {
        self.skip_to_key_after(stream, target, i64::MIN)
    }

    fn skip_to_key_after(&mut self, stream: usize, target: i64, after: i64) -> Result<Option<i64>> {
        let (mut key, mut position, mut bytes) = (None, 0, 0);
        while bytes < MAX_LOOKAHEAD_BYTES {
            if position == self.ahead.len() {
                let Some(packet) = self.fetch()? else { break };
                self.ahead.push_back(packet);
            }
            let packet = &self.ahead[position];
            (position, bytes) = (position + 1, bytes + packet.data().len() + size_of::<Packet>());
            let Some(time) = packet.pts().or(packet.dts()).filter(|_| packet.stream_index() == stream) else {
                continue;
            };
            if packet.dts().is_some_and(|dts| dts > target) || (packet.is_key() && time > target) {
                break;
            }
            if packet.is_key() && time > after {
                let micros = packet.time_base().to_micros(time);
                (key, position, bytes) = (Some(time), self.drop_before(position - 1, stream, micros) + 1, 0);
            }
        }
        Ok(key)
    }

    /// Keeps the packets of other streams that reach past `micros`, and returns how many they are.
    fn drop_before(&mut self, position: usize, stream: usize, micros: i64) -> usize {
        let end = |packet: &Packet| Some(packet.time_base().to_micros(packet.pts()?.saturating_add(packet.duration())));
        let is_needed =
            |packet: &Packet| packet.stream_index() != stream && end(packet).is_some_and(|end| end > micros);
        let kept: Vec<_> = self.ahead.drain(..position).filter(is_needed).collect();
        let count = kept.len();
        kept.into_iter().rev().for_each(|packet| self.ahead.push_front(packet));
        count
    }

    /// The packets that `skip_to_key` has seen and `read` has not.
    pub(super) fn upcoming(&self) -> impl Iterator<Item = &Packet> {
        self.ahead.iter()
    }

    /// For ticks in rising order, the key frame before each as far as the index tells. It leaves the feed anywhere.
    pub(super) fn indexed_keys(&mut self, stream: usize, ticks: &[i64]) -> Result<Vec<Option<i64>>> {
        let (Supply::Own(lease), Some(&last), false) =
            (&mut self.supply, ticks.last(), self.input.format.allows_discontinuities())
        else {
            return Ok(vec![None; ticks.len()]);
        };
        // Some formats read or make their index only when they seek.
        let is_indexed = lease.seek(Seek::at_or_before(Some(stream), last))?.is_ok();
        let indexed = lease.demuxer().filter(|_| is_indexed).and_then(|demuxer| demuxer.stream(stream).ok());
        Ok(ticks.iter().map(|&tick| indexed?.indexed_key_before(tick)).collect())
    }

    /// Whether to seek from `position` to a later `target`, as opposed to reading on.
    pub(super) fn is_worth_seeking(&self, stream: usize, position: i64, target: i64) -> bool {
        let Supply::Own(lease) = &self.supply else { return false };
        let Some(stream) = lease.demuxer().and_then(|demuxer| demuxer.stream(stream).ok()) else { return true };
        let is_far = stream.time_base().to_micros(target.saturating_sub(position)) > 2 * FIRST_STEP_BACK;
        let indexed_key = stream.indexed_key_before(target).filter(|_| !self.input.format.allows_discontinuities());
        is_far && indexed_key.is_none_or(|key| key > position)
    }

    fn fetch(&mut self) -> Result<Option<Packet>> {
        self.has_read = true;
        match &mut self.supply {
            Supply::Own(lease) => lease.read(),
            Supply::Shared(shared) => shared.read(),
        }
    }
}
