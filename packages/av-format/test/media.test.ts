import path from 'node:path';
import { openInput } from 'av-format';
import { ffmpeg, mediaFiles } from 'test-support';
import { describe, expect, test } from 'vitest';
import { bytesOf, collect, md5, shuffled } from './helpers.js';

const PCM = { u8: 'pcm_u8', s16: 'pcm_s16le', s32: 'pcm_s32le', flt: 'pcm_f32le', dbl: 'pcm_f64le' };

function interleave({ planes, samples }) {
  const all = new planes[0].constructor(planes[0].length * planes.length);
  if (planes.length === 1) return bytesOf(planes[0]);
  for (const [channel, plane] of planes.entries()) {
    for (let index = 0; index < samples; index++) all[index * planes.length + channel] = plane[index];
  }
  return bytesOf(all);
}

async function hash(frame) {
  using _ = frame;
  if (frame.format === 'pal8') {
    const [{ data, stride, rowLength, rows }, palette] = frame.planes;
    const indices = Array.from({ length: rows }, (_, y) => data.subarray(y * stride, y * stride + rowLength));
    return md5(Buffer.concat([...indices, palette.data.subarray(0, 1024)]));
  }
  return md5(frame.type === 'video' ? await frame.toBuffer() : interleave(frame));
}

async function framemd5(file, stream) {
  const asDecoded =
    stream.type === 'video'
      ? ['-fps_mode', 'passthrough', '-noautoscale']
      : ['-c', PCM[stream.format.replace(/p$/, '')]];
  const report = await ffmpeg(['-i', file, '-map', `0:${stream.index}`, ...asDecoded, '-f', 'framemd5', '-']);
  return [...`${report}`.matchAll(/^\d.*?([\da-f]{32})/gm)].map((match) => match[1]);
}

const files = mediaFiles().map((file) => [path.basename(file), file]);

describe.skipIf(files.length === 0)('real files', () => {
  test.each(files)("%s decodes to ffmpeg's framemd5, in order and at random", async (_, file) => {
    await using input = await openInput(file);
    const streams = input.streams.filter(({ type }) => type === 'video' || type === 'audio');
    expect(streams.length).toBeGreaterThan(0);
    for (const stream of streams) {
      const times = [];
      const hashes = await collect(input.decode(stream), (frame) => {
        times.push(frame.time - input.startTime);
        return hash(frame);
      });
      expect(hashes).toEqual(await framemd5(file, stream));
      if (stream.type !== 'video' || stream.isCoverArt) continue;

      for (const index of [hashes.length - 1, ...shuffled([...hashes.keys()]).slice(0, 4), 0]) {
        expect([index, await hash(await input.frameAtIndex(index, { stream }))]).toEqual([index, hashes[index]]);
        // A camera's first pictures can come before the start that its container states.
        if (times[index] < 0) continue;
        const shown = hashes[times.lastIndexOf(times[index])];
        expect([index, await hash(await input.frameAt(times[index], { stream }))]).toEqual([index, shown]);
      }
    }
  });
});
