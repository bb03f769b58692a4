import type { CoderInfo } from 'av-codec';
import { filter, graphToString } from 'av-filter';
import { getChannelLayout } from 'av-util';
import { expectInteger, invalidArgument, type StreamDescription } from 'av-util/internal';
import type { EncodeSource } from '../plan/plan.js';
import { planEncoder } from '../shared/encoders.js';
import { sampleDepth } from '../shared/streams.js';
import {
  type Context,
  codecObstacle,
  copyTrack,
  encoderFor,
  type FormatContext,
  isTrimmed,
  type Obstacle,
  type Picked,
  requestedChange,
  type Track,
  trimFilters,
} from './draft.js';
import { type AudioSettings, ENCODING_KEYS } from './options.js';

/** Limits that encoders have but do not declare. */
// biome-ignore format: a table
const LIMITS: Record<string, { channels: number; rates?: number[] }> = {
  aac: { channels: 8 }, opus: { channels: 8 }, vorbis: { channels: 8, rates: [8000, 11_025, 16_000, 22_050, 32_000, 44_100, 48_000] },
  flac: { channels: 8 }, wmav1: { channels: 2, rates: [22_050, 32_000, 44_100, 48_000] },
  wmav2: { channels: 2, rates: [22_050, 32_000, 44_100, 48_000] }, amr_nb: { channels: 1, rates: [8000] },
  amr_wb: { channels: 1, rates: [16_000] },
};
const FLV_MP3_RATES = [11_025, 22_050, 44_100];
/** The layouts that AAC, Opus and Vorbis have a plain name for, by their number of channels. */
const PLAIN_LAYOUTS = ['mono', 'stereo', '3.0', 'quad', '5.0', '5.1', '7.1', '7.1'];
const WEB_CODECS = ['aac', 'mp3', 'opus', 'vorbis'];
const DEFAULT_LOUDNESS = -16;

/** The loudness to reach, in LUFS, if there is one. */
export function loudnessOf({ loudness = false }: AudioSettings): number | undefined {
  if (typeof loudness === 'boolean') return loudness ? DEFAULT_LOUDNESS : undefined;
  if (loudness >= -70 && loudness <= -5) return loudness;
  throw invalidArgument('loudness', 'true, or LUFS from -70 to -5', loudness);
}

/** `demand` is a reason to encode that the settings do not show. */
export function planAudio(context: Context, pick: Picked<AudioSettings>, demand?: Obstacle): Track {
  const { stream, settings } = pick;
  const { sampleRate = stream.sampleRate, channels = stream.channels } = settings;
  if (settings.sampleRate !== undefined) expectInteger('sampleRate', sampleRate, 1000, 768_000);
  if (settings.channels !== undefined) expectInteger('channels', channels, 1, 64);
  const changes = { sampleRate: sampleRate !== stream.sampleRate, channels: channels !== stream.channels };
  const asked = requestedChange({ ...settings, ...changes }, [
    ...ENCODING_KEYS,
    'sampleRate',
    'channels',
    'loudness',
    'filters',
  ]);
  if (settings.codec === 'copy') {
    const track = copyTrack(context, pick, asked);
    return context.request.from > 0
      ? { pick, plan: { source: { kind: 'copy', from: { input: 0, stream: stream.index }, notBefore: 0 } } }
      : track;
  }
  const obstacle =
    asked ?? codecObstacle(context, pick, presetCodecs(context)) ?? otherObstacle(context, stream) ?? demand;
  return obstacle ? encodeAudio(context, pick, obstacle) : copyTrack(context, pick);
}

function presetCodecs({ request, container }: Context): string[] | undefined {
  const usual = container.usualCodecs('audio');
  if (request.preset === 'archive' && usual.includes('flac')) return ['flac', 'pcm_f32le', 'pcm_f64le', 'pcm_s32le'];
  if (request.preset !== 'web') return undefined;
  return usual[0] === 'aac' ? ['aac'] : usual.filter((codec) => WEB_CODECS.includes(codec) || codec === usual[0]);
}

function otherObstacle({ request, container, sources }: Context, stream: StreamDescription): Obstacle | undefined {
  const { format, streams } = sources[0].description;
  if (isTrimmed(request)) return { reason: 'exact-trim', message: 'Only encoding can trim it to the sample.' };
  if (
    request.preset === 'web' &&
    (stream.channels > 2 || (stream.codec === 'aac' && !/^(LC|HE-AAC)/.test(stream.profile ?? '')))
  ) {
    return { reason: 'preset', message: 'Not every browser plays it.' };
  }
  if (request.preset === 'web' && format.name === 'aac') {
    return { reason: 'preset', message: 'Bare AAC often ends in a broken frame, at which a browser would stop.' };
  }
  if (container.name === 'flv' && stream.codec === 'mp3' && !FLV_MP3_RATES.includes(stream.sampleRate)) {
    return { reason: 'format-cannot-hold', message: `Format flv cannot hold MP3 at ${stream.sampleRate} Hz.` };
  }
  // These count samples instead of storing times, so a copy would close any gap and lose any delay.
  const countsSamples = container.name === 'avi' || (stream.codec?.startsWith('pcm_') && container.name !== 'matroska');
  const mayHaveGaps = streams.length > 1 && !container.isFormatOf(format.name);
  return countsSamples && mayHaveGaps
    ? { reason: 'keeps-sync', message: 'A copy would lose its gaps and delays.' }
    : undefined;
}

