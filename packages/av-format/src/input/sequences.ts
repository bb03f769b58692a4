import { PacketShelf } from 'av-codec/internal';
import { BatchSequence, closeAll, type Handle, type NativeReader, type NativeSequence, native } from 'av-util/internal';
import type { DecodeRequest, Position } from './requests.js';

/** Rust's `SequenceRequest`. */
export interface SequenceRequest {
  streams: number[];
  position: Position | undefined;
  decoding?: { streams: DecodeRequest[]; from?: number; to?: number; upright: boolean };
}

/** The sequences of one input that have not ended. They are held weakly, so that a dropped one is freed. */
export class Sequences {
  readonly #open = new Set<WeakRef<NativeSequence>>();

  /** `ready` settles when the seeks made before this call are done. */
  start<Piece, Item>(
    handle: Handle<NativeReader>,
    request: SequenceRequest,
    wrap: (piece: Piece) => Item,
    { signal, ready }: { signal: AbortSignal | undefined; ready: Promise<unknown> | undefined },
  ): AsyncIterableIterator<Item> {
    const sequence = handle.callSync((reader) => new (native().NativeSequence)(reader, JSON.stringify(request)));
    const reference = new WeakRef(sequence);
    for (const other of this.#open) if (!other.deref()) this.#open.delete(other);
    this.#open.add(reference);
    const where = { signal, stream: request.streams.length === 1 ? request.streams[0] : undefined };
    const wait = async () => {
      await ready;
      await sequence.ready();
    };
    let shelf: PacketShelf | undefined;
    return new BatchSequence({
      signal,
      read: async () => {
        shelf?.tidy();
        await handle.call(wait, where);
        const taken = handle.callSync(() => sequence.take(), where);
        shelf = Array.isArray(taken) ? undefined : new PacketShelf(taken);
        const pieces = (shelf?.packets ?? taken) as Piece[];
        return pieces.length > 0 ? pieces.map(wrap) : undefined;
      },
      end: (unread) => {
        closeAll(unread);
        shelf?.tidy();
        this.#open.delete(reference);
        return sequence.close();
      },
    });
  }

  async closeAll(): Promise<void> {
    await Promise.all(Array.from(this.#open, (reference) => reference.deref()?.close()));
  }
}
