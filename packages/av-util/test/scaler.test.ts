import { Readable } from 'node:stream';
import { AudioFrame, listPixelFormats, Scaler, VideoFrame } from 'av-util';
import { collect, ffmpeg, fixture, largestDifference } from 'test-support';
import { describe, expect, test } from 'vitest';

const BRICK = [200, 60, 40];
const firstPicture = async (name, ...args) =>
  ffmpeg(['-i', await fixture(name), '-frames:v', '1', ...args, '-f', 'rawvideo', '-']);
const solid = (rgb, width = 64, height = 48) =>
  VideoFrame.from(Buffer.alloc(width * height * 3, Buffer.from(rgb)), { format: 'rgb24', width, height });
const errorFrom = async (frame, rgb) =>
  largestDifference(await frame.toBuffer({ format: 'rgb24' }), await solid(rgb, frame.width, frame.height).toBuffer());

const TAGS = ['bt709', 'smpte170m'].flatMap((space) => ['tv', 'pc'].map((range) => ({ space, range })));

describe.each(TAGS)('$space in $range range', (color) => {
  const stored = async () =>
    VideoFrame.from(await firstPicture(`col_${color.space}_${color.range}.mkv`), {
      format: 'yuv444p10le',
      width: 64,
      height: 48,
      color,
    });

  test('is read by its own tags', async () => {
    expect(await errorFrom(await stored(), BRICK)).toBeLessThanOrEqual(3);
  });

  test('is made from RGB with the numbers that ffmpeg gives, and tagged to match', async () => {
    const made = await solid(BRICK).convert({ format: 'yuv444p10le', color });
    expect(made.color).toEqual(color);
    const samples = (frame) => frame.planes.map((plane) => plane.data[0]);
    expect(largestDifference(samples(made), samples(await stored()))).toBeLessThanOrEqual(4);
  });

  test.each(TAGS)('becomes $space in $range range, in the same format and in 4:2:0', async (other) => {
    for (const format of ['yuv444p10le', 'yuv420p']) {
      const source = await (await stored()).convert({ format });
      const made = await source.convert({ color: other });
      expect(made.color).toEqual(other);
      expect(await errorFrom(await made.convert({ format: 'rgb24', accurate: true }), BRICK)).toBeLessThanOrEqual(3);
    }
  });
});

test('one scaler follows frames that change in size and tags', async () => {
  await using scaler = new Scaler({ format: 'rgb24', width: 16, height: 16 });
  const frames = await Promise.all(
    TAGS.map((color, index) => solid(BRICK, 32 + 16 * (index >> 1)).convert({ format: 'yuv420p', color })),
  );
  const scaled = await collect(scaler.process(Readable.from(frames)));
  expect(scaled.map((frame) => frame.width)).toEqual([16, 16, 16, 16]);
  for (const frame of scaled) expect(await errorFrom(frame, BRICK)).toBeLessThanOrEqual(3);
  expect(frames.some((frame) => frame.closed)).toBe(false);
});

test('an odd size becomes packed RGB that is not skewed', async () => {
  const frame = VideoFrame.from(await firstPicture('odd.mkv'), { format: 'yuv420p', width: 121, height: 75 });
  const pixels = await frame.toBuffer({ format: 'rgb24' });
  expect(pixels.length).toBe(27_225);
  expect(largestDifference(pixels, await firstPicture('odd.mkv', '-pix_fmt', 'rgb24'))).toBeLessThanOrEqual(3);
});

test('the last columns are converted at every width', async () => {
  for (let width = 1; width <= 70; width++) {
    for (const format of ['rgb24', 'rgba']) {
      const white = await solid([255, 255, 255], width, 4).convert({ format: 'yuv420p' });
      expect(Math.min(...(await white.toBuffer({ format }))), `${format} at ${width}`).toBeGreaterThanOrEqual(252);
    }
  }
});

test.each([
  'fast_bilinear',
  'bilinear',
  'bicubic',
  'experimental',
  'neighbor',
  'area',
  'bicublin',
  'gauss',
  'sinc',
  'lanczos',
  'spline',
])('%s gives the pixels that ffmpeg gives', async (algorithm) => {
  const frame = VideoFrame.from(await firstPicture('small.ts'), { format: 'yuv420p', width: 64, height: 48 });
  const expected = await firstPicture('small.ts', '-vf', `scale=40:30:flags=${algorithm}`);
  const luma = (pixels) => pixels.subarray(0, 40 * 30);
  expect(largestDifference(luma(await frame.toBuffer({ width: 40, height: 30, algorithm })), luma(expected))).toBe(0);
});

test('grey is full range, whatever range the video had', async () => {
  const white = await solid([255, 255, 255]).convert({ format: 'yuv420p', color: { space: 'bt709' } });
  const grey = await white.convert({ format: 'gray' });
  expect([white.planes[0].data[0], grey.planes[0].data[0]]).toEqual([235, 255]);
  expect((await grey.convert({ format: 'yuv420p' })).planes[0].data[0]).toBe(235);
});

test('every format that can be made and read keeps a colour', async () => {
  const usable = listPixelFormats().filter(
    ({ isScalerInput, isScalerOutput, components }) =>
      isScalerInput && isScalerOutput && components.length >= 3 && components[0].depth >= 8,
  );
  expect(usable.length).toBeGreaterThan(100);
  for (const { name } of usable) {
    expect(await errorFrom(await solid(BRICK).convert({ format: name }), BRICK), name).toBeLessThanOrEqual(4);
  }
});

test('one side keeps the proportions, and stretching is noted in the aspect ratio', async () => {
  const frame = VideoFrame.create({ format: 'yuv420p', width: 640, height: 360, pts: 7, timeBase: '1/25' });
  frame.sampleAspectRatio = 1;
  expect(await frame.convert({ width: 101 })).toMatchObject({ width: 101, height: 56, pts: 7n });
  expect(String((await frame.convert({ width: 100, height: 100 })).sampleAspectRatio)).toBe('16/9');
});

test('misuse is an error that names the cause', async () => {
  expect(() => new Scaler({ format: 'pal8' })).toThrow('Cannot convert to pal8');
  expect(() => new Scaler({ algorithm: 'lancos' })).toThrow('Did you mean "lanczos"?');
  expect(() => new Scaler({ options: { sws_diter: 'ed' } })).toThrow('Did you mean "sws_dither"?');
  expect(() => new Scaler({ options: { sws_dither: 'bayr' } })).toThrow('Did you mean "bayer"?');
  await using scaler = new Scaler({ width: 2 ** 30, height: 2 ** 30 });
  await expect(scaler.scale(solid(BRICK))).rejects.toThrow('cannot be held in memory');
  await expect(scaler.scale(AudioFrame.create({ sampleRate: 8000, samples: 1 }))).rejects.toThrow(
    'Expected a VideoFrame',
  );
  await expect(solid(BRICK).toBuffer({ signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'aborted' });
});

test('options cannot make the scaler disagree with its frames', async () => {
  await using scaler = new Scaler({ width: 8, options: { srcw: 4000, dsth: 4000, dst_format: 'rgba64le' } });
  expect(await errorFrom(await scaler.scale(solid(BRICK)), BRICK)).toBeLessThanOrEqual(3);
});
