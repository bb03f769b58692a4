import type { Readable } from 'node:stream';
import { AvError } from 'av-util';
import { type CallbackFailure, createError, invalidArgument } from 'av-util/internal';
import { type Chunks, chunksOf, Lookahead } from '../io/chunks.js';
import { type MediaLocation, resolveLocation } from '../io/locations.js';
import { type RandomAccessReader, readerOf } from '../io/readers.js';
import { needsSeeking, spool } from '../io/spool.js';

/** Where media comes from. All but a `MediaLocation` can make FFmpeg open nothing else. */
export type InputSource =
  | MediaLocation
  | Uint8Array
  | ArrayBufferLike
  | Blob
  | RandomAccessReader
  | Readable
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>;

export interface SpoolOptions {
  /**
   * Whether a stream is first stored whole in a temporary file, which makes it seekable. By default only those are
   * that cannot be read otherwise: MP4 and QuickTime with the index at the end, CAF and GIF.
   */
  spool?: boolean | undefined;
  /** The most bytes to store. The default is 64 GiB. */
  spoolLimit?: number | undefined;
}

/** What Rust's `InputRequest` takes as its source, and the function that goes with it. */
interface Connection {
  request: { kind: 'url' | 'path'; target: string } | { kind: 'callback'; size?: number };
  read?(position: number, length: number): unknown;
}

/** A checked source, of whatever kind. */
export interface AdaptedSource {
  /** The path or URL, if it has one. */
  file?: string;
  /** What FFmpeg is to open, where it is a URL. */
  url?: string | undefined;
  /** The format that its kind implies. */
  format?: string | undefined;
  connect(): Promise<Connection>;
  release?(): unknown;
}

export function adaptSource(source: InputSource, options: SpoolOptions, failure: CallbackFailure): AdaptedSource {
  const reader = readerOf(source);
  if (reader) return { connect: async () => connectReader(reader) };
  const chunks = chunksOf(source);
  if (chunks) return adaptStream(chunks, options, failure);
  const location = resolveLocation('source', source);
  if (!location) throw invalidArgument('source', 'a path, URL, bytes, Blob, stream or { size, read }', source);
  const { kind, target, label, device } = location;
  return {
    file: label,
    url: kind === 'url' && device === undefined ? target : undefined,
    format: kind === 'pattern' ? 'image2' : device,
    connect: async () => ({ request: { kind: kind === 'path' ? 'path' : 'url', target } }),
  };
}

function connectReader({ size, read }: RandomAccessReader): Connection {
  return { request: { kind: 'callback', size }, read };
}

function adaptStream(chunks: Chunks, options: SpoolOptions, failure: CallbackFailure): AdaptedSource {
  let isReleased = false;
  let stored: Awaited<ReturnType<typeof spool>> | undefined;
  const stream = new Lookahead({
    release: chunks.release,
    async next() {
      if (isReleased) throw createError('closed', 'The input is closed');
      try {
        return await chunks.next();
      } catch (thrown) {
        if (!isReleased) failure.record(thrown);
        throw thrown;
      }
    },
  });
  return {
    async connect() {
      if (!(options.spool ?? (await needsSeeking(stream)))) {
        return { request: { kind: 'callback' }, read: () => stream.next() };
      }
      try {
        stored = await spool(stream, options.spoolLimit ?? 2 ** 36);
      } catch (cause) {
        if (cause instanceof AvError) throw cause;
        throw createError('io', `The stream could not be stored: ${Object(cause).message}`, { cause });
      }
      if (isReleased) await stored.close();
      return connectReader(stored);
    },
    release() {
      isReleased = true;
      stream.release();
      return stored?.close();
    },
  };
}
