import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Decoder, Encoder, findEncoder } from 'av-codec';
import { AudioFrame, VideoFrame } from 'av-util';
import { collect, ffmpeg, largestDifference, tempFolder } from 'test-support';
import { describe, expect, test } from 'vitest';
import { bytesOf, numbered, numberOf, parsed, range, tone } from './support.js';

const BRICK = Buffer.of(200, 60, 40);
const brick = (width = 64, height = 48) =>
  VideoFrame.from(Buffer.alloc(width * height * 3, BRICK), { format: 'rgb24', width, height });

async function roundTrip(encoder, frames) {
  const packets = await collect(encoder.process(frames));
  await using decoder = new Decoder(encoder);
  return { packets, frames: await collect(decoder.process(packets)) };
}

describe('video', () => {
  test.each([
    ['libx264', { crf: 10 }],
    ['libx265', { crf: 10 }],
    ['libvpx-vp9', { lossless: true }],
    ['mpeg4', { bf: 2, b: '1M' }],
    ['mpeg2video', { b: '1M' }],
    ['ffv1', {}],
  ])('%s keeps every frame, timed by the frame rate', async (name, options) => {
    await using encoder = new Encoder(name, options, { frameRate: 'ntsc' });
    const { packets, frames } = await roundTrip(encoder, numbered(30));
    expect(frames.map(numberOf)).toEqual(range(30));
    expect(frames.map((frame) => Number(frame.pts))).toEqual(range(30));
    expect(new Set(packets.map((packet) => `${packet.duration} ${packet.timeBase}`))).toEqual(
      new Set(['1 1001/30000']),
    );
  });

  test.each([
    ['libx264', {}],
    ['mpeg4', { quality: 2 }],
    ['mjpeg', {}],
  ])('%s keeps uneven times', async (name, settings) => {
    const times = [0, 3000, 6000, 7500, 90_000, 90_900];
    await using encoder = new Encoder(name, {}, settings);
    const { frames } = await roundTrip(
      encoder,
      numbered(6, (index) => ({ pts: times[index], duration: 3000, timeBase: '1/90000' })),
    );
    expect(frames.map((frame) => frame.time)).toEqual(times.map((pts) => pts / 90_000));
    expect(String(encoder.parameters.frameRate)).toBe('30/1');
  });

  test('RGB becomes the 4:2:0 that players show, and ffmpeg sees the same colour', async () => {
    await using encoder = new Encoder('h264', { crf: 1 });
    const input = bytesOf(await collect(encoder.process([brick()])));
    expect([encoder.name, encoder.parameters.format]).toEqual(['libx264', 'yuv420p']);
    const pixels = await ffmpeg(['-f', 'h264', '-i', '-', '-pix_fmt', 'rgb24', '-f', 'rawvideo', '-'], { input });
    expect(largestDifference(pixels, await brick().toBuffer())).toBeLessThanOrEqual(3);
  });

  const TAGS = ['bt709', 'smpte170m'].flatMap((space) => ['tv', 'pc'].map((range) => ({ space, range })));

  test.each(TAGS)('a colour encoded as $space in $range range has tags that agree with its pixels', async (color) => {
    for (const [options, settings] of [
      [{}, { color }],
      [{ colorspace: color.space, color_range: color.range }, {}],
    ]) {
      await using encoder = new Encoder('libx264', { qp: 0, ...options }, settings);
      await using decoder = new Decoder('h264');
      const [frame] = await collect(decoder.process(encoder.process([brick()])));
      expect(frame.color).toMatchObject(color);
      expect(
        largestDifference(await frame.toBuffer({ format: 'rgb24' }), await brick().toBuffer()),
      ).toBeLessThanOrEqual(3);
    }
  });

  test.each([
    ['mjpeg', { space: 'bt709', range: 'tv' }],
    ['mpeg4', { space: 'smpte170m', range: 'pc' }],
    ['png', { space: 'bt709', range: 'tv' }],
  ])('%s, which has no tags, gets the numbers that its readers assume', async (name, color) => {
    await using encoder = new Encoder(name, {}, { quality: 1 });
    const packets = await collect(encoder.process([await brick().convert({ format: 'yuv420p', color })]));
    await using decoder = new Decoder(name);
    const [frame] = await collect(decoder.process(packets));
    expect(
      largestDifference(await frame.toBuffer({ format: 'rgb24', accurate: true }), await brick().toBuffer()),
    ).toBeLessThanOrEqual(3);
  });

  test('an odd size becomes even only where the codec needs it, and the log says so', async () => {
    const lines = [];
    await using h264 = new Encoder('libx264', {}, { onLog: ({ message }) => lines.push(message) });
    expect(await h264.open(brick(121, 75))).toMatchObject({ width: 120, height: 74 });
    expect(lines.at(-1)).toContain('120x74');
    await using vp9 = new Encoder('libvpx-vp9');
    expect(await vp9.open(brick(121, 75))).toMatchObject({ width: 121, height: 75 });
    await using exact = new Encoder('libx264', {}, { width: 121, height: 75 });
    await expect(exact.open()).rejects.toThrow('not divisible by 2');
  });

  test('frames that change size are all coded in the first size', async () => {
    await using decoder = new Decoder('h264');
    await using encoder = new Encoder('libx264');
    const { frames } = await roundTrip(encoder, decoder.process(await parsed('resize.ts', 'h264')));
    expect(frames.map((frame) => frame.width)).toEqual(Array(50).fill(64));
  });

  test("key frames fall where they are asked for, not where the source's were", async () => {
    await using decoder = new Decoder('h264');
    const frames = await collect(decoder.process(await parsed('id.mp4', 'h264')));
    frames[40].forceKeyFrame = true;
    frames[0].rotation = 90;
    await using encoder = new Encoder('libx264', { sc_threshold: 0 });
    const packets = await collect(encoder.process(frames));
    expect(packets.filter((packet) => packet.isKey).map((packet) => packet.pts)).toEqual([0n, 40n]);
    expect(packets[0].sideData.map(({ type }) => type)).toContain('quality-stats');
    expect(encoder.parameters.rotation).toBe(90);
  });

  test.each(['libx264', 'libx265', 'libvpx', 'mpeg4'])(
    'a second pass of %s reads the first, and meets the bit rate',
    async (name) => {
      const folder = tempFolder();
      const statisticsFile = path.join(folder, "it's a:b.log");
      const noise = range(100).map((index) => {
        const frame = VideoFrame.create({
          format: 'yuv420p',
          width: 96,
          height: 96,
          pts: index * 3600,
          duration: 3600,
          timeBase: '1/90000',
        });
        const { data } = frame.planes[0];
        data.set(
          createHash('shake128', { outputLength: data.length })
            .update(String(index))
            .digest()
            .map((value) => 100 + (value >> 2)),
        );
        return frame;
      });
      const encode = async (pass) => {
        await using encoder = new Encoder(name, { b: '400k' }, { pass, statisticsFile });
        return bytesOf(await collect(encoder.process(noise))).length;
      };
      await expect(encode(2)).rejects.toMatchObject({ code: 'not-found' });
      await encode(1);
      expect(readdirSync(folder)).toContain("it's a:b.log");
      expect(Math.abs((await encode(2)) / 200_000 - 1)).toBeLessThan(0.15);
    },
  );
});

