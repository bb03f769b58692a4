import type { Rational } from '../time/rational.js';
import type { Dictionary } from './dictionary.js';

/**
 * The value of an FFmpeg option, never escaped. An array is a set of flags (`['faststart', '-empty_moov']`) or a list,
 * an object is a dictionary (`{ keyint: 50 }`), and bytes are binary data.
 */
export type OptionValue =
  | string
  | number
  | bigint
  | boolean
  | Rational
  | Uint8Array
  | readonly (string | number)[]
  | Dictionary
  | Readonly<Record<string, string | number | undefined>>;

/** Options by FFmpeg's own names. One whose value is `undefined` is left at its default. */
export type Options = Readonly<Record<string, OptionValue | undefined>>;

/**
 * The entry for `Name` in one of the generated tables of option types, or `Otherwise` where it has none. Saying that
 * the entry extends `Options` spares the compiler from checking them all.
 */
export type OptionsIn<Table, Name, Otherwise extends Options = Options> = Name extends keyof Table
  ? Table[Name] extends infer Entry extends Options
    ? Entry
    : never
  : Otherwise;

/** Taken by everything that waits. */
export interface AbortOptions {
  signal?: AbortSignal | undefined;
}
