import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { choose, expectOnly, taskInput } from './cases.mjs';
import { damage, injuries } from './damage.mjs';
import { AvError } from './libraries.mjs';
import { JOBS, READS } from './tasks.mjs';

/** Each damaged copy must give a result, or a typed error that blames something other than the library. */
export function damagedFiles(media, count, seed) {
  const choices = choose({ media, tasks: { ...JOBS, ...READS }, more: { injuries } }, count, seed);
  return choices.map(({ name, medium, way, start, injuries: list }) => ({
    name,
    async run(folder) {
      const file = path.join(folder, medium.name);
      writeFileSync(file, damage(medium.bytes, list));
      const input = taskInput(file, way, folder);
      let result;
      try {
        result = await start(input, {});
      } catch (error) {
        if (!(error instanceof AvError) || error.code === 'internal') throw error;
        expectOnly(input.out, undefined);
        return error.code;
      }
      expectOnly(input.out, result);
      return 'read';
    },
  }));
}
