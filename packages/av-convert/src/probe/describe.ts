import { listCodecs } from 'av-codec';
import type { Disposition } from 'av-format';
import { getPixelFormat } from 'av-util';
import { colorFromNative, type StreamDescription } from 'av-util/internal';
import type { PlanTags } from '../plan/plan.js';
import * as facts from '../shared/streams.js';
import type { AudioInfo, BaseStreamInfo, StreamInfo, Tags, VideoInfo } from './media-info.js';

/** The addon spells each byte that is not UTF-8 as U+10FE00 plus its value. */
const STAND_IN = /[\u{10fe80}-\u{10feff}]/gu;

/** Tags that are not UTF-8 are read as Latin-1, which is what ID3v1 and most old containers hold. */
export function toTags(pairs: PlanTags): Tags {
  const readable = (text: string) => text.replace(STAND_IN, (byte) => String.fromCharCode(byte.charCodeAt(1) & 0xff));
  return Object.fromEntries(pairs.map(([key, value]) => [readable(key).toLowerCase(), readable(value)]));
}

let longNames: Map<string, string> | undefined;

/** `origin` is the start of the media, in seconds. */
export function describeStream(stream: StreamDescription, origin: number): StreamInfo {
  longNames ??= new Map(listCodecs().map(({ name, longName }) => [name, longName]));
  const tags = toTags(stream.metadata);
  const start = facts.secondsOf(stream.startTime, stream.timeBase);
  const base: BaseStreamInfo = {
    index: stream.index,
    codec: stream.codec ?? undefined,
    codecLongName: longNames.get(stream.codec ?? ''),
    profile: stream.profile ?? undefined,
    start: start === undefined ? undefined : Math.max(0, Math.round((start - origin) * 1e6) / 1e6),
    duration: facts.secondsOf(stream.duration, stream.timeBase),
    bitRate: stream.bitRate || Number(tags.bps ?? tags['bps-eng']) || undefined,
    language: facts.languageOf(stream),
    title: tags.title,
    disposition: stream.disposition as Disposition[],
    tags,
  };
  if (facts.isCoverArt(stream)) return { type: 'coverArt', ...base, width: stream.width, height: stream.height };
  if (stream.type === 'video') return describeVideo(stream, base);
  if (stream.type === 'audio') return describeAudio(stream, base);
  if (stream.type !== 'subtitle') return { type: stream.type, ...base };
  return { type: 'subtitle', ...base, isText: stream.codecProperties.includes('textSubtitle') };
}

function describeVideo(stream: StreamDescription, base: BaseStreamInfo): VideoInfo {
  const format = stream.pixelFormat === null ? undefined : getPixelFormat(stream.pixelFormat);
  const width = Math.round(stream.width * (facts.toNumber(stream.sampleAspectRatio) ?? 1));
  const shown = facts.uprightShape({ ...stream, width });
  return {
    type: 'video',
    ...base,
    width: shown.width,
    height: shown.height,
    storedWidth: stream.width,
    storedHeight: stream.height,
    rotation: Math.round(stream.rotation) || 0,
    frameRate: facts.frameRateOf(stream),
    frameCount: stream.frameCount ?? undefined,
    pixelFormat: format?.name,
    bitDepth: format?.components[0]?.depth,
    hasAlpha: facts.hasSideAlpha(stream) || (format?.flags.includes('alpha') ?? false),
    isInterlaced: facts.isInterlaced(stream),
    color: colorFromNative(stream.color),
    hdr: facts.hdrOf(stream.color.transfer),
    hasDolbyVision: facts.hasDolbyVision(stream),
  };
}

function describeAudio(stream: StreamDescription, base: BaseStreamInfo): AudioInfo {
  return {
    type: 'audio',
    ...base,
    sampleRate: stream.sampleRate,
    channels: stream.channels,
    layout: stream.channelLayout ?? undefined,
    sampleFormat: (stream.sampleFormat ?? undefined) as AudioInfo['sampleFormat'],
    bitDepth: facts.sampleDepth(stream),
  };
}
