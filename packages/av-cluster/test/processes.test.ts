import { copyFile, mkdir, readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { fixture, tempFolder } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { startRedis, startS3 } from './servers.js';
import { expectEveryFrameOnce, ofType, startAv } from './support.js';

const ENCODE = ['--video-codec', 'libx264', '--quality', '10', '--speed', 'fastest'];
const PERSISTENT = (port) => ['--port', `${port}`, '--appendonly', 'yes', '--appendfsync', 'always'];

async function cluster() {
  const redis = await startRedis(PERSISTENT);
  onTestFinished(redis.stop);
  const s3 = await startS3();
  const cwd = tempFolder();
  const av = (...args) => startAv([...args, '--queue', redis.url], { cwd, env: s3.env });
  return { redis, s3, cwd, av };
}

/** A job of 12 chunks, of which some are done and each worker is in the middle of one. */
async function midway(workerCount, lockTimeout = '120') {
  const { s3, cwd, av, ...rest } = await cluster();
  await s3.put('id.mp4', await readFile(await fixture('id.mp4')));
  const submitter = av('convert', 's3://media/id.mp4', 'out.mp4', '--chunks', '12', ...ENCODE);
  const id = (await submitter.until(({ line }) => line?.startsWith('Queued as job'))).line.split(' ').at(-1);
  s3.holdReadsAfter(4);
  const addWorker = () => av('worker', '--root', '.', '--root', 's3://media', '--lock-timeout', lockTimeout, '--json');
  const workers = Array.from({ length: workerCount }, addWorker);
  await s3.untilHeld(workerCount);
  const expectWhole = async () => {
    await expectEveryFrameOnce(path.join(cwd, 'out.mp4'));
    expect(await readdir(cwd)).toEqual(['out.mp4']);
  };
  return { s3, cwd, av, submitter, id, workers, addWorker, expectWhole, ...rest };
}

const countOf = (type, ...workers) => workers.flatMap(({ events }) => events.filter(ofType(type))).length;

test('of three workers, one is killed and one freezes in the middle of a chunk', async () => {
  const { s3, submitter, workers, expectWhole } = await midway(3, '3');
  const [killed, frozen] = workers;
  killed.child.kill('SIGKILL');
  frozen.child.kill('SIGSTOP');
  await killed.ended;
  s3.release();
  expect(await submitter.ended).toMatchObject({ status: 0 });
  expect(countOf('started', killed)).toBeGreaterThan(countOf('finished', killed));

  // Its chunk was done by another long ago, and doing it twice must spoil nothing.
  frozen.child.kill('SIGCONT');
  frozen.child.kill('SIGTERM');
  expect(await frozen.ended).toMatchObject({ status: 0, printed: expect.stringContaining('dropped') });
  await expectWhole();
});

test('with three workers, Redis is killed and comes back', async () => {
  const { redis, s3, submitter, workers, expectWhole } = await midway(3, '10');
  await redis.kill();
  await Promise.all(workers.map((worker) => worker.until(({ message }) => message?.includes('is away'))));
  s3.release();
  await redis.restart();
  expect(await submitter.ended).toMatchObject({ status: 0 });
  await expectWhole();
});

test('with three workers, the submitter is killed, and another attaches by the id', async () => {
  const { s3, av, submitter, id, expectWhole } = await midway(3);
  submitter.child.kill('SIGKILL');
  await submitter.ended;
  const attached = av('attach', id);
  const { line } = await attached.until(({ line }) => /^\d+%/.test(line));
  expect(Number.parseInt(line, 10)).toBeGreaterThan(0);
  s3.release();
  expect(await attached.ended).toMatchObject({ status: 0, printed: expect.stringContaining('Wrote out.mp4') });
  await expectWhole();
  expect(await av('cancel', id).ended).toMatchObject({ status: 1, printed: expect.stringContaining('has ended') });
});

test('SIGTERM makes a submitter leave and a worker drain, and a second one hands the chunk back', async () => {
  const { s3, av, submitter, id, workers, addWorker, expectWhole } = await midway(2);
  submitter.child.kill('SIGTERM');
  expect(await submitter.ended).toMatchObject({ status: 143, printed: expect.stringContaining(`av attach ${id}`) });
  const [patient, hasty] = workers;
  for (const worker of workers) {
    worker.child.kill('SIGTERM');
    await worker.until(ofType('draining'));
  }
  hasty.child.kill('SIGTERM');
  expect(await hasty.ended).toMatchObject({ status: 143 });
  s3.release();
  expect(await patient.ended).toMatchObject({ status: 0 });
  expect(patient.events.flatMap(({ type }) => type ?? []).slice(-2)).toEqual(['draining', 'finished']);
  const last = addWorker();
  expect(await av('attach', id).ended).toMatchObject({ status: 0 });
  await last.until(({ type, task }) => type === 'finished' && task === 'join');
  expect(countOf('finished', patient, hasty, last)).toBe(13);
  await expectWhole();
});

test('Ctrl-C cancels a running job, and nothing is left', async () => {
  const { cwd, submitter, workers } = await midway(1);
  submitter.child.kill('SIGINT');
  expect(await submitter.ended).toMatchObject({ status: 130, printed: expect.stringContaining('Cancelled') });
  await workers[0].until(({ type, task }) => type === 'dropped' && task === 'join');
  expect(await readdir(cwd)).toEqual([]);
});

test('a folder of files and a ladder are queued, and a detached job is cancelled by its id', async () => {
  const { cwd, av } = await cluster();
  await mkdir(path.join(cwd, 'in'));
  for (const name of ['a.mp4', 'b.mp4']) await copyFile(await fixture('id.mp4'), path.join(cwd, 'in', name));
  const { printed } = await av('convert', 'in/a.mp4', 'never.mkv', '--detach', '--quiet').ended;
  expect(await av('cancel', printed.trim()).ended).toMatchObject({ status: 0 });
  av('worker');
  const jobs = [av('convert', 'in', 'out/', '--format', 'mkv'), av('package', 'in/a.mp4', 'web', '--speed', 'fastest')];
  for (const job of jobs) expect(await job.ended).toMatchObject({ status: 0 });
  expect((await readdir(cwd)).sort()).toEqual(['in', 'out', 'web']);
  expect((await readdir(path.join(cwd, 'out'))).sort()).toEqual(['a.mkv', 'b.mkv']);
  expect(await readdir(path.join(cwd, 'web'))).toContain('master.m3u8');
});
