//! The stage that runs one filter graph. It reads whichever input the graph asks for.

mod frame_rate;
mod key_frames;
mod outlet;

pub use outlet::{Outlet, OutletSettings};

use crate::assemble::Work;
use crate::job::JobContext;
use crate::message::Message;
use crate::network::{Patience, Received, Receiver};
use crate::plan;
use av_filter::{Demand, FilterSpec, Graph, GraphSettings, Pulled, Sink, Source, upright_filters};
use av_util::hardware::Device;
use av_util::{Code, Error, Frame, FrameTally, MediaType, Rational, Result, log};

/// How much the graph may hold of frames that it did not ask for.
const MAX_UNWANTED_BYTES: usize = 2 << 30;

pub struct Inlet {
    plan: plan::GraphInput,
    frames: Receiver,
    frame_rate: Option<Rational>,
    /// What the graph is built for: the latest frame's format, or at first what the container declares.
    template: Option<Frame>,
    first: Option<Frame>,
    /// Where the latest frame ends.
    end: Option<(i64, Rational)>,
    has_ended: bool,
}

impl Inlet {
    pub fn new(
        plan: plan::GraphInput,
        frames: Receiver,
        declared: Option<Frame>,
        frame_rate: Option<Rational>,
    ) -> Self {
        Self { plan, frames, frame_rate, template: declared, first: None, end: None, has_ended: false }
    }

    /// Returns false if it had to give up waiting, and go by what the container declares.
    fn await_first_frame(&mut self) -> Result<bool> {
        let patience = if self.template.is_some() { Patience::LONG } else { Patience::Endless };
        match self.frames.receive_with(patience)? {
            Received::Message(Message::Frame(frame)) => {
                self.template = Some(frame.template());
                self.first = Some(frame);
                Ok(true)
            }
            received => Ok(!matches!(received, Received::Nothing)),
        }
    }

    fn source(&self) -> Result<Source<'_>> {
        let frame = self.template.as_ref().ok_or_else(|| {
            Error::new(Code::InvalidData, format!("Stream {} has no frames, and its format is unknown", self.plan.from))
        })?;
        let mut filters = frame.display_matrix().filter(|_| self.plan.upright).map(upright_filters).unwrap_or_default();
        if self.plan.keep_graph && frame.media_type() == MediaType::Video {
            // The scaler lets frames of another size or format into a graph that was built for the first.
            filters.insert(0, FilterSpec::new("scale").with("w", frame.width()).with("h", frame.height()));
        }
        filters.extend(self.plan.filters.iter().cloned());
        Ok(Source { frame, frame_rate: self.frame_rate, filters })
    }
}

pub struct FilterStage {
    context: JobContext,
    settings: GraphSettings,
    device: Option<Device>,
    inlets: Vec<Inlet>,
    outlets: Vec<Outlet>,
    unwanted: FrameTally,
}

impl FilterStage {
    pub fn new(
        context: JobContext,
        settings: GraphSettings,
        device: Option<Device>,
        inlets: Vec<Inlet>,
        outlets: Vec<Outlet>,
    ) -> Self {
        Self { context, settings, device, inlets, outlets, unwanted: FrameTally::default() }
    }

    fn build(&mut self) -> Result<Graph> {
        let sources = self.inlets.iter().map(Inlet::source).collect::<Result<Vec<_>>>()?;
        let sinks: Vec<_> = self.outlets.iter().map(|outlet| Sink { filters: outlet.filters() }).collect();
        let mut graph = Graph::build_on(self.device.as_ref(), &self.settings, &sources, &sinks)?;
        for (index, outlet) in self.outlets.iter_mut().enumerate() {
            outlet.attach(&graph, index)?;
        }
        for index in (0..self.inlets.len()).filter(|&index| self.inlets[index].has_ended) {
            self.close(&mut graph, index)?;
        }
        Ok(graph)
    }

    fn close(&self, graph: &mut Graph, index: usize) -> Result<()> {
        let end =
            self.inlets[index].end.map(|(ticks, time_base)| time_base.rescale(ticks, graph.source_time_base(index)));
        graph.close(index, end.or(Some(0)))
    }

    /// Moves what has reached the sinks on to the encoders.
    fn drain(&mut self, graph: &mut Graph) -> Result<()> {
        for (index, outlet) in self.outlets.iter_mut().enumerate() {
            loop {
                match graph.pull(index)? {
                    Pulled::Frame(mut frame) => {
                        FrameTally::unmark(&mut frame);
                        outlet.send(frame)?;
                    }
                    Pulled::Ended => break outlet.finish()?,
                    Pulled::Empty => break,
                }
            }
        }
        Ok(())
    }

