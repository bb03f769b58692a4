import { mkdir, readdir, readFile, rename, utimes, writeFile } from 'node:fs/promises';
import { filter } from 'av-filter';
import { Rational } from 'av-util';
import { collect, ffprobe, largestDifference } from 'test-support';
import { beforeAll, expect, test } from 'vitest';
import { beepTimes, cues, expectNear, frameTimes, sound } from '../../av-convert/test/inspect.js';
import { startRedis } from './servers.js';
import { expectEveryFrameOnce, ofType, workplace } from './support.js';

let redis: Awaited<ReturnType<typeof startRedis>>;
beforeAll(async () => {
  redis = await startRedis();
  return redis.stop;
});

const video = { codec: 'libx264', quality: 10, speed: 'fastest' };

test.each([undefined, 5])('a variable frame rate keeps each frame at its time, with chunks: %s', async (chunks) => {
  const { at, addWorker, converted } = await workplace(redis, ['vfr.mp4']);
  await addWorker({ concurrency: 2 });
  const result = await converted('vfr.mp4', 'out.mp4', { video, chunks });
  expect(result.files).toEqual([at('out.mp4')]);
  expect(result.chunks?.filter(({ type }) => type === 'video').length).toBe(chunks);
  const times = await frameTimes(at('out.mp4'));
  expect(times).toHaveLength(60);
  expectNear(times, await frameTimes(at('vfr.mp4')), 0.001);
});

test.each(['id.mp4', 'open.mp4'])('12 chunks of %s that finish out of order give each frame once', async (input) => {
  const { at, folder, queue, raw, addWorker, events } = await workplace(redis, [input]);
  const id = await queue.convert(at(input), at('out.mp4'), {
    video,
    audio: { codec: 'aac', bitRate: '96k' },
    chunks: 12,
  });
  const waiting = (await raw.getPrioritized()).sort((a, b) => b.id.localeCompare(a.id));
  for (const [index, job] of waiting.entries()) await job.changePriority({ priority: index + 1 });
  const job = queue.attach(id);
  await addWorker({ threads: 1 });
  const fractions = (await collect(job)).map(({ fraction }) => fraction);

  const chunks = events.filter(ofType('finished')).flatMap(({ task }) => (task.startsWith('v') ? [task] : []));
  expect(chunks).toHaveLength(12);
  expect(chunks).toEqual(chunks.toSorted().reverse());
  await expectEveryFrameOnce(at('out.mp4'));
  if (input === 'id.mp4') expectNear(await beepTimes(at('out.mp4')), [0, 1, 2, 3], 0.002);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  expect((await readdir(folder)).sort()).toEqual([input, 'out.mp4'].sort());
});

test('sound in chunks has no click and no added samples', async () => {
  const { at, addWorker, converted } = await workplace(redis, ['tone.wav']);
  await addWorker();
  await converted('tone.wav', 'out.flac', { chunks: 12 });
  const [before, after] = await Promise.all([sound(at('tone.wav')), sound(at('out.flac'))]);
  expect(after.length).toBe(before.length);
  expect(largestDifference(after, before)).toBe(0);
});

test('a ladder is made in a new folder, and only its own files are left', async () => {
  const { at, folder, queue, addWorker } = await workplace(redis, ['id.mp4']);
  await addWorker();
  const settings = { segmentDuration: 2, video: { speed: 'fastest' } };
  const result = await queue.attach(await queue.packageMedia(at('id.mp4'), at('web/film'), settings));
  expect(result.manifests).toEqual(['master.m3u8']);
  expect(result.files.toSorted()).toEqual((await readdir(at('web/film'))).sort().map((name) => at(`web/film/${name}`)));
  expect(await frameTimes(at('web/film/master.m3u8'))).toHaveLength(100);
  expect((await readdir(folder)).sort()).toEqual(['id.mp4', 'web']);
  await expect(queue.packageMedia(at('id.mp4'), at('web/film'))).rejects.toMatchObject({ code: 'already-exists' });
});

test('filters, rationals, side files and the limits of an untrusted job reach the worker', async () => {
  const { at, addWorker, converted } = await workplace(redis, ['id.mp4', 'subs.srt']);
  await addWorker();
  await converted('id.mp4', 'out.mkv', {
    video: { ...video, filters: [filter('crop', { w: 32, h: 16 })], frameRate: new Rational(25, 2) },
    audio: false,
    subtitles: { source: at('subs.srt') },
  });
  const [picture] = (await ffprobe(at('out.mkv'))).streams;
  expect(picture).toMatchObject({ width: 32, height: 16, r_frame_rate: '25/2' });
  expect(await cues(at('out.mkv'))).toBe(await cues(at('subs.srt')));
  const untrusted = { maxOutputBytes: 1000, timeout: Infinity };
  await expect(converted('id.mp4', 'big.mkv', { untrusted, isolate: false })).rejects.toMatchObject({
    code: 'limit-exceeded',
  });
});

