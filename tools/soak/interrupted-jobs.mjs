import fc from 'fast-check';
import { choose, expectOnly, taskInput } from './cases.mjs';
import { share } from './damage.mjs';
import { JOBS } from './tasks.mjs';

const ending = fc.constantFrom('abort', 'abort', 'abort', 'stop', 'none', 'none');

/** Each job must finish, or reject with `aborted` once it has been aborted. */
export function interruptedJobs(media, count, seed) {
  // Interruptions are spread over the time that jobs take on this machine, so that they hit every stage.
  let usualMs = 100;
  const choices = choose({ media, tasks: JOBS, more: { ending, moment: share } }, count, seed);
  return choices.map(({ name, medium, way, start, ending: how, moment }) => ({
    name: `${name}, interruption: ${how}`,
    async run(folder) {
      const [input, controller, began] = [
        taskInput(medium.file, way, folder),
        new AbortController(),
        performance.now(),
      ];
      const job = start(input, { signal: controller.signal });
      const interrupt = { abort: () => controller.abort(), stop: () => job.stop(), none() {} }[how];
      const timer = setTimeout(interrupt, moment * usualMs);
      const result = await job
        .catch((error) => {
          if (!controller.signal.aborted || error.code !== 'aborted') throw error;
        })
        .finally(() => clearTimeout(timer));
      expectOnly(input.out, result);
      if (how === 'none') usualMs += (performance.now() - began - usualMs) / 10;
      return !result ? 'aborted' : result.stopped ? 'stopped' : 'finished';
    },
  }));
}
