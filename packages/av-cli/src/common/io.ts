import type { Readable } from 'node:stream';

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

/** The addon spells each byte of a tag or name that is not UTF-8 as U+10FE00 plus its value. */
const STAND_IN = /([\u{10FE80}-\u{10FEFF}])/u;
const STAND_IN_LEAD = '\uDBFF';

/** The bytes of text from the addon: UTF-8, except where the file's own bytes were not. */
export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data !== 'string') return data;
  if (!data.includes(STAND_IN_LEAD)) return Buffer.from(data);
  const parts = data.split(STAND_IN);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(1) & 0xff) : Buffer.from(part))),
  );
}
