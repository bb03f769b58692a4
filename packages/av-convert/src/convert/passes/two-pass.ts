import { join } from 'node:path';
import { createError, type EngineProgress, escapeToken } from 'av-util/internal';
import type { EncodeSource, PlanEncoder } from '../../plan/plan.js';
import { onFile } from '../../shared/paths.js';
import type { Context, Track } from '../draft.js';
import { leastRateOf } from './least-rate.js';
import type { Passes } from './passes.js';

/** Not FFmpeg's own MPEG encoders: where their second pass finds the bit rate too low, they crash the process. */
const HAVE_TWO_PASSES = /^(libx26[45]|libvpx(-vp9)?|libaom-av1|libtheora)$/;

export const encoderOf = ({ plan }: Track): PlanEncoder => (plan.source as EncodeSource).encoder;

export const hasTwoPasses = (track: Track): boolean => HAVE_TWO_PASSES.test(encoderOf(track).name);

const leastRates = new WeakMap<Track, number>();

/** Whether the track's first pass has shown that its bit rate cannot be met. */
export const isStarved = (track: Track): boolean => Number(encoderOf(track).options?.b) < (leastRates.get(track) ?? 0);

function inPass(encoder: PlanEncoder, pass: 1 | 2, log: string): PlanEncoder {
  const { name, options = {} } = encoder;
  if (name === 'libx265') {
    const params = `${options['x265-params']}:pass=${pass}:stats=${escapeToken(log, ':=')}`;
    return { ...encoder, options: { ...options, 'x265-params': params } };
  }
  const flagged = { ...options, flags: `${options.flags ?? ''}+pass${pass}` };
  if (name === 'libx264') return { ...encoder, options: { ...flagged, stats: log } };
  return { ...encoder, options: flagged, [pass === 1 ? 'writePassLog' : 'readPassLog']: log };
}

/** Encodes a track once to learn where its bits are needed, and makes the track itself the second pass. */
export async function addFirstPass({ scope, request }: Context, track: Track, passes: Passes): Promise<void> {
  if (!hasTwoPasses(track)) {
    const message = `Encoder ${encoderOf(track).name} is run in one pass.`;
    return scope.report.note('changed', 'single-pass', message, { input: 0, stream: track.pick.stream.index });
  }
  const log = join(await scope.tempFolder(), 'pass.log');
  passes.add(0.6, async (share) => {
    const source = track.plan.source as EncodeSource;
    if (source.encoder.options?.b === undefined)
      throw createError('invalid-argument', 'Two passes need a bitRate to meet');
    const first = { ...track, plan: { source: { ...source, encoder: inPass(source.encoder, 1, log) } } };
    let pictures: number | undefined;
    const onFinished = ({ outputs }: EngineProgress) => {
      pictures = outputs[0]?.streams[0]?.framesEncoded;
    };
    await passes.run([first], undefined, { share, onFinished });
    // An encoder refuses an empty log. Without one, the last pass goes on to say why there are no pictures.
    if (pictures === 0) return;
    source.encoder = inPass(source.encoder, 2, log);
    if (pictures === undefined || source.encoder.name !== 'libx264' || scope.control.isStopping) return;
    const least = await onFile('read', log, leastRateOf(log));
    leastRates.set(track, least);
    if (request.targetSize === undefined && isStarved(track)) {
      throw createError('invalid-argument', `The bitRate is too low: this video needs at least ${least / 1000}k`);
    }
  });
}
