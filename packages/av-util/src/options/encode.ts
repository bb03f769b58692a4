import { expectObject, expectString, invalidArgument } from '../errors/arguments.js';
import { Rational } from '../time/rational.js';
import { Dictionary, type DictionaryInit } from './dictionary.js';
import type { Options } from './options.js';

/** Options as FFmpeg takes them. */
export type OptionPairs = [name: string, value: string][];

/** Tells a list, whose items FFmpeg parts with `|`, from a set of flags. Asked only about arrays. */
export type IsList = (name: string) => boolean;

/** The text that FFmpeg's option parser reads as `value`. */
export function encodeOptionValue(name: string, value: unknown, isList?: IsList): string {
  const label = `option ${name}`;
  if (typeof value === 'string') return expectString(label, value);
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (value === Number.POSITIVE_INFINITY) return 'inf';
  if (value === Number.NEGATIVE_INFINITY) return '-inf';
  if (value instanceof Rational || value instanceof Dictionary) return value.toString();
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length).toString('hex');
  if (Array.isArray(value)) {
    const items = value.map((item) => (Number.isFinite(item) ? String(item) : expectString(label, item)));
    if (isList?.(name)) return items.join('|');
    // Each flag is added to the default set, or taken from it; adding 0 changes nothing.
    return items.map((flag) => (/^[-+]/.test(flag) ? flag : `+${flag}`)).join('') || '+0';
  }
  if (typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    return new Dictionary(value as DictionaryInit).toString();
  }
  throw invalidArgument(label, 'text, a number, a boolean, a Rational, bytes, an array or a dictionary', value);
}

export function encodeOptions(options: Options | undefined, isList?: IsList): OptionPairs {
  if (options === undefined) return [];
  return Object.entries(expectObject('options', options))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [expectString("an option's name", name), encodeOptionValue(name, value, isList)]);
}
