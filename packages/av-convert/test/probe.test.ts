import { createReadStream } from 'node:fs';
import { probe } from 'av-convert';
import { fixture } from 'test-support';
import { expect, test } from 'vitest';

const probed = async (name, options) => probe(await fixture(name), options);

test('streams, chapters and tags', async () => {
  const info = await probed('multi.mkv');
  expect(info).toMatchObject({ format: 'matroska,webm', durationSource: 'stated', tags: { title: 'Numbers' } });
  expect(info.streams).toMatchObject([
    { type: 'video', codec: 'h264', width: 64, height: 48, frameRate: 25, bitDepth: 8 },
    { type: 'video', width: 320 },
    { type: 'audio', codec: 'aac', language: 'eng', channels: 1, sampleRate: 48_000 },
    { type: 'audio', codec: 'ac3', language: 'deu', channels: 6 },
    { type: 'subtitle', language: 'fra', isText: true },
  ]);
  expect(info.chapters.map(({ title }) => title)).toEqual(['First', 'Second']);
  expect(structuredClone(info)).toEqual(info);
});

test('the size is that of the upright picture', async () => {
  expect((await probed('rot.mp4')).video).toMatchObject({ width: 48, height: 64, storedWidth: 64, rotation: 90 });
});

test('HDR is named', async () => {
  expect((await probed('pq.mkv')).video).toMatchObject({ hdr: 'pq', bitDepth: 10, color: { primaries: 'bt2020' } });
});

test('cover art is not video', async () => {
  expect(await probed('art.mp3')).toMatchObject({ video: undefined, coverArt: [{ codec: 'png', width: 65 }] });
});

test('a missing or wrong duration can be measured', async () => {
  expect(await probed('live.webm')).toMatchObject({ duration: undefined, durationSource: undefined });
  const live = await probe(createReadStream(await fixture('live.webm')), { measure: true });
  expect(live).toMatchObject({ duration: 4, durationSource: 'measured', video: { frameCount: 100 } });
  expect((await probed('short.mp4', { measure: true })).duration).toBeLessThan(3);
  expect((await probed('late.ts', { measure: true })).duration).toBeCloseTo(4, 1);
});

test('headers alone give the size and length of an MP4', async () => {
  expect(await probed('id.mp4', { headersOnly: true })).toMatchObject({ duration: 4, video: { width: 64 } });
});

test('a tag that is not UTF-8 is readable', async () => {
  expect((await probed('latin1.avi')).tags.title).toBe('café');
});

test('what is missing or not media is a typed error', async () => {
  await expect(probe('no such file.mp4')).rejects.toMatchObject({ code: 'not-found' });
  await expect(probe(Buffer.from('not media'))).rejects.toMatchObject({ code: 'invalid-data' });
});
