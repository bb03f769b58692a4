import { readFile, writeFile } from 'node:fs/promises';
import { fixture } from 'test-support';
import { beforeAll, expect, test } from 'vitest';
import { made } from '../../av-convert/test/inspect.js';
import { startRedis, startS3 } from './servers.js';
import { expectEveryFrameOnce, workplace } from './support.js';

let redis: Awaited<ReturnType<typeof startRedis>>;
beforeAll(async () => {
  redis = await startRedis();
  return redis.stop;
});

const video = { codec: 'libx264', quality: 10, speed: 'fastest' };
const s3Url = (key) => new URL(`s3://media/${key}`);

async function onS3(root = '') {
  const s3 = await startS3();
  await s3.put('in/a film é.mp4', await readFile(await fixture('id.mp4')));
  const place = await workplace(redis, [], { s3: s3.options });
  await place.addWorker({ roots: [s3Url(root)], concurrency: 2 });
  return { s3, input: s3Url('in/a film é.mp4'), ...place };
}

test('chunks travel through S3, and only the output is left there', async () => {
  const { s3, input, at, queue } = await onS3();
  const result = await queue.attach(await queue.convert(input, s3Url('out/100%25.mp4'), { video, chunks: 4 }));
  expect(result.files).toEqual(['s3://media/out/100%.mp4']);
  expect(await s3.keys()).toEqual(['in/a film é.mp4', 'out/100%.mp4']);
  await writeFile(at('out.mp4'), await s3.get('out/100%.mp4'));
  await expectEveryFrameOnce(at('out.mp4'));
  await expect(queue.convert(input, s3Url('out/100%25.mp4'))).rejects.toMatchObject({ code: 'already-exists' });
  await expect(queue.convert(s3Url('none.mp4'), s3Url('b.mp4'))).rejects.toMatchObject({ code: 'not-found' });
});

test('the chunks of an untrusted job are isolated', async () => {
  const { input, queue, raw } = await onS3();
  const settings = { video, chunks: 2, untrusted: true };
  expect((await queue.attach(await queue.convert(input, s3Url('a.mp4'), settings))).files).toEqual([
    's3://media/a.mp4',
  ]);

  await raw.pause();
  const id = await queue.convert(input, s3Url('b.mp4'), settings);
  for (const job of await raw.getPrioritized()) {
    await job.updateData({ ...job.data, options: { untrusted: true, isolate: { maxMemory: 'none' } } });
  }
  await raw.resume();
  await expect(queue.attach(id)).rejects.toThrow('maxMemory');
});

test('a large file is read in ranges and written in parts', async () => {
  const { s3, queue } = await onS3();
  const original = await readFile(await made('-f lavfi -i anoisesrc=d=100:r=48000:seed=1 -bitexact', 'noise.wav'));
  await s3.put('noise.wav', original);
  await queue.attach(await queue.convert(s3Url('noise.wav'), s3Url('copy.wav')));
  const samples = (bytes) => Buffer.from(bytes.subarray(-100 * 48_000 * 2));
  expect(samples(await s3.get('copy.wav')).equals(samples(original))).toBe(true);
  const reads = s3.requests.filter(({ method, url }) => method === 'GET' && url.includes('noise.wav'));
  expect(reads.filter(({ range }) => !range)).toEqual([]);
  expect(new Set(reads.map(({ range }) => range)).size).toBe(5);
  expect(s3.requests.filter(({ url }) => url.includes('partNumber='))).toHaveLength(2);
});

test("a ladder's segments arrive before its playlists", async () => {
  const { s3, input, queue } = await onS3();
  const { files } = await queue.attach(await queue.packageMedia(input, s3Url('web/'), { video: { speed: 'fastest' } }));
  const written = s3.requests.filter(({ method }) => method === 'PUT').map(({ url }) => url.split('?')[0]);
  expect(written.map((url) => `s3:/${url}`).sort()).toEqual(files.toSorted());
  expect(written.at(-1)).toBe('/media/web/master.m3u8');
  const isPlaylist = (url) => url.endsWith('.m3u8');
  expect(written.slice(written.findIndex(isPlaylist)).every(isPlaylist)).toBe(true);
});

test('a root on S3 is a folder, not the start of a name', async () => {
  const { s3, input, queue } = await onS3('in');
  await expect(queue.attach(await queue.convert(input, s3Url('inner/out.mkv')))).rejects.toMatchObject({
    code: 'permission-denied',
  });
  await queue.attach(await queue.convert(input, s3Url('in/out.mkv')));
  expect(await s3.keys()).toEqual(['in/a film é.mp4', 'in/out.mkv']);
});
