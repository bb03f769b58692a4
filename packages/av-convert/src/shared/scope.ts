import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { type Input, type InputOptions, type InputSource, type OutputDestination, openInput } from 'av-format';
import {
  chunksOf,
  type DestinationOptions,
  type OpenedInput,
  openSource,
  type PreparedOutput,
  prepareOutput,
  readerOf,
  type SourceOptions,
  spool,
} from 'av-format/internal';
import { type AbortOptions, AvError, type LogOptions, parseTime } from 'av-util';
import {
  abortable,
  createError,
  type EngineProgress,
  expectBoolean,
  expectKeys,
  expectSignal,
  invalidArgument,
  unknownOption,
} from 'av-util/internal';
import { Job, type JobControl } from '../job/job.js';
import { JobGuard } from '../plan/guard.js';
import type { Plan } from '../plan/plan.js';
import { type ExecuteOptions, executePlan, type WrittenOutput } from '../plan/run-plan.js';
import { JOB_KEYS, type JobOptions } from './options.js';
import { expectWritable, onFile } from './paths.js';
import { type JobResult, Report } from './result.js';
import { StallWatch } from './stall.js';
import { temporaryPath } from './temporary.js';

const SPOOL_LIMIT = 2 ** 36;

export interface RunOptions {
  /** The part of the whole job's progress that this run is. The default is `[0, 1]`. */
  share?: readonly [from: number, to: number] | undefined;
  /** Takes this run's log, in place of the caller's handler. */
  logging?: LogOptions | undefined;
  /** Runs to its end even after `stop()`. */
  ignoresStop?: boolean | undefined;
  onProgress?: ExecuteOptions['onProgress'];
  onFinished?: ExecuteOptions['onFinished'];
}

/**
 * Starts a job whose options may have `keys` beside the common ones. Whatever `work` opens through the scope is
 * closed when it ends, and outputs that were not committed are discarded.
 */
export function startJob<Result>(
  options: JobOptions,
  keys: readonly string[],
  work: (scope: JobScope) => Promise<Result>,
): Job<Result> {
  return new Job(async (control) => {
    const scope = new JobScope(expectKeys('options', options, [...JOB_KEYS, ...keys]), control);
    let failure: unknown;
    try {
      return await work(scope);
    } catch (thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      await scope.close(failure);
    }
  });
}

/** What one job has opened, and what it has to report. */
export class JobScope {
  readonly report = new Report();
  readonly control: JobControl;
  readonly options: JobOptions;
  /** To pass to whatever else the job opens. */
  readonly life: AbortOptions & LogOptions;
  /** In seconds. */
  readonly stallTimeout: number | undefined;
  /** Only in untrusted mode. */
  readonly guard: JobGuard | undefined;
  #outputBytes = 0;
  readonly #cleanUps: ((failure: unknown) => unknown)[] = [];
  readonly #sources: unknown[] = [];
  readonly #plans: Plan[] = [];

  constructor(options: JobOptions, control: JobControl) {
    const { signal, onLog, logLevel, stallTimeout, input = {} } = options;
    for (const name of ['overwrite', 'explain', 'strict'] as const) expectBoolean(name, options[name] ?? false);
    expectKeys('input', input, ['format', 'options']);
    this.stallTimeout = stallTimeout === undefined ? undefined : parseTime(stallTimeout, 'stallTimeout');
    if ((this.stallTimeout ?? 1) <= 0) throw invalidArgument('stallTimeout', 'a time above 0', stallTimeout);
    this.options = options;
    this.control = control;
    this.guard = JobGuard.for(options);
    if (this.guard) this.defer(this.guard.timeLimit.end);
    this.life = { signal: this.guard?.timeLimit.signal ?? expectSignal(signal), onLog, logLevel };
  }