    /// Gives the graph the next frame of an input. Returns false if there was none in time.
    fn feed(&mut self, graph: &mut Graph, index: usize, patience: Patience) -> Result<bool> {
        let inlet = &mut self.inlets[index];
        let received = match inlet.first.take() {
            Some(frame) => Received::Message(Message::Frame(frame)),
            None => inlet.frames.receive_with(patience)?,
        };
        match received {
            Received::Nothing => return Ok(false),
            Received::Message(Message::Frame(mut frame)) => {
                if patience == Patience::None {
                    self.unwanted.mark(&mut frame);
                }
                self.push(graph, index, frame)?;
            }
            Received::Message(_) => {}
            Received::Ended => {
                inlet.has_ended = true;
                self.close(graph, index)?;
            }
        }
        Ok(true)
    }

    fn push(&mut self, graph: &mut Graph, index: usize, frame: Frame) -> Result<()> {
        let inlet = &mut self.inlets[index];
        inlet.end = frame.pts().map(|pts| (pts.saturating_add(frame.duration()), frame.time_base()));
        if graph.accepts(index, &frame) || inlet.plan.keep_graph {
            return graph.push(index, frame);
        }
        log::write(log::VERBOSE, || {
            format!("The frames of stream {} have changed; rebuilding their filters", inlet.plan.from)
        });
        inlet.template = Some(frame.template());
        self.drain(graph)?;
        *graph = self.build()?;
        graph.push(index, frame)
    }

    /// The input that the graph wants cannot arrive until another is read, so the graph gets that one unasked.
    /// Filters such as `trim` drop such frames; others pile them up.
    fn feed_unasked(&mut self, graph: &mut Graph, wanted: usize) -> Result<()> {
        for index in (0..self.inlets.len()).filter(|&index| index != wanted) {
            if !self.inlets[index].has_ended {
                self.feed(graph, index, Patience::None)?;
            }
        }
        if self.unwanted.bytes() <= MAX_UNWANTED_BYTES {
            return Ok(());
        }
        let from = self.inlets[wanted].plan.from;
        Err(Error::new(Code::Limit, format!("The filter graph holds too many frames while it waits for stream {from}")))
    }

    fn is_wanted(&mut self) -> Result<bool> {
        let mut is_wanted = self.outlets.is_empty();
        for outlet in &mut self.outlets {
            is_wanted |= outlet.check_open()?;
        }
        Ok(is_wanted)
    }

    fn open_inlets(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.inlets.len()).filter(|&index| !self.inlets[index].has_ended)
    }
}

impl Work for FilterStage {
    fn run(&mut self) -> Result<()> {
        let mut has_all_frames = true;
        for inlet in &mut self.inlets {
            has_all_frames &= inlet.await_first_frame()?;
        }
        let mut graph = self.build()?;
        if !has_all_frames {
            // The writer must not wait for frames that may never come.
            self.outlets.iter_mut().try_for_each(Outlet::announce)?;
        }
        // A graph can make frames without end, with no input or after it; a stop must end that too.
        let mut steps_without_input = 0;
        while self.is_wanted()? {
            let demand = graph.request()?;
            self.drain(&mut graph)?;
            match (demand, self.open_inlets().rev().max_by_key(|&index| graph.unmet_requests(index))) {
                (Demand::Progressed, _) if self.context.is_stopping() => {
                    steps_without_input += 1;
                    if self.inlets.is_empty() || steps_without_input > MAX_FLUSH_STEPS {
                        break;
                    }
                }
                (Demand::Progressed, _) => {}
                (Demand::NeedsInput, Some(index)) => {
                    steps_without_input = 0;
                    if !self.feed(&mut graph, index, Patience::LONG)? {
                        self.feed_unasked(&mut graph, index)?;
                    }
                }
                // With every input closed, a graph that still wants more may only need another turn.
                (Demand::NeedsInput, None) if steps_without_input < MAX_FLUSH_STEPS => steps_without_input += 1,
                (Demand::NeedsInput | Demand::Ended, _) => break,
            }
        }
        self.drain(&mut graph)?;
        self.inlets.clear();
        self.outlets.iter_mut().try_for_each(Outlet::finish)
    }
}

/// More than any filter delays its frames by.
const MAX_FLUSH_STEPS: usize = 256;
