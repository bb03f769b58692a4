import { createReadStream, existsSync } from 'node:fs';
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { cut, runPlan } from 'av-convert';
import { ffmpeg, ffprobe, fixture } from 'test-support';
import { expect, test } from 'vitest';
import { actions, beeps, expectNear, frames, frameTimes, make, numbers, output, sound } from './support.js';

async function cutOf(name, to, options) {
  const out = await output(`out.${to}`);
  return { out, result: await cut(name.includes('/') ? name : await fixture(name), out, options) };
}

const hashes = async (file) =>
  (await ffprobe(file, ['-select_streams', 'v', '-show_data_hash', 'md5', '-show_entries', 'packet=data_hash,flags']))
    .packets;

test('copies what lies between the edges, and keeps the sound in sync', async () => {
  const { out, result } = await cutOf('id.mp4', 'mp4', { from: 1.4, to: 3.4 });
  expect(actions(result)).toEqual(['spliced', 'copied']);
  expect(await frames(out)).toEqual(numbers(35, 84));
  expectNear(await beeps(out), [0.6, 1.6], 0.001);
  expect(Number((await ffprobe(out)).format.duration)).toBeCloseTo(2, 2);
  // The key frame has gained its parameter sets.
  expect((await hashes(out)).slice(16, 40)).toEqual((await hashes(await fixture('id.mp4'))).slice(51, 75));
});

test.each([
  ['open.mp4', 'mp4', 1.4, 3.4, 35, 84],
  ['late.ts', 'mp4', 1.4, 3.4, 35, 84],
  ['edit.mp4', 'mp4', 0, 1, 35, 59],
  ['edit.mp4', 'mkv', 0.4, undefined, 45, 99],
  ['live.webm', 'webm', 1.4, 3.4, 35, 84],
  ['id.mp4', 'webm', 1.4, 3.4, 35, 84],
  ['id.mp4', 'avi', 1.4, 3.4, 35, 84],
  ['id.mp4', 'mp4', 1.41, 3.41, 36, 85],
  ['id.mp4', 'mp4', 1.41, 1.42, 35, 35],
  ['id.mp4', 'mp4', 3.96, 60, 99, 99],
])('%s to %s from %s to %s gives frames %s to %s', async (name, format, from, to, first, last) => {
  const { out } = await cutOf(name, format, { from, to });
  expect(await frames(out)).toEqual(numbers(first, last));
});

test.each(['mp4', 'mkv', 'ts'])('the sound of many ranges does not drift in %s', async (format) => {
  const ranges = numbers(0, 19).map((n) => ({ from: 0.8 + (n % 3), to: 1.28 + (n % 3) }));
  const { out, result } = await cutOf('id.mp4', format, { ranges });
  const expected = ranges.map((_, n) => 0.2 + 0.48 * n);
  expect(actions(result)).toEqual(['spliced', 'copied']);
  expectNear(await beeps(out), expected, 0.012);
  expectNear(await beeps(out, { timed: true }), expected, 0.003);
});

test('encoded sound is exact to the sample, and its gaps are silent', async () => {
  const ranges = [{ from: 0.8, to: 2.2 }, { from: 2.8 }];
  const { out } = await cutOf('gap.mkv', 'mkv', { ranges });
  expectNear(await beeps(out), [0.2, 1.2, 1.6], 0.001);
  expect((await sound(out)).length).toBe(2.6 * 48_000);
});

test('sound that starts late stays late', async () => {
  const { out } = await cutOf('delay.mkv', 'mkv', { from: 0.2, to: 2 });
  expectNear(await beeps(out, { timed: true }), [0.3, 1.3], 0.002);
});

test('a variable rate keeps its times, and the picture on screen opens the cut', async () => {
  const { out } = await cutOf('vfr.mp4', 'mp4', { from: 2.25, to: 3.05 });
  expect(await frames(out)).toEqual([55, 60, 65, 70, 75]);
  expect(await frameTimes(out)).toEqual([0, 0.15, 0.35, 0.55, 0.75]);
  expect(Number((await ffprobe(out)).streams[0].duration)).toBeCloseTo(0.8, 2);
});

test('a rotation is kept where the format can, and else applied', async () => {
  const shape = async (format) => {
    const [{ width, side_data_list }] = (await ffprobe((await cutOf('rot.mp4', format, { from: 0.2 })).out)).streams;
    return [width, side_data_list?.[0].rotation];
  };
  expect([await shape('mp4'), await shape('ts')]).toEqual([
    [64, 90],
    [48, undefined],
  ]);
});

test('a long input is sought in, forwards and back', async () => {
  const source = await make('long.mp4', '-stream_loop 29 -i @id.mp4 -an -c copy');
  const { out, result } = await cutOf(source, 'mp4', {
    ranges: [
      { from: 101.4, to: 119 },
      { from: 1.4, to: 2 },
      { from: 61, to: 61.4 },
    ],
  });
  expect(actions(result)).toEqual(['spliced']);
  expect(await frames(out)).toEqual([...numbers(35, 474).map((n) => n % 100), ...numbers(35, 49), ...numbers(25, 34)]);
});

test('a clock that starts again is followed', async () => {
  const [source, half] = [await output('twice.ts'), await readFile(await make('half.ts', '-i @id.mp4 -an -c copy'))];
  await writeFile(source, [half, half]);
  const { out, result } = await cutOf(source, 'mp4', { from: 3, to: 5 });
  expect(result.streams).toMatchObject([{ reason: 'cannot-splice' }]);
  expect(await frames(out)).toEqual([...numbers(75, 99), ...numbers(0, 24)]);
});

