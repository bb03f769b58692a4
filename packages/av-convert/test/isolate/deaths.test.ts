import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { convert, packageMedia, probe } from 'av-convert';
import { AbortError, CrashError, LimitError } from 'av-util';
import { fixture, root, run, runScript, tempFolder } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENDLESS, isRunning, jobProcesses, signalJobProcesses, until, untilWriting } from './support.js';

const isolate = true;
const video = await fixture('id.mp4');
const PACKAGE = path.join(root, 'packages/av-convert');

async function expectNextJobWorks(): Promise<void> {
  expect((await probe(video, { isolate })).duration).toBeCloseTo(4, 1);
}

describe.runIf(process.platform === 'linux')('a child', () => {
  test('serves one job after another, and is replaced if it dies while it waits', async () => {
    await expectNextJobWorks();
    const pool = jobProcesses();
    await expectNextJobWorks();
    expect(pool).toHaveLength(1);
    expect(jobProcesses()).toEqual(pool);
    signalJobProcesses('SIGKILL');
    await expectNextJobWorks();
  });

  test.each(['SIGKILL', 'SIGABRT'] as const)(
    'that gets %s is a CrashError, and the older file stays',
    async (signal) => {
      const folder = tempFolder();
      const file = path.join(folder, 'out.mp4');
      await writeFile(file, 'older');
      const job = convert(ENDLESS, file, { isolate, overwrite: true });
      await untilWriting(job);
      signalJobProcesses(signal);
      await expect(job).rejects.toThrow(CrashError);
      await expect(job).rejects.toMatchObject({ code: 'crashed', message: expect.stringContaining(signal) });
      expect([readdirSync(folder), await readFile(file, 'utf8')]).toEqual([['out.mp4'], 'older']);
      await expectNextJobWorks();
    },
  );

  test('that is killed leaves no temporary files, nor the folders that it made', async () => {
    const folder = tempFolder();
    const inner = path.join(folder, 'new/é');
    const starts = [
      () => packageMedia(ENDLESS, inner, { isolate, segmentDuration: 1 }),
      () => convert(ENDLESS, { pattern: path.join(folder, '%d/frame.png') }, { isolate }),
    ];
    for (const [index, start] of starts.entries()) {
      const job = start();
      const watched = index === 0 ? inner : path.join(folder, '9');
      await until(() => existsSync(watched) && readdirSync(watched).length > 0);
      signalJobProcesses('SIGKILL');
      await expect(job).rejects.toThrow(CrashError);
      expect(readdirSync(folder)).toEqual([]);
    }
  });

  test('that is killed releases the source and fails the destination', async () => {
    const [source, destination] = [new PassThrough(), new PassThrough()];
    source.write(await readFile(await fixture('small.ts')));
    const job = convert(source, destination, { isolate, format: 'nut' });
    await until(() => source.readableLength === 0);
    signalJobProcesses('SIGKILL');
    await expect(job).rejects.toThrow(CrashError);
    expect(destination.errored).toBeInstanceOf(CrashError);
    expect(source.listenerCount('readable')).toBe(0);
  });

  test('that ignores an abort is killed', async () => {
    const controller = new AbortController();
    const job = convert(ENDLESS, path.join(tempFolder(), 'out.mp4'), { isolate, signal: controller.signal });
    await untilWriting(job);
    const frozen = jobProcesses();
    signalJobProcesses('SIGSTOP');
    controller.abort();
    await expect(job).rejects.toThrow(AbortError);
    expect(frozen.filter(isRunning)).toEqual([]);
    await expectNextJobWorks();
  });

  test('runs an untrusted job unasked, and is killed if it overruns its time', async () => {
    const read = () => {
      signalJobProcesses('SIGSTOP');
      return new Promise<never>(() => {});
    };
    const error = await probe({ size: 1000, read }, { untrusted: { timeout: 2 } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LimitError);
    await until(() => jobProcesses().length === 0);
    await probe(video, { untrusted: true, isolate: false });
    expect(jobProcesses()).toEqual([]);
    await probe(video, { untrusted: true });
    expect(jobProcesses()).toHaveLength(1);
  });

  test("is held to its cap in FFmpeg's memory", async () => {
    const folder = tempFolder();
    // The filter keeps every frame: 1.2 GB in all. Those of a still source would share one buffer.
    const source = { device: 'lavfi', name: 'testsrc2=size=1920x1080:duration=16' };
    const options = { video: { codec: 'mpeg4', filters: 'reverse' }, isolate: { maxMemory: 300 * 2 ** 20 } };
    const job = convert(source, path.join(folder, 'out.mp4'), options);
    await expect(job).rejects.toMatchObject({ name: 'LimitError', message: expect.stringContaining('300 MiB') });
    expect(readdirSync(folder)).toEqual([]);
    await expectNextJobWorks();
  });

  test('cleans up and dies with a parent that is killed', async () => {
    const folder = tempFolder();
    const script = `require('av-convert').packageMedia(${JSON.stringify(ENDLESS)}, process.argv[1], { isolate: true })`;
    const parent = spawn(process.execPath, ['-e', script, folder], { cwd: PACKAGE, stdio: 'inherit' });
    onTestFinished(() => void parent.kill('SIGKILL'));
    await until(() => readdirSync(folder).length > 0);
    const children = jobProcesses(parent.pid);
    expect(children).toHaveLength(1);
    parent.kill('SIGKILL');
    await once(parent, 'exit');
    await until(() => !children.some(isRunning));
    expect(readdirSync(folder)).toEqual([]);
  });

  test('is given the descriptors that its job names', async () => {
    const script = `require('av-convert').convert({ url: 'pipe:0' }, { url: 'pipe:1' }, { isolate: true, format: 'nut' })`;
    const input = await readFile(await fixture('small.ts'));
    const { status, stdoutBytes, stderr } = await run(process.execPath, ['-e', script], { cwd: PACKAGE, input });
    expect([status, stderr]).toEqual([0, '']);
    expect((await probe(stdoutBytes, { measure: true })).video?.frameCount).toBe(25);
  });

  test('works from a Worker, and an idle pool keeps nothing alive', async () => {
    const { status, stdout, stderr } = await runScript(
      `import { once } from 'node:events';
      import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
      import { probe } from 'av-convert';
      const { format } = await probe(workerData ?? process.argv[2], { isolate: true });
      if (isMainThread) {
        const worker = new Worker(new URL(import.meta.url), { workerData: process.argv[2] });
        const [[inWorker]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
        console.log(format === inWorker, process.getActiveResourcesInfo().filter((name) => /Process|Timeout/.test(name)));
      } else parentPort.postMessage(format);`,
      { args: [video] },
    );
    expect([status, stdout, stderr]).toEqual([0, 'true []\n', '']);
  });
});
