import { findDecoder } from 'av-codec';
import type { StreamDescription } from 'av-util/internal';
import type { PlanEncoder, PlanOptions } from '../plan/plan.js';
import { type EncodingSettings, findEncoderFor, planEncoder } from '../shared/index.js';
import { hasSideAlpha, isInterlaced } from '../shared/streams.js';

/** The codecs in which a key frame, with what the engine puts before it, owes nothing to the stream's header. */
export const SPLICEABLE = ['h264', 'hevc', 'vp8', 'vp9', 'mpeg2video'];

const H264_PROFILES: Record<string, string> = {
  'Constrained Baseline': 'baseline',
  Baseline: 'baseline',
  Main: 'main',
};

/** The decoder that a stream needs for its transparency to be seen. */
export function alphaDecoder(stream: StreamDescription): string | undefined {
  return hasSideAlpha(stream) ? findDecoder(stream.codec === 'vp9' ? 'libvpx-vp9' : 'libvpx')?.name : undefined;
}

/** What is encoded here has been encoded before, so unless the caller says otherwise it should lose little more. */
export function withHighQuality(settings: EncodingSettings = {}, quality: 'high' | 'highest'): EncodingSettings {
  return settings.bitRate === undefined ? { ...settings, quality: settings.quality ?? quality } : settings;
}

/** An encoder whose pictures can stand between those of the stream, if the build has one. */
export function planEdgeEncoder(
  stream: StreamDescription,
  reorderDepth: number,
  settings: EncodingSettings,
): PlanEncoder | undefined {
  const { codec, pixelFormat } = stream;
  const encoder = codec !== null && SPLICEABLE.includes(codec) ? findEncoderFor(codec) : undefined;
  if (!encoder?.pixelFormats.some((format) => format === pixelFormat)) return undefined;
  const quality = codec === 'mpeg2video' ? 'highest' : 'high';
  const planned = planEncoder(encoder, { ...withHighQuality(settings, quality), speed: settings.speed ?? 'fast' });
  const options: PlanOptions = { ...planned.options };
  // Decoders settle how many pictures to hold back from the first that they see, so an edge reorders as the rest does.
  const bFrames = String([0, 1, 3][Math.min(reorderDepth, 2)]);
  if (encoder.name === 'libx264') {
    const profile = H264_PROFILES[stream.profile ?? ''];
    Object.assign(options, { bf: bFrames }, profile && { profile });
  } else if (encoder.name === 'libx265') {
    options['x265-params'] += `:bframes=${bFrames}:open-gop=0:info=0`;
  } else if (alphaDecoder(stream)) options['auto-alt-ref'] = '0';
  if (isInterlaced(stream) && ['libx264', 'mpeg2video'].includes(encoder.name)) options.flags = '+ildct+ilme';
  return { ...planned, options };
}
