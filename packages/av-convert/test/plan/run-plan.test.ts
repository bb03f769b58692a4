import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { ffprobe, fixture, runScript, tempFolder } from 'test-support';
import { expect, test } from 'vitest';
import { runPlan } from '../../src/index.js';

/** Encodes the first stream of `input`, or with none an endless picture. */
function encoding(input, destination, encoder = { name: 'mpeg4' }) {
  const graph = input
    ? { text: 'null', inputs: [{ from: { input: 0, stream: 0 } }] }
    : { text: 'testsrc2=s=64x48', inputs: [] };
  return {
    version: 1,
    inputs: input ? [input] : [],
    graphs: [{ ...graph, outputs: [{}] }],
    outputs: [{ destination, streams: [{ source: { kind: 'encode', graph: 0, output: 0, encoder } }] }],
  };
}

const frameCount = async (file) => Number((await ffprobe(file)).streams[0].nb_frames);

function folderWithOlderFile() {
  const folder = tempFolder();
  writeFileSync(`${folder}/out.mp4`, 'older');
  const expectUntouched = () => {
    expect(readdirSync(folder)).toEqual(['out.mp4']);
    expect(readFileSync(`${folder}/out.mp4`, 'utf8')).toBe('older');
  };
  return { file: `${folder}/out.mp4`, expectUntouched };
}

test('runs a plan, with progress that never falls and ends at 1', async () => {
  const file = `${tempFolder()}/out.mp4`;
  const job = runPlan({ ...encoding({ source: await fixture('id.mp4'), readRate: 8 }, file), expectedDuration: 4e6 });
  const fractions = [];
  for await (const { fraction } of job) fractions.push(fraction);
  expect(fractions).toEqual(fractions.toSorted());
  expect(fractions.filter((fraction) => fraction === 1)).toEqual([fractions.at(-1)]);
  expect(await job).toMatchObject({ stopped: false, damage: [], outputs: [{ size: readFileSync(file).length }] });
  expect(await frameCount(file)).toBe(100);
});

test('a stop finishes the file; until then the older one stays whole', async () => {
  const { file } = folderWithOlderFile();
  const job = runPlan(encoding(undefined, file));
  for await (const { time } of job) {
    if (time === 0) continue;
    expect(readFileSync(file, 'utf8')).toBe('older');
    break;
  }
  job.stop();
  expect((await job).stopped).toBe(true);
  expect(await frameCount(file)).toBeGreaterThan(0);
});

test('an abort leaves nothing behind', async () => {
  const { file, expectUntouched } = folderWithOlderFile();
  const controller = new AbortController();
  const watch = async () => {
    for await (const { time } of runPlan(encoding(undefined, file), { signal: controller.signal }))
      if (time > 0) controller.abort();
  };
  await expect(watch()).rejects.toMatchObject({ name: 'AbortError' });
  expectUntouched();
});

test('a source that fails halfway is the cause of one rejection', async () => {
  const { file, expectUntouched } = folderWithOlderFile();
  const bytes = readFileSync(await fixture('fast.mp4'));
  const cause = new Error('the upload broke');
  async function* half() {
    yield bytes.subarray(0, bytes.length / 2);
    throw cause;
  }
  await expect(runPlan(encoding({}, file), { inputs: [Readable.from(half())] })).rejects.toMatchObject({ cause });
  expectUntouched();
});

test('damage is reported, and in a strict plan an error', async () => {
  const plan = encoding({ source: await fixture('short.mp4') }, `${tempFolder()}/out.mp4`);
  expect((await runPlan(plan)).damage).not.toEqual([]);
  await expect(runPlan({ ...plan, strict: true })).rejects.toMatchObject({ code: 'truncated' });
});

test("a job's log goes to its own handler", async () => {
  const sources = new Set();
  const plan = encoding({ source: await fixture('up.mp4') }, `${tempFolder()}/out.mp4`, { name: 'libx264' });
  await runPlan(plan, { logLevel: 'info', onLog: ({ source }) => sources.add(source) });
  expect(sources).toContain('libx264');
});

test.each([
  ['an unknown version', (plan) => Object.assign(plan, { version: 2 }), /version 1, not 2/],
  ['an unknown field', (plan) => Object.assign(plan.outputs[0], { duraton: 1 }), /unknown field `duraton`/],
  ['a missing stream', (plan) => Object.assign(plan.graphs[0].inputs[0].from, { stream: 9 }), /no stream 9/],
  ['a missing input', (plan) => Object.assign(plan.graphs[0].inputs[0].from, { input: 9 }), /input 9/],
  ['a missing graph', (plan) => Object.assign(plan, { graphs: [] }), /graph 0 does not exist/],
  ['an unused graph output', (plan) => plan.graphs[0].outputs.push({}), /no stream uses/],
  [
    'a rate of zero',
    (plan) => Object.assign(plan.outputs[0].streams[0].source, { timing: { frameRate: [0, 1] } }),
    /above 0/,
  ],
  [
    'an audio encoder for video',
    (plan) => Object.assign(plan.outputs[0].streams[0].source, { encoder: { name: 'aac' } }),
    /type of frame/,
  ],
  ['a misspelt option', (plan) => Object.assign(plan.outputs[0], { options: { movflag: 'faststart' } }), /"movflags"/],
])('a plan with %s is refused', async (_, spoil, message) => {
  const { file, expectUntouched } = folderWithOlderFile();
  const plan = encoding({ source: await fixture('up.mp4') }, file);
  spoil(plan);
  await expect(runPlan(plan)).rejects.toThrow(message);
  expectUntouched();
});

test('terminating a Worker ends its job', async () => {
  const plan = {
    ...encoding(undefined, { url: '-' }),
    outputs: [{ ...encoding(undefined, { url: '-' }).outputs[0], format: 'null' }],
  };
  const { status, stdout } = await runScript(`
    import { once } from 'node:events';
    import { isMainThread, parentPort, Worker } from 'node:worker_threads';
    import { runPlan } from 'av-convert';
    if (isMainThread) {
      for (let round = 0; round < 10; round++) {
        const worker = new Worker(new URL(import.meta.url));
        await once(worker, 'message');
        await worker.terminate();
      }
      console.log('done');
    } else for await (const _ of runPlan(${JSON.stringify(plan)})) parentPort.postMessage('running');
  `);
  expect([status, stdout]).toEqual([0, 'done\n']);
});
