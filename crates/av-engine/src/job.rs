//! A job's life: start the stages, wait for them, and stop or abort them on request.

use crate::assemble::{Stage, StageKind, assemble};
use crate::network::{Network, StageId};
use crate::plan::{Plan, Trace};
use crate::progress::{Progress, SharedProgress};
use av_format::{Demuxer, Muxer};
use av_util::log::{self, Scope};
use av_util::{Code, Error, Interrupt, Result};
use parking_lot::{Condvar, Mutex};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A read from a pipe cannot be interrupted. Once nothing needs its thread, it is left to end by itself.
const READER_GRACE: Duration = Duration::from_millis(200);
/// The same for any stage after an abort, such as one writing to a pipe that nobody reads.
const ABORT_GRACE: Duration = Duration::from_secs(5);
/// As much as a main thread has. Some codecs and filters keep large tables on the stack.
const STACK_BYTES: usize = 8 << 20;

/// A plan with its open inputs and its outputs, checked and ready to run.
pub struct Job {
    stages: Vec<Stage>,
    control: Control,
}

/// Steers a job from any thread.
#[derive(Clone)]
pub struct Control(Arc<Shared>);

struct Shared {
    context: JobContext,
    readers: Vec<StageId>,
    input_interrupts: Vec<Interrupt>,
    output_interrupts: Vec<Interrupt>,
    outcome: Mutex<Outcome>,
    changed: Condvar,
}

#[derive(Default)]
struct Outcome {
    failure: Option<Error>,
    aborted_at: Option<Instant>,
    running: Vec<StageKind>,
}

/// What every stage may use.
#[derive(Clone)]
pub(crate) struct JobContext {
    pub network: Network,
    pub progress: SharedProgress,
    pub strict: bool,
    pub trace: Trace,
    stopping: Arc<AtomicBool>,
}

impl JobContext {
    pub fn new(plan: &Plan, progress: Progress) -> Self {
        let (network, stopping) = Default::default();
        Self { network, progress: SharedProgress::new(progress), strict: plan.strict, trace: plan.trace, stopping }
    }

    pub fn is_stopping(&self) -> bool {
        self.stopping.load(Ordering::Relaxed)
    }

    /// Logs damage that the job can go past; in a strict job it is an error.
    pub fn tolerate(&self, level: i32, damage: Error) -> Result<()> {
        if self.strict {
            return Err(damage);
        }
        log::write(level, || damage.message);
        Ok(())
    }

    /// Runs one step of decoding or encoding, and logs how long it took if the plan asks.
    pub fn timed<T>(&self, step: impl FnOnce() -> String, work: impl FnOnce() -> T) -> T {
        let start = self.trace.timings.then(Instant::now);
        let result = work();
        if let Some(start) = start {
            log::write(log::INFO, || format!("bench: {:8} real {}", start.elapsed().as_micros(), step()));
        }
        result
    }
}

impl Job {
    /// Finds every fault that can be found without reading a packet. No output is touched.
    pub fn new(plan: &Plan, inputs: Vec<Demuxer>, outputs: Vec<Muxer>) -> Result<Self> {
        let input_interrupts = inputs.iter().map(|input| input.interrupt().clone()).collect();
        let output_interrupts = outputs.iter().map(|output| output.interrupt().clone()).collect();
        let (context, stages) = assemble(plan, inputs, outputs)?;
        let readers = stages.iter().filter(|stage| stage.kind == StageKind::Reader).map(|stage| stage.id).collect();
        let (outcome, changed) = Default::default();
        let shared = Shared { context, readers, input_interrupts, output_interrupts, outcome, changed };
        Ok(Self { stages, control: Control(Arc::new(shared)) })
    }

    pub fn control(&self) -> Control {
        self.control.clone()
    }

    /// Blocks until the job has ended. Its stages log to this thread's scope.
    pub fn run(self) -> Result<()> {
        let Self { stages, control } = self;
        for stage in stages {
            control.spawn(stage);
        }
        control.wait_for(|kind| kind == StageKind::Writer);
        // The other stages may be waiting for input that nothing needs any more. They still log and save statistics.
        control.stop();
        control.wait_for(|kind| kind != StageKind::Reader);
        let mut outcome = control.0.outcome.lock();
        let failure = outcome.failure.clone();
        control.0.changed.wait_while_for(&mut outcome, |outcome| !outcome.running.is_empty(), READER_GRACE);
        failure.map_or(Ok(()), Err)
    }
}

impl Control {
    pub fn progress(&self) -> Progress {
        self.0.context.progress.take_copy()
    }

    /// Reads no more input, but flushes what is under way and finishes the outputs.
    pub fn stop(&self) {
        self.0.context.stopping.store(true, Ordering::Relaxed);
        self.0.readers.iter().for_each(|&reader| self.0.context.network.end_output_of(reader));
        self.0.input_interrupts.iter().for_each(Interrupt::cancel);
    }

    /// Ends all work as soon as possible, and leaves the outputs unfinished.
    pub fn abort(&self) {
        self.0.output_interrupts.iter().for_each(Interrupt::cancel);
        self.fail(Error::new(Code::Aborted, "Aborted"));
        self.0.outcome.lock().aborted_at.get_or_insert_with(Instant::now);
        self.0.changed.notify_all();
    }

    /// Keeps the first error; those that follow are its consequences.
    fn fail(&self, error: Error) {
        self.0.outcome.lock().failure.get_or_insert(error);
        self.0.context.network.abort();
        self.0.input_interrupts.iter().for_each(Interrupt::cancel);
    }

    /// Waits until no such stage runs, or an abort has been ignored for too long.
    fn wait_for(&self, is_awaited: impl Fn(StageKind) -> bool) {
        let mut outcome = self.0.outcome.lock();
        while outcome.running.iter().any(|kind| is_awaited(*kind)) {
            let deadline = outcome.aborted_at.map(|time| time + ABORT_GRACE);
            match deadline {
                Some(deadline) if self.0.changed.wait_until(&mut outcome, deadline).timed_out() => break,
                Some(_) => {}
                None => self.0.changed.wait(&mut outcome),
            }
        }
    }

    fn note_end(&self, kind: StageKind) {
        let running = &mut self.0.outcome.lock().running;
        if let Some(index) = running.iter().position(|other| *other == kind) {
            running.swap_remove(index);
        }
        self.0.changed.notify_all();
    }

    fn spawn(&self, stage: Stage) {
        let Stage { kind, name, mut work, .. } = stage;
        let (control, scope) = (self.clone(), Scope::current());
        self.0.outcome.lock().running.push(kind);
        let spawned = std::thread::Builder::new().name(name).stack_size(STACK_BYTES).spawn(move || {
            let entered = scope.as_ref().map(Scope::enter);
            let result = catch_unwind(AssertUnwindSafe(|| work.run()));
            // The failure is recorded before the stage drops its queues, or the next would take that for a clean end.
            if let Err(error) =
                result.unwrap_or_else(|_| Err(Error::new(Code::Internal, "A stage of the job panicked")))
            {
                control.fail(error);
            }
            drop((work, entered));
            control.note_end(kind);
        });
        if let Err(error) = spawned {
            self.fail(Error::from(error).context("Cannot start a thread"));
            self.note_end(kind);
        }
    }
}
