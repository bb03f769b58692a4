// Inputs and outputs that would deadlock bounded queues, or make unbounded ones swell.

import { readFileSync, writeFileSync } from 'node:fs';
import { ffmpeg as oracle, runScript, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { ours, summary } from './support.js';

const SECONDS = 120;

/** in.nut holds all of one stream before any of the other; even.nut is the same, interleaved. */
async function badlyInterleaved() {
  const folder = tempFolder();
  const sources = `-f lavfi -i testsrc2=s=64x48:d=${SECONDS} -f lavfi -i sine=d=${SECONDS}`;
  await oracle([...`${sources} -c:v mpeg2video -c:a mp2 -f nut`.split(' '), `${folder}/even.nut`]);
  await oracle([
    '-i',
    `${folder}/even.nut`,
    '-c',
    'copy',
    '-max_interleave_delta',
    '0',
    '-chunk_duration',
    '1000000000',
    `${folder}/in.nut`,
  ]);
  return folder;
}

async function lateSound() {
  const folder = tempFolder();
  const sources = `-f lavfi -i testsrc2=s=64x48:d=${SECONDS} -itsoffset ${SECONDS - 1} -f lavfi -i sine=d=1`;
  await oracle([...`${sources} -c:v mpeg2video -c:a mp2`.split(' '), `${folder}/in.mkv`]);
  return folder;
}

test.each([
  ['encoded', '-c:v mpeg4 -c:a mp2'],
  ['copied', '-c copy'],
  ['ended together', '-c:v mpeg4 -c:a mp2 -shortest'],
  ['in one graph', '-filter_complex [0:v][0:a]concat=n=1:v=1:a=1 -c:v mpeg4 -c:a mp2'],
])('one stream stored wholly before the other: %s', async (_, options) => {
  const { file } = await ours(`-i %in.nut ${options} %out.mkv`, {}, await badlyInterleaved());
  const { streams, format } = await summary(file('out.mkv'));
  expect(streams[0].packets).toBeGreaterThanOrEqual(SECONDS * 25 - 1);
  expect(streams[1].packets).toBeGreaterThan(SECONDS * 38);
  expect(Number(format.duration)).toBeCloseTo(SECONDS, 0);
});

test('sound that starts at the very end', async () => {
  const { file } = await ours('-i %in.mkv -c:v mpeg4 -c:a mp2 %out.mkv', {}, await lateSound());
  const [video, audio] = (await summary(file('out.mkv'))).streams;
  expect([video.packets, audio.packets]).toEqual([SECONDS * 25, 39]);
});

test('outputs that end early or start late hold up neither each other nor a long one', async () => {
  const outputs = `-t 1 -c:v mpeg4 -c:a mp2 %head.mkv -ss ${SECONDS - 2} -c:v mpeg4 -c:a mp2 %tail.mkv -frames:v 1 %one.png -c copy %all.mkv`;
  const { file } = await ours(`-i %even.nut ${outputs}`, {}, await badlyInterleaved());
  const counts = await Promise.all(
    ['head.mkv', 'tail.mkv', 'one.png', 'all.mkv'].map(async (name) => (await summary(file(name))).streams[0].packets),
  );
  expect(counts).toEqual([25, 50, 1, SECONDS * 25]);
});

test('a subtitle stream that is nearly empty does not hold up the video', async () => {
  const folder = await badlyInterleaved();
  writeFileSync(`${folder}/late.srt`, '1\n00:01:58,000 --> 00:01:59,000\nThe end\n');
  await ours('-i %even.nut -i %late.srt -c copy %both.mkv', {}, folder);
  const { file } = await ours('-i %both.mkv -c:v mpeg4 -c:a copy %out.mkv -map 0:s %out.srt', {}, folder);
  expect((await summary(file('out.mkv'))).streams[2].packets).toBe(1);
  expect(readFileSync(file('out.srt'), 'utf8')).toContain('The end');
});

test('a fast producer waits for a slow consumer instead of filling memory', async () => {
  // 3 GB of frames, of which the reader takes the first only after a pause.
  const { stdout, status } = await runScript(`
    import { Writable } from 'node:stream';
    import { ffmpeg } from 'av-cli';
    let bytes = 0;
    const stdout = new Writable({ write(chunk, _, done) { setTimeout(done, bytes === 0 ? 3000 : 0); bytes += chunk.length; } });
    const signal = AbortSignal.timeout(4000);
    await ffmpeg('-f lavfi -i color=s=1920x1080:d=40 -f rawvideo -'.split(' '), { stdout, signal }).catch(() => {});
    console.log(process.resourceUsage().maxRSS / 1024);
  `);
  expect(status).toBe(0);
  expect(Number(stdout)).toBeLessThan(400);
});
