import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { packageMedia } from 'av-convert';
import { ffprobe, fixture } from 'test-support';
import { expect, test } from 'vitest';
import { decodingErrors, made, reasons, temp } from './inspect.js';

const clip = (rate = '25') =>
  made(`-f lavfi -i testsrc2=s=128x96:d=12:r=${rate} -f lavfi -i sine=d=12 -preset ultrafast`, 'in.mp4');
const TWO = { renditions: [{ height: 48 }, { height: 96 }], segmentDuration: 2, video: { speed: 'fastest' } };
const lengths = (playlist) => [...playlist.matchAll(/#EXTINF:([\d.]+)/g)].map(([, seconds]) => Number(seconds));

test.each(['mp4', 'ts'])(
  'HLS in %s has aligned segments, each delivered before a playlist names it',
  async (segmentFormat) => {
    const files = new Map();
    const early = [];
    const onFile = (name, bytes) => {
      const named = name.endsWith('.m3u8')
        ? Buffer.from(bytes)
            .toString()
            .match(/stream[\w-]+\.\w+/g)
        : [];
      early.push(...named.filter((other) => !files.has(other)));
      files.set(name, Buffer.from(bytes));
    };
    const { renditions, manifests } = await packageMedia(await clip(), { onFile }, { ...TWO, segmentFormat });
    expect([early, manifests, renditions.map(({ height }) => height)]).toEqual([[], ['master.m3u8'], [96, 48]]);
    expect(files.get('master.m3u8').toString()).toMatch(/TYPE=AUDIO[\s\S]*RESOLUTION=128x96[\s\S]*RESOLUTION=64x48/);
    for (const name of ['stream0.m3u8', 'stream1.m3u8']) {
      expect(lengths(files.get(name).toString())).toEqual(Array(6).fill(2));
      expect(files.get(name).toString()).toContain('#EXT-X-ENDLIST');
    }
  },
);

test('HLS and DASH share segments, which stay even at 29.97 frames a second', async () => {
  const folder = temp('50%v');
  const { manifests } = await packageMedia(await clip('30000/1001'), folder, { ...TWO, hls: true, dash: true });
  for (const name of manifests) {
    const { streams } = await ffprobe(path.join(folder, name));
    expect(streams.flatMap(({ height }) => height ?? [])).toEqual([96, 48]);
    expect(await decodingErrors(path.join(folder, name))).toBe('');
  }
  expect(lengths(await readFile(path.join(folder, 'media_1.m3u8'), 'utf8'))).toEqual(Array(6).fill(2.002));
});

test('nothing is upscaled, and what is left out is listed', async () => {
  const folder = temp('out');
  const result = await packageMedia(await fixture('multi.mkv'), folder, {
    renditions: [{ height: 720 }],
    video: { stream: 0 },
  });
  expect(result.renditions).toMatchObject([{ width: 64, height: 48 }]);
  expect(reasons(result)).toEqual(expect.arrayContaining(['rendition-skipped', 'chapters-lost']));
  expect(result.streams.map(({ action }) => action)).toEqual(['encoded', 'dropped', 'encoded', 'encoded', 'dropped']);
  expect(await readFile(path.join(folder, 'master.m3u8'), 'utf8')).toMatch(/LANGUAGE="deu"/);
});

test.each(['beep.wav', 'rot.mp4'])('%s alone plays, and is not replaced without overwrite', async (name) => {
  const [input, folder] = [await fixture(name), temp('out')];
  const { files } = await packageMedia(input, folder);
  expect((await readdir(folder)).sort()).toEqual(files.map((file) => path.basename(file)).sort());
  expect(await decodingErrors(path.join(folder, 'master.m3u8'))).toBe('');
  await expect(packageMedia(input, folder)).rejects.toMatchObject({ code: 'already-exists' });
});

test('what the callback throws is the cause', async () => {
  const cause = new Error('full');
  const job = packageMedia(await fixture('id.mp4'), { onFile: () => Promise.reject(cause) });
  await expect(job).rejects.toMatchObject({ code: 'io', cause });
});
