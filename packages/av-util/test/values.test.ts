import { execFileSync } from 'node:child_process';
import { parseFrameRate, parseNumber, parseSize } from 'av-util';
import { expect, test } from 'vitest';
import { NAMED_SIZES } from '../src/values/size.js';

test.each([
  ['128k', 128_000],
  ['2.5M', 2_500_000],
  ['1Mi', 1_048_576],
  ['64KiB', 524_288],
  ['5m', 0.005],
  ['1e3', 1000],
  ['1E', 1e18],
  ['0xff', 255],
  ['-20dB', 0.1],
])('the number %s is %d', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each([['k'], ['12x'], [''], ['1i'], [Number.NaN], [undefined]])('%j is no number', (text) => {
  expect(() => parseNumber(text, 'bitRate')).toThrow(/for bitRate/);
});

test('every named size is the size that ffmpeg means by it', () => {
  const names = Object.keys(NAMED_SIZES);
  const graph = names.map((name, index) => `nullsrc=s=${name}:d=0[out${index}]`).join(';');
  const probe = ['-v', 'error', '-f', 'lavfi', graph, '-show_entries', 'stream=width,height', '-of', 'json'];
  expect(names.map((name) => parseSize(name))).toEqual(JSON.parse(execFileSync('ffprobe', probe)).streams);
});

test('sizes', () => {
  expect(parseSize('121x75')).toEqual({ width: 121, height: 75 });
  expect(() => parseSize('hd72')).toThrow('Did you mean "hd720"?');
  for (const size of ['0x10', '-1x5', '640', 'constructor', 640]) expect(() => parseSize(size)).toThrow(/a size/);
});

test('frame rates', () => {
  expect(['ntsc', 'film', '50:2', 12.5].map((rate) => String(parseFrameRate(rate)))).toEqual([
    '30000/1001',
    '24/1',
    '25/1',
    '25/2',
  ]);
  for (const rate of [0, '-25', 'fast']) expect(() => parseFrameRate(rate)).toThrow(/a rate above 0/);
});
