use super::Stage;
use super::inputs::Inputs;
use crate::filter::{FilterStage, Outlet, OutletSettings};
use crate::job::JobContext;
use crate::network::{Capacity, Receiver, StageId};
use crate::plan;
use av_filter::GraphSettings;
use av_util::hardware::{Device, DeviceType};
use av_util::{Error, Result};

/// The filter graphs, and who has claimed their outputs so far.
pub struct Graphs<'a> {
    context: &'a JobContext,
    plans: &'a [plan::Graph],
    stages: Vec<StageId>,
    outlets: Vec<Vec<Option<Outlet>>>,
}

impl<'a> Graphs<'a> {
    pub fn new(context: &'a JobContext, plans: &'a [plan::Graph]) -> Self {
        let stages = plans.iter().map(|_| context.network.add_stage()).collect();
        let outlets = plans.iter().map(|graph| graph.outputs.iter().map(|_| None).collect()).collect();
        Self { context, plans, stages, outlets }
    }

    /// Connects a graph's output to the stream at `position` of the outputs.
    pub fn claim(
        &mut self,
        source: &plan::Encode,
        position: (usize, usize),
        output: &plan::Output,
        consumer: StageId,
        capacity: Capacity,
    ) -> Result<Receiver> {
        let (graph, pad) = (source.graph, source.output);
        let slot = self.outlets.get_mut(graph).and_then(|outlets| outlets.get_mut(pad)).filter(|slot| slot.is_none());
        let slot = slot
            .ok_or_else(|| Error::invalid(format!("Output {pad} of graph {graph} does not exist, or is used twice")))?;
        let (sender, receiver) = self.context.network.connect(self.stages[graph], consumer, capacity);
        let settings = OutletSettings {
            output: position.0,
            stream: position.1,
            pad: self.plans[graph].outputs[pad].clone(),
            timing: source.timing.clone(),
            start: output.start,
            duration: output.duration,
        };
        *slot = Some(Outlet::new(self.context.clone(), settings, sender)?);
        Ok(receiver)
    }

    pub fn into_stages(self, inputs: &mut Inputs) -> Result<Vec<Stage>> {
        let mut stages = Vec::new();
        for (index, (plan, outlets)) in self.plans.iter().zip(self.outlets).enumerate() {
            let outlets = outlets.into_iter().collect::<Option<Vec<_>>>();
            let outlets =
                outlets.ok_or_else(|| Error::invalid(format!("Graph {index} has an output that no stream uses")))?;
            let inlets =
                plan.inputs.iter().map(|input| inputs.inlet(input, self.stages[index])).collect::<Result<_>>()?;
            let settings = GraphSettings {
                text: plan.text.clone(),
                options: plan.options.clone(),
                forbid_conversions: plan.forbid_conversions,
                takes_breaks: true,
            };
            let device = plan.device.as_ref().map(open_device).transpose()?;
            let work = FilterStage::new(self.context.clone(), settings, device, inlets, outlets);
            stages.push(Stage::new(self.stages[index], format!("av-filter-{index}"), work));
        }
        Ok(stages)
    }
}

fn open_device(plan: &plan::Device) -> Result<Device> {
    let kind = DeviceType::all().find(|kind| kind.name() == plan.kind);
    Device::open(
        kind.ok_or_else(|| Error::invalid(format!("Unknown hardware type '{}'", plan.kind)))?,
        plan.name.as_deref(),
    )
}