  /** Runs `cleanUp` when the job ends, the latest first. It is given what the job threw. */
  defer(cleanUp: (failure: unknown) => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  /** Waits for a read that FFmpeg does not make, until the job is aborted or has stalled. */
  wait<T>(work: Promise<T>): Promise<T> {
    const { stallTimeout: seconds, life } = this;
    const limit =
      seconds === undefined ? undefined : AbortSignal.timeout(Math.min(Math.ceil(seconds * 1000), 2 ** 31 - 1));
    return abortable(abortable(work, limit), life.signal);
  }

  /** Makes `prepare` refuse to write over a source. `open` does it by itself. */
  protect(source: unknown): void {
    this.#sources.push(source);
  }

  /** Opens a source for one run of the engine, as `options.input` says unless `settings` differ. */
  async open(source: InputSource, settings: SourceOptions = {}): Promise<OpenedInput> {
    this.protect(source);
    const opened = await openSource(source, { ...this.#reading, ...settings });
    this.defer(() => opened.handle.close());
    const [unused] = opened.unusedOptions;
    if (unused !== undefined) throw unknownOption(`format ${opened.description.format.name}`, unused, []);
    return opened;
  }

  /** Opens a source for reading through the library. The caller closes it. */
  openInput(source: InputSource, settings: InputOptions = {}): Promise<Input> {
    return openInput(source, { ...this.#reading, ...settings });
  }

  get #reading(): Omit<SourceOptions, 'streamOptions' | 'listener'> {
    const { stallTimeout, options } = this;
    const timeouts = { openTimeout: stallTimeout, readTimeout: stallTimeout };
    return {
      ...this.life,
      ...timeouts,
      ...options.input,
      textEncoding: options.textEncoding,
      untrusted: options.untrusted,
    };
  }

  /** Counts bytes that are written without a plan towards the cap of untrusted mode. */
  countOutput(bytes: number): void {
    this.#outputBytes += bytes;
    const excess = this.guard?.outputError(this.#outputBytes);
    if (excess) throw excess;
  }

  /** A source that can be opened again and again: a stream is stored in a temporary file, the rest is as it was. */
  async repeatable(source: InputSource): Promise<InputSource> {
    this.protect(source);
    const chunks = readerOf(source) ? undefined : chunksOf(source);
    if (!chunks) return source;
    this.defer(() => chunks.release());
    try {
      const storing = spool(chunks, SPOOL_LIMIT);
      const stored = await abortable(storing, this.life.signal, () => {
        // The abort may come when nothing is left to read.
        storing.then((late) => late.close()).catch(() => {});
      });
      this.defer(() => stored.close());
      return { size: stored.size, read: stored.read };
    } catch (cause) {
      if (cause instanceof AvError) throw cause;
      throw createError('io', `The stream could not be stored: ${Object(cause).message}`, { cause });
    }
  }

  /** Refuses a path that is one of the sources, or that exists where `overwrite` is not set. */
  async expectWritable(destination: unknown): Promise<void> {
    // Explaining writes nothing, so a file in the way is no reason to withhold the explanation.
    const mayReplace = Boolean(this.options.overwrite || this.options.explain);
    await expectWritable(destination, this.#sources, mayReplace);
  }

  /** Checks and prepares a destination; nothing is written yet. Open or `protect` the sources first. */
  async prepare(destination: OutputDestination, settings: DestinationOptions = {}): Promise<PreparedOutput> {
    await this.expectWritable(destination);
    const prepared = await prepareOutput(destination, {
      ...this.life,
      overwrite: this.options.overwrite ?? false,
      ...settings,
    });
    this.defer((failure) => prepared.discard(failure));
    this.guard?.noteOutput(prepared, destination);
    const [unused] = prepared.protocol ? [] : prepared.unusedOptions;
    if (unused !== undefined) {
      const known = prepared.format.options().map(({ name }) => name);
      throw unknownOption(`format ${prepared.format.name}`, unused, known);
    }
    if (prepared.isFragmented && !/frag_|empty_moov/.test(String(settings.options?.movflags))) {
      this.report.note('changed', 'fragmented', 'The destination cannot seek, so the file is written in fragments.');
    }
    return prepared;
  }

  /** A new folder that is removed when the job ends. */
  async tempFolder(): Promise<string> {
    const folder = await temporaryPath(tmpdir());
    this.defer(() => rm(folder, { recursive: true, force: true }));
    await onFile('make a folder in', tmpdir(), mkdir(folder, { mode: 0o700 }));
    this.guard?.allowFolder(folder);
    return folder;
  }

  /**
   * Runs a plan, commits its outputs, and notes damage in its inputs. With `explain` it only records the plan, and
   * resolves to no outputs.
   */
  async run(
    plan: Plan,
    inputs: readonly OpenedInput[],
    outputs: readonly PreparedOutput[],
    { share: [from, to] = [0, 1], logging, ignoresStop, onProgress, onFinished }: RunOptions = {},
  ): Promise<readonly WrittenOutput[]> {
    const whole = { strict: this.options.strict, ...plan };
    if (this.options.explain) {
      this.#plans.push(JSON.parse(JSON.stringify(whole)));
      return [];
    }
    const { control } = this;
    const part: JobControl = {
      get isStopping() {
        return control.isStopping && !ignoresStop;
      },
      onStop: ignoresStop ? () => () => {} : control.onStop,
      report: ({ fraction, ...rest }) =>
        control.report({
          ...rest,
          fraction: fraction === undefined ? undefined : from + Math.min(fraction, 1) * (to - from),
        }),
    };
    const watch = new StallWatch(this.stallTimeout, this.life.signal);
    let last: EngineProgress | undefined;
    try {
      const { outputs: written } = await executePlan(whole, inputs, outputs, part, {
        ...this.life,
        ...logging,
        signal: watch.signal,
        guard: this.guard,
        onFinished,
        onProgress(progress) {
          last = progress;
          watch.see(progress);
          onProgress?.(progress);
        },
      });
      if (last) this.#noteDamage(last);
      return written;
    } catch (thrown) {
      throw watch.explain(thrown);
    } finally {
      watch.end();
    }
  }

  /** The job's result, given what was written to the caller's destinations. */
  result(written: readonly Pick<JobResult, 'files' | 'bytes' | 'size'>[] = []): JobResult {
    const only = written.length === 1 ? written[0] : undefined;
    return {
      files: written.flatMap(({ files }) => files),
      ...(only?.bytes && { bytes: only.bytes }),
      size: only?.size,
      streams: this.report.streams.toSorted((a, b) => a.input - b.input || a.stream - b.stream),
      notes: this.report.notes,
      stopped: this.control.isStopping,
      ...(this.options.explain && { plans: this.#plans }),
    };
  }

  async close(failure?: unknown): Promise<void> {
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) {
      try {
        await cleanUp(failure);
      } catch (thrown) {
        process.emitWarning(`Cleaning up after a job failed: ${thrown}`, 'AvWarning');
      }
    }
  }

  #noteDamage({ inputs }: EngineProgress): void {
    for (const [input, { readError, streams }] of inputs.entries()) {
      if (readError) {
        this.report.note('damaged', 'truncated', `The input could not be read to its end: ${readError}.`, { input });
      }
      for (const [stream, { corruptPackets, decodeErrors, damagedFrames }] of streams.entries()) {
        const count = Math.max(corruptPackets, decodeErrors + damagedFrames);
        if (count === 0) continue;
        const message = `${count === 1 ? 'One packet is' : `${count} packets are`} damaged.`;
        this.report.note('damaged', 'corrupt', message, { input, stream });
      }
    }
  }
}
