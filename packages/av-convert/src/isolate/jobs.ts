// The public functions: each runs here, or in a child process if its options say so.

import { convert as convertHere } from '../convert/convert.js';
import { cut as cutHere } from '../cut/cut.js';
import { Job } from '../job/job.js';
import { join as joinHere } from '../join/join.js';
import { packageMedia as packageHere } from '../package/package.js';
import { runPlan as runPlanHere } from '../plan/run-plan.js';
import { probe as probeHere } from '../probe/probe.js';
import { readTags as readTagsHere } from '../tags/read-tags.js';
import { writeTags as writeTagsHere } from '../tags/write-tags.js';
import { contactSheet as contactSheetHere, spriteSheet as spriteSheetHere } from '../thumbnails/sheets.js';
import { thumbnail as thumbnailHere, thumbnails as thumbnailsHere } from '../thumbnails/thumbnails.js';
import { waveform as waveformHere } from '../thumbnails/waveform.js';
import { Lender } from './lender.js';

type Options = Record<string, unknown>;

/** Where a function's sources and destinations are. */
interface Shape {
  optionsAt: number;
  lend(lender: Lender, args: unknown[], options: Options): [...unknown[], Options];
}

const each = (list: unknown, change: (item: unknown) => unknown) => (Array.isArray(list) ? list.map(change) : list);

const READS: Shape = { optionsAt: 1, lend: (lender, [from], options) => [lender.source(from), options] };

const WRITES: Shape = {
  optionsAt: 2,
  lend: (lender, [from, to], options) => [lender.source(from), lender.destination(to), options],
};

const JOINS: Shape = {
  optionsAt: 2,
  lend: (lender, [from, to], options) => [each(from, lender.source), lender.destination(to), options],
};

const CONVERTS: Shape = {
  optionsAt: 2,
  lend(lender, args, { subtitles: given, ...options }) {
    const lendFile = (settings: unknown) => {
      const { source } = Object(settings);
      return source === undefined ? settings : { ...Object(settings), source: lender.source(source) };
    };
    const subtitles = Array.isArray(given) ? given.map(lendFile) : lendFile(given);
    return WRITES.lend(lender, args, { ...options, subtitles });
  },
};

const RUNS_PLAN: Shape = {
  optionsAt: 1,
  lend(lender, [plan], options) {
    each(Object(plan).inputs, (input) => lender.named(Object(input).source, 0));
    each(Object(plan).outputs, (output) => lender.named(Object(output).destination, 1));
    const [inputs, outputs] = [each(options.inputs, lender.source), each(options.outputs, lender.destination)];
    return [plan, { ...options, inputs, outputs }];
  },
};

function isolable<Run extends (...args: never[]) => unknown>(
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

const asPromise = async (job: Job<unknown>) => await job;

export const probe = isolable('probe', probeHere, READS, asPromise);
export const readTags = isolable('readTags', readTagsHere, READS, asPromise);
export const writeTags = isolable('writeTags', writeTagsHere, READS);
export const convert = isolable('convert', convertHere, CONVERTS);
export const cut = isolable('cut', cutHere, WRITES);
export const join = isolable('join', joinHere, JOINS);
export const thumbnail = isolable('thumbnail', thumbnailHere, WRITES);
export const thumbnails = isolable('thumbnails', thumbnailsHere, WRITES);
export const contactSheet = isolable('contactSheet', contactSheetHere, WRITES);
export const spriteSheet = isolable('spriteSheet', spriteSheetHere, WRITES);
export const waveform = isolable('waveform', waveformHere, WRITES);
export const packageMedia = isolable('packageMedia', packageHere, WRITES);
export const runPlan = isolable('runPlan', runPlanHere, RUNS_PLAN);
