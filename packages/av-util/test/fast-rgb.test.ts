import { VideoFrame } from 'av-util';
import { ffmpeg, largestDifference } from 'test-support';
import { describe, expect, test } from 'vitest';

/** Detail in every plane, in colours that RGB can hold. */
async function picture(width, height, color) {
  const source = `mandelbrot=size=${width}x${height},colorlevels=romin=.1:gomin=.1:bomin=.1:romax=.9:gomax=.9:bomax=.9`;
  const pixels = await ffmpeg([
    '-f',
    'lavfi',
    '-i',
    source,
    '-frames:v',
    '1',
    '-pix_fmt',
    'rgb24',
    '-f',
    'rawvideo',
    '-',
  ]);
  return VideoFrame.from(pixels, { format: 'rgb24', width, height }).convert({ format: 'yuv420p', color });
}

const TAGS = ['bt709', 'smpte170m', 'bt2020nc'].flatMap((space) => ['tv', 'pc'].map((range) => ({ space, range })));
const FORMATS = ['rgb24', 'bgr24', 'rgba', 'bgra'];

describe.each(TAGS)('$space in $range range is within 3 levels of an accurate conversion', (color) => {
  test('at its own size, where each chroma sample covers four pixels', async () => {
    const frame = await picture(334, 190, color);
    for (const format of FORMATS) {
      const accurate = await frame.toBuffer({ format, algorithm: 'neighbor', accurate: true });
      expect(largestDifference(await frame.toBuffer({ format }), accurate)).toBeLessThanOrEqual(3);
    }
  });

  test.each(['bicubic', 'bilinear'])('when it is shrunk by %s', async (algorithm) => {
    const frame = await picture(1280, 720, color);
    for (const [n, [width, height]] of [
      [224, 224],
      [640, 360],
      [97, 55],
      [1, 1],
      [128, 72],
    ].entries()) {
      const settings = { format: FORMATS[n % FORMATS.length], width, height, algorithm };
      const accurate = await frame.toBuffer({ ...settings, accurate: true });
      expect(largestDifference(await frame.toBuffer(settings), accurate)).toBeLessThanOrEqual(3);
    }
  });
});
