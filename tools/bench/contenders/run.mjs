// Times one job of one contender from the inside, in the working folder. Usage: run.mjs CONTENDER JOB ARGUMENTS_AS_JSON
// A job takes the arguments and, on a run that is not timed, `see`, to which it shows each thing that it makes.
// pyav.py keeps to the same rules.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { median } from '../measure.mjs';

const [contender, name, json] = process.argv.slice(2);
const { jobs, version, outputs = {} } = await import(`./${contender}.mjs`);
const args = JSON.parse(json);
const stem = `${contender}.${name}`;
// The peers load FFmpeg as they are imported, and we on first use. The row start-up times that.
const linked = await version();

if (!existsSync(`${stem}.seen.json`)) {
  const hash = createHash('md5');
  let count = 0;
  await jobs[name](args, (bytes) => {
    hash.update(bytes);
    if (count++ % args.sampleEvery === 0) appendFileSync(`${stem}.sample`, bytes);
  });
  writeFileSync(`${stem}.seen.json`, JSON.stringify({ count, md5: hash.digest('hex'), version: linked }));
}

// A short job is repeated, so that the median is of warm code, unless `calls` says how often.
const walls = [];
const start = performance.now();
while (args.calls ? walls.length < args.calls : performance.now() - start < 1000) {
  // Replacing a file that has just been written would time the disk.
  for (const file of outputs[name]?.(args) ?? []) rmSync(file, { force: true });
  const before = performance.now();
  await jobs[name](args);
  walls.push((performance.now() - before) / 1000);
}
writeFileSync('inside.json', JSON.stringify({ wall: median(walls) }));
