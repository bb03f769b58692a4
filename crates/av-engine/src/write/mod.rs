//! The stage that writes one output.

mod lane;
mod starting_line;

pub use lane::WriteLane;
pub use starting_line::StartingLine;

use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::{Message, packet_end};
use crate::network::{Merged, Merger, Patience, Receiver};
use crate::plan;
use crate::progress::FrameRecord;
use av_codec::{FrameStatistics, Packet};
use av_format::Muxer;
use av_util::{Code, Context, Error, Result};
use std::sync::Arc;
use std::time::Duration;

/// How long a packet for a file may wait for others. Those for a pipe or a network are written at once.
const GATHERING: Duration = Duration::from_millis(20);

pub struct Writer {
    context: JobContext,
    index: usize,
    plan: plan::Output,
    muxer: Muxer,
    lanes: Vec<WriteLane>,
    receivers: Vec<Receiver>,
    starting_line: Arc<StartingLine>,
    /// Packets from this time on are left out.
    limit: Option<i64>,
}

impl Writer {
    pub fn new(
        context: JobContext,
        index: usize,
        plan: plan::Output,
        muxer: Muxer,
        lanes: Vec<(WriteLane, Receiver)>,
        starting_line: Arc<StartingLine>,
    ) -> Self {
        let (lanes, receivers) = lanes.into_iter().unzip();
        Self { context, index, plan, muxer, lanes, receivers, starting_line, limit: None }
    }

    /// Waits until every stream's format is known, and gives all to the muxer.
    fn describe(&mut self) -> Result<()> {
        for (index, (lane, receiver)) in self.lanes.iter_mut().zip(&mut self.receivers).enumerate() {
            let format = match lane.take_known_format() {
                Some(format) => format,
                None => match receiver.receive()? {
                    Some(Message::StreamFormat(format)) => *format,
                    _ => return Err(Error::new(Code::InvalidData, format!("Stream {index} ended before it began"))),
                },
            };
            let settings = lane.start(format).context(|| format!("Stream {index}"))?;
            let counts = &mut self.context.progress.output(self.index).streams[index];
            counts.is_continuous = lane.is_continuous();
            counts.header_bytes = settings.parameters.extradata().len();
            (counts.size, counts.frame_rate) = (settings.parameters.size(), settings.average_frame_rate);
            self.muxer.add_stream(&settings)?;
        }
        self.muxer.set_metadata(&self.plan.metadata)?;
        if let Some(duration) = self.plan.duration {
            self.muxer.set_duration(duration);
        }
        self.plan.chapters.iter().try_for_each(|chapter| self.muxer.add_chapter(chapter))?;
        self.plan.programs.iter().try_for_each(|program| self.muxer.add_program(program))
    }

    fn write_header(&mut self) -> Result<()> {
        self.muxer.try_header()?;
        self.starting_line.wait_for_others()?;
        self.muxer.write_header()?;
        if self.plan.log_summary {
            self.muxer.log_summary(self.index as i32, &self.plan.name)?;
        }
        let session_description =
            (self.muxer.format().name() == "rtp").then(|| self.muxer.session_description()).transpose()?;
        let mut progress = self.context.progress.output(self.index);
        (progress.has_header, progress.session_description) = (true, session_description);
        progress.unused_options = self.muxer.unused_options().clone();
        Ok(())
    }

    fn write_packets(&mut self) -> Result<()> {
        for (lane, stream) in self.lanes.iter_mut().zip(self.muxer.streams()) {
            lane.settle(stream.time_base(), self.muxer.format());
        }
        if self.muxer.can_seek() {
            self.receivers.iter_mut().for_each(|receiver| receiver.gather_for(GATHERING));
        }
        let shifts = self.lanes.iter().map(WriteLane::shift);
        // The muxer interleaves by itself, so giving up on a stream is harmless, unless that stream ends the others.
        let patience = if self.lanes.iter().any(WriteLane::is_limited) { Patience::LONG } else { Patience::Backlog(0) };
        let mut merger = Merger::new(self.receivers.drain(..).zip(shifts), patience);
        while let Some(merged) = merger.next()? {
            match merged {
                Merged::Message { lane, time, .. } if self.limit.is_some_and(|limit| time >= limit) => {
                    merger.close(lane)
                }
                Merged::Message { lane, message: Message::Packet(packet), .. } => {
                    self.write(lane, Some(packet))?;
                    if self.lanes[lane].is_full() {
                        merger.close(lane);
                        self.end_with(lane);
                    }
                }
                Merged::Message { .. } => {}
                // A source that is not live has run ahead of the others when a stop comes.
                Merged::Ended { lane, was_idle: false }
                    if self.context.is_stopping() && self.lanes[lane].is_continuous() =>
                {
                    self.end_with(lane);
                }
                Merged::Ended { .. } => {}
            }
            if self.limit.is_some() {
                merger.close_idle();
            }
            if self.plan.max_bytes.is_some_and(|most| self.muxer.position() >= Some(most)) {
                break;
            }
        }
        drop(merger);
        (0..self.lanes.len()).try_for_each(|lane| self.write(lane, None))
    }

    /// Ends the other streams where this one has ended.
    fn end_with(&mut self, lane: usize) {
        let end = self.context.progress.output(self.index).streams[lane].time;
        self.limit = [self.limit, end].into_iter().flatten().min();
    }

    /// Writes a packet, or with `None` what the stream's bitstream filters still hold.
    fn write(&mut self, lane: usize, packet: Option<Packet>) -> Result<()> {
        let label = || format!("{}:{lane}", self.index);
        for mut packet in self.lanes[lane].prepare(packet, &self.context, label)? {
            self.count(lane, &packet);
            self.lanes[lane].strip_times(&mut packet);
            packet.set_stream_index(lane);
            self.muxer.write(packet)?;
            self.context.progress.output(self.index).bytes = self.muxer.position();
        }
        Ok(())
    }

    fn count(&self, lane: usize, packet: &Packet) {
        let statistics = FrameStatistics::of(packet);
        let counts = &mut self.context.progress.output(self.index).streams[lane];
        counts.packets += 1;
        counts.bytes += packet.data().len() as u64;
        counts.time = counts.time.max(packet_end(packet));
        if self.plan.streams[lane].record_frames {
            let time = packet.dts().map(|dts| packet.time_base().to_micros(dts));
            counts.frame_records.push(FrameRecord { bytes: packet.data().len(), time, statistics: statistics.clone() });
        }
        if let Some(statistics) = statistics {
            counts.squared_errors.resize(statistics.squared_errors.len(), 0);
            for (total, error) in counts.squared_errors.iter_mut().zip(&statistics.squared_errors) {
                *total = total.saturating_add(*error);
            }
            counts.last_frame = Some(statistics);
        }
    }

    fn write_all(&mut self) -> Result<()> {
        self.describe()?;
        self.write_header()?;
        let written = self.write_packets();
        let is_aborted = self.muxer.interrupt().check().is_err();
        if written.is_err() && (!self.plan.keep_partial || is_aborted) {
            return written;
        }
        let finished = self.muxer.finish();
        self.context.progress.output(self.index).bytes = self.muxer.position();
        written.and(finished)
    }
}

impl Work for Writer {
    fn run(&mut self) -> Result<()> {
        self.write_all().context(|| format!("Cannot write '{}'", self.plan.name))
    }
}
