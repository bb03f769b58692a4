//! Many exact pictures at once. Groups of pictures do not depend on each other, so each core decodes its own, which
//! wastes nothing where a decoder's threads would run on past the frame that is wanted.

use super::frame_numbers::FrameNumbers;
use super::{FrameFinder, Input};
use av_codec::DecoderSettings;
use av_util::log::Scope;
use av_util::{Frame, Interrupt, Result};
use serde::Deserialize;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Each has a demuxer and a decoder, and so tens of megabytes.
const MOST_HANDS: usize = 8;
/// With fewer, one long group would leave the other cores idle.
const GROUPS_FOR_EACH_HAND: usize = 2;
/// With no index, times this far apart are taken to lie in different groups. In microseconds.
const LONGEST_USUAL_GROUP: i64 = 10_000_000;
/// Some codecs keep large tables on the stack.
const STACK_BYTES: usize = 8 << 20;

/// What the numbers that are asked for mean.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Target {
    /// A user's time in microseconds.
    Time,
    /// The same, for the last key frame at or before it.
    KeyFrame,
    Index,
}

pub struct Crew {
    input: Arc<Input>,
    stream: usize,
    settings: DecoderSettings,
    interrupt: Interrupt,
    finder: FrameFinder,
    numbers: FrameNumbers,
    /// Finders with few threads each, which are kept for the next call.
    hands: Vec<FrameFinder>,
}

impl Crew {
    pub fn new(input: Arc<Input>, stream: usize, settings: DecoderSettings, interrupt: Interrupt) -> Result<Self> {
        let finder = FrameFinder::new(input.clone(), stream, &settings, interrupt.clone())?;
        let numbers = FrameNumbers::new(input.clone(), stream, settings.clone(), interrupt.clone())?;
        Ok(Self { input, stream, settings, interrupt, finder, numbers, hands: Vec::new() })
    }

    /// The pictures in the order of their targets.
    pub fn find(&mut self, by: Target, targets: &[i64]) -> Result<Vec<Frame>> {
        let mut rising = targets.to_vec();
        rising.sort_unstable();
        rising.dedup();
        let frames = match self.find_together(by, &rising)? {
            Some(frames) => frames,
            None => rising.iter().map(|&target| self.find_one(by, target)).collect::<Result<_>>()?,
        };
        Ok(targets.iter().map(|target| frames[rising.partition_point(|other| other < target)].clone()).collect())
    }

    fn find_one(&mut self, by: Target, target: i64) -> Result<Frame> {
        self.interrupt.check()?;
        match by {
            Target::Time => self.finder.at_time(target),
            Target::KeyFrame => self.finder.key_at_time(target),
            Target::Index => self.numbers.at_index(target as usize, &mut self.finder),
        }
    }

    /// `None` where one finder does better, or where only counting finds the frames.
    fn find_together(&mut self, by: Target, targets: &[i64]) -> Result<Option<Vec<Frame>>> {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let hands_for = |groups: usize| (groups / GROUPS_FOR_EACH_HAND).min(cores).min(MOST_HANDS);
        // A caller who says how many threads to use gets no more.
        if hands_for(targets.len()) < 2 || !self.input.is_repeatable() || self.settings.options.get("threads").is_some()
        {
            return Ok(None);
        }
        let tick_of = |&target: &i64| match by {
            Target::Index => self.numbers.tick_of(target as usize),
            _ => self.input.ticks_at(self.stream, target).map(Some),
        };
        let Some(ticks) = targets.iter().map(tick_of).collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let time_base = self.input.stream(self.stream)?.time_base;
        if time_base.to_micros(ticks[ticks.len() - 1].saturating_sub(ticks[0])) < 1_000_000 {
            // Asking the index would cost the finder its place, which runs of neighbouring frames depend on.
            return Ok(None);
        }
        self.hire(1, cores.div_ceil(hands_for(targets.len())))?;
        let keys = self.hands[0].indexed_keys(&ticks)?;
        let mut groups = groups_of(&ticks, &keys, time_base.ticks_in(LONGEST_USUAL_GROUP));
        let count = hands_for(groups.len());
        if count < 2 {
            return Ok(None);
        }
        // With the longest first, no hand is left to finish one alone.
        let length = |last: usize| keys[last].map(|key| ticks[last].saturating_sub(key));
        groups.sort_by_key(|group| Reverse(length(group.end - 1)));
        self.hire(count, cores.div_ceil(count))?;
        let frames = share_out(&mut self.hands[..count], &groups, |finder, place| {
            self.interrupt.check()?;
            match by {
                Target::Time => finder.at_time(targets[place]),
                Target::KeyFrame => finder.key_at_time(targets[place]),
                Target::Index => finder.at_tick(ticks[place]),
            }
        })?;
        let is_as_numbered = frames.iter().zip(&ticks).all(|(frame, &tick)| frame.pts() == Some(tick));
        Ok((by != Target::Index || is_as_numbered).then_some(frames))
    }

