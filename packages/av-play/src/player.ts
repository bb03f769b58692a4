import { EventEmitter } from 'node:events';
import { type Input, type InputSource, openInput, type StreamList } from 'av-format';
import { parseTime, type Time } from 'av-util';
import { abortError, createError, expectBoolean, expectOneOf, fromNativeError } from 'av-util/internal';
import type { ScreenEvent } from './addon.js';
import { KEY_ACTIONS } from './controls.js';
import { type Devices, openDevices } from './devices.js';
import {
  checkOptions,
  chooseTrack,
  expectVolume,
  type PlayerOptions,
  SHOW_MODES,
  type ShowMode,
  TRACK_TYPES,
  type TrackChoice,
  type Tracks,
} from './options.js';
import { Playback, type PlaybackStatistics, type Stage } from './playback.js';

/** Times are seconds from the start of the media. */
export interface PlayerEvents {
  play: [];
  pause: [];
  /** A picture has been shown. */
  frame: [time: number];
  /** A seek has arrived, and its picture is up. */
  seek: [time: number];
  tracks: [tracks: Tracks];
  /** The last play is over. The player stays open. */
  end: [];
  /** By SDL's name, such as `Q`, `Space` or `Left`. */
  key: [name: string];
  /** How far across the window, from 0 to 1. */
  click: [fraction: number];
  /** Something could not be done, and playing goes on. */
  warning: [message: string];
  close: [error: Error | undefined];
}

/** Plays one input in a window and through the sound device. It keeps Node running until it is closed. */
export class Player extends EventEmitter<PlayerEvents> implements AsyncDisposable {
  /** Every warning so far, including those from opening. */
  readonly warnings: string[];
  readonly #stage: Stage;
  readonly #from: number;
  #tracks: Tracks;
  #playback: Playback;
  #playsLeft: number;
  #volume = 1;
  #isMuted = false;
  #isPaused = true;
  #hasEnded = false;
  #timer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  #failure: Error | undefined;
  readonly #onAbort = () => this.#fail(abortError(this.#stage.options.signal as AbortSignal));

