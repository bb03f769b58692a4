import type { OpenedInput, PreparedOutput } from 'av-format/internal';
import type { Plan, PlanGraph, PlanInput, PlanOutput, PlanStream } from '../../plan/plan.js';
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

/** An input beside the sources. */
export interface LaterInput {
  plan: PlanInput;
  open(): Promise<OpenedInput>;
}

/** What a pass is a step towards. */
type Purpose = 'encoding' | 'writing';

/** The runs of the engine that make one conversion. Those that are added run in order, and share the progress. */
export class Passes {
  /** The result's length in seconds, if it is known. */
  duration: number | undefined;
  /** What earlier passes made, which follows the sources as inputs. */
  readonly #laterInputs: LaterInput[] = [];
  readonly #context: Context;
  #steps: { weight: number; purpose: Purpose; work(share: Share): Promise<unknown> }[] = [];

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
  add(weight: number, work: (share: Share) => Promise<unknown>, purpose: Purpose = 'encoding'): void {
    this.#steps.push({ weight, purpose, work });
  }

  /** For a conversion whose encoding has been done elsewhere. */
  dropEncodingAids(): void {
    this.#steps = this.#steps.filter(({ purpose }) => purpose !== 'encoding');
  }

  /** Adds an input for later passes, and returns its number. */
  addInput(input: LaterInput): number {
    return this.#context.sources.length + this.#laterInputs.push(input) - 1;
  }

  addFile(path: string): number {
    const open = () => this.#context.scope.open(path, { format: undefined, options: undefined });
    return this.addInput({ plan: { source: path }, open });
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
    const plan = this.planOf(tracks, planned);
    const references = inputsOf(plan.graphs ?? [], plan.outputs[0]?.streams ?? []);
    const count = plan.inputs.length;
    const inputs = [];
    try {
      if (!scope.options.explain) {
        // A pass that does not read the main input must leave it whole, since it may be a stream.
        const spare = references.includes(0) ? undefined : sources[references[0] ?? 0];
        if (spare) plan.inputs[0] = {};
        for (const [input, source] of sources.slice(0, count).entries())
          inputs.push(await (input === 0 && spare ? spare : source).take());
        for (const later of this.#laterInputs.slice(0, Math.max(0, count - sources.length)))
          inputs.push(await later.open());
      }
      return (await scope.run(plan, inputs, [prepared], options))[0];
    } finally {
      await Promise.all(inputs.map(({ handle }) => handle.close()));
    }
  }

  /** The plan that takes some tracks to an output. */
  planOf(tracks: readonly Track[], output: Omit<PlanOutput, 'streams'>): Plan {
    const { sources } = this.#context;
    const { graphs, streams } = assemble(tracks);
    const inputs = [
      ...sources.map((_, input) => this.#planInput(input, tracks)),
      ...this.#laterInputs.map(({ plan }) => plan),
    ];
    return {
      version: 1,
      inputs: inputs.slice(0, Math.max(0, ...inputsOf(graphs, streams)) + 1),
      graphs,
      outputs: [{ ...output, streams }],
      expectedDuration: this.duration === undefined ? undefined : Math.round(this.duration * 1e6),
    };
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

function inputsOf(graphs: readonly PlanGraph[], streams: readonly PlanStream[]): number[] {
  const users = [...graphs.flatMap(({ inputs }) => inputs), ...streams.map(({ source }) => source)];
  return users.flatMap((user) => ('from' in user ? [user.from.input] : []));
}
