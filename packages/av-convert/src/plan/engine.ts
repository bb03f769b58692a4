import { expectWithinLimits, explainGraphError } from 'av-filter/internal';
import type { OpenedInput, PreparedOutput } from 'av-format/internal';
import { type EngineProgress, Handle, type HandleOptions, native } from 'av-util/internal';
import type { Plan } from './plan.js';
import { withSafeTags } from './safe-tags.js';

/** A plan that the engine is running. */
export interface EngineRun {
  /** Resolves once every output has its trailer. The caller then commits or discards them. */
  readonly finished: Promise<void>;
  /** What has been done so far; nothing until the plan has been checked. */
  progress(): EngineProgress | undefined;
  /** Reads no more, but finishes the outputs. */
  stop(): void;
}

export interface EngineOptions extends Pick<HandleOptions, 'signal' | 'onLog' | 'logLevel' | 'listener'> {
  /** Also takes FFmpeg's lines that belong to no job. Only for a job that has the process to itself. */
  takesStrayLogs?: boolean | undefined;
}

/** Runs a plan on inputs and outputs that were opened for it. */
export function startEngine(
  plan: Plan,
  inputs: readonly OpenedInput[],
  outputs: readonly PreparedOutput[],
  options: EngineOptions = {},
): EngineRun {
  const handle = new Handle('job', options, (onLog) => new (native().NativeJob)(onLog));
  const job = handle.native;
  if (options.takesStrayLogs) job.takeStrayLogs();
  const run = async (): Promise<void> => {
    try {
      for (const { text } of plan.graphs ?? []) expectWithinLimits(text);
      const sources = inputs.map((input) => input.handle.native);
      const destinations = outputs.map((output) => output.handle.native);
      await handle.call(() => job.run(engineJson(plan, outputs), sources, destinations));
    } catch (thrown) {
      // What a user's source or sink threw is the cause; the engine saw only a failed read or write.
      const culprit = [...inputs, ...outputs].find(({ failure }) => failure.toError({}));
      if (culprit && !options.signal?.aborted) throw culprit.handle.explain(thrown);
      throw explainGraphError(thrown, (plan.graphs ?? []).map(({ text }) => text).join(';'));
    } finally {
      await handle.close();
    }
  };
  return { finished: run(), progress: () => JSON.parse(job.progress()) ?? undefined, stop: () => job.stop() };
}

/** The plan without the fields that TypeScript has already acted on. */
function engineJson({ expectedDuration: _, ...plan }: Plan, outputs: readonly PreparedOutput[]): string {
  return JSON.stringify({
    ...plan,
    inputs: plan.inputs.map(({ source, format, options, forcedDecoders, probe, ...rest }) => rest),
    outputs: plan.outputs.map(({ destination, format, options, ...rest }, index) => ({
      ...withSafeTags(rest, outputs[index]?.format.name ?? ''),
      name: outputs[index]?.file ?? 'output',
    })),
  });
}

/** How far the outputs reach, in microseconds. Subtitles say little about that, but count where they are alone. */
export function writtenTime({ outputs }: EngineProgress): number | undefined {
  const timed = outputs.flatMap((output) => output.streams).filter((stream) => stream.time !== null);
  const continuous = timed.filter((stream) => stream.isContinuous);
  const times = (continuous.length > 0 ? continuous : timed).map((stream) => stream.time ?? 0);
  return times.length > 0 ? Math.max(...times) : undefined;
}
