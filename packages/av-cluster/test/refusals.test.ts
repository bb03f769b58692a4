import { copyFile, readdir, symlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fixture, tempFolder } from 'test-support';
import { beforeAll, expect, test } from 'vitest';
import { startRedis } from './servers.js';
import { ofType, workplace } from './support.js';

let redis: Awaited<ReturnType<typeof startRedis>>;
beforeAll(async () => {
  redis = await startRedis();
  return redis.stop;
});

const video = { codec: 'libx264', speed: 'fastest' };
const denied = { code: 'permission-denied' };

async function outsideFolder() {
  const folder = tempFolder();
  for (const name of ['id.mp4', 'subs.srt']) await copyFile(await fixture(name), path.join(folder, name));
  return { folder, at: (name) => path.join(folder, name) };
}

/** Changes the stored data of a job's chunks, as another release or a careless client might have written it. */
async function editPieces(raw, edit) {
  for (const job of await raw.getPrioritized()) {
    edit(job.data);
    await job.updateData(job.data);
  }
}

test.each([undefined, 2])('a worker reads and writes only under its roots, with chunks: %s', async (chunks) => {
  const { at, folder, queue, addWorker, events } = await workplace(redis, ['id.mp4']);
  const outside = await outsideFolder();
  await symlink(outside.folder, at('link'));
  await addWorker();
  const [input, output] = [at('id.mp4'), at('out.mkv')];
  const cases = {
    input: [outside.at('id.mp4'), output],
    output: [input, outside.at('out.mkv')],
    'linked input': [at('link/id.mp4'), output],
    'linked output': [input, at('link/out.mkv')],
    'work folder': [input, output, { workFolder: outside.folder }],
    'subtitle file': [input, output, { subtitles: { source: outside.at('subs.srt') } }],
    "filter's file": [input, output, { video: { ...video, filters: `subtitles=${outside.at('subs.srt')}` } }],
    "encoder's file": [
      input,
      output,
      { video: { ...video, options: { 'x264-params': `dump-yuv=${outside.at('a')}` } } },
    ],
    "job's own roots": [input, output, { untrusted: { roots: [outside.folder] }, isolate: false }],
  };
  for (const [name, [source, destination, options]] of Object.entries(cases)) {
    const id = await queue.convert(source, destination, { video, chunks, ...options });
    expect([name, await queue.attach(id).catch((error) => error)]).toMatchObject([name, denied]);
  }
  expect((await readdir(outside.folder)).sort()).toEqual(['id.mp4', 'subs.srt']);
  expect((await readdir(folder)).sort()).toEqual(['id.mp4', 'link']);
  expect(events.filter(({ type }) => type === 'warning')).toEqual([]);
});

test('a list under the roots may name only files under them', async () => {
  const { at, addWorker, converted } = await workplace(redis, ['id.mp4']);
  await symlink((await outsideFolder()).at('id.mp4'), at('far.mp4'));
  for (const name of ['id', 'far']) await writeFile(at(`${name}.txt`), `ffconcat version 1.0\nfile ${name}.mp4\n`);
  await addWorker();
  await converted('id.txt', 'near.mkv');
  await expect(converted('far.txt', 'far.mkv')).rejects.toMatchObject(denied);
});

test("a stored plan's filters are checked by the worker", async () => {
  const { at, queue, raw, addWorker } = await workplace(redis, ['open.mp4']);
  const outside = tempFolder();
  const id = await queue.convert(at('open.mp4'), at('out.mp4'), { video, chunks: 2 });
  await editPieces(raw, ({ piece: { plan } }) => {
    plan.graphs[0].text += `,metadata=mode=print:file=${outside}/log.txt`;
  });
  await addWorker();
  await expect(queue.attach(id)).rejects.toMatchObject(denied);
  expect(await readdir(outside)).toEqual([]);
});

test.each([
  ['job', (task) => task],
  ['piece', (task) => task.piece],
  ['plan', (task) => task.piece.plan],
])('a %s of an unknown version is refused, and not tried again', async (_, partOf) => {
  const { at, folder, queue, raw, addWorker, events } = await workplace(redis, ['open.mp4']);
  const id = await queue.convert(at('open.mp4'), at('out.mp4'), { video, chunks: 2 });
  await editPieces(raw, (task) => Object.assign(partOf(task), { version: 99 }));
  await addWorker();
  await expect(queue.attach(id)).rejects.toThrow(/version.* 99/);
  expect(events.filter(ofType('failed'))).toMatchObject([{ willRetry: false }]);
  expect(await readdir(folder)).toEqual(['open.mp4']);
});

test('chunks from FFmpeg builds that do not agree are not joined', async () => {
  const { at, folder, queue, raw, client, addWorker } = await workplace(redis, ['open.mp4']);
  const id = await queue.convert(at('open.mp4'), at('out.mp4'), { video, chunks: 2 });
  // The join waits, so that one chunk's record can be made that of another build.
  await client.hset(raw.toKey(id), 'delay', 3_600_000);
  await addWorker();
  await expect.poll(() => raw.getJobState(id), { timeout: 150_000 }).toBe('delayed');
  const job = await raw.getJob(id);
  const [[key, stored]] = Object.entries(await job.getChildrenValues());
  Object.assign(stored.record, { build: 'FFmpeg 3.4', setup: 'other' });
  await client.hset(raw.toKey(`${id}:processed`), key, JSON.stringify(stored));
  await job.promote();
  await expect(queue.attach(id)).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('3.4'),
  });
  expect(await readdir(folder)).toEqual(['open.mp4']);
});
