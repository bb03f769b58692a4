// Frame rate and key frames of an encoded video stream.

import { type CoderInfo, type PlanKeyFrames, type PlanTiming, Rational } from 'av-convert/internal';
import { type Setting, toFraction, usageError } from '../../common/setting.js';
import type { InputStream } from './context.js';
import { type StreamRequest, sourceStream } from './stream.js';

// biome-ignore format: a table
const MODES = {
  auto: 'auto', passthrough: 'passthrough', cfr: 'constant', vfr: 'variable', drop: 'drop',
  '-1': 'auto', 0: 'passthrough', 1: 'constant', 2: 'variable',
} as const;

/** MPEG-4 stores its time base in 16 bits. */
const MPEG4_LARGEST_TERM = 65_535;

export function videoTiming(
  request: StreamRequest,
  encoder: CoderInfo,
  origin: InputStream | undefined,
  hasFilters: boolean,
): PlanTiming & { dropTimestamps: boolean } {
  const { settings, context, output, index } = request;
  const [frameRate, maxFrameRate] = ['r', 'fpsmax'].map((name) => settings.get(name)?.frameRate());
  if (frameRate && maxFrameRate)
    throw usageError(`Both -r and -fpsmax are given for output stream #${output.index}:${index}`);
  const asked = (settings.get('fps_mode') ?? context.globals.get('vsync'))?.choice(MODES) ?? 'auto';
  const mode = asked === 'auto' ? automaticMode(request, Boolean(frameRate ?? maxFrameRate)) : asked;
  const isConstant = mode === 'constant' || mode === 'constantFromFirst';
  return {
    mode: mode === 'drop' ? 'passthrough' : mode,
    dropTimestamps: mode === 'drop',
    frameRate,
    maxFrameRate,
    fallbackFrameRate: (context.version < 7 ? origin : isConstant) ? [25, 1] : undefined,
    allowedFrameRates: settings.flag('force_fps') ? [] : encoder.frameRates.map(toFraction),
    largestRateTerm: encoder.codec === 'mpeg4' ? MPEG4_LARGEST_TERM : undefined,
    trustDurations: context.version >= 7 || (!hasFilters && context.pads.length === 0),
    exactDurations: context.version >= 7,
    dropThreshold: context.globals.get('frame_drop_threshold')?.number() || undefined,
    keyFrames: keyFrames(request, settings.get('force_key_frames')),
  };
}

/** Formats that cannot store gaps get a constant rate. */
function automaticMode(request: StreamRequest, hasRate: boolean): NonNullable<PlanTiming['mode']> {
  const { context, output } = request;
  const { name, flags } = output.prepared.format;
  if (!hasRate || context.version < 7) {
    if (name === 'avi') return 'variable';
    if (flags.includes('variableFrameRate')) return flags.includes('noTimestamps') ? 'passthrough' : 'variable';
  }
  // With no other stream to stay in step with, a late start needs no filling.
  const file = sourceStream(request)?.file;
  const isAlone = file?.streams.length === 1 && file.delay === 0;
  return isAlone || context.globals.flag('copyts') ? 'constantFromFirst' : 'constant';
}

function keyFrames({ output }: StreamRequest, setting: Setting | undefined): PlanKeyFrames | undefined {
  if (!setting) return undefined;
  const { value } = setting;
  if (value.startsWith('expr:')) return { kind: 'expression', expression: value.slice('expr:'.length) };
  if (value === 'source' || value === 'source_no_drop') return { kind: value === 'source' ? 'source' : 'sourceOrNext' };
  const times = value.split(',').flatMap((item) => {
    if (!item.startsWith('chapters')) return [setting.time(item)];
    const shift = item === 'chapters' ? 0 : setting.time(item.slice('chapters'.length));
    return (output.plan.chapters ?? []).map(
      ({ start, timeBase }) => Math.round(Number(start) * Rational.from(timeBase).toNumber() * 1e6) + shift,
    );
  });
  return { kind: 'times', times };
}
