import {
  AvError,
  Dictionary,
  formatTime,
  parseFrameRate,
  parseMicroseconds,
  parseNumber,
  parseSize,
  parseTime,
  Rational,
} from 'av-util';
import { bytesToRawText, escapeToken, rawTextToBytes, readToken } from 'av-util/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const RUNS = { seed: 1, numRuns: 2000 };
const oneOf = (...choices) => fc.constantFrom(...choices);

test('any time reads back from its text, exactly', () => {
  const check = (microseconds) => {
    expect(parseMicroseconds(`${microseconds}us`)).toBe(microseconds);
    expect(parseMicroseconds(formatTime(`${microseconds}us`, 6))).toBe(microseconds);
  };
  fc.assert(fc.property(fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n), check), RUNS);
});

test('all spellings of a time agree', () => {
  const check = (hours, minutes, seconds, milliseconds) => {
    const [whole, fraction] = [hours * 3600 + minutes * 60 + seconds, String(milliseconds).padStart(3, '0')];
    const total = whole * 1000 + milliseconds;
    const spellings = [
      `${hours}:${minutes}:${seconds}.${fraction}`,
      `${whole}.${fraction}`,
      `${total}ms`,
      total / 1000,
    ];
    return spellings.every((time) => parseMicroseconds(time) === BigInt(total) * 1000n);
  };
  fc.assert(fc.property(fc.nat(999), fc.nat(59), fc.nat(59), fc.nat(999), check), RUNS);
});

test.each([
  ['a time', parseTime, Number.isFinite],
  ['a number', parseNumber, Number.isFinite],
  ['a size', parseSize, ({ width, height }) => Number.isInteger(width) && width > 0 && height > 0],
  ['a frame rate', parseFrameRate, ({ num, den }) => Number.isInteger(num) && num > 0 && den > 0],
  ['a ratio', (text) => Rational.from(text), ({ num, den }) => Number.isInteger(num) && den > 0],
  ['a dictionary', (text) => Dictionary.parse(text), (dictionary) => dictionary instanceof Dictionary],
])('any value is %s or is refused', (_, parse, isSound) => {
  const unit = oneOf(..."0019:./-+exkMiB =\\'", 'ms', 'us', 'dB', '99999999999', 'ntsc', 'constructor');
  const check = (value) => {
    try {
      return isSound(parse(value));
    } catch (thrown) {
      return thrown instanceof AvError && thrown.code === 'invalid-argument';
    }
  };
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit, maxLength: 7 }), fc.double(), fc.anything({ maxDepth: 1 })), check),
    RUNS,
  );
});

test('any text is one token once it is escaped, at any depth', () => {
  const text = fc.string({ unit: oneOf(...'a=:,;|[]\'"\\ \n\t\r😀') });
  const check = (given, levels) => {
    let escaped = levels.reduce((inner, delimiters) => escapeToken(inner, delimiters), given);
    for (const delimiters of levels.toReversed()) {
      const { token, end } = readToken(`${escaped}${delimiters[0]}rest`, 0, delimiters);
      expect(end).toBe(escaped.length);
      escaped = token;
    }
    expect(escaped).toBe(given);
  };
  fc.assert(fc.property(text, fc.array(oneOf(':', '[],;', '|', ':]'), { maxLength: 3 }), check), RUNS);
});

test('any bytes survive as text', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => rawTextToBytes(bytesToRawText(bytes)).equals(bytes)),
    RUNS,
  );
});
