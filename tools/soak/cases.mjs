import { mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { SOURCES } from './tasks.mjs';

/** Seeded choices of a file, a task that suits it, a way to hand it over, and whatever `more` describes. */
export function choose({ media, tasks, more }, count, seed) {
  const pairs = media.flatMap((medium) =>
    Object.entries(tasks)
      .filter(([, { needs }]) => !needs || medium[needs])
      .map(([task, { start }]) => ({ medium, task, start })),
  );
  const choice = fc.record({ pair: fc.nat(pairs.length - 1), way: fc.constantFrom(...Object.keys(SOURCES)), ...more });
  return fc.sample(choice, { numRuns: count, seed, unbiased: true }).map(({ pair, ...rest }) => {
    const { medium, task, start } = pairs[pair];
    return { ...rest, medium, start, name: `${task}, ${medium.name} as ${rest.way}` };
  });
}

/** What a task's `start` takes. */
export function taskInput(file, way, folder) {
  const out = path.join(folder, 'out');
  mkdirSync(out);
  return { source: () => SOURCES[way](file), file, out };
}

/** Throws unless the folder holds exactly the files of the result, which after a failure are none. */
export function expectOnly(out, result) {
  const [found, named] = [readdirSync(out), (result?.files ?? []).map((file) => path.basename(file))];
  if (`${found.sort()}` !== `${named.sort()}`) throw new Error(`It left [${found}], and its result names [${named}]`);
}
