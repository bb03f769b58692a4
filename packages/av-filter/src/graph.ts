import {
  type AbortOptions,
  type Frame,
  type LogOptions,
  type Options,
  type OptionValue,
  parseFrameRate,
  parseTime,
  type RationalLike,
  Resource,
  type Time,
} from 'av-util';
import {
  abortable,
  closeAll,
  createError,
  encodeOptions,
  encodeOptionValue,
  expectBoolean,
  expectKeys,
  expectSignal,
  expectString,
  Handle,
  LIFE_KEYS,
  type NativeGraph,
  native,
  signalOf,
  unwrapFrame,
} from 'av-util/internal';
import { type GraphDescription, graphToString } from './builder.js';
import { expectWithinLimits } from './graph-text.js';
import { findPad, type GraphPads, type GraphSources, type PadName } from './pads.js';
import { type OutputFrame, Runner } from './runner.js';
import { graphSequence } from './sequence.js';

export interface FilterGraphSettings extends LogOptions, AbortOptions {
  /** The rate of the video inputs, which also times frames that have no `pts`. By default their durations tell it. */
  frameRate?: RationalLike | undefined;
  /** Converts frames that change size or format to the first frame's, so that the filters keep their state. */
  keepFormat?: boolean | undefined;
  /** FFmpeg's options for the graph itself, such as `threads` and `scale_sws_opts`. */
  options?: Options | undefined;
}

/** A frame, and the output that it came from. */
export interface GraphOutput {
  readonly output: PadName;
  readonly frame: Frame;
}

/** An endless source would otherwise fill memory while `pull` waits for an output that has ended. */
const MAX_UNREAD_FRAMES = 1024;

/** Filters joined together. It sets itself up for its first frames, and again when they change. */
export class FilterGraph extends Resource {
  readonly #text: string;
  readonly #handle: Handle<NativeGraph>;
  readonly #runner: Runner;
  /** What `push` brought out and `pull` has not yet taken, by output. */
  readonly #ready = new Map<number, Frame[]>();
  #lastCall: Promise<unknown> = Promise.resolve();
  #isTaken = false;

  constructor(description: GraphDescription, settings: FilterGraphSettings = {}) {
    const { keepFormat = false } = expectKeys('settings', settings, [
      ...LIFE_KEYS,
      'frameRate',
      'keepFormat',
      'options',
    ]);
    const text = expectWithinLimits(graphToString(description));
    const rate = settings.frameRate === undefined ? undefined : parseFrameRate(settings.frameRate);
    const json = JSON.stringify({
      text,
      options: encodeOptions(settings.options),
      frameRate: rate && [rate.num, rate.den],
      keepFormat: expectBoolean('keepFormat', keepFormat),
    });
    const handle = new Handle('filter graph', settings, (onLog) => new (native().NativeGraph)(json, onLog));
    super(handle);
    this.#text = text;
    this.#handle = handle;
    this.#runner = new Runner(handle, text);
  }

  /** FFmpeg's text for the graph. */
  override toString(): string {
    return this.#text;
  }

  /** Its open inputs and outputs. This starts the filters, so it also finds wrong values and missing files. */
  async pads(options?: AbortOptions): Promise<GraphPads> {
    return await this.#runner.pads(signalOf(options));
  }