  /** Resolves once the first picture is up, paused. It takes every source that `openInput` does. */
  static async open(source: InputSource, options: PlayerOptions = {}): Promise<Player> {
    checkOptions(options);
    const { signal, onLog, logLevel } = options;
    const input = await openInput(source, { signal, onLog, logLevel, ...options.input });
    try {
      const player = new Player(input, options, openDevices(input.streams, options));
      await player.#playback.ready;
      if (player.#failure) throw player.#failure;
      return player;
    } catch (error) {
      await input.close();
      throw error;
    }
  }

  private constructor(input: Input, options: PlayerOptions, { window, sound, tracks, warnings }: Devices) {
    super();
    const { showMode = 'video' } = options;
    this.warnings = [...warnings];
    this.#stage = {
      input,
      options,
      window,
      sound,
      statistics: { shownFrames: 0, droppedFrames: 0, offset: 0, largestOffset: 0 },
      showMode: tracks.audio ? (showMode === 'video' && !tracks.video ? 'spectrum' : showMode) : 'video',
      onFrame: (time) => this.#announce('frame', time),
      onFailure: (error) => this.#fail(error),
      warn: (message) => this.#warn(message),
    };
    this.#tracks = tracks;
    this.#from = Math.max(0, parseTime(options.from ?? 0));
    this.#playsLeft = options.plays ?? 1;
    this.volume = options.volume ?? 1;
    this.#playback = new Playback(this.#stage, tracks, this.#from || undefined);
    this.#timer = setTimeout(() => this.#tick());
    options.signal?.addEventListener('abort', this.#onAbort);
  }

  get streams(): StreamList {
    return this.#stage.input.streams;
  }

  get tracks(): Tracks {
    return this.#tracks;
  }

  get duration(): number | undefined {
    return this.#stage.input.duration;
  }

  get position(): number {
    return Math.max(0, this.#playback.clock.now);
  }

  get statistics(): PlaybackStatistics {
    return { ...this.#stage.statistics };
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** From 0 to 1. */
  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    this.#volume = expectVolume(volume);
    this.#stage.sound?.speaker.setGain(this.#isMuted ? 0 : volume);
  }

  get isMuted(): boolean {
    return this.#isMuted;
  }

  set isMuted(isMuted: boolean) {
    this.#isMuted = expectBoolean('isMuted', isMuted);
    this.#stage.sound?.speaker.setGain(isMuted ? 0 : this.#volume);
  }

  get isFullscreen(): boolean {
    return this.#stage.window?.isFullscreen ?? false;
  }

  set isFullscreen(isOn: boolean) {
    this.#expectOpen();
    if (this.#stage.window) this.#stage.window.isFullscreen = expectBoolean('isFullscreen', isOn);
  }

  get showMode(): ShowMode {
    return this.#stage.showMode;
  }

  set showMode(mode: ShowMode) {
    this.#expectOpen();
    this.#stage.showMode = expectOneOf('showMode', mode, SHOW_MODES);
    this.#playback.refresh();
  }

  play(): void {
    this.#setPaused(false);
  }

  pause(): void {
    this.#setPaused(true);
  }

  /** Pauses, and shows the next picture. */
  async step(): Promise<void> {
    this.pause();
    const playback = this.#playback;
    await playback.ready;
    // It throws only if a seek or `close` overtakes it.
    await playback.step().catch((error) => {
      if (playback === this.#playback && !this.closed) throw error;
    });
  }

  /** Goes to exactly this time, or to the end, and resolves when its picture is up. A paused player stays paused. */
  async seek(time: Time): Promise<void> {
    const { input, options } = this.#stage;
    const end = Math.min(this.duration || Number.POSITIVE_INFINITY, options.to ? parseTime(options.to) : Infinity);
    const target = Math.max(0, Math.min(parseTime(time), end - 0.001));
    this.#expectOpen();
    if (!input.isSeekable) throw createError('unsupported', 'Cannot seek: this input can be read only once');
    if (await this.#restart(target)) this.#announce('seek', target);
  }

  async selectTrack(type: 'video' | 'audio' | 'subtitle', choice: TrackChoice): Promise<void> {
    this.#expectOpen();
    const { input, window, sound } = this.#stage;
    const track = chooseTrack(this.streams, expectOneOf('type', type, TRACK_TYPES), choice);
    if (track && !(type === 'audio' ? sound : window)) {
      throw createError('unsupported', `The player was opened with no ${type === 'audio' ? 'sound' : 'window'}`);
    }
    this.#tracks = { ...this.#tracks, [type]: track };
    if (await this.#restart(input.isSeekable ? this.position : undefined)) this.#announce('tracks', this.#tracks);
  }

  /** Resolves when the player has closed, and rejects if a failure closed it. */
  async wait(): Promise<void> {
    if (!this.closed) await new Promise((resolve) => this.once('close', resolve));
    await this.#closing;
    if (this.#failure) throw this.#failure;
  }

  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    const { input, window, sound, options } = this.#stage;
    clearTimeout(this.#timer);
    options.signal?.removeEventListener('abort', this.#onAbort);
    this.#playback.setRunning(false);
    this.#playback.stop();
    window?.close();
    sound?.speaker.close();
    this.#closing = input.close();
    this.#announce('close', this.#failure);
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #setPaused(isPaused: boolean): void {
    this.#expectOpen();
    if (this.#isPaused === isPaused) return;
    this.#isPaused = isPaused;
    this.#applyPause();
    this.#announce(isPaused ? 'pause' : 'play');
  }

  #applyPause(): void {
    this.#playback.setRunning(this.#playback.isReady && !this.#isPaused && !this.#hasEnded);
  }

  /** Resolves to whether it got there before something else overtook it. */
  async #restart(from: number | undefined): Promise<boolean> {
    this.#playback.stop();
    const playback = new Playback(this.#stage, this.#tracks, from);
    this.#playback = playback;
    this.#hasEnded = false;
    await playback.ready;
    if (this.#failure) throw this.#failure;
    if (playback !== this.#playback || this.closed) return false;
    this.#applyPause();
    return true;
  }

  #tick(): void {
    try {
      for (const event of this.#stage.window?.takeEvents() ?? []) if (!this.closed) this.#handle(event);
      if (this.closed) return;
      const delay = this.#playback.tick();
      if (!this.#hasEnded && !this.#isPaused && this.#playback.hasEnded) this.#end();
      this.#timer = setTimeout(() => this.#tick(), Math.max(1, Math.ceil(delay * 1000)));
    } catch (error) {
      this.#fail(error);
    }
  }

  #end(): void {
    const isEmpty = this.position <= this.#from;
    if (this.#playsLeft > 1 && !this.#stage.input.isSeekable)
      this.#warn('Cannot loop: this input can be read only once');
    else if (this.#playsLeft > 1 && !isEmpty) {
      this.#playsLeft--;
      this.#attempt(() => this.#restart(this.#from));
      return;
    }
    this.#hasEnded = true;
    this.#applyPause();
    this.#announce('end');
  }

  #handle({ kind, key, x }: ScreenEvent): void {
    const { window, options } = this.#stage;
    const { controls = true } = options;
    if (kind === 'close') void this.close();
    else if (kind === 'redraw') window?.draw();
    else if (kind === 'key') {
      this.#announce('key', key);
      if (controls) this.#attempt(() => KEY_ACTIONS[key]?.(this));
    } else if (window) {
      const fraction = Math.min(1, Math.max(0, x / window.width));
      this.#announce('click', fraction);
      if (controls) this.#attempt(() => this.seek(fraction * this.#length()));
    }
  }

  #length(): number {
    const { duration, size, bitRate } = this.#stage.input;
    const length = duration ?? (size && bitRate && (size * 8) / bitRate);
    if (!length) throw createError('unsupported', "Cannot seek by a click: the input's length is unknown");
    return length;
  }

  /** For what the user asked for through the window, where nobody awaits the result. */
  #attempt(action: () => unknown): void {
    (async () => action())().catch((error) => this.closed || this.#warn(error.message));
  }

  /** Listeners run after the player's own step, so that they may call anything. */
  #announce<Name extends keyof PlayerEvents>(name: Name, ...values: PlayerEvents[Name]): void {
    queueMicrotask(() => (this as EventEmitter).emit(name, ...values));
  }

  #warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
    this.#announce('warning', message);
  }

  #fail(error: unknown): void {
    if (this.closed) return;
    this.#failure = fromNativeError(error);
    void this.close();
  }

  #expectOpen(): void {
    if (this.closed) throw createError('closed', 'The player is closed');
  }
}
