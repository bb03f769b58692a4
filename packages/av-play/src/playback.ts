import { setTimeout as sleep } from 'node:timers/promises';
import type { Subtitle } from 'av-codec';
import type { Input, InputStream } from 'av-format';
import { type AudioFrame, type Frame, parseTime, type VideoFrame } from 'av-util';
import { Clock } from './clock.js';
import type { PlayerOptions, ShowMode, Tracks } from './options.js';
import { drawable } from './picture.js';
import type { Sound } from './sound.js';
import { renderSubtitles, SubtitleList } from './subtitles.js';
import { type Cue, filtered, timed } from './track.js';
import { VISUAL_SIZE, Visualiser } from './visualiser.js';
import type { Window } from './window.js';

export interface PlaybackStatistics {
  shownFrames: number;
  droppedFrames: number;
  /** The seconds by which the last picture came after its sound, or after the clock if there is none. */
  offset: number;
  /** The largest size of `offset` so far. */
  largestOffset: number;
}

/** What lasts from one playback to the next. */
export interface Stage {
  readonly input: Input;
  readonly options: PlayerOptions;
  readonly window: Window | undefined;
  readonly sound: Sound | undefined;
  readonly statistics: PlaybackStatistics;
  showMode: ShowMode;
  onFrame(time: number): void;
  onFailure(error: unknown): void;
  warn(message: string): void;
}

type Cues<Kind extends Frame> = AsyncGenerator<Cue<Kind>, undefined>;

const PICTURES_AHEAD = 4;
// The rest are in seconds.
const SOUND_AHEAD = 0.5;
/** How late a picture may be before it is dropped, or with `sync: 'video'` holds the clock back. */
const LATE = 0.03;
/** When decoding cannot keep up, a late picture is still shown this often. */
const LONGEST_FREEZE = 0.25;
/** How long a source that comes once may keep one track waiting for the other's first frame. */
const START_GRACE = 2;
const LONGEST_TICK = 0.025;

/** Playing from one place with one set of tracks. A seek or a change of track starts another. */
export class Playback {
  readonly clock: Clock;
  /** Resolves when the first picture is up and the first sound is queued, or it has been stopped. */
  readonly ready: Promise<void>;
  isReady = false;
  readonly #stage: Stage;
  readonly #tracks: Tracks;
  readonly #stop = new AbortController();
  readonly #pictures: Cue<VideoFrame>[] = [];
  readonly #visuals: Cue<VideoFrame>[] = [];
  readonly #subtitles = new SubtitleList();
  readonly #reading = new Set<'video' | 'audio'>();
  #waiting: (() => void)[] = [];
  #shown: Cue<VideoFrame> | undefined;
  #shownAt = 0;
  #overlay: { subtitles: Subtitle[]; width: number } | undefined;
  #showsSubtitles = true;

  /** Without `from` it starts where the input is. */
  constructor(stage: Stage, tracks: Tracks, from: number | undefined) {
    this.#stage = stage;
    this.#tracks = tracks;
    this.clock = new Clock(from ?? 0);
    this.setRunning(false);
    this.ready = this.#guard(this.#start(from));
  }

