//! The stage that reads an input and hands each packet to the decoders and copies that want it.

mod copy;
mod looping;
mod pace;
mod timeline;
mod trace;

pub use copy::{CopyWindow, is_long_after};
pub use timeline::StreamClock;

use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::Sender;
use crate::plan::{self, StreamRef};
use av_codec::Packet;
use av_format::{Demuxer, Discard, Flaw, Seek};
use av_util::{Code, Error, MediaType, Result, log};
use looping::Looper;
use pace::Pacer;
use timeline::Timeline;

/// How far the input advances between two ticks on its sparse streams.
const TICK_MICROS: i64 = 100_000;

pub struct Route {
    pub sender: Sender,
    /// Set for a copy; a decoder gets everything.
    pub window: Option<CopyWindow>,
}

pub struct ReadStream {
    pub clock: StreamClock,
    pub routes: Vec<Route>,
    /// Cover art, which is one packet however long the input.
    pub is_single_picture: bool,
}

impl ReadStream {
    fn is_continuous(&self) -> bool {
        matches!(self.clock.media_type(), MediaType::Video | MediaType::Audio)
    }
}

pub struct Reader {
    context: JobContext,
    index: usize,
    demuxer: Demuxer,
    end_on_read_error: bool,
    /// By stream index.
    streams: Vec<Option<ReadStream>>,
    timeline: Timeline,
    looper: Looper,
    pacer: Option<Pacer>,
    next_tick: i64,
}

impl Reader {
    pub fn new(
        context: JobContext,
        index: usize,
        demuxer: Demuxer,
        plan: &plan::Input,
        streams: Vec<Option<ReadStream>>,
    ) -> Self {
        Self {
            context,
            index,
            timeline: Timeline::new(plan, &demuxer),
            demuxer,
            end_on_read_error: plan.end_on_read_error,
            streams,
            looper: Looper::new(plan.loops),
            pacer: plan.read_rate.filter(|rate| *rate > 0.0).map(|rate| Pacer::new(rate, plan.read_burst)),
            next_tick: i64::MIN,
        }
    }

    fn next_packet(&mut self) -> Result<Option<Packet>> {
        match self.demuxer.read() {
            Err(_) if self.context.is_stopping() => Ok(None),
            Ok(None) if !self.end_on_read_error => {
                if self.demuxer.is_cut_short() {
                    self.report_truncation()?;
                }
                Ok(None)
            }
            Err(error) if !self.end_on_read_error && self.demuxer.has_run_out(&error) => {
                self.report_truncation().map(|()| None)
            }
            Err(error) if error.code == Code::InvalidData || (self.end_on_read_error && error.status.is_some()) => {
                self.context.progress.input(self.index).read_error = Some(error.to_string());
                self.context.tolerate(log::ERROR, error.context(format!("Cannot read on in input #{}", self.index)))?;
                Ok(None)
            }
            result => result.map_err(|error| error.context(format!("Cannot read input #{}", self.index))),
        }
    }

    fn report_truncation(&self) -> Result<()> {
        if self.context.progress.input(self.index).read_error.replace("it is cut short".into()).is_some() {
            return Ok(());
        }
        self.context.tolerate(log::WARNING, Error::new(Code::Truncated, format!("Input #{} is cut short", self.index)))
    }

    /// The ffmpeg command, which reads with `end_on_read_error`, knows no truncation: it goes by the flag alone.
    fn is_corrupt(&mut self, packet: &Packet) -> Result<bool> {
        if self.end_on_read_error {
            return Ok(packet.is_corrupt());
        }
        let flaw = self.demuxer.flaw_in(packet);
        if flaw == Some(Flaw::Truncated) {
            self.report_truncation()?;
        }
        Ok(flaw == Some(Flaw::Corrupt))
    }

