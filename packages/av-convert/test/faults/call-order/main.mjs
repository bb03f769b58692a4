// Makes a subject's calls in random orders. Usage: main.mjs SUBJECT SEED RUNS CLIP FOLDER
// A subject's default export takes a `Scene`, and gives its calls by name. Each call takes a number to choose by.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, writeSync } from 'node:fs';
import fc from 'fast-check';
import { Scene } from './scene.mjs';

const [subject, seed, runs, clip, parent] = process.argv.slice(2);
const { default: callsFor } = await import(`./${subject}.mjs`);
const newScene = () => new Scene(clip, mkdtempSync(`${parent}/`));

const first = newScene();
const names = Object.keys(await callsFor(first, 0));
await first.end();

const step = fc.tuple(fc.constantFrom(...names), fc.nat(99), fc.constantFrom('await', 'await', 'go on', 'abort'));
const steps = fc.array(step, { maxLength: 25, size: 'max' });
const succeeded = new Set();

const property = fc.asyncProperty(fc.nat(99), steps, async (variant, list) => {
  writeSync(1, `${JSON.stringify([variant, list])}\n`);
  const scene = newScene();
  const calls = await callsFor(scene, variant);
  try {
    for (const [name, choice, manner] of list) {
      const controller = new AbortController();
      const settled = scene.watch(name, async () => {
        await calls[name](choice, { signal: controller.signal });
        succeeded.add(name);
      });
      if (manner === 'abort') controller.abort();
      if (manner === 'await') await settled;
    }
  } finally {
    await scene.end();
  }
  assert.deepEqual(
    readdirSync(scene.folder).filter((name) => name.endsWith('.tmp')),
    [],
  );
});

await fc.assert(property, { seed: Number(seed), numRuns: Number(runs), timeout: 60_000, endOnFailure: true });
// Calls that are always refused would prove nothing.
assert.deepEqual(
  names.filter((name) => !succeeded.has(name)),
  [],
);
console.log('done');
