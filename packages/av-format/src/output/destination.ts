import type { Writable } from 'node:stream';
import { expectKeys, expectString, invalidArgument } from 'av-util/internal';
import { protocolOf } from '../formats/protocols.js';
import { isPlainObject, type MediaLocation, resolveLocation } from '../io/locations.js';
import { type Sink, sinkOf } from '../io/sinks.js';

/** Takes each file of an output when it is whole. A playlist comes again each time it changes. */
export interface FileReceiver {
  /** The main file's name, such as `index.m3u8` or `frame-%03d.png`. The others are named after it. */
  readonly name: string;
  /** Writing waits for what it returns. */
  onFile(name: string, bytes: Uint8Array): unknown;
}

/** Takes bytes at any position, as a file does. Formats go back to fill in sizes. */
export interface RandomAccessWriter {
  /** Writing waits for what it returns. */
  write(bytes: Uint8Array, position: number): unknown;
}

/** Where media goes. With `{ memory: true }`, the result holds the bytes. */
export type OutputDestination =
  MediaLocation | { readonly memory: true } | FileReceiver | RandomAccessWriter | Writable | WritableStream<Uint8Array>;

/** A checked destination, of whatever kind. */
export interface AdaptedDestination {
  /** What Rust's `OutputRequest` takes as its destination. */
  request: { kind: 'url' | 'path' | 'bytes' | 'files' } & Record<string, unknown>;
  /** The path, URL or file name, if it has one. */
  file?: string;
  /** The name to guess the format by. */
  nameForFormat?: string;
  device?: string | undefined;
  protocol?: string | undefined;
  /** Whether it takes one run of bytes, as opposed to files. */
  isSingle?: boolean;
  /** Whether MP4 must be written so as never to go back. */
  needsFragments?: boolean;
  receive?(bytes: Buffer, where: never): unknown;
  sink?: Sink;
  memory?: { bytes?: Buffer };
}

/** Protocols that can go back in what they wrote. */
const SEEKABLE_PROTOCOLS = ['file', 'ftp', 'sftp', 'smb'];

export function adaptDestination(destination: OutputDestination, inPlace: boolean): AdaptedDestination {
  const sink = sinkOf(destination);
  if (sink) {
    const request = { kind: 'bytes', isSeekable: false } as const;
    return { request, sink, isSingle: true, needsFragments: true, receive: (bytes) => sink.write(bytes) };
  }
  const candidate = Object(destination);
  if (typeof candidate.onFile === 'function') {
    const name = expectString('name', candidate.name);
    const receive = (bytes: Buffer, file: string) => candidate.onFile(file, bytes);
    return { request: { kind: 'files', name }, file: name, nameForFormat: name, receive };
  }
  if (typeof candidate.write === 'function') {
    const receive = (bytes: Buffer, position: number) => candidate.write(bytes, position);
    return { request: { kind: 'bytes', isSeekable: true }, isSingle: true, receive };
  }
  if (isPlainObject(candidate) && candidate.memory === true) {
    expectKeys('destination', candidate, ['memory']);
    const memory: { bytes?: Buffer } = {};
    const receive = (bytes: Buffer) => void Object.assign(memory, { bytes });
    return { request: { kind: 'files', name: 'output' }, isSingle: true, memory, receive };
  }
  return adaptLocation(destination, inPlace);
}

function adaptLocation(destination: unknown, inPlace: boolean): AdaptedDestination {
  const location = resolveLocation('destination', destination);
  if (!location) {
    const expected = 'a path, URL, stream, { memory: true }, { name, onFile } or { write }';
    throw invalidArgument('destination', expected, destination);
  }
  const { kind, target, label: file, device } = location;
  if (kind !== 'url') {
    const isPattern = kind === 'pattern';
    const nameForFormat = isPattern ? target : target.replaceAll('%', '_');
    return { request: { kind: 'path', target, isPattern, inPlace }, file, nameForFormat };
  }
  const protocol = device === undefined ? protocolOf(target) : undefined;
  const typed = destination instanceof URL ? destination : undefined;
  const needsFragments = typed !== undefined && !SEEKABLE_PROTOCOLS.includes(protocol ?? '');
  const nameForFormat = typed?.pathname.replaceAll('%', '_') ?? target;
  return { request: { kind: 'url', target }, file, nameForFormat, device, protocol, needsFragments };
}
