import type { Readable } from 'node:stream';
import { rawTextToBytes } from 'av-convert/internal';

/** Where a command prints. */
export interface Output {
  readonly isTerminal: boolean;
  /** Never throws: `flush` reports a failure, and later writes are dropped. */
  write(data: string | Uint8Array): void;
  /** Resolves once the reader has taken all that was written. Await it between large writes, for back-pressure. */
  flush(): Promise<void>;
}

export interface CommandIo {
  readonly stdout: Output;
  readonly stderr: Output;
  /** What an in-process caller gave as standard input. The real process has descriptor 0 instead. */
  readonly stdin?: Readable | AsyncIterable<Uint8Array> | Uint8Array | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Whether the command is the whole process, and so owns descriptors 0 to 2, signals and FFmpeg's global settings. */
  readonly isProcess: boolean;
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === 'string' ? rawTextToBytes(data) : data;
}

/** Text that the addon and `toBytes` turn back into exactly these bytes. */
export function fromBytes(bytes: Uint8Array): string {
  return String.fromCodePoint(...Array.from(bytes, (byte) => (byte < 0x80 ? byte : 0x10fe00 + byte)));
}

/** A path from the command line, as node:fs takes it. */
export function toPath(path: string): Buffer {
  return Buffer.from(toBytes(path));
}
