import path from 'node:path';
import { probe } from 'av-convert';
import { ffprobe, mediaFiles } from 'test-support';
import { expect, test } from 'vitest';
import { converted, decodingErrors } from '../inspect.js';

const files = mediaFiles().map((file) => [path.basename(file), file]);

// A file with no test at all would fail.
if (files.length === 0) test.skip('real files, of which there are none beside the checkout');

test.each(files)('%s is made fit for the web', { timeout: 300_000 }, async (_, input) => {
  const before = await probe(input, { measure: true });
  const { file } = await converted(input, 'out.mp4', { preset: 'web', video: { height: 360, upscale: false } });
  const after = await probe(file, { measure: true });
  expect(await decodingErrors(file)).toBe('');
  expect(after.audio?.codec).toBe(before.audio && 'aac');
  const end = ({ start = 0, duration }) => start + duration;
  if (before.audio) expect(Math.abs(end(after.audio) - end(before.audio))).toBeLessThan(0.15);
  if (!before.video) return expect(after.video).toBeUndefined();
  expect(after.video).toMatchObject({
    codec: 'h264',
    pixelFormat: 'yuv420p',
    rotation: 0,
    hdr: undefined,
    isInterlaced: false,
  });
  expect(after.video.width / after.video.height).toBeCloseTo(before.video.width / before.video.height, 1);
  // A stream's stated start may be that of a key frame which others are shown before.
  const firstShown = async (source, { video }) => {
    const entries = ['-read_intervals', '%+#8', '-show_entries', 'frame=best_effort_timestamp_time'];
    return (await ffprobe(source, ['-select_streams', `${video.index}`, ...entries])).frames[0]
      .best_effort_timestamp_time;
  };
  expect(Number(await firstShown(file, after))).toBeCloseTo((await firstShown(input, before)) - before.startTime, 2);
});
