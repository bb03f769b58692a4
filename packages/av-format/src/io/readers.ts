import { types } from 'node:util';
import { createError, expectInteger, invalidArgument } from 'av-util/internal';

/** A source that can be read at any position, such as an object in a store that serves ranges. */
export interface RandomAccessReader {
  /** In bytes. */
  readonly size: number;
  /** Gives the bytes from `position` on: at least one, and best all `length` of them. Calls may overlap. */
  read(position: number, length: number): Uint8Array | Promise<Uint8Array>;
}

/** Wraps bytes, a Blob or a user's reader. Returns nothing for a value of another kind. */
export function readerOf(source: unknown): RandomAccessReader | undefined {
  if (types.isAnyArrayBuffer(source)) return readerOf(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) {
    const bytes = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    return checked({ size: bytes.length, read: (position, length) => bytes.subarray(position, position + length) });
  }
  const candidate = Object(source);
  if (typeof candidate.slice === 'function' && typeof candidate.arrayBuffer === 'function') {
    const blob: Blob = candidate;
    const read = async (position: number, length: number) =>
      new Uint8Array(await blob.slice(position, position + length).arrayBuffer());
    return checked({ size: blob.size, read });
  }
  return 'size' in candidate && typeof candidate.read === 'function' ? checked(candidate) : undefined;
}

function checked(reader: RandomAccessReader): RandomAccessReader {
  const size = expectInteger('size', reader.size, 0, Number.MAX_SAFE_INTEGER);
  return {
    size,
    async read(position, length) {
      const bytes = await reader.read(position, length);
      if (!types.isUint8Array(bytes)) throw invalidArgument('the result of read()', 'a Uint8Array', bytes);
      if (bytes.length === 0) throw createError('io', `It gave no bytes at position ${position} of ${size}`);
      return bytes.subarray(0, size - position);
    },
  };
}
