import type { Cancel, StepOptions } from 'av-native';
import { expectSignal } from '../boundary/abort.js';
import { BatchSequence } from '../boundary/batches.js';
import type { Handle } from '../boundary/handle.js';
import { expectKeys } from '../errors/arguments.js';
import { createError } from '../errors/create.js';
import type { AbortOptions } from '../options/options.js';
import { closeAll, Feed, type Source, workingAhead } from './feed.js';

/** The settings that every object with a `Handle` takes. */
export const LIFE_KEYS = ['onLog', 'logLevel', 'signal'];

/** An owner of Rust's `Pump`. */
interface NativeStage<In, Out> {
  step(inputs: In[] | undefined, options: StepOptions, cancel?: Cancel): Promise<[Out[], boolean]>;
  close(): Promise<void>;
}

export function signalOf(options: AbortOptions = {}): AbortSignal | undefined {
  return expectSignal(expectKeys('options', options, ['signal']).signal);
}

/** The calls that scalers, resamplers, codecs, parsers and bitstream filters have in common. */
export class Stage<In, Out, NativeIn, NativeOut> {
  readonly #handle: Handle<NativeStage<NativeIn, NativeOut>>;
  readonly #unwrap: (item: In) => NativeIn;
  readonly #wrap: (item: NativeOut) => Out;
  #sequence: object | undefined;

  constructor(
    handle: Handle<NativeStage<NativeIn, NativeOut>>,
    unwrap: (item: In) => NativeIn,
    wrap: (item: NativeOut) => Out,
  ) {
    this.#handle = handle;
    this.#unwrap = unwrap;
    this.#wrap = wrap;
  }

  send(items: readonly In[], options?: AbortOptions): Promise<Out[]> {
    return this.#sendWhole(items, false, options);
  }

  flush(options?: AbortOptions): Promise<Out[]> {
    return this.#sendWhole([], true, options);
  }

  /** Sends a whole source and then flushes. Nothing runs until the result is read. */
  process(source: Source<In>, options?: AbortOptions): AsyncIterableIterator<Out> {
    const signal = signalOf(options);
    const feed = new Feed('source', source, signal);
    let [hasMore, isFlushed, isOver] = [false, false, false];
    const step = async (items: In[] | undefined, end: boolean): Promise<Out[]> => {
      if (isOver) return [];
      const [outputs, more] = await this.#step(items, { end, bounded: true }, signal);
      hasMore = more;
      isFlushed ||= end;
      return outputs;
    };
    const read = workingAhead(async () => {
      if (isOver) return undefined;
      if (hasMore) return await step(undefined, false);
      return isFlushed ? undefined : await feed.submitNext((items) => step(items ?? [], !items));
    });
    return new BatchSequence({
      signal,
      read: async () => {
        if (this.#sequence !== feed) this.#expectNoSequence();
        this.#sequence = feed;
        return await read();
      },
      end: (unread) => {
        isOver = true;
        if (this.#sequence === feed) this.#sequence = undefined;
        closeAll(unread);
        return feed.end();
      },
    });
  }

  /** Other input in the middle of a sequence would come out in that sequence, or push its input aside. */
  #expectNoSequence(): void {
    if (this.#sequence && !this.#handle.closed) {
      throw createError('invalid-state', 'A sequence from process() is still being read. Finish or leave it first');
    }
  }

  async #sendWhole(items: readonly In[], end: boolean, options: AbortOptions | undefined): Promise<Out[]> {
    this.#expectNoSequence();
    const [outputs] = await this.#step(items, { end, bounded: false }, signalOf(options));
    return outputs;
  }

  async #step(items: readonly In[] | undefined, options: StepOptions, signal?: AbortSignal): Promise<[Out[], boolean]> {
    const [outputs, hasMore] = await this.#handle.call(
      (stage, cancel) => stage.step(items && Array.from(items, (item) => this.#unwrap(item)), options, cancel),
      { signal },
    );
    return [outputs.map((output) => this.#wrap(output)), hasMore];
  }
}
