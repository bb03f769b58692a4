import { describeValue, unknownOption } from '../errors/arguments.js';
import { createError, fromNativeError } from '../errors/create.js';
import { didYouMean } from '../errors/suggest.js';
import { encodeOptions, type OptionPairs } from './encode.js';
import type { Options } from './options.js';

// biome-ignore format: a table
export type OptionType =
  | 'flags' | 'int' | 'uint' | 'int64' | 'uint64' | 'double' | 'float' | 'boolean' | 'string' | 'rational' | 'binary'
  | 'dictionary' | 'imageSize' | 'pixelFormat' | 'sampleFormat' | 'videoRate' | 'duration' | 'color' | 'channelLayout'
  | 'channelMask' | 'array' | 'unknown';

/** Where an option applies. `runtime` means that a command can change it in a running filter. */
// biome-ignore format: a table
export type OptionFlag =
  | 'encoding' | 'decoding' | 'filtering' | 'bitstreamFilter' | 'video' | 'audio' | 'subtitle'
  | 'export' | 'readonly' | 'runtime' | 'deprecated';

/** A named value of an option, or one of its flags. */
export interface OptionConstant {
  readonly name: string;
  readonly help: string;
  readonly value: number;
  readonly flags: readonly OptionFlag[];
}

/** An option as the linked FFmpeg describes it. */
export interface OptionInfo {
  readonly name: string;
  readonly help: string;
  readonly type: OptionType;
  readonly flags: readonly OptionFlag[];
  readonly min: number;
  readonly max: number;
  readonly default: string | undefined;
  readonly constants: readonly OptionConstant[];
}

/** Reads Rust's `Class::describe`. JSON has no infinities, so an open bound arrives as null. */
export function parseOptionTable(json: string): OptionInfo[] {
  return (JSON.parse(json) as OptionInfo[]).map((row) => ({
    ...row,
    min: row.min ?? Number.NEGATIVE_INFINITY,
    max: row.max ?? Number.POSITIVE_INFINITY,
    default: row.default ?? undefined,
  }));
}

/** Like `encodeOptions`, telling lists from flags by the table. */
export function encodeOptionsFor(options: Options | undefined, table: () => readonly OptionInfo[]): OptionPairs {
  return encodeOptions(options, (name) => table().find((row) => row.name === name)?.type !== 'flags');
}

/** Throws for the first option that `owner`, such as "filter scale", does not have. */
export function expectKnownOptions(owner: string, pairs: OptionPairs, table: readonly OptionInfo[]): void {
  const names = table.map((row) => row.name);
  const unknown = pairs.find(([name]) => !names.includes(name));
  if (unknown) throw unknownOption(owner, unknown[0], names);
}

/**
 * Encodes options and hands them to `apply`. If FFmpeg refuses a name or value, the error suggests the nearest right
 * one. The table is read only then, or for an array.
 */
export function withOptions<T>(
  owner: string,
  options: Options | undefined,
  table: () => readonly OptionInfo[],
  apply: (pairs: OptionPairs) => T,
): T {
  const pairs = encodeOptionsFor(options, table);
  try {
    return apply(pairs);
  } catch (thrown) {
    const error = fromNativeError(thrown);
    if (error.code === 'option-not-found') expectKnownOptions(owner, pairs, table());
    const [name, value] = pairs.find((pair) => error.message.includes(`'${pair[1]}' for option '${pair[0]}'`)) ?? [];
    const row = table().find((candidate) => candidate.name === name);
    if (value === undefined || !row?.constants.length) throw error;
    const names = row.constants.map((constant) => constant.name);
    const wrong =
      row.type === 'flags' ? (value.split(/[-+]/).find((flag) => flag && !names.includes(flag)) ?? value) : value;
    const message = `Invalid value ${describeValue(wrong)} for option ${name} of ${owner}`;
    const hint = didYouMean(wrong, names) || `. Its named values are ${names.join(', ')}`;
    throw createError('invalid-argument', message + hint, { log: error.log });
  }
}
