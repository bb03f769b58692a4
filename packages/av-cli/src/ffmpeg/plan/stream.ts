// One output stream: its codec, and the options that apply to every type.

import {
  type CoderInfo,
  type CopySource,
  createError,
  getEncoder,
  matchStreams,
  type PlanEncoder,
  type PlanStream,
  preferredCoder,
  type SubtitleSource,
} from 'av-convert/internal';
import { type Settings, usageError } from '../../common/setting.js';
import { readEncoderPreset } from '../options/presets.js';
import {
  type Context,
  type Feed,
  type InputStream,
  label,
  type OutputFile,
  type OutputStream,
  type StreamType,
  typeOf,
} from './context.js';
import { planEncoding } from './encoding.js';
import { use } from './graphs.js';
import { Tags } from './tags.js';

const COPY_TIME_BASES = { '-1': 'auto', 0: 'decoder', 1: 'demuxer', 2: 'frameRate' } as const;

/** What is known of a stream before its source is planned. */
export interface StreamRequest {
  readonly context: Context;
  readonly output: OutputFile;
  readonly index: number;
  readonly type: StreamType;
  readonly feed: Feed;
  readonly settings: Settings;
}

export function addStream(context: Context, output: OutputFile, feed: Feed): void {
  if ('stream' in feed) use(feed.stream);
  const type = typeOf(feed);
  const index = output.streams.length;
  const known = [...output.streams.map((stream) => ({ index: stream.index, type: stream.type })), { index, type }];
  const selects = (specifier: string) => matchStreams(specifier, known).some((match) => match.index === index);
  const settings = output.settings.forStream(selects);
  const request = { context, output, index, type, feed, settings };

  const encoder = chooseEncoder(request);
  const preset = encoder && settings.get('pre');
  const options = {
    ...(preset && readEncoderPreset(preset, encoder.name, context.command)),
    ...output.library.forCodec('encoding', type, encoder, selects),
  };
  const plan: PlanStream = {
    ...planSource(request, encoder, { name: encoder?.name ?? '', options }),
    id: streamId(output, index),
    tag: settings.get('tag')?.tag(),
    timeBase: settings.get('time_base')?.ratio(),
    displayAspect: type === 'video' ? settings.get('aspect')?.ratio(255) : undefined,
    bitstreamFilters: settings.get('bsf')?.value || undefined,
    maxFrames: settings.get('frames')?.integer(0, Number.MAX_SAFE_INTEGER),
  };
  output.streams.push({ index, type, feed, settings, encoder, plan, metadata: new Tags(), disposition: [] });
}

function chooseEncoder({ output, index, type, feed, settings }: StreamRequest): CoderInfo | undefined {
  const name = settings.get('c')?.value;
  if (name === 'copy' && 'pad' in feed) {
    throw usageError(
      `Output stream #${output.index}:${index} comes from a filter graph, so it cannot be copied. Choose an encoder for it`,
    );
  }
  if (name === 'copy' || (type !== 'video' && type !== 'audio' && type !== 'subtitle')) return undefined;
  const { format } = output.prepared;
  const usual = format.defaultCodecs(output.url)[type];
  const encoder = name === undefined ? preferredCoder('encoder', usual) : getEncoder(name);
  if (!encoder) {
    const problem = usual
      ? `This FFmpeg has no encoder for ${usual}, the usual codec of format ${format.name}`
      : `Format ${format.name} has no usual ${type} codec`;
    throw createError(
      'unsupported',
      `${problem}. Choose an encoder for output stream #${output.index}:${index} with -c, or leave the stream out`,
    );
  }
  if (encoder.type === type) return encoder;
  throw usageError(
    `Encoder '${name}' is for ${encoder.type}, but output stream #${output.index}:${index} is ${type}. Name its streams, as in -c:v`,
  );
}

function planSource(request: StreamRequest, encoder: CoderInfo | undefined, plan: PlanEncoder): PlanStream {
  const { feed, output, settings, type } = request;
  if ('attachment' in feed) return { source: { kind: 'attachment', path: feed.attachment } };
  if (!encoder && 'stream' in feed) return planCopy(request, feed.stream, plan.options);
  if (output.settings.flag('bitexact')) addFlag(plan, 'bitexact');
  const quality = settings.get('q')?.number() ?? -1;
  plan.quality = quality < 0 ? undefined : quality;
  plan.bitsPerRawSample = settings.get('bits_per_raw_sample')?.integer(0, 64);
  if (type === 'subtitle' && 'stream' in feed)
    return { source: planSubtitles(request, feed.stream, encoder as CoderInfo, plan) };
  return planEncoding(request, encoder as CoderInfo, plan);
}

export function addFlag(encoder: PlanEncoder, flag: string): void {
  encoder.options = { ...encoder.options, flags: `${encoder.options?.flags ?? ''}+${flag}` };
}

function planCopy(
  { context, output, index, type, settings }: StreamRequest,
  { reference, file }: InputStream,
  options: PlanEncoder['options'],
): PlanStream {
  const filter =
    type === 'video' || type === 'audio' ? (settings.get('filter') ?? settings.get('filter_script')) : undefined;
  if (filter) {
    throw usageError(
      `Output stream #${output.index}:${index} cannot be both copied and filtered (${filter.typed} ${filter.value}). Choose an encoder for it`,
    );
  }
  const keptStart = context.globals.flag('copyts') && file.start !== undefined ? file.start + file.plan.offset : 0;
  const source: CopySource = {
    kind: 'copy',
    from: reference,
    options,
    keepLeadingFrames: settings.flag('copyinkf'),
    notBefore: settings.flag('copypriorss', true) ? undefined : Math.max(output.plan.start ?? 0, keptStart),
    frameRate: type === 'video' ? settings.get('r')?.frameRate() : undefined,
    timeBaseFrom: context.globals.get('copytb')?.choice(COPY_TIME_BASES),
  };
  const mode = type === 'video' ? (settings.get('fps_mode') ?? context.globals.get('vsync')) : undefined;
  return { source, dropTimestamps: mode?.value === 'drop' };
}

function planSubtitles(
  { settings }: StreamRequest,
  stream: InputStream,
  encoder: CoderInfo,
  plan: PlanEncoder,
): SubtitleSource {
  const [from, to] = [stream.decoder?.properties ?? [], encoder.properties].map((properties) =>
    properties.find((name) => name.endsWith('Subtitle')),
  );
  if (from && to && from !== to) {
    const kinds = from === 'textSubtitle' ? 'text, and cannot become bitmaps' : 'bitmaps, and cannot become text';
    throw createError(
      'unsupported',
      `The subtitles of stream ${label(stream.reference)} are ${kinds} (${encoder.name}). Copy them with -c:s copy, or leave them out with -sn`,
    );
  }
  return { kind: 'subtitles', from: stream.reference, encoder: plan, size: settings.get('s')?.size() };
}

function streamId({ settings }: OutputFile, index: number): number | undefined {
  const ids = settings.all('streamid').map((setting) => {
    const [, stream, id] = /^(\d+):(0x[\da-f]{1,7}|\d{1,9})$/i.exec(setting.value) ?? [];
    if (id === undefined) throw setting.invalid('index:id, such as 0:256');
    return [Number(stream), Number(id)];
  });
  return ids.findLast(([stream]) => stream === index)?.[1];
}

export function sourceStream({ feed }: Pick<OutputStream, 'feed'>): InputStream | undefined {
  return 'stream' in feed ? feed.stream : undefined;
}
