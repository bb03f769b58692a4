import {
  Expression,
  getChannelLayout,
  getFFmpegBuild,
  getPixelFormat,
  listChannelLayouts,
  listChannels,
  listPixelFormats,
  listSampleFormats,
  parseColor,
} from 'av-util';
import { ffmpeg } from 'test-support';
import { expect, test } from 'vitest';

test('the pixel formats are those that ffmpeg lists', async () => {
  const rows = String(await ffmpeg(['-pix_fmts']))
    .split('-----\n')[1]
    .trim()
    .split('\n');
  const ours = listPixelFormats().map(({ name, components, bitsPerPixel }) =>
    [name, components.length, bitsPerPixel].join(),
  );
  expect(ours).toEqual(rows.map((row) => row.split(/\s+/).slice(1, 4).join()));
  expect(getPixelFormat('yuv422p10le')).toMatchObject({ log2ChromaWidth: 1, log2ChromaHeight: 0, flags: ['planar'] });
  expect(getPixelFormat('gray16').name).toBe('gray16le');
});

test('sample formats, layouts and channels', () => {
  expect(listSampleFormats()).toContainEqual({ name: 's32p', bytesPerSample: 4, isPlanar: true });
  expect(getChannelLayout('2.1').channels.map(({ name }) => name)).toEqual(['FL', 'FR', 'LFE']);
  expect([6, 'FL+FR', 19].map((layout) => getChannelLayout(layout).name)).toEqual(['5.1', 'stereo', '19 channels']);
  expect(listChannelLayouts().map(({ name }) => name)).toContain('7.1');
  expect(listChannels()[0]).toEqual({ name: 'FL', description: 'front left' });
});

test('the build is that of the ffmpeg beside it', async () => {
  const { version, libraries } = getFFmpegBuild();
  const banner = String(await ffmpeg(['-version']));
  expect(banner).toContain(`version ${version} `);
  expect(banner.replaceAll(' ', '')).toContain(`libavcodec${libraries.libavcodec}`);
});

test('colours', () => {
  expect(['skyblue', '#ff8000', '0x00ff0080', 'red@0.2'].map((color) => parseColor(color))).toEqual([
    [135, 206, 235, 255],
    [255, 128, 0, 255],
    [0, 255, 0, 128],
    [255, 0, 0, 51],
  ]);
  expect(() => parseColor('skyblu')).toThrow('Did you mean "SkyBlue"?');
});

test('expressions', () => {
  const width = new Expression('if(gt(w, h), 1280, -2)', ['w', 'h']);
  expect([width.evaluate({ w: 4, h: 3 }), width.evaluate({ w: 3, h: 4 })]).toEqual([1280, -2]);
  expect(Expression.evaluate('2*PI*r + 1k', { r: 0.5 })).toBeCloseTo(1003.1416, 3);
  expect(() => width.evaluate({ w: 1 })).toThrow('Expected a number for variable h');
  expect(() => new Expression('1 + x')).toThrow(/Cannot parse .*Undefined constant/);
});

test.each([
  'while(1,1)',
  'w h i l e(1,1)',
  '1+while.(1,1)',
  'root(root(root(1,1),1),1)',
  `${'('.repeat(1000)}1${')'.repeat(1000)}`,
  `1${'+1'.repeat(1e6)}`,
])('an expression that could hang or overflow the stack is refused (%#)', (source) => {
  expect(() => Expression.evaluate(source)).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
});
