// Lets a child use sources and destinations that only the parent can reach.

import {
  type Chunks,
  chunksOf,
  identityOfDescriptor,
  type LocalFile,
  localFilesOf,
  readerOf,
  type Sink,
  sinkOf,
} from 'av-format/internal';
import { LentStream } from './courier.js';

/** A larger chunk would stall the event loop, and count against the child's memory. */
const LARGEST_PIECE = 1 << 20;

export interface SourceFunctions {
  /** The file that it reads, if any, so that the job can refuse to replace it. */
  files: readonly LocalFile[];
  open(): unknown;
  next(): Promise<Uint8Array | undefined>;
  release(): unknown;
}

export interface DestinationFunctions {
  open(): unknown;
  write(bytes: Uint8Array): unknown;
  end(): unknown;
  abort(reason: Error): unknown;
}

/** What one job has lent. Names, and values that are no source or destination, are left for the child to judge. */
export class Lender {
  /** The parent's descriptors that are named, as by `pipe:0` or `/dev/fd/63`. */
  readonly descriptors = new Set<number>();
  readonly #endings: ((reason: Error) => void)[] = [];

  readonly source = (source: unknown): unknown => {
    const reader = readerOf(source);
    if (reader) return reader;
    const { getReader, pipe, read, locked, [Symbol.asyncIterator]: iterate } = Object(source);
    if (!getReader && !iterate && !(pipe && read)) return this.named(source, 0);
    // It throws the usual error.
    if (locked) chunksOf(source);
    return new LentStream('source', this.#reading(source));
  };

  readonly destination = (destination: unknown): unknown => {
    const given = Object(destination);
    if (given.getWriter || (given.write && given.end && given.on)) {
      if (given.locked) sinkOf(destination);
      return new LentStream('destination', this.#writing(destination));
    }
    // What a callback returns is waited for, but stays here.
    if (typeof given.onFile === 'function') {
      return { name: given.name, onFile: async (...file: unknown[]) => void (await given.onFile(...file)) };
    }
    if (typeof given.write === 'function') {
      return { write: async (...part: unknown[]) => void (await given.write(...part)) };
    }
    return this.named(destination, 1);
  };

  /** `standard` is the descriptor that `pipe:` alone means. */
  named(place: unknown, standard: 0 | 1): unknown {
    for (const descriptor of localFilesOf(place, standard).map(descriptorOf)) {
      if (descriptor !== undefined && identityOfDescriptor(descriptor)) this.descriptors.add(descriptor);
    }
    return place;
  }

  /** Does for the streams what a child that has died can no longer ask for. */
  abandon(reason: Error): void {
    for (const end of this.#endings.splice(0)) end(reason);
  }

  #reading(source: unknown): SourceFunctions {
    keepErrorsQuiet(source);
    let chunks: Chunks | undefined;
    let rest: Uint8Array | undefined;
    const open = () => {
      chunks ??= chunksOf(source);
    };
    const release = once(() => {
      open();
      chunks?.release();
    });
    this.#endings.push(release);
    const next = async () => {
      const bytes = rest?.length ? rest : await chunks?.next();
      rest = bytes?.subarray(LARGEST_PIECE);
      return bytes?.subarray(0, LARGEST_PIECE);
    };
    const files = localFilesOf(source).flatMap((file) =>
      typeof file === 'number' ? (identityOfDescriptor(file) ?? []) : file,
    );
    return { files, open, next, release };
  }

  #writing(destination: unknown): DestinationFunctions {
    keepErrorsQuiet(destination);
    let sink: Sink | undefined;
    let hasEnded = false;
    const open = () => {
      sink ??= sinkOf(destination);
    };
    const abort = (reason: Error) => {
      open();
      if (!hasEnded) sink?.abort(reason);
      hasEnded = true;
    };
    this.#endings.push(abort);
    const end = async () => {
      await sink?.end();
      hasEnded = true;
    };
    return { open, write: (bytes) => sink?.write(bytes), end, abort };
  }
}

function descriptorOf(file: LocalFile): number | undefined {
  if (typeof file !== 'string') return typeof file === 'number' ? file : undefined;
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(file);
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(file)?.[1];
  return standard >= 0 ? standard : digits === undefined ? undefined : Number(digits);
}

/** A Node stream that fails while the child starts would end the process. Opening it later still finds the error. */
function keepErrorsQuiet(stream: unknown): void {
  Object(stream).on?.('error', () => {});
}

function once(action: () => void): () => void {
  let isDone = false;
  return () => {
    if (!isDone) action();
    isDone = true;
  };
}
