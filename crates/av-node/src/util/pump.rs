//! Runs a `Transform` for TypeScript's `Stage`, many items to a call.

use std::collections::VecDeque;

use av_util::{Error, Interrupt, Result, Transform};
use napi::Env;
use napi_derive::napi;

use super::{Item, Js};
use crate::runtime::{Cancel, Owner, Pending};

/// Steps stop here, so that memory stays flat however much one input makes.
pub fn is_step_full(items: usize, bytes: usize) -> bool {
    items >= 256 || bytes >= 8 << 20
}

#[napi(object, object_to_js = false)]
pub struct StepOptions {
    /// Ends the stream after the inputs.
    pub end: bool,
    pub bounded: bool,
}

pub struct Pump<T: Transform> {
    pub transform: T,
    /// `None` is the end of the stream.
    waiting: VecDeque<Option<T::Input>>,
    /// Held back so that the outputs before it are not lost.
    failure: Option<Error>,
}

/// The outputs, and whether another step would bring more.
type Step<T> = (Vec<Js<T>>, bool);

impl<T: Transform<Input: Send, Output: Item> + Send + 'static> Pump<T> {
    pub fn new(transform: T) -> Self {
        Self { transform, waiting: VecDeque::new(), failure: None }
    }

    /// Without `inputs`, goes on with those of the last step.
    pub fn step(
        owner: &Owner<Self>,
        env: &Env,
        inputs: Option<Vec<T::Input>>,
        StepOptions { end, bounded }: StepOptions,
        cancel: Option<&Cancel>,
    ) -> napi::Result<Pending> {
        let interrupts = [owner.interrupt().clone(), Cancel::flag(cancel)];
        owner.run(env, move |pump| {
            if let Some(inputs) = inputs {
                pump.waiting = inputs.into_iter().map(Some).chain(end.then_some(None)).collect();
                pump.failure = None;
            }
            pump.run(bounded, &interrupts)
        })
    }

    fn run(&mut self, bounded: bool, interrupts: &[Interrupt]) -> Result<Step<T::Output>> {
        let mut outputs = Vec::new();
        let outcome = self.failure.take().map_or_else(|| self.fill(&mut outputs, bounded, interrupts), Err);
        if outcome.is_err() {
            self.waiting.clear();
        }
        match outcome {
            Err(error) if bounded && !outputs.is_empty() => {
                self.failure = Some(error);
                Ok((outputs, true))
            }
            outcome => outcome.map(|has_more| (outputs, has_more)),
        }
    }

    fn fill(&mut self, outputs: &mut Vec<Js<T::Output>>, bounded: bool, interrupts: &[Interrupt]) -> Result<bool> {
        let mut bytes = 0;
        while !bounded || !is_step_full(outputs.len(), bytes) {
            interrupts.iter().try_for_each(Interrupt::check)?;
            if let Some(output) = self.transform.receive()? {
                bytes += output.memory_size();
                outputs.push(Js(output));
            } else if let Some(input) = self.waiting.pop_front() {
                self.transform.send(input)?;
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
