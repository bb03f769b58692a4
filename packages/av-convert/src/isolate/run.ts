// The parent's side of one isolated job.

import { resolveUntrusted, timeLimitError } from 'av-format/internal';
import type { AvError, LogEntry } from 'av-util';
import { abortError, createError, expectSignal, logLevelName, onAbort, resolveLogging } from 'av-util/internal';
import type { JobControl } from '../job/job.js';
import type { ReadOptions } from '../shared/options.js';
import { Courier } from './courier.js';
import type { Death, JobProcess } from './job-process.js';
import type { Lender } from './lender.js';
import { returnProcess, takeProcess } from './pool.js';
import { GRACE_MS, type Outcome, type RunRequest, type ToParent } from './protocol.js';
import { memoryCapOf } from './settings.js';

/** After these, a thread may still be stuck, or memory be in a bad state. */
const SPOILING_CODES = ['aborted', 'timeout', 'internal', 'out-of-memory', 'limit-exceeded'];
/** A job's time counts from its start, but its process may hang before that. */
const LONGEST_START_MS = 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface IsolatedJob {
  name: string;
  /** With the sources and destinations lent, and the options last. */
  args: unknown[];
  /** As the caller gave them. */
  options: ReadOptions;
  lender: Lender;
  control: JobControl;
}

type Done = Extract<ToParent, { type: 'done' }>;

export async function runIsolated(job: IsolatedJob): Promise<unknown> {
  const run = new Run(job);
  for (;;) {
    expectSignal(job.options.signal);
    const child = takeProcess(run.maxMemory, job.lender.descriptors);
    const ending = await run.attempt(child);
    if ('hasFailed' in ending) {
      const value = run.courier.unpack(ending.value);
      returnProcess(child, ending.memory, ending.hasFailed && SPOILING_CODES.includes(Object(value).code));
      if (!ending.hasFailed) return value;
      // The caller's frames say more than the child's, unless the fault is ours.
      if (run.courier.isStandIn(value) && Object(value).code !== 'internal' && 'log' in value)
        Error.captureStackTrace(value);
      throw value;
    }
    // A process that was killed while it waited in the pool is no fault of this job.
    if (!run.hasStarted && child.hasWorked) continue;
    const error = run.explain(ending);
    job.lender.abandon(error);
    throw error;
  }
}

class Run {
  readonly courier = new Courier();
  readonly maxMemory: number;
  hasStarted = false;
  readonly #job: IsolatedJob;
  readonly #request: RunRequest;
  readonly #onLog: ((entry: LogEntry) => void) | undefined;
  /** In seconds. */
  readonly #timeout: number;
  #isOverdue = false;

  constructor(job: IsolatedJob) {
    const { name, args, options } = job;
    const logging = resolveLogging(options);
    const own = { ...Object(args.at(-1)), isolate: false, logLevel: logging && logLevelName(logging.level) };
    this.maxMemory = memoryCapOf(options.isolate);
    this.#job = job;
    this.#onLog = logging?.onLog;
    this.#timeout = resolveUntrusted(options.untrusted)?.timeout ?? Number.POSITIVE_INFINITY;
    this.#request = {
      name,
      args: this.courier.pack(args.with(-1, own)),
      cwd: process.cwd(),
      maxMemory: this.maxMemory,
      wantsLogs: logging !== undefined,
    };
  }

  /** Resolves when the job has ended, or when its process has died and been cleaned up after. */
  async attempt(child: JobProcess): Promise<Done | Death> {
    const { control, options } = this.#job;
    const timers: NodeJS.Timeout[] = [];
    const killAfter = (milliseconds: number, before?: () => void) => {
      if (milliseconds > LONGEST_TIMER_MS) return;
      const kill = () => {
        before?.();
        child.kill();
      };
      timers.push(setTimeout(kill, milliseconds));
    };
    const killWhenOverdue = (graceMs: number) =>
      killAfter(this.#timeout * 1000 + graceMs, () => {
        this.#isOverdue = true;
      });
    killWhenOverdue(LONGEST_START_MS);
    const ending = new Promise<Done | Death>((resolve) => {
      child.listen(resolve, (message) => {
        if (message.type === 'done') resolve(message);
        else if (message.type === 'started') {
          this.hasStarted = true;
          killWhenOverdue(GRACE_MS);
        } else if (message.type === 'progress') control.report(message.progress);
        else if (message.type === 'log') this.#log(message.entry);
        else void this.#answer(message).then((reply) => child.send({ type: 'reply', call: message.call, ...reply }));
      });
    });
    child.send({ type: 'run', ...this.#request });
    const forgetStop = control.onStop(() => child.send({ type: 'stop' }));
    const forgetAbort = onAbort(options.signal, () => {
      child.send({ type: 'abort', reason: this.courier.packThrown(options.signal?.reason) });
      killAfter(GRACE_MS);
    });
    try {
      return await ending;
    } finally {
      timers.forEach(clearTimeout);
      forgetStop();
      forgetAbort();
    }
  }

  explain({ how, isOverMemory, log, cause }: Death): AvError {
    const { signal } = this.#job.options;
    if (signal?.aborted) return abortError(signal);
    if (isOverMemory) {
      const mebibytes = Math.round(this.maxMemory / 2 ** 20);
      return createError('limit-exceeded', `The job needs more than ${mebibytes} MiB of memory (isolate.maxMemory)`);
    }
    if (this.#isOverdue) return timeLimitError(this.#timeout);
    return createError('crashed', `The job's process ${how}`, { log, cause });
  }

  async #answer({ target, args }: Extract<ToParent, { type: 'call' }>): Promise<Outcome> {
    const { courier } = this;
    try {
      const lent = courier.held(target) as (...values: unknown[]) => unknown;
      return { hasFailed: false, value: courier.pack(await lent(...(courier.unpack(args) as unknown[]))) };
    } catch (thrown) {
      return { hasFailed: true, value: courier.packThrown(thrown) };
    }
  }

  #log(entry: LogEntry): void {
    try {
      this.#onLog?.(entry);
    } catch (thrown) {
      process.emitWarning(`An onLog handler threw: ${thrown}`, 'AvWarning');
    }
  }
}
