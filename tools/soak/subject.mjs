// The process under test. It tells supervise.mjs what it starts and ends, and must then exit by itself.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { damagedFiles } from './damaged-files.mjs';
import { interruptedJobs } from './interrupted-jobs.mjs';
import { restingLevel } from './level.mjs';
import { generateMedia } from './media.mjs';

/** The warm-up has this share of each count, and other cases. */
const WARM_UP_SHARE = 0.15;

const { files, jobs, atOnce, seed, folder } = JSON.parse(process.argv[2]);

/** A case has a `name`, and a `run(folder)` that resolves to its outcome in a word, or throws what was wrong. */
async function runPhase(name, cases) {
  const [start, outcomes, queue] = [performance.now(), {}, cases.entries()];
  const work = async () => {
    for (const [index, { name: what, run }] of queue) {
      const own = path.join(folder, `${name.toLowerCase().replace(/\W+/g, '-')}-${index}`);
      const label = `${path.basename(own)} (${what})`;
      mkdirSync(own);
      process.send({ started: label });
      try {
        const outcome = await run(own);
        outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
        rmSync(own, { recursive: true });
      } catch (error) {
        process.send({ fault: `${label}: ${error.message}` });
      }
      process.send({ ended: label });
    }
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  process.send({ phase: { name, count: cases.length, seconds: (performance.now() - start) / 1000, outcomes } });
}

const media = await generateMedia(folder);
await runPhase('Warm-up files', damagedFiles(media, Math.ceil(files * WARM_UP_SHARE), ~seed));
await runPhase('Warm-up jobs', interruptedJobs(media, Math.ceil(jobs * WARM_UP_SHARE), ~seed));
const warm = await restingLevel();
process.send({ level: warm });
await runPhase('Damaged files', damagedFiles(media, files, seed));
await runPhase('Jobs', interruptedJobs(media, jobs, seed));
const end = await restingLevel();
process.send({ level: end });
for (const file of end.files) if (!warm.files.includes(file)) process.send({ fault: `${file} was left open` });
for (const name of readdirSync(os.tmpdir())) process.send({ fault: `The temporary file ${name} was left behind` });
