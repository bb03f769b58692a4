import { copyFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { cut, join, readTags, writeTags } from 'av-convert';
import { ffmpeg, ffprobe, mediaFiles, run } from 'test-support';
import { describe, expect, test } from 'vitest';
import { output } from './support.js';

/** Small pictures of the first video stream, and what the decoders complained of. */
async function decode(file, hasVideo) {
  const video = [
    '-map',
    '0:V:0',
    '-fps_mode',
    'passthrough',
    '-enc_time_base',
    '1/90000',
    '-s',
    '32x32',
    '-pix_fmt',
    'gray',
    '-f',
    'rawvideo',
    '-',
  ];
  const args = ['-v', 'error', '-i', file, ...(hasVideo ? video : ['-vn', '-f', 'null', '-'])];
  const { stdoutBytes, stderr } = await run(
    'ffmpeg',
    hasVideo ? [...args, '-map', '0:a?', '-map', '0:V:0', '-c:v', 'copy', '-f', 'null', '-'] : args,
    {},
  );
  return {
    stderr,
    frames: Array.from({ length: stdoutBytes.length / 1024 }, (_, n) =>
      stdoutBytes.subarray(n * 1024, n * 1024 + 1024),
    ),
  };
}

const distance = (a, b) => a.reduce((sum, value, n) => sum + Math.abs(value - b[n]), 0) / a.length;

// A file with no test at all would fail.
if (mediaFiles().length === 0) test.skip('real files, of which there are none beside the checkout');

describe.each(mediaFiles().map((file) => [basename(file), file]))('%s', (name, file) => {
  test('is joined to itself, and cut across the seam', { timeout: 600_000 }, async () => {
    const { packets, streams } = await ffprobe(file, [
      '-show_streams',
      '-show_entries',
      'packet=pts_time,dts_time,stream_index,flags',
    ]);
    const video = streams.find(({ codec_type, disposition }) => codec_type === 'video' && !disposition.attached_pic);
    const main = video ?? streams.find(({ codec_type }) => codec_type === 'audio');
    const times = packets
      .filter(({ stream_index, flags }) => stream_index === main.index && !flags.includes('D'))
      .map((packet) => Number(packet.pts_time ?? packet.dts_time))
      .filter(Number.isFinite);
    const length = Math.max(...times) - Math.min(...times);
    const reach = Math.min(length * 0.7, 1.3);
    // Theora would repeat a frame where the sound outlasts the pictures.
    const [twice, part] = [
      await output(`twice${extname(name)}`),
      await output(`part${extname(name).replace('ogv', 'mkv')}`),
    ];
    const options = { video: { speed: 'fastest' } };
    await join([file, file], twice, options);
    await cut(twice, part, { ...options, from: length - reach, to: length + reach + 0.1 });

    const [source, result] = [await decode(file, video), await decode(part, video)];
    if (source.stderr === '') expect(result.stderr).toBe('');
    if (!video) {
      const samples = (await ffmpeg(['-i', part, '-vn', '-ac', '1', '-ar', '8000', '-f', 'u8', '-'])).length;
      expect(Math.abs(samples / 8000 - 2 * reach - 0.1)).toBeLessThan(0.15);
      return;
    }
    // It is one unbroken run of the source's frames, round the end to the start.
    const count = source.frames.length;
    expect(result.frames.length).toBeGreaterThan(0);
    const worstFrom = (first) =>
      Math.max(...result.frames.map((frame, n) => distance(frame, source.frames[(first + n) % count])));
    expect(Math.min(...source.frames.map((_, first) => worstFrom(first)))).toBeLessThan(3);
  });

  test.skipIf(/\.(gif|m?ts)$/.test(name))('takes a title, and loses nothing', async () => {
    const copy = await output(name);
    await copyFile(file, copy);
    const before = await readTags(copy);
    await writeTags(copy, { set: { title: 'Café 日本' } });
    // The muxer signs with its own name, and spells the time its own way.
    const { encoder: _, creation_time: __, ...kept } = before.tags;
    expect(await readTags(copy)).toMatchObject({ ...before, tags: { ...kept, title: 'Café 日本' } });
    const hash = async (path) =>
      String(await ffmpeg(['-i', path, '-map', '0:V?', '-map', '0:a?', '-c', 'copy', '-f', 'streamhash', '-']));
    expect(await hash(copy)).toBe(await hash(file));
  });
});