    fn handle(&mut self, mut packet: Packet) -> Result<()> {
        let id = StreamRef { input: self.index, stream: packet.stream_index() };
        let is_corrupt = self.streams.get(id.stream).is_some_and(Option::is_some) && self.is_corrupt(&packet)?;
        let Some(stream) = self.streams.get_mut(id.stream).and_then(Option::as_mut) else { return Ok(()) };
        trace::packet(self.context.trace, id, &packet);
        {
            let counts = &mut self.context.progress.input(id.input).streams[id.stream];
            counts.packets += 1;
            counts.bytes += packet.data().len() as u64;
            counts.corrupt_packets += u64::from(is_corrupt);
        }
        if is_corrupt {
            self.context
                .tolerate(log::WARNING, Error::new(Code::InvalidData, format!("Corrupt packet in stream {id}")))?;
        }
        let time = self.timeline.place(&mut stream.clock, &mut packet, &mut self.looper);
        trace::timestamps(self.context.trace, id, &packet);
        let is_continuous = stream.is_continuous() && !stream.is_single_picture;
        if let Some(pacer) = self.pacer.as_mut().filter(|_| is_continuous) {
            pacer.wait_until(time, self.demuxer.interrupt());
        }
        for route in &mut stream.routes {
            match route.window.as_mut().map_or(copy::Verdict::Keep, |window| window.judge(&packet, time)) {
                copy::Verdict::Keep => route.sender.send(Message::Packet(packet.clone()))?,
                copy::Verdict::Skip => {}
                copy::Verdict::End => route.sender.end(),
            }
        }
        if stream.is_single_picture {
            stream.routes.clear();
        }
        if is_continuous && (time >= self.next_tick || time < self.next_tick.saturating_sub(100 * TICK_MICROS)) {
            self.next_tick = time.saturating_add(TICK_MICROS);
            self.tick(time)?;
        }
        self.drop_closed_routes()
    }

    fn tick(&mut self, time: i64) -> Result<()> {
        for stream in self.streams.iter_mut().flatten() {
            let is_sparse = !stream.is_continuous();
            for route in &mut stream.routes {
                if is_sparse && route.window.as_ref().is_some_and(|window| is_long_after(window.end, time)) {
                    route.sender.end();
                } else if is_sparse && route.window.as_ref().is_none_or(|window| window.wants_ticks) {
                    route.sender.send(Message::Tick(time))?;
                } else {
                    // A stream that has run dry would never learn from a send that nobody wants it.
                    route.sender.check_open()?;
                }
            }
        }
        Ok(())
    }

    fn drop_closed_routes(&mut self) -> Result<()> {
        for (index, slot) in self.streams.iter_mut().enumerate() {
            let Some(stream) = slot else { continue };
            stream.routes.retain(|route| route.sender.is_open());
            // When a route closes depends on the threads' timing, and the length of a pass must not.
            let is_timed = self.looper.has_more_passes() && !stream.is_single_picture;
            if stream.routes.is_empty() && !is_timed {
                *slot = None;
                self.demuxer.set_discard(index, Discard::All)?;
            }
        }
        Ok(())
    }

    /// Starts the input again, if the plan asks for that.
    fn restart(&mut self) -> Result<bool> {
        if self.context.is_stopping() || !self.looper.start_next_pass() {
            return Ok(false);
        }
        if let Err(error) = self.demuxer.seek(Seek::at_or_before(None, self.demuxer.start_time().unwrap_or(0))) {
            self.context.tolerate(log::WARNING, error.context(format!("Cannot loop input #{}", self.index)))?;
            return Ok(false);
        }
        let routes = self.streams.iter_mut().flatten().flat_map(|stream| &mut stream.routes);
        routes.filter(|route| route.window.is_none()).try_for_each(|route| route.sender.send(Message::Restart))?;
        Ok(true)
    }
}

impl Work for Reader {
    fn run(&mut self) -> Result<()> {
        self.drop_closed_routes()?;
        while self.streams.iter().flatten().any(|stream| !stream.routes.is_empty()) {
            match self.next_packet()? {
                Some(packet) => self.handle(packet)?,
                None if self.restart()? => {}
                None => break,
            }
        }
        // Closing the input may take a while, and the next stages need not wait for it.
        self.streams.clear();
        Ok(())
    }
}
