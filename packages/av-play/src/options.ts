import type { GraphDescription } from 'av-filter';
import type { DecodeOptions, InputOptions, InputStream, StreamList } from 'av-format';
import { type AbortOptions, type LogOptions, parseTime, type Time } from 'av-util';
import {
  createError,
  expectBoolean,
  expectInteger,
  expectKeys,
  expectOneOf,
  expectString,
  invalidArgument,
} from 'av-util/internal';

export const SHOW_MODES = ['video', 'waves', 'spectrum'] as const;
export const TRACK_TYPES = ['video', 'audio', 'subtitle'] as const;

export type ShowMode = (typeof SHOW_MODES)[number];
export type TrackType = (typeof TRACK_TYPES)[number];

/** What the rest keeps in step with. `external` is the computer's clock. */
export type ClockSource = 'audio' | 'video' | 'external';

/** A stream's index, a specifier such as `a:1`, `false` for none, or a function that picks one. */
export type TrackChoice = number | string | false | ((streams: StreamList) => InputStream | undefined);

export type Tracks = { readonly [Type in TrackType]: InputStream<Type> | undefined };

export interface WindowOptions {
  title?: string | undefined;
  /** Given one side, the other keeps the picture's proportions. */
  width?: number | undefined;
  height?: number | undefined;
  fullscreen?: boolean | undefined;
}

/** `signal` covers the player's whole life. */
export interface PlayerOptions extends LogOptions, AbortOptions {
  /** With `false`, only sound is played. */
  window?: WindowOptions | false | undefined;
  /** Whether keys and clicks steer the player, as they do by default. Their events come either way. */
  controls?: boolean | undefined;
  video?: TrackChoice | undefined;
  audio?: TrackChoice | undefined;
  subtitle?: TrackChoice | undefined;
  from?: Time | undefined;
  to?: Time | undefined;
  /** How many times to play, which may be `Infinity`. */
  plays?: number | undefined;
  /** From 0 to 1. */
  volume?: number | undefined;
  sync?: ClockSource | undefined;
  /** By default late pictures are dropped, unless `sync` is `video`. */
  dropLateFrames?: boolean | undefined;
  showMode?: ShowMode | undefined;
  /** With `false`, pictures show as they are stored. */
  upright?: boolean | undefined;
  videoFilter?: GraphDescription | undefined;
  audioFilter?: GraphDescription | undefined;
  /** For `openInput`. */
  input?: InputOptions | undefined;
  /** Chooses a track's decoder and its options. */
  decoding?: ((stream: InputStream, streams: StreamList) => Pick<DecodeOptions, 'decoder' | 'options'>) | undefined;
}

// biome-ignore format: a table
const KEYS = [
  'window', 'controls', ...TRACK_TYPES, 'from', 'to', 'plays', 'volume', 'sync', 'dropLateFrames', 'showMode', 'upright',
  'videoFilter', 'audioFilter', 'input', 'decoding', 'signal', 'onLog', 'logLevel',
];

export function checkOptions(options: PlayerOptions): void {
  const { window = {}, plays = 1, volume = 1, sync = 'audio', from = 0, to } = expectKeys('options', options, KEYS);
  if (window !== false) {
    expectKeys('window', window, ['title', 'width', 'height', 'fullscreen']);
    expectString('window.title', window.title ?? '');
    expectBoolean('window.fullscreen', window.fullscreen ?? false);
    for (const side of ['width', 'height'] as const) expectInteger(`window.${side}`, window[side] ?? 1, 1, 16384);
  }
  for (const name of ['controls', 'dropLateFrames', 'upright'] as const) expectBoolean(name, options[name] ?? true);
  if (plays !== Number.POSITIVE_INFINITY) expectInteger('plays', plays, 1);
  if (to !== undefined && parseTime(to) <= parseTime(from)) throw invalidArgument('to', 'a time after from', to);
  expectVolume(volume);
  expectOneOf('sync', sync, ['audio', 'video', 'external']);
  expectOneOf('showMode', options.showMode ?? 'video', SHOW_MODES);
}

export function expectVolume(volume: number): number {
  if (typeof volume === 'number' && volume >= 0 && volume <= 1) return volume;
  throw invalidArgument('volume', 'a number from 0 to 1', volume);
}

export function chooseTrack<Type extends TrackType>(
  streams: StreamList,
  type: Type,
  choice: TrackChoice | undefined,
): InputStream<Type> | undefined {
  if (choice === false) return undefined;
  if (choice === undefined) return streams.best(type) as InputStream<Type> | undefined;
  const candidates = typeof choice === 'function' ? [choice(streams)] : streams.select(String(choice));
  const found = candidates.find((stream) => stream?.type === type);
  if (found || typeof choice === 'function') return found as InputStream<Type> | undefined;
  const indexes = streams[type].map(({ index }) => index).join(', ') || 'none';
  throw createError('not-found', `No ${type} stream matches '${choice}'. The input's ${type} streams are: ${indexes}`);
}
