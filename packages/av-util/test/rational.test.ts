import { formatTime, MICROSECONDS, parseMicroseconds, parseTime, Rational, rescale, toSeconds } from 'av-util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const seeded = { seed: 1 };

describe('Rational', () => {
  test.each([
    ['30000/1001', '30000/1001'],
    ['16:9', '16/9'],
    ['2.35:1', '47/20'],
    ['29.97', '2997/100'],
    [30000 / 1001, '30000/1001'],
    [[4, -6], '-2/3'],
    [{ num: 0, den: -5 }, '0/1'],
    [48_000_000, '48000000/1'],
  ])('reads %j as %s', (value, text) => {
    expect(String(Rational.from(value))).toBe(text);
  });

  test.each([['1/0'], ['0/0'], ['fast'], [''], [Number.NaN], [null], [[1]], [{}], [2 ** 31]])('refuses %j', (value) => {
    expect(() => Rational.from(value)).toThrow(/^Expected a fraction/);
  });

  test('computes exactly, or says that it cannot', () => {
    const third = new Rational(1, 3);
    expect(third.add('1/6')).toEqual(new Rational(1, 2));
    expect(third.subtract(1)).toEqual(new Rational(-2, 3));
    expect(third.multiply([3, 7]).divide(2)).toEqual(new Rational(1, 14));
    expect([third.compare('1/4'), third.compare('2/6'), third.compare(1)]).toEqual([1, 0, -1]);
    expect(() => new Rational(1, 100_000).multiply('1/100003')).toThrow(/does not fit/);
    expect(() => third.divide(0)).toThrow(/denominator/);
  });

  test('survives JSON', () => {
    expect(Rational.from(JSON.parse(JSON.stringify(new Rational(1001, 30000)))).toString()).toBe('1001/30000');
  });

  test('approximates by the nearest fraction within the limit', () => {
    expect(String(Rational.approximate(Math.PI, 400))).toBe('355/113');
    fc.assert(
      fc.property(fc.double({ min: -40, max: 40, noNaN: true }), (value) => {
        const error = Math.abs(Rational.approximate(value, 50).toNumber() - value);
        for (let den = 1; den <= 50; den++) {
          const num = Math.round(value * den);
          if (Math.abs(num) <= 50) expect(error).toBeLessThanOrEqual(Math.abs(num / den - value) + 1e-12);
        }
      }),
      seeded,
    );
  });
});

describe('rescale', () => {
  test('is exact beyond 53 bits', () => {
    expect(rescale(2n ** 60n + 1n, '1/90000', '1/180000')).toBe(2n ** 61n + 2n);
    expect(rescale(3003, '1/90000', MICROSECONDS)).toBe(33367n);
    expect(toSeconds(135_000n, '1/90000')).toBe(1.5);
  });

  test.each([
    ['nearest', [3n, -3n]],
    ['down', [2n, -3n]],
    ['up', [3n, -2n]],
    ['toward-zero', [2n, -2n]],
    ['away-from-zero', [3n, -3n]],
  ])('rounds 2.5 and -2.5 %s', (rounding, expected) => {
    expect([5n, -5n].map((timestamp) => rescale(timestamp, '1/2', 1, rounding))).toEqual(expected);
  });

  test('refuses a timestamp that is not an exact integer, and a time base of zero', () => {
    expect(() => rescale(1.5, 1, 1)).toThrow('Expected a 64-bit integer for timestamp but received 1.5');
    expect(() => rescale(1, 1, 0)).toThrow(/above 0 for to/);
  });
});

describe('times', () => {
  test.each([
    ['55', 55_000_000n],
    ['0.2', 200_000n],
    ['200ms', 200_000n],
    ['1.5ms', 1500n],
    ['200000us', 200_000n],
    ['12:03:45', 43_425_000_000n],
    ['100:00:00', 360_000_000_000n],
    ['1:02.5', 62_500_000n],
    ['-0.0000019', -1n],
    ['9007199254.740993', 9_007_199_254_740_993n],
    [0.1 + 0.2, 300_000n],
    [-1e-6, -1n],
  ])('%j is %s microseconds', (time, microseconds) => {
    expect(parseMicroseconds(time)).toBe(microseconds);
  });

  test.each([['1:60'], ['1:2:3:4'], ['abc'], [''], ['1e3'], ['9'.repeat(30)], [Number.NaN], [1e300], [null]])(
    'refuses %j',
    (time) => {
      expect(() => parseTime(time, 'from')).toThrow(/^Expected seconds .* for from but received/);
    },
  );

  test('formats, carrying the rounding into the minutes', () => {
    expect([formatTime(59.9996), formatTime('-1:02.5', 1), formatTime(3600, 0)]).toEqual([
      '00:01:00.000',
      '-00:01:02.5',
      '01:00:00',
    ]);
  });

  test('reads back whatever it formats', () => {
    fc.assert(
      fc.property(fc.bigInt(-(2n ** 62n), 2n ** 62n), (microseconds) => {
        expect(parseMicroseconds(formatTime(`${microseconds}us`, 6))).toBe(microseconds);
      }),
      seeded,
    );
  });
});
