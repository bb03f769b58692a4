import { type DecoderOptions, findDecoder, getDecoder } from 'av-codec';
import { allOptionsOf } from 'av-codec/internal';
import { type AbortOptions, type Options, parseMicroseconds, type Time } from 'av-util';
import { createError, encodeOptionsFor, expectKnownOptions, invalidArgument, type OptionPairs } from 'av-util/internal';
import type { InputStream } from '../streams/input-stream.js';

/** How to decode a stream. */
export interface DecoderChoice<Name extends string = string> extends AbortOptions {
  /** A decoder other than the preferred one, such as `libvpx-vp9`. */
  decoder?: Name | undefined;
  options?: DecoderOptions<Name> | undefined;
}

export const DECODER_KEYS = ['decoder', 'options', 'signal'];

/** Rust's `DecodeRequest`. */
export interface DecodeRequest {
  stream: number;
  decoder: string | undefined;
  options: OptionPairs;
}

/** Rust's `Position`. */
export interface Position {
  stream: number;
  time: number;
  backward: boolean;
  anyFrame: boolean;
}

/** `defaults` are the stream's options from `openInput`. */
export function toDecodeRequest(stream: InputStream, choice: DecoderChoice, defaults: Options): DecodeRequest {
  const { index, codec, type } = stream;
  const coder = choice.decoder === undefined ? findDecoder(codec ?? 'none') : getDecoder(choice.decoder);
  if (!coder) {
    const message = `FFmpeg has no decoder for stream ${index} (${codec ?? `unknown ${type}`})`;
    throw createError('unsupported', message, { stream: index });
  }
  if (coder.type !== type) throw invalidArgument('decoder', `a decoder of ${type}`, coder.name);
  const options = encodeOptionsFor({ ...defaults, ...choice.options }, () => allOptionsOf(coder));
  if (options.length > 0) expectKnownOptions(`decoder ${coder.name}`, options, allOptionsOf(coder));
  return { stream: index, decoder: choice.decoder && coder.name, options };
}

/** A user's time, which counts from the start of the media. */
export function toMicroseconds(name: string, time: Time): number {
  const microseconds = Number(parseMicroseconds(time, name));
  if (microseconds >= 0 && Number.isSafeInteger(microseconds)) return microseconds;
  throw invalidArgument(name, 'a time from the start of the media', time);
}

export function toSpan(from: Time | undefined, to: Time | undefined): { from?: number; to?: number } {
  const span = {
    from: from === undefined ? undefined : toMicroseconds('from', from),
    to: to === undefined ? undefined : toMicroseconds('to', to),
  };
  if (span.to !== undefined && span.to <= (span.from ?? 0)) throw invalidArgument('to', 'a time after from', to);
  return span;
}
