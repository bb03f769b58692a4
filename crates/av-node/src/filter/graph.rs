use av_filter::stream::{Command, Event, StreamGraph, StreamGraphSettings};
use av_util::{Error, Frame, Interrupt, Result};
use napi::Env;
use napi_derive::napi;

use crate::runtime::{Cancel, Json, LogListener, Owner, Pending};
use crate::util::{Js, NativeFrame, is_step_full};

#[napi]
pub struct NativeGraph(Owner<Runner>);

struct Runner {
    settings: StreamGraphSettings,
    /// Made by the first call, since filters may read files as they start.
    graph: Option<StreamGraph>,
    /// Held back so that the frames before it are not lost.
    failure: Option<Error>,
}

/// The frames with their outputs, the input that the graph now waits for, and whether it has ended.
type Step = (Vec<(u32, Js<Frame>)>, Option<u32>, bool);

impl Runner {
    fn graph(&mut self) -> Result<&mut StreamGraph> {
        let graph = self.graph.take().map_or_else(|| StreamGraph::new(&self.settings), Ok)?;
        Ok(self.graph.insert(graph))
    }

    fn run(&mut self, interrupts: &[Interrupt]) -> Result<Step> {
        self.failure.take().map_or(Ok(()), Err)?;
        let (mut frames, mut bytes) = (Vec::new(), 0);
        while !is_step_full(frames.len(), bytes) {
            interrupts.iter().try_for_each(Interrupt::check)?;
            match self.graph()?.next_event() {
                Ok(Event::Frame { output, frame }) => {
                    bytes += frame.memory_size();
                    frames.push((output as u32, Js(frame)));
                }
                Ok(Event::Needs { input }) => return Ok((frames, Some(input as u32), false)),
                Ok(Event::Busy) => break,
                Ok(Event::Ended) => return Ok((frames, None, true)),
                Err(error) if frames.is_empty() => return Err(error),
                Err(error) => {
                    self.failure = Some(error);
                    break;
                }
            }
        }
        Ok((frames, None, false))
    }
}

#[napi]
impl NativeGraph {
    #[napi(constructor)]
    pub fn new(
        env: &Env,
        #[napi(ts_arg_type = "string")] settings: Json<StreamGraphSettings>,
        on_log: Option<LogListener>,
    ) -> napi::Result<Self> {
        let owner = Owner::new(env, "filter graph", on_log)?;
        owner.fill(|| Ok(Runner { settings: settings.0, graph: None, failure: None }))?;
        owner.report_size(8 << 20);
        Ok(Self(owner))
    }

    #[napi(ts_return_type = "Promise<string>")]
    pub fn pads(&self, env: &Env) -> napi::Result<Pending> {
        self.0.run(env, |runner| Ok(Json(runner.graph()?.pads().clone())))
    }

    /// Gives `frames` to `input`, perhaps ends it, and runs the graph for one batch.
    #[napi(
        ts_return_type = "Promise<[frames: [output: number, frame: NativeFrame][], needs: number | null, hasEnded: boolean]>"
    )]
    pub fn step(
        &self,
        env: &Env,
        input: u32,
        frames: Vec<&NativeFrame>,
        end: bool,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        let frames = frames.into_iter().map(NativeFrame::snapshot).collect::<napi::Result<Vec<_>>>()?;
        let interrupts = [self.0.interrupt().clone(), Cancel::flag(cancel)];
        self.0.run(env, move |runner| {
            let graph = runner.graph()?;
            frames
                .into_iter()
                .map(Some)
                .chain(end.then_some(None))
                .try_for_each(|frame| graph.send(input as usize, frame))?;
            runner.run(&interrupts)
        })
    }

    #[napi(ts_return_type = "Promise<string>")]
    pub fn command(&self, env: &Env, #[napi(ts_arg_type = "string")] command: Json<Command>) -> napi::Result<Pending> {
        self.0.run(env, |runner| runner.graph()?.command(command.0))
    }

    #[napi(ts_return_type = "Promise<void>")]
    pub fn close(&self, env: &Env) -> napi::Result<Pending> {
        self.0.close(env)
    }
}
