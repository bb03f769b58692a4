import { findDecoder } from 'av-codec';
import { toSeconds } from 'av-util';
import type { InputDescription, StreamDescription } from 'av-util/internal';
import type { Fraction, PlanTags } from '../plan/plan.js';

export const isCoverArt = (stream: StreamDescription): boolean => stream.disposition.includes('attached_pic');

export const isVideo = (stream: StreamDescription): boolean => stream.type === 'video' && !isCoverArt(stream);

export const isInterlaced = ({ fieldOrder }: StreamDescription): boolean =>
  fieldOrder !== null && fieldOrder !== 'progressive';

/** FFmpeg's keys are the same in any letter case. */
export function tagOf(tags: readonly (readonly [string, string])[], key: string): string | undefined {
  return tags.find(([name]) => name.toLowerCase() === key)?.[1];
}

export function languageOf({ metadata }: StreamDescription): string | undefined {
  const language = tagOf(metadata, 'language');
  return language === 'und' ? undefined : language;
}

export function toNumber(fraction: Fraction | null | undefined): number | undefined {
  return fraction && fraction[0] > 0 && fraction[1] > 0 ? fraction[0] / fraction[1] : undefined;
}

export function secondsOf(ticks: string | null, timeBase: Fraction): number | undefined {
  return ticks === null || !toNumber(timeBase) ? undefined : toSeconds(BigInt(ticks), timeBase);
}

export function hdrOf(transfer: string | null | undefined): 'pq' | 'hlg' | undefined {
  return transfer === 'smpte2084' ? 'pq' : transfer === 'arib-std-b67' ? 'hlg' : undefined;
}

export const hasDolbyVision = ({ sideDataTypes }: StreamDescription): boolean =>
  sideDataTypes.some((type) => /dovi/i.test(type));

/** VP8 and VP9 keep transparency beside their pictures, where only libvpx looks for it. */
export const hasSideAlpha = ({ codec, metadata }: StreamDescription): boolean =>
  (codec === 'vp8' || codec === 'vp9') && tagOf(metadata, 'alpha_mode') === '1';

/** Whether a player must turn or mirror its pictures. */
export function isTurned({ displayMatrix }: StreamDescription): boolean {
  const [a = 1, b = 0, , c = 0, d = 1] = displayMatrix ?? [];
  return a < 0 || d < 0 || b !== 0 || c !== 0;
}

/** The pixels of a picture, and the width of each over its height. */
export interface Shape {
  width: number;
  height: number;
  pixelAspect: number;
}

export function uprightShape({ width, height, rotation, sampleAspectRatio }: StreamDescription): Shape {
  const pixelAspect = toNumber(sampleAspectRatio) ?? 1;
  const isSideways = Math.abs(Math.round(rotation)) % 180 === 90;
  return isSideways ? { width: height, height: width, pixelAspect: 1 / pixelAspect } : { width, height, pixelAspect };
}

/** The bits in each sample of PCM or a lossless codec. */
export function sampleDepth({ codec, codecProperties, bitsPerRawSample }: StreamDescription): number | undefined {
  const named = Number(/^pcm_[suf](\d+)/.exec(codec ?? '')?.[1]);
  return named || (codecProperties.includes('lossless') && bitsPerRawSample) || undefined;
}

/** The stream that holds the file's tags. Ogg has none of its own, and keeps them with its first stream. */
export function tagCarrierOf({ format, streams }: InputDescription): StreamDescription | undefined {
  return format.name === 'ogg' ? streams[0] : undefined;
}

export function fileTagsOf(description: InputDescription): PlanTags {
  const carried = tagCarrierOf(description)?.metadata.filter(([key]) => key.toLowerCase() !== 'language');
  return [...description.metadata, ...(carried ?? [])];
}

/** Apple's players take HEVC only under this tag. */
export const HVC1 = 0x31637668;

/** The decoder that gives a stream's transparency, where FFmpeg's own choice would not. */
export function alphaDecoderOf(stream: StreamDescription): string | undefined {
  return hasSideAlpha(stream) ? findDecoder(stream.codec === 'vp9' ? 'libvpx-vp9' : 'libvpx')?.name : undefined;
}

/** Frames a second, on average. */
export function frameRateOf(stream: StreamDescription): number | undefined {
  const average = toNumber(stream.averageFrameRate);
  // Where Matroska states no rate, the average is that of its clock.
  return average && average < 1000 ? average : toNumber(stream.frameRate);
}
