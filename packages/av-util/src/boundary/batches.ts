import { invalidArgument } from '../errors/arguments.js';
import { abortError } from '../errors/create.js';
import { abortable } from './abort.js';

/** An array, or something that makes each item only when it is asked for. */
export interface Batch<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

export interface BatchSource<T> {
  /** The next batch, which may be empty, or `undefined` at the end. Calls never overlap. */
  read(): Promise<Batch<T> | undefined>;
  /** Called once, however the sequence ends. `unread` is what was read but not handed out. */
  end?(unread: Batch<T>): unknown;
  /** Aborting it fails the sequence even while items are at hand. */
  signal?: AbortSignal | undefined;
}

const EMPTY: Batch<never> = [];
const DONE = Object.freeze({ done: true, value: undefined });

/** An async iterator over batches. Unlike a generator it costs one promise an item. Overlapping calls queue. */
export class BatchSequence<T> implements AsyncIterableIterator<T> {
  readonly #source: BatchSource<T>;
  #batch: Batch<T> = EMPTY;
  #position = 0;
  #ended = false;
  #waiting = 0;
  #lastCall: Promise<unknown> | undefined;

  constructor(source: BatchSource<T>) {
    this.#source = source;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.#waiting === 0 && this.#hasItem()) return Promise.resolve(this.#takeItem());
    return this.#whenFilled(() => this.#takeItem(), DONE);
  }

  /** All the items at hand, at least one, or `undefined` at the end. */
  nextBatch(): Promise<T[] | undefined> {
    return this.#whenFilled(() => toArray(this.#takeRest()), undefined);
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    await this.#end();
    return DONE;
  }

  #hasItem(): boolean {
    return this.#position < this.#batch.length && !this.#source.signal?.aborted;
  }

  #takeItem(): IteratorResult<T, undefined> {
    return { done: false, value: this.#batch.at(this.#position++) as T };
  }

  #takeRest(): Batch<T> {
    const [batch, start] = [this.#batch, this.#position];
    [this.#batch, this.#position] = [EMPTY, 0];
    return start === 0 ? batch : { length: batch.length - start, at: (index) => batch.at(start + index) };
  }

  async #whenFilled<R, End>(take: () => R, atEnd: End): Promise<R | End> {
    const earlier = this.#waiting++ > 0 ? this.#lastCall : undefined;
    let passTurn = () => {};
    this.#lastCall = new Promise<void>((resolve) => {
      passTurn = resolve;
    });
    try {
      if (earlier) await earlier;
      while (!this.#ended) {
        if (this.#hasItem()) return take();
        if (this.#source.signal?.aborted) throw abortError(this.#source.signal);
        const batch = await this.#source.read();
        if (batch === undefined) await this.#end();
        else if (!this.#ended) [this.#batch, this.#position] = [batch, 0];
      }
      return atEnd;
    } catch (thrown) {
      await this.#end();
      throw thrown;
    } finally {
      this.#waiting--;
      passTurn();
    }
  }

  async #end(): Promise<void> {
    if (this.#ended) return;
    this.#ended = true;
    const unread = this.#takeRest();
    await this.#source.end?.(unread);
  }
}

function toArray<T>(batch: Batch<T>): T[] {
  return Array.isArray(batch) ? batch : Array.from({ length: batch.length }, (_, index) => batch.at(index) as T);
}

/** Reads any iterable in batches: whole ones from a `BatchSequence`, single items otherwise. */
export function batchesOf<T>(
  name: string,
  items: AsyncIterable<T> | Iterable<T>,
  signal?: AbortSignal,
): AsyncIterableIterator<T[]> {
  const iterable = Object(items);
  const iterate = iterable[Symbol.asyncIterator] ?? iterable[Symbol.iterator];
  if (typeof iterate !== 'function') throw invalidArgument(name, 'an iterable or async iterable', items);
  const iterator: AsyncIterator<T> | Iterator<T> = iterate.call(items);
  let isWaiting = false;
  const pull = async (): Promise<T[] | undefined> => {
    isWaiting = true;
    try {
      if (iterator instanceof BatchSequence) return await iterator.nextBatch();
      const { done, value } = await iterator.next();
      return done ? undefined : [await value];
    } finally {
      isWaiting = false;
    }
  };
  return new BatchSequence<T[]>({
    signal,
    read: async () => {
      const batch = await abortable(pull(), signal);
      return batch && [batch];
    },
    end: async () => {
      const returned = Promise.resolve(iterator.return?.());
      // A generator that is stuck in `next` would never answer.
      if (isWaiting) returned.catch(() => {});
      else await returned;
    },
  });
}
