//! Turns a plan into stages and the queues between them, from the outputs back to the inputs.

mod graphs;
mod inputs;
mod outputs;
mod sequences;

use crate::job::JobContext;
use crate::network::StageId;
use crate::plan::Plan;
use crate::progress::{InputProgress, OutputProgress, Progress};
use av_format::{Demuxer, Muxer};
use av_util::{Error, Result};
use graphs::Graphs;
use inputs::Inputs;

pub trait Work: Send {
    fn run(&mut self) -> Result<()>;
}

#[derive(Clone, Copy, PartialEq)]
pub enum StageKind {
    /// May be stuck in a read that cannot be interrupted.
    Reader,
    Writer,
    Other,
}

pub struct Stage {
    pub id: StageId,
    pub kind: StageKind,
    pub name: String,
    pub work: Box<dyn Work>,
}

impl Stage {
    fn new(id: StageId, name: String, work: impl Work + 'static) -> Self {
        Self { id, kind: StageKind::Other, name, work: Box::new(work) }
    }
}

pub fn assemble(plan: &Plan, demuxers: Vec<Demuxer>, muxers: Vec<Muxer>) -> Result<(JobContext, Vec<Stage>)> {
    if (demuxers.len(), muxers.len()) != (plan.inputs.len(), plan.outputs.len()) {
        return Err(Error::invalid("The plan has other inputs or outputs than were opened for it"));
    }
    let inputs = demuxers
        .iter()
        .map(|demuxer| InputProgress { streams: vec![Default::default(); demuxer.streams().len()], read_error: None });
    let outputs = plan
        .outputs
        .iter()
        .map(|output| OutputProgress { streams: vec![Default::default(); output.streams.len()], ..Default::default() });
    let context = JobContext::new(plan, Progress { inputs: inputs.collect(), outputs: outputs.collect() });

    let mut inputs = Inputs::new(&context, &plan.inputs, demuxers);
    let mut graphs = Graphs::new(&context, &plan.graphs);
    let mut stages = outputs::assemble(&context, &plan.outputs, muxers, &mut inputs, &mut graphs)?;
    stages.extend(graphs.into_stages(&mut inputs)?);
    stages.extend(inputs.into_stages()?);
    Ok((context, stages))
}
