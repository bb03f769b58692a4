import { fstatSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Writable } from 'node:stream';
import { type AvError, createError } from 'av-convert/internal';
import { type Output, toBytes } from './io.js';

const FULL_PIPE_WAIT_MS = 2;

export function writeFailure(name: string, cause: unknown): AvError {
  const { code, message = cause } = Object(cause);
  return createError(code === 'ENOSPC' ? 'no-space' : 'io', `Could not write to ${name}: ${message}`, { cause });
}

/**
 * Writes straight to a descriptor. `process.stdout` would make a pipe non-blocking under FFmpeg's own writes, and
 * would lose what it had buffered at exit.
 */
export class DescriptorOutput implements Output {
  readonly #descriptor: number;
  readonly #name: string;
  #isTerminal: boolean | undefined;
  #failure: AvError | undefined;

  constructor(descriptor: number, name: string) {
    this.#descriptor = descriptor;
    this.#name = name;
  }

  get isTerminal(): boolean {
    this.#isTerminal ??= isTerminal(this.#descriptor);
    return this.#isTerminal;
  }

  write(data: string | Uint8Array): void {
    const bytes = toBytes(data);
    for (let written = 0; written < bytes.length && !this.#failure; ) {
      try {
        written += writeSync(this.#descriptor, bytes, written);
      } catch (thrown) {
        // Whoever shares the pipe may have made it non-blocking.
        if (Object(thrown).code === 'EAGAIN') sleep(FULL_PIPE_WAIT_MS);
        else this.#failure = writeFailure(this.#name, thrown);
      }
    }
  }

  async flush(): Promise<void> {
    if (this.#failure) throw this.#failure;
  }
}

/** Loading node:tty takes milliseconds, which a command whose output is piped need not spend. */
function isTerminal(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && createRequire(import.meta.url)('node:tty').isatty(descriptor);
  } catch {
    return false;
  }
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Writes to a caller's stream, and leaves it open. */
export class StreamOutput implements Output {
  readonly #stream: Writable;
  readonly #name: string;
  #unfinished = 0;
  #waiting: (() => void)[] = [];
  #failure: AvError | undefined;

  constructor(stream: Writable, name: string) {
    this.#stream = stream;
    this.#name = name;
    stream.on('error', this.#fail).on('close', this.#onClose);
  }

  get isTerminal(): boolean {
    return 'isTTY' in this.#stream && this.#stream.isTTY === true;
  }

  write(data: string | Uint8Array): void {
    if (this.#failure) return;
    this.#unfinished++;
    try {
      this.#stream.write(toBytes(data), (error) => {
        if (error) this.#fail(error);
        else if (--this.#unfinished === 0) this.#wake();
      });
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  async flush(): Promise<void> {
    if (this.#unfinished > 0 && !this.#failure) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    if (this.#failure) throw this.#failure;
  }

  /** Stops listening, unless an `error` event for one of our writes may still come. */
  release(): void {
    this.#stream.off('close', this.#onClose);
    if (this.#unfinished === 0) this.#stream.off('error', this.#fail);
  }

  readonly #onClose = (): void => {
    if (this.#unfinished > 0) this.#fail(new Error('the stream was closed'));
  };

  readonly #fail = (cause: unknown): void => {
    this.#failure ??= writeFailure(this.#name, cause);
    this.#wake();
  };

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

/** Keeps what is written, or about the last `limit` bytes of it. */
export class MemoryOutput implements Output {
  readonly isTerminal = false;
  readonly #limit: number;
  #chunks: Uint8Array[] = [];
  #size = 0;

  constructor(limit = Number.POSITIVE_INFINITY) {
    this.#limit = limit;
  }

  write(data: string | Uint8Array): void {
    // The writer may reuse its buffer.
    const bytes = typeof data === 'string' ? toBytes(data) : Buffer.from(data);
    this.#chunks.push(bytes);
    this.#size += bytes.length;
    if (this.#size < 2 * this.#limit) return;
    this.#chunks = [this.bytes().subarray(-this.#limit)];
    this.#size = this.#limit;
  }

  async flush(): Promise<void> {}

  bytes(): Buffer {
    return Buffer.concat(this.#chunks);
  }
}
