import { fileURLToPath } from 'node:url';
import { fixture, run, tempFolder } from 'test-support';
import { expect, test } from 'vitest';

const program = fileURLToPath(new URL('call-order/main.mjs', import.meta.url));
// To search further: AV_TEST_SEED=2 AV_TEST_RUNS=5000 npx vitest run call-order --testTimeout 0
const { AV_TEST_SEED: seed = '1', AV_TEST_RUNS: runs } = process.env;

test.each([
  ['coding', 300],
  ['filtering', 200],
  ['containers', 150],
  ['jobs', 40],
])('calls for %s, in any order and awaited or not, settle with a result or a typed error', async (subject, usual) => {
  const args = [program, subject, seed, runs ?? `${usual}`, await fixture('id.mp4'), tempFolder()];
  const { status, signal, stdout, stderr } = await run(process.execPath, args, runs ? { deadline: 2 ** 31 - 1 } : {});
  // After a crash, the last line names the calls that led to it.
  const lastLine = stdout.trimEnd().split('\n').at(-1);
  expect({ status, signal, stderr, lastLine }).toEqual({ status: 0, signal: null, stderr: '', lastLine: 'done' });
});