  /** Filters whole sequences, reading each only as the graph asks for it. The graph must have one output. */
  process(sources?: GraphSources<Frame>, options?: AbortOptions): AsyncIterableIterator<Frame> {
    const signal = signalOf(options);
    return graphSequence(this.#runner, sources, signal, {
      start: () => this.#takeOver(signal, 1),
      present: (frame) => frame,
    });
  }

  /** Like `process`, for any number of outputs. Their frames come in one sequence, so that none piles up. */
  processAll(sources?: GraphSources<Frame>, options?: AbortOptions): AsyncIterableIterator<GraphOutput> {
    const signal = signalOf(options);
    return graphSequence(this.#runner, sources, signal, {
      start: () => this.#takeOver(signal, Number.POSITIVE_INFINITY),
      present: (frame, output) => ({ output, frame }),
    });
  }

  /** Hands over one frame. `pull` fetches the results. */
  async push(frame: Frame, options: { input?: PadName | undefined } & AbortOptions = {}): Promise<void> {
    const { input, signal } = expectKeys('options', options, ['input', 'signal']);
    unwrapFrame(frame);
    // The caller may close or redraw the frame as soon as this call returns its promise.
    const held = frame.clone();
    try {
      await this.#inTurn(signal, async ({ inputs }) => {
        this.#keep(await this.#runner.send(findPad('input', inputs, input), [held], false));
      });
    } finally {
      held.close();
    }
  }

  /** Says that no more frames will come for one input, or by default for all. */
  async end(options: { input?: PadName | undefined } & AbortOptions = {}): Promise<void> {
    const { input, signal } = expectKeys('options', options, ['input', 'signal']);
    await this.#inTurn(signal, async ({ inputs }) => {
      const indices = input === undefined ? inputs.keys() : [findPad('input', inputs, input)];
      for (const index of indices) this.#keep(await this.#runner.send(index, [], true));
    });
  }

  /** The next frame of an output, or `undefined` if the graph needs more input or has ended. */
  async pull(options: { output?: PadName | undefined } & AbortOptions = {}): Promise<Frame | undefined> {
    const { output, signal } = expectKeys('options', options, ['output', 'signal']);
    return await this.#inTurn(signal, async ({ outputs }) => {
      const index = findPad('output', outputs, output);
      while (!this.#ready.get(index)?.length && this.#runner.hasMore) {
        if ([...this.#ready.values()].some((frames) => frames.length >= MAX_UNREAD_FRAMES)) {
          throw createError(
            'limit-exceeded',
            `Another output of the filter graph has ${MAX_UNREAD_FRAMES} unread frames`,
          );
        }
        this.#keep(await this.#runner.resume(undefined));
        expectSignal(signal);
      }
      return this.#ready.get(index)?.shift();
    });
  }

  /**
   * Changes a running filter, and resolves to its reply. `target` is a filter's name, `name@id` or `all`. With `at`, the
   * change waits for the frame of that time.
   */
  async command(
    target: string,
    name: string,
    value: OptionValue = '',
    options: { at?: Time | undefined } & AbortOptions = {},
  ): Promise<string> {
    const { at, signal } = expectKeys('options', options, ['at', 'signal']);
    const json = JSON.stringify({
      target: expectString('target', target),
      name: expectString('name', name),
      argument: encodeOptionValue(name, value, () => true),
      time: at === undefined ? undefined : parseTime(at, 'at'),
    });
    const send = () => this.#runner.command(json, signal);
    return await (this.#isTaken ? send() : this.#inTurn(signal, send));
  }

  override close(): Promise<void> {
    this.#ready.forEach(closeAll);
    this.#ready.clear();
    return super.close();
  }

  /** These calls take several native ones each, which must not interleave. */
  async #inTurn<T>(signal: AbortSignal | undefined, call: (pads: GraphPads) => Promise<T>): Promise<T> {
    expectSignal(signal);
    const turn = this.#lastCall.then(async () => {
      if (this.closed) throw this.#handle.explain(undefined);
      if (this.#isTaken) {
        throw createError('invalid-state', 'The filter graph has been given to process(), and serves nothing else');
      }
      return await call(await this.#runner.pads(expectSignal(signal)));
    });
    this.#lastCall = turn.catch(() => {});
    return await abortable(turn, signal);
  }

  #keep(made: OutputFrame[]): void {
    for (const [output, frame] of made) {
      const ready = this.#ready.get(output) ?? [];
      ready.push(frame);
      this.#ready.set(output, ready);
    }
  }

  #takeOver(signal: AbortSignal | undefined, maxOutputs: number): Promise<{ pads: GraphPads; made: OutputFrame[] }> {
    return this.#inTurn(signal, async (pads) => {
      if (pads.outputs.length > maxOutputs) {
        throw createError(
          'invalid-argument',
          `The filter graph has ${pads.outputs.length} outputs, so use processAll()`,
        );
      }
      this.#isTaken = true;
      const made = [...this.#ready].flatMap(([output, frames]) => frames.map((frame): OutputFrame => [output, frame]));
      this.#ready.clear();
      return { pads, made };
    });
  }
}
