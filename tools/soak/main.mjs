// Runs damaged files and aborted jobs through one process, and checks that it lives and gives everything back.
// Usage: main.mjs [--files 2000] [--jobs 2000] [--at-once 32] [--seed 1] [--skip-setup]
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Failure, main, say } from '../build/shell.mjs';
import { setUp } from '../setup/steps.mjs';
import { checksOf, report } from './report.mjs';
import { supervise } from './supervise.mjs';

const NUMBERS = { files: [2000, 0], jobs: [2000, 0], 'at-once': [32, 1], seed: [1, 0] };

function readFlags() {
  const numbers = Object.keys(NUMBERS).map((name) => [name, { type: 'string' }]);
  const { values } = parseArgs({ options: { ...Object.fromEntries(numbers), 'skip-setup': { type: 'boolean' } } });
  const [files, jobs, atOnce, seed] = Object.entries(NUMBERS).map(([name, [usual, least]]) => {
    const text = values[name] ?? `${usual}`;
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new Failure(`Expected a whole number from ${least} for --${name}, received ${text}`);
  });
  return { files, jobs, atOnce, seed, skipsSetUp: values['skip-setup'] };
}

await main(async () => {
  const { skipsSetUp, ...settings } = readFlags();
  if (process.platform !== 'linux')
    throw new Failure('The soak counts threads and descriptors in /proc, so it needs Linux.');
  if (!skipsSetUp) await setUp();
  const folder = mkdtempSync(path.join(os.tmpdir(), 'av-soak-'));
  const results = await supervise({ ...settings, folder });
  const checks = checksOf(results);
  console.log(report(settings, results, checks));
  if (results.faults.length > 0) say(`The inputs of the cases that failed are in ${folder}`);
  else rmSync(folder, { recursive: true });
  if (!checks.every(({ isMet }) => isMet)) process.exitCode = 1;
});