  /** Whether everything has been seen and heard. */
  get hasEnded(): boolean {
    if (!this.isReady || this.#reading.size > 0 || this.#pictures.length > 0) return false;
    const shown = this.#shown;
    return this.#stage.sound?.heard === undefined && (!shown || this.clock.now >= shown.time + shown.length);
  }

  setRunning(isRunning: boolean): void {
    this.clock.isRunning = isRunning;
    this.#stage.sound?.speaker.setPlaying(isRunning);
  }

  /** Shows what is due, and returns the seconds until it should be called again. */
  tick(): number {
    if (!this.isReady) return LONGEST_TICK;
    const { sound, options } = this.#stage;
    if (this.clock.isRunning) {
      const heard = sound?.heard;
      if (heard !== undefined && (options.sync ?? 'audio') === 'audio') this.clock.follow(heard);
      this.#showDuePicture();
      this.#showDueVisual();
    }
    this.#updateSubtitles();
    this.#wake();
    const next = this.clock.isRunning ? this.#pictures[0] : undefined;
    return Math.min(LONGEST_TICK, next ? next.time - this.clock.now : LONGEST_TICK);
  }

  /** Shows the next picture, if there is one, and moves the sound along. */
  async step(): Promise<void> {
    await this.#until(() => this.#pictures.length > 0 || !this.#reading.has('video'));
    const next = this.#pictures.shift();
    if (!next) return;
    this.clock.now = next.time;
    this.#stage.sound?.skipTo(next.time);
    this.#show(next);
  }

  /** Draws again after a change of mode. */
  refresh(): void {
    const { window, showMode } = this.#stage;
    for (const { frame } of this.#visuals.splice(0)) frame.close();
    window?.show(showMode === 'video' ? this.#shown?.frame : undefined);
  }

  stop(): void {
    this.#stop.abort();
    for (const cue of [...this.#pictures.splice(0), ...this.#visuals.splice(0), this.#shown]) cue?.frame.close();
    this.#shown = undefined;
    this.#wake();
  }

  async #start(from: number | undefined): Promise<void> {
    const { input, options, sound, window } = this.#stage;
    const { video, audio, subtitle } = this.#tracks;
    const { signal } = this.#stop;
    const logging = { onLog: options.onLog, logLevel: options.logLevel };
    const to = options.to === undefined ? undefined : parseTime(options.to);
    const span = (stream: InputStream, lead = 0) => {
      const start = from && from > lead ? from - lead : undefined;
      return { ...options.decoding?.(stream, input.streams), from: start, to, signal };
    };
    const frameLength = 1 / (video?.frameRate?.toNumber() || 25);
    let pictures: Cues<VideoFrame> | undefined;
    let samples: Cues<AudioFrame> | undefined;
    if (video) {
      // The picture that is on screen at a time began up to a frame earlier.
      const decoded = input.decode(video, { ...span(video, frameLength * 0.99), upright: options.upright });
      pictures = timed(drawable(filtered(decoded, options.videoFilter, logging)), input, frameLength);
      this.#reading.add('video');
    }
    if (audio && sound) {
      const decoded = input.decode(audio, span(audio));
      samples = timed(sound.converted(filtered(decoded, options.audioFilter, logging), logging), input, 0);
      this.#reading.add('audio');
    }
    if (subtitle && video) {
      this.#readSubtitles(input.decode(subtitle, span(subtitle))).catch((error) => this.#giveUpSubtitles(error));
    }

    const [firstPicture, firstSound] = [pictures?.next(), samples?.next()];
    const start = await this.#earliest([firstPicture, firstSound]);
    if (signal.aborted) return void Promise.allSettled([pictures?.return(undefined), samples?.return(undefined)]);
    // Filters may have moved the times.
    if (start !== undefined && !(from !== undefined && Math.abs(start - from) < frameLength)) this.clock.now = start;
    sound?.restart(this.clock.now);
    if (pictures) void this.#guard(this.#readPictures(pictures, firstPicture));
    if (samples) void this.#guard(this.#readSound(samples, firstSound));
    await new Promise(setImmediate);
    if (signal.aborted) return;
    const first = this.#pictures.shift();
    if (first) this.#show(first);
    else if (!video) this.refresh();
    window?.reveal(video?.width ? video : VISUAL_SIZE);
    this.isReady = true;
  }

  async #earliest(firsts: (Promise<IteratorResult<Cue<Frame>, undefined>> | undefined)[]): Promise<number | undefined> {
    const times: number[] = [];
    const arrivals = firsts.flatMap((first) => first?.then(({ value }) => value && times.push(value.time)) ?? []);
    const all = Promise.all(arrivals);
    const grace = () => Promise.race(arrivals).then(() => sleep(START_GRACE * 1000, undefined, { ref: false }));
    await (this.#stage.input.isSeekable ? all : Promise.race([all, grace()]));
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  async #readPictures(cues: Cues<VideoFrame>, first = cues.next()): Promise<void> {
    await using _ = { [Symbol.asyncDispose]: async () => void (await cues.return(undefined)) };
    for (let cue = (await first).value; cue; cue = (await cues.next()).value) {
      this.#stop.signal.throwIfAborted();
      this.#pictures.push(cue);
      await this.#until(() => this.#pictures.length < PICTURES_AHEAD);
    }
    this.#reading.delete('video');
  }

  async #readSound(cues: Cues<AudioFrame>, first = cues.next()): Promise<void> {
    const sound = this.#stage.sound as Sound;
    const visualiser = new Visualiser();
    try {
      for (let cue = (await first).value; cue; cue = (await cues.next()).value) {
        do {
          await this.#until(() => sound.speaker.pending() < SOUND_AHEAD);
          this.#stop.signal.throwIfAborted();
          if ((this.#stage.options.sync ?? 'audio') !== 'audio') sound.follow(this.clock.now);
        } while (!sound.write(cue));
        const { showMode, window } = this.#stage;
        if (window && showMode !== 'video') this.#visuals.push(...(await visualiser.draw(showMode, cue)));
        cue.frame.close();
      }
      this.#reading.delete('audio');
    } finally {
      await Promise.all([visualiser.close(), cues.return(undefined)]);
    }
  }

  async #readSubtitles(subtitles: AsyncIterable<Subtitle>): Promise<void> {
    const { startTime } = this.#stage.input;
    for await (const subtitle of subtitles) {
      this.#subtitles.add(subtitle);
      await this.#until(() => (subtitle.start ?? 0) - startTime < this.clock.now + SOUND_AHEAD);
    }
  }

  #showDuePicture(): void {
    const { options, statistics, sound } = this.#stage;
    const { sync = 'audio', dropLateFrames = sync !== 'video' } = options;
    const { now } = this.clock;
    for (let cue = this.#pictures[0]; cue && cue.time <= now; cue = this.#pictures[0]) {
      this.#pictures.shift();
      const isLate = now - cue.time > LATE;
      const [next] = this.#pictures;
      const isNeeded = next ? false : !this.#reading.has('video') || now - this.#shownAt > LONGEST_FREEZE;
      if (dropLateFrames && ((next && next.time <= now) || (isLate && !isNeeded))) {
        statistics.droppedFrames++;
        cue.frame.close();
        continue;
      }
      if (isLate && sync === 'video') this.clock.now = cue.time;
      this.#show(cue, () => {
        statistics.offset = (sound?.heard ?? this.clock.now) - cue.time;
        statistics.largestOffset = Math.max(statistics.largestOffset, Math.abs(statistics.offset));
      });
      return;
    }
  }

  #show(cue: Cue<VideoFrame>, measure?: () => void): void {
    const { window, showMode, statistics, onFrame } = this.#stage;
    this.#shown?.frame.close();
    this.#shown = cue;
    this.#shownAt = this.clock.now;
    if (showMode === 'video') window?.show(cue.frame);
    measure?.();
    statistics.shownFrames++;
    onFrame(cue.time);
  }

