import { createError } from './create.js';
import type { AvError } from './errors.js';
import { didYouMean } from './suggest.js';

export const INT32_MAX = 2 ** 31 - 1;
const LONGEST_SHOWN = 80;

/** A short, printable form of any value, for messages. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const kind: string | undefined = value.constructor?.name;
  return kind && kind !== 'Object' ? `an instance of ${kind}` : 'an object';
}

/** The one wording for a bad argument: "Expected a time for `to` but received …". */
export function invalidArgument(name: string, expected: string, received: unknown, hint = ''): AvError {
  const message = `Expected ${expected} for ${name} but received ${describeValue(received)}${hint}`;
  return createError('invalid-argument', message);
}

export function expectInteger(name: string, value: unknown, min = 0, max = INT32_MAX): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalidArgument(name, `an integer from ${min} to ${max}`, value);
}

/** C strings end at a NUL, so one inside a name or value would cut it short in silence. */
export function expectString(name: string, value: unknown): string {
  if (typeof value !== 'string') throw invalidArgument(name, 'a string', value);
  if (value.includes('\0')) throw invalidArgument(name, 'a string without NUL characters', value);
  return value;
}

export function expectBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw invalidArgument(name, 'true or false', value);
}

export function expectObject<T>(name: string, value: T): T & object {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw invalidArgument(name, 'an object', value);
}

export function expectOneOf<const T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  throw invalidArgument(name, `one of ${choices.join(', ')}`, value, hint);
}

/** Refuses a misspelt key of an options object, which would otherwise be ignored. */
export function expectKeys<T>(name: string, value: T, keys: readonly string[]): T & object {
  const object = expectObject(name, value);
  for (const key in object) {
    if (!keys.includes(key)) {
      throw createError('option-not-found', `Unknown key ${describeValue(key)} in ${name}${didYouMean(key, keys)}`);
    }
  }
  return object;
}

/** The error for a name that FFmpeg does not have: `unknownName('encoder', 'libx246', allEncoders)`. */
export function unknownName(kind: string, name: string, known: Iterable<string>): AvError {
  return createError('not-found', `Unknown ${kind} ${describeValue(name)}${didYouMean(name, known)}`);
}

/** The error for an option that `owner` does not have: `unknownOption('encoder libx264', 'crff', itsOptions)`. */
export function unknownOption(owner: string, name: string, known: Iterable<string>): AvError {
  return createError(
    'option-not-found',
    `Unknown option ${describeValue(name)} for ${owner}${didYouMean(name, known)}`,
  );
}
