import { expectInteger, INT32_MAX, invalidArgument } from '../errors/arguments.js';
import { createError } from '../errors/create.js';

/** A Rational, `{ num, den }`, `[num, den]`, a number, or text such as `'30000/1001'`, `'16:9'` or `'29.97'`. */
export type RationalLike =
  Rational | { readonly num: number; readonly den: number } | readonly [num: number, den: number] | number | string;

const DECIMAL = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const RATIO = new RegExp(String.raw`^(${DECIMAL})(?:\s*[/:]\s*(${DECIMAL}))?$`);

/** The bound that FFmpeg puts on both terms when it reads a frame rate from a decimal. */
const DECIMAL_LIMIT = 1_001_000;

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** An exact, immutable fraction in lowest terms. Both terms fit 32 bits, and the denominator is positive. */
export class Rational {
  readonly num: number;
  readonly den: number;

  constructor(num: number, den = 1) {
    expectInteger('the numerator', num, -INT32_MAX);
    expectInteger('the denominator', den, -INT32_MAX);
    if (den === 0) throw invalidArgument('the denominator', 'an integer other than 0', den);
    const divisor = Number(gcd(BigInt(num), BigInt(den))) * Math.sign(den);
    this.num = num / divisor || 0;
    this.den = den / divisor;
    Object.freeze(this);
  }

  static from(value: RationalLike): Rational {
    return toRational('a rational', value);
  }

  /** The fraction nearest to `value` whose terms are at most `limit`. */
  static approximate(value: number, limit = DECIMAL_LIMIT): Rational {
    expectInteger('limit', limit, 1);
    if (typeof value !== 'number' || !(Math.abs(value) <= INT32_MAX)) {
      throw invalidArgument('value', `a number from ${-INT32_MAX} to ${INT32_MAX}`, value);
    }
    const scale = 2 ** 80;
    return nearestFraction(BigInt(Math.round(value * scale)), BigInt(scale), BigInt(limit));
  }

  add(other: RationalLike): Rational {
    const [a, b, c, d] = terms(this, other);
    return exactFraction(a * d + c * b, b * d);
  }

  subtract(other: RationalLike): Rational {
    const [a, b, c, d] = terms(this, other);
    return exactFraction(a * d - c * b, b * d);
  }

  multiply(other: RationalLike): Rational {
    const [a, b, c, d] = terms(this, other);
    return exactFraction(a * c, b * d);
  }

  divide(other: RationalLike): Rational {
    return this.multiply(Rational.from(other).invert());
  }

  /** One over this: a frame rate's time base, and the reverse. */
  invert(): Rational {
    return new Rational(this.den, this.num);
  }

  compare(other: RationalLike): -1 | 0 | 1 {
    const [a, b, c, d] = terms(this, other);
    return a * d === c * b ? 0 : a * d < c * b ? -1 : 1;
  }

  equals(other: RationalLike): boolean {
    return this.compare(other) === 0;
  }

  toNumber(): number {
    return this.num / this.den;
  }

  toString(): string {
    return `${this.num}/${this.den}`;
  }

  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'string' ? this.toString() : this.toNumber();
  }
}

function terms(left: Rational, right: RationalLike): [bigint, bigint, bigint, bigint] {
  const { num, den } = Rational.from(right);
  return [BigInt(left.num), BigInt(left.den), BigInt(num), BigInt(den)];
}

function exactFraction(num: bigint, den: bigint): Rational {
  const divisor = gcd(num, den);
  const [top, bottom] = [num / divisor, den / divisor];
  if (abs(top) > INT32_MAX || bottom > INT32_MAX) {
    throw createError('limit-exceeded', `The exact result ${top}/${bottom} does not fit 32-bit terms`);
  }
  return new Rational(Number(top), Number(bottom));
}

/** Follows the continued fraction while its terms fit, then takes the nearer of the last two candidates. */
function nearestFraction(num: bigint, den: bigint, limit: bigint): Rational {
  const target = abs(num);
  let [p0, q0, p1, q1] = [0n, 1n, 1n, 0n];
  for (let [rest, by] = [target, den]; by !== 0n; [rest, by] = [by, rest % by]) {
    const whole = rest / by;
    let step = whole;
    if (p0 + step * p1 > limit) step = (limit - p0) / p1;
    if (q0 + step * q1 > limit) step = (limit - q0) / q1;
    const [p, q] = [p0 + step * p1, q0 + step * q1];
    if (step < whole) {
      if (q1 === 0n || abs(p * den - target * q) * q1 < abs(p1 * den - target * q1) * q) [p1, q1] = [p, q];
      break;
    }
    [p0, q0, p1, q1] = [p1, q1, p, q];
  }
  return new Rational(Number(num < 0n ? -p1 : p1), Number(q1));
}

/** `Rational.from`, with the argument's name for the error. */
export function toRational(name: string, value: unknown): Rational {
  if (value instanceof Rational) return value;
  const [num, den] = termsOf(value);
  if (typeof num === 'number' && typeof den === 'number' && Math.abs(num / den) <= INT32_MAX) {
    const fits = (term: number) => Number.isInteger(term) && Math.abs(term) <= INT32_MAX;
    if (fits(num) && fits(den)) return new Rational(num, den);
    if (Number.isFinite(den)) return Rational.approximate(num / den);
  }
  throw invalidArgument(name, 'a fraction such as "30000/1001", [1, 25] or 0.5', value);
}

/** A time base, frame rate or aspect ratio. */
export function toPositiveRational(name: string, value: unknown): Rational {
  const rational = toRational(name, value);
  if (rational.num <= 0) throw invalidArgument(name, 'a fraction above 0', String(rational));
  return rational;
}

function termsOf(value: unknown): readonly unknown[] {
  if (typeof value === 'number') return [value, 1];
  if (Array.isArray(value)) return value.length === 2 ? value : [];
  if (typeof value === 'string') {
    const match = RATIO.exec(value.trim());
    return match ? [Number(match[1]), Number(match[2] ?? 1)] : [];
  }
  const { num, den } = Object(value);
  return [num, den];
}
