import { type Batch, BatchSequence, batchesOf } from '../boundary/batches.js';
import { Timed } from '../frames/timed.js';

/** Any sequence: an array, a generator, a Node or web stream, or what one of our objects yields. */
export type Source<T> = AsyncIterable<T> | Iterable<T>;

/** Frees frames and packets that no user has seen, rather than leave them to the collector. */
export function closeAll(items: Batch<unknown>): void {
  for (let index = 0; index < items.length; index++) {
    const item = items.at(index);
    if (item instanceof Timed) item.close();
  }
}

/** Calls `produce` again as soon as its last result is taken, so that the work overlaps with its reader's. */
export function workingAhead<T>(produce: () => Promise<T | undefined>): () => Promise<T | undefined> {
  let ahead: Promise<T | undefined> | undefined;
  return async () => {
    const result = await (ahead ?? produce());
    ahead = result === undefined ? Promise.resolve(undefined) : produce();
    // The failure is reported by the next call, if there is one.
    ahead.catch(() => {});
    return result;
  };
}

/** Hands a source to the addon batch by batch. */
export class Feed<T> {
  readonly #batches: AsyncIterableIterator<T[]>;
  /** Items that come straight from another of our objects belong to nobody else. */
  readonly #ownsItems: boolean;
  #ahead: Promise<IteratorResult<T[]>> | undefined;

  constructor(name: string, source: Source<T>, signal: AbortSignal | undefined) {
    this.#batches = batchesOf(name, source, signal);
    this.#ownsItems = source instanceof BatchSequence;
  }

  /**
   * Waits for a batch, or `undefined` at the end. `submit` must take what it needs before it returns its promise:
   * the source is then asked for more, and may reuse or close the items.
   */
  async submitNext<R>(submit: (items: T[] | undefined) => Promise<R>): Promise<R> {
    const { done, value } = await (this.#ahead ?? this.#batches.next());
    const submitted = submit(done ? undefined : value);
    if (!done && this.#ownsItems) closeAll(value);
    this.#ahead = this.#batches.next();
    this.#ahead.catch(() => {});
    return await submitted;
  }

  async end(): Promise<void> {
    await this.#batches.return?.();
  }
}
