import type { InputSource, OutputDestination, UntrustedOptions } from 'av-format';
import { expectWholeText, type OpenedInput, openSource, type PreparedOutput, prepareOutput } from 'av-format/internal';
import type { AbortOptions, LogOptions } from 'av-util';
import { createError, type EngineProgress, expectKeys, expectSignal, unknownOption } from 'av-util/internal';
import { Job, type JobControl } from '../job/job.js';
import type { IsolateOptions } from '../shared/options.js';
import { expectWritable } from '../shared/paths.js';
import { checkShape } from './check-shape.js';
import { startEngine, writtenTime } from './engine.js';
import { JobGuard } from './guard.js';
import type { Plan, PlanInput, PlanOutput } from './plan.js';

const PROGRESS_INTERVAL_MS = 100;

export interface RunPlanOptions extends AbortOptions, LogOptions, IsolateOptions, UntrustedOptions {
  /** The code page of subtitles and other text files that are not Unicode. By default it is detected. */
  textEncoding?: string | undefined;
  /** By index, sources that take the place of the plan's own. */
  inputs?: readonly (InputSource | undefined)[] | undefined;
  /** By index, destinations that take the place of the plan's own. */
  outputs?: readonly (OutputDestination | undefined)[] | undefined;
}

export interface PlanResult {
  /** Whether `stop()` ended the job early. */
  readonly stopped: boolean;
  /** What was passed over in the inputs, as one sentence each. */
  readonly damage: readonly string[];
  readonly outputs: readonly WrittenOutput[];
}

export interface WrittenOutput {
  /** For a path: the files that were made. */
  readonly files: readonly string[];
  /** For `{ memory: true }`. */
  readonly bytes?: Uint8Array | undefined;
  /** In bytes, for a format that writes one file. */
  readonly size: number | undefined;
  /** Whether it is MP4 in fragments, as it must be where the destination cannot seek. */
  readonly fragmented: boolean;
}

/** Runs a plan, such as `av-ffmpeg -explain:json` prints. */
export function runPlan(plan: Plan, options: RunPlanOptions = {}): Job<PlanResult> {
  return new Job(async (control) => {
    checkShape(plan);
    const {
      inputs: sources,
      outputs: destinations,
      untrusted,
      onLog,
      logLevel,
    } = expectKeys('options', options, OPTION_KEYS);
    const guard = JobGuard.for(options);
    const shared = { signal: guard?.timeLimit.signal ?? options.signal, onLog, logLevel };
    const inputs: OpenedInput[] = [];
    const outputs: PreparedOutput[] = [];
    try {
      for (const [index, input] of plan.inputs.entries()) {
        inputs.push(
          await openPlanInput(input, sources?.[index] ?? input.source ?? missing('input', index), {
            ...shared,
            untrusted,
            textEncoding: options.textEncoding,
          }),
        );
      }
      for (const [index, output] of plan.outputs.entries()) {
        const destination = destinations?.[index] ?? output.destination ?? missing('output', index);
        await expectWritable(
          destination,
          plan.inputs.map((input, n) => sources?.[n] ?? input.source),
          true,
        );
        const prepared = await preparePlanOutput(output, destination, shared);
        outputs.push(prepared);
        guard?.noteOutput(prepared, destination);
      }
      return await executePlan(plan, inputs, outputs, control, { ...shared, guard });
    } catch (thrown) {
      await Promise.all(outputs.map((output) => output.discard(thrown)));
      throw thrown;
    } finally {
      guard?.timeLimit.end();
      await Promise.all(inputs.map((input) => input.handle.close()));
    }
  });
}

const OPTION_KEYS = ['signal', 'onLog', 'logLevel', 'inputs', 'outputs', 'textEncoding', 'isolate', 'untrusted'];

export interface ExecuteOptions extends AbortOptions, LogOptions {
  /** For an untrusted job. `signal` must follow its time limit. */
  guard?: JobGuard | undefined;
  onProgress?: ((progress: EngineProgress) => void) | undefined;
  /** Sees the final counts before the outputs are committed, and may throw to prevent that. */
  onFinished?: ((progress: EngineProgress) => void) | undefined;
}

