import type { InputStream } from 'av-format';
import { type AudioFrame, type LogOptions, Resampler } from 'av-util';
import type { Addon, NativeSpeaker } from './addon.js';
import type { Cue } from './track.js';

/** The layouts whose channels FFmpeg and SDL put in the same order. */
const LAYOUTS: Record<number, string> = { 1: 'mono', 2: 'stereo', 6: '5.1', 8: '7.1' };

/** Sound that is further than this many seconds from its place is padded or cut. */
const TOLERANCE = 0.03;

/** The most silence to write at once, in seconds. */
const LONGEST_PAD = 1;

/** The sound device, and where in the media it is. */
export class Sound {
  readonly speaker: NativeSpeaker;
  /** The time at which what has been written ends. */
  #end = 0;
  readonly #rate: number;
  readonly #channels: number;

  /** One shape serves every track, so that a change of track needs no new device. */
  constructor({ Speaker }: Addon, streams: readonly InputStream<'audio'>[]) {
    const most = Math.max(...streams.map(({ channels }) => channels || 2));
    this.#channels = most in LAYOUTS ? most : 2;
    this.#rate = streams.every(({ sampleRate }) => sampleRate === 44_100) ? 44_100 : 48_000;
    this.speaker = new Speaker(this.#rate, this.#channels);
  }

  /** The time that is being heard, unless the device has run dry. */
  get heard(): number | undefined {
    const pending = this.speaker.pending();
    return pending > 0 ? this.#end - pending : undefined;
  }

  async *converted(frames: AsyncIterable<AudioFrame>, logging: LogOptions): AsyncGenerator<AudioFrame> {
    const layout = LAYOUTS[this.#channels];
    await using resampler = new Resampler({ format: 'flt', sampleRate: this.#rate, layout, ...logging });
    yield* resampler.process(frames);
  }

  /** Forgets what is queued. The next sound is expected at `time`. */
  restart(time: number): void {
    this.speaker.discard(Number.POSITIVE_INFINITY);
    this.#end = time;
  }

  /** Drops what comes before `time`. */
  skipTo(time: number): void {
    this.speaker.discard(0);
    const queued = this.speaker.pending();
    this.speaker.discard(Math.max(0, time - (this.#end - queued)));
    this.#end = Math.max(this.#end, time);
  }

  /** Takes `time` as what is being heard, so that later writes make up the difference. */
  follow(time: number): void {
    this.#end = time + this.speaker.pending();
  }

  /** Queues a frame at its time. After a long gap it queues only silence, and returns `false`. */
  write({ frame, time, length }: Cue<AudioFrame>): boolean {
    const values = (seconds: number) => Math.round(seconds * this.#rate) * this.#channels;
    const gap = Math.abs(time - this.#end) > TOLERANCE ? time - this.#end : 0;
    if (gap > 0) {
      const pad = Math.min(gap, LONGEST_PAD);
      this.speaker.write(new Float32Array(values(pad)));
      this.#end += pad;
      if (pad < gap) return false;
    }
    const cut = Math.min(length, Math.max(0, -gap));
    this.speaker.write((frame.planes[0] as Float32Array).subarray(values(cut), values(length)));
    this.#end += length - cut;
    return true;
  }
}
