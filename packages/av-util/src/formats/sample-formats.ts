import { native } from 'av-native';
import { expectOneOf } from '../errors/arguments.js';

/** The array that holds each type of sample. */
export const SAMPLE_ARRAYS = {
  u8: Uint8Array,
  s16: Int16Array,
  s32: Int32Array,
  s64: BigInt64Array,
  flt: Float32Array,
  dbl: Float64Array,
};

type Interleaved = keyof typeof SAMPLE_ARRAYS;

/** A sample format by FFmpeg's name. A final `p` means planar: each channel has an array of its own. */
export type SampleFormat = Interleaved | `${Interleaved}p`;

export type SampleArray = Uint8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

export interface SampleFormatInfo {
  readonly name: SampleFormat;
  readonly bytesPerSample: number;
  readonly isPlanar: boolean;
}

const NAMES = Object.keys(SAMPLE_ARRAYS).flatMap((name) => [name, `${name}p`]) as SampleFormat[];

export function listSampleFormats(): SampleFormatInfo[] {
  return JSON.parse(native().sampleFormats());
}

export function expectSampleFormat(format: unknown): SampleFormat {
  return expectOneOf('format', format, NAMES);
}

export function sampleArrayOf(format: SampleFormat): new (buffer: ArrayBuffer) => SampleArray {
  return SAMPLE_ARRAYS[format.replace(/p$/, '') as Interleaved];
}
