import { AvError } from 'av-util';
import { createError } from 'av-util/internal';
import type { WrittenOutput } from '../../plan/run-plan.js';
import { type Extent, endOf, measureStreams } from '../../probe/measure.js';
import type { RunOptions } from '../../shared/scope.js';
import type { Context, Track } from '../draft.js';
import type { Passes, Share } from './passes.js';
import { encoderOf, isStarved } from './two-pass.js';

/** As parts of the target: the size to aim for, and the least that is good enough. */
const [AIM, LEAST] = [0.98, 0.95];
const MOST_ATTEMPTS = 6;
/** Beside video, encoded sound gets no more than this part of the bits. */
const AUDIO_SHARE = 0.2;
const AUDIO_RATES = { least: 16_000, usual: 128_000 };
const LEAST_RATE = 4000;
const BYTES_PER_PACKET = 12;

class Miss extends Error {}

const tooSmall = (bytes: number) =>
  createError('limit-exceeded', `It cannot be made as small as ${bytes} bytes. Lower its size, frame rate or length`);

/** Steers the bit rate of some tracks until the file is just under a size. */
export class SizeTarget {
  readonly #context: Context;
  readonly #bytes: number;
  readonly #tracks: readonly Track[];
  #rate = 0;
  /** The tracks whose bit rate is ours to set. */
  readonly steered: readonly Track[];

  constructor(context: Context, bytes: number, tracks: readonly Track[]) {
    const encoded = (type: string) => tracks.filter(({ pick, graph }) => graph && pick.stream.type === type);
    this.#context = context;
    this.#bytes = bytes;
    this.#tracks = tracks;
    this.steered = encoded('video').length > 0 ? encoded('video') : encoded('audio');
    for (const { pick } of this.steered) {
      if (['bitRate', 'quality'].every((key) => Object(pick.settings)[key] === undefined)) continue;
      throw createError(
        'invalid-argument',
        `targetSize sets the ${pick.stream.type}'s bit rate, so it excludes bitRate and quality`,
      );
    }
  }

  /** Measures the input, since stated durations and bit rates may be wrong, and sets the first rates. */
  async estimate(passes: Passes, share: Share): Promise<void> {
    const { scope, sources } = this.#context;
    const extents = await measureStreams(scope, sources[0], share);
    const whole = endOf(extents);
    passes.duration = passes.lengthOf(whole) ?? passes.duration;
    const seconds = passes.duration ?? 1;
    const total = (this.#bytes * AIM * 8) / seconds;
    const others = this.#tracks.filter((track) => !this.steered.includes(track));
    const sounds = others.filter(({ graph }) => graph).length;
    let left = total;
    for (const track of this.#tracks) {
      const { packets = 0, bytes = 0 }: Partial<Extent> =
        (track.pick.input === 0 && extents.get(track.pick.stream.index)) || {};
      if (this.#context.container.holdsMany) left -= (packets * BYTES_PER_PACKET * 8) / (whole ?? seconds);
      if (!track.graph) left -= (bytes * 8) / (whole ?? seconds);
      else if (others.includes(track)) left -= this.#soundRate(track, (total * AUDIO_SHARE) / sounds);
    }
    if (this.steered.length > 0) this.#steer(Math.max(left, total / 10));
  }

  #soundRate(track: Track, most: number): number {
    const { bitRate, quality } = Object(track.pick.settings);
    const usual = Number(encoderOf(track).options?.b ?? AUDIO_RATES.usual);
    return bitRate === undefined && quality === undefined
      ? setRate(track, Math.max(AUDIO_RATES.least, Math.min(usual, most)))
      : usual;
  }

  #steer(rate: number): void {
    this.#rate = Math.max(rate, LEAST_RATE * this.steered.length);
    for (const track of this.steered) setRate(track, this.#rate / this.steered.length);
  }

  /** Makes attempts until one is near enough. Only that one is committed. */
  async reach(
    attempt: (onFinished: RunOptions['onFinished']) => Promise<WrittenOutput | undefined>,
  ): Promise<WrittenOutput | undefined> {
    const { scope } = this.#context;
    const target = this.#bytes;
    let under: { rate: number; size: number } | undefined;
    let over: { rate: number; size: number } | undefined;
    for (let count = 1; ; count++) {
      if (this.steered.some(isStarved)) throw tooSmall(target);
      let [size, steeredBytes, isStuck] = [0, 0, false];
      try {
        const written = await attempt(({ outputs: [output] }) => {
          size = output?.bytes ?? 0;
          steeredBytes = this.steered.reduce(
            (sum, track) => sum + (output?.streams[this.#tracks.indexOf(track)]?.bytes ?? 0),
            0,
          );
          // Simple content has a size that more bits do not raise.
          isStuck = this.steered.length === 0 || count >= MOST_ATTEMPTS || (!over && size < (under?.size ?? 0) * 1.01);
          if (size > target || (size < target * LEAST && !isStuck && !scope.control.isStopping)) throw new Miss();
        });
        if (written && size < target * LEAST) {
          scope.report.note('changed', 'under-target-size', `It takes only ${size} of the ${target} bytes allowed.`);
        }
        return written;
      } catch (thrown) {
        // x264 works out beforehand that it cannot go so low.
        if (thrown instanceof AvError && /bitrate is too low/.test(thrown.log.join())) throw tooSmall(target);
        if (!(thrown instanceof Miss)) throw thrown;
      }
      const cannotShrink = !under && (this.steered.length === 0 || size > (over?.size ?? Infinity) * 0.995);
      if (size > target && (cannotShrink || count > MOST_ATTEMPTS + 1)) throw tooSmall(target);
      if (size > target) over = { rate: this.#rate, size };
      else under = { rate: this.#rate, size };
      const factor = (steeredBytes + target * AIM - size) / Math.max(steeredBytes, 1);
      if (!under || !over)
        this.#steer(this.#rate * Math.min(Math.max(factor, 0.25), 4) * (over && count > 2 ? 0.9 : 1));
      else if (count >= MOST_ATTEMPTS - 1) this.#steer(under.rate * (count >= MOST_ATTEMPTS ? 0.97 : 1));
      else
        this.#steer(under.rate + ((over.rate - under.rate) * (target * AIM - under.size)) / (over.size - under.size));
    }
  }
}

/** Replaces whatever rate control a track has with an average bit rate. */
function setRate(track: Track, rate: number): number {
  const encoder = encoderOf(track);
  const { crf, qmin, qmax, ...options } = encoder.options ?? {};
  // LAME has only a few constant rates, with wide steps between them.
  encoder.options = { ...options, b: String(Math.round(rate)), ...(encoder.name === 'libmp3lame' && { abr: '1' }) };
  encoder.quality = undefined;
  return rate;
}
