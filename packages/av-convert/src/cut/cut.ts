import type { InputSource, OutputDestination } from 'av-format';
import { parseMicroseconds, type Time } from 'av-util';
import { createError, expectKeys, invalidArgument } from 'av-util/internal';
import type { Job } from '../job/job.js';
import { type JobResult, startJob } from '../shared/index.js';
import { openClip } from '../splice/clip.js';
import { prepareEdit, runEdit } from '../splice/edit.js';
import { checkEditOptions, EDIT_KEYS, type EditOptions } from '../splice/options.js';
import { findStretch, type Stretch } from '../splice/segment.js';

/** Counted from the start of the media. */
export interface CutRange {
  /** The default is the start. */
  from?: Time | undefined;
  /** What is shown from this time on is left out. The default is the end. */
  to?: Time | undefined;
}

export interface CutOptions extends EditOptions, CutRange {
  /** Several ranges in place of `from` and `to`, joined in the order given. */
  ranges?: readonly CutRange[] | undefined;
}

const MOST_RANGES = 10_000;

/** Keeps a range of the input, or several, exact to the frame. Only the frames at the edges are encoded anew. */
export function cut(source: InputSource, destination: OutputDestination, options: CutOptions): Job<JobResult> {
  return startJob(options, [...EDIT_KEYS, 'from', 'to', 'ranges'], async (scope) => {
    checkEditOptions(options);
    const ranges = readRanges(options);
    const clip = await openClip(scope, source, 0);
    const target = await prepareEdit(scope, destination, options);
    const stretches: Stretch[] = [];
    for (const [from, to] of ranges) stretches.push(await findStretch(clip, from, to));
    return runEdit(scope, stretches, target, options);
  });
}

function readRanges({ from, to, ranges }: CutOptions): [from: number, to: number | undefined][] {
  if ((from !== undefined || to !== undefined) === (ranges !== undefined)) {
    throw createError('invalid-argument', 'Give the range to keep, either as from and to or as ranges');
  }
  if (ranges === undefined) return [readRange({ from, to }, '')];
  if (!Array.isArray(ranges) || ranges.length === 0 || ranges.length > MOST_RANGES) {
    throw invalidArgument('ranges', `an array of 1 to ${MOST_RANGES} ranges`, ranges);
  }
  return ranges.map((range, index) =>
    readRange(expectKeys(`ranges[${index}]`, range, ['from', 'to']), `ranges[${index}].`),
  );
}

function readRange({ from = 0, to }: CutRange, prefix: string): [number, number | undefined] {
  const start = Number(parseMicroseconds(from, `${prefix}from`));
  if (start < 0) throw invalidArgument(`${prefix}from`, 'a time of 0 or more', from);
  const end = to === undefined ? undefined : Number(parseMicroseconds(to, `${prefix}to`));
  if (end !== undefined && end <= start) throw invalidArgument(`${prefix}to`, `a time after ${from}`, to);
  return [start, end];
}
