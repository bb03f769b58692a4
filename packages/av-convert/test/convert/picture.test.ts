import { readFile, writeFile } from 'node:fs/promises';
import { filter } from 'av-filter';
import { expect, test } from 'vitest';
import { actions, converted, expectNear, frameTimes, made, pixel, reasons, temp } from '../inspect.js';

const size = ({ width, height }) => `${width}x${height}`;

test('an odd size becomes even for H.264, and the result says so', async () => {
  const { video, result } = await converted('odd.mkv', 'out.mp4');
  expect(size(video)).toBe('120x74');
  expect(result.notes).toContainEqual(
    expect.objectContaining({ reason: 'size-adjusted', message: expect.stringMatching(/121x75.*120x74/) }),
  );
});

test.each([
  [{ height: 24 }, '32x24'],
  [{ width: 100 }, '100x76'],
  [{ height: 25 }, '34x24'],
  [{ width: 32, height: 32 }, '32x24'],
  [{ width: 32, height: 32, resize: 'crop' }, '32x32'],
  [{ width: 32, height: 32, resize: 'pad' }, '32x32'],
  [{ width: 32, height: 32, resize: 'stretch' }, '32x32'],
  [{ height: 720, upscale: false }, '64x48'],
  [{ height: 24, filters: filter('crop', { w: 32, h: 48 }) }, '16x24'],
])('%j gives %s with square pixels', async (video, expected) => {
  const made = await converted('up.mp4', 'out.mp4', { video });
  expect([size(made.video), made.video.sample_aspect_ratio ?? '1:1']).toEqual([expected, '1:1']);
});

test('pad adds bars, crop cuts, and stretch keeps all', async () => {
  const box = async (resize) =>
    (
      await converted('up.mp4', 'out.mp4', {
        video: { width: 96, height: 144, resize, background: 'white', quality: 5 },
      })
    ).file;
  const [padded, cropped, stretched] = [await box('pad'), await box('crop'), await box('stretch')];
  expectNear(await pixel(padded, 8, 8), [255, 255, 255], 4);
  expectNear(await pixel(padded, 8, 46), [255, 0, 0], 8);
  expectNear(await pixel(cropped, 8, 8), [0, 0, 255], 8);
  expectNear(await pixel(stretched, 8, 40), [255, 0, 0], 8);
});

test.each([
  ['out.mp4', { preset: 'web' }],
  ['out.mkv', {}],
])('a rotated picture stands upright in %s, and is not turned twice', async (name, options) => {
  const { file, video, result } = await converted('rot.mp4', name, options);
  expect([size(video), video.side_data_list?.some((data) => data.rotation) ?? false]).toEqual(['48x64', false]);
  expectNear(await pixel(file, 6, 58), [255, 0, 0], 12);
  expect(reasons(result)).toContain('turned-upright');
});

test('a copy keeps the rotation where the format can', async () => {
  const { video, result } = await converted('rot.mp4', 'out.mov');
  expect([actions(result), video.side_data_list[0].rotation]).toEqual([['copied fits'], 90]);
});

const COLORS = ['col_bt709_tv.mkv', 'col_bt709_pc.mkv', 'col_smpte170m_tv.mkv', 'col_smpte170m_pc.mkv'];

test.each(COLORS)('the colour of %s agrees with the tags', async (input) => {
  for (const name of ['out.mp4', 'out.avi', 'out.flv', 'out.jpg', 'out.png', 'out.gif']) {
    const codec = name === 'out.flv' ? 'flv' : undefined;
    expectNear(await pixel((await converted(input, name, { video: { codec } })).file, 8, 8), [200, 60, 40], 4);
  }
});

test('untagged HD keeps its colour when it is made small', async () => {
  const input = await made(
    '-f lavfi -i color=c=0xc83c28:s=1280x720:d=0.04,format=rgb24 -vf scale=out_color_matrix=bt709,format=yuv420p,setparams=colorspace=unknown',
    'in.y4m',
  );
  const { file, video } = await converted(input, 'out.mp4', { video: { height: 72 } });
  expect(video.color_space).toBe('bt709');
  expectNear(await pixel(file, 8, 8), [200, 60, 40], 4);
});

test('the web preset tone-maps HDR', async () => {
  const { video, result } = await converted('pq.mkv', 'out.mp4', { preset: 'web' });
  expect(video).toMatchObject({
    pix_fmt: 'yuv420p',
    color_space: 'bt709',
    color_transfer: 'bt709',
    color_primaries: 'bt709',
  });
  expect(reasons(result)).toContain('tone-mapped');
});

test("HDR's white paper comes out nearly white", async () => {
  // 58% of PQ's range is 203 nits.
  const tags = 'setparams=colorspace=bt2020nc:color_trc=smpte2084:color_primaries=bt2020';
  const input = await made(
    `-f lavfi -i color=c=0x949494:s=64x48:d=0.04 -vf format=yuv420p10le,${tags} -c:v ffv1`,
    'in.mkv',
  );
  expectNear(await pixel((await converted(input, 'out.mp4')).file, 8, 8), [225, 225, 225], 20);
});

test('HDR stays HDR in a codec that carries it', async () => {
  const { video } = await converted('pq.mkv', 'out.webm');
  expect(video).toMatchObject({ codec_name: 'vp9', pix_fmt: 'yuv420p10le', color_transfer: 'smpte2084' });
});

test('a stream that changes shape gets bars', async () => {
  const { file, video } = await converted('resize.ts', 'out.mp4', { video: { codec: 'libx264' } });
  expect([size(video), (await frameTimes(file)).length]).toEqual(['64x48', 50]);
  expectNear(await pixel(file, 3, 24, 40), [0, 0, 0], 8);
});

test('transparency is kept by VP9, and otherwise becomes black with a note', async () => {
  const input = await made('-f lavfi -i color=c=red@0.0:s=64x48:d=0.08,format=rgba -c:v png', 'in.mov');
  const webm = await converted(input, 'out.webm');
  expect(reasons(webm.result)).not.toContain('alpha-lost');
  const { file, result } = await converted(webm.file, 'out.mp4');
  expectNear(await pixel(file, 8, 8), [0, 0, 0], 4);
  expect(reasons(result)).toContain('alpha-lost');
});

test('interlaced and anamorphic video is made plain for the web', async () => {
  const input = await made(
    '-i @id.mp4 -t 0.4 -an -vf setdar=16/9,setfield=tff -flags +ildct+ilme -c:v mpeg2video',
    'in.ts',
  );
  const { video, result } = await converted(input, 'out.mp4', { preset: 'web' });
  expect([size(video), video.field_order]).toEqual(['86x48', 'progressive']);
  expect(reasons(result)).toEqual(expect.arrayContaining(['deinterlaced', 'size-adjusted']));
});

test('a lossless codec keeps an odd size', async () => {
  expect(size((await converted('odd.mkv', 'out.mkv', { video: { codec: 'ffv1', keyFrameInterval: 1 } })).video)).toBe(
    '121x75',
  );
});

test('a photo is turned as its EXIF data says', async () => {
  const [plain, photo] = [await readFile(await made('-i @up.mp4 -frames:v 1 -q:v 2', 'plain.jpg')), temp('photo.jpg')];
  // One TIFF field: orientation 8, a quarter turn anticlockwise.
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010008000000000000', 'hex');
  await writeFile(photo, [plain.subarray(0, 2), exif, plain.subarray(2)]);
  const { file, video } = await converted(photo, 'out.png');
  expect(size(video)).toBe('48x64');
  expectNear(await pixel(file, 6, 58), [255, 0, 0], 12);
});
