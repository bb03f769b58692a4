// How a chunk's encoder differs from that of the whole.

import { parseTime } from 'av-util';
import type { Track } from '../convert/draft.js';
import type { VideoSettings } from '../convert/options.js';
import type { EncodeSource, PlanEncoder, PlanKeyFrames, PlanOptions, PlanTiming } from '../plan/plan.js';
import type { Piece } from './pieces.js';

/** The most frames between key frames that these encoders allow by default. */
const USUAL_GOPS: Record<string, number> = { libx264: 250, libx265: 250, libvpx: 128, 'libvpx-vp9': 128 };
/** As in the expression that forces the key frames of a whole conversion, in microseconds. */
const KEY_FRAME_TOLERANCE = 100;

/** For a chunk that is made from this many pictures. `zero` is the time of the first picture of all. */
export function chunkEncoding(
  track: Track,
  span: Piece['span'],
  pictures: number,
  zero: number,
): { encoder: PlanEncoder; timing: PlanTiming } {
  const { encoder, timing = {} } = track.plan.source as EncodeSource;
  const keyFrames = keyFramesIn(span, zero, track, timing);
  const [count, seconds] = timing.frameRate ?? [];
  const frames = count && seconds ? Math.ceil((((span[1] - span[0]) / 1e6) * count) / seconds) + 1 : pictures;
  const options = { ...encoder.options, ...joinable(encoder), ...(!keyFrames && evenGops(encoder, frames)) };
  return { encoder: { ...encoder, options }, timing: { ...timing, keyFrames } };
}

/** Keeps what differs between machines out of the codec's set-up data. */
function joinable({ name, options }: PlanEncoder): PlanOptions {
  // x265 would put its number of threads there, and MPEG-4 whether it has more than one.
  if (name === 'libx265') return { 'x265-params': `${options?.['x265-params']}:info=0` };
  return name === 'mpeg4' ? { threads: '1' } : {};
}

/** Stretches a chunk's GOPs rather than end it on a short one, so that seams add no key frames on average. */
function evenGops({ name, options = {} }: PlanEncoder, frames: number): PlanOptions {
  const usual = USUAL_GOPS[name];
  const isChosen = Object.entries(options).some((option) => /^g=|keyint|refresh|intra|bluray/.test(option.join('=')));
  if (usual === undefined || isChosen) return {};
  const length = Math.ceil(frames / Math.max(1, Math.round(frames / usual)));
  return length > usual ? { g: String(length) } : {};
}

/** The forced key frames that fall in a chunk, which count from the first picture of all. */
function keyFramesIn(
  [from, to]: Piece['span'],
  zero: number,
  { pick }: Track,
  { frameRate, mode }: PlanTiming,
): PlanKeyFrames | undefined {
  const { keyFrameInterval } = pick.settings as VideoSettings;
  if (keyFrameInterval === undefined) return undefined;
  const interval = Math.max(1000, parseTime(keyFrameInterval, 'keyFrameInterval') * 1e6);
  const tick = frameRate ? (1e6 * frameRate[1]) / frameRate[0] : 1;
  const start = mode === 'constant' ? 0 : Math.round(zero / tick) * tick;
  const times: number[] = [];
  for (let turn = Math.max(0, Math.floor((from - start) / interval) - 1); start + turn * interval < to + tick; turn++) {
    const time = Math.round(Math.ceil((start + turn * interval - KEY_FRAME_TOLERANCE) / tick) * tick);
    if (time > from && time !== times.at(-1)) times.push(time);
  }
  return { kind: 'times', times };
}
