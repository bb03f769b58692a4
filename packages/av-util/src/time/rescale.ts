import { expectOneOf, invalidArgument } from '../errors/arguments.js';
import { Rational, type RationalLike, toPositiveRational } from './rational.js';

const ROUNDINGS = ['nearest', 'down', 'up', 'toward-zero', 'away-from-zero'] as const;

/** `nearest` rounds halves away from zero, as FFmpeg does. `down` and `up` are floor and ceiling. */
export type Rounding = (typeof ROUNDINGS)[number];

/** The time base of FFmpeg's container-level times. */
export const MICROSECONDS = new Rational(1, 1_000_000);

/** FFmpeg reserves the lowest 64-bit integer for "no timestamp". */
const TIMESTAMP_MAX = 2n ** 63n - 1n;

/** Takes a bigint, or a number that is an exact integer. */
export function toTimestamp(name: string, value: unknown): bigint {
  if (typeof value === 'bigint' && value >= -TIMESTAMP_MAX && value <= TIMESTAMP_MAX) return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  throw invalidArgument(name, 'a 64-bit integer', value);
}

function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n) return quotient;
  const sign = dividend < 0n ? -1n : 1n;
  const away = {
    nearest: 2n * sign * remainder >= divisor,
    down: sign < 0n,
    up: sign > 0n,
    'toward-zero': false,
    'away-from-zero': true,
  }[rounding];
  return away ? quotient + sign : quotient;
}

/** Converts a timestamp from one time base to another, in integers throughout. */
export function rescale(
  timestamp: bigint | number,
  from: RationalLike,
  to: RationalLike,
  rounding: Rounding = 'nearest',
): bigint {
  const source = toPositiveRational('from', from);
  const target = toPositiveRational('to', to);
  const dividend = toTimestamp('timestamp', timestamp) * BigInt(source.num) * BigInt(target.den);
  return divide(dividend, BigInt(source.den) * BigInt(target.num), expectOneOf('rounding', rounding, ROUNDINGS));
}

/** A timestamp in seconds, for display and for comparing with times that users give. */
export function toSeconds(timestamp: bigint | number, timeBase: RationalLike): number {
  const { num, den } = toPositiveRational('timeBase', timeBase);
  return Number(toTimestamp('timestamp', timestamp) * BigInt(num)) / den;
}
