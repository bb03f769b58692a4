// Decides which pictures of a segment are copied, and which are encoded anew.

import type { PlanPart } from '../plan/plan.js';
import type { Picture, Scan } from './scan.js';
import type { Segment } from './segment.js';

/** In packets, of which a frame may be two. */
const MOST_REORDERED = 32;

export interface VideoPart extends PlanPart {
  /** Whether its packets can be kept as they are. */
  readonly isCopy: boolean;
}

/** The whole segment as one part to decode. */
export function wholePart(segment: Segment, stream: number): PlanPart {
  const { start, end, offset, reading } = segment;
  const scan = segment.scans.get(stream) as Scan;
  const part = { from: { input: reading, stream }, start, end, offset };
  if (scan.flaw === 'jumps') return part;
  const latestTime = latest(scan.pictures, start);
  const onScreen = scan.pictures.find(({ time, isHidden }) => time === latestTime && !isHidden);
  const firstFrame = onScreen && onScreen.time < start && !scan.flaw ? onScreen.time : undefined;
  const key = keyBefore(scan.pictures, start);
  // Where packets state no showing time the engine guesses one, which may be a little off ours.
  return { ...part, firstFrame, readFrom: key !== undefined && scan.flaw ? key - 1_000_000 : key };
}

export interface SplitRules {
  /** A picture may be two packets, which must stay together. */
  readonly mayBeFields: boolean;
  /** Pictures that are stored after a key frame but shown before it belong to it, as in H.264, and cannot be left out. */
  readonly keepsLeading: boolean;
  /** The first packet must be the first picture shown. MP4 hides what is shown before its first packet. */
  readonly opensWithKey: boolean;
}

/**
 * The segment as a head to encode, a run to copy and a tail to encode, of which any may be missing. The run starts at
 * the first entry point, and can end wherever no picture in it needs a later one.
 */
export function splitParts(segment: Segment, stream: number, rules: SplitRules): VideoPart[] {
  const whole = wholePart(segment, stream);
  const { pictures } = segment.scans.get(stream) as Scan;
  const { start, end } = segment;
  const first = whole.firstFrame ?? start;
  const isShown = ({ time, isHidden }: Picture) => time >= first && time < end && !isHidden;
  const hasShownBefore = (time: number) => pictures.some((picture) => isShown(picture) && picture.time < time);
  const openingOf = (key: Picture, index: number) =>
    rules.keepsLeading ? Math.min(...pictures.slice(index, index + MOST_REORDERED).map(({ time }) => time)) : key.time;
  const entry = pictures.findIndex((key, index) => {
    if (!key.isEntry || !isShown(key)) return false;
    const opening = openingOf(key, index);
    return opening === key.time || (opening >= first && (!rules.opensWithKey || hasShownBefore(opening)));
  });
  const key = pictures[entry];
  if (!key) return pictures.some(isShown) ? [{ ...whole, isCopy: false }] : [];
  const entryTime = openingOf(key, entry);

  const run = pictures.slice(entry).filter(({ time }) => time >= entryTime);
  const earliestFrom = run.map(({ time }) => time);
  for (let index = run.length - 2; index >= 0; index--) {
    earliestFrom[index] = Math.min(earliestFrom[index] as number, earliestFrom[index + 1] as number);
  }
  let [latestTime, runEnd] = [entryTime, entryTime];
  for (const [index, picture] of run.entries()) {
    if (!isShown(picture)) break;
    latestTime = Math.max(latestTime, picture.time);
    const next = earliestFrom[index + 1] ?? end;
    const following = run[index + 1];
    // A second field comes right after its first, both as stored and as shown.
    const mayBeHalf = rules.mayBeFields && following?.time === next && !following.isKey;
    if (latestTime < next && !mayBeHalf) runEnd = Math.min(next, end);
  }
  if (runEnd === entryTime) return [{ ...whole, isCopy: false }];

  const hasHead = hasShownBefore(entryTime);
  const hasTail = run.some((picture) => isShown(picture) && picture.time >= runEnd);
  const later = { ...whole, firstFrame: undefined };
  const parts: VideoPart[] = hasHead ? [{ ...whole, end: entryTime, isCopy: false }] : [];
  const runStart = hasHead || entryTime > start ? { ...later, start: entryTime } : whole;
  parts.push({ ...runStart, readFrom: key.time, end: runEnd, isCopy: true });
  if (hasTail) parts.push({ ...later, readFrom: keyBefore(pictures, runEnd), start: runEnd, isCopy: false });
  return parts;
}

/** The most pictures that are stored ahead of one that is shown before them, or more. */
export function measureReordering({ pictures }: Scan): number {
  const overtaking = ({ time }: Picture, index: number) =>
    pictures.slice(Math.max(0, index - MOST_REORDERED), index).filter((earlier) => earlier.time > time).length;
  return pictures.reduce((most, picture, index) => Math.max(most, overtaking(picture, index)), 0);
}

function latest(pictures: readonly Picture[], limit: number): number {
  return pictures.reduce((best, { time }) => (time <= limit && time > best ? time : best), Number.NEGATIVE_INFINITY);
}

function keyBefore(pictures: readonly Picture[], limit: number): number | undefined {
  return pictures.findLast(({ isKey, time }) => isKey && time <= limit)?.time;
}
