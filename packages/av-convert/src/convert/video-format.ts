// What an encoder can take: the pixel format, size and timing of its frames.

import type { CoderInfo } from 'av-codec';
import { getFFmpegBuild, getPixelFormat, parseFrameRate, Rational } from 'av-util';
import { invalidArgument, native, type StreamDescription } from 'av-util/internal';
import type { Fraction, PlanOptions, PlanTiming } from '../plan/plan.js';
import { planGeometry } from '../shared/picture/geometry.js';
import { type Picture, type PictureTarget, traitsOf, usualMatrix } from '../shared/picture/picture.js';
import { frameRateOf, hdrOf, toNumber } from '../shared/streams.js';
import type { FormatContext, Picked } from './draft.js';
import type { VideoSettings } from './options.js';

/** Players expect 4:2:0 of these, whatever their encoders can do. Only some are commonly played with 10 bits. */
const DEEP_CODECS = ['hevc', 'av1', 'vp9'];
const DELIVERY_CODECS = [...DEEP_CODECS, 'h264', 'vp8', 'mpeg2video', 'theora'];
/** These are always BT.601. The next cannot state their matrix either, but players guess it by the size. */
const BT601_CODECS = /^(mjpeg|vp8|webp|theora|flv1|h263p?|mpeg1video)$/;
const UNTAGGED_CODECS = /^(mpeg4|wmv[12]|msmpeg4.*)$/;
const NO_ASPECT_CODECS = /^(gif|png|apng|mjpeg|webp|bmp|flv1|wmv[12]|msmpeg4.*)$/;
/** FFmpeg's own rate control takes timestamps for frame numbers, so a bit rate needs a constant frame rate. */
const COUNTING_CODECS = /^(mpeg4|msmpeg4.*|wmv[12]|flv1|h263p|mjpeg)$/;
const FIXED_RATE_CODECS = /^(mpeg[12]video|theora|h26[13]|dvvideo|dnxhd)$/;
// biome-ignore format: a table
const H263_SIZES = [[128, 96], [176, 144], [352, 288], [704, 576], [1408, 1152]] as const;
/** MPEG-4 stores its time base in 16 bits. */
const MPEG4_CLOCK = 60_000;
const GIF = { width: 480, frameRate: 12, fastest: 50 };

function choosePixelFormat(
  { request }: FormatContext,
  encoder: CoderInfo,
  source: Picture,
  settings: VideoSettings,
): string {
  const offered = encoder.pixelFormats;
  if (settings.pixelFormat !== undefined) {
    const { name } = getPixelFormat(settings.pixelFormat);
    if (offered.length === 0 || offered.includes(name)) return name;
    throw invalidArgument(`the pixelFormat of ${encoder.name}`, `one of ${offered.join(', ')}`, name);
  }
  const { hasAlpha, depth } = traitsOf(source.format);
  // The palette is made by a later filter.
  if (encoder.codec === 'gif') return hasAlpha ? 'bgra' : 'rgb24';
  if (encoder.codec === 'mjpeg') return 'yuvj420p';
  if (DELIVERY_CODECS.includes(encoder.codec)) {
    const isDeep =
      depth > 8 && request.preset !== 'web' && settings.toneMap !== true && DEEP_CODECS.includes(encoder.codec);
    const wishes = [hasAlpha && encoder.codec === 'vp9' && 'yuva420p', isDeep && 'yuv420p10le', 'yuv420p'];
    const wish = wishes.find((format) => format && offered.includes(format));
    if (wish) return wish;
  }
  const plain = source.format.replace('yuvj', 'yuv');
  if (offered.length === 0 || offered.includes(plain)) return plain;
  const drawable = offered.filter((format) => !getPixelFormat(format).flags.includes('palette'));
  return native().nearestPixelFormat(plain, drawable.length > 0 ? drawable : [...offered]);
}

