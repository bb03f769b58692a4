//! A graph for whole streams: it is built for its first frames, and copes with frames that change.

mod input;

use crate::{Demand, Graph, GraphPads, GraphSettings, Pulled, Sink, Source, inspect};
use av_util::{Code, Dictionary, Error, Frame, MediaType, Rational, Result};
use input::Input;
use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct StreamGraphSettings {
    pub text: String,
    pub options: Dictionary,
    /// Of every video input; by default, what each one's first frame suggests.
    pub frame_rate: Option<Rational>,
    /// Converts changed frames to the first format, even where the graph could be built anew.
    pub keep_format: bool,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Command {
    pub target: String,
    pub name: String,
    pub argument: String,
    /// The frame time, in seconds, at which it takes effect.
    pub time: Option<f64>,
}

pub enum Event {
    Frame {
        output: usize,
        frame: Frame,
    },
    Needs {
        input: usize,
    },
    /// It has run for a while without making a frame.
    Busy,
    Ended,
}

pub struct StreamGraph {
    settings: GraphSettings,
    keep_format: bool,
    pads: GraphPads,
    inputs: Vec<Input>,
    graph: Option<Graph>,
    /// The graph is giving up its last frames, to be built anew.
    is_draining: bool,
    has_ended: bool,
    /// Sent again to each new graph.
    commands: Vec<Command>,
}

impl StreamGraph {
    /// Checks the text. That starts each filter, which may read files.
    pub fn new(settings: &StreamGraphSettings) -> Result<Self> {
        let (text, options) = (settings.text.clone(), settings.options.clone());
        let own = GraphSettings { text, options, takes_breaks: true, ..Default::default() };
        let pads = inspect(&own)?;
        Ok(Self {
            settings: own,
            keep_format: settings.keep_format,
            inputs: pads.inputs.iter().map(|_| Input::new(settings.frame_rate)).collect(),
            pads,
            graph: None,
            is_draining: false,
            has_ended: false,
            commands: Vec::new(),
        })
    }

    pub fn pads(&self) -> &GraphPads {
        &self.pads
    }

    fn input_name(&self, index: usize) -> String {
        let label = self.pads.inputs.get(index).and_then(|pad| pad.label.clone());
        format!("Input {} of the filter graph", label.map_or_else(|| index.to_string(), |label| format!("'{label}'")))
    }

    /// Queues a frame, or with `None` ends the input. A graph that has ended ignores it.
    pub fn send(&mut self, index: usize, frame: Option<Frame>) -> Result<()> {
        let Some((input, pad)) = self.inputs.get(index).zip(self.pads.inputs.get(index)) else {
            return Err(Error::invalid(format!("{} does not exist", self.input_name(index))));
        };
        match frame {
            None => self.inputs[index].has_ended = true,
            Some(_) if input.has_ended => {
                return Err(Error::new(Code::InvalidState, format!("{} has ended", self.input_name(index))));
            }
            Some(frame) if frame.media_type() != pad.media_type => {
                return Err(Error::invalid(format!(
                    "{} takes {}, not {}",
                    self.input_name(index),
                    pad.media_type,
                    frame.media_type()
                )));
            }
            Some(_) if self.has_ended => {}
            Some(frame) => self.inputs[index].add(frame),
        }
        Ok(())
    }

    /// Runs the graph until it has a frame, cannot go on, or takes a break.
    pub fn next_event(&mut self) -> Result<Event> {
        let mut demand = None;
        while !self.has_ended {
            if self.graph.is_none() {
                if let Some(input) = self.inputs.iter().position(|input| !input.has_news()) {
                    return Ok(Event::Needs { input });
                }
                self.build()?;
            }
            if let Some(event) = self.pull()? {
                return Ok(event);
            }
            let Some(graph) = &mut self.graph else { continue };
            match demand.take() {
                None => demand = Some(graph.request()?),
                Some(Demand::Progressed) => return Ok(Event::Busy),
                Some(Demand::Ended) => {
                    self.graph = None;
                    self.has_ended = !std::mem::take(&mut self.is_draining);
                }
                Some(Demand::NeedsInput) => match self.neediest() {
                    Some(input) if !self.inputs[input].has_news() => return Ok(Event::Needs { input }),
                    Some(input) => self.feed(input)?,
                    None => demand = Some(Demand::Ended),
                },
            }
        }
        self.inputs.iter_mut().for_each(|input| input.waiting.clear());
        Ok(Event::Ended)
    }

    fn build(&mut self) -> Result<()> {
        let empty = self.inputs.iter().position(|input| input.waiting.is_empty());
        if let Some(index) = empty {
            self.has_ended = self.inputs.iter().all(|input| input.waiting.is_empty());
            let message = format!("{} ended with no frame, so its format is unknown", self.input_name(index));
            return if self.has_ended { Ok(()) } else { Err(Error::invalid(message)) };
        }
        self.inputs.iter_mut().for_each(|input| input.template = input.waiting.front().map(Frame::template));
        let sources: Vec<_> = self
            .inputs
            .iter()
            .map(|input| Source {
                frame: &input.waiting[0],
                frame_rate: Some(input.clock.frame_rate()),
                filters: Vec::new(),
            })
            .collect();
        let sinks: Vec<_> = self.pads.outputs.iter().map(|_| Sink::default()).collect();
        let mut graph = Graph::build(&self.settings, &sources, &sinks)?;
        graph.run_only_on_request();
        self.graph = Some(graph);
        // Each is tried, so that one bad command does not take the others with it.
        let outcomes: Vec<_> = std::mem::take(&mut self.commands).into_iter().map(|it| self.command(it)).collect();
        outcomes.into_iter().try_for_each(|outcome| outcome.map(drop))
    }

    fn pull(&mut self) -> Result<Option<Event>> {
        let Some(graph) = &mut self.graph else { return Ok(None) };
        for output in 0..self.pads.outputs.len() {
            let Pulled::Frame(mut frame) = graph.pull(output)? else { continue };
            // Before 6.0 filters leave a frame's duration as it came, even where they change the rate or the unit.
            let timing = (graph.sink_frame_rate(output), frame.time_base());
            let is_retimed = |input: &Input| {
                input
                    .template
                    .as_ref()
                    .is_none_or(|template| timing != (Some(input.clock.frame_rate()), template.time_base()))
            };
            if frame.media_type() == MediaType::Audio {
                frame.set_duration(frame.ticks_of(frame.samples()));
            } else if frame.duration() <= 0 || self.inputs.iter().all(is_retimed) {
                frame.set_duration(timing.0.map_or(0, |rate| rate.inverse().rescale(1, timing.1)));
            }
            return Ok(Some(Event::Frame { output, frame }));
        }
        Ok(None)
    }

    /// The input that the graph asks for. While that has nothing, another one's frames may still lead somewhere.
    fn neediest(&self) -> Option<usize> {
        let graph = self.graph.as_ref().filter(|_| !self.is_draining)?;
        let open = (0..self.inputs.len()).rev().filter(|&index| !self.inputs[index].is_closed);
        open.max_by_key(|&index| (self.inputs[index].has_news(), graph.unmet_requests(index)))
    }

    fn feed(&mut self, index: usize) -> Result<()> {
        let may_rebuild = self.inputs.len() == 1 && !self.keep_format;
        let (Some(graph), input) = (&mut self.graph, &mut self.inputs[index]) else { return Ok(()) };
        let time_base = graph.source_time_base(index);
        if let Some(changed) = input.waiting.front().filter(|frame| may_rebuild && !graph.accepts(index, frame))
            && graph.ends_with_its_input()
        {
            self.is_draining = true;
            return graph.close(index, changed.pts().map(|pts| changed.time_base().rescale(pts, time_base)));
        }
        let frame = input.waiting.pop_front();
        input.is_closed = frame.is_none();
        input.conform(frame)?.into_iter().try_for_each(|frame| graph.push(index, frame))?;
        if input.is_closed { graph.close(index, input.clock.end(time_base)) } else { Ok(()) }
    }

    /// Returns the filter's reply. Until there are frames to build the graph for, the command waits.
    pub fn command(&mut self, command: Command) -> Result<String> {
        let Command { target, name, argument, time } = &command;
        let reply = match (&mut self.graph, time) {
            (None, _) => String::new(),
            (Some(graph), None) => graph.send_command(target, name, argument)?,
            (Some(graph), Some(time)) => graph.queue_command(target, name, argument, *time).map(|()| String::new())?,
        };
        self.commands.retain(|old| (&old.target, &old.name, &old.time) != (target, name, time));
        self.commands.push(command);
        Ok(reply)
    }
}