/** Runs a plan on what was opened for it, and commits the outputs. After a failure the caller discards them. */
export async function executePlan(
  plan: Plan,
  inputs: readonly OpenedInput[],
  outputs: readonly PreparedOutput[],
  control: JobControl,
  { guard, onProgress, onFinished, ...options }: ExecuteOptions,
): Promise<PlanResult> {
  for (const { text, file } of plan.strict ? inputs : []) expectWholeText(text, file);
  const run = startEngine(guard ? await guard.restrict(plan, outputs) : plan, inputs, outputs, options);
  const report = (): EngineProgress | undefined => {
    const progress = run.progress();
    if (!progress) return undefined;
    onProgress?.(progress);
    const measured = measure(progress, plan.expectedDuration);
    control.report(measured);
    const excess = guard?.outputError(measured.bytes);
    if (excess) guard?.timeLimit.abort(excess);
    return progress;
  };
  const timer = setInterval(report, PROGRESS_INTERVAL_MS);
  const forgetStop = control.onStop(run.stop);
  try {
    await run.finished;
  } finally {
    clearInterval(timer);
    forgetStop();
  }
  const progress = report();
  if (guard) expectSignal(guard.timeLimit.signal);
  if (progress) onFinished?.(progress);
  const written: WrittenOutput[] = [];
  for (const [index, output] of outputs.entries()) {
    const size = progress?.outputs[index]?.bytes ?? undefined;
    written.push({ ...(await output.commit()), size, fragmented: output.isFragmented });
  }
  const inText = inputs.flatMap(({ text }, input) => text?.damage.map((message) => `Input ${input}: ${message}`) ?? []);
  return {
    stopped: control.isStopping,
    damage: [...inText, ...(progress ? describeDamage(progress) : [])],
    outputs: written,
  };
}

function measure(progress: EngineProgress, expected: number | undefined): Parameters<JobControl['report']>[0] {
  const time = Math.max(0, writtenTime(progress) ?? 0);
  const bytes = progress.outputs.flatMap(({ bytes, streams }) => bytes ?? streams.map((stream) => stream.bytes));
  return {
    time: time / 1e6,
    fraction: expected ? time / expected : undefined,
    bytes: bytes.reduce((sum, count) => sum + count, 0),
  };
}

function describeDamage({ inputs }: EngineProgress): string[] {
  return inputs.flatMap(({ readError, streams }, input) => [
    ...(readError ? [`Input ${input} could not be read to its end: ${readError}`] : []),
    ...streams.flatMap(({ corruptPackets, decodeErrors, damagedFrames }, stream) =>
      Object.entries({
        'corrupt packets': corruptPackets,
        'decoding errors': decodeErrors,
        'damaged frames': damagedFrames,
      })
        .filter(([, count]) => count > 0)
        .map(([what, count]) => `Stream ${stream} of input ${input} has ${what}: ${count}`),
    ),
  ]);
}

async function openPlanInput(input: PlanInput, source: InputSource, shared: RunPlanOptions): Promise<OpenedInput> {
  const { format, options, forcedDecoders, probe, streams = [] } = input;
  const streamOptions = ({ index }: { index: number }) =>
    streams.find((stream) => stream.index === index)?.decoderOptions;
  const keepsCodePage = streams.some(({ decoderOptions }) => decoderOptions?.sub_charenc !== undefined);
  const opened = await openSource(source, {
    ...shared,
    keepsCodePage,
    format,
    options,
    forcedDecoders,
    probe,
    streamOptions,
  });
  const [unused] = opened.unusedOptions;
  if (unused === undefined) return opened;
  await opened.handle.close();
  throw unknownOption(`format ${opened.description.format.name}`, unused, []);
}

async function preparePlanOutput(
  { format, options }: PlanOutput,
  destination: OutputDestination,
  shared: RunPlanOptions,
): Promise<PreparedOutput> {
  const prepared = await prepareOutput(destination, { ...shared, format, options });
  const [unused] = prepared.protocol ? [] : prepared.unusedOptions;
  if (unused === undefined) return prepared;
  const known = prepared.format.options().map(({ name }) => name);
  const error = unknownOption(`format ${prepared.format.name}`, unused, known);
  await prepared.discard(error);
  throw error;
}

function missing(kind: 'input' | 'output', index: number): never {
  throw createError('invalid-argument', `The plan does not name ${kind} ${index}, so options.${kind}s must give it`);
}
