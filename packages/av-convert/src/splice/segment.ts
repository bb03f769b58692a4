import { formatTime } from 'av-util';
import { createError, type StreamDescription } from 'av-util/internal';
import { type Clip, streamsOf } from './clip.js';
import { measureSound, type Scan, type SoundSpan, scanPictures } from './scan.js';

/** An edge moves on to the next picture if that is no further than this. Otherwise the one on screen is cut short. */
const NEAR = 100_000;
/** Containers round times to the millisecond, so a picture this much early still counts as being at a time. */
const ROUNDING = 500;
/** Sound that outlasts the pictures by less than this is only the padding of its last packets. */
const SOUND_OVERHANG = 100_000;
/** Sound that starts no more than this before the first picture is only its encoder's warm-up. */
const SOUND_LEAD = 50_000;

/** A stretch of a clip. Times are microseconds on the clip's clock. */
export interface Stretch {
  readonly clip: Clip;
  readonly start: number;
  readonly end: number;
  /** By stream index. */
  readonly scans: ReadonlyMap<number, Scan>;
  /** By stream index, if the stretch reaches past the clip's pictures. */
  readonly sounds: ReadonlyMap<number, SoundSpan | undefined>;
}

/** A stretch with its place in the output. */
export interface Segment extends Stretch {
  /** Added to its times. */
  readonly offset: number;
  /** The plan's input that reads it. */
  readonly reading: number;
}

/** One stream of the output: for each segment, the stream that it is taken from, if the clip has one. */
export type Track = readonly (StreamDescription | undefined)[];

/** Puts a range, counted from the clip's zero, on the pictures of its first video stream and within its real length. */
export async function findStretch(clip: Clip, from: number, to = Number.POSITIVE_INFINITY): Promise<Stretch> {
  let [start, end] = [clip.zero + from, clip.zero + to];
  const scans = new Map<number, Scan>();
  for (const stream of streamsOf(clip, 'video')) {
    scans.set(stream.index, await scanPictures(clip, stream, start - ROUNDING, end + NEAR));
  }
  const [lead] = scans.values();
  const shown = (lead?.pictures ?? []).filter(({ isHidden }) => !isHidden).toSorted((a, b) => a.time - b.time);
  // Camcorders open with pictures that are shown before their key frame, which a stream's start time leaves out.
  const isClosed = streamsOf(clip, 'video')[0]?.codec === 'h264' && lead?.pictures[0]?.isEntry && !lead.flaw;
  if (from === 0 && isClosed) start = Math.min(start, shown[0]?.time ?? start);
  const snap = (time: number) => {
    const next = shown.findIndex((picture) => picture.time >= time - ROUNDING);
    const nextTime = shown[next]?.time ?? Number.POSITIVE_INFINITY;
    return nextTime - time <= (next > 0 ? NEAR : SOUND_LEAD) ? nextTime : time;
  };

  const sounds = new Map<number, SoundSpan | undefined>();
  const pictureEnd = shown.at(-1)?.end ?? Number.NEGATIVE_INFINITY;
  if (pictureEnd <= end) {
    for (const stream of streamsOf(clip, 'audio')) sounds.set(stream.index, await measureSound(clip, stream));
    const soundEnd = Math.max(...Array.from(sounds.values(), (span) => span?.end ?? Number.NEGATIVE_INFINITY));
    const realEnd = soundEnd > pictureEnd + SOUND_OVERHANG ? soundEnd : pictureEnd;
    if (!Number.isFinite(realEnd)) throw createError('invalid-data', `There is no video or audio in ${clip.name}`);
    if (start >= realEnd) {
      const [asked, length] = [from, realEnd - clip.zero].map((time) => formatTime(time / 1e6));
      throw createError('invalid-argument', `A range starts at ${asked}, but ${clip.name} ends at ${length}`);
    }
    end = Math.min(end, realEnd);
  }
  // A range within one picture's time shows that picture.
  if (snap(start) < snap(end)) [start, end] = [snap(start), snap(end)];
  return { clip, start, end, scans, sounds };
}

/** Up to this many times, an input is opened again to seek over a long gap. The other gaps are read through. */
const MOST_SEEKS = 16;
const LONG_GAP = 30_000_000;

/** Puts stretches end to end. */
export function lineUp(stretches: readonly Stretch[]): Segment[] {
  const gaps = stretches.map(({ clip, start }, index) => {
    const previous = stretches[index - 1];
    return previous?.clip === clip ? start - previous.end : -1;
  });
  const longestRead = Math.max(LONG_GAP, gaps.toSorted((a, b) => b - a)[MOST_SEEKS] ?? 0);
  let [position, reading] = [0, -1];
  return stretches.map((stretch, index) => {
    const gap = gaps[index] as number;
    if (gap < 0 || gap > longestRead) reading++;
    const offset = position - stretch.start;
    position = stretch.end + offset;
    return { ...stretch, offset, reading };
  });
}