export function planTarget(
  context: FormatContext,
  encoder: CoderInfo,
  source: Picture,
  settings: VideoSettings,
): PictureTarget {
  const { preset } = context.request;
  const format = choosePixelFormat(context, encoder, source, settings);
  const { step, depth, isRgb } = traitsOf(format);
  const isLossless = !encoder.properties.includes('lossy');
  const limits = {
    step: isLossless || encoder.codec === 'mjpeg' ? 1 : Math.max(step, encoder.codec === 'h264' ? 2 : 1),
    squarePixels: preset === 'web' || NO_ASPECT_CODECS.test(encoder.codec),
  };
  const isSized = settings.width !== undefined || settings.height !== undefined;
  const size = preset === 'gif' && !isSized ? { width: GIF.width, upscale: false } : settings;
  let geometry = planGeometry(source, size, limits);
  // Scaling and padding work in whole chroma samples.
  if (geometry.mode !== 'keep') geometry = planGeometry(source, size, { ...limits, step: Math.max(step, limits.step) });
  if (encoder.codec === 'h263') {
    const wanted: [number, number] = [geometry.width, geometry.height];
    const [width, height] = H263_SIZES.find(([w, h]) => w >= wanted[0] && h >= wanted[1]) ?? H263_SIZES[4];
    const isOther = width !== wanted[0] || height !== wanted[1];
    if (isOther) geometry = { ...geometry, width, height, pixelAspect: 1, mode: 'pad', wanted };
  }
  return {
    geometry,
    format,
    toneMap:
      hdrOf(source.color.transfer) !== undefined &&
      (settings.toneMap ?? (depth <= 8 || (isRgb && preset !== 'archive'))),
    matrix: BT601_CODECS.test(encoder.codec)
      ? 'bt470bg'
      : UNTAGGED_CODECS.test(encoder.codec)
        ? usualMatrix(geometry)
        : undefined,
    keepsRange: isLossless,
  };
}

/** Before FFmpeg 7, these take each frame to last one tick unless told otherwise, and so miss any bit rate by far. */
function countsTicks({ name }: CoderInfo): boolean {
  const isOld = Number.parseInt(getFFmpegBuild().libraries.libavcodec ?? '', 10) < 61;
  return isOld && /^(libvpx|libaom)/.test(name);
}

/** The options that tell such an encoder how long a frame lasts. */
export function frameLengthOptions(
  encoder: CoderInfo,
  stream: StreamDescription,
  { timeBase }: PlanTiming,
): PlanOptions {
  if (!Array.isArray(timeBase) || !countsTicks(encoder)) return {};
  const ticks = Math.round(timeBase[1] / timeBase[0] / (frameRateOf(stream) ?? 25));
  return { ticks_per_frame: String(Math.max(1, ticks)) };
}

/** The constant rate that the frames are brought to, if any, and how the encoder counts time. */
export function planTiming(
  context: FormatContext,
  encoder: CoderInfo,
  { stream, settings }: Picked<VideoSettings>,
): { rate: Rational | undefined; timing: PlanTiming } {
  const { container, request, scope } = context;
  const own = toNumber(stream.frameRate) ? Rational.from(stream.frameRate as Fraction) : undefined;
  const limit = request.preset === 'gif' ? GIF.frameRate : encoder.codec === 'gif' ? GIF.fastest : Infinity;
  const asked = settings.frameRate === undefined ? undefined : parseFrameRate(settings.frameRate);
  const hasBitRate = (settings.bitRate ?? settings.options?.b ?? request.targetSize) !== undefined;
  const isFixed =
    !container.keepsFrameTimes ||
    FIXED_RATE_CODECS.test(encoder.codec) ||
    (hasBitRate && COUNTING_CODECS.test(encoder.codec));
  let rate =
    asked ??
    (own && own.toNumber() > limit ? new Rational(limit, 1) : isFixed ? (own ?? new Rational(25, 1)) : undefined);
  if (!rate) {
    const isTooFine = encoder.codec === 'mpeg4' && stream.timeBase[1] > MPEG4_CLOCK;
    const timeBase: PlanTiming['timeBase'] = isTooFine
      ? [1, MPEG4_CLOCK]
      : countsTicks(encoder)
        ? stream.timeBase
        : 'filter';
    return { rate, timing: { mode: 'passthrough', timeBase, trustDurations: settings.filters === undefined } };
  }
  const wanted = rate.toNumber();
  const distance = (other: Rational) => Math.abs(other.toNumber() - wanted);
  const allowed = encoder.frameRates.filter((other) => encoder.codec !== 'mpeg1video' || other.toNumber() > 23);
  rate = allowed.toSorted((a, b) => distance(a) - distance(b))[0] ?? rate;
  if (rate.num > MPEG4_CLOCK) rate = Rational.from([Math.max(1, Math.round(wanted * 100)), 100]);
  const isSteady = toNumber(stream.averageFrameRate) === toNumber(stream.baseFrameRate);
  if (asked ? distance(rate) > 0.001 : rate.toNumber() !== own?.toNumber() || !isSteady) {
    const message = `Frames are repeated or left out to give a constant ${Number(rate.toNumber().toFixed(3))} a second.`;
    scope.report.note('changed', 'frame-rate-changed', message, { input: 0, stream: stream.index });
  }
  // A format that stores no times can keep a late start only by filling it.
  return {
    rate,
    timing: { mode: container.keepsFrameTimes ? 'passthrough' : 'constant', frameRate: [rate.num, rate.den] },
  };
}
