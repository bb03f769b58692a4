import { type CoderInfo, findEncoder, listEncoders } from 'av-codec';
import { allOptionsOf } from 'av-codec/internal';
import { type Options, parseNumber } from 'av-util';
import {
  createError,
  encodeOptionsFor,
  expectKnownOptions,
  expectOneOf,
  expectString,
  invalidArgument,
  unknownName,
} from 'av-util/internal';
import type { PlanEncoder, PlanOptions } from '../plan/plan.js';

/** Names that people use, and FFmpeg's for the same coding format. */
// biome-ignore format: a table
const ALIASES = new Map(Object.entries({
  avc: 'h264', x264: 'h264', h265: 'hevc', x265: 'hevc', divx: 'mpeg4', xvid: 'mpeg4', flv: 'flv1',
  mpeg1: 'mpeg1video', mpeg2: 'mpeg2video', jpeg: 'mjpeg', jpg: 'mjpeg', pcm: 'pcm_s16le', wav: 'pcm_s16le',
  srt: 'subrip', ssa: 'ass', vtt: 'webvtt', dvbsub: 'dvb_subtitle', dvdsub: 'dvd_subtitle',
}));

/** Best first. FFmpeg's own first choice may be experimental, slow, or in need of hardware that is not there. */
// biome-ignore format: a table
const PREFERRED = new Map(Object.entries({
  h264: ['libx264', 'libopenh264'], hevc: ['libx265', 'libkvazaar'], av1: ['libsvtav1', 'libaom-av1', 'librav1e'],
  vp8: ['libvpx'], vp9: ['libvpx-vp9'], opus: ['libopus'], vorbis: ['libvorbis'], mp3: ['libmp3lame', 'libshine'],
  prores: ['prores_ks'], webp: ['libwebp'], ass: ['ass'], subrip: ['subrip'],
}));

/** The encoder for a coding format such as `h264` or `divx`, or the one that has this name, if the build has it. */
export function findEncoderFor(name: string): CoderInfo | undefined {
  const plain = name.toLowerCase().replace(/^(h|mpeg|ac)[.-]/, '$1');
  const codec = ALIASES.get(plain) ?? plain;
  for (const preferred of PREFERRED.get(codec) ?? []) {
    const encoder = findEncoder(preferred);
    if (encoder) return encoder;
  }
  const found = findEncoder(codec);
  const isHardware = found?.capabilities.includes('hardware') || found?.name.endsWith('_v4l2m2m');
  return isHardware && found?.name !== codec ? undefined : found;
}

/** Like `findEncoderFor`, but throws an error that says what is wrong. */
export function chooseEncoder(name: string, type: 'video' | 'audio' | 'subtitle'): CoderInfo {
  const encoder = findEncoderFor(expectString(`the ${type} codec`, name));
  if (encoder?.type === type) return encoder;
  if (encoder) throw invalidArgument(`the ${type} codec`, `a codec for ${type}`, name);
  const wanted = PREFERRED.get(ALIASES.get(name) ?? name);
  if (wanted) {
    throw createError('unsupported', `This build of FFmpeg cannot encode ${name}: it lacks ${wanted.join(' and ')}`);
  }
  const known = listEncoders().flatMap((other) => (other.type === type ? [other.codec, other.name] : []));
  throw unknownName(`${type} codec`, name, [...known, ...ALIASES.keys()]);
}

const QUALITIES = ['lowest', 'low', 'medium', 'high', 'highest'] as const;
const SPEEDS = ['fastest', 'fast', 'medium', 'slow', 'slowest'] as const;

/** A word means much the same with every encoder. A number is on the encoder's own scale, such as x264's CRF. */
export type Quality = (typeof QUALITIES)[number] | number;
/** Slower gives a smaller file at the same quality. */
export type Speed = (typeof SPEEDS)[number];

export interface EncodingSettings {
  /** In bits a second: `2_500_000` or `'2.5M'`. It excludes `quality`. */
  bitRate?: number | string | undefined;
  quality?: Quality | undefined;
  speed?: Speed | undefined;
  /** FFmpeg's options for the encoder. They have the last word. */
  options?: Options | undefined;
}

type Five<T> = readonly [T, T, T, T, T];
type Tuning = Pick<PlanEncoder, 'options' | 'quality'>;

interface Scale {
  levels: Five<number>;
  apply(value: number): Tuning;
}

const crf = (levels: Five<number>, more: PlanOptions = {}): Scale => ({
  levels,
  apply: (value) => ({ options: { crf: String(value), ...more } }),
});
const quantizer = (levels: Five<number>): Scale => ({ levels, apply: (quality) => ({ quality }) });
const MPEG_SCALE = quantizer([12, 7, 4, 3, 2]);

