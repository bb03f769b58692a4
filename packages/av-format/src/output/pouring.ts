import { Packet } from 'av-codec';
import type { Source } from 'av-util';
import { abortable, BatchSequence, batchesOf, closeAll, onAbort } from 'av-util/internal';
import type { Muxing } from './muxing.js';

/** A source that is being read into an output. It stops when the caller's signal aborts or the output closes. */
export class Pouring<Item> {
  readonly signal: AbortSignal;
  readonly #muxing: Muxing;
  readonly #batches: AsyncIterableIterator<Item[]>;
  /** Items that come straight from another of our objects belong to nobody else. */
  readonly #ownsItems: boolean;
  readonly #stopListening: (() => void)[];

  constructor(muxing: Muxing, source: Source<Item>, signal: AbortSignal | undefined) {
    const either = new AbortController();
    this.signal = either.signal;
    this.#muxing = muxing;
    this.#batches = batchesOf('source', source, either.signal);
    this.#ownsItems = source instanceof BatchSequence;
    this.#stopListening = [signal, muxing.closing].map((one) => onAbort(one, () => either.abort(one?.reason)));
  }

  /**
   * Writes all. Frames go through `encode`, and packets go straight in. `written` gets the time that each batch
   * reached, and can hold up the next.
   */
  async pour(
    streamOf: (packet: Packet) => number,
    encode?: (items: Source<Item>) => AsyncIterable<Packet>,
    written?: (time: number | undefined) => Promise<void>,
  ): Promise<void> {
    try {
      const first = await this.#batches.next();
      if (first.done) return;
      const encoder = first.value[0] instanceof Packet ? undefined : encode;
      const items = this.#resume(first.value);
      const packets = encoder ? encoder(items) : (items as AsyncIterable<Packet>);
      for await (const batch of batchesOf('packets', packets, this.signal)) {
        const writing = this.#muxing.write(batch, streamOf);
        const time = batch.at(-1) instanceof Packet && !batch.at(-1)?.closed ? batch.at(-1)?.time : undefined;
        if (encoder || this.#ownsItems) closeAll(batch);
        await abortable(writing, this.signal);
        if (written) await abortable(written(time), this.signal);
      }
    } finally {
      for (const stop of this.#stopListening) stop();
      await this.#batches.return?.();
    }
  }

  /** The source again, with the batch that was looked at. Only our own sequences may have their items closed. */
  #resume(first: Item[]): AsyncIterable<Item> {
    const waiting = [first];
    const sequence = new BatchSequence<Item>({
      read: async () => waiting.pop() ?? (await this.#batches.next()).value,
    });
    return this.#ownsItems ? sequence : { [Symbol.asyncIterator]: () => sequence };
  }
}
