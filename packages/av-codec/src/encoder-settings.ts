import { resolve } from 'node:path';
import {
  type AbortOptions,
  AudioFrame,
  type LogOptions,
  type Options,
  type PixelFormat,
  parseFrameRate,
  type RationalLike,
  type SampleFormat,
  type ScalingSettings,
  type SoundSettings,
  VideoFrame,
} from 'av-util';
import {
  createError,
  expectBoolean,
  expectKeys,
  expectString,
  invalidArgument,
  LIFE_KEYS,
  SCALING_KEYS,
  SOUND_KEYS,
  toNativeSound,
  toPositiveRational,
  withScaling,
} from 'av-util/internal';
import { type HardwareMode, type HardwareSettings, toNativeHardware } from './hardware.js';
import type { CoderInfo } from './lookup.js';
import type { Decoded } from './media.js';
import { Subtitle } from './subtitles/subtitle.js';
import { type CodecTag, tagToNumber } from './tag.js';

/** The stream to make. Whatever is left out follows the first frame, as nearly as the codec allows. */
export interface EncoderSettings
  extends Omit<ScalingSettings, 'format'>,
    Omit<SoundSettings, 'format'>,
    LogOptions,
    AbortOptions {
  /** The pixel or sample format. */
  format?: PixelFormat | SampleFormat | undefined;
  /** The rate to declare, which also times frames that have no `pts`. It drops and repeats no frames. */
  frameRate?: RationalLike | undefined;
  /** The unit of the packets' timestamps. */
  timeBase?: RationalLike | undefined;
  /** A fixed quality on the codec's own scale, as with ffmpeg's `-q`. */
  quality?: number | undefined;
  /** Pass 1 writes `statisticsFile`. Pass 2, on the same frames, reads it to meet a bit rate closely. */
  pass?: 1 | 2 | undefined;
  statisticsFile?: string | undefined;
  hardware?: HardwareMode | HardwareSettings | undefined;
  /** Puts the codec's set-up data in `parameters.extradata` instead of in the packets. Outputs set it by themselves. */
  globalHeader?: boolean | undefined;
  tag?: CodecTag | undefined;
}

const COMMON_KEYS = [...LIFE_KEYS, 'globalHeader', 'tag'];
const FRAME_KEYS = [...COMMON_KEYS, 'timeBase', 'quality', 'hardware'];
const KEYS: Record<string, string[]> = {
  video: [...FRAME_KEYS, ...SCALING_KEYS, 'frameRate', 'pass', 'statisticsFile'],
  audio: [...FRAME_KEYS, ...SOUND_KEYS],
  subtitle: [...COMMON_KEYS, 'width', 'height'],
};

/** FFmpeg's JPEG encoder aims at 200 kb/s unless told otherwise, which ruins any picture. */
function defaultQuality(coder: CoderInfo, options: Options | undefined): number | undefined {
  return coder.name === 'mjpeg' && options?.b === undefined && options?.global_quality === undefined ? 3 : undefined;
}

function toNativePass({ pass, statisticsFile }: EncoderSettings): object | undefined {
  if (pass === undefined && statisticsFile === undefined) return undefined;
  if (pass !== 1 && pass !== 2) throw invalidArgument('pass', '1 or 2', pass);
  return { isFirst: pass === 1, file: resolve(expectString('statisticsFile', statisticsFile)) };
}

/** The checked fields of Rust's `StreamEncoderSettings`, but for its options. */
export function toNativeSettings(coder: CoderInfo, settings: EncoderSettings, options: Options | undefined): object {
  expectKeys(`the settings of ${coder.type} encoder ${coder.name}`, settings, KEYS[coder.type] ?? []);
  const { quality = defaultQuality(coder, options), globalHeader = false } = settings;
  if (quality !== undefined && !(Number.isFinite(quality) && Math.abs(quality) <= 10_000)) {
    throw invalidArgument('quality', 'a number from -10000 to 10000', quality);
  }
  const rate = settings.frameRate === undefined ? undefined : parseFrameRate(settings.frameRate);
  const base = settings.timeBase === undefined ? undefined : toPositiveRational('timeBase', settings.timeBase);
  return {
    ...(coder.type === 'audio'
      ? { sound: toNativeSound(settings as SoundSettings) }
      : { picture: withScaling(settings, JSON.parse) }),
    frameRate: rate && [rate.num, rate.den],
    timeBase: base && [base.num, base.den],
    quality,
    pass: toNativePass(settings),
    hardware: toNativeHardware(settings.hardware),
    globalHeader: expectBoolean('globalHeader', globalHeader),
    tag: tagToNumber(settings.tag),
  };
}

/** Something to open the encoder with before it has any input. */
export function standIn(coder: CoderInfo, { width, height, format, sampleRate, layout }: EncoderSettings): Decoded {
  if (coder.type === 'subtitle') return Subtitle.from({ start: 0 });
  if (coder.type === 'video' && width && height)
    return VideoFrame.create({ width, height, format: format ?? 'yuv420p' });
  if (coder.type === 'audio' && sampleRate && layout) return AudioFrame.create({ sampleRate, layout, samples: 1 });
  const needed = coder.type === 'video' ? 'width and height' : 'sampleRate and layout';
  throw createError('invalid-state', `Encoder ${coder.name} has had no frame, so it needs the settings ${needed}`);
}
