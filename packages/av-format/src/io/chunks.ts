import { finished, type Readable } from 'node:stream';
import { types } from 'node:util';
import { invalidArgument } from 'av-util/internal';

/** Bytes that come once, in order. */
export interface Chunks {
  /** The next bytes, never empty, or `undefined` at the end. */
  next(): Promise<Uint8Array | undefined>;
  /** Tells the producer that no more will be read. It does not wait for one that is stuck. */
  release(): void;
}

/** Wraps a Node stream, a web stream or an async iterable. Returns nothing for a value of another kind. */
export function chunksOf(source: unknown): Chunks | undefined {
  const candidate = Object(source);
  if (typeof candidate.getReader === 'function') return checked(fromWebStream(candidate));
  if (typeof candidate.pipe === 'function' && typeof candidate.read === 'function') {
    return checked(fromNodeStream(candidate));
  }
  if (Symbol.asyncIterator in candidate) return checked(fromIterator(candidate[Symbol.asyncIterator]()));
  return undefined;
}

interface Producer {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  release(): unknown;
}

function checked(producer: Producer): Chunks {
  return {
    async next() {
      for (;;) {
        const { done, value } = await producer.next();
        if (done) return undefined;
        if (!types.isUint8Array(value)) throw invalidArgument('each chunk', 'a Uint8Array', value);
        if (value.length > 0) return value;
      }
    },
    // A producer that failed has told its reader so already.
    release: () => void (async () => producer.release())().catch(() => {}),
  };
}

function fromIterator(iterator: AsyncIterator<unknown>): Producer {
  return { next: () => iterator.next(), release: () => iterator.return?.() };
}

function fromWebStream(stream: ReadableStream<unknown>): Producer {
  if (stream.locked) throw invalidArgument('source', 'a stream that nothing else is reading', stream);
  const reader = stream.getReader();
  return { next: () => reader.read(), release: () => reader.cancel() };
}

/** A stream's own iterator cannot be released before its first read or during one. */
function fromNodeStream(stream: Readable): Producer {
  let ending: { error: unknown } | undefined;
  let wake = () => {};
  const onReadable = () => wake();
  stream.on('readable', onReadable);
  // Its error listener stays on, so that a late error cannot end the process.
  finished(stream, { writable: false }, (error) => {
    ending = { error };
    wake();
  });
  return {
    async next() {
      for (;;) {
        const value = stream.destroyed ? null : stream.read();
        if (value !== null) return { value };
        if (ending?.error) throw ending.error;
        if (ending) return { done: true };
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    },
    release() {
      stream.off('readable', onReadable);
      // Destroying a request or a socket would also cut off the response.
      if (isServerRequest(stream) || (stream as { writable?: boolean }).writable) stream.resume();
      else stream.destroy();
    },
  };
}

function isServerRequest(stream: object): boolean {
  return 'httpVersion' in stream && 'method' in stream && typeof stream.method === 'string';
}

/** Lets the start of a stream be looked at without losing it. */
export class Lookahead implements Chunks {
  readonly #chunks: Chunks;
  #held = Buffer.alloc(0);

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  /** The first `length` bytes or more; fewer only if the stream ends first. */
  async peek(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [this.#held];
    for (let total = this.#held.length; total < length; ) {
      const chunk = await this.#chunks.next();
      if (!chunk) break;
      // A producer may use its buffer again.
      parts.push(Buffer.from(chunk));
      total += chunk.length;
    }
    if (parts.length > 1) this.#held = Buffer.concat(parts);
    return this.#held;
  }

  async next(): Promise<Uint8Array | undefined> {
    const held = this.#held;
    if (held.length === 0) return this.#chunks.next();
    this.#held = Buffer.alloc(0);
    return held;
  }

  release(): void {
    this.#chunks.release();
  }
}