    fn hire(&mut self, count: usize, threads: usize) -> Result<()> {
        let mut settings = self.settings.clone();
        settings.options.set("threads", threads.to_string());
        while self.hands.len() < count {
            self.hands.push(FrameFinder::new(self.input.clone(), self.stream, &settings, self.interrupt.clone())?);
        }
        Ok(())
    }
}

/// The runs of ticks that share a key frame. A wrong guess costs only time.
fn groups_of(ticks: &[i64], keys: &[Option<i64>], far: i64) -> Vec<Range<usize>> {
    let starts_group = |&place: &usize| match (keys[place - 1], keys[place]) {
        (None, None) => ticks[place].saturating_sub(ticks[place - 1]) > far,
        (earlier, later) => earlier != later,
    };
    let bounds: Vec<_> = [0].into_iter().chain((1..ticks.len()).filter(starts_group)).chain([ticks.len()]).collect();
    bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// Each hand takes the next group until none is left. The failure that is reported is the earliest, as with one hand.
fn share_out(
    hands: &mut [FrameFinder],
    groups: &[Range<usize>],
    find: impl Fn(&mut FrameFinder, usize) -> Result<Frame> + Sync,
) -> Result<Vec<Frame>> {
    let (next, first_failure, log) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX), Scope::current());
    let work = |hand: &mut FrameFinder| {
        let _entered = log.as_ref().map(Scope::enter);
        let mut done = Vec::new();
        while let Some(group) = groups.get(next.fetch_add(1, Ordering::Relaxed)) {
            if group.start > first_failure.load(Ordering::Relaxed) {
                continue;
            }
            let frames: Result<Vec<_>> = group.clone().map(|place| find(hand, place)).collect();
            if frames.is_err() {
                first_failure.fetch_min(group.start, Ordering::Relaxed);
            }
            done.push((group.start, frames));
        }
        done
    };
    let (own, others) = hands.split_first_mut().expect("there are at least two hands");
    let mut done = thread::scope(|scope| {
        let start = |hand| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || work(hand)).ok();
        // If the system refuses a thread, the others take its share.
        let threads: Vec<_> = others.iter_mut().filter_map(start).collect();
        let mut done = work(own);
        done.extend(
            threads
                .into_iter()
                .flat_map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        );
        done
    });
    done.sort_by_key(|(start, _)| *start);
    let found = done.into_iter().map(|(_, frames)| frames).collect::<Result<Vec<_>>>()?;
    Ok(found.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_grouped_by_their_key_frame_or_else_by_distance() {
        let ticks = [0, 5, 30, 35, 90];
        assert_eq!(groups_of(&ticks, &[Some(0), Some(0), Some(0), Some(32), Some(32)], 10), [0..3, 3..5]);
        assert_eq!(groups_of(&ticks, &[None; 5], 10), [0..2, 2..4, 4..5]);
    }
}