test('sound with a cover lasts exactly as long as asked, and keeps the cover', async () => {
  const { out } = await cutOf('art.mp3', 'mp3', { from: 2, to: 3 });
  expect((await sound(out)).length).toBe(48_000);
  expectNear(await beeps(out), [0], 0.001);
  expect((await ffprobe(out)).streams.map((stream) => stream.disposition.attached_pic)).toEqual([0, 1]);
});

test.each(['wav', 'flac'])('%s is cut to the sample without loss', async (format) => {
  const source = await make(`in.${format}`, '-i @tone.wav');
  const { out } = await cutOf(source, format, { from: 1.2345, to: 3 });
  expect(await sound(out)).toEqual((await sound(source)).slice(59_256, 144_000));
});

test.each(['mkv', 'mp4'])('subtitles, chapters and tags are trimmed into %s', async (format) => {
  const { out, result } = await cutOf('multi.mkv', format, {
    ranges: [
      { from: 1, to: 2.2 },
      { from: 2.8, to: 3.6 },
    ],
  });
  expect(actions(result)).not.toContain('dropped');
  const { chapters, streams, format: container } = await ffprobe(out);
  expect(chapters.map(({ tags }) => tags.title)).toEqual(['First', 'Second']);
  // The source's pictures, and so the edges, lie 21 ms after its chapters.
  expectNear(
    chapters.flatMap(({ start_time, end_time }) => [+start_time, +end_time]),
    [0, 0.479, 0.479, 2],
    0.001,
  );
  expect(container.tags.title).toBe('Numbers');
  expect(streams.slice(2, 5).map(({ tags }) => tags.language)).toEqual(['eng', 'deu', 'fra']);
  const cues = String(await ffmpeg(['-copyts', '-i', out, '-map', '0:s', '-f', 'srt', '-'])).match(
    /(?<=00:00:)[\d,]+/g,
  );
  expectNear(
    cues.map((time) => Number(time.replace(',', '.'))),
    [0, 0.5, 1, 1.2, 1.2, 1.4],
    0.02,
  );
});

test('takes a stream and gives bytes', async () => {
  const options = { from: 1.4, to: 3.4, format: 'mp4' };
  const { bytes } = await cut(createReadStream(await fixture('id.mp4')), { memory: true }, options);
  const out = await output('out.mp4');
  await writeFile(out, bytes);
  expect(await frames(out)).toEqual(numbers(35, 84));
});

test('its plan runs by itself', async () => {
  const { out, result } = await cutOf('id.mp4', 'mp4', { from: 1.4, to: 3.4, explain: true });
  expect(existsSync(out)).toBe(false);
  await runPlan(result.plans[0]);
  expect(await frames(out)).toEqual(numbers(35, 84));
});

test('an abort leaves nothing', async () => {
  const [out, controller] = [await output('out.mp4'), new AbortController()];
  const job = cut(await fixture('id.mp4'), out, { from: 1.4, signal: controller.signal });
  setImmediate(() => controller.abort());
  await expect(job).rejects.toMatchObject({ code: 'aborted' });
  expect(existsSync(out)).toBe(false);
});

test('a truncated input gives what it holds', async () => {
  const { out } = await cutOf('short.mp4', 'mp4', { from: 1 });
  expect(Number((await ffprobe(out)).streams[0].nb_frames)).toBeGreaterThan(25);
});

test.each([
  [{}, /Give the range/],
  [{ from: 1, ranges: [{ to: 1 }] }, /Give the range/],
  [{ ranges: [] }, /1 to 10000 ranges/],
  [{ from: -1 }, /0 or more/],
  [{ ranges: [{ from: 2, to: 1 }] }, /after 2 for ranges\[0\]\.to/],
  [{ from: 5 }, /starts at 00:00:05.000, but .* ends at 00:00:04.000/],
  [{ from: 1, video: { qualty: 1 } }, /quality/],
])('refuses %j', async (options, message) => {
  await expect(cutOf('id.mp4', 'mp4', options)).rejects.toThrow(message);
});

test('never writes over its input', async () => {
  const file = await output('in.mp4');
  await copyFile(await fixture('id.mp4'), file);
  await expect(cut(file, file, { to: 1, overwrite: true })).rejects.toThrow(/same file/);
});

test('hundreds of ranges in one reading neither stall nor lose a frame', async () => {
  const source = await make(
    'long.mkv',
    '-stream_loop 9 -i @id.mp4 -stream_loop 9 -i @beep.wav -map 0:v -map 1 -c:v ffv1 -g 1 -c:a flac',
  );
  const ranges = numbers(0, 332).map((n) => ({ from: (n * 3) / 25, to: (n * 3 + 2) / 25 }));
  const { out } = await cutOf(source, 'mkv', { ranges });
  expect([(await frameTimes(out)).length, (await sound(out)).length]).toEqual([666, 666 * 1920]);
});

test('a stop ends it with a file that plays', async () => {
  const out = await output('out.mp4');
  const job = cut(await fixture('id.mp4'), out, { ranges: Array(16).fill({ from: 0.2, to: 3.8 }) });
  for await (const { time } of job) if (time > 0) job.stop();
  await job;
  expect((await frames(out))[0]).toBe(5);
});
