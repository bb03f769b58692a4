import { Job } from '../job/job.js';
import { Lender } from './lender.js';
import type { Options, Shape } from './shapes.js';

/** The same function, run in a child process if its options say so. `name` is the one that av-convert exports. */
export function isolable<Run extends (...args: never[]) => unknown>(
  name: string,
  here: Run,
  { optionsAt, lend }: Shape,
  finish: (job: Job<unknown>) => unknown = (job) => job,
): Run {
  const run = (...args: never[]): unknown => {
    const options: Options = Object(args[optionsAt]);
    const { isolate = Boolean(options.untrusted) } = options;
    if (isolate === false) return here(...args);
    const job = new Job(async (control) => {
      const { signal, onLog, logLevel, ...rest } = options;
      const lender = new Lender();
      const lent = lend(lender, args, rest);
      const { runIsolated } = await import('./run.js');
      return runIsolated({ name, args: lent, options, lender, control });
    });
    return finish(job);
  };
  return Object.defineProperty(run, 'name', { value: name }) as Run;
}
