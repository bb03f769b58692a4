import type { PreparedOutput } from 'av-format/internal';
import type { Plan, PlanInput, PlanOutput } from '../../plan/plan.js';
import type { WrittenOutput } from '../../plan/run-plan.js';
import { NOWHERE, prepareNowhere } from '../../shared/nowhere.js';
import type { RunOptions } from '../../shared/scope.js';
import { assemble, type Context, type Track } from '../draft.js';

export type Share = NonNullable<RunOptions['share']>;

/** How much earlier to start reading: for reordered frames and a decoder's warm-up, and for cues that are still shown. */
const SEEK_MARGIN = 500_000;
const SUBTITLE_SEEK_MARGIN = 15_000_000;

/** An output of a pass: the caller's, or a temporary file. */
export type PassOutput =
  { prepared: PreparedOutput; plan: Omit<PlanOutput, 'streams'> } | { path: string; format: string };

/** The runs of the engine that make one conversion. Those that are added run in order, and share the progress. */
export class Passes {
  /** The result's length in seconds, if it is known. */
  duration: number | undefined;
  /** Files that earlier passes made, which follow the sources as inputs. */
  readonly #files: string[] = [];
  readonly #context: Context;
  readonly #steps: { weight: number; work(share: Share): Promise<unknown> }[] = [];

  constructor(context: Context) {
    this.#context = context;
    const { duration } = context.sources[0].description;
    this.duration = this.lengthOf(duration === null ? undefined : duration / 1e6);
  }

  /** How much of an input of this many seconds is converted. */
  lengthOf(whole: number | undefined): number | undefined {
    const { from, to = Infinity } = this.#context.request;
    const length = Math.min(whole ?? Infinity, to / 1e6) - from / 1e6;
    return Number.isFinite(length) && length > 0 ? length : undefined;
  }

  /** `weight` is its cost beside the last pass, which has 1. */
  add(weight: number, work: (share: Share) => Promise<unknown>): void {
    this.#steps.push({ weight, work });
  }

  /** Makes a file an input of later passes, and returns its number. */
  addInput(path: string): number {
    return this.#context.sources.length + this.#files.push(path) - 1;
  }

  async runAll(): Promise<void> {
    const total = this.#steps.reduce((sum, { weight }) => sum + weight, 0);
    let done = 0;
    for (const { weight, work } of this.#steps) {
      // Stopped before the last pass, a job has nothing worth keeping.
      if (this.#context.scope.control.isStopping) return;
      await work([done / total, (done + weight) / total]);
      done += weight;
    }
  }

  /** Runs some tracks into an output, or into none. */
  async run(
    tracks: readonly Track[],
    output: PassOutput | undefined,
    options: RunOptions,
  ): Promise<WrittenOutput | undefined> {
    const { scope, sources } = this.#context;
    const { prepared, plan: planned } = await this.#prepare(output);
    const { graphs, streams } = assemble(tracks);
    const references = [...graphs.flatMap(({ inputs }) => inputs), ...streams.map(({ source }) => source)].flatMap(
      (user) => ('from' in user ? [user.from.input] : []),
    );
    const count = Math.max(0, ...references) + 1;
    const files = this.#files.slice(0, Math.max(0, count - sources.length));
    const plan: Plan = {
      version: 1,
      inputs: [
        ...sources.slice(0, count).map((_, input) => this.#planInput(input, tracks)),
        ...files.map((source) => ({ source })),
      ],
      graphs,
      outputs: [{ ...planned, streams }],
      expectedDuration: this.duration === undefined ? undefined : Math.round(this.duration * 1e6),
    };
    const inputs = [];
    if (!scope.options.explain) {
      // A pass that does not read the main input must leave it whole, since it may be a stream.
      const spare = references.includes(0) ? undefined : sources[references[0] ?? 0];
      if (spare) plan.inputs[0] = {};
      for (const [input, source] of sources.slice(0, count).entries())
        inputs.push(await (input === 0 && spare ? spare : source).take());
      for (const path of files) inputs.push(await scope.open(path, { format: undefined, options: undefined }));
    }
    try {
      return (await scope.run(plan, inputs, [prepared], options))[0];
    } finally {
      await Promise.all(inputs.map(({ handle }) => handle.close()));
    }
  }

  async #prepare(output: PassOutput | undefined): Promise<Extract<PassOutput, { prepared: unknown }>> {
    const { scope } = this.#context;
    if (!output) return { prepared: await prepareNowhere(scope), plan: NOWHERE };
    if ('prepared' in output) return output;
    const { path, format } = output;
    return { prepared: await scope.prepare(path, { format }), plan: { destination: path, format } };
  }

  #planInput(input: number, tracks: readonly Track[]): PlanInput {
    const { request, sources } = this.#context;
    const source = sources[input] ?? sources[0];
    const own = tracks.filter(({ pick }) => pick.input === input);
    const decodings = new Map(own.flatMap(({ decoding }) => (decoding ? [[decoding.index, decoding] as const] : [])));
    const copiesVideo = own.some(
      ({ pick, plan }) =>
        pick.stream.type === 'video' &&
        plan.source.kind === 'copy' &&
        !pick.stream.disposition.includes('attached_pic'),
    );
    const margin = copiesVideo
      ? 0
      : own.some(({ pick }) => pick.stream.type === 'subtitle')
        ? SUBTITLE_SEEK_MARGIN
        : SEEK_MARGIN;
    const { isSeekable, format } = source.description;
    // A broadcast has no index, so a seek lands between key frames, and the one before may be seconds away.
    const position =
      request.from - margin - (format.flags.includes('discontinuousTimestamps') ? SUBTITLE_SEEK_MARGIN : 0);
    return {
      ...source.plan,
      seek: position > 0 && isSeekable && input === 0 ? source.origin + position : undefined,
      offset: -(source.origin + request.from),
      end: request.to === undefined ? undefined : request.to - request.from,
      streams: [...decodings.values()],
    };
  }
}
