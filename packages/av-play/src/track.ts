import { FilterGraph, type GraphDescription } from 'av-filter';
import type { Input } from 'av-format';
import { type Frame, type LogOptions, toSeconds } from 'av-util';

/** A frame with its place and length, in seconds from the start of the media. */
export interface Cue<Kind extends Frame> {
  readonly frame: Kind;
  readonly time: number;
  readonly length: number;
}

/** In a broadcast format, a step of more than this many seconds is a change of timestamps, not a gap. */
const LONGEST_GAP = 10;
const LONGEST_OVERLAP = 1;

export async function* filtered<Kind extends Frame>(
  frames: AsyncIterable<Kind>,
  description: GraphDescription | undefined,
  logging: LogOptions,
): AsyncGenerator<Kind> {
  if (description === undefined) return yield* frames;
  await using graph = new FilterGraph(description, logging);
  yield* graph.process(frames) as AsyncIterable<Kind>;
}

/** Times frames so that they run on where timestamps are missing or jump. */
export async function* timed<Kind extends Frame>(
  frames: AsyncIterable<Kind>,
  input: Input,
  usualLength: number,
): AsyncGenerator<Cue<Kind>, undefined> {
  const longestGap = input.format.flags.includes('discontinuousTimestamps') ? LONGEST_GAP : Number.POSITIVE_INFINITY;
  let shift = -input.startTime;
  let last: Cue<Kind> | undefined;
  for await (const frame of frames) {
    const expected = last ? last.time + last.length : 0;
    let time = frame.time === undefined ? expected : frame.time + shift;
    if (last && (time < last.time - LONGEST_OVERLAP || time > expected + longestGap)) {
      shift += expected - time;
      time = expected;
    }
    last = { frame, time, length: lengthOf(frame) || usualLength };
    yield last;
  }
}

function lengthOf(frame: Frame): number {
  if (frame.type === 'audio') return frame.samples / frame.sampleRate;
  return frame.duration && frame.timeBase ? toSeconds(frame.duration, frame.timeBase) : 0;
}