function preferredCodec(context: Context, stream: StreamDescription): string | undefined {
  const usual = context.container.usualCodecs('audio');
  const allowed = presetCodecs(context);
  const own = stream.codec ?? '';
  // Lossless sound stays lossless where the format allows.
  if ((allowed ?? usual).includes(own) && /^(pcm_|flac|alac)/.test(own) && context.request.targetSize === undefined)
    return own;
  if (allowed) return allowed[0];
  return (sampleDepth(stream) ?? 16) > 16 && usual[0]?.startsWith('pcm_s16') ? usual[1] : undefined;
}

export function encodeAudio(context: Context, pick: Picked<AudioSettings>, { reason, message }: Obstacle): Track {
  const { stream, settings } = pick;
  const { report } = context.scope;
  const encoder = encoderFor(context, pick, preferredCodec(context, stream));
  const rate = chooseRate(context, encoder, pick);
  const layout = chooseLayout(context, encoder, pick);
  const channels = layout ? getChannelLayout(layout).channels.length : stream.channels;
  const place = { input: 0, stream: stream.index };
  report.stream(stream, 'encoded', reason, message, { encoder: encoder.name });
  if (rate !== (settings.sampleRate ?? stream.sampleRate)) {
    report.note(
      'changed',
      'sample-rate-changed',
      `${encoder.codec} cannot take ${stream.sampleRate} Hz here, so the rate is ${rate} Hz.`,
      place,
    );
  }
  if (channels !== (settings.channels ?? stream.channels)) {
    report.note('changed', 'channels-changed', `Its ${stream.channels} channels are mixed to ${channels}.`, place);
  }
  // Decoders of lossy codecs give floats, which a lossless encoder would store in more bits than they deserve.
  const shorts =
    sampleDepth(stream) === undefined &&
    context.request.preset !== 'archive' &&
    encoder.properties.includes('lossless') &&
    !encoder.properties.includes('lossy')
      ? encoder.sampleFormats.filter((format) => format.startsWith('s16'))
      : [];
  const text = graphToString([
    ...trimFilters(context, 'atrim'),
    ...(settings.filters === undefined ? [] : [graphToString(settings.filters)]),
    // Without a ceiling, a mix to fewer channels clips.
    'aresample=rematrix_maxval=1',
    filter('aformat' as string, {
      sample_fmts: (shorts.length > 0 ? shorts : encoder.sampleFormats).join('|') || undefined,
      sample_rates: rate,
      channel_layouts: layout,
    }),
  ]);
  const source: EncodeSource = {
    kind: 'encode',
    graph: 0,
    output: 0,
    origin: place,
    encoder: planEncoder(encoder, settings, channels),
    timing: { fillGaps: true },
  };
  const decoding = { index: stream.index, guessChannelLayout: stream.channelLayout === null };
  return { pick, plan: { source }, graph: { text, inputs: [{ from: place }] }, decoding };
}

export function chooseRate(
  { container }: FormatContext,
  encoder: CoderInfo,
  { stream, settings }: Picked<AudioSettings>,
): number {
  const wanted = settings.sampleRate ?? stream.sampleRate;
  const isFlvMp3 = container.name === 'flv' && encoder.codec === 'mp3';
  const limits =
    encoder.codec === 'vorbis' && settings.bitRate === undefined ? undefined : LIMITS[encoder.codec]?.rates;
  const rates = (isFlvMp3 ? FLV_MP3_RATES : (limits ?? encoder.sampleRates)).toSorted((a, b) => a - b);
  if (rates.length === 0 || rates.includes(wanted)) return wanted;
  if (settings.sampleRate !== undefined)
    throw invalidArgument(`the sampleRate of ${encoder.codec}`, `one of ${rates.join(', ')}`, wanted);
  return rates.find((rate) => rate > wanted) ?? (rates.at(-1) as number);
}

export function chooseLayout(
  { request }: FormatContext,
  encoder: CoderInfo,
  { stream, settings }: Picked<AudioSettings>,
): string | undefined {
  const countOf = (layout: string) => getChannelLayout(layout).channels.length;
  const declared = encoder.channelLayouts;
  const most = declared.length > 0 ? Math.max(...declared.map(countOf)) : (LIMITS[encoder.codec]?.channels ?? 64);
  if (settings.channels !== undefined) expectInteger(`the channels of ${encoder.codec}`, settings.channels, 1, most);
  const count = settings.channels ?? Math.min(stream.channels, most, request.preset === 'web' ? 2 : most);
  const own = count === stream.channels ? (stream.channelLayout ?? undefined) : undefined;
  if (declared.length > 0) {
    if (own && declared.includes(own)) return own;
    return declared.toSorted((a, b) => countOf(a) - countOf(b)).find((layout) => countOf(layout) >= count);
  }
  if (encoder.codec === 'aac' && count === 4) return '4.0';
  if (['aac', 'opus', 'vorbis'].includes(encoder.codec)) return PLAIN_LAYOUTS[count - 1];
  return own ?? (count === stream.channels && count > 8 ? undefined : getChannelLayout(count).name);
}
