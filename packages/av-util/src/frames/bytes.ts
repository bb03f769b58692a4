import { isAnyArrayBuffer } from 'node:util/types';
import { invalidArgument } from '../errors/arguments.js';

/** A Buffer, any typed array, a DataView or an ArrayBuffer. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

/** The same memory as bytes. A buffer that was transferred away is empty. */
export function toBytes(name: string, value: unknown): Uint8Array {
  if (!ArrayBuffer.isView(value) && !isAnyArrayBuffer(value)) {
    throw invalidArgument(name, 'a Buffer, typed array or ArrayBuffer', value);
  }
  if (value.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}
