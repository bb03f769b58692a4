import { createReadStream } from 'node:fs';
import { convert } from 'av-convert';
import { collect, fixture } from 'test-support';
import { expect, test } from 'vitest';
import {
  actions,
  beepTimes,
  converted,
  cues,
  expectNear,
  frameNumbers,
  frameTimes,
  reasons,
  temp,
} from '../inspect.js';

const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);

test.each([
  ['out.mp4', 'libx264'],
  ['out.mp4', 'mpeg4'],
  ['out.webm', 'vp8'],
])('variable frame times survive in %s with %s', async (name, codec) => {
  const { file } = await converted('vfr.mp4', name, { video: { codec }, audio: false });
  const times = await frameTimes(await fixture('vfr.mp4'));
  expect(times).toHaveLength(60);
  expectNear(await frameTimes(file), times, 0.001);
});

test('a format with a fixed rate repeats frames to keep their times, and says so', async () => {
  const { file, result } = await converted('vfr.mp4', 'out.avi');
  expect((await frameTimes(file)).length).toBeGreaterThanOrEqual(96);
  expect(reasons(result)).toContain('frame-rate-changed');
});

test("AAC in MP4 hides the encoder's delay", async () => {
  const { file, audio } = await converted('beep.wav', 'out.mp4');
  expect([audio.codec_name, audio.duration]).toEqual(['aac', '4.000000']);
  expectNear(await beepTimes(file), [0, 1, 2, 3], 0.001);
});

test.each(['out.mp4', 'out.mov', 'out.wav', 'out.flac', 'out.mp3'])(
  'gaps and delays stay in sync in %s',
  async (name) => {
    expectNear(await beepTimes((await converted('gap.mkv', name)).file), [0, 1, 2, 3], 0.002);
    expectNear(await beepTimes((await converted('delay.mkv', name)).file), [0.5, 1.5, 2.5, 3.5], 0.002);
  },
);

test.each(['id.mp4', 'late.ts'])('a trim of %s is exact', async (input) => {
  // The stream's sound starts one AAC frame before its first picture.
  const lead = input === 'late.ts' ? 1024 / 48_000 : 0;
  const { file, result } = await converted(input, 'out.mp4', {
    from: 1.39 + lead,
    to: 3.39 + lead,
    video: { quality: 10 },
  });
  expect(await frameNumbers(file)).toEqual(range(35, 85));
  expectNear(await beepTimes(file), [0.61, 1.61], 0.002);
  expect(actions(result)[1]).toBe('encoded exact-trim');
});

test('a trim cuts chapters and cues, and keeps a cue that is on screen', async () => {
  const { file, chapters } = await converted('multi.mkv', 'out.mkv', { from: 1.2, to: 2.5, streams: [0, 's'] });
  expect(chapters.map(({ tags }) => tags.title)).toEqual(['First', 'Second']);
  expect(Number(chapters[1].end_time)).toBeCloseTo(1.3);
  expect(await cues(file)).toMatch(/00:00:00,000 --> 00:00:00,3\d\d\nHello[\s\S]*--> 00:00:01,300\n<i>café/);
});

test('a trimmed copy starts at a key frame, and MP4 hides the lead', async () => {
  const { file } = await converted('id.mp4', 'out.mp4', { from: 1.4, video: 'copy', audio: false });
  expect(await frameNumbers(file)).toEqual(range(35, 100));
});

test('a start past the end is an error', async () => {
  await expect(converted('id.mp4', 'out.mp4', { from: 9 })).rejects.toThrow(/nothing from 00:00:09.000 on/);
});

test.each([
  ['a trim', 'tail.mp4', 'out.mp4', { from: 1, to: 3 }],
  ['one frame', 'id.mp4', 'out.png', {}],
  ['sound alone', 'beep.wav', 'out.mp3', {}],
  ['two passes', 'tail.mp4', 'out.mp4', { video: { bitRate: '200k', twoPass: true, speed: 'fastest' } }],
])('the progress of %s is finite, never falls and ends at 1', async (_, input, name, options) => {
  const steps = await collect(convert(await fixture(input), temp(name), options));
  const fractions = steps.map(({ fraction }) => fraction);
  expect(steps.flatMap(Object.values).every(Number.isFinite)).toBe(true);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('an unknown total is marked unknown until the end', async () => {
  async function* slowly() {
    yield* createReadStream(await fixture('live.webm'));
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
  const steps = await collect(
    convert(slowly(), temp('out.mp4'), { input: { options: { probesize: 32, analyzeduration: 1 } } }),
  );
  expect(steps.map(({ fraction }) => fraction)).toEqual([...Array(steps.length - 1).fill(undefined), 1]);
  expect(steps.length).toBeGreaterThan(1);
  expect(steps.at(-1).time).toBeCloseTo(4, 1);
});
