// Each of these would take the test runner down with it, so it runs in a process of its own.
import { runScript } from 'test-support';
import { expect, test } from 'vitest';

const PRELUDE = `
  import { Decoder, Encoder } from 'av-codec';
  import { Scaler, VideoFrame } from 'av-util';
  function* pictures(count = Infinity, width = 160, height = 120) {
    for (let made = 0; made < count; made++) yield VideoFrame.create({ format: 'yuv420p', width, height });
  }
`;

async function outputOf(script, options) {
  const { status, signal, stdout, stderr } = await runScript(PRELUDE + script, options);
  expect({ status, signal, stderr }).toEqual({ status: 0, signal: null, stderr: '' });
  return stdout.trim();
}

test('a script that closes nothing, and leaves a sequence half read, exits by itself and prints nothing', async () => {
  const script = `
    const frames = new Decoder('h264').process(new Encoder('libx264').process(pictures()));
    console.log((await frames.next()).value.planes.length);
  `;
  expect(await outputOf(script)).toBe('3');
});

test('200 Workers are terminated in the middle of their work', async () => {
  const script = `
    import { once } from 'node:events';
    import { isMainThread, parentPort, Worker } from 'node:worker_threads';
    if (isMainThread) {
      for (let round = 0; round < 50; round++) {
        await Promise.all([0, 1, 2, 3].map(async (delay) => {
          const worker = new Worker(new URL(import.meta.url));
          await once(worker, 'message');
          await new Promise((resolve) => setTimeout(resolve, delay));
          await worker.terminate();
        }));
      }
      console.log('alive');
    } else {
      const logging = { logLevel: 'debug', onLog() {} };
      const packets = new Encoder('mpeg4', { threads: 2 }, logging).process(pictures());
      const held = [];
      for await (const frame of new Scaler({ width: 64 }).process(new Decoder('mpeg4', { threads: 2 }, logging).process(packets))) {
        held[held.length % 8] = [frame.planes, frame.toBuffer({ format: 'rgb24' })];
        parentPort.postMessage('working');
      }
    }
  `;
  expect(await outputOf(script, { deadline: 170_000 })).toBe('alive');
});

test('closing during debug logging to a slow handler does not deadlock', async () => {
  const script = `
    const onLog = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    const decoder = new Decoder('h264', { threads: 4 }, { logLevel: 'debug', onLog });
    try {
      for await (const frame of decoder.process(new Encoder('libx264').process(pictures()))) {
        if (frame.pts === 20n) decoder.close();
      }
    } catch (error) {
      console.log(error.code);
    }
  `;
  expect(await outputOf(script)).toBe('closed');
});

test('4 GB of frames and views that nobody closes are collected as they go', async () => {
  const script = `
    const scaler = new Scaler({});
    for await (const frame of scaler.process(pictures(1300, 1920, 1080))) frame.planes;
    console.log(process.resourceUsage().maxRSS);
  `;
  expect(Number(await outputOf(script))).toBeLessThan(1_000_000);
});

test('a thousand conversions at once share a few threads', async () => {
  const script = `
    import { existsSync, readdirSync } from 'node:fs';
    import { availableParallelism } from 'node:os';
    const threads = () => (existsSync('/proc/self/task') ? readdirSync('/proc/self/task').length : 0);
    const [frame] = pictures(1, 640, 480);
    const before = threads();
    const all = await Promise.all(Array.from({ length: 1000 }, () => frame.toBuffer({ width: 16, height: 16 })));
    console.log(all.length, threads() - before <= 2 * (availableParallelism() + 1));
  `;
  expect(await outputOf(script)).toBe('1000 true');
});

test("handing a plane's memory to another thread leaves the frame safe to use", async () => {
  const script = `
    const [frame] = pictures(1);
    const { buffer } = frame.planes[0].data;
    try {
      structuredClone(buffer, { transfer: [buffer] });
    } catch {}
    globalThis.gc();
    console.log((await frame.toBuffer())[0]);
  `;
  expect(await outputOf(script, { nodeArgs: ['--expose-gc'] })).toBe('16');
});
