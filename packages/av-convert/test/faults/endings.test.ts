// Jobs that are ended from outside. Each test runs in a process of its own, which must end by itself, and cleanly.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { survives } from './support.js';

test.runIf(process.platform === 'linux')(
  'aborting an endless encode ends its threads, and leaves nothing',
  async () => {
    const folder = await survives(`
    const stages = () => execFileSync('sh', ['-c', 'cat /proc/$PPID/task/*/comm 2>&-; true']).toString().match(/^av-(?!toolkit).*/gm);
    for (const name of ['out.mp4', 'out.m3u8']) {
      const controller = new AbortController();
      const job = convert(ENDLESS, folder + '/' + name, { signal: controller.signal });
      await underWay(job, 3);
      assert(stages());
      controller.abort();
      await assert.rejects(job.then(), { code: 'aborted' });
      assert.deepEqual(fs.readdirSync(folder), []);
      await until(() => !stages());
    }
    console.log('done');
  `);
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('stopping an endless encode leaves an MP4 that plays, and a playlist with its end tag', () =>
  survives(`
    for (const file of [folder + '/out.mp4', folder + '/out.m3u8']) {
      const job = convert(ENDLESS, file);
      await underWay(job, 3);
      job.stop();
      assert((await job).stopped);
      assert((await frameCount(file)) >= 75);
      assert.equal(execFileSync('ffmpeg', ['-v', 'error', '-xerror', '-i', file, '-f', 'null', '-']).length, 0);
    }
    assert.match(fs.readFileSync(folder + '/out.m3u8', 'utf8'), /#EXT-X-ENDLIST\\n$/);
    console.log('done');
  `));

test('a job whose graph never gives a frame can be aborted, and stopped', () =>
  survives(`
    const plan = {
      version: 1,
      inputs: [],
      graphs: [{ text: 'testsrc2=s=16x16,select=0', inputs: [], outputs: [{}] }],
      outputs: [{ destination: folder + '/out.nut', streams: [{ source: { kind: 'encode', graph: 0, output: 0, encoder: { name: 'ffv1' } } }] }],
    };
    const stopped = runPlan(plan);
    await stopped[Symbol.asyncIterator]().next();
    stopped.stop();
    assert((await stopped).stopped);

    const video = { filters: 'loop=-1:1,select=0' };
    await assert.rejects(convert(clip, folder + '/out.mp4', { video, signal: AbortSignal.timeout(300) }).then(), { code: 'timeout' });
    await until(async () => {
      const cpu = process.cpuUsage();
      await sleep(200);
      return process.cpuUsage(cpu).user < 10_000;
    });
    console.log('done');
  `));

test('workers can be terminated in the middle of a job, 200 times', async () => {
  const folder = await survives(
    `
    if (isMainThread) {
      for (let round = 0; round < 200; round += 4) {
        await Promise.all([0, 1, 2, 3].map(async (offset) => {
          const worker = startWorker(round + offset);
          await once(worker, 'message');
          await sleep((round + offset) % 19);
          await worker.terminate();
        }));
      }
      await convert(clip, MEMORY, { format: 'mkv' });
      console.log('done');
    } else {
      const destination = [folder + '/' + workerData + '.nut', new PassThrough().resume(), MEMORY][workerData % 3];
      const source = Readable.from((async function* () { yield fs.readFileSync(clip); })());
      const plan = {
        version: 1,
        inputs: [{ readRate: 0.01, readBurst: 1_000_000 }],
        graphs: [{ text: 'null', inputs: [{ from: { input: 0, stream: 0 } }], outputs: [{}] }],
        outputs: [{ format: 'nut', streams: [{ source: { kind: 'encode', graph: 0, output: 0, encoder: { name: 'mpeg4' } } }] }],
      };
      // The line of a filter shows that the stages run.
      const onLog = ({ source }) => /buffer/.test(source) && parentPort.postMessage('running');
      await runPlan(plan, { inputs: [workerData % 2 ? source : clip], outputs: [destination], logLevel: 'debug', onLog });
    }`,
    { deadline: 900_000 },
  );
  expect(readdirSync(folder)).toEqual([]);
}, 900_000);

test('debug logging to a slow handler, with four codec threads, does not hold up an abort', () =>
  survives(`
    const controller = new AbortController();
    let lines = 0;
    const onLog = ({ source }) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      if (source === 'h264' && ++lines === 100) controller.abort();
    };
    const plan = {
      version: 1,
      inputs: [{ source: clip, loops: -1, streams: [{ index: 0, decoderOptions: { threads: '4' } }] }],
      graphs: [{ text: 'null', inputs: [{ from: { input: 0, stream: 0 } }], outputs: [{}] }],
      outputs: [{ format: 'nut', streams: [{ source: { kind: 'encode', graph: 0, output: 0, encoder: { name: 'libx264', options: { threads: '4' } } } }] }],
    };
    const job = runPlan(plan, { outputs: [{ write() {} }], logLevel: 'debug', onLog, signal: controller.signal });
    await assert.rejects(job.then(), { code: 'aborted' });
    console.log('done');
  `));

test('a join that is stopped before its first picture resolves', () =>
  survives(`
    const source = folder + '/odd.apng';
    await convert({ device: 'lavfi', name: 'testsrc=s=33x17:d=0.2' }, source);
    const job = join([source, source], folder + '/out.mkv');
    job.stop();
    assert((await job).stopped);
    console.log('done');
  `));

test('whenever an abort comes, a job either resolves with its files or rejects with none', () =>
  survives(`
    const starts = [
      (out, signal) => convert(clip, out + '/out.mkv', { to: 0.2, video: 'copy', audio: false, signal }),
      (out, signal) => packageMedia(clip, out, { video: false, signal }),
    ];
    for (const start of starts) for (let round = 0; round < 5; round++) {
      const [out, controller] = [fs.mkdtempSync(folder + '/'), new AbortController()];
      // The first file to appear is one that is being added or named.
      const watcher = fs.watch(out, () => controller.abort());
      const { files = [] } = (await start(out, controller.signal).catch(({ code }) => assert.equal(code, 'aborted'))) ?? {};
      watcher.close();
      assert.deepEqual(fs.readdirSync(out).map((name) => out + '/' + name).sort(), files.toSorted());
    }
    console.log('done');
  `));