describe('audio', () => {
  test('FLAC keeps every sample of frames of any length', async () => {
    const samples = Int16Array.from({ length: 20_000 }, (_, index) => (index * 37) % 9000);
    const cuts = [0, 1, 700, 13_000, 20_000];
    await using encoder = new Encoder('flac');
    const pieces = range(4).map((index) =>
      AudioFrame.from(samples.subarray(cuts[index], cuts[index + 1]), { sampleRate: 44_100 }),
    );
    const { frames } = await roundTrip(encoder, pieces);
    expect(
      largestDifference(
        frames.flatMap((frame) => [...frame.planes[0]]),
        samples,
      ),
    ).toBe(0);
  });

  test.each([
    ['aac', { sampleRate: 50_000, layout: 'mono' }, { sampleRate: 64_000, format: 'fltp' }],
    ['libopus', { sampleRate: 44_100, layout: '5.1(side)' }, { sampleRate: 48_000, format: 'flt', layout: '5.1' }],
    ['libmp3lame', { sampleRate: 96_000, layout: '5.1' }, { sampleRate: 48_000, layout: 'stereo' }],
    ['pcm_s24le', { sampleRate: 8000, layout: 'stereo' }, { sampleRate: 8000, format: 's32' }],
  ])('%s gets the nearest format that it accepts', async (name, source, expected) => {
    await using encoder = new Encoder(name);
    const packets = await collect(encoder.process([AudioFrame.create({ ...source, samples: source.sampleRate })]));
    expect(encoder.parameters).toMatchObject(expected);
    expect(Number(packets.at(-1).pts + packets.at(-1).duration) / expected.sampleRate).toBeCloseTo(1, 1);
  });

  test('extradata that a codec completes at the end is in the parameters', async () => {
    await using encoder = new Encoder('flac');
    await collect(encoder.process([tone(5000)]));
    expect(Buffer.from(encoder.parameters.extradata).readUInt32BE(14)).toBe(5000);
  });

  test('the options ar and ch_layout convert the sound rather than relabel it', async () => {
    await using encoder = new Encoder('pcm_s16le', { ar: 8000, ch_layout: 'stereo' });
    expect(bytesOf(await collect(encoder.process([tone(48_000)]))).length).toBe(8000 * 4);
  });
});

