import { invalidArgument } from '../errors/arguments.js';

/** Seconds, or FFmpeg's text for a duration: `'62.5'`, `'1:02.5'`, `'01:01:02.5'`, `'200ms'`, `'40us'`. */
export type Time = number | string;

const TIME = /^(-)?(?:(?:(\d+):)?([0-5]?\d):([0-5]?\d)|\+?(\d+))(?:\.(\d*))?(s|ms|us)?$/;
const UNITS_PER_SECOND = { s: 1n, ms: 1000n, us: 1_000_000n };
const LONGEST = 2n ** 63n - 1n;

function readMicroseconds(time: unknown): bigint | undefined {
  if (typeof time === 'number') return Math.abs(time) < 1e13 ? BigInt(time.toFixed(6).replace('.', '')) : undefined;
  const match = typeof time === 'string' && time.length < 100 ? TIME.exec(time.trim()) : null;
  if (!match) return undefined;
  const [, minus, hours = 0, minutes = 0, seconds = 0, plain = 0, fraction = '', unit = 's'] = match;
  const whole = BigInt(hours) * 3600n + BigInt(minutes) * 60n + BigInt(seconds) + BigInt(plain);
  const millionths = whole * 1_000_000n + BigInt(fraction.slice(0, 6).padEnd(6, '0'));
  return (minus ? -millionths : millionths) / UNITS_PER_SECOND[unit as keyof typeof UNITS_PER_SECOND];
}

/** A time as exact microseconds. Text never passes through a float. `name` is the argument's name in an error. */
export function parseMicroseconds(time: Time, name = 'time'): bigint {
  const microseconds = readMicroseconds(time);
  if (microseconds !== undefined && microseconds >= -LONGEST && microseconds <= LONGEST) return microseconds;
  throw invalidArgument(name, 'seconds or a time such as "1:02.5" or "200ms"', time);
}

/** A time in seconds. `name` is the argument's name in an error. */
export function parseTime(time: Time, name = 'time'): number {
  const microseconds = parseMicroseconds(time, name);
  return typeof time === 'number' ? time : Number(microseconds) / 1e6;
}

/** A time as `HH:MM:SS.mmm`, with `decimals` digits (0 to 6) after the point. */
export function formatTime(time: Time, decimals = 3): string {
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > 6) {
    throw invalidArgument('decimals', 'an integer from 0 to 6', decimals);
  }
  const microseconds = parseMicroseconds(time);
  const step = 10n ** BigInt(6 - decimals);
  const rounded = (((microseconds < 0n ? -microseconds : microseconds) + step / 2n) / step) * step;
  const seconds = rounded / 1_000_000n;
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) => String(part).padStart(2, '0'));
  const fraction = String(rounded % 1_000_000n).padStart(6, '0');
  const sign = microseconds < 0n && rounded > 0n ? '-' : '';
  return `${sign}${clock.join(':')}${decimals ? `.${fraction.slice(0, decimals)}` : ''}`;
}