test('a lower priority number goes first, and a join does not wait for later jobs', async () => {
  const { at, queue, addWorker, events } = await workplace(redis, ['open.mp4']);
  const submit = (name, settings) => queue.convert(at('open.mp4'), at(name), { video, ...settings });
  const ids = [await submit('a.mp4', { chunks: 2 }), await submit('b.mp4'), await submit('c.mp4', { priority: 1 })];
  await addWorker();
  await Promise.all(ids.map((id) => queue.attach(id)));
  expect(events.filter(ofType('started')).map(({ job }) => ids.indexOf(job))).toEqual([2, 0, 0, 0, 1]);
});

test('a file is replaced only with overwrite, even one that appears while the job waits', async () => {
  const { at, folder, queue, addWorker, converted } = await workplace(redis, ['id.mp4']);
  const id = await queue.convert(at('id.mp4'), at('out.mp4'), { video, chunks: 2 });
  await writeFile(at('out.mp4'), 'older');
  await addWorker();
  await expect(queue.attach(id)).rejects.toMatchObject({ code: 'already-exists' });
  await expect(queue.convert(at('id.mp4'), at('out.mp4'))).rejects.toMatchObject({ code: 'already-exists' });
  await expect(converted('id.mp4', 'id.mp4', { overwrite: true })).rejects.toThrow('same file');
  expect(await readFile(at('out.mp4'), 'utf8')).toBe('older');
  await converted('id.mp4', 'out.mp4', { overwrite: true });
  await expectEveryFrameOnce(at('out.mp4'));
  expect((await readdir(folder)).sort()).toEqual(['id.mp4', 'out.mp4']);
});

test('a job that is done again after it was published gives the same result', async () => {
  const { at, queue, raw, addWorker } = await workplace(redis, ['id.mp4']);
  await addWorker();
  const id = await queue.convert(at('id.mp4'), at('out.mp4'), { video, chunks: 2 });
  const first = await queue.attach(id);
  await (await raw.getJob(id)).retry('completed');
  expect(await queue.attach(id)).toEqual(first);
  expect(await queue.cancel(id)).toBe(false);
});

test('an input that changes after the split fails the job', async () => {
  const { at, folder, queue, addWorker } = await workplace(redis, ['id.mp4']);
  const id = await queue.convert(at('id.mp4'), at('out.mp4'), { video, chunks: 4 });
  await utimes(at('id.mp4'), 1000, 1000);
  await addWorker();
  await expect(queue.attach(id)).rejects.toThrow('has changed since the job was queued');
  expect(await readdir(folder)).toEqual(['id.mp4']);
});

test('a failure that may pass is tried again', async () => {
  const { at, queue, addWorker, until } = await workplace(redis, ['id.mp4']);
  const id = await queue.convert(at('id.mp4'), at('out.mp4'));
  await rename(at('id.mp4'), at('away.mp4'));
  const first = await addWorker();
  expect(await until(ofType('failed'))).toMatchObject({ willRetry: true });
  await first.close();
  await rename(at('away.mp4'), at('id.mp4'));
  await addWorker();
  await queue.attach(id);
  await expectEveryFrameOnce(at('out.mp4'));
});

test.each([undefined, 4])('a job that is cancelled while it waits never runs, with chunks: %s', async (chunks) => {
  const { at, folder, queue, addWorker, events, until } = await workplace(redis, ['id.mp4']);
  const id = await queue.convert(at('id.mp4'), at('out.mp4'), { video, chunks });
  const outcome = queue.attach(id).catch((error) => error);
  expect(await queue.cancel(id)).toBe(true);
  expect(await outcome).toMatchObject({ code: 'aborted', message: 'The job was cancelled' });
  await addWorker();
  await until(ofType('dropped'));
  expect(events.map(({ type }) => type)).toEqual(['dropped']);
  expect(await readdir(folder)).toEqual(['id.mp4']);
});

test('what cannot be queued is refused before anything is stored', async () => {
  const { at, queue, raw } = await workplace(redis, ['id.mp4']);
  await mkdir(at('folder'));
  const [input, output] = [at('id.mp4'), at('out.mp4')];
  for (const [args, message] of [
    [[at('none.mp4'), output], 'none.mp4'],
    [[at('folder'), output], 'is not a file'],
    [[input, at('none/out.mp4')], 'its folder does not exist'],
    [[Buffer.alloc(4), output], 'a path in a shared folder'],
    [['s3://media/id.mp4', output], 'new URL'],
    [[input, output, { video: { codec: 'libx246' } }], 'libx264'],
    [[input, output, { chunks: 0 }], 'chunks'],
    [[input, output, { priority: 0 }], 'priority'],
    [[input, output, { explain: true }], 'explain'],
    [[input, output, { subtitles: { source: Buffer.alloc(4) } }], 'subtitle file'],
    [[input, output, { formatOptions: { encryption_key: '00ff' } }], 'encryption_key holds a secret'],
  ]) {
    await expect(queue.convert(...args)).rejects.toThrow(message);
  }
  expect(await raw.getJobs()).toEqual([]);
  await expect(queue.attach('abc-123')).rejects.toMatchObject({ code: 'not-found' });
  await expect(queue.cancel('meta')).rejects.toMatchObject({ code: 'not-found' });
});
