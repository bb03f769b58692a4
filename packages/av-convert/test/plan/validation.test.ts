import { readFileSync } from 'node:fs';
import { AvError } from 'av-util';
import fc from 'fast-check';
import { fixture } from 'test-support';
import { expect, test } from 'vitest';
import { runPlan } from '../../src/index.js';

const from = (stream) => ({ input: 0, stream });
const tags = () => [['title', 'a']];

/** A short job with a stream of each kind, and most fields set. */
const validPlan = () => ({
  version: 1,
  strict: false,
  expectedDuration: 1e5,
  inputs: [
    {
      format: 'matroska',
      options: { probesize: '32' },
      forcedDecoders: ['h264'],
      probe: true,
      seek: 0,
      offset: 0,
      end: 1e5,
      readAhead: 8,
      streams: [
        { index: 0, timeScale: 1, frameRate: [25, 1], decoderOptions: { threads: '1' }, orientation: { rotation: 0 } },
      ],
    },
  ],
  graphs: [
    {
      text: 'null',
      options: { threads: '1' },
      inputs: [{ from: from(0), filters: [{ name: 'hflip', options: {} }] }],
      outputs: [{ filters: [{ name: 'vflip' }] }],
    },
  ],
  outputs: [
    {
      format: 'matroska',
      options: { live: '0' },
      start: 0,
      duration: 1e5,
      maxBytes: 1e6,
      metadata: tags(),
      chapters: [{ id: '1', timeBase: [1, 1000], start: '0', end: '50', metadata: tags() }],
      programs: [{ id: 1, streams: [0], metadata: tags() }],
      streams: [
        {
          source: {
            kind: 'encode',
            graph: 0,
            output: 0,
            origin: from(0),
            encoder: { name: 'mpeg4', quality: 5, options: { threads: '1' } },
            timing: {
              mode: 'constant',
              frameRate: [25, 1],
              timeBase: [1, 25],
              keyFrames: { kind: 'times', times: [0] },
            },
          },
          maxFrames: 3,
          displayAspect: [4, 3],
          disposition: ['default'],
          metadata: tags(),
        },
        { source: { kind: 'copy', from: from(2), notBefore: 0 }, timeBase: [1, 1000], id: 7, bitstreamFilters: 'null' },
        { source: { kind: 'subtitles', from: from(4), encoder: { name: 'ass' }, size: [64, 48] } },
        {
          source: {
            kind: 'sequence',
            like: from(1),
            reorderDepth: 2,
            parts: [{ from: from(1), start: 0, end: 1e5, offset: 0 }],
          },
        },
      ],
    },
  ],
});

function* pathsIn(value, path = []) {
  if (path.length > 0) yield path;
  if (typeof value === 'object') for (const key of Object.keys(value)) yield* pathsIn(value[key], [...path, key]);
}

// biome-ignore format: a table
const WRONG = [
  undefined, null, true, '', 'x', '\0', -1, 0, 1, 9, 0.5, 2 ** 31, -(2 ** 53), 2 ** 53, 2 ** 63, Number.NaN, 1n,
  [], [null], [[]], [0, 0], [1, 0], {}, { x: 1 },
];

test('a plan with any one field changed runs, or is refused with a reason', async () => {
  const bytes = readFileSync(await fixture('multi.mkv'));
  const run = (plan) => runPlan(plan, { inputs: [bytes], outputs: [{ memory: true }] });
  expect((await run(validPlan())).outputs[0].size).toBeGreaterThan(0);
  const faults = new Set();
  const changes = fc.tuple(fc.constantFrom(...pathsIn(validPlan())), fc.constantFrom(...WRONG));
  for (const [path, value] of fc.sample(changes, { seed: 1, numRuns: 400 })) {
    const plan = validPlan();
    path.slice(0, -1).reduce((part, key) => part[key], plan)[path.at(-1)] = value;
    const thrown = await run(plan).then(
      () => undefined,
      (error) => error,
    );
    if (thrown && !(thrown instanceof AvError && thrown.code !== 'internal'))
      faults.add(`${path.join('.')} = ${String(value)}: ${thrown}`);
  }
  expect([...faults]).toEqual([]);
});