const SCALES: Record<string, Scale> = {
  libx264: crf([33, 28, 23, 19, 15]),
  libx265: crf([36, 31, 26, 22, 17]),
  // For VP8 the bit rate is a ceiling, and 0 would mean its default of 256 kb/s.
  libvpx: crf([40, 24, 12, 8, 4], { b: '100M' }),
  'libvpx-vp9': crf([46, 39, 32, 25, 16], { b: '0' }),
  'libaom-av1': crf([46, 39, 32, 25, 16], { b: '0' }),
  libsvtav1: crf([50, 42, 35, 27, 18]),
  // OpenH264 has no constant quality, so its quantiser is pinned. The bit rate then only sets the level.
  libopenh264: {
    levels: [36, 31, 26, 22, 17],
    apply: (value) => ({ options: { qmin: String(value), qmax: String(value), b: '1M' } }),
  },
  libtheora: quantizer([3, 5, 7, 8, 10]),
  libwebp: { levels: [40, 60, 80, 90, 98], apply: (value) => ({ options: { quality: String(value) } }) },
  mjpeg: quantizer([16, 8, 4, 3, 2]),
  libmp3lame: quantizer([8, 6, 3, 2, 0]),
  libvorbis: quantizer([0, 2, 4, 6, 9]),
  ...Object.fromEntries(
    'mpeg1video mpeg2video mpeg4 libxvid msmpeg4 msmpeg4v2 wmv1 wmv2 flv h263 h263p'
      .split(' ')
      .map((name) => [name, MPEG_SCALE]),
  ),
};

/** For audio encoders that go by bit rate alone: kilobits a second for each channel. */
const CHANNEL_RATES: Record<string, Five<number>> = {
  aac: [32, 48, 64, 96, 128],
  opus: [16, 32, 48, 64, 96],
  ac3: [48, 64, 96, 96, 96],
  wmav2: [32, 48, 64, 96, 128],
};

const X26X_PRESETS = ['ultrafast', 'veryfast', 'medium', 'slow', 'veryslow'] as const;
const SPEED_OPTIONS: Record<string, [name: string, values: Five<string | number>]> = {
  libx264: ['preset', X26X_PRESETS],
  libx265: ['preset', X26X_PRESETS],
  libvpx: ['cpu-used', [5, 4, 2, 1, 0]],
  'libvpx-vp9': ['cpu-used', [5, 4, 3, 1, 0]],
  'libaom-av1': ['cpu-used', [8, 7, 6, 4, 2]],
  libsvtav1: ['preset', [12, 10, 8, 5, 3]],
};

const ALWAYS: Record<string, PlanOptions> = {
  'libvpx-vp9': { 'row-mt': '1' },
  'libaom-av1': { 'row-mt': '1' },
  // x265 prints to standard error by itself.
  libx265: { 'x265-params': 'log-level=none' },
};

export function parseBitRate(bitRate: number | string, name = 'bitRate'): number {
  const bits = Math.round(parseNumber(bitRate, name));
  if (bits >= 1000) return bits;
  throw invalidArgument(name, 'bits a second, such as 128000 or "128k"', bitRate);
}

/** An encoder with its options. Where neither bit rate nor quality is given, the quality is `medium`. */
export function planEncoder(encoder: CoderInfo, settings: EncodingSettings = {}, channels = 2): PlanEncoder {
  const { name, capabilities } = encoder;
  const own = encodeOptionsFor(settings.options, () => allOptionsOf(encoder));
  expectKnownOptions(`encoder ${name}`, own, allOptionsOf(encoder));
  const setsRate = own.some(([key]) => ['b', 'crf', 'qp', 'global_quality', 'lossless'].includes(key));
  const rate = rateControl(encoder, settings, channels, setsRate);
  const speed = SPEEDS.indexOf(expectOneOf('speed', settings.speed ?? 'medium', SPEEDS));
  const [speedName, speeds] = SPEED_OPTIONS[name] ?? [];
  const options: PlanOptions = {
    threads: 'auto',
    ...(capabilities.includes('experimental') && { strict: 'experimental' }),
    ...(speedName && { [speedName]: String(speeds?.[speed]) }),
    ...rate.options,
    ...ALWAYS[name],
  };
  for (const [key, value] of own) options[key] = key === 'x265-params' ? `${options[key]}:${value}` : value;
  return { name, options, quality: rate.quality };
}

function rateControl(encoder: CoderInfo, settings: EncodingSettings, channels: number, isSet: boolean): Tuning {
  const { bitRate, quality } = settings;
  if (bitRate !== undefined && quality !== undefined) {
    throw createError('invalid-argument', `Give the ${encoder.type} a bitRate or a quality, not both`);
  }
  if (bitRate !== undefined) return { options: { b: String(parseBitRate(bitRate)) } };
  if (quality === undefined && isSet) return {};
  const scale = SCALES[encoder.name];
  if (typeof quality === 'number') {
    if (!Number.isFinite(quality)) throw invalidArgument('quality', 'a number or a word such as "high"', quality);
    return scale?.apply(quality) ?? { quality };
  }
  const level = QUALITIES.indexOf(expectOneOf('quality', quality ?? 'medium', QUALITIES));
  if (scale) return scale.apply(scale.levels[level] as number);
  const perChannel = CHANNEL_RATES[encoder.codec]?.[level];
  if (perChannel === undefined) return {};
  // Mono gets more than half of stereo's rate, since it has no second channel to share with.
  return { options: { b: String(Math.round(perChannel * Math.max(channels, 1.5)) * 1000) } };
}
