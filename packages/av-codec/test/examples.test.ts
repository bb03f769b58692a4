import path from 'node:path';
import { Readable } from 'node:stream';
import { collect, ffmpeg, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { keyFrameJpegs, twoPasses } from '../../../docs/examples/raw-streams.js';
import { numbered, rawStream } from './support.js';

test('each key frame becomes a JPEG', async () => {
  const jpegs = await collect(keyFrameJpegs(Readable.from([await rawStream('id.mp4', 'h264')])));
  const grey = await ffmpeg(['-f', 'mjpeg', '-i', '-', '-pix_fmt', 'gray', '-f', 'rawvideo', '-'], {
    input: Buffer.concat(jpegs),
  });
  expect(grey.length).toBe(4 * 320 * 240);
  const fullRange = (number) => expect.closeTo((2 * number * 255) / 219, -0.7);
  expect(jpegs.map((_, index) => grey[index * 320 * 240])).toEqual([0, 25, 50, 75].map(fullRange));
});

test('two passes make a stream that ffmpeg decodes', async () => {
  const input = await twoPasses(() => numbered(30), 50_000, path.join(tempFolder(), 'passes'));
  expect(input.toString('latin1')).toContain('rc=2pass');
  expect((await ffmpeg(['-f', 'h264', '-i', '-', '-f', 'rawvideo', '-'], { input })).length).toBe(30 * 64 * 48 * 1.5);
});
