import { createReadStream } from 'node:fs';
import path from 'node:path';
import { openInput } from 'av-format';
import { ffmpeg, ffprobe, fixture, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { bytesOf, collect, md5, numberOf, range, shuffled } from './helpers.js';

const ORDER = shuffled(range(0, 100));

describe.each(['id.mp4', 'open.mp4', 'live.webm', 'late.ts'])('%s', (name) => {
  async function keysBefore(...numbers) {
    const { frames } = await ffprobe(await fixture(name), ['-select_streams', 'v', '-show_entries', 'frame=key_frame']);
    return numbers.map((n) => frames.findLastIndex((frame, index) => frame.key_frame && index <= n));
  }

  test('gives each frame that is asked for, in any order', async () => {
    await using input = await openInput(await fixture(name));
    expect(await collect(ORDER, async (n) => numberOf(await input.frameAt(n / 25)))).toEqual(ORDER);
    expect(await collect(ORDER, async (n) => numberOf(await input.frameAtIndex(n)))).toEqual(ORDER);
  });

  test('gives many frames in one call', async () => {
    await using input = await openInput(await fixture(name));
    expect((await input.framesAt(ORDER.map((n) => n / 25 + 0.039))).map(numberOf)).toEqual(ORDER);
    expect((await input.framesAtIndexes([70, 3, 70])).map(numberOf)).toEqual([70, 3, 70]);
  });

  test('gives key frames', async () => {
    await using input = await openInput(await fixture(name));
    const frames = await input.framesAt([2.4, 0.5, 3], { keyFrame: true });
    expect(frames.map(numberOf)).toEqual(await keysBefore(60, 12, 75));
  });

  test('refuses a frame past the end, and works on', async () => {
    await using input = await openInput(await fixture(name));
    await expect(input.frameAt(60)).rejects.toMatchObject({ code: 'not-found' });
    await expect(input.frameAt(60, { keyFrame: true })).rejects.toMatchObject({ code: 'not-found' });
    await expect(input.frameAtIndex(100)).rejects.toThrow('There is no frame 100: the stream ends at 100 frames');
    expect(numberOf(await input.frameAt('0:02.4'))).toBe(60);
  });

  test('seeks to the key frame before a time', async () => {
    await using input = await openInput(await fixture(name));
    await input.seek(2.4);
    expect(await collect(input.decode('video'), numberOf)).toEqual(range((await keysBefore(60))[0], 100));
    await input.seek(0);
    expect(await collect(input.decode('video'), numberOf)).toEqual(range(0, 100));
  });

  test('decodes an exact span', async () => {
    await using input = await openInput(await fixture(name));
    expect(await collect(input.decode('video', { from: 1.4, to: 3.4 }), numberOf)).toEqual(range(35, 85));
  });
});

test.each([
  ['raw.h264', ['-c:v', 'libx264', '-g', '25', '-crf', '10']],
  ['reordered.avi', ['-c:v', 'mpeg4', '-g', '12', '-bf', '2', '-q', '1']],
  ['reordered-h264.avi', ['-c:v', 'libx264', '-g', '12', '-crf', '10']],
  ['program.mpg', ['-c:v', 'mpeg2video', '-g', '12', '-bf', '2', '-q', '1']],
  ['refresh.mp4', ['-c:v', 'libx264', '-g', '20', '-crf', '10', '-intra-refresh', '1']],
  ['open-gop.mkv', ['-c:v', 'libx264', '-g', '20', '-crf', '10', '-x264-params', 'open-gop=1:b-adapt=0']],
])('random access agrees with a full decode of %s', async (name, codec) => {
  const file = path.join(tempFolder(), name);
  await ffmpeg(['-f', 'lavfi', '-i', 'testsrc2=s=128x96:d=4', ...codec, file]);
  await using input = await openInput(file);
  const hash = async (frame) => md5(await frame.toBuffer());
  const all = await collect(input.decode('video'), async (frame) => [frame.time - input.startTime, await hash(frame)]);
  const expected = ORDER.map((n) => all[n][1]);
  expect(await collect(ORDER, async (n) => hash(await input.frameAtIndex(n)))).toEqual(expected);
  expect(await collect(ORDER, async (n) => hash(await input.frameAt(all[n][0])))).toEqual(expected);
  expect(await collect(ORDER, async (n) => hash(await input.frameAt(all[n][0] + 0.02)))).toEqual(expected);
  const between = await input.framesAt(ORDER.map((n) => all[n][0] + 0.02));
  expect(await collect(between, hash)).toEqual(expected);
});

test('an edit list hides the same frames from sequential and random access', async () => {
  await using input = await openInput(await fixture('edit.mp4'));
  expect(await collect(input.demux('video'))).toHaveLength(75);
  expect(await collect(input.decode('video'), numberOf)).toEqual(range(35, 100));
  const order = shuffled(range(0, 65));
  const expected = order.map((n) => n + 35);
  expect(await collect(order, async (n) => numberOf(await input.frameAtIndex(n)))).toEqual(expected);
  expect(await collect(order, async (n) => numberOf(await input.frameAt(n / 25)))).toEqual(expected);
  await expect(input.frameAtIndex(65)).rejects.toMatchObject({ code: 'not-found' });
});

test('a frame stays on screen until the next one', async () => {
  await using input = await openInput(await fixture('vfr.mp4'));
  expect((await input.framesAt([1.96, 2.19, 2.2])).map(numberOf)).toEqual([49, 50, 55]);
  expect(numberOf(await input.frameAtIndex(51))).toBe(55);
});

test('seeks forward, and to any frame', async () => {
  await using input = await openInput(await fixture('id.mp4'));
  await input.seek(1.2, { backward: false });
  expect(numberOf((await input.decode('video').next()).value)).toBe(50);
  await expect(input.seek(3.9, { backward: false })).rejects.toMatchObject({ code: 'not-found' });
  await input.seek(1.3, { anyFrame: true, stream: input.streams.video[0] });
  const { value: packet } = await input.demux('video').next();
  expect(packet.isKey).toBe(false);
  expect(packet.time).toBeCloseTo(1.3, 0);
});

test('a stream gives frames in rising order, and says how to go back', async () => {
  await using input = await openInput(createReadStream(await fixture('live.webm')));
  expect((await input.framesAt([3, 1])).map(numberOf)).toEqual([75, 25]);
  await expect(input.frameAt(0.5)).rejects.toThrow('spool: true');
  await expect(input.seek(0.5)).rejects.toMatchObject({ code: 'unsupported' });
  await using stored = await openInput(createReadStream(await fixture('live.webm')), { spool: true });
  expect(await collect([3, 1], async (time) => numberOf(await stored.frameAt(time)))).toEqual([75, 25]);
});

test('an aborted call leaves the input usable', async () => {
  await using input = await openInput(await fixture('id.mp4'));
  const controller = new AbortController();
  const frames = input.framesAtIndexes(ORDER, { signal: controller.signal });
  controller.abort();
  await expect(frames).rejects.toMatchObject({ code: 'aborted' });
  expect(numberOf(await input.frameAt(1))).toBe(25);
});

describe('audio ranges', () => {
  const samplesOf = (frame) => bytesOf(frame.planes[0]);
  const window = (input, n) => input.readAudio({ from: n * 0.37, to: (n + 1) * 0.37 });

  test('windows of an MP3, joined, equal one full read', async () => {
    await using input = await openInput(await fixture('beep.mp3'));
    const whole = await input.readAudio();
    expect(whole.samples).toBe(192_000);
    expect(md5(samplesOf(whole))).toBe(md5(Buffer.concat(await collect(input.decode('audio'), samplesOf))));
    const windows = await collect(range(0, 11), (n) => window(input, n));
    expect(md5(Buffer.concat(windows.map(samplesOf)))).toBe(md5(samplesOf(whole)));
    await expect(window(input, 11)).rejects.toMatchObject({ code: 'not-found' });
  });

  test.each(['a.mp3', 'a.wav', 'a.flac', 'a.m4a', 'a.ogg', 'a.mka', 'a.ts', 'a.opus'])(
    'windows of %s in any order are the samples of a full decode',
    async (name) => {
      const file = path.join(tempFolder(), name);
      const sweep = "aevalsrc='0.5*sin(2*PI*(200+100*t)*t)':s=48000:d=8";
      await ffmpeg(['-f', 'lavfi', '-i', sweep, ...(name === 'a.m4a' ? ['-aac_pns', '0'] : []), file]);
      await using input = await openInput(file);
      const whole = await collect(input.decode('audio'), (frame) => Array.from(frame.planes[0]));
      const samples = whole.flat();
      // Lossy decoders carry rounding across a seek. A shift by one sample would be a hundred times as large.
      const tolerance = Math.max(...samples.slice(0, 9999)) / 5000;
      for (const n of shuffled(range(0, 21))) {
        const part = (await window(input, n)).planes[0];
        const worst = part.reduce((most, value, at) => Math.max(most, Math.abs(value - samples[n * 17_760 + at])), 0);
        expect([n, part.length, worst <= tolerance]).toEqual([n, 17_760, true]);
      }
    },
  );

  test.each([
    ['gap.mkv', 2],
    ['delay.mkv', 1.5],
    ['id.mp4', 3],
    ['late.ts', 2],
  ])('sound in %s keeps its place beside the pictures', async (name, beep) => {
    await using input = await openInput(await fixture(name));
    const [samples] = (await input.readAudio({ from: beep - 0.5, to: beep + 0.5 })).planes;
    const peak = samples.reduce((most, value) => Math.max(most, value));
    expect(Math.abs(samples.findIndex((value) => value > peak / 2) - 24_000)).toBeLessThan(48);
  });

  test('the start is the same after a visit to the end', async () => {
    const file = path.join(tempFolder(), 'tone.ac3');
    await ffmpeg(['-i', await fixture('tone.wav'), file]);
    await using input = await openInput(file);
    const [first, , again] = await collect([0, 9, 0], async (n) => md5(samplesOf(await window(input, n))));
    expect(again).toBe(first);
  });

  test('decode cuts sound to the sample', async () => {
    await using input = await openInput(await fixture('beep.mp3'));
    const parts = await collect(input.decode('audio', { from: 1.99, to: 3.005 }), samplesOf);
    expect(md5(Buffer.concat(parts))).toBe(md5(samplesOf(await input.readAudio({ from: 1.99, to: 3.005 }))));
  });
});
