import { readdir } from 'node:fs/promises';
import { ffprobe, fixture } from 'test-support';
import { expect, test } from 'vitest';
import { forTheWeb, publish, withStereoMix } from '../../../docs/examples/everyday-jobs.js';
import { temp } from './inspect.js';

test('an upload for the web', async () => {
  const lines = [];
  await forTheWeb(await fixture('multi.mkv'), temp('out.mp4'), (line) => lines.push(line));
  expect(lines.slice(-3)).toEqual([
    '100%',
    'The web preset keeps one video stream.',
    'The web preset keeps one audio stream.',
  ]);
});

test('a stereo mix and subtitles', async () => {
  const file = temp('out.mkv');
  await withStereoMix(await fixture('multi.mkv'), await fixture('cp1252.srt'), file);
  expect((await ffprobe(file)).streams.map((stream) => stream.codec_name)).toEqual(['h264', 'ac3', 'aac', 'subrip']);
});

test('a video page', async () => {
  const folder = temp('page');
  expect(await publish(await fixture('tail.mp4'), folder)).toEqual({ stream: 'master.m3u8', seconds: 4 });
  expect(await readdir(folder)).toEqual(expect.arrayContaining(['manifest.mpd', 'poster.jpg', 'sprite.vtt']));
});
