import { invalidArgument } from '../errors/arguments.js';

// biome-ignore format: a table
const POWERS_OF_TEN: Record<string, number> = {
  y: -24, z: -21, a: -18, f: -15, p: -12, n: -9, u: -6, m: -3, c: -2, d: -1,
  h: 2, k: 3, K: 3, M: 6, G: 9, T: 12, P: 15, E: 18, Z: 21, Y: 24,
};

const NUMBER =
  /^(0[xX][\da-fA-F]+|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)(?:(dB)|([yzafpnumcdhkKMGTPEZY])(i)?)?(B)?$/;

function readNumber(text: string): number {
  const match = NUMBER.exec(text.trim());
  if (!match) return Number.NaN;
  const [, digits, decibels, prefix, binary, bytes] = match;
  const base = Number(digits);
  const power = POWERS_OF_TEN[prefix ?? ''] ?? 0;
  let value = power < 0 ? base / 10 ** -power : base * 10 ** power;
  if (binary) value = base * 2 ** ((power * 10) / 3);
  if (decibels) value = 10 ** (base / 20);
  return bytes ? value * 8 : value;
}

/**
 * Reads a number as FFmpeg does: `'128k'`, `'2.5M'`, `'1Mi'`, `'0xff'`, `'-6dB'`. A final `B` multiplies by 8, so
 * `'64KiB'` is 524,288 (bits). `name` is the argument's name in an error.
 */
export function parseNumber(value: number | string, name = 'number'): number {
  const number = typeof value === 'string' ? readNumber(value) : value;
  if (Number.isFinite(number)) return number;
  throw invalidArgument(name, 'a number such as 1500, "128k" or "64KiB"', value);
}