  #showDueVisual(): void {
    const due = this.#visuals.splice(0, this.#visuals.findLastIndex(({ time }) => time <= this.clock.now) + 1);
    if (due.length > 0 && this.#stage.showMode !== 'video') this.#stage.window?.show(due.at(-1)?.frame);
    for (const { frame } of due) frame.close();
  }

  #updateSubtitles(): void {
    const { window, input, showMode } = this.#stage;
    if (!window || this.#stop.signal.aborted) return;
    const current = this.#subtitles.at(this.clock.now + input.startTime);
    const subtitles = this.#showsSubtitles && showMode === 'video' ? current : [];
    const area = subtitles.length > 0 ? window.area : { width: 0, height: 0 };
    const last = this.#overlay;
    const isSame = last?.subtitles.length === subtitles.length && subtitles.every((s, n) => s === last.subtitles[n]);
    if (isSame && last.width === area.width) return;
    const overlay = { subtitles, width: area.width };
    this.#overlay = overlay;
    renderSubtitles(subtitles, area, this.#tracks.video ?? area)
      .then((frame) => {
        if (this.#overlay === overlay && !this.#stop.signal.aborted) window.overlay(frame);
        frame?.close();
      })
      .catch((error) => this.#giveUpSubtitles(error));
  }

  #giveUpSubtitles(error: Error): void {
    if (this.#showsSubtitles && !this.#stop.signal.aborted) this.#stage.warn(`No subtitles: ${error.message}`);
    this.#showsSubtitles = false;
  }

  /** Checks at each tick. It throws once the playback is stopped. */
  async #until(isMet: () => boolean): Promise<void> {
    while (!this.#stop.signal.aborted && !isMet()) await new Promise<void>((wake) => this.#waiting.push(wake));
    this.#stop.signal.throwIfAborted();
  }

  #wake(): void {
    for (const wake of this.#waiting.splice(0)) wake();
  }

  async #guard(work: Promise<void>): Promise<void> {
    try {
      await work;
    } catch (error) {
      if (!this.#stop.signal.aborted) this.#stage.onFailure(error);
    }
  }
}