describe('hardware', () => {
  const missing = { type: 'vaapi', device: '/nonexistent/renderD128' };
  const absent = { mode: 'prefer', ...missing };

  test('a preferred device that is missing falls back on software, and the result says so', async () => {
    await using encoder = new Encoder('h264', {}, { hardware: absent });
    const packets = await collect(encoder.process(numbered(3)));
    await using decoder = new Decoder(encoder, {}, { hardware: absent });
    expect((await collect(decoder.process(packets))).map(numberOf)).toEqual([0, 1, 2]);
    expect([encoder.name, encoder.hardware, decoder.name, decoder.hardware]).toEqual([
      'libx264',
      undefined,
      'h264',
      undefined,
    ]);
  });

  test.skipIf(!findEncoder('h264_vaapi'))('a required device that is missing is an error', async () => {
    const hardware = { mode: 'require', ...missing };
    await using encoder = new Encoder('h264', {}, { hardware });
    await expect(encoder.encode(brick())).rejects.toThrow('Cannot encode h264 on hardware: no vaapi device');
    await using decoder = new Decoder('h264', {}, { hardware });
    await expect(collect(decoder.process(await parsed('id.mp4', 'h264')))).rejects.toMatchObject({
      code: 'unsupported',
    });
  });

  test('a codec that no device has is refused, or done in software', async () => {
    await using required = new Encoder('png', {}, { hardware: 'require' });
    await expect(required.encode(brick())).rejects.toThrow('Cannot encode png on hardware');
    await using preferred = new Encoder('png', {}, { hardware: 'prefer' });
    expect((await collect(preferred.process([brick()]))).length).toBe(1);
  });
});

test('each encoder logs to its own handler', async () => {
  const run = async (name, frames) => {
    const sources = new Set();
    await using encoder = new Encoder(name, {}, { logLevel: 'info', onLog: ({ source }) => sources.add(source) });
    await collect(encoder.process(frames));
    return [...sources];
  };
  expect(await Promise.all([run('libx264', numbered(5)), run('aac', [tone(5000)])])).toEqual([['libx264'], ['aac']]);
});

test('misuse is an error that names the cause', async () => {
  expect(() => new Encoder('libx246')).toThrow('Did you mean "libx264"?');
  expect(() => new Encoder('libx264', { crff: 23 })).toThrow(
    'Unknown option "crff" for encoder libx264. Did you mean "crf"?',
  );
  expect(() => new Encoder('libx264', { crf: 'high' })).toThrow("Invalid value 'high' for option 'crf'");
  expect(() => new Encoder('libx264', { flags: ['cgpo'] })).toThrow('Did you mean "cgop"?');
  expect(() => new Encoder('libx264', {}, { sampleRate: 8000 })).toThrow('Unknown key "sampleRate"');
  expect(() => new Encoder('libx264', {}, { format: 'rgb24' })).toThrow(/does not take rgb24. It takes yuv420p/);
  expect(() => new Encoder('libopus', {}, { sampleRate: 44_100 })).toThrow(/does not take 44100 Hz/);
  await expect(new Encoder('libx264', { preset: 'fsat' }).encode(brick())).rejects.toThrow(/fsat/);
  await expect(new Encoder('rpza').encode(brick(1, 1))).rejects.toThrow('at least 4x4');
  await using encoder = new Encoder('libx264');
  await expect(encoder.open()).rejects.toThrow('needs the settings width and height');
  await expect(encoder.encode(tone(10))).rejects.toThrow("Encoder 'libx264' takes video, not audio");
  const closed = brick();
  closed.close();
  await expect(encoder.encode(closed)).rejects.toThrow('The VideoFrame is closed');
  expect([...(await encoder.encode(brick())), ...(await encoder.flush()), ...(await encoder.flush())].length).toBe(1);
  await expect(encoder.encode(brick())).rejects.toMatchObject({ code: 'invalid-state' });
});
