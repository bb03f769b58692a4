import { readFileSync } from 'node:fs';
import { ffmpeg, ffprobe, fixture, frameNumber, runScript } from 'test-support';
import { expect, test } from 'vitest';
import { recipes } from '../src/fixtures/recipes.js';

const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);
const decode = async (name, ...args) =>
  ffmpeg(['-i', await fixture(name), '-fps_mode', 'passthrough', ...args, '-f', 'rawvideo', '-']);

test.each(Object.keys(recipes))('%s can be made', async (name) => {
  expect(readFileSync(await fixture(name)).length).toBeGreaterThan(0);
});

test.each([
  ['id.mp4', range(0, 100)],
  ['open.mp4', range(0, 100)],
  ['live.webm', range(0, 100)],
  ['late.ts', range(0, 100)],
  ['edit.mp4', range(35, 100)],
  ['vfr.mp4', range(0, 100).filter((n) => n < 50 || n % 5 === 0)],
])('the frames of %s name themselves', async (name, expected) => {
  const yuv = await decode(name);
  const size = 64 * 48 * 1.5;
  expect(range(0, yuv.length / size).map((n) => frameNumber(yuv[n * size]))).toEqual(expected);
});

test('live.webm has no duration', async () => {
  expect((await ffprobe(await fixture('live.webm'))).format.duration).toBeUndefined();
});

test('beep.mp3 has 192,000 samples', async () => {
  expect(await ffmpeg(['-i', await fixture('beep.mp3'), '-f', 's16le', '-'])).toHaveLength(2 * 192_000);
});

test('rot.mp4 shows red at bottom left', async () => {
  expect((await decode('rot.mp4', '-pix_fmt', 'rgb24'))[(60 * 48 + 4) * 3]).toBeGreaterThan(240);
});

test.each(Object.keys(recipes).filter((name) => name.startsWith('col_')))('%s holds its colour', async (name) => {
  const rgb = await decode(name, '-pix_fmt', 'rgb24');
  for (const [n, value] of [200, 60, 40].entries()) expect(Math.abs(rgb[n] - value)).toBeLessThanOrEqual(2);
});

test('a script imports built packages and disposes of resources', async () => {
  const source = `import 'av-util'; await using it = { async [Symbol.asyncDispose]() { console.log('gone'); } };`;
  expect(await runScript(source)).toMatchObject({ status: 0, stdout: 'gone\n' });
});

test('a script that hangs misses its deadline', async () => {
  await expect(runScript('setInterval(() => {}, 1000)', { deadline: 200 })).rejects.toThrow('did not end');
});
